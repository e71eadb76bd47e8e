"""Who is working, and their work, which is saved as it goes."""

import functools
import threading
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.errors import InputError
from pvstudio.files import students
from pvstudio.files.work_file import WorkFile
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.work import LessonWork, Work, tidy_name

from .worker import Worker, run_and_wait

_EVERY_MS = 1_000


class Student(QObject):
    changed = Signal()  # The name, or any work.
    failed = Signal(str)  # Once, until saving has worked again.

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.name = ""
        self.works: dict[Lesson, LessonWork] = {}
        self._last: Lesson | None = None
        self._paths: dict[Lesson, Path] = {}
        self._edited: set[Lesson] = set()
        self._saved: dict[Lesson, LessonWork] = {}
        self._writing = threading.Lock()
        self._has_failed = False
        self._worker = Worker(self, grace_s=float("inf"))
        self._worker.failed.connect(self._fail)
        self._worker.finished.connect(self._succeed)
        self._timer = QTimer(self, singleShot=True, interval=_EVERY_MS)
        self._timer.timeout.connect(lambda: self._worker.submit(lambda _: self._write()))

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive() or self._worker.is_busy

    @property
    def last_unfinished(self) -> Lesson | None:
        """The lesson that they worked on last, unless it is finished."""
        work = self.works.get(self._last) if self._last else None
        return work.lesson if work and work.finished_steps < len(work.lesson.steps) else None

    def sign_in(self, name: str) -> list[str]:
        """Gives what is wrong with any of their files. Those files are left as they are."""
        self.sign_out()
        files, faults = run_and_wait(functools.partial(students.saved_work, name))
        with self._writing:
            self.name = files[-1][1].work.student if files else tidy_name(name)
            for path, (work, is_edited) in files:
                for each in work.lessons:
                    self.works[each.lesson] = self._saved[each.lesson] = each
                    self._paths[each.lesson], self._last = path, each.lesson
                    self._edited |= {each.lesson} if is_edited else set()
        self.changed.emit()
        return faults

    def sign_out(self) -> None:
        self.save_now()
        self._forget()

    def keep(self, work: LessonWork) -> None:
        if self.name:
            self.works[work.lesson], self._last = work, work.lesson
            if not self._timer.isActive():
                self._timer.start()
            self.changed.emit()

    def take_over(self, file: WorkFile) -> None:
        """From a hand-in. Where this computer has more of a lesson, that stays."""
        for each in file.work.lessons:
            own = self.works.get(each.lesson)
            if own is None or own.finished_steps < each.finished_steps:
                self._edited |= {each.lesson} if file.is_edited else set()
                self.keep(each)

    def hand_in(self) -> WorkFile:
        work = Work(student=self.name, lessons=tuple(self.works.values()))
        return WorkFile(work, bool(self._edited))

    def remove_work(self) -> None:
        """Raises InputError if a file cannot be removed."""
        name = self.name
        self._forget()
        run_and_wait(functools.partial(students.remove_student, name))

    def save_now(self) -> str:
        """Gives the cause if it fails."""
        self._timer.stop()
        try:
            run_and_wait(self._write)
        except InputError as error:
            return str(error)
        return ""

    def _forget(self) -> None:
        with self._writing:
            self.name, self.works, self._edited = "", {}, set()
            self._paths, self._saved = {}, {}
        self.changed.emit()

    def _write(self) -> None:
        """On any thread. It reads the newest work itself, so an older one never lands last."""
        with self._writing:
            for lesson, work in self.works.copy().items():
                if self._saved.get(lesson) is not work:
                    path = self._paths.get(lesson) or students.new_path(self.name, work)
                    students.save_work(self.name, work, path, is_edited=lesson in self._edited)
                    self._paths[lesson], self._saved[lesson] = path, work

    def _fail(self, cause: str) -> None:
        if not self._has_failed:
            self._has_failed = True
            self.failed.emit(cause)

    def _succeed(self) -> None:
        self._has_failed = False
