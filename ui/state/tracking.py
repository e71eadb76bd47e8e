"""The chosen tracker: stepped live under static light, and worked out ahead for a passage."""

import collections
import functools
import math
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.scenario import Scenario
from pvstudio.model.tracker import Tracker, TrackerKind
from pvstudio.studies.tracker_bank import TrackerBank

from .document import Document
from .live_solver import LiveSolver
from .passage_solver import PassageSolver
from .playback import Playback, with_cloud
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.track import Track

_MOST_FRAMES_HZ = 25
_TRAIL_STEPS = 12


class Tracking(QObject):
    changed = Signal()  # The tracker, its settings or its `track`.

    def __init__(
        self, document: Document, playback: Playback, live: LiveSolver, course: PassageSolver
    ) -> None:
        super().__init__(live)
        self._document, self._playback, self._live, self._course = document, playback, live, course
        self.settings = Tracker(kind="perturb-observe")
        self.is_on = False
        self.track: Track | None = None
        self.error = ""
        self.trail: collections.deque[tuple[float, float]] = collections.deque(maxlen=_TRAIL_STEPS)
        self._inverter: TrackerBank | None = None
        self._voltages: tuple[float, ...] | None = None
        self._range_key = live.voltage_range_key()
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._step)
        self._worker = Worker(self)
        self._worker.finished.connect(self._publish)
        self._worker.failed.connect(lambda message: self._publish(None, message))
        live.steering = self._voltages_at
        course.changed.connect(self._follow_course)
        document.replaced.connect(self.restart)

    @property
    def tracker(self) -> Tracker | None:
        return self.settings if self.is_on else None

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def choose(self, kind: TrackerKind | None) -> None:
        """None is the ideal tracker, which is always on the highest peak."""
        self.is_on = kind is not None
        self.adjust(self.settings.replace(kind=kind) if kind else self.settings)

    def adjust(self, settings: Tracker) -> None:
        self.settings = settings
        self._timer.stop()
        if self.is_on:
            self._timer.start(round(1000 * self._steps_per_frame / settings.rate_hz))
        self._follow_course()
        self.changed.emit()
        self.restart()

    def restart(self) -> None:
        self._inverter = self._voltages = None
        self.trail.clear()
        if self.is_on or self._live.snapshot:
            self._live.hold(None)

    @property
    def _steps_per_frame(self) -> int:
        return math.ceil(self.settings.rate_hz / _MOST_FRAMES_HZ)

    def _voltages_at(self, t_s: float | None) -> tuple[float, ...] | None:
        if self._range_key != self._live.voltage_range_key():
            self._range_key = self._live.voltage_range_key()
            self._inverter = self._voltages = None
            self._publish(None)
        if self.is_on and t_s is not None and self.track:
            step = min(int(t_s * self.settings.rate_hz + 1e-6), len(self.track.t_s) - 1)
            return tuple(self.track.u_v[step].tolist())
        return self._voltages

    def _step(self) -> None:
        live, snapshot = self._live, self._live.snapshot
        if snapshot is None or snapshot.scenario.array != self._document.scenario.array:
            return
        if live.held_u_v is not None:  # Where the ring is let go, the tracker starts.
            if QGuiApplication.mouseButtons():
                return
            start = self.settings.replace(start_v=live.held_u_v)
            self._inverter, live.held_u_v = TrackerBank(start, len(snapshot.outputs)), None
        if self._playback.t_s is not None:
            self.trail.clear()
            return
        if self._inverter is None or self._inverter.inputs != len(snapshot.outputs):
            self._inverter = TrackerBank(self.settings, len(snapshot.outputs))
        for _ in range(self._steps_per_frame):
            points = self._inverter.step(snapshot.outputs)
        self._voltages = tuple(point.u_v for point in points)
        self.trail.append((points[0].u_v, points[0].p_w))
        if not live.is_busy:
            live.request()

    def _follow_course(self) -> None:
        self._worker.cancel()
        if self.track or self.error:
            self._publish(None)
        if self.is_on and self._course.is_current:
            scenario = with_cloud(self._document.scenario)
            self._worker.submit(functools.partial(_run, scenario, self.settings))

    def _publish(self, track: "Track | None", error: str = "") -> None:
        self.track, self.error = track, error
        self.changed.emit()
        if track and self._playback.t_s is not None:
            self._live.request()


def _run(scenario: Scenario, tracker: Tracker, cancel: Cancel) -> "Track":
    from pvstudio.studies.track import run_trackers

    return run_trackers(scenario, [tracker], cancel=cancel)[0]
