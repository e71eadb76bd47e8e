"""The Studies view. Its panels are built when it is first shown, to keep the start quick."""

import functools

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QToolButton, QWidget

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import STRETCH, button, column, row
from .log_panel import LogPanel
from .population_panel import PopulationPanel
from .study_panel import StudyPanel
from .sweep_panel import SweepPanel


class StudiesPage(QWidget):
    play_requested = Signal(object)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._stack = QStackedWidget()
        self.panels: dict[str, StudyPanel] = {}
        self.tabs: dict[str, QToolButton] = {}

    def showEvent(self, event: QShowEvent) -> None:
        if self.panels:
            return
        for name, title, kind in (
            ("sweep", tr("One edge, varied"), SweepPanel),
            ("population", tr("Thousands of edges"), PopulationPanel),
            ("log", tr("A measured log"), LogPanel),
        ):
            self.panels[name] = panel = kind(self._workspace)
            panel.play_requested.connect(self.play_requested)
            self._stack.addWidget(panel)
            self.tabs[name] = tab = button(
                title, functools.partial(self.show_study, name), checkable=True
            )
            tab.setProperty("role", "card")
            tab.setFixedHeight(30)
        self.setLayout(column(row(*self.tabs.values(), STRETCH, spacing=4), (self._stack, 1)))
        self.show_study("sweep")

    def show_study(self, name: str) -> None:
        self._stack.setCurrentWidget(self.panels[name])
        for each, tab in self.tabs.items():
            tab.setChecked(each == name)
