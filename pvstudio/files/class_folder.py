"""Finding the hand-ins and lessons in a teacher's folder."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..language import tr
from ..model.limits import MAX_HAND_INS
from . import lesson_file, work_file
from .access import cause_of, path_in_errors

_MOST_ENTRIES = 5 * MAX_HAND_INS  # With a PDF and a folder for each, and some to spare.
_SYSTEM_NAMES = ("__macosx", "desktop.ini", "thumbs.db")


class ClassFolder(NamedTuple):
    hand_ins: list[Path]
    lessons: list[Path]
    problems: list[str]


def list_class_folder(folder: Path) -> ClassFolder:
    """Folders inside it count too, since learning platforms make one for each student."""
    found = ClassFolder([], [], [])
    with path_in_errors(folder):
        if folder.is_file():
            raise InputError(tr("this is a file; give the folder that holds the hand-ins"))
        next(folder.iterdir(), None)  # Says why it cannot be read.
        paths = sorted(_files_under(folder, found.problems))
        for path in paths:
            extension = path.suffix.lower()
            if not path.is_file():
                found.problems.append(_foreign(path))
            elif extension == lesson_file.EXTENSION:
                found.lessons.append(path)
            elif extension == work_file.EXTENSION or _starts_like_work(path):
                found.hand_ins.append(path)
            elif not (extension == ".pdf" and path.with_suffix(work_file.EXTENSION).exists()):
                found.problems.append(_foreign(path))
        if len(found.hand_ins) > MAX_HAND_INS:
            message = tr("there are more than {limit:,} hand-ins in this folder")
            raise InputError(message.format(limit=MAX_HAND_INS))
    return found


def _files_under(folder: Path, problems: list[str]) -> Iterator[Path]:
    def note(error: OSError) -> None:
        problems.append(f"{error.filename}: {cause_of(error)}")

    entries = 0
    for parent, folders, names in os.walk(folder, onerror=note):
        folders[:] = filter(_is_visible, folders)
        entries += len(folders) + len(names)
        if entries > _MOST_ENTRIES:
            message = tr("there are more than {limit:,} files; choose the folder of one class")
            raise InputError(message.format(limit=_MOST_ENTRIES))
        yield from (Path(parent, name) for name in names if _is_visible(name))


def _is_visible(name: str) -> bool:
    return not name.startswith(".") and name.casefold() not in _SYSTEM_NAMES


def _starts_like_work(path: Path) -> bool:
    """A mail program may have changed the extension."""
    try:
        with path.open("rb") as stream:
            return f'"{work_file.FORMAT}"'.encode() in stream.read(200)
    except OSError:
        return False


def _foreign(path: Path) -> str:
    cause = tr("this is not a hand-in, whose name would end in {extension}")
    return f"{path}: {cause.format(extension=work_file.EXTENSION)}"
