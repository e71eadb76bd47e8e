"""The middle of the window: its panels, and the tabs that choose among them."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSplitter, QWidget

from .canvas.panel import CanvasPanel
from .compare.page import ComparePage
from .look.words import tr
from .palette.panel import PalettePanel
from .playback.panel import PlaybackPanel
from .plots.panel import PlotsPanel
from .state.workspace import Workspace
from .widgets.parts import action, column, row


class Pages(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.side = PalettePanel(workspace)
        self.canvas = CanvasPanel(workspace)
        self.plots = PlotsPanel(workspace)
        self.compare = ComparePage(workspace)
        self.cloud = PlaybackPanel(workspace)
        self.splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.splitter.addWidget(self.canvas)
        self.splitter.addWidget(self.plots)
        self.splitter.setSizes([6500, 4100])
        self.splitter.restoreState(workspace.preferences.layout("splitter"))
        self.splitter.setHandleWidth(6)
        main = column((self.splitter, 1), (self.compare, 1), self.cloud)
        self.setLayout(row(self.side, (main, 1), margin=6))

        self._panels: dict[str, tuple[QWidget, ...]] = {
            "array": (self.side, self.splitter, self.cloud),
            "compare": (self.compare, self.cloud),
        }
        self.tabs: dict[str, QAction] = {}
        group = QActionGroup(self)
        for number, (name, title, tip) in enumerate(
            (
                ("array", tr("Array"), tr("Shade and rewire the array")),
                ("compare", tr("Compare"), tr("Every wiring side by side")),
            ),
            1,
        ):
            show = functools.partial(self.show_page, name)
            entry = action(self, title, show, f"Alt+{number}", tip=tip, checkable=True)
            self.tabs[name] = group.addAction(entry)
        self.show_page("array")

    def show_page(self, name: str) -> None:
        self.tabs[name].setChecked(True)
        for panel in {panel for panels in self._panels.values() for panel in panels}:
            if panel not in self._panels[name]:
                panel.hide()
        for panel in self._panels[name]:
            panel.show()
        if name == "array":
            self.canvas.view.setFocus()
