"""The main window. It only puts the panels together."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow

from pvstudio.files import json_document, lesson_file, scenario_file
from pvstudio.files.tracers.curve_file import is_tracer_export
from pvstudio.language import tr

from ..features.documents.examples import opening_example
from ..features.modules.dialog import choose_module
from ..features.studies.log_panel import LogPanel
from ..look.style import apply_look
from ..look.words import APP_NAME
from ..paths import RESOURCES
from ..shared.dialogs.file_dialogs import TABLE_EXTENSIONS
from ..shared.dialogs.file_warnings import FileWarnings
from ..shared.widgets.parts import column, container
from ..state.worker import run_and_wait
from ..state.workspace import Workspace
from .menus import Commands
from .pages import Pages
from .toolbar import Toolbar


def _is_curve(path: Path) -> bool:
    """A scenario may hold a curve too, and tracers use all sorts of extensions."""
    return not json_document.is_own_file(path) and is_tracer_export(path)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(opening_example(), self)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()
        self.pages = Pages(workspace)
        self.commands = Commands(workspace, self, self.pages)
        self.commands.maps.log_requested.connect(self._open_log)
        self._file_warnings = FileWarnings(self)
        self.toolbar = Toolbar(workspace, self.commands)
        self.setCentralWidget(container(column(self.toolbar, (self.pages, 1), spacing=0)))

        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.setAcceptDrops(True)
        self.resize(1280, 720)
        self.restoreGeometry(workspace.preferences.layout("window"))
        self.pages.canvas.view.setFocus()
        workspace.document.file_changed.connect(self._show_title)
        workspace.document.committed_changed.connect(self._show_title)
        workspace.document.histories.cleanChanged.connect(self._show_title)
        self._show_title()
        QTimer.singleShot(0, self, workspace.start)

    def open_file(self, path: Path) -> None:
        """Whatever was dropped on the window or double-clicked."""
        if path.suffix.lower() == lesson_file.EXTENSION:
            self.commands.lessons.open(path)
        elif path.suffix.lower() == ".pan":
            choose_module(self.workspace, self, lambda dialog: dialog.library.load_pan(path))
        elif path.suffix.lower() != scenario_file.EXTENSION and run_and_wait(
            lambda: _is_curve(path)
        ):
            self.commands.curves.import_curve(path)
        elif path.suffix.lower() in TABLE_EXTENSIONS:
            self.commands.maps.import_map(path)
        else:
            self.commands.files.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.commands.files.may_discard():
            event.ignore()
            return
        self.workspace.preferences.remember_layout("window", self.saveGeometry())
        self.workspace.preferences.remember_layout("splitter", self.pages.splitter.saveState())
        self.workspace.document.history.blockSignals(True)
        self._file_warnings.stop()
        self.hide()
        self.workspace.close()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        event.accept()
        # Later, so that a question does not keep the program the file came from waiting.
        QTimer.singleShot(0, self, lambda: self.open_file(path))

    def _open_log(self, path: Path) -> None:
        self.pages.studies.current = "log"
        self.pages.show_page("studies")
        self.pages.studies.show_panel("log")
        panel = self.pages.studies.panels["log"]
        assert isinstance(panel, LogPanel)
        if panel.settings.open_log(path):
            panel.settings.ready.emit()

    def _restyle(self) -> None:
        apply_look(self.workspace.look)

    def _show_title(self) -> None:
        document = self.workspace.document
        name = document.path.name if document.path else document.committed.name or tr("Untitled")
        name = " ".join(name[:100].split()).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – {APP_NAME}")
        self.setWindowModified(document.current.is_unsaved)
