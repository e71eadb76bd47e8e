"""The global peak alone, for many states of light, with the curves of an atlas.

Light is [state, place]. Each kernel gives three rows, with a value for each state: the most power
within a window of voltages, the voltage there, and the sum of the modules' own peaks. The first is
NaN where the atlas does not reach the light, or the search gave up. The longest string has
`length` modules.
"""

import math

import numpy as np

from ...model.base import Bools, Floats, Ints
from .atlas import COUNT, FIRST_VOLTAGE, SHORT_CIRCUIT, Atlas, between
from .ceiling import (
    BINS,
    ISC_A,
    LAST_MISS_A,
    RoughChains,
    fill_ceiling,
    new_rough_chains,
    rough_current_a,
)
from .chains import Chains, Groups, chain_current, light_groups, new_groups
from .jit import helper, kernel, unsigned
from .look_up import Index, Lit, look_up, new_lit
from .network import VOLTAGE_V, Network, State, new_state, solve_at, tight_tolerance_a
from .peak_search import (
    BEST_V,
    BEST_W,
    BIN_V,
    FIRST_SOLVED,
    MOST_POINTS,
    Search,
    add_point,
    begin,
    highest_stretch,
    new_search,
    next_voltage,
    point_below,
)
from .table import I_A, SLOPE, U_V

_PEAK_W, _PEAK_V, _MODULES_W, _RESULT_ROWS = range(4)
_Window = tuple[float, float]

# The sizes in this block are chosen by trial. All but the last two only steer the search.
_LIKELY_SHARE = 0.994  # Of the ceiling: a little less than a peak will turn out to be.
_STALE = 0.992  # Of the modules' power when a ceiling was drawn. Below that it is drawn anew.
_FIRST_GUESS = 0.7  # Of the highest voltage.
_RESIDUAL_TOLERANCE = 1e-3  # Of a string's current, at a node. The terminal current errs far less.
_SOLVE_AGAIN_BELOW = 0.3  # Of the current for which the tolerance was chosen.


@helper
def _add_point_of_chains(
    atlas: Atlas, groups: Groups, chains: int, rough: RoughChains, search: Search, u_v: float
) -> None:
    i_a, slope, across_v = 0.0, 0.0, search.across_v[search.used[0]]
    for chain in range(chains):
        rough_a, scale_a = rough_current_a(rough, chain, u_v), rough.grids[chain, ISC_A]
        guess_a = rough_a + rough.grids[chain, LAST_MISS_A]
        own_a, own_slope = chain_current(atlas, groups, chain, u_v, guess_a, scale_a, across_v)
        rough.grids[chain, LAST_MISS_A] = 0.0 if math.isnan(own_a) else own_a - rough_a
        i_a += groups.chain_copies[chain] * own_a
        slope += groups.chain_copies[chain] * own_slope
    add_point(search, u_v, i_a, slope, groups.starts[chains])


@helper
def _is_within(light_w_m2: Floats, most_w_m2: Floats) -> bool:
    brighter = 0
    for place in range(len(light_w_m2)):
        brighter += light_w_m2[place] > most_w_m2[place]
    return brighter == 0


@kernel
def peaks_of_chains(
    atlas: Atlas, index: Index, chains: Chains, length: int, lights_w_m2: Floats, window_v: _Window
) -> Floats:
    found, most_v = np.empty((_RESULT_ROWS, len(lights_w_m2))), length * atlas.highest_v
    lit, groups = new_lit(index), new_groups(atlas, chains)
    rough = new_rough_chains(atlas, chains)
    search = new_search(len(chains.is_lead), BINS, atlas.stair_v, atlas.knee_v, window_v)
    search.figures[BIN_V], count = most_v / BINS, len(lights_w_m2)
    drawn, drawn_chains, most_a = -1, 0, 0.0  # Of the state that has the ceiling.
    is_rising = count > 1 and _is_within(lights_w_m2[0], lights_w_m2[-1])
    for done in range(count):
        state = count - 1 - done if is_rising else done
        modules_w = found[_MODULES_W, state] = look_up(atlas, index, lights_w_m2[state], lit)
        found[_PEAK_W, state] = found[_PEAK_V, state] = 0.0 * modules_w
        if not modules_w > 0.0:
            continue
        distinct = light_groups(atlas, chains, index.families, lit, groups)
        # Less light gives less current at any voltage, so a ceiling holds for dimmer states too.
        dimming = modules_w / found[_MODULES_W, drawn] if drawn >= 0 else 0.0
        if (
            dimming < _STALE
            or distinct != drawn_chains
            or not _is_within(lights_w_m2[state], lights_w_m2[drawn])
        ):
            most_a = fill_ceiling(atlas, groups, distinct, rough, most_v / BINS, search.ceiling_w)
            drawn, dimming, drawn_chains = state, 1.0, distinct
        begin(search, most_a, most_v)
        low_v, high_v, _ = highest_stretch(search, 0.0, most_v, 0.0, _LIKELY_SHARE * dimming)
        while True:
            u_v = next_voltage(search, (low_v, high_v))
            if math.isnan(u_v):
                break
            _add_point_of_chains(atlas, groups, distinct, rough, search, u_v)
        found[_PEAK_W, state] = search.figures[BEST_W]
        found[_PEAK_V, state] = search.figures[BEST_V]
    return found


@helper
def _light_network(
    atlas: Atlas, families: Ints, lit: Lit, network: Network, strings: Ints, i_sc_a: Floats
) -> float:
    """Write each element's table. Gives the sum over the strings of their greatest Isc."""
    for string in range(len(i_sc_a)):
        i_sc_a[string] = 0.0
    for e, family in enumerate(families):
        grid, table = atlas.grids[family], network.rows[network.starts[e] :]
        first, share, count = lit.firsts[e], lit.shares[e], grid[COUNT]
        for column in range(count):
            table[column, U_V] = atlas.voltages_v[unsigned(grid[FIRST_VOLTAGE] + column)]
            table[column, I_A] = between(atlas.curves, first + column, count, share)
            table[column, SLOPE] = between(atlas.curves, first + count + column, count, share)
        i_sc_a[strings[e]] = max(i_sc_a[strings[e]], table[grid[SHORT_CIRCUIT], I_A])
    most_a = 0.0
    for own_a in i_sc_a:
        most_a += own_a
    return most_a


@helper
def _add_point_of_network(
    network: Network, solver: State, solved_v: Floats, strings: int, search: Search, u_v: float
) -> None:
    """It starts from its neighbours. `solved_v` has the node voltages of each point."""
    nodes_v, new, left = solver.nodes[VOLTAGE_V], search.used[0], point_below(search, u_v)
    right, scale_a = search.following[left], search.points[left, I_A]
    if min(left, right) >= FIRST_SOLVED:
        low_v = search.points[left, U_V]
        share = (u_v - low_v) / (search.points[right, U_V] - low_v)
        for node in range(len(nodes_v)):
            nodes_v[node] = (1.0 - share) * solved_v[left, node] + share * solved_v[right, node]
    elif max(left, right) >= FIRST_SOLVED:
        for node in range(len(nodes_v)):
            nodes_v[node] = solved_v[max(left, right), node]
    tolerance, tight_a = _RESIDUAL_TOLERANCE / strings, tight_tolerance_a(network)
    i_a, slope = solve_at(network, solver, u_v, max(tolerance * scale_a, tight_a))
    if abs(i_a) < _SOLVE_AGAIN_BELOW * scale_a:
        i_a, slope = solve_at(network, solver, u_v, max(tolerance * abs(i_a), tight_a))
    for node in range(len(nodes_v)):
        solved_v[new, node] = nodes_v[node]
    for e in range(len(network.tables)):
        search.across_v[new, e] = nodes_v[network.upper_nodes[e]] - nodes_v[network.lower_nodes[e]]
    add_point(search, u_v, i_a, slope, len(network.tables))


@kernel
def peaks_of_network(
    atlas: Atlas,
    index: Index,
    network: Network,
    strings: Ints,
    length: int,
    lights_w_m2: Floats,
    window_v: _Window,
    stop: Bools,
) -> Floats:
    """The network has room for each element's table, and `strings` numbers its string from 0.
    The search is cut short if `stop[0]` is set."""
    found, most_v = np.empty((_RESULT_ROWS, len(lights_w_m2))), length * atlas.highest_v
    lit, search = new_lit(index), new_search(len(strings), 0, atlas.stair_v, atlas.knee_v, window_v)
    solved_v, i_sc_a = (
        np.empty((MOST_POINTS, len(network.voltage_shares))),
        np.empty(strings.max() + 1),
    )
    guess_v = _FIRST_GUESS * most_v
    for state in range(len(lights_w_m2)):
        found[_MODULES_W, state] = look_up(atlas, index, lights_w_m2[state], lit)
        found[_PEAK_W, state] = found[_PEAK_V, state] = 0.0 * found[_MODULES_W, state]
        if not found[_MODULES_W, state] > 0.0:
            continue
        begin(search, _light_network(atlas, index.families, lit, network, strings, i_sc_a), most_v)
        solver = new_state(network)
        while True:
            u_v = next_voltage(search, (guess_v, guess_v))
            if math.isnan(u_v) or stop[0]:
                break
            _add_point_of_network(network, solver, solved_v, len(i_sc_a), search, u_v)
        found[_PEAK_W, state], found[_PEAK_V, state] = (
            search.figures[BEST_W],
            search.figures[BEST_V],
        )
        guess_v = search.figures[BEST_V] if search.figures[BEST_W] > 0.0 else guess_v
    return found
