"""pvlib makes the curves and judges the modules."""

import csv

import numpy as np
import pytest
from pvlib import pvsystem

from pvstudio import InputError
from pvstudio.files.tracers.curve_file import read_curves
from pvstudio.model.builtin_modules import HALF_CUT_550_W, NAPS
from pvstudio.studies.curve_fit import fit_curve
from tests.circuit.test_modules import pvlib_parameters, pvlib_peak_w
from tests.made_up_curves import DIODE, THERMAL_V, stepped, swept
from tests.outside_data import outside


def parameters(module):
    return (
        module.photocurrent_a,
        module.saturation_current_a,
        module.series_resistance_ohm,
        module.shunt_resistance_ohm,
        module.ideality * module.cells_in_series * THERMAL_V,
    )


def at(diode, light, celsius):
    photo_a, saturation_a, series_ohm, shunt_ohm, thermal_v = diode
    reference = thermal_v, photo_a, saturation_a, shunt_ohm, series_ohm
    return pvsystem.calcparams_cec(light, celsius, 5e-4 * photo_a, *reference, Adjust=0)


@pytest.mark.parametrize(("light", "celsius"), [(1000, 25), (640, 52), (200, 0)])
def test_the_module_is_referred_to_standard_conditions(light, celsius):
    curve = swept(at(DIODE, light, celsius), irradiance_w_m2=light, temperature_c=celsius)
    fit = fit_curve(curve)
    module = fit.record.module
    assert module.cells_in_series == 60
    there = pvlib_parameters(module, light, celsius)
    assert there == pytest.approx(at(DIODE, light, celsius), rel=1e-4, abs=0)
    rated_w = pvsystem.singlediode(*DIODE)["p_mp"]
    assert pvlib_peak_w(module, 1000, 25) == pytest.approx(rated_w, rel=0.02)
    assert fit.rms_pct < 0.01
    assert fit.record.warnings == ()
    assert "irradiance" not in " ".join(fit.record.assumptions)


@pytest.mark.parametrize("softness", [0.9, 1.4])
@pytest.mark.parametrize("celsius", [25, 55])
def test_warming_lowers_uoc_as_usual_whatever_the_ideality(softness, celsius):
    photo_a, saturation_a, series_ohm, shunt_ohm, thermal_v = DIODE
    same_u_oc_a = photo_a * (saturation_a / photo_a) ** (1 / softness)
    diode = photo_a, same_u_oc_a, series_ohm, shunt_ohm, softness * thermal_v
    module = fit_curve(swept(diode, temperature_c=celsius, cells_in_series=60)).record.module
    cool_v, warm_v = (
        pvsystem.singlediode(*pvlib_parameters(module, 1000, each))["v_oc"] for each in (25, 60)
    )
    assert warm_v / cool_v == pytest.approx(1 - 35 * 0.003, rel=1e-5)


def test_the_residual_is_measured_minus_model():
    curve = swept(noise=0.005)
    fit = fit_curve(curve)
    expected_a = curve.i_a - pvsystem.i_from_v(np.array(curve.u_v), *parameters(fit.record.module))
    assert fit.residual_a == pytest.approx(expected_a, abs=1e-3)
    assert fit.rms_a == pytest.approx(0.005 * 9, rel=0.15)
    assert fit.rms_pct == pytest.approx(0.5, rel=0.15)


def test_what_is_not_given_is_assumed_and_said():
    said = " ".join(fit_curve(swept()).record.assumptions)
    for words in ("assumed: 1000 W/m²", "assumed: 25 °C", "assumed from Uoc: 60"):
        assert words in said


def test_a_string_gives_one_of_its_modules():
    string = swept().replace(u_v=np.multiply(swept().u_v, 12))
    assert "that of a string" in " ".join(fit_curve(string).record.warnings)
    fit = fit_curve(string.replace(modules_in_series=12))
    assert parameters(fit.record.module) == pytest.approx(DIODE, rel=1e-4, abs=0)
    assert fit.rms_pct < 0.01


def test_the_layout_is_kept_only_with_as_many_cells():
    curve = swept(cells_in_series=HALF_CUT_550_W.cells_in_series)
    module = fit_curve(curve, HALF_CUT_550_W).record.module
    assert (module.half_cut, module.cell_grid) == (True, (24, 6))
    assert module.length_m == HALF_CUT_550_W.length_m
    assert fit_curve(swept(cells_in_series=60), NAPS).record.module.cell_grid == (10, 6)


def test_the_present_modules_cells_are_assumed_only_if_its_voltage_fits():
    assert fit_curve(swept(), NAPS).record.module.cells_in_series == 60
    lower = swept().replace(u_v=np.multiply(swept().u_v, 0.9))
    assert [fit_curve(lower, like).record.module.cells_in_series for like in (NAPS, None)] == [
        54,
        60,
    ]


def test_a_wrong_number_of_cells_is_noticed():
    record = fit_curve(swept(cells_in_series=120)).record
    assert "each gives 0.32 V" in " ".join(record.warnings)
    assert (record.module.cells_in_series, record.module.ideality) == (
        120,
        pytest.approx(0.51, 1e-4),
    )


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        (stepped(0.5)[0], "such steps"),
        (swept(points=5), "at least 6 points, and this curve has 5"),
        (swept(end=0.7), "goes through the peak"),
        (swept(cells_in_series=1), "1 cell in series cannot"),
    ],
)
def test_a_fit_is_refused_with_its_cause(curve, cause):
    with pytest.raises(InputError, match=cause):
        fit_curve(curve)


def test_a_slight_step_is_warned_of():
    assert "The model has no steps" in fit_curve(stepped(0.97)[0]).record.warnings[0]


def precise_curves():
    keys = "photocurrent", "saturation_current", "resistance_series", "resistance_shunt"
    for number in (1, 2):
        traces = read_curves(outside(f"curves/precise_iv_curves{number}.json"))
        sets = outside(f"curves/precise_iv_curves_parameter_sets{number}.csv").read_text("utf-8")
        for trace, row in zip(traces, csv.DictReader(sets.splitlines()), strict=True):
            thermal_v = float(row["n"]) * int(row["cells_in_series"]) * THERMAL_V
            yield trace.curve, (*(float(row[key]) for key in keys), thermal_v)


def test_the_64_precise_curves_give_their_parameters():
    cases = list(precise_curves())
    assert len(cases) == 64
    for curve, true in cases:
        module = fit_curve(curve).record.module
        assert parameters(module) == pytest.approx(true, rel=1e-5, abs=0)
        assert module.cells_in_series == curve.cells_in_series


def test_with_noise_the_parameters_are_as_good_as_the_points_allow():
    """Within four standard errors, which follow from how pvlib's curve moves with each one."""
    for seed, (curve, true) in enumerate(precise_curves()):
        u_v, noise_a = np.array(curve.u_v), 0.001 * true[0]
        noisy_a = curve.i_a + noise_a * np.random.RandomState(seed).standard_normal(len(u_v))
        found = parameters(fit_curve(curve.replace(i_a=noisy_a)).record.module)
        slopes = [
            (pvsystem.i_from_v(u_v, *(true * (1 + 1e-5 * step))) - curve.i_a) / 1e-5
            for step in np.eye(5)
        ]
        errors = noise_a * np.sqrt(np.diag(np.linalg.inv(np.inner(slopes, slopes))))
        ratios = np.divide(found, true)
        # The curve is linear in ln I0 and in 1/Rsh.
        misses = ratios[0] - 1, np.log(ratios[1]), ratios[2] - 1, 1 / ratios[3] - 1, ratios[4] - 1
        assert (np.abs(misses) < 4 * errors).all()
        assert pvsystem.i_from_v(u_v, *found) == pytest.approx(curve.i_a, abs=3 * noise_a)
