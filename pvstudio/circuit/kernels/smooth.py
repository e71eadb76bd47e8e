"""Adding coarse tables as cubics, for a year's thousands of states.

`algebra` adds straight lines, which needs fine tables. Here every row of a sum has the sum of its
parts' slopes too, so the error goes with the fourth power of the step, and few rows will do.
A curve is rows of (x, y, dy/dx), with x strictly rising and y strictly falling.
"""

import numpy as np

from ...model.base import Floats, Ints
from .failures import TabulationError
from .jit import allocating_helper, helper, kernel, unsigned
from .table import COLUMN_COUNT, I_A, MOST_SLOPE_OF_CHORD, SAG_PER_SLOPE, SLOPE, U_V

_X, _Y = U_V, I_A
_Row = tuple[float, float, float]
# A row is left out only where the slopes on both sides are within this share of the chord's.
# Chosen by trial.
_MOST_BEND = 0.4
_LEAST_SLOPE_OF_FIRST = 1e-3  # A limited cubic can be level at one point, but needs an inverse.


@allocating_helper
def exchanged(curve: Floats, y_scale: float) -> Floats:
    """With x and y exchanged. The new y is multiplied by `y_scale`."""
    turned = np.empty((len(curve), COLUMN_COUNT))
    for index in range(len(curve)):
        row, old = unsigned(index), unsigned(len(curve) - 1 - index)
        turned[row, _X], turned[row, _Y] = curve[old, _Y], y_scale * curve[old, _X]
        turned[row, SLOPE] = y_scale / curve[old, SLOPE]
    return turned


@helper
def _row(curve: Floats, index: int) -> _Row:
    row = unsigned(index)
    return curve[row, _X], curve[row, _Y], curve[row, SLOPE]


@helper
def _between(left: _Row, right: _Row, x: float) -> tuple[float, float]:
    """y and its slope on the cubic of `table.cubic_of_row`, here with only one division."""
    per_x = 1.0 / (right[_X] - left[_X])
    chord, t = (right[_Y] - left[_Y]) * per_x, (x - left[_X]) * per_x
    first = max(left[SLOPE], MOST_SLOPE_OF_CHORD * chord)
    last = max(right[SLOPE], MOST_SLOPE_OF_CHORD * chord)
    c2, c3 = 3.0 * chord - 2.0 * first - last, first + last - 2.0 * chord
    slope = min(first + t * (2.0 * c2 + 3.0 * t * c3), _LEAST_SLOPE_OF_FIRST * first)
    return left[_Y] + (x - left[_X]) * (first + t * (c2 + t * c3)), slope


@helper
def _add_into(first: Floats, second: Floats, tolerance: float, total: Floats) -> int:
    a = b = 0  # In each curve, the next row.
    while a < len(first) - 1 and first[a, _X] < second[0, _X]:
        a += 1
    while b < len(second) - 1 and second[b, _X] < first[0, _X]:
        b += 1
    count, kept, last = 0, _row(first, 0), _row(first, 0)
    while a < len(first) and b < len(second):
        of_a, of_b = _row(first, a), _row(second, b)
        x = min(of_a[_X], of_b[_X])
        if of_a[_X] == of_b[_X]:
            own, (y, slope), a, b = of_a, of_b[1:], a + 1, b + 1
        else:
            is_a = of_a[_X] < of_b[_X]
            before = _row(second, max(b - 1, 0)) if is_a else _row(first, max(a - 1, 0))
            own, (y, slope) = of_a if is_a else of_b, _between(before, of_b if is_a else of_a, x)
            a, b = a + int(is_a), b + int(not is_a)
        y, slope = y + own[_Y], slope + own[SLOPE]
        if count and not y < last[_Y]:  # Rounding can leave y the same.
            continue
        dx, dy = x - kept[_X], y - kept[_Y]
        bend = max(abs(kept[SLOPE] * dx - dy), abs(last[SLOPE] * dx - dy), abs(slope * dx - dy))
        is_near = SAG_PER_SLOPE * bend * dx <= tolerance * (abs(y) * dx - abs(x) * dy)
        replaces_last = (count > 1) & is_near & (bend <= -_MOST_BEND * dy)
        kept, last = kept if replaces_last else last, (x, y, slope)
        count += int(not replaces_last)
        row = unsigned(count - 1)
        total[row, _X], total[row, _Y], total[row, SLOPE] = last
    return count


@allocating_helper
def added(first: Floats, second: Floats, tolerance: float) -> Floats:
    """The sum where both are defined. A row is left out if the chord past it errs by less than
    the tolerance, in x or in y, and the curve bends little there."""
    total = np.empty((len(first) + len(second), COLUMN_COUNT))
    count = _add_into(first, second, tolerance, total)
    if count < 2:
        raise TabulationError
    return total[:count]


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
