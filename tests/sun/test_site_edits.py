"""Building a scene. Where things lie is judged by the corners of a convex hull, not by `roofs`."""

import datetime

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import pvstudio
from pvstudio import Array, Scenario
from pvstudio.errors import InputError
from pvstudio.files import scenario_file
from pvstudio.model import edits, override_edits
from pvstudio.model.builtin_modules import HALF_CUT_550_W
from pvstudio.model.limits import MAX_OBSTACLES
from pvstudio.model.sun import obstacle_edits, rack_edits, scenes, site_edits
from pvstudio.model.sun.obstacle_edits import SORTS, with_new, with_site, with_values
from pvstudio.model.sun.site import Location
from pvstudio.storage import RESOURCES
from tests.sun import ray_caster
from tests.sun.scenes import AACHEN, box, rack, scene

SYDNEY = Location(-33.87, 151.21, 10.0, 20.0)


def sunlit(rows=6, columns=2):
    return site_edits.with_sun(Scenario(array=Array(rows=rows, columns=columns)))


def corners_of(scenario):
    """[module, corner], in the order of their places."""
    modules = ray_caster.modules_of(scenario).values()
    return np.array([[at, at + right, at + right + up, at + up] for at, right, up, _ in modules])


def outside_m(points, obstacle):
    """How far each point is outside the obstacle's nearest face."""
    planes = ConvexHull(obstacle.bodies()[0].points).equations
    return (points @ planes[:, :3].T + planes[:, 3]).max(axis=-1)


def assert_on_roof(scenario, house=0):
    corners, obstacle = corners_of(scenario), scenario.site.obstacles[house]
    assert outside_m(corners, obstacle) == pytest.approx(0.1, abs=0.003)
    for at, right, up, _ in ray_caster.modules_of(scenario).values():
        inwards = np.cross(up, right) / np.linalg.norm(np.cross(up, right))
        below = np.array([at, at + right + up]) + 0.105 * inwards
        assert outside_m(below, obstacle).max() < 0.01


def assert_rooted(scenario, index, house=0):
    """No corner of its foot is in the air, and one is just at the roof."""
    points = scenario.site.obstacles[index].bodies()[0].points
    foot = points[points[:, 2] < points[:, 2].min() + 1e-9]
    assert outside_m(foot, scenario.site.obstacles[house]).max() == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("shape", [(1, 1), (7, 1), (1, 9), (4, 4), (12, 2), (10, 6)])
def test_a_small_array_gets_a_roof_that_it_lies_on(shape):
    scenario = sunlit(*shape)
    assert_on_roof(scenario)
    assert site_edits.with_sun(scenario) is scenario


@pytest.mark.parametrize("shape", [(28, 6), (1, 500), (500, 1), (100, 100)])
def test_a_large_array_gets_rows_in_a_field(shape):
    site = sunlit(*shape).site
    assert not site.obstacles
    assert len(site.racks) > 1
    assert all(np.diff([each.y_m for each in site.racks]) > 1.475)


def test_in_the_south_the_roof_faces_north():
    scenario = site_edits.with_sun(Scenario(array=Array(rows=4, columns=1)), SYDNEY)
    assert scenario.site.racks[0].azimuth_deg == 0
    assert_on_roof(scenario)


@pytest.mark.parametrize(
    "place", [(50, 6, 1), (-34, 151, 10), (78, 15, 1), (-80, 0, 0), (39, 76, 8), (2, -157, 14)]
)
def test_a_site_without_a_time_gets_one_in_daylight(place):
    keys = dict(zip(("latitude_deg", "longitude_deg", "utc_offset_h"), place, strict=True))
    scenario = site_edits.with_moment(Scenario(array=Array(rows=1, columns=1), site=keys))
    assert pvstudio.solve(scenario).sun_elevation_deg > 15


@pytest.mark.parametrize(
    "changes",
    [
        *({"pitch_deg": 10}, {"pitch_deg": 60}, {"pitch_deg": 0}, {"rotation_deg": 117}),
        *({"x_m": 30, "y_m": -4}, {"eaves_height_m": 9}, {"width_m": 15}, {"depth_m": 12}),
        *({"width_m": 1}, {"depth_m": 1}),
    ],
    ids=str,
)
def test_modules_and_chimney_go_with_their_house(changes):
    before = with_new(sunlit(), "chimney", np.array([1.0, -1.5, 0]))
    after = with_values(before, 0, **changes)
    assert after != before
    assert_on_roof(after)
    assert_rooted(after, 1)


def test_tilting_and_turning_a_roof_rack_changes_the_house():
    scenario = rack_edits.facing(rack_edits.tilted(scenes.ready_scene("chimney"), 0, 45), 0, 90)
    house, chimney = scenario.site.obstacles
    assert house.height_m - house.eaves_height_m == pytest.approx(house.depth_m / 2, abs=1e-3)
    assert (scenario.site.racks[0].tilt_deg, scenario.site.racks[0].azimuth_deg) == (45, 90)
    assert (chimney.x_m, chimney.y_m) == pytest.approx((2.2, 3.45))  # From (3.45, −2.2).
    assert_on_roof(scenario)
    assert_rooted(scenario, 1)


def test_both_faces_of_a_roof_follow_its_pitch():
    scenario = rack_edits.all_tilted(scenes.ready_scene("east-west"), 20)
    assert [(each.tilt_deg, each.azimuth_deg) for each in scenario.site.racks] == [
        (20, 90),
        (20, 270),
    ]
    assert_on_roof(scenario)


def test_a_chimney_from_the_floor_keeps_its_height_above_the_roof():
    scenario = sunlit()
    scenario = with_site(scenario, obstacles=[*scenario.site.obstacles, box(1, 0, 0.5, 0.5, 6)])
    chimney = with_values(scenario, 0, eaves_height_m=5.8).site.obstacles[1]
    assert (chimney.z_m, chimney.height_m) == pytest.approx((0, 9))


@pytest.mark.parametrize("sort", SORTS)
def test_a_new_obstacle_stands_on_the_ground_or_on_the_roof(sort):
    beside = with_new(sunlit(), sort, np.array([20.0, 3.0, 0])).site.obstacles[1]
    assert (beside.x_m, beside.y_m, beside.z_m) == (20, 3, 0)
    over = with_new(sunlit(), sort, np.array([0.5, -1.6, 0]))
    if sort in ("tree", "house"):
        assert over.site.obstacles[1].z_m == 0
    else:
        assert_rooted(over, 1)


def test_a_dormer_looks_down_the_slope_and_its_ridge_meets_the_roof():
    scenario = with_new(rack_edits.facing(sunlit(), 0, 90), "dormer", np.array([1.6, 0.0, 0]))
    house, dormer = scenario.site.obstacles
    ridge = sorted(dormer.bodies()[0].points[-2:].tolist())
    assert ridge[0][1] == pytest.approx(ridge[1][1])
    assert outside_m(np.array(ridge[0]), house) == pytest.approx(0, abs=0.02)


@pytest.mark.parametrize("sort", ["chimney", "tree", "house", "dormer"])
def test_a_clicked_obstacle_shades_the_modules_and_the_next_stands_elsewhere(sort):
    scenario = with_site(sunlit(), time="2026-12-21T09:00")
    once = with_new(scenario, sort, obstacle_edits.usual_spot(scenario, sort, 132))
    twice = with_new(once, sort, obstacle_edits.usual_spot(once, sort, 132))
    assert pvstudio.solve(once).p_mpp_w < 0.97 * pvstudio.solve(scenario).p_mpp_w
    first, second = twice.site.obstacles[1:]
    assert np.hypot(first.x_m - second.x_m, first.y_m - second.y_m) > 0.6


def test_a_clicked_tree_does_not_grow_in_a_clicked_house():
    scenario = sunlit()
    for sort in "house", "tree":
        scenario = with_new(scenario, sort, obstacle_edits.usual_spot(scenario, sort, 132))
    _, house, tree = scenario.site.obstacles
    assert outside_m(tree.bodies()[1].points, house).min() > 0


def test_a_chimney_climbs_down_from_the_roof_and_up_again():
    on_ground = with_values(scenes.ready_scene("chimney"), 1, x_m=9.0)
    assert on_ground.site.obstacles[1].z_m == 0
    assert_rooted(with_values(on_ground, 1, x_m=-1.0, y_m=1.0), 1)


def test_what_is_in_the_air_keeps_its_height_and_a_hull_moves_whole():
    hull = {"kind": "hull", "points": [[0, 0, 2], [2, 0, 2], [0, 4, 3]]}
    scenario = scene(rack(2), obstacles=[box(0, 0, 1, 1, 1, z_m=4), hull])
    assert with_values(scenario, 0, x_m=5).site.obstacles[0].z_m == 4
    moved = with_values(scenario, 1, x_m=11, y_m=2).site.obstacles[1]
    assert moved.points == ((10, 0, 2), (12, 0, 2), (10, 4, 3))


def test_a_lower_tree_keeps_a_crown():
    tree = with_values(scenes.ready_scene("tree"), 1, height_m=1.8).site.obstacles[1]
    assert tree.trunk_height_m == pytest.approx(0.5, abs=0.002)


def test_a_copy_stays_on_the_roof():
    scenario = obstacle_edits.duplicated(scenes.ready_scene("chimney"), 1)
    assert scenario.site.obstacles[2].x_m == pytest.approx(3.45 - 1.2)
    assert_rooted(scenario, 2)


def test_a_removed_house_takes_its_chimney_and_sets_its_modules_down():
    scenario = with_new(scenes.ready_scene("chimney"), "tree", np.array([9.0, 0, 0]))
    site = obstacle_edits.without_obstacle(scenario, 0).site
    assert [each.kind for each in site.obstacles] == ["tree"]
    assert site.racks[0].z_m == 0.5


def test_the_limit_on_obstacles_is_told_plainly():
    full = scene(rack(1), obstacles=[box(each, 5, 0.5, 0.5, 1) for each in range(MAX_OBSTACLES)])
    with pytest.raises(InputError, match="can have 200 obstacles"):
        with_new(full, "tree", np.zeros(3))


def test_a_rack_goes_to_the_other_face_to_the_ground_and_back():
    north = rack_edits.moved(sunlit(), 0, np.array([3.0, 1.0, 0]))
    assert north.site.racks[0].azimuth_deg == 0
    assert_on_roof(north)
    down = rack_edits.moved(north, 0, np.array([20.0, 1.0, 0]))
    assert corners_of(down)[..., 2].min() == pytest.approx(0.5)
    assert corners_of(down).mean(axis=(0, 1))[:2] == pytest.approx([20, 1], abs=1e-3)
    assert_on_roof(rack_edits.moved(rack_edits.tilted(down, 0, 5), 0, np.array([0.0, -3.0, 0])))


def test_a_table_on_a_flat_roof_keeps_its_tilt_and_rises_with_the_roof():
    scenario = scene(rack(2, z_m=0.5), obstacles=[box(20, 0, 8, 8, 3)])
    up = rack_edits.moved(scenario, 0, np.array([20.0, 0, 0]))
    assert (up.site.racks[0].tilt_deg, up.site.racks[0].z_m) == (30, 3.1)
    assert with_values(up, 0, height_m=5).site.racks[0].z_m == pytest.approx(5.1)


@pytest.mark.parametrize("changes", [{"portrait": False}, {"across": 12}, {"across": 1}], ids=str)
def test_a_roof_grows_for_another_arrangement(changes):
    scenario = rack_edits.arranged(scenes.ready_scene("chimney"), 0, **changes)
    assert_on_roof(scenario)
    assert_rooted(scenario, 1)


@pytest.mark.parametrize("shape", [(6, 2), (7, 1), (5, 3)])
def test_splitting_moves_no_module_and_removing_joins_them_again(shape):
    whole = sunlit(*shape)
    halves = rack_edits.split(whole, 0)
    assert len(halves.site.racks) == 2
    assert corners_of(halves) == pytest.approx(corners_of(whole), abs=1e-3)
    assert_on_roof(rack_edits.without_rack(halves, 1))
    assert [each.modules for each in rack_edits.with_count(halves, 1, 1).site.racks] == [
        shape[0] * shape[1] - 1,
        1,
    ]
    with pytest.raises(InputError, match="at least one rack"):
        rack_edits.without_rack(whole, 0)


def test_rows_are_spaced_tilted_and_turned_to_landscape_together():
    scenario = rack_edits.with_row_pitch(scenes.ready_scene("rows"), 4)
    scenario = rack_edits.arranged(rack_edits.all_tilted(scenario, 12), None, portrait=False)
    found = [(each.y_m, each.tilt_deg, each.portrait) for each in scenario.site.racks]
    assert found == [(0, 12, False), (4, 12, False), (8, 12, False)]


def test_default_racks_become_the_sites_own_only_when_one_is_changed():
    scenario = Scenario(array=Array(rows=3, columns=2), site=AACHEN)
    assert not with_values(with_new(scenario, "wall", np.array([9.0, 9, 0])), 0, x_m=8).site.racks
    assert [each.tilt_deg for each in rack_edits.tilted(scenario, 1, 10).site.racks] == [45, 10]


@pytest.mark.parametrize("name", ["chimney", "east-west"])
@pytest.mark.parametrize("shape", [(13, 1), (3, 2), (14, 3), (1, 1)])
def test_a_resized_array_still_lies_on_its_roof(name, shape):
    old = scenes.ready_scene(name)
    assert_on_roof(site_edits.refitted(old, edits.resized(old, *shape)))


def test_larger_modules_get_a_larger_roof_and_smaller_ones_the_old_one_back():
    old = scenes.ready_scene("chimney")
    new = site_edits.refitted(old, override_edits.with_module(old, HALF_CUT_550_W))
    assert_on_roof(new)
    assert_rooted(new, 1)
    back = site_edits.refitted(new, override_edits.with_module(new, old.module))
    assert back.site.obstacles[0] == old.site.obstacles[0]


def test_a_new_string_in_a_field_is_a_new_row():
    old = scenes.ready_scene("rows")
    racks = site_edits.refitted(old, edits.resized(old, 10, 5)).site.racks
    assert [(each.modules, each.across) for each in racks] == [(10, 10)] * 5
    assert [each.y_m for each in racks] == pytest.approx(2.3 * np.arange(5))
    assert len({each.x_m for each in racks}) == 1


@pytest.mark.parametrize(("number", "name"), list(enumerate(scenes.SCENES, 1)))
def test_each_ready_scene_is_an_example_with_a_loss_to_see_in_both_hemispheres(number, name):
    ready = scenes.ready_scene(name)
    example = scenario_file.load(RESOURCES / f"examples/sun/{number}-{name}.json")
    assert example.replace(name="", notes="") == ready
    south = scenes.taken_to(ready, SYDNEY)
    assert abs(south.site.moment - ready.site.moment) > datetime.timedelta(days=170)
    for scenario in ready, south:
        light_w_m2 = np.array(pvstudio.solve(scenario).light_w_m2)
        assert light_w_m2.min() < 0.85 * light_w_m2.max()
        assert light_w_m2.max() > 300
