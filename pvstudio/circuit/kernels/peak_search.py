"""Where to solve a curve next, so that its global peak is found with few points: branch and bound.

The current falls with the voltage. So between two solved points a and b, no power exceeds Ub·Ia.
The span with the highest such bound is split, until none could beat the best power so far.

A span across which no element's voltage moves far is *smooth*. It cannot hide a step of the curve,
so it is read as a cubic, give or take a doubt. The doubt is the span's sag, or less if the elements
hardly move, or if its parent's cubic foretold the point between them well.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, unsigned
from .table import I_A, SAG_PER_SLOPE, SLOPE, U_V, cubic_of_row

MOST_POINTS = 160  # A curve that needs more is left to a whole solve.

# The sizes in this block are chosen by trial. The tests hold the result against whole solves.
_TOLERANCE = 1.5e-4  # Of the power: the doubt at which a cubic's peak counts as found.
_SMOOTH_WIDTH = 0.15  # Of the voltage.
_SMOOTH_MOVE = 0.25  # Of the narrowest stair that an element can add to the curve.
# Of the sharpest knee. Across a move m, an exponential's cubic errs by (m/knee)²/48 of its sag.
_GENTLE_MOVE = 3.5
_BYPASS_KNEE_V = 0.03  # The thermal voltage of one diode.
_SAMPLES = 8  # Along a cubic.
_NEWTON_STEPS = 2  # From the best of those.
_LEAST_SPLIT = 0.25  # Of a span's width, on either side.
_SAME_VOLTAGE = 1e-7

# Further columns of a point, which describe the span to its right. The top is the voltage of the
# cubic's peak, or NaN unless the span is smooth.
_BOUND_W, _TOP_V, _COLUMNS = range(3, 6)
# The first two points stand for 0 V and a voltage beyond open circuit. They are never solved.
FIRST_SOLVED = 2
BEST_W, BEST_V, _LOW_V, _HIGH_V, _SMOOTH_V, _GENTLE_V, BIN_V, _FIGURES = range(8)


class Search(NamedTuple):
    points: Floats
    following: Ints  # For each point, the next one upwards in voltage.
    used: Ints  # One number: how many points there are.
    across_v: Floats  # [point, element]. The caller fills in the row of each new point.
    figures: Floats
    ceiling_w: Floats  # If not empty: for even bins of voltage from 0, a power that none exceeds.
    span: Floats  # Room for two rows of a table.


@allocating_helper
def new_search(
    elements: int, bins: int, stair_v: float, knee_v: float, window_v: tuple[float, float]
) -> Search:
    figures = np.zeros(_FIGURES)
    figures[_LOW_V], figures[_HIGH_V] = window_v
    figures[_SMOOTH_V], figures[_GENTLE_V] = _SMOOTH_MOVE * stair_v, _GENTLE_MOVE * knee_v
    return Search(
        np.empty((MOST_POINTS, _COLUMNS)),
        np.empty(MOST_POINTS, np.int64),
        np.empty(1, np.int64),
        np.empty((MOST_POINTS, elements)),
        figures,
        np.empty(bins),
        np.empty((2, _COLUMNS)),
    )


@helper
def begin(search: Search, most_a: float, most_v: float) -> None:
    """For a curve whose Isc and Uoc do not exceed these."""
    points = search.points
    points[0, U_V], points[0, I_A], points[1, U_V], points[1, I_A] = 0.0, most_a, most_v, 0.0
    points[0, _BOUND_W] = most_a * most_v if search.figures[_LOW_V] < most_v else 0.0
    points[0, _TOP_V], points[1, _BOUND_W] = np.nan, 0.0
    search.following[0], search.used[0] = 1, FIRST_SOLVED
    search.figures[BEST_W] = search.figures[BEST_V] = 0.0


@helper
def point_below(search: Search, u_v: float) -> int:
    point = 0
    while search.following[point] != 1 and search.points[search.following[point], U_V] <= u_v:
        point = search.following[point]
    return point


@helper
def _is_new(search: Search, u_v: float) -> bool:
    left = point_below(search, u_v)
    low_v, high_v = search.points[left, U_V], search.points[search.following[left], U_V]
    return bool(low_v * (1.0 + _SAME_VOLTAGE) < u_v < high_v * (1.0 - _SAME_VOLTAGE))


@helper
def _cubic(search: Search, left: int, right: int) -> tuple[float, float, float]:
    for column in (U_V, I_A, SLOPE):
        search.span[0, column] = search.points[left, column]
        search.span[1, column] = search.points[right, column]
    return cubic_of_row(search.span, 0)


@helper
def _farthest_moves_v(search: Search, left: int, right: int, elements: int) -> tuple[float, float]:
    """Across a span: of any element, and of those in reverse. ∞ if the span is too wide."""
    low_v, high_v = search.points[left, U_V], search.points[right, U_V]
    if min(left, right) < FIRST_SOLVED or high_v - low_v > _SMOOTH_WIDTH * high_v:
        return np.inf, np.inf
    any_v, reverse_v, before_v, after_v = 0.0, 0.0, search.across_v[left], search.across_v[right]
    for e in range(elements):
        move_v = abs(after_v[e] - before_v[e])
        any_v, reverse_v = max(any_v, move_v), max(reverse_v, move_v * (before_v[e] < 0.0))
    return any_v, reverse_v


@helper
def _judge(search: Search, left: int, elements: int, surprise_a: float) -> None:
    """Find the bound of the span to the right of a point, and its peak if that is beyond doubt."""
    points, figures, right = search.points, search.figures, search.following[left]
    low_v, high_v, i_a = points[left, U_V], points[right, U_V], points[left, I_A]
    is_inside = figures[_LOW_V] < high_v and low_v < figures[_HIGH_V]
    points[left, _BOUND_W], points[left, _TOP_V] = high_v * i_a if is_inside else 0.0, np.nan
    if points[left, _BOUND_W] <= figures[BEST_W]:
        return
    move_v, reverse_v = _farthest_moves_v(search, left, right, elements)
    if move_v > figures[_SMOOTH_V]:
        return
    width_v, (c1, c2, c3) = high_v - low_v, _cubic(search, left, right)
    chord = (points[right, I_A] - i_a) / width_v
    bend = max(abs(points[left, SLOPE] - chord), abs(points[right, SLOPE] - chord))
    haste = max(move_v / figures[_GENTLE_V], reverse_v / (_GENTLE_MOVE * _BYPASS_KNEE_V))
    doubt_a = SAG_PER_SLOPE * width_v * bend * min(haste**2, 1.0)
    doubt_w = high_v * min(doubt_a, surprise_a)
    top, top_w, bound_w = 0.0, -np.inf, 0.0
    for sample in range(_SAMPLES + 1):
        share = sample / _SAMPLES
        x = share * width_v
        p_w = (low_v + x) * (i_a + x * (c1 + x * (c2 + x * c3)))
        top, top_w = (x, p_w) if p_w > top_w else (top, top_w)
        bound_w = max(bound_w, p_w + 4.0 * share * (1.0 - share) * doubt_w)
    x, sampled_w = top, top_w
    for _ in range(_NEWTON_STEPS):  # On dP/dU = I + U·I′, as in `peak_in_segment`.
        slope = c1 + x * (2.0 * c2 + 3.0 * x * c3)
        rise = i_a + x * (c1 + x * (c2 + x * c3)) + (low_v + x) * slope
        turn = 2.0 * slope + (low_v + x) * (2.0 * c2 + 6.0 * x * c3)
        x = min(max(x - rise / turn, 0.0), width_v) if turn < 0.0 else x
        p_w = (low_v + x) * (i_a + x * (c1 + x * (c2 + x * c3)))
        top, top_w = (x, p_w) if p_w > top_w else (top, top_w)
    points[left, _TOP_V] = low_v + top
    points[left, _BOUND_W] = min(points[left, _BOUND_W], bound_w + top_w - sampled_w)
    if doubt_w <= _TOLERANCE * top_w:
        points[left, _BOUND_W] = 0.0
        if top_w > figures[BEST_W]:
            figures[BEST_W], figures[BEST_V] = top_w, low_v + top


@helper
def add_point(search: Search, u_v: float, i_a: float, slope: float, elements: int) -> None:
    """Its row of `across_v` must have the voltages of so many elements."""
    points, figures, new, left = (
        search.points,
        search.figures,
        search.used[0],
        point_below(search, u_v),
    )
    right, surprise_a = search.following[left], np.inf
    if not math.isnan(points[left, _TOP_V]):
        x, (c1, c2, c3) = u_v - points[left, U_V], _cubic(search, left, right)
        surprise_a = abs(points[left, I_A] + x * (c1 + x * (c2 + x * c3)) - i_a)
        widest_v = max(x, points[right, U_V] - u_v)
        surprise_a += SAG_PER_SLOPE * widest_v * abs(c1 + x * (2.0 * c2 + 3.0 * x * c3) - slope)
    points[new, U_V], points[new, I_A], points[new, SLOPE] = u_v, i_a, slope
    search.following[left], search.following[new], search.used[0] = new, right, new + 1
    if not u_v * i_a <= figures[BEST_W]:  # NaN ends the search.
        figures[BEST_W], figures[BEST_V] = u_v * i_a, u_v
    _judge(search, left, elements, surprise_a)
    _judge(search, new, elements, surprise_a)


@helper
def highest_stretch(
    search: Search, low_v: float, high_v: float, least_w: float, least_share: float
) -> tuple[float, float, float]:
    """The voltages around the ceiling's highest point in a range, as far as it stays above both a
    power and a share of that height. The stretch is empty if it never is above that power."""
    ceiling_w, bin_v = search.ceiling_w, search.figures[BIN_V]
    first = int(low_v / bin_v * (1.0 + _SAME_VOLTAGE))
    end = min(int(high_v / bin_v * (1.0 - _SAME_VOLTAGE)) + 1, len(ceiling_w))
    top, top_w = -1, least_w
    for index in range(first, end):
        if ceiling_w[unsigned(index)] > top_w:
            top, top_w = index, ceiling_w[unsigned(index)]
    if top < 0:
        return low_v, low_v, top_w
    low = high = top
    least_w = max(least_w, least_share * top_w)
    while low > first and ceiling_w[low - 1] > least_w:
        low -= 1
    while high + 1 < end and ceiling_w[high + 1] > least_w:
        high += 1
    return max(low * bin_v, low_v), min((high + 1) * bin_v, high_v), top_w


@helper
def next_voltage(search: Search, guesses_v: tuple[float, float]) -> float:
    """Where to solve next, or NaN at the end. The window's ends and the guesses come first.

    If the points have run out, the best power becomes NaN.
    """
    points, figures, count = search.points, search.figures, search.used[0]
    if count == MOST_POINTS or math.isnan(figures[BEST_W]):
        figures[BEST_W] = np.nan
        return np.nan
    if count < FIRST_SOLVED + 4:
        for u_v in (figures[_LOW_V], figures[_HIGH_V], guesses_v[0], guesses_v[1]):
            if figures[_LOW_V] <= u_v <= figures[_HIGH_V] and _is_new(search, u_v):
                return float(u_v)
    while True:
        left = 0
        for point in range(count):
            left = point if points[point, _BOUND_W] > points[left, _BOUND_W] else left
        if not points[left, _BOUND_W] > figures[BEST_W]:
            return np.nan
        low_v, high_v = points[left, U_V], points[search.following[left], U_V]
        least_v = _LEAST_SPLIT * (high_v - low_v)
        from_v, to_v = (
            max(low_v, (1.0 - _SAME_VOLTAGE) * figures[BEST_W] / points[left, I_A]),
            high_v,
        )
        if len(search.ceiling_w):
            from_v, to_v, top_w = highest_stretch(search, from_v, to_v, figures[BEST_W], 0.0)
            if top_w < points[left, _BOUND_W]:  # Another span may now come first.
                points[left, _BOUND_W] = top_w
                continue
        if to_v - from_v <= 4.0 * _SAME_VOLTAGE * high_v:
            points[left, _BOUND_W] = 0.0
        elif not math.isnan(points[left, _TOP_V]):
            return float(min(max(points[left, _TOP_V], low_v + least_v), high_v - least_v))
        elif from_v > low_v + least_v:
            return float(from_v)
        else:
            return float(to_v if to_v < high_v - least_v else 0.5 * (low_v + high_v))
