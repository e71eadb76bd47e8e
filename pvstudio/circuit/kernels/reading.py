"""Reading many elements' tables again and again, at voltages that change little.

Each element keeps the cubic of the segment that it is in, until it strays from there.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, inlined_helper, unsigned
from .table import I_A, SLOPE, U_V, cubic_of_row

_Tables = tuple[Floats, Ints, Ints]  # Their rows and starts, and the number of each element's.

_LEAST_SIEMENS = 1e-13  # Keeps g positive where a cubic is level. A tenth of every device's leak.

# The rows of `Reading.elements`. Between the first two voltages an element's current is
# c0 + c1·x + c2·x² + c3·x³, with x = U − origin. Then come its U, and its I and g when it was
# last at the U that follows them.
_FROM_V, _TO_V, _ORIGIN_V, _C0, _C1, _C2, _C3 = range(7)
ACROSS_V, CURRENT_A, G_SIEMENS, _LAST_V, _ELEMENT_ROWS = range(7, 12)


class Reading(NamedTuple):
    elements: Floats
    segments: Ints  # For each element, the row of its table that it was last at.
    is_stray: Ints  # 1 for each element that has left its segment.
    strays: Ints  # Room for a list of those.


@allocating_helper
def new_reading(starts: Ints, numbers: Ints) -> Reading:
    """Each element starts in the middle of its table."""
    count = len(numbers)
    segments = np.empty(count, np.int64)
    for element in range(count):
        segments[element] = (starts[numbers[element]] + starts[numbers[element] + 1] - 2) // 2
    is_stray, strays = np.empty(count, np.int64), np.empty(count, np.int64)
    return Reading(np.zeros((_ELEMENT_ROWS, count)), segments, is_stray, strays)


@inlined_helper
def _walk(tables: _Tables, reading: Reading, e: int, may_hold: bool) -> bool:
    """Find the cubic of an element that has moved far. Says whether it was held back.

    The step expected the element at a point on its old tangent. It is held where a line through
    that point with the opposite slope crosses its curve: from a flat stretch it so keeps about
    the expected current, and from a steep one about the expected voltage.
    """
    (rows, starts, numbers), elements, one = tables, reading.elements, unsigned(1)
    table, row = numbers[e], unsigned(reading.segments[e])
    first, last = unsigned(starts[table]), unsigned(starts[table + 1] - 2)
    u_v, g_siemens = elements[ACROSS_V, e], elements[G_SIEMENS, e]
    # That line is I − g·U = level. A new reading has no tangents.
    level_a = elements[CURRENT_A, e] + g_siemens * (elements[_LAST_V, e] - 2.0 * u_v)
    least_a, most_a = (level_a, level_a) if may_hold and g_siemens > 0.0 else (np.inf, -np.inf)
    while row > first and u_v < rows[row, U_V]:
        if rows[row, I_A] - g_siemens * rows[row, U_V] >= least_a:
            break
        row -= one
    while row < last and u_v >= rows[row + one, U_V]:
        if rows[row + one, I_A] - g_siemens * rows[row + one, U_V] <= most_a:
            break
        row += one
    reading.segments[e], left_v, right_v = row, rows[row, U_V], rows[row + one, U_V]
    if row == first and u_v < left_v:  # Straight on beyond either end.
        _put_line(elements, e, (-np.inf, left_v), left_v, rows[row, I_A], rows[row, SLOPE])
        return False
    if row == last and u_v >= right_v:
        row += one
        _put_line(elements, e, (right_v, np.inf), right_v, rows[row, I_A], rows[row, SLOPE])
        return False
    if left_v <= u_v < right_v:
        _put_cubic(elements, e, rows, row)
        return False
    above_a = rows[row, I_A] - g_siemens * left_v - level_a
    below_a = rows[row + one, I_A] - g_siemens * right_v - level_a
    x = min(max(above_a / (above_a - below_a), 0.0), 1.0) * (right_v - left_v)
    c1, c2, c3 = cubic_of_row(rows, row)
    i_a = rows[row, I_A] + x * (c1 + x * (c2 + x * c3))
    slope = min(c1 + x * (2.0 * c2 + 3.0 * x * c3), -_LEAST_SIEMENS)
    _put_line(elements, e, (0.0, 0.0), left_v + x, i_a, slope)  # Empty, so it strays again.
    return True


@inlined_helper
def _put_line(
    elements: Floats, e: int, range_v: tuple[float, float], u_v: float, i_a: float, slope: float
) -> None:
    elements[_FROM_V, e], elements[_TO_V, e] = range_v
    elements[_ORIGIN_V, e], elements[_C0, e], elements[_C1, e] = u_v, i_a, slope
    elements[_C2, e] = elements[_C3, e] = 0.0


@inlined_helper
def _put_cubic(elements: Floats, e: int, rows: Floats, row: int) -> None:
    left_v, right_v, i_a = rows[row, U_V], rows[row + unsigned(1), U_V], rows[row, I_A]
    elements[_C1, e], elements[_C2, e], elements[_C3, e] = cubic_of_row(rows, row)
    elements[_FROM_V, e], elements[_TO_V, e] = left_v, right_v
    elements[_ORIGIN_V, e], elements[_C0, e] = left_v, i_a


@inlined_helper
def _enter_segments(tables: _Tables, reading: Reading, count: int, may_hold: bool) -> bool:
    """Find the cubic of each stray element. Says whether any was held back."""
    (rows, starts, numbers), elements, strays = tables, reading.elements, reading.strays
    far, is_held, one, two = unsigned(0), False, unsigned(1), unsigned(2)
    for stray in range(count):  # Most have moved by a row or two, which needs no branch.
        e = unsigned(strays[stray])
        u_v, table = elements[ACROSS_V, e], unsigned(numbers[e])
        first, last = unsigned(starts[table]), unsigned(starts[table + one] - 2)
        before = unsigned(reading.segments[e])
        low, high = max(before, first + two) - two, min(before + two, last)
        row = low + unsigned(u_v >= rows[low + one, U_V])
        for more in range(2, 5):
            row += unsigned(u_v >= rows[min(low + unsigned(more), high + one), U_V])
        is_far = unsigned((u_v < rows[low, U_V]) | (u_v >= rows[high + one, U_V]))
        reading.segments[e], reading.is_stray[e] = row + is_far * (before - row), is_far
    for stray in range(count):
        e = unsigned(strays[stray])
        _put_cubic(elements, e, rows, unsigned(reading.segments[e]))
        strays[far], far = e, far + unsigned(reading.is_stray[e])
    for stray in range(far):
        is_held |= _walk(tables, reading, unsigned(strays[stray]), may_hold)
    return is_held


@inlined_helper
def read_tables(tables: _Tables, reading: Reading, may_hold: bool) -> bool:
    """Each element's I and g at its U. Says whether any element was held back."""
    # The loops are apart and have no branches, so that no element waits for the one before.
    elements, size, count = reading.elements, len(reading.segments), unsigned(0)
    for e in range(size):
        u_v = elements[ACROSS_V, e]
        reading.is_stray[e] = (u_v < elements[_FROM_V, e]) | (u_v >= elements[_TO_V, e])
    for e in range(size):
        reading.strays[count], count = e, count + unsigned(reading.is_stray[e])
    is_held = _enter_segments(tables, reading, count, may_hold)
    for e in range(size):
        u_v = elements[_LAST_V, e] = elements[ACROSS_V, e]
        x = u_v - elements[_ORIGIN_V, e]
        c1, c2, c3 = elements[_C1, e], elements[_C2, e], elements[_C3, e]
        elements[CURRENT_A, e] = elements[_C0, e] + x * (c1 + x * (c2 + x * c3))
        elements[G_SIEMENS, e] = max(-c1 - x * (2.0 * c2 + 3.0 * x * c3), _LEAST_SIEMENS)
    return is_held
