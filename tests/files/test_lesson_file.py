"""A lesson comes back whole, and is written in the lowest version that holds it."""

import json
from pathlib import Path

import pytest

import pvstudio
from pvstudio.files.course import built_in_lessons, labs
from pvstudio.files.lesson_file import read_lesson, write_lesson
from pvstudio.model.lessons.lesson import Lesson
from tests.files.samples import document, lesson, step
from tests.small_lab import ONE, RESISTOR

SAMPLES = Path(__file__).parents[1] / "samples"
OLD_LESSONS = [SAMPLES / "lesson-1.pvlesson", *sorted(SAMPLES.glob("course-1/*.pvlesson"))]
OLD = step({"temperature_c": 50}, ONE)
MARKED = {"question": "?", "choices": [{"text": "A"}, {"text": "B"}], "right": 1}
CHALLENGE = {"score": "p_mpp_w", "spend": "modules", "budget": 2}


def written(tmp_path, given):
    write_lesson(given, path := tmp_path / "a.pvlesson")
    assert read_lesson(path) == given
    return json.loads(path.read_text("utf-8"))


@pytest.mark.parametrize("path", OLD_LESSONS, ids=lambda path: path.stem)
def test_a_lesson_of_version_1_stays_so(tmp_path, path):
    assert written(tmp_path, read_lesson(path))["version"] == 1


def test_version_1_keeps_an_empty_answer(tmp_path):
    data = written(tmp_path, Lesson(title="Old", steps=[step({}, ONE)]))
    assert (data["version"], data["steps"][0]["task"]["answer"]) == (1, {})


def test_the_course_comes_back_whole(tmp_path):
    course = list(built_in_lessons().values())
    assert {written(tmp_path, each)["version"] for each in course} == {2}
    assert list(labs()) == [1, 2, 3, 4, 5]
    assert [each for lab in labs().values() for each in lab] == course


@pytest.mark.parametrize("name", ["scenario-1", "scenario-2", "scenario-2-curve"])
def test_a_lesson_needs_the_version_of_its_scenario(tmp_path, name):
    given = Lesson(title="Any", steps=[step({}, pvstudio.load(SAMPLES / f"{name}.pvstudio"))])
    assert written(tmp_path, given)["version"] == int(name.split("-")[1])


@pytest.mark.parametrize(
    "change",
    [
        *({"load": RESISTOR}, {"tracker": "global-scan"}, {"tools": ["temperature"]}),
        *({"ask": MARKED}, {"reflect": "Why?"}, {"predict": None}, {"task": None}),
        *({"explain": text} for text in ("", "{best.p_mpp_w}", "{after.output_v}")),
        {"predict": MARKED},
        {"predict": {"question": "?", "quantity": "after.p_mpp_w"}},
        {"predict": OLD["predict"] | {"within": 1}},
        {"predict": OLD["predict"] | {"quantity": "after.fill_factor_pct"}},
        {"task": {"instruction": "Do.", "readings": {"count": 3}}},
        {"task": {"instruction": "Do.", "challenge": CHALLENGE}},
        {"task": {"instruction": "Do.", "answer": {"load": RESISTOR}}},
        {"task": {"instruction": "Do.", "answer": {"scenario": ONE}}},
        {"task": {"instruction": "Do.", "goals": [{"quantity": "after.output_a"}]}},
    ],
)
def test_anything_new_in_a_step_needs_version_2(tmp_path, change):
    assert written(tmp_path, Lesson(title="New", steps=[OLD, OLD | change]))["version"] == 2


@pytest.mark.parametrize(("keys", "version"), [({}, 1), ({"aim": "See."}, 2), ({"minutes": 5}, 2)])
def test_an_aim_or_a_time_needs_version_2(tmp_path, keys, version):
    assert written(tmp_path, Lesson(title="Any", steps=[OLD], **keys))["version"] == version


def test_a_saved_scenario_may_be_pasted_in_as_an_answer(tmp_path):
    path, pasted = tmp_path / "a.pvlesson", document("scenario", **ONE, temperature_c=70)
    path.write_text(json.dumps(lesson(step({"scenario": pasted}, ONE))))
    assert read_lesson(path).steps[0].task.answer.scenario.temperature_c == 70
    path.write_text(json.dumps(lesson(step({"scenario": pasted | {"version": 99}}, ONE))))
    with pytest.raises(pvstudio.InputError, match="entry 1, task, answer, scenario: version"):
        read_lesson(path)


def test_a_lesson_that_could_not_be_opened_is_not_saved(tmp_path):
    large = Lesson(title="Large", steps=[step({}, ONE | {"notes": "x" * 20 * 2**20})])
    with pytest.raises(pvstudio.InputError, match="not saved: at over 20 MB"):
        write_lesson(large, tmp_path / "a.pvlesson")
    assert list(tmp_path.iterdir()) == []
