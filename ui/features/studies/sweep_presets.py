"""The figures of Lappalainen and Valkealahti's paper on transition characteristics."""

from typing import NamedTuple

from pvstudio.language import tr


class Preset(NamedTuple):
    parameter: str
    directions_deg: tuple[int, ...]
    shown: str


PRESETS = {
    tr("Fig. 2: darkness, 0° and 30°"): Preset("shading_strength", (0, 30), "loss"),
    tr("Fig. 3: darkness, 60° and 90°"): Preset("shading_strength", (60, 90), "loss"),
    tr("Fig. 4: darkness, worst instant"): Preset("shading_strength", (90,), "worst"),
    tr("Fig. 5: softness, 0° and 30°"): Preset("b_s", (0, 30), "loss"),
    tr("Fig. 6: softness, 60° and 90°"): Preset("b_s", (60, 90), "loss"),
    tr("Fig. 7: softness, worst instant"): Preset("b_s", (90,), "worst"),
    tr("Fig. 8: speed, 0° and 30°"): Preset("speed_m_s", (0, 30), "loss"),
    tr("Fig. 9: speed, 60° and 90°"): Preset("speed_m_s", (60, 90), "loss"),
    tr("Fig. 10: speed, worst instant"): Preset("speed_m_s", (90,), "worst"),
    tr("Fig. 11: direction"): Preset("direction_deg", (), "both"),
}
