"""The fields for how a curve was measured."""

import functools

from PySide6.QtCore import QObject, Signal

from pvstudio.language import tr
from pvstudio.model import limits
from pvstudio.model.measured_curve import MeasuredCurve

from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField

_USUAL = {
    "irradiance_w_m2": limits.REFERENCE_IRRADIANCE_W_M2,
    "temperature_c": limits.REFERENCE_TEMPERATURE_C,
    "modules_in_series": 1.0,
}


class ConditionFields(QObject):
    """What the user types here overrules the file."""

    edited = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.fields = _fields()
        self._typed: dict[str, float] = {}
        for key, field in self.fields.items():
            field.valueChanged.connect(functools.partial(self._type, key))

    def applied(self, curve: MeasuredCurve) -> MeasuredCurve:
        return curve.replace(**self._typed)

    def forget_weather(self) -> None:
        """Another curve of the file has its own light and warmth, but likely the same module."""
        for key in ("irradiance_w_m2", "temperature_c"):
            self._typed.pop(key, None)

    def show_curve(self, curve: MeasuredCurve, assumed_cells: int) -> None:
        assumed = _USUAL | {"cells_in_series": assumed_cells}
        for key, field in self.fields.items():
            value = getattr(curve, key)
            field.show_value(assumed[key] if value is None else value)

    def _type(self, key: str, value: float) -> None:
        self._typed[key] = value
        self.edited.emit()


def _fields() -> dict[str, NumberField]:
    coldest_c, hottest_c = limits.MIN_TEMPERATURE_C, limits.MAX_TEMPERATURE_C
    fields = {
        "irradiance_w_m2": NumberField(
            tr("Irradiance"), 1, limits.MAX_IRRADIANCE_W_M2, "W/m²", 1, 10
        ),
        "temperature_c": NumberField(tr("Cell temperature"), coldest_c, hottest_c, "°C", 1),
        "cells_in_series": NumberField(tr("Cells in series"), 1, 2_000),
        "modules_in_series": NumberField(tr("Modules in series"), 1, limits.MAX_ROWS_OR_COLUMNS),
    }
    explain(fields["irradiance_w_m2"], "irradiance")
    explain(fields["temperature_c"], "cell-temperature")
    explain(fields["cells_in_series"], "cells-in-series")
    explain(fields["modules_in_series"], "series")
    return fields
