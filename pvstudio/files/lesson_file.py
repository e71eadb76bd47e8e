"""The lesson file, as docs/lesson-format.md describes it."""

from typing import Any

from ..errors import InputError
from ..language import tr
from ..model.base import Value
from ..model.lessons.lesson import Lesson, Step
from ..model.limits import MAX_FILE_BYTES
from . import json_document, scenario_file
from .access import FilePath, decode, path_in_errors, read_bytes, write_bytes

FORMAT = "pvstudio-lesson"
VERSION = 2
EXTENSION = ".pvlesson"

_NEWER_ANSWER_KEYS = {"scenario", "load", "overrides", "inverter", "time", "racks", "obstacles"}
_QUANTITIES_1 = {
    *("p_mpp_w", "p_modules_w", "p_unshaded_w", "output_w", "hottest_cell_w", "u_mpp_v", "u_oc_v"),
    *("i_mpp_a", "i_sc_a", "least_current_a", "most_current_a", "loss_pct", "mismatch_loss_pct"),
    *("tracking_loss_pct", "light_lost_pct", "passage_loss_pct", "worst_instant_pct"),
    *("population_loss_pct", "peaks", "bypassed"),
}


def read_lesson(path: FilePath) -> Lesson:
    with path_in_errors(path):
        return from_data(json_document.parse(decode(read_bytes(path)), FORMAT, VERSION))


def write_lesson(lesson: Lesson, path: FilePath) -> None:
    version, data = lowest_version(lesson), stored_keys(lesson)
    for step in data["steps"] if version == 1 else ():
        step["task"].setdefault("answer", {})  # Version 1 needs it, even if it is empty.
    content = json_document.render(FORMAT, version, data).encode()
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            tr("{path}: not saved: at over 20 MB it could not be opened again").format(path=path)
        )
    write_bytes(path, content)


def from_data(data: dict[str, Any]) -> Lesson:
    steps = data.get("steps")
    for number, step in enumerate(steps if isinstance(steps, list) else (), 1):
        for keys in (("scenario",), ("task", "answer", "scenario")):
            try:
                _drop_header(step, keys)
            except InputError as error:
                entry = tr("entry {number}", "place in a file").format(number=number)
                place = ", ".join(["steps", entry, *keys])
                raise InputError(f"{place}: {error}") from error
    return Lesson.model_validate(data)


def _drop_header(data: object, keys: tuple[str, ...]) -> None:
    """A whole saved scenario may be pasted in."""
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    if isinstance(data, dict) and "format" in data:
        json_document.contents(data, scenario_file.FORMAT, scenario_file.VERSION)


def stored_keys(value: Value) -> dict[str, Any]:
    """Only those that differ from their defaults."""
    data = value.model_dump(exclude_defaults=True)
    _name_obstacles(data, value)
    return data


def _name_obstacles(data: dict[str, Any], value: Value) -> None:
    """An obstacle's kind is its class's default, but the file must say it."""
    for key, stored in data.items():
        own = getattr(value, key)
        if key == "obstacles":
            data[key] = [{"kind": it.kind, **keys} for it, keys in zip(own, stored, strict=True)]
        elif isinstance(own, Value):
            _name_obstacles(stored, own)
        elif key in ("lessons", "steps"):
            for keys, each in zip(stored, own, strict=True):
                _name_obstacles(keys, each)


def lowest_version(lesson: Lesson) -> int:
    is_old = not (lesson.aim or lesson.minutes) and all(map(_fits_version_1, lesson.steps))
    return 1 if is_old else 2


def _fits_version_1(step: Step) -> bool:
    predict, task, scenario = step.predict, step.task, step.scenario
    if not (predict and task and step.explain):
        return False
    names = [name.split(".") for name in step.quantity_names()]
    return (
        stored_keys(step).keys() <= {"scenario", "predict", "task", "explain"}
        and stored_keys(predict).keys() == {"question", "quantity", "choices"}
        and stored_keys(task).keys() <= {"instruction", "answer", "goals"}
        and stored_keys(task.answer).keys().isdisjoint(_NEWER_ANSWER_KEYS)
        and all(moment != "best" and name in _QUANTITIES_1 for moment, name in names)
        and (not scenario or scenario_file.lowest_version(scenario_file.to_data(scenario)) == 1)
    )
