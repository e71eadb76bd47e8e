"""No tracker stays lost after darkness. The peaks to find come from whole solves."""

import functools

import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.solver import outputs_of
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.tracker import TRACKER_KINDS, Tracker
from pvstudio.studies.tracker_bank import TrackerBank
from tests.references import circuit_of

STRING = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=1))
PEAK_W = 6 * 189.87  # The module's datasheet gives 190 W.
SUN, HALF_SHADED = (1000,) * 6, (1000,) * 3 + (200,) * 3


@functools.cache
def curves(light):
    return outputs_of(circuit_of(STRING.replace(irradiance_w_m2=np.full(6, light)[:, None])))


def harvest_w(kind, lights, **settings):
    inverter = TrackerBank(Tracker(kind=kind, **settings), 1)
    return np.array([inverter.step(curves(light))[0].p_w for light in lights])


@pytest.mark.parametrize("kind", TRACKER_KINDS)
@pytest.mark.parametrize("before", [[], [1000] * 80], ids=["at the start", "in the middle"])
@pytest.mark.parametrize("dark_w_m2", [0, 0.01, 1])
def test_after_darkness_every_tracker_is_soon_back_on_the_peak(kind, before, dark_w_m2):
    p_w = harvest_w(kind, before + [dark_w_m2] * 70 + [1000] * 200)[-200:]
    assert p_w[-20:].mean() > 0.99 * PEAK_W
    assert p_w.mean() > 0.92 * PEAK_W  # A search of 27 steps is the dearest way back.


@pytest.mark.parametrize("kind", TRACKER_KINDS)
@pytest.mark.parametrize("seed", range(8))
def test_whenever_the_light_flickers_it_is_found_in_the_end(kind, seed):
    random = np.random.RandomState(seed)
    levels = random.choice([0, 0, 0.1, 5, 60, 400, 1000], 12)
    lights = np.repeat(levels, random.choice([1, 1, 2, 5, 30], 12)).tolist()
    p_w = harvest_w(kind, lights + [1000] * 600)
    assert np.median(p_w[-150:]) > 0.99 * PEAK_W


@pytest.mark.parametrize("kind", TRACKER_KINDS)
def test_a_measured_dawn_crosses_the_array(kind):
    dawn = TYPICAL_EDGE.replace(measured={"step_s": 1, "irradiance_w_m2": [0] * 3 + [1000] * 20})
    found = pvstudio.track(STRING.replace(cloud=dawn), kind)
    assert found.final_p_w > 0.99 * PEAK_W
    assert found.tracking_loss_pct < 10


@pytest.mark.parametrize("kind", TRACKER_KINDS[:2])
def test_after_darkness_the_step_is_one_per_cent_of_the_new_voltage(kind):
    inverter = TrackerBank(Tracker(kind=kind), 1)
    u_v = [inverter.step(curves(light))[0].u_v for light in [0] * 10 + [1000] * 40]
    steps_v = np.abs(np.diff(u_v[-35:]))
    assert steps_v[steps_v > 0].min() == pytest.approx(0.01 * 6 * 33.1, rel=1e-3)


@pytest.mark.parametrize("steps_before", [*range(1, 30, 2), 100])
@pytest.mark.parametrize(("first", "then"), [(SUN, HALF_SHADED), (150, SUN), (10, SUN), (SUN, 150)])
def test_the_swarm_follows_new_light_even_in_the_middle_of_a_search(first, then, steps_before):
    p_w = harvest_w("particle-swarm", [first] * steps_before + [then] * 200)
    assert p_w[-20:] == pytest.approx(curves(then)[0].p_mpp_w, rel=0.01)


def test_in_steady_light_the_swarm_stays_at_rest():
    assert np.ptp(harvest_w("particle-swarm", [HALF_SHADED] * 200)[70:]) == 0


def test_incremental_conductance_does_not_rest_on_a_peak_that_the_light_faked():
    # Far below the peak, a step 1 V up with 2 % less light keeps the power level.
    lights = [1000, 1000, 1000, 1000, 1000] + [980] * 200
    p_w = harvest_w("incremental-conductance", lights, start_v=48, step_v=1)
    assert p_w[5] == pytest.approx(p_w[4], rel=1e-3)
    assert p_w[-1] > 0.97 * PEAK_W
