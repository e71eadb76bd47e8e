"""Which modules belong together when they do not stand where they are wired."""

import functools
from typing import NamedTuple

import numpy as np

from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.array import Array
from pvstudio.model.base import Floats, Ints
from pvstudio.model.edits import placement_name

MOST_LEADS = 2  # Beyond one swap, the leads of modules away from their wires become a tangle.


class Groups(NamedTuple):
    """The rows where whole rows are joined side by side, and otherwise the strings."""

    are_rows: bool
    total: int
    at_place: Ints  # From 0.

    def name(self, index: int) -> str:
        words = tr("Row {number}") if self.are_rows else tr("String {number}")
        return words.format(number=index + 1)

    def means(self, values: Floats) -> Floats:
        """For each group, from a value for each place."""
        return np.asarray(
            np.bincount(self.at_place.ravel(), values.ravel()) * self.total / values.size
        )


@functools.lru_cache(maxsize=4)
def groups_of(array: Array) -> Groups:
    string, row = np.divmod(array.module_numbers() - 1, array.rows)
    if array.wiring in ("series", "parallel"):
        return Groups(array.wiring == "parallel", 1, np.zeros_like(row))
    if array.wiring == "tct":
        return Groups(True, array.rows, row)
    return Groups(False, array.columns, string)


@functools.lru_cache(maxsize=4)
def is_scattered(array: Array) -> bool:
    """Whether wires drawn between the modules, as they stand, would mislead."""
    if array.placement is None:
        return False
    moved = np.count_nonzero(array.module_numbers() != placement.in_order(*array.shape))
    return bool(moved > MOST_LEADS or (moved and placement_name(array)))
