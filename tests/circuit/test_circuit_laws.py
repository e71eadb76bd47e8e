"""Laws that hold for any array, on seeded random ones."""

import numpy as np
import pytest
from scipy.signal import find_peaks

import pvstudio
from pvstudio.circuit.kernels.table import prominent_peaks
from pvstudio.circuit.solver import outputs_of
from pvstudio.model.wiring import WIRINGS
from tests.kirchhoff import assert_kirchhoff
from tests.random_arrays import random_scenario
from tests.references import circuit_of

SEEDS = range(60)


@pytest.mark.parametrize("seed", SEEDS)
def test_kirchhoffs_laws_hold_at_any_operating_point(seed):
    scenario = random_scenario(seed, cells=seed % 3 == 0)
    solution = pvstudio.solve(scenario)
    highest_v = max(output.u_oc_v for output in solution.strings or [solution])
    for u_v in (None, 0, np.random.default_rng(seed).uniform(0, highest_v), highest_v):
        assert_kirchhoff(scenario, pvstudio.operating_point(scenario, u_v))
    assert pvstudio.operating_point(scenario).p_w == pytest.approx(solution.p_mpp_w, 1e-6, 1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_current_never_rises_with_voltage(seed):
    # Solved point by point, since the curve that is drawn is kept falling by construction.
    scenario = random_scenario(100 + seed, most=5)
    solution = pvstudio.solve(scenario)
    output = (solution.strings or [solution])[0]
    voltages_v = np.linspace(0, output.u_oc_v, 12)
    currents_a = [pvstudio.operating_point(scenario, u_v).i_a[0] for u_v in voltages_v]
    assert (np.diff(currents_a) <= 1e-8).all()
    assert (np.diff(output.curve.i_a) <= 0).all()
    drawn_a = np.interp(voltages_v, output.curve.u_v, output.curve.i_a)
    assert drawn_a == pytest.approx(currents_a, abs=5e-3 * output.i_sc_a + 1e-8)


@pytest.mark.parametrize("seed", range(20))
def test_uniform_light_gives_the_same_power_in_every_wiring(seed):
    scenario = random_scenario(200 + seed, wiring="custom", blocking=False).replace(
        irradiance_w_m2=50.0 + 90 * seed, temperature_c=3.0 * seed
    )
    for wiring in WIRINGS:
        solution = pvstudio.solve(scenario.with_wiring(wiring))
        assert solution.p_mpp_w == pytest.approx(solution.p_modules_w, rel=1e-7), wiring


@pytest.mark.parametrize("seed", SEEDS)
def test_no_wiring_beats_the_sum_of_its_modules(seed):
    scenario = random_scenario(300 + seed, wiring="custom", cells=seed % 3 == 0)
    for wiring in WIRINGS:
        solution = pvstudio.solve(scenario.with_wiring(wiring))
        assert solution.p_mpp_w <= solution.p_modules_w * (1 + 1e-7) + 1e-9, wiring


@pytest.mark.parametrize("wiring", ["series", "parallel", "sp", "tct", "ms"])
@pytest.mark.parametrize("seed", range(20))
def test_adding_curves_and_newton_agree(seed, wiring):
    circuit = circuit_of(random_scenario(400 + seed, wiring=wiring, cells=seed % 4 == 0))
    assert all(each.topology.series_parallel for each in circuit.inputs)
    for added, newton in zip(
        outputs_of(circuit), outputs_of(circuit, always_newton=True), strict=True
    ):
        assert added.p_mpp_w == pytest.approx(newton.p_mpp_w, rel=1e-4, abs=1e-6)
        assert added.i_sc_a == pytest.approx(newton.i_sc_a, rel=1e-4, abs=1e-6)
        # A curve can be nearly vertical, so the distance is taken in both directions.
        most_a, least_a = (
            np.interp(shift * added.curve.u_v, newton.curve.u_v, newton.curve.i_a)
            for shift in (1 - 5e-4, 1 + 5e-4)
        )
        miss_a = np.maximum(added.curve.i_a - most_a, least_a - added.curve.i_a)
        assert (miss_a * added.curve.u_v).max() <= 3e-3 * added.p_mpp_w + 1e-6


@pytest.mark.parametrize("seed", range(10))
def test_placement_only_decides_which_module_gets_which_light(seed):
    placed = random_scenario(500 + seed, wiring="bl").replace(temperature_c=25)
    rows, columns = placed.array.shape
    light = np.empty(rows * columns)
    light[placed.array.module_numbers() - 1] = placed.irradiance_grid()
    in_order = placed.replace(
        array=placed.array.replace(placement=None), irradiance_w_m2=light.reshape(columns, rows).T
    )
    assert pvstudio.solve(placed).p_mpp_w == pvstudio.solve(in_order).p_mpp_w


@pytest.mark.parametrize("seed", range(10))
def test_prominence_is_scipys(seed):
    walk = np.cumsum(np.random.default_rng(seed).normal(size=400))
    powers = np.concatenate([[0], walk - walk.min() + 10, [0]])
    assert prominent_peaks(powers, 3.0).tolist() == find_peaks(powers, prominence=3)[0].tolist()
