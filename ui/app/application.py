"""Starting and ending the program, and what happens when something unexpected goes wrong."""

import contextlib
import ctypes
import gc
import logging
import logging.handlers
import os
import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QLocale, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from pvstudio.language import tr
from pvstudio.storage import data_folder
from pvstudio.studies.compiling import COMPILER
from pvstudio.version import VERSION

from ..look.catalogue import install_language
from ..look.words import APP_NAME
from ..shared.dialogs.messages import show_message
from ..state.worker import running_workers, wait_for_workers
from .main_window import MainWindow

_log = logging.getLogger("pvstudio")
_LOADING_S = 20.0
_STARTING_MS = 3000
_USUAL_THRESHOLD = 700  # Python's own, up to 3.12.


def make_application() -> QApplication:
    # macOS also sends each argument as a file to open. Qt drops those that it knows as arguments.
    arguments = sys.argv if sys.platform == "darwin" else sys.argv[:1]
    app = QApplication.instance() or QApplication(arguments)
    assert isinstance(app, QApplication)
    app.setApplicationName(APP_NAME)
    app.setApplicationVersion(VERSION)
    app.setDesktopFileName("pvstudio")
    # The GUI thread waits this long for the interpreter whenever a worker runs Python.
    sys.setswitchinterval(0.0005)
    return app


def run_window(path: str | None) -> int:
    app = make_application()
    install_language(QLocale.system().uiLanguages())
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Only macOS needs it, and a filter on the application slows every event.
    opener = FileOpener(app) if sys.platform == "darwin" else None
    window = MainWindow()
    if opener:
        opener.deliver_to(window)
    sys.excepthook = ErrorReporter(window)
    if not path and window.workspace.preferences["start"] == "doors":
        window.screens.show_screen("start")
    show_on_screen(window)

    def begin() -> None:
        if path:
            window.open_file(Path(path))
        window.commands.files.offer_recovery()

    QTimer.singleShot(0, window, begin)
    QTimer.singleShot(_STARTING_MS, window, _collect_garbage_as_usual)
    return finish_process(app.exec())


def _collect_garbage_as_usual() -> None:
    """The launch made collections rare, and so long. In a drag they must be short."""
    gc.freeze()
    gc.set_threshold(_USUAL_THRESHOLD)


def show_on_screen(window: MainWindow) -> None:
    room = window.screen().availableGeometry()
    if window.width() >= room.width() or window.height() + 30 > room.height():
        window.showMaximized()
    else:
        window.show()


def finish_process(status: int) -> int:
    """A worker inside numba's compiler cannot be stopped, and would crash an orderly exit."""
    COMPILER.stop()
    if sys.platform == "win32":
        # Windows stops the other threads first. One that is loading a library may hold a lock
        # that the exit needs, so it is given time to finish. The window has gone by now.
        wait_for_workers(_LOADING_S)
    if running_workers():
        sys.stdout.flush()
        logging.shutdown()
        if sys.platform == "win32":
            # `_exit` would call every library's clean-up, with such locks still held.
            this_process = ctypes.c_void_p(-1)
            ctypes.windll.kernel32.TerminateProcess(this_process, status)
        os._exit(status)
    return status


class FileOpener(QObject):
    """macOS delivers a double-clicked file as an event, perhaps before there is a window."""

    _arrived = Signal(object)

    def __init__(self, app: QApplication) -> None:
        super().__init__(app)
        self._early: Path | None = None
        app.installEventFilter(self)

    def deliver_to(self, window: MainWindow) -> None:
        self._arrived.connect(window.open_file, Qt.ConnectionType.QueuedConnection)
        if self._early:
            self._arrived.emit(self._early)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return False
        self._early = Path(event.file())
        self._arrived.emit(self._early)
        return True


class ErrorReporter:
    """Logs every unexpected error, and tells the user once for each place that fails."""

    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._told: set[tuple[str, int]] = set()
        self._path = data_folder() / "pvstudio.log"

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        self._write(error)
        while trace and trace.tb_next:
            trace = trace.tb_next
        place = (trace.tb_frame.f_code.co_filename, trace.tb_lineno) if trace else ("", 0)
        if place not in self._told:
            self._told.add(place)
            detail = tr(
                "Your work is still open, and this is a good moment to save it. "
                "The details are in {path}."
            ).format(path=self._path)
            headline = tr("Something went wrong inside PV Studio.")
            # Later, because the error may have come in the middle of painting.
            QTimer.singleShot(0, self._window, lambda: show_message(self._window, headline, detail))

    def _write(self, error: BaseException) -> None:
        with contextlib.suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            handler = logging.handlers.RotatingFileHandler(self._path, "a", 2**20, 2, "utf-8")
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            _log.addHandler(handler)
            _log.error("PV Studio %s on %s", VERSION, sys.platform, exc_info=error)
            _log.removeHandler(handler)
            handler.close()
