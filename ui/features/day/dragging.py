"""A drag that moves the sun, which Escape cancels wherever the focus is."""

import datetime

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from ...state.sun import SunState


class SunDrag(QObject):
    def __init__(self, sun: SunState, parent: QWidget) -> None:
        super().__init__(parent)
        self._sun, self._owner = sun, parent
        self._listener: QWidget | None = None

    def begin(self) -> None:
        self.finish()
        self._listener = self._owner.window().focusWidget() or self._owner
        self._listener.installEventFilter(self)

    def move(self, moment: datetime.datetime) -> None:
        if self._listener:
            self._sun.preview_moment(moment)

    def finish(self) -> None:
        if self._stop():
            self._sun.commit_moment()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self._stop()
            self._sun.cancel_moment()
            return True
        return False

    def _stop(self) -> bool:
        listener, self._listener = self._listener, None
        if listener:
            listener.removeEventFilter(self)
        return listener is not None
