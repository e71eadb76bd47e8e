"""Each gesture, by real mouse, key and drop events."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication

import pvstudio
from pvstudio.circuit.activity import Activity
from pvstudio.model import shadows
from tests import references
from tests.ui.user import CTRL, SHIFT, Key
from ui.features.canvas.current_dots import FASTEST_PX_S, wire_segments

ALT = Qt.KeyboardModifier.AltModifier


def places(mask):
    return [tuple(place) for place in np.argwhere(mask).tolist()]


@pytest.mark.parametrize(
    ("shape", "shaded"),
    [
        ("row", [(1, 0), (1, 1), (1, 2), (1, 3)]),
        ("column", [(0, 1), (1, 1), (2, 1), (3, 1)]),
        ("corner", [(0, 0), (0, 1), (1, 0), (1, 1)]),
        ("diagonal", [(0, 0), (1, 1), (2, 2), (3, 3)]),
        ("pole", [(1, 1), (2, 1), (3, 1)]),
    ],
)
def test_a_shadow_by_drop_and_by_keys(user, shape, shaded):
    user.start_with()
    chip = user.window.pages.side.shadows.chips[shape]
    assert user.drop_chip(chip, (1, 1))
    assert (places(user.light == 300), user.undo_steps) == (shaded, 1)

    user.key(Key.Key_Z, CTRL)
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Right):
        user.key(key)
    chip.setFocus()
    user.key(Key.Key_Space)
    assert places(user.light == 300) == shaded


def test_a_shadow_brightens_nothing(user):
    user.start_with(1, 2, irradiance_w_m2=[[100, 900]])
    user.drop_chip(user.window.pages.side.shadows.chips["row"], (0, 0))
    assert user.light.tolist() == [[100, 300]]


def test_patterns_are_the_papers_and_random_ones_follow_their_seed(user):
    palette = user.window.pages.side.shadows
    for index, case in ((0, "soni-case1-sp"), (1, "soni-case2-sp"), (3, "soni-case4-sp")):
        palette.patterns.actions()[index].trigger()
        assert np.array_equal(user.light, references.scenario(f"papers/{case}").irradiance_grid())
    for seed in (1, 2):
        user.press(palette.chips["random"])
        assert np.array_equal(user.light, shadows.random_pattern(seed, (6, 6)))
    assert shadows.random_pattern(1, (1, 6)).tolist() == [[900, 1000, 100, 700, 300, 200]]
    palette.clear.trigger()
    assert user.scenario.irradiance_w_m2 == 1000


def test_the_brush_paints_a_whole_stroke_as_one_step_and_escape_cancels(user):
    user.start_with()
    user.press(user.window.pages.side.light_chips[200])
    with user.dragging((0, 0), (0, 3)):
        assert user.snapshot().conditions.irradiance_w_m2[0].tolist() == [200] * 4
    with user.dragging((2, 0), (2, 3)):
        user.key(Key.Key_Escape)
    assert (places(user.light == 200), user.undo_steps) == ([(0, c) for c in range(4)], 1)
    user.key(Key.Key_Escape)
    assert user.workspace.canvas_mode.brush is None


def test_selecting_by_band_number_and_keys(user):
    user.start_with()
    selection, grid = user.workspace.selection, user.view.picture.grid
    user.drag_along(grid.rect.topLeft() - QPointF(8, 4), (1, 1))
    assert places(selection.mask) == [(0, 0), (0, 1), (1, 0), (1, 1)]
    user.click(QPointF(grid.rect.right() + 15, grid.row_y()[2]))
    assert places(selection.mask) == [(2, c) for c in range(4)]
    user.click(QPointF(grid.string_x()[3], grid.negative_y + 18))
    assert places(selection.mask) == [(r, 3) for r in range(4)]
    user.click((1, 1))
    user.key(Key.Key_Right, SHIFT)
    assert places(selection.mask) == [(1, 1), (1, 2)]
    user.key(Key.Key_S)
    assert places(selection.mask) == [(r, 2) for r in range(4)]
    user.key(Key.Key_A, CTRL)
    assert (selection.count, user.undo_steps) == (16, 0)


def test_the_wheel_and_keys_change_the_selections_light_and_temperature(user):
    user.start_with()
    user.click((1, 1))
    for _ in range(3):
        user.wheel((1, 1), -1)
    assert (user.light[1, 1], user.undo_steps) == (850, 1)
    user.wheel((1, 1), 2, SHIFT)
    assert user.scenario.temperature_grid()[1, 1] == 35
    user.key(Key.Key_Plus)
    assert user.light[1, 1] == 900
    user.key(Key.Key_Delete)
    user.fill(user.window.pages.side.values.temperature, "-12,5")
    assert (user.light.min(), user.scenario.temperature_grid()[1, 1]) == (1000, -12.5)
    user.assert_plots_are_fresh()


def test_swapping_by_drag_and_by_keys(user):
    user.start_with(2, 2, "tct", irradiance_w_m2=[[200, 200], [1000, 1000]])
    before_w = user.plotted_peak_w()
    with user.dragging((0, 0), (1, 0)):
        user.key(Key.Key_Escape)
    assert user.undo_steps == 0
    with user.dragging((0, 0), (1, 0)):
        assert user.plotted_peak_w() > 1.2 * before_w
    assert (user.scenario.array.placement, user.undo_steps) == (((2, 3), (1, 4)), 1)
    assert user.light.tolist() == [[200, 200], [1000, 1000]]
    user.key(Key.Key_Down, CTRL)
    assert user.scenario.array.placement is None


def test_ties_by_click_and_key_and_the_name_follows(user):
    user.start_with(3, 3)
    title = user.window.pages.canvas.title
    user.click(user.tie_point((0, 1)))
    assert (user.scenario.array.ties, title.text()) == (((1, 2),), "Custom ties")
    user.click((1, 0))
    user.key(Key.Key_T)
    assert (user.scenario.array.wiring, title.text()) == ("bl", "Bridge-link")
    user.drag_along(user.tie_point((0, 1)), user.tie_point((1, 1)), user.tie_point((1, 0)))
    assert (user.scenario.array.wiring, user.undo_steps) == ("sp", 3)


def test_diodes_switch_off_and_come_back_as_they_were(user):
    start = references.scenario("papers/soni-case2-sp")
    user.start_from(start)
    diodes = user.window.pages.side.diodes
    for box in (diodes.bypass, diodes.blocking):
        box.setFocus()
        user.key(Key.Key_Space)
    assert (user.scenario.module.bypass_diodes, user.scenario.array.blocking_diode) == (0, None)
    user.workspace.operating_point.hold(20)
    assert Activity.ABSORBING in user.snapshot().activities
    for box in (diodes.bypass, diodes.blocking):
        box.setFocus()
        user.key(Key.Key_Space)
    assert user.scenario == start


def test_zoom_keeps_the_point_under_the_pointer_and_pan_moves_the_array(user):
    user.start_with(28, 60)
    point = user.centre_of((10, 40))
    user.wheel(point, 8)
    assert user.view.picture.place_near(point) == (10, 40)
    assert not user.view.picture.grid.is_tiny
    before = user.centre_of((10, 40))
    user.drag_along(point, point + QPointF(-50, 30), button=Qt.MouseButton.RightButton)
    user.key(Key.Key_Left, ALT)
    assert (user.centre_of((10, 40)) - before).toTuple() == pytest.approx((10, 30), abs=1)
    user.key(Key.Key_0, CTRL)
    assert (user.centre_of((10, 40)), user.undo_steps) == (point, 0)


def test_dragging_the_operating_point_changes_what_the_modules_do(user):
    user.start_with(3, 1, irradiance_w_m2=[[1000], [200], [1000]])
    plots = user.window.pages.plots
    assert user.snapshot().activities[1, 0] == Activity.BYPASSED
    user.drag_along(user.plot_point(60), user.plot_point(85), widget=plots.curves.viewport())
    held = user.snapshot()
    assert held.point.u_v[0] == pytest.approx(85, abs=0.5)
    assert held.activities[1, 0] == Activity.GENERATING
    assert held.losses.tracking_w == pytest.approx(held.solution.p_mpp_w - held.point.p_w)

    plots.curves.setFocus()
    user.key(Key.Key_Left)
    assert user.snapshot().point.u_v[0] < held.point.u_v[0]
    user.press(plots.to_peak)
    assert user.snapshot().point.u_v[0] == user.snapshot().solution.u_mpp_v


def test_pointing_at_a_module_or_wire_reads_it(user):
    user.start_with(2, 2)
    probe, grid = user.window.pages.canvas.input.probe, user.view.picture.grid
    user.hover((0, 0))
    user.hover((1, 1))
    user.wait_until(lambda: probe.lines, 5)
    assert probe.lines[0] == "Module 4: generating"
    assert probe.lines[1].split() == ["25.9", "V", "7.33", "A", "190", "W"]
    user.hover(QPointF(grid.inverter_x + 30, grid.positive_y))
    user.view.repaint()
    assert probe.lines[0] == "Wire ←"
    assert probe.lines[1].split() == ["51.8", "V", "14.7", "A", "759", "W"]


@pytest.mark.parametrize("wiring", ["series", "parallel", "sp", "tct", "bl", "hc"])
def test_the_drawn_currents_balance_at_every_joint(user, wiring):
    light = np.random.default_rng(1).uniform(50, 1000, (4, 3))
    user.start_with(4, 3, wiring, irradiance_w_m2=light)
    picture = user.view.picture
    segments, currents_a, _ = wire_segments(picture)
    surplus_a = {}
    for (x1, y1, x2, y2), current_a in zip(segments.tolist(), currents_a, strict=True):
        surplus_a[x1, y1] = surplus_a.get((x1, y1), 0) - current_a
        surplus_a[x2, y2] = surplus_a.get((x2, y2), 0) + current_a
    # Current enters and leaves the wires only at the modules and the inverter.
    assert sum(abs(value) > 1e-6 for value in surplus_a.values()) == 2 * 12 + 2


def test_dots_move_with_the_current_never_too_fast_and_can_be_turned_off(user):
    user.start_with(3, 20)
    flow = user.window.pages.canvas.input.current_dots
    user.view.repaint()
    before = flow.positions()
    user.wait_until(lambda: not np.array_equal(flow.positions(), before), 5)
    assert np.abs(flow.speeds_px_s).max() == FASTEST_PX_S
    user.window.commands.view.dots.trigger()
    still = user.view.grab().toImage()
    user.wait_until_idle()
    assert user.view.grab().toImage() == still


def test_the_view_changes_from_placed_to_wired_by_moving_the_modules(user):
    user.start_from(references.scenario("papers/reddy-3x3-magic"))
    magic, placed = user.scenario, user.centre_of((0, 1))  # Module 9.
    user.start_with(3, 3, module=magic.module)
    wired = user.centre_of((2, 2))
    user.start_from(magic)
    user.press(user.window.pages.canvas.electrical_button)
    user.wait_until(lambda: user.centre_of((0, 1)) not in (placed, wired), 5)
    user.wait_until_idle()
    assert user.centre_of((0, 1)) == wired
    assert user.drop_chip(user.window.pages.side.light_chips[0], (0, 1))
    assert places(user.light == 0) == [(0, 1)]


def test_copy_and_paste(user):
    user.start_with(2, 2, irradiance_w_m2=[[1000, 812.5], [400, 0]])
    user.key(Key.Key_C, CTRL)
    assert QGuiApplication.clipboard().text() == "1000\t812.5\n400\t0\n"
    user.click((1, 1))
    user.key(Key.Key_V, CTRL)
    assert user.light.tolist() == [[1000, 812.5, 1000], [400, 1000, 812.5], [1000, 400, 0]]

    QGuiApplication.clipboard().setText("1\t0,5\t0,2\r\n")
    user.will_answer("Suns: 1 is 1000 W/m²")
    user.key(Key.Key_V, CTRL)
    assert (user.light.tolist(), user.undo_steps) == ([[1000, 500, 200]], 2)

    QGuiApplication.clipboard().setText("800\t9000")
    user.window.commands.maps.paste_action.trigger()
    assert "line 1, column 2" in user.message()
    assert user.undo_steps == 2


def test_a_pinned_curve_stays_while_the_array_changes(user):
    user.start_with()
    plots = user.window.pages.plots
    user.press(plots.pin)
    user.press(user.window.toolbar.buttons["parallel"])
    user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    user.snapshot()
    assert plots.curves.power.lines[1].yData.max() == pytest.approx(16 * 189.87, rel=1e-3)
    assert plots.curves.power.x_range[1] > 4 * 33.1
    user.press(plots.unpin)
    assert sum(line.isVisible() for line in plots.curves.power.lines) == 2


def test_compare_shows_every_wiring_and_a_click_applies_one(user):
    user.start_from(references.scenario("papers/reddy-4x4-sp"))
    user.press(user.window.toolbar.buttons["compare"])
    page = user.window.pages.comparisons.panels["wirings"]
    user.wait_until(lambda: page.rows)
    expected = pvstudio.compare(user.scenario).rows
    assert [row.solution.p_mpp_w for row in page.rows] == [row.p_mpp_w for row in expected]
    last = len(expected) - 1
    assert page.table.rows.index(last, 1).data() == "935\u00a0W"
    cell = QPointF(page.table.visualRect(page.table.rows.index(last, 0)).center())
    user.drag_along(cell, widget=page.table.viewport())
    assert user.scenario.array == references.scenario("papers/reddy-4x4-magic").array
    user.wait_until(lambda: page.table.marked_row == last, 10)
