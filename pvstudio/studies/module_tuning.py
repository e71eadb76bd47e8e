"""Solving for one parameter of a `pvsyst` module, so that it meets one of its maker's figures."""

import math
from collections.abc import Callable

from scipy.optimize import brentq

from ..circuit.one_module import OneModule
from ..errors import InputError
from ..language import tr
from ..model.datasheet import Rating
from ..model.limits import REFERENCE_THERMAL_V
from ..model.module import (
    PVSYST_SHUNT_EXPONENT,
    Module,
)
from .module_figures import power_coefficient_pct_per_k

# Defaults are written out, so that a fitted module can be given to pvlib as it is.
PVSYST_KEYS = {"model": "pvsyst", "mu_ideality_per_k": 0.0, "shunt_exponent": PVSYST_SHUNT_EXPONENT}
BAND_GAPS_EV = (0.1, 5.0)
_MOST_DRIFT_PER_K = 0.005  # Of the ideality itself.


def solved_for(
    module: Module, key: str, bounds: tuple[float, float], residual: Callable[[Module], float]
) -> Module:
    """With the value of `key` at which `residual` is zero, or else with the better bound."""
    found = root_or_bound(lambda value: residual(module.model_copy(update={key: value})), *bounds)
    return module.model_copy(update={key: found})


def root_or_bound(residual: Callable[[float], float], low: float, high: float) -> float:
    """By Brent's method, and rounded. If the bounds hold no root, it is the better of them."""
    at_low, at_high = residual(low), residual(high)
    if at_low * at_high > 0:
        return rounded_for_file(low if abs(at_low) < abs(at_high) else high)
    return rounded_for_file(brentq(residual, low, high, xtol=1e-8 * (high - low)))


def rounded_for_file(value: float) -> float:
    return float(f"{value:.7g}")


def through_isc_and_uoc(module: Module, stated: Rating) -> Module:
    """With the Iph and I0 at which the curve passes through Isc and Uoc."""
    thermal_v = module.ideality * module.cells_in_series * REFERENCE_THERMAL_V
    short_v, open_v = stated.i_sc_a * module.series_resistance_ohm, stated.u_oc_v
    shunt_s = 1 / (module.shunt_resistance_ohm or math.inf)
    loss = module.recombination
    built_in_v = loss.built_in_voltage_v * module.cells_in_series if loss else math.inf
    if not 0 <= short_v < open_v < min(200 * thermal_v, built_in_v):
        raise InputError(tr("no curve passes through both Isc and Uoc"))
    # At each end: Iph·kept − I0·growth = I + Ud/Rsh, with growth = exp(Ud/a) − 1, and
    # kept = 1 − d2mutau/(Ubi − Ud) for what recombination leaves (Merten et al. 1998).
    (kept_short, growth_short), (kept_open, growth_open) = (
        (1 - (loss.d2mutau_v if loss else 0) / (built_in_v - u_v), math.expm1(u_v / thermal_v))
        for u_v in (short_v, open_v)
    )
    short_a, open_a = stated.i_sc_a + short_v * shunt_s, open_v * shunt_s
    if (
        kept_open * short_a <= kept_short * open_a
        or kept_open * growth_short >= kept_short * growth_open
    ):
        raise InputError(tr("no curve passes through both Isc and Uoc"))
    saturation_a = (kept_open * short_a - kept_short * open_a) / (
        kept_short * growth_open - kept_open * growth_short
    )
    photocurrent_a = (short_a + saturation_a * growth_short) / kept_short
    return module.model_copy(
        update={
            "photocurrent_a": rounded_for_file(photocurrent_a),
            "saturation_current_a": rounded_for_file(saturation_a),
        }
    )


def meeting_power(module: Module, stated: Rating) -> Module:
    """By the ideality, as PVsyst does it, and by at most a quarter of it."""

    def with_ideality(ideality: float) -> Module:
        return through_isc_and_uoc(module.model_copy(update={"ideality": ideality}), stated)

    def residual_w(ideality: float) -> float:
        return OneModule(with_ideality(ideality)).peak().p_w - stated.p_mpp_w

    return with_ideality(root_or_bound(residual_w, 0.75 * module.ideality, 1.25 * module.ideality))


def meeting_power_coefficient(module: Module, gamma_pct_per_k: float) -> Module:
    """By the drift of the ideality, as PVsyst does it."""
    most = _MOST_DRIFT_PER_K * module.ideality
    return solved_for(
        module,
        "mu_ideality_per_k",
        (-most, most),
        lambda each: power_coefficient_pct_per_k(each) - gamma_pct_per_k,
    )
