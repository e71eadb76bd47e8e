"""The middle of the window: its panels, and the tabs that choose among them."""

import functools

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QSplitter, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.tools import Tool
from pvstudio.model.scenario import Scenario

from ..features.bench.commands import BenchCommands
from ..features.bench.panel import BenchPanel
from ..features.canvas.panel import CanvasPanel
from ..features.cloud.panel import CloudPanel
from ..features.compare.page import ComparePage
from ..features.day.panel import DayPanel
from ..features.lessons.panel import LessonPanel
from ..features.palette.panel import PalettePanel
from ..features.plots.panel import PlotsPanel
from ..features.studies.page import StudiesPage
from ..shared.widgets.parts import action, column, row
from .array_place import ArrayPlace
from .drawers import Drawers
from .workspace import Workspace

_LEAST_HEIGHT_PX = 520
_NEED_THE_PLOTS: tuple[Tool, ...] = (
    "curves",
    "curves-afterwards",
    "readings",
    "power",
    "figures",
    "tracker",
)


class Pages(QWidget):
    results_requested = Signal()  # The look at a worst shadow is to end.

    def __init__(self, workspace: Workspace, bench_commands: BenchCommands) -> None:
        super().__init__()
        self._preferences = preferences = workspace.preferences
        document, selection, playback = workspace.document, workspace.selection, workspace.playback
        live, operating_point = workspace.live, workspace.operating_point
        mode, arranger, lesson = workspace.canvas_mode, workspace.arranger, workspace.lesson
        self._workspace, tools, readings = workspace, workspace.tools, workspace.readings
        self.side = PalettePanel(document, selection, playback, mode, arranger, tools, preferences)
        self.canvas = CanvasPanel(document, selection, playback, live, mode, tools, preferences)
        self.place = ArrayPlace(self.canvas, self.side, workspace)
        self.plots = PlotsPanel(
            document, playback, live, operating_point, workspace.pins, readings, tools, preferences
        )
        self.comparisons = ComparePage(document, playback, operating_point, tools, preferences)
        self.studies = StudiesPage(
            document, playback, workspace.placements, workspace.errand, preferences, tools
        )
        self.lesson = LessonPanel(lesson, preferences)
        self.cloud = CloudPanel(
            document, playback, workspace.passage_solver, operating_point, lesson, preferences
        )
        self.bench = BenchPanel(live, operating_point, readings, tools, bench_commands, preferences)
        self.day = DayPanel(
            workspace.sun,
            workspace.day_playback,
            workspace.day_solver,
            playback,
            lesson,
            tools,
            preferences,
        )
        self.drawers = Drawers(self.day, self.bench, self.cloud, workspace)

        self.side.cells_requested.connect(self.canvas.open_module)
        arranger.changed.connect(lambda: self.canvas.show_notice(arranger.message))
        self.comparisons.switched.connect(self._arrange)
        self.comparisons.editor_requested.connect(self._show_editor)
        self.studies.editor_requested.connect(self._show_editor)
        self.studies.noticed.connect(self.canvas.show_notice)
        self.studies.switched.connect(self._leave_worst_shadow, Qt.ConnectionType.QueuedConnection)
        self.studies.sun_requested.connect(workspace.light_switch.use_sun)
        self.studies.page_requested.connect(lambda: self.show_page("studies"))
        self.studies.population_solved.connect(workspace.stage.note_population)
        lesson.step_began.connect(self._begin_step)
        workspace.errand.changed.connect(self._begin_errand)
        workspace.errand.back_at_study.connect(self._show_many_shadows)
        workspace.stage.left.connect(self._restore_drawer)
        document.replaced.connect(self._open_what_it_needs)
        readings.recorded.connect(self._show_readings)
        self.place.switched.connect(self._arrange)
        self.place.year_requested.connect(self.show_year)
        self.canvas.view.day_toggled.connect(workspace.day_playback.toggle)

        self.splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.splitter.addWidget(self.place)
        self.splitter.addWidget(self.plots)
        self.splitter.setSizes([6500, 4100])
        self.splitter.restoreState(preferences.layout("splitter"))
        self.splitter.setHandleWidth(6)
        views = row((self.splitter, 1), (self.comparisons, 1), (self.studies, 1))
        self._left = column((self.lesson, 1), self.place.side, self.lesson.buttons)
        self.setLayout(row(self._left, (column((views, 1), self.drawers, spacing=3), 1), margin=6))
        self.lesson.buttons.hide()

        self._views = {"array": self.splitter, "compare": self.comparisons, "studies": self.studies}
        self.page = "array"
        self._own_drawer: str | None = None
        self._own_split: QByteArray | None = None
        self.tabs: dict[str, QAction] = {}
        group = QActionGroup(self)
        for number, (name, title, tip) in enumerate(
            (
                ("array", tr("Array", "of modules"), tr("Shade and rewire the array")),
                ("compare", tr("Compare", "a page of the window"), tr("Every wiring side by side")),
                (
                    "studies",
                    tr("Studies", "a page of the window"),
                    tr("A year, shadows and clouds"),
                ),
            ),
            1,
        ):
            show = functools.partial(self.show_page, name)
            entry = action(self, title, show, f"Alt+{number}", tip=tip, checkable=True)
            self.tabs[name] = group.addAction(entry)
        self.show_page("array")

    def show_page(self, name: str) -> None:
        self.page = name
        self.tabs[name].setChecked(True)
        self._arrange()
        if name == "array":
            self.place.focus()
        else:
            self.setFocus()

    def show_year(self) -> None:
        self.studies.current = "year"
        if self.page == "studies":
            self.studies.show_panel("year")
        self.show_page("studies")

    def show_scene(self, is_scene: bool) -> None:
        self.place.show_scene(is_scene)
        self._show_editor()

    def minimumSizeHint(self) -> QSize:
        """Qt's own leaves no room for texts that wrap."""
        return super().minimumSizeHint().expandedTo(QSize(0, _LEAST_HEIGHT_PX))

    def remember_layout(self) -> None:
        self._preferences.remember_layout("splitter", self._own_split or self.splitter.saveState())

    def _leave_worst_shadow(self) -> None:
        """Many shadows is about the user's own array, so it is never used beside the copy."""
        errand = self._workspace.errand
        if errand.is_from_study and (self.page, self.studies.current) == ("studies", "shadows"):
            self.results_requested.emit()
            if errand.is_from_study:  # The user chose to stay.
                self._show_editor()

    def _show_many_shadows(self) -> None:
        self.studies.current = "shadows"
        self.show_page("studies")
        self.studies.focus_opened_row()

    def _show_readings(self) -> None:
        if self.page != "array":
            self._show_editor()

    def _show_editor(self) -> None:
        self.show_page("array")

    def _arrange(self) -> None:
        """What goes is hidden first, so that the window is never made to grow."""
        for name, view in self._views.items():
            if name != self.page:
                view.hide()
        self.place.side.setVisible(self.page == "array" and self.place.has_side)
        self._left.setStretchFactor(self.place.side, int(not self._workspace.tools.is_in_lesson))
        drawers: tuple[str, ...] = ("day", "bench", "cloud")
        if self.page != "array":
            has_clock = self.page == "compare" and self.comparisons.follows_playhead
            drawers = ("day", "cloud") * has_clock
        if not drawers:
            self._workspace.day_playback.pause()
        self.drawers.fit_page(drawers)
        self.plots.setVisible(self._workspace.tools.shows(*_NEED_THE_PLOTS))
        self._keep_own_split()
        self._views[self.page].show()

    def _keep_own_split(self) -> None:
        """A lesson shares the width by what its step needs."""
        if self._workspace.tools.is_in_lesson and self._own_split is None:
            self._own_split = self.splitter.saveState()
        elif not self._workspace.tools.is_in_lesson and self._own_split is not None:
            self.splitter.restoreState(self._own_split)
            self._own_split = None

    def _begin_step(self) -> None:
        run, tools = self._workspace.lesson, self._workspace.tools
        start, model = run.states
        self.side.reset_tools()
        self.splitter.setSizes([6200, 3800] if tools.shows("cells") else [5000, 5000])
        self.canvas.reset_view()
        if run.step.tools is None:
            self._open_drawer_for(start.replace(scenario=model.scenario))
        elif tools.shows("meters", "load", "readings"):
            self.drawers.open("bench")
        elif start.scenario.site and tools.shows("day"):
            self.drawers.open("day")
        else:
            self.drawers.open("cloud" if tools.shows("cloud") else "")
        if model.population:
            self.studies.current = "population"
        self._show_editor()

    def _begin_errand(self) -> None:
        if self._workspace.errand.message:
            self._open_drawer_for(self._workspace.stage.state)
        self._show_editor()

    def _open_drawer_for(self, state: EditorState) -> None:
        on_bench = state.load or state.readings
        self.drawers.open("bench" if on_bench else _clock_of(state.scenario))

    def _open_what_it_needs(self) -> None:
        """The user's own drawer is noted as a lesson takes over, and comes back after it."""
        workspace = self._workspace
        if workspace.document.before_lesson and self._own_drawer is None:
            self._own_drawer = self.drawers.opened
        elif (clock := _clock_of(workspace.document.scenario)) and not workspace.stage.is_in_use:
            self.drawers.open(clock)

    def _restore_drawer(self, is_own_work_shown: bool) -> None:
        if is_own_work_shown:
            self.drawers.open(self._own_drawer or "")
        else:
            self._open_drawer_for(self._workspace.stage.state)
        self._own_drawer = None


def _clock_of(scenario: Scenario) -> str:
    """The drawer that moves its light."""
    return "day" if scenario.site else "cloud" if scenario.cloud else ""
