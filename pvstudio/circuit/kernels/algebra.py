"""Adding curves in series and in parallel, by Kirchhoff's laws.

    in parallel:  I(U) = I₁(U) + I₂(U)        in series:  U(I) = U₁(I) + U₂(I)

These are one sum with the axes exchanged. So a curve here is straight lines between rows of
(x, y), with x strictly rising and y strictly falling. Sums are thinned as they are made, so the
cost is linear in the module count. Only the last sum gets slopes, which make it a table.
"""

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, kernel
from .table import COLUMN_COUNT, I_A, SAG_PER_SLOPE, SLOPE, U_V

_X, _Y = U_V, I_A  # While curves are added in series, x is the current and y the voltage.
# How far a cubic may lie from its chord, in tolerances of the sum. Chosen by trial.
_MOST_SAG_IN_TOLERANCES = 10.0


@allocating_helper
def _exchange_axes(curve: Floats) -> Floats:
    exchanged = np.empty((len(curve), COLUMN_COUNT))
    for row in range(len(curve)):
        exchanged[row, _X], exchanged[row, _Y] = curve[-1 - row, _Y], curve[-1 - row, _X]
    return exchanged


@allocating_helper
def _add(first: Floats, second: Floats, tolerance: float) -> Floats:
    """The sum where both are defined, keeping only the rows that the tolerance needs.

    The sum has a corner at each x of either curve. It is thinned in one pass, by intersecting
    cones. A line from the last kept row is near enough to a corner (x, y) if it passes between
    (x, y) ± tolerance·(|x|, |y|), which is a cone of directions. When a corner lies outside the
    cone that all corners since have in common, the corner before it is kept, and a new cone starts.
    Directions are compared by their cross product, which needs no division.
    """
    total = np.empty((len(first) + len(second), COLUMN_COUNT))
    x, end_x = max(first[0, _X], second[0, _X]), min(first[-1, _X], second[-1, _X])
    a = b = 1  # In each curve, the first row that is not to the left of x.
    count = 0
    kept_x = kept_y = previous_x = previous_y = 0.0
    upper_x, upper_y, lower_x, lower_y = (
        1.0,
        0.0,
        0.0,
        -1.0,
    )  # The cone: from level to straight down.
    for _ in range(len(total) - 1):
        while a < len(first) - 1 and first[a, _X] < x:
            a += 1
        while b < len(second) - 1 and second[b, _X] < x:
            b += 1
        back_a = (first[a, _X] - x) / (first[a, _X] - first[a - 1, _X])
        back_b = (second[b, _X] - x) / (second[b, _X] - second[b - 1, _X])
        y = first[a, _Y] + back_a * (first[a - 1, _Y] - first[a, _Y])
        y += second[b, _Y] + back_b * (second[b - 1, _Y] - second[b, _Y])
        if count == 0:
            total[0, _X], total[0, _Y] = kept_x, kept_y = previous_x, previous_y = x, y
            count = 1
        elif y < previous_y:  # Rounding can leave y the same, but the sum must fall strictly.
            dx, dy = x - kept_x, y - kept_y
            if dy * upper_x > upper_y * dx or dy * lower_x < lower_y * dx:
                total[count, _X], total[count, _Y] = kept_x, kept_y = previous_x, previous_y
                count += 1
                dx, dy = x - kept_x, y - kept_y
                upper_x, upper_y, lower_x, lower_y = 1.0, 0.0, 0.0, -1.0
            slack_x, slack_y = tolerance * abs(x), tolerance * abs(y)
            if (dy + slack_y) * upper_x < upper_y * (dx + slack_x):
                upper_x, upper_y = dx + slack_x, dy + slack_y
            if (dy - slack_y) * lower_x > lower_y * (dx - slack_x):
                lower_x, lower_y = dx - slack_x, dy - slack_y
            previous_x, previous_y = x, y
        if x >= end_x:
            break
        next_a, next_b = a + np.int64(first[a, _X] == x), b + np.int64(second[b, _X] == x)
        x = min(first[next_a, _X], second[next_b, _X])
    total[count, _X], total[count, _Y] = previous_x, previous_y
    return total[: count + 1]


@allocating_helper
def _add_all(curves: list[Floats], in_series: np.bool_, tolerance: float) -> Floats:
    """Add in pairs, then the pairs in pairs: no curve is thinned more than log₂ n times.

    `in_series` is NumPy's bool, because numba would compile this once for True and once for False.
    """
    count = len(curves)
    if count == 1:
        return curves[0]
    if in_series:
        for index in range(count):
            curves[index] = _exchange_axes(curves[index])
    while count > 1:
        for index in range(count // 2):
            curves[index] = _add(curves[2 * index], curves[2 * index + 1], tolerance)
        if count % 2:
            curves[count // 2] = curves[count - 1]
        count = (count + 1) // 2
    return _exchange_axes(curves[0]) if in_series else curves[0]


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
