import csv

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage

import pvstudio
from tests.made_up_logs import POSITIONS_M, log_lines, write, write_positions
from tests.ui.user import CTRL, Key


def open_study(user, name):
    user.press(user.window.toolbar.buttons["studies"])
    user.press(user.window.pages.studies.tabs[name])
    return user.window.pages.studies.panels[name]


def finish(user, panel):
    user.wait_until(lambda: not panel.worker.is_busy)
    assert panel.result is not None, panel.problem.text()
    user.window.repaint()
    assert panel.view.plots
    assert all(chart.rect.height() > 100 for chart in panel.view.charts[: len(panel.view.plots)])


def test_every_preset_draws_its_figure(user):
    panel = open_study(user, "sweep")
    user.fill(panel.points, "3")
    for _ in range(10):
        panel.presets.setFocus()
        user.key(Key.Key_Down)
        finish(user, panel)
        assert [len(plot.series) for plot in panel.view.plots] in ([9], [9, 9])
    assert panel.view.plots[1].series[0].y[-1] == pytest.approx(16.9, abs=0.05)


def test_a_click_on_a_point_plays_it_and_can_be_undone(user):
    start, panel = user.scenario, open_study(user, "sweep")
    panel.arrays.wirings.choose(["tct"])
    user.press(panel.run_button)
    finish(user, panel)
    (series,) = panel.view.plots[0].series
    user.drag_along(panel.view.point_of(0, series, 10), widget=panel.view.viewport())
    assert user.view.isVisible()
    assert user.workspace.playback.is_playing
    assert pvstudio.passage(user.scenario).mismatch_loss_pct == pytest.approx(series.y[10])
    user.key(Key.Key_Z, CTRL)
    assert user.scenario == start


def test_a_population_is_labelled_cancellable_and_exported(user, tmp_path):
    panel = open_study(user, "population")
    user.fill(panel.count, "1000000")
    user.press(panel.run_button)
    user.wait_until(lambda: panel.progress.isVisible())
    user.press(panel.run_button)
    assert (panel.worker.is_busy, panel.result) == (False, None)
    assert "cancelled" in panel.notice.text()

    user.fill(panel.count, "30")
    user.press(panel.run_button)
    finish(user, panel)
    assert "synthetic" in panel.summary.text()
    for entry, name in zip(panel.export.menu().actions(), ("plot.png", "table.csv"), strict=False):
        user.will_answer(tmp_path / name)
        entry.trigger()
    assert QImage(str(tmp_path / "plot.png")).width() > 3000
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    assert [row["wiring"] for row in rows] == ["sp", "tct", "ms"]
    assert rows[0]["assumptions"].startswith("Synthetic")


def test_a_log_is_fitted_and_a_dragged_stretch_plays(user, tmp_path):
    panel = open_study(user, "log")
    user.will_answer(write(tmp_path / "log.csv", log_lines(0.2)))
    user.press(panel.settings.open_button)
    finish(user, panel)
    assert panel.table.rows.count == 6
    box = panel.view.charts[0].item.vb
    ends = [box.mapViewToScene(QPointF(t_s, 500)) for t_s in (80, 130)]
    user.drag_along(*ends, widget=panel.view.viewport())
    user.press(panel.play)
    assert len(user.scenario.cloud.measured.irradiance_w_m2) == pytest.approx(250, abs=15)
    user.workspace.playback.pause()
    user.workspace.playback.seek(45)
    assert user.snapshot().conditions.irradiance_w_m2.max() == pytest.approx(360, abs=15)


def test_an_ambiguous_log_is_asked_about(user, tmp_path):
    panel = open_study(user, "log")
    user.will_answer(
        write(tmp_path / "log.csv", ["t_s,g", "0,0.5", "1,0.75"]), "Suns: 1 is 1000 W/m²"
    )
    user.press(panel.settings.open_button)
    user.wait_until(lambda: panel.result, 30)
    assert panel.result.log.between(0, 2)[1].max() == 750


def test_lines_are_drawn_after_the_axes_have_moved_elsewhere(user):
    panel = open_study(user, "sweep")
    user.fill(panel.points, "3")
    panel.arrays.wirings.choose(["sp"])
    for key in ("shading_strength", "b_s"):
        panel.parameter.setCurrentIndex(panel.parameter.findData(key))
        user.press(panel.run_button)
        finish(user, panel)
    (series,) = panel.view.plots[0].series
    between = (panel.view.point_of(0, series, 0) + panel.view.point_of(0, series, 1)) / 2
    image, (x, y) = panel.view.viewport().grab().toImage(), between.toPoint().toTuple()
    assert any(QColor(image.pixel(x, y + step)).saturation() > 100 for step in range(-3, 4))


@pytest.mark.parametrize("name", ["sweep", "population", "log"])
def test_results_are_marked_while_they_are_out_of_date(user, name):
    panel, document = open_study(user, name), user.workspace.document
    user.press(panel.settings.sample_button if name == "log" else panel.run_button)
    finish(user, panel)
    assert not panel.notice.isVisible()
    module = user.scenario.module.replace(photocurrent_a=5)
    document.commit(user.scenario.replace(module=module), "change the module")
    assert "out of date" in panel.notice.text()
    document.history.undo()
    assert not panel.notice.isVisible()

    shade = (panel.settings if name == "log" else panel.arrays).shade
    shade.setFocus()
    user.key(Key.Key_Space)
    assert "out of date" in panel.notice.text()
    user.key(Key.Key_Space)
    panel.play_row(0)
    open_study(user, name)
    assert not panel.notice.isVisible()

    panel.run_button.click()
    panel.run_button.click()
    assert panel.notice.text() == "The run was cancelled. These results are from the run before."


@pytest.mark.parametrize("keeps_shade", [False, True])
def test_a_stretch_plays_over_the_shade_only_if_it_is_kept(user, keeps_shade):
    user.start_with(2, 1, irradiance_w_m2=[[200], [1000]])
    panel = open_study(user, "log")
    panel.settings.shade.setChecked(keeps_shade)
    user.press(panel.settings.sample_button)
    finish(user, panel)
    user.press(panel.play)
    assert user.light.min() == (200 if keeps_shade else 1000)


def test_positions_choose_a_wide_triangle_and_run_again(user, tmp_path):
    panel = open_study(user, "log")
    rows = [line.split(",") for line in log_lines(0.2)[1:]]
    lines = ["time,a,b,between,c", *(",".join([*row[:3], *row[2:]]) for row in rows)]
    user.will_answer(write(tmp_path / "log.csv", lines))
    user.press(panel.settings.open_button)
    finish(user, panel)
    user.will_answer(write_positions(tmp_path / "at.csv", POSITIONS_M | {"between": (20, 6)}))
    user.press(panel.settings.positions_button)
    finish(user, panel)
    assert panel.result.found.sensors == ("a", "b", "c")
    assert panel.result.found.edges[0].speed_m_s == pytest.approx(8, rel=0.05)
    assert not panel.problem.isVisible()
    losses = panel.view.plots[1].series[0].y
    assert losses.max() > 0.8 * panel.view.charts[1].y_range[1]

    panel.settings.sensors[2].setFocus()
    user.key(Key.Key_Up)
    user.press(panel.run_button)
    finish(user, panel)
    assert "nearly in a line" in panel.problem.text()
