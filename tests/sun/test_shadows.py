"""What each cell sees of the sun and the sky."""

import json
import math

import numpy as np
import pytest
from pvlib import shading
from pvlib.bifacial.utils import vf_row_sky_2d_integ
from scipy.stats import qmc

import pvstudio
from pvstudio import Array, Scenario
from pvstudio.model.sun.racks import Mounting, racks_of
from tests import references
from tests.random_arrays import random_real_scenario
from tests.sun import ray_caster
from tests.sun.scenes import (
    AACHEN,
    MODULE,
    box,
    rack,
    random_obstacle,
    scene,
    sky_view,
    sunlit,
    with_random_site,
)

SQUARE_CELLS = MODULE.replace(length_m=1.6, width_m=0.96)
RADIANCE = json.loads((references.FOLDER / "radiance_chimney.json").read_text())


def radiance_scene():
    (west, south, low), (east, north, high) = RADIANCE["box"]
    middle = (west + east) / 2, (south + north) / 2
    chimney = box(*middle, east - west, north - south, high - low, z_m=low)
    return scene(rack(6), module=SQUARE_CELLS, obstacles=[chimney])


def as_radiance(cells):
    return np.hstack(cells.reshape(6, 10, 6))[::-1]


def endless_rows(tilt_deg, pitch_m):
    """The middle module of the back row is the last but 30."""
    rows = [rack(61, y_m=n * pitch_m, tilt_deg=tilt_deg, portrait=False) for n in range(2)]
    return scene(*rows), slice(-31 * 60, -30 * 60)


@pytest.mark.parametrize("beam", RADIANCE["beam"], ids=lambda beam: str(beam["azimuth"]))
def test_each_cells_shade_is_that_of_radiance(beam):
    ours = 1 - as_radiance(sunlit(radiance_scene(), beam["azimuth"], beam["elevation"]))
    assert ours.any()
    assert ours == pytest.approx(np.array(beam["shade"]), abs=0.03)


def test_each_cells_sky_is_that_of_radiance():
    whole_sky = (1 + math.cos(math.radians(30))) / 2
    ours = whole_sky * as_radiance(sky_view(radiance_scene()))
    assert ours == pytest.approx(np.array(RADIANCE["sky_view_factor"]), abs=0.003)


@pytest.mark.parametrize(("tilt_deg", "pitch_m"), [(30, 1.65), (15, 1.2), (60, 1.5)])
def test_long_rows_agree_with_pvlib(tilt_deg, pitch_m):
    field, middle = endless_rows(tilt_deg, pitch_m)
    for azimuth_deg, elevation_deg in (180, 10), (140, 20), (230, 6), (180, 70):
        theirs = shading.shaded_fraction1d(
            *(90 - elevation_deg, azimuth_deg, 90, tilt_deg),
            collector_width=MODULE.width_m,
            pitch=pitch_m,
        )
        ours = 1 - sunlit(field, azimuth_deg, elevation_deg)[middle].mean()
        assert ours == pytest.approx(theirs, abs=0.001)
    theirs = vf_row_sky_2d_integ(tilt_deg, MODULE.width_m / pitch_m)
    whole_sky = (1 + math.cos(math.radians(tilt_deg))) / 2
    assert whole_sky * sky_view(field)[middle].mean() == pytest.approx(theirs, abs=0.002)


@pytest.mark.parametrize("seed", range(12))
def test_random_scenes_agree_with_single_rays(seed):
    """With turned bodies, holes, part-filled lines, mixed sizes and racks that cross."""
    scenario = with_random_site(random_real_scenario(seed, most=3), seed)
    scenario = scenario.replace(site=scenario.site.replace(horizon=()))
    rng, starts = np.random.default_rng(seed), Mounting.of(scenario).cell_starts
    sun_deg = rng.uniform(100, 260), rng.uniform(5, 60)
    ray, samples = ray_caster.towards(*sun_deg), qmc.Sobol(2, seed=seed).random(256)
    sky = qmc.MultivariateNormalQMC(np.zeros(3), seed=seed).random(2**14)
    sky = sky[sky[:, 2] > 0] / np.linalg.norm(sky[sky[:, 2] > 0], axis=1, keepdims=True)
    our_sun, our_sky = sunlit(scenario, *sun_deg), sky_view(scenario)
    for (row, column), (_, right, up, _) in ray_caster.modules_of(scenario).items():
        first, end = starts[row * scenario.array.columns + column :][:2]
        normal = np.cross(right, up)
        if ray @ normal > 0:
            points = ray_caster.cell_points(scenario, (row, column), samples)
            theirs = ray_caster.kept(scenario, points, ray).mean(axis=2).ravel()
            assert our_sun[first:end] == pytest.approx(theirs, abs=0.04)
        centre = ray_caster.cell_points(scenario, (row, column), np.full((1, 2), 0.5))[-1, 0]
        theirs = np.average(ray_caster.kept(scenario, centre, sky), weights=(sky @ normal).clip(0))
        assert our_sky[end - scenario.module_at((row, column)).cell_grid[1]] == pytest.approx(
            theirs, abs=0.01
        )


@pytest.mark.parametrize(("portrait", "x_m", "y_m"), [(True, 0.08, 1.52), (False, 0.08, 0.08)])
def test_the_first_cell_is_top_left_in_portrait_and_bottom_left_in_landscape(portrait, x_m, y_m):
    lid = box(x_m, y_m, 0.16, 0.16, 0.1, z_m=0.01)
    flat = scene(rack(1, tilt_deg=0, portrait=portrait), module=SQUARE_CELLS, obstacles=[lid])
    assert sunlit(flat, 180, 90).tolist() == [0] + [1] * 59


def test_a_box_turns_clockwise():
    """A bar along x, turned by 45° over the module, runs from north-west to south-east."""
    bar = box(0.48, 0.8, 3, 0.3, 0.1, z_m=1, rotation_deg=45)
    flat = scene(rack(1, tilt_deg=0), module=SQUARE_CELLS, obstacles=[bar])
    cells = sunlit(flat, 180, 90).reshape(10, 6)
    assert (cells[2, 0], cells[7, 5], cells[7, 0], cells[2, 5]) == (0, 0, 1, 1)


def test_lines_fill_from_the_bottom_left_and_a_hole_lets_the_sun_through():
    below, above = rack(6, 3, tilt_deg=0), rack(5, 3, tilt_deg=0, z_m=1)
    stacked = scene(below, above).replace(overrides=[{"row": 8, "column": 1, "state": "absent"}])
    means = sunlit(stacked, 180, 90).reshape(10, 60).mean(axis=1)
    assert means.tolist() == [0, 1, 0, 0, 0, 1, 1, 1, 1, 1]


def test_racks_take_the_places_down_each_string():
    racks = [rack(3, tilt_deg=0), rack(1, tilt_deg=0, x_m=10)]
    array = Array(rows=2, columns=2, placement=[[4, 3], [2, 1]])
    site = AACHEN.replace(racks=racks, obstacles=[box(2.48, 0.8, 0.992, 3, 0.1, z_m=0.01)])
    means = sunlit(Scenario(module=MODULE, array=array, site=site), 180, 90).reshape(2, 2, 60)
    assert means.mean(axis=2).tolist() == [[1, 0], [1, 1]]


def test_default_racks_stand_as_the_strings_of_a_painted_array():
    array = Array(rows=4, columns=3, tilt_deg=60, string_gap_m=1, azimuth_deg=90)
    field = Scenario(module=MODULE, array=array, site=AACHEN)
    pitch_m = 1 + 0.992 / 2
    facing = {"z_m": 0.5, "tilt_deg": 60, "azimuth_deg": 90, "portrait": False}
    stated = [rack(4, x_m=n * pitch_m, y_m=0, **facing) for n in range(3)]
    assert [pytest.approx(each, abs=1e-9) for each in stated] == list(map(dict, racks_of(field)))
    by_string = sunlit(field, 90, 10).reshape(4, 3, 60).mean(axis=(0, 2))
    shaded = shading.shaded_fraction1d(80, 90, 0, 60, collector_width=0.992, pitch=pitch_m)
    assert by_string == pytest.approx([1 - shaded, 1 - shaded, 1], abs=0.002)


def test_each_body_takes_its_share_and_a_tree_is_bare_in_winter():
    sail = {"kind": "hull", "points": [[-9, -9, 9], [30, -9, 9], [-9, 30, 9]], "opacity": 0.5}
    crown = {"diameter_m": 12, "trunk_height_m": 2, "opacity": 0.9, "bare_opacity": 0.2}
    tree = {"kind": "tree", "x_m": -1, "y_m": 0, "height_m": 8, **crown}
    under = scene(rack(1, tilt_deg=0), obstacles=[sail, tree])
    assert sunlit(under, 180, 90) == pytest.approx(0.5 * 0.1)
    assert sunlit(under, 180, 90, is_winter=True) == pytest.approx(0.5 * 0.8)
    assert (sky_view(under, is_winter=True) > sky_view(under)).all()


@pytest.mark.parametrize(("latitude_deg", "bare", "leafy"), [(50, "01", "07"), (-35, "07", "01")])
def test_winter_follows_the_hemisphere(latitude_deg, bare, leafy):
    crown = {"diameter_m": 400, "trunk_height_m": 1, "bare_opacity": 0}
    tree = {"kind": "tree", "x_m": 30, "y_m": 0, "z_m": -200, "height_m": 400, **crown}
    inside = scene(rack(1, tilt_deg=0), obstacles=[tree], latitude_deg=latitude_deg)

    def light_w_m2(month):
        site = inside.site.replace(time=f"2026-{month}-15T12:00")
        return pvstudio.solve(inside.replace(site=site)).light_w_m2[0][0]

    assert light_w_m2(leafy) == 0
    assert light_w_m2(bare) > 250


def test_only_what_is_in_front_casts_a_shadow():
    """The rack lies exactly on the roof, and a box under the roof pokes nowhere through it."""
    house = {"kind": "house", "x_m": 2, "y_m": 3, "width_m": 8, "depth_m": 8}
    house |= {"eaves_height_m": 2, "height_m": 6}
    roof = scene(rack(4, z_m=3, tilt_deg=45), obstacles=[house, box(2, 0.5, 1, 1, 3)])
    assert (sunlit(roof, 200, 20) == 1).all()
    assert (sky_view(roof) == 1).all()


@pytest.mark.parametrize(
    "points", [[[350, 10], [10, 30], [180, 0]], [[-10, 10], [180, 0], [10, 30]]]
)
def test_the_horizon_is_joined_across_north(points):
    flat = scene(rack(1, tilt_deg=0), horizon=points)
    for azimuth_deg, height_deg in (0, 20), (355, 15), (5, 25), (95, 15), (265, 5):
        assert not sunlit(flat, azimuth_deg, height_deg - 0.01).any()
        assert sunlit(flat, azimuth_deg, height_deg + 0.01).all()


@pytest.mark.parametrize("height_deg", [-5, 0, 10, 40, 90])
def test_a_level_horizon_leaves_the_sky_that_geometry_gives(height_deg):
    flat = scene(rack(1, tilt_deg=0), horizon=[[0, height_deg]])
    expected = math.cos(math.radians(max(height_deg, 0))) ** 2
    assert sky_view(flat) == pytest.approx(expected, abs=0.001)


def turned(scenario, angle_deg):
    def moved(x_m, y_m):
        point = complex(x_m, y_m) * np.exp(-1j * math.radians(angle_deg))
        return {"x_m": point.real, "y_m": point.imag}

    def obstacle(old):
        if old.kind == "hull":
            return old.replace(points=[[*moved(x, y).values(), z] for x, y, z in old.points])
        rotation_deg = (old.rotation_deg + angle_deg) % 360
        return old.replace(**moved(old.x_m, old.y_m), rotation_deg=rotation_deg)

    site = scenario.site
    racks = [
        each.replace(**moved(each.x_m, each.y_m), azimuth_deg=(each.azimuth_deg + angle_deg) % 360)
        for each in site.racks
    ]
    horizon = [[(azimuth + angle_deg) % 360, height] for azimuth, height in site.horizon]
    obstacles = list(map(obstacle, site.obstacles))
    return scenario.replace(site=site.replace(racks=racks, obstacles=obstacles, horizon=horizon))


@pytest.mark.parametrize("seed", range(20))
def test_turning_the_scene_and_the_sun_together_changes_nothing(seed):
    rng = np.random.default_rng(seed)
    scenario = with_random_site(random_real_scenario(seed, most=3), seed)
    angle_deg, azimuth_deg, elevation_deg = rng.uniform([0, 90, 3], [360, 270, 70])
    other = turned(scenario, angle_deg)
    before = sunlit(scenario, azimuth_deg, elevation_deg)
    assert sunlit(other, azimuth_deg + angle_deg, elevation_deg) == pytest.approx(before, abs=1e-9)
    assert sky_view(other) == pytest.approx(sky_view(scenario), abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_adding_an_obstacle_never_adds_light(seed):
    rng = np.random.default_rng(seed)
    scenario = with_random_site(random_real_scenario(seed, most=3, cells=True), seed)
    obstacles = [random_obstacle(rng, 2.0), *scenario.site.obstacles]
    more = scenario.replace(site=scenario.site.replace(obstacles=obstacles))
    for sun_deg in rng.uniform([60, 0], [300, 80], (10, 2)):
        assert (sunlit(more, *sun_deg) <= sunlit(scenario, *sun_deg) + 1e-12).all()
    assert (sky_view(more) <= sky_view(scenario) + 1e-12).all()
    before, after = (np.array(pvstudio.solve(each).light_w_m2) for each in (scenario, more))
    assert (after <= before + 1e-9).all()
