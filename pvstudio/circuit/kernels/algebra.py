"""Adding curves in series and in parallel, by Kirchhoff's laws.

    in parallel:  I(U) = I₁(U) + I₂(U) + …        in series:  U(I) = U₁(I) + U₂(I) + …

These are one sum with the axes exchanged. So a curve here is straight lines between corners
(x, y), with x strictly rising and y strictly falling. The sum bends at each corner of each curve.
Sums are thinned as they are made, so the cost is linear in the module count. Only the last sum
gets slopes, which make it a table.
"""

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, inlined_helper, kernel, unsigned
from .table import COLUMN_COUNT, I_A, SAG_PER_SLOPE, SLOPE, U_V

# The columns of corners: dy/dx after each, and the number of its curve.
_X, _Y, _RISE, _CURVE, _CORNER_COLUMNS = range(5)
_MOST_AT_ONCE = 32  # Curves in one sum. Chosen by trial.
# A running sum that has shrunk to this share of its greatest size has lost that many digits.
_SUM_AFRESH_BELOW = 1e-4
_LEAST_WIDTH = 1e-300
_ALL_BUT_SIGN = 2**63 - 1
# How far a cubic may lie from its chord, in tolerances of the sum. Chosen by trial.
_MOST_SAG_IN_TOLERANCES = 10.0


@helper
def _put_corners(table: Floats, in_series: np.bool_, number: int, corners: Floats) -> None:
    last_x = last_y = np.inf
    for done in range(len(table)):  # From right to left.
        row, corner = unsigned(done), unsigned(len(table) - 1 - done)
        if in_series:
            x, y = table[row, I_A], table[row, U_V]
        else:
            x, y = table[corner, U_V], table[corner, I_A]
        corners[corner, _X], corners[corner, _Y], corners[corner, _CURVE] = x, y, number
        corners[corner, _RISE] = (last_y - y) / (last_x - x)
        last_x, last_y = x, y


@inlined_helper
def _take_lower(keys: Ints, order: Ints, a: int, b: int, to: int) -> tuple[int, int]:
    """No branch, since none could be predicted: b goes over a, or else beside it."""
    key_a, key_b = keys[a], keys[b]
    is_a = unsigned(key_a <= key_b)
    keys[to], order[to] = key_a, order[a]
    keys[to + is_a], order[to + is_a] = key_b, order[b]
    return a + is_a, b + unsigned(1) - is_a


@inlined_helper
def _take_higher(keys: Ints, order: Ints, end_a: int, end_b: int, to: int) -> tuple[int, int]:
    """The same from the other ends of two runs."""
    a, b = end_a - unsigned(1), end_b - unsigned(1)
    key_a, key_b = keys[a], keys[b]
    is_b = unsigned(key_a <= key_b)
    keys[to], order[to] = key_b, order[b]
    keys[to - is_b], order[to - is_b] = key_a, order[a]
    return a + is_b, end_b - is_b


@helper
def _merge(keys: Ints, order: Ints, runs: Ints) -> int:
    """Merge sort of `keys`, which rise within each run already, and of `order` along with them.

    They go to and fro between the halves of their arrays. Gives where they start in the end.
    """
    count, source, target, one = len(runs) - 1, 0, len(keys) // 2, unsigned(1)
    while count > 1:
        for pair in range(0, count, 2):
            a, to = unsigned(source + runs[pair]), unsigned(target + runs[pair])
            b = middle = unsigned(source + runs[pair + 1])
            end = unsigned(source + runs[min(pair + 2, count)])
            top = to + end - a - one
            # From both ends at once, since each step must wait for the one before.
            while a + one < middle and b + one < end:
                a, b = _take_lower(keys, order, a, b, to)
                middle, end = _take_higher(keys, order, middle, end, top)
                to, top = to + one, top - one
            while a < middle and b < end:
                (a, b), to = _take_lower(keys, order, a, b, to), to + one
            rest, last = (a, middle) if a < middle else (b, end)
            while rest < last:
                keys[to], order[to], rest, to = keys[rest], order[rest], rest + one, to + one
            runs[pair // 2], runs[pair // 2 + 1] = runs[pair], runs[min(pair + 2, count)]
        count, source, target = (count + 1) // 2, target, source
    return source


@helper
def _sum_at(corners: Floats, passed: Ints, x: float) -> tuple[float, float]:
    """y and dy/dx of the sum, from the corner that each curve has last passed."""
    y = rise = 0.0
    for corner in passed:
        y += corners[corner, _Y] + (x - corners[corner, _X]) * corners[corner, _RISE]
        rise += corners[corner, _RISE]
    return y, rise


@helper
def _trace(
    corners: Floats, order: Ints, passed: Ints, x: float, tolerance: float, total: Floats
) -> int:
    """Follow the sum from x over these corners. Gives the count of those kept in `total`.

    It is thinned by intersecting cones. A line from the last kept corner is near enough to a corner
    (x, y) if it passes between (x, y) ± tolerance·(|x|, |y|), which is a cone of slopes. When a
    corner lies outside the cone that all since have in common, the one before it is kept, and a
    new cone starts. Both corners beside an axis are kept too, for the sake of Isc and Uoc.
    """
    y, rise = _sum_at(corners, passed, x)
    total[0, _X], total[0, _Y] = kept_x, kept_y = previous_x, previous_y = x, y
    count, upper, lower, most_y, steepest = 1, 0.0, -np.inf, abs(y), rise
    for index in range(len(order)):
        corner = unsigned(order[index])
        y, x = y + rise * (corners[corner, _X] - x), corners[corner, _X]
        if index < len(order) - 1:  # The last is the end of a curve.
            rise += corners[corner, _RISE] - corners[corner - unsigned(1), _RISE]
            passed[unsigned(corners[corner, _CURVE])], steepest = corner, min(steepest, rise)
        if abs(y) < _SUM_AFRESH_BELOW * most_y or rise > _SUM_AFRESH_BELOW * steepest:
            y, rise = _sum_at(corners, passed, x)
            most_y, steepest = abs(y), rise
        if not (y < previous_y and x > previous_x):  # Rounding can leave either the same.
            continue
        dx, dy = x - kept_x, y - kept_y
        crosses = min(x * previous_x, y * previous_y) <= 0.0
        if dy > upper * dx or dy < lower * dx or (crosses and previous_x > kept_x):
            total[count, _X], total[count, _Y] = kept_x, kept_y = previous_x, previous_y
            count, dx, dy, upper, lower = count + 1, x - kept_x, y - kept_y, 0.0, -np.inf
        slack_x, slack_y = tolerance * abs(x), tolerance * abs(y)
        upper = -np.inf if crosses else min(upper, (dy + slack_y) / (dx + slack_x))
        lower = max(lower, (dy - slack_y) / max(dx - slack_x, _LEAST_WIDTH))
        previous_x, previous_y = x, y
    total[count, _X], total[count, _Y] = previous_x, previous_y
    return count + 1


@allocating_helper
def _add(
    tables: list[Floats], first: int, end: int, in_series: np.bool_, tolerance: float
) -> Floats:
    """The sum of some tables where all are defined, with the rows that the tolerance needs."""
    count, size = end - first, 0
    for number in range(first, end):
        size += len(tables[number])
    corners = np.empty((size, _CORNER_COLUMNS))
    keys, order = np.empty(2 * size, np.int64), np.empty(2 * size, np.int64)
    passed, runs = np.empty(count, np.int64), np.empty(count + 1, np.int64)
    start, left_x, ending = 0, -np.inf, -1
    for number in range(count):
        table, passed[number] = tables[first + number], start
        _put_corners(table, in_series, number, corners[start:])
        left_x, start = max(left_x, corners[start, _X]), start + len(table)
        if ending < 0 or corners[start - 1, _X] < corners[ending, _X]:
            ending = start - 1
    inner, bits, right_x = 0, corners.view(np.int64), corners[ending, _X]
    for number in range(count):
        runs[number], corner = inner, unsigned(passed[number] + 1)
        while corners[corner, _X] < right_x:
            if corners[corner, _X] <= left_x:
                passed[number] = corner
            else:  # Integers compare sooner, and these are in the order of their floats.
                key = bits[corner, _X] ^ (bits[corner, _X] >> 63 & _ALL_BUT_SIGN)
                keys[unsigned(inner)], order[unsigned(inner)], inner = key, corner, inner + 1
            corner += unsigned(1)
    runs[count] = inner
    order = order[_merge(keys, order, runs) :]
    order[inner] = ending
    total = np.empty((inner + 2, COLUMN_COUNT))
    kept = _trace(corners, order[: inner + 1], passed, left_x, tolerance, total)
    table = np.empty((kept, COLUMN_COUNT))
    for row in range(kept):
        table[row, U_V] = total[kept - 1 - row, _Y] if in_series else total[row, _X]
        table[row, I_A] = total[kept - 1 - row, _X] if in_series else total[row, _Y]
    return table


@allocating_helper
def _add_all(tables: list[Floats], in_series: np.bool_, tolerance: float) -> Floats:
    """Many are added in groups, and then the groups.

    `in_series` is NumPy's bool, because numba would compile this once for True and once for False.
    """
    count = len(tables)
    while count > 1:
        groups = (count - 1) // _MOST_AT_ONCE + 1
        for group in range(groups):
            first, end = count * group // groups, count * (group + 1) // groups
            tables[group] = _add(tables, first, end, in_series, tolerance)
        count = groups
    return tables[0]


@kernel
def add_curves(
    rows: Floats,
    starts: Ints,
    members: Ints,
    chain_starts: Ints,
    stage_starts: Ints,
    tolerance: float,
) -> Floats:
    """The table of stages in series, each of chains in parallel, each of members in series.

    `members` are table numbers, `chain_starts` index them, and `stage_starts` index the chains.
    """
    stages = []
    for stage in range(len(stage_starts) - 1):
        chains = []
        for chain in range(stage_starts[stage], stage_starts[stage + 1]):
            tables = []
            for member in range(chain_starts[chain], chain_starts[chain + 1]):
                tables.append(rows[starts[members[member]] : starts[members[member] + 1]])
            chains.append(_add_all(tables, np.bool_(True), tolerance))
        stages.append(_add_all(chains, np.bool_(False), tolerance))
    table = _add_all(stages, np.bool_(True), tolerance)
    if len(members) > 1:
        _estimate_slopes(table, _MOST_SAG_IN_TOLERANCES * tolerance)
    return table


@helper
def _estimate_slopes(table: Floats, most_sag: float) -> None:
    """Each row gets a harmonic mean of the slopes s₁ and s₂ of the chords before and after it:

        slope = (w₁ + w₂)/(w₂/s₁ + w₁/s₂)

    The widths w make the shorter chord count for more. Beside a corner, the slope is limited so
    that the cubic on the flatter chord sags by at most about most_sag·(|I| + |U·s|).
    """
    before, before_v = 0.0, 0.0
    for row in range(len(table) - 1):
        after_v = table[row + 1, U_V] - table[row, U_V]
        after = table[row, SLOPE] = (table[row + 1, I_A] - table[row, I_A]) / after_v
        if row > 0:
            slope = (after_v + before_v) / (after_v / before + before_v / after)
            flat, flat_v = (before, before_v) if before > after else (after, after_v)
            scale_a = abs(table[row, I_A]) + abs(flat * table[row, U_V])
            table[row, SLOPE] = max(slope, flat - most_sag / SAG_PER_SLOPE * scale_a / flat_v)
        before, before_v = after, after_v
    table[-1, SLOPE] = before
