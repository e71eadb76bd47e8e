"""The panel that plays a day."""

import datetime

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

import pvstudio
from tests.ui.pupil import choose
from tests.ui.test_sun import chimney, under_the_sun
from tests.ui.user import CTRL, Key

TROMSO = {"latitude_deg": 69.65, "longitude_deg": 18.96, "utc_offset_h": 1}


def on_slider(slider, value):
    return QPointF(slider.x_of(value), slider.height() / 2)


def test_a_drag_moves_the_sun_and_is_one_undo_step(user):
    pages = under_the_sun(user, chimney(weather={"dni_w_m2": 500, "dhi_w_m2": 100}))
    day, sun, start = pages.day, user.workspace.sun, user.scenario
    axes = pages.plots.curves.power.y_range
    assert day.sky.text() == "Own weather…"
    hours = [QPointF(day.chart.x_of(hour), 30) for hour in (7, 10, 15)]
    with user.dragging(*hours, widget=day.chart):
        assert user.undo_steps == 0
        assert user.snapshot().solution.sun_azimuth_deg > 200
    assert abs(sun.moment - datetime.datetime(2026, 3, 21, 15)) < datetime.timedelta(minutes=3)
    assert (user.undo_steps, user.scenario.site.weather, day.sky.text()) == (1, None, "Clear sky…")
    assert pages.plots.curves.power.y_range == axes
    user.assert_plots_are_fresh()

    with user.dragging(*hours[:2], widget=day.chart):
        user.key(Key.Key_Escape)
    assert (user.undo_steps, sun.moment.hour >= 14) == (1, True)

    date = day.sliders.date
    user.drag_along(on_slider(date, 20), on_slider(date, 173), widget=date)  # Near a mark.
    assert (sun.moment.date(), user.undo_steps) == (datetime.date(2026, 6, 21), 2)
    user.fill(day.sliders.time_field, "12:22")  # Noon by the sun, at 80° west.
    user.wait_for_the_day()
    assert "elevation 77°" in day.position.text()  # 90° − 36.1° + 23.4°
    assert day.position.text().endswith("(S)")
    for _ in range(user.undo_steps):
        user.key(Key.Key_Z, CTRL)
    assert user.scenario == start
    assert (day.sliders.time.value(), day.sliders.time_field.text()) == (9 * 60 + 30, "09:30")


def test_a_time_and_a_date_are_typed_as_people_write_them(user):
    sliders = under_the_sun(user, chimney(time="2024-03-21T09:30")).day.sliders
    for field, text, moment in (
        (sliders.time_field, "7", "03-21T07:00"),
        (sliders.time_field, "945", "03-21T09:45"),
        (sliders.time_field, "16.05", "03-21T16:05"),
        (sliders.time_field, "24:00", "03-21T16:05"),
        (sliders.date_field, "29 Feb", "02-29T16:05"),
        (sliders.date_field, "june 3", "06-03T16:05"),
        (sliders.date_field, "31.12.", "12-31T16:05"),
        (sliders.date_field, "31 Nov", "12-31T16:05"),
    ):
        user.fill(field, text)
        assert user.scenario.site.time == f"2024-{moment}"
    assert (sliders.date_field.text(), sliders.date.value(), user.undo_steps) == ("31 Dec", 365, 6)


def test_the_chart_follows_the_date_and_the_array_but_not_the_time(user):
    pages, solver = under_the_sun(user), user.workspace.day_solver
    day = solver.day
    hourly_w = [
        pvstudio.solve(chimney(time=f"2026-03-21T{hour:02}:30")).p_mpp_w for hour in range(5, 20)
    ]
    shown_kwh = float(pages.day.legend.accessibleDescription().split()[0])
    assert shown_kwh == pytest.approx(sum(hourly_w) / 1000, rel=0.03)
    pages.day.sliders.time.setFocus()
    user.key(Key.Key_PageUp)
    user.wait_for_the_day()
    assert (user.scenario.site.time, solver.day is day) == ("2026-03-21T10:30", True)
    user.fill(user.window.toolbar.size_fields.rows, "6")
    user.wait_for_the_day()
    assert solver.day.p_unshaded_w == pytest.approx(day.p_unshaded_w / 2)
    pages.day.sliders.date.setValue(354)
    user.wait_for_the_day()
    assert np.count_nonzero(solver.day.p_ac_w) < 0.85 * np.count_nonzero(day.p_ac_w)


def test_a_played_day_is_one_undo_step_and_ends_at_dusk(user):
    day = under_the_sun(user, chimney(time="2026-03-21T02:00")).day
    playback, sun, start = user.workspace.day_playback, user.workspace.sun, user.scenario
    moments = []
    sun.changed.connect(lambda: moments.append(sun.moment))
    choose(day.speed, "3")
    user.press(day.play)
    assert day.play.text() == "Pause"
    user.wait_until(lambda: moments)
    QTest.qSleep(1100)  # Longer than other steps wait to be merged.
    user.wait_until(lambda: not playback.is_playing)
    assert moments == sorted(moments)
    assert len(moments) > 15
    assert (moments[0].hour, moments[-1].hour, user.undo_steps) == (6, 18, 1)
    user.assert_plots_are_fresh()
    user.key(Key.Key_Z, CTRL)
    assert user.scenario == start


def test_an_edit_leaves_the_day_playing_and_undo_stops_it(user):
    day, playback = under_the_sun(user).day, user.workspace.day_playback
    choose(day.speed, "0.25")
    user.key(Key.Key_F8)
    user.wait_until(lambda: user.scenario.site.time > "2026-03-21T09:32")
    user.press(user.window.toolbar.buttons["parallel"])
    then = user.scenario.site.time
    assert then > "2026-03-21T09:32"
    user.wait_until(lambda: user.scenario.site.time > then)
    assert (user.scenario.array.wiring, playback.is_playing) == ("parallel", True)
    user.key(Key.Key_Z, CTRL)
    assert not playback.is_playing

    user.key(Key.Key_F8)
    user.press(user.window.toolbar.buttons["studies"])
    assert not playback.is_playing

    user.press(user.window.toolbar.buttons["array"])
    user.press(day.play)
    user.press(day.keep)
    assert (user.scenario.site, playback.is_playing) == (None, False)


def test_night_and_polar_days_are_named(user):
    pages = under_the_sun(user, chimney(**TROMSO, time="2026-12-21T12:00"))
    assert pages.day.position.text() == "The sun is down."
    assert "polar night" in pages.day.chart.note
    assert user.snapshot().solution.p_mpp_w == 0
    assert pages.plots.curves.power.y_range[1] > 2000  # Twelve modules of 190 W.
    user.window.grab()
    under_the_sun(user, chimney(**TROMSO, time="2026-06-21T00:00"))
    assert "elevation 3°" in pages.day.position.text()  # 69.65° + 23.44° − 90°, and refraction.
    assert pages.day.chart.note == ""
    assert user.workspace.day_solver.day.p_ac_w.min() > 0
