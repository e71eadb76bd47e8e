"""Starting, opening and saving the lesson that is being written."""

import functools

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from pvstudio.errors import InputError
from pvstudio.files.course import labs
from pvstudio.files.lesson_file import EXTENSION, read_lesson
from pvstudio.language import tr
from pvstudio.model.lessons import draft as drafts
from pvstudio.model.lessons.lesson import Lesson

from ...look.built_in_texts import lab_title, worded_lesson
from ...shared.dialogs.file_dialogs import ask_open_path, ask_save_path, file_filter, suggested_path
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.widgets.parts import action
from ...state.preferences import Preferences
from ...state.worker import run_and_wait
from .writing import Writing


class WritingCommands(QObject):
    gap_found = Signal(object)  # The index of its step, or None.
    started = Signal()

    def __init__(self, writing: Writing, preferences: Preferences, page: QWidget) -> None:
        super().__init__(page)
        self._writing, self._preferences, self._page = writing, preferences, page
        self.new = action(page, tr("&Empty Lesson"), lambda: self.start_from(drafts.new_draft()))
        self.open = action(page, tr("A Lesson &File…"), self._open)
        self.save = action(
            page,
            tr("Save", "a lesson"),
            self._save,
            QKeySequence.StandardKey.Save,
            tip=tr("Save the file that you give to your students."),
        )
        self.save_as = action(page, tr("Save as…", "a lesson"), self._save_as, "Ctrl+Shift+S")
        self.save_as.setIconText(self.save_as.text())
        self.start_menu = QMenu(page)
        self.start_menu.addActions([self.new, self.open])
        self.start_menu.addSeparator()
        for number, lessons in run_and_wait(labs).items():
            menu = self.start_menu.addMenu(lab_title(number))
            for lesson in map(worded_lesson, lessons):
                menu.addAction(lesson.title, functools.partial(self.start_from, lesson))

    def start_from(self, lesson: Lesson) -> None:
        if self._may_discard():
            self._writing.start_from(lesson)
            self.started.emit()

    def finished_lesson(self, headline: str) -> Lesson | None:
        """Or else it takes the teacher to what is missing."""
        draft = self._writing.draft
        if gap := next(drafts.gaps_in(draft), None):
            self.gap_found.emit(gap.step)
            kept = tr(
                "What you have written is kept on this computer, also if you close the program."
            )
            ask_question(
                self._page, headline, f"{gap_text(gap)}\n\n{kept}", tr("&Go On"), can_cancel=False
            )
            return None
        try:
            return run_and_wait(functools.partial(drafts.finished, draft))
        except InputError as error:
            show_message(self._page, headline, str(error))
            return None

    def may_close(self) -> bool:
        """An unsaved lesson waits for the next start, so there is seldom anything to ask."""
        if cause := self._writing.keep_now():
            headline = tr("The lesson that you are writing cannot be kept as it is.")
            return (
                ask_question(self._page, headline, cause, tr("&Discard", "button"), is_risky=True)
                == 0
            )
        return True

    def _may_discard(self) -> bool:
        if not self._writing.is_unsaved:
            return True
        headline, detail = (
            tr("Save the lesson that you are writing?"),
            tr("Unsaved changes will be lost."),
        )
        answer = ask_question(self._page, headline, detail, tr("&Save", "verb"), tr("&Don’t Save"))
        return answer == 1 or (answer == 0 and self._save())

    def _open(self) -> None:
        title = tr("Open", "title of a dialog")
        if self._may_discard() and (
            path := ask_open_path(self._page, self._preferences, title, _filter())
        ):
            try:
                self._writing.start_from(run_and_wait(functools.partial(read_lesson, path)), path)
            except InputError as error:
                show_message(self._page, tr("This lesson could not be opened."), str(error))
            else:
                self.started.emit()

    def _save_as(self) -> bool:
        return self._save(asks_where=True)

    def _save(self, *, asks_where: bool = False) -> bool:
        lesson, path = (
            self.finished_lesson(tr("The lesson cannot be saved yet.")),
            self._writing.path,
        )
        if lesson and (asks_where or path is None):
            suggested = path or suggested_path(self._preferences, lesson.title, EXTENSION)
            path = ask_save_path(
                self._page, tr("Save As", "title of a dialog"), suggested, _filter()
            )
        if lesson is None or path is None:
            return False
        try:
            self._writing.save_to(path)
        except InputError as error:
            show_message(self._page, tr("The lesson could not be saved."), str(error))
            return False
        self._preferences.remember_folder(path)
        return True


def gap_text(gap: drafts.Gap) -> str:
    return (
        gap.text
        if gap.step is None
        else tr("Step {n}: {advice}").format(n=gap.step + 1, advice=gap.text)
    )


def _filter() -> str:
    return file_filter(tr("PV Studio lessons"), EXTENSION)
