"""The trackers' names and the form for their settings."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.tracker import TrackerKind

from ...state.operating_point import OperatingPointControl
from ..widgets.number_field import NumberField
from ..widgets.parts import tooltip
from .form import ask_form
from .messages import show_message

_ONLY_FOR = {"period_s": ("global-scan", "fraction-uoc"), "fraction": ("fraction-uoc",)}
_ZERO_MEANS_USUAL = ("step_v", "max_v", "start_v")


def tracker_names() -> dict[TrackerKind, str]:
    return {
        "perturb-observe": tr("Perturb and observe"),
        "incremental-conductance": tr("Incremental conductance"),
        "fraction-uoc": tr("Fraction of open circuit"),
        "global-scan": tr("Global scan"),
        "particle-swarm": tr("Particle swarm"),
    }


def edit_tracker(parent: QWidget, operating_point: OperatingPointControl, kind: str = "") -> None:
    """With a kind, only the settings that it uses are shown."""
    values = {key: value or 0.0 for key, value in operating_point.tracker_settings}
    while True:
        fields = {
            "step_v": NumberField(tr("Step (0 is 1 % of open circuit)"), 0, 1e4, "V", 2),
            "rate_hz": NumberField(tr("Steps in a second"), 0.1, 1000, "", 1),
            "min_v": NumberField(tr("Lowest voltage"), 0, 1e6, "V", 1),
            "max_v": NumberField(tr("Highest voltage (0 is no limit)"), 0, 1e6, "V", 1),
            "start_v": NumberField(tr("Start (0 is open circuit)"), 0, 1e6, "V", 1),
            "period_s": NumberField(tr("Time between scans"), 0.1, 1e5, "s", 1),
            "fraction": NumberField(tr("Fraction of open circuit"), 0.01, 0.99, "", 2, 0.01),
        }
        for key, field in fields.items():
            field.show_value(values[key])
            field.setToolTip(tooltip(_setting_meanings()[key]))
        shown = [
            field
            for key, field in fields.items()
            if kind in _ONLY_FOR.get(key, (kind,)) or not kind
        ]
        if not ask_form(parent, tr("Tracker Settings"), shown, 340):
            return
        values = {key: field.value() for key, field in fields.items()}
        if not 0 < values["max_v"] <= values["min_v"]:
            break
        show_message(None, tr("The highest voltage must be above the lowest."))
    usual = {key: None for key in _ZERO_MEANS_USUAL if not values[key]}
    operating_point.adjust_tracker(operating_point.tracker_settings.replace(**(values | usual)))


def _setting_meanings() -> dict[str, str]:
    return {
        "step_v": tr("The tracker changes the voltage by this much in one step."),
        "rate_hz": tr("The tracker measures and takes a step this many times each second."),
        "min_v": tr("The tracker does not search below this voltage."),
        "max_v": tr("The tracker does not search above this voltage."),
        "start_v": tr("The tracker begins its search at this voltage."),
        "period_s": tr("After this time the tracker scans, or measures open circuit, again."),
        "fraction": tr("The tracker holds this share of the open-circuit voltage."),
    }
