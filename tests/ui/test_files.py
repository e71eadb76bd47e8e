import pytest
from PySide6.QtCore import QMimeData, QPointF, QUrl
from PySide6.QtGui import QFileOpenEvent

import pvstudio
from tests.ui.user import CTRL, Key
from ui.app.application import FileOpener
from ui.features.documents.examples import example_groups, example_paths


def edit(user):
    assert user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    assert user.window.isWindowModified()


def test_save_asks_for_a_name_once_and_the_file_opens_again(user, tmp_path):
    edit(user)
    user.will_answer(tmp_path / "lab")
    user.key(Key.Key_S, CTRL)
    saved = user.scenario
    path = tmp_path / "lab.pvstudio"
    assert (pvstudio.load(path), user.window.isWindowModified()) == (saved, False)

    user.window.commands.files.new_action.trigger()
    assert user.scenario != saved
    user.will_answer(path)
    user.press(user.window.toolbar.buttons["open"])
    assert user.scenario == saved
    user.assert_plots_are_fresh()


def test_a_bad_file_is_explained_and_the_document_stays_as_it_was(user, tmp_path):
    edit(user)
    before = user.scenario
    path = tmp_path / "bad.json"
    path.write_text('{"format": "pvstudio-scenario", "version": 1, "array": {"rows": 0}}')
    user.window.commands.files.open(path)
    assert "bad.json: array.rows: must be at least 1" in user.message()
    assert (user.scenario, user.undo_steps) == (before, 1)


def test_a_failed_save_keeps_the_work_open_and_unsaved(user, tmp_path):
    edit(user)
    assert not user.window.commands.files.save_to(tmp_path / "absent" / "lab.json")
    assert "no such file or folder" in user.message()
    assert user.window.isWindowModified()


@pytest.mark.parametrize(("answer", "closes"), [("Cancel", False), ("Don’t Save", True)])
def test_closing_asks_about_unsaved_work(user, answer, closes):
    edit(user)
    user.will_answer(answer)
    assert user.window.close() == closes


def test_closing_can_save_first(user, tmp_path):
    edit(user)
    user.will_answer("Save", tmp_path / "last.json")
    assert user.window.close()
    assert pvstudio.load(tmp_path / "last.json").irradiance_w_m2[0][0] == 0


def test_a_file_dropped_on_the_window_opens(user):
    path, data = example_paths("reddy")[0], QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    assert user.drag(user.window, data, QPointF(20, 300))
    user.wait_until(lambda: user.scenario == pvstudio.load(path), 10)
    assert user.workspace.document.path == path


def test_every_example_opens_from_the_menu_as_a_copy(user):
    opened = []
    for group in user.window.commands.files.examples_menu.actions():
        group.menu().aboutToShow.emit()
        for entry in group.menu().actions():
            entry.trigger()
            assert (user.scenario.name, user.workspace.document.path) == (entry.text(), None)
            user.assert_plots_are_fresh()
            opened.append(entry.text())
    assert len(opened) == sum(len(example_paths(group)) for group in example_groups()) > 15


def test_a_file_that_macos_hands_over_opens_once_the_window_exists(qapp, user):
    path, opener = example_paths("reddy")[1], FileOpener(qapp)
    qapp.sendEvent(qapp, QFileOpenEvent(str(path)))
    opener.deliver_to(user.window)
    user.wait_until(lambda: user.workspace.document.path == path, 10)
    qapp.sendEvent(qapp, QFileOpenEvent(str(example_paths("soni")[0])))
    user.wait_until(lambda: user.scenario.name.startswith("Soni"), 10)
    qapp.removeEventFilter(opener)
    assert user.snapshot().solution.p_mpp_w == pytest.approx(1729.67, rel=1e-4)
