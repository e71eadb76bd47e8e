import pytest

import pvstudio
from pvstudio.circuit.solver import outputs_of, solution_of
from tests import references
from tests.random_arrays import random_scenario
from tests.references import circuit_of

CASES = references.cases("circuits", "papers", "cells", "modules", "mixed")


@pytest.mark.parametrize(("path", "answers"), CASES + references.cases("inverters"))
def test_solve_agrees_with_ngspice_and_the_papers(path, answers):
    references.assert_agrees(pvstudio.solve(pvstudio.load(path)), answers)


@pytest.mark.parametrize(("path", "answers"), CASES)
def test_the_general_solver_alone_agrees_too(path, answers):
    circuit = circuit_of(pvstudio.load(path))
    references.assert_agrees(
        solution_of(circuit, outputs_of(circuit, always_newton=True), "", ""), answers
    )


@pytest.mark.parametrize(
    ("folder", "count", "limits_pct"),
    [
        ("circuits", 50, (0.0003, 0.0001, 0.005)),
        ("papers", 30, (0.0001, 0.0001, 0.005)),
        ("cells", 17, (0.008, 0.006, 0.009)),
        ("modules", 6, (0.0005, 0.001, 0.001)),
        ("mixed", 17, (0.0005, 0.0003, 0.004)),
        ("inverters", 14, (0.0002, 0, 0)),
    ],
)
def test_the_table_of_the_validation_page_holds(folder, count, limits_pct):
    cases = references.expected(folder)
    assert len(cases) == len(list((references.FOLDER / folder).glob("*.json"))) == count
    for name, answers in cases.items():
        solution = pvstudio.solve(references.scenario(f"{folder}/{name}"))
        for key, limit_pct in zip(("p_mpp_w", "u_oc_v", "i_sc_a"), limits_pct, strict=True):
            if key in answers:
                expected = pytest.approx(answers[key], rel=limit_pct / 100)
                assert getattr(solution, key) == expected, (name, key)


def test_every_case_from_a_paper_has_its_published_power():
    assert sum("p_mpp_w" in a["published"] for a in references.expected("papers").values()) == 30


def test_the_dark_has_no_peak_no_loss_and_no_fill_factor():
    solution = pvstudio.solve(references.scenario("circuits/all-dark"))
    assert (solution.p_mpp_w, solution.mismatch_loss_pct) == (0, 0)
    assert (solution.peaks, solution.fill_factor) == ((), None)
    assert solution.shading_loss_w == pytest.approx(6 * 189.8699, rel=1e-5)


@pytest.mark.parametrize("seed", range(30))
def test_the_dark_has_no_mismatch_in_any_array(seed):
    solution = pvstudio.solve(random_scenario(seed, cells=True).replace(irradiance_w_m2=0))
    assert (solution.p_modules_w, solution.mismatch_loss_pct) == (0, 0)


def test_a_dim_string_draws_current_unless_it_is_blocked():
    free = pvstudio.operating_point(references.scenario("circuits/dim-string-draws-current"))
    blocked = pvstudio.operating_point(references.scenario("circuits/dim-string-blocked"))
    assert free.string_i_a[1] < -0.1
    assert blocked.string_i_a[1] == pytest.approx(0, abs=1e-6)
    assert 0.8 < blocked.blocking_u_v[0] < 1.0


def test_multi_string_reports_each_string_and_no_single_point():
    solution = pvstudio.solve(references.scenario("circuits/168-modules-ms"))
    assert (solution.u_mpp_v, solution.peaks, solution.curve) == (None, None, None)
    assert sum(string.p_mpp_w for string in solution.strings) == solution.p_mpp_w


def test_unshaded_power_follows_the_brightest_module_above_full_sun():
    array = pvstudio.Array(rows=2, columns=1)
    mixed = pvstudio.solve(pvstudio.Scenario(array=array, irradiance_w_m2=[[1300], [200]]))
    bright = pvstudio.solve(pvstudio.Scenario(array=array, irradiance_w_m2=1300))
    assert mixed.p_unshaded_w == pytest.approx(bright.p_mpp_w, rel=1e-6)


def test_the_figures_that_follow_from_the_peak():
    # From ngspice: 189.8699 W, 33.1 V and 8.02 A for one module, and 364.1498 W for the string.
    module = pvstudio.solve(references.scenario("circuits/one-module"))
    assert module.fill_factor == pytest.approx(189.8699 / (33.1 * 8.02), rel=1e-4)
    string = pvstudio.solve(references.scenario("circuits/one-dark-of-three"))
    losses = string.shading_loss_w, string.mismatch_loss_w, string.mismatch_loss_pct
    assert losses == pytest.approx((189.870, 15.590, 4.105), abs=2e-3)


def test_a_voltage_above_uoc_leaves_the_array_at_open_circuit():
    point = pvstudio.operating_point(references.scenario("circuits/one-module"), 40)
    assert (point.u_v[0], point.i_a[0]) == pytest.approx((33.1, 0), abs=1e-3)
