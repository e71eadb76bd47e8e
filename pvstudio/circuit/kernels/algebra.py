"""Adding curves in series and in parallel.

Curves here are straight lines between rows of (x, y), x strictly rising and y strictly
falling. Parallel curves add currents at equal voltage. Series curves are the same with the
axes exchanged. Sums are thinned as they are made, so the cost is linear in the module count.
"""

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, kernel


@allocating_helper
def _exchange_axes(curve: Floats) -> Floats:
    exchanged = np.empty((len(curve), 3))
    for row in range(len(curve)):
        exchanged[row, 0], exchanged[row, 1] = curve[-1 - row, 1], curve[-1 - row, 0]
    return exchanged


@allocating_helper
def _add(first: Floats, second: Floats, tolerance: float) -> Floats:
    """The sum where both are defined, keeping only the rows that the tolerance needs."""
    total = np.empty((len(first) + len(second), 3))
    x, last_x = max(first[0, 0], second[0, 0]), min(first[-1, 0], second[-1, 0])
    a = b = 1
    count = 0
    kept_x = kept_y = held_x = held_y = 0.0
    # A line from the last kept row passes all rows since if it lies between these directions.
    upper_x, upper_y, lower_x, lower_y = 1.0, 0.0, 0.0, -1.0
    for _ in range(len(total) - 1):
        while a < len(first) - 1 and first[a, 0] < x:
            a += 1
        while b < len(second) - 1 and second[b, 0] < x:
            b += 1
        back_a = (first[a, 0] - x) / (first[a, 0] - first[a - 1, 0])
        back_b = (second[b, 0] - x) / (second[b, 0] - second[b - 1, 0])
        y = first[a, 1] + back_a * (first[a - 1, 1] - first[a, 1])
        y += second[b, 1] + back_b * (second[b - 1, 1] - second[b, 1])
        if count == 0:
            total[0, 0], total[0, 1] = kept_x, kept_y = held_x, held_y = x, y
            count = 1
        elif y < held_y:
            dx, dy = x - kept_x, y - kept_y
            if dy * upper_x > upper_y * dx or dy * lower_x < lower_y * dx:
                total[count, 0], total[count, 1] = kept_x, kept_y = held_x, held_y
                count += 1
                dx, dy = x - kept_x, y - kept_y
                upper_x, upper_y, lower_x, lower_y = 1.0, 0.0, 0.0, -1.0
            slack_x, slack_y = tolerance * abs(x), tolerance * abs(y)
            if (dy + slack_y) * upper_x < upper_y * (dx + slack_x):
                upper_x, upper_y = dx + slack_x, dy + slack_y
            if (dy - slack_y) * lower_x > lower_y * (dx - slack_x):
                lower_x, lower_y = dx - slack_x, dy - slack_y
            held_x, held_y = x, y
        if x >= last_x:
            break
        x = min(
            first[a + np.int64(first[a, 0] == x), 0], second[b + np.int64(second[b, 0] == x), 0]
        )
    total[count, 0], total[count, 1] = held_x, held_y
    return total[: count + 1]


@allocating_helper
def _total(curves: list[Floats], in_series: np.bool_, tolerance: float) -> Floats:
    """Add in pairs, then the pairs in pairs: no curve is thinned more than log₂ n times."""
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
            links = []
            for link in range(chain_starts[chain], chain_starts[chain + 1]):
                links.append(rows[starts[members[link]] : starts[members[link] + 1]])
            chains.append(_total(links, np.bool_(True), tolerance))
        stages.append(_total(chains, np.bool_(False), tolerance))
    table = _total(stages, np.bool_(True), tolerance)
    if len(members) > 1:
        _estimate_slopes(table, 10.0 * tolerance)
    return table


@helper
def _estimate_slopes(table: Floats, most_bulge: float) -> None:
    """Each row gets a harmonic mean of its two chords, which keeps the cubics falling."""
    before, last_width = 0.0, 0.0
    for row in range(len(table) - 1):
        width = table[row + 1, 0] - table[row, 0]
        after = table[row, 2] = (table[row + 1, 1] - table[row, 1]) / width
        if row > 0:
            slope = (width + last_width) / (width / before + last_width / after)
            # Beside a corner, the cubic on a long flat chord must not bulge away from it.
            flat, length = (before, last_width) if before > after else (after, width)
            scale = abs(table[row, 1]) + abs(flat * table[row, 0])
            table[row, 2] = max(slope, flat - 4.0 * most_bulge * scale / length)
        before, last_width = after, width
    table[-1, 2] = before
