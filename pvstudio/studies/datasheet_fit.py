"""A `cec` module from a datasheet.

It meets Isc, Uoc and the peak exactly. The ideality is the one that gives the stated
temperature coefficient of Uoc, and is lowered until both resistances are physical.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ..circuit.parameters import saturation_growth_per_k
from ..errors import InputError
from ..model.base import Floats
from ..model.datasheet import (
    Datasheet,
    Offer,
    Rating,
    assumed_build,
    is_like_half_cells,
    is_like_thin_film,
)
from ..model.limits import REFERENCE_K, REFERENCE_THERMAL_V
from ..model.module import Module

_USUAL_ALPHA_PER_K, _USUAL_BETA_PER_K = 5e-4, -3e-3
# Uoc over the diode's thermal voltage. Real modules are near 25; at 65, I0 nears its limit.
_SOFTEST, _SHARPEST = 8.0, 65.0


class _Parameters(NamedTuple):
    photocurrent_a: float
    saturation_current_a: float
    series_ohm: float
    shunt_s: float


def fit_datasheet(sheet: Datasheet) -> Offer:
    _require_possible(sheet)
    assumptions, alpha, beta = [], sheet.alpha_isc_a_per_k, sheet.beta_uoc_v_per_k
    if alpha is None:
        alpha = _USUAL_ALPHA_PER_K * sheet.i_sc_a
        assumptions.append("The temperature coefficient of Isc is assumed: +0.05 %/K.")
    if beta is None:
        beta = _USUAL_BETA_PER_K * sheet.u_oc_v
        assumptions.append("The temperature coefficient of Uoc is assumed: −0.3 %/K.")
    # From dUoc/dT = Uoc/T + a·(α/Isc − d ln I0/dT).
    drift_per_k = min(alpha / sheet.i_sc_a, 0.01) - saturation_growth_per_k()
    wanted_v = (beta - sheet.u_oc_v / REFERENCE_K) / drift_per_k
    thermal_v, found = _highest_physical(sheet, wanted_v)
    warnings = list(_slips(sheet))
    if abs(thermal_v - wanted_v) > 0.05 * thermal_v:
        got_pct = 100 * (1 / REFERENCE_K + thermal_v * drift_per_k / sheet.u_oc_v)
        warnings.append(
            f"To meet the peak, the model’s Uoc changes by {got_pct:+.2f} %/K and not by "
            f"{100 * beta / sheet.u_oc_v:+.2f} %/K. It is less exact away from 25 °C."
        )
    cells, p_mpp_w = sheet.cells_in_series, sheet.i_mpp_a * sheet.u_mpp_v
    build, guessed = assumed_build(
        cells, p_mpp_w, half_cut=sheet.half_cut, is_thin_film=is_like_thin_film(cells, sheet.u_oc_v)
    )
    ideality = thermal_v / (cells * REFERENCE_THERMAL_V)
    if not 0.1 <= ideality <= 20:
        raise InputError(f"{cells} cells in series cannot give {sheet.u_oc_v:g} V")
    values = {
        "photocurrent_a": found.photocurrent_a,
        "saturation_current_a": found.saturation_current_a,
        "ideality": ideality,
        "series_resistance_ohm": found.series_ohm,
        "shunt_resistance_ohm": 1 / max(found.shunt_s, 1e-12),
        "alpha_isc_a_per_k": alpha,
    }
    rounded = {key: float(f"{value:.7g}") for key, value in values.items()}
    module = Module.model_validate({"name": sheet.name, "model": "cec", **rounded, **build})
    stated = Rating(sheet.i_sc_a, sheet.u_oc_v, p_mpp_w)
    return Offer(module, stated, (*assumptions, *guessed), tuple(warnings))


def require_falling_voltage(sheet: Datasheet) -> None:
    """For a sheet that can be put right on the spot; the fit itself only warns."""
    alpha, beta = sheet.alpha_isc_a_per_k, sheet.beta_uoc_v_per_k
    if beta is not None and beta >= 0:
        cause = "Are the two swapped?" if alpha and alpha < 0 else "Is the minus sign missing?"
        raise InputError(
            f"the temperature coefficient of Uoc must be negative: warming lowers it. {cause}"
        )


def _require_possible(sheet: Datasheet) -> None:
    for name, at_peak, end_name, end, unit in (
        ("Impp", sheet.i_mpp_a, "Isc", sheet.i_sc_a, "A"),
        ("Umpp", sheet.u_mpp_v, "Uoc", sheet.u_oc_v, "V"),
    ):
        pair = f"{name} ({at_peak:g} {unit}) must be {{}} {end_name} ({end:g} {unit})"
        if at_peak >= end:
            raise InputError(pair.format("less than") + ". Are the two swapped?")
        if at_peak <= end / 2:
            raise InputError(pair.format("more than half of") + " for any solar cell")


def _slips(sheet: Datasheet) -> Iterator[str]:
    alpha, beta = sheet.alpha_isc_a_per_k, sheet.beta_uoc_v_per_k
    if alpha is not None and beta is not None and alpha < 0 < beta:
        yield "The temperature coefficients look swapped: that of Uoc is the negative one."
    else:
        if alpha is not None and abs(alpha / sheet.i_sc_a) > 2.2e-3:
            yield (
                f"{alpha:g} A/K is {100 * alpha / sheet.i_sc_a:.2f} %/K; 0.05 is usual. "
                f"If it is in %/K, enter {alpha * sheet.i_sc_a / 100:.3g} A/K."
            )
        if beta is not None and beta >= 0:
            yield "The temperature coefficient of Uoc should be negative."
        elif beta is not None and not 1.5e-3 < -beta / sheet.u_oc_v < 4.8e-3:
            yield (
                f"{beta:g} V/K is {100 * beta / sheet.u_oc_v:.2f} %/K of Uoc, where −0.3 is usual. "
                f"If it is in %/K, enter {beta * sheet.u_oc_v / 100:.3g} V/K."
            )
    if is_like_half_cells(sheet.cells_in_series, sheet.u_oc_v):
        yield (
            f"{sheet.cells_in_series} looks like a count of half cells. A half-cut module has half "
            f"as many in series: {sheet.cells_in_series // 2}."
        )


def _highest_physical(sheet: Datasheet, wanted_v: float) -> tuple[float, _Parameters]:
    low_v = sheet.u_oc_v / _SHARPEST
    high_v = min(max(wanted_v, low_v), sheet.u_oc_v / _SOFTEST)
    if found := _exact(sheet, high_v):
        return high_v, found
    if not (found := _exact(sheet, low_v)):
        fill_factor = sheet.i_mpp_a * sheet.u_mpp_v / (sheet.i_sc_a * sheet.u_oc_v)
        raise InputError(
            "no diode makes so sharp a corner: "
            f"Impp is {100 * sheet.i_mpp_a / sheet.i_sc_a:.1f} % of "
            f"Isc, Umpp is {100 * sheet.u_mpp_v / sheet.u_oc_v:.1f} % of Uoc, and the fill factor "
            f"{fill_factor:.2f}. Are all four values from the same column of the datasheet?"
        )
    for _ in range(8):  # Coarse on purpose: stopping short of the limit leaves a finite shunt.
        middle_v = (low_v + high_v) / 2
        if nearer := _exact(sheet, middle_v):
            low_v, found = middle_v, nearer
        else:
            high_v = middle_v
    return low_v, found


def _exact(sheet: Datasheet, thermal_v: float) -> _Parameters | None:
    """For a given Rs the three points are linear in the rest; the peak's slope then gives Rs."""

    def through_points(series_ohm: float) -> tuple[float, float, Floats]:
        diode_v = np.array([sheet.i_sc_a * series_ohm, sheet.u_mpp_v + sheet.i_mpp_a * series_ohm])
        growth = np.exp((diode_v - sheet.u_oc_v) / thermal_v)  # Relative to open circuit.
        matrix = np.column_stack([1 - growth, sheet.u_oc_v - diode_v])
        open_diode_a, shunt_s = np.linalg.solve(matrix, [sheet.i_sc_a, sheet.i_mpp_a])
        return open_diode_a, shunt_s, growth

    def slope_miss(series_ohm: float) -> float:
        open_diode_a, shunt_s, growth = through_points(series_ohm)
        conductance_s = open_diode_a * growth[1] / thermal_v + shunt_s
        return float(conductance_s * (sheet.u_mpp_v - sheet.i_mpp_a * series_ohm) - sheet.i_mpp_a)

    most_ohm = 0.999 * (sheet.u_oc_v - sheet.u_mpp_v) / sheet.i_mpp_a
    if not slope_miss(0.0) <= 0 < slope_miss(most_ohm):
        return None
    series_ohm = brentq(slope_miss, 0.0, most_ohm, xtol=1e-12 * most_ohm)
    open_diode_a, shunt_s, _ = through_points(series_ohm)
    if shunt_s < 0 or open_diode_a <= 0:
        return None
    saturation_a = open_diode_a * math.exp(-sheet.u_oc_v / thermal_v)
    photocurrent_a = open_diode_a - saturation_a + shunt_s * sheet.u_oc_v
    return _Parameters(photocurrent_a, saturation_a, series_ohm, shunt_s)
