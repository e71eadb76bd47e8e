"""Finding the hand-ins and lessons in a teacher's folder."""

import os
import stat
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
        for path in sorted(_files_under(folder, found.problems)):
            try:
                with path_in_errors(path):
                    _sort_into(found, path, is_on_top=path.parent == folder)
            except InputError as error:
                found.problems.append(str(error))
        if len(found.hand_ins) > MAX_HAND_INS:
            message = tr("there are more than {limit:,} hand-ins in this folder")
            raise InputError(message.format(limit=MAX_HAND_INS))
    return found


def _sort_into(found: ClassFolder, path: Path, *, is_on_top: bool) -> None:
    extension = path.suffix.lower()
    if not stat.S_ISREG(path.stat().st_mode):  # Reading a pipe would wait for ever.
        raise InputError(tr("this is a link or a device, and was not opened"))
    if extension == lesson_file.EXTENSION:
        if not is_on_top:  # A student could hand in an easier lesson beside their work.
            raise InputError(tr("a lesson is used only if it lies directly in the class’s folder"))
        found.lessons.append(path)
    elif extension == work_file.EXTENSION or _starts_like_work(path):
        found.hand_ins.append(path)
    elif not (extension == ".pdf" and path.with_suffix(work_file.EXTENSION).exists()):
        cause = tr("this is not a hand-in. A hand-in’s name ends in {extension}")
        raise InputError(cause.format(extension=work_file.EXTENSION))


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
        # Links to folders are not followed, and so must be named.
        links = [name for name in folders if os.path.islink(Path(parent, name))]  # noqa: PTH114
        yield from (Path(parent, name) for name in names + links if _is_visible(name))


def _is_visible(name: str) -> bool:
    """A student's name may start with a dot. macOS puts a "._" file beside each real one."""
    if name.lower().endswith(work_file.EXTENSION):
        return not name.startswith("._")
    return not name.startswith(".") and name.casefold() not in _SYSTEM_NAMES


def _starts_like_work(path: Path) -> bool:
    """A mail program may have changed the extension."""
    try:
        with path.open("rb") as stream:
            return f'"{work_file.FORMAT}"'.encode() in stream.read(200)
    except OSError:
        return False
