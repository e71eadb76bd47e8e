"""Every action of the window, and the menus that list them."""

from PySide6.QtCore import qVersion
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from pvstudio.version import VERSION

from ..look.words import APP_NAME, tr
from ..state.workspace import Workspace
from ..widgets.messages import tell
from ..widgets.parts import action
from .files import FileCommands
from .wiring import WiringCommands

Standard = QKeySequence.StandardKey
SEPARATOR = None


def fill(menu: QMenu, *entries: QAction | QMenu | None) -> QMenu:
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            entry.setIconVisibleInMenu(False)
            menu.addAction(entry)
    return menu


class Commands:
    def __init__(self, workspace: Workspace, window: QMainWindow) -> None:
        self._window = window
        self.files = files = FileCommands(workspace, window)
        self.wiring = wiring = WiringCommands(workspace, window)
        history, playback = workspace.document.history, workspace.playback
        self.undo = history.createUndoAction(window, tr("&Undo"))
        self.undo.setShortcuts(Standard.Undo)
        self.redo = history.createRedoAction(window, tr("&Redo"))
        keys = {key.toString() for key in QKeySequence.keyBindings(Standard.Redo)} | {"Ctrl+Y"}
        self.redo.setShortcuts([QKeySequence(key) for key in sorted(keys)])
        quit_action = action(window, tr("&Quit"), window.close, "Ctrl+Q")
        quit_action.setMenuRole(QAction.MenuRole.QuitRole)
        about = action(window, tr("&About PV Studio"), self._about)
        about.setMenuRole(QAction.MenuRole.AboutRole)

        bar = window.menuBar()
        fill(
            bar.addMenu(tr("&File")),
            *(files.new_action, files.open_action, SEPARATOR),
            *(files.save_action, files.save_as_action, SEPARATOR),
            quit_action,
        )
        fill(
            bar.addMenu(tr("&Edit")),
            *(self.undo, self.redo, SEPARATOR),
            action(window, tr("Select &All"), workspace.selection.select_all, Standard.SelectAll),
        )
        fill(
            bar.addMenu(tr("&Array")),
            *(*wiring.wirings.values(), SEPARATOR),
            *(wiring.in_order, wiring.magic, wiring.sudoku),
        )
        fill(
            bar.addMenu(tr("&Cloud")),
            action(window, tr("&Play or Pause"), playback.toggle, "F5"),
            action(window, tr("Step &Back"), lambda: playback.step(-1), "F6"),
            action(window, tr("Step &On"), lambda: playback.step(1), "F7"),
            action(window, tr("&Clear Sky"), playback.clear_sky, "Shift+F5"),
        )
        bar.addMenu(files.examples_menu)
        fill(bar.addMenu(tr("&Help")), about)

    def _about(self) -> None:
        tell(
            self._window,
            f"{APP_NAME} {VERSION}",
            tr(
                "Shows what shade does to a solar array.\n\n"
                "Free software under the MIT licence. It uses Qt {qt} under the LGPL, version 3, "
                "and never uses the network."
            ).format(qt=qVersion()),
        )
