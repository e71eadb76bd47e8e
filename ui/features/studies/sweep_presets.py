"""The figures of Lappalainen and Valkealahti's paper on transition characteristics."""

from typing import NamedTuple

from pvstudio.language import tr


class Preset(NamedTuple):
    title: str
    parameter: str
    directions_deg: tuple[int, ...]
    shown: str


def presets() -> list[Preset]:
    return [
        Preset(tr("Fig. 2: darkness, 0° and 30°"), "shading_strength", (0, 30), "loss"),
        Preset(tr("Fig. 3: darkness, 60° and 90°"), "shading_strength", (60, 90), "loss"),
        Preset(tr("Fig. 4: darkness, worst instant"), "shading_strength", (90,), "worst"),
        Preset(tr("Fig. 5: softness, 0° and 30°"), "b_s", (0, 30), "loss"),
        Preset(tr("Fig. 6: softness, 60° and 90°"), "b_s", (60, 90), "loss"),
        Preset(tr("Fig. 7: softness, worst instant"), "b_s", (90,), "worst"),
        Preset(tr("Fig. 8: speed, 0° and 30°"), "speed_m_s", (0, 30), "loss"),
        Preset(tr("Fig. 9: speed, 60° and 90°"), "speed_m_s", (60, 90), "loss"),
        Preset(tr("Fig. 10: speed, worst instant"), "speed_m_s", (90,), "worst"),
        Preset(tr("Fig. 11: direction"), "direction_deg", (), "both"),
    ]
