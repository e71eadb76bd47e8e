"""The lesson file, as docs/lessons.md describes it."""

from ..errors import InputError
from ..language import tr
from ..model.lesson import Lesson
from . import json_document, scenario_file
from .access import FilePath, decode, path_in_errors, read_bytes

FORMAT = "pvstudio-lesson"
VERSION = 1
EXTENSION = ".pvlesson"


def read_lesson(path: FilePath) -> Lesson:
    with path_in_errors(path):
        data = json_document.parse(decode(read_bytes(path)), FORMAT, VERSION)
        steps = data.get("steps")
        for number, step in enumerate(steps if isinstance(steps, list) else (), 1):
            # A whole saved scenario may be pasted in, with its header.
            if (
                isinstance(step, dict)
                and isinstance(step.get("scenario"), dict)
                and "format" in step["scenario"]
            ):
                try:
                    step["scenario"] = json_document.contents(
                        step["scenario"], scenario_file.FORMAT, scenario_file.VERSION
                    )
                except InputError as error:
                    entry = tr("entry {number}", "place in a file").format(number=number)
                    place = ", ".join(["steps", entry, "scenario"])
                    raise InputError(f"{place}: {error}") from error
        return Lesson.model_validate(data)
