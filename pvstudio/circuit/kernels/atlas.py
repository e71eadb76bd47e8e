"""The global peak alone, for many states of light, from tables that all states share.

At a fixed voltage a module's current is nearly linear in irradiance, so a few levels of light
on one voltage grid describe it at any light. Modules in parallel add rows of that atlas.
Groups in series add their voltages on a grid of currents: each corner of a curve adds one
hinge to a running sum, so the cost does not depend on how fine that grid is.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .jit import helper, kernel
from .network import unsigned
from .table import cubic_of_row

_MOST_POINTS = 4400  # From −Isc to Isc in the finest steps.
_CURRENT_STEP = 1.6e-3  # Of the current at which a chain is expected to peak.
_COARSEST_STEP = 3e-3  # Of the current at which it does.
_VOLTAGE_STEP = 2.5e-3
_ALIKE = 6e-3
# How far below its first peak each chain's curve is drawn, in turn.
_FLOORS = (0.8, 0.0, -1.0)

# Per chain: the first current of its grid, the step, the count, and where its peaks can be.
_FIRST, _STEP, _COUNT, _PEAK_CURRENT = range(4)


class Atlas(NamedTuple):
    """Chains in parallel, each of groups in series, each of modules in parallel."""

    voltages: Floats  # Falling, so that currents rise.
    currents: Floats  # [family, level, voltage]
    landmarks: Floats  # [family, level]: the current at its peak, and Isc.
    powers: Floats  # [family, finer level]: a module's peak on these straight lines, and truly.
    brightest: float
    families: Ints  # For each module, chain by chain and group by group.
    chains: int
    group_size: int
    apart: bool  # Whether each chain has its own tracker.
    diode: Floats  # A blocking diode's saturation current, thermal voltage and resistance.


@kernel
def currents_at(rows: Floats, starts: Ints, voltages: Floats) -> Floats:
    """Each table's current at the given falling voltages."""
    currents = np.empty((len(starts) - 1, len(voltages)))
    for table in range(len(starts) - 1):
        row = starts[table + 1] - 1
        for index, voltage in enumerate(voltages):
            while row > starts[table] and rows[row, 0] > voltage:
                row -= 1
            x, c1, c2, c3 = voltage - rows[row, 0], rows[row, 2], 0.0, 0.0
            if x >= 0.0 and row < starts[table + 1] - 1:
                c1, c2, c3 = cubic_of_row(rows, row)
            currents[table, index] = rows[row, 1] + x * (c1 + x * (c2 + x * c3))
    return currents


@helper
def _level(light: float, brightest: float, levels: int) -> tuple[int, float]:
    position = light * ((levels - 1) / brightest)
    level = min(int(position), levels - 2)
    return unsigned(level), position - level


@helper
def _plan_chain(atlas: Atlas, light: Floats, first: int, floor: float, plan: Floats) -> None:
    """Choose the grid of currents on which the chain's peaks must lie."""
    lowest, highest = np.inf, 0.0
    for group in range(first, first + len(light) // atlas.chains, atlas.group_size):
        peak = short = 0.0
        for module in range(group, group + atlas.group_size):
            marks = atlas.landmarks[atlas.families[module]]
            level, share = _level(light[module], atlas.brightest, len(marks))
            peak += marks[level, 0] + share * (marks[level + 1, 0] - marks[level, 0])
            short += marks[level, 1] + share * (marks[level + 1, 1] - marks[level, 1])
        lowest, highest = min(lowest, peak), max(highest, short)
    highest = max(highest, 1e-9) * 1.002
    plan[_FIRST] = floor * (lowest if floor > 0.0 else highest)
    plan[_STEP] = _CURRENT_STEP * max(lowest, 0.3 * highest)
    plan[_COUNT] = int((highest - plan[_FIRST]) / plan[_STEP]) + 2
    plan[_PEAK_CURRENT] = lowest


@helper
def _add_hinges(
    voltages: Floats,
    low: Floats,
    high: Floats,
    share: float,
    copies: float,
    plan: Floats,
    hint: int,
    hinges: Floats,
) -> int:
    """Add one group's U(I), whose currents lie `share` of the way from `low` to `high`."""
    per_step, first, end = 1.0 / plan[_STEP], plan[_FIRST], plan[_COUNT] - 1.0
    of_low, of_high, offset = (1.0 - share) * per_step, share * per_step, first * per_step
    last, corner = len(voltages) - 1, hint
    while corner > 0 and of_low * low[corner] + of_high * high[corner] > offset:
        corner -= 1
    while corner < last - 1 and of_low * low[corner + 1] + of_high * high[corner + 1] <= offset:
        corner += 1
    at, voltage = of_low * low[corner] + of_high * high[corner] - offset, voltages[corner]
    slope, point = 0.0, unsigned(0)
    hinges[0, 0] += copies * voltage
    for ahead in range(unsigned(corner + 1), unsigned(last + 1)):
        next_at = max(of_low * low[ahead] + of_high * high[ahead] - offset, at + 1e-7)
        next_slope = copies * (voltages[ahead] - voltage) / (next_at - at)
        hinges[point, 0] -= (next_slope - slope) * at
        hinges[point, 1] += next_slope - slope
        if next_at >= end:
            break
        at, voltage, slope = next_at, voltages[ahead], next_slope
        point = unsigned(int(at) + 1)
    return corner


@helper
def _draw_chain(
    atlas: Atlas,
    light: Floats,
    first: int,
    plan: Floats,
    hinges: Floats,
    total: Floats,
    curve: Floats,
) -> None:
    """Fill `curve` with the chain's voltage at each current of its grid."""
    count, levels, hint = int(plan[_COUNT]), atlas.currents.shape[1], len(atlas.voltages) // 3
    for point in range(count):
        hinges[point, 0] = hinges[point, 1] = 0.0
    module, end = first, first + len(light) // atlas.chains
    while module < end:
        if atlas.group_size == 1:
            # Neighbours in nearly the same light count as copies of one at their mean.
            own, family, copies, summed = light[module], atlas.families[module], 0.0, 0.0
            while module < end and atlas.families[module] == family:
                if abs(light[module] - own) > _ALIKE * own:
                    break
                module, copies, summed = module + 1, copies + 1.0, summed + light[module]
            level, share = _level(summed / copies, atlas.brightest, levels)
            low, high = atlas.currents[family, level], atlas.currents[family, level + 1]
            hint = _add_hinges(atlas.voltages, low, high, share, copies, plan, hint, hinges)
            continue
        for index in range(len(total)):
            total[index] = 0.0
        for _ in range(atlas.group_size):
            level, share = _level(light[module], atlas.brightest, levels)
            family, module = atlas.families[module], module + 1
            low, high = atlas.currents[family, level], atlas.currents[family, level + 1]
            for index in range(len(total)):
                total[index] += low[index] + share * (high[index] - low[index])
        hint = _add_hinges(atlas.voltages, total, total, 0.0, np.float64(1.0), plan, hint, hinges)
    offset = slope = 0.0
    for point in range(count):
        offset += hinges[point, 0]
        slope += hinges[point, 1]
        curve[point] = offset + slope * point
    if atlas.diode[0] > 0.0:
        for point in range(count):
            current = max(plan[_FIRST] + point * plan[_STEP], 0.0)
            drop = atlas.diode[1] * math.log1p(current / atlas.diode[0])
            curve[point] -= drop + current * atlas.diode[2]


@helper
def _chain_peak(plan: Floats, curve: Floats) -> float:
    """NaN if the grid was not fit for it."""
    best, best_current, first, step = 0.0, np.inf, plan[_FIRST], plan[_STEP]
    for point in range(int(plan[_COUNT])):
        current = first + point * step
        if current * curve[point] > best:
            best, best_current = current * curve[point], current
    rises = plan[_FIRST] <= 0.0 or plan[_FIRST] * curve[0] < (plan[_FIRST] + plan[_STEP]) * curve[1]
    return best if best > 0.0 and rises and plan[_STEP] < _COARSEST_STEP * best_current else np.nan


@helper
def _parallel_peak(plans: Floats, curves: Floats, is_blocked: bool, total: Floats) -> float:
    """NaN if the peak may lie where a chain was not drawn, or its grid was too coarse."""
    top, drawn, steps = 0.0, np.inf, 0.0
    for chain in range(len(plans)):
        plan = plans[chain]
        point = max(int((0.97 * plan[_PEAK_CURRENT] - plan[_FIRST]) / plan[_STEP]), 0)
        top, steps = max(top, curves[chain, point]), steps + plan[_STEP]
        if not (is_blocked and plan[_FIRST] <= 0.0):
            drawn = min(drawn, curves[chain, 0])
    step, count = _VOLTAGE_STEP * top, int(1.0 / _VOLTAGE_STEP)
    if not step > 0.0:
        return np.nan
    most_current = best = best_voltage = 0.0
    for chain in range(len(plans)):
        most_current += plans[chain, _FIRST] + plans[chain, _COUNT] * plans[chain, _STEP]
        plans[chain, _PEAK_CURRENT] = 0.0  # From here on: how far along its curve the walk is.
    # Downwards a block at a time, until even the greatest current could not beat the best.
    for block in range(0, count, 32):
        if (top - block * step) * most_current < best:
            break
        for index in range(32):
            total[index] = 0.0
        for chain in range(len(plans)):
            plan, curve = plans[chain], curves[chain]
            point, last, one = (
                unsigned(plan[_PEAK_CURRENT]),
                unsigned(plan[_COUNT] - 2.0),
                unsigned(1),
            )
            least = 0.0 if is_blocked else -np.inf
            for index in range(32):
                voltage = top - (block + index) * step
                while point < last and curve[point + one] > voltage:
                    point += one
                # Above the drawn part this is the tangent, which can only overstate the power.
                along = (curve[point] - voltage) / (curve[point] - curve[point + one])
                total[index] += max(plan[_FIRST] + (point + along) * plan[_STEP], least)
            plan[_PEAK_CURRENT] = point
        for index in range(32):
            voltage = top - (block + index) * step
            if voltage * total[index] > best:
                best, best_voltage = voltage * total[index], voltage
    is_sure = 0.2 * top < best_voltage <= drawn and best_voltage < top
    return best if is_sure and steps * best_voltage < _COARSEST_STEP * best else np.nan


@kernel
def global_peaks(atlas: Atlas, lights: Floats) -> Floats:
    """For each row of light: the array's peak power, or NaN, and the sum of its modules'."""
    found = np.empty((len(lights), 2))
    plans, curves = np.empty((atlas.chains, 4)), np.empty((atlas.chains, _MOST_POINTS))
    hinges, total = np.empty((_MOST_POINTS, 2)), np.empty(max(len(atlas.voltages), 32))
    length, row = lights.shape[1] // atlas.chains, total[: len(atlas.voltages)]
    for state in range(len(lights)):
        light, drawn, modules, peak = lights[state], 0.0, 0.0, np.nan
        for module in range(len(light)):
            powers = atlas.powers[atlas.families[module]]
            level, share = _level(light[module], atlas.brightest, len(powers))
            drawn += powers[level, 0] + share * (powers[level + 1, 0] - powers[level, 0])
            modules += powers[level, 1] + share * (powers[level + 1, 1] - powers[level, 1])
        for floor in _FLOORS:
            if not math.isnan(peak) or (floor < 0.0 and atlas.diode[0] > 0.0):
                break
            peak = 0.0
            for chain in range(atlas.chains):
                plan, curve = plans[chain], curves[chain]
                _plan_chain(atlas, light, chain * length, floor, plan)
                _draw_chain(atlas, light, chain * length, plan, hinges, row, curve)
                if atlas.apart or atlas.chains == 1:
                    peak += _chain_peak(plan, curve)
            if not atlas.apart and atlas.chains > 1:
                peak = _parallel_peak(plans, curves, atlas.diode[0] > 0.0, total)
        # The straight lines cost the array about what they cost its modules.
        found[state, 0], found[state, 1] = peak * modules / drawn, modules
    return found
