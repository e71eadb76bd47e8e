"""The fields for an inverter's numbers."""

from PySide6.QtGui import QValidator

from pvstudio.language import tr

from ...shared.widgets.explaining import explanation
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import tooltip

# Wider than any limit, so that a wrong number stays in sight beside the reason.
_ANY_NUMBER = 1e15


class LimitField(NumberField):
    """Follows every key. With a `blank` text, 0 or no entry means that there is no such number."""

    def __init__(self, name: str, unit: str, meaning: str, blank: str = "") -> None:
        super().__init__(name, 0, _ANY_NUMBER, unit, decimals=2)
        self.setKeyboardTracking(True)
        self.setSpecialValueText(blank)
        self.setToolTip(tooltip(meaning))

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        if self._is_blank(text):
            return QValidator.State.Acceptable, text, position
        return super().validate(text, position)

    def valueFromText(self, text: str) -> float:
        return 0.0 if self._is_blank(text) else super().valueFromText(text)

    def _is_blank(self, text: str) -> bool:
        blank = self.specialValueText()
        return bool(blank) and (text == blank or not self._without_unit(text))


def make_fields() -> dict[str, LimitField]:
    """By the key in the scenario, in the order of the form."""
    none, window = tr("No limit", "of an inverter"), explanation("voltage-window")
    return {
        "min_v": LimitField(tr("Voltage window from"), "V", window, none),
        "max_v": LimitField(tr("Voltage window up to"), "V", window, none),
        "max_input_v": LimitField(
            tr("Highest voltage"),
            "V",
            tr("A higher voltage could damage the inverter. You are warned if that can happen."),
            tr("Top of the window", "the voltage window"),
        ),
        "string_v": LimitField(
            tr("Voltage of a string"),
            "V",
            tr("The inverter holds each string of optimisers at this voltage."),
        ),
        "max_output_v": LimitField(
            tr("Optimiser’s highest voltage"),
            "V",
            tr("An optimiser cannot give a higher voltage than this."),
            none,
        ),
        "max_output_a": LimitField(
            tr("Optimiser’s highest current"),
            "A",
            tr("An optimiser cannot give a higher current than this."),
            none,
        ),
        "optimiser_efficiency": LimitField(
            tr("Optimiser’s efficiency"), "%", explanation("conversion-loss")
        ),
        "max_ac_w": LimitField(tr("AC power limit"), "W", explanation("clipping"), none),
        "efficiency": LimitField(tr("Inverter’s efficiency"), "%", explanation("conversion-loss")),
    }
