"""The work of this computer's students: a folder for each, with a file for each lesson."""

import contextlib
import hashlib
import json
from pathlib import Path

from ..errors import InputError
from ..model.lessons.work import LessonWork, Work, student_key
from ..storage import data_folder, remove_file
from .access import path_in_errors
from .lesson_file import stored_keys
from .work_file import EXTENSION, WorkFile, read_work, write_work


def has_students() -> bool:
    """Quick, since no file is read."""
    with contextlib.suppress(OSError):
        return any((data_folder() / "students").glob(f"*/*{EXTENSION}"))
    return False


def student_names() -> list[str]:
    names = []
    for folder in (data_folder() / "students").glob("*"):
        for path in _files_in(folder):
            with contextlib.suppress(InputError):
                name = read_work(path).work.student
                if _folder_of(name) == folder:  # Otherwise the name would not lead here.
                    names.append(name)
                    break
    return sorted(names, key=student_key)


def saved_work(name: str) -> tuple[list[tuple[Path, WorkFile]], list[str]]:
    """The files that could be read, oldest first, and what is wrong with the others."""
    found, faults = [], []
    for path in _files_in(_folder_of(name)):
        try:
            found.append((path, read_work(path)))
        except InputError as error:
            faults.append(str(error))
    return found, faults


def new_path(name: str, work: LessonWork) -> Path:
    """Never that of a file which is there: it may be damaged, or a newer release's."""
    stem, folder = _digest(json.dumps(stored_keys(work.lesson))), _folder_of(name)
    path, number = folder / f"{stem}{EXTENSION}", 1
    while path.exists():
        number += 1
        path = folder / f"{stem}-{number}{EXTENSION}"
    return path


def save_work(name: str, work: LessonWork, path: Path, *, is_edited: bool) -> None:
    whole = Work(student=name, lessons=(work,))
    with path_in_errors(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_work(whole, path, is_edited=is_edited)


def remove_student(name: str) -> None:
    folder = _folder_of(name)
    with path_in_errors(folder):
        for path in folder.glob("*"):
            if not path.is_dir():
                remove_file(path)
    with contextlib.suppress(OSError):
        folder.rmdir()


def _folder_of(name: str) -> Path:
    """A name may hold anything, and so cannot name a folder."""
    return data_folder() / "students" / _digest(student_key(name))


def _files_in(folder: Path) -> list[Path]:
    dated = []
    for path in folder.glob(f"*{EXTENSION}"):
        with contextlib.suppress(OSError):
            dated.append((path.stat().st_mtime_ns, path))
    return [path for _, path in sorted(dated)]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
