"""A student's work comes back whole, and a stranger's file has limits."""

import json
import math

import pytest

from pvstudio import InputError
from pvstudio.files.course import labs
from pvstudio.files.work_file import read_work, write_work
from pvstudio.model.lessons.work import LessonWork, StepWork, Work, student_key, tidy_name
from tests.files.samples import document
from tests.made_up_class import ODD_WORDS, edit_hand_in, made_up_work, student_name
from tests.small_lab import LAB, ONE, hand_in, right_work

MB = 2**20
LARGEST = {"array": {"rows": 100, "columns": 100}}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.pvwork"


def of_lessons(*counts, scenario=ONE, work=()):
    """With one lesson of each number of steps."""
    first, other = {"scenario": scenario, "reflect": "?"}, {"reflect": "?"}
    lessons = [
        {"lesson": {"title": f"{n}", "steps": [first, *[other] * (count - 1)]}, "steps": work}
        for n, count in enumerate(counts)
    ]
    return {"student": "Student 1", "lessons": lessons}


def test_work_comes_back_whole(path):
    works = [made_up_work(student_name(number), labs()[1]) for number in range(10, 60, 10)]
    for work in works + [right_work(words=words) for words in (*ODD_WORDS, "\0\u2028\ufeff\x1a")]:
        write_work(work, path)
        assert read_work(path) == (work, False)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_saving_it_again_in_an_editor_is_no_edit(path, encoding):
    text = hand_in(path, words="Wärme").read_text("utf-8")
    text = json.dumps(
        json.loads(text.replace(".0,", ",")), indent=2, sort_keys=True, ensure_ascii=False
    )
    path.write_text(text, encoding, newline="\r\n")
    assert read_work(path) == (right_work(words="Wärme"), False)


@pytest.mark.parametrize(
    "change",
    [
        lambda data: data.pop("checksum"),
        lambda data: data.update(checksum=[1]),
        lambda data: data["lessons"][0]["steps"][0].update(guess=1),
        lambda data: data["lessons"][0]["lesson"].update(title="Other"),
    ],
)
def test_an_edit_shows(path, change):
    edit_hand_in(hand_in(path), change)
    assert read_work(path).is_edited


def test_edited_work_stays_marked_when_it_is_saved_again(path):
    write_work(right_work(), path, is_edited=True)
    assert read_work(path) == (right_work(), True)


def test_only_the_same_lesson_is_reused(path):
    known = {}
    first, second = (read_work(hand_in(path), known).work.lessons[0].lesson for _ in range(2))
    assert first is second
    other = LAB.replace(steps=[LAB.steps[0].replace(reflect="How?"), *LAB.steps[1:]])
    assert read_work(hand_in(path, "Student 7", other), known).work.lessons[0].lesson == other


@pytest.mark.parametrize(
    ("index", "key", "value"),
    [
        *((0, "guess", value) for value in (0, 3, 1.5, math.nan, True, "2", 10**400)),
        *((0, "answers", value) for value in ([math.inf], [1e13], [1] * 21)),
        *((0, "attempts", value) for value in (-1, 10_000)),
        *((0, "words", value) for value in ("\ud800", "x" * 3001)),
        (1, "guess", 1),
        (1, "answers", [1]),
    ],
    ids=lambda value: ascii(value)[:10],
)
def test_a_bad_value_is_refused_with_its_place(path, index, key, value):
    edit_hand_in(hand_in(path), lambda d: d["lessons"][0]["steps"][index].update({key: value}))
    with pytest.raises(
        InputError, match=f"pvwork: lessons, entry 1, steps, entry {index + 1}, {key}"
    ):
        read_work(path)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda lessons: lessons.append(lessons[0]), "listed twice"),
        (lambda lessons: lessons[0]["steps"].append({}), "more than the lesson has"),
        (lambda lessons: lessons[0]["lesson"].update(title=""), "entry 1, lesson.title"),
        (lambda lessons: lessons[0].update(verdict="right"), 'unknown key "verdict"'),
    ],
)
def test_work_that_does_not_fit_its_lessons_is_refused(path, change, message):
    edit_hand_in(hand_in(path), lambda data: change(data["lessons"]))
    with pytest.raises(InputError, match=message):
        read_work(path)


def with_largest_states(count):
    return of_lessons(*[33] * count, work=[{key: {"scenario": LARGEST} for key in STATES}] * 17)


STATES = ("checked", "best", "left")
LIMITS = {
    "lessons": (of_lessons(*[1] * 100), of_lessons(*[1] * 101), "at most 100"),
    "steps": (of_lessons(*[50] * 10), of_lessons(*[50] * 10, 1), "more than 500 steps"),
    "modules of lessons": (
        of_lessons(50, 50, scenario=LARGEST),
        of_lessons(50, 50, 1, scenario=LARGEST),
        "more than 1,000,000 modules",
    ),
    "modules of work": (with_largest_states(1), with_largest_states(2), "1,000,000 modules"),
}


@pytest.mark.parametrize(("at", "over", "message"), LIMITS.values(), ids=LIMITS)
def test_a_limit(path, at, over, message):
    write_work(Work(**at), path)
    assert len(read_work(path).work.lessons) == len(at["lessons"])
    path.write_text(json.dumps(document("work", **over)))
    with pytest.raises(InputError, match=message):
        read_work(path)


def test_too_much_is_refused_before_any_of_it_is_checked(path):
    data = of_lessons(*[50] * 11)
    data["lessons"][0]["lesson"]["title"] = None
    path.write_text(json.dumps(document("work", **data)))
    with pytest.raises(InputError, match="more than 500 steps"):
        read_work(path)


def test_the_size_of_the_file(path):
    content = hand_in(path).read_bytes()
    path.write_bytes(content.ljust(5 * MB))
    assert read_work(path).work == right_work()
    path.write_bytes(content.ljust(5 * MB + 1))
    with pytest.raises(InputError, match="larger than the limit of 5 MB"):
        read_work(path)


@pytest.mark.parametrize(
    "keys", [of_lessons(*[50] * 11), of_lessons(1, scenario=ONE | {"notes": "x" * 5 * MB})]
)
def test_what_could_not_be_opened_is_not_saved(path, keys):
    before = hand_in(path).read_bytes()
    with pytest.raises(InputError, match="not saved: it would be too large"):
        write_work(Work(**keys), path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("depth", [200, 900, 1400, 9000, 100_000])
def test_deep_brackets_are_refused(path, depth):
    text = json.dumps(document("work", student="Student 1", lessons=[{"lesson": {"title": "@"}}]))
    path.write_text(text.replace('"@"', "[" * depth + "]" * depth))
    with pytest.raises(InputError, match=r"nested too deeply|title"):
        read_work(path)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  Student\t\n7 ", "Student 7"),
        ("Stu\u202edent \x00 7\ud800", "Student 7"),
        ("E\u200b\u0301le\u0300ve 7", "\xc9l\xe8ve 7"),
        ("دانش\u200cآموز 7", "دانش\u200cآموز 7"),
        ("\u200d \u200c", ""),
        ("x" * 59 + " yz", "x" * 59),
    ],
    ids=range(6),
)
def test_a_name_is_tidied(typed, name):
    assert tidy_name(typed) == name


def test_the_key_of_a_name_never_changes():
    """The shade of a stored challenge depends on it."""
    assert student_key(" SCHU\u0308LER  ７ Straße") == "sch\xfcler 7 strasse"


def test_of_many_answers_the_first_and_the_last_are_kept():
    work = StepWork()
    for answer in range(30):
        work = work.with_answer(answer)
    assert work.answers == (*range(19), 29)


def test_work_on_a_later_step_leaves_the_earlier_ones_empty():
    work = LessonWork(lesson=LAB).with_step(1, StepWork(attempts=2, is_finished=True))
    assert [work.of_step(index).attempts for index in range(3)] == [0, 2, 0]
    assert (len(work.steps), work.finished_steps) == (2, 1)
