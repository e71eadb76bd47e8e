"""A `pvsyst` module from a datasheet. docs/modules.md describes the steps.

For a given ideality, Iph, I0, Rs and Rsh follow from four of the conditions of De Soto et al.
(2006): the curve passes through Isc, Uoc and the peak, and dP/dU is zero there. The parameters that
the PVsyst model adds (Sauer et al. 2015) then meet the figures for dim light and for warmth.
"""

import math
from typing import Any, NamedTuple

from scipy.optimize import brentq

from ..circuit.one_module import OneModule
from ..language import tr, tr_plural
from ..model.construction import construction_of
from ..model.datasheet import (
    USUAL_ALPHA_PER_K,
    USUAL_BETA_PER_K,
    Datasheet,
    ModuleRecord,
    Performance,
    plausibility_warnings,
)
from ..model.explain import FieldError
from ..model.limits import REFERENCE_THERMAL_V
from ..model.listing import Listing
from ..model.module import Module
from ..model.wording import signed
from .module_figures import WARMING_K, at_60_c, full_sun_equivalent_w, relative_efficiency_pct
from .module_tuning import BAND_GAPS_EV, PVSYST_KEYS, rounded_for_file, solved_for

_USUAL_EFFICIENCY_200_PCT = 96.0
_SILICON_IDEALITY = 1.1
# The sharpness is Uoc/a. Real modules are near 22; at 65, I0 nears its limit.
_LEAST_SHARPNESS, _THIN_FILM_SHARPNESS, _MOST_SHARPNESS = 8.0, 20.0, 65.0
_IDEALITY_SHARES = (1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7)
_MOST_DARK_SHUNT_RATIO = 200.0  # Above exp(5.5), the shunt at 1000 W/m² would change too.
_MOST_DRIFT_PER_K = 0.002  # Of the ideality. More would bend Uoc against temperature.
_LEAST_IDEALITY, _MOST_IDEALITY = 0.15, 20.0  # With those shares, within a Module's limits.
_LEAST_SHUNT_S = 1e-12  # The solver's own leak.
_MET = 1e-5  # A figure that is this near, as a share, counts as met.
_NOTED_BETA_SHARE, _WARNED_BETA_SHARE = 0.03, 0.1  # Of the coefficient of Uoc. Chosen by trial.
_BISECTIONS = 8  # Few on purpose: stopping short of the limit leaves a finite shunt.
_MOST_SERIES_SHARE = 0.999  # Of (Uoc − Umpp)/Impp, at which the equations are singular.


class _Parameters(NamedTuple):
    photocurrent_a: float
    saturation_current_a: float
    series_ohm: float
    shunt_s: float


def fit_datasheet(sheet: Datasheet) -> ModuleRecord:
    _require_possible(sheet)
    construction = construction_of(Listing.of(sheet))
    stated = Performance(sheet.gamma_pmp_pct_per_k, sheet.relative_efficiency_200_pct)
    whole, assumptions = _with_usual_coefficients(sheet)
    keys = {"name": sheet.name, "alpha_isc_a_per_k": whole.alpha_isc_a_per_k, **PVSYST_KEYS}
    in_light = _fitted_to_light(whole, keys | construction.keys, construction.is_thin_film)
    module = _fitted_to_temperature(in_light, whole).replace()  # `replace` checks it.
    if stated.relative_efficiency_200_pct is None:
        note = tr("At 200 W/m² it is assumed to keep {share:.0f} % of its efficiency.")
        assumptions.append(note.format(share=relative_efficiency_pct(module)))
    warnings = [*plausibility_warnings(sheet), *construction.warnings]
    if beta := sheet.beta_uoc_v_per_k:
        ours, theirs = (100 * b / sheet.u_oc_v for b in (_beta_v_per_k(module, sheet), beta))
        if abs(ours / theirs - 1) > _NOTED_BETA_SHARE:
            if stated.gamma_pmp_pct_per_k:
                note = tr(
                    "To meet the power coefficient, the model’s Uoc changes by {model} %/K "
                    "and not by {stated} %/K."
                )
            else:
                note = tr("The model’s Uoc changes by {model} %/K and not by {stated} %/K.")
            (warnings if abs(ours / theirs - 1) > _WARNED_BETA_SHARE else assumptions).append(
                note.format(model=signed(ours, 2), stated=signed(theirs, 2))
            )
    return ModuleRecord(
        module, sheet.rating, (*assumptions, *construction.assumptions), tuple(warnings), stated
    )


def _with_usual_coefficients(sheet: Datasheet) -> tuple[Datasheet, list[str]]:
    """With usual values for what it lacks, and a sentence for each."""
    usual, notes = {}, []
    if sheet.alpha_isc_a_per_k is None:
        usual["alpha_isc_a_per_k"] = rounded_for_file(USUAL_ALPHA_PER_K * sheet.i_sc_a)
        notes.append(tr("The temperature coefficient of Isc is assumed: +0.05 %/K."))
    if sheet.beta_uoc_v_per_k is None and sheet.gamma_pmp_pct_per_k is None:
        usual["beta_uoc_v_per_k"] = USUAL_BETA_PER_K * sheet.u_oc_v
        notes.append(tr("The temperature coefficient of Uoc is assumed: −0.3 %/K."))
    return sheet.replace(**usual), notes


def _fitted_to_light(sheet: Datasheet, keys: dict[str, Any], is_thin_film: bool) -> Module:
    """The shunt in the dark sets the power in dim light. A lower ideality gives it more say."""
    cells = keys["cells_in_series"]
    usual_v = _SILICON_IDEALITY * cells * REFERENCE_THERMAL_V
    highest_v = _highest_physical_v(
        sheet, sheet.u_oc_v / _THIN_FILM_SHARPNESS if is_thin_film else usual_v
    )
    if not _LEAST_IDEALITY <= highest_v / (cells * REFERENCE_THERMAL_V) <= _MOST_IDEALITY:
        message = tr_plural(
            "{count} cell in series cannot give {u_oc_v:g} V",
            "{count} cells in series cannot give {u_oc_v:g} V",
            cells,
        )
        raise FieldError(message.format(count=cells, u_oc_v=sheet.u_oc_v), "cells_in_series")
    stated_pct = sheet.relative_efficiency_200_pct
    wanted_w = sheet.rating.p_mpp_w * (stated_pct or _USUAL_EFFICIENCY_200_PCT) / 100
    # Even forwards, breakdown multiplies the shunt's current by a little over 1 (Bishop 1988).
    breakdown = keys["breakdown"]
    gap = 1 - sheet.u_mpp_v / (cells * breakdown.voltage_v)
    shunt_gain = 1 + breakdown.factor * gap**-breakdown.exponent

    def residual(module: Module) -> float:
        return full_sun_equivalent_w(module) / wanted_w - 1

    tried = []
    for thermal_v in (share * highest_v for share in _IDEALITY_SHARES):
        is_too_sharp = thermal_v < sheet.u_oc_v / _MOST_SHARPNESS
        if is_too_sharp or not (found := _through_rated_points(sheet, thermal_v)):
            break
        shunt_ohm = shunt_gain / max(found.shunt_s, _LEAST_SHUNT_S)
        values = {
            "photocurrent_a": found.photocurrent_a,
            "saturation_current_a": found.saturation_current_a,
            "ideality": thermal_v / (cells * REFERENCE_THERMAL_V),
            "series_resistance_ohm": found.series_ohm,
            "shunt_resistance_ohm": shunt_ohm,
        }
        module = Module.model_validate(keys | {k: rounded_for_file(v) for k, v in values.items()})
        bounds_ohm = shunt_ohm, _MOST_DARK_SHUNT_RATIO * shunt_ohm
        tried.append(solved_for(module, "dark_shunt_resistance_ohm", bounds_ohm, residual))
        if stated_pct is None or abs(residual(tried[-1])) < _MET:
            break
    return min(tried, key=lambda module: abs(residual(module)))


def _fitted_to_temperature(module: Module, sheet: Datasheet) -> Module:
    """The band gap meets the power coefficient, and the ideality's drift that of Uoc."""
    beta, gamma = sheet.beta_uoc_v_per_k, sheet.gamma_pmp_pct_per_k

    def beta_residual(each: Module) -> float:
        return _beta_v_per_k(each, sheet) - (beta or 0)

    if gamma is None:
        return solved_for(module, "band_gap_ev", BAND_GAPS_EV, beta_residual)
    wanted_w = OneModule(module).peak().p_w * (1 + gamma * WARMING_K / 100)

    def with_drift(drift_per_k: float) -> Module:
        drifting = module.model_copy(update={"mu_ideality_per_k": rounded_for_file(drift_per_k)})
        return solved_for(
            drifting, "band_gap_ev", BAND_GAPS_EV, lambda each: at_60_c(each).peak().p_w - wanted_w
        )

    if beta is None:
        return with_drift(0)
    most = _MOST_DRIFT_PER_K * module.ideality
    at_low, at_high = (beta_residual(with_drift(drift)) for drift in (-most, most))
    share = (at_low + at_high) / (at_low - at_high) if at_low != at_high else 0  # It is linear.
    return with_drift(most * min(max(share, -1), 1))


def _beta_v_per_k(module: Module, sheet: Datasheet) -> float:
    return (float(at_60_c(module).voltages_v(0)[0]) - sheet.u_oc_v) / WARMING_K


def require_falling_coefficients(sheet: Datasheet) -> None:
    """For a sheet that can be put right on the spot; the fit itself only warns."""
    alpha, beta = sheet.alpha_isc_a_per_k, sheet.beta_uoc_v_per_k
    if (sheet.gamma_pmp_pct_per_k or 0) > 0:
        raise FieldError(
            tr(
                "the power coefficient must be negative: warming lowers the power. "
                "Is the minus sign missing?"
            ),
            "gamma_pmp_pct_per_k",
        )
    if beta is not None and beta >= 0:
        fault = tr("the temperature coefficient of Uoc must be negative: warming lowers it.")
        is_swapped = alpha is not None and alpha < 0
        question = tr("Are the two swapped?") if is_swapped else tr("Is the minus sign missing?")
        raise FieldError(f"{fault} {question}", "beta_uoc_v_per_k")


def _require_possible(sheet: Datasheet) -> None:
    """A curve that bulges outwards has its peak beyond half of Isc and half of Uoc."""
    for key, peak, end, too_high, too_low in (
        (
            "i_mpp_a",
            sheet.i_mpp_a,
            sheet.i_sc_a,
            tr("Impp ({peak:g} A) must be less than Isc ({end:g} A). Are the two swapped?"),
            tr("Impp ({peak:g} A) must be more than half of Isc ({end:g} A) for any solar cell"),
        ),
        (
            "u_mpp_v",
            sheet.u_mpp_v,
            sheet.u_oc_v,
            tr("Umpp ({peak:g} V) must be less than Uoc ({end:g} V). Are the two swapped?"),
            tr("Umpp ({peak:g} V) must be more than half of Uoc ({end:g} V) for any solar cell"),
        ),
    ):
        if peak >= end:
            raise FieldError(too_high.format(peak=peak, end=end), key)
        if peak <= end / 2:
            raise FieldError(too_low.format(peak=peak, end=end), key)


def _highest_physical_v(sheet: Datasheet, wanted_v: float) -> float:
    """The diode's thermal voltage, lowered until both resistances are physical."""
    low_v = sheet.u_oc_v / _MOST_SHARPNESS
    high_v = min(max(wanted_v, low_v), sheet.u_oc_v / _LEAST_SHARPNESS)
    if _through_rated_points(sheet, high_v):
        return high_v
    if not _through_rated_points(sheet, low_v):
        message = tr(
            "no diode makes so sharp a corner: Impp is {current_pct:.1f} % of Isc, "
            "Umpp is {voltage_pct:.1f} % of Uoc, and the fill factor {fill_factor:.2f}. "
            "Are all four values from the same column of the datasheet?"
        ).format(
            current_pct=100 * sheet.i_mpp_a / sheet.i_sc_a,
            voltage_pct=100 * sheet.u_mpp_v / sheet.u_oc_v,
            fill_factor=sheet.i_mpp_a * sheet.u_mpp_v / (sheet.i_sc_a * sheet.u_oc_v),
        )
        raise FieldError(message, "i_mpp_a", "u_mpp_v")
    for _ in range(_BISECTIONS):
        middle_v = (low_v + high_v) / 2
        low_v, high_v = (
            (middle_v, high_v) if _through_rated_points(sheet, middle_v) else (low_v, middle_v)
        )
    return low_v


def _through_rated_points(sheet: Datasheet, thermal_v: float) -> _Parameters | None:
    """The parameters that meet Isc, Uoc and the peak for a given a. None if they are not physical.

    With D = I0·exp(Uoc/a), and x = Uoc − U − I·Rs for how far Ud is below Uoc, the equation is

        I = D·(1 − exp(−x/a)) + x/Rsh

    For a given Rs, short circuit and the peak give two equations that are linear in D and 1/Rsh.
    Rs is the root of dP/dU = 0, which with g = D·exp(−x/a)/a + 1/Rsh is g·(Umpp − Impp·Rs) = Impp.
    """

    def through_points(series_ohm: float) -> tuple[float, float, float]:
        """D, 1/Rsh, and exp(−x/a) at the peak."""
        short_v = sheet.u_oc_v - sheet.i_sc_a * series_ohm  # This and the next are x.
        peak_v = sheet.u_oc_v - sheet.u_mpp_v - sheet.i_mpp_a * series_ohm
        short_rest, peak_rest = -math.expm1(-short_v / thermal_v), -math.expm1(-peak_v / thermal_v)
        determinant = short_rest * peak_v - peak_rest * short_v
        open_diode_a = (sheet.i_sc_a * peak_v - sheet.i_mpp_a * short_v) / determinant
        shunt_s = (sheet.i_mpp_a * short_rest - sheet.i_sc_a * peak_rest) / determinant
        return open_diode_a, shunt_s, 1 - peak_rest

    def slope_residual(series_ohm: float) -> float:
        open_diode_a, shunt_s, peak_share = through_points(series_ohm)
        conductance_s = open_diode_a * peak_share / thermal_v + shunt_s
        return conductance_s * (sheet.u_mpp_v - sheet.i_mpp_a * series_ohm) - sheet.i_mpp_a

    most_ohm = _MOST_SERIES_SHARE * (sheet.u_oc_v - sheet.u_mpp_v) / sheet.i_mpp_a
    if not slope_residual(0.0) <= 0 < slope_residual(most_ohm):
        return None
    series_ohm = brentq(slope_residual, 0.0, most_ohm, xtol=1e-12 * most_ohm)
    open_diode_a, shunt_s, _ = through_points(series_ohm)
    if shunt_s < 0 or open_diode_a <= 0:
        return None
    saturation_a = open_diode_a * math.exp(-sheet.u_oc_v / thermal_v)
    photocurrent_a = open_diode_a - saturation_a + shunt_s * sheet.u_oc_v
    return _Parameters(photocurrent_a, saturation_a, series_ohm, shunt_s)
