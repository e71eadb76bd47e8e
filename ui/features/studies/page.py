"""The Studies page."""

import functools
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario

from ...shared.panels.study_panel import StudyPanel
from ...shared.widgets.lazy_tabs import LazyTabs
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences
from .log_panel import LogPanel
from .population_panel import PopulationPanel
from .sweep_panel import SweepPanel


class StudiesPage(LazyTabs):
    page_requested = Signal()
    editor_requested = Signal()
    population_solved = Signal(object, int)  # As `PopulationPanel.solved`.

    def __init__(self, document: Document, playback: Playback, preferences: Preferences) -> None:
        studies = {
            "sweep": (tr("One edge, varied"), SweepPanel),
            "population": (tr("Thousands of edges"), PopulationPanel),
            "log": (tr("A measured log"), LogPanel),
        }
        super().__init__(
            {
                name: (title, functools.partial(self._make, kind))
                for name, (title, kind) in studies.items()
            }
        )
        self._document, self._playback, self._preferences = document, playback, preferences

    def open_log(self, path: Path) -> None:
        self.show_panel("log")
        self.page_requested.emit()
        panel = self.panels["log"]
        assert isinstance(panel, LogPanel)
        panel.open_log(path)

    def _make(self, kind: Callable[[Document, Preferences], StudyPanel]) -> StudyPanel:
        panel = kind(self._document, self._preferences)
        panel.play_requested.connect(self._play)
        if isinstance(panel, PopulationPanel):
            panel.solved.connect(self.population_solved)
        return panel

    def _play(self, scenario: Scenario) -> None:
        """As one undo step, so that the user's own array is not lost."""
        self.editor_requested.emit()
        self._document.commit(scenario, tr("play from a study", "undo step"))
        self._playback.seek(0.0)
        self._playback.play()
