import json

import numpy as np
import pytest

import pvstudio
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.tracker import TRACKER_KINDS
from tests import references
from tests.random_arrays import random_scenario

TWO_PEAKS = references.scenario("cells/half-cut-one-third")
UNIFORM = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=2))
CLIMBERS = ("perturb-observe", "incremental-conductance")


@pytest.mark.parametrize(
    ("tracker", "p_w"),
    [(CLIMBERS[0], 123.6), (CLIMBERS[1], 123.6), ("global-scan", 356.5), ("particle-swarm", 356.5)],
)
def test_climbers_get_stuck_and_searchers_do_not(command, tracker, p_w):
    path = references.FOLDER / "cells/half-cut-one-third.json"
    answer = json.loads(command("track", "--json", path, "--tracker", tracker)[1])
    assert answer["final_p_w"] == pytest.approx(p_w, rel=0.01)
    assert answer["tracking_loss_pct"] > 100 * (1 - p_w / 356.4)
    assert answer["mismatch_loss_pct"] == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("tracker", CLIMBERS)
@pytest.mark.parametrize("light", [150, 1000])
def test_in_uniform_light_climbers_hold_over_99_per_cent(tracker, light):
    found = pvstudio.track(UNIFORM.replace(irradiance_w_m2=light), tracker)
    assert found.final_p_w > 0.998 * found.p_mpp_w[-1]
    assert found.tracking_loss_pct < 1


def test_searching_is_paid_for():
    climber, scanner, often = (
        pvstudio.track(UNIFORM, kind, **more).tracking_loss_pct
        for kind, more in ((CLIMBERS[0], {}), ("global-scan", {}), ("global-scan", {"period_s": 6}))
    )
    assert climber < scanner < often / 3


def test_the_fraction_is_of_the_measured_open_circuit_voltage():
    found = pvstudio.track(UNIFORM, "fraction-uoc", fraction=0.7, period_s=10)
    assert found.final_u_v == pytest.approx(0.7 * 6 * 33.1, rel=1e-4)
    assert np.count_nonzero(found.p_w == 0) == 6


def test_start_step_rate_and_window_are_obeyed():
    found = pvstudio.track(TWO_PEAKS, start_v=20, step_v=0.25, rate_hz=20, duration_s=5)
    assert (len(found.t_s), found.final_p_w) == (100, pytest.approx(356.5, rel=0.01))
    assert np.abs(np.diff(found.u_v[1:, 0])) == pytest.approx(0.25)
    for tracker in TRACKER_KINDS:
        boxed = pvstudio.track(TWO_PEAKS, tracker, min_v=38, max_v=44)
        harvesting_v = boxed.u_v[boxed.p_w > 0]
        assert (harvesting_v.min() >= 38, harvesting_v.max() <= 44) == (True, True)
        assert boxed.final_p_w > 100


@pytest.mark.parametrize("seed", range(15))
def test_no_tracker_beats_the_peak(seed):
    cloud = pvstudio.Cloud(shading_strength=0.8, b_s=0.3, speed_m_s=5, direction_deg=60)
    scenario = random_scenario(seed, most=4).replace(cloud=cloud if seed % 2 else None)
    found = pvstudio.track(scenario, TRACKER_KINDS[seed % len(TRACKER_KINDS)])
    assert (found.p_w <= found.p_mpp_w * (1 + 5e-4) + 1e-9).all()
    assert (found.final_u_v is None) == (scenario.array.wiring == "ms")


def test_bad_settings_are_explained():
    with pytest.raises(pvstudio.InputError, match='Did you mean "global-scan"'):
        pvstudio.track(UNIFORM, "globalscan")
    with pytest.raises(pvstudio.InputError, match="max_v: must be above min_v"):
        pvstudio.track(UNIFORM, min_v=50, max_v=40)
    with pytest.raises(pvstudio.InputError, match="100,000 steps"):
        pvstudio.track(UNIFORM, duration_s=1e9)


def test_under_a_cloud_the_final_power_is_that_of_the_end():
    scenario = references.scenario("cells/half-cut-one-third").replace(cloud=TYPICAL_EDGE)
    for kind in TRACKER_KINDS:
        track = pvstudio.track(scenario, kind)
        assert track.final_p_w <= track.p_mpp_w[-4:].max()
