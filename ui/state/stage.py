"""The editor while a lesson uses it. The user's own work waits until the lesson leaves."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pvstudio.model.lessons.editor_state import EditorState, bare
from pvstudio.model.lessons.tools import Tool
from pvstudio.model.load import Load
from pvstudio.model.reading import Reading
from pvstudio.model.scenario import Scenario
from pvstudio.model.tracker import Tracker

from .document import Document, OpenScenario
from .operating_point import OperatingPointControl
from .pins import Pin, Pins
from .playback import Playback
from .readings import Readings
from .tools import Tools


class _SetAside(NamedTuple):
    """The document sets the scenario aside itself."""

    tracker_settings: Tracker
    is_tracking: bool
    load: Load | None
    pins: tuple[Pin, ...]
    readings: tuple[Reading, ...]
    tools: frozenset[Tool]
    scenario: OpenScenario


class Stage(QObject):
    changed = Signal()  # The user has changed something in `state`.
    left = Signal(bool)  # With `is_own_work_shown`.

    def __init__(
        self,
        document: Document,
        playback: Playback,
        operating_point: OperatingPointControl,
        pins: Pins,
        readings: Readings,
        tools: Tools,
    ) -> None:
        super().__init__(document)
        self.document, self.pins, self.tools = document, pins, tools
        self.playback, self._point, self._readings = playback, operating_point, readings
        self._own: _SetAside | None = None
        self._is_setting_up = False
        self._has_played = False
        self._edges_sent: int | None = None
        self._scenario = document.committed  # That of the played cloud and the edges.
        document.committed_changed.connect(self._follow_scenario)
        document.lesson_closed.connect(self._restore)
        playback.moved.connect(self._watch_cloud)
        for signal in operating_point.tracker_changed, operating_point.load_changed:
            signal.connect(self._announce)
        readings.changed.connect(self._announce)

    @property
    def is_in_use(self) -> bool:
        return self._own is not None

    @property
    def is_own_work_shown(self) -> bool:
        """As the stage is left: what was set aside is back, and no other file took its place."""
        return self._own is not None and self.document.current is self._own.scenario

    @property
    def own_readings(self) -> tuple[Reading, ...]:
        return self._own.readings if self._own else self._readings.rows

    @property
    def state(self) -> EditorState:
        return EditorState(
            scenario=bare(self.document.committed),
            tracker=self._point.tracker,
            load=self._point.load,
            weather=self.tools.weather or "clear",
            has_played=self._has_played,
            population=self._edges_sent,
            readings=self._readings.rows,
        )

    def show(self, state: EditorState) -> None:
        """With no undo history, and no curve pinned."""
        point = self._point
        self._own = self._own or _SetAside(
            point.tracker_settings,
            point.is_tracker_chosen,
            point.load,
            self.pins.kept,
            self._readings.rows,
            self.tools.shown,
            self.document.current,
        )
        self._is_setting_up = True
        self.document.open_lesson_array(state.scenario)
        self.pins.replace(())
        self._take_the_rest(state)

    def apply(self, state: EditorState) -> None:
        """As an edit, which can be undone. The array keeps its name and notes."""
        own = self.document.committed
        kept = {key: getattr(own, key) for key in ("name", "notes", "measured_curve")}
        self._is_setting_up = True
        self.document.commit(state.scenario.replace(**kept), "", is_guarded=False)
        self._take_the_rest(state)
        self._announce()

    def leave(self) -> None:
        if self.is_in_use:
            self.document.close_lesson_array()

    def note_population(self, variants: list[Scenario], edges: int) -> None:
        if any(variant.array == self.document.committed.array for variant in variants):
            self._edges_sent = edges
            self._announce()

    def _take_the_rest(self, state: EditorState) -> None:
        settings = state.tracker or Tracker(kind="perturb-observe")
        self._point.set_tracker(settings, is_on=state.tracker is not None)
        self._point.set_load(state.load)
        self._readings.replace(state.readings)
        self.tools.set_weather(state.weather)
        self._has_played, self._edges_sent = state.has_played, state.population
        self._is_setting_up = False

    def _restore(self) -> None:
        is_back = self.is_own_work_shown
        own, self._own = self._own, None
        assert own is not None
        self._point.set_tracker(own.tracker_settings, is_on=own.is_tracking)
        self.tools.set_weather(None)
        self.pins.set_backdrop(None)
        self.pins.replace(own.pins)
        self._readings.replace(own.readings)
        if is_back:
            self._point.set_load(own.load)
            self.tools.offer(own.tools)
        self.left.emit(is_back)

    def _follow_scenario(self) -> None:
        if self.document.committed is not self._scenario:
            self._scenario = self.document.committed
            self._has_played, self._edges_sent = False, None
            if self.is_in_use and self._point.tracker:  # It is judged from its start.
                self._point.restart_tracker()
            self._watch_cloud()
            self._announce()

    def _watch_cloud(self) -> None:
        is_awaited = self.is_in_use and not self._has_played
        if is_awaited and (self.playback.t_s or 0.0) >= self.playback.duration_s / 2:
            self._has_played = True
            self._announce()

    def _announce(self) -> None:
        is_leaving = self.document.before_lesson is None
        if self.is_in_use and not (self._is_setting_up or is_leaving):
            self.changed.emit()
