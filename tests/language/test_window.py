"""In a longer language, no text of the real window is English, glued or cut."""

import json
import re

import numpy as np
import openpyxl
import pypdf
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtGui import QHelpEvent, QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QToolTip

import pvstudio
from pvstudio.files.inverter_list import inverter_list
from pvstudio.files.weather.typical import TYPICAL_YEARS
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.sun.world import Item
from tests import made_up_curves
from tests.language.made_up import made_up
from tests.language.text_faults import english_in, wording_faults
from tests.language.tour import FIELD, assert_no_faults, both_looks
from tests.ui.painted_text import painted_texts
from tests.ui.pupil import COURSE, Pupil
from tests.ui.test_real_modules import BLACK
from tests.ui.test_recovery import EDIT_AND_WAIT, kill, started
from tests.ui.test_studies import open_study
from tests.ui.user import CTRL, Key
from ui.app.application import ErrorReporter
from ui.features.documents.examples import example_paths
from ui.features.help.glossary_dialog import GlossaryDialog
from ui.look.built_in_texts import load_example, worded_lesson


def show(tour, scenario):
    tour.user.workspace.document.commit(scenario, "", is_guarded=False)
    tour.wait()


def example(group, index):
    return load_example(example_paths(group)[index])


def shaded(rows, columns, wiring, **keys):
    light = np.random.RandomState(1).choice([0, 150, 1000], (rows, columns))
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring, **keys)
    return pvstudio.Scenario(array=array, irradiance_w_m2=light)


def point_at(tour, point, where):
    probe = tour.window.pages.canvas.input.probe
    probe.point_at(point)
    tour.user.wait_until(lambda: probe.lines, 30)
    tour.look(where)
    probe.point_at(None)


def choose(box, index):
    box.setCurrentIndex(index)
    box.activated.emit(index)


def press_first(question):
    question.buttons()[0].click()


def entries_of(menu):
    for entry in menu.actions():
        inner = QMenu.menuInAction(entry)
        yield from entries_of(inner) if inner else [entry]


def test_every_menu_and_what_its_entries_open(tour):
    tour.know(*inverter_list().names[:50])
    window, commands = tour.window, tour.window.commands
    menus = [QMenu.menuInAction(entry) for entry in window.menuBar().actions()]
    menus.append(window.pages.side.shadows.patterns)
    for menu in menus:
        tour.look_at_menu(menu)
    # These have tours of their own, or would end this one.
    later = [commands.files.examples_menu]
    skipped = [commands.quit, commands.view.full_screen, *commands.view.looks.values()]
    skipped += [commands.modules.choose_action, commands.cloud.play]
    skipped += [commands.site.sun, commands.year]
    skipped += [window.navigation.home, window.navigation.course]
    skipped += entries_of(window.navigation.teachers_menu)
    for menu in (menu for menu in reversed(menus) if menu not in later):
        for entry in entries_of(menu):
            if entry not in skipped and entry.isEnabled():
                tour.do(entry.trigger)
                tour.wait()
    tour.look("after every entry")
    tour.look("help", window.findChild(QDialog, "help"))
    tour.look_at_menu(menus[1])
    assert len(tour.dialogs) > 14
    assert_no_faults(tour)


@both_looks
def test_the_glossary(tour):
    tour.window.commands.help.glossary.trigger()
    dialog = tour.window.findChild(GlossaryDialog)
    tour.look("the glossary", dialog)
    dialog.search.setText("χ")
    tour.look("nothing found", dialog)
    assert_no_faults(tour)


@both_looks
def test_the_editor(tour):
    user, pages = tour.user, tour.window.pages
    tour.look("at the start")
    user.unfold_module()
    user.open_drawer("cloud")
    user.click((1, 1))
    user.press(pages.side.light_chips[0])
    user.press(pages.plots.pin)
    user.workspace.operating_point.hold(0.4 * user.snapshot().point.u_v[0])
    user.workspace.playback.seek(2.0)
    user.press(pages.side.shadow_tabs[pages.side.cells])
    tour.look("held, pinned and under a cloud")
    readout = pages.plots.readout
    for x in range(5, readout.width(), 40):
        QApplication.sendEvent(readout, QHelpEvent(QEvent.Type.ToolTip, QPoint(x, 5), QPoint()))
        tip = QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText()
        tour.note("the readout", wording_faults(tip or "no tooltip"))
    QToolTip.hideText()
    user.key(Key.Key_Escape)
    user.workspace.selection.clear()
    user.press(pages.side.cells.chips["cell"])
    choose(pages.plots.tracker, 2)
    user.wait_until(lambda: user.workspace.operating_point.track)
    tour.look("with a tracker and a brush")
    assert tour.do(pages.plots.tracker_settings.click) == ["QDialog"]
    assert_no_faults(tour)


@both_looks
def test_the_sun(tour, tmp_path):
    user, pages, commands = tour.user, tour.window.pages, tour.window.commands
    tour.know("NAPS NP", *(year.name for year in TYPICAL_YEARS))
    user.press(pages.place.light.sun)
    tour.look("the first scene")
    user.start_from(roof := example("sun", 0))
    tour.look("a chimney")
    user.press(pages.place.scene.palette_panel.chips["tree"])
    for number in range(3):
        pages.place.scene.editor.choose(Item("obstacle", number))
        tour.look("the fields of a house, a chimney and a tree")
    user.key(Key.Key_Z, CTRL)
    user.press(pages.place.tabs[False])
    point_at(tour, user.centre_of((5, 0)), "a module under the sun")
    user.view.zoom_to((5, 0))
    point_at(tour, user.centre_of((5, 0)), "a cell under the sun")
    user.key(Key.Key_Delete)
    tour.look("light that cannot be set")
    user.press(pages.place.tabs[True])

    def far_south(dialog):
        dialog.fields["latitude_deg"].setValue(-80)
        dialog.fields["utc_offset_h"].setValue(7)
        dialog.points.setPlainText("0 5\n90")
        tour.look("a place with all its remarks", dialog)
        dialog.points.setPlainText("0 5\n90 20")
        dialog.accept()

    def own_weather(dialog):
        dialog.is_own.click()
        dialog.accept()

    assert tour.do(pages.day.place.click, far_south) == ["PlaceDialog"]
    assert tour.do(pages.day.sky.click, own_weather) == ["WeatherDialog"]
    tour.do(commands.exports.report.trigger, tmp_path / "0.pdf")
    text = pypdf.PdfReader(tmp_path / "0.pdf").pages[0].extract_text()
    tour.note("the report", english_in(text, tour.own_words))
    pages.day.sliders.date.setValue(171)
    tour.look("the polar night")
    show(tour, roof.replace(inverter=usual_inverter("optimisers", roof)))
    user.workspace.playback.seek(1.0)
    user.open_drawer("day")
    tour.look("optimisers under a cloud")
    user.press(pages.place.year)
    tour.look("a year")
    tour.do(commands.site.keep.trigger)
    assert_no_faults(tour)


@both_looks
def test_the_canvas(tour):
    user, pages = tour.user, tour.window.pages
    point_at(tour, user.centre_of((5, 0)), "a module's card")
    wire = QPointF(user.centre_of((0, 1)).x() - 30, user.view.picture.grid.negative_y)
    point_at(tour, wire, "a wire's card")
    for wiring in ("series", "parallel", "tct", "bl", "hc", "ms"):
        show(tour, shaded(4, 4, wiring))
        tour.look(wiring)
    show(tour, shaded(5, 4, "custom", ties=[[1, 1]]).replace(name="Ωμέγα " * 30))
    tour.look("custom ties")
    for wiring, placement in (("tct", "magic-square"), ("ms", "sudoku"), ("bl", "sudoku")):
        show(tour, shaded(4, 4, wiring, placement=placement))
        user.workspace.playback.seek(0.5)
        tour.wait()
        point_at(tour, user.view.picture.grid.block_rect(1, 4).center(), f"{wiring}, {placement}")
    user.workspace.playback.clear_sky()
    show(tour, example("cells", 1))
    user.unfold_module()
    user.press(pages.side.diodes.bypass)
    tour.look("a hot spot")
    tour.know(BLACK.name, BLACK.module.name)
    show(tour, BLACK.replace(module=BLACK.module.replace(breakdown=None)))
    assert user.snapshot().unbearable_cell_v
    tour.look("a voltage that no cell could bear")
    pages.canvas.open_module()
    tour.wait()
    point_at(tour, QPointF(user.view.rect().center()), "a cell's card")
    show(tour, shaded(3, 3, "tct"))
    user.press(pages.side.arrange)
    tour.look("searching", waits=False)
    tour.look("a better arrangement")
    assert_no_faults(tour)


@both_looks
def test_real_arrays(tour):
    user = tour.user
    user.unfold_module()
    tour.know("NAPS NP190GKg")
    for index in range(len(example_paths("real"))):
        show(tour, example("real", index))
        picture = user.view.picture
        point_at(tour, picture.inverter_box.center(), f"the inverter of example {index + 1}")
        for place in (1, 0), (3, picture.grid.columns // 2), (picture.grid.rows - 1, -1):
            point_at(tour, picture.plug_rect(place).center(), f"a card of example {index + 1}")
    tight = {"kind": "string", "max_v": 100, "max_ac_w": 500, "inputs": [2, 1]}
    show(tour, example("real", 2).replace(inverter=tight))
    tour.look("two inputs and a warning")
    assert_no_faults(tour)


@both_looks
def test_the_inverters_name_stays_in_its_box(tour):
    tour.wait()
    view = tour.user.view
    (name,) = (each for each in painted_texts(view) if each.text == made_up("Inverter"))
    (ink,) = name.inks(re.compile(".+"))
    assert view.picture.grid.inverter_box.contains(ink)


def export(tour, button, folder):
    tour.look_at_menu(button.menu())
    assert tour.do(button.menu().actions()[0].trigger, folder / "plot.png") == ["QFileDialog"]
    (folder / "plot.png").unlink()


@both_looks
def test_compare(tour, tmp_path):
    user, page = tour.user, tour.window.pages.comparisons
    user.press(tour.window.toolbar.buttons["compare"])
    for name, tab in page.tabs.items():
        user.press(tab)
        panel = page.panels[name]
        user.wait_until(lambda panel=panel: panel.table.rows.count)
        tour.look(name)
        export(tour, panel.export, tmp_path)
    choose(panel.light, 1)
    show(tour, shaded(4, 4, "custom", ties=[[1, 1]], placement="sudoku"))
    tour.look("trackers under a cloud")
    user.press(page.tabs["wirings"])
    tour.look("with the user's own wiring")
    assert_no_faults(tour)


@both_looks
@pytest.mark.parametrize("kind", ["string", "optimisers"])
def test_compare_with_an_inverter(tour, kind):
    user, page = tour.user, tour.window.pages.comparisons
    keys = {"inputs": [2, 1], "max_v": 90} if kind == "string" else {"string_v": 380}
    scenario = shaded(4, 3, "sp", cable_ohm=0.5).replace(
        inverter={"kind": kind, "max_ac_w": 900, **keys},
        overrides=[{"row": 1, "column": 1, "state": "open"}],
    )
    show(tour, scenario)
    user.press(tour.window.toolbar.buttons["compare"])
    for name, tab in page.tabs.items():
        user.press(tab)
        user.wait_until(lambda name=name: page.panels[name].table.rows.count)
        tour.look(name)
    assert_no_faults(tour)


@both_looks
def test_the_inverter_dialog(tour):
    def walk(dialog):
        for tile in dialog.tiles.values():
            tile.click()
            tour.look("a kind", dialog)
        for words in ("enphase iq7", "fronius primo"):
            dialog.listed.search.setText(words)
            tour.look("from the list", dialog)
        dialog.forms["string"].fields["max_ac_w"].setValue(0)
        tour.look("a curve with no limit", dialog)
        dialog.usual.click()
        dialog.accept()

    tour.know(*inverter_list().names, "enphase iq7 fronius primo")
    show(tour, shaded(4, 3, "sp"))
    assert tour.do(tour.window.commands.inverter.choose_action.trigger, walk) == ["InverterDialog"]
    assert_no_faults(tour)


@both_looks
@pytest.mark.parametrize("study", ["sweep", "population", "log"])
def test_a_study(tour, study, tmp_path):
    user = tour.user
    show(tour, shaded(4, 4, "tct", placement="sudoku"))
    panel = open_study(user, study)
    tour.look("before a run")
    if study == "log":
        tour.know("synthetic-log.csv roof gate shed")
        user.press(panel.settings.sample_button)
    else:
        user.fill(panel.points if study == "sweep" else panel.count, "3")
        user.press(panel.run_button)
    user.wait_until(lambda: panel.result is not None)
    tour.look("with results")
    export(tour, panel.export, tmp_path)
    if study == "sweep":
        for box in (panel.shown, panel.parameter, panel.presets):
            for index in range(box.count()):
                choose(box, index)
                if box is panel.presets:
                    panel.points.setValue(2)
                    panel.start()
                tour.look(f"choice {index}")
    user.press(panel.run_button)
    panel.run_button.click()
    show(tour, shaded(3, 3, "sp"))
    tour.look("cancelled and out of date")
    if study == "population":
        tour.know("log-millis.csv", (FIELD / "log-millis.csv").read_text("utf-8"))
        assert tour.do(lambda: choose(panel.source, 1), FIELD / "log-millis.csv")[1:]
    if study == "log":
        unclear = tmp_path / "Ω.csv"
        unclear.write_text("t_s,α,β\n" + "".join(f"{60 * n},{n},{n}\n" for n in range(40)), "utf-8")
        tour.do(panel.settings.open_button.click, unclear)
        tour.look("a question about the column")
        choose(panel.settings.sensors[0], 1)
        tour.look("a slow log")
        for name in ("log-diffuse-chosen.csv", "log-counter-chosen.csv", "log-hobo.csv"):
            tour.know(name, (FIELD / name).read_text("utf-8"))
            tour.do(panel.settings.open_button.click, FIELD / name)
            tour.look(name)
    assert_no_faults(tour)


@both_looks
def test_a_lesson_with_all_tools(tour):
    user, pupil = tour.user, Pupil(tour.user, "Ω")
    lesson = worded_lesson(COURSE["Ties between strings"])
    lesson = lesson.replace(steps=[step.replace(tools=None, ask=None) for step in lesson.steps[:2]])
    pupil.begin(lesson)
    tour.look("predict")
    pupil.give(1)
    pupil.advance()
    tour.look("task, refused")
    assert pupil.run.is_refused
    user.press(pupil.panel.show_me)
    tour.look("explain")
    assert pupil.run.phase == "explain"
    user.open_drawer("cloud")
    user.workspace.playback.seek(0.5)
    user.press(tour.window.pages.plots.pin)
    user.workspace.operating_point.hold(0.4 * user.snapshot().point.u_v[0])
    show(tour, shaded(6, 6, "tct", placement="magic-square"))
    tour.look("beside a full editor")
    curve = made_up_curves.swept()
    show(tour, user.scenario.replace(measured_curve=curve))
    choose(tour.window.pages.plots.tracker, 2)
    user.wait_until(lambda: user.workspace.operating_point.track)
    tour.look("beside a tracker and a measured curve")
    choose(tour.window.pages.plots.tracker, 0)
    for page in ("compare", "studies"):
        user.press(tour.window.toolbar.buttons[page])
        tour.look(f"beside {page}")
    pupil.begin(lesson, len(lesson.steps) - 1)
    pupil.give(1)
    pupil.be_shown()
    pupil.write("Ωμέγα.")
    user.press(pupil.panel.advance)
    tour.look("finished")
    assert tour.window.screens.built["course"].notice.isVisible()
    assert_no_faults(tour)


def test_printed_pages_and_figures(tour, tmp_path):
    commands, path = tour.window.commands, tmp_path / "page.pdf"

    def read_printed(entry):
        tour.wait()
        tour.do(entry.trigger, path)
        text = "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
        assert len(text) > 200
        tour.note("a PDF", wording_faults(text))
        path.unlink()

    tour.user.workspace.playback.seek(2.0)
    tour.wait()
    tour.window.pages.plots.pin_curve()
    read_printed(commands.exports.report)
    for scenario in (
        shaded(4, 4, "ms", placement="sudoku"),
        example("cells", 1),
        shaded(1, 1, "sp"),
    ):
        show(tour, scenario.replace(notes="Ωμέγα " * 900))
        read_printed(commands.exports.report)
    assert_no_faults(tour)


@both_looks
def test_the_module_dialog(tour):
    def walk(dialog):
        for page in dialog.tabs:
            dialog.show_tab(page)
            tour.look("a tab", dialog)
        dialog.show_tab(dialog.datasheet)
        for key, value in (("cells_in_series", 108), ("i_mpp_a", 99)):
            dialog.datasheet.fields[key].setValue(value)
            tour.look(f"a doubtful {key}", dialog)
        dialog.show_tab(dialog.library)
        dialog.library.search.setText("cs5p-220m")
        tour.look("from the library", dialog)
        for name in ("module-96-cells-3-diodes.PAN", "module-micromorph.PAN"):
            tour.know((FIELD / name).read_text("utf-8"))
            dialog.load_pan(FIELD / name)
            tour.look(name, dialog)
        tour.answers.append(press_first)
        dialog.accept()

    show(tour, example("cells", 1))
    dialogs = tour.do(tour.window.commands.modules.choose_action.trigger, walk)
    assert dialogs[:2] == ["ModuleDialog", "QMessageBox"]
    assert_no_faults(tour)


@both_looks
def test_a_measured_curve(tour, tmp_path):
    path = tmp_path / "καμπύλη.csv"
    tour.know("csv")
    curves = made_up_curves.stepped()[0], made_up_curves.swept(start=0.2, end=0.97, noise=0.01)
    for curve in curves:
        path.write_text(made_up_curves.as_csv(curve), "utf-8")
        answers = lambda dialog: dialog.show_curve.click(), press_first
        dialogs = tour.do(lambda: tour.window.open_file(path), *answers)
        assert dialogs == ["CurveDialog", "QMessageBox"]
    tour.window.pages.plots.pin_curve()
    tour.look("on the plots")
    assert tour.do(tour.window.pages.plots.measured.click) == ["CurveDialog"]
    assert_no_faults(tour)


def scenario_file(**keys):
    array = {"rows": 2, "columns": 2}
    return json.dumps({"format": "pvstudio-scenario", "version": 1, "array": array} | keys)


BAD_FILES = {
    "1.json": "",
    "2.json": '{"format": 1,}',
    "3.json": scenario_file(array={"rows": 0, "columns": "χ"}),
    "4.json": scenario_file(irradiance_w_m2=[[1, 2, 3]]),
    "5.json": scenario_file(array={"rows": 2, "columns": 2, "wiring": "tcx"}),
    "6.json": scenario_file(version=99),
    "7.json": scenario_file(aray=1, notes=[]),
    "8.pvlesson": '{"format": "pvstudio-lesson", "version": 1, "title": "Ω", "steps": []}',
    "9.csv": "100,200\n300,χ\n",
    "10.csv": "0.2,0.5\n1,1\n",
    "11.csv": "1,000\n2,000\n",
    "12.csv": "time,ghi\n" + "".join(f"2024-05-01 12:00:{s:02},{800 + s}\n" for s in range(40)),
    "13.csv": "Voltage (V),Current (A)\n1,2\n",
    "14.xlsx": "Ω",
    "15.csv": "sensor,x_east_m,y_north_m\nα,0,0\nβ,30,0\nγ,0,25\n",
    "16.pan": "Ω",
}


def test_bad_files_and_mishaps(tour, tmp_path):
    tour.know("tct sp bl hc ms series parallel custom")  # Values that a file may have.
    for name, text in BAD_FILES.items():
        path = tmp_path / name
        path.write_text(text, "utf-8")
        tour.know(name, text)
        assert tour.do(lambda path=path: tour.window.open_file(path)), name
    assert tour.do(lambda: tour.window.open_file(tmp_path / "Ω.json"))
    assert tour.do(lambda: tour.window.commands.files.save_to(tmp_path / "Ω" / "Ω.json"))
    legacy = FIELD / "scenario-shift-jis.json"
    tour.know(legacy.name, legacy.read_text("latin-1"))
    tour.do(lambda: tour.window.open_file(legacy))
    with started(EDIT_AND_WAIT) as other_copy:
        kill(other_copy)
    tour.know("A shaded corner")  # That copy was English, and the work is now the user's own.
    assert tour.do(tour.window.commands.files.offer_recovery) == ["QMessageBox"]
    ErrorReporter(tour.window)(ValueError, ValueError(), None)
    tour.user.wait_until(lambda: tour.do(QApplication.processEvents))
    assert_no_faults(tour)


def test_questions_about_tables(tour, tmp_path):
    maps, path = tour.window.commands.maps, tmp_path / "Ω.xlsx"
    tour.know(path.name)
    book = openpyxl.Workbook()
    book.active.title = "α"
    for sheet in (book.active, book.create_sheet("β")):
        for _ in range(6):
            sheet.append([0.5, 1, 1] * 3)  # A module's cells, on their side.
    book.save(path)
    assert tour.do(maps.cells_action.trigger) == ["QMessageBox"]
    tour.user.click((0, 0))
    answers = QDialog.accept, press_first, QDialog.accept
    dialogs = tour.do(lambda: tour.window.open_file(path), *answers)
    assert dialogs == ["QDialog", "QMessageBox", "QDialog", "QMessageBox"]
    assert_no_faults(tour)


def test_the_panels_shrink_again_with_the_letters(tour):
    pages, looks = tour.window.pages, tour.window.commands.view.looks
    tour.user.open_drawer("cloud")
    parts = pages.side, pages.cloud, pages.plots.readout, pages.canvas.view
    sizes = []
    for look in ("light", "projector", "light"):
        looks[look].trigger()
        tour.wait()
        sizes.append([each.size() for each in parts])
    assert sizes[0] == sizes[2] != sizes[1]
