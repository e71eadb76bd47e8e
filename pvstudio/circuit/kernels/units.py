"""Tables that each have a tracker of their own, as behind optimisers and micro-inverters.

`tables` gives the number of each unit's table, and every other array has a value for each unit.
"""

import numpy as np

from ...model.base import Floats, Ints
from .jit import helper, kernel
from .table import I_A, SLOPE, U_V, cubic_of_row, peak_in_segment

_BISECTIONS = 50  # Within one segment of a table.


@helper
def _row_below(rows: Floats, first: int, end: int, u_v: float) -> int:
    row = first
    while row < end - 2 and rows[row + 1, U_V] <= u_v:
        row += 1
    return row


@helper
def _current_a(rows: Floats, row: int, u_v: float) -> float:
    """Never below 0: a unit does not drive its module."""
    if u_v >= rows[row + 1, U_V]:
        return float(max(rows[row + 1, I_A], 0.0))
    x, (c1, c2, c3) = u_v - rows[row, U_V], cubic_of_row(rows, row)
    return float(max(rows[row, I_A] + x * (c1 + x * (c2 + x * c3)), 0.0))


@kernel
def unit_currents(rows: Floats, starts: Ints, tables: Ints, voltages_v: Floats) -> Floats:
    currents_a = np.empty(len(tables))
    for unit, table in enumerate(tables):
        row = _row_below(rows, starts[table], starts[table + 1], voltages_v[unit])
        currents_a[unit] = _current_a(rows, row, voltages_v[unit])
    return currents_a


@kernel
def best_voltages(rows: Floats, starts: Ints, tables: Ints, low_v: float, high_v: float) -> Floats:
    """Where each gives the most between two voltages, or ∞ if it gives nothing there."""
    found_v = np.empty(len(tables))
    for unit, table in enumerate(tables):
        best_v, best_w = np.inf, 0.0
        for row in range(starts[table], starts[table + 1] - 1):
            left_v, right_v = rows[row, U_V], rows[row + 1, U_V]
            if rows[row, I_A] <= 0.0 or left_v > high_v:
                break
            if right_v <= low_v:
                continue
            peak_v = left_v
            if rows[row + 1, I_A] + right_v * rows[row + 1, SLOPE] > 0.0:
                peak_v = right_v
            elif left_v <= 0.0 or rows[row, I_A] + left_v * rows[row, SLOPE] > 0.0:
                peak_v, _ = peak_in_segment(rows, row)
            for near_v in (left_v, peak_v, right_v):
                u_v = min(max(near_v, low_v), high_v)
                p_w = u_v * _current_a(rows, row, u_v)
                if p_w > best_w:
                    best_v, best_w = u_v, p_w
        found_v[unit] = best_v
    return found_v


@kernel
def raised_voltages(
    rows: Floats, starts: Ints, tables: Ints, voltages_v: Floats, powers_w: Floats
) -> Floats:
    """The first voltage from the given one upwards at which each gives no more than that power."""
    found_v = np.empty(len(tables))
    for unit, table in enumerate(tables):
        low_v, most_w, end = voltages_v[unit], powers_w[unit], starts[table + 1]
        row = _row_below(rows, starts[table], end, low_v)
        found_v[unit] = low_v
        if low_v * _current_a(rows, row, low_v) <= most_w:
            continue
        while row < end - 2 and rows[row + 1, U_V] * rows[row + 1, I_A] > most_w:
            row += 1
        low_v, high_v = max(low_v, rows[row, U_V]), rows[row + 1, U_V]
        for _ in range(_BISECTIONS):
            middle_v = 0.5 * (low_v + high_v)
            is_over = middle_v * _current_a(rows, row, middle_v) > most_w
            low_v, high_v = (middle_v, high_v) if is_over else (low_v, middle_v)
        found_v[unit] = high_v
    return found_v
