"""Chains in parallel, each of groups in series, each of modules in parallel, read from an atlas.

That is SP, where a group is one module, and TCT, which is one chain. A group's curve is the sum of
its modules'. A chain's voltage at any current is then a sum of cubics, with no equations to solve.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Bools, Floats, Ints
from .atlas import COUNT, FIRST_VOLTAGE, Atlas, between
from .jit import allocating_helper, helper, inlined_helper, unsigned
from .look_up import Lit
from .table import MOST_SLOPE_OF_CHORD

# The sizes in this block are chosen by trial.
_LAST_MOVE = 6e-3  # Of a stair: the step that may be left to a parabola.
_LAST_FALL = 1e-4  # Of the current: the same where there are kinks.
_MOST_TURN = 0.25  # The share of that step by which the parabola may differ from its tangent.
_NARROWEST_BRACKET = 1e-7  # Of the chain's Isc.
_MOST_STEPS = 60

# Between the first two currents a group has the voltage c0 + c1·x + c2·x² + c3·x³; x = origin − I.
_ABOVE_A, _UP_TO_A, _ORIGIN_A, _C0, _C1, _C2, _C3, _CUBIC_COLUMNS = range(8)


class Chains(NamedTuple):
    elements: Ints  # Chain by chain, and group by group.
    group_starts: Ints  # They index the elements.
    chain_starts: Ints  # They index the groups.
    is_lead: Bools  # For each group: whether it is a cable or a blocking diode.


class Groups(NamedTuple):
    """Those of one state of light. Equal neighbours count as copies of one, and so do chains."""

    curves: Floats  # The atlas's own, unless there are sums.
    firsts: Ints  # Where each group's curve starts.
    shares: Floats
    families: Ints
    straight_to: Ints
    copies: Floats
    is_lead: Bools
    starts: Ints  # For each chain, its first group.
    chain_copies: Floats
    cubics: Floats
    segments: Ints  # For each group, the voltage of its grid that it was last at.
    strays: Ints  # Room for the groups that have left their segments.


@allocating_helper
def new_groups(atlas: Atlas, chains: Chains) -> Groups:
    count = len(chains.is_lead)
    has_sums = count < len(chains.elements)
    return Groups(
        np.zeros(2 * atlas.grids[0, COUNT] * (count + 1)) if has_sums else atlas.curves,
        np.empty(count, np.int64),
        np.empty(count),
        np.empty(count, np.int64),
        np.empty(count, np.int64),
        np.empty(count),
        np.empty(count, np.bool_),
        np.zeros(len(chains.chain_starts), np.int64),
        np.empty(len(chains.chain_starts) - 1),
        np.empty((count, _CUBIC_COLUMNS)),
        np.zeros(count, np.int64),
        np.empty(count, np.int64),
    )


@inlined_helper
def _is_same(groups: Groups, one: int, other: int) -> bool:
    a, b = unsigned(one), unsigned(other)
    return bool((groups.shares[a] == groups.shares[b]) & (groups.firsts[a] == groups.firsts[b]))


@helper
def _repeats_last_chain(groups: Groups, chain: int, end: int) -> bool:
    first, length = groups.starts[chain], end - groups.starts[chain]
    if chain == 0 or groups.starts[chain - 1] != first - length:
        return False
    for g in range(first, end):
        if not _is_same(groups, g, g - length) or groups.copies[g] != groups.copies[g - length]:
            return False
    return True


@helper
def _add_up(atlas: Atlas, elements: Ints, firsts: Ints, shares: Floats, total: Floats) -> None:
    for column in range(len(total)):
        total[column] = 0.0
    of_low = of_high = 0.0
    for index, e in enumerate(elements):
        of_low, of_high = of_low + 1.0 - shares[e], of_high + shares[e]
        if index + 1 == len(elements) or firsts[elements[index + 1]] != firsts[e]:
            low, high = atlas.curves[firsts[e] :], atlas.curves[firsts[e] + len(total) :]
            for column in range(len(total)):
                total[column] += of_low * low[column] + of_high * high[column]
            of_low = of_high = 0.0


@helper
def light_groups(atlas: Atlas, chains: Chains, families: Ints, lit: Lit, groups: Groups) -> int:
    """Gives the number of distinct chains."""
    firsts, shares = lit.firsts, lit.shares
    has_sums, size = len(chains.is_lead) < len(chains.elements), 2 * atlas.grids[0, COUNT]
    count = distinct = 0
    for chain in range(len(chains.chain_starts) - 1):
        for group in range(
            unsigned(chains.chain_starts[chain]), unsigned(chains.chain_starts[chain + 1])
        ):
            first = unsigned(chains.group_starts[group])
            e, new = unsigned(chains.elements[first]), unsigned(count)
            groups.firsts[new], groups.shares[new] = firsts[e], shares[e]
            groups.straight_to[new] = lit.straight_to[e]
            if has_sums:
                groups.firsts[new], groups.shares[new] = size * count, 0.0
                own = chains.elements[first : chains.group_starts[unsigned(group + 1)]]
                for other in own:
                    groups.straight_to[new] = min(groups.straight_to[new], lit.straight_to[other])
                _add_up(
                    atlas, own, firsts, shares, groups.curves[size * count : size * (count + 1)]
                )
            if count > groups.starts[distinct] and _is_same(groups, count, count - 1):
                groups.copies[count - 1] += 1.0
                continue
            groups.families[new], groups.copies[new] = families[e], 1.0
            groups.is_lead[new], count = chains.is_lead[group], count + 1
            groups.cubics[new, _ABOVE_A] = groups.cubics[new, _UP_TO_A] = 0.0
        if _repeats_last_chain(groups, distinct, count):
            groups.chain_copies[distinct - 1] += 1.0
            count = groups.starts[distinct]
        else:
            groups.chain_copies[distinct], groups.starts[distinct + 1] = 1.0, count
            distinct += 1
    return distinct


@inlined_helper
def _enter_segments(atlas: Atlas, groups: Groups, strays: int, i_a: float) -> None:
    """Hermite's cubic as in `cubic_of_row`, but for U(I). Beyond the ends it goes straight on."""
    curves, cubics = groups.curves, groups.cubics
    for stray in range(strays):
        g = unsigned(groups.strays[stray])
        first, share, family = groups.firsts[g], groups.shares[g], unsigned(groups.families[g])
        count = atlas.grids[family, COUNT]
        at = first + min(groups.segments[g], count - 2)
        high_a, low_a = between(curves, at, count, share), between(curves, at + 1, count, share)
        while high_a < i_a and at > first:
            at -= 1
            high_a, low_a = between(curves, at, count, share), high_a
        while low_a >= i_a and at < first + count - 2:
            at += 1
            high_a, low_a = low_a, between(curves, at + 1, count, share)
        groups.segments[g], column = at - first, atlas.grids[family, FIRST_VOLTAGE] + at - first
        low_v, high_v = atlas.voltages_v[unsigned(column)], atlas.voltages_v[unsigned(column + 1)]
        first_ohm = -1.0 / between(curves, at + count, count, share)
        last_ohm = -1.0 / between(curves, at + count + 1, count, share)
        above_a, up_to_a, origin_a, c0, c1, c2, c3 = (
            high_a,
            np.inf,
            high_a,
            low_v,
            first_ohm,
            0.0,
            0.0,
        )
        if low_a >= i_a:
            above_a, up_to_a, origin_a, c0, c1 = -np.inf, low_a, low_a, high_v, last_ohm
        elif high_a >= i_a:
            above_a, up_to_a, per_ampere = low_a, high_a, 1.0 / (high_a - low_a)
            chord = (high_v - low_v) * per_ampere
            c1 = min(first_ohm, MOST_SLOPE_OF_CHORD * chord)
            last_ohm = min(last_ohm, MOST_SLOPE_OF_CHORD * chord)
            c2 = (3.0 * chord - 2.0 * c1 - last_ohm) * per_ampere
            c3 = (c1 + last_ohm - 2.0 * chord) * per_ampere * per_ampere
        cubics[g, _ABOVE_A], cubics[g, _UP_TO_A], cubics[g, _ORIGIN_A] = above_a, up_to_a, origin_a
        cubics[g, _C0], cubics[g, _C1], cubics[g, _C2], cubics[g, _C3] = c0, c1, c2, c3


@inlined_helper
def _chain_at(
    atlas: Atlas, groups: Groups, chain: int, i_a: float, across_v: Floats
) -> tuple[float, float, float, float]:
    """U, its first and half its second derivative by −I, and the greatest first of any group."""
    first, end = unsigned(groups.starts[chain]), unsigned(groups.starts[chain + 1])
    cubics, strays = groups.cubics, unsigned(0)
    for g in range(first, end):  # No branch here, since none could be predicted.
        groups.strays[strays] = g
        strays += unsigned((i_a <= cubics[g, _ABOVE_A]) | (i_a > cubics[g, _UP_TO_A]))
    _enter_segments(atlas, groups, strays, i_a)
    total_v = total_ohm = bend = most_ohm = 0.0
    for g in range(first, end):
        x, copies = cubics[g, _ORIGIN_A] - i_a, groups.copies[g]
        c1, c2, c3 = cubics[g, _C1], cubics[g, _C2], cubics[g, _C3]
        u_v = across_v[g] = cubics[g, _C0] + x * (c1 + x * (c2 + x * c3))
        own_ohm = c1 + x * (2.0 * c2 + 3.0 * x * c3)
        total_v, total_ohm = total_v + copies * u_v, total_ohm + copies * own_ohm
        bend, most_ohm = bend + copies * (c2 + 3.0 * x * c3), max(most_ohm, own_ohm)
    return total_v, total_ohm, bend, most_ohm


@inlined_helper
def chain_current(
    atlas: Atlas,
    groups: Groups,
    chain: int,
    u_v: float,
    guess_a: float,
    scale_a: float,
    across_v: Floats,
) -> tuple[float, float]:
    """I and dI/dU at a voltage, or NaN, by Newton's method. Also fills in each group's voltage.

    A step that would leave the bracket is replaced by bisection.
    """
    low_a, high_a, i_a = -np.inf, np.inf, guess_a
    for _ in range(_MOST_STEPS):
        found_v, total_ohm, bend, most_ohm = _chain_at(atlas, groups, chain, i_a, across_v)
        fall_a = (u_v - found_v) / total_ohm
        may_pass_kink = atlas.has_kinks and abs(fall_a) > _LAST_FALL * abs(i_a)
        if abs(fall_a) * most_ohm <= _LAST_MOVE * atlas.stair_v and not may_pass_kink:
            turn = min(max(bend * fall_a / total_ohm, -_MOST_TURN), _MOST_TURN)
            return i_a - fall_a * (1.0 - turn), -1.0 / (total_ohm * (1.0 + 2.0 * turn))
        low_a, high_a = (i_a, high_a) if found_v > u_v else (low_a, i_a)
        if high_a - low_a <= _NARROWEST_BRACKET * scale_a:
            return i_a, 0.0
        i_a = i_a - fall_a if low_a < i_a - fall_a < high_a else 0.5 * (low_a + high_a)
    return np.nan, np.nan
