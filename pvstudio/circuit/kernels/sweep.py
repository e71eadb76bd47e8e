"""Walking a network along its curve: the whole table, and exact peaks and end points."""

import numpy as np

from ...model.base import Bools, Floats
from .jit import helper, kernel
from .network import VOLTAGE, Network, State, exact_tolerance, new_state, settle

_MOST_HALVINGS = 12
_SWEEP_TOLERANCE = 1e-3  # Of the current at a node; the terminal current errs by its square.
_BEND_TOLERANCE = 1.5e-3
_TURN_TOLERANCE = 2e-4  # Where P(U) may turn, since that decides what is a peak.


@helper
def _needs_halving(left: Floats, right: Floats, negligible: float) -> bool:
    width = right[0] - left[0]
    chord = (right[1] - left[1]) / width
    miss = 0.25 * width * max(abs(left[2] - chord), abs(right[2] - chord))
    current = max(0.5 * (left[1] + right[1]), 0.0)
    may_rise = left[1] + left[0] * max(left[2], right[2], chord) > 0.0
    may_fall = right[1] + right[0] * min(left[2], right[2], chord) < 0.0
    tolerance = _TURN_TOLERANCE if may_rise and may_fall else _BEND_TOLERANCE
    return bool(miss > negligible + tolerance * (current - 0.1 * chord * right[0]))


@kernel
def sweep(network: Network, step: float, highest: float, stop: Bools) -> Floats:
    """The table from short circuit to just past open circuit; cut short if `stop[0]` is set."""
    state = new_state(network)
    voltages = state.nodes[VOLTAGE]
    rows = np.empty((int(64 * highest / step) + 4096, 3))
    # Solved points that lie ahead, with their node voltages, wait until the gap is filled.
    waiting = np.empty((_MOST_HALVINGS + 1, 3))
    waiting_voltages = np.empty((_MOST_HALVINGS + 1, len(voltages)))
    least = exact_tolerance(network)
    rows[0, 0] = 0.0
    rows[0, 1], rows[0, 2] = settle(network, state, 0.0, least)
    count, depth = 1, -1
    # Behind a blocking diode the last nanoamperes still take tenths of a volt to vanish.
    while rows[count - 1, 1] > (least if rows[count - 1, 0] > highest else 0.0) and not stop[0]:
        if count == len(rows):
            raise ArithmeticError("the curve never reached open circuit")
        last = rows[count - 1]
        if depth < 0:
            voltage = last[0] + step
        elif depth < _MOST_HALVINGS and _needs_halving(last, waiting[depth], 100 * least):
            voltage = 0.5 * (last[0] + waiting[depth, 0])
        else:
            rows[count, 0], rows[count, 1] = waiting[depth, 0], waiting[depth, 1]
            rows[count, 2] = waiting[depth, 2]
            for node in range(len(voltages)):
                voltages[node] = waiting_voltages[depth, node]
            count, depth = count + 1, depth - 1
            continue
        depth += 1
        scale = min(last[1], network.current_scale)
        looseness = _SWEEP_TOLERANCE * 0.4**depth  # Or the noise would ask for more halving.
        current, slope = settle(network, state, voltage, max(looseness * scale, least))
        if current < 0.2 * scale:  # The tolerance was too loose for so small a current.
            tolerance = max(looseness * abs(current), least)
            current, slope = settle(network, state, voltage, tolerance)
        waiting[depth, 0], waiting[depth, 1], waiting[depth, 2] = voltage, current, slope
        for node in range(len(voltages)):
            waiting_voltages[depth, node] = voltages[node]
    return rows[:count]


@helper
def _peak_near(network: Network, state: State, voltage: float) -> tuple[float, float]:
    """Climb to where dP/dU changes sign, then close in by the secant rule."""
    low, high = -np.inf, np.inf
    last_voltage = last_rise = best_voltage = best_current = 0.0
    stride = 2e-3 * voltage
    for attempt in range(80):
        current, slope = settle(network, state, voltage, 100.0 * exact_tolerance(network))
        if attempt == 0 or voltage * current >= best_voltage * best_current:
            best_voltage, best_current = voltage, current
        rise = current + voltage * slope
        low, high = (voltage, high) if rise > 0.0 else (low, voltage)
        if abs(rise) <= 1e-5 * current or high - low <= 1e-7 * voltage:
            break
        ahead = voltage - rise * (voltage - last_voltage) / (rise - last_rise)
        last_voltage, last_rise = voltage, rise
        if high - low < np.inf:
            voltage = ahead if low < ahead < high and attempt % 4 != 3 else 0.5 * (low + high)
        else:
            voltage += stride if rise > 0.0 else -stride
            stride *= 2.0
    return best_voltage, best_current


@helper
def _open_circuit(network: Network, state: State, low: float, high: float) -> float:
    least, voltage = exact_tolerance(network), 0.5 * (low + high)
    for _ in range(60):
        current, slope = settle(network, state, voltage, least)
        low, high = (voltage, high) if current > 0.0 else (low, voltage)
        step = -current / slope
        if abs(step) <= 1e-6 * voltage or high - low <= 1e-6 * voltage:
            return min(max(voltage + step, low), high)
        voltage = voltage + step if low < voltage + step < high else 0.5 * (low + high)
    return voltage


@kernel
def highest_peak(network: Network, voltages: Floats) -> tuple[float, float]:
    """U and I of the highest among the exact peaks near the given voltages."""
    state = new_state(network)
    best_voltage = best_current = 0.0
    for start in voltages:
        voltage, current = _peak_near(network, state, start)
        if voltage * current > best_voltage * best_current:
            best_voltage, best_current = voltage, current
    return best_voltage, best_current


@kernel
def end_points(network: Network, low: float, high: float) -> tuple[float, float]:
    """The exact short-circuit current, and the open-circuit voltage within low…high."""
    short_current, _ = settle(network, new_state(network), 0.0, 100.0 * exact_tolerance(network))
    return short_current, _open_circuit(network, new_state(network), low, high)
