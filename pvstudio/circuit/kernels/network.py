"""Nodal analysis of any network of tabulated elements, by Newton's method.

By Kirchhoff's current law, the residual r, the sum of the currents into a node, is zero at every
node but the terminals. A Newton step Δv of the node voltages solves

    G·Δv = r

where G is the nodal conductance matrix of the elements' g = −dI/dU.

Whole steps are tried first. As in SPICE, an element that a step would drive far up a steep part
of its curve is held back, and its tangent there stands in for it. That takes few steps, but is not
sure to end. The second way is: every g is positive, so G is positive definite, and r is the
downhill gradient of a convex function, Φ = −Σ ∫ I dU. A line search along Δv therefore converges
from any start.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .failures import ConvergenceError
from .jit import allocating_helper, helper, inlined_helper, kernel
from .reading import ACROSS_V, CURRENT_A, G_SIEMENS, Reading, new_reading, read_tables
from .star_mesh import Elimination, Indices, solve_linear
from .table import I_A, U_V

_ROUNDING = 1e-15  # The relative error of a voltage: a few roundings.
# The sizes in this block are chosen by trial.
_TIGHT_TOLERANCE = 1e-10  # Of the greatest photocurrent, for a node's residual.
_MOST_WHOLE_STEPS = 40
_STEPS_BEFORE_ROUNDING = 3  # Only then is it worth asking whether a residual is mere rounding.
_MOST_TRIES = 20_000
_MOST_LINE_STEPS = 40
# The line search ends where the descent, r·Δv, is between these shares of its first value.
_OVERSHOOT, _ENOUGH_DESCENT = -0.3, 0.5
_TRIES_WITH_OVERSHOOT = 100  # Without overshoot, every step is sure to lower Φ.
_LEAST_OF_BRACKET, _MOST_OF_BRACKET = 0.3, 0.9  # Where its next try may lie.

# The rows of `State.nodes`.
VOLTAGE_V = 0
TANGENT = 1  # dv/dU: how the node's voltage follows the terminal voltage.
_RESIDUAL_A = 2
_STEP_V = 3
_ROUNDING_A = 4  # The residual that the rounding of the voltages can cause.
_NODE_ROWS = 5


class Network(NamedTuple):
    """Elements between nodes. The last two nodes are the positive and negative terminals."""

    rows: Floats
    starts: Ints
    tables: Ints  # For each element, the number of its table.
    upper_nodes: Indices  # For each element, the node at its positive end.
    lower_nodes: Indices
    voltage_shares: Floats  # Each node's share of the terminal voltage in uniform light.
    elimination: Elimination
    voltage_scale_v: float  # One module's open-circuit voltage, roughly.
    current_scale_a: float  # The greatest photocurrent.


class State(NamedTuple):
    """The last solution, from which the next one starts."""

    nodes: Floats
    links: Floats
    reading: Reading


@allocating_helper
def new_state(network: Network) -> State:
    node_count = len(network.voltage_shares)
    nodes = np.zeros((_NODE_ROWS, node_count))
    for node in range(node_count):
        nodes[TANGENT, node] = network.voltage_shares[node]
    links = np.empty(len(network.elimination.far_nodes))
    return State(nodes, links, new_reading(network.starts, network.tables))


@inlined_helper
def _evaluate(network: Network, state: State, may_hold: bool) -> bool:
    """Each element's I and g, and each node's residual. Says whether any element was held back."""
    # The loops are apart, so that no element waits for the one before.
    nodes, elements, size = state.nodes, state.reading.elements, len(network.tables)
    for e in range(size):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        elements[ACROSS_V, e] = nodes[VOLTAGE_V, upper] - nodes[VOLTAGE_V, lower]
    is_held = read_tables((network.rows, network.starts, network.tables), state.reading, may_hold)
    for node in range(nodes.shape[1]):
        nodes[_RESIDUAL_A, node] = 0.0
    for e in range(size):
        nodes[_RESIDUAL_A, network.upper_nodes[e]] += elements[CURRENT_A, e]
    for e in range(size):
        nodes[_RESIDUAL_A, network.lower_nodes[e]] -= elements[CURRENT_A, e]
    return is_held


@inlined_helper
def _has_converged(network: Network, state: State, tolerance_a: float, steps: int) -> bool:
    """Whether every node's residual is within the tolerance, or is mere rounding."""
    nodes, faults = state.nodes, 0
    if steps < _STEPS_BEFORE_ROUNDING:
        for node in range(nodes.shape[1] - 2):
            faults += not abs(nodes[_RESIDUAL_A, node]) <= tolerance_a
        return faults == 0
    for node in range(nodes.shape[1]):
        nodes[_ROUNDING_A, node] = 0.0
    for e in range(len(network.tables)):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        size_v = abs(nodes[VOLTAGE_V, upper]) + abs(nodes[VOLTAGE_V, lower])
        rounding_a = _ROUNDING * state.reading.elements[G_SIEMENS, e] * size_v
        nodes[_ROUNDING_A, upper] += rounding_a
        nodes[_ROUNDING_A, lower] += rounding_a
    for node in range(nodes.shape[1] - 2):
        faults += not abs(nodes[_RESIDUAL_A, node]) <= tolerance_a + nodes[_ROUNDING_A, node]
    return faults == 0


@inlined_helper
def _newton_step(network: Network, state: State, is_damped: bool) -> None:
    """Find the step and the tangent."""
    nodes, links, element_links = state.nodes, state.links, network.elimination.element_links
    inner = nodes.shape[1] - 2
    for link in range(len(links)):
        links[link] = 0.0
    for node in range(inner):
        nodes[_STEP_V, node] = nodes[_RESIDUAL_A, node]
    nodes[_STEP_V, inner] = nodes[_STEP_V, inner + 1] = 0.0
    for e in range(len(network.tables)):
        g_siemens = state.reading.elements[G_SIEMENS, e]
        if is_damped:  # On a flat stretch of its curve, an element may move about one Uoc.
            upper, lower = network.upper_nodes[e], network.lower_nodes[e]
            residual_a = max(abs(nodes[_STEP_V, upper]), abs(nodes[_STEP_V, lower]))
            g_siemens = max(g_siemens, residual_a / network.voltage_scale_v)
        links[element_links[e]] += g_siemens
    solve_linear(network.elimination, links, nodes[_STEP_V], nodes[TANGENT])


@helper
def _descent_w(nodes: Floats) -> float:
    """r·Δv: how fast Φ falls along the step."""
    total_w = 0.0
    for node in range(nodes.shape[1] - 2):
        total_w += nodes[_RESIDUAL_A, node] * nodes[_STEP_V, node]
    return total_w


class _Search(NamedTuple):
    """Along a Newton step, in shares of it. The descent is r·Δv."""

    length: float
    tries: int
    first_w: float
    low: float
    at_low_w: float
    high: float
    at_high_w: float


@helper
def _searched(search: _Search, descent_w: float, may_overshoot: bool) -> _Search:
    """Stay after the whole step, or about as far as Φ falls. Else go on by false position."""
    length, tries, first_w, low, at_low_w, high, at_high_w = search
    least_w = _OVERSHOOT * first_w if may_overshoot else 0.0
    is_enough = descent_w >= least_w and (tries == 0 or descent_w <= _ENOUGH_DESCENT * first_w)
    if is_enough or tries == _MOST_LINE_STEPS:
        return search
    if descent_w > 0.0:
        low, at_low_w = length, descent_w
    else:
        high, at_high_w = length, descent_w
    share = min(max(at_low_w / (at_low_w - at_high_w), _LEAST_OF_BRACKET), _MOST_OF_BRACKET)
    return _Search(low + (high - low) * share, tries + 1, first_w, low, at_low_w, high, at_high_w)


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
        nodes[VOLTAGE_V, node] += move_v * nodes[TANGENT, node]
    nodes[VOLTAGE_V, plus] = u_v
    # Whole steps and line searches share one loop, since each inlined copy is slow to compile.
    search = _Search(1.0, 0, 0.0, 0.0, 0.0, 1.0, 0.0)
    for tries in range(_MOST_TRIES):
        is_whole, share = tries < _MOST_WHOLE_STEPS, 0.0
        if tries == _MOST_WHOLE_STEPS:  # They may have gone far astray.
            for node in range(plus):
                nodes[VOLTAGE_V, node] = u_v * network.voltage_shares[node]
        is_held = _evaluate(network, state, is_whole)
        if tries > _MOST_WHOLE_STEPS:
            further = _searched(search, _descent_w(nodes), tries < _TRIES_WITH_OVERSHOOT)
            share, search = further.length - search.length, further
        if share == 0.0:
            is_done = not is_held and _has_converged(network, state, tolerance_a, tries)
            if is_done and is_whole and tries > 0:  # The last tangent will do.
                break
            _newton_step(network, state, not (is_whole or is_done))
            if is_done:
                break
            share, first_w = 1.0, 0.0 if is_whole else _descent_w(nodes)
            search = _Search(share, 0, first_w, 0.0, first_w, 1.0, 0.0)
        for node in range(plus):
            nodes[VOLTAGE_V, node] += share * nodes[_STEP_V, node]
    else:
        raise ConvergenceError
    i_a = slope = 0.0
    for e in range(len(network.tables)):
        share = nodes[TANGENT, network.upper_nodes[e]] - nodes[TANGENT, network.lower_nodes[e]]
        i_a += share * state.reading.elements[CURRENT_A, e]
        slope -= share * share * state.reading.elements[G_SIEMENS, e]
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
        found[e, I_A] = state.reading.elements[CURRENT_A, e]
    return found
