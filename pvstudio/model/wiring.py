"""The wirings, and which ties each one has."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Literal, NamedTuple, get_args

import numpy as np

from .base import Bools, Ints

Wiring = Literal["series", "parallel", "sp", "tct", "bl", "hc", "ms", "custom"]
WIRINGS: tuple[Wiring, ...] = get_args(Wiring)


class StringPattern(Enum):
    """How the strings run over the rows and columns of the array."""

    EACH_COLUMN = auto()
    ONE_STRING = auto()  # Down the first column, then down the second, and so on.
    EACH_MODULE = auto()


class WiringRule(NamedTuple):
    strings: StringPattern = StringPattern.EACH_COLUMN
    # Whether strings `gap` and `gap + 1` are joined below `row`, both counted from 1.
    has_tie: Callable[[Ints, Ints], Bools] | None = None
    is_multi_string: bool = False  # Each string has a tracker of its own.
    is_rows_in_series: bool = False  # It is explained as rows in series, not strings in parallel.
    closes_over_empty_places: bool = False  # Otherwise such a place is a gap.


WIRING_RULES: dict[Wiring, WiringRule] = {
    "series": WiringRule(StringPattern.ONE_STRING, closes_over_empty_places=True),
    "parallel": WiringRule(StringPattern.EACH_MODULE, is_rows_in_series=True),
    "sp": WiringRule(has_tie=lambda row, gap: row + gap < 0, closes_over_empty_places=True),
    "tct": WiringRule(has_tie=lambda row, gap: row + gap > 0, is_rows_in_series=True),
    "bl": WiringRule(has_tie=lambda row, gap: (row + gap) % 2 == 1),
    "hc": WiringRule(has_tie=lambda row, gap: (row // 2 + gap) % 2 == 1),
    "ms": WiringRule(is_multi_string=True, closes_over_empty_places=True),
    "custom": WiringRule(),
}


def ties_by_rule(wiring: Wiring, rows: int, columns: int) -> Bools:
    """A (rows − 1) × (columns − 1) mask of ties; none for a wiring without a rule for them."""
    row, gap = np.indices((rows - 1, columns - 1)) + 1
    has_tie = WIRING_RULES[wiring].has_tie
    return has_tie(row, gap) if has_tie else np.zeros(row.shape, bool)


def wiring_with(ties: Bools) -> Wiring:
    """The first wiring whose rule gives exactly these ties, or "custom"."""
    rows, columns = ties.shape[0] + 1, ties.shape[1] + 1
    for wiring, rule in WIRING_RULES.items():
        if rule.has_tie and np.array_equal(ties, ties_by_rule(wiring, rows, columns)):
            return wiring
    return "custom"
