"""The tables of many devices, each begun from the rows of a similar one.

Searching for the places of a table's rows costs more than working them out. So a device that is
like an earlier one, its leader, starts from the same places: those where the bypass diode carries
the same current, and those that are as far from open circuit. Only the places are borrowed. The
rows are exact, and every chord is tested and halved as in any table.
"""

import math

import numpy as np

from ...model.base import Floats, Ints
from .device import (
    BYPASS_SATURATION_A,
    BYPASS_SERIES_OHM,
    BYPASS_THERMAL_V,
    LEAK_SIEMENS,
    MOST_HALVINGS,
    MOST_ROWS,
    PHOTOCURRENT_A,
    SATURATION_A,
    SERIES_OHM,
    THERMAL_V,
    WAITING_COLUMNS,
    bypass_current,
    cells_at,
    diode_voltage_range,
    fill_gaps,
    growth_at,
    point_at,
    put_point,
    tabulate_one,
)
from .failures import TabulationError
from .jit import helper, kernel, unsigned
from .table import COLUMN_COUNT, I_A, U_V

_USUAL_ROWS = 96  # Only a first guess of the room that a table needs.
# These three are chosen by trial.
_MOST_RATIO = 1.3  # Between the photocurrents of two that are alike, and their thermal voltages.
_LEAST_BYPASS_EXPONENT = -8.0  # Below that, a row's place has little to do with the bypass diode.
_LEAST_STEP = 1e-6  # Of the thermal voltage.
# Of its thermal voltage: so far, a diode's tangent errs by under 10⁻⁹ of its current.
_MOST_TANGENT = 4e-5

# The columns of a leader's places: Ud/a and exp(Ud/a), and the bypass diode's Ud/a and I + I0.
_CELL_EXPONENT, _GROWTH, _BYPASS_EXPONENT, _BYPASS_TOTAL_A, _PLACE_COLUMNS = range(5)


@helper
def _is_like(device: Floats, leader: Floats) -> bool:
    """Black devices are like no other."""
    for column in (PHOTOCURRENT_A, THERMAL_V):
        if not 1.0 / _MOST_RATIO < device[column] / leader[column] < _MOST_RATIO:
            return False
    return bool(device[BYPASS_SATURATION_A] == leader[BYPASS_SATURATION_A])


@helper
def _put_places(leader: Floats, rows: Floats, places: Floats) -> None:
    for row in range(len(rows)):
        u_v, bypass_a, exponent = rows[row, U_V], 0.0, -np.inf
        if leader[BYPASS_SATURATION_A] > 0.0:
            bypass_a, _ = bypass_current(leader, u_v)
            exponent = -(u_v + bypass_a * leader[BYPASS_SERIES_OHM]) / leader[BYPASS_THERMAL_V]
        diode_v = u_v + (rows[row, I_A] - bypass_a) * leader[SERIES_OHM]
        places[row, _CELL_EXPONENT] = diode_v / leader[THERMAL_V]
        places[row, _GROWTH] = growth_at(leader, diode_v)
        places[row, _BYPASS_EXPONENT] = exponent
        places[row, _BYPASS_TOTAL_A] = leader[BYPASS_SATURATION_A] * math.exp(exponent)


@helper
def _put_points(
    device: Floats, leader: Floats, places: Floats, range_v: tuple[float, float], waiting: Floats
) -> int:
    """The device's own points at those places and at both ends. Gives the depth of the last.

    The bypass diode's U is explicit in its current, which spares the Lambert W. The cells are
    nearly linear there, so their Ud for that U is nearly known, and its tangent makes up the rest.
    """
    (lowest_v, highest_v), thermal_v, depth = range_v, device[THERMAL_V], 0
    put_point(waiting, depth, highest_v, point_at(device, highest_v))
    ratio = 1.0 + device[PHOTOCURRENT_A] / device[SATURATION_A]  # Of exp(Ud/a) at open circuit.
    ratio /= 1.0 + leader[PHOTOCURRENT_A] / leader[SATURATION_A]
    shift, last_v = math.log(ratio), highest_v
    zero_v, _, zero_siemens = cells_at(device, 0.0, 1.0)
    diode_per_volt = 1.0 - zero_siemens * device[SERIES_OHM]  # dUd/dU
    bypass_v, bypass_ohm = device[BYPASS_THERMAL_V], device[BYPASS_SERIES_OHM]
    for done in range(2, len(places) + 1):
        row = unsigned(len(places) - done)
        exponent, total_a = places[row, _BYPASS_EXPONENT], places[row, _BYPASS_TOTAL_A]
        bypass_a = total_a - device[BYPASS_SATURATION_A]
        wanted_v = -exponent * bypass_v - bypass_a * bypass_ohm
        is_bypassed, cell_exponent = exponent > _LEAST_BYPASS_EXPONENT, places[row, _CELL_EXPONENT]
        if is_bypassed:
            diode_v = (wanted_v - zero_v) * diode_per_volt
            growth = growth_at(device, diode_v)
        elif cell_exponent > _LEAST_STEP:
            diode_v, growth = thermal_v * (cell_exponent + shift), places[row, _GROWTH] * ratio
        else:
            diode_v, growth = thermal_v * cell_exponent, places[row, _GROWTH]
        if not min(diode_v - lowest_v, last_v - diode_v) > _LEAST_STEP * thermal_v:
            continue
        u_v, i_a, g_siemens = cells_at(device, diode_v, growth)
        bypass_siemens = 0.0
        if is_bypassed and abs(u_v - wanted_v) <= _MOST_TANGENT * bypass_v:
            bypass_siemens = total_a / (bypass_v + total_a * bypass_ohm)
            bypass_a -= bypass_siemens * (u_v - wanted_v)
        elif device[BYPASS_SATURATION_A] > 0.0:
            bypass_a, bypass_siemens = bypass_current(device, u_v)
        i_a, g_siemens = i_a + bypass_a - LEAK_SIEMENS * u_v, g_siemens + bypass_siemens
        depth, last_v = depth + 1, diode_v
        put_point(waiting, depth, diode_v, (u_v, i_a, -g_siemens - LEAK_SIEMENS))
    put_point(waiting, depth + 1, lowest_v, point_at(device, lowest_v))
    return depth + 1


@kernel
def tabulate(
    devices: Floats, limit_a: float, limit_v: float, tolerance: float
) -> tuple[Floats, Ints]:
    """All devices' tables end to end, and where each one starts (and the last one ends).

    A table reaches from I = `limit_a`, or from U = −`limit_v`, to I = −`limit_a`.
    It is quickest if the devices are sorted by their light.
    """
    starts, limits = np.zeros(len(devices) + 1, np.int64), (limit_a, limit_a, limit_v)
    rows = np.empty((_USUAL_ROWS * len(devices) + MOST_ROWS, COLUMN_COUNT))
    waiting = np.empty((MOST_ROWS + MOST_HALVINGS, WAITING_COLUMNS))
    places, leader = np.empty((MOST_ROWS, _PLACE_COLUMNS)), 0
    for index in range(len(devices)):
        device, start = devices[index], starts[index]
        if start + MOST_ROWS > len(rows):
            filled, rows = rows, np.empty((2 * len(rows), COLUMN_COUNT))
            for row in range(start):
                for column in range(COLUMN_COUNT):
                    rows[row, column] = filled[row, column]
        room = rows[start : start + MOST_ROWS]
        if index > 0 and _is_like(device, devices[leader]):
            led = rows[starts[leader] : starts[leader + 1]]
            if index == leader + 1:
                _put_places(devices[leader], led, places)
            range_v = diode_voltage_range(device, limit_a, limit_v)
            depth = _put_points(device, devices[leader], places[: len(led)], range_v, waiting)
            count = fill_gaps(device, limits, tolerance, room, waiting, depth)
        else:
            leader, count = index, tabulate_one(device, limits, tolerance, room, waiting)
        if count < 2 or count == MOST_ROWS:
            raise TabulationError
        starts[index + 1] = start + count
    return rows[: starts[-1]], starts
