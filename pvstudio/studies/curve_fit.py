"""A `pvsyst` module from a measured curve.

The five parameters are fitted at the light and temperature of the measurement, and then referred
to 1000 W/m² and 25 °C by the PVsyst model's own rules (Sauer et al. 2015), which are in
`circuit/parameters.py`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..circuit.kernels import device
from ..circuit.one_module import OneModule
from ..circuit.parameters import cell_devices
from ..errors import InputError
from ..language import tr, tr_plural
from ..model.base import Floats
from ..model.construction import Construction, breakdown_note, construction_of
from ..model.datasheet import USUAL_ALPHA_PER_K, USUAL_BETA_PER_K, ModuleRecord, Rating
from ..model.explain import FieldError
from ..model.limits import (
    BOLTZMANN_EV_PER_K,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_TEMPERATURE_C,
    ZERO_CELSIUS_K,
)
from ..model.listing import USUAL_CELL_V, Listing
from ..model.measured_curve import MeasuredCurve
from ..model.module import (
    PVSYST_DARK_SHUNT_RATIO,
    Module,
)
from .curve_figures import CurveFigures, figures_of
from .diode_fit import FEWEST_TO_FIT, OneDiodeParameters, fit_diode
from .module_figures import WARMING_K, at_60_c
from .module_tuning import BAND_GAPS_EV, PVSYST_KEYS, root_or_bound, rounded_for_file

# The thresholds for refusals and warnings are chosen by trial.
_DEEPEST_STEP = 0.05  # Of Isc or Uoc.
_POOR_FIT, _POOR_FIT_WITH_STEPS = 0.02, 0.012  # The root mean square residual, over Isc.
_FEW_POINTS = 15
_HIGHEST_MODULE_V = 250.0
_LEAST_USUAL_IDEALITY, _MOST_USUAL_IDEALITY = 0.7, 2.2
_SAME_UOC_SHARE = 0.07  # A module whose Uoc is this near is taken to have the same cells.
_USUAL_CELLS = (60, 72, 36, 54, 96, 48, 1)  # In the order in which they are tried.
_LEAST_CELL_V, _MOST_CELL_V = 0.56, 0.73  # At 25 °C, for such a count to fit.
_CELL_V_PER_K = 0.002  # How much a silicon cell's Uoc falls with warming.
_WITHOUT_CONSTRUCTION = {"bypass_diodes": 0, "length_m": 1.0, "width_m": 1.0}
_LAYOUT_KEYS = {
    *("bypass_diodes", "bypass_diode", "bypass_columns", "breakdown"),
    *("cell_rows", "cell_columns", "half_cut", "length_m", "width_m"),
}


@dataclass(frozen=True, eq=False)
class CurveFit:
    record: ModuleRecord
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
    temperature_c = REFERENCE_TEMPERATURE_C if curve.temperature_c is None else curve.temperature_c
    modules = curve.modules_in_series or 1
    cells = curve.cells_in_series or _usual_cells(u_oc_v / modules, light_w_m2, temperature_c, like)
    u_v, i_a = figures.u_v[figures.u_v >= 0], figures.i_a[figures.u_v >= 0]
    diode = fit_diode(u_v / modules, i_a)
    bare = _at_reference(diode, cells, light_w_m2, temperature_c).replace(name=curve.name)
    construction = _construction_for(bare, like)
    module = _module(**dict(bare) | construction.keys)
    residual_a = i_a - OneModule(module, light_w_m2, temperature_c).currents_a(u_v / modules)
    rms_a = float(np.sqrt(np.mean(np.square(residual_a))))
    rms_share = rms_a / (figures.i_sc_a or i_a.max())
    if figures.has_steps and rms_share > _POOR_FIT_WITH_STEPS:
        raise _stepped_curve_error()
    record = ModuleRecord(
        module,
        assumptions=(*_assumptions(curve, cells), *construction.assumptions),
        warnings=(
            *_warnings(module, figures, rms_share, u_oc_v / modules),
            *construction.warnings,
        ),
    )
    return CurveFit(
        record, light_w_m2, temperature_c, modules, rms_a, 100 * rms_share, u_v, residual_a
    )


def as_measured(fit: CurveFit) -> tuple[tuple[Floats, Floats], Rating]:
    """The model's curve and figures, for the modules, light and temperature that were measured."""
    model, count = (
        OneModule(fit.record.module, fit.irradiance_w_m2, fit.temperature_c),
        fit.modules_in_series,
    )
    (u_v, i_a), (i_sc_a, u_oc_v, p_mpp_w) = model.curve(200), model.rating()
    return (count * u_v, i_a), Rating(i_sc_a, count * u_oc_v, count * p_mpp_w)


def _stepped_curve_error() -> InputError:
    return InputError(
        tr(
            "no module can be fitted to a curve with such steps or dents. "
            "Measure it again in even light"
        )
    )


def _require_fit_for_a_diode(figures: CurveFigures) -> float:
    """Gives Uoc."""
    if figures.step_depth > _DEEPEST_STEP:
        raise _stepped_curve_error()
    if (count := len(np.unique(figures.u_v[figures.u_v >= 0]))) < FEWEST_TO_FIT:
        message = tr_plural(
            "a fit needs at least {least} point, and this curve has {count}",
            "a fit needs at least {least} points, and this curve has {count}",
            FEWEST_TO_FIT,
        )
        raise InputError(message.format(least=FEWEST_TO_FIT, count=count))
    if figures.p_mpp_w is None or figures.u_oc_v is None:
        raise InputError(tr("a fit needs a sweep that goes through the peak and on towards 0 A"))
    return figures.u_oc_v


def _usual_cells(
    u_oc_v: float, light_w_m2: float, temperature_c: float, like: Module | None
) -> int:
    """That of `like` if it has about this voltage. Otherwise the first common count at which each
    cell has the voltage of a silicon cell."""
    if like:
        like_v = OneModule(like, light_w_m2, temperature_c).voltages_v(0)[0]
        if abs(like_v / u_oc_v - 1) < _SAME_UOC_SHARE:
            return like.cells_in_series
    drop_v = _CELL_V_PER_K * (temperature_c - REFERENCE_TEMPERATURE_C)
    fitting = (
        count for count in _USUAL_CELLS if _LEAST_CELL_V <= u_oc_v / count + drop_v <= _MOST_CELL_V
    )
    return next(fitting, min(max(round(u_oc_v / (USUAL_CELL_V - drop_v)), 1), 2_000))


def _at_reference(
    diode: OneDiodeParameters, cells: int, light_w_m2: float, temperature_c: float
) -> Module:
    """The module that has these parameters in this light and at this temperature.

        ideality = a/(cells·kT/q)        Iph,ref = Iph/(suns·(1 + α·(T − Tref)))

    α is the usual share of Iph. The band gap is the one at which warming lowers Uoc as usual.
    """
    ideality = diode.thermal_v / (cells * BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K))
    if not 0.1 <= ideality <= 20:  # A Module's limits.
        message = tr_plural(
            "{count} cell in series cannot give this curve. Check the number of cells",
            "{count} cells in series cannot give this curve. Check the number of cells",
            cells,
        )
        raise InputError(message.format(count=cells))
    suns = light_w_m2 / REFERENCE_IRRADIANCE_W_M2
    warming = 1 + USUAL_ALPHA_PER_K * (temperature_c - REFERENCE_TEMPERATURE_C)
    photocurrent_a = diode.photocurrent_a / suns / warming
    values = {
        "photocurrent_a": photocurrent_a,
        "saturation_current_a": 1e-9,  # Any value would do: it is scaled below.
        "ideality": ideality,
        "series_resistance_ohm": diode.series_ohm,
        "shunt_resistance_ohm": diode.shunt_ohm,
        "alpha_isc_a_per_k": USUAL_ALPHA_PER_K * photocurrent_a,
    }
    rounded = {key: rounded_for_file(value) for key, value in values.items()}
    rough = _module(cells_in_series=cells, **rounded, **_WITHOUT_CONSTRUCTION)

    def with_band_gap(band_gap_ev: float) -> Module:
        """I0 and the shunt are scaled until they are the measured ones in the measured light."""
        module = rough.model_copy(update={"band_gap_ev": band_gap_ev})
        (row,) = cell_devices(
            module, np.array([light_w_m2], float), np.array([temperature_c], float)
        )
        saturation_a = (
            module.saturation_current_a * diode.saturation_current_a / row[device.SATURATION_A]
        )
        shunt_ohm = rounded_for_file(diode.shunt_ohm**2 * row[device.SHUNT_SIEMENS])
        scaled = {
            "saturation_current_a": rounded_for_file(saturation_a),
            "shunt_resistance_ohm": shunt_ohm,
            "dark_shunt_resistance_ohm": rounded_for_file(PVSYST_DARK_SHUNT_RATIO * shunt_ohm),
        }
        return module.model_copy(update=scaled)

    def beta_residual(band_gap_ev: float) -> float:
        module = with_band_gap(band_gap_ev)
        cool_v, warm_v = (each.voltages_v(0)[0] for each in (OneModule(module), at_60_c(module)))
        return float(warm_v - cool_v * (1 + USUAL_BETA_PER_K * WARMING_K))

    return _module(**dict(with_band_gap(root_or_bound(beta_residual, *BAND_GAPS_EV))))


def _construction_for(bare: Module, like: Module | None) -> Construction:
    """A layout, diodes, a size and a breakdown."""
    cells, rating = bare.cells_in_series, OneModule(bare).rating()
    construction = construction_of(Listing(bare.name, cells, rating))
    # A list's count is corrected, but not the user's.
    if construction.keys["cells_in_series"] != cells:
        warning = tr_plural(
            "With {count} cell in series, it gives {cell_v:.2f} V at 25 °C, "
            "where 0.6 to 0.7 V is usual. Check the number of cells.",
            "With {count} cells in series, each gives {cell_v:.2f} V at 25 °C, "
            "where 0.6 to 0.7 V is usual. Check the number of cells.",
            cells,
        ).format(count=cells, cell_v=rating.u_oc_v / cells)
        usual = rating._replace(u_oc_v=USUAL_CELL_V * cells)
        construction = construction_of(Listing(bare.name, cells, usual, is_thin_film=False))
        construction = construction._replace(warnings=(warning,))
    if like is None or like.cells_in_series != cells:
        return construction
    kept = {key: value for key, value in like if key in _LAYOUT_KEYS}
    notes = [tr("The layout, the bypass diodes and the size are those of the module in use.")]
    if like.breakdown is None:
        kept["breakdown"] = breakdown = construction.keys["breakdown"]
        notes.append(breakdown_note(breakdown))
    return Construction(kept, tuple(notes), construction.warnings)


def _module(**keys: Any) -> Module:
    try:
        return Module.model_validate(PVSYST_KEYS | keys)
    except FieldError as error:
        message = tr("the fitted module is beyond what PV Studio can solve. Its {key}: {cause}")
        raise InputError(message.format(key=error.place, cause=error.cause)) from error


def _assumptions(curve: MeasuredCurve, cells: int) -> Iterator[str]:
    if curve.irradiance_w_m2 is None:
        yield tr("The irradiance of the measurement is assumed: 1000 W/m².")
    if curve.temperature_c is None:
        yield tr("The cell temperature of the measurement is assumed: 25 °C.")
    if curve.cells_in_series is None:
        yield tr("The number of cells in series is assumed from Uoc: {count}.").format(count=cells)
    yield tr("The temperature coefficients are assumed: +0.05 %/K for Isc and −0.3 %/K for Uoc.")


def _warnings(
    module: Module, figures: CurveFigures, rms_share: float, u_oc_v: float
) -> Iterator[str]:
    if figures.has_steps:
        yield tr(
            "The model has no steps, so those of this curve make the fitted module less exact."
        )
    if rms_share > _POOR_FIT:
        yield tr("The fit is poor: it misses the points by {rms_pct:.1f} % of Isc.").format(
            rms_pct=100 * rms_share
        )
    if len(figures.u_v) < _FEW_POINTS:
        yield tr("With so few points, the two resistances and the ideality are uncertain.")
    if u_oc_v > _HIGHEST_MODULE_V:
        yield tr("This voltage is that of a string. Give the number of modules in series.")
    elif not _LEAST_USUAL_IDEALITY <= module.ideality <= _MOST_USUAL_IDEALITY:
        yield tr(
            "The ideality is {ideality:.2f}, where 1 to 2 is usual. "
            "Check the number of cells in series. A half-cut module has half as many as it shows."
        ).format(ideality=module.ideality)
