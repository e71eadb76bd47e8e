"""The place, its horizon and a moment's weather."""

import datetime
import zoneinfo

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QMessageBox

import pvstudio
from pvstudio.errors import InputError
from pvstudio.files.weather.typical import TYPICAL_YEARS
from pvstudio.model.sun.cities import cities, city_near
from pvstudio.model.sun.moving import faces_away, turned_round
from pvstudio.model.sun.racks import Mounting
from tests.ui.test_sun import chimney, under_the_sun
from tests.ui.user import LEFT
from ui.features.site.horizon_text import parse_horizon


def in_dialog(user, opener, act):
    """What goes wrong in the dialog is raised here, and does not leave it open."""
    errors = []

    def answer(dialog):
        try:
            dialog.activateWindow()
            user.wait_until(dialog.isActiveWindow)
            act(dialog)
            dialog.accept()
        except Exception as error:
            errors.append(error)
            dialog.reject()

    user.will_answer(answer)
    user.press(opener)
    if errors:
        raise errors[0]
    user.wait_for_the_day()


def choose_city(dialog, name):
    index = next(n for n in range(dialog.city.count()) if name in dialog.city.itemText(n))
    dialog.city.setCurrentIndex(index)
    dialog.city.activated.emit(index)


def test_the_cities_have_the_clocks_of_the_time_zone_database():
    zones = {name.rpartition("/")[2]: name for name in zoneinfo.available_timezones()}
    checked = 0
    for name, location in cities():
        if zone := zones.get(name.partition(",")[0].replace(" ", "_")):
            noon = datetime.datetime(2026, 1, 15, 12, tzinfo=zoneinfo.ZoneInfo(zone))
            assert (noon.utcoffset() - noon.dst()).total_seconds() == 3600 * location.utc_offset_h
            checked += 1
        assert abs(location.utc_offset_h - location.longitude_deg / 15) < 2, name
    assert checked > 15
    for year in TYPICAL_YEARS:
        assert city_near(year.location).location == year.location


@pytest.mark.parametrize("racks", [(), chimney().site.racks])
def test_a_scene_that_is_turned_round_is_its_mirror_image_through_the_origin(racks):
    hull = {"kind": "hull", "points": [[1, 2, 0], [3, 2, 0], [1, 5, 0], [1, 2, 4]]}
    scenario = chimney(racks=racks, obstacles=[*chimney().site.obstacles, hull])
    turned = turned_round(scenario)
    assert Mounting.of(turned).centres == pytest.approx(Mounting.of(scenario).centres * [-1, -1, 1])
    for old, new in zip(scenario.site.obstacles, turned.site.obstacles, strict=True):
        assert new.bodies()[0].points == pytest.approx(old.bodies()[0].points * [-1, -1, 1])
    assert [faces_away(each, -30) for each in (scenario, turned)] == [True, False]


@pytest.mark.parametrize(
    "line", ["90 7.5", "90,7.5", "90, 7.5", "90;7,5", "90°\t7,5°", " 90  7,5 "]
)
def test_a_point_is_typed_in_any_usual_way(line):
    assert parse_horizon(f"\n{line}\n") == ((90, 7.5),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 0\n90", "Line 2 needs two"),
        ("1 2 3", "Line 1 needs two"),
        ("90,7,5", "Line 1 needs two"),
        ("east nan", "Line 1 needs two"),
        ("400 5", "at most 360°"),
        ("5 180", "at most 90°"),
        ("1 1\n" * 4000, "at most 3"),
    ],
    ids=lambda text: text[:12],
)
def test_a_bad_horizon_names_its_fault(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_horizon(text)


def test_a_city_south_of_the_equator_turns_the_roof_to_the_north(user):
    day = under_the_sun(user, chimney(weather={"dni_w_m2": 500, "dhi_w_m2": 100})).day
    in_dialog(user, day.place, lambda dialog: None)
    assert (user.undo_steps, day.place.text()) == (0, "Greensboro, USA…")
    in_dialog(user, day.place, lambda dialog: choose_city(dialog, "Sydney"))
    site = user.scenario.site
    assert (round(site.latitude_deg), site.utc_offset_h, site.weather) == (-34, 10, None)
    assert (site.racks[0].azimuth_deg, user.undo_steps) == (0, 1)
    assert (day.place.text(), day.position.text()[-4:]) == ("Sydney, Australia…", "(NE)")

    def type_place(dialog):
        assert not dialog.turn.isVisible()
        for key, text in ("latitude_deg", "-20,5"), ("longitude_deg", "-44"), ("albedo", "0.8"):
            dialog.fields[key].setFocus()
            dialog.fields[key].selectAll()
            user.type(text)
        dialog.points.setFocus()
        assert dialog.city.currentIndex() == -1

    in_dialog(user, day.place, type_place)
    assert (user.scenario.site.utc_offset_h, user.scenario.site.albedo) == (-3, 0.8)
    assert day.place.text() == "20.5° S, 44.0° W…"


def test_a_horizon_is_typed_read_and_cleared(user, tmp_path):
    day, open_w = under_the_sun(user).day, user.snapshot().solution.p_mpp_w

    def type_points(dialog):
        ok = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
        dialog.points.setFocus()
        user.type("0 0\n120")
        assert (ok.isEnabled(), dialog.error.isVisible()) == (False, True)
        user.type(" 60\n200 0")
        assert ok.isEnabled()
        user.wait_until(lambda: dialog.skyline.paths)
        dialog.grab()

    in_dialog(user, day.place, type_points)
    assert user.scenario.site.horizon == ((0, 0), (120, 60), (200, 0))
    assert user.snapshot().solution.p_mpp_w < 0.3 * open_w  # The sun is behind the hill.

    (path := tmp_path / "hills.csv").write_text("-90;12\n0;3\n90;20\n")

    def read_file(dialog):
        def count_from_south():
            if isinstance(question := QApplication.activeModalWidget(), QMessageBox):
                watch.stop()
                (south,) = [each for each in question.buttons() if "South" in each.text()]
                QTest.mouseClick(south, LEFT)

        watch = QTimer(dialog, interval=5, timeout=count_from_south)
        watch.start()
        user.will_answer(path)
        dialog.read.click()

    in_dialog(user, day.place, read_file)
    assert user.scenario.site.horizon == ((90, 12), (180, 3), (270, 20))
    in_dialog(user, day.place, lambda dialog: user.press(dialog.clear))
    assert user.scenario == chimney()


def test_a_moments_weather_is_seen_typed_and_cleared(user):
    day = under_the_sun(user).day

    def type_overcast(dialog):
        assert dialog.is_clear.isChecked()
        assert 700 < dialog.fields["dni_w_m2"].value() < 1000
        dialog.fields["dni_w_m2"].setFocus()
        dialog.fields["dni_w_m2"].selectAll()
        user.type("0")
        dialog.fields["air_c"].setFocus()

    in_dialog(user, day.sky, type_overcast)
    weather = user.scenario.site.weather
    assert (weather.dni_w_m2, weather.dhi_w_m2 > 20, day.sky.text()) == (0, True, "Own weather…")
    assert user.snapshot().solution.p_mpp_w < 0.3 * pvstudio.solve(chimney()).p_mpp_w
    in_dialog(user, day.sky, lambda dialog: dialog.is_clear.click())
    assert (user.scenario, user.undo_steps) == (chimney(), 2)
