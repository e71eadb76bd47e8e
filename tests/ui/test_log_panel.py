"""The log panel when it cannot choose the sensor, or cannot tell a velocity."""

from PySide6.QtCore import Qt

from tests.made_up_logs import log_lines, write, write_positions
from tests.made_up_stations import STATIONS
from tests.ui.test_studies import finish, open_study


def open_log(user, path):
    panel = open_study(user, "log")
    user.will_answer(path)
    user.press(panel.settings.open_button)
    return panel


def test_an_unclear_sensor_is_asked_for_and_the_answer_runs(user, tmp_path):
    finish(user, open_log(user, write(tmp_path / "old.csv", log_lines())))
    lines = ["time,Temp,DHI,Humidity", *log_lines()[1:]]
    panel = open_log(user, write(tmp_path / "log.csv", lines))
    assert panel.result is None
    assert '"DHI" is diffuse light' in panel.problem.text()
    assert "--sensors" not in panel.problem.text()
    assert panel.introduction.startswith("Which column holds the light?")
    user.key(Qt.Key.Key_Down)
    finish(user, panel)
    assert (panel.result.found.sensors, panel.table.rows.count) == (("DHI",), 6)


def test_sensors_that_tell_no_velocity_leave_it_to_the_user(user, tmp_path):
    panel = open_log(user, write(tmp_path / "log.csv", log_lines()))
    finish(user, panel)
    far = {"a": (0, 0), "b": (900, 0), "c": (0, 900)}
    user.will_answer(write_positions(tmp_path / "at.csv", far))
    user.press(panel.settings.positions_button)
    finish(user, panel)
    assert "too far" in panel.problem.text()
    assert panel.settings.speed.isVisible()
    assert panel.result.found.losses[0].production_lost_pct > 0


def test_a_slow_log_shows_its_light_and_no_loss(user, tmp_path):
    panel = open_log(user, write(tmp_path / "a.dat", STATIONS["SURFRAD"]))
    finish(user, panel)
    assert panel.summary.text() == "This log is too slow to show cloud edges."
    assert len(panel.view.plots) == 1


def test_a_second_answer_runs_when_the_first_was_a_thermometer(user, tmp_path):
    lines = ["time,Temperature,ch1,ch2", *(f"{t},21,{900 - t},{500 + t}" for t in range(40))]
    panel = open_log(user, write(tmp_path / "log.csv", lines))
    box = panel.settings.sensors[0]
    for title in ("Temperature", "ch1"):
        assert panel.result is None
        box.setCurrentText(title)
        box.activated.emit(box.currentIndex())
        user.wait_until(lambda: not panel.worker.is_busy, 60)
    assert panel.result.found.sensors == ("ch1",)


def test_a_log_without_edges_says_so_and_shows_no_loss(user, tmp_path):
    lines = ["time,irradiance", *(f"{t},{900 + t % 3}" for t in range(60))]
    panel = open_log(user, write(tmp_path / "clear.csv", lines))
    finish(user, panel)
    assert panel.summary.text() == "No cloud edges were found in this log."
    assert len(panel.view.plots) == 1
