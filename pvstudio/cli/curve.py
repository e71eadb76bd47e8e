"""`pvstudio curve`: the figures of measured curves, and a module fitted to each."""

import argparse
from typing import Any

from ..errors import InputError
from ..files.scenario_file import module_data
from ..files.tracers.curve_file import Trace, read_curves
from ..files.tracers.options import CURRENT_UNITS, FIRST_COLUMNS, VOLTAGE_UNITS, CurveReadOptions
from ..model.explain import FieldError
from ..model.measured_curve import MeasuredCurve
from .json_keys import CURVE_FIGURES, CURVE_FIT, RATING, pick
from .options import add_read_options, read_options_of
from .report import Commands, add_command, figures, print_error, show

_CONDITIONS = {
    "irradiance": ("irradiance_w_m2", float, "W_M2", "the irradiance during the measurement"),
    "temperature": ("temperature_c", float, "CELSIUS", "the cells’ temperature during it"),
    "cells": ("cells_in_series", int, "N", "the cells in series in one module"),
    "modules": ("modules_in_series", int, "N", "the modules in series, if a string was measured"),
}
_ANSWERS = {
    "first_column": (FIRST_COLUMNS, "which comes first, where no title says so"),
    "voltage_unit": (VOLTAGE_UNITS, "the unit of voltages that have none"),
    "current_unit": (CURRENT_UNITS, "the unit of currents that have none"),
}


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "curve", "the figures of measured I–U curves", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="a curve tracer’s exports")
    parser.add_argument("--fit", action="store_true", help="fit a module to each curve")
    for name, (_, kind, metavar, meaning) in _CONDITIONS.items():
        parser.add_argument(f"--{name}", type=kind, metavar=metavar, help=meaning)
    for name, (choices, meaning) in _ANSWERS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", choices=choices, help=meaning)
    add_read_options(parser, "decimal")


def _run(options: argparse.Namespace) -> int:
    answers = {name: getattr(options, name) for name in _ANSWERS}
    read_options, stated = (
        CurveReadOptions(**vars(read_options_of(options)), **answers),
        _stated(options),
    )
    status = 0
    for path in options.files:
        try:
            traces = read_curves(path, read_options)
        except InputError as error:
            status = print_error(error)
            continue
        for trace in traces:
            try:
                _report(options, path, trace, stated)
            except InputError as error:
                which = f'curve "{trace.name}": ' * (len(traces) > 1)
                status = print_error(f"{path}: {which}{error}")
    return status


def _stated(options: argparse.Namespace) -> dict[str, float]:
    """They overrule what a file says. A bad one is refused before any file is read."""
    stated = {}
    for name, (key, *_) in _CONDITIONS.items():
        if (value := getattr(options, name)) is not None:
            try:
                MeasuredCurve.model_validate({"u_v": [0] * 3, "i_a": [0] * 3, key: value})
            except FieldError as error:
                raise InputError(f"--{name}: {error.cause}") from error
            stated[key] = value
    return stated


def _report(options: argparse.Namespace, path: str, trace: Trace, stated: dict[str, float]) -> None:
    """The figures are printed even if the fit is refused."""
    from ..studies.curve_figures import figures_of

    if trace.curve is None:
        raise InputError(trace.error)
    curve = trace.curve.replace(**stated)
    found = figures_of(curve)
    warnings = (*trace.warnings, *found.warnings)
    result = {
        "name": curve.name,
        "file": path,
        **pick(found, CURVE_FIGURES),
        "warnings": warnings,
        "points": len(curve.u_v),
        "irradiance_w_m2": curve.irradiance_w_m2,
        "temperature_c": curve.temperature_c,
    }
    more = 3 * ((found.i_sc_a or found.i_a.max()) < 0.1)  # Digits, for a small cell.
    lines = figures(
        ("Peak power", found.p_mpp_w, 2 + 2 * more, "W"),
        ("Voltage at the peak", found.u_mpp_v, 2, "V"),
        ("Current at the peak", found.i_mpp_a, 3 + more, "A"),
        ("Open-circuit voltage", found.u_oc_v, 2, "V"),
        ("Short-circuit current", found.i_sc_a, 3 + more, "A"),
        ("Fill factor", found.fill_factor, 3, ""),
        ("Points", len(curve.u_v), 0, ""),
        ("Irradiance", curve.irradiance_w_m2, 0, "W/m²"),
        ("Cell temperature", curve.temperature_c, 1, "°C"),
    )
    lines += [f"  Warning: {warning}" for warning in warnings]
    try:
        if options.fit:
            result["fit"] = None
            result["fit"], fitted = _fit(curve)
            lines += fitted
    finally:
        show(options, result, [curve.name, *lines, ""])


def _fit(curve: MeasuredCurve) -> tuple[dict[str, Any], list[str]]:
    from ..circuit.one_module import OneModule
    from ..studies.curve_fit import fit_curve

    fit = fit_curve(curve)
    record, module = fit.record, fit.record.module
    rating = OneModule(module).rating()
    result = {
        "module": module_data(module),
        **pick(fit, CURVE_FIT),
        "rating": pick(rating, RATING),
        "assumptions": record.assumptions,
        "warnings": record.warnings,
    }
    values = figures(
        ("Peak power", rating.p_mpp_w, 2, "W"),
        ("Open-circuit voltage", rating.u_oc_v, 2, "V"),
        ("Short-circuit current", rating.i_sc_a, 3, "A"),
        ("Photocurrent", module.photocurrent_a, 3, "A"),
        ("Saturation current", 1e9 * module.saturation_current_a, 4, "nA"),
        ("Ideality", module.ideality, 3, ""),
        ("Series resistance", module.series_resistance_ohm, 3, "Ω"),
        ("Shunt resistance", module.shunt_resistance_ohm, 0, "Ω"),
    )
    return result, [
        "The fitted module, at 1000 W/m² and 25 °C",
        *values,
        f"  The residual is {fit.rms_a:.2g} A (RMS), which is {fit.rms_pct:.2f} % of Isc.",
        *(f"  Warning: {warning}" for warning in record.warnings),
        *(f"  {assumption}" for assumption in record.assumptions),
    ]
