"""An atlas: families of curves, each of one module at many levels of light.

At a fixed voltage a module's current is nearly linear in irradiance. A family's levels share one
grid of voltages, so two neighbours give the curve in any light between them.

A curve is the currents at its family's voltages, and then the slopes. All lie end to end.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Bools, Floats, Ints
from .jit import allocating_helper, helper, kernel, unsigned
from .table import I_A, SLOPE, U_V, cubic_of_row

_LEAST_SIEMENS = 1e-13  # Keeps a slope below 0 where a cubic is level.
# These three are chosen by trial.
_STRIDE = 1.6  # The most rows of a table between two voltages of the grid.
_STRAIGHT = 1e-4  # Of the current.
_CORNER = 1e-3  # Of Isc: a curve that lies this far above its steepest tangent has turned a corner.

# For each family: where its voltages and its first curve start, and how many voltages it has. Then
# two of those, counted from 0: that of 0 V, and the one from which all of its curves are concave.
FIRST_VOLTAGE, FIRST_CURVE, COUNT, SHORT_CIRCUIT, CONCAVE, _GRID_COLUMNS = range(6)


class Atlas(NamedTuple):
    grids: Ints  # A row for each family.
    voltages_v: Floats  # Each family's rise.
    raised_v: Floats  # The same, raised so that straight lines lie above all of its curves.
    curves: Floats
    straight_to: Ints  # For each curve, the voltage up to which it runs straight from 0 V.
    stair_v: (
        float  # The narrowest stair of a curve: the Uoc of a module, or of a shaded one's group.
    )
    knee_v: float  # The sharpest knee of a curve: the thermal voltage of the fewest cells in a run.
    highest_v: float  # No module's Uoc exceeds this.
    highest_a: float  # The greatest photocurrent.
    has_kinks: bool  # Shade on cells can turn a curve from steep to level within millivolts.


@helper
def _fit_voltages(rows: Floats, starts: Ints, is_fitted: Bools, at: Ints, found_v: Floats) -> int:
    """Fill in rising voltages that suit these tables, 0 V among them. Gives how many there are."""
    u_v, last_v, count = 0.0, 0.0, 0
    for table in range(len(is_fitted)):
        at[table] = starts[table]
        u_v, last_v = min(u_v, rows[at[table], U_V]), max(last_v, rows[starts[table + 1] - 1, U_V])
    while u_v < last_v:
        found_v[count], count, next_v = u_v, count + 1, last_v if u_v >= 0.0 else 0.0
        for table in range(len(is_fitted)):
            row, last = at[table], starts[table + 1] - 1
            while row < last and rows[row + 1, U_V] <= u_v:
                row += 1
            at[table] = row
            if is_fitted[table] and row < last:
                share = (u_v - rows[row, U_V]) / (rows[row + 1, U_V] - rows[row, U_V])
                ahead = max(share, 0.0) + _STRIDE
                row += int(ahead)
                if row < last:
                    width_v = rows[row + 1, U_V] - rows[row, U_V]
                    next_v = min(next_v, rows[row, U_V] + (ahead - int(ahead)) * width_v)
        u_v = next_v
    found_v[count] = last_v
    return count + 1


@helper
def _read_curve(table: Floats, voltages_v: Floats, curve: Floats) -> None:
    """Beyond its ends, a table goes straight on."""
    row, last = 0, len(table) - 1
    for index, u_v in enumerate(voltages_v):
        while row < last and table[row + 1, U_V] <= u_v:
            row += 1
        x, c1, c2, c3 = u_v - table[row, U_V], table[row, SLOPE], 0.0, 0.0
        if x >= 0.0 and row < last:
            c1, c2, c3 = cubic_of_row(table, row)
        curve[index] = table[row, I_A] + x * (c1 + x * (c2 + x * c3))
        curve[len(voltages_v) + index] = min(c1 + x * (2.0 * c2 + 3.0 * x * c3), -_LEAST_SIEMENS)


@helper
def _note_shape(voltages_v: Floats, curve: Floats, grid: Ints, raised_v: Floats) -> None:
    """Move `CONCAVE` past this curve's corners, and raise the voltages by its sags."""
    count, zero = len(voltages_v), grid[SHORT_CIRCUIT]
    steepest = above_a = 0.0
    for left in range(count - 1):
        if curve[left] <= 0.0:
            return
        width_v, fall_a = voltages_v[left + 1] - voltages_v[left], curve[left] - curve[left + 1]
        first, second = curve[count + left], curve[count + left + 1]
        sag_v = width_v * min(0.125 * (first - second) * width_v / max(fall_a, 1e-300), 0.25)
        for column in (left, left + 1):
            raised_v[column] = max(raised_v[column], voltages_v[column] + sag_v)
        if left >= zero:
            steepest = min(steepest, first)
            above_a = above_a + (second - steepest) * width_v if second > steepest else 0.0
            if second > first and above_a > _CORNER * curve[zero]:
                grid[CONCAVE] = max(grid[CONCAVE], left + 1)


@helper
def _straight_to(voltages_v: Floats, curve: Floats, zero: int) -> int:
    column, slope = zero, curve[len(voltages_v) + zero]
    while column + 2 < len(voltages_v):
        tangent_a = curve[zero] + slope * voltages_v[column + 1]
        if abs(curve[column + 1] - tangent_a) >= _STRAIGHT * tangent_a:
            break
        column += 1
    return column


@allocating_helper
def _grids_of(
    rows: Floats, starts: Ints, firsts: Ints, is_fitted: Bools, is_shared: bool
) -> tuple[Ints, Floats]:
    grids = np.zeros((len(firsts) - 1, _GRID_COLUMNS), np.int64)
    voltages_v, at = np.empty(len(rows) + 3 * len(grids)), np.empty(len(is_fitted), np.int64)
    end = count = 0
    for family, grid in enumerate(grids):
        if family == 0 or not is_shared:
            first, after = (0, firsts[-1]) if is_shared else (firsts[family], firsts[family + 1])
            own = starts[first : after + 1], is_fitted[first:after]
            count = _fit_voltages(rows, own[0], own[1], at, voltages_v[end:])
            end += count
        grid[FIRST_VOLTAGE], grid[COUNT] = end - count, count
        while voltages_v[end - count + grid[SHORT_CIRCUIT]] < 0.0:
            grid[CONCAVE] = grid[SHORT_CIRCUIT] = grid[SHORT_CIRCUIT] + 1
    return grids, voltages_v[:end]


@kernel
def draw_atlas(
    rows: Floats, starts: Ints, firsts: Ints, is_fitted: Bools, is_shared: bool, most_values: int
) -> tuple[Ints, Floats, Floats, Floats, Ints]:
    """The first five fields of an atlas, or no curves if they would have too many values.

    `firsts` has each family's first table, and where the last one ends. The voltages are fitted to
    some of the tables, and may be shared by all families, so that their curves can be added.
    """
    grids, voltages_v = _grids_of(rows, starts, firsts, is_fitted, is_shared)
    raised_v, size = voltages_v.copy(), 0
    for family, grid in enumerate(grids):
        grid[FIRST_CURVE] = size
        size += 2 * grid[COUNT] * (firsts[family + 1] - firsts[family])
    straight_to = np.zeros(len(is_fitted), np.int64)
    curves, concave = np.empty(size if size <= most_values else 0), 0
    for family, grid in enumerate(grids if len(curves) else grids[:0]):
        own, count = slice(grid[FIRST_VOLTAGE], grid[FIRST_VOLTAGE] + grid[COUNT]), grid[COUNT]
        for table in range(firsts[family], firsts[family + 1]):
            curve = curves[grid[FIRST_CURVE] + 2 * count * (table - firsts[family]) :]
            _read_curve(rows[starts[table] : starts[table + 1]], voltages_v[own], curve)
            straight_to[table] = _straight_to(voltages_v[own], curve, grid[SHORT_CIRCUIT])
            if is_fitted[table]:
                _note_shape(voltages_v[own], curve, grid, raised_v[own])
        concave = max(concave, grid[CONCAVE])
    for grid in grids:
        grid[CONCAVE] = concave if is_shared else grid[CONCAVE]
        for column in range(grid[FIRST_VOLTAGE] + 1, grid[FIRST_VOLTAGE] + grid[COUNT]):
            raised_v[column] = max(raised_v[column], raised_v[column - 1])
    return grids, voltages_v, raised_v, curves, straight_to


@helper
def between(curves: Floats, index: int, count: int, share: float) -> float:
    """`share` of the way from one value to the same value of the next curve."""
    low = curves[unsigned(index)]
    return float(low + share * (curves[unsigned(index) + unsigned(2 * count)] - low))
