"""Tables that are dropped, imported or pasted: doubts, sheets, and the light on cells."""

import json

import numpy as np
from PySide6.QtWidgets import QApplication, QListWidget, QMessageBox, QTableWidget

import pvstudio
from pvstudio.files.encoding import code_pages
from tests.files.test_workbooks import workbook
from tests.ui.painted_text import cut_numbers
from tests.ui.user import CTRL, Key
from ui.features.measured.dialog import CurveDialog
from ui.features.studies.log_settings import SAMPLE_LOG

LIGHT = np.full((9, 6), 800)
LIGHT[8, 0] = 200
SHADE = np.zeros((9, 6))
SHADE[8, 0] = 0.75


def text_of(values):
    return "\n".join("\t".join(f"{value:g}" for value in row) for row in values)


def written(path, text):
    path.write_text(text, "utf-8")
    return path


def shades(user):
    return {(s.row, s.column): np.array(s.shade).tolist() for s in user.scenario.cell_shade}


def picking(text):
    def pick(dialog):
        choices = dialog.findChild(QListWidget)
        texts = [choices.item(row).text() for row in range(choices.count())]
        choices.setCurrentRow(texts.index(text) if text in texts else -1)
        dialog.done(text in texts)

    return pick


def test_grades_are_shown_and_replace_nothing_unasked(user, tmp_path):
    path, seen = written(tmp_path / "class.csv", "name,grade\nAnna,2\nBen,3\n"), []

    def look(box):
        table = box.findChild(QTableWidget)
        seen.extend([box.text(), table.item(2, 0).text(), cut_numbers(box)[1]])
        box.defaultButton().click()

    user.start_with()
    user.will_answer(look)
    user.window.open_file(path)
    assert "2 × 1 modules from 2 to 3 W/m²" in seen[0]
    assert (seen[1:], user.undo_steps) == (["Ben", []], 0)
    user.will_answer("Use it as light")
    user.window.open_file(path)
    assert (user.light.tolist(), user.undo_steps) == ([[2], [3]], 1)


def test_a_log_goes_to_its_own_page(user):
    user.will_answer("Open it as a log")
    user.window.open_file(SAMPLE_LOG)
    panel = user.window.pages.studies.panels["log"]
    assert (panel.isVisible(), panel.settings.path, user.undo_steps) == (True, SAMPLE_LOG, 0)


def test_a_curve_opens_as_one_and_a_scenario_that_holds_it_as_a_scenario(user, tmp_path):
    u_v, i_a = [0, 5, 11, 16, 22, 27, 33, 38], [9.1, 9.1, 9.1, 9.1, 9.09, 9.03, 8.33, 0]
    points, opened = text_of(zip(u_v, i_a, strict=True)), []

    def close(dialog):
        opened.append(type(dialog))
        dialog.reject()

    user.will_answer(close, "Open it as a curve", close)
    user.window.open_file(written(tmp_path / "a.ivc", f"Voltage (V)\tCurrent (A)\n{points}"))
    user.window.open_file(written(tmp_path / "untitled.txt", points))
    assert (opened, user.undo_steps) == ([CurveDialog, CurveDialog], 0)
    scenario = user.scenario.replace(measured_curve={"u_v": u_v, "i_a": i_a})
    pvstudio.save(scenario, tmp_path / "a.json")
    user.window.open_file(tmp_path / "a.json")
    assert user.scenario == scenario


def test_dim_light_is_pasted_on_a_selection_without_a_question(user):
    user.start_with(2, 2)
    user.click((1, 0))
    QApplication.clipboard().setText("40\t30")
    user.key(Key.Key_V, CTRL)
    assert user.light.tolist() == [[1000, 1000], [40, 30]]


def test_the_sheet_is_picked_from_a_list(user, tmp_path):
    path = workbook(tmp_path / "b.xlsx", {"East": [[900, 300]], "R&D <b>": [[800, 250]]})
    user.will_answer(picking("R&D <b>"))
    user.window.open_file(path)
    assert user.light.tolist() == [[800, 250]]


def test_cell_light_is_imported_for_the_selected_module_as_one_step(user, tmp_path):
    user.start_with(2, 2)
    user.window.commands.maps.cells_action.trigger()
    assert "No module is selected" in user.message()
    user.click((1, 0))
    user.will_answer(written(tmp_path / "cells.txt", text_of(LIGHT)))
    user.window.commands.maps.cells_action.trigger()
    assert (user.light.tolist(), user.undo_steps) == ([[1000, 1000], [800, 1000]], 1)
    assert shades(user) == {(2, 1): SHADE.tolist()}
    user.assert_plots_are_fresh()
    user.key(Key.Key_Z, CTRL)
    assert (user.light.min(), shades(user)) == (1000, {})


def test_a_wrong_size_names_both_sizes(user, tmp_path):
    user.start_with(1, 1)
    user.will_answer(written(tmp_path / "cells.txt", text_of(LIGHT[:8])))
    user.window.commands.maps.cells_action.trigger()
    assert "8 × 6 values, but the module has 9 × 6 cells" in user.message()
    assert user.undo_steps == 0


def test_pasted_shade_on_its_side_is_turned_clockwise(user):
    on_its_side = np.zeros((6, 9))
    on_its_side[5, 8] = 0.75
    user.start_with(1, 1, irradiance_w_m2=700)
    QApplication.clipboard().setText(text_of(on_its_side))
    user.will_answer("On one cell", picking("Shade: 0 is clear and 1 is black"))
    user.key(Key.Key_V, CTRL)
    assert "turned by 90°" in user.message()
    assert (user.light.tolist(), shades(user)) == ([[700]], {(1, 1): SHADE.tolist()})


def test_a_table_of_that_size_can_still_be_a_map(user, tmp_path):
    user.start_with(1, 1)
    user.will_answer("On one module")
    user.window.open_file(written(tmp_path / "map.txt", text_of(LIGHT)))
    assert (user.light.tolist(), shades(user)) == (LIGHT.tolist(), {})


def test_guessed_letters_are_told(user, tmp_path, monkeypatch):
    monkeypatch.setattr(code_pages, "system_code_page", lambda: "cp1252")
    data = {"format": "pvstudio-scenario", "version": 1, "array": {"rows": 1, "columns": 1}}
    path = tmp_path / "a.json"
    path.write_text(json.dumps(data | {"name": "기온"}, ensure_ascii=False), "cp949")
    user.window.open_file(path)
    user.wait_until(lambda: user.window.findChildren(QMessageBox))
    assert '"기온" was read' in user.message()
