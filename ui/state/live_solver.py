"""Keeping a solved snapshot in step with the document, the playhead and the operating point."""

import functools
import gc
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C
from pvstudio.model.scenario import Scenario
from pvstudio.studies.compiling import COMPILER
from pvstudio.studies.snapshot import Snapshot

from .document import Document
from .operating_point import OperatingPointControl, Setpoint
from .playback import Playback
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.snapshot_solver import SnapshotSolver

_GRACE_S = 0.4
_SLOW_MS = 300
_PACE_MS = 150
_FULL_SUN = {
    "site": None,
    "cloud": None,
    "cell_shade": (),
    "irradiance_w_m2": REFERENCE_IRRADIANCE_W_M2,
    "temperature_c": REFERENCE_TEMPERATURE_C,
}


@functools.cache
def _freeze_libraries(with_pvlib: bool) -> None:
    """Once for each: their objects live for good, and walking them makes a collection a stall."""
    gc.freeze()


class LiveSolver(QObject):
    changed = Signal()  # The snapshot, the error, `is_lagging` or `compiled_share`.

    def __init__(
        self,
        document: Document,
        playback: Playback,
        operating_point: OperatingPointControl,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document, self._playback, self._operating_point = document, playback, operating_point
        self.snapshot: Snapshot | None = None
        self.in_full_sun: Snapshot | None = None  # Under the sun, so that the axes hold still.
        self.has_sunlight = False  # Whether what the sun needs has been loaded.
        self.error = ""
        self.is_lagging = False
        self.has_solved = False
        self.compiled_share: float | None = None  # Only while the solver is being compiled.
        self._solver: SnapshotSolver | None = None
        self._full_sun: tuple[Scenario, Snapshot] | None = None  # The worker's own.
        self._worker = Worker(self, _GRACE_S)
        self._worker.finished.connect(self._show)
        self._worker.failed.connect(self._fail)
        self._worker.progressed.connect(self._show_compiling)
        self._slow = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._slow.timeout.connect(self._show_lag)
        document.replaced.connect(self._forget)
        self._pace = QTimer(self, singleShot=True, interval=_PACE_MS)
        self._pace.timeout.connect(self._catch_up)
        self._is_behind = False
        self.is_paced = False  # While the scene is shown, whose frames come before the curves'.
        document.changed.connect(self._follow_document)
        playback.moved.connect(self._follow_playhead)
        operating_point.moved.connect(self.request)
        operating_point.stepped.connect(self._request_if_idle)

    @property
    def is_busy(self) -> bool:
        return self._is_behind or self._worker.is_busy

    def request(self, *, is_patient: bool = False) -> None:
        self._is_behind = False
        scenario, t_s = self._document.scenario, self._playback.t_s
        setpoint = self._operating_point.setpoint()
        job = functools.partial(self._solve, scenario, t_s, setpoint)
        self._worker.submit(job, is_patient=is_patient)
        if not self._slow.isActive():
            self._slow.start()

    def _follow_document(self) -> None:
        document = self._document
        if not (self.is_paced and (document.is_previewing or document.is_running)):
            self.request(is_patient=document.is_running)
        else:
            self._is_behind = True
            if not self._pace.isActive():
                self._catch_up()

    def _catch_up(self) -> None:
        if self._is_behind:
            self._pace.start()
            self.request(is_patient=True)

    def _request_if_idle(self) -> None:
        if not self.is_busy:
            self.request()

    def _follow_playhead(self) -> None:
        # While playing, a new request would cancel a slow solve before it could ever finish.
        if not (self._playback.is_playing and self.is_busy):
            self.request()

    def _solve(
        self, scenario: Scenario, t_s: float | None, setpoint: Setpoint, cancel: Cancel
    ) -> tuple[Snapshot, Snapshot | None]:
        # Imported here, on the worker, so that the window does not wait for numba.
        from pvstudio.studies.snapshot_solver import SnapshotSolver

        COMPILER.wait(self._worker.report, cancel, only_for_curves=scenario.site is None)
        self._solver = self._solver or SnapshotSolver()
        snapshot = self._solver.solve(scenario, t_s, setpoint, cancel)
        if scenario.site is None:
            return snapshot, None
        evenly_lit = scenario.model_copy(update=_FULL_SUN)
        if self._full_sun is None or self._full_sun[0] != evenly_lit:
            self._full_sun = evenly_lit, SnapshotSolver().solve(evenly_lit, cancel=cancel)
        has_same_trackers = self._full_sun[1].has_units == snapshot.has_units
        return snapshot, self._full_sun[1] if has_same_trackers else None

    def _show(self, solved: tuple[Snapshot, Snapshot | None]) -> None:
        snapshot, self.in_full_sun = solved
        self.has_solved = True
        self.has_sunlight |= snapshot.scenario.site is not None
        _freeze_libraries(self.has_sunlight)
        self._publish(snapshot, "")

    def _fail(self, message: str) -> None:
        self._publish(None, message)

    def _publish(self, snapshot: Snapshot | None, error: str) -> None:
        self.snapshot, self.error, self.is_lagging = snapshot, error, False
        self.compiled_share = None
        self._slow.stop()
        if self.is_busy:
            self._slow.start()
        self.changed.emit()

    def _show_compiling(self, share: float) -> None:
        if self.is_busy and share != self.compiled_share:
            self.compiled_share = share
            self.changed.emit()

    def _show_lag(self) -> None:
        self.is_lagging = self.is_busy
        self.changed.emit()

    def _forget(self) -> None:
        self._worker.cancel()
        self._publish(None, "")
