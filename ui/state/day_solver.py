"""Keeping the whole day solved, for its strip chart."""

import datetime
import functools
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.scenario import Scenario

from .document import Document
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.day import Day

_DELAY_MS = 150


class DaySolver(QObject):
    """It works only while its chart is in sight, and the time of day is nothing to it."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.day: Day | None = None
        self.has_inverter = False  # When that day was solved.
        self.is_current = False
        self.error = ""
        self._is_wanted = False
        self._asked_for: tuple[Scenario, datetime.date] | None = None
        self._worker = Worker(self)
        self._worker.finished.connect(lambda day: self._publish(day, ""))
        self._worker.failed.connect(lambda message: self._publish(None, message))
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._start)
        document.replaced.connect(self._forget)
        document.changed.connect(self._request)

    @property
    def is_busy(self) -> bool:
        return self._delay.isActive() or self._worker.is_busy

    def want(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        self._request()

    def _request(self) -> None:
        scenario = self._document.scenario
        site = scenario.site
        if site is None or site.moment is None or not self._is_wanted:
            if self._asked_for and (site is None or self.is_busy):
                self._forget()
            return
        bare = {"site": site.model_copy(update={"time": None, "weather": None}), "cloud": None}
        wanted = scenario.model_copy(update=bare), site.moment.date()
        if wanted != self._asked_for:
            self._asked_for = wanted
            self._worker.cancel()
            self._delay.start()
            if self.is_current:
                self.is_current = False
                self.changed.emit()

    def _start(self) -> None:
        assert self._asked_for is not None
        self._worker.submit(functools.partial(_run, *self._asked_for))

    def _forget(self) -> None:
        self._worker.cancel()
        self._delay.stop()
        self._asked_for = None
        self._publish(None, "")

    def _publish(self, day: "Day | None", error: str) -> None:
        self.day, self.error, self.is_current = day, error, day is not None
        self.has_inverter = self._document.scenario.inverter is not None
        self.changed.emit()


def _run(scenario: Scenario, date: datetime.date, cancel: Cancel) -> "Day":
    from pvstudio.studies.day import run_day

    return run_day(scenario, date, cancel)
