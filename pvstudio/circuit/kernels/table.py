"""Reading a table as a smooth, falling curve.

A table is rows of (U, I, dI/dU), with U strictly rising and I strictly falling. Several tables
lie end to end in one array of `rows`, and `starts` says where each begins and the last one ends.
"""

import numpy as np

from ...model.base import Bools, Floats, Ints
from .jit import helper, kernel, unsigned

# The columns of a table, and of a summary.
U_V, I_A, SLOPE, COLUMN_COUNT = range(4)
P_MPP_W, U_MPP_V, U_OC_V, _SUMMARY_COLUMNS = range(4)

# The sag is how far a curve lies from its chord. That of a parabola is exactly this times the
# chord's width times the difference between the chord's slope and the slope at either end.
SAG_PER_SLOPE = 0.25

MOST_SLOPE_OF_CHORD = 3.0  # Up to this a cubic is monotone (Fritsch and Carlson 1980).
_MOST_PEAK_STEPS = 60  # Enough for bisection alone, as a float has 53 bits.
_PEAK_TOLERANCE = 1e-9  # Of the voltage. The power errs by about its square.
_NO_POWER_W = 1e-15  # Rounding must not light a black module.
_BELOW_PEAK = 1.0 - 1e-12
_LEAST_CUBIC_PIECES = 3  # The straight lines that a cubic is drawn with. Chosen by trial.


@helper
def cubic_of_row(rows: Floats, row: int) -> tuple[float, float, float]:
    """c1, c2 and c3 of I = I[row] + c1·x + c2·x² + c3·x³, with x = U − U[row], up to the next row.

    It is Hermite's cubic through both rows with their slopes, limited so that it always falls.
    """
    here, there = unsigned(row), unsigned(row) + unsigned(1)
    per_volt = 1.0 / (rows[there, U_V] - rows[here, U_V])
    chord = (rows[there, I_A] - rows[here, I_A]) * per_volt
    left = max(rows[here, SLOPE], MOST_SLOPE_OF_CHORD * chord)
    right = max(rows[there, SLOPE], MOST_SLOPE_OF_CHORD * chord)
    c2 = (3.0 * chord - 2.0 * left - right) * per_volt
    return left, c2, (left + right - 2.0 * chord) * per_volt * per_volt


@helper
def peak_in_segment(rows: Floats, row: int) -> tuple[float, float]:
    """Voltage and power where dP/dU is zero in a segment, or else at its better end.

    Newton's method on dP/dU = I + U·I′, with d²P/dU² = 2·I′ + U·I″. A step that would leave the
    bracket is replaced by bisection.
    """
    c1, c2, c3 = cubic_of_row(rows, row)
    low, high = 0.0, rows[row + 1, U_V] - rows[row, U_V]
    x = u_v = p_w = 0.5 * high
    for _ in range(_MOST_PEAK_STEPS):
        u_v, i_a = rows[row, U_V] + x, rows[row, I_A] + x * (c1 + x * (c2 + x * c3))
        p_w = u_v * i_a
        slope = c1 + x * (2.0 * c2 + 3.0 * x * c3)
        dp_du = i_a + u_v * slope
        low, high = (x, high) if dp_du > 0.0 else (low, x)
        step_v = -dp_du / (2.0 * slope + u_v * (2.0 * c2 + 6.0 * x * c3))
        if abs(step_v) <= _PEAK_TOLERANCE * abs(u_v):
            break
        x = x + step_v if low < x + step_v < high else 0.5 * (low + high)
    return u_v, p_w


@kernel
def summarise(rows: Floats, starts: Ints) -> Floats:
    """For each table: its greatest power, the voltage there, and Uoc as read from a chord."""
    summary = np.zeros((len(starts) - 1, _SUMMARY_COLUMNS))
    for table in range(len(starts) - 1):
        for row in range(unsigned(starts[table]), unsigned(starts[table + 1] - 1)):
            u_v, i_a, after = rows[row, U_V], rows[row, I_A], row + unsigned(1)
            next_v, next_a = rows[after, U_V], rows[after, I_A]
            if i_a <= 0.0:
                break
            if next_v <= 0.0:
                continue
            if next_a <= 0.0:
                summary[table, U_OC_V] = u_v + (next_v - u_v) * i_a / (i_a - next_a)
            power_rises = u_v <= 0.0 or i_a + u_v * rows[row, SLOPE] > 0.0
            if power_rises and next_a + next_v * rows[after, SLOPE] <= 0.0:
                peak_v, peak_w = peak_in_segment(rows, int(np.int64(row)))
                if peak_w > max(summary[table, P_MPP_W], _NO_POWER_W):
                    summary[table, P_MPP_W], summary[table, U_MPP_V] = peak_w, peak_v
    return summary


@kernel
def scales_of(
    summary: Floats, photocurrents_a: Floats, is_live: Bools, grid: Ints
) -> tuple[float, float, float, bool]:
    """Of some elements, by row and string, with a summary each. Negative numbers stand for none.

    Gives about the Uoc of the whole, the greatest Uoc and photocurrent, and whether all is dark.
    """
    whole_v, most_v, most_a, is_dark = 0.0, 0.0, 0.0, True
    for elements in grid:
        row_v = 0.0
        for element in elements:
            if element >= 0:
                row_v = max(row_v, summary[element, U_OC_V])
                most_a = max(most_a, photocurrents_a[element])
                is_dark &= not (is_live[element] and summary[element, P_MPP_W] > 0.0)
        whole_v, most_v = whole_v + row_v, max(most_v, row_v)
    return whole_v, most_v, most_a, is_dark


@kernel
def resample(
    rows: Floats, highest_v: float, widest_v: float, smooth: bool
) -> tuple[Floats, Floats]:
    """U and I from 0 to `highest_v`, with no step wider than `widest_v`; I never goes below 0.

    The points lie on the cubics if `smooth`, and otherwise on the chords.
    """
    room = (_LEAST_CUBIC_PIECES + 1) * (len(rows) + 1) + int(highest_v / widest_v)
    u_v, i_a = np.empty(room), np.empty(room)
    count = 0
    for row in range(len(rows) - 1):
        low_v, high_v = max(rows[row, U_V], 0.0), min(rows[row + 1, U_V], highest_v)
        if high_v <= low_v:
            continue
        c1, c2, c3 = cubic_of_row(rows, row)
        if not smooth:
            c1 = (rows[row + 1, I_A] - rows[row, I_A]) / (rows[row + 1, U_V] - rows[row, U_V])
            c2 = c3 = 0.0
        pieces = int((high_v - low_v) / widest_v) + (_LEAST_CUBIC_PIECES if smooth else 1)
        for piece in range(pieces):
            u_v[count] = low_v + (high_v - low_v) * piece / pieces
            x = u_v[count] - rows[row, U_V]
            i_a[count] = max(rows[row, I_A] + x * (c1 + x * (c2 + x * c3)), 0.0)
            count += 1
    u_v[count], i_a[count] = highest_v, 0.0
    return u_v[: count + 1], i_a[: count + 1]


@kernel
def bend_through(u_v: Floats, i_a: Floats, i_sc_a: float, peak_v: float, peak_a: float) -> None:
    """Put the exact points on a curve, and keep their neighbours from contradicting them."""
    top = 0
    while top < len(u_v) - 2 and u_v[top + 1] < peak_v:
        top += 1
    top += peak_v - u_v[top] > u_v[top + 1] - peak_v
    u_v[top], i_a[top], i_a[0] = peak_v, peak_a, i_sc_a
    for index in range(len(u_v)):
        own_a = max(i_a[index], peak_a) if index < top else i_a[index]
        if index == top:
            own_a = peak_a
        elif index > 0:
            own_a = min(own_a, _BELOW_PEAK * (peak_v * peak_a) / u_v[index])
        i_a[index] = min(own_a, i_a[index - 1]) if index > 0 else own_a


@kernel
def prominent_peaks(powers_w: Floats, least_prominence_w: float) -> Ints:
    """Indices of the maxima that stand so far above the way to any higher ground.

    Prominence is meant as in SciPy's `find_peaks`.
    """
    found = np.empty(len(powers_w), np.int64)
    count = top = 0
    valley_w, climbing = powers_w[0], True
    for index in range(1, len(powers_w)):
        p_w = powers_w[index]
        if not climbing and p_w < valley_w:
            valley_w = p_w
        elif not climbing and p_w - valley_w >= least_prominence_w:
            top, climbing = index, True
        elif climbing and p_w > powers_w[top]:
            top = index
        elif climbing and powers_w[top] - p_w >= least_prominence_w:
            found[count] = top
            count += 1
            valley_w, climbing = p_w, False
    return found[:count]
