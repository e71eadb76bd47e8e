"""Which modules belong together when they do not stand where they are wired."""

import functools
from typing import NamedTuple

import numpy as np

from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.array import Array
from pvstudio.model.base import Floats, Ints
from pvstudio.model.edits import placement_name
from pvstudio.model.electrical_layout import ElectricalLayout

from ...look.theme import Look

MOST_LEADS = 2  # Beyond one swap, the leads of modules away from their wires become a tangle.
_ROW_COLOURS = (2, 6, 4, 3, 7, 0, 9, 8, 5, 1)  # Orange is last, as it means "bypassed".


class Groups(NamedTuple):
    """The rows where whole rows are joined side by side, and otherwise the strings."""

    are_rows: bool
    total: int
    at_place: Ints  # From 0.

    def name(self, index: int) -> str:
        words = (
            tr("Row {number}", "of modules")
            if self.are_rows
            else tr("String {number}", "of modules")
        )
        return words.format(number=index + 1)

    def means(self, values: Floats) -> Floats:
        """For each group, from a value for each place."""
        return np.asarray(
            np.bincount(self.at_place.ravel(), values.ravel()) * self.total / values.size
        )


def row_colour(look: Look, row: int) -> str:
    return look.series_colour(_ROW_COLOURS[row % len(_ROW_COLOURS)])


@functools.lru_cache(maxsize=4)
def groups_of(layout: ElectricalLayout, *, has_units: bool = False) -> Groups:
    """Units ignore ties."""
    if layout.is_rows_in_series and not (has_units and layout.rows > 1):
        return Groups(True, layout.rows, layout.graph.row[layout.element_at])
    return Groups(False, layout.strings, layout.graph.string[layout.element_at])


@functools.lru_cache(maxsize=4)
def is_scattered(array: Array) -> bool:
    """Whether wires drawn between the modules, as they stand, would mislead."""
    if array.placement is None:
        return False
    moved = np.count_nonzero(array.module_numbers() != placement.in_order(*array.shape))
    return bool(moved > MOST_LEADS or (moved and placement_name(array)))
