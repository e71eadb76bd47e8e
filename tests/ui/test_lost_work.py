"""No way through the window drops work without asking, or calls it saved when it is not."""

import threading

import pytest
from PySide6.QtCore import QTimer

import pvstudio
from pvstudio.files.recovery_file import read_recovery
from tests.ui.pupil import VERSION_1, Pupil
from ui.features.documents.examples import example_paths
from ui.features.light_maps import commands as maps
from ui.shared.dialogs import saving

LESSON = VERSION_1[6]


def rewire(user, wiring):
    user.press(user.window.toolbar.buttons[wiring])


def begin_lesson(user):
    pupil = Pupil(user)
    pupil.begin(LESSON)
    pupil.give(1)
    return pupil


def next_step(user):
    pupil = Pupil(user, name="")
    if pupil.run.phase == "task":
        pupil.advance()
    assert pupil.run.phase == "explain"
    user.press(pupil.panel.advance)


WAYS_OUT_OF_A_DOCUMENT = {
    "close": lambda user: user.window.close(),
    "new": lambda user: user.window.commands.files.new_action.trigger(),
    "open": lambda user: user.window.open_file(example_paths("reddy")[0]),
}
WAYS_OUT_OF_A_STEP = WAYS_OUT_OF_A_DOCUMENT | {
    "leave": lambda user: user.press(user.window.pages.lesson.leave),
    "leave by the menu": lambda user: user.window.commands.lessons.leave_action.trigger(),
    "start over": lambda user: user.press(user.window.pages.lesson.reset),
    "next step": next_step,
    "another lesson": lambda user: user.window.commands.lessons.begin(VERSION_1[0]),
}


@pytest.mark.parametrize("way", WAYS_OUT_OF_A_STEP)
def test_edits_to_a_file_saved_in_a_lesson_are_asked_about(user, tmp_path, way):
    begin_lesson(user)
    assert user.window.commands.files.save_to(tmp_path / "lab.pvstudio")
    rewire(user, "tct")
    assert user.window.isWindowModified()

    user.will_answer("Cancel")
    WAYS_OUT_OF_A_STEP[way](user)
    assert user.window.isVisible()
    assert (user.workspace.lesson.lesson, user.workspace.lesson.index) == (LESSON, 0)
    assert user.scenario.array.wiring == "tct"

    user.will_answer("Save")
    WAYS_OUT_OF_A_STEP[way](user)
    assert pvstudio.load(tmp_path / "lab.pvstudio").array.wiring == "tct"
    assert not user.window.isVisible() or user.workspace.document.path != tmp_path / "lab.pvstudio"


@pytest.mark.parametrize("way", ["new", "open"])
def test_another_document_ends_the_lesson_and_the_work_before_it(user, way):
    rewire(user, "hc")
    begin_lesson(user)
    user.will_answer("Don’t Save")
    WAYS_OUT_OF_A_DOCUMENT[way](user)
    assert not user.window.pages.lesson.isVisible()
    assert [work.is_unsaved for work in user.workspace.document.open_scenarios] == [False]


def test_a_lessons_array_is_scratch_until_the_student_writes_on_it(user, tmp_path):
    pupil = begin_lesson(user)
    rewire(user, "bl")
    assert not user.window.isWindowModified()
    user.workspace.document.commit(user.scenario.replace(notes="My own words"), "")
    assert user.window.isWindowModified()
    pupil.be_shown()
    user.will_answer("Save", tmp_path / "notes.pvstudio")
    user.press(user.window.pages.lesson.leave)
    assert pvstudio.load(tmp_path / "notes.pvstudio").notes == "My own words"


def test_work_from_before_a_lesson_and_from_inside_it_are_both_kept(
    user, tmp_path, private_data_folder
):
    rewire(user, "hc")
    begin_lesson(user)
    assert user.window.commands.files.save_to(tmp_path / "lab.pvstudio")
    rewire(user, "bl")
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    kept = map(read_recovery, private_data_folder.glob("recovery/*.json"))
    assert {each.array.wiring: path for each, path in kept} == {
        "hc": None,
        "bl": tmp_path / "lab.pvstudio",
    }
    user.will_answer("Save", "Save", tmp_path / "mine.pvstudio")
    assert user.window.close()
    assert pvstudio.load(tmp_path / "lab.pvstudio").array.wiring == "bl"
    assert pvstudio.load(tmp_path / "mine.pvstudio").array.wiring == "hc"
    assert not list(private_data_folder.glob("recovery/*.json"))


@pytest.mark.parametrize("way", WAYS_OUT_OF_A_DOCUMENT)
@pytest.mark.parametrize("ending", ["cancelled", "failed"])
def test_a_save_that_does_not_happen_leaves_the_lesson_as_it_was(user, tmp_path, way, ending):
    (tmp_path / "stick").mkdir()
    if ending == "failed":
        assert user.window.commands.files.save_to(tmp_path / "stick" / "mine.pvstudio")
    (tmp_path / "stick").rename(tmp_path / "pulled out")
    rewire(user, "hc")
    begin_lesson(user)
    rewire(user, "bl")
    user.will_answer("Save", *[lambda dialog: dialog.reject()] * (ending == "cancelled"))
    WAYS_OUT_OF_A_DOCUMENT[way](user)
    if ending == "failed":
        assert "could not be saved" in user.message()
    assert (user.workspace.lesson.lesson, user.workspace.lesson.step_work.guess) == (LESSON, 1)
    assert user.scenario.array.wiring == "bl"
    user.press(user.window.pages.lesson.leave)
    assert (user.scenario.array.wiring, user.window.isWindowModified()) == ("hc", True)


@pytest.fixture
def meanwhile(user, monkeypatch):
    """Makes one call of a function wait until something has happened in the window."""

    def arrange(module, name, begin):
        real, has_happened = getattr(module, name), threading.Event()

        def slow(*arguments):
            monkeypatch.setattr(module, name, real)
            user.workspace.document.committed_changed.connect(has_happened.set)
            QTimer.singleShot(0, user.window, begin)
            assert has_happened.wait(120)
            return real(*arguments)

        monkeypatch.setattr(module, name, slow)

    return arrange


def test_an_arrangement_found_during_a_slow_save_is_not_called_saved(
    user, tmp_path, meanwhile, private_data_folder
):
    meanwhile(saving, "save", user.workspace.arranger.toggle)
    assert user.window.commands.files.save_to(tmp_path / "mine.pvstudio")
    assert pvstudio.load(tmp_path / "mine.pvstudio").array.placement is None
    assert user.scenario.array.placement is not None
    assert user.window.isWindowModified()
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    (kept,) = private_data_folder.glob("recovery/*.json")
    assert read_recovery(kept) == (user.scenario, tmp_path / "mine.pvstudio")


def test_closing_asks_again_about_an_edit_that_lands_during_its_save(user, tmp_path, meanwhile):
    rewire(user, "tct")
    meanwhile(saving, "save", user.workspace.arranger.toggle)
    user.will_answer("Save", tmp_path / "mine.pvstudio", "Save")
    assert user.window.close()
    assert pvstudio.load(tmp_path / "mine.pvstudio").array.placement is not None


def test_a_file_opened_during_a_slow_save_keeps_its_own_name(user, tmp_path, meanwhile):
    other = example_paths("reddy")[0]
    meanwhile(saving, "save", lambda: user.window.open_file(other))
    assert user.window.commands.files.save_to(tmp_path / "mine.pvstudio")
    assert user.workspace.document.path == other


def test_a_slow_import_keeps_an_edit_that_lands_meanwhile(user, tmp_path, meanwhile):
    (tmp_path / "roof.csv").write_text("500,500,500,500,500,500\n" * 6)
    meanwhile(maps, "map_in", user.workspace.arranger.toggle)
    user.window.open_file(tmp_path / "roof.csv")
    assert user.scenario.irradiance_w_m2 == 500
    assert user.scenario.array.placement is not None
