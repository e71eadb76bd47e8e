"""Adding coarse tables as cubics, for a year's thousands of states.

`algebra` adds straight lines, which needs fine tables. Here every row of a sum has the sum of its
parts' slopes too, so the error goes with the fourth power of the step, and few rows will do.
A curve is rows of (x, y, dy/dx), with x strictly rising and y strictly falling.
"""

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, kernel
from .table import COLUMN_COUNT, I_A, SAG_PER_SLOPE, SLOPE, U_V, cubic_of_row

_X, _Y = U_V, I_A
# A row is left out only where the slopes on both sides are within this share of the chord's.
# Chosen by trial.
_MOST_BEND = 0.4
_LEAST_SLOPE_OF_CHORD = 1e-3  # A limited cubic can be level at one point, but needs an inverse.


@allocating_helper
def exchanged(curve: Floats, y_scale: float) -> Floats:
    """With x and y exchanged. The new y is multiplied by `y_scale`."""
    turned = np.empty((len(curve), COLUMN_COUNT))
    for row in range(len(curve)):
        old = len(curve) - 1 - row
        turned[row, _X], turned[row, _Y] = curve[old, _Y], y_scale * curve[old, _X]
        turned[row, SLOPE] = y_scale / curve[old, SLOPE]
    return turned


@helper
def _read(curve: Floats, row: int, x: float) -> tuple[float, float]:
    """y and its slope at an x that lies between this row and the one before."""
    if x == curve[row, _X]:
        return curve[row, _Y], curve[row, SLOPE]
    along, (c1, c2, c3) = x - curve[row - 1, _X], cubic_of_row(curve, row - 1)
    slope = min(c1 + along * (2.0 * c2 + 3.0 * along * c3), _LEAST_SLOPE_OF_CHORD * c1)
    return curve[row - 1, _Y] + along * (c1 + along * (c2 + along * c3)), slope


@allocating_helper
def added(first: Floats, second: Floats, tolerance: float) -> Floats:
    """The sum where both are defined. A row is left out if the chord past it errs by less than
    the tolerance, in x or in y, and the curve bends little there."""
    total = np.empty((len(first) + len(second), COLUMN_COUNT))
    x, end_x = max(first[0, _X], second[0, _X]), min(first[-1, _X], second[-1, _X])
    a = b = count = 0
    while True:
        while first[a, _X] < x and a < len(first) - 1:
            a += 1
        while second[b, _X] < x and b < len(second) - 1:
            b += 1
        (first_y, first_slope), (second_y, second_slope) = _read(first, a, x), _read(second, b, x)
        y, slope = first_y + second_y, first_slope + second_slope
        if count == 0 or y < total[count - 1, _Y]:  # Rounding can leave y the same.
            if count > 1:
                dx, dy = x - total[count - 2, _X], y - total[count - 2, _Y]
                bend = max(abs(total[count - 2, SLOPE] * dx - dy), abs(slope * dx - dy))
                bend = max(bend, abs(total[count - 1, SLOPE] * dx - dy))
                is_near = SAG_PER_SLOPE * bend * dx <= tolerance * (abs(y) * dx - abs(x) * dy)
                count -= np.int64(is_near and bend <= -_MOST_BEND * dy)
            total[count, _X], total[count, _Y], total[count, SLOPE] = x, y, slope
            count += 1
        if not x < end_x:
            return total[:count]
        a, b = a + np.int64(first[a, _X] == x), b + np.int64(second[b, _X] == x)
        x = min(first[a, _X], second[b, _X])


@allocating_helper
def summed(curves: list[Floats], tolerance: float) -> Floats:
    """In pairs, and then the pairs in pairs."""
    count = len(curves)
    while count > 1:
        for index in range(count // 2):
            curves[index] = added(curves[2 * index], curves[2 * index + 1], tolerance)
        if count % 2:
            curves[count // 2] = curves[count - 1]
        count = (count + 1) // 2
    return curves[0]


@allocating_helper
def in_series(tables: list[Floats], tolerance: float) -> Floats:
    if len(tables) == 1:
        return tables[0]
    for index in range(len(tables)):
        tables[index] = exchanged(tables[index], 1.0)
    return exchanged(summed(tables, tolerance), 1.0)


@allocating_helper
def end_to_end(tables: list[Floats]) -> tuple[Floats, Ints]:
    starts = np.zeros(len(tables) + 1, np.int64)
    for index in range(len(tables)):
        starts[index + 1] = starts[index] + len(tables[index])
    rows = np.empty((starts[-1], COLUMN_COUNT))
    for index, table in enumerate(tables):
        for row in range(len(table)):
            for column in range(COLUMN_COUNT):
                rows[starts[index] + row, column] = table[row, column]
    return rows, starts


@kernel
def add_smoothly(
    rows: Floats,
    starts: Ints,
    members: Ints,
    chain_starts: Ints,
    stage_starts: Ints,
    tolerance: float,
) -> tuple[Floats, Ints]:
    """As `algebra.add_curves`, with a table for each row of `members`."""
    found = []
    for own in members:
        stages = []
        for stage in range(len(stage_starts) - 1):
            chains = []
            for chain in range(stage_starts[stage], stage_starts[stage + 1]):
                tables = []
                for member in range(chain_starts[chain], chain_starts[chain + 1]):
                    tables.append(rows[starts[own[member]] : starts[own[member] + 1]])
                chains.append(in_series(tables, tolerance))
            stages.append(summed(chains, tolerance))
        found.append(in_series(stages, tolerance))
    return end_to_end(found)
