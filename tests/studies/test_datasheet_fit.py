import csv
import json
import re

import numpy as np
import pytest
from pvlib import pvsystem

import pvstudio
from pvstudio.circuit.one_module import OneModule
from pvstudio.files.modules.library import library
from pvstudio.model.datasheet import Datasheet
from pvstudio.studies.datasheet_fit import fit_datasheet
from pvstudio.studies.module_figures import with_deviation_notes
from tests.circuit.test_modules import pvlib_parameters, pvlib_peak_w
from tests.circuit.test_real_cells import FIELD
from tests.outside_data import outside

KEYS = ("i_sc_a", "u_oc_v", "i_mpp_a", "u_mpp_v", "cells_in_series")


def sheet(*values, **more):
    return Datasheet(**dict(zip(KEYS, values, strict=True)), **more)


def fitted_share(count, seed):
    """Judged by pvlib's solver, not ours."""
    good = 0
    for index in np.random.default_rng(seed).choice(len(library().names), count, replace=False):
        given = library().datasheet(index)
        try:
            record = fit_datasheet(given)
        except pvstudio.InputError:
            continue
        points = pvsystem.singlediode(*pvlib_parameters(record.module, 1000, 25), method="brentq")
        good += [points[key] for key in ("i_sc", "v_oc", "p_mp")] == pytest.approx(
            [given.i_sc_a, given.u_oc_v, given.i_mpp_a * given.u_mpp_v], 5e-3
        )
    return good / count


def matrix_errors_pct(with_more=False):
    """For each crystalline module of NREL's mPERT: the model's power against each measurement."""
    with outside("curves/mpert_matrices.csv").open() as stream:
        rows = [
            row for row in csv.DictReader(stream) if row["module"].startswith(("mSi", "xSi", "HIT"))
        ]
    errors = {}
    for reference in (r for r in rows if (r["temperature"], r["irradiance"]) == ("25", "1000")):
        values = (float(reference[k]) for k in ("i_sc", "v_oc", "i_mp", "v_mp", "cells_in_series"))
        own_rows = [r for r in rows if r["module"] == reference["module"]]
        p_w = {(r["irradiance"], r["temperature"]): float(r["p_mp"]) for r in own_rows}
        more = {
            "gamma_pmp_pct_per_k": 100 * (p_w["1000", "65"] / p_w["1000", "25"] - 1) / 40,
            "relative_efficiency_200_pct": 500 * p_w["200", "25"] / p_w["1000", "25"],
        }
        module = fit_datasheet(sheet(*values, **(more if with_more else {}))).module
        for row in (r for r in own_rows if r is not reference):
            conditions = float(row["irradiance"]), float(row["temperature"])
            model_w = OneModule(module, *conditions).rating().p_mpp_w
            errors[row["module"], *conditions] = 100 * (model_w / float(row["p_mp"]) - 1)
    return errors


def test_all_of_a_random_thousand_fit():
    assert fitted_share(1000, seed=0) == 1


@pytest.mark.parametrize(
    "values",
    [
        (13.847, 49.5, 12.965, 41.65, 72),
        (5.9988, 46.27, 5.6582, 39.067, 72),
        (2.63, 215, 2.37, 179.4, 216),
    ],
)
def test_datasheets_that_defeat_other_fits(values):
    array = pvstudio.Array(rows=1, columns=1)
    found = pvstudio.solve(
        pvstudio.Scenario(module=fit_datasheet(sheet(*values)).module, array=array)
    )
    assert [getattr(found, key) for key in KEYS[:4]] == pytest.approx(values[:4], rel=2e-4)


def test_the_stated_temperature_coefficients_are_met():
    record = fit_datasheet(
        sheet(9.5, 38.5, 8.9, 31.2, 60, alpha_isc_a_per_k=0.005, beta_uoc_v_per_k=-0.125)
    )
    cold, warm = (OneModule(record.module, 1000, celsius).rating() for celsius in (20, 30))
    assert (warm.i_sc_a - cold.i_sc_a) / 10 == pytest.approx(0.005, rel=0.01)
    assert (warm.u_oc_v - cold.u_oc_v) / 10 == pytest.approx(-0.125, rel=0.01)
    assert record.warnings == ()
    assert any("layout is assumed: 10 × 6" in note for note in record.assumptions)


@pytest.mark.parametrize(
    ("values", "reason", "keys"),
    [
        ((8, 40, 8.5, 32, 60), r"Impp \(8.5 A\) must be less than Isc", "i_mpp_a"),
        ((8, 32, 7.5, 40, 60), "Are the two swapped", "u_mpp_v"),
        ((8, 40, 3, 32, 60), "more than half of Isc", "i_mpp_a"),
        (
            (8, 40, 7.99, 39.5, 60),
            r"so sharp a corner: Impp is 99\.9 % of Isc, Umpp is 98\.8 %",
            "i_mpp_a u_mpp_v",
        ),
        ((8, 40, 7.5, 32, 1), "1 cell in series cannot give 40 V", "cells_in_series"),
        ((8, -40, 7.5, 32, 60), "u_oc_v: must be more than 0, not -40", "u_oc_v"),
    ],
)
def test_an_impossible_datasheet_gets_the_reason(values, reason, keys):
    with pytest.raises(pvstudio.InputError, match=reason) as caught:
        fit_datasheet(sheet(*values))
    assert caught.value.keys == tuple(keys.split())


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"alpha_isc_a_per_k": -0.13, "beta_uoc_v_per_k": 0.007}, "look swapped"),
        ({"alpha_isc_a_per_k": 0.048}, "If the figure is in %/K, that is 0.00665 A/K"),
        ({"beta_uoc_v_per_k": -0.27}, "If the figure is in %/K, that is -0.134 V/K"),
        ({"alpha_isc_a_per_k": -0.007}, "warming raises the current"),
        ({"gamma_pmp_pct_per_k": -0.035}, "where −0.2 to −0.5 is usual"),
        ({"p_mpp_w": 560}, "Impp × Umpp is 540 W, but the stated power is 560 W"),
        ({"cells_in_series": 144}, "looks like a count of half cells"),
    ],
)
def test_a_likely_slip_gets_a_warning_and_still_fits(changes, warning):
    record = fit_datasheet(sheet(13.847, 49.5, 12.965, 41.65, 72).replace(**changes))
    assert any(warning in text for text in record.warnings)
    assert OneModule(record.module).rating() == pytest.approx((13.847, 49.5, 539.99), rel=1e-4)


def test_a_coefficient_that_cannot_be_met_is_named_with_the_one_that_is():
    record = fit_datasheet(
        sheet(13.847, 49.5, 12.965, 41.65, 72, beta_uoc_v_per_k=-0.23, gamma_pmp_pct_per_k=-0.3)
    )
    (said,) = re.findall(r"changes by −(\S+) %/K and not by −0.46 %/K", " ".join(record.warnings))
    warm_v = pvsystem.singlediode(*pvlib_parameters(record.module, 1000, 60))["v_oc"]
    assert float(said) == pytest.approx(100 * (1 - warm_v / 49.5) / 35, abs=0.01)


def test_the_power_coefficient_of_a_table_is_met(command):
    _, out, _ = command(
        "module", "--json", "--datasheets", FIELD / "datasheets-power-coefficient.csv"
    )
    module = pvstudio.Module(**json.loads(out)["module"])
    assert pvlib_peak_w(module, 1000, 60) == pytest.approx(180 * (1 - 35 * 0.0041), rel=1e-4)


@pytest.mark.parametrize("efficiency_pct", [92, 96.5, 99])
@pytest.mark.parametrize("gamma", [-0.33, -0.35])
def test_all_that_a_datasheet_gives_is_met_at_once(gamma, efficiency_pct):
    more = {"gamma_pmp_pct_per_k": gamma, "relative_efficiency_200_pct": efficiency_pct}
    record = with_deviation_notes(
        fit_datasheet(sheet(13.847, 49.5, 12.965, 41.65, 72, beta_uoc_v_per_k=-0.136, **more))
    )
    powers_w = [pvlib_peak_w(record.module, *each) for each in ((1000, 25), (1000, 60), (200, 25))]
    shares = np.array([1, 1 + 0.35 * gamma, efficiency_pct / 500])
    assert (powers_w, record.warnings) == (pytest.approx(539.99225 * shares, rel=1e-4), ())
    warm_v = pvsystem.singlediode(*pvlib_parameters(record.module, 1000, 60))["v_oc"]
    assert (warm_v - 49.5) / 35 == pytest.approx(-0.136, rel=0.01)


def test_an_efficiency_out_of_reach_is_said_to_be_missed():
    given = sheet(13.847, 49.5, 12.965, 41.65, 72, relative_efficiency_200_pct=125)
    record = with_deviation_notes(fit_datasheet(given))
    kept_pct = 500 * pvlib_peak_w(record.module, 200, 25) / 539.99225
    assert kept_pct > 99, "it comes as near as it can"
    assert f"keeps {kept_pct:.1f} % of its efficiency, and not the stated 125" in record.warnings[0]


def test_fitted_modules_follow_the_measurements_in_good_light():
    errors = [error for (_, light, _), error in matrix_errors_pct().items() if light >= 800]
    assert len(errors) > 50
    assert np.sqrt(np.mean(np.square(errors))) < 2.8  # The measurements' own uncertainty.


@pytest.mark.parametrize(
    ("light_w_m2", "points", "from_one_point_pct", "with_more_pct"),
    [
        (100, 20, (6.1, 17.0), (-1.9, -13.6)),
        (200, 20, (3.5, 10.8), (0.05, 2.7)),
        (400, 20, (1.55, 6.3), (0.3, 2.0)),
        (600, 30, (0.9, 4.8), (0.1, 2.0)),
        (800, 30, (0.6, 3.7), (-0.1, 1.2)),
        (1000, 20, (1.0, 3.6), (0.0, 1.0)),
        (1100, 30, (0.8, 3.5), (0.1, 1.6)),
    ],
)
def test_fitted_modules_miss_the_measurements_by_what_the_validation_page_says(
    light_w_m2, points, from_one_point_pct, with_more_pct
):
    for with_more, mean_and_largest_pct in ((False, from_one_point_pct), (True, with_more_pct)):
        errors = matrix_errors_pct(with_more)
        found = [error for (_, light, _), error in errors.items() if light == light_w_m2]
        figures = len(found), np.mean(found), max(found, key=abs)
        assert figures == pytest.approx((points, *mean_and_largest_pct), abs=0.05)
    assert np.mean(np.abs(found)) < 4


def test_the_command_fits_each_row_and_a_bad_one_stops_no_other(command, tmp_path):
    (tmp_path / "sheets.csv").write_text(
        "name;i_sc_a;u_oc_v;i_mpp_a;u_mpp_v;cells_in_series;alpha_isc_a_per_k\n"
        "wrong;8;40;9;32;60;\ntypo;8;4O;7;32;60;\ngood;13,847;49,5;12,965;41,65;72;0,048 %/K\n"
    )
    status, out, _ = command("module", "--json", "--datasheets", tmp_path / "sheets.csv")
    wrong, typo, good = map(json.loads, out.splitlines())
    assert (status, "Impp" in wrong["error"], "line 3, column u_oc_v" in typo["error"]) == (
        2,
        True,
        True,
    )
    assert (good["i_sc_a"], good["p_mpp_w"]) == pytest.approx((13.847, 539.99), rel=1e-4)
    assert pvstudio.Module(**good["module"]).alpha_isc_a_per_k == pytest.approx(0.00664656)
