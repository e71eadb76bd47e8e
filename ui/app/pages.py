"""The middle of the window: its panels, and the tabs that choose among them."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSplitter, QWidget

from pvstudio.language import tr

from ..features.canvas.panel import CanvasPanel
from ..features.cloud.panel import CloudPanel
from ..features.compare.page import ComparePage
from ..features.lessons.panel import LessonPanel
from ..features.palette.panel import PalettePanel
from ..features.plots.panel import PlotsPanel
from ..features.studies.page import StudiesPage
from ..shared.widgets.parts import action, column, row
from .workspace import Workspace


class Pages(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._preferences = preferences = workspace.preferences
        document, selection, playback = workspace.document, workspace.selection, workspace.playback
        live, operating_point = workspace.live, workspace.operating_point
        mode, arranger, lesson = workspace.canvas_mode, workspace.arranger, workspace.lesson
        self.side = PalettePanel(document, selection, playback, mode, arranger, preferences)
        self.canvas = CanvasPanel(document, selection, playback, live, mode, preferences)
        self.plots = PlotsPanel(
            document, playback, live, operating_point, workspace.pins, preferences
        )
        self.comparisons = ComparePage(document, playback, operating_point, preferences)
        self.studies = StudiesPage(document, playback, preferences)
        self.lesson = LessonPanel(lesson, preferences)
        self.cloud = CloudPanel(
            document, playback, workspace.passage_solver, operating_point, lesson, preferences
        )

        self.side.cells_requested.connect(self.canvas.open_module)
        arranger.changed.connect(lambda: self.canvas.show_notice(arranger.message))
        self.comparisons.switched.connect(self._show_cloud)
        self.comparisons.editor_requested.connect(self._show_editor)
        self.studies.editor_requested.connect(self._show_editor)
        self.studies.page_requested.connect(lambda: self.show_page("studies"))
        self.studies.population_solved.connect(lesson.note_population)
        lesson.step_began.connect(self.side.reset_tools)
        lesson.step_began.connect(self._show_editor)

        self.splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.splitter.addWidget(self.canvas)
        self.splitter.addWidget(self.plots)
        self.splitter.setSizes([6500, 4100])
        self.splitter.restoreState(preferences.layout("splitter"))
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
                ("array", tr("Array", "of modules"), tr("Shade and rewire the array")),
                ("compare", tr("Compare", "a page of the window"), tr("Every wiring side by side")),
                ("studies", tr("Studies", "a page of the window"), tr("What moving clouds cost")),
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
        if name == "compare":
            self._show_cloud()
        if name == "array":
            self.canvas.focus_array()
        else:
            self.setFocus()

    def remember_layout(self) -> None:
        self._preferences.remember_layout("splitter", self.splitter.saveState())

    def _show_editor(self) -> None:
        self.show_page("array")

    def _show_cloud(self) -> None:
        self.cloud.setVisible(self.comparisons.follows_playhead)
