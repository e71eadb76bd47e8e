"""Following a network along its curve: the whole table, and exact peaks and end points.

This is continuation in the terminal voltage: each point starts from the solution before it.
"""

import numpy as np

from ...model.base import Bools, Floats
from .failures import OpenCircuitError
from .jit import helper, kernel
from .network import TANGENT, VOLTAGE_V, Network, State, new_state, solve_at, tight_tolerance_a
from .table import COLUMN_COUNT, I_A, SAG_PER_SLOPE, SLOPE, U_V

_Point = tuple[float, float, float]  # U, I and dP/dU.
_DP_DU = 2

# All sizes in this file are chosen by trial.
_NEGLIGIBLE = 100.0  # Times the tight tolerance: a current that no result needs.
_FAINT = 1e6  # Times the same: a current beside which that one is not negligible.

_MOST_HALVINGS = 12
_MOST_ROWS_PER_STEP, _SPARE_ROWS = 64, 4096
_SAG_TOLERANCE = 1.5e-3  # Of the current: how far the curve may lie from a chord.
_TURN_SAG_TOLERANCE = 2e-4  # The same where P(U) may turn, since that decides what is a peak.
_VOLTAGE_WEIGHT = 0.1  # A chord may also err in U, by this share of those tolerances.
_RESIDUAL_TOLERANCE = 1e-3  # Of the current, at a node. The terminal current errs by its square.
_TIGHTER_PER_HALVING = 0.4  # Or the error of the points would ask for more halving.
_SOLVE_AGAIN_BELOW = 0.2  # Of the current for which the tolerance was chosen.

# Any point this close to the highest could be the global peak, given the curve's own error.
_RIVAL_MARGIN = 8e-4
_FIRST_STRIDE = 1e-4  # Of the voltage, in the search for a bracket around a peak.
_MOST_PEAK_STEPS = 80
_BISECT_EVERY = 4  # The secant method alone can creep.
_PEAK_SLOPE_TOLERANCE = 1e-5  # dP/dU over I.
_PEAK_BRACKET_TOLERANCE = 1e-7  # Of the voltage.

_ADDED_UOC_MARGIN = 2e-3  # How far the Uoc of a sum of tables may be off.
_MOST_UOC_STEPS = 60
_UOC_TOLERANCE = 1e-6  # Of the voltage.


@helper
def _needs_halving(left: Floats, right: Floats, negligible_a: float) -> bool:
    """Whether the curve may lie too far from the chord between two rows."""
    width_v = right[U_V] - left[U_V]
    chord = (right[I_A] - left[I_A]) / width_v
    sag_a = SAG_PER_SLOPE * width_v * max(abs(left[SLOPE] - chord), abs(right[SLOPE] - chord))
    i_a = max(0.5 * (left[I_A] + right[I_A]), 0.0)
    # dP/dU = I + U·dI/dU, with the flattest and the steepest of the three slopes.
    may_rise = left[I_A] + left[U_V] * max(left[SLOPE], right[SLOPE], chord) > 0.0
    may_fall = right[I_A] + right[U_V] * min(left[SLOPE], right[SLOPE], chord) < 0.0
    tolerance = _TURN_SAG_TOLERANCE if may_rise and may_fall else _SAG_TOLERANCE
    return bool(sag_a > negligible_a + tolerance * (i_a - _VOLTAGE_WEIGHT * chord * right[U_V]))


@kernel
def sweep(network: Network, step_v: float, rough_uoc_v: float, stop: Bools) -> Floats:
    """The table from short circuit to just past open circuit; cut short if `stop[0]` is set.

    Each step is halved until its chord fits.
    """
    state = new_state(network)
    nodes_v, tangent = state.nodes[VOLTAGE_V], state.nodes[TANGENT]
    rows = np.empty((int(_MOST_ROWS_PER_STEP * rough_uoc_v / step_v) + _SPARE_ROWS, COLUMN_COUNT))
    # Solved points that lie ahead, with their nodes' states, wait until the gap is filled.
    waiting = np.empty((_MOST_HALVINGS + 1, COLUMN_COUNT))
    waiting_nodes_v = np.empty((_MOST_HALVINGS + 1, len(nodes_v)))
    waiting_tangent = np.empty((_MOST_HALVINGS + 1, len(nodes_v)))
    tight_a = tight_tolerance_a(network)
    rows[0, U_V] = 0.0
    rows[0, I_A], rows[0, SLOPE] = solve_at(network, state, 0.0, tight_a)
    count, depth = 1, -1
    while not stop[0]:
        last = rows[count - 1]
        # Behind a blocking diode the last nanoamperes still take tenths of a volt to vanish.
        if not last[I_A] > (tight_a if last[U_V] > rough_uoc_v else 0.0):
            break
        if count == len(rows):
            raise OpenCircuitError
        if depth < 0:
            u_v = last[U_V] + step_v
        elif depth < _MOST_HALVINGS and _needs_halving(last, waiting[depth], _NEGLIGIBLE * tight_a):
            u_v = 0.5 * (last[U_V] + waiting[depth, U_V])
        else:
            for column in range(COLUMN_COUNT):
                rows[count, column] = waiting[depth, column]
            for node in range(len(nodes_v)):
                nodes_v[node] = waiting_nodes_v[depth, node]
                tangent[node] = waiting_tangent[depth, node]
            count, depth = count + 1, depth - 1
            continue
        depth += 1
        scale_a = min(last[I_A], network.current_scale_a)
        tolerance = _RESIDUAL_TOLERANCE * _TIGHTER_PER_HALVING**depth
        i_a, slope = solve_at(network, state, u_v, max(tolerance * scale_a, tight_a))
        if i_a < _SOLVE_AGAIN_BELOW * scale_a:
            i_a, slope = solve_at(network, state, u_v, max(tolerance * abs(i_a), tight_a))
        waiting[depth, U_V], waiting[depth, I_A], waiting[depth, SLOPE] = u_v, i_a, slope
        for node in range(len(nodes_v)):
            waiting_nodes_v[depth, node] = nodes_v[node]
            waiting_tangent[depth, node] = tangent[node]
    return rows[:count]


@helper
def _top_between_v(left: _Point, right: _Point) -> float:
    """Where Hermite's cubic of P(U) through two points has its peak, or 0 if that is not between.

    Their slopes alone do not tell, since a valley can lie there too.
    """
    width_v, first, last = right[U_V] - left[U_V], left[_DP_DU], right[_DP_DU]
    chord = (right[U_V] * right[I_A] - left[U_V] * left[I_A]) / width_v
    # dP/dU = first + b·t + a·t², for t from 0 to 1.
    a, b = 3.0 * (first + last) - 6.0 * chord, 6.0 * chord - 4.0 * first - 2.0 * last
    t = 2.0 * first / (np.sqrt(b * b - 4.0 * a * first) - b)
    return left[U_V] + t * width_v if 0.0 <= t <= 1.0 else 0.0


@helper
def _peak_near(
    network: Network, state: State, u_v: float, tolerance_a: float
) -> tuple[float, float]:
    """U and I where dP/dU = I + U·dI/dU is zero.

    Strides that double find a bracket, and the secant method closes in on the zero.
    """
    low_v, high_v = -np.inf, np.inf
    last_v = last_dp_du = best_v = best_a = 0.0
    stride_v = _FIRST_STRIDE * u_v
    for step in range(_MOST_PEAK_STEPS):
        i_a, slope = solve_at(network, state, u_v, tolerance_a)
        if step == 0 or u_v * i_a >= best_v * best_a:
            best_v, best_a = u_v, i_a
        dp_du = i_a + u_v * slope
        low_v, high_v = (u_v, high_v) if dp_du > 0.0 else (low_v, u_v)
        is_level = abs(dp_du) <= _PEAK_SLOPE_TOLERANCE * i_a
        if is_level or high_v - low_v <= _PEAK_BRACKET_TOLERANCE * u_v:
            break
        secant_v = u_v - dp_du * (u_v - last_v) / (dp_du - last_dp_du)
        last_v, last_dp_du = u_v, dp_du
        if high_v - low_v < np.inf:
            must_bisect = (step + 1) % _BISECT_EVERY == 0 or not low_v < secant_v < high_v
            u_v = 0.5 * (low_v + high_v) if must_bisect else secant_v
        else:
            u_v += stride_v if dp_du > 0.0 else -stride_v
            stride_v *= 2.0
    return best_v, best_a


@kernel
def highest_peak(network: Network, voltages_v: Floats, powers_w: Floats) -> tuple[float, float]:
    """U and I of the highest exact peak, from the points of a curve that is nearly right.

    Every point that could be the highest is solved, and every peak between or beside those.
    """
    state, most_w, last_index = new_state(network), 0.0, len(powers_w) - 1
    tight_a = tight_tolerance_a(network)
    for p_w in powers_w:
        most_w = max(most_w, p_w)
    least_w, best_v, best_a, point = (1.0 - _RIVAL_MARGIN) * most_w, 0.0, 0.0, (0.0, 0.0, 0.0)
    for index in range(len(powers_w)):
        if powers_w[index] <= least_w:
            continue
        u_v = voltages_v[index]
        tolerance_a = tight_a if most_w / u_v < _FAINT * tight_a else _NEGLIGIBLE * tight_a
        i_a, slope = solve_at(network, state, u_v, tolerance_a)
        last, point = point, (u_v, i_a, i_a + u_v * slope)
        if u_v * i_a > best_v * best_a:
            best_v, best_a = u_v, i_a
        is_first = index == 0 or powers_w[index - 1] <= least_w
        is_last = index == last_index or powers_w[index + 1] <= least_w
        between_v = 0.0 if is_first else _top_between_v(last, point)
        leads_out = is_last if point[_DP_DU] > 0.0 else is_first
        for start_v in (between_v, u_v if leads_out else 0.0):
            if start_v > 0.0:
                u_v, i_a = _peak_near(network, state, start_v, tolerance_a)
                if u_v * i_a > best_v * best_a:
                    best_v, best_a = u_v, i_a
    return best_v, best_a


@kernel
def end_points(network: Network, table: Floats, is_swept: bool) -> tuple[float, float]:
    """The exact Isc and Uoc, from the network's table. That of a sweep has exact rows.

    Uoc is found by Newton's method. A step that would leave the bracket is replaced by bisection.
    As a helper of its own, that would be slow to compile.
    """
    tight_a = tight_tolerance_a(network)
    if is_swept:
        i_sc_a, low_v, high_v = table[0, I_A], table[-2, U_V], table[-1, U_V]
    else:
        i_sc_a, _ = solve_at(network, new_state(network), 0.0, tight_a)
        row = 0
        while row < len(table) - 2 and table[row + 1, I_A] > 0.0:
            row += 1
        share = min(max(table[row, I_A] / (table[row, I_A] - table[row + 1, I_A]), 0.0), 1.0)
        near_v = table[row, U_V] + share * (table[row + 1, U_V] - table[row, U_V])
        low_v, high_v = near_v * (1.0 - _ADDED_UOC_MARGIN), near_v * (1.0 + _ADDED_UOC_MARGIN)
    state, u_v = new_state(network), 0.5 * (low_v + high_v)
    for _step in range(_MOST_UOC_STEPS):
        i_a, slope = solve_at(network, state, u_v, tight_a)
        low_v, high_v = (u_v, high_v) if i_a > 0.0 else (low_v, u_v)
        step_v = -i_a / slope
        if abs(step_v) <= _UOC_TOLERANCE * u_v or high_v - low_v <= _UOC_TOLERANCE * u_v:
            return i_sc_a, min(max(u_v + step_v, low_v), high_v)
        u_v = u_v + step_v if low_v < u_v + step_v < high_v else 0.5 * (low_v + high_v)
    return i_sc_a, u_v
