"""Sparing a hidden widget the work of following every frame."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget


class WhenShown(QObject):
    """Its `run` calls the function now, or if the widget is hidden, once as it is shown."""

    def __init__(self, widget: QWidget, function: Callable[[], None]) -> None:
        super().__init__(widget)
        self._widget, self._function, self._is_due = widget, function, False

    def run(self) -> None:
        if self._widget.isVisible():
            self._function()
        elif not self._is_due:
            self._is_due = True
            self._widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._is_due = False
            self._widget.removeEventFilter(self)
            self._function()
        return False
