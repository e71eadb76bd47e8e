"""The Studies page."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import Signal

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario

from ...shared.panels.study_panel import StudyPanel
from ...shared.widgets.lazy_tabs import LazyTabs
from ...state.document import Document
from ...state.errand import Errand
from ...state.placements import Placements
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.tools import Tools
from .log_panel import LogPanel
from .population_panel import PopulationPanel
from .sweep_panel import SweepPanel

if TYPE_CHECKING:
    from .shadows.panel import ShadowsPanel
    from .year.panel import YearPanel


class StudiesPage(LazyTabs):
    page_requested = Signal()
    editor_requested = Signal()
    noticed = Signal(str)  # What the editor is showing.
    sun_requested = Signal()
    population_solved = Signal(object, int)  # As `PopulationPanel.solved`.

    def __init__(
        self,
        document: Document,
        playback: Playback,
        placements: Placements,
        errand: Errand,
        preferences: Preferences,
        tools: Tools,
    ) -> None:
        of_clouds = {
            "sweep": (tr("One edge, varied"), SweepPanel),
            "population": (tr("Thousands of edges"), PopulationPanel),
            "log": (tr("A measured log"), LogPanel),
        }
        super().__init__(
            {
                "year": (tr("A year"), self._make_year),
                "shadows": (tr("Many shadows"), self._make_shadows),
            }
            | {
                name: (title, functools.partial(self._make, kind))
                for name, (title, kind) in of_clouds.items()
            }
        )
        self._document, self._playback, self._preferences = document, playback, preferences
        self._placements, self._errand, self._tools = placements, errand, tools
        self._has_sun: bool | None = None
        document.committed_changed.connect(self._follow_light)
        self._tools.changed.connect(self._follow_tools)
        self._follow_light()

    def open_weather(self, path: Path) -> None:
        self.show_panel("year")
        self.page_requested.emit()
        cast("YearPanel", self.panels["year"]).open_weather(path)

    def open_log(self, path: Path) -> None:
        self.show_panel("log")
        self.page_requested.emit()
        panel = self.panels["log"]
        assert isinstance(panel, LogPanel)
        panel.open_log(path)

    def focus_opened_row(self) -> None:
        cast("ShadowsPanel", self.panels["shadows"]).board.focus_picked()

    def _follow_light(self) -> None:
        """The page opens on the study that suits the light. One that is in sight stays."""
        scenario = self._document.committed
        had_sun, self._has_sun = self._has_sun, scenario.site is not None
        is_open_to_choice = not self.panels and self.current in ("shadows", "sweep")
        if (had_sun == self._has_sun and not is_open_to_choice) or self.isVisible():
            return
        if self._has_sun:
            self.current = "year"
        elif self.current == "year" or is_open_to_choice:
            self.current = "sweep" if scenario.cloud else "shadows"
        self._follow_tools()

    def _follow_tools(self) -> None:
        shown = [
            name for name in self.tabs if self._tools.shows("year" if name == "year" else "studies")
        ]
        for name, tab in self.tabs.items():
            tab.setVisible(name in shown and len(shown) > 1)
        if shown and self.current not in shown:
            self.current = shown[0]
            if self.isVisible():
                self.show_panel(self.current)

    def _make_year(self) -> "YearPanel":
        from .year.panel import YearPanel  # A launch does not wait for it.

        panel = YearPanel(self._document, self._tools, self._preferences)
        panel.editor_requested.connect(self.editor_requested)
        panel.sun_requested.connect(self.sun_requested)
        return panel

    def _make_shadows(self) -> "ShadowsPanel":
        from .shadows.panel import ShadowsPanel

        panel = ShadowsPanel(
            self._document, self._placements, self._errand, self._tools, self._preferences
        )
        panel.noticed.connect(self.noticed)
        panel.editor_requested.connect(self._playback.clear_sky)
        panel.editor_requested.connect(self.editor_requested)
        return panel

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
