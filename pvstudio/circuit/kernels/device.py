"""The one-diode equation with a bypass diode, turned into tables.

A table is rows of (U, I, dI/dU) with U strictly rising and I strictly falling. Every row is
exact, because the equation is explicit in the diode voltage Ud, and rows are placed so that
straight lines between them stay within a tolerance. Cubics between them are far closer.
"""

import math

import numpy as np

from ...model.base import Floats, Ints
from .jit import helper, kernel

# The columns of a device's parameter row. A bypass saturation current of 0 means no diode.
PHOTO, SATURATION, THERMAL, SERIES, SHUNT_CONDUCTANCE = 0, 1, 2, 3, 4
BREAKDOWN_CONDUCTANCE, BREAKDOWN_VOLTAGE, BREAKDOWN_EXPONENT = 5, 6, 7
BYPASS_SATURATION, BYPASS_THERMAL, BYPASS_SERIES = 8, 9, 10
D2MUTAU, BUILT_IN_VOLTAGE = 11, 12
PARAMETER_COUNT = 13

# Across every device, as in SPICE, so that each curve has an inverse.
LEAK_SIEMENS = 1e-12
# Recombination grows without end at the built-in voltage, so it is held just short of there.
_LEAST_FIELD_SHARE = 1e-9

_MOST_ROWS = 2048
_MOST_HALVINGS = 60


@helper
def _lambert_w(y: float) -> float:
    """The w for which w·exp(w) = y, to nine digits."""
    if y < 0.01:
        return y * (1.0 - y * (1.0 - y * (1.5 - y * (8.0 / 3.0 - y * 125.0 / 24.0))))
    rough = math.log(1.0 + y)
    w = rough * (1.0 - math.log(1.0 + rough) / (2.0 + rough))  # Winitzki: within 2 %.
    miss = math.log(y / w) - w
    q = 2.0 * (1.0 + w) * (1.0 + w + 2.0 * miss / 3.0)
    return w + w * miss * (q - miss) / ((1.0 + w) * (q - 2.0 * miss))  # Fritsch: fourth order.


@helper
def diode_current(
    forward: float, saturation: float, thermal: float, series: float
) -> tuple[float, float]:
    """Current and conductance of a diode with series resistance at a forward voltage."""
    exponent = (forward + saturation * series) / thermal
    if exponent < -36.0:
        return -saturation, 0.0
    total = saturation * math.exp(min(exponent, 600.0))
    if series > 0.0:
        omega = _lambert_w(total * series / thermal)
        for _ in range(4 if exponent > 600.0 else 0):  # Beyond what exp() can hold.
            omega = exponent + math.log(saturation * series / (thermal * omega))
        total = omega * thermal / series
    return total - saturation, total / (thermal + total * series)


@kernel
def bypass_currents(devices: Floats, voltages: Floats) -> Floats:
    """The current in each device's bypass diode at that device's voltage."""
    currents = np.zeros(len(devices))
    for index in range(len(devices)):
        device = devices[index]
        if device[BYPASS_SATURATION] > 0.0:
            currents[index], _ = diode_current(
                -voltages[index],
                device[BYPASS_SATURATION],
                device[BYPASS_THERMAL],
                device[BYPASS_SERIES],
            )
    return currents


@helper
def point_at(device: Floats, diode_voltage: float) -> tuple[float, float, float]:
    """U, I and dI/dU where the cells' diode has the given voltage."""
    growth = math.exp(max(diode_voltage / device[THERMAL], -100.0))
    shunt = shunt_slope = device[SHUNT_CONDUCTANCE]
    if device[BREAKDOWN_CONDUCTANCE] > 0.0:  # Bishop (1988).
        closeness = diode_voltage / device[BREAKDOWN_VOLTAGE]
        avalanche = device[BREAKDOWN_CONDUCTANCE] * (1.0 - closeness) ** -device[BREAKDOWN_EXPONENT]
        steepness = 1.0 + device[BREAKDOWN_EXPONENT] * closeness / (1.0 - closeness)
        shunt_slope += avalanche * steepness
        shunt += avalanche
    current = device[PHOTO] - device[SATURATION] * (growth - 1.0) - diode_voltage * shunt
    conductance = device[SATURATION] * growth / device[THERMAL] + shunt_slope
    if device[D2MUTAU] > 0.0:  # Merten et al. (1998).
        field = device[BUILT_IN_VOLTAGE] - diode_voltage
        least_field = _LEAST_FIELD_SHARE * device[BUILT_IN_VOLTAGE]
        recombining = device[PHOTO] * device[D2MUTAU] / max(field, least_field)
        current -= recombining
        conductance += recombining / field if field > least_field else 0.0
    conductance /= 1.0 + conductance * device[SERIES]
    voltage = diode_voltage - current * device[SERIES]
    if device[BYPASS_SATURATION] > 0.0:
        bypass_current, bypass_conductance = diode_current(
            -voltage, device[BYPASS_SATURATION], device[BYPASS_THERMAL], device[BYPASS_SERIES]
        )
        current += bypass_current
        conductance += bypass_conductance
    return voltage, current - LEAK_SIEMENS * voltage, -conductance - LEAK_SIEMENS


@helper
def diode_voltage_range(
    device: Floats, current_limit: float, voltage_limit: float
) -> tuple[float, float]:
    """Diode voltages between which the device reaches the limits in both directions."""
    lowest = -voltage_limit
    if device[BYPASS_SATURATION] > 0.0:
        junction = device[BYPASS_THERMAL] * math.log1p(current_limit / device[BYPASS_SATURATION])
        lowest = max(lowest, -junction - current_limit * device[BYPASS_SERIES])
    if device[BREAKDOWN_CONDUCTANCE] > 0.0:
        lowest = max(lowest, device[BREAKDOWN_VOLTAGE] * (1.0 - 1e-12))
    highest = device[THERMAL] * math.log1p((device[PHOTO] + current_limit) / device[SATURATION])
    return lowest, highest


@helper
def _tabulate_one(
    device: Floats,
    current_limit: float,
    voltage_limit: float,
    tolerance: float,
    rows: Floats,
    waiting: Floats,
) -> int:
    """Fill `rows` from left to right, halving each step until its chord fits. Gives the count."""
    left, highest = diode_voltage_range(device, current_limit, voltage_limit)
    u, i, slope = point_at(device, left)
    rows[0, 0], rows[0, 1], rows[0, 2] = u, i, slope
    count = 1
    # Zero is always a row, so that a black device passes exactly through the origin.
    for depth, right in enumerate((highest, 0.0)):
        waiting[depth, 0] = right
        waiting[depth, 1], waiting[depth, 2], waiting[depth, 3] = point_at(device, right)
    depth = 1
    open_voltage = min(
        device[THERMAL] * math.log1p(device[PHOTO] / device[SATURATION]),
        device[PHOTO] / (device[SHUNT_CONDUCTANCE] + LEAK_SIEMENS),
    )
    least_voltage = 0.6 * open_voltage + 1e-3 * device[THERMAL]
    for _ in range(4 * len(rows)):
        if depth < 0 or i <= -current_limit or count == len(rows):
            return count
        right, next_u, next_i = waiting[depth, 0], waiting[depth, 1], waiting[depth, 2]
        next_slope = waiting[depth, 3]
        width, fall = next_u - u, next_i - i
        if next_i > current_limit:
            count = 0  # Nothing to the left of this point is ever reached.
        elif depth < _MOST_HALVINGS and width > 0.0:
            miss = 0.25 * max(abs(slope * width - fall), abs(next_slope * width - fall))
            voltage = max(min(abs(u), abs(next_u)), least_voltage)
            allowed = tolerance * (min(abs(i), abs(next_i)) - fall / width * voltage)
            # The second test keeps a steep chord from hiding a corner.
            if miss > allowed or miss > tolerance * abs(i) + 0.15 * abs(fall):
                depth += 1
                middle = waiting[depth, 0] = 0.5 * (left + right)
                waiting[depth, 1], waiting[depth, 2], waiting[depth, 3] = point_at(device, middle)
                continue
        left = right
        depth -= 1
        if count == 0 or (width > 0.0 and fall < 0.0):
            u, i, slope = next_u, next_i, next_slope
            rows[count, 0], rows[count, 1], rows[count, 2] = u, i, slope
            count += 1
    return 0


@kernel
def tabulate(
    devices: Floats, current_limit: float, voltage_limit: float, tolerance: float
) -> tuple[Floats, Ints]:
    """All devices' tables end to end, and where each one starts (and the last one ends)."""
    starts = np.zeros(len(devices) + 1, np.int64)
    rows = np.empty((128 * len(devices) + _MOST_ROWS, 3))
    waiting = np.empty((_MOST_HALVINGS + 1, 4))
    for index in range(len(devices)):
        start = starts[index]
        if start + _MOST_ROWS > len(rows):
            filled, rows = rows, np.empty((2 * len(rows), 3))
            for row in range(start):
                for column in range(3):
                    rows[row, column] = filled[row, column]
        room = rows[start : start + _MOST_ROWS]
        count = _tabulate_one(
            devices[index], current_limit, voltage_limit, tolerance, room, waiting
        )
        if count < 2 or count == _MOST_ROWS:
            raise ArithmeticError("a module's curve could not be tabulated")
        starts[index + 1] = start + count
    return rows[: starts[-1]], starts
