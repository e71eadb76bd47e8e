"""Seeded states of light, and the quick peaks in them beside whole solves."""

from typing import NamedTuple
from unittest import mock

import numpy as np

import pvstudio
from pvstudio.circuit.peak_finder import PeakFinder
from pvstudio.model.cell_shadows import ArrayPoint, with_cell_stamp
from pvstudio.model.shadow_families import MIX, family_lights_w_m2
from pvstudio.studies.many_lights import run_many
from tests.random_arrays import random_light, random_real_scenario, random_scenario

NEAR_EQUAL = 3e-3


def with_leaves(scenario, count, seed):
    rng, (rows, columns) = np.random.default_rng(seed), scenario.array.shape
    for place in rng.permutation(rows * columns)[:count].tolist():
        aim = ArrayPoint(divmod(place, columns), *rng.uniform(0.2, 0.8, 2))
        scenario = with_cell_stamp(scenario, "leaf", aim, rng.choice([0.5, 0.9, 1.0]))
    return scenario


def _long_strings(seed):
    plain = random_scenario(seed)
    wiring = ("sp", "tct", "bl", "hc", "ms")[seed // 6 % 5]
    array = pvstudio.Array(rows=12 + seed % 17, columns=2 + seed % 5, wiring=wiring)
    return pvstudio.Scenario(module=plain.module, array=array)


KINDS = {
    "plain": random_scenario,
    "cells": lambda seed: random_scenario(seed, cells=True),
    "faults": lambda seed: random_real_scenario(seed, cells=seed % 4 == 0),
    "large": lambda seed: random_scenario(seed, most=14).replace(temperature_c=25),
    "long": _long_strings,
    "leaves": lambda seed: with_leaves(_long_strings(seed), 2 + seed % 5, seed),
}


def _solved(scenario, light_w_m2):
    return pvstudio.solve(scenario.replace(irradiance_w_m2=light_w_m2))


def _first_output(solution):
    return solution.strings[0] if solution.strings else solution


def _towards_a_tie(scenario, rng):
    """A shadow is deepened by bisection, to where the global peak jumps to a lower voltage."""
    shape = scenario.array.shape
    rows = np.arange(shape[0])[:, None] < rng.integers(1, max(shape[0], 2))
    shadow = np.where(rng.random() < 0.5, rows, rng.random(shape) < rng.uniform(0.2, 0.6))
    clear_w_m2, low, high = rng.uniform(300, 1100) * rng.uniform(0.97, 1, shape), 0.0, 1.0
    clear_v = _first_output(_solved(scenario, clear_w_m2)).u_mpp_v
    for _ in range(10):
        light_w_m2 = clear_w_m2 * (1 - shadow * (depth := (low + high) / 2))
        solution = _solved(scenario, light_w_m2)
        has_jumped = _first_output(solution).u_mpp_v < 0.93 * clear_v
        low, high = (low, depth) if has_jumped else (depth, high)
        yield light_w_m2, solution


def solved_states(scenario, seed):
    """Ten lights, each with its whole solve. The last three are those nearest to a tie."""
    rng, shape = np.random.default_rng([seed, 3]), scenario.array.shape
    lights = [random_light(rng, shape) for _ in range(5)]
    lights += list(family_lights_w_m2(MIX, seed, np.arange(2), shape))
    states = [(light_w_m2, _solved(scenario, light_w_m2)) for light_w_m2 in lights]
    return states + list(_towards_a_tie(scenario, rng))[-3:]


def has_near_equal_peaks(solution):
    powers_w = sorted(peak.p_w for peak in _first_output(solution).peaks)
    return len(powers_w) > 1 and powers_w[-2] > (1 - NEAR_EQUAL) * powers_w[-1]


def counting_whole_solves():
    """A context whose `call_count` is the number of states that were not answered quickly."""
    return mock.patch.object(PeakFinder, "_solved", autospec=True, side_effect=PeakFinder._solved)


class Errors(NamedTuple):
    """Relative, for each state."""

    p_mpp: np.ndarray
    p_modules: np.ndarray
    has_black: np.ndarray
    is_near_tie: np.ndarray
    whole_solves: int


def errors_of(kind, seed):
    scenario = KINDS[kind](seed)
    lights, solutions = zip(*solved_states(scenario, seed), strict=True)
    with counting_whole_solves() as whole:
        quick = run_many(scenario, np.array(lights), threads=1)
    true_w = np.array([(each.p_mpp_w, each.p_modules_w) for each in solutions]).T
    errors = (np.array([quick.p_mpp_w, quick.p_modules_w]) - true_w) / np.maximum(true_w, 1e-9)
    has_black = np.array([not light_w_m2.all() for light_w_m2 in lights])
    is_near_tie = np.array(list(map(has_near_equal_peaks, solutions)))
    return Errors(*errors, has_black, is_near_tie, whole.call_count)
