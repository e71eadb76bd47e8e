"""A student's work, as it is saved and as it is handed in. docs/lesson-format.md describes it."""

import hashlib
import json
from typing import Any, NamedTuple

from ..errors import InputError
from ..language import tr
from ..model.lessons.lesson import Lesson
from ..model.lessons.work import Work
from ..model.limits import MAX_WORK_BYTES
from . import json_document
from .access import FilePath, decode, path_in_errors, read_bytes, write_bytes
from .lesson_file import stored_keys
from .work_size import require_small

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
        require_small(data)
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
    refusal = tr("{path}: not saved: it would be too large to be opened again").format(path=path)
    if len(content) > MAX_WORK_BYTES:
        raise InputError(refusal)
    try:
        require_small(data)
    except InputError as error:
        raise InputError(refusal) from error
    write_bytes(path, content)


def _checksum(data: dict[str, Any]) -> str:
    """Of the contents, so that other line ends, another encoding or 2.0 for 2 do not change it."""
    plain = json.loads(json.dumps(data), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def _reuse_lessons(data: dict[str, Any], known: LessonCache) -> None:
    """Checking a lesson takes most of the time."""
    entries = data.get("lessons")
    for entry in entries if isinstance(entries, list) else ():
        if not (isinstance(entry, dict) and isinstance(entry.get("lesson"), dict)):
            return
        text = json.dumps(entry["lesson"])
        try:
            entry["lesson"] = known.get(text) or Lesson.model_validate(entry["lesson"])
        except InputError:
            return  # The whole is checked next, which names the place.
        known[text] = entry["lesson"]
