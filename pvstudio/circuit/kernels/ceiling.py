"""A rough curve of chains in parallel, that the true one does not exceed: where a peak can be.

Groups in series add their voltages on an even grid of currents. Taken as straight lines, a group's
U(I) is a sum of hinge functions:

    U(I) = U₀ + Σ Δslope_k · max(I − I_k, 0)

Each corner k is entered once, at the first grid point after it, and one running sum then gives the
whole chain. Each grid point then adds its step of current to the bin of its voltage, and a second
running sum gives the current of all chains. Both grids round upwards.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .atlas import CONCAVE, COUNT, FIRST_VOLTAGE, SHORT_CIRCUIT, Atlas, between
from .chains import Chains, Groups
from .jit import allocating_helper, helper, inlined_helper, unsigned

# The sizes in this block are chosen by trial. The tests hold the result against whole solves.
BINS = 576
_CURRENT_STEP = 2.5e-3  # Of the middle of a chain's grid.
_START = 0.86  # Of the current below which the chain's curve is concave.
_REVERSE_STRIDE = 3
_TANGENT_STEPS = 24  # From the grid's start down to 0 A.

_MOST_POINTS = int(2 / _CURRENT_STEP) + 4
_LEAST_ISC_A = 1e-9  # These two keep divisors above 0: for a black chain, and a level segment.
_LEAST_SEGMENT_STEPS = 1e-5

# For each chain: its grid, its Isc, and by how much its true current last differed from the rough.
_FIRST_A, _STEP_A, _POINTS, ISC_A, LAST_MISS_A, _GRID_COLUMNS = range(6)


class RoughChains(NamedTuple):
    grids: Floats  # A row for each chain.
    voltages_v: Floats  # [chain, grid point]
    # For each grid point n, two values: what the corners just before it add to the offset and the
    # slope of U = offset + slope·n. It is all zeros between two chains.
    hinges: Floats
    currents_a: Floats  # Room for a chain's corners,
    drops_v: Floats  # for the change in voltage from each to the next,
    numbers: Ints  # and for the grid point of each corner, or the bin of each grid point.
    corners: Ints  # For each group, its last corner before the grid: a guess for the next state.


@allocating_helper
def new_rough_chains(atlas: Atlas, chains: Chains) -> RoughChains:
    count, groups = len(chains.chain_starts) - 1, len(chains.is_lead)
    longest = most_voltages = 0
    for chain in range(count):
        longest = max(longest, chains.chain_starts[chain + 1] - chains.chain_starts[chain])
    for grid in atlas.grids:
        most_voltages = max(most_voltages, grid[COUNT])
    corners = longest * most_voltages + 1
    return RoughChains(
        np.empty((count, _GRID_COLUMNS)),
        np.empty((count, _MOST_POINTS)),
        np.zeros(2 * _MOST_POINTS),
        np.empty(corners),
        np.empty(corners),
        np.empty(max(corners, _MOST_POINTS), np.int64),
        np.ones(groups, np.int64),
    )


@helper
def _choose_grid(atlas: Atlas, groups: Groups, chain: int, grid: Floats) -> None:
    concave_a, i_sc_a, curves, grids = np.inf, _LEAST_ISC_A, groups.curves, atlas.grids
    for g in range(unsigned(groups.starts[chain]), unsigned(groups.starts[chain + 1])):
        if not groups.is_lead[g]:
            first, share, own = groups.firsts[g], groups.shares[g], unsigned(groups.families[g])
            count = grids[own, COUNT]
            concave_a = min(concave_a, between(curves, first + grids[own, CONCAVE], count, share))
            i_sc_a = max(i_sc_a, between(curves, first + grids[own, SHORT_CIRCUIT], count, share))
    grid[_FIRST_A], grid[ISC_A] = _START * max(concave_a, 0.0), i_sc_a
    grid[_STEP_A] = _CURRENT_STEP * 0.5 * (grid[_FIRST_A] + i_sc_a)
    grid[LAST_MISS_A] = 0.0
    grid[_POINTS] = int((i_sc_a - grid[_FIRST_A]) / grid[_STEP_A]) + 2


@helper
def _list_corners(
    atlas: Atlas, groups: Groups, chain: int, grid: Floats, rough: RoughChains
) -> tuple[int, float]:
    """Those of each group in turn, from the last before the grid to the first after it. Gives how
    many there are, and the sum of the groups' first voltages."""
    curves, raised_v, one = groups.curves, atlas.raised_v, unsigned(1)
    currents_a, drops_v, used, start_v = rough.currents_a, rough.drops_v, unsigned(0), 0.0
    first_a, least_a = grid[_FIRST_A], _LEAST_SEGMENT_STEPS * grid[_STEP_A]
    end_a = first_a + (grid[_POINTS] - 1.0) * grid[_STEP_A]
    for g in range(unsigned(groups.starts[chain]), unsigned(groups.starts[chain + 1])):
        own, copies, share = unsigned(groups.families[g]), groups.copies[g], groups.shares[g]
        first, count = unsigned(groups.firsts[g]), atlas.grids[own, COUNT]
        first_v = unsigned(atlas.grids[own, FIRST_VOLTAGE])
        zero, last = unsigned(atlas.grids[own, SHORT_CIRCUIT]), unsigned(count - 1)
        corner = min(unsigned(rough.corners[g]), last)
        while corner < last and between(curves, first + corner, count, share) > first_a:
            corner += one
        while corner > one and between(curves, first + corner - one, count, share) <= first_a:
            corner -= one
        rough.corners[g], straight_to = corner, unsigned(groups.straight_to[g])
        i_a, u_v = between(curves, first + corner, count, share), raised_v[first_v + corner]
        start_v += copies * u_v
        while corner and i_a < end_a:
            # In reverse a curve is convex, so its chords lie above it, however long they are.
            stride = one if corner > straight_to else corner - zero
            corner -= min(corner, unsigned(_REVERSE_STRIDE)) if corner <= zero else stride
            next_v = raised_v[first_v + corner]
            currents_a[used], drops_v[used], used = i_a, copies * (next_v - u_v), used + one
            i_a, u_v = max(between(curves, first + corner, count, share), i_a + least_a), next_v
        currents_a[used], drops_v[used], used = i_a, 0.0, used + one
    currents_a[used] = -np.inf
    return int(used), start_v


@helper
def _add_hinges(grid: Floats, corners: int, rough: RoughChains) -> None:
    """The work is split into simple loops, which the processor runs several times as fast."""
    currents_a, slopes, hinges, points = (
        rough.currents_a,
        rough.drops_v,
        rough.hinges,
        rough.numbers,
    )
    first_a, step_a, steps_per_a = grid[_FIRST_A], grid[_STEP_A], 1.0 / grid[_STEP_A]
    least_a, end = _LEAST_SEGMENT_STEPS * step_a, grid[_POINTS]
    for corner in range(corners):
        slopes[corner] *= step_a / max(currents_a[corner + 1] - currents_a[corner], 0.5 * least_a)
    for corner in range(corners):
        at = currents_a[corner] = (currents_a[corner] - first_a) * steps_per_a
        points[corner] = 2 * int(min(max(at + 1.0, 0.0), end))
    slope = 0.0
    for corner in range(corners):
        point, change, slope = unsigned(points[corner]), slopes[corner] - slope, slopes[corner]
        hinges[point] -= change * currents_a[corner]
        hinges[point + unsigned(1)] += change


@helper
def _bin(u_v: float, bins_per_v: float) -> int:
    return unsigned(int(min(max(u_v * bins_per_v, 0.0), BINS - 1.0)))


@helper
def _sum_hinges(hinges: Floats, offset_v: float, chain_v: Floats) -> None:
    v_per_step = 0.0
    for point in range(len(chain_v)):
        offset_v, v_per_step = offset_v + hinges[2 * point], v_per_step + hinges[2 * point + 1]
        chain_v[point] = offset_v + v_per_step * point
    for index in range(2 * len(chain_v) + 2):
        hinges[index] = 0.0


@helper
def _add_to_bins(
    chain_v: Floats, first_a: float, step_a: float, bins_per_v: float, bins: Ints, gained_a: Floats
) -> None:
    for point in range(len(chain_v)):
        bins[point] = _bin(chain_v[point], bins_per_v)
    half = (len(chain_v) + 1) // 2
    for point in range(half):  # Neighbours often share a bin, and would wait for each other.
        gained_a[unsigned(bins[point])] += step_a
        if point + half < len(chain_v):
            gained_a[unsigned(bins[unsigned(point + half)])] += step_a
    # Before the grid the curve is concave, and so lies below its first chord.
    back_a = first_a / _TANGENT_STEPS
    back_v = (chain_v[0] - chain_v[1]) * back_a / step_a
    for back in range(1, _TANGENT_STEPS + 1):
        gained_a[_bin(chain_v[0] + back * back_v, bins_per_v)] += back_a


@helper
def fill_ceiling(
    atlas: Atlas, groups: Groups, chains: int, rough: RoughChains, bin_v: float, ceiling_w: Floats
) -> float:
    """Gives a current that Isc does not exceed."""
    most_a = 0.0
    for index in range(len(ceiling_w)):
        ceiling_w[index] = 0.0  # At first, the current that is gained in each bin.
    for chain in range(chains):
        grid, copies = rough.grids[chain], groups.chain_copies[chain]
        _choose_grid(atlas, groups, chain, grid)
        corners, start_v = _list_corners(atlas, groups, chain, grid, rough)
        _add_hinges(grid, corners, rough)
        chain_v = rough.voltages_v[chain, : int(grid[_POINTS])]
        _sum_hinges(rough.hinges, start_v, chain_v)
        first_a, step_a = copies * grid[_FIRST_A], copies * grid[_STEP_A]
        _add_to_bins(chain_v, first_a, step_a, 1.0 / bin_v, rough.numbers, ceiling_w)
        most_a += copies * grid[ISC_A]
    i_a = 0.0
    for top in range(len(ceiling_w), 0, -1):
        i_a += ceiling_w[unsigned(top - 1)]
        ceiling_w[unsigned(top - 1)] = i_a * (bin_v * top)
    return most_a


@inlined_helper
def rough_current_a(rough: RoughChains, chain: int, u_v: float) -> float:
    grid, chain_v = rough.grids[chain], rough.voltages_v[chain]
    point, count = 0, int(grid[_POINTS]) - 1
    while count > 1:
        half = count // 2
        point, count = point + half * (chain_v[unsigned(point + half)] > u_v), count - half
    share = min((chain_v[point] - u_v) / (chain_v[point] - chain_v[point + 1]), 1.0)
    return float(max(grid[_FIRST_A] + (point + share) * grid[_STEP_A], 0.0))
