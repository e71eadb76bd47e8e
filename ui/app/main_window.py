"""The main window. It only puts the panels together."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow

from pvstudio.language import tr
from pvstudio.storage import RESOURCES

from ..features.documents.examples import opening_example
from ..look.style import apply_look
from ..look.words import APP_NAME
from ..shared.dialogs.file_warnings import FileWarnings
from ..shared.widgets.parts import column, container
from ..state.worker import Worker
from .commands import Commands
from .menus import fill_menu_bar
from .pages import Pages
from .toolbar import Toolbar
from .workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(opening_example(), self)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()
        self.pages = Pages(workspace)
        self.commands = Commands(workspace, self.pages, self)
        fill_menu_bar(self.menuBar(), self.commands)
        self._file_warnings = FileWarnings(self)
        self.toolbar = Toolbar(self.commands, workspace.document, workspace.preferences)
        self.setCentralWidget(container(column(self.toolbar, (self.pages, 1), spacing=0)))

        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.setAcceptDrops(True)
        self.resize(1280, 720)
        self.restoreGeometry(workspace.preferences.layout("window"))
        self.pages.canvas.focus_array()
        workspace.document.file_changed.connect(self._show_title)
        workspace.document.committed_changed.connect(self._show_title)
        workspace.document.histories.cleanChanged.connect(self._show_title)
        self._show_title()
        QTimer.singleShot(0, self, workspace.start)

    def open_file(self, path: Path) -> None:
        """Whatever was dropped on the window or double-clicked."""
        self.commands.open_file(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.commands.files.may_discard():
            event.ignore()
            return
        self.workspace.preferences.remember_layout("window", self.saveGeometry())
        self.pages.remember_layout()
        self.workspace.document.history.blockSignals(True)
        self._file_warnings.stop()
        self.hide()
        for worker in self.findChildren(Worker):
            worker.close()
        self.workspace.close()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        event.accept()
        # Later, so that a question does not keep the program the file came from waiting.
        QTimer.singleShot(0, self, lambda: self.open_file(path))

    def _restyle(self) -> None:
        apply_look(self.workspace.preferences.look)

    def _show_title(self) -> None:
        document = self.workspace.document
        name = document.path.name if document.path else document.committed.name
        name = name or tr("Untitled", "a scenario with no name")
        name = " ".join(name[:100].split()).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – {APP_NAME}")
        self.setWindowModified(document.current.is_unsaved)
