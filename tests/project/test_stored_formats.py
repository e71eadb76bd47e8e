"""What a release has stored opens, whole, in every later one. The samples are never edited."""

import json
import shutil
from pathlib import Path

import pytest

import pvstudio
from pvstudio.api.marking import mark_class
from pvstudio.files.lesson_file import read_lesson
from pvstudio.files.modules.own import read_module
from pvstudio.files.recovery_file import read_recovery
from pvstudio.files.work_file import read_work
from pvstudio.model.lessons.quantities import plainly
from pvstudio.studies.lessons.marks import model_marks
from pvstudio.studies.lessons.quantities import Memory
from ui.state.preferences import CHOICES, Preferences

SAMPLES = Path(__file__).parents[1] / "samples"


def assert_holds(read, stored):
    """Later versions may add keys, but every stored value is still there."""
    if isinstance(stored, dict):
        for key in stored.keys() - {"format", "version", "$schema", "checksum"}:
            assert_holds(read[key], stored[key])
    elif isinstance(stored, list):
        for ours, theirs in zip(read, stored, strict=True):
            assert_holds(ours, theirs)
    else:
        assert read == stored


def stored(name):
    return json.loads((SAMPLES / name).read_text("utf-8"))


def test_scenario_1():
    scenario = pvstudio.load(SAMPLES / "scenario-1.pvstudio")
    assert_holds(scenario.model_dump(), stored("scenario-1.pvstudio"))


def test_recovery_1():
    scenario, origin = read_recovery(SAMPLES / "recovery-1.json")
    assert_holds(scenario.model_dump(), stored("recovery-1.json")["scenario"])
    assert origin == Path("work/array.pvstudio")


def test_module_1():
    record = read_module(SAMPLES / "module-1.json")
    read = {"module": record.module.model_dump(), "stated_isc_uoc_pmpp": record.stated}
    assert_holds(read | {"assumptions": record.assumptions}, stored("module-1.json"))


def test_lesson_1():
    lesson = read_lesson(SAMPLES / "lesson-1.pvlesson")
    assert_holds(lesson.model_dump(), stored("lesson-1.pvlesson"))
    assert [mark.right_guess for mark in model_marks(lesson, Memory(), plainly)] == [2, 2]


def test_lesson_2():
    lesson = read_lesson(SAMPLES / "lesson-2.pvlesson")
    assert_holds(lesson.model_dump(), stored("lesson-2.pvlesson"))
    marks = model_marks(lesson, Memory(), plainly)
    assert [mark.right_guess for mark in marks[:2]] == [2, pytest.approx(33.1, abs=0.1)]
    assert [mark.right_answer for mark in marks] == [12, None, None, 2, None, None]
    assert marks[4].judge.target == 460


def test_work_1(tmp_path):
    """Its last two steps pass only while this name gets the same shade as it did."""
    work, is_edited = read_work(shutil.copy(SAMPLES / "work-1.pvwork", tmp_path))
    assert_holds(work.model_dump(), stored("work-1.pvwork"))
    (student,) = mark_class(tmp_path, [SAMPLES / "lesson-2.pvlesson"]).students
    assert (is_edited, student.notes) == (False, ())
    assert [(m.guess, m.task, m.answer) for m in student.marks[work.lessons[0].lesson]] == [
        ("right", "later", "later"),
        ("wrong", "right", "none"),
        ("none", "shown", "none"),
        ("none", "wrong", "shown"),
        ("none", "right", "none"),
        ("none", "right", "none"),
    ]


def test_settings_1(qapp, private_data_folder):
    shutil.copy(SAMPLES / "settings-1.ini", private_data_folder / "settings.ini")
    preferences = Preferences(qapp)
    assert [preferences[key] for key in CHOICES][:4] == ["dark", "V", "off", "fitted"]
    assert preferences.folder == Path("work")
    assert preferences.recent_files == [Path("work/array.pvstudio")]


def test_scenario_2():
    scenario = pvstudio.load(SAMPLES / "scenario-2.pvstudio")
    assert_holds(scenario.model_dump(), stored("scenario-2.pvstudio"))


def test_scenario_2_real():
    scenario = pvstudio.load(SAMPLES / "scenario-2-real.pvstudio")
    assert_holds(scenario.model_dump(), stored("scenario-2-real.pvstudio"))


def test_module_2():
    record = read_module(SAMPLES / "module-2.json")
    read = {"module": record.module.model_dump(), "stated_isc_uoc_pmpp": record.stated}
    read |= {
        "assumptions": record.assumptions,
        "stated_gamma_efficiency_200": record.stated_performance,
    }
    assert_holds(read, stored("module-2.json"))


def test_scenario_2_site():
    scenario = pvstudio.load(SAMPLES / "scenario-2-site.pvstudio")
    assert_holds(scenario.model_dump(), stored("scenario-2-site.pvstudio"))
