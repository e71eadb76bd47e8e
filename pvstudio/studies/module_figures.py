"""The figures that a module's datasheet would state, and by how much it misses its maker's."""

import dataclasses
from collections.abc import Iterator

from ..circuit.one_module import OneModule
from ..language import tr
from ..model.datasheet import DIM_W_M2, WARM_C, ModuleRecord, Performance
from ..model.limits import REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C
from ..model.module import Module
from ..model.wording import signed

WARMING_K = WARM_C - REFERENCE_TEMPERATURE_C
# A smaller deviation is the rounding of the maker's figures; a larger one gets a warning.
NOTED_DEVIATION_PCT, WARNED_DEVIATION_PCT = 0.5, 1.0


def at_60_c(module: Module) -> OneModule:
    return OneModule(module, temperature_c=WARM_C)


def full_sun_equivalent_w(module: Module) -> float:
    """The power in dim light, scaled to 1000 W/m²."""
    return OneModule(module, DIM_W_M2).peak().p_w * REFERENCE_IRRADIANCE_W_M2 / DIM_W_M2


def power_coefficient_pct_per_k(module: Module) -> float:
    return 100 * (at_60_c(module).peak().p_w / OneModule(module).peak().p_w - 1) / WARMING_K


def relative_efficiency_pct(module: Module) -> float:
    return 100 * full_sun_equivalent_w(module) / OneModule(module).peak().p_w


def performance_of(module: Module) -> Performance:
    return Performance(power_coefficient_pct_per_k(module), relative_efficiency_pct(module))


def datasheet_figures(module: Module) -> dict[str, float]:
    """Under the keys of a `Datasheet`, whose limits an edited module need not keep."""
    rated = OneModule(module)
    rating, peak, warm_rating = rated.rating(), rated.peak(), at_60_c(module).rating()
    return {
        "i_sc_a": rating.i_sc_a,
        "u_oc_v": rating.u_oc_v,
        "i_mpp_a": peak.i_a,
        "u_mpp_v": peak.u_v,
        "cells_in_series": module.cells_in_series,
        "alpha_isc_a_per_k": (warm_rating.i_sc_a - rating.i_sc_a) / WARMING_K,
        "beta_uoc_v_per_k": (warm_rating.u_oc_v - rating.u_oc_v) / WARMING_K,
        **performance_of(module)._asdict(),
    }


def with_deviation_notes(record: ModuleRecord) -> ModuleRecord:
    """The record, with a sentence for each stated figure that its module does not meet."""
    deviations = [
        (round(abs(pct), 1), text)
        for pct, text in _deviations(record)
        if abs(pct) >= NOTED_DEVIATION_PCT
    ]
    notes = [text for size_pct, text in deviations if size_pct <= WARNED_DEVIATION_PCT]
    warnings = [text for size_pct, text in deviations if size_pct > WARNED_DEVIATION_PCT]
    return dataclasses.replace(
        record, assumptions=(*notes, *record.assumptions), warnings=(*record.warnings, *warnings)
    )


def _deviations(record: ModuleRecord) -> Iterator[tuple[float, str]]:
    """For each stated figure: by how many per cent the model is off, and a sentence about it."""
    module, (gamma, efficiency_pct) = record.module, record.stated_performance
    for (above, below), ours, stated in zip(
        _rating_notes(), OneModule(module).rating(), record.stated or (), strict=False
    ):
        off_pct = 100 * (ours / stated - 1) if stated else 0.0
        yield off_pct, (above if off_pct > 0 else below).format(share=abs(off_pct), stated=stated)
    if gamma is not None:
        ours = power_coefficient_pct_per_k(module)
        off_pct = 100 * ((100 + ours * WARMING_K) / (100 + gamma * WARMING_K) - 1)
        if off_pct > 0:
            note = tr(
                "The model’s power coefficient is {model} %/K and not the stated {stated} %/K. "
                "That is {share:.1f} % more power at {temperature_c:g} °C."
            )
        else:
            note = tr(
                "The model’s power coefficient is {model} %/K and not the stated {stated} %/K. "
                "That is {share:.1f} % less power at {temperature_c:g} °C."
            )
        text = note.format(
            model=signed(ours, 3), stated=signed(gamma, 3), share=abs(off_pct), temperature_c=WARM_C
        )
        yield off_pct, text
    if efficiency_pct is not None:
        ours = relative_efficiency_pct(module)
        text = tr(
            "At {irradiance_w_m2:g} W/m² the model keeps {model:.1f} % of its efficiency, "
            "and not the stated {stated:.1f} %."
        ).format(irradiance_w_m2=DIM_W_M2, model=ours, stated=efficiency_pct)
        yield ours - efficiency_pct, text


def _rating_notes() -> list[tuple[str, str]]:
    """For each figure of a `Rating`, where the model's is too high and where it is too low."""
    return [
        (
            tr("The model’s Isc is {share:.1f} % above the stated {stated:.4g} A."),
            tr("The model’s Isc is {share:.1f} % below the stated {stated:.4g} A."),
        ),
        (
            tr("The model’s Uoc is {share:.1f} % above the stated {stated:.4g} V."),
            tr("The model’s Uoc is {share:.1f} % below the stated {stated:.4g} V."),
        ),
        (
            tr("The model’s power is {share:.1f} % above the stated {stated:.4g} W."),
            tr("The model’s power is {share:.1f} % below the stated {stated:.4g} W."),
        ),
    ]
