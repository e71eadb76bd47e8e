"""Printing a lab, a lesson or a student's work as a PDF."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.files import course
from pvstudio.files.lesson_file import EXTENSION, read_lesson
from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.work import Work

from ...shared.dialogs.file_dialogs import ask_open_path, ask_save_path, file_filter
from ...shared.dialogs.messages import show_message
from ...shared.printing.booklet import draw_booklet
from ...shared.printing.exporter import Exporter
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from ...state.worker import Worker, run_and_wait
from .dialog import PrintDialog, Selection, selection_of
from .hand_in import hand_in, hand_in_title
from .key import answer_key, key_title
from .progress import Drawing, PrintProgress
from .solving import mark_work, solve_lessons
from .worksheet import worksheet

_Solved = TypeVar("_Solved")
_PDF_FILTER = file_filter("PDF", ".pdf")


class PrintingCommands(QObject):
    def __init__(
        self, lesson: LessonRun, document: Document, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__(window)
        self._run, self._preferences, self._window = lesson, preferences, window
        self._exporter, self._worker = Exporter(document, preferences, window), Worker(self)
        self.choose_action = action(window, tr("&Print a Lab or a Lesson…"), self.choose)

    def choose(self, extra: Lesson | None = None) -> None:
        """Asks what to print. `extra` is offered too, and is selected at first."""
        open_lesson = self._run.work.lesson if self._run.lesson and self._run.work else None
        dialog = PrintDialog(run_and_wait(course.labs), open_lesson, extra, self._window)
        is_accepted = dialog.exec()
        selection, with_answers = dialog.selection, dialog.key.isChecked()
        dialog.deleteLater()
        if is_accepted and (selection := selection or self._from_a_file()):
            self.print_lessons(*selection, with_answers=with_answers)

    def print_lessons(self, title: str, lessons: Sequence[Lesson], *, with_answers: bool) -> bool:
        """Asks where the PDF goes, and says whether it was written."""
        if with_answers:
            subject, pages = tr("key", "answer key, in a file’s name"), answer_key
        else:
            subject, pages = tr("worksheet", "in a file’s name"), worksheet
        footer = key_title(title) if with_answers else title
        symbol = self._preferences["voltage_symbol"]
        path = self._exporter.choose(subject, ".pdf", _PDF_FILTER, title)
        return path is not None and self._print(
            path,
            lambda cancel: solve_lessons(lessons, cancel, self._worker.report),
            lambda solved: draw_booklet(footer, pages(title, solved, symbol)),
        )

    def print_hand_in(self, work: Work, handed_in: Path) -> bool:
        title, suggested = tr("Export", "title of a dialog"), handed_in.with_suffix(".pdf")
        path = ask_save_path(self._window, title, suggested, _PDF_FILTER)
        return path is not None and self._print(
            path,
            lambda cancel: mark_work(work, cancel, self._worker.report),
            lambda marked: draw_booklet(hand_in_title(work.student), hand_in(work.student, marked)),
        )

    def _print(
        self, path: Path, solve: Callable[[Cancel], _Solved], draw: Callable[[_Solved], Drawing]
    ) -> bool:
        progress = PrintProgress(self._worker, draw, self._window)
        progress.run(solve)
        if progress.error:
            headline = tr("Nothing was printed, because a lesson could not be solved.")
            show_message(self._window, headline, progress.error)
        pdf = progress.pdf
        return pdf is not None and self._exporter.write(path, lambda: pdf)

    def _from_a_file(self) -> Selection | None:
        filters = file_filter(tr("PV Studio lessons"), EXTENSION)
        title = tr("Open", "title of a dialog")
        if path := ask_open_path(self._window, self._preferences, title, filters):
            try:
                return selection_of(run_and_wait(lambda: read_lesson(path)))
            except InputError as error:
                show_message(self._window, tr("This lesson could not be opened."), str(error))
        return None
