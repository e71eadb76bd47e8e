"""How to read a curve, where its file does not tell."""

from dataclasses import dataclass

from ...language import tr
from ..tables.options import ReadOptions

FIRST_COLUMNS = ("voltage", "current")
VOLTAGE_UNITS = ("V", "mV")
CURRENT_UNITS = ("A", "mA", "uA")


@dataclass(frozen=True)
class CurveReadOptions(ReadOptions):
    """They count only where the file itself does not say."""

    first_column: str | None = None
    voltage_unit: str | None = None
    current_unit: str | None = None


def first_column_choices() -> dict[str, str]:
    return {"voltage": tr("The voltage is first"), "current": tr("The current is first")}


def voltage_unit_choices() -> dict[str, str]:
    return {"V": tr("Volts", "unit"), "mV": tr("Millivolts", "unit")}


def current_unit_choices() -> dict[str, str]:
    return {
        "A": tr("Amperes", "unit"),
        "mA": tr("Milliamperes", "unit"),
        "uA": tr("Microamperes", "unit"),
    }
