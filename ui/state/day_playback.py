"""The clock that moves the sun through its day."""

import datetime
import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication

from .document import Document, Run
from .sun import SunState, at_hour, hours_of
from .tools import Tools

_FRAME_MS = 33
_LONGEST_FRAME_S = 0.2  # After a stall, the sun goes on from where it was.
_TWILIGHT_H = 0.25
LAST_HOUR_H = 24 - 1 / 60


class DayPlayback(QObject):
    """Each frame is committed, so that the array can be edited meanwhile. They merge into one
    undo step."""

    mode_changed = Signal()

    def __init__(self, document: Document, sun: SunState, tools: Tools, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._sun, self._tools = document, sun, tools
        self.hours_per_s = 1.0
        self._run = Run()
        self._hours_h = self._last_tick_s = 0.0
        self._shown: datetime.datetime | None = None
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        document.replaced.connect(self.pause)
        sun.changed.connect(self._yield_to_the_user)
        tools.changed.connect(self._yield_to_the_user)

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    @property
    def may_play(self) -> bool:
        return self._sun.is_on and self._sun.path is not None and self._tools.allows("day")

    def toggle(self) -> None:
        if self.is_playing:
            self.pause()
        else:
            self.play()

    def play(self) -> None:
        """From the present moment, or at night from the dawn."""
        if not self.may_play or (moment := self._sun.moment) is None:
            return
        first_h, last_h = self._daylight_h()
        now_h = hours_of(moment)
        self._hours_h = now_h if first_h <= now_h < last_h - _TWILIGHT_H else first_h
        self._run, self._shown, self._last_tick_s = Run(), moment, time.monotonic()
        self._timer.start()
        self.mode_changed.emit()

    def pause(self) -> None:
        if self.is_playing:
            self._timer.stop()
            self.mode_changed.emit()

    def step(self, minutes: int) -> None:
        if (moment := self._sun.moment) and self._tools.allows("day"):
            self.pause()
            self._sun.go_to(at_hour(moment, hours_of(moment) + minutes / 60), "time")

    def _daylight_h(self) -> tuple[float, float]:
        """In the polar night, the whole day."""
        path = self._sun.path
        if path is None or not len(lit_h := path.hours_h[path.elevation_deg > 0]):
            return 0.0, LAST_HOUR_H
        return max(lit_h[0] - _TWILIGHT_H, 0.0), min(lit_h[-1] + _TWILIGHT_H, LAST_HOUR_H)

    def _yield_to_the_user(self) -> None:
        if self._sun.moment != self._shown or not self._tools.allows("day"):
            self.pause()

    def _tick(self) -> None:
        was_s, self._last_tick_s = self._last_tick_s, time.monotonic()
        if QApplication.activeModalWidget() or self._shown is None:  # It is about one moment.
            self.pause()
        elif not self._document.is_previewing:  # The sun waits for a drag.
            last_h = self._daylight_h()[1]
            passed_h = self.hours_per_s * min(self._last_tick_s - was_s, _LONGEST_FRAME_S)
            self._hours_h = min(self._hours_h + passed_h, last_h)
            self._shown = at_hour(self._shown, self._hours_h)
            self._sun.go_to(self._shown, self._run)
            if self._hours_h >= last_h or self._sun.moment != self._shown:
                self.pause()
