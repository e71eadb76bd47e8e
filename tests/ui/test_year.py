"""Studies → A year. Its figures are checked against `pvstudio.year` and `pvstudio.solve`."""

import csv
import datetime
import functools
import shutil
import subprocess
import threading
import typing

import pytest
from PySide6.QtCore import QMimeData, QPointF, QUrl
from PySide6.QtGui import QImage

import pvstudio
from pvstudio.files.lesson_weather import lesson_weather
from pvstudio.light.sunlight import Sunlight
from pvstudio.model.lessons.editor_state import LessonWeather
from pvstudio.model.sun.obstacle_edits import with_site
from tests import made_up_weather
from tests.ui import test_studies
from tests.ui.painted_text import cut_numbers
from tests.ui.test_small_screen import assert_fits
from tests.ui.user import CTRL, Key
from tests.ui.year_user import (
    CHIMNEY,
    FAR_AWAY,
    PLACE,
    export,
    finish,
    numbers_in,
    open_tab,
    open_year,
    roof,
    weather_file,
)
from ui.state.year_weather import lesson_choice

STRING = {"kind": "string", "efficiency": 0.95, "max_ac_w": 900}


@pytest.fixture
def days(tmp_path):
    return weather_file(tmp_path)


@pytest.fixture
def panel(user, days):
    return open_year(user, roof(inverter=STRING), days)


def about(value, decimals=2):
    return pytest.approx(value, abs=0.51 * 10**-decimals)


def show_page(user, name):
    user.press(user.window.toolbar.buttons[name])


def test_painted_light_needs_the_sun_and_then_a_year_runs_with_no_file(user):
    user.start_with(2, 1)
    painted, page = user.scenario, user.window.pages.studies
    show_page(user, "studies")
    assert page.current == "shadows"
    panel = test_studies.open_study(user, "year")
    assert "needs the sun" in panel.cover.message.text()
    user.press(panel.cover.button)
    assert user.undo_steps == 1
    finish(user, panel)
    assert numbers_in(panel.headline.text()) == [
        about(pvstudio.year(user.scenario, "Greensboro").ac_kwh, 0)
    ]
    assert "kWh a year. It loses nothing" in panel.headline.text()
    assert "NREL" in panel.weather.hint.text()

    panel.weather.choice.setFocus()
    user.key(Key.Key_Up)
    finish(user, panel)
    assert "at most" in panel.headline.text()
    assert "upper bound" in panel.weather.choice.currentText()
    assert "NREL" not in panel.weather.hint.text()
    user.key(Key.Key_Z, CTRL)
    assert user.scenario == painted
    assert panel.cover.isVisible()
    assert not panel.headline.isVisible()


def test_the_headline_and_the_chain_give_the_years_figures(user, panel, days):
    year = pvstudio.year(user.scenario, days)
    lost_kwh = year.unshaded_kwh - year.mpp_kwh
    assert lost_kwh > 0.02 * year.unshaded_kwh
    assert numbers_in(panel.headline.text()) == [
        *(about(year.ac_kwh), 3, about(lost_kwh)),
        about(100 * lost_kwh / year.unshaded_kwh, 1),
    ]
    lines = [each for each in panel.results.chain.lines if each.value]
    shown = {each.name: numbers_in(each.value)[0] for each in lines}
    assert shown["Of the light"] == about(year.light_lost_pct, 1)
    assert shown["Without shade"] == about(year.unshaded_kwh)
    assert shown["Each module alone"] == about(year.modules_kwh)
    assert shown["Wired together"] == about(year.mpp_kwh)
    steps = [each.name for each in lines if each.is_step]
    assert steps == ["Shade", "Mismatch", "Clipping", "Conversion"]
    left_kwh = shown["Without shade"] + sum(shown[name] for name in steps)
    assert left_kwh == pytest.approx(shown["AC output"], abs=0.03)

    view = panel.results.calendar.view
    user.hover(view.months.item.vb.mapToScene(view.months.to_pixels(2.5, 1)), view.viewport())
    assert panel.results.calendar.readout.text().startswith("April")
    assert numbers_in(panel.results.calendar.readout.text())[0] == about(year.months[1].ac_kwh)


def test_it_runs_again_for_the_scene_but_not_for_the_time_or_while_hidden(user, panel):
    document, first = user.workspace.document, panel.run.result
    document.commit(with_site(user.scenario, time="2026-07-01T08:00").replace(name="Home"), "")
    assert (panel.run.result, panel.run.worker.is_busy) == (first, False)

    show_page(user, "array")
    document.commit(with_site(user.scenario, obstacles=[{**CHIMNEY, "height_m": 6}]), "")
    assert not panel.run.worker.is_busy
    user.window.pages.show_page("studies")
    assert panel.run.worker.is_busy
    panel.cover.button.click()
    assert "cancelled" in panel.cover.message.text()
    assert panel.cover.isVisible()
    assert numbers_in(panel.headline.text()) == []
    assert not panel.export.button.isEnabled()
    assert not panel.results.isEnabled()

    user.press(panel.cover.button)
    assert finish(user, panel).year.ac_kwh < first.year.ac_kwh
    assert not panel.cover.isVisible()


def test_a_click_on_the_map_goes_to_that_moment(user, panel):
    start, view = user.scenario, panel.results.calendar.view
    image = view.viewport().grab().toImage()
    morning, evening = (image.pixelColor(view.point_of((1, h)).toPoint()) for h in (10, 15))
    assert morning.lightness() < evening.lightness() - 20
    user.hover(view.point_of((1, 9)), view.viewport())
    text = panel.results.calendar.readout.text()
    assert text.startswith("31 March, 09:30")
    user.drag_along(view.point_of((1, 9)), widget=view.viewport())
    assert (user.window.pages.page, user.undo_steps) == ("array", 1)
    assert user.scenario.site.time == "2019-03-31T09:30"
    solved = pvstudio.solve(user.scenario)
    lost_w, whole_w = numbers_in(text)[3:5]
    assert whole_w == pytest.approx(solved.p_unshaded_w, rel=0.01)
    assert lost_w == pytest.approx(solved.p_unshaded_w - solved.p_mpp_w, abs=0.01 * whole_w)

    show_page(user, "studies")
    assert not panel.run.worker.is_busy
    view.setFocus()
    for key in Key.Key_Right, Key.Key_Right, Key.Key_Up, Key.Key_Return:
        user.key(key)
    assert user.scenario.site.time == "2019-04-01T10:30"
    user.workspace.document.history.setIndex(0)
    assert user.scenario == start


def test_a_click_on_the_map_says_when_it_moves_the_site(user, days):
    view = open_year(user, roof(FAR_AWAY), days).results.calendar.view
    user.drag_along(view.point_of((1, 9)), widget=view.viewport())
    toast = user.window.pages.place.scene.toast
    assert user.scenario.site.location == PLACE
    assert toast.isVisible()
    assert "moved to the weather’s place" in toast.text()


def test_an_obstacle_on_a_module_is_told_on_the_page_and_in_the_scene(user, days):
    rack = roof().site.racks[0]
    spot = {"x_m": rack.x_m + 0.5, "y_m": rack.y_m + 0.6, "height_m": rack.z_m + 3}
    box = {"kind": "box", "width_m": 0.5, "depth_m": 0.5, **spot}
    panel = open_year(user, with_site(roof(), obstacles=[box]), days)
    assert "An obstacle stands on 1 module" in panel.weather.warnings.label.text()
    show_page(user, "array")
    hint = user.window.pages.place.scene.hint
    user.wait_until(lambda: hint.text() == "An obstacle stands on 1 module.")


def test_the_module_beside_the_chimney_loses_most(user, panel, days):
    open_tab(user, panel, "modules")
    pane, year = panel.results.modules, pvstudio.year(user.scenario, days)
    lost_pct = 100 * (1 - year.module_kwh / year.module_unshaded_kwh)
    assert "row 6, column 1 loses most" in pane.readout.text()
    sight = pane.view.sight
    assert numbers_in(sight.picture.labels[5, 0]) == [about(lost_pct[5, 0], 0)]
    assert sight.picture.colours[5, 0].lightness() < sight.picture.colours[0, 0].lightness()
    user.hover(sight.centre_of((3, 0)), pane.view)
    assert numbers_in(pane.readout.text())[::3] == [4, about(lost_pct[3, 0], 1)]
    user.drag_along(QPointF(100, 100), QPointF(200, 100), widget=pane.view)
    user.wait_until(lambda: pane.view.sight.centre_of((5, 0)) != sight.centre_of((5, 0)), 60)


def test_optimisers_are_judged_and_adopted(user, days):
    panel = open_year(user, roof(inverter={"kind": "string", "efficiency": 0.95}), days)
    start, pane = user.scenario, panel.results.comparisons["inverters"]
    open_tab(user, panel, "inverters")
    told = pane.verdict.text()
    assert pane.table.marked_row == 0
    cell = pane.table.visualRect(pane.table.rows.index(1, 0))
    user.drag_along(QPointF(cell.center()), widget=pane.table.viewport())
    assert (user.scenario.inverter.kind, user.undo_steps) == ("optimisers", 1)
    assert (pane.table.marked_row, pane.verdict.text()) == (1, told)
    assert not panel.run.worker.is_busy

    before, after = (pvstudio.year(each, days) for each in (start, user.scenario))
    gain_kwh = after.ac_kwh - before.ac_kwh
    assert told.startswith("Optimisers add")
    assert numbers_in(told)[:3] == [
        *(about(gain_kwh), about(100 * gain_kwh / before.ac_kwh, 1)),
        about(100 * gain_kwh / (before.unshaded_kwh - before.mpp_kwh), 0),
    ]
    assert numbers_in(panel.headline.text())[0] == about(after.ac_kwh)
    assert sum(pane.plot.plots[0].series[0].y) == pytest.approx(gain_kwh, rel=1e-3)

    user.workspace.document.commit(roof(inverter={**STRING, "max_ac_w": 600}), "")
    finish(user, panel)
    assert "from the inverter’s limits" in pane.verdict.text()
    ideal = {"kind": "string", "efficiency": 1.0}
    user.workspace.document.commit(roof(obstacles=(), inverter=ideal), "")
    finish(user, panel)
    assert pane.verdict.text().startswith("Optimisers do not pay here")


def test_the_best_wiring_is_named_and_adopted(user, days):
    panel = open_year(user, roof(rows=3, columns=2), days)
    start, pane = user.scenario, panel.results.comparisons["wirings"]
    open_tab(user, panel, "wirings")
    names = [pane.table.rows.entries(row)[0].text for row in range(pane.table.rows.count)]
    pane.table.setFocus()
    pane.table.selectRow(names.index(pane.verdict.text().split("“")[1].split("”")[0]))
    promised_kwh = numbers_in(pane.verdict.text())[0]
    user.key(Key.Key_Return)
    before, after = (pvstudio.year(each, days) for each in (start, user.scenario))
    assert promised_kwh == about(after.ac_kwh - before.ac_kwh)
    assert pane.verdict.text() == "No other wiring gives more than yours."
    assert user.scenario.site == start.site


def test_a_dropped_file_from_elsewhere_with_a_wrong_clock_is_put_right(user, days, tmp_path):
    def late(rows):
        hour = datetime.timedelta(hours=1)
        return made_up_weather.epw([row._replace(time=row.time + hour) for row in rows])

    panel = open_year(user, roof(FAR_AWAY), days)
    right_kwh, bar, data = panel.run.result.year.ac_kwh, panel.weather, QMimeData()
    assert not bar.shift_button.isVisible()
    data.setUrls([QUrl.fromLocalFile(weather_file(tmp_path, "late.epw", late))])
    assert user.drag(panel, data, QPointF(300, 300))
    user.wait_until(lambda: bar.choice.currentText() == "late.epw")
    assert finish(user, panel).year.ac_kwh != pytest.approx(right_kwh, rel=0.002)
    assert "km from the site" in bar.warnings.label.text()
    user.press(bar.move_button)
    finish(user, panel)
    assert (user.scenario.site.location, user.undo_steps) == (PLACE, 1)
    assert numbers_in(bar.shift_button.text()) == [-60]
    user.press(bar.shift_button)
    assert finish(user, panel).year.ac_kwh == pytest.approx(right_kwh)
    assert not bar.shift_button.isVisible()
    assert not bar.move_button.isVisible()


def test_a_bad_file_is_refused_and_changes_nothing(user, panel, tmp_path):
    (path := tmp_path / "letter.csv").write_text("Dear all,\nno weather here.\n")
    before = panel.run.result
    user.will_answer(path)
    user.press(panel.weather.open_button)
    assert "could not be read as weather" in user.message()
    assert (panel.run.result, panel.weather.choice.currentText()) == (before, "days.epw")


def test_an_unclear_file_is_asked_about(user, panel, tmp_path):
    write = functools.partial(made_up_weather.titled, stamp="%d/%m/%Y %H:%M+01:00")
    path = weather_file(tmp_path, "day.csv", write, start="2019-04-01", hours=24)
    days = []
    for index in 0, 1:
        user.will_answer(lambda box, index=index: box.buttons()[index].click())
        user.window.pages.studies.open_weather(path)
        days.append(str(finish(user, panel).year.times[0])[:10])
    assert sorted(days) == ["2019-01-04", "2019-04-01"]


def test_far_weather_does_not_follow_into_another_scenario(user, panel):
    show_page(user, "array")
    user.start_from(roof())
    assert panel.run.weather.file is not None
    user.start_from(roof(FAR_AWAY))
    assert panel.run.weather.file is None


@pytest.mark.parametrize(
    "rows",
    [
        {"start": "2020-02-28", "hours": 48, "minutes": 1},
        {"start": "2019-12-30", "hours": 96},
        {"start": "2019-12-20", "hours": 48, "place": PLACE._replace(latitude_deg=69.0)},
    ],
    ids=["a leap day in minutes", "over new year", "polar night"],
)
def test_odd_weather_is_drawn_on_every_tab(user, tmp_path, rows):
    path = weather_file(tmp_path, "odd.csv", made_up_weather.titled, **rows)
    panel = open_year(user, roof(rows.get("place", PLACE)), path)
    assert len(panel.run.result.map.days) == rows["hours"] // 24
    for name in "modules", "inverters", "calendar":
        open_tab(user, panel, name)
        assert cut_numbers(user.window)[1] == []
    assert "a year" not in panel.headline.text()


def test_tables_and_pictures_are_exported(user, panel, days, tmp_path):
    def table(title):
        export(user, panel, title, path := tmp_path / f"{title}.csv")
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))

    ac_kwh = pvstudio.year(user.scenario, days).ac_kwh
    months, steps = table("Months"), table("Time Step")
    assert [row["month"] for row in months] == ["3", "4", "year"]
    assert float(months[-1]["ac_kwh"]) == pytest.approx(ac_kwh)
    assert sum(float(row["p_ac_w"]) for row in steps) == pytest.approx(1000 * ac_kwh)
    assert (len(steps), len(table("Modules"))) == (72, 6)
    pictures = []
    for name in "calendar", "modules", "inverters":
        open_tab(user, panel, name)
        export(user, panel, "PNG", tmp_path / f"{name}.png")
        pictures.append(QImage(str(tmp_path / f"{name}.png")))
    assert all(each.width() > 3000 for each in pictures)
    assert pictures[0] != pictures[1] != pictures[2]
    assert {row["name"] for row in table("Comparison")} > {"Optimisers", "String inverter"}


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
def test_the_report_compares_the_inverters_and_prints_a_name_as_written(user, days, tmp_path):
    panel = open_year(user, roof(FAR_AWAY, name="<b>Home</b>"), days)
    export(user, panel, "Report", path := tmp_path / "year.pdf")
    read = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True)
    text = " ".join(read.stdout.split())
    for wanted in (
        *("<b>Home</b>", " ".join(panel.headline.text().split()), "45.5° N", "6 × NAPS"),
        *("days.epw", "km from the site", "Wired together", "April", "Power lost", "Optimisers"),
        *("loses most", "Perez"),
    ):
        assert wanted in text


def test_a_lesson_fixes_the_weather_and_gives_nothing_away(user, panel, days):
    tools, page = user.workspace.tools, user.window.pages.studies
    tools.offer(["year"], ["year"])
    assert not any(tab.isVisible() for tab in page.tabs.values())
    assert not panel.results.tabs["inverters"].isVisible()
    view = panel.results.calendar.view
    user.drag_along(view.point_of((1, 9)), widget=view.viewport())
    assert user.undo_steps == 0

    tools.offer(["year"], ["year"], is_locked=True)
    tools.set_weather("sand-point")
    assert (numbers_in(panel.headline.text()), panel.run.worker.is_busy) == ([], False)
    assert not panel.results.isVisible()
    tools.offer(["year", "place"], ["year", "place"])
    page.open_weather(days)
    assert finish(user, panel).year.weather == "Sand Point"
    assert "Sand Point" in panel.weather.hint.text()
    assert not panel.weather.choice.isVisible()
    assert not panel.weather.move_button.isVisible()


@pytest.mark.parametrize("name", typing.get_args(LessonWeather))
def test_a_lessons_weather_is_the_one_that_marks_it(name):
    assert lesson_choice(name).load(PLACE).name == lesson_weather(name, PLACE).name


@pytest.mark.usefixtures("own_dots")
@pytest.mark.parametrize(("look", "width_px"), [("light", 690), ("projector", 670)])
def test_a_narrow_page_has_the_chain_as_a_tab(user, days, look, width_px):
    user.window.commands.view.looks[look].trigger()
    panel = open_year(user, roof(FAR_AWAY, inverter=STRING), days)
    assert panel.results.chain.isVisible()
    assert not panel.results.tabs["chain"].isVisible()
    assert_fits(user.window.pages.studies, width_px, 630)
    for name in panel.results.tabs:
        open_tab(user, panel, name)
        assert_fits(user.window.pages.studies, width_px, 630)
        assert panel.results.chain.isVisible() == (name == "chain")


def test_the_studies_of_clouds_under_the_sun(user, monkeypatch):
    threads, start = [], Sunlight.__init__

    def watched(*arguments):
        threads.append(threading.current_thread())
        start(*arguments)

    monkeypatch.setattr(Sunlight, "__init__", watched)
    user.start_from(with_site(roof(), time="2026-03-21T09:00"))
    page = user.window.pages.studies
    assert page.current == "year"
    page.current = "sweep"
    sweep = test_studies.open_study(user, "sweep")
    sweep.arrays.wirings.choose(["sp"])
    user.fill(sweep.points, "2")
    losses_pct = []
    for words in "left out", "21 March":
        assert words in sweep.arrays.about_sun.text()
        user.press(sweep.run_button)
        test_studies.finish(user, sweep)
        losses_pct.append(sweep.result.rows[0].mismatch_loss_pct)
        user.press(sweep.arrays.shade)
    assert losses_pct[1] > losses_pct[0] + 0.5

    population = test_studies.open_study(user, "population")
    population.arrays.wirings.choose(["sp"])
    user.fill(population.count, "2")
    user.press(population.arrays.shade)
    user.press(population.run_button)
    test_studies.finish(user, population)
    assert population.result.variants[0].site == user.scenario.site

    log = test_studies.open_study(user, "log")
    user.press(log.settings.sample_button)
    test_studies.finish(user, log)
    assert log.settings.about_sun.isVisible()
    assert log.result.study.scenario.site is None
    assert threads
    assert threading.main_thread() not in threads
