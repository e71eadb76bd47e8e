"""Several students keep their work on one computer."""

import os

import pytest

from pvstudio import InputError
from pvstudio.files.students import new_path, remove_student, save_work, saved_work, student_names
from pvstudio.model.lessons.work import LessonWork
from tests.made_up_class import edit_hand_in
from tests.small_lab import LAB, right_work

WORK = right_work().lessons[0]


def saved(name, work=WORK, *, is_edited=False):
    save_work(name, work, path := new_path(name, work), is_edited=is_edited)
    return path


def test_nobody_has_work_at_first(private_data_folder):
    remove_student("Student 1")
    assert (student_names(), saved_work("Student 1")) == ([], ([], []))
    assert list(private_data_folder.iterdir()) == []


def test_each_student_finds_their_own_work_oldest_first():
    other = LessonWork(lesson=LAB.replace(title="Other"))
    paths = [saved("student 2"), saved("student 2", other, is_edited=True)]
    saved("Student 3")
    saved("Student 1")
    assert student_names() == ["Student 1", "student 2", "Student 3"]
    for order in (1, -1):
        os.utime(paths[0], (100, 100))
        os.utime(paths[1], (100 + order * 10,) * 2)
        found, faults = saved_work("student 2")
        held = [(path, each.work.lessons, each.is_edited) for path, each in found[::order]]
        assert (held, faults) == ([(paths[0], (WORK,), False), (paths[1], (other,), True)], [])


def test_capitals_and_spaces_make_no_other_student():
    paths = {saved("Élève 1"), saved(" E\u0301LÈVE  1")}
    assert len(student_names()) == 1
    assert {path for path, _ in saved_work("élève 1")[0]} == paths


@pytest.mark.parametrize("name", ["../../up", "CON", "a/b\\c:*?", ".", "学生 1", "x" * 60, "☀️"])
def test_any_name_stays_inside_the_folder(private_data_folder, name):
    assert saved(name).resolve().parents[1] == private_data_folder.resolve() / "students"
    assert student_names() == [name]


def test_no_name_saves_nothing(private_data_folder):
    with pytest.raises(InputError, match="this must be a name"):
        saved(" \u200b")
    assert list(private_data_folder.iterdir()) == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b'{"format": "pvstudio-work", "version": 99}', "newer PV Studio"), (b"{", "ends too early")],
)
def test_a_file_that_cannot_be_read_is_named_and_left_alone(content, cause):
    bad = saved("Student 1")
    bad.write_bytes(content)
    good = saved("Student 1")
    found, (fault,) = saved_work("Student 1")
    assert [path for path, _ in found] == [good]
    assert fault.startswith(str(bad))
    assert cause in fault
    assert (bad.read_bytes(), student_names()) == (content, ["Student 1"])


def test_only_names_that_lead_to_work_are_listed():
    renamed = saved("Student 1")
    edit_hand_in(renamed, lambda data: data.update(student="Student 2"))
    os.utime(renamed, (100, 100))
    saved("Student 1")
    assert student_names() == ["Student 1"]


def test_removing_a_student_leaves_nothing_of_theirs_and_all_of_the_others():
    folder, kept = saved("Student 1").parent, saved("Student 2")
    (folder / ".pvstudio-draft.tmp").write_text("Student 1")
    (folder / "damaged.pvwork").write_text("Student 1")
    remove_student("STUDENT 1")
    assert (folder.exists(), kept.exists(), student_names()) == (False, True, ["Student 2"])


def test_a_folder_that_cannot_be_made_is_named(private_data_folder):
    (private_data_folder / "students").touch()
    with pytest.raises(InputError, match="students"):
        saved("Student 1")
