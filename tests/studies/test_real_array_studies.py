"""Every study on arrays with faults and inverters, against solving each case on its own."""

import itertools

import numpy as np
import pytest

import pvstudio
from pvstudio.light.sources import conditions_at
from pvstudio.model.builtin_modules import HALF_CUT_550_W
from pvstudio.model.inverter import INVERTER_KINDS
from pvstudio.model.inverter_sizing import usual_inverter
from tests import made_up_logs
from tests.random_arrays import random_real_scenario, random_scenario, with_random_inverter

MODULE_W = 189.8699  # From ngspice.
EDGE = pvstudio.Cloud(shading_strength=0.7, b_s=0.1, speed_m_s=6, direction_deg=70)
FAULTS = [
    {"row": 1, "column": 1, "state": "absent"},
    {"row": 2, "column": 1, "diodes": ["short", "ok", "open"]},
    {"row": 3, "column": 2, "module": HALF_CUT_550_W, "resistance_ohm": 2},
]
INVERTERS = {
    "none": None,
    "limit": {"kind": "string", "max_ac_w": 1500, "efficiency": [[0.1, 0.9], [1, 0.97]]},
    "window": {"kind": "string", "min_v": 80, "max_v": 100, "efficiency": 0.97},
    "inputs": {"kind": "string", "inputs": [2, 1], "efficiency": 0.97},
    "an input each": {"kind": "string", "inputs": [1, 1, 1], "max_ac_w": 1500},
    "micro": {"kind": "micro", "min_v": 25, "max_ac_w": 150, "efficiency": 0.96},
    "optimisers": {"kind": "optimisers", "string_v": 130, "max_output_v": 50},
}


def array_with(inverter=None, overrides=(), **keys):
    array = pvstudio.Array(rows=4, columns=3)
    return pvstudio.Scenario(array=array, inverter=inverter, overrides=overrides, **keys)


@pytest.mark.parametrize("overrides", [(), FAULTS], ids=["sound", "faulty"])
@pytest.mark.parametrize("inverter", INVERTERS.values(), ids=INVERTERS)
def test_a_passage_and_a_sweep_are_the_sum_of_their_instants(inverter, overrides):
    scenario = array_with(inverter, overrides, cloud=EDGE)
    passage, (row,) = pvstudio.passage(scenario), pvstudio.sweep(scenario, "b_s", [0.1]).rows
    lights = (conditions_at(scenario, t_s).irradiance_w_m2 for t_s in passage.t_s)
    steps = [pvstudio.solve(scenario.replace(irradiance_w_m2=light)) for light in lights]
    for key in ("p_mpp_w", "p_modules_w", "p_ac_w"):
        assert getattr(passage, key) == pytest.approx([getattr(s, key) for s in steps], rel=5e-4)
    energies_j = 0.1 * np.sum([(step.p_mpp_w, step.p_ac_w) for step in steps], axis=0)
    for found in (passage, row):
        assert (found.energy_j, found.ac_energy_j) == pytest.approx(energies_j, rel=3e-4)


@pytest.mark.parametrize(
    "change",
    [{"module": HALF_CUT_550_W}, {"state": "absent"}, {"state": "open"}, {"resistance_ohm": 4}],
)
def test_one_place_that_differs_is_enough_to_change_a_passage(change):
    scenario = array_with(None, [{"row": 1, "column": 1, **change}], cloud=EDGE)
    first = scenario.replace(irradiance_w_m2=conditions_at(scenario, 0.0).irradiance_w_m2)
    expected_w = pvstudio.solve(first).p_mpp_w
    assert pvstudio.passage(scenario).p_mpp_w[0] == pytest.approx(expected_w, rel=5e-4)


def test_a_sweep_changes_the_size_and_wiring_of_a_real_array():
    scenario = array_with(INVERTERS["inputs"], FAULTS, cloud=EDGE)
    scenario = scenario.replace(array=scenario.array.replace(cable_ohm=[0.1, 0, 2]))
    found = pvstudio.sweep(
        scenario, "b_s", [0.1], wirings=["sp", "parallel"], layouts=[(1, 1), (2, 4)]
    )
    assert [0 < row.ac_energy_j < row.energy_j for row in found.rows] == [True] * 4


@pytest.mark.parametrize("name", ["window", "micro"])
def test_a_population_gives_the_wirings_mismatch_whatever_the_inverter(name):
    scenario = array_with(INVERTERS[name], FAULTS, cloud=EDGE)
    expected = pvstudio.passage(scenario.replace(inverter=None)).mismatch_loss_pct
    assert pvstudio.population(scenario, edges=[EDGE]).mismatch_loss_pct == pytest.approx(expected)


def test_a_log_costs_a_string_with_an_empty_place_what_it_costs_a_shorter_one(tmp_path):
    path = made_up_logs.write(tmp_path / "log.csv", made_up_logs.log_lines()[:150])
    short = pvstudio.Scenario(array=pvstudio.Array(rows=7, columns=1))
    gapped = pvstudio.Scenario(
        array=pvstudio.Array(rows=8, columns=1, cable_ohm=[0]),
        overrides=[{"row": 8, "column": 1, "state": "absent"}],
        inverter=INVERTERS["micro"],
    )
    ours, expected = (
        pvstudio.edges(path, sensors=["a"], scenario=each, speed_m_s=3, bearing_deg=90).losses[0]
        for each in (gapped, short)
    )
    assert ours.edges == 1
    assert ours.production_lost_pct == pytest.approx(expected.production_lost_pct, rel=0.02)


@pytest.mark.parametrize("tracker", ["perturb-observe", "global-scan", "particle-swarm"])
def test_a_tracker_keeps_to_the_inverters_window(tracker):
    scenario = array_with(INVERTERS["window"])
    track, ideal = pvstudio.track(scenario, tracker, duration_s=10), pvstudio.solve(scenario)
    working_v = track.u_v[track.p_w > 0]
    assert 80 <= working_v.min() <= working_v.max() <= 100
    assert track.p_mpp_w == pytest.approx(ideal.p_dc_w)
    assert track.final_p_w == pytest.approx(ideal.p_dc_w, rel=0.01)
    assert track.ac_energy_j == pytest.approx(0.97 * track.energy_j)


def test_where_a_trackers_limits_miss_the_window_the_window_counts():
    track = pvstudio.track(array_with(INVERTERS["window"]), duration_s=5, max_v=50)
    assert 95 < track.final_u_v <= 100


@pytest.mark.parametrize(("name", "count"), [("inputs", 2), ("micro", 12), ("optimisers", 12)])
def test_each_input_or_unit_has_a_tracker_of_its_own(name, count):
    scenario = array_with(INVERTERS[name], FAULTS, irradiance_w_m2=[[1000, 900, 500]] * 4)
    track = pvstudio.track(scenario, "global-scan", duration_s=10)
    assert (track.u_v.shape, track.final_u_v) == ((100, count), None)
    assert track.p_ac_w[-4:] == pytest.approx(pvstudio.solve(scenario).p_ac_w, rel=0.01)


def test_every_wiring_is_compared_with_inputs_and_a_cable_for_each_string():
    scenario = array_with(INVERTERS["inputs"], FAULTS)
    scenario = scenario.replace(array=scenario.array.replace(cable_ohm=[0.5, 0, 2]))
    cables = {"series": 0.5, "parallel": [0.5] * 4 + [0] * 4 + [2] * 4}
    for row in pvstudio.compare(scenario).rows[:-1]:
        cable_ohm = cables.get(row.wiring, [0.5, 0, 2])
        expected = scenario.replace(
            array=pvstudio.Array(rows=4, columns=3, wiring=row.wiring, cable_ohm=cable_ohm),
            inverter=scenario.inverter.replace(inputs=[2, 1] if row.wiring == "sp" else None),
        )
        assert row.p_ac_w == pvstudio.solve(expected).p_ac_w


ARRANGED = {
    "kinds": ({}, {"overrides": [{"row": 1, "column": 2, "module": HALF_CUT_550_W}]}),
    "an empty place": ({}, {"overrides": FAULTS[:1]}),
    "a gap": ({"wiring": "tct"}, {"overrides": FAULTS[:2]}),
    "unplugged": ({}, {"overrides": [{"row": 2, "column": 2, "state": "open"}]}),
    "empty and unplugged": (
        {"wiring": "ms"},
        {
            "overrides": [
                {"row": 1, "column": column, "state": state}
                for column, state in enumerate(["absent", "open", "absent"], 1)
            ]
        },
    ),
    "cables": ({"cable_ohm": [6, 0, 1]}, {}),
    "cables in one row": ({"wiring": "parallel", "cable_ohm": [3, 0, 1]}, {}),
    "cables above ties": ({"wiring": "tct", "cable_ohm": 1.5}, {}),
    "inputs": ({}, {"inverter": INVERTERS["inputs"], "overrides": FAULTS[:1]}),
    "a window": ({"wiring": "tct"}, {"inverter": {"kind": "string", "max_v": 30}}),
    "optimisers": ({"wiring": "tct"}, {"inverter": INVERTERS["optimisers"] | {"string_v": 85}}),
}


@pytest.mark.parametrize(("array", "keys"), ARRANGED.values(), ids=ARRANGED)
def test_arranging_finds_the_best_of_all_orders(array, keys):
    light = np.array([[1000, 300, 1000], [300, 1000, 300]])
    scenario = pvstudio.Scenario(
        array=pvstudio.Array(rows=2, columns=3, **array), irradiance_w_m2=light, **keys
    )
    looks = light.copy()
    for number, override in enumerate(scenario.overrides):
        looks[override.place] = number
    distinct = {
        tuple(looks.flat[np.argsort(order)]): np.reshape(order, (2, 3))
        for order in itertools.permutations(range(1, 7))
    }

    def power_w(placement):
        moved = scenario.replace(array=scenario.array.replace(placement=placement))
        return pvstudio.solve(moved).p_ac_w

    found, best_w = pvstudio.arrange(scenario), max(map(power_w, distinct.values()))
    assert (found.p_ac_w, power_w(found.placement)) == pytest.approx((best_w, best_w), rel=1e-6)
    assert found.p_ac_before_w == power_w(None)


def test_under_a_window_one_row_wide_the_brightest_modules_are_put_in_one_row():
    light = np.linspace(200, 1000, 12).reshape(4, 3)
    best = array_with({"kind": "string", "max_v": 20}, irradiance_w_m2=light).with_wiring("tct")
    mixed = best.replace(irradiance_w_m2=light.reshape(3, 4).T)
    assert pvstudio.arrange(mixed).p_ac_w >= 0.995 * pvstudio.solve(best).p_ac_w


@pytest.mark.parametrize("seed", range(6))
def test_arranging_any_array_never_costs_power(seed):
    scenario = random_real_scenario(seed, most=2 + (seed == 4), cells=seed % 3 == 0)
    scenario = with_random_inverter(scenario, seed, ("string", "optimisers")[seed % 2])
    found = pvstudio.arrange(scenario)
    assert found.p_ac_w >= found.p_ac_before_w * (1 - 1e-9)


def test_micro_inverters_are_not_arranged():
    with pytest.raises(pvstudio.InputError, match="each module works alone"):
        pvstudio.arrange(array_with(INVERTERS["micro"]))


@pytest.mark.parametrize("seed", range(30))
def test_each_compared_inverter_gives_what_it_would_in_the_file(seed):
    scenario = with_random_inverter(random_real_scenario(seed, cells=seed % 3 == 0), seed)
    found = pvstudio.compare_inverters(scenario)
    assert [row.inverter for row in found.rows if row.is_own] == [scenario.inverter]
    assert {row.kind for row in found.rows} == set(INVERTER_KINDS)
    for row in found.rows:
        assert row.p_ac_w == pvstudio.solve(scenario.replace(inverter=row.inverter)).p_ac_w
        losses_w = [value for key, value in vars(row).items() if key.endswith("_loss_w")]
        assert row.p_ac_w + sum(losses_w) == pytest.approx(found.p_modules_w, rel=1e-4, abs=1e-6)


def test_on_a_clear_roof_only_the_efficiencies_differ():
    rows = pvstudio.compare_inverters(pvstudio.Scenario(array={"rows": 12, "columns": 2})).rows
    assert [row.trackers for row in rows] == [1, 2, 24, 24]
    shares = [row.p_ac_w / (24 * MODULE_W) for row in rows]
    assert shares == pytest.approx([0.97, 0.97, 0.98 * 0.986, 0.965], rel=1e-5)


@pytest.mark.parametrize("kind", INVERTER_KINDS)
@pytest.mark.parametrize("seed", range(40))
def test_a_usual_inverter_suits_any_clear_array(seed, kind):
    scenario = random_scenario(seed, most=(3, 8, 25)[seed % 3], blocking=False)
    scenario = scenario.replace(irradiance_w_m2=1000, temperature_c=25)
    if scenario.array.wiring != "series":
        scenario = scenario.with_wiring("parallel" if seed % 5 == 0 else "sp")
    solution = pvstudio.solve(scenario.replace(inverter=usual_inverter(kind, scenario)))
    assert solution.warnings == ()
    assert solution.p_dc_w >= 0.985 * solution.p_modules_w
