"""A student's work, as it is saved and as it is handed in. docs/lesson-format.md describes it."""

import hashlib
import json
from typing import Any, NamedTuple

from ..errors import InputError
from ..language import tr
from ..model.lessons.lesson import Lesson
from ..model.lessons.work import Work
from ..model.limits import MAX_STEPS_IN_WORK, MAX_WORK_BYTES
from . import json_document
from .access import FilePath, decode, path_in_errors, read_bytes, write_bytes
from .lesson_file import stored_keys

FORMAT = "pvstudio-work"
VERSION = 1
EXTENSION = ".pvwork"

# Lessons that were read before, by their text. A class hands in the same few.
LessonCache = dict[str, Lesson]


class WorkFile(NamedTuple):
    work: Work
    is_edited: bool  # By its checksum, which shows a careless edit but is no signature.


def read_work(path: FilePath, lessons: LessonCache | None = None) -> WorkFile:
    with path_in_errors(path):
        data = json_document.parse(decode(read_bytes(path, MAX_WORK_BYTES)), FORMAT, VERSION)
        stated = data.pop("checksum", None)
        try:
            is_edited = stated != _checksum(data)
            _reuse_lessons(data, {} if lessons is None else lessons)
        except RecursionError as error:
            raise InputError(tr("not valid JSON: the brackets are nested too deeply")) from error
        return WorkFile(Work.model_validate(data), is_edited)


def write_work(work: Work, path: FilePath, *, is_edited: bool = False) -> None:
    """Work that came from an edited file gets no checksum, so that it stays marked."""
    data = stored_keys(work)
    checksum = None if is_edited else _checksum(data)
    document = {"format": FORMAT, "version": VERSION, "checksum": checksum, **data}
    content = json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
    steps = sum(len(each.lesson.steps) for each in work.lessons)
    if len(content) > MAX_WORK_BYTES or steps > MAX_STEPS_IN_WORK:
        message = tr("{path}: not saved: it would be too large to be opened again")
        raise InputError(message.format(path=path))
    write_bytes(path, content)


def _checksum(data: dict[str, Any]) -> str:
    """Of the contents, so that other line ends or another encoding do not change it."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def _reuse_lessons(data: dict[str, Any], known: LessonCache) -> None:
    """Checking a lesson takes most of the time, so their size is also bounded first."""
    entries = data.get("lessons")
    entries = [
        each
        for each in (entries if isinstance(entries, list) else ())
        if isinstance(each, dict) and isinstance(each.get("lesson"), dict)
    ]
    lists = (each["lesson"].get("steps") for each in entries)
    if sum(len(steps) for steps in lists if isinstance(steps, list)) > MAX_STEPS_IN_WORK:
        message = tr("its lessons have more than {limit} steps in all")
        raise InputError(message.format(limit=MAX_STEPS_IN_WORK))
    for entry in entries:
        text = json.dumps(entry["lesson"])
        try:
            entry["lesson"] = known.get(text) or Lesson.model_validate(entry["lesson"])
        except InputError:
            return  # The whole is checked next, which names the place.
        known[text] = entry["lesson"]
