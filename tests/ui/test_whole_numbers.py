"""A number is whole or absent: in every look, on every page, and down to the smallest window."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QWidget

import pvstudio
from pvstudio.model.inverter_sizing import usual_inverter
from tests.ui import classroom_sights
from tests.ui.painted_text import cut_numbers, painted_numbers
from tests.ui.pupil import VERSION_1, Pupil
from tests.ui.shadows_user import run
from tests.ui.test_studies import open_study
from ui.features.bench.plot_dialog import PlotDialog
from ui.features.inverter.dialog import InverterDialog
from ui.features.modules.dialog import ModuleDialog

# The dark look has the sizes of the light one. Qt makes a window no smaller than it can be.
pytestmark = pytest.mark.parametrize("look", ["light", "projector"])
SIZES = (1, 1), (1024, 700), (1152, 648), (1280, 720), (1920, 1080)


@pytest.fixture
def assert_whole(user, look):
    user.window.commands.view.looks[look].trigger()

    def check(window=user.window, sizes=SIZES, least_count=6):
        faults = []
        for size in sizes:
            window.resize(*size)
            for _ in range(6):  # Layouts that depend on their own size take a few rounds.
                QApplication.processEvents()
            count, found = cut_numbers(window)
            assert count >= least_count
            faults += [f"{window.width()} × {window.height()}: {fault}" for fault in found]
        assert not faults, "\n".join(faults)

    return check


def shaded(rows, columns, wiring="sp", **keys):
    light = np.random.RandomState(1).choice([150, 1000, 1234.5], (rows, columns))
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring, **keys)
    cloud = pvstudio.Cloud(
        shading_strength=0.578, b_s=0.125, speed_m_s=123.456, direction_deg=-127.5
    )
    return pvstudio.Scenario(array=array, irradiance_w_m2=light, temperature_c=-12.5, cloud=cloud)


def real(scenario, kind, **keys):
    overrides = [
        {"row": 1, "column": 1, "diodes": ["short", "open", "ok"], "resistance_ohm": 12.25},
        {"row": 2, "column": 2, "module": "550 W half-cut"},
        {"row": 3, "column": 3, "state": "open"},
        {"row": 4, "column": 4, "state": "absent"},
    ]
    inverter = kind and usual_inverter(kind, scenario).replace(**keys)
    return scenario.replace(overrides=overrides, inverter=inverter)


SCENARIOS = {
    "one module": shaded(1, 1),
    "multi-string": shaded(6, 6, "ms"),
    "magic": shaded(6, 6, "tct", placement="magic-square"),
    "scattered strings": shaded(9, 9, "ms", placement="sudoku"),
    "long": shaded(28, 6, "series"),
    "large": shaded(40, 30, "parallel"),
    "faults": real(shaded(6, 6, cable_ohm=0.125), None),
    "inputs": real(shaded(6, 6), "string", inputs=(4, 2), max_ac_w=1234.5),
    "optimisers": real(shaded(6, 6), "optimisers", max_ac_w=1234.5),
    "micro-inverters": real(shaded(14, 4), "micro"),
}


def begin_lesson(user, number):
    """One of version 1, which has all the tools."""
    pupil = Pupil(user)
    pupil.begin(VERSION_1[number - 1])
    pupil.give(1)
    return pupil


def put_in(user, scenario):
    """Whatever the lesson would say to it."""
    user.workspace.document.commit(scenario, "", is_guarded=False)
    assert user.scenario == scenario


def test_the_walk_finds_each_way_to_cut_a_number(qapp, look):
    window = QWidget()
    window.resize(300, 200)
    labels = ["1 234 W", "5678 W", "whole 90 W", "elided 12…"]
    for line, (text, width_px) in enumerate(zip(labels, (20, 200, 200, 200), strict=True)):
        QLabel(text, window).setGeometry(290 if line == 1 else 0, 30 * line, width_px, 25)
    QLineEdit("4321098765", window).setGeometry(0, 150, 40, 25)
    window.show()
    cut = [fault.split("'")[1] for fault in cut_numbers(window)[1]]
    assert sorted(cut) == ["1 234 W", "4321098765", "5678 W", "elided 12…"]


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_editor(user, assert_whole, name):
    begin_lesson(user, 7)  # Beside it, the rest has least room.
    put_in(user, SCENARIOS[name])
    user.snapshot()
    assert_whole()
    user.press(user.window.pages.plots.pin)
    user.workspace.operating_point.hold(0.4 * user.snapshot().point.u_v[0])
    user.workspace.playback.seek(0.6)
    user.open_drawer("cloud")
    user.wait_until_idle()
    assert_whole()
    user.open_drawer("bench")
    user.press(user.window.pages.bench.record)
    assert_whole()


@pytest.mark.parametrize("shape", [(12, 1), (40, 3)])
def test_the_sun(user, assert_whole, shape):
    user.start_with(*shape)
    user.press(user.window.pages.place.light.sun)
    user.wait_for_the_day()
    assert_whole()
    user.press(user.window.pages.place.tabs[False])
    assert_whole()


@pytest.mark.parametrize("name", ["the lesson's", "magic", "large"])
@pytest.mark.parametrize("tab", ["wirings", "inverters", "trackers"])
def test_compare(user, assert_whole, name, tab):
    begin_lesson(user, 7)
    if name in SCENARIOS:
        put_in(user, SCENARIOS[name])
    user.press(user.window.toolbar.buttons["compare"])
    tabbed = user.window.pages.comparisons
    user.press(tabbed.tabs[tab])
    user.wait_until(lambda: tabbed.panels[tab].table.rows.count)
    user.wait_until_idle()
    assert_whole()


@pytest.mark.parametrize("name", ["multi-string", "magic"])
def test_the_canvas_zoomed_and_pointed_at(user, assert_whole, name):
    begin_lesson(user, 7)
    put_in(user, SCENARIOS[name])
    user.window.resize(1, 1)
    user.wait_until_idle()
    probe = user.window.pages.canvas.input.probe
    probe.point_at(user.centre_of((2, 2)))
    user.wait_until(lambda: probe.lines, 10)
    assert cut_numbers(user.window)[1] == []
    probe.point_at(None)
    for factor, t_s in ((1.3, None), (1.5, 0.6), (3, 0.6)):
        user.view.zoom_by(factor, QPointF(100, 40))
        if t_s:
            user.workspace.playback.seek(t_s)
        user.snapshot()
        assert_whole()


def test_lesson_seven_shows_every_power_in_compare(user, assert_whole):
    begin_lesson(user, 7)
    user.press(user.window.toolbar.buttons["compare"])
    table = user.window.pages.comparisons.panels["wirings"].table
    user.wait_until(lambda: table.rows.count)
    shown = {each.text for each in painted_numbers(table.viewport())}
    cells = (table.rows.index(*place).data() for place in np.ndindex(8, 5))
    assert {"2\u202f220\u00a0W", "2\u202f412\u00a0W"} < shown
    assert shown == {text for text in cells if text[0].isdigit()}


@pytest.mark.parametrize("study", ["sweep", "population", "log"])
def test_studies(user, assert_whole, study):
    begin_lesson(user, 11)
    put_in(user, shaded(12, 3, "tct", placement=np.arange(36, 0, -1).reshape(12, 3)))
    panel = open_study(user, study)
    if study != "log":
        user.fill(panel.points if study == "sweep" else panel.count, "4")
    user.press(panel.settings.sample_button if study == "log" else panel.run_button)
    user.wait_until(lambda: panel.result is not None)
    assert_whole()
    if study == "population":
        user.fill(panel.count, "1000000")
        user.fill(panel.seed, "999999999")
        assert_whole()


def test_many_shadows(user, assert_whole):
    begin_lesson(user, 11)
    put_in(user, shaded(14, 14, "tct", string_gap_m=1000))
    panel = open_study(user, "shadows")
    user.fill(panel.shadows.seed, "999999999")
    run(user, panel, 4)
    assert_whole()


@pytest.mark.parametrize("number", [1, 4, 8, 9])
def test_a_lessons_explanation(user, assert_whole, number):
    begin_lesson(user, number).finish_step()
    user.workspace.playback.pause()
    user.wait_until_idle()
    assert_whole()


@pytest.mark.parametrize("tab", ["library", "datasheet", "parameters"])
def test_the_module_dialog(user, assert_whole, tab):
    dialog = ModuleDialog(user.workspace.document, user.workspace.preferences, user.window)
    dialog.show()
    dialog.show_tab(getattr(dialog, tab))
    user.wait_until(lambda: not dialog.worker.is_busy)
    try:
        assert_whole(dialog)
    finally:
        dialog.reject()


@pytest.mark.parametrize("kind", ["string", "optimisers", "micro"])
def test_the_inverter_dialog(user, assert_whole, kind):
    look = user.workspace.preferences.look
    dialog = InverterDialog(SCENARIOS["long"], None, look, user.window)
    dialog.show()
    user.press(dialog.tiles[kind])
    dialog.forms[kind].fields["max_ac_w"].setValue(1234567.89)
    user.wait_until(lambda: not dialog.worker.is_busy)
    try:
        assert_whole(dialog)
    finally:
        dialog.reject()


@pytest.mark.parametrize("walk", classroom_sights.WALKS)
def test_the_classroom(user, assert_whole, walk):
    counts = []
    for _ in classroom_sights.WALKS[walk](user):
        assert_whole(sizes=SIZES[:2], least_count=0)
        counts.append(cut_numbers(user.window)[0])
    assert max(counts) > 5


def test_the_plot_of_the_readings(user, assert_whole):
    put_in(user, SCENARIOS["large"])
    user.open_drawer("bench")
    classroom_sights.take_readings(user)
    workspace = user.workspace
    dialog = PlotDialog(
        workspace.readings.rows, workspace.document, workspace.preferences, user.window
    )
    dialog.show()
    for index in range(dialog.up.count()):
        dialog.up.setCurrentIndex(index)
        dialog.across.setCurrentIndex((index + 1) % dialog.across.count())
        assert_whole(dialog, SIZES[:2], least_count=4)
    dialog.reject()
