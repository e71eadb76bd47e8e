"""What a log cannot be trusted for: drop-outs, and velocities from badly placed sensors."""

import numpy as np
import pytest

import pvstudio
from pvstudio.api.edges import LogStudy
from pvstudio.studies.log_losses import with_stretch
from tests.made_up_logs import write, write_positions
from tests.outside_data import outside

ARRAY = pvstudio.Scenario(array=pvstudio.Array(rows=4, columns=2))


def log_with(tmp_path, shares, step_s=1):
    """One true fall at sample 300. `shares` scales the samples from one index to another."""
    index = np.arange(400)
    light = 900 - 540 / (1 + np.exp(-(index - 300) / 2)) + index % 3
    for (first, end), share in shares.items():
        light[first:end] *= share
    return write(tmp_path / "log.csv", ["t_s,g", *map("{},{:.1f}".format, step_s * index, light)])


@pytest.mark.parametrize(
    ("shares", "step_s"),
    [
        ({(100, 101): 0}, 1),
        ({(100, 130): 0}, 1),
        ({(100, 130): 0}, 5),
        ({(100, 103): 0.2, (104, 120): 0.17}, 1),
        ({(0, 100): 0}, 1),
        ({(350, 400): 0}, 1),
    ],
)
def test_a_drop_out_is_a_gap_and_is_warned_of(tmp_path, shares, step_s):
    found = pvstudio.edges(log_with(tmp_path, shares, step_s))
    assert [edge.t_s for edge in found.edges] == pytest.approx([300 * step_s], abs=1)
    assert f"drop out at {step_s * next(iter(shares))[0]} s" in found.warnings[0]


def test_a_shallow_jump_is_counted_with_a_word(tmp_path):
    found = pvstudio.edges(log_with(tmp_path, {(100, 130): 0.5}))
    assert [edge.kind for edge in found.edges] == ["fall", "rise", "fall"]
    assert "may be drop-outs" in found.warnings[0]


def test_a_dark_cloud_in_a_slow_log_is_no_drop_out(tmp_path):
    found = pvstudio.edges(log_with(tmp_path, {(100, 130): 0.2}, step_s=5))
    assert len(found.edges) == 3
    assert "drop" not in " ".join(found.warnings)


def test_a_drop_out_is_not_played(tmp_path):
    log, found = LogStudy(log_with(tmp_path, {(100, 110): 0})).run()
    played = with_stretch(ARRAY, log, found, (80, 130), (8, 0)).cloud.measured
    assert min(played.irradiance_w_m2) >= 900


def test_a_measured_drop_out_gives_no_edges():
    found = pvstudio.edges(outside("../field/log-drop-out.csv"))
    assert found.edges == ()
    assert "drop out at 21 s" in found.warnings[0]


def clouds(tmp_path, places_m, seeds=(0, 0, 0), **options):
    """Clouds that head north at 10 m/s. Sensors with different seeds see different ones."""
    t_s, columns = np.arange(1200.0), []
    for (_, north_m), seed in zip(places_m, seeds, strict=True):
        middles_s = np.cumsum(np.random.default_rng(seed).uniform(8, 25, 80))
        arrived = 0.5 + 0.5 * np.tanh((t_s[:, None] - north_m / 10 - middles_s) / 3)
        columns.append(900 - 400 * arrived @ (-1) ** np.arange(80))
    lines = map("{},{:.1f},{:.1f},{:.1f}".format, t_s, *columns)
    places = write_positions(tmp_path / "at.csv", dict(zip("abc", places_m, strict=True)))
    log = write(tmp_path / "log.csv", ["t_s,a,b,c", *lines])
    return pvstudio.edges(log, positions=places, **options)


def test_well_placed_sensors_give_the_velocity(tmp_path):
    found = clouds(tmp_path, [(0, 0), (50, 10), (10, 50)])
    assert np.median([edge.speed_m_s or 0 for edge in found.edges]) == pytest.approx(10, rel=0.02)
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("places_m", "seeds", "reason"),
    [
        ([(0, 0), (1000, 100), (100, 1000)], (0, 0, 0), "1273 m apart, which is too far"),
        ([(0, 0), (200, 10), (10, 200)], (0, 1, 2), "do not see the same edges"),
        ([(0, 0), (50, 10), (10, 50)], (0, 0, 2), "do not see the same edges"),
        ([(0, 0), (2, 0), (0, 2)], (0, 0, 0), "too close together"),
        ([(0, 0), (50, 10), (100, 0)], (0, 0, 0), "nearly in a line"),
    ],
)
def test_badly_placed_sensors_give_none_and_the_reason(tmp_path, places_m, seeds, reason):
    found = clouds(tmp_path, places_m, seeds)
    assert {(edge.speed_m_s, edge.bearing_deg) for edge in found.edges} == {(None, None)}
    assert reason in found.warnings[0]


def test_losses_without_a_velocity_are_refused_with_that_reason(tmp_path):
    with pytest.raises(pvstudio.InputError, match=r"must be given.*too close together"):
        clouds(tmp_path, [(0, 0), (2, 0), (0, 2)], scenario=ARRAY)


def test_measured_sensors_a_kilometre_apart_give_no_velocity():
    found = pvstudio.edges(
        outside("../field/log-wide-triangle.csv"),
        positions=outside("../field/log-wide-triangle-positions.csv"),
    )
    assert {edge.speed_m_s for edge in found.edges} == {None}
    assert "too far" in found.warnings[0]


def test_measured_edges_that_agree_on_a_wrong_velocity_give_none():
    found = pvstudio.edges(
        outside("irradiance/melpitz_ghi_1s.csv"),
        sensors=["s2", "s77", "s80"],
        positions=outside("irradiance/melpitz_positions.csv"),
    )
    assert {edge.speed_m_s for edge in found.edges} == {None}
    assert "do not see the same edges" in found.warnings[0]
