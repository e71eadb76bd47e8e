"""Keeping a solved snapshot in step with the document and the playhead."""

import functools
import gc
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.scenario import Scenario
from pvstudio.studies.snapshot import Snapshot

from .document import Document
from .playback import Playback
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.snapshot_solver import SnapshotSolver

_GRACE_S = 0.4
_SLOW_MS = 300


@functools.cache
def _freeze_libraries() -> None:
    """Once: numba's objects live for good, and walking them makes each collection a stall."""
    gc.freeze()


class LiveSolver(QObject):
    changed = Signal()  # The snapshot, the error or `is_lagging`.

    def __init__(self, document: Document, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._playback = document, playback
        self.snapshot: Snapshot | None = None
        self.error = ""
        self.held_u_v: float | None = None
        # The tracker's voltages at a time of the passage, or now. A held voltage overrules them.
        self.steering: Callable[[float | None], tuple[float, ...] | None] = lambda _: None
        self.is_lagging = False
        self.has_solved = False
        self._wired_as = self.voltage_range_key()
        self._solver: SnapshotSolver | None = None
        self._worker = Worker(self, _GRACE_S)
        self._worker.finished.connect(self._show)
        self._worker.failed.connect(self._fail)
        self._slow = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._slow.timeout.connect(self._show_lag)
        document.replaced.connect(self._forget)
        document.changed.connect(self.request)
        playback.moved.connect(self._follow_playhead)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def hold(self, u_v: float | None) -> None:
        """Keep the operating point at a voltage, or with None let it follow the global peak."""
        self.held_u_v = u_v
        self.request()

    def request(self) -> None:
        if self._wired_as != self.voltage_range_key():
            self._wired_as, self.held_u_v = self.voltage_range_key(), None
        scenario, t_s = self._document.scenario, self._playback.t_s
        steered_v = self.steering(t_s)
        u_v = steered_v if self.held_u_v is None else self.held_u_v
        self._worker.submit(functools.partial(self._take, scenario, t_s, u_v))
        if not self._slow.isActive():
            self._slow.start()

    def voltage_range_key(self) -> tuple[object, ...]:
        """A held voltage means nothing with another string length or number of inputs."""
        scenario = self._document.scenario
        lengths = {"series": scenario.array.rows * scenario.array.columns, "parallel": 1}
        cells = scenario.module.cells_in_series
        inputs = scenario.array.columns if scenario.array.wiring == "ms" else 1
        return lengths.get(scenario.array.wiring, scenario.array.rows), cells, inputs

    def _follow_playhead(self) -> None:
        # While playing, a new request would cancel a slow solve before it could ever finish.
        if not (self._playback.is_playing and self.is_busy):
            self.request()

    def _take(
        self,
        scenario: Scenario,
        t_s: float | None,
        held_u_v: float | tuple[float, ...] | None,
        cancel: Cancel,
    ) -> Snapshot:
        # Imported here, on the worker, so that the window does not wait for numba.
        from pvstudio.studies.snapshot_solver import SnapshotSolver

        self._solver = self._solver or SnapshotSolver()
        return self._solver.take(scenario, t_s, held_u_v, cancel)

    def _show(self, snapshot: Snapshot) -> None:
        _freeze_libraries()
        self.has_solved = True
        self._publish(snapshot, "")

    def _fail(self, message: str) -> None:
        self._publish(None, message)

    def _publish(self, snapshot: Snapshot | None, error: str) -> None:
        self.snapshot, self.error, self.is_lagging = snapshot, error, False
        self._slow.stop()
        if self.is_busy:
            self._slow.start()
        self.changed.emit()

    def _show_lag(self) -> None:
        self.is_lagging = self.is_busy
        self.changed.emit()

    def _forget(self) -> None:
        self._worker.cancel()
        self.held_u_v = None
        self._publish(None, "")
