"""Shade an array, rewire it, play a cloud over it, and watch the curves."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QLocale, QPointF
from PySide6.QtGui import QDragLeaveEvent
from PySide6.QtWidgets import QApplication

import pvstudio
from pvstudio.circuit import solver
from pvstudio.circuit.activity import Activity
from pvstudio.model.wiring import WIRINGS
from tests import references
from tests.random_arrays import random_scenario
from tests.ui.user import CTRL, SHIFT, Key
from ui.state.stamps import StampData

ROOT = Path(__file__).parents[2]


def test_from_a_drop_to_a_changed_plot_and_through_a_whole_passage(user):
    user.start_with(3, 1)
    assert user.plotted_peak_w() == pytest.approx(569.61, rel=2e-3)
    assert user.drop_chip(user.window.pages.side.light_chips[0], (1, 0))
    assert user.plotted_peak_w() == pytest.approx(364.15, rel=2e-3)
    assert user.snapshot().activities[1, 0] == Activity.BYPASSED

    user.start_from(references.scenario("passages/sharp-45deg-bl"))
    seen, transport = [], user.window.pages.cloud.transport
    user.workspace.live.changed.connect(
        lambda: seen.append(user.window.pages.plots.curves.snapshot)
    )
    user.open_drawer("cloud")
    transport.rate.setCurrentText("4×")
    user.press(transport.play)
    user.wait_until(lambda: not user.workspace.playback.is_playing)
    user.wait_until_idle()

    times_s = [snapshot.t_s for snapshot in seen if snapshot.t_s is not None]
    assert times_s == sorted(times_s)
    assert times_s[-1] == pytest.approx(6.8906, abs=1e-3)
    assert any(0 < t_s < times_s[-1] for t_s in times_s)
    assert seen[-1].solution.p_mpp_w < 0.5 * seen[0].solution.p_mpp_w
    user.assert_plots_are_fresh()
    loss_line = user.window.pages.cloud.strip.chart.lines[1]
    assert loss_line.yData.max() == pytest.approx(33.72, abs=0.5)

    user.press(transport.rewind)
    assert user.snapshot().t_s is None


def test_it_opens_on_a_live_partly_shaded_example_that_fits_the_screen(user):
    assert len(user.snapshot().solution.peaks) > 1
    assert not user.window.isWindowModified()
    least = user.window.minimumSizeHint()
    assert (least.width() <= 1280, least.height() <= 680) == (True, True)


def test_a_chip_previews_while_it_hovers_and_changes_nothing_if_it_leaves(user):
    user.start_with()
    data = StampData(user.window.pages.side.light_chips[200].stamp())
    assert user.drag(user.view, data, user.centre_of((2, 1)), drops=False)
    assert user.snapshot().conditions.irradiance_w_m2[2, 1] == 200
    QApplication.sendEvent(user.view, QDragLeaveEvent())
    assert (user.snapshot().conditions.irradiance_w_m2.min(), user.undo_steps) == (1000, 0)


def test_a_typed_value_goes_to_the_selection_and_is_one_undo_step(user):
    user.start_with()
    user.click((0, 0))
    user.click((1, 1), SHIFT)
    user.click((3, 3), CTRL)
    user.type("412,5\n")
    assert (user.light == 412.5).sum() == 5
    user.key(Key.Key_Z, CTRL)
    assert user.light.min() == 1000
    user.key(Key.Key_Y, CTRL)
    assert user.light[3, 3] == 412.5
    user.assert_plots_are_fresh()


def test_a_value_past_the_limit_is_not_taken(user):
    user.start_with()
    user.click((0, 0))
    user.type("2500\n")
    user.key(Key.Key_Escape)
    user.fill(user.window.pages.side.values.light, "2500")
    assert (user.light.max(), user.undo_steps) == (1000, 0)


def test_typing_the_highest_of_mixed_values_still_sets_them_all(user):
    user.start_with(1, 2, irradiance_w_m2=[[1000, 300]])
    field = user.window.pages.side.values.light
    field.setFocus()
    user.type("\n")
    assert user.undo_steps == 0
    user.fill(field, "1000")
    assert user.scenario.irradiance_w_m2 == 1000


@pytest.mark.parametrize("locale", ["en_US", "de_DE", "fr_FR"])
@pytest.mark.parametrize("text", ["1.5", "1,5"])
def test_both_decimal_marks_work_in_every_locale(open_window, locale, text):
    before = QLocale()
    QLocale.setDefault(QLocale(locale))
    try:
        user = open_window()
        user.open_drawer("cloud")
        user.fill(user.window.pages.cloud.edge.fields["b_s"], text)
        assert user.scenario.cloud.b_s == 1.5
    finally:
        QLocale.setDefault(before)


@pytest.mark.parametrize("wiring", [*WIRINGS[:-1], "magic"])
def test_the_wiring_switch(user, wiring):
    user.start_from(references.scenario("papers/reddy-4x4-bl"))
    user.press(user.window.toolbar.buttons[wiring])
    assert user.window.toolbar.buttons[wiring].isChecked()
    user.assert_plots_are_fresh()
    if wiring == "magic":
        assert user.scenario.array == references.scenario("papers/reddy-4x4-magic").array
        assert user.undo_steps == 1
    else:
        assert user.scenario.array.wiring == wiring


def test_resizing_keeps_the_shade_even_through_a_smaller_size(user):
    before, fields = user.light, user.window.toolbar.size_fields
    user.fill(fields.rows, "2")
    user.fill(fields.rows, "7")
    user.press(fields.steppers[fields.columns, 1])
    assert np.array_equal(user.light[:6, :6], before)
    assert user.light.shape == (7, 7)
    user.assert_plots_are_fresh()


def test_changing_the_cloud_while_it_plays_takes_effect_at_once(user):
    user.start_with()
    user.open_drawer("cloud")
    user.press(user.window.pages.cloud.transport.play)
    user.fill(user.window.pages.cloud.edge.fields["shading_strength"], "100")
    dial = user.window.pages.cloud.edge.dial
    user.drag_along(QPointF(28, 50), QPointF(2, 28), widget=dial)
    assert user.workspace.playback.is_playing
    user.wait_until(lambda: user.workspace.live.snapshot.scenario.cloud == user.scenario.cloud)
    assert (user.scenario.cloud.shading_strength, user.scenario.cloud.direction_deg) == (1, 180)


def test_the_shadow_is_seen_on_the_ground(user):
    def ground_lightness():
        user.snapshot()
        image = user.view.grab().toImage()
        return [image.pixelColor(x, 3).lightness() for x in (3, image.width() - 3)]

    clear = ground_lightness()
    user.workspace.playback.seek(3)
    left, right = ground_lightness()
    assert left < clear[0] - 50
    assert right == pytest.approx(clear[1], abs=3)


def test_the_newest_request_wins(user):
    shown = []
    user.workspace.live.changed.connect(lambda: shown.append(user.workspace.live.snapshot))
    for rows in range(60, 20, -1):
        array = pvstudio.Array(rows=rows, columns=12, wiring="bl")
        user.workspace.document.commit(pvstudio.Scenario(array=array), "resize")
    user.assert_plots_are_fresh()
    assert len(shown) < 40


def test_a_failed_solve_shows_an_error_and_no_curve(user, monkeypatch):
    def diverge(*_):
        raise ArithmeticError("the circuit did not converge")

    monkeypatch.setattr(solver, "highest_peak", diverge)
    user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    with pytest.raises(RuntimeError, match="did not converge"):
        user.snapshot()
    assert not any(line.isVisible() for line in user.window.pages.plots.curves.power.lines)


@pytest.mark.parametrize("seed", range(4))
def test_any_scenario_can_be_shown(user, seed):
    for index in range(10):
        user.start_from(random_scenario(700 + 10 * seed + index, most=4 + 8 * seed, cells=True))
        user.workspace.playback.seek(5)
        user.assert_plots_are_fresh()
        user.window.repaint()


@pytest.mark.parametrize("compiled", [True, False], ids=["solving", "compiling"])
def test_closing_in_the_middle_of_a_solve_is_clean(tmp_path, compiled):
    array = pvstudio.Array(rows=100, columns=100, wiring="bl")
    light = np.random.default_rng(0).uniform(100, 1000, array.shape)
    pvstudio.save(pvstudio.Scenario(array=array, irradiance_w_m2=light), tmp_path / "large.json")
    script = (
        "import sys; from PySide6.QtCore import QTimer; from ui.app import application;"
        "app = application.make_application(); QTimer.singleShot(3000, app.closeAllWindows);"
        "sys.exit(application.run_window(sys.argv[1]))"
    )
    environment = os.environ | ({} if compiled else {"PVSTUDIO_CACHE": str(tmp_path)})
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "large.json"],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr


def test_undo_works_while_a_number_field_has_the_focus(user):
    user.fill(user.window.toolbar.size_fields.rows, "7")
    user.key(Key.Key_Z, CTRL)
    assert (user.scenario.array.rows, user.window.toolbar.size_fields.rows.value()) == (6, 6)
