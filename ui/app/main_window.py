"""The main window. It only puts the panels together."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QMainWindow, QToolButton

from pvstudio.language import tr
from pvstudio.storage import RESOURCES

from ..features.bench.commands import BenchCommands
from ..features.documents.examples import opening_example
from ..look.style import apply_look
from ..look.words import APP_NAME
from ..shared.dialogs.file_warnings import FileWarnings
from ..shared.widgets.number_field import NumberField
from ..shared.widgets.parts import column, container
from ..shared.widgets.text_box import is_enter
from ..state.worker import Worker
from .banner import Banner
from .class_screen import ClassScreen
from .commands import Commands
from .focus_ring import FocusRing
from .menus import fill_menu_bar
from .navigation import Navigation
from .pages import Pages
from .screens import EDITOR, Screens
from .tool_gates import gate_commands
from .toolbar import Toolbar
from .work_focus import focus_the_task
from .workspace import Workspace
from .writing_screen import WritingScreen


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(opening_example(), self)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()
        document, tools, preferences = workspace.document, workspace.tools, workspace.preferences
        bench = BenchCommands(workspace.readings, document, tools, preferences, self)
        self.pages = Pages(workspace, bench)
        self.commands = commands = Commands(workspace, self.pages, bench, self)
        editor = container(layout := column(spacing=0))
        self.screens = Screens(editor, preferences)
        self.navigation = Navigation(self.screens, self.pages, commands, workspace, self)
        self.writing = WritingScreen(self.screens, self.navigation, commands, workspace, self)
        self.toolbar = Toolbar(commands, self.navigation.home, document, tools, preferences)
        self.banner = Banner(workspace.errand, commands, editor)
        self.classes = ClassScreen(self.screens, self.navigation, commands, workspace, self.banner)
        self.navigation.teachers_menu.addAction(commands.printing.choose_action)
        for part in self.banner, self.toolbar, self.pages:
            layout.addWidget(part, int(part is self.pages))
        self.setCentralWidget(self.screens)
        self._editor_entries = fill_menu_bar(self.menuBar(), commands, self.navigation)
        gate_commands(commands, tools, workspace.sun)
        self.focus_ring = FocusRing(self, preferences)
        self._file_warnings = FileWarnings(self)
        self.screens.switched.connect(self._follow_screen)
        tools.changed.connect(self._enable_entries)
        self.pages.lesson.task_began.connect(
            lambda: focus_the_task(workspace.lesson, self.pages, self.toolbar)
        )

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

    def showEvent(self, event: QShowEvent) -> None:
        self.focus_ring.watch()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An Enter that no control wanted presses the button it is on, or submits in a lesson."""
        focus = self.focusWidget()
        if not is_enter(event) or event.isAutoRepeat():
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pages.lesson.submit()
        elif isinstance(focus, QToolButton) and focus.menu():
            focus.showMenu()
        elif isinstance(focus, QToolButton) and self._is_pressed_by_enter(focus):
            focus.click()
        elif not (isinstance(focus, NumberField) and focus.took_typing):
            self.pages.lesson.submit()

    def closeEvent(self, event: QCloseEvent) -> None:
        commands = self.commands
        if not (
            commands.files.may_discard()
            and self.writing.may_close()
            and commands.student.may_sign_out()
            and commands.bench.may_discard(self.workspace.stage.own_readings)
        ):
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

    def _is_pressed_by_enter(self, focus: QToolButton) -> bool:
        is_being_chosen = (
            self.focus_ring.isVisible() and focus.isCheckable() and not focus.isChecked()
        )
        return is_being_chosen or not self.pages.lesson.takes_enter_from(focus)

    def _enable_entries(self) -> None:
        """A saved array would show the faults that a lesson hides."""
        files, hides_faults = self.commands.files, self.workspace.tools.hides_faults
        withheld = (files.save_action, files.save_as_action) if hides_faults else ()
        for entry in self._editor_entries:
            entry.setEnabled(self.screens.current == EDITOR and entry not in withheld)

    def _follow_screen(self) -> None:
        self._enable_entries()
        self.workspace.pause()
        self._show_title()

    def _restyle(self) -> None:
        apply_look(self.workspace.preferences.look)

    def _show_title(self) -> None:
        document = self.workspace.document
        name = document.path.name if document.path else document.committed.name
        lesson = self.workspace.lesson.lesson
        name = name or (lesson.title if lesson else tr("Untitled", "a scenario with no name"))
        name = " ".join(name[:100].split()).replace("[*]", "[*][*]")
        is_editor = self.screens.current == EDITOR
        self.setWindowTitle(f"{name}[*] – {APP_NAME}" if is_editor else f"{APP_NAME}[*]")
        self.setWindowModified(document.current.is_unsaved)
