"""Single passes over an array's modules, each in place of a dozen small calls of NumPy."""

import math

import numpy as np

from ...model.base import Floats, Ints
from .device import (
    BREAKDOWN_SIEMENS,
    BYPASS_SATURATION_A,
    D2MUTAU_V,
    PHOTOCURRENT_A,
    SATURATION_A,
    SERIES_OHM,
    SHUNT_SIEMENS,
    THERMAL_V,
)
from .jit import kernel


@kernel
def distinct_pairs(firsts: Floats, seconds: Floats, order: Ints) -> tuple[Floats, Floats, Ints]:
    """The distinct pairs, and each given pair's number among them.

    `order` must put equal pairs next to each other.
    """
    kept_firsts, kept_seconds = np.empty(len(order)), np.empty(len(order))
    numbers, last = np.empty(len(order), np.int64), -1
    for rank in range(len(order)):
        first, second = firsts[order[rank]], seconds[order[rank]]
        if last < 0 or first != kept_firsts[last] or second != kept_seconds[last]:
            last += 1
            kept_firsts[last], kept_seconds[last] = first, second
        numbers[order[rank]] = last
    return kept_firsts[: last + 1], kept_seconds[: last + 1], numbers


@kernel
def extremes_of(devices: Floats) -> tuple[float, float, float]:
    """Upper bounds of any photocurrent, of any Uoc, and of what any draws at that Uoc."""
    made_a = u_v = drawn_a = 0.0
    for index in range(len(devices)):
        own = devices[index]
        made_a = max(made_a, own[PHOTOCURRENT_A])
        u_v = max(u_v, own[THERMAL_V] * math.log1p(own[PHOTOCURRENT_A] / own[SATURATION_A]))
    for index in range(len(devices)):
        own = devices[index]
        thermal_v, saturation_a = own[THERMAL_V], own[SATURATION_A]
        diode_a = saturation_a * math.expm1(u_v / thermal_v)
        if diode_a > made_a:  # To draw more than that, the rest of U must drive it through Rs.
            rest_v = u_v - thermal_v * math.log1p(made_a / saturation_a)
            diode_a = max(made_a, min(diode_a, rest_v / own[SERIES_OHM]))
        leak_a = u_v * (own[SHUNT_SIEMENS] + own[BREAKDOWN_SIEMENS]) + own[BYPASS_SATURATION_A]
        # Recombination grows with the light, and has a pole.
        drawn_a = math.inf if own[D2MUTAU_V] > 0.0 else max(drawn_a, diode_a + leak_a)
    return made_a, u_v, drawn_a
