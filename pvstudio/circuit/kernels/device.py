"""The one-diode equation with a bypass diode, and tables of I(U) made from it.

As in Bishop (1988) and pvlib's `bishop88`, it is explicit in the diode voltage Ud:

    I = Iph − I0·(exp(Ud/a) − 1) − Ud·Gsh
            − Ud·Gbr·(1 − Ud/Ubr)^(−m)          reverse breakdown (Bishop 1988)
            − Iph·d2mutau/(Ubi − Ud)            recombination (Merten et al. 1998)
    U = Ud − I·Rs

A device is any number of equally lit cells, with or without a bypass diode across them. Every
row of its table is exact, and rows are placed so that straight lines between them stay within a
tolerance. Cubics between them are far closer.
"""

import math

import numpy as np

from ...model.base import Floats
from .jit import helper, inlined_helper, kernel, unsigned
from .table import I_A, SAG_PER_SLOPE, SLOPE, U_V

# The columns of a device's row of parameters, with the symbol and the argument of `bishop88`.
PHOTOCURRENT_A = 0  # Iph, photocurrent
SATURATION_A = 1  # I0, saturation_current
THERMAL_V = 2  # a, nNsVth: the ideality times the cells in series times kT/q
SERIES_OHM = 3  # Rs, resistance_series
SHUNT_SIEMENS = 4  # Gsh, 1/resistance_shunt
BREAKDOWN_SIEMENS = 5  # Gbr, breakdown_factor/resistance_shunt. 0 means no breakdown.
BREAKDOWN_V = 6  # Ubr, breakdown_voltage, of all the cells in series
BREAKDOWN_EXPONENT = 7  # m, breakdown_exp
BYPASS_SATURATION_A = 8  # The bypass diode's I0, a and Rs. An I0 of 0 means no diode.
BYPASS_THERMAL_V = 9
BYPASS_SERIES_OHM = 10
D2MUTAU_V = 11  # d2mutau. 0 means no recombination.
BUILT_IN_V = 12  # Ubi, NsVbi
PARAMETER_COUNT = 13

# Across every device, like SPICE's GMIN, so that each curve has an inverse.
LEAK_SIEMENS = 1e-12
# Breakdown has a pole at Ubr and recombination at Ubi. Ud stays these shares of them away.
_BREAKDOWN_POLE_GAP = 1e-12
_RECOMBINATION_POLE_GAP = 1e-9

_LAMBERT_SERIES_BELOW = 0.01  # There the first term left out, 10.8·y⁶, is 10⁻⁹ of W.
_ROUNDING_EXPONENT = -36.0  # exp(−36) is 2·10⁻¹⁶, the rounding error of 1.
_LOWEST_EXPONENT = -100.0  # Far below that, and far from underflow.
_HIGHEST_EXPONENT = 600.0  # exp() overflows at 710, and its result is still to be multiplied.
_FIXED_POINT_STEPS = 4  # Each divides the error by W, which is then over 500.

MOST_ROWS = 2048  # Of one table. More counts as a failure.
_MOST_STEPS_PER_ROW = 4  # A row takes two on average: one to halve a step and one to accept it.
MOST_HALVINGS = 60  # A float has 53 bits, so more would not make a step shorter.
# The error that is allowed in U is relative, but U counts as at least these shares of Uoc and
# of a, or there would be no room near 0 V. Chosen by trial.
_VOLTAGE_FLOOR_OF_UOC = 0.6
_VOLTAGE_FLOOR_OF_THERMAL = 1e-3
# A steep chord could hide a corner, so its error is at most this share of its fall in current.
# Chosen by trial.
_MOST_SAG_OF_FALL = 0.15
# Isc is read near 0 V, so there a chord gets only this share of its error in I. Chosen by trial.
_NEAR_ZERO_OF_UOC, _SHARE_NEAR_ZERO = 0.1, 0.2

# The columns of the stack of points that wait, to the right, until the gap to them is filled.
_WAITING_DIODE_V, _WAITING_U_V, _WAITING_I_A, _WAITING_SLOPE, WAITING_COLUMNS = range(5)


@helper
def _lambert_w(y: float) -> float:
    """The w for which w·exp(w) = y ≥ 0, to about nine digits."""
    if y < _LAMBERT_SERIES_BELOW:  # The Taylor series, Σ (−n)ⁿ⁻¹·yⁿ/n!, up to n = 5.
        return y * (1.0 - y * (1.0 - y * (1.5 - y * (8.0 / 3.0 - y * 125.0 / 24.0))))
    log_y = math.log(1.0 + y)
    w = log_y * (1.0 - math.log(1.0 + log_y) / (2.0 + log_y))  # Winitzki (2003): within 2 %.
    z = math.log(y / w) - w  # One step of fourth order, by Fritsch, Shafer and Crowley (1973).
    q = 2.0 * (1.0 + w) * (1.0 + w + 2.0 * z / 3.0)
    return w + w * z * (q - z) / ((1.0 + w) * (q - 2.0 * z))


@helper
def _diode_current(
    forward_v: float, saturation_a: float, thermal_v: float, series_ohm: float
) -> tuple[float, float]:
    """I and dI/dU of a diode with series resistance, I = I0·(exp((U − I·Rs)/a) − 1).

    It is the solution of Jain and Kapoor (2004), as in pvlib's `i_from_v`, with no light or shunt:

        I + I0 = a/Rs · W(I0·Rs/a · exp((U + I0·Rs)/a))
        dI/dU = (I + I0)/(a + (I + I0)·Rs)
    """
    exponent = (forward_v + saturation_a * series_ohm) / thermal_v
    total_a = saturation_a * math.exp(min(exponent, _HIGHEST_EXPONENT))  # I + I0, if Rs is 0.
    if series_ohm > 0.0:
        w = _lambert_w(total_a * series_ohm / thermal_v)
        # Beyond what exp() can hold, iterate W = ln y − ln W.
        for _ in range(_FIXED_POINT_STEPS if exponent > _HIGHEST_EXPONENT else 0):
            w = exponent + math.log(saturation_a * series_ohm / (thermal_v * w))
        total_a = w * thermal_v / series_ohm
    return total_a - saturation_a, total_a / (thermal_v + total_a * series_ohm)


@inlined_helper
def bypass_current(device: Floats, u_v: float) -> tuple[float, float]:
    """The bypass diode's current and conductance. It conducts where the device has U < 0."""
    if -u_v < _ROUNDING_EXPONENT * device[BYPASS_THERMAL_V]:
        return -device[BYPASS_SATURATION_A], 0.0
    return _diode_current(
        -u_v, device[BYPASS_SATURATION_A], device[BYPASS_THERMAL_V], device[BYPASS_SERIES_OHM]
    )


@kernel
def bypass_currents(devices: Floats, voltages_v: Floats) -> Floats:
    """The current in each device's bypass diode at that device's voltage."""
    currents_a = np.zeros(len(devices))
    for index in range(len(devices)):
        if devices[index, BYPASS_SATURATION_A] > 0.0:
            currents_a[index], _ = bypass_current(devices[index], voltages_v[index])
    return currents_a


@inlined_helper
def growth_at(device: Floats, diode_v: float) -> float:
    return math.exp(max(diode_v / device[THERMAL_V], _LOWEST_EXPONENT))


@inlined_helper
def cells_at(device: Floats, diode_v: float, growth: float) -> tuple[float, float, float]:
    """U, I and −dI/dU of the cells alone, by the equation at the top of this file.

    `growth` is exp(Ud/a). With g = −dI/dUd, which is the sum of the terms' conductances,
    dI/dU = −g/(1 + g·Rs).
    """
    # The current through the shunt and by breakdown: over Ud, and its derivative by Ud.
    shunt_siemens = shunt_slope = device[SHUNT_SIEMENS]
    if device[BREAKDOWN_SIEMENS] > 0.0:
        # With x = Ud/Ubr, the term's derivative is Gbr·(1 − x)^(−m)·(1 + m·x/(1 − x)).
        # The gradient that pvlib 0.16's `bishop88` gives lacks a factor of −1/Ubr in the last part.
        x = diode_v / device[BREAKDOWN_V]
        breakdown_siemens = device[BREAKDOWN_SIEMENS] * (1.0 - x) ** -device[BREAKDOWN_EXPONENT]
        shunt_slope += breakdown_siemens * (1.0 + device[BREAKDOWN_EXPONENT] * x / (1.0 - x))
        shunt_siemens += breakdown_siemens
    i_a = device[PHOTOCURRENT_A] - device[SATURATION_A] * (growth - 1.0) - diode_v * shunt_siemens
    g_siemens = device[SATURATION_A] * growth / device[THERMAL_V] + shunt_slope
    if device[D2MUTAU_V] > 0.0:
        gap_v = device[BUILT_IN_V] - diode_v
        least_gap_v = _RECOMBINATION_POLE_GAP * device[BUILT_IN_V]
        recombination_a = device[PHOTOCURRENT_A] * device[D2MUTAU_V] / max(gap_v, least_gap_v)
        i_a -= recombination_a
        g_siemens += recombination_a / gap_v if gap_v > least_gap_v else 0.0
    return (
        diode_v - i_a * device[SERIES_OHM],
        i_a,
        g_siemens / (1.0 + g_siemens * device[SERIES_OHM]),
    )


@helper
def point_at(device: Floats, diode_v: float) -> tuple[float, float, float]:
    """U, I and dI/dU at the diode voltage Ud."""
    u_v, i_a, g_siemens = cells_at(device, diode_v, growth_at(device, diode_v))
    if device[BYPASS_SATURATION_A] > 0.0:
        bypass_a, bypass_siemens = bypass_current(device, u_v)
        i_a += bypass_a
        g_siemens += bypass_siemens
    return u_v, i_a - LEAK_SIEMENS * u_v, -g_siemens - LEAK_SIEMENS


@helper
def diode_voltage_range(device: Floats, limit_a: float, limit_v: float) -> tuple[float, float]:
    """Diode voltages between which the device reaches the limits in both directions.

    A diode carries the current I at a·ln(1 + I/I0) + I·Rs.
    """
    lowest_v = -limit_v
    if device[BYPASS_SATURATION_A] > 0.0:
        junction_v = device[BYPASS_THERMAL_V] * math.log1p(limit_a / device[BYPASS_SATURATION_A])
        lowest_v = max(lowest_v, -junction_v - limit_a * device[BYPASS_SERIES_OHM])
    if device[BREAKDOWN_SIEMENS] > 0.0:
        lowest_v = max(lowest_v, device[BREAKDOWN_V] * (1.0 - _BREAKDOWN_POLE_GAP))
    diode_a = device[PHOTOCURRENT_A] + limit_a
    return lowest_v, device[THERMAL_V] * math.log1p(diode_a / device[SATURATION_A])


@inlined_helper
def put_point(
    waiting: Floats, depth: int, diode_v: float, point: tuple[float, float, float]
) -> None:
    top = unsigned(depth)
    waiting[top, _WAITING_DIODE_V], waiting[top, _WAITING_U_V] = diode_v, point[U_V]
    waiting[top, _WAITING_I_A], waiting[top, _WAITING_SLOPE] = point[I_A], point[SLOPE]


@helper
def tabulate_one(
    device: Floats,
    limits: tuple[float, float, float],
    tolerance: float,
    rows: Floats,
    waiting: Floats,
) -> int:
    """Fill `rows`, and give their number, or 0 if it fails.

    The limits are the most current, the most current backwards and the most reverse voltage.
    """
    lowest_v, highest_v = diode_voltage_range(device, limits[1], limits[2])
    # Zero is always a row, so that a black device passes exactly through the origin.
    for depth, diode_v in enumerate((highest_v, 0.0, lowest_v)):
        put_point(waiting, depth, diode_v, point_at(device, diode_v))
    return fill_gaps(device, limits, tolerance, rows, waiting, depth)


@helper
def fill_gaps(
    device: Floats,
    limits: tuple[float, float, float],
    tolerance: float,
    rows: Floats,
    waiting: Floats,
    depth: int,
) -> int:
    """Take the waiting points from `depth` down to 0, halving each step in Ud until its chord fits.

    A chord fits if it errs by the tolerance in I or in U, that is in current by at most
    tolerance·(|I| + |U·ΔI/ΔU|).
    """
    most_a, limit_a, _ = limits
    left_v, u_v = waiting[depth, _WAITING_DIODE_V], waiting[depth, _WAITING_U_V]
    i_a, slope = waiting[depth, _WAITING_I_A], waiting[depth, _WAITING_SLOPE]
    rows[0, U_V], rows[0, I_A], rows[0, SLOPE] = u_v, i_a, slope
    count, depth, deepest = 1, depth - 1, depth - 2 + MOST_HALVINGS
    rough_uoc_v = min(  # If all of Iph went through the diode, or all through the shunt.
        device[THERMAL_V] * math.log1p(device[PHOTOCURRENT_A] / device[SATURATION_A]),
        device[PHOTOCURRENT_A] / (device[SHUNT_SIEMENS] + LEAK_SIEMENS),
    )
    floor_v = _VOLTAGE_FLOOR_OF_UOC * rough_uoc_v + _VOLTAGE_FLOOR_OF_THERMAL * device[THERMAL_V]
    near_zero_v = _NEAR_ZERO_OF_UOC * rough_uoc_v
    for _ in range(_MOST_STEPS_PER_ROW * len(rows)):
        if depth < 0 or i_a <= -limit_a or count == len(rows):
            return count
        top = unsigned(depth)
        right_v, next_v = waiting[top, _WAITING_DIODE_V], waiting[top, _WAITING_U_V]
        next_a, next_slope = waiting[top, _WAITING_I_A], waiting[top, _WAITING_SLOPE]
        step_v, step_a = next_v - u_v, next_a - i_a
        if next_a > most_a:
            count = 0  # Nothing to the left of this point is ever reached.
        elif depth < deepest and step_v > 0.0:
            sag_a = SAG_PER_SLOPE * max(
                abs(slope * step_v - step_a), abs(next_slope * step_v - step_a)
            )
            # The least |U| and |I| on the chord, which may cross an axis.
            least_v, least_a = max(u_v, -next_v), max(next_a, -i_a, 0.0)
            least_a *= _SHARE_NEAR_ZERO if least_v < near_zero_v else 1.0
            allowed_a = tolerance * (least_a - step_a / step_v * max(least_v, floor_v))
            if sag_a > min(allowed_a, tolerance * abs(i_a) + _MOST_SAG_OF_FALL * abs(step_a)):
                depth, middle_v = depth + 1, 0.5 * (left_v + right_v)
                put_point(waiting, depth, middle_v, point_at(device, middle_v))
                continue
        left_v = right_v
        depth -= 1
        if count == 0 or (step_v > 0.0 and step_a < 0.0):
            u_v, i_a, slope = next_v, next_a, next_slope
            row = unsigned(count)
            rows[row, U_V], rows[row, I_A], rows[row, SLOPE] = u_v, i_a, slope
            count += 1
    return 0
