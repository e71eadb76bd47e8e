"""A `cec` module from a measured curve.

The five parameters are fitted at the light and temperature of the measurement, and then referred
to 1000 W/m² and 25 °C by the model's own rules.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..circuit.kernels import device
from ..circuit.one_module import OneModule
from ..circuit.parameters import cell_devices
from ..errors import InputError
from ..model.base import Floats
from ..model.build import Build, build_of
from ..model.builtin_modules import NAPS
from ..model.datasheet import Offer, Rating
from ..model.limits import (
    BOLTZMANN_EV_PER_K,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_TEMPERATURE_C,
    ZERO_CELSIUS_K,
)
from ..model.listing import Listing
from ..model.measured_curve import MeasuredCurve
from ..model.module import Module
from ..model.wording import signed
from .curve_figures import CurveFigures, figures_of
from .diode_fit import FEWEST_TO_FIT, Diode, fit_diode
from .module_tuning import significant

_USUAL_ALPHA_PER_K = 5e-4
_DEEPEST_STEP = 0.05
_POOR_FIT, _POOR_FIT_WITH_STEPS = 0.02, 0.012  # Of Isc.
_STEPPED = "no module can be fitted to a curve with such steps. Measure it again in even light"
_HIGHEST_MODULE_V = 250.0
_USUAL_CELLS = (60, 72, 36, 54, 96, 48, 1)
_USUAL_CELL_V, _CELL_V_PER_K = 0.63, 0.002
_WITHOUT_BUILD = {"bypass_diodes": 0, "length_m": 1.0, "width_m": 1.0}
_LAYOUT_KEYS = {
    *("bypass_diodes", "bypass_diode", "bypass_columns", "breakdown"),
    *("cell_rows", "cell_columns", "half_cut", "length_m", "width_m"),
}


@dataclass(frozen=True, eq=False)
class CurveFit:
    offer: Offer
    irradiance_w_m2: float
    temperature_c: float
    modules_in_series: int
    rms_a: float
    rms_pct: float  # Of Isc.
    u_v: Floats = field(repr=False)
    residual_a: Floats = field(repr=False)  # Measured minus model.


def fit_curve(curve: MeasuredCurve, like: Module | None = None) -> CurveFit:
    """Conditions that the curve lacks are assumed. If `like` has as many cells in series, the new
    module gets its layout, diodes and size."""
    figures = figures_of(curve)
    u_oc_v = _require_fit_for_a_diode(figures)
    light_w_m2 = curve.irradiance_w_m2 or REFERENCE_IRRADIANCE_W_M2
    celsius = REFERENCE_TEMPERATURE_C if curve.temperature_c is None else curve.temperature_c
    modules = curve.modules_in_series or 1
    cells = curve.cells_in_series or _usual_cells(u_oc_v / modules, light_w_m2, celsius, like)
    u_v, i_a = figures.u_v[figures.u_v >= 0], figures.i_a[figures.u_v >= 0]
    diode = fit_diode(u_v / modules, i_a)
    electrical = _at_reference(diode, cells, light_w_m2, celsius)
    bare = _module(name=curve.name, cells_in_series=cells, **electrical, **_WITHOUT_BUILD)
    build = _build_for(bare, like)
    module = _module(**dict(bare) | build.keys)
    residual_a = i_a - OneModule(module, light_w_m2, celsius).currents_a(u_v / modules)
    rms_a = float(np.sqrt(np.mean(np.square(residual_a))))
    rms_share = rms_a / (figures.i_sc_a or i_a.max())
    if figures.has_steps and rms_share > _POOR_FIT_WITH_STEPS:
        raise InputError(_STEPPED)
    offer = Offer(
        module,
        assumptions=(*_assumptions(curve, cells), *build.assumptions),
        warnings=(
            *_warnings(module, figures, rms_share, u_oc_v / modules, celsius),
            *build.warnings,
        ),
    )
    return CurveFit(offer, light_w_m2, celsius, modules, rms_a, 100 * rms_share, u_v, residual_a)


def as_measured(fit: CurveFit) -> tuple[tuple[Floats, Floats], Rating]:
    """The model's curve and figures, for the modules, light and temperature that were measured."""
    model, count = (
        OneModule(fit.offer.module, fit.irradiance_w_m2, fit.temperature_c),
        fit.modules_in_series,
    )
    (u_v, i_a), (i_sc_a, u_oc_v, p_mpp_w) = model.curve(200), model.rating()
    return (count * u_v, i_a), Rating(i_sc_a, count * u_oc_v, count * p_mpp_w)


def _require_fit_for_a_diode(figures: CurveFigures) -> float:
    """Gives Uoc."""
    if figures.step_depth > _DEEPEST_STEP:
        raise InputError(_STEPPED)
    if (count := len(np.unique(figures.u_v[figures.u_v >= 0]))) < FEWEST_TO_FIT:
        raise InputError(f"a fit needs at least {FEWEST_TO_FIT} points, and this curve has {count}")
    if figures.p_mpp_w is None or figures.u_oc_v is None:
        raise InputError("a fit needs a sweep that goes through the peak and on towards 0 A")
    return figures.u_oc_v


def _usual_cells(u_oc_v: float, light_w_m2: float, celsius: float, like: Module | None) -> int:
    """That of `like` if it has about this voltage. Otherwise the first common count at which each
    cell has the voltage of a silicon cell."""
    if like and abs(OneModule(like, light_w_m2, celsius).voltages_v(0)[0] / u_oc_v - 1) < 0.07:
        return like.cells_in_series
    drop_v = _CELL_V_PER_K * (celsius - REFERENCE_TEMPERATURE_C)
    fitting = (count for count in _USUAL_CELLS if 0.56 <= u_oc_v / count + drop_v <= 0.73)
    return next(fitting, min(max(round(u_oc_v / (_USUAL_CELL_V - drop_v)), 1), 2_000))


def _at_reference(diode: Diode, cells: int, light_w_m2: float, celsius: float) -> dict[str, Any]:
    ideality = diode.thermal_v / (cells * BOLTZMANN_EV_PER_K * (celsius + ZERO_CELSIUS_K))
    if not 0.1 <= ideality <= 20:
        raise InputError(
            f"{cells} cells in series cannot give this curve. Check the number of cells"
        )
    suns = light_w_m2 / REFERENCE_IRRADIANCE_W_M2
    warming = 1 + _USUAL_ALPHA_PER_K * (celsius - REFERENCE_TEMPERATURE_C)
    photocurrent_a = diode.photocurrent_a / suns / warming
    values = {
        "photocurrent_a": photocurrent_a,
        "saturation_current_a": diode.saturation_current_a / _saturation_growth(celsius),
        "ideality": ideality,
        "series_resistance_ohm": diode.series_ohm,
        "shunt_resistance_ohm": diode.shunt_ohm * suns,
        "alpha_isc_a_per_k": _USUAL_ALPHA_PER_K * photocurrent_a,
    }
    return {key: significant(value) for key, value in values.items()}


def _saturation_growth(celsius: float) -> float:
    """I0 at this temperature over I0 at 25 °C, which is the same for every `cec` module."""
    temperatures_c = np.array([celsius, REFERENCE_TEMPERATURE_C])
    devices = cell_devices(NAPS.replace(model="cec"), np.ones(2), temperatures_c)
    return float(devices[0, device.SATURATION] / devices[1, device.SATURATION])


def _build_for(bare: Module, like: Module | None) -> Build:
    """A layout, diodes, a size and a breakdown."""
    cells, rating = bare.cells_in_series, OneModule(bare).rating()
    build = build_of(Listing(bare.name, cells, rating))
    if build.keys["cells_in_series"] != cells:  # A list's count is corrected, but not the user's.
        doubt = (
            f"With {cells} cells in series, each gives {rating.u_oc_v / cells:.2f} V at 25 °C, "
            "where 0.6 to 0.7 V is usual. Check the number of cells."
        )
        usual = rating._replace(u_oc_v=_USUAL_CELL_V * cells)
        build = build_of(Listing(bare.name, cells, usual, is_thin_film=False))
        build = build._replace(warnings=(doubt,))
    if like is None or like.cells_in_series != cells:
        return build
    kept = {key: value for key, value in like if key in _LAYOUT_KEYS}
    notes = ["The layout, the bypass diodes and the size are those of the module in use."]
    if like.breakdown is None:
        kept["breakdown"] = breakdown = build.keys["breakdown"]
        notes.append(f"A cell is assumed to break down at {signed(breakdown.voltage_v, 0)} V.")
    return Build(kept, tuple(notes), build.warnings)


def _module(**keys: Any) -> Module:
    try:
        return Module.model_validate({"model": "cec", **keys})
    except InputError as error:
        raise InputError(
            f"the fitted module is beyond what PV Studio can solve. Its {error}"
        ) from error


def _assumptions(curve: MeasuredCurve, cells: int) -> Iterator[str]:
    if curve.irradiance_w_m2 is None:
        yield "The irradiance of the measurement is assumed: 1000 W/m²."
    if curve.temperature_c is None:
        yield "The cell temperature of the measurement is assumed: 25 °C."
    if curve.cells_in_series is None:
        yield f"The number of cells in series is assumed from Uoc: {cells}."
    yield "The temperature coefficient of Isc is assumed: +0.05 %/K."


def _warnings(
    module: Module, figures: CurveFigures, rms_share: float, u_oc_v: float, celsius: float
) -> Iterator[str]:
    if figures.has_steps:
        yield "The model has no steps, so those of this curve make the fitted module less exact."
    if rms_share > _POOR_FIT:
        yield f"The fit is poor: it misses the points by {100 * rms_share:.1f} % of Isc."
    if len(figures.u_v) < 15:
        yield "With so few points, the two resistances and the ideality are uncertain."
    if u_oc_v > _HIGHEST_MODULE_V:
        yield "This voltage is that of a string. Give the number of modules in series."
    elif not 0.7 <= module.ideality <= 2.2:
        yield (
            f"The ideality is {module.ideality:.2f}, where 1 to 2 is usual. "
            "Check the number of cells in series. A half-cut module has half as many as it shows."
        )
    cool_v, warm_v = (OneModule(module, temperature_c=each).voltages_v(0)[0] for each in (25, 35))
    beta_pct = 10 * (warm_v / cool_v - 1)
    if not -0.48 <= beta_pct <= -0.15:
        yield (
            f"The model’s Uoc changes by {signed(beta_pct, 2)} %/K, where −0.3 is usual. "
            f"It is less exact away from {celsius:g} °C."
        )
