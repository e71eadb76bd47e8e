"""A user who looks at every text on the way, and dismisses every dialog after reading it."""

import os
import re
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, QRectF, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QProgressDialog

from tests.language.text_faults import painted_faults, window_faults, wording_faults
from tests.ui.painted_text import recorded
from ui.state.worker import Worker

FIELD = Path(__file__).parents[1] / "field"
both_looks = pytest.mark.parametrize("look", ["light", "projector"])


def assert_no_faults(tour):
    assert not tour.faults, "\n".join(f"{where}: {fault}" for fault, where in tour.faults.items())


class Tour:
    def __init__(self, user, name):
        self.user, self.window, self._name = user, user.window, name
        self.faults = {}  # With where each was first seen.
        self.dialogs = []  # The kinds that have been looked at.
        self.own_words = set()
        for form in QLocale.FormatType:  # Months are named by the system, as numbers are written.
            self.know(*(QLocale().monthName(month, form) for month in range(1, 13)))
        self.answers = []  # For the next dialogs: a function of the dialog, or a path to choose.
        self._seen, self._looks = [], 0
        self._timer = QTimer(self.window, interval=5)
        self._timer.timeout.connect(self._watch)
        self._timer.start()

    def stop(self):
        self._timer.stop()

    def know(self, *texts):
        """Words of the user's own, which stay as they are."""
        self.own_words |= set(re.findall("[A-Za-z]+", " ".join(map(str, texts))))

    def note(self, where, faults):
        for fault in faults:
            self.faults.setdefault(fault, where)

    def wait(self, window=None):
        workers = (window or self.window).findChildren(Worker)
        if self.user.workspace.operating_point.tracker is None:  # A tracker never rests.
            self.user.wait_until_idle()
            self.user.wait_for_the_day()
            self.user.wait_until(lambda: not any(each.is_busy for each in workers))
        self.user.wait_until(lambda: not self.user.view.is_animating)
        for _ in range(6):  # Layouts that depend on their own size take a few rounds.
            QApplication.processEvents()

    def look(self, where, window=None, *, waits=True):
        if waits:
            self.wait(window)
        window = window or self.window
        self.note(where, window_faults(window, self.own_words))
        if folder := os.environ.get("PVSTUDIO_SCREENSHOTS"):
            self._looks += 1
            name = re.sub(r"\W+", "-", f"{self._name} {self._looks:02} {where}")
            window.grab().save(str(Path(folder) / f"{name}.png"))

    def look_at_menu(self, menu):
        menu.popup(self.window.pos())
        self.look("a menu", menu, waits=False)
        menu.hide()
        for entry in menu.actions():
            if inner := QMenu.menuInAction(entry):
                self.look_at_menu(inner)

    def look_at_figure(self, figure):
        whole = QRectF(0, 0, figure.size.width(), figure.size.height())
        texts = recorded(figure.size, figure.paint)
        assert texts
        self.note("a figure", painted_faults(texts, whole, self.own_words))

    def do(self, act, *answers):
        """Gives the kinds of dialog that it brought up."""
        self.answers, before = list(answers), len(self.dialogs)
        act()
        self.user.wait_until(lambda: QApplication.activeModalWidget() is None)
        assert not self.answers
        self.note("undo", wording_faults(self.user.workspace.document.history.undoText()))
        return self.dialogs[before:]

    def _watch(self):
        dialog = QApplication.activeModalWidget()
        if dialog is not None and dialog not in self._seen:
            self._seen.append(dialog)
            QTimer.singleShot(0, dialog, lambda: self._read(dialog))  # This timer must go on.

    def _read(self, dialog):
        kind = type(dialog).__name__
        for field in dialog.findChildren(QLineEdit):
            field.deselect()  # Qt paints selected text in clipped pieces, which would look cut.
        if isinstance(dialog, QProgressDialog):  # It closes by itself.
            self.look(kind, dialog, waits=False)
            return
        answer = self.answers.pop(0) if self.answers else None
        self.dialogs.append(kind)
        try:
            if isinstance(dialog, QFileDialog):  # The rest of it is the system's.
                for text in (dialog.windowTitle(), *dialog.nameFilters()):
                    self.note(kind, wording_faults(text))
            else:
                self.look(kind, dialog)
            if isinstance(answer, Path):
                dialog.findChild(QLineEdit).setText(str(answer))
                dialog.accept()
            elif answer:
                answer(dialog)
        finally:
            if dialog.isVisible():
                dialog.reject()
            self.window.activateWindow()
