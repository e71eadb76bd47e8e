"""Starting, leaving, opening and printing lessons."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QProgressDialog, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.files.lesson_file import EXTENSION, read_lesson
from pvstudio.language import tr
from pvstudio.model.lesson import Lesson

from ...look import numbers
from ...look.built_in_texts import lesson_paths, translated_lesson
from ...look.words import APP_NAME
from ...shared.dialogs.file_dialogs import ask_open_path, file_filter
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.dialogs.saving import Saver
from ...shared.printing.exporter import Exporter
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from ...state.worker import Worker, run_and_wait
from .printing import answer_key, worksheet

if TYPE_CHECKING:
    from pvstudio.studies.lesson_check import WorkedStep


_read_built_in = functools.cache(read_lesson)


def built_in_lessons() -> list[Lesson]:
    return [translated_lesson(_read_built_in(path), path) for path in lesson_paths()]


class LessonCommands(QObject):
    def __init__(
        self, lesson: LessonRun, document: Document, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__(window)
        self._preferences = preferences
        self._window, self._run = window, lesson
        self._exporter, self._saver = (
            Exporter(document, preferences, window),
            Saver(document, preferences, window),
        )
        self.worker = Worker(self)
        self.menu = QMenu(tr("&Lessons", "menu"), window)
        self.menu.aboutToShow.connect(self._list)
        self._separator = self.menu.addSeparator()
        self.menu.addAction(action(window, tr("&Open a Lesson…"), self._choose))
        self.worksheet = action(
            window, tr("&Worksheet as PDF…"), lambda: self._print(with_answers=False)
        )
        self.key = action(window, tr("Answer &Key as PDF…"), lambda: self._print(with_answers=True))
        self._leave = action(window, tr("&Leave the Lesson"), self.leave)
        self.menu.addActions([self.worksheet, self.key, self._leave])
        self._run.changed.connect(self._enable)
        self._enable()

    def begin(self, lesson: Lesson) -> None:
        self._after_saving(lambda: self._run.begin(lesson))

    def leave(self) -> None:
        self._after_saving(self._run.leave)

    def start_over(self) -> None:
        self._after_saving(self._run.reset_array)

    def go_on(self) -> None:
        run = self._run
        assert run.lesson is not None
        if run.index + 1 < len(run.lesson.steps):
            self._after_saving(lambda: run.go_to(run.index + 1))
        else:
            self._finish()

    def open(self, path: Path) -> None:
        try:
            lesson = run_and_wait(lambda: read_lesson(path))
        except InputError as error:
            show_message(self._window, tr("This lesson could not be opened."), str(error))
        else:
            self.begin(lesson)

    def _after_saving(self, replace_array: Callable[[], None]) -> None:
        """The student may have made the lesson's array their own."""
        if self._saver.may_discard_lesson_array():
            replace_array()

    def _finish(self) -> None:
        """Offers the next of the course, if there is one."""
        course = built_in_lessons()
        if self._run.lesson not in course[:-1]:
            self.leave()
            return
        following = course[course.index(self._run.lesson) + 1]
        detail = tr("The next is “{title}”.").format(title=following.title)
        answers = tr("&Next Lesson"), tr("&Back to My Work")
        answer = ask_question(self._window, tr("You have finished this lesson."), detail, *answers)
        if answer == 0:
            self.begin(following)
        elif answer == 1:
            self.leave()

    def _list(self) -> None:
        if self.menu.actions()[0] is self._separator:
            for number, lesson in enumerate(built_in_lessons(), 1):
                begin = functools.partial(self.begin, lesson)
                entry = action(self._window, f"{number}. {lesson.title}", begin)
                self.menu.insertAction(self._separator, entry)

    def _enable(self) -> None:
        for entry in (self.worksheet, self.key, self._leave):
            entry.setEnabled(self._run.lesson is not None)

    def _choose(self) -> None:
        filters = file_filter(tr("PV Studio lessons"), EXTENSION)
        if path := ask_open_path(
            self._window, self._preferences, tr("Open", "title of a dialog"), filters
        ):
            self.open(path)

    def _print(self, *, with_answers: bool) -> None:
        lesson = self._run.lesson
        assert lesson is not None
        subject = (
            tr("key", "answer key, in a file’s name")
            if with_answers
            else tr("worksheet", "in a file’s name")
        )
        path = self._exporter.choose(subject, ".pdf", "PDF (*.pdf)", lesson.title)
        if path and (worked := self._solve_steps(lesson)):
            symbol = self._preferences["voltage_symbol"]
            document = (
                answer_key(lesson, worked, symbol) if with_answers else worksheet(lesson, worked)
            )
            self._exporter.write(path, lambda: document)

    def _solve_steps(self, lesson: Lesson) -> "list[WorkedStep] | None":
        def run(cancel: Cancel) -> "list[WorkedStep]":
            from pvstudio.studies.lesson_check import worked_steps

            return worked_steps(lesson, numbers.in_a_sentence, cancel)

        dialog = QProgressDialog(
            tr("Working out the answers…"), tr("Cancel", "button"), 0, 0, self._window
        )
        dialog.setWindowTitle(APP_NAME)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        outcomes: list[list[WorkedStep] | str] = []

        def take(outcome: "list[WorkedStep] | str") -> None:
            outcomes.append(outcome)
            dialog.accept()

        signals = self.worker.finished, self.worker.failed
        for signal in signals:
            signal.connect(take)
        self.worker.submit(run)
        dialog.exec()
        self.worker.cancel()
        for signal in signals:
            signal.disconnect(take)
        if outcomes and isinstance(outcomes[0], str):
            show_message(self._window, tr("The lesson could not be solved."), outcomes[0])
        return next((each for each in outcomes if isinstance(each, list)), None)
