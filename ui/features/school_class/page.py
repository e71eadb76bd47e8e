"""The class screen: marking a folder in the background, and what came of it."""

from pathlib import Path

from PySide6.QtCore import QLocale, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pvstudio.files.class_table import class_rows
from pvstudio.files.csv_export import csv_bytes
from pvstudio.files.work_file import EXTENSION
from pvstudio.language import tr, tr_plural
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.wording import printable_message

from ...look.built_in_texts import worded_lesson
from ...shared.dialogs.file_dialogs import file_filter
from ...shared.printing.exporter import Exporter
from ...shared.widgets.parts import STRETCH, ElidedLabel, button, column, label, row
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import Worker
from .bars import paragraph
from .register import Register, marked_register
from .status_card import StatusCard
from .style import style_sheet
from .views import Views


class ClassPage(QWidget):
    folder_requested = Signal()
    array_requested = Signal(object, str)  # The EditorState, and whose it is.

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._preferences, self._exporter = preferences, Exporter(document, preferences, self)
        self._folder = Path()
        self._left_from: QWidget | None = None
        self.register: Register | None = None
        self.worker = Worker(self)
        self.name, self.count = ElidedLabel("heading"), label(role="past")
        self.other = button(tr("Open another folder…"), self.folder_requested.emit)
        self.again = button(
            tr("Mark again"),
            lambda: self.mark(self._folder),
            tip=tr("Read the folder again, with any files that are new."),
        )
        self.export = button(tr("Export as CSV…"), self._export)
        self.notice, self.status, self.views = paragraph(role="notice"), StatusCard(), Views()
        self.setLayout(
            column(
                row(self.name, self.count, STRETCH, self.other, self.again, self.export),
                *(self.notice, (self.status, 1), (self.views, 1)),
                spacing=8,
            )
        )
        self.views.hide()
        self.worker.progressed.connect(self.status.advance)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.status.cancel.clicked.connect(self._cancel)
        self.views.pupil.array_requested.connect(self._request_array)
        preferences.changed.connect(self._restyle)
        self._restyle()

    def mark(self, folder: Path) -> None:
        self._set_folder(folder)
        self.worker.submit(lambda cancel: marked_register(folder, self.worker.report, cancel))
        detail = tr("The students’ arrays are solved again. A large class takes a little while.")
        self._say(tr("The hand-ins are being marked."), detail, is_busy=True)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._focus()

    def _set_folder(self, folder: Path) -> None:
        self._folder = folder
        self.name.show_text(*map(printable_message, (folder.name or str(folder), str(folder))))

    def _say(self, headline: str, detail: str, *, is_busy: bool = False) -> None:
        for each in self.views, self.notice, self.count:
            each.hide()
        self.export.setEnabled(False)
        self.again.setEnabled(not is_busy)
        self.status.say(headline, detail, is_busy=is_busy)
        self._focus()

    def _take(self, register: Register) -> None:
        if not (self.register and self.register.pupils and self.register.folder == register.folder):
            self.views.current = self.views.students
        self.register = register
        self.views.show_register(register, self._preferences.look)
        self._show(register)

    def _fail(self, cause: str) -> None:
        self.register = None
        self._say(tr("This folder could not be opened."), cause)

    def _cancel(self) -> None:
        self.worker.cancel()
        if self.register and self.register.pupils:
            self._show(self.register, tr("The marking was cancelled. This is the class as before."))
        else:
            self._say(tr("The marking was cancelled."), tr("Press “Mark again” to start it again."))

    def _show(self, register: Register, *notices: str) -> None:
        self._set_folder(register.folder)
        if not (count := len(register.pupils)):
            text = tr(
                "Each student presses “Hand In” and gives you a file whose name ends in "
                "{extension}. Put those files in this folder and press “Mark again”, "
                "or open another folder."
            )
            self._say(tr("There is no hand-in to mark here."), text.format(extension=EXTENSION))
            self.views.setVisible(bool(register.results.problems))
            return
        text = tr_plural("{count} hand-in", "{count} hand-ins", count)
        self.count.setText(text.format(count=count))
        if register.unchecked:
            notices += (_about_unchecked(register.unchecked),)
        self.notice.setText(" ".join(notices))
        self.notice.setVisible(bool(notices))
        self.status.hide()
        for each in self.count, self.views:
            each.show()
        self.again.setEnabled(True)
        self.export.setEnabled(True)
        self._focus()

    def _focus(self) -> None:
        left_from, self._left_from = self._left_from, None
        wanted = left_from, self.status.cancel, self.views.current.first_control, self.other
        if found := next((each for each in wanted if each and each.isVisible()), None):
            found.setFocus()

    def _request_array(self, state: EditorState, message: str) -> None:
        view = self.views.pupil
        self._left_from = view.open_array if view.open_array.hasFocus() else view.steps
        self.array_requested.emit(state, message)

    def _restyle(self) -> None:
        self.views.setStyleSheet(style_sheet(self._preferences.look))
        if self.register:
            self.views.show_register(self.register, self._preferences.look)

    def _export(self) -> None:
        assert self.register is not None
        results, mark = self.register.results, QLocale().decimalPoint()
        subject, filters = tr("marks", "in a file’s name"), file_filter(tr("CSV table"), ".csv")
        if path := self._exporter.choose(subject, ".csv", filters, self._folder.name):
            self._exporter.write(path, lambda: csv_bytes(class_rows(results, worded_lesson), mark))


def _about_unchecked(titles: list[str]) -> str:
    if len(titles) == 1:
        return tr(
            "The lesson “{title}” is known only from hand-ins, so a student could have changed "
            "it. To be sure, put your lesson file in the folder and press “Mark again”."
        ).format(title=titles[0])
    return tr(
        "The lessons with the note “unchecked copy” are known only from hand-ins, so a student "
        "could have changed them. To be sure, put your lesson files in the folder and press "
        "“Mark again”."
    )
