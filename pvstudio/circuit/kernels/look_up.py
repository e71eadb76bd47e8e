"""From the light on each element to its curve in an atlas, and to its own peak power.

Level n of a family has 1000·(n/N)⁴ W/m². That keeps the steps small beside the light itself, from
full sun down to dusk. The power per irradiance is read from a cubic through four levels.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.base import Floats, Ints
from .atlas import COUNT, FIRST_CURVE, Atlas
from .jit import allocating_helper, helper, kernel, unsigned

LEVEL_SCALE_W_M2 = 1000.0
LEAST_LEVELS = 4

# For each family: its first table, its lowest and highest level, and N, which is 0 for a wire.
_FIRST_TABLE, _LOWEST, _HIGHEST, _LEVELS = range(4)


class Index(NamedTuple):
    """Some of an array's elements."""

    places: Ints  # For each, the place whose light it gets,
    families: Ints  # and its family.
    levels: Ints  # A row for each family.
    gains_m2: Floats  # For each table, its power per irradiance.


class Lit(NamedTuple):
    """Those elements in one state. All but the cubics have a value for each."""

    firsts: Ints  # Where the curve below its light starts.
    shares: Floats  # The share of the way from there to the next curve.
    straight_to: Ints  # As the atlas has it, for both curves.
    powers_w: Floats
    light_w_m2: Floats
    scales: Floats  # n⁴ per W/m².
    lowest: Floats
    highest: Floats
    cubics: Floats  # For each table, the gain from there to the next.


@helper
def _fill_cubics(gains_m2: Floats, cubics: Floats) -> None:
    for level in range(len(gains_m2) - 1):
        first = min(max(level - 1, 0), len(gains_m2) - LEAST_LEVELS)
        g0, g1, g2 = gains_m2[first], gains_m2[first + 1], gains_m2[first + 2]
        c3 = (gains_m2[first + 3] - g0 + 3.0 * (g1 - g2)) / 6.0
        c2 = 0.5 * (g2 + g0) - g1 + 3.0 * (level - first - 1) * c3
        cubics[level, 0], cubics[level, 2], cubics[level, 3] = gains_m2[level], c2, c3
        cubics[level, 1] = gains_m2[level + 1] - gains_m2[level] - c2 - c3


@allocating_helper
def new_lit(index: Index) -> Lit:
    count = len(index.places)
    lit = Lit(
        np.empty(count, np.int64),
        np.empty(count),
        np.empty(count, np.int64),
        np.empty(count),
        np.empty(count),
        np.empty(count),
        np.empty(count),
        np.empty(count),
        np.empty((len(index.gains_m2), 4)),
    )
    for own in index.levels:
        tables = slice(own[_FIRST_TABLE], own[_FIRST_TABLE] + own[_HIGHEST] - own[_LOWEST] + 1)
        _fill_cubics(index.gains_m2[tables], lit.cubics[tables])
    for e, family in enumerate(index.families):
        lit.scales[e] = index.levels[family, _LEVELS] ** 4 / LEVEL_SCALE_W_M2
        lit.lowest[e], lit.highest[e] = (
            index.levels[family, _LOWEST],
            index.levels[family, _HIGHEST],
        )
    return lit


@helper
def look_up(atlas: Atlas, index: Index, light_w_m2: Floats, lit: Lit) -> float:
    """For the light on each place. Gives the sum of the powers, or NaN if it is out of reach."""
    firsts, shares, straight_to, powers_w, own_w_m2, scales, lowest, highest, cubics = lit
    for e in range(len(firsts)):
        own_w_m2[e] = light_w_m2[unsigned(index.places[e])]
    for e in range(len(firsts)):  # This loop is kept simple, so that it is vectorised.
        scaled = scales[e] * own_w_m2[e]
        position = math.sqrt(math.sqrt(scaled))
        is_reached = (lowest[e] <= position) & (position <= highest[e])
        level = min(np.floor(position), highest[e] - 1.0) if is_reached else lowest[e]
        low, high = (level * level) ** 2, ((level + 1.0) * (level + 1.0)) ** 2
        firsts[e], shares[e] = int(level - lowest[e]), (scaled - low) / (high - low)
        powers_w[e] = position - level if is_reached else np.nan
    total_w = 0.0
    for e in range(len(firsts)):
        family, t = unsigned(index.families[e]), powers_w[e]
        row = unsigned(index.levels[family, _FIRST_TABLE] + firsts[e])
        gain_m2 = cubics[row, 0] + t * (cubics[row, 1] + t * (cubics[row, 2] + t * cubics[row, 3]))
        firsts[e] = atlas.grids[family, FIRST_CURVE] + 2 * atlas.grids[family, COUNT] * firsts[e]
        straight_to[e] = min(atlas.straight_to[row], atlas.straight_to[row + unsigned(1)])
        powers_w[e] = own_w_m2[e] * gain_m2
        total_w += powers_w[e]
    return total_w


@kernel
def own_powers(atlas: Atlas, index: Index, lights_w_m2: Floats) -> Floats:
    """[state, element], for light as [state, place]."""
    lit, found_w = new_lit(index), np.empty((len(lights_w_m2), len(index.places)))
    for state in range(len(lights_w_m2)):
        look_up(atlas, index, lights_w_m2[state], lit)
        for e, p_w in enumerate(lit.powers_w):
            found_w[state, e] = p_w
    return found_w
