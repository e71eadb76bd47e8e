"""How to read a curve, where its file does not tell."""

from dataclasses import dataclass

from ..tables.options import ReadOptions

FIRST_COLUMNS = {"voltage": "The voltage is first", "current": "The current is first"}
VOLTAGE_UNITS = {"V": "Volts", "mV": "Millivolts"}
CURRENT_UNITS = {"A": "Amperes", "mA": "Milliamperes", "uA": "Microamperes"}


@dataclass(frozen=True)
class CurveReadOptions(ReadOptions):
    """They count only where the file itself does not say."""

    first_column: str | None = None
    voltage_unit: str | None = None
    current_unit: str | None = None
