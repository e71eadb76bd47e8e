"""Whatever else lies in a class's folder is named, and the hand-ins open."""

import os
import sys
import threading
from pathlib import Path

import pytest

from pvstudio import InputError, SolveError
from pvstudio.api import marking
from pvstudio.api.marking import mark_class
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.files.class_folder import list_class_folder
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.work import Work
from tests.made_up_class import write_class
from tests.small_lab import LAB, hand_in

LARGEST = {"array": {"rows": 100, "columns": 100, "wiring": "bl"}}
ENDLESS = {"scenario": LARGEST, "ask": {"question": "?", "quantity": "after.population_loss_pct"}}


def write_endless(path):
    """It would take hours to mark."""
    lessons = [{"lesson": {"title": "Endless", "steps": [ENDLESS]}, "steps": [{}]}]
    write_work(Work(student="Student 1", lessons=lessons), path)


def named(results):
    return [problem.partition(": ")[0] for problem in results.problems]


def test_bad_files_are_named_and_the_rest_open(folder):
    made, calls = write_class(folder, [LAB], 30, faulty=True), []
    results = mark_class(folder, progress=lambda *call: calls.append(call))
    assert named(results) == sorted(made.refused)
    assert {each.file: each.name for each in results.students} == {
        name: work.student for name, work in made.works.items()
    }
    assert {each.file for each in results.students if each.is_edited} == {*made.edited}
    assert calls == [(done, 36) for done in range(37)]  # Six bad files look like hand-ins.
    marks = [mark for each in results.students for mark in each.marks[LAB]]
    assert {mark.task for mark in marks} == {"right", "later", "shown", "wrong"}


def test_hand_ins_are_found_as_platforms_and_mail_leave_them(folder):
    names = ["one/deep/a.pvwork", "two/a.pvwork", "B.PVWORK", "c.pvwork.txt", ".dot.pvwork"]
    for number, name in enumerate(names):
        hand_in(folder / name, f"Student {number}")
    (folder / "__MACOSX").mkdir()
    for name in ("two/a.pdf", "._a.pvwork", ".DS_Store", "Thumbs.db", "__MACOSX/a", "lone.pdf"):
        (folder / name).write_bytes(b"\0")
    results = mark_class(folder)
    assert [Path(each.file).as_posix() for each in results.students] == names
    assert named(results) == ["lone.pdf"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such files")
def test_links_pipes_and_odd_names(folder):
    hand_in(folder / os.fsdecode(b"\xff\x1b[2J.pvwork"))
    os.mkfifo(folder / "pipe.pvwork")
    (folder / "gone.pvwork").symlink_to("nowhere")
    (folder / "ring").symlink_to(folder)
    results = mark_class(folder)
    assert [each.file for each in results.students] == [r"\udcff\x1b[2J.pvwork"]
    assert results.problems == [
        "gone.pvwork: there is no such file or folder",
        "pipe.pvwork: this is a link or a device, and was not opened",
        "ring: this is a link or a device, and was not opened",
    ]


def test_a_damaged_lesson_in_the_folder_is_named(tmp_path):
    hand_in(tmp_path / "a.pvwork")
    (tmp_path / "lab.pvlesson").write_text("{")
    results = mark_class(tmp_path)
    assert (named(results), len(results.students)) == (["lab.pvlesson"], 1)


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no such file or folder"), ("lab.pvlesson", "this is a file")]
)
def test_what_is_no_folder_is_refused(folder, name, cause):
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        mark_class(folder / name)


@pytest.mark.parametrize(
    ("extension", "limit", "cause"),
    [("pvwork", 2000, "more than 2,000 hand-ins"), ("pvlesson", 10_000, "more than 10,000 files")],
)
def test_the_number_of_files(tmp_path, extension, limit, cause):
    for number in range(limit):
        (tmp_path / f"{number}.{extension}").touch()
    found = list_class_folder(tmp_path)
    assert len(found.hand_ins + found.lessons) == limit
    (tmp_path / f"more.{extension}").touch()
    with pytest.raises(InputError, match=cause):
        mark_class(tmp_path)


def test_a_hand_in_that_takes_too_long_is_stopped_and_the_next_is_marked(folder, monkeypatch):
    def allow(done, _):
        monkeypatch.setattr(marking, "MAX_MARKING_S", 600 if done else 0.1)

    write_endless(folder / "a.pvwork")
    hand_in(folder / "b.pvwork")
    results = mark_class(folder, progress=allow)
    assert results.problems == ["a.pvwork: marking it took more than 0.1 s, and was stopped"]
    assert results.students[0].tally([LAB]).steps_finished == 3


def test_cancel_stops_before_the_next_hand_in(folder):
    def note(done, _):
        seen.append(done)
        if done == 1:
            cancel.request()

    write_class(folder, [LAB], 3)
    cancel, seen = Cancel(), []
    with pytest.raises(CancelledError):
        mark_class(folder, progress=note, cancel=cancel)
    assert seen == [0, 1]


def test_cancel_reaches_the_solver_and_leaves_no_thread(folder):
    def cancelling(lesson):
        cancel.request()
        return lesson

    write_endless(folder / "a.pvwork")
    cancel, threads = Cancel(), set(threading.enumerate())
    with pytest.raises(CancelledError):
        mark_class(folder, cancel=cancel, worded=cancelling)
    assert set(threading.enumerate()) <= threads


def marked_with_fault(folder, monkeypatch, error):
    """The fault strikes the first of two students."""

    def failing(work, student, *rest, real=marking.mark_lesson):
        if student == "Student 1":
            raise error
        return real(work, student, *rest)

    for number in (1, 2):
        hand_in(folder / f"{number}.pvwork", f"Student {number}")
    monkeypatch.setattr(marking, "mark_lesson", failing)
    return mark_class(folder)


@pytest.mark.parametrize("error", [ZeroDivisionError, MemoryError, ValueError, AssertionError])
def test_an_unforeseen_fault_costs_only_its_hand_in(folder, monkeypatch, error):
    results = marked_with_fault(folder, monkeypatch, error)
    assert named(results) == ["1.pvwork"]
    assert error.__name__ in results.problems[0]
    assert [each.name for each in results.students] == ["Student 2"]


def test_a_lesson_that_does_not_solve_is_noted(folder, monkeypatch):
    first, second = marked_with_fault(folder, monkeypatch, SolveError("no answer")).students
    assert (first.marks, first.notes) == ({}, ("“Small lab” could not be marked: no answer",))
    assert len(second.marks[LAB]) == 3
