"""`solve_many`, and the quick peaks that it shares with passages."""

import numpy as np
import pytest

import pvstudio
from pvstudio.circuit import array_atlas
from pvstudio.circuit.cancel import Cancel
from pvstudio.circuit.peak_finder import PeakFinder
from pvstudio.errors import CancelledError
from pvstudio.files.netlist import netlist
from pvstudio.light.sources import conditions_at
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.studies.many_lights import run_many
from pvstudio.studies.passage import run_passage
from tests.ngspice import needs_ngspice, ngspice_peak_w
from tests.quick_peaks import KINDS, counting_whole_solves, errors_of, with_leaves
from tests.random_arrays import random_real_scenario, random_scenario, with_random_inverter

WIRINGS = ["series", "parallel", "sp", "tct", "bl", "hc", "ms", "custom"]
EDGE = TYPICAL_EDGE.replace(b_s=0.2, speed_m_s=15, direction_deg=60)


def array_of(wiring, rows=6, columns=4, **more):
    ties = [(1, 1), (2, 2), (4, 1), (4, 3)] if wiring == "custom" else ()
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring, ties=ties, **more)
    return pvstudio.Scenario(array=array)


def lights_for(scenario, count, seed=0):
    return np.random.default_rng(seed).uniform(100, 1000, (count, *scenario.array.shape))


def solved(scenario, lights):
    return [pvstudio.solve(scenario.replace(irradiance_w_m2=light)) for light in lights]


@pytest.mark.parametrize("kind", KINDS)
def test_quick_peaks_are_within_a_thousandth_of_whole_solves(kind):
    found = [errors_of(kind, seed) for seed in range(5_000, 5_030)]
    assert np.abs([each[:2] for each in found]).max() < 1e-3
    assert sum(each.is_near_tie.sum() for each in found) >= 3
    assert sum(each.has_black.sum() for each in found) >= 20
    # Most of the 300 states must be quick ones. Small arrays with shade or faults often peak low.
    assert sum(each.whole_solves for each in found) < {"faults": 150, "cells": 75}.get(kind, 45)


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        ("cells", 67),  # The rival peak is a sharp kink between two solved points.
        ("plain", 1624),  # A module leaves its bypass diode beside the peak.
        ("leaves", 1079),  # A shaded cell without a diode limits the current, close to Uoc.
        ("faults", 1508),  # A large series resistance moves a kink from level to level.
        ("leaves", 50215),  # A shunt that is not linear in the light carries the current.
        ("faults", 51508),  # A module's own peak jumps between two levels.
        ("cells", 51993),  # A black cell lets only a leak through.
        ("faults", 1284),  # The shunts take most of the light, so the peak is at a low voltage.
    ],
)
def test_so_are_those_of_awkward_arrays(kind, seed):
    assert np.abs(errors_of(kind, seed)[:2]).max() < 1e-3


@pytest.mark.parametrize("wiring", WIRINGS)
def test_it_gives_what_solve_gives_without_any_whole_solve(wiring):
    scenario = array_of(wiring, placement="magic-square")
    lights = lights_for(scenario, 12)
    lights[0], lights[1], lights[2, :2] = 1000, 0, 0
    with counting_whole_solves() as whole:
        quick = pvstudio.solve_many(scenario, lights)
    assert whole.call_count == 0
    true = solved(scenario, lights)
    assert quick.p_mpp_w == pytest.approx([each.p_mpp_w for each in true], rel=3e-4)
    assert quick.p_modules_w == pytest.approx([each.p_modules_w for each in true], rel=1e-4)
    assert (quick.p_mpp_w <= quick.p_modules_w * (1 + 1e-12)).all()
    if wiring == "ms":
        assert np.isnan(quick.u_mpp_v).all()
    else:
        assert quick.u_mpp_v == pytest.approx([each.u_mpp_v for each in true], rel=2e-3)


@needs_ngspice
@pytest.mark.parametrize("wiring", ["sp", "tct", "bl", "hc"])
def test_it_agrees_with_ngspice(wiring):
    scenario = with_leaves(array_of(wiring), 2, seed=1)
    lights = lights_for(scenario, 2, seed=2)
    netlists = (netlist(scenario.replace(irradiance_w_m2=light), points=2000) for light in lights)
    expected_w = list(map(ngspice_peak_w, netlists))
    assert pvstudio.solve_many(scenario, lights).p_mpp_w == pytest.approx(expected_w, rel=5e-4)


@pytest.mark.parametrize("wiring", ["sp", "tct", "bl", "hc"])
def test_a_passage_follows_the_jump_from_one_peak_to_its_rival(wiring):
    cloud = EDGE.replace(shading_strength=0.8, b_s=0.15, speed_m_s=6)
    scenario = array_of(wiring, 14, 4).replace(cloud=cloud)
    with counting_whole_solves() as whole:
        quick = pvstudio.passage(scenario)
    assert whole.call_count == 0
    true = [
        pvstudio.solve(
            scenario.replace(irradiance_w_m2=conditions_at(scenario, t_s).irradiance_w_m2)
        )
        for t_s in quick.t_s
    ]
    voltages_v = np.array([each.u_mpp_v for each in true])
    assert np.abs(np.diff(voltages_v)).max() > 0.4 * voltages_v[0]
    assert quick.p_mpp_w == pytest.approx([each.p_mpp_w for each in true], rel=3e-4)


@pytest.mark.parametrize("wiring", ["sp", "tct", "bl"])
def test_a_passage_with_leaves_needs_no_whole_solve(wiring):
    scenario = with_leaves(array_of(wiring, 28, 3), 8, seed=4).replace(cloud=EDGE)
    with counting_whole_solves() as whole:
        quick = pvstudio.passage(scenario)
    assert whole.call_count == 0
    true = run_passage(scenario, exact=True)
    assert quick.p_mpp_w == pytest.approx(true.p_mpp_w, rel=1e-3)
    assert quick.p_modules_w == pytest.approx(true.p_modules_w, rel=1e-3)


@pytest.mark.parametrize("seed", range(45))
def test_a_passage_gives_what_any_inverter_takes_from_the_whole_curve(seed):
    plain = random_real_scenario(seed) if seed % 3 == 0 else random_scenario(seed, most=5)
    scenario = with_random_inverter(plain, seed).replace(cloud=EDGE.replace(b_s=0.05))
    quick = pvstudio.passage(scenario)
    lights = [conditions_at(scenario, t_s).irradiance_w_m2 for t_s in quick.t_s]
    true = solved(scenario, lights)
    # Near open circuit, a window's end makes a small power out of a large one.
    slack_w = 1e-3 * np.array([each.p_modules_w for each in true]) + 1e-9
    assert (np.abs(quick.p_ac_w - [each.p_ac_w for each in true]) <= slack_w).all()


@pytest.mark.parametrize("seed", range(24))
def test_a_ceiling_serves_the_dimmer_states_of_a_slow_passage(seed):
    scenario = random_scenario(seed, wiring=("sp", "tct", "ms")[seed % 3], most=5)
    kind = ("fall", "rise")[seed % 2]
    scenario = scenario.replace(cloud=EDGE.replace(b_s=0.8, speed_m_s=2, kind=kind))
    quick, true = pvstudio.passage(scenario), run_passage(scenario, exact=True)
    assert quick.p_mpp_w == pytest.approx(true.p_mpp_w, rel=1e-3)


def test_but_not_the_same_light_on_other_places():
    scenario = array_of("sp", 6, 2)
    light = np.array([[1000.0, 1000.0]] * 3 + [[300.0, 300.0]] * 3)
    lights = np.array([light, light.T.reshape(6, 2), light.reshape(2, 6).T, light])
    expected_w = [each.p_mpp_w for each in solved(scenario, lights)]
    assert pvstudio.solve_many(scenario, lights).p_mpp_w == pytest.approx(expected_w, rel=3e-4)


def test_equal_strings_and_equal_modules_count_as_often_as_they_stand():
    scenario = array_of("sp", 5, 6)
    first, second = [900, 900, 300, 900, 900], [900, 300, 900, 900, 600]
    light = np.transpose([first, first, second, first, first, first]).astype(float)
    expected_w = solved(scenario, [light])[0].p_mpp_w
    assert pvstudio.solve_many(scenario, [light]).p_mpp_w == pytest.approx([expected_w], rel=2e-4)


@pytest.mark.parametrize("wiring", ["sp", "tct", "hc"])
def test_results_do_not_depend_on_the_number_of_threads(wiring):
    scenario = array_of(wiring, 8, 6)
    lights = lights_for(scenario, 2_500)
    one, *more = (run_many(scenario, lights, threads=count) for count in (1, 2, 7))
    for other in more:
        assert all(map(np.array_equal, vars(one).values(), vars(other).values()))


@pytest.mark.parametrize("wiring", ["sp", "tct", "ms", "bl"])
@pytest.mark.parametrize("inverter", [None, {"kind": "string", "min_v": 600, "max_v": 740}])
def test_nor_do_those_of_a_passage(wiring, inverter):
    cloud = TYPICAL_EDGE.replace(direction_deg=50, speed_m_s=1.5)
    scenario = array_of(wiring, 28, 6).replace(cloud=cloud, inverter=inverter)
    one, *more = (run_passage(scenario, threads=count) for count in (1, 2, 3))
    for other in more:
        assert np.array_equal([one.p_mpp_w, one.p_ac_w], [other.p_mpp_w, other.p_ac_w])


def test_light_beyond_the_atlas_gets_a_whole_solve():
    scenario = array_of("sp")
    finder = PeakFinder(ElectricalLayout.of(scenario), conditions_at(scenario), 600, 500)
    lights = np.full((3, 6, 4), 550.0)
    lights[1, 0, 0], lights[2, 3, 2] = 2000, 20
    with counting_whole_solves() as whole:
        found_w = finder.powers_w(lights, Cancel())[0]
    assert whole.call_count == 2
    assert found_w == pytest.approx([each.p_mpp_w for each in solved(scenario, lights)], rel=2e-4)


@pytest.mark.parametrize("limit", ["_MOST_CURVES", "_MOST_VALUES"])
def test_an_atlas_that_would_be_too_large_gives_way_to_whole_solves(monkeypatch, limit):
    monkeypatch.setattr(array_atlas, limit, 20)
    scenario = array_of("tct")
    lights = lights_for(scenario, 3)
    expected_w = [each.p_mpp_w for each in solved(scenario, lights)]
    assert pvstudio.solve_many(scenario, lights).p_mpp_w.tolist() == expected_w


@pytest.mark.parametrize("light_w_m2", [0, 1e-6, 0.3, 9, 11, 2000])
@pytest.mark.parametrize("wiring", ["sp", "tct", "bl"])
def test_the_ends_of_the_range_of_light(wiring, light_w_m2):
    scenario = array_of(wiring)
    lights = light_w_m2 * np.array([np.ones((6, 4)), lights_for(scenario, 1)[0] / 1000])
    expected_w = [each.p_mpp_w for each in solved(scenario, lights)]
    assert pvstudio.solve_many(scenario, lights).p_mpp_w == pytest.approx(expected_w, rel=1e-3)


def test_the_scenarios_own_light_cloud_and_site_are_not_used():
    scenario = array_of("sp").replace(temperature_c=50)
    site = pvstudio.Site(latitude_deg=50, longitude_deg=0, utc_offset_h=0)
    other = scenario.replace(irradiance_w_m2=10, cloud=EDGE, site=site)
    lights = lights_for(scenario, 2)
    expected_w = [each.p_mpp_w for each in solved(scenario, lights)]
    assert pvstudio.solve_many(other, lights).p_mpp_w == pytest.approx(expected_w, rel=3e-4)


def test_any_array_of_numbers_will_do_and_is_left_as_it_is():
    scenario = array_of("tct")
    whole = lights_for(scenario, 5).round()
    expected_w = pvstudio.solve_many(scenario, whole).p_mpp_w
    whole.flags.writeable = False
    forms = (
        whole,
        whole.tolist(),
        whole.astype(np.uint16),
        whole.astype(">f4"),
        np.asfortranarray(whole),
    )
    for lights in forms:
        assert np.array_equal(pvstudio.solve_many(scenario, lights).p_mpp_w, expected_w)
    for nothing in ([], whole[:0]):
        assert pvstudio.solve_many(scenario, nothing).u_mpp_v.shape == (0,)


@pytest.mark.parametrize(
    ("lights", "words"),
    [
        (np.ones((2, 1)), "must be n × 2 × 1 numbers, but is 2 × 1$"),
        (np.ones((5, 1, 2)), "but is 5 × 1 × 2"),
        (1000, "but is 1$"),
        ([[[1], [2]], [[3]]], "with none missing"),
        ([[["1"], ["2"]]], "numbers"),
        ([[[True], [False]]], "numbers"),
        (np.ma.masked_equal([[[1], [2]]], 2), "with none missing"),
        ([[[1], [2]], [[3], [np.nan]]], r"lights\[1, 1, 0\]: must be from 0 to 2000 W/m², not nan"),
        ([[[-1], [2]]], r"lights\[0, 0, 0\].* not -1"),
        ([[[1], [2000.5]]], "not 2000.5"),
    ],
)
def test_bad_lights_are_refused_with_the_cause(lights, words):
    with pytest.raises(pvstudio.InputError, match=words):
        pvstudio.solve_many(array_of("sp", 2, 1), lights)


def test_it_can_be_cancelled():
    scenario, cancel = array_of("bl"), Cancel()
    with pytest.raises(CancelledError):
        run_many(scenario, lights_for(scenario, 20_000), lambda *_: cancel.request(), cancel)
