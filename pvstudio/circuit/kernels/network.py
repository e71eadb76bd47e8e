"""Newton's method on the node voltages of any network of tabulated elements.

Every element's current falls with its voltage, so the solution minimises a convex function
and the Jacobian is a weighted graph Laplacian. A line search on the directional derivative
then converges from any start.
"""

from collections.abc import Callable
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ...model.base import Floats, Ints
from .jit import allocating_helper, helper, kernel
from .table import cubic_of_row

Nodes = NDArray[np.uint32]

# Unsigned indices spare inner loops numba's test for negative ones.
unsigned = cast("Callable[[float], int]", np.uint64)

_MOST_ITERATIONS = 2_000

# Per element: the ends of the table segment it is in, that segment's origin and cubic, and
# the element's present current and conductance.
_FROM, _TO, _ORIGIN, _C0, _C1, _C2, _C3, CURRENT, _CONDUCTANCE = range(9)
# Per node. TANGENT is how its voltage follows the terminal voltage.
VOLTAGE, TANGENT, _SURPLUS, _STEP, _GROUNDING, _NOISE = range(6)


class Network(NamedTuple):
    """Elements between nodes. The last two nodes are the positive and negative terminals."""

    rows: Floats
    starts: Ints
    tables: Ints
    upper_nodes: Nodes
    lower_nodes: Nodes
    heights: Floats  # Each node's share of the terminal voltage in uniform light.
    bandwidth: int
    voltage_scale: float  # One module's open-circuit voltage, roughly.
    current_scale: float  # The greatest photocurrent.


class State(NamedTuple):
    nodes: Floats
    elements: Floats
    segments: Ints
    band: Floats


@allocating_helper
def new_state(network: Network) -> State:
    count = len(network.tables)
    nodes = np.zeros((6, len(network.heights)))
    for node in range(len(network.heights)):
        nodes[TANGENT, node] = network.heights[node]
    segments = np.empty(count, np.int64)
    for element in range(count):
        segments[element] = network.starts[network.tables[element]]
    band = np.zeros((len(network.heights), network.bandwidth + 1))
    return State(nodes, np.zeros((count, 9)), segments, band)


@helper
def _load(network: Network, state: State) -> None:
    """Each element's current at the present voltages, and each node's surplus of current."""
    rows, nodes, elements = network.rows, state.nodes, state.elements
    for node in range(nodes.shape[1]):
        nodes[_SURPLUS, node] = 0.0
    for e in range(len(elements)):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        u = nodes[VOLTAGE, upper] - nodes[VOLTAGE, lower]
        if not elements[e, _FROM] <= u < elements[e, _TO]:
            first = network.starts[network.tables[e]]
            last = network.starts[network.tables[e] + 1] - 1
            row = state.segments[e]
            while row > first and u < rows[row, 0]:
                row -= 1
            while row < last and u >= rows[row + 1, 0]:
                row += 1
            state.segments[e] = row
            elements[e, _ORIGIN], elements[e, _C0] = rows[row, 0], rows[row, 1]
            if row == last or u < rows[row, 0]:  # Straight on beyond either end.
                elements[e, _FROM] = rows[row, 0] if row == last else -np.inf
                elements[e, _TO] = np.inf if row == last else rows[row, 0]
                elements[e, _C1], elements[e, _C2], elements[e, _C3] = rows[row, 2], 0.0, 0.0
            else:
                elements[e, _FROM], elements[e, _TO] = rows[row, 0], rows[row + 1, 0]
                elements[e, _C1], elements[e, _C2], elements[e, _C3] = cubic_of_row(rows, row)
        x = u - elements[e, _ORIGIN]
        c1, c2, c3 = elements[e, _C1], elements[e, _C2], elements[e, _C3]
        current = elements[e, CURRENT] = elements[e, _C0] + x * (c1 + x * (c2 + x * c3))
        elements[e, _CONDUCTANCE] = max(-c1 - x * (2.0 * c2 + 3.0 * x * c3), 1e-13)
        nodes[_SURPLUS, upper] += current
        nodes[_SURPLUS, lower] -= current


@helper
def _is_settled(network: Network, state: State, tolerance: float) -> bool:
    """Whether every node's surplus is within the tolerance, or is mere rounding."""
    nodes = state.nodes
    free = nodes.shape[1] - 2
    for node in range(free):
        if not abs(nodes[_SURPLUS, node]) <= tolerance + nodes[_NOISE, node]:
            return False
    return True


@helper
def _factorise(network: Network, state: State) -> bool:
    """Find the Newton step and the tangent by LDLᵀ. Says whether the step had to be damped.

    Pivots are built as sums of positive conductances (Grassmann, Taksar and Heyman), so
    a picosiemens beside a hundred siemens loses no accuracy.
    """
    nodes, band = state.nodes, state.band
    free, reach = len(band) - 2, network.bandwidth
    for each in range(free + 2):
        nodes[_GROUNDING, each] = nodes[TANGENT, each] = nodes[_NOISE, each] = 0.0
        nodes[_STEP, each] = nodes[_SURPLUS, each] if each < free else 0.0
        for column in range(reach + 1):
            band[each, column] = 0.0
    per_volt, damped = 1.0 / network.voltage_scale, False
    for e in range(len(state.elements)):
        near = min(network.upper_nodes[e], network.lower_nodes[e])
        far = max(network.upper_nodes[e], network.lower_nodes[e])
        conductance = state.elements[e, _CONDUCTANCE]
        noise = 1e-15 * conductance * (abs(nodes[VOLTAGE, near]) + abs(nodes[VOLTAGE, far]))
        nodes[_NOISE, near] += noise
        nodes[_NOISE, far] += noise
        # On a flat stretch of its curve, an element may move about one module voltage.
        surplus = max(abs(nodes[_STEP, near]), abs(nodes[_STEP, far]))
        damped |= surplus * per_volt > conductance
        conductance = max(conductance, surplus * per_volt)
        if far < free:
            band[near, far - near] += conductance
        else:
            nodes[_GROUNDING, near] += conductance
            if far == free:
                nodes[TANGENT, near] += conductance
    one = unsigned(1)
    for done in range(free):
        node, end = unsigned(done), unsigned(min(reach, free - 1 - done) + 1)
        pivot = nodes[_GROUNDING, node]
        for offset in range(one, end):
            pivot += band[node, offset]
        inverse = band[node, 0] = 1.0 / pivot
        grounding, step = nodes[_GROUNDING, node], nodes[_STEP, node]
        tangent = nodes[TANGENT, node]
        for offset in range(one, end):
            share = band[node, offset] * inverse
            if share == 0.0:
                continue
            other = node + offset
            nodes[_GROUNDING, other] += share * grounding
            nodes[_STEP, other] += share * step
            nodes[TANGENT, other] += share * tangent
            for further in range(offset + one, end):
                band[other, further - offset] += share * band[node, further]
    for done in range(free):
        node = unsigned(free - 1 - done)
        step, tangent = nodes[_STEP, node], nodes[TANGENT, node]
        for offset in range(one, unsigned(min(reach, done) + 1)):
            step += band[node, offset] * nodes[_STEP, node + offset]
            tangent += band[node, offset] * nodes[TANGENT, node + offset]
        nodes[_STEP, node], nodes[TANGENT, node] = step * band[node, 0], tangent * band[node, 0]
    nodes[TANGENT, free], nodes[TANGENT, free + 1] = 1.0, 0.0
    return damped


@helper
def _descent(nodes: Floats) -> float:
    total = 0.0
    for node in range(nodes.shape[1] - 2):
        total += nodes[_SURPLUS, node] * nodes[_STEP, node]
    return total


@helper
def _take_step(network: Network, state: State, cautious: bool) -> None:
    """Go the whole Newton step, or as far along it as the surplus still points forwards."""
    nodes = state.nodes
    initial = _descent(nodes)
    overshoot = 0.0 if cautious else -0.3 * initial
    low, high, at_low, at_high = 0.0, 1.0, initial, 0.0
    gone, length = 0.0, 1.0
    for _ in range(40):
        for node in range(nodes.shape[1] - 2):
            nodes[VOLTAGE, node] += (length - gone) * nodes[_STEP, node]
        gone = length
        _load(network, state)
        descent = _descent(nodes)
        if descent >= overshoot and (length == 1.0 or descent <= 0.5 * initial):
            return
        if descent > 0.0:
            low, at_low = length, descent
        else:
            high, at_high = length, descent
        length = low + (high - low) * min(max(at_low / (at_low - at_high), 0.3), 0.9)


@helper
def settle(network: Network, state: State, voltage: float, tolerance: float) -> tuple[float, float]:
    """Move the terminals to `voltage`. Gives the terminal current and dI/dU."""
    nodes = state.nodes
    plus = nodes.shape[1] - 2
    move = voltage - nodes[VOLTAGE, plus]
    for node in range(plus):
        nodes[VOLTAGE, node] += move * nodes[TANGENT, node]
    nodes[VOLTAGE, plus] = voltage
    _load(network, state)
    damped = _factorise(network, state)
    iterations = 0
    while not _is_settled(network, state, tolerance):
        if iterations == _MOST_ITERATIONS:
            raise ArithmeticError("the circuit did not converge")
        if iterations > 0:
            damped = _factorise(network, state)
        _take_step(network, state, iterations > 20)
        iterations += 1
    if damped and iterations > 0:
        _factorise(network, state)
    # Weighting by the tangent cancels the first-order error of what surplus is left.
    current = slope = 0.0
    for e in range(len(state.elements)):
        share = nodes[TANGENT, network.upper_nodes[e]] - nodes[TANGENT, network.lower_nodes[e]]
        current += share * state.elements[e, CURRENT]
        slope -= share * share * state.elements[e, _CONDUCTANCE]
    return current, slope


@helper
def exact_tolerance(network: Network) -> float:
    return 1e-10 * network.current_scale


@kernel
def element_states(network: Network, voltage: float) -> Floats:
    """A row of (U, I) for each element, at the given terminal voltage."""
    state = new_state(network)
    settle(network, state, voltage, exact_tolerance(network))
    found = np.empty((len(network.tables), 2))
    for e in range(len(found)):
        upper, lower = network.upper_nodes[e], network.lower_nodes[e]
        found[e, 0] = state.nodes[VOLTAGE, upper] - state.nodes[VOLTAGE, lower]
        found[e, 1] = state.elements[e, CURRENT]
    return found
