"""Shows the readers' warnings about a file that they could read, from whichever thread."""

import logging
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from pvstudio.files.access import WARNINGS, warning_in
from pvstudio.language import tr

from .messages import show_message


class _Relay(logging.Handler):
    def __init__(self, deliver: Callable[[str], None]) -> None:
        super().__init__(logging.WARNING)
        self._deliver = deliver

    def emit(self, record: logging.LogRecord) -> None:
        self._deliver(warning_in(record))


class FileWarnings(QObject):
    _warned = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._told = window, set[str]()
        self._warned.connect(self._show)
        self._relay = _Relay(self._warned.emit)
        WARNINGS.addHandler(self._relay)

    def stop(self) -> None:
        WARNINGS.removeHandler(self._relay)

    def _show(self, warning: str) -> None:
        """Once, since a file is read again after each question about it."""
        if warning not in self._told:
            self._told.add(warning)
            parent = QApplication.activeModalWidget() or self._window
            detail = tr("{cause}.", "ends a sentence").format(cause=warning)
            show_message(parent, tr("Some letters in this file may be wrong."), detail)
