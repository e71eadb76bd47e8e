"""The pixels of the scene's picture."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from pvstudio.model.sun import scenes
from pvstudio.model.sun.obstacle_edits import with_site
from pvstudio.model.sun.racks import direction
from pvstudio.model.sun.site import Location
from tests.sun import ray_caster
from tests.sun.scenes import box, rack, scene
from tests.sun.test_outlines import crowded, entries
from ui.look.theme import LIGHT
from ui.shared.drawing.scene.camera import Camera
from ui.shared.drawing.scene.painting import paint_scene

pytestmark = pytest.mark.usefixtures("qapp")
MAGENTA = QColor(255, 0, 255)


def painted(scenario, **keys):
    image = QImage(500, 400, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        return paint_scene(painter, QRectF(image.rect()), scenario, LIGHT, **keys)


def colours_at(sight, points):
    """Of the fine picture, before anything is written on it."""
    image = sight.image
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
    x, y = (2 * sight.picture.lens.pixels(points)).astype(int).T
    return pixels[y, x, 2::-1].astype(int)


@pytest.mark.parametrize("seed", range(10))
def test_modules_are_seen_just_where_a_ray_meets_them_first(seed):
    scenario, rng = crowded(seed), np.random.default_rng(seed)
    obstacles = [each.replace(opacity=1) for each in scenario.site.obstacles]
    racks = [each.replace(azimuth_deg=180) for each in scenario.site.racks]
    scenario = with_site(scenario, obstacles=obstacles, racks=racks)
    camera = Camera(rng.uniform(110, 250), rng.uniform(10, 80))
    sight = painted(scenario, camera=camera, colours=dict.fromkeys(np.ndindex(4, 2), MAGENTA))
    points, towards = rng.uniform([-3, -3, 0], [3, 3, 3], (3000, 3)), direction(*camera[:2])
    lens = sight.picture.lens
    nudges = (np.indices((3, 3)).reshape(2, -1).T - 1) @ [lens.right, lens.up] / lens.px_per_m
    steps = np.array([entries(scenario, points + nudge, towards) for nudge in nudges])
    is_module = (steps.argmax(axis=1) == steps.shape[1] - 1) & (steps[:, -1] > -np.inf)
    is_magenta = (colours_at(sight, points) == [255, 0, 255]).all(axis=1)
    assert not is_magenta[~is_module.any(axis=0)].any()
    assert is_magenta[is_module.all(axis=0)].mean() > 0.85  # The rest is frames.


def brightness_of_cells(scenario, sun):
    sight = painted(scenario, sun=sun, camera=Camera(180, 60), close=True)
    points = ray_caster.cell_points(scenario, (0, 0), np.array([[0.5, 0.5]])).reshape(-1, 3)
    return colours_at(sight, points).sum(axis=1), points


def test_a_cell_is_as_dark_as_the_share_of_the_sun_that_it_loses():
    walls = [box(3, -2, 0.2, 3.0, 9, opacity=0.5), box(3.5, -3.1, 0.2, 2.0, 9, opacity=0.6)]
    scenario, sun = scene(rack(1), obstacles=walls), (135.0, 30.0)
    brightness, points = brightness_of_cells(scenario, sun)
    lit = brightness_of_cells(scene(rack(1)), sun)[0].max()
    dark = brightness_of_cells(scene(rack(1), horizon=[[0, 40]]), sun)[0].min()
    kept = ray_caster.kept(scenario, points, direction(*sun))
    assert set(kept.round(2)) >= {0.2, 0.5}
    assert lit > dark + 150
    assert np.quantile(np.abs((brightness - dark) / (lit - dark) - kept), 0.95) < 0.02


@pytest.mark.parametrize(("horizon", "sun"), [([[0, 35]], (135.0, 30.0)), ([], (135.0, -1.0))])
def test_behind_the_horizon_the_sun_casts_no_shadow(horizon, sun):
    scenario = scene(rack(1), obstacles=[box(2, -1, 0.5, 0.5, 5)], horizon=horizon)
    assert np.ptp(brightness_of_cells(scenario, sun)[0]) == 0
    assert np.ptp(brightness_of_cells(with_site(scenario, horizon=[]), (135.0, 30.0))[0]) > 150


def test_shadows_fade_under_haze_and_are_gone_under_an_overcast_sky():
    scenario = scene(rack(1), obstacles=[box(2, -1, 0.5, 0.5, 5)])
    skies = [{"dni_w_m2": dni, "dhi_w_m2": 200} for dni in (0, 150, 800)]
    lit = [brightness_of_cells(with_site(scenario, weather=each), (135.0, 30.0)) for each in skies]
    overcast, haze, clear = (np.ptp(brightness) for brightness, _ in lit)
    assert overcast == 0 < haze < clear / 2


@pytest.mark.parametrize(
    ("latitude_deg", "month", "is_bare"), [(50, 1, 1), (50, 7, 0), (-30, 7, 1)]
)
def test_a_tree_is_bare_in_its_own_winter(latitude_deg, month, is_bare):
    tree = {"kind": "tree", "x_m": 0.5, "y_m": -6, "height_m": 12, "diameter_m": 8}
    tree |= {"trunk_height_m": 0.5, "trunk_diameter_m": 0.01, "bare_opacity": 0}
    keys = {"latitude_deg": latitude_deg, "time": f"2026-{month:02}-10T12:00"}
    shaded = brightness_of_cells(scene(rack(1), obstacles=[tree], **keys), (180.0, 40.0))[0]
    lit = brightness_of_cells(scene(rack(1)), (180.0, 40.0))[0]
    assert (np.median(shaded) == np.median(lit)) == bool(is_bare)


@pytest.mark.parametrize("name", scenes.SCENES)
@pytest.mark.parametrize("location", [Location(50, 6, 1), Location(-34, 151, 10)])
def test_the_first_view_shows_the_front_of_every_module(name, location):
    scenario = scenes.taken_to(scenes.ready_scene(name), location)
    sight = painted(scenario)
    for place, (corner, right, up, _) in ray_caster.modules_of(scenario).items():
        assert np.cross(right, up) @ sight.picture.lens.towards > 0.2
        assert sight.place_at(sight.picture.lens.point(corner + right / 2 + 0.8 * up)) == place
