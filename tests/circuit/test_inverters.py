"""Windows, clipping and optimisers, against ngspice, pvlib and the formulas of the docs."""

import numpy as np
import pytest
from pvlib import pvsystem
from scipy.optimize import brentq

import pvstudio
from pvstudio.model.builtin_modules import HALF_CUT_550_W, NAPS
from pvstudio.model.load import battery
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests import as_described, plain_spice
from tests.ngspice import needs_ngspice
from tests.plain_spice import one_diode
from tests.random_arrays import random_real_scenario, with_random_inverter
from tests.real_laws import assert_power_adds_up

CURVE = [[0.1, 0.9], [0.3, 0.96], [0.75, 0.97], [1, 0.95]]


def roof(seed, wiring="sp"):
    """Everyday modules with several peaks, a fault of each kind, and an empty place."""
    rng = np.random.default_rng(seed)
    rows, columns = int(rng.integers(4, 8)), int(rng.integers(2, 4))
    places = rng.permutation(np.argwhere(np.ones((rows, columns)))) + 1
    changes = (
        {"state": "absent"},
        {"state": "open"} if seed % 4 == 0 else {},
        {"module": HALF_CUT_550_W},
        {"resistance_ohm": rng.uniform(0.5, 5)},
        {"diodes": ["short", "ok", "open"]},
    )
    shade = rng.choice([0, 0.7], (9, 6), p=[0.97, 0.03])
    return pvstudio.Scenario(
        array=pvstudio.Array(
            rows=rows, columns=columns, wiring=wiring, cable_ohm=rng.uniform(0, 2, columns)
        ),
        irradiance_w_m2=rng.choice([150, 400, 700, 1000, 1000], (rows, columns)),
        overrides=[
            {"row": row, "column": column, **change}
            for (row, column), change in zip(places, changes, strict=False)
        ],
        cell_shade=[{"row": places[-1, 0], "column": places[-1, 1], "shade": shade}],
    )


def string_of(lights_w_m2, **inverter):
    return pvstudio.Scenario(
        array=pvstudio.Array(rows=len(lights_w_m2), columns=1),
        irradiance_w_m2=[[each] for each in lights_w_m2],
        inverter=inverter,
    )


def windows(seed, highest_v):
    ends = np.sort(np.random.default_rng(seed).uniform(0.1, 1, (12, 2)) * highest_v).tolist()
    return [*ends, (ends[0][1], 1e4), (0, ends[0][0])]


@pytest.mark.parametrize("seed", [*range(90), 627, 678, 794, 2787])
def test_the_losses_add_up_and_the_point_gives_what_is_drawn(seed):
    scenario = with_random_inverter(random_real_scenario(seed, cells=seed % 3 == 0), seed)
    best = assert_power_adds_up(scenario)
    assert best.losses.tracking_w == 0
    held = assert_power_adds_up(scenario, 0.7 * max(each.u_oc_v for each in best.outputs))
    low_v, high_v = scenario.inverter.window_v
    for snapshot in (best, held):
        is_working = snapshot.point.u_v * snapshot.point.i_a > 1e-4
        assert (snapshot.point.u_v[is_working] >= low_v).all()
        assert snapshot.conversion.clipping_w or (snapshot.point.u_v[is_working] <= high_v).all()


@needs_ngspice
@pytest.mark.parametrize("seed", range(8))
def test_a_window_gives_the_greatest_power_of_a_dense_sweep(seed):
    scenario = roof(seed, ("sp", "tct", "bl", "ms")[seed % 4])
    inputs = [1, scenario.array.columns - 1] if seed % 4 == 0 else None
    scenario = scenario.replace(inverter={"kind": "string", "inputs": inputs})
    theirs = plain_spice.swept(scenario, 260, points=5001)
    for low_v, high_v in windows(seed, 34 * scenario.array.rows):
        inverter = scenario.inverter.replace(min_v=low_v, max_v=high_v)
        ours_w = pvstudio.solve(scenario.replace(inverter=inverter)).p_dc_w
        assert ours_w == pytest.approx(theirs.best_w(low_v, high_v).sum(), rel=2e-4, abs=0.05)


@needs_ngspice
@pytest.mark.parametrize("seed", range(4))
def test_each_micro_inverter_has_its_own_window_and_limit(seed):
    scenario = roof(seed)
    theirs = plain_spice.swept(scenario, 52, alone=True, points=5001)
    for low_v, high_v in windows(seed, 45):
        keys = {"min_v": low_v, "max_v": high_v, "max_ac_w": 150, "efficiency": 0.95}
        ours = pvstudio.solve(scenario.replace(inverter={"kind": "micro", **keys}))
        ac_w = np.minimum(0.95 * theirs.best_w(low_v, high_v), 150).sum()
        assert (ours.p_ac_w, 0.95 * ours.p_dc_w) == pytest.approx((ac_w, ac_w), rel=2e-4, abs=0.02)


def bisected_current_a(units_w, inverter):
    low_a, high_a = 0.0, inverter.max_output_a
    for _ in range(60):
        i_a = (low_a + high_a) / 2
        reaches = np.minimum(units_w / i_a, inverter.max_output_v).sum() >= inverter.string_v
        low_a, high_a = (i_a, high_a) if reaches else (low_a, i_a)
    return low_a


@needs_ngspice
@pytest.mark.parametrize("seed", range(4))
def test_a_string_of_optimisers_carries_the_greatest_current_that_reaches_its_voltage(seed):
    scenario, rng = roof(seed, ("sp", "tct")[seed % 2]), np.random.default_rng(seed)
    peaks_w = plain_spice.swept(scenario, 52, alone=True, points=5001).best_w()
    strings_w = 0.98 * peaks_w.reshape(scenario.array.columns, -1)
    for string_v, most_a in rng.uniform((80, 2), (60 * scenario.array.rows, 9), (12, 2)):
        inverter = pvstudio.Inverter(
            kind="optimisers",
            string_v=string_v,
            max_output_v=60,
            max_output_a=most_a,
            optimiser_efficiency=0.98,
            efficiency=0.97,
        )
        ours = SnapshotSolver().solve(scenario.replace(inverter=inverter))
        i_a = np.array([bisected_current_a(each, inverter) for each in strings_w])
        assert ours.point.string_i_a == pytest.approx(i_a, rel=2e-4, abs=1e-5)
        heat_w = i_a**2 @ as_described.cables_of(scenario)
        ac_w = 0.97 * (i_a.sum() * string_v - heat_w)
        assert ours.solution.p_ac_w == pytest.approx(ac_w, rel=2e-4, abs=0.01)
        assert ours.point.junction_u_v[0] == pytest.approx(string_v * (i_a > 1e-5))
        assert ours.conversion.unit_u_v.max() <= 60 * (1 + 1e-9)


def test_clipped_optimisers_share_the_current_that_is_left():
    scenario = string_of([1000] * 6 + [500] * 2, kind="optimisers", string_v=300, max_ac_w=900)
    scenario = scenario.replace(array=scenario.array.replace(cable_ohm=5.0))
    point = pvstudio.operating_point(scenario)
    i_a = brentq(lambda i_a: 300 * i_a - 5 * i_a**2 - 900, 0, 10)
    assert (point.string_i_a[0], point.p_w) == pytest.approx((i_a, 300 * i_a))
    assert point.junction_u_v[0, 0] == pytest.approx(300)


def test_optimisers_that_just_reach_the_voltage_work_and_are_not_warned_of():
    for string_v, works in ((240, True), (240.1, False)):
        scenario = string_of([1000] * 4, kind="optimisers", string_v=string_v, max_output_v=60)
        solution = pvstudio.solve(scenario)
        assert solution.p_ac_w == pytest.approx(4 * 189.8699 * works, rel=1e-5)
        assert bool(solution.warnings) != works


@pytest.mark.parametrize(("kind", "count"), [("string", 6), ("micro", 1)])
def test_a_clipping_tracker_moves_up_in_voltage(kind, count):
    scenario = string_of([1000] * 6, kind=kind, max_ac_w=120 * count, efficiency=0.96)
    parameters = one_diode(NAPS, 1000, 25)
    theirs_v = brentq(lambda u_v: u_v * pvsystem.i_from_v(u_v, *parameters) - 125, 26, 33)
    point = pvstudio.operating_point(scenario)
    assert point.module_u_v == pytest.approx(theirs_v, rel=1e-5)
    assert point.p_w == pytest.approx(6 * 125) == pvstudio.solve(scenario).p_dc_w


def test_inputs_clip_by_the_same_share():
    scenario = pvstudio.Scenario(
        array=pvstudio.Array(rows=2, columns=3),
        inverter={"kind": "string", "inputs": [2, 1], "max_ac_w": 600},
    )
    point = pvstudio.operating_point(scenario)
    assert point.u_v * point.i_a == pytest.approx([400, 200])


@pytest.mark.parametrize("curve", [CURVE, [[0.5, 0.9]], [[0, 0.5], [0.2, 0.9], [1.6, 0.99]]])
def test_an_efficiency_curve_is_read_at_the_output(curve):
    inverter = pvstudio.Inverter(kind="string", max_ac_w=2000, efficiency=curve)
    shares, efficiencies = np.array(curve).T
    ac_w = np.linspace(0, 2000, 41)
    dc_w = ac_w / np.interp(ac_w / 2000, shares, efficiencies)
    found = inverter.converted_w(np.append(dc_w, 9000))
    assert np.array(found) == pytest.approx(np.array([[*dc_w, dc_w[-1]], [*ac_w, 2000]]))


def test_a_load_takes_the_inverters_place():
    scenario = string_of([1000] * 2, kind="micro", max_ac_w=10)
    snapshot = SnapshotSolver().solve(scenario, None, battery(48))
    theirs_w = 48 * pvsystem.i_from_v(24, *one_diode(NAPS, 1000, 25))
    assert snapshot.losses.output_w == pytest.approx(theirs_w, rel=1e-5)


@pytest.mark.parametrize(("kind", "count"), [("string", 5), ("micro", 1)])
@pytest.mark.parametrize(("temperature_c", "cold_c"), [(25, -10), (-30, -30)])
@pytest.mark.parametrize("key", ["max_v", "max_input_v"])
def test_the_warning_comes_where_pvlibs_cold_voltage_passes_the_limit(
    kind, count, temperature_c, cold_c, key
):
    open_v = count * pvsystem.singlediode(*one_diode(HALF_CUT_550_W, 1000, cold_c))["v_oc"]
    scenario = string_of([100] * 6, kind=kind).replace(
        module=HALF_CUT_550_W,
        temperature_c=temperature_c,
        overrides=[
            {"row": 1, "column": 1, "state": "absent", "module": NAPS.replace(ideality=5.0)}
        ],
    )
    low, high = (
        pvstudio.solve(scenario.replace(inverter={"kind": kind, "max_v": 20, key: v})).warnings
        for v in (open_v - 0.01, open_v + 0.01)
    )
    assert (len(low), high) == (1, ())
    assert f"{open_v:.1f} V" in low[0]
