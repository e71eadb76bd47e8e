"""The answers that settle an ambiguous table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reading:
    """Each field is also a command-line option. None means: tell from the table, or ask."""

    decimal: str | None = None
    unit: str | None = None


DECIMALS = {"point": "The point is the decimal mark", "comma": "The comma is the decimal mark"}
UNITS = {"w-m2": "W/m²", "suns": "Suns: 1 is 1000 W/m²"}
UNSETTLED = Reading()
