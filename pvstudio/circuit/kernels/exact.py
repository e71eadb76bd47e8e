"""One device's equation solved to the last digit, at any voltage or current."""

import numpy as np

from ...model.base import Floats
from .device import BREAKDOWN_CONDUCTANCE, BREAKDOWN_VOLTAGE, PHOTO, SATURATION, THERMAL, point_at
from .jit import helper, kernel


@helper
def _is_past(device: Floats, diode_voltage: float, target: float, by_current: bool) -> bool:
    """An overflow, which gives NaN, only happens far forwards."""
    voltage, current, _ = point_at(device, diode_voltage)
    return not (current > target if by_current else voltage < target)


@kernel
def exact_points(device: Floats, targets: Floats, by_current: bool) -> Floats:
    """A row of (U, I) for each target. Bisection on the diode voltage cannot diverge."""
    points = np.empty((len(targets), 2))
    floor = (
        device[BREAKDOWN_VOLTAGE] * (1.0 - 1e-15) if device[BREAKDOWN_CONDUCTANCE] > 0.0 else -1e18
    )
    for index, target in enumerate(targets):
        low, high = max(-device[THERMAL], floor), device[THERMAL]
        while low > floor and _is_past(device, low, target, by_current):
            low = max(2.0 * low, floor)
        while high < 1e18 and not _is_past(device, high, target, by_current):
            high *= 2.0
        for _ in range(130):
            middle = 0.5 * (low + high)
            low, high = (
                (low, middle) if _is_past(device, middle, target, by_current) else (middle, high)
            )
        points[index, 0], points[index, 1], _ = point_at(device, low)
    return points


@kernel
def exact_peak(device: Floats) -> tuple[float, float]:
    """U and I at the peak, where I + U·dI/dU changes its sign."""
    low, high = 0.0, device[THERMAL] * np.log1p(device[PHOTO] / device[SATURATION])
    for _ in range(60):
        middle = 0.5 * (low + high)
        voltage, current, slope = point_at(device, middle)
        is_before = voltage < 0.0 or current + voltage * slope > 0.0
        low, high = (middle, high) if is_before else (low, middle)
    voltage, current, _ = point_at(device, low)
    return voltage, current
