"""The middle of the window: its panels, and the tabs that choose among them."""

import functools
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSplitter, QWidget

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario

from ..features.canvas.panel import CanvasPanel
from ..features.cloud.panel import CloudPanel
from ..features.compare.page import ComparePage
from ..features.compare.trackers import TrackersPanel
from ..features.lessons.panel import LessonPanel
from ..features.palette.panel import PalettePanel
from ..features.plots.panel import PlotsPanel
from ..features.studies.log_panel import LogPanel
from ..features.studies.population_panel import PopulationPanel
from ..features.studies.sweep_panel import SweepPanel
from ..shared.panels.study_panel import StudyPanel
from ..shared.widgets.lazy_tabs import LazyTabs
from ..shared.widgets.parts import action, column, row
from ..state.workspace import Workspace


class Pages(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.side = PalettePanel(workspace)
        self.canvas = CanvasPanel(workspace)
        self.side.cells.open_requested.connect(self.canvas.input.keyboard.open_module)
        self.plots = PlotsPanel(workspace)
        self.comparisons = LazyTabs(
            {
                "wirings": (tr("Wirings"), lambda: self.compare),
                "trackers": (tr("Trackers"), self._maker(TrackersPanel)),
            }
        )
        self.comparisons.switched.connect(self._show_cloud)
        self.studies = LazyTabs(
            {
                "sweep": (tr("One edge, varied"), self._maker(SweepPanel)),
                "population": (tr("Thousands of edges"), self._maker(PopulationPanel)),
                "log": (tr("A measured log"), self._maker(LogPanel)),
            }
        )
        self.lesson = LessonPanel(workspace)
        workspace.lesson.step_began.connect(lambda: self.show_page("array"))
        self.cloud = CloudPanel(workspace)
        self.splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.splitter.addWidget(self.canvas)
        self.splitter.addWidget(self.plots)
        self.splitter.setSizes([6500, 4100])
        self.splitter.restoreState(workspace.preferences.layout("splitter"))
        self.splitter.setHandleWidth(6)
        views = row((self.splitter, 1), (self.comparisons, 1), (self.studies, 1), self.lesson)
        main = column((views, 1), self.cloud)
        self.setLayout(row(self.side, (main, 1), margin=6))

        self._panels: dict[str, tuple[QWidget, ...]] = {
            "array": (self.side, self.splitter, self.cloud),
            "compare": (self.comparisons,),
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

    @functools.cached_property
    def compare(self) -> ComparePage:
        """Made when its tab is first shown, which also gives it a parent."""
        return ComparePage(self._workspace)

    def show_page(self, name: str) -> None:
        self.tabs[name].setChecked(True)
        for panel in {panel for panels in self._panels.values() for panel in panels}:
            if panel not in self._panels[name]:
                panel.hide()
        for panel in self._panels[name]:
            panel.show()
        if name == "compare":
            self._show_cloud()
        (self.canvas.view if name == "array" else self).setFocus()

    def _show_cloud(self) -> None:
        self.cloud.setVisible(self.comparisons.current == "wirings")

    def _maker(self, kind: Callable[[Workspace], StudyPanel]) -> Callable[[], QWidget]:
        def make() -> QWidget:
            panel = kind(self._workspace)
            panel.play_requested.connect(self._play)
            return panel

        return make

    def _play(self, scenario: Scenario | None) -> None:
        """As one undo step, so that the user's own array is not lost."""
        self.show_page("array")
        if scenario is None:
            return
        self._workspace.document.commit(scenario, tr("play from a study"))
        self._workspace.playback.seek(0.0)
        self._workspace.playback.play()
