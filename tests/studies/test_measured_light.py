"""Every study that is given a cloud with measured light plays that light."""

import numpy as np
import pytest

import pvstudio
from pvstudio.model.cloud import TYPICAL_EDGE

STRING = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=1))
LENGTH_M = 6 * 1.475


def measured(*w_m2, step_s=1.0):
    return TYPICAL_EDGE.replace(speed_m_s=2, measured={"step_s": step_s, "irradiance_w_m2": w_m2})


def by_whole_solves(w_m2, speed_m_s=2):
    """The duration, and the sums of p_mpp and p_modules, from the definition of a passage."""
    duration_s = len(w_m2) - 1 + LENGTH_M / speed_m_s
    delays_s = (np.arange(6) + 0.5) * 1.475 / speed_m_s
    lights = np.interp(np.arange(0, duration_s, 0.1)[:, None] - delays_s, range(len(w_m2)), w_m2)
    solutions = [pvstudio.solve(STRING.replace(irradiance_w_m2=each[:, None])) for each in lights]
    return duration_s, *np.sum([(each.p_mpp_w, each.p_modules_w) for each in solutions], axis=0)


def test_a_population_plays_measured_light_even_above_full_sun():
    lights = (400, 300, 300), (1000, 1500, 300, 900)
    found = pvstudio.population(STRING, edges=(measured(*each) for each in lights))
    duration_s, p_mpp_w, p_modules_w = np.transpose([by_whole_solves(each) for each in lights])
    assert found.mean_duration_s == pytest.approx(duration_s.mean())
    assert found.edge_loss_pct == pytest.approx(100 * (1 - p_mpp_w / p_modules_w), abs=0.05)
    assert found.edge_loss_j[1] == pytest.approx(0.1 * (p_modules_w - p_mpp_w)[1], rel=0.005)
    assert found.shading_strength == pytest.approx([0.25, 0.8])


def test_measured_and_shaped_edges_mix():
    found = pvstudio.population(STRING, edges=[measured(500, 500), TYPICAL_EDGE, measured(0, 0)])
    alone = pvstudio.passage(STRING.replace(cloud=TYPICAL_EDGE))
    assert found.edge_loss_pct == pytest.approx([0, alone.mismatch_loss_pct, 0], abs=0.05)
    assert found.shading_strength.tolist() == [0, 0.578, 0]


def test_the_limit_on_steps_is_that_of_the_measured_light():
    with pytest.raises(pvstudio.InputError, match=r"edge 2: .*the limit is 100,000"):
        pvstudio.population(STRING, edges=[TYPICAL_EDGE, measured(9, 8, 7, 6, step_s=3600)])
    unused_b = measured(900, 800).replace(b_s=10_000)
    assert pvstudio.population(STRING, edges=[unused_b, TYPICAL_EDGE]).edges == 2


def test_a_sweep_of_speed_keeps_the_measured_light():
    w_m2 = 1000, 1500, 300
    (row,) = pvstudio.sweep(STRING.replace(cloud=measured(*w_m2)), "speed_m_s", [4]).rows
    duration_s, p_mpp_w, _ = by_whole_solves(w_m2, 4)
    assert (row.duration_s, row.energy_j) == pytest.approx((duration_s, 0.1 * p_mpp_w), rel=1e-3)
    assert row.irradiance_ramp_pct_per_s == pytest.approx(120)


def test_a_sweep_of_b_is_of_the_shaped_edge():
    (row,) = pvstudio.sweep(STRING.replace(cloud=measured(1000, 300)), "b_s", [2]).rows
    assert row.duration_s == pytest.approx(7.67 * 2 + LENGTH_M / 2)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"edges": [TYPICAL_EDGE, dict(TYPICAL_EDGE)]}, "edge 2: must be a Cloud, not dict"),
        ({"synthetic": 1.5}, "must be an int"),
        ({"synthetic": 3, "seed": 0.5}, "the seed must be"),
    ],
)
def test_what_is_no_edge_is_refused(keys, message):
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.population(STRING, **keys)
