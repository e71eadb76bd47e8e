"""The switch between paint and the sun, and the rest of the window under the sun."""

import threading

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

import pvstudio
from pvstudio.circuit.activity import Activity
from pvstudio.files.recovery_file import read_recovery
from pvstudio.files.weather.typical import typical_file
from pvstudio.light import sunlight
from pvstudio.model.sun.scenes import ready_scene
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT, Key


def chimney(**changes):
    """Twelve modules in Greensboro on 21 March. At 09:30 a chimney's shadow lies on them."""
    scenario = ready_scene("chimney")
    return scenario.replace(site=scenario.site.replace(**changes))


def under_the_sun(user, scenario=None, *, circuit=False):
    user.start_from(scenario or chimney())
    user.wait_for_the_day()
    if circuit:
        user.press(user.window.pages.place.tabs[False])
    return user.window.pages


def test_the_switch_keeps_both_the_paint_and_the_site(user):
    pages, painted = user.window.pages, user.scenario
    place, light = pages.place, pages.place.light
    assert (place.scene, pages.drawers.buttons["day"].isVisible()) == (None, False)
    user.press(light.sun)
    assert place.scene.isVisible()
    assert place.scene.palette_panel.isVisible()
    assert pages.day.isVisible()
    assert not pages.canvas.isVisible()
    assert not pages.side.isVisible()
    assert (user.undo_steps, light.sun.isChecked(), light.paint.isChecked()) == (1, True, False)
    assert user.snapshot().solution.sun_elevation_deg > 0

    user.key(Key.Key_F7, SHIFT)
    sunlit = user.scenario
    user.press(light.paint)
    assert (user.scenario, user.undo_steps) == (painted, 3)
    assert pages.canvas.isVisible()
    assert not pages.day.isVisible()
    user.assert_plots_are_fresh()
    user.key(Key.Key_U, CTRL)
    assert user.scenario == sunlit
    user.key(Key.Key_Z, CTRL)
    assert (user.scenario, light.paint.isChecked()) == (painted, True)

    user.fill(user.window.toolbar.size_fields.rows, "3")
    user.press(light.sun)
    assert sum(rack.modules for rack in user.scenario.site.racks) == 18
    assert user.scenario.site.time == sunlit.site.time

    user.start_with(2, 2)  # Another document has a site of its own.
    user.press(light.sun)
    assert user.scenario.site.time != sunlit.site.time
    assert user.window.size().toTuple() == (1280, 720)


def test_the_door_leads_to_a_chimney_and_on_to_its_year(user):
    window, pages = user.window, user.window.pages
    window.navigation.home.trigger()
    user.press(window.screens.built["start"].doors["sun"])
    assert "chimney" in [each.name for each in user.scenario.site.obstacles]
    assert pages.place.scene.isVisible()
    user.press(pages.place.year)
    assert pages.studies.panels["year"].isVisible()
    window.navigation.home.trigger()
    user.press(window.screens.built["start"].doors["array"])
    assert user.scenario.site is None


def test_a_file_without_a_time_shows_a_moment_and_is_not_changed(user, tmp_path):
    pvstudio.save(chimney(time=None), path := tmp_path / "roof.pvstudio")
    user.window.open_file(path)
    assert user.snapshot().solution.p_mpp_w > 100
    assert not user.window.isWindowModified()


def test_the_circuit_shows_the_suns_light_and_offers_only_what_applies(user, monkeypatch):
    threads, work_out = set(), sunlight.sun_conditions

    def watched(*arguments):
        threads.add(threading.current_thread())
        return work_out(*arguments)

    monkeypatch.setattr(sunlight, "sun_conditions", watched)
    pages = under_the_sun(user, circuit=True)
    side, commands, start = pages.side, user.window.commands, user.scenario
    for gone in side.light_chips[0], side.shadows, side.values.light, side.values.temperature:
        assert not gone.isVisible()
    for there in side.cells, side.faults, side.diodes.bypass, side.arrange:
        assert there.isVisible()
    for entry in commands.maps.paste_action, commands.maps.import_action, commands.wiring.geometry:
        assert not entry.isEnabled()

    user.click((2, 0))
    for key in "5", Key.Key_Minus, Key.Key_Delete, Key.Key_Return:
        pages.canvas.toast.hide()
        user.key(key)
        assert "Choose Paint" in pages.canvas.toast.text()
        assert pages.canvas.toast.isVisible()
    assert (user.scenario, user.undo_steps) == (start, 0)

    user.press(user.window.toolbar.buttons["parallel"])
    assert user.view.picture.stated_w_m2.min() > 100  # Before the solver has caught up, too.
    user.key(Key.Key_Z, CTRL)
    user.workspace.playback.seek(5.0)
    user.snapshot()
    user.view.grab()
    user.workspace.playback.clear_sky()
    snapshot = user.snapshot()
    user.view.grab()
    assert threads
    assert threading.main_thread() not in threads

    means = np.array(pvstudio.solve(start).light_w_m2)
    assert user.view.picture.stated_w_m2 == pytest.approx(means)
    assert snapshot.activities.flat[means.argmin()] == Activity.BYPASSED
    assert (0, 0) not in user.view.picture.cell_shade  # It is far from the chimney.

    user.drop_chip(side.cells.chips["leaf"], (0, 0))
    assert user.snapshot().solution.light_w_m2[0][0] < 0.99 * means[0, 0]
    QTest.mouseDClick(user.view, LEFT, PLAIN, user.point((0, 0)))
    assert user.view.picture.shows_cells


def test_keep_this_light_paints_the_moment_and_the_sun_casts_no_second_shadow(user):
    pages = under_the_sun(user, circuit=True)
    user.drop_chip(pages.side.cells.chips["leaf"], (11, 0))
    sunlit, p_mpp_w = user.scenario, user.snapshot().solution.p_mpp_w
    user.press(pages.day.keep)
    assert (user.scenario.site, user.undo_steps) == (None, 2)
    assert len(user.scenario.cell_shade) > 1
    assert user.snapshot().solution.p_mpp_w == pytest.approx(p_mpp_w, rel=0.005)
    assert pages.side.light_chips[0].isVisible()
    user.press(pages.place.light.sun)
    assert (user.scenario.site, user.scenario.cell_shade) == (sunlit.site, sunlit.cell_shade)


def test_a_cloud_dims_the_sun_and_its_direction_is_a_compass(user):
    pages = under_the_sun(user)
    clear_w_m2 = user.snapshot().conditions.irradiance_w_m2
    user.open_drawer("cloud")
    user.fill(pages.cloud.edge.direction, "90")
    playback = user.workspace.playback
    playback.seek(playback.duration_s / 2)
    passed = (user.snapshot().conditions.irradiance_w_m2 / clear_w_m2).ravel()
    # It moves east, and the first six modules lie from west to east.
    assert (np.diff(passed[:6]) > 0).all()
    assert pages.day.sky.text() == "Under a cloud…"
    playback.seek(playback.duration_s)
    assert user.snapshot().conditions.irradiance_w_m2 == pytest.approx(0.422 * clear_w_m2, rel=0.05)
    user.wait_until(lambda: user.workspace.passage_solver.is_current)
    user.assert_plots_are_fresh()


def test_a_dropped_map_asks_before_it_takes_the_suns_place(user, tmp_path):
    under_the_sun(user)
    (path := tmp_path / "map.csv").write_text("1000,800\n300,900\n")
    user.will_answer("Cancel")
    user.window.open_file(path)
    assert user.undo_steps == 0
    user.will_answer("Switch to Paint")
    user.window.open_file(path)
    assert (user.scenario.site, user.light.tolist()) == (None, [[1000, 800], [300, 900]])


def test_compare_the_bench_and_the_search_use_the_suns_light(user):
    scenario = chimney()
    scenario = scenario.replace(array=scenario.array.changed(rows=6, columns=2))
    pages, solved = under_the_sun(user, scenario), pvstudio.solve(scenario)
    user.key(Key.Key_R, CTRL)
    (reading,) = user.workspace.readings.rows
    assert reading.irradiance_w_m2 == pytest.approx(np.mean(solved.light_w_m2))
    assert reading.temperature_c > 30  # The air has 20 °C.

    user.press(user.window.toolbar.buttons["compare"])
    user.open_drawer("day")
    wirings = pages.comparisons.panels["wirings"]
    user.wait_until(lambda: wirings.rows)
    (own,) = [each for each in wirings.rows if each.array == scenario.array]
    assert own.solution.p_mpp_w == pytest.approx(solved.p_mpp_w)

    user.press(user.window.toolbar.buttons["array"])
    user.key(Key.Key_B, CTRL)
    user.wait_until(lambda: not user.workspace.arranger.is_busy)
    assert pages.canvas.notice.isVisible()
    assert user.snapshot().solution.p_mpp_w >= solved.p_mpp_w


def test_the_site_is_in_the_recovery_file(user, private_data_folder):
    user.press(user.window.pages.place.light.sun)
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    (path,) = (private_data_folder / "recovery").glob("*.json")
    assert read_recovery(path) == (user.scenario, None)


def test_a_dropped_weather_file_opens_the_year(user):
    studies = under_the_sun(user).studies
    user.window.open_file(typical_file("Greensboro"))  # A .csv, as maps of light are.
    assert studies.panels["year"].isVisible()


def test_the_exports(user, tmp_path):
    exports = user.window.commands.exports
    assert not exports.scene.isEnabled()
    under_the_sun(user, chimney(weather={"dni_w_m2": 812, "dhi_w_m2": 97}))
    for entry, name in (
        (exports.report, "a.pdf"),
        (exports.scene, "a.png"),
        (exports.netlist, "a.cir"),
    ):
        user.will_answer(tmp_path / name)
        entry.trigger()
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    text = " ".join(page.extract_text().split())
    for words in "Greensboro", "21 March 2026, 09:30", "812 W/m²", "tilt 35°", "2 obstacles":
        assert words in text
    assert "25 °C" not in text
    assert len(page.images) == 3
    picture = QImage(str(tmp_path / "a.png")).scaled(60, 40)
    assert len({picture.pixel(x, y) for x in range(60) for y in range(40)}) > 30
    assert ".dc" in (tmp_path / "a.cir").read_text()
