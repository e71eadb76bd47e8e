"""Where on its curve the array works: at a load, a held voltage, a tracker's or the peak."""

import collections
import functools
import math
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.inverter import IDEAL_INVERTER
from pvstudio.model.load import Load
from pvstudio.model.scenario import Scenario
from pvstudio.model.tracker import Tracker, TrackerKind
from pvstudio.studies.snapshot import Snapshot
from pvstudio.studies.tracker_bank import TrackerBank

from .document import Document
from .playback import Playback, with_cloud
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.track import Track

# One voltage for all inputs, one for each, a load, or None for the global peak.
Setpoint = float | tuple[float, ...] | Load | None

TRAIL_STEPS = 12
_MOST_FRAMES_HZ = 25


class _VoltageRange(NamedTuple):
    """A voltage that was chosen in one range means nothing in another."""

    modules_in_series: int
    cells_in_series: tuple[int, ...]  # Of each kind of module.
    inputs: int
    window_v: tuple[float, float]

    @classmethod
    def of(cls, scenario: Scenario) -> "_VoltageRange":
        layout, inverter = ElectricalLayout.of(scenario), scenario.inverter or IDEAL_INVERTER
        cells = tuple(module.cells_in_series for module in layout.modules)
        if inverter.has_units:
            return cls(0, cells, layout.element_at.size, inverter.window_v)
        return cls(layout.rows, cells, layout.inputs, inverter.window_v)


class OperatingPointControl(QObject):
    """The only one to decide the operating point. The live solver asks it for its `setpoint`.

    Under static light a tracker is stepped live, on the curves that `follow_curves` is given.
    For a cloud's passage its whole `track` is worked out ahead.
    """

    moved = Signal()  # The setpoint has jumped.
    stepped = Signal()  # The tracker has taken a step. Another follows soon.
    tracker_changed = Signal()  # The tracker, its settings or its `track`.
    load_changed = Signal()

    def __init__(self, document: Document, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._playback = document, playback
        self._held_u_v: float | None = None
        self._load: Load | None = None
        self._settings = Tracker(kind="perturb-observe")
        self._is_tracking = False
        self._bank: TrackerBank | None = None
        self._tracked_u_v: tuple[float, ...] | None = None
        self._trail = collections.deque[tuple[float, float]](maxlen=TRAIL_STEPS)
        self._track: Track | None = None
        self._snapshot: Snapshot | None = None
        self._is_passage_solved = False
        self._range = _VoltageRange.of(document.scenario)
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._step)
        self._worker = Worker(self)
        self._worker.finished.connect(self._use_track)
        self._worker.failed.connect(lambda: self._use_track(None))
        document.replaced.connect(self._reset)
        document.replaced.connect(lambda: self.set_load(None))

    @property
    def held_u_v(self) -> float | None:
        return self._held_u_v

    @property
    def tracker(self) -> Tracker | None:
        """None is the ideal tracker, which is always on the global peak."""
        return self._settings if self._is_tracking and self._load is None else None

    @property
    def is_tracker_chosen(self) -> bool:
        """It waits while a load is connected."""
        return self._is_tracking

    @property
    def load(self) -> Load | None:
        """None is the inverter."""
        return self._load

    @property
    def tracker_settings(self) -> Tracker:
        """They are kept while the ideal tracker is chosen."""
        return self._settings

    @property
    def track(self) -> "Track | None":
        return self._track

    @property
    def trail(self) -> tuple[tuple[float, float], ...]:
        """The voltage and power at the tracker's last steps."""
        return tuple(self._trail)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def setpoint(self) -> Setpoint:
        """For the present scenario and playhead. The modes stand in the order of their rank."""
        self._drop_voltages_out_of_range()
        if self._load is not None:
            return self._load
        if self._held_u_v is not None:
            return self._held_u_v
        if self._track and (t_s := self._playback.t_s) is not None:
            step = min(int(t_s * self._settings.rate_hz + 1e-6), len(self._track.t_s) - 1)
            return tuple(self._track.u_v[step].tolist())
        return self._tracked_u_v

    def hold(self, u_v: float | None) -> None:
        """Keeps the array at a voltage, or with None lets it go. A tracker takes over from it."""
        self._held_u_v = u_v
        self.moved.emit()

    def set_load(self, load: Load | None) -> None:
        if load == self._load:
            return
        old_tracker, self._load = self.tracker, load
        self._reset()
        if self.tracker != old_tracker:
            self.set_tracker(self._settings, is_on=self._is_tracking)
        self.load_changed.emit()
        self.moved.emit()

    def choose_tracker(self, kind: TrackerKind | None) -> None:
        settings = self._settings.replace(kind=kind) if kind else self._settings
        self.set_tracker(settings, is_on=kind is not None)

    def adjust_tracker(self, settings: Tracker) -> None:
        self.set_tracker(settings, is_on=self._is_tracking)

    def set_tracker(self, settings: Tracker, *, is_on: bool) -> None:
        self._settings, self._is_tracking = settings, is_on
        self._timer.stop()
        if self.tracker:
            self._timer.start(round(1000 * self._steps_per_frame / settings.rate_hz))
        self._renew_track()
        self.tracker_changed.emit()
        if is_on or self._snapshot:
            self.restart_tracker()
        else:
            self._forget_steps()

    def restart_tracker(self) -> None:
        self._reset()
        self.moved.emit()

    def follow_curves(self, snapshot: Snapshot | None) -> None:
        self._snapshot = snapshot

    def follow_passage(self, is_solved: bool) -> None:
        """A track is worked out only after its passage, over which it is drawn."""
        self._is_passage_solved = is_solved
        self._renew_track()

    def close(self) -> None:
        self._timer.stop()

    @property
    def _steps_per_frame(self) -> int:
        return math.ceil(self._settings.rate_hz / _MOST_FRAMES_HZ)

    def _reset(self) -> None:
        self._held_u_v = None
        self._forget_steps()

    def _forget_steps(self) -> None:
        self._bank = self._tracked_u_v = None
        self._trail.clear()

    def _drop_voltages_out_of_range(self) -> None:
        """Not a slot: the playhead may ask for a solve before an edit's signal gets here."""
        if (present := _VoltageRange.of(self._document.scenario)) != self._range:
            self._range = present
            self._held_u_v = self._bank = self._tracked_u_v = None
            self._use_track(None)

    def _step(self) -> None:
        snapshot, scenario = self._snapshot, self._document.scenario
        if snapshot is None or (snapshot.scenario.array, snapshot.inverter) != (
            scenario.array,
            scenario.inverter,
        ):
            return
        inputs, inverter = len(snapshot.outputs), snapshot.inverter
        if self._held_u_v is not None:  # Where the ring is let go, the tracker starts.
            if QGuiApplication.mouseButtons():
                return
            self._bank = TrackerBank(
                self._settings.replace(start_v=self._held_u_v), inputs, inverter
            )
            self._held_u_v = None
        if self._playback.t_s is not None:
            self._trail.clear()
            return
        if self._bank is None or self._bank.inputs != inputs:
            self._bank = TrackerBank(self._settings, inputs, inverter)
        for _ in range(self._steps_per_frame):
            points = self._bank.step(snapshot.outputs)
        self._tracked_u_v = tuple(point.u_v for point in points)
        self._trail.append((points[0].u_v, points[0].p_w))
        self.stepped.emit()

    def _renew_track(self) -> None:
        self._worker.cancel()
        if self._track:
            self._use_track(None)
        if self.tracker and self._is_passage_solved:
            scenario = with_cloud(self._document.scenario)
            self._worker.submit(functools.partial(_track_of, scenario, self._settings))

    def _use_track(self, track: "Track | None") -> None:
        self._track = track
        self.tracker_changed.emit()
        if track and self._playback.t_s is not None:
            self.moved.emit()


def _track_of(scenario: Scenario, tracker: Tracker, cancel: Cancel) -> "Track":
    from pvstudio.studies.track import run_trackers

    return run_trackers(scenario, [tracker], cancel=cancel)[0]
