"""The answers that settle an ambiguous curve."""

from dataclasses import dataclass

from ..tables.reading import Reading

FIRST_COLUMNS = {"voltage": "The voltage is first", "current": "The current is first"}
VOLTAGE_UNITS = {"V": "Volts", "mV": "Millivolts"}
CURRENT_UNITS = {"A": "Amperes", "mA": "Milliamperes", "uA": "Microamperes"}


@dataclass(frozen=True)
class CurveReading(Reading):
    """They count only where the file itself does not say."""

    first_column: str | None = None
    voltage_unit: str | None = None
    current_unit: str | None = None
