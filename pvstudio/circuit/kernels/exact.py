"""One device's equation solved to the last digit, at any voltage or current.

U rises and I falls with the diode voltage Ud, so bisection on Ud cannot diverge. pvlib's
`bishop88_i_from_v`, `bishop88_v_from_i` and `bishop88_mpp` search for the same Ud.
"""

import math

import numpy as np

from ...model.base import Floats
from .device import (
    BREAKDOWN_SIEMENS,
    BREAKDOWN_V,
    PHOTOCURRENT_A,
    SATURATION_A,
    SERIES_OHM,
    SHUNT_SIEMENS,
    THERMAL_V,
    point_at,
)
from .jit import helper, kernel
from .table import I_A, U_V

_POLE_GAP = 1e-15  # Of the breakdown voltage: a few roundings short of the pole there.
_FARTHEST_V = 1e18  # Stands for infinity. The leak alone carries 10⁶ A there.
_POINT_BISECTIONS = 130  # They narrow the widest bracket to below 10⁻²⁰ V.
_PEAK_BISECTIONS = 60  # A float has 53 bits.
_PEAK_NEWTON_STEPS = 12  # About five are usual.
_PEAK_SLOPE_TOLERANCE = 1e-13  # dP/dU over I: some roundings of exp(Ud/a).


@helper
def _is_past(device: Floats, diode_v: float, target: float, by_current: bool) -> bool:
    """An overflow, which gives NaN, only happens far forwards."""
    u_v, i_a, _ = point_at(device, diode_v)
    return not (i_a > target if by_current else u_v < target)


@kernel
def exact_points(device: Floats, targets: Floats, by_current: bool) -> Floats:
    """A row of (U, I) for each target, which is a current or else a voltage."""
    points = np.empty((len(targets), 2))
    has_pole = device[BREAKDOWN_SIEMENS] > 0.0
    floor_v = device[BREAKDOWN_V] * (1.0 - _POLE_GAP) if has_pole else -_FARTHEST_V
    for index, target in enumerate(targets):
        low_v, high_v = max(-device[THERMAL_V], floor_v), device[THERMAL_V]
        while low_v > floor_v and _is_past(device, low_v, target, by_current):
            low_v = max(2.0 * low_v, floor_v)
        while high_v < _FARTHEST_V and not _is_past(device, high_v, target, by_current):
            high_v *= 2.0
        for _ in range(_POINT_BISECTIONS):
            middle_v = 0.5 * (low_v + high_v)
            is_past = _is_past(device, middle_v, target, by_current)
            low_v, high_v = (low_v, middle_v) if is_past else (middle_v, high_v)
        points[index, U_V], points[index, I_A], _ = point_at(device, low_v)
    return points


@kernel
def exact_peaks(devices: Floats) -> Floats:
    """A row of (U, I) for each device, where dP/dU = I + U·dI/dU changes its sign.

    Ud is then between 0 and a·ln(1 + Iph/I0), which is pvlib's `estimate_voc`. Newton's method
    takes all bending for the diode's. Where that leads astray or is slow, bisection takes over.
    """
    points = np.empty((len(devices), 2))
    for index in range(len(devices)):
        device = devices[index]
        thermal_v = device[THERMAL_V]
        exponent = math.log1p(device[PHOTOCURRENT_A] / device[SATURATION_A])
        low_v, high_v = 0.0, thermal_v * exponent
        diode_v = high_v - thermal_v * math.log1p(exponent)  # Nearly that of an ideal diode.
        for step in range(_PEAK_NEWTON_STEPS + _PEAK_BISECTIONS):
            u_v, i_a, slope = point_at(device, diode_v)
            points[index, U_V], points[index, I_A], dp_du = u_v, i_a, i_a + u_v * slope
            if u_v > 0.0 and abs(dp_du) <= _PEAK_SLOPE_TOLERANCE * i_a:
                break
            low_v, high_v = (diode_v, high_v) if u_v < 0.0 or dp_du > 0.0 else (low_v, diode_v)
            share = 1.0 + slope * device[SERIES_OHM]  # dUd/dU
            bend = (slope + share * device[SHUNT_SIEMENS]) * share * share / thermal_v  # d²I/dU²
            diode_v -= share * dp_du / (2.0 * slope + u_v * bend)
            if step >= _PEAK_NEWTON_STEPS or not low_v < diode_v < high_v:
                diode_v = 0.5 * (low_v + high_v)
    return points
