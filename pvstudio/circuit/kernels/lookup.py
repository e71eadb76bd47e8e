"""The global peak alone, for many states of light, from one look-up table that all states share.

At a fixed voltage a module's current is nearly linear in irradiance, so a few levels of light
on one voltage grid describe it at any light, by linear interpolation.

The array is chains in parallel, each of groups in series, each of modules in parallel. Modules
in parallel add their currents on the voltage grid. Groups in series add their voltages on an
even grid of currents. A group's U(I) is straight lines, and so a sum of hinge functions:

    U(I) = U₀ + Σ Δslope_k · max(I − I_k, 0)

Each corner k is entered once, at the first grid point after it, and one running sum then gives
the whole chain. So the cost for each group does not depend on how fine that grid is.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .jit import helper, kernel, unsigned
from .table import I_A, SLOPE, U_V, cubic_of_row

# The sizes in this block are chosen by trial. The tests hold the result against whole solves.
_CURRENT_STEP = 1.6e-3  # Of the weakest group's Impp, near which the chain's first peak is.
_LEAST_IMPP_OF_ISC = 0.3  # That Impp counts as at least this share of the strongest group's Isc.
_ISC_MARGIN = 1.002  # The grid ends a little beyond that Isc.
_COARSEST_STEP = 3e-3  # Of the current at the peak that was found. A coarser grid gives NaN.
_VOLTAGE_STEP = 2.5e-3  # Of the voltage at which the search over parallel chains starts.
_START_OF_IMPP = 0.97  # It starts where the last chain falls to this share of that Impp.
_LOWEST_PEAK_OF_START = 0.2  # At a lower voltage its steps are too coarse, which gives NaN.
_SEARCH_BLOCK = 32  # The voltages that it tries before it asks whether to go on.
_SAME_LIGHT = 6e-3  # Neighbours in a chain whose light differs by less count as equally lit.
# Where the grid of currents starts, until the peak is sure: at this share of the weakest group's
# Impp, then at 0 A, and then at −Isc, for a chain that the others drive backwards.
_GRID_STARTS = (0.8, 0.0, -1.0)

# From −Isc to Isc in the finest steps takes 2/(_CURRENT_STEP·_LEAST_IMPP_OF_ISC) + 2 = 4168 points.
_MOST_POINTS = 4400
_LEAST_ISC_A = 1e-9  # These two keep divisors above 0: for a black chain, and a level segment.
_LEAST_SEGMENT_STEPS = 1e-7

# The last axis of `Lookup.landmarks_a`, `Lookup.powers_w` and `Lookup.blocking_diode`.
_I_MPP_A, _I_SC_A = range(2)
_INTERPOLATED_W, _TRUE_W = range(2)
_DIODE_SATURATION_A, _DIODE_THERMAL_V, _DIODE_SERIES_OHM = range(3)
# For each chain: its grid of currents, its weakest group's Impp, and the grid point that the
# search over parallel chains has reached.
_FIRST_A, _STEP_A, _POINTS, _WEAKEST_IMPP_A, _SEARCH_POINT, _GRID_COLUMNS = range(6)
# For each grid point n: what the corners just before it add to U = offset + slope·n.
_OFFSET_V, _V_PER_STEP, _HINGE_COLUMNS = range(3)
# The result, for each state of light.
_ARRAY_W, _MODULES_W, _RESULT_COLUMNS = range(3)


class Lookup(NamedTuple):
    """A family is a kind of module at one temperature. Levels of light are even, from 0."""

    voltages_v: Floats  # Falling, so that currents rise.
    currents_a: Floats  # [family, level, voltage]
    landmarks_a: Floats  # [family, level]: Impp and Isc.
    powers_w: Floats  # [family, finer level]: a module's peak in this table, and its true peak.
    brightest_w_m2: float  # The last level.
    families: Ints  # For each module, chain by chain and group by group.
    chains: int
    group_size: int
    tracks_each_chain: bool
    blocking_diode: Floats  # I0, a and Rs of the one in each chain. An I0 of 0 means none.


@kernel
def currents_at(rows: Floats, starts: Ints, voltages_v: Floats) -> Floats:
    """Each table's current at the given falling voltages. Beyond its ends, it goes straight on."""
    currents_a = np.empty((len(starts) - 1, len(voltages_v)))
    for table in range(len(starts) - 1):
        row = starts[table + 1] - 1
        for index, u_v in enumerate(voltages_v):
            while row > starts[table] and rows[row, U_V] > u_v:
                row -= 1
            x, c1, c2, c3 = u_v - rows[row, U_V], rows[row, SLOPE], 0.0, 0.0
            if x >= 0.0 and row < starts[table + 1] - 1:
                c1, c2, c3 = cubic_of_row(rows, row)
            currents_a[table, index] = rows[row, I_A] + x * (c1 + x * (c2 + x * c3))
    return currents_a


@helper
def _level(light_w_m2: float, brightest_w_m2: float, levels: int) -> tuple[int, float]:
    """The level below this light, and the share of the way from there to the next."""
    position = light_w_m2 * ((levels - 1) / brightest_w_m2)
    level = min(int(position), levels - 2)
    return unsigned(level), position - level


@helper
def _between(low: float, high: float, share: float) -> float:
    return low + share * (high - low)


@helper
def _choose_grid(
    lookup: Lookup, light_w_m2: Floats, first: int, start: float, grid: Floats
) -> None:
    """The currents at which the chain that begins with the module `first` can have its peaks."""
    weakest_a, highest_a = np.inf, 0.0
    for group in range(first, first + len(light_w_m2) // lookup.chains, lookup.group_size):
        i_mpp_a = i_sc_a = 0.0
        for module in range(group, group + lookup.group_size):
            marks_a = lookup.landmarks_a[lookup.families[module]]
            level, share = _level(light_w_m2[module], lookup.brightest_w_m2, len(marks_a))
            i_mpp_a += _between(marks_a[level, _I_MPP_A], marks_a[level + 1, _I_MPP_A], share)
            i_sc_a += _between(marks_a[level, _I_SC_A], marks_a[level + 1, _I_SC_A], share)
        weakest_a, highest_a = min(weakest_a, i_mpp_a), max(highest_a, i_sc_a)
    highest_a = max(highest_a, _LEAST_ISC_A) * _ISC_MARGIN
    grid[_FIRST_A] = start * (weakest_a if start > 0.0 else highest_a)
    grid[_STEP_A] = _CURRENT_STEP * max(weakest_a, _LEAST_IMPP_OF_ISC * highest_a)
    grid[_POINTS] = int((highest_a - grid[_FIRST_A]) / grid[_STEP_A]) + 2
    grid[_WEAKEST_IMPP_A] = weakest_a


@helper
def _add_hinges(
    voltages_v: Floats,
    low_a: Floats,
    high_a: Floats,
    share: float,
    copies: float,
    grid: Floats,
    guess: int,
    hinges: Floats,
) -> int:
    """Add copies of one group's U(I), which lies `share` of the way from `low_a` to `high_a`.

    Currents are counted in steps from the grid's start here. Gives the last corner before the
    grid, which is a good `guess` for the next group.
    """
    steps_per_a, first_a, end = 1.0 / grid[_STEP_A], grid[_FIRST_A], grid[_POINTS] - 1.0
    of_low, of_high = (1.0 - share) * steps_per_a, share * steps_per_a
    origin = first_a * steps_per_a
    last, corner = len(voltages_v) - 1, guess
    while corner > 0 and of_low * low_a[corner] + of_high * high_a[corner] > origin:
        corner -= 1
    while corner < last - 1 and of_low * low_a[corner + 1] + of_high * high_a[corner + 1] <= origin:
        corner += 1
    at, u_v = of_low * low_a[corner] + of_high * high_a[corner] - origin, voltages_v[corner]
    v_per_step, point = 0.0, unsigned(0)
    hinges[0, _OFFSET_V] += copies * u_v
    for ahead in range(unsigned(corner + 1), unsigned(last + 1)):
        next_at = max(
            of_low * low_a[ahead] + of_high * high_a[ahead] - origin, at + _LEAST_SEGMENT_STEPS
        )
        next_v_per_step = copies * (voltages_v[ahead] - u_v) / (next_at - at)
        hinges[point, _OFFSET_V] -= (next_v_per_step - v_per_step) * at
        hinges[point, _V_PER_STEP] += next_v_per_step - v_per_step
        if next_at >= end:
            break
        at, u_v, v_per_step = next_at, voltages_v[ahead], next_v_per_step
        point = unsigned(int(at) + 1)
    return corner


@helper
def _chain_voltages(
    lookup: Lookup,
    light_w_m2: Floats,
    first: int,
    grid: Floats,
    hinges: Floats,
    group_a: Floats,
    chain_v: Floats,
) -> None:
    """Fill `chain_v` for each current of the grid. `hinges` and `group_a` are room to work in."""
    voltages_v, points, levels = lookup.voltages_v, int(grid[_POINTS]), lookup.currents_a.shape[1]
    guess = len(voltages_v) // 3  # Any corner would do.
    for point in range(points):
        hinges[point, _OFFSET_V] = hinges[point, _V_PER_STEP] = 0.0
    module, end = first, first + len(light_w_m2) // lookup.chains
    while module < end:
        if lookup.group_size == 1:
            # Neighbours in nearly the same light count as copies of one at their mean.
            own_w_m2, family = light_w_m2[module], lookup.families[module]
            copies = sum_w_m2 = 0.0
            while module < end and lookup.families[module] == family:
                if abs(light_w_m2[module] - own_w_m2) > _SAME_LIGHT * own_w_m2:
                    break
                module, copies, sum_w_m2 = module + 1, copies + 1.0, sum_w_m2 + light_w_m2[module]
            level, share = _level(sum_w_m2 / copies, lookup.brightest_w_m2, levels)
            low_a, high_a = lookup.currents_a[family, level], lookup.currents_a[family, level + 1]
            guess = _add_hinges(voltages_v, low_a, high_a, share, copies, grid, guess, hinges)
            continue
        for index in range(len(group_a)):
            group_a[index] = 0.0
        for _ in range(lookup.group_size):
            level, share = _level(light_w_m2[module], lookup.brightest_w_m2, levels)
            family, module = lookup.families[module], module + 1
            low_a, high_a = lookup.currents_a[family, level], lookup.currents_a[family, level + 1]
            for index in range(len(group_a)):
                group_a[index] += _between(low_a[index], high_a[index], share)
        guess = _add_hinges(voltages_v, group_a, group_a, 0.0, 1.0, grid, guess, hinges)
    offset_v = v_per_step = 0.0
    for point in range(points):
        offset_v += hinges[point, _OFFSET_V]
        v_per_step += hinges[point, _V_PER_STEP]
        chain_v[point] = offset_v + v_per_step * point
    diode = lookup.blocking_diode
    if diode[_DIODE_SATURATION_A] > 0.0:  # It takes a·ln(1 + I/I0) + I·Rs.
        for point in range(points):
            i_a = max(grid[_FIRST_A] + point * grid[_STEP_A], 0.0)
            junction_v = diode[_DIODE_THERMAL_V] * math.log1p(i_a / diode[_DIODE_SATURATION_A])
            chain_v[point] -= junction_v + i_a * diode[_DIODE_SERIES_OHM]


@helper
def _chain_peak_w(grid: Floats, chain_v: Floats) -> float:
    """Of one chain alone. NaN if the peak may lie before the grid, or the grid is too coarse."""
    best_w, best_a, first_a, step_a = 0.0, np.inf, grid[_FIRST_A], grid[_STEP_A]
    for point in range(int(grid[_POINTS])):
        i_a = first_a + point * step_a
        if i_a * chain_v[point] > best_w:
            best_w, best_a = i_a * chain_v[point], i_a
    rises = first_a <= 0.0 or first_a * chain_v[0] < (first_a + step_a) * chain_v[1]
    return best_w if best_w > 0.0 and rises and step_a < _COARSEST_STEP * best_a else np.nan


@helper
def _parallel_peak_w(grids: Floats, chains_v: Floats, is_blocked: bool, array_a: Floats) -> float:
    """Of the chains in parallel, by adding their currents at falling voltages.

    NaN if the peak may lie outside a chain's grid, or the grids are too coarse. `array_a` is
    room for the currents of one block of voltages.
    """
    start_v, known_below_v, steps_a = 0.0, np.inf, 0.0
    for chain in range(len(grids)):
        grid = grids[chain]
        point = max(
            int((_START_OF_IMPP * grid[_WEAKEST_IMPP_A] - grid[_FIRST_A]) / grid[_STEP_A]), 0
        )
        start_v, steps_a = max(start_v, chains_v[chain, point]), steps_a + grid[_STEP_A]
        if not (is_blocked and grid[_FIRST_A] <= 0.0):  # Such a chain gives 0 A at all higher U.
            known_below_v = min(known_below_v, chains_v[chain, 0])
    step_v, count = _VOLTAGE_STEP * start_v, int(1.0 / _VOLTAGE_STEP)
    if not step_v > 0.0:
        return np.nan
    most_a = best_w = best_v = 0.0
    for chain in range(len(grids)):
        most_a += grids[chain, _FIRST_A] + grids[chain, _POINTS] * grids[chain, _STEP_A]
        grids[chain, _SEARCH_POINT] = 0.0
    # Downwards a block at a time, until even the greatest current could not beat the best.
    for block in range(0, count, _SEARCH_BLOCK):
        if (start_v - block * step_v) * most_a < best_w:
            break
        for index in range(_SEARCH_BLOCK):
            array_a[index] = 0.0
        for chain in range(len(grids)):
            grid, chain_v, one = grids[chain], chains_v[chain], unsigned(1)
            point, last = unsigned(grid[_SEARCH_POINT]), unsigned(grid[_POINTS] - 2.0)
            least_a = 0.0 if is_blocked else -np.inf
            for index in range(_SEARCH_BLOCK):
                u_v = start_v - (block + index) * step_v
                while point < last and chain_v[point + one] > u_v:
                    point += one
                # Before the grid this is the tangent, which can only overstate the power.
                share = (chain_v[point] - u_v) / (chain_v[point] - chain_v[point + one])
                array_a[index] += max(grid[_FIRST_A] + (point + share) * grid[_STEP_A], least_a)
            grid[_SEARCH_POINT] = point
        for index in range(_SEARCH_BLOCK):
            u_v = start_v - (block + index) * step_v
            if u_v * array_a[index] > best_w:
                best_w, best_v = u_v * array_a[index], u_v
    is_inside = _LOWEST_PEAK_OF_START * start_v < best_v <= known_below_v and best_v < start_v
    return best_w if is_inside and steps_a * best_v < _COARSEST_STEP * best_w else np.nan


@kernel
def global_peaks(lookup: Lookup, lights_w_m2: Floats) -> Floats:
    """For each row of light: the array's peak power, or NaN, and the sum of its modules'."""
    found_w = np.empty((len(lights_w_m2), _RESULT_COLUMNS))
    grids = np.empty((lookup.chains, _GRID_COLUMNS))
    chains_v = np.empty((lookup.chains, _MOST_POINTS))
    hinges = np.empty((_MOST_POINTS, _HINGE_COLUMNS))
    group_a, array_a = np.empty(len(lookup.voltages_v)), np.empty(_SEARCH_BLOCK)
    length = lights_w_m2.shape[1] // lookup.chains
    is_blocked = lookup.blocking_diode[_DIODE_SATURATION_A] > 0.0
    in_parallel = lookup.chains > 1 and not lookup.tracks_each_chain
    for state in range(len(lights_w_m2)):
        light_w_m2, interpolated_w, true_w, peak_w = lights_w_m2[state], 0.0, 0.0, np.nan
        for module in range(len(light_w_m2)):
            p_w = lookup.powers_w[lookup.families[module]]
            level, share = _level(light_w_m2[module], lookup.brightest_w_m2, len(p_w))
            interpolated_w += _between(
                p_w[level, _INTERPOLATED_W], p_w[level + 1, _INTERPOLATED_W], share
            )
            true_w += _between(p_w[level, _TRUE_W], p_w[level + 1, _TRUE_W], share)
        for start in _GRID_STARTS:
            if not math.isnan(peak_w) or (start < 0.0 and is_blocked):
                break
            peak_w = 0.0
            for chain in range(lookup.chains):
                grid, chain_v, first = grids[chain], chains_v[chain], chain * length
                _choose_grid(lookup, light_w_m2, first, start, grid)
                _chain_voltages(lookup, light_w_m2, first, grid, hinges, group_a, chain_v)
                if not in_parallel:
                    peak_w += _chain_peak_w(grid, chain_v)
            if in_parallel:
                peak_w = _parallel_peak_w(grids, chains_v, is_blocked, array_a)
        # Interpolation costs the array about the same share of its power as it costs the modules.
        found_w[state, _ARRAY_W] = peak_w * true_w / interpolated_w
        found_w[state, _MODULES_W] = true_w
    return found_w
