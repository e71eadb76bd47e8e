"""The answers that settle an ambiguous table."""

from dataclasses import dataclass

from ...errors import InputError


@dataclass(frozen=True)
class Reading:
    """Each field is also a command-line option. None means: tell from the table, or ask."""

    decimal: str | None = None
    unit: str | None = None
    date_order: str | None = None
    sheet: str | None = None  # Of a workbook. Other files ignore it.

    def __post_init__(self) -> None:
        for name, known in (("decimal", DECIMALS), ("unit", UNITS), ("date_order", DATE_ORDERS)):
            if getattr(self, name) not in (None, *known):
                raise InputError(f"{name} must be {' or '.join(known)}")


DECIMALS = {"point": "The point is the decimal mark", "comma": "The comma is the decimal mark"}
UNITS = {"suns": "Suns: 1 is 1000 W/m²", "w-m2": "W/m²"}
DATE_ORDERS = {"day-first": "The day is first", "month-first": "The month is first"}
UNSETTLED = Reading()
