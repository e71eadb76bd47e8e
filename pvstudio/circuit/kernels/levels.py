"""Modules whose cells have a few levels of light, each reduced to one table.

This is the circuit of `circuit/cells.py`, for many modules at once. Each level is tabulated once,
as if all of the module's cells had it, and a chain takes its share of that table's voltage.
"""

import math

import numpy as np

from ...model.base import Floats, Ints
from .device import (
    BYPASS_SATURATION_A,
    BYPASS_SERIES_OHM,
    BYPASS_THERMAL_V,
    MOST_HALVINGS,
    MOST_ROWS,
    PARAMETER_COUNT,
    PHOTOCURRENT_A,
    SATURATION_A,
    SERIES_OHM,
    THERMAL_V,
    WAITING_COLUMNS,
    tabulate_one,
)
from .failures import TabulationError
from .jit import allocating_helper, helper, kernel
from .smooth import added, end_to_end, exchanged, in_series
from .table import COLUMN_COUNT, I_A, SLOPE, U_V

LEVEL_STEPS = 100  # Cells within 1 % of the module's brightest from each other may share a level.
DIODE_OK, DIODE_OPEN, DIODE_SHORT = range(3)
_VOLTAGE_MARGIN = 1.05
_SAME_DIODE = 3e-3  # Bypass diodes within 1 K of each other share a table: it moves by about 1 mV.

_Limits = tuple[float, float, float]  # As `tabulate_one` takes them.
_Tolerances = tuple[float, float]  # Of a table, and of a sum.
_Room = tuple[Floats, Floats]


@kernel
def levels_of(light_w_m2: Floats) -> tuple[Floats, Ints, Ints]:
    """For [module, cell]: all levels end to end, from each module's darkest, where each module's
    begin, and each cell's level within its module. A level is the mean of its cells."""
    count, cells = light_w_m2.shape
    levels_w_m2 = np.empty(count * min(cells, LEVEL_STEPS + 1))
    starts, level_of = np.zeros(count + 1, np.int64), np.zeros((count, cells), np.int64)
    sums, numbers = np.zeros(LEVEL_STEPS + 1), np.zeros(LEVEL_STEPS + 1, np.int64)
    for module in range(count):
        own, end, least, most, total = light_w_m2[module], starts[module], np.inf, 0.0, 0.0
        for value in own:
            least, most, total = min(least, value), max(most, value), total + value
        if (most - least) * LEVEL_STEPS <= most:
            levels_w_m2[end], starts[module + 1] = most if least == most else total / cells, end + 1
            continue
        for step in range(LEVEL_STEPS + 1):
            sums[step] = numbers[step] = 0
        for cell in range(cells):
            step = level_of[module, cell] = int((own[cell] - least) / most * LEVEL_STEPS)
            sums[step], numbers[step] = sums[step] + own[cell], numbers[step] + 1
        for step in range(LEVEL_STEPS + 1):
            if numbers[step]:
                levels_w_m2[end] = sums[step] / numbers[step]
                numbers[step], end = end - starts[module], end + 1
        for cell in range(cells):
            level_of[module, cell] = numbers[level_of[module, cell]]
        starts[module + 1] = end
    return levels_w_m2[: starts[-1]], starts, level_of


@allocating_helper
def _table_of(device: Floats, limits: _Limits, tolerances: _Tolerances, room: _Room) -> Floats:
    count = tabulate_one(device, limits, tolerances[0], room[0], room[1])
    if count < 2 or count == MOST_ROWS:
        raise TabulationError
    return room[0][:count].copy()


@helper
def _scale(table: Floats, u_scale: float, i_scale: float) -> None:
    for row in range(len(table)):
        table[row, U_V] *= u_scale
        table[row, I_A] *= i_scale
        table[row, SLOPE] *= i_scale / u_scale


@allocating_helper
def _diode_table(
    module: Floats, diodes: int, limits: _Limits, tolerances: _Tolerances, room: _Room
) -> Floats:
    """One bypass diode, as `tables.diode_table` makes it: a black cell, mirrored."""
    device = np.zeros(PARAMETER_COUNT)
    device[SATURATION_A] = module[BYPASS_SATURATION_A]
    device[THERMAL_V] = module[BYPASS_THERMAL_V] / diodes
    device[SERIES_OHM] = module[BYPASS_SERIES_OHM] / diodes
    table = _table_of(device, limits, tolerances, room)[::-1].copy()
    _scale(table, -1.0, -1.0)
    return table


@allocating_helper
def _chains(
    levels: Floats,
    shares: Floats,
    drop_v: float,
    limits: _Limits,
    tolerances: _Tolerances,
    room: _Room,
) -> list[Floats]:
    """Each chain as U(I). `shares` is [chain, level], of the module's cells in series.

    A cell blocks no more than its chain and a bypass diode's `drop_v` give, so the darkest in a
    chain limits its current. The brighter levels' tables then end early, which saves most rows.
    """
    top = levels[-1]
    open_v = top[THERMAL_V] * math.log1p(top[PHOTOCURRENT_A] / top[SATURATION_A])
    chains, device = [room[0][:0] for _ in range(len(shares))], np.empty(PARAMETER_COUNT)
    for level in range(len(levels)):
        most_a = reverse_v = 0.0
        for chain in range(len(shares)):
            if shares[chain, level] > 0.0:
                most_a = max(most_a, chains[chain][-1, U_V] if len(chains[chain]) else limits[0])
                rest = 0.0
                for brighter in range(level + 1, len(levels)):
                    rest += shares[chain, brighter]
                blocked_v = min(_VOLTAGE_MARGIN * (rest * open_v + drop_v), limits[2])
                reverse_v = max(reverse_v, blocked_v / shares[chain, level])
        for column in range(PARAMETER_COUNT):
            device[column] = levels[level, column]
        device[BYPASS_SATURATION_A] = 0.0
        table = _table_of(device, (most_a, limits[1], reverse_v), tolerances, room)
        for chain in range(len(shares)):
            if shares[chain, level] > 0.0:
                run = exchanged(table, shares[chain, level])
                chains[chain] = (
                    added(chains[chain], run, tolerances[1]) if len(chains[chain]) else run
                )
    return chains


@kernel
def tabulate_levels(
    devices: Floats,
    starts: Ints,
    level_of: Ints,
    chain_of: Ints,
    diodes: Ints,
    is_plain: bool,
    limits: tuple[float, float],
    tolerances: _Tolerances,
) -> tuple[Floats, Ints]:
    """A table for each module. `devices` has its levels as whole modules with their diodes.

    `chain_of` numbers each cell's chain, group by group, and `diodes` has each group's state,
    not all of which are shorted. A plain module with one level is one device.
    """
    (limit_a, limit_v), cells, chains = limits, len(chain_of), chain_of[-1] + 1
    halves, is_bypassed = chains // len(diodes), True
    for state in diodes:
        is_bypassed &= state != DIODE_OPEN
    cell_a = (2 * halves - 1) * limit_a  # One half can drive its current through the other.
    room = np.empty((MOST_ROWS, COLUMN_COUNT)), np.empty((MOST_HALVINGS + 1, WAITING_COLUMNS))
    found, diode, thermal_v = [], room[0], 0.0
    for module in range(len(level_of)):
        own = devices[starts[module] : starts[module + 1]]
        if is_plain and len(own) == 1:
            found.append(_table_of(own[0], (limit_a, limit_a, limit_v), tolerances, room))
            continue
        shares = np.zeros((chains, len(own)))
        if abs(own[0, BYPASS_THERMAL_V] - thermal_v) > _SAME_DIODE * thermal_v:
            thermal_v = own[0, BYPASS_THERMAL_V]
            diode = _diode_table(own[0], len(diodes), (limit_a, limit_a, limit_v), tolerances, room)
        for cell in range(cells):
            shares[chain_of[cell], level_of[module, cell]] += halves / cells
        drop_v = -diode[0, U_V] if is_bypassed else np.inf
        parts, groups = (
            _chains(own, shares, drop_v, (cell_a, cell_a, limit_v), tolerances, room),
            [],
        )
        for group, state in enumerate(diodes):
            if state != DIODE_SHORT:
                table = exchanged(parts[halves * group], 1.0)
                if halves > 1:
                    table = added(table, exchanged(parts[2 * group + 1], 1.0), tolerances[1])
                    _scale(table, 1.0, 0.5)
                groups.append(added(table, diode, tolerances[1]) if state == DIODE_OK else table)
        found.append(in_series(groups, tolerances[1]))
    return end_to_end(found)
