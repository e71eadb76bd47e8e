import numpy as np
import pytest

import pvstudio
from pvstudio.api.edges import LogStudy
from pvstudio.light.sources import conditions_at
from pvstudio.model import log as log_module
from pvstudio.studies.edge_fit import EdgeFit
from pvstudio.studies.edge_velocity import velocities
from pvstudio.studies.log_edges import LogEdge, typical_velocity
from pvstudio.studies.log_losses import clouds_of, with_stretch
from tests.made_up_logs import EDGES, log_lines, write, write_positions
from tests.outside_data import outside

ARRAY = pvstudio.Scenario(array=pvstudio.Array(rows=28, columns=6))


@pytest.fixture
def log(tmp_path):
    return write(tmp_path / "log.csv", log_lines(0.1))


@pytest.mark.parametrize("block_samples", [20_000, 150])
def test_known_edges_are_recovered_from_a_noisy_log(log, tmp_path, monkeypatch, block_samples):
    monkeypatch.setattr(log_module, "_BLOCK_SAMPLES", block_samples)  # Small: edges span blocks.
    found = pvstudio.edges(log, positions=write_positions(tmp_path / "places.csv"))
    assert [edge.kind for edge in found.edges] == ["fall", "rise"] * 3
    assert found.warnings == ()
    for edge, (t_s, strength, b_s, speed_m_s, bearing_deg) in zip(found.edges, EDGES, strict=True):
        assert edge.t_s == pytest.approx(t_s, abs=0.1)
        assert edge.shading_strength == pytest.approx(strength, abs=0.01)
        assert (edge.b_s, edge.speed_m_s) == pytest.approx((b_s, speed_m_s), rel=0.05)
        assert edge.bearing_deg == pytest.approx(bearing_deg, abs=2)


def test_one_sensor_tells_no_velocity_and_the_threshold_holds(log):
    found = pvstudio.edges(log, sensors="a", min_strength=0.4)
    assert [(edge.speed_m_s, edge.bearing_deg) for edge in found.edges] == [(None, None)] * 4
    with pytest.raises(pvstudio.InputError, match="must be given"):
        pvstudio.edges(log, scenario=ARRAY)


def test_slow_sampling_is_warned_of(tmp_path):
    found = pvstudio.edges(write(tmp_path / "log.csv", log_lines(4)), sensors="a")
    assert "sampling is too slow" in found.warnings[0]


def test_sensors_in_a_line_are_refused(log, tmp_path):
    places = write_positions(tmp_path / "line.csv", {"a": (0, 0), "b": (10, 10), "c": (30, 30.2)})
    with pytest.raises(pvstudio.InputError, match="stand in a line"):
        pvstudio.edges(log, positions=places)


def test_the_share_lost_is_the_edges_mismatch_over_the_logs_energy(tmp_path):
    t_s = np.arange(0, 200, 0.1)
    light = 1000 - 578 / (1 + np.exp(-(t_s - 100) / 1.48))
    path = write(tmp_path / "one.csv", ["t_s,g", *map("{:.1f},{:.2f}".format, t_s, light)])
    typical = pvstudio.Cloud(shading_strength=0.578, b_s=1.48, speed_m_s=7.86, direction_deg=90)
    passage = pvstudio.passage(ARRAY.replace(cloud=typical))
    lost_j = 0.1 * (passage.p_modules_w - passage.p_mpp_w).sum()
    whole_j = 100 * sum(
        pvstudio.solve(ARRAY.replace(irradiance_w_m2=g)).p_mpp_w for g in (1000, 422)
    )

    def share(scenario, bearing_deg):
        return pvstudio.edges(
            path, scenario=scenario, speed_m_s=7.86, bearing_deg=bearing_deg
        ).losses

    along_the_strings = share(ARRAY, 270)  # Facing south, they run east–west.
    assert along_the_strings[0].production_lost_pct == pytest.approx(
        100 * lost_j / whole_j, rel=0.01
    )
    assert along_the_strings[-1].production_lost_pct == 0
    assert share(ARRAY, 0)[0].production_lost_pct < 0.002
    facing_east = ARRAY.replace(array=ARRAY.array.replace(azimuth_deg=90))
    assert share(facing_east, 180)[0] == along_the_strings[0]


def one_edge(tmp_path, bright_w_m2, gap_s=(0, 0)):
    """The typical edge, halfway through 200 s."""
    t_s = np.arange(0, 200, 0.1)
    light = bright_w_m2 * (1 - 0.578 / (1 + np.exp(-(t_s - 100) / 1.48)))
    kept = (t_s < gap_s[0]) | (t_s >= gap_s[1])
    lines = map("{:.1f},{:.2f}".format, t_s[kept], light[kept])
    path = write(tmp_path / "one.csv", ["t_s,g", *lines])
    return pvstudio.edges(path, scenario=ARRAY, speed_m_s=7.86, bearing_deg=270)


@pytest.mark.parametrize("bright_w_m2", [400, 1000, 1300])
def test_an_edge_is_played_at_its_own_brightness(tmp_path, bright_w_m2):
    # ngspice loses 5.488 % of the 16.7 s that the edge takes, and the mean light of those seconds
    # is the log's. Power is nearly proportional to light, so the brightness nearly cancels.
    lost_pct = one_edge(tmp_path, bright_w_m2).losses[0].production_lost_pct
    assert lost_pct == pytest.approx(5.488 * 16.7 / 200, rel=0.15)


def test_a_gap_makes_no_energy_and_an_edge_that_touches_one_is_left_out(tmp_path):
    whole, gapped = (one_edge(tmp_path, 1000, gap).losses[0] for gap in ((0, 0), (10, 60)))
    left_share = (50 + 100 * 0.422) / (100 + 100 * 0.422)
    assert gapped.production_lost_pct == pytest.approx(
        whole.production_lost_pct / left_share, rel=0.01
    )
    assert one_edge(tmp_path, 1000, gap_s=(99, 101)).edges == ()


def test_an_edge_keeps_its_own_velocity_when_another_is_given(log, tmp_path):
    found = pvstudio.edges(log, positions=write_positions(tmp_path / "places.csv"))
    speeds_m_s = [cloud.speed_m_s for cloud in clouds_of(found, 180, (50.0, 0.0))]
    assert speeds_m_s == pytest.approx([edge[3] for edge in EDGES], rel=0.05)


def fall_at(t_s):
    return EdgeFit(t_s, 1.0, 900.0, 400.0, t_s - 5, t_s + 5)


def test_the_typical_velocity_is_the_median_speed_and_the_mean_around_the_compass():
    moving = ((2, 350), (5, 10), (50, 30), (None, None))
    edges = [LogEdge(0, "fall", 0.5, 1, *velocity, fall_at(0)) for velocity in moving]
    assert typical_velocity(edges) == pytest.approx((5, 10))


@pytest.mark.parametrize(("delay_s", "expected"), [(2, (10, 90)), (0.1, None), (50, None)])
def test_a_speed_that_no_cloud_has_counts_as_unknown(delay_s, expected):
    positions_m = np.array([[0.0, 0], [20, 0], [0, 20]])
    (found,) = velocities([[fall_at(0)], [fall_at(delay_s)], [fall_at(0)]], positions_m)
    assert found == pytest.approx(expected)


def test_a_stretch_crosses_the_array_and_is_saved_with_it(log, tmp_path):
    samples, found = LogStudy(log, ["a"]).run()
    scenario = with_stretch(ARRAY, samples, found, (80, 120), (2.0, 270))
    light = conditions_at(
        scenario, 30.0
    ).irradiance_w_m2  # The edge passed the first row 10 s ago: it is 20 m in.
    assert (light[0, 0], light[13, 0], light[27, 0]) == pytest.approx((360, 630, 900), abs=15)
    assert pvstudio.passage(scenario).duration_s == pytest.approx(40 + 41.3 / 2)
    pvstudio.save(scenario, tmp_path / "stretch.json")
    assert pvstudio.load(tmp_path / "stretch.json") == scenario


@pytest.mark.parametrize("min_strength", [0.05, 0.2])
def test_the_clouds_of_melpitz_head_north(min_strength):
    found = pvstudio.edges(
        outside("irradiance/melpitz_ghi_1s.csv"),
        sensors=["s40", "s42", "s23"],
        positions=outside("irradiance/melpitz_positions.csv"),
        min_strength=min_strength,
    )
    moving = np.array([(e.speed_m_s, e.bearing_deg) for e in found.edges if e.speed_m_s])
    assert len(moving) > 40
    assert 14 <= np.median(moving[:, 0]) <= 22
    assert abs(np.median((moving[:, 1] + 180) % 360 - 180)) < 15


def test_the_melpitz_hour_gives_what_the_validation_page_says():
    found = pvstudio.edges(
        outside("irradiance/melpitz_ghi_1s.csv"),
        sensors=["s40", "s42", "s23"],
        positions=outside("irradiance/melpitz_positions.csv"),
    )
    moving = np.array([(e.speed_m_s, e.bearing_deg) for e in found.edges if e.speed_m_s])
    assert (len(found.edges), len(moving)) == (141, 130)
    assert np.median(moving[:, 0]) == pytest.approx(17.0, abs=0.05)
    assert np.median((moving[:, 1] + 180) % 360 - 180) == pytest.approx(4, abs=0.5)


def test_the_livermore_day_runs_from_end_to_end():
    path = outside("irradiance/livermore_ghi_2s.csv")
    found = pvstudio.edges(path, scenario=ARRAY, speed_m_s=8, bearing_deg=60)
    assert len(found.edges) == 699
    assert "too slow: one value in 2 s" in found.warnings[0]
    assert max(edge.fit.bright_w_m2 for edge in found.edges) > 1200
    assert min(edge.t_s for edge in found.edges) > 5 * 3600  # None at night.
    assert 0.05 < found.losses[0].production_lost_pct < 1
