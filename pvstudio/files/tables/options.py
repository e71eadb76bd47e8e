"""How to read a table, where the table itself does not tell."""

from dataclasses import dataclass

from ...errors import InputError, any_of
from ...language import tr

DECIMALS = ("point", "comma")
UNITS = ("suns", "w-m2")
DATE_ORDERS = ("day-first", "month-first")
CELL_UNITS = ("suns", "percent", "w-m2", "shade", "shade-percent")
AZIMUTH_ZEROS = ("north", "south")
ORDERS = ("down", "across")
_KNOWN = {
    "azimuth_from": AZIMUTH_ZEROS,
    "decimal": DECIMALS,
    "unit": UNITS,
    "date_order": DATE_ORDERS,
    "cell_unit": CELL_UNITS,
    "stack_unit": CELL_UNITS,
    "stack_order": ORDERS,
}


@dataclass(frozen=True)
class ReadOptions:
    """Each field is also a command-line option. None means: tell from the table, or ask."""

    decimal: str | None = None
    unit: str | None = None
    date_order: str | None = None
    sheet: str | None = None  # Of a workbook. Other files ignore it.
    cell_unit: str | None = None
    azimuth_from: str | None = None  # Of a horizon.
    stack_unit: str | None = None
    stack_order: str | None = None  # Of the values in a row that holds a whole shadow.

    def __post_init__(self) -> None:
        for name, known in _KNOWN.items():
            if getattr(self, name) not in (None, *known):
                values = any_of(known)
                raise InputError(tr("{name} must be {values}").format(name=name, values=values))


AUTO_DETECT = ReadOptions()


def unit_choices() -> dict[str, str]:
    return {"suns": tr("Suns: 1 is 1000 W/m²"), "w-m2": "W/m²"}


def date_order_choices() -> dict[str, str]:
    return {"day-first": tr("The day is first"), "month-first": tr("The month is first")}


def azimuth_choices() -> dict[str, str]:
    return {
        "north": tr("North: east is 90°"),
        "south": tr("South: east is −90°, as in PVGIS and PV*SOL"),
    }


def order_choices() -> dict[str, str]:
    return {"down": tr("Down each column"), "across": tr("Along each row")}


def stack_order_choices() -> dict[str, str]:
    return {
        "down": tr("Down each column, as MATLAB flattens a matrix"),
        "across": tr("Along each row, as NumPy flattens a matrix"),
    }


def cell_unit_choices() -> dict[str, str]:
    return {
        "suns": tr("Light in suns: 1 is full sun"),
        "percent": tr("Light in per cent: 100 is full sun"),
        "w-m2": tr("Light in W/m²"),
        "shade": tr("Shade: 0 is clear and 1 is black"),
        "shade-percent": tr("Shade in per cent: 0 is clear and 100 is black"),
    }
