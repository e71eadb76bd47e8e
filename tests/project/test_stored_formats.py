"""What a release has stored opens, whole, in every later one. The samples are never edited."""

import json
import shutil
from pathlib import Path

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.files.lesson_file import read_lesson
from pvstudio.files.modules.own import read_module
from pvstudio.files.recovery_file import read_recovery
from pvstudio.studies.lesson_check import worked_steps
from ui.state.preferences import CHOICES, Preferences

SAMPLES = Path(__file__).parents[1] / "samples"


def assert_holds(read, stored):
    """Later versions may add keys, but every stored value is still there."""
    if isinstance(stored, dict):
        for key in stored.keys() - {"format", "version", "$schema"}:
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
    worked = worked_steps(lesson, lambda value, _: f"{value:.0f}", Cancel())
    assert [step.verdict.right_choice for step in worked] == [1, 1]


def test_settings_1(qapp, private_data_folder):
    shutil.copy(SAMPLES / "settings-1.ini", private_data_folder / "settings.ini")
    preferences = Preferences(qapp)
    assert [preferences[key] for key in CHOICES][:4] == ["dark", "V", "off", "fitted"]
    assert preferences.folder == Path("work")
    assert preferences.recent_files == [Path("work/array.pvstudio")]


def test_scenario_2():
    scenario = pvstudio.load(SAMPLES / "scenario-2.pvstudio")
    assert_holds(scenario.model_dump(), stored("scenario-2.pvstudio"))


def test_module_2():
    record = read_module(SAMPLES / "module-2.json")
    read = {"module": record.module.model_dump(), "stated_isc_uoc_pmpp": record.stated}
    read |= {
        "assumptions": record.assumptions,
        "stated_gamma_efficiency_200": record.stated_performance,
    }
    assert_holds(read, stored("module-2.json"))
