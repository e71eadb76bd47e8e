"""Looking at the scene and building it, in the real window."""

import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt
from PySide6.QtGui import QDragLeaveEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import pvstudio
from pvstudio.model.limits import MAX_OBSTACLES
from pvstudio.model.sun import scenes
from pvstudio.model.sun.obstacle_edits import with_site
from pvstudio.model.sun.site import Location
from tests.sun.scenes import box, rack, scene
from tests.sun.test_site_edits import assert_on_roof, assert_rooted, corners_of
from tests.ui.scene_user import SceneUser
from tests.ui.user import CTRL, PLAIN, SHIFT, Key

# Points of the chimney scene.
CHIMNEY, WALL, LAWN = (3.45, -2.5, 5.0), (0.0, -3.25, 2.4), (0.0, -7.0, 0.0)


def on_roof(x_m, y_m):
    return x_m, y_m, 5.0757 - abs(y_m) * np.tan(np.radians(35))


@pytest.fixture
def home(user):
    return SceneUser(user, scenes.ready_scene("chimney"))


def middle_of(number):
    return corners_of(scenes.ready_scene("chimney"))[number].mean(axis=0)


def test_dragging_the_sun_moves_the_time_and_the_power_as_one_step(user, home):
    picture, before_w = home.view.sight.picture, user.snapshot().solution.p_mpp_w
    goal = picture.stage.point(picture.path.azimuth_deg[900], picture.path.elevation_deg[900])
    home.drag(picture.sun_point, goal)
    assert home.site.time[:15] in ("2026-03-21T14:5", "2026-03-21T15:0")
    assert user.undo_steps == 1
    assert user.snapshot().solution.p_mpp_w > 1.3 * before_w
    assert not home.settle().picture.diodes_on.any()


def test_looking_around_changes_the_view_and_not_the_scenario(user, home):
    first = home.view.camera
    home.drag(WALL, home.pixel(WALL) + QPointF(100, 25))
    assert home.view.camera[:2] == pytest.approx((first[0] + 40, first[1] + 10), abs=0.5)
    pixel = QPointF(home.pixel(CHIMNEY).toPoint())
    turn, buttons, phase = QPoint(0, 360), Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(
        home.view, QWheelEvent(pixel, pixel, QPoint(), turn, buttons, PLAIN, phase, False)
    )
    assert home.view.camera.zoom > 1.5
    assert (home.pixel(CHIMNEY) - pixel).manhattanLength() < 2
    home.drag(pixel, pixel + QPointF(-40, 30), button=Qt.MouseButton.RightButton)
    assert (home.pixel(CHIMNEY) - pixel - QPointF(-40, 30)).manhattanLength() < 2
    user.press(home.panel.zoom_buttons["fit"])
    home.settle()
    user.press(home.panel.viewpoints["around"])
    home.settle()
    assert home.view.camera[:3] == pytest.approx(first[:3])
    assert user.undo_steps == 0


def test_from_above_north_is_up_and_the_view_from_the_sun_follows_it(user, home):
    user.press(home.panel.viewpoints["above"])
    home.settle()
    step = (home.pixel((1, 2, 9)) - home.pixel((0, 0, 0))) / home.view.lens.px_per_m
    assert step.toTuple() == pytest.approx((1, -2))
    user.press(home.panel.viewpoints["sun"])
    user.key(Key.Key_Period)
    home.settle()
    solution = user.snapshot().solution
    assert home.site.time == "2026-03-21T09:45"
    sun = solution.sun_azimuth_deg, solution.sun_elevation_deg
    assert home.view.camera[:2] == pytest.approx(sun, abs=0.01)


def test_at_night_there_is_no_view_from_the_sun(user):
    home = SceneUser(user, with_site(scenes.ready_scene("chimney"), time="2026-03-21T23:00"))
    user.press(home.panel.viewpoints["sun"])
    assert "not up" in home.panel.toast.text()
    assert not home.panel.viewpoints["sun"].isChecked()


def test_obstacles_land_where_they_are_dropped(user, home):
    assert home.drop("chimney", on_roof(-3.4, -1.0))
    assert home.drop("pole", LAWN)
    assert home.drop("tree", on_roof(1, -1))
    _, _, chimney, pole, tree = home.site.obstacles
    assert (chimney.x_m, chimney.y_m) == pytest.approx((-3.4, -1), abs=0.06)
    assert_rooted(user.scenario, 2)
    assert (pole.x_m, pole.y_m, pole.z_m) == pytest.approx(LAWN, abs=0.06)
    assert tree.z_m == 0
    assert abs(tree.x_m) > 3.95 or abs(tree.y_m) > 3.25  # Not inside the house.
    assert (user.undo_steps, home.inspector.chooser.currentText()) == (3, "Tree")


def test_a_drag_that_leaves_or_holds_something_else_adds_nothing(user, home):
    home.drop("wall", LAWN, drops=False)
    assert len(home.site.obstacles) == 3
    QApplication.sendEvent(home.view, QDragLeaveEvent())
    assert len(home.site.obstacles) == 2
    assert not user.drag(home.view, QMimeData(), home.pixel(LAWN))
    assert user.undo_steps == 0


def test_a_chimney_is_dragged_over_the_roof_and_escape_puts_it_back(user, home):
    step = home.pixel(on_roof(-1, -1)) - home.pixel(on_roof(3.45, -2.2))
    with home.dragging(CHIMNEY, home.pixel(CHIMNEY) + step):
        assert home.site.obstacles[1].x_m < 0
        user.key(Key.Key_Escape)
    assert (home.site.obstacles[1].x_m, user.undo_steps) == (3.45, 0)
    home.settle()
    home.drag(CHIMNEY, home.pixel(CHIMNEY) + step)
    chimney = home.site.obstacles[1]
    assert (chimney.x_m, chimney.y_m) == pytest.approx((-1, -1), abs=0.08)
    assert_rooted(user.scenario, 1)
    assert user.undo_steps == 1
    assert user.snapshot().solution.p_mpp_w == pytest.approx(pvstudio.solve(user.scenario).p_mpp_w)


def test_a_house_moves_once_it_is_chosen_and_its_handles_size_and_turn_it(user, home):
    home.click(WALL)
    home.drag(WALL, np.add(WALL, [1, 0, 0]))
    assert home.site.obstacles[0].x_m == pytest.approx(1, abs=0.06)
    for key, step, expected in ("width_m", (-1, 0, 0), 9.9), ("eaves_height_m", (0, 0, 1), 3.8):
        start = home.handle(key).centre
        home.drag(start, start + home.pixel(step) - home.pixel((0, 0, 0)))
        assert getattr(home.site.obstacles[0], key) == pytest.approx(expected, abs=0.11)
    start, middle = home.handle("rotation_deg").centre, [home.site.obstacles[0].x_m, 0, 0]
    x_m, y_m, _ = home.view.lens.on_level(start, 0) - middle
    home.drag(start, np.add(middle, [-y_m, x_m, 0]))  # A quarter turn anticlockwise.
    assert home.site.racks[0].azimuth_deg == 90
    assert user.undo_steps == 4
    assert_on_roof(user.scenario)
    assert_rooted(user.scenario, 1)


def test_fields_take_exact_numbers_and_a_roof_does_not_shrink_below_its_modules(user, home):
    home.fill("tilt_deg", "20")
    home.fill("azimuth_deg", "200")
    assert (home.site.racks[0].tilt_deg, home.site.obstacles[0].rotation_deg) == (20, 20)
    user.press(home.inspector.ways[False])
    assert not home.site.racks[0].portrait
    user.key(Key.Key_Escape)
    home.view.setFocus()
    user.type("nn")
    home.fill("width_m", "2")
    assert home.inspector.fields["width_m"].value() == pytest.approx(6 * 1.475, abs=0.011)
    assert_on_roof(user.scenario)
    assert user.undo_steps == 4


def test_a_tree_is_added_changed_copied_and_removed_with_the_palette(user, home):
    user.press(home.palette.chips["tree"])
    home.fill("height_m", "12,5")
    home.fill("opacity", "60")
    QTest.keyClick(home.inspector.bare, Key.Key_Space)
    home.fill("bare_opacity", "10")
    user.press(home.inspector.fold)
    home.fill("x_m", "-9")
    tree = home.site.obstacles[2]
    assert (tree.height_m, tree.opacity, tree.bare_opacity, tree.x_m) == (12.5, 0.6, 0.1, -9)
    assert user.window.height() == 720
    user.press(home.inspector.copy)
    assert home.inspector.chooser.currentText() == "Tree 2"
    user.press(home.inspector.remove)
    assert home.site.obstacles[2:] == (tree,)


def test_the_keyboard_alone_chooses_moves_turns_copies_and_removes(user, home):
    user.type("nnn")
    for key, modifier in (Key.Key_Left, SHIFT), (Key.Key_Up, PLAIN), (Key.Key_R, PLAIN):
        user.key(key, modifier)
    user.key(Key.Key_PageUp)
    chimney = home.site.obstacles[1]
    found = chimney.x_m, chimney.y_m, chimney.rotation_deg, chimney.height_m
    assert found == pytest.approx((2.45, -2.1, 15, 2.5))
    user.key(Key.Key_D, CTRL)
    assert len(home.site.obstacles) == 3
    user.key(Key.Key_Delete)
    assert home.site.obstacles[1:] == (chimney,)
    user.type("mm")
    user.key(Key.Key_Delete)
    assert np.argwhere(user.scenario.absent_mask()).tolist() == [[1, 0]]


def test_modules_are_selected_taken_out_and_put_back(user, home):
    home.click(middle_of(1))
    home.click(middle_of(8), CTRL)
    assert np.argwhere(user.workspace.selection.mask).tolist() == [[1, 0], [8, 0]]
    user.press(home.inspector.take_out)
    assert home.settle().noted == [(1, 0), (8, 0)]
    home.click(middle_of(8))
    user.press(home.inspector.take_out)
    assert np.argwhere(user.scenario.absent_mask()).tolist() == [[1, 0]]


def test_pointing_at_a_module_tells_its_light_temperature_and_power(user, home):
    user.hover(home.pixel(middle_of(0)), home.view)
    user.wait_until(lambda: home.panel.overlays.card, 20)
    title, figures = home.panel.overlays.card
    light_w_m2 = pvstudio.solve(user.scenario).light_w_m2[0][0]
    assert title == "Module 1: generating"
    assert figures.split()[0:4:2] == [f"{light_w_m2:.0f}", f"{20 + light_w_m2 / 31.84:.0f}"]
    assert figures.endswith("W")


def test_just_the_bypassed_groups_are_striped(user, home):
    diodes_on = user.snapshot().diodes_on[:, 0]
    home.view.zoom_by(2.2, home.pixel(middle_of(10)))
    sight, striped = home.settle(), np.zeros_like(diodes_on)
    for number, (corner, right, _, top) in enumerate(corners_of(user.scenario)):
        for group in range(3):
            foot = corner + (group + 0.5) / 3 * (right - corner)
            line = foot + np.linspace(0.2, 0.8, 60)[:, None] * (top - corner)
            dots = (2 * sight.picture.lens.pixels(line)).astype(int).tolist()
            names = {
                sight.image.pixelColor(x, y).name() for x, y in dots if sight.image.valid(x, y)
            }
            striped[number, group] = "#ffa033" in names
    assert 0 < diodes_on.sum() < 12
    assert np.array_equal(striped, diodes_on)


def test_a_rack_is_split_dragged_to_the_ground_and_joined_again(user, home):
    home.click(middle_of(0))
    user.press(home.inspector.split)
    start = home.pixel(middle_of(8))
    home.drag(start, start + home.pixel(LAWN) - home.pixel(on_roof(0, -1.02)))
    assert [each.z_m == 0.5 for each in home.site.racks] == [False, True]
    start = home.handle("tilt_deg")
    home.drag(start.centre, start.centre + start.way * 8)
    assert home.site.racks[0].tilt_deg == 35 < home.site.racks[1].tilt_deg
    user.press(home.inspector.remove)
    assert len(home.site.racks) == 1
    assert_on_roof(user.scenario)


def test_a_ready_scene_stays_at_the_users_place_and_can_be_undone(user):
    before = scenes.taken_to(scenes.ready_scene("chimney"), Location(-33.9, 151.2, 10))
    home = SceneUser(user, before)
    home.palette.scenes.aboutToShow.emit()
    home.palette.scenes.actions()[3].trigger()
    assert (user.scenario.name, home.site.latitude_deg) == ("Rows in a field", -33.9)
    assert home.settle().picture.lens.towards[1] > 0.5  # From the north.
    home.fill("row_pitch_m", "5")
    assert [each.y_m for each in home.site.racks] == [0, -5, -10]
    home.document.history.setIndex(0)
    assert user.scenario == before


def test_a_full_scene_says_so_and_its_hulls_can_be_moved_and_removed(user):
    hull = {"kind": "hull", "points": [[4, -2, 0], [8, -2, 0], [6, 2, 0], [6, 0, 4]]}
    boxes = [box(each % 20 - 10, 5 + each // 20, 0.3, 0.3, 1) for each in range(MAX_OBSTACLES - 1)]
    home = SceneUser(user, scene(rack(2), obstacles=[hull, *boxes]))
    user.press(home.palette.chips["pole"])
    assert "can have 200 obstacles" in home.panel.toast.text()
    home.drag((6, -1, 2), (6, -4, 2))
    assert home.site.obstacles[0].points[3] == pytest.approx((6, -3, 4), abs=0.2)
    user.key(Key.Key_Delete)
    assert {each.kind for each in home.site.obstacles} == {"box"}


def test_a_lessons_tools_say_what_can_be_changed(user, home):
    user.workspace.tools.offer({"scene", "places"}, {"scene", "places"})
    assert not home.palette.isVisible()
    home.drag(home.settle().picture.sun_point, LAWN)
    home.drag(CHIMNEY, LAWN)
    assert user.undo_steps == 0
    user.press(home.panel.viewpoints["around"])
    home.settle()
    for absent in ([[2, 0]], []):
        home.click(middle_of(2))
        assert np.argwhere(user.scenario.absent_mask()).tolist() == absent
    user.workspace.tools.offer({"scene", "obstacles"}, {"scene", "obstacles"})
    home.click(WALL)  # It carries the modules, which are to stay.
    assert home.editor.chosen is None
    home.click(CHIMNEY)
    assert home.inspector.fields["height_m"].isVisible()


_FIRST_PICTURE = """
import sys, threading

from pvstudio.model.sun import scenes
from tests.ui.scene_user import SceneUser
from tests.ui.user import User
from ui.app.application import make_application
from ui.app.main_window import MainWindow

class Watch:
    def find_spec(self, name, *rest):
        if name.startswith("scipy") and threading.current_thread() is threading.main_thread():
            print(name)

sys.meta_path.insert(0, Watch())
make_application()
window = MainWindow()
window.show()
print(SceneUser(User(window), scenes.ready_scene("tree")).view.sight is not None)
window.close()
"""


def test_the_first_picture_loads_nothing_slow_on_the_gui_thread():
    done = subprocess.run([sys.executable, "-c", _FIRST_PICTURE], capture_output=True, text=True)
    assert done.stdout.split() == ["True"], done.stderr
