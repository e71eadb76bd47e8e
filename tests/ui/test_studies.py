import csv

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage

import pvstudio
from tests.made_up_logs import log_lines, write
from tests.ui.user import CTRL, Key


def open_study(user, name):
    user.press(user.window.toolbar.buttons["studies"])
    user.press(user.window.pages.studies.tabs[name])
    return user.window.pages.studies.panels[name]


def finish(user, panel):
    user.wait_until(lambda: not panel.worker.is_busy)
    assert panel.result is not None, panel.problem.text()
    user.window.repaint()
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
    assert user.snapshot().irradiance_w_m2.max() == pytest.approx(360, abs=15)


def test_an_ambiguous_log_is_asked_about(user, tmp_path):
    panel = open_study(user, "log")
    user.will_answer(
        write(tmp_path / "log.csv", ["t_s,g", "0,0.5", "1,0.75"]), "Suns: 1 is 1000 W/m²"
    )
    user.press(panel.settings.open_button)
    user.wait_until(lambda: panel.result, 30)
    assert panel.result.log.between(0, 2)[1].max() == 750
