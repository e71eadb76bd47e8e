"""Starting, leaving and opening lessons."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.lesson_file import EXTENSION, read_lesson
from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson

from ...shared.dialogs.file_dialogs import ask_open_path, file_filter
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.dialogs.saving import Saver
from ...shared.widgets.parts import action
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from ...state.stage import Stage
from ...state.worker import run_and_wait
from .student_commands import StudentCommands


class LessonCommands(QObject):
    finished = Signal(object)  # The Lesson.

    def __init__(
        self,
        lesson: LessonRun,
        stage: Stage,
        student: StudentCommands,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._run, self._stage, self._student = lesson, stage, student
        self._preferences, self._window = preferences, window
        self._saver = Saver(stage.document, preferences, window)
        self.open_action = action(window, tr("&Open a Lesson…"), self.choose)
        self.open_action.setIconText(tr("Open a lesson file…"))
        self.again = action(window, tr("Start This Lesson &Again…"), self._begin_again)
        self.leave_action = action(window, tr("&Leave the Lesson"), self.leave)
        lesson.changed.connect(self._enable)
        self._enable()

    def begin(self, lesson: Lesson, *, is_trial: bool = False, index: int | None = None) -> None:
        if self.leave() and (is_trial or self._student.require_name()):
            self._run.begin(lesson, is_trial=is_trial, index=index)

    def leave(self) -> bool:
        """Also ends any other use of the editor, such as a look at a student's array."""
        return self._after_saving(self._stage.leave)

    def start_over(self) -> None:
        self._after_saving(self._run.start_over)

    def go_to(self, index: int) -> None:
        run = self._run
        assert run.work is not None
        lesson, is_trial = run.work.lesson, run.is_trial
        if index < len(lesson.steps):
            self._after_saving(lambda: run.go_to(index))
        elif self.leave() and not is_trial:
            self.finished.emit(lesson)

    def choose(self) -> None:
        filters = file_filter(tr("PV Studio lessons"), EXTENSION)
        title = tr("Open", "title of a dialog")
        if path := ask_open_path(self._window, self._preferences, title, filters):
            self.open(path)

    def open(self, path: Path) -> None:
        try:
            lesson = run_and_wait(lambda: read_lesson(path))
        except InputError as error:
            show_message(self._window, tr("This lesson could not be opened."), str(error))
        else:  # A file is often opened by the next student at this computer.
            if self.leave() and self._student.ask_name(offers_present=True):
                self.begin(lesson)

    def _begin_again(self) -> None:
        headline = tr("Start this lesson again?")
        detail = tr("Your guesses, readings and words in it will be removed.")
        if ask_question(self._window, headline, detail, tr("&Start Again"), is_risky=True) == 0:
            self._after_saving(self._run.begin_again)

    def _after_saving(self, replace_array: Callable[[], None]) -> bool:
        """The student may have made the lesson's array their own."""
        if may_go_on := self._saver.may_discard_lesson_array():
            replace_array()
        return may_go_on

    def _enable(self) -> None:
        for entry in self.again, self.leave_action:
            entry.setEnabled(self._run.lesson is not None)
