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

from ...model.base import Floats
from .atlas import CONCAVE, COUNT, FIRST_VOLTAGE, SHORT_CIRCUIT, Atlas, between
from .chains import Groups
from .jit import allocating_helper, helper, unsigned

# The sizes in this block are chosen by trial. The tests hold the result against whole solves.
BINS = 576
_CURRENT_STEP = 2.5e-3  # Of the middle of a chain's grid.
_START = 0.8  # Of the current below which the chain's curve is concave.
_REVERSE_STRIDE = 3
_TANGENT_STEPS = 24  # From the grid's start down to 0 A.

_MOST_POINTS = int(2 / _CURRENT_STEP) + 3
_LEAST_ISC_A = 1e-9  # These two keep divisors above 0: for a black chain, and a level segment.
_LEAST_SEGMENT_STEPS = 1e-5

_FIRST_A, _STEP_A, _POINTS, ISC_A, _GRID_COLUMNS = range(5)
# For each grid point n: what the corners just before it add to U = offset + slope·n.
_OFFSET_V, _V_PER_STEP, _HINGE_COLUMNS = range(3)


class RoughChains(NamedTuple):
    grids: Floats  # A row for each chain.
    voltages_v: Floats  # [chain, grid point]
    hinges: Floats  # Room to work in. It is all zeros between two chains.


@allocating_helper
def new_rough_chains(count: int) -> RoughChains:
    return RoughChains(
        np.empty((count, _GRID_COLUMNS)),
        np.empty((count, _MOST_POINTS)),
        np.zeros((_MOST_POINTS, _HINGE_COLUMNS)),
    )


@helper
def _choose_grid(atlas: Atlas, groups: Groups, chain: int, grid: Floats) -> None:
    concave_a, i_sc_a = np.inf, _LEAST_ISC_A
    for g in range(unsigned(groups.starts[chain]), unsigned(groups.starts[chain + 1])):
        if not groups.is_lead[g]:
            first, share, own = groups.firsts[g], groups.shares[g], atlas.grids[groups.families[g]]
            concave_a = min(
                concave_a, between(groups.curves, first + own[CONCAVE], own[COUNT], share)
            )
            i_sc_a = max(
                i_sc_a, between(groups.curves, first + own[SHORT_CIRCUIT], own[COUNT], share)
            )
    grid[_FIRST_A], grid[ISC_A] = _START * max(concave_a, 0.0), i_sc_a
    grid[_STEP_A] = _CURRENT_STEP * 0.5 * (grid[_FIRST_A] + i_sc_a)
    grid[_POINTS] = int((i_sc_a - grid[_FIRST_A]) / grid[_STEP_A]) + 2


@helper
def _add_hinges(atlas: Atlas, groups: Groups, chain: int, grid: Floats, hinges: Floats) -> None:
    """Currents are counted in steps from the grid's start here."""
    steps_per_a, end, one = 1.0 / grid[_STEP_A], grid[_POINTS] - 1.0, unsigned(1)
    origin, corner, start_v = grid[_FIRST_A] * steps_per_a, unsigned(1), 0.0
    for g in range(unsigned(groups.starts[chain]), unsigned(groups.starts[chain + 1])):
        own, copies = atlas.grids[groups.families[g]], groups.copies[g]
        low_a, voltages_v = groups.curves[groups.firsts[g] :], atlas.raised_v[own[FIRST_VOLTAGE] :]
        high_a, of_high = low_a[2 * own[COUNT] :], groups.shares[g] * steps_per_a
        of_low, last, zero = (
            steps_per_a - of_high,
            unsigned(own[COUNT] - 1),
            unsigned(own[SHORT_CIRCUIT]),
        )
        corner = min(corner, last)  # The last one before the grid is much the same for neighbours.
        while corner < last and of_low * low_a[corner] + of_high * high_a[corner] > origin:
            corner += one
        while (
            corner > one and of_low * low_a[corner - one] + of_high * high_a[corner - one] <= origin
        ):
            corner -= one
        at, u_v = of_low * low_a[corner] + of_high * high_a[corner] - origin, voltages_v[corner]
        v_per_step, point, ahead, start_v = 0.0, unsigned(0), corner, start_v + copies * u_v
        straight_to = unsigned(groups.straight_to[g])
        while ahead:
            # In reverse a curve is convex, so its chords lie above it, however long they are.
            stride = one if ahead > straight_to else ahead - zero
            ahead -= min(ahead, unsigned(_REVERSE_STRIDE)) if ahead <= zero else stride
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
    hinges[0, _OFFSET_V] += start_v


@helper
def _bin(u_v: float, bins_per_v: float) -> int:
    return unsigned(int(min(max(u_v * bins_per_v, 0.0), BINS - 1.0)))


@helper
def fill_ceiling(
    atlas: Atlas, groups: Groups, chains: int, rough: RoughChains, bin_v: float, ceiling_w: Floats
) -> float:
    """Gives a current that Isc does not exceed."""
    hinges, bins_per_v, most_a = rough.hinges, 1.0 / bin_v, 0.0
    for index in range(BINS):
        ceiling_w[index] = 0.0  # At first, the current that is gained in each bin.
    for chain in range(chains):
        grid, chain_v = rough.grids[chain], rough.voltages_v[chain]
        _choose_grid(atlas, groups, chain, grid)
        _add_hinges(atlas, groups, chain, grid, hinges)
        offset_v, v_per_step, step_a = 0.0, 0.0, groups.chain_copies[chain] * grid[_STEP_A]
        for point in range(int(grid[_POINTS])):
            offset_v += hinges[point, _OFFSET_V]
            v_per_step += hinges[point, _V_PER_STEP]
            hinges[point, _OFFSET_V] = hinges[point, _V_PER_STEP] = 0.0
            chain_v[point] = offset_v + v_per_step * point
        for point in range(int(grid[_POINTS])):
            ceiling_w[_bin(chain_v[point], bins_per_v)] += step_a
        # Before the grid the curve is concave, and so lies below its first chord.
        back_a = groups.chain_copies[chain] * grid[_FIRST_A] / _TANGENT_STEPS
        back_v = (chain_v[0] - chain_v[1]) * back_a / step_a
        for back in range(1, _TANGENT_STEPS + 1):
            ceiling_w[_bin(chain_v[0] + back * back_v, bins_per_v)] += back_a
        most_a += groups.chain_copies[chain] * grid[ISC_A]
    i_a = 0.0
    for done in range(BINS):
        index = unsigned(BINS - 1 - done)
        i_a += ceiling_w[index]
        ceiling_w[index] = i_a * (bin_v * (BINS - done))
    return most_a


@helper
def rough_current_a(rough: RoughChains, chain: int, u_v: float) -> float:
    grid, chain_v = rough.grids[chain], rough.voltages_v[chain]
    point, count = 0, int(grid[_POINTS]) - 1
    while count > 1:
        half = count // 2
        point, count = point + half * (chain_v[unsigned(point + half)] > u_v), count - half
    share = min((chain_v[point] - u_v) / (chain_v[point] - chain_v[point + 1]), 1.0)
    return float(max(grid[_FIRST_A] + (point + share) * grid[_STEP_A], 0.0))
