"""What each module is doing at an operating point."""

from __future__ import annotations

from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np

from ..model.base import Bools, Floats, Ints

if TYPE_CHECKING:  # The window uses this file before numba has been imported.
    from ..model.electrical_layout import ElectricalLayout
    from .operating_point import OperatingPoint


class Activity(IntEnum):
    IDLE = 0
    GENERATING = 1
    BYPASSED = 2  # At least one of its bypass diodes conducts.
    ABSORBING = 3  # Its cells turn power from the others into heat.


# Shares of the module's rated photocurrent and of its unshaded power.
_CONDUCTING = 2e-3
_NOTICEABLE = 1e-3
# A cell is a hot spot when it takes in the power of this many lit ones.
HOT_SPOT_CELLS = 20
# Real cells have broken down by this voltage.
LOWEST_REAL_CELL_V = -30.0


def conducting(bypass_i_a: Floats, layout: ElectricalLayout) -> Bools:
    rated_a = layout.by_place(lambda module: module.photocurrent_a)
    return bypass_i_a > _CONDUCTING * rated_a[..., None]


def activities(module_p_w: Floats, diodes_on: Bools, unshaded_module_w: float) -> Ints:
    least_w = _NOTICEABLE * unshaded_module_w
    return np.select(
        [diodes_on.any(axis=2), module_p_w > least_w, module_p_w < -least_w],
        [Activity.BYPASSED, Activity.GENERATING, Activity.ABSORBING],
        Activity.IDLE,
    )


def unbearable_cell_v(point: OperatingPoint, layout: ElectricalLayout) -> float | None:
    """The lowest voltage across a cell, if no real cell would stand it."""
    evenly_lit_v = (point.module_u_v / layout.by_place(lambda module: module.cells_in_series)).min()
    lowest_v = float(min([evenly_lit_v, *(cells.u_v.min() for cells in point.cells)]))
    return lowest_v if lowest_v < LOWEST_REAL_CELL_V else None
