"""How to read a table, where the table itself does not tell."""

from dataclasses import dataclass

from ...errors import InputError


@dataclass(frozen=True)
class ReadOptions:
    """Each field is also a command-line option. None means: tell from the table, or ask."""

    decimal: str | None = None
    unit: str | None = None
    date_order: str | None = None
    sheet: str | None = None  # Of a workbook. Other files ignore it.
    cell_unit: str | None = None

    def __post_init__(self) -> None:
        for name, known in _KNOWN.items():
            if getattr(self, name) not in (None, *known):
                raise InputError(f"{name} must be {' or '.join(known)}")


DECIMALS = {"point": "The point is the decimal mark", "comma": "The comma is the decimal mark"}
UNITS = {"suns": "Suns: 1 is 1000 W/m²", "w-m2": "W/m²"}
DATE_ORDERS = {"day-first": "The day is first", "month-first": "The month is first"}
CELL_UNITS = {
    "suns": "Light in suns: 1 is full sun",
    "percent": "Light in per cent: 100 is full sun",
    "w-m2": "Light in W/m²",
    "shade": "Shade: 0 is clear and 1 is black",
    "shade-percent": "Shade in per cent: 0 is clear and 100 is black",
}
_KNOWN = {"decimal": DECIMALS, "unit": UNITS, "date_order": DATE_ORDERS, "cell_unit": CELL_UNITS}
AUTO_DETECT = ReadOptions()
