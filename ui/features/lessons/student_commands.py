"""Saying who is working, handing their work in, and removing it."""

import functools
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files import students, work_file
from pvstudio.language import tr

from ...shared.dialogs.file_dialogs import ask_save_path, file_filter, suggested_path
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.widgets.parts import action
from ...state.preferences import Preferences
from ...state.student import Student
from ...state.worker import run_and_wait
from .name_dialog import NameDialog


class StudentCommands(QObject):
    pdf_requested = Signal(object, Path)  # The Work, and the file that was handed in.
    class_requested = Signal(Path)
    course_requested = Signal()
    handed_in = Signal()

    def __init__(self, student: Student, preferences: Preferences, window: QWidget) -> None:
        super().__init__(window)
        self._student, self._preferences, self._window = student, preferences, window
        self.hand_in = action(window, tr("&Hand In…", "menu entry"), self._hand_in)
        self.hand_in.setIconText(tr("Hand in…", "button"))
        student.changed.connect(self._enable)
        student.failed.connect(self._warn)
        self._enable()

    def ask_name(self, *, offers_present: bool = False) -> bool:
        offered = self._student.name if offers_present else ""
        dialog = NameDialog(run_and_wait(students.student_names), offered, self._window)
        name = dialog.name if dialog.exec() else ""
        dialog.deleteLater()
        return bool(name) and self._sign_in(name)

    def require_name(self) -> bool:
        return bool(self._student.name) or self.ask_name()

    def may_sign_out(self) -> bool:
        """Work that could not be saved is not dropped in silence."""
        if cause := self._student.save_now():
            headline = tr("The work in the lessons could not be saved on this computer.")
            answers = tr("&Hand It In…"), tr("&Discard", "button")
            answer = ask_question(self._window, headline, cause, *answers)
            return answer == 1 or (answer == 0 and self._hand_in())
        return True

    def remove_work(self) -> None:
        headline = tr("Remove all of the work of {name} from this computer?")
        detail = tr("This cannot be undone. Files that you have handed in stay as they are.")
        question = headline.format(name=self._student.name), detail, tr("&Remove", "button")
        if ask_question(self._window, *question, is_risky=True) == 0:
            try:
                self._student.remove_work()
            except InputError as error:
                show_message(self._window, tr("Some of the work could not be removed."), str(error))

    def open_hand_in(self, path: Path) -> None:
        """A student takes their work to another computer this way, and a teacher sees it."""
        try:
            file = run_and_wait(functools.partial(work_file.read_work, path))
        except InputError as error:
            show_message(self._window, tr("This hand-in could not be opened."), str(error))
            return
        answer = ask_question(
            self._window,
            tr("This is the work of {name}.").format(name=file.work.student),
            tr("A teacher can mark it, with the rest of its folder. A student can go on with it."),
            *(tr("&Mark the Folder"), tr("&Go On with My Work")),
        )
        if answer == 0:
            self.class_requested.emit(path.absolute().parent)
        elif answer == 1:
            self.course_requested.emit()
            if self._sign_in(file.work.student):
                self._student.take_over(file)

    def _sign_in(self, name: str) -> bool:
        if not self.may_sign_out():
            return False
        if faults := self._student.sign_in(name):
            headline = tr("Some of your saved work could not be opened. It was left as it is.")
            ask_question(
                self._window, headline, "\n".join(faults[:5]), tr("&Go On"), can_cancel=False
            )
        return True

    def _hand_in(self) -> bool:
        extension, (work, is_edited) = work_file.EXTENSION, self._student.hand_in()
        suggested = suggested_path(self._preferences, work.student, extension)
        filters = file_filter(tr("PV Studio hand-ins"), extension)
        path = ask_save_path(self._window, tr("Hand In", "title of a dialog"), suggested, filters)
        if path is None:
            return False
        try:
            run_and_wait(lambda: work_file.write_work(work, path, is_edited=is_edited))
        except InputError as error:
            show_message(self._window, tr("The hand-in could not be saved."), str(error))
            return False
        self._preferences.remember_folder(path)
        self.handed_in.emit()
        headline = tr("Your work is in the file “{name}”.").format(name=path.name)
        detail = tr("It is in {folder}. Nothing has been sent, so give that file to your teacher.")
        answers = tr("&Done"), tr("Make a &PDF Too…")
        detail = detail.format(folder=path.parent)
        if ask_question(self._window, headline, detail, *answers, can_cancel=False) == 1:
            self.pdf_requested.emit(work, path)
        return True

    def _enable(self) -> None:
        self.hand_in.setEnabled(bool(self._student.works))

    def _warn(self, cause: str) -> None:
        headline = tr("Your work cannot be saved on this computer, so hand it in before you stop.")
        show_message(self._window, headline, cause)
