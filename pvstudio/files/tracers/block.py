"""The one form that every layout is brought to: titles with rows of points below them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..tables.cells import Cell, is_gap, quantity
from ..tables.delimited import Row
from .titles import Title

_PLAIN = re.compile(r"[-+]?[0-9]{1,20}\.?[0-9]{0,30}(?:[eE][-+]?[0-9][0-9]?)?")
# Units that the tables' own numbers do not know.
_SMALL_UNIT = re.compile(r"(.*\d) ?([uμnk][av]|mw|m?a/c?m2)", re.IGNORECASE)
_NOT_MEASURED = re.compile(r"[-*_ ]+|[-+]?(inf|nan)", re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    titles: list[Title]
    rows: list[Row]  # Remarks and footers are still among them.
    above: list[Row]
    place: Callable[[Row, int], str]
    name: str = ""
    column_names: dict[int, str] = field(default_factory=dict)


def number_in(cell: Cell, mark: str) -> tuple[float, str] | None:
    """The number and the unit behind it."""
    if (
        mark == "." and isinstance(cell, str) and _PLAIN.fullmatch(cell)
    ):  # Most are, and this is quick.
        return float(cell), ""
    if isinstance(cell, str) and cell[:1].isalpha():
        return None
    if found := quantity(cell, mark):
        return found
    match = _SMALL_UNIT.fullmatch(cell) if isinstance(cell, str) and len(cell) < 60 else None
    return (found.value, match[2]) if match and (found := quantity(match[1], mark)) else None


def is_number(cell: Cell) -> bool:
    return bool(number_in(cell, ".") or number_in(cell, ","))


def is_blank(cell: Cell) -> bool:
    return is_gap(cell) or (isinstance(cell, str) and bool(_NOT_MEASURED.fullmatch(cell)))


def is_text(cell: Cell) -> bool:
    return not is_number(cell) and not is_blank(cell)


def rows_from_columns(columns: Sequence[Sequence[Cell]]) -> list[Row]:
    """Each row's `line` is the number of its point."""
    return [
        Row(index + 1, [column[index] if index < len(column) else "" for column in columns])
        for index in range(max(map(len, columns)))
    ]
