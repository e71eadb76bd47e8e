"""The site in a scenario and in its file."""

import datetime

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import pvstudio
from pvstudio.files import scenario_file
from pvstudio.model import edits
from tests.random_arrays import random_real_scenario
from tests.sun.scenes import AACHEN, MODULE, box, rack, scene, sunlit, with_random_site

TREE = {"kind": "tree", "x_m": 0, "y_m": 0, "height_m": 5, "diameter_m": 3, "trunk_height_m": 2}
HULL = {"kind": "hull", "points": [[0, 0, 0], [1, 0, 0], [0, 1, 1], [0, 0, 2]] * 125}


@pytest.mark.parametrize("seed", range(10))
def test_a_site_is_saved_whole_as_version_2(seed):
    scenario = with_random_site(random_real_scenario(seed), seed)
    text = scenario_file.to_text(scenario)
    assert '"version": 2' in text
    assert scenario_file.from_text(text) == scenario


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"latitude_deg": 91}, "site.latitude_deg: must be at most 90"),
        ({"time": "21.3.2026 9:30"}, "site.time: must be a local date and time"),
        ({"time": "2026-02-30T09:30"}, "site.time: must be a local date and time"),
        ({"time": "2026-03-21T09:30+01:00"}, "site.time: must be a local date and time"),
        ({"time": "0026-03-21T09:30"}, "site.time: the year must lie between 1800 and 2200"),
        ({"weather": {"dni_w_m2": 800}}, "site.weather.dhi_w_m2: this is missing"),
        ({"racks": [rack(3)]}, "site.racks: their modules add up to 3, but the array has 2"),
        ({"racks": [rack(1)] * 501}, "site.racks: must have at most 500 entries"),
        ({"racks": [rack(2, tilt_deg=100)]}, "entry 1, tilt_deg: must be at most 90"),
        ({"obstacles": [{"kind": "tre"}]}, 'entry 1: unknown kind "tre". Did you mean "tree"'),
        ({"obstacles": [{"x_m": 1}]}, 'entry 1: an obstacle needs a "kind"'),
        ({"obstacles": [box(0, 0, 1, 1, 0)]}, "entry 1, height_m: must be at least 0.001"),
        ({"obstacles": [box(0, 0, 1, 1, 1, opacity=70)]}, "opacity: must be at most 1"),
        ({"obstacles": [box(0, 0, 1, 1, 1, radius_m=1)]}, 'unknown key "radius_m"'),
        ({"obstacles": [TREE | {"height_m": 2}]}, "trunk_height_m: must be less than height_m"),
        ({"obstacles": [TREE] * 100_000}, "site.obstacles: must have at most 200 entries"),
        ({"obstacles": [HULL | {"points": HULL["points"] * 2}]}, "must have at most 500 entries"),
        ({"obstacles": [HULL] * 11}, "in all hulls is 5,500; the limit is 5,000"),
        ({"obstacles": [HULL | {"points": [[n, n, n] for n in range(5)]}]}, "lie on one line"),
        ({"horizon": [[0, 5]] * 4_000}, "site.horizon: must have at most 3601 entries"),
        ({"horizon": [[0, 95]]}, "horizon, entry 1, value 2: must be at most 90"),
    ],
)
def test_a_bad_site_is_refused_with_its_cause(changes, message):
    with pytest.raises(pvstudio.InputError) as refusal:
        scene(rack(2)).replace(site=dict(AACHEN) | changes)
    assert message in str(refusal.value)


@pytest.mark.parametrize("time", ["2026-03-21 09:30:00", datetime.datetime(2026, 3, 21, 9, 30)])
def test_a_time_is_kept_in_one_form(time):
    assert AACHEN.replace(time=time).time == "2026-03-21T09:30"


@pytest.mark.parametrize(("rows", "counts"), [(9, [3, 6]), (4, [3, 1]), (3, [3]), (1, [1])])
def test_modules_come_and_go_at_the_last_rack(rows, counts):
    resized = edits.resized(scene(rack(3), rack(3, y_m=3)), rows, 1)
    assert [each.modules for each in resized.site.racks] == counts


def test_too_many_cells_are_refused_before_any_work():
    fine = MODULE.replace(cells_in_series=1_998, cell_rows=333)
    field = pvstudio.Scenario(module=fine, array={"rows": 100, "columns": 100}, site=AACHEN)
    with pytest.raises(pvstudio.InputError, match="cells under the sun is 19,980,000"):
        pvstudio.solve(field)


@pytest.mark.parametrize("seed", range(40))
def test_obstacles_of_any_proportions_cast_some_shadow_or_none(seed):
    """Slivers, sheets and giants, near and far, are where hulls are hard to find."""
    rng, obstacles = np.random.default_rng(seed), []
    for _ in range(5):
        a, b, c = 10.0 ** rng.integers(-3, 5, 3)
        where = {"x_m": rng.choice([0, 9e4]), "y_m": -1, "rotation_deg": rng.choice([0, 33.0])}
        cloud = rng.uniform(-1, 1, (rng.integers(3, 30), 3)) * [a, b, c * rng.choice([0, 1e-4, 1])]
        house = {"kind": "house", "eaves_height_m": rng.choice([0, c])}
        obstacles += [
            box(0, 0, a, b, c) | where,
            box(0, 0, a, b, c) | where | house,
            {"kind": "pole", "diameter_m": a, "height_m": c, **where},
            TREE | where | {"diameter_m": a, "trunk_height_m": b, "height_m": b + c},
            {"kind": "hull", "points": cloud @ Rotation.random(None, rng).as_matrix()},
        ]
    for obstacle in obstacles:
        light = sunlit(scene(rack(1), obstacles=[obstacle]), *rng.choice([90, 45, 180, 1e-9], 2))
        assert ((light >= 0) & (light <= 1)).all()
