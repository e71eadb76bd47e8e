"""Work is saved as it goes, under the student's name, and is handed in as one file."""

import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from pvstudio.files.lesson_file import write_lesson
from pvstudio.files.work_file import read_work
from tests.made_up_class import edit_hand_in
from tests.small_lab import LAB, hand_in
from tests.ui.pupil import COURSE, Pupil

DARK = "One dark module"
KILLED = f"""
import os
from tests.ui.pupil import Pupil
from tests.ui.user import User
from ui.app.application import make_application
from ui.app.main_window import MainWindow

app = make_application()
window = MainWindow()
window.show()
pupil = Pupil(User(window), "Student 9")
pupil.begin("{DARK}")
pupil.give(2)
pupil.user.drop_chip(window.pages.side.light_chips[0], (4, 0))
pupil.advance()
pupil.give(7.3)
pupil.view.words.insertPlainText("Half a sent")
pupil.user.wait_until(lambda: not window.workspace.student.is_busy)
os._exit(9)
"""


def giving_name(name):
    def answer(dialog):
        dialog.field.setText(name)
        dialog.accept()

    return answer


def course_page(user):
    user.window.navigation.course.trigger()
    return user.window.screens.built["course"]


def saved_files(folder):
    return sorted(folder.glob("students/*/*"))


def test_a_killed_program_has_saved_even_a_half_written_sentence(open_window):
    root = Path(__file__).parents[2]
    killed = subprocess.run([sys.executable, "-c", KILLED], cwd=root, timeout=300, check=False)
    assert killed.returncode == 9
    user = open_window()

    def pick_the_name(dialog):
        assert dialog.known.count() == 1
        dialog.known.setCurrentRow(0)
        dialog.accept()

    user.will_answer(pick_the_name)
    user.press(course_page(user).tiles[COURSE[DARK]])
    pupil = Pupil(user, name="")
    pupil.wait()
    assert (user.workspace.student.name, pupil.run.phase) == ("Student 9", "reflect")
    assert (pupil.view.words.text, user.light[4, 0]) == ("Half a sent", 0)
    assert pupil.view.parts["predict"].result.text() == "Your guess: About half"


def test_closing_saves_at_once_and_readings_and_the_load_come_back(open_window):
    first = Pupil(open_window())
    first.begin("One module on the bench", 2)
    first.give(1)
    first.user.window.pages.bench.load.dial.setValue(100)
    first.user.press(first.user.window.pages.bench.record)
    first.user.wait_until(lambda: first.user.workspace.readings.rows)
    assert first.user.window.close()
    second = Pupil(open_window())
    second.begin("One module on the bench", 2)
    state = second.user.workspace.stage.state
    assert state.load.resistance_ohm is None
    assert [each.u_v for each in state.readings] == pytest.approx([33.1], rel=1e-4)


def test_a_shared_computer_keeps_each_students_work_and_one_can_remove_theirs(
    user, private_data_folder
):
    pupil, page = Pupil(user, "Student 1"), course_page(user)
    tile = page.tiles[COURSE[DARK]]
    pupil.begin(DARK)
    pupil.finish_step()
    user.press(pupil.panel.leave)
    assert tile.progress.text() == "1 of 2 done"
    user.will_answer(giving_name("../Student 2"))
    user.press(page.sign_in)
    assert tile.progress.text() == "Not started"
    user.press(tile)
    pupil.wait()
    pupil.give(1)
    user.press(pupil.panel.leave)
    user.will_answer(giving_name("student 1"))
    user.press(page.sign_in)
    assert (page.who.text(), len(saved_files(private_data_folder))) == (
        "This is the work of Student 1.",
        2,
    )
    user.press(tile)
    assert pupil.run.index == 1
    user.press(pupil.panel.leave)
    user.will_answer("Remove")
    user.press(page.remove)
    user.wait_until(lambda: not user.workspace.student.is_busy)
    assert [read_work(path).work.student for path in saved_files(private_data_folder)] == [
        "../Student 2"
    ]
    assert (user.workspace.student.name, tile.progress.text()) == ("", "")


def test_no_lesson_begins_without_a_name(user):
    user.will_answer(lambda dialog: dialog.reject())
    user.press(course_page(user).tiles[COURSE[DARK]])
    assert (user.workspace.lesson.lesson, user.window.screens.current) == (None, "course")


def test_a_lesson_can_be_started_again(user):
    pupil = Pupil(user)
    pupil.begin(DARK)
    pupil.finish_step()
    user.will_answer("Start Again")
    user.window.commands.lessons.again.trigger()
    pupil.wait()
    assert (pupil.run.phase, user.light.min()) == ("predict", 1000)


def test_the_hand_in_holds_what_the_student_did(user, tmp_path):
    pupil = Pupil(user)
    pupil.begin(DARK)
    pupil.give(3)
    pupil.advance()
    user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    pupil.advance()
    pupil.be_shown()
    pupil.write("=1+1 <b>words</b>")
    user.will_answer(tmp_path / "mine.pvwork", "Done")
    user.window.commands.student.hand_in.trigger()
    work, is_edited = read_work(tmp_path / "mine.pvwork")
    (step,) = work.lessons[0].steps
    assert (work.student, is_edited, step.guess, step.attempts) == ("Student 1", False, 3, 2)
    assert (step.task_was_shown, step.answer_was_shown) == (False, True)
    assert (step.words, step.checked.scenario.irradiance_grid()[0, 0]) == ("=1+1 <b>words</b>", 0)


def test_a_hand_in_takes_the_work_to_another_computer_and_an_edit_stays_marked(user, tmp_path):
    path = tmp_path / "mine.pvwork"
    hand_in(path)
    edit_hand_in(path, lambda data: data["lessons"][0]["steps"][0].update(attempts=7))
    user.will_answer("Go On with My Work")
    user.window.open_file(path)
    QApplication.processEvents()
    assert user.window.screens.built["course"].tiles[LAB].isVisible()
    user.will_answer(tmp_path / "again.pvwork", "Done")
    user.window.commands.student.hand_in.trigger()
    work, is_edited = read_work(tmp_path / "again.pvwork")
    assert (work, is_edited) == (read_work(path).work, True)


def test_a_damaged_file_is_named_and_left_alone(user, private_data_folder):
    pupil = Pupil(user)
    pupil.begin(DARK)
    pupil.give(1)
    user.press(pupil.panel.leave)
    user.workspace.student.sign_out()
    (path,) = saved_files(private_data_folder)
    path.write_text("{broken")
    seen = []
    user.will_answer(giving_name("Student 1"), lambda box: (seen.append(box.text()), box.accept()))
    pupil.begin(DARK)
    pupil.give(2)
    user.wait_until(lambda: not user.workspace.student.is_busy)
    assert path.name in seen[0]
    assert (path.read_text(), len(saved_files(private_data_folder))) == ("{broken", 2)


def test_work_that_cannot_be_saved_is_not_dropped_in_silence(user, private_data_folder, tmp_path):
    pupil = Pupil(user)
    (private_data_folder / "students").write_text("not a folder")
    pupil.begin(DARK)
    pupil.give(1)
    user.wait_until(lambda: not user.workspace.student.is_busy)
    assert "hand it in before you stop" in user.message()
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_answer("Hand It In…", tmp_path / "saved.pvwork", "Done")
    assert user.window.close()
    assert read_work(tmp_path / "saved.pvwork").work.lessons[0].steps[0].guess == 1
    (private_data_folder / "students").unlink()


def test_the_start_screen_leads_back_to_the_last_lesson(open_window):
    first = Pupil(open_window())
    first.user.window.navigation.home.trigger()
    assert not first.user.window.screens.built["start"].go_on.isVisible()
    first.begin(DARK)
    first.finish_step()
    assert first.user.window.close()
    user = open_window()
    user.window.navigation.home.trigger()
    user.will_answer(giving_name("Student 1"))
    user.press(user.window.screens.built["start"].go_on)
    assert (user.workspace.lesson.lesson, user.workspace.lesson.index) == (COURSE[DARK], 1)


def test_the_next_student_who_opens_a_lesson_file_is_asked_for_their_name(user, tmp_path):
    pupil = Pupil(user)
    write_lesson(LAB, tmp_path / "lab.pvlesson")
    pupil.begin(LAB)
    pupil.give(1)
    user.will_answer(giving_name("Student 2"))
    user.window.open_file(tmp_path / "lab.pvlesson")
    pupil.wait()
    assert (pupil.run.phase, pupil.panel.who.text()) == ("predict", "· Student 2")
