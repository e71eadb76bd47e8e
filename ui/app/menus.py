"""Every action of the window, and the menus that list them."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from pvstudio.language import tr

from ..features.documents.commands import FileCommands
from ..features.documents.properties import edit_geometry, edit_notes
from ..features.export.commands import ExportCommands
from ..features.help.dialogs import show_about, show_help
from ..features.lessons.commands import LessonCommands
from ..features.maps.commands import MapCommands
from ..features.measured.commands import CurveCommands
from ..features.view.commands import ViewCommands
from ..features.wiring.commands import WiringCommands
from ..shared.widgets.parts import action
from ..state.workspace import Workspace
from .pages import Pages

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
    def __init__(self, workspace: Workspace, window: QMainWindow, pages: Pages) -> None:
        self._workspace, self._window, self.pages = workspace, window, pages
        self.files = FileCommands(workspace, window)
        self.maps = MapCommands(workspace, window)
        self.curves = CurveCommands(workspace, window)
        self.maps.curve_requested.connect(self.curves.import_curve)
        self.exports = ExportCommands(workspace, window)
        self.lessons = LessonCommands(workspace, window)
        pages.lesson.finished.connect(self.lessons.finish)
        self.wiring = WiringCommands(workspace, window)
        self.view = ViewCommands(workspace, window, pages.canvas.view)
        history = workspace.document.histories
        self.undo = history.createUndoAction(window, tr("&Undo"))
        self.undo.setShortcuts(Standard.Undo)
        self.redo = history.createRedoAction(window, tr("&Redo"))
        keys = {key.toString() for key in QKeySequence.keyBindings(Standard.Redo)} | {"Ctrl+Y"}
        self.redo.setShortcuts([QKeySequence(key) for key in sorted(keys)])

        bar = window.menuBar()
        self._fill_file(bar.addMenu(tr("&File")))
        self._fill_edit(bar.addMenu(tr("&Edit")))
        self._fill_array(bar.addMenu(tr("&Array")))
        self._fill_cloud(bar.addMenu(tr("&Cloud")))
        self._fill_view(bar.addMenu(tr("&View")))
        bar.addMenu(self.files.examples_menu)
        bar.addMenu(self.lessons.menu)
        self._fill_help(bar.addMenu(tr("&Help")))

    def _fill_file(self, menu: QMenu) -> None:
        files, exports = self.files, self.exports
        export_menu = QMenu(tr("&Export"), menu)
        fill(
            export_menu,
            exports.report,
            exports.plots,
            exports.array,
            exports.curves,
            exports.netlist,
        )
        quit_action = action(self._window, tr("&Quit"), self._window.close, "Ctrl+Q")
        quit_action.setMenuRole(QAction.MenuRole.QuitRole)
        fill(
            menu,
            *(files.new_action, files.open_action, files.recent_menu, SEPARATOR),
            *(files.save_action, files.save_as_action, SEPARATOR),
            *(self.maps.import_action, self.maps.cells_action),
            *(self.curves.import_action, export_menu, SEPARATOR),
            quit_action,
        )

    def _fill_edit(self, menu: QMenu) -> None:
        window, workspace = self._window, self._workspace
        fill(
            menu,
            *(self.undo, self.redo, SEPARATOR),
            *(self.maps.copy_action, self.maps.paste_action),
            action(window, tr("Select &All"), workspace.selection.select_all, Standard.SelectAll),
            *(SEPARATOR, self.exports.copy_plots, self.exports.copy_array, SEPARATOR),
            action(window, tr("&Name and Notes…"), lambda: edit_notes(window, workspace.document)),
        )

    def _fill_array(self, menu: QMenu) -> None:
        window, wiring, document = self._window, self.wiring, self._workspace.document
        fill(
            menu,
            *(*wiring.wirings.values(), SEPARATOR),
            *(wiring.in_order, wiring.sudoku),
            action(
                window, tr("Find a &Better Arrangement"), self._workspace.arranger.toggle, "Ctrl+B"
            ),
            SEPARATOR,
            action(window, tr("Mo&dule…"), self.pages.side.module_button.click),
            action(window, tr("On the &Ground…"), lambda: edit_geometry(window, document)),
        )

    def _fill_cloud(self, menu: QMenu) -> None:
        window, playback = self._window, self._workspace.playback
        fill(
            menu,
            action(window, tr("&Play or Pause"), playback.toggle, "F5"),
            action(window, tr("Step &Back"), lambda: playback.step(-1), "F6"),
            action(window, tr("Step &On"), lambda: playback.step(1), "F7"),
            action(window, tr("&Clear Sky"), playback.clear_sky, "Shift+F5"),
        )

    def _fill_view(self, menu: QMenu) -> None:
        view = self.view
        fill(
            menu,
            *(*self.pages.tabs.values(), SEPARATOR),
            *(*view.zooms, SEPARATOR),
            action(self._window, tr("Pin the Cu&rve"), self.pages.plots.pin_curve, "Ctrl+K"),
            *(view.fitted, view.dots, SEPARATOR),
            *(*view.looks.values(), view.full_screen, SEPARATOR),
            *view.symbols.values(),
        )

    def _fill_help(self, menu: QMenu) -> None:
        window = self._window
        about = action(window, tr("&About PV Studio"), lambda: show_about(window))
        about.setMenuRole(QAction.MenuRole.AboutRole)
        fill(menu, action(window, tr("PV Studio &Help"), lambda: show_help(window), "F1"), about)
