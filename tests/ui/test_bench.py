"""The first screen and the bench. The module's figures are pvlib's, as in course_answers.py."""

import csv

import pytest
from PySide6.QtGui import QGuiApplication

from pvstudio.model.limits import MAX_READINGS
from pvstudio.model.load import battery, resistor
from tests.ui.pupil import choose
from tests.ui.user import CTRL, Key


@pytest.fixture
def bench(user):
    user.window.screens.show_screen("start")
    user.press(user.window.screens.built["start"].doors["bench"])
    user.snapshot()
    yield user.window.pages.bench
    user.workspace.readings.replace(())


def meters(user):
    user.snapshot()
    bench = user.window.pages.bench
    return tuple(each.text.replace("\xa0", " ") for each in (bench.voltmeter, bench.ammeter))


def record(user, *loads):
    for load in loads:
        user.workspace.operating_point.set_load(load)
        user.key(Key.Key_R, CTRL)  # At once, before the solver has caught up.
        user.wait_until(lambda: not user.workspace.readings.is_waiting)


def cells(table):
    count = len(table.rows.titles)
    rows = range(table.rows.count)
    return [
        [table.rows.index(r, c).data().replace("\xa0", " ") for c in range(count)] for r in rows
    ]


def test_the_first_door_opens_on_one_module_with_few_controls(user, bench):
    window = user.window
    assert user.scenario.array.shape == (1, 1)
    assert bench.load.dial.hasFocus()
    away = window.toolbar.buttons["tct"], window.pages.side.shadows, window.pages.plots.readout
    assert not any(each.isVisible() for each in away)
    assert not any(line.isVisible() for line in window.pages.plots.curves.power.lines)
    user.press(window.pages.plots.reveal)
    assert user.plotted_peak_w() == pytest.approx(189.87, rel=0.002)
    assert [each.text().replace("\xa0", " ") for each in window.pages.plots.figures.labels] == [
        *("Uoc 33.1 V", "Isc 8.02 A", "Fill factor 71.5 %")
    ]
    user.press(window.toolbar.more)
    assert all(each.isVisible() for each in away)


def test_the_second_door_leads_from_the_bench_to_the_array(user, bench):
    user.press(user.window.toolbar.buttons["home"])
    user.press(user.window.screens.built["start"].doors["array"])
    assert user.scenario.array.shape == (6, 6)
    assert user.workspace.operating_point.load is None
    assert not bench.isVisible()
    assert not user.window.pages.cloud.isVisible()
    assert not user.window.pages.side.diodes.isVisible()
    user.key(Key.Key_F5)
    assert user.window.pages.cloud.isVisible()


def test_the_doors_can_be_skipped_for_good(open_window):
    first = open_window()
    assert first.workspace.preferences["start"] == "doors"
    first.window.screens.show_screen("start")
    first.window.screens.built["start"].skip.click()
    first.window.close()
    assert open_window().workspace.preferences["start"] == "array"


def test_shortcuts_do_not_change_an_array_that_is_out_of_sight(user):
    before = user.scenario
    user.window.navigation.home.trigger()
    for key in Key.Key_1, Key.Key_B, Key.Key_R:
        user.key(key, CTRL)
    assert (user.scenario, user.workspace.readings.rows) == (before, ())
    assert not user.workspace.arranger.is_busy


def test_the_dial_runs_from_a_short_circuit_to_an_open_one(user, bench):
    user.key(Key.Key_Home)
    assert meters(user) == ("0 V", "8.02 A")
    user.key(Key.Key_End)
    assert (meters(user), bench.load.resistance.text()) == (("33.1 V", "0 A"), "∞ Ω")
    user.fill(bench.load.resistance, "3,534")  # 25.9 V over 7.33 A.
    assert meters(user) == ("25.9 V", "7.33 A")
    assert 30 < bench.load.dial.value() < 70


def test_the_load_line_goes_through_the_ring_and_dragging_turns_the_load(user, bench):
    plots = user.window.pages.plots.curves
    user.drag_along(user.plot_point(10), user.plot_point(25.9), widget=plots.viewport())
    point = user.snapshot().point
    assert user.workspace.operating_point.load.resistance_ohm == pytest.approx(3.53, abs=0.05)
    (line,) = [each for each in plots.current.lines if each.isVisible()]
    assert line.xData[-1] / line.yData[-1] == pytest.approx(point.u_v[0] / point.i_a[0])


def test_a_battery_holds_its_voltage_and_takes_nothing_above_the_open_circuit(user, bench):
    choose(bench.load.kind, "battery")
    user.fill(bench.load.voltage, "25.9")
    assert meters(user) == ("25.9 V", "7.33 A")
    user.fill(bench.load.voltage, "48")
    assert meters(user) == ("33.1 V", "0 A")


def test_a_tracker_waits_while_a_load_is_connected(user):
    plots, load = user.window.pages.plots, user.window.pages.bench.load
    choose(plots.tracker, "global-scan")
    user.press(user.window.pages.drawers.buttons["bench"])
    choose(load.kind, "resistor")
    assert (user.workspace.operating_point.tracker, plots.tracker.isVisible()) == (None, False)
    assert "Off the peak" in [share.name for share in (user.snapshot() and plots.readout.shares)]
    choose(load.kind, "")
    assert plots.tracker.currentData() == "global-scan"


def test_readings_fill_the_table_and_the_plots(user, bench):
    record(user, resistor(0), battery(25.9), resistor(None))
    assert cells(bench.table) == [
        ["Short", "0 V", "8.02 A", "0 W"],
        ["25.9 V", "25.9 V", "7.33 A", "190 W"],
        ["Open", "33.1 V", "0 A", "0 W"],
    ]
    assert len(user.window.pages.plots.curves.readings) == 3
    bench.table.setFocus()
    bench.table.selectRow(1)
    user.key(Key.Key_Delete)
    assert [row[0] for row in cells(bench.table)] == ["Short", "Open"]


def test_what_changes_between_readings_comes_first_and_is_plotted(user, bench):
    for light in "500", "1000":
        user.fill(user.window.pages.side.values.light, light)
        record(user, resistor(0))
    assert [row[:3] for row in cells(bench.table)] == [
        ["500 W/m²", "0 V", "4.01 A"],
        ["1\u202f000 W/m²", "0 V", "8.02 A"],
    ]
    points = []
    user.will_answer(lambda dialog: (points.extend(dialog.view.points), dialog.reject()))
    user.window.commands.bench.plot.trigger()
    assert points == [pytest.approx(each, rel=1e-3) for each in ((500, 4.01), (1000, 8.02))]


def test_each_string_of_a_multi_string_array_has_its_own_load_and_reading(user):
    user.start_with(1, 2, "ms", irradiance_w_m2=[[1000, 500]])
    user.window.pages.show_page("compare")
    record(user, resistor(0))
    assert user.window.pages.bench.table.isVisible()
    assert [each.i_a for each in user.workspace.readings.rows] == pytest.approx(
        [8.02, 4.01], rel=1e-3
    )
    assert meters(user)[1] == "4.01 A – 8.02 A"
    user.workspace.readings.replace(())


def test_readings_are_copied_and_exported(user, bench, tmp_path):
    record(user, resistor(0), resistor(None))
    user.window.commands.bench.copy.trigger()
    copied = [line.split("\t") for line in QGuiApplication.clipboard().text().splitlines()]
    user.will_answer(tmp_path / "table.csv")
    user.window.commands.bench.export.trigger()
    assert list(csv.reader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines())) == copied
    assert copied[0][:3] == ["Voltage (V)", "Current (A)", "Power (W)"]
    assert [float(copied[1][1]), float(copied[2][0])] == pytest.approx([8.02, 33.1], rel=1e-4)


def test_readings_that_are_nowhere_else_are_asked_about(user, bench, tmp_path):
    record(user, resistor(1))
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_answer("Export", tmp_path / "table.csv")
    assert user.window.close()
    assert len((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()) == 2


def test_a_full_table_says_so(user, bench):
    record(user, resistor(1))
    user.workspace.readings.replace(user.workspace.readings.rows * MAX_READINGS)
    record(user, resistor(2))
    assert "The table is full." in user.message()
    assert len(user.workspace.readings.rows) == MAX_READINGS


def test_one_covered_cell_is_mostly_not_lost_light(user):
    shade = [[0.9 * ((row, column) == (3, 0)) for column in range(6)] for row in range(9)]
    user.start_with(1, 1, cell_shade=[{"row": 1, "column": 1, "shade": shade}])
    shares = {each.name: each.power_w for each in user.window.pages.plots.readout.shares}
    # ngspice gives 122.13 W, and pvlib 186.72 W for the same light spread evenly.
    expected = {"Output": 122.13, "Mismatch": 0, "Cell mismatch": 64.59, "Shade": 3.15}
    assert shares == pytest.approx(expected, abs=0.05)


def test_playing_with_the_first_modules_light_is_not_unsaved_work(user, bench):
    user.press(user.window.pages.side.light_chips[400])
    assert (user.light[0, 0], user.workspace.document.current.is_unsaved) == (400, False)
    user.press(user.window.toolbar.more)
    user.fill(user.window.toolbar.size_fields.rows, "2")
    assert user.workspace.document.current.is_unsaved
