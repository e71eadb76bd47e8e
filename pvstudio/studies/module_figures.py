"""The figures that a module's datasheet would state."""

from ..circuit.one_module import OneModule
from ..model.limits import REFERENCE_TEMPERATURE_C
from ..model.module import Module

_WARMING_K = 10.0


def datasheet_figures(module: Module) -> dict[str, float]:
    """Under the keys of a `Datasheet`, whose limits an edited module need not keep."""
    rated = OneModule(module)
    rating = rated.rating()
    warm = OneModule(module, temperature_c=REFERENCE_TEMPERATURE_C + _WARMING_K).rating()
    u_v, i_a = rated.curve(2_000)
    peak = (u_v * i_a).argmax()
    return {
        "i_sc_a": rating.i_sc_a,
        "u_oc_v": rating.u_oc_v,
        "i_mpp_a": float(i_a[peak]),
        "u_mpp_v": float(u_v[peak]),
        "cells_in_series": module.cells_in_series,
        "alpha_isc_a_per_k": (warm.i_sc_a - rating.i_sc_a) / _WARMING_K,
        "beta_uoc_v_per_k": (warm.u_oc_v - rating.u_oc_v) / _WARMING_K,
    }
