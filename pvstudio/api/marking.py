"""Marking a folder of hand-ins. Every verdict is solved here, from the arrays."""

import collections
import contextlib
import dataclasses
import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from ..circuit.cancel import Cancel
from ..errors import CancelledError, InputError, SolveError
from ..files.class_folder import list_class_folder
from ..files.course import built_in_lessons
from ..files.lesson_file import read_lesson
from ..files.work_file import LessonCache, read_work
from ..language import tr
from ..model.lessons.lesson import Lesson
from ..model.lessons.quantities import Formatter, plainly
from ..model.lessons.work import student_key
from ..model.limits import MAX_MARKING_S
from ..model.wording import printable_message
from ..studies.lessons.class_results import ClassLesson, ClassResults, StudentResult
from ..studies.lessons.marks import mark_lesson
from ..studies.progress import Progress, ignore_progress
from .lessons import lesson_memory

_WATCH_EVERY_S = 0.05
Worded = Callable[[Lesson], Lesson]  # Gives a lesson in the reader's language.


def mark_class(
    folder: Path,
    lesson_paths: Sequence[Path] = (),
    show: Formatter = plainly,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    worded: Worded = lambda lesson: lesson,
) -> ClassResults:
    """Trusted lessons are the course, those directly in `folder`, and `lesson_paths`."""
    cancel, found = cancel or Cancel(), list_class_folder(folder)
    problems = found.problems
    trusted = [*built_in_lessons().values(), *map(read_lesson, lesson_paths)]
    for path in found.lessons:
        cancel.check()
        try:
            with _any_fault_named(path):
                trusted.append(read_lesson(path))
        except InputError as error:
            problems.append(str(error))
    marker, students = _Marker(folder, set(trusted), show, worded, cancel), []
    for done, path in enumerate(found.hand_ins):
        progress(done, len(found.hand_ins))
        try:
            with _any_fault_named(path):
                students.append(marker.mark(path))
        except InputError as error:
            problems.append(str(error))
    progress(len(found.hand_ins), len(found.hand_ins))
    students.sort(key=lambda each: student_key(each.name))
    inside = f"{folder}{os.sep}"
    return ClassResults(
        students=_with_namesakes_noted(students),
        lessons=_lessons_of(students, trusted),
        problems=sorted(printable_message(each.removeprefix(inside)) for each in problems),
    )


@contextlib.contextmanager
def _any_fault_named(path: Path) -> Iterator[None]:
    """Whatever a stranger's values do to the solver, the rest of the class is marked."""
    try:
        yield
    except (InputError, CancelledError):
        raise
    except Exception as error:
        message = tr("{path}: PV Studio failed on the values in this file ({kind})")
        raise InputError(message.format(path=path, kind=type(error).__name__)) from error


class _Marker:
    def __init__(
        self, folder: Path, trusted: set[Lesson], show: Formatter, worded: Worded, cancel: Cancel
    ) -> None:
        self._folder, self._trusted, self._show, self._cancel = folder, trusted, show, cancel
        self._worded, self._memory = worded, lesson_memory()
        self._lessons: LessonCache = {}

    def mark(self, path: Path) -> StudentResult:
        self._cancel.check()
        work, is_edited = read_work(path, self._lessons)
        marks, notes = {}, []
        if is_edited:
            notes.append(tr("The file was changed outside PV Studio."))
        with self._time_limit(path):
            for each in work.lessons:
                worded = each.model_copy(update={"lesson": self._worded(each.lesson)})
                title = worded.lesson.title
                try:
                    marks[each.lesson] = mark_lesson(worded, work.student, self._memory, self._show)
                except (InputError, SolveError) as error:
                    text = tr("“{title}” could not be marked: {cause}")
                    notes.append(text.format(title=title, cause=error))
                if each.lesson not in self._trusted:
                    text = tr("“{title}” was marked by the copy of the lesson in this hand-in.")
                    notes.append(text.format(title=title))
        name = printable_message(str(path.relative_to(self._folder)))
        return StudentResult(
            work.student, name, is_edited, marks, tuple(map(printable_message, notes))
        )

    @contextlib.contextmanager
    def _time_limit(self, path: Path) -> Iterator[None]:
        """One stranger's huge arrays must not hold up the class."""
        self._memory.cancel = stop = Cancel()
        ended, deadline_s = threading.Event(), time.monotonic() + MAX_MARKING_S

        def watch() -> None:
            while not (self._cancel.requested or time.monotonic() > deadline_s):
                if ended.wait(_WATCH_EVERY_S):
                    return
            stop.request()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        except CancelledError as error:
            self._cancel.check()
            message = tr("{path}: marking it took more than {limit} s, and was stopped")
            raise InputError(message.format(path=path, limit=MAX_MARKING_S)) from error
        finally:
            ended.set()
            watcher.join()


def _with_namesakes_noted(students: list[StudentResult]) -> list[StudentResult]:
    """They may be two people, so both stay."""
    counts = collections.Counter(student_key(each.name) for each in students)
    note = tr("Another hand-in has the same name.")
    return [
        dataclasses.replace(each, notes=(*each.notes, note))
        if counts[student_key(each.name)] > 1
        else each
        for each in students
    ]


def _lessons_of(students: list[StudentResult], trusted: list[Lesson]) -> list[ClassLesson]:
    """Of copies with one title, that which most students have comes first."""
    begun = collections.Counter(lesson for each in students for lesson in each.marks)
    ordered = [each for each in trusted if each in begun] + [
        each for each, _ in begun.most_common()
    ]
    lessons, copies = [], collections.Counter[tuple[str, bool]]()
    for lesson in dict.fromkeys(ordered):
        key = lesson.title, lesson in trusted
        copies[key] += 1
        lessons.append(ClassLesson(lesson, key[1], copies[key]))
    return lessons
