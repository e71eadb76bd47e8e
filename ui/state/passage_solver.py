"""Keeping the whole passage solved, for the strip chart."""

import functools
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.inverter import Inverter
from pvstudio.model.scenario import Scenario
from pvstudio.studies.compiling import COMPILER

from .document import Document
from .playback import Playback, with_cloud
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.passage import Passage

_DELAY_MS = 150
_MOST_MODULES_AT_ONCE = 400  # Larger arrays wait until the cloud is played.


class PassageSolver(QObject):
    changed = Signal()

    def __init__(self, document: Document, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._playback = document, playback
        self.passage: Passage | None = None
        self.inverter: Inverter | None = None  # The one that the passage was solved with.
        self.is_current = False
        self.progress: float | None = None
        self.error = ""
        self._waits_for_play = False
        self._worker = Worker(self)
        self._worker.finished.connect(self._show)
        self._worker.failed.connect(self._fail)
        self._worker.progressed.connect(self._advance)
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._delay.timeout.connect(self._start)
        document.replaced.connect(self._forget)
        document.changed.connect(self.request)
        playback.moved.connect(self._start_if_waiting)

    @property
    def is_busy(self) -> bool:
        return self._delay.isActive() or self._worker.is_busy

    def request(self) -> None:
        self._worker.cancel()
        self._delay.start()
        if self.is_current or self.progress is not None:
            self.is_current, self.progress = False, None
            self.changed.emit()

    def _start(self) -> None:
        scenario = with_cloud(self._document.scenario)
        is_large = scenario.array.rows * scenario.array.columns > _MOST_MODULES_AT_ONCE
        is_slow = is_large or scenario.site is not None  # The sun makes every cell differ.
        self._waits_for_play = is_slow and self._playback.t_s is None
        if self._waits_for_play:
            self._forget()
        else:
            self._worker.submit(functools.partial(self._run, scenario))

    def _start_if_waiting(self) -> None:
        if self._waits_for_play and self._playback.t_s is not None:
            self._start()

    def _run(self, scenario: Scenario, cancel: Cancel) -> "Passage":
        from pvstudio.studies.passage import run_passage

        COMPILER.wait(self._worker.report, cancel)
        return run_passage(scenario, self._worker.report, cancel)

    def _advance(self, share: float) -> None:
        if self._worker.is_busy:
            self.progress = share
            self.changed.emit()

    def _show(self, passage: "Passage") -> None:
        self.inverter = self._document.scenario.inverter  # Any change would have cancelled it.
        self._publish(passage, "")

    def _fail(self, message: str) -> None:
        self._publish(None, message)

    def _forget(self) -> None:
        self._publish(None, "")

    def _publish(self, passage: "Passage | None", error: str) -> None:
        self.passage, self.error, self.progress = passage, error, None
        self.is_current = passage is not None
        self.changed.emit()
