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
    ABSENT = 4


# Shares of the module's rated photocurrent and of its unshaded power.
_CONDUCTING = 2e-3
_NOTICEABLE = 1e-3
# A cell is a hot spot when it takes in the power of this many lit ones.
HOT_SPOT_CELLS = 20
# Real cells have broken down by this voltage.
LOWEST_REAL_CELL_V = -30.0


def conducting(bypass_i_a: Floats, layout: ElectricalLayout) -> Bools:
    rated_a = layout.by_place(lambda module: module.photocurrent_a)
    is_on = bypass_i_a > _CONDUCTING * rated_a[..., None]
    for kind in layout.modules_by_kind:
        if kind.failed_diodes:  # A shorted diode is a wire.
            rows, columns = np.divmod(kind.places, rated_a.shape[1])
            is_on[rows, columns, : len(kind.failed_diodes)] &= np.array(kind.failed_diodes) == "ok"
    return is_on


def activities(
    point: OperatingPoint, diodes_on: Bools, layout: ElectricalLayout, unshaded_w: float
) -> Ints:
    is_absent, p_w = layout.is_absent[layout.element_at], point.module_u_v * point.module_i_a
    least_w = _NOTICEABLE * unshaded_w / (~is_absent).sum()
    found = np.full(p_w.shape, Activity.IDLE.value, np.int64)
    found[p_w > least_w], found[p_w < -least_w] = Activity.GENERATING, Activity.ABSORBING
    found[diodes_on.any(axis=2)] = Activity.BYPASSED
    found[is_absent] = Activity.ABSENT
    return found


def unbearable_cell_v(point: OperatingPoint, layout: ElectricalLayout) -> float | None:
    """The lowest voltage across a cell, if no real cell would stand it."""
    evenly_lit_v = (point.module_u_v / layout.by_place(lambda module: module.cells_in_series)).min()
    lowest_v = float(min([evenly_lit_v, *(cells.u_v.min() for cells in point.cells)]))
    for module, _, places, failed_diodes in layout.modules_by_kind:
        if failed_diodes:  # A group without its diode takes nearly all of the reverse voltage.
            cells = np.multiply(module.group_columns, module.cells_in_series / module.cell_grid[1])
            group_v = point.bypass_u_v.reshape(point.module_u_v.size, -1)[places, : len(cells)]
            lowest_v = min(lowest_v, float((group_v / cells).min()))
    return lowest_v if lowest_v < LOWEST_REAL_CELL_V else None
