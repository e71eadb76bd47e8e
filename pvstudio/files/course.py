"""The lessons that ship with the program."""

import functools
from pathlib import Path

from ..model.lessons.lesson import Lesson
from ..storage import RESOURCES
from .lesson_file import EXTENSION, read_lesson

LESSONS = RESOURCES / "lessons"


def lesson_paths() -> list[Path]:
    """In the order of the course. A file's name starts with the number of its lab."""
    return sorted(LESSONS.glob(f"*{EXTENSION}"))


@functools.cache
def built_in_lessons() -> dict[Path, Lesson]:
    """In English."""
    return {path: read_lesson(path) for path in lesson_paths()}


def labs() -> dict[int, list[Lesson]]:
    found: dict[int, list[Lesson]] = {}
    for path, lesson in built_in_lessons().items():
        found.setdefault(int(path.name.partition("-")[0]), []).append(lesson)
    return found
