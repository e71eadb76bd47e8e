"""Nodal analysis of any network of tabulated elements, by Newton's method.

By Kirchhoff's current law, the residual r, the sum of the currents into a node, is zero at every
node but the terminals. A Newton step Δv of the node voltages solves

    G·Δv = r

where G is the nodal conductance matrix of the elements' g = −dI/dU. Every g is positive, so G is
positive definite, and r is the downhill gradient of a convex function, Φ = −Σ ∫ I dU. A line
search along Δv therefore converges from any start.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.base import Floats, Ints
from .failures import ConvergenceError
from .jit import allocating_helper, helper, kernel, unsigned
from .table import I_A, SLOPE, U_V, cubic_of_row

Nodes = NDArray[np.uint32]

_LEAST_SIEMENS = 1e-13  # Keeps g positive where a cubic is level. A tenth of every device's leak.
_ROUNDING = 1e-15  # The relative error of a voltage: a few roundings.

# The sizes in this block are chosen by trial.
_TIGHT_TOLERANCE = 1e-10  # Of the greatest photocurrent, for a node's residual.
_MOST_ITERATIONS = 2_000
_MOST_LINE_STEPS = 40
# The line search ends where the descent, r·Δv, is between these shares of its first value.
_OVERSHOOT, _ENOUGH_DESCENT = -0.3, 0.5
_ITERATIONS_WITH_OVERSHOOT = 20  # Without overshoot, every step is sure to lower Φ.
_LEAST_OF_BRACKET, _MOST_OF_BRACKET = 0.3, 0.9  # Where its next try may lie.

# The columns of `State.elements`. Between the first two voltages an element's current is
# c0 + c1·x + c2·x² + c3·x³, with x = U − origin. The last two are its present I and g.
_FROM_V, _TO_V, _ORIGIN_V, _C0, _C1, _C2, _C3, _CURRENT_A, _G_SIEMENS, _ELEMENT_COLUMNS = range(10)
# The rows of `State.nodes`.
VOLTAGE_V = 0
_TANGENT = 1  # dv/dU: how the node's voltage follows the terminal voltage.
_RESIDUAL_A = 2
_STEP_V = 3
_TO_TERMINALS_SIEMENS = 4  # The conductance from the node to both terminals.
_ROUNDING_A = 5  # The residual that the rounding of the voltages can cause.
_NODE_ROWS = 6
# `State.band[n, k]` is the conductance from node n to node n + k. The column k = 0 holds this:
_INVERSE_PIVOT = 0


class Network(NamedTuple):
    """Elements between nodes. The last two nodes are the positive and negative terminals."""

    rows: Floats
    starts: Ints
    tables: Ints  # For each element, the number of its table.
    upper_nodes: Nodes  # For each element, the node at its positive end.
    lower_nodes: Nodes
    voltage_shares: Floats  # Each node's share of the terminal voltage in uniform light.
    bandwidth: int  # The most by which an element's nodes differ, leaving out the terminals.
    voltage_scale_v: float  # One module's open-circuit voltage, roughly.
    current_scale_a: float  # The greatest photocurrent.


class State(NamedTuple):
    """The last solution, from which the next one starts."""

    nodes: Floats
    elements: Floats
    segments: Ints  # For each element, the row of its table that it was last at.
    band: Floats


@allocating_helper
def new_state(network: Network) -> State:
    count, node_count = len(network.tables), len(network.voltage_shares)
    nodes = np.zeros((_NODE_ROWS, node_count))
    for node in range(node_count):
        nodes[_TANGENT, node] = network.voltage_shares[node]
    segments = np.empty(count, np.int64)
    for element in range(count):
        segments[element] = network.starts[network.tables[element]]
    band = np.zeros((node_count, network.bandwidth + 1))
    return State(nodes, np.zeros((count, _ELEMENT_COLUMNS)), segments, band)


@helper
def _evaluate(network: Network, state: State) -> None:
    """Each element's I and g at the present voltages, and each node's residual."""
    rows, nodes, elements = network.rows, state.nodes, state.elements
    for node in range(nodes.shape[1]):
        nodes[_RESIDUAL_A, node] = 0.0
    for e in range(len(elements)):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        u_v = nodes[VOLTAGE_V, upper] - nodes[VOLTAGE_V, lower]
        if not elements[e, _FROM_V] <= u_v < elements[e, _TO_V]:
            first = network.starts[network.tables[e]]
            last = network.starts[network.tables[e] + 1] - 1
            row = state.segments[e]
            while row > first and u_v < rows[row, U_V]:
                row -= 1
            while row < last and u_v >= rows[row + 1, U_V]:
                row += 1
            state.segments[e] = row
            elements[e, _ORIGIN_V], elements[e, _C0] = rows[row, U_V], rows[row, I_A]
            if row == last or u_v < rows[row, U_V]:  # Straight on beyond either end.
                elements[e, _FROM_V] = rows[row, U_V] if row == last else -np.inf
                elements[e, _TO_V] = np.inf if row == last else rows[row, U_V]
                elements[e, _C1], elements[e, _C2], elements[e, _C3] = rows[row, SLOPE], 0.0, 0.0
            else:
                elements[e, _FROM_V], elements[e, _TO_V] = rows[row, U_V], rows[row + 1, U_V]
                elements[e, _C1], elements[e, _C2], elements[e, _C3] = cubic_of_row(rows, row)
        x = u_v - elements[e, _ORIGIN_V]
        c1, c2, c3 = elements[e, _C1], elements[e, _C2], elements[e, _C3]
        i_a = elements[e, _CURRENT_A] = elements[e, _C0] + x * (c1 + x * (c2 + x * c3))
        elements[e, _G_SIEMENS] = max(-c1 - x * (2.0 * c2 + 3.0 * x * c3), _LEAST_SIEMENS)
        nodes[_RESIDUAL_A, upper] += i_a
        nodes[_RESIDUAL_A, lower] -= i_a


@helper
def _has_converged(nodes: Floats, tolerance_a: float) -> bool:
    """Whether every node's residual is within the tolerance, or is mere rounding."""
    for node in range(nodes.shape[1] - 2):
        if not abs(nodes[_RESIDUAL_A, node]) <= tolerance_a + nodes[_ROUNDING_A, node]:
            return False
    return True


@helper
def _newton_step(network: Network, state: State) -> bool:
    """Find the step and the tangent. Says whether any g was raised, to damp the step.

    Their rows first hold the right-hand sides: the residual, and each node's conductance to the
    positive terminal.
    """
    nodes, band = state.nodes, state.band
    free = len(band) - 2  # The count of unknown nodes, and so the positive terminal's number.
    for node in range(free + 2):
        nodes[_TO_TERMINALS_SIEMENS, node] = nodes[_TANGENT, node] = nodes[_ROUNDING_A, node] = 0.0
        nodes[_STEP_V, node] = nodes[_RESIDUAL_A, node] if node < free else 0.0
        for offset in range(network.bandwidth + 1):
            band[node, offset] = 0.0
    per_volt, damped = 1.0 / network.voltage_scale_v, False
    for e in range(len(state.elements)):
        near = min(network.upper_nodes[e], network.lower_nodes[e])
        far = max(network.upper_nodes[e], network.lower_nodes[e])
        g_siemens = state.elements[e, _G_SIEMENS]
        rounding_a = (
            _ROUNDING * g_siemens * (abs(nodes[VOLTAGE_V, near]) + abs(nodes[VOLTAGE_V, far]))
        )
        nodes[_ROUNDING_A, near] += rounding_a
        nodes[_ROUNDING_A, far] += rounding_a
        # On a flat stretch of its curve, an element may move about one module voltage.
        residual_a = max(abs(nodes[_STEP_V, near]), abs(nodes[_STEP_V, far]))
        damped |= residual_a * per_volt > g_siemens
        g_siemens = max(g_siemens, residual_a * per_volt)
        if far < free:
            band[near, far - near] += g_siemens
        else:
            nodes[_TO_TERMINALS_SIEMENS, near] += g_siemens
            if far == free:
                nodes[_TANGENT, near] += g_siemens
    _solve_banded(nodes, band, network.bandwidth)
    return damped


@helper
def _solve_banded(nodes: Floats, band: Floats, bandwidth: int) -> None:
    """Gaussian elimination (LDLᵀ) in place, for the step and the tangent at once.

    Each pivot is the sum of the conductances that still leave its node, as in the method of
    Grassmann, Taksar and Heyman (1985). Nothing is subtracted, so a picosiemens beside a hundred
    siemens loses no accuracy.
    """
    free, one = len(band) - 2, unsigned(1)
    for done in range(free):
        node, end = unsigned(done), unsigned(min(bandwidth, free - 1 - done) + 1)
        pivot = nodes[_TO_TERMINALS_SIEMENS, node]
        for offset in range(one, end):
            pivot += band[node, offset]
        inverse = band[node, _INVERSE_PIVOT] = 1.0 / pivot
        to_terminals = nodes[_TO_TERMINALS_SIEMENS, node]
        step, tangent = nodes[_STEP_V, node], nodes[_TANGENT, node]
        for offset in range(one, end):
            share = band[node, offset] * inverse
            if share == 0.0:
                continue
            other = node + offset
            nodes[_TO_TERMINALS_SIEMENS, other] += share * to_terminals
            nodes[_STEP_V, other] += share * step
            nodes[_TANGENT, other] += share * tangent
            for further in range(offset + one, end):
                band[other, further - offset] += share * band[node, further]
    for done in range(free):  # Back substitution.
        node = unsigned(free - 1 - done)
        step, tangent = nodes[_STEP_V, node], nodes[_TANGENT, node]
        for offset in range(one, unsigned(min(bandwidth, done) + 1)):
            step += band[node, offset] * nodes[_STEP_V, node + offset]
            tangent += band[node, offset] * nodes[_TANGENT, node + offset]
        inverse = band[node, _INVERSE_PIVOT]
        nodes[_STEP_V, node], nodes[_TANGENT, node] = step * inverse, tangent * inverse
    nodes[_TANGENT, free], nodes[_TANGENT, free + 1] = 1.0, 0.0


@helper
def _descent_w(nodes: Floats) -> float:
    """r·Δv: how fast Φ falls along the step."""
    total_w = 0.0
    for node in range(nodes.shape[1] - 2):
        total_w += nodes[_RESIDUAL_A, node] * nodes[_STEP_V, node]
    return total_w


@helper
def _line_search(network: Network, state: State, may_overshoot: bool) -> None:
    """Go the whole Newton step, or else about as far as Φ falls, found by false position."""
    nodes = state.nodes
    first_w = _descent_w(nodes)
    least_w = _OVERSHOOT * first_w if may_overshoot else 0.0
    low, high, at_low_w, at_high_w = 0.0, 1.0, first_w, 0.0
    gone, length = 0.0, 1.0  # In shares of the step.
    for _ in range(_MOST_LINE_STEPS):
        for node in range(nodes.shape[1] - 2):
            nodes[VOLTAGE_V, node] += (length - gone) * nodes[_STEP_V, node]
        gone = length
        _evaluate(network, state)
        descent_w = _descent_w(nodes)
        if descent_w >= least_w and (length == 1.0 or descent_w <= _ENOUGH_DESCENT * first_w):
            return
        if descent_w > 0.0:
            low, at_low_w = length, descent_w
        else:
            high, at_high_w = length, descent_w
        share = at_low_w / (at_low_w - at_high_w)
        length = low + (high - low) * min(max(share, _LEAST_OF_BRACKET), _MOST_OF_BRACKET)


@helper
def solve_at(network: Network, state: State, u_v: float, tolerance_a: float) -> tuple[float, float]:
    """The terminal current and dI/dU at the terminal voltage `u_v`.

    The first guess follows the last solution's tangent. With s, an element's share of a change in
    the terminal voltage, I = Σ s·I_element and dI/dU = −Σ s²·g. Unlike the plain sum of the
    currents at a terminal, this cancels the first-order error of the residuals that are left.
    """
    nodes = state.nodes
    plus = nodes.shape[1] - 2
    move_v = u_v - nodes[VOLTAGE_V, plus]
    for node in range(plus):
        nodes[VOLTAGE_V, node] += move_v * nodes[_TANGENT, node]
    nodes[VOLTAGE_V, plus] = u_v
    _evaluate(network, state)
    damped = _newton_step(network, state)
    iterations = 0
    while not _has_converged(nodes, tolerance_a):
        if iterations == _MOST_ITERATIONS:
            raise ConvergenceError
        if iterations > 0:
            damped = _newton_step(network, state)
        _line_search(network, state, iterations <= _ITERATIONS_WITH_OVERSHOOT)
        iterations += 1
    if damped and iterations > 0:  # Damping has bent the tangent.
        _newton_step(network, state)
    i_a = slope = 0.0
    for e in range(len(state.elements)):
        share = nodes[_TANGENT, network.upper_nodes[e]] - nodes[_TANGENT, network.lower_nodes[e]]
        i_a += share * state.elements[e, _CURRENT_A]
        slope -= share * share * state.elements[e, _G_SIEMENS]
    return i_a, slope


@helper
def tight_tolerance_a(network: Network) -> float:
    return _TIGHT_TOLERANCE * network.current_scale_a


@kernel
def element_states(network: Network, u_v: float) -> Floats:
    """A row of (U, I) for each element, at the given terminal voltage."""
    state = new_state(network)
    solve_at(network, state, u_v, tight_tolerance_a(network))
    found = np.empty((len(network.tables), 2))
    for e in range(len(found)):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        found[e, U_V] = state.nodes[VOLTAGE_V, upper] - state.nodes[VOLTAGE_V, lower]
        found[e, I_A] = state.elements[e, _CURRENT_A]
    return found
