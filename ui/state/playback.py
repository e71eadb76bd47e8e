"""The clock of the cloud passage."""

import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from pvstudio.language import tr
from pvstudio.light.sources import CloudLight
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.scenario import Scenario

from .document import Document
from .tools import Tools

_FRAME_MS = 25


def with_cloud(scenario: Scenario) -> Scenario:
    """A scenario without a cloud of its own is offered the typical one."""
    return scenario if scenario.cloud else scenario.replace(cloud=TYPICAL_EDGE)


class Playback(QObject):
    moved = Signal()
    mode_changed = Signal()

    def __init__(self, document: Document, tools: Tools, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._t_s: float | None = None
        self.rate = 1.0
        self.loops = False
        self._tools = tools
        self._last_tick_s = 0.0
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        document.replaced.connect(self.clear_sky)
        document.changed.connect(self._follow_document)

    @property
    def t_s(self) -> float | None:
        """None while the sky is clear."""
        if self._t_s is None or self._document.scenario.cloud is None:
            return None
        return min(self._t_s, self.duration_s)

    @property
    def duration_s(self) -> float:
        return CloudEdge.of(with_cloud(self._document.scenario)).duration_s

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def toggle(self) -> None:
        if self.is_playing:
            self.pause()
        else:
            self.play()

    def play(self) -> None:
        if not self._tools.allows("cloud"):
            return
        if self.t_s is None or self.t_s >= self.duration_s:
            self.seek(0.0)
        self._last_tick_s = time.monotonic()
        self._timer.start()
        self.mode_changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.mode_changed.emit()

    def seek(self, t_s: float) -> None:
        if not self._tools.allows("cloud"):
            return
        if self._document.scenario.cloud is None:
            self._document.commit(
                with_cloud(self._document.committed), tr("add a cloud", "undo step")
            )
        self._t_s = min(max(t_s, 0.0), self.duration_s)
        self.moved.emit()

    def step(self, steps: int) -> None:
        self.pause()
        self.seek(
            0.0
            if self.t_s is None
            else (round(self.t_s / CloudLight.step_s) + steps) * CloudLight.step_s
        )

    def clear_sky(self) -> None:
        self._t_s = None
        self.pause()
        self.moved.emit()

    def set_loops(self, loops: bool) -> None:
        self.loops = loops

    def _follow_document(self) -> None:
        if self._t_s is not None and self._document.scenario.cloud is None:
            self.clear_sky()

    def _tick(self) -> None:
        now_s = time.monotonic()
        t_s = (self.t_s or 0.0) + self.rate * (now_s - self._last_tick_s)
        self._last_tick_s = now_s
        if t_s >= self.duration_s and self.loops:
            t_s = 0.0
        elif t_s >= self.duration_s:
            self.pause()
        self.seek(t_s)
