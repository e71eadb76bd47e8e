"""Verdicts are solved from the work, whatever the file claims."""

import pytest

from pvstudio.api.marking import mark_class
from pvstudio.files.course import labs
from pvstudio.files.lesson_file import write_lesson
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.work import LessonWork, Work
from tests.made_up_class import edit_hand_in, perfect_work
from tests.small_lab import LAB, PAIR, SHADE_STEP, hand_in, readings

EDITED = "The file was changed outside PV Studio."
EASIER = LAB.replace(
    steps=[SHADE_STEP | {"predict": SHADE_STEP["predict"] | {"right": 1}}, *LAB.steps[1:]]
)


def only_student(folder, *arguments, **keys):
    results = mark_class(folder, *arguments, **keys)
    assert results.problems == []
    (student,) = results.students
    return student


def edited_mark(folder, index, change):
    path = hand_in(folder / "a.pvwork")
    edit_hand_in(path, lambda data: change(data["lessons"][0]["steps"][index]))
    student = only_student(folder)
    assert (student.is_edited, student.notes) == (True, (EDITED,))
    return student.mark(LAB, index)


def test_right_work_is_right(folder):
    hand_in(folder / "a.pvwork")
    student = only_student(folder)
    assert (student.name, student.file) == ("Student 7", "a.pvwork")
    assert (student.is_edited, student.notes) == (False, ())
    assert [(mark.guess, mark.task, mark.answer) for mark in student.marks[LAB]] == [
        ("right", "right", "right"),
        ("none", "right", "none"),
        ("none", "right", "none"),
    ]
    assert 460 < student.mark(LAB, 2).best_score < 3.6 * 190
    assert student.tally([LAB]) == (3, 3, 1, 1, 3, 3, 1, 1, 4, 0)


# The tallies: steps finished, guesses right, tasks done, answers right, attempts and Show me.
@pytest.mark.parametrize(
    ("work", "verdicts", "tally"),
    [
        ({"guess": 1}, "wrong right right", (3, 0, 3, 1, 4, 0)),
        ({"guess": None}, "none right right", (2, 0, 3, 1, 4, 0)),
        ({"attempts": 3}, "right later right", (3, 1, 3, 1, 6, 0)),
        ({"checked": {"scenario": PAIR}}, "right wrong right", (2, 1, 2, 1, 4, 0)),
        ({"checked": None}, "right none right", (2, 1, 2, 1, 4, 0)),
        ({"task_was_shown": True}, "right shown right", (3, 1, 2, 1, 4, 1)),
        ({"answers": [3, 12.5]}, "right right later", (3, 1, 3, 1, 5, 0)),
        ({"answers": [13]}, "right right wrong", (2, 1, 3, 0, 4, 0)),
        ({"answer_was_shown": True}, "right right shown", (3, 1, 3, 0, 4, 1)),
        ({"words_were_sent": False}, "right right right", (2, 1, 3, 1, 4, 0)),
        ({"is_finished": False}, "right right right", (3, 1, 3, 1, 4, 0)),
    ],
)
def test_a_step_counts_by_its_work_and_not_by_is_finished(folder, work, verdicts, tally):
    hand_in(folder / "a.pvwork", **work)
    student = only_student(folder)
    mark, counted = student.mark(LAB, 0), student.tally([LAB])
    assert f"{mark.guess} {mark.task} {mark.answer}" == verdicts
    assert (*counted[0:8:2], counted.attempts, counted.shown) == tally


def test_an_edited_array_is_solved_again(folder):
    mark = edited_mark(folder, 0, lambda step: step["checked"].update(scenario=PAIR))
    assert (mark.task, mark.is_finished) == ("wrong", False)


def test_made_up_readings_do_not_count(folder):
    made_up = readings([(0, 8.02), (30, 7.9), (33.1, 0)])
    mark = edited_mark(folder, 1, lambda step: step["checked"].update(readings=made_up))
    assert (mark.task, mark.refusal.kind) == ("wrong", "readings")


@pytest.mark.parametrize(
    ("change", "kind"),
    [
        ({"array": {"rows": 3, "columns": 2, "wiring": "tct"}}, "budget"),
        ({"irradiance_w_m2": 1000}, "light"),
        ({"temperature_c": -60}, "temperature"),
    ],
)
def test_more_power_by_breaking_a_challenges_rules_has_no_score(folder, change, kind):
    def cheat(step):
        step["checked"]["scenario"].update(change)
        step["best"] = step["checked"]

    mark = edited_mark(folder, 2, cheat)
    assert (mark.task, mark.refusal.kind, mark.best_score) == ("wrong", kind, None)


def test_a_challenge_without_its_tie_falls_short(folder):
    untied = {"rows": 3, "columns": 2}
    mark = edited_mark(folder, 2, lambda step: step["checked"]["scenario"].update(array=untied))
    assert (mark.task, mark.refusal.kind) == ("wrong", "goal")


def test_a_neighbours_work_under_ones_own_name_fails_the_challenge(folder):
    edit_hand_in(hand_in(folder / "a.pvwork"), lambda data: data.update(student="Student 9"))
    student = only_student(folder)
    assert (student.name, student.is_edited) == ("Student 9", True)
    assert student.mark(LAB, 2).refusal.kind == "light"


def test_a_changed_lesson_stands_apart_and_changes_nobody_elses_totals(folder):
    hand_in(folder / "a.pvwork", "Student 1")
    hand_in(folder / "b.pvwork", "Student 2", EASIER, guess=1)
    results = mark_class(folder)
    honest, other = results.students
    names = [each.name(each.lesson.title) for each in results.lessons]
    assert names == ["Small lab", "Small lab (unchecked copy)"]
    assert other.mark(LAB, 0) is None
    assert other.notes == ("“Small lab” was marked by the copy of the lesson in this hand-in.",)
    assert honest.notes == ()
    assert honest.tally([LAB, EASIER])[:2] == (3, 3)


def test_a_lesson_handed_in_beside_the_work_is_not_trusted(folder):
    hand_in(folder / "Student 2" / "b.pvwork", "Student 2", EASIER)
    write_lesson(EASIER, folder / "Student 2" / "lab.pvlesson")
    results = mark_class(folder)
    assert [each.is_trusted for each in results.lessons] == [False]
    (problem,) = results.problems
    assert "lab.pvlesson: a lesson is used only if it lies directly in" in problem


def test_of_unchecked_copies_the_commonest_comes_first(tmp_path):
    for number, lesson in enumerate([EASIER, LAB, LAB]):
        hand_in(tmp_path / f"{number}.pvwork", f"Student {number}", lesson)
    assert [(each.lesson, each.name("Lab")) for each in mark_class(tmp_path).lessons] == [
        (LAB, "Lab (unchecked copy)"),
        (EASIER, "Lab (2) (unchecked copy)"),
    ]


def test_the_course_is_trusted_and_comes_in_its_order(tmp_path):
    lab = labs()[1]
    write_work(perfect_work("Student 1", reversed(lab)), tmp_path / "a.pvwork")
    results = mark_class(tmp_path)
    assert [(each.lesson, each.is_trusted) for each in results.lessons] == [(x, True) for x in lab]
    tally = results.students[0].tally(lab)
    assert tally[0:8:2] == tally[1:8:2]
    assert tally.steps == sum(len(lesson.steps) for lesson in lab)


@pytest.mark.parametrize("lessons", [[], [LessonWork(lesson=LAB)]])
def test_what_was_not_begun_is_still_asked(folder, lessons):
    write_work(Work(student="Student 1", lessons=lessons), folder / "a.pvwork")
    student = only_student(folder)
    assert student.tally([LAB]) == (0, 3, 0, 1, 0, 3, 0, 1, 0, 0)
    assert student.mark(LAB, 0) is None


def test_a_translated_lesson_is_marked_as_its_original(folder):
    def worded(lesson):
        return lesson.replace(steps=[SHADE_STEP | {"reflect": "Warum?"}, *lesson.steps[1:]])

    hand_in(folder / "a.pvwork")
    student = only_student(folder, worded=worded)
    assert student.notes == ()
    assert (student.mark(LAB, 0).texts.reflect, student.mark(LAB, 0).task) == ("Warum?", "right")


def test_namesakes_both_stay(folder):
    for number, name in enumerate(["student 2", "Student 1", "STUDENT 2"]):
        hand_in(folder / f"{number}.pvwork", name)
    note = ("Another hand-in has the same name.",)
    found = [(each.name, each.notes) for each in mark_class(folder).students]
    assert found == [("Student 1", ()), ("student 2", note), ("STUDENT 2", note)]
