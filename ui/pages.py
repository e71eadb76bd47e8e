"""The middle of the window: its panels, and the tabs that choose among them."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSplitter, QWidget

from pvstudio.model.scenario import Scenario

from .canvas.panel import CanvasPanel
from .compare.page import ComparePage
from .look.words import tr
from .palette.panel import PalettePanel
from .playback.panel import PlaybackPanel
from .plots.panel import PlotsPanel
from .state.workspace import Workspace
from .studies.page import StudiesPage
from .widgets.parts import action, column, row


class Pages(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.side = PalettePanel(workspace)
        self.canvas = CanvasPanel(workspace)
        self.side.cells.open_requested.connect(self.canvas.input.keyboard.open_module)
        self.plots = PlotsPanel(workspace)
        self.compare = ComparePage(workspace)
        self.studies = StudiesPage(workspace)
        self.studies.play_requested.connect(self._play)
        self.cloud = PlaybackPanel(workspace)
        self.splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.splitter.addWidget(self.canvas)
        self.splitter.addWidget(self.plots)
        self.splitter.setSizes([6500, 4100])
        self.splitter.restoreState(workspace.preferences.layout("splitter"))
        self.splitter.setHandleWidth(6)
        main = column((self.splitter, 1), (self.compare, 1), (self.studies, 1), self.cloud)
        self.setLayout(row(self.side, (main, 1), margin=6))

        self._panels: dict[str, tuple[QWidget, ...]] = {
            "array": (self.side, self.splitter, self.cloud),
            "compare": (self.compare, self.cloud),
            "studies": (self.studies,),
        }
        self.tabs: dict[str, QAction] = {}
        group = QActionGroup(self)
        for number, (name, title, tip) in enumerate(
            (
                ("array", tr("Array"), tr("Shade and rewire the array")),
                ("compare", tr("Compare"), tr("Every wiring side by side")),
                ("studies", tr("Studies"), tr("What moving clouds cost")),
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
        (self.canvas.view if name == "array" else self).setFocus()

    def _play(self, scenario: Scenario) -> None:
        """As one undo step, so that the user's own array is not lost."""
        self._workspace.document.commit(scenario, tr("play from a study"))
        self.show_page("array")
        self._workspace.playback.seek(0.0)
        self._workspace.playback.play()
