"""The wirings, and which ties each one has."""

from collections.abc import Callable
from typing import Literal, get_args

import numpy as np

from .base import Bools, Ints

Wiring = Literal["series", "parallel", "sp", "tct", "bl", "hc", "ms", "custom"]
WIRINGS: tuple[Wiring, ...] = get_args(Wiring)

# Whether strings `gap` and `gap + 1` are joined below `row`, both counted from 1.
TIE_RULES: dict[Wiring, Callable[[Ints, Ints], Bools]] = {
    "sp": lambda row, gap: row + gap < 0,
    "tct": lambda row, gap: row + gap > 0,
    "bl": lambda row, gap: (row + gap) % 2 == 1,
    "hc": lambda row, gap: (row // 2 + gap) % 2 == 1,
}


def ties_by_rule(wiring: Wiring, rows: int, columns: int) -> Bools:
    """A (rows − 1) × (columns − 1) mask of ties; none for a wiring without a rule."""
    row, gap = np.indices((rows - 1, columns - 1)) + 1
    return TIE_RULES.get(wiring, TIE_RULES["sp"])(row, gap)


def wiring_with(ties: Bools) -> Wiring:
    """The first known wiring that has exactly these ties, or "custom"."""
    rows, columns = ties.shape[0] + 1, ties.shape[1] + 1
    for wiring in TIE_RULES:
        if np.array_equal(ties, ties_by_rule(wiring, rows, columns)):
            return wiring
    return "custom"
