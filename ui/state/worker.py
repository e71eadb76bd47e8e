"""A background thread on which the newest request wins."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError, InputError, SolveError

Job = Callable[[Cancel], Any]

THREAD_NAME = "pvstudio-worker"
_CLOSE_WAIT_S = 0.5
_AT_ONCE_S = 0.02
_Result = TypeVar("_Result")


@dataclass
class _Request:
    job: Job
    cancel: Cancel = field(default_factory=Cancel)
    started_s: float = 0.0


class Worker(QObject):
    """Signals arrive on the GUI thread, and never for a request that was cancelled.

    A new request replaces the waiting one. The running one is cancelled once it has run for
    `grace_s`: letting quick ones finish is what keeps a drag's plots moving.
    """

    finished = Signal(object)
    failed = Signal(str)
    raised = Signal(object)  # After `failed`, with the error itself.
    progressed = Signal(float)
    _ended = Signal(object, object)

    def __init__(self, parent: QObject, grace_s: float = 0.0) -> None:
        super().__init__(parent)
        self._grace_s = grace_s
        self._wake = threading.Condition()
        self._waiting: _Request | None = None
        self._undelivered: list[_Request] = []
        self._closed = False
        self._reported_s = 0.0
        self._thread: threading.Thread | None = None
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        with self._wake:
            return self._waiting is not None or any(
                not request.cancel.requested for request in self._undelivered
            )

    def submit(self, job: Job, *, is_patient: bool = False) -> None:
        """A playback is patient, or a slow job would be cancelled before it could ever end."""
        with self._wake:
            if self._closed:
                return
            for request in () if is_patient else self._undelivered:
                if time.monotonic() - request.started_s >= self._grace_s:
                    request.cancel.request()
            self._waiting = _Request(job)
            self._wake.notify()
        if self._thread is None:
            # A daemon, because numba's compiler cannot be interrupted.
            self._thread = threading.Thread(target=self._work, name=THREAD_NAME, daemon=True)
            self._thread.start()

    def cancel(self) -> None:
        with self._wake:
            self._waiting = None
            for request in self._undelivered:
                request.cancel.request()

    def close(self) -> None:
        with self._wake:
            self._closed = True
            self.cancel()
            self._wake.notify()
        if self._thread is not None:
            self._thread.join(_CLOSE_WAIT_S)

    def report(self, done: int, total: int) -> None:
        """A job's progress callback."""
        if time.monotonic() - self._reported_s > 0.1 and not self._closed:
            self._reported_s = time.monotonic()
            self.progressed.emit(done / max(total, 1))

    def _work(self) -> None:
        while request := self._next_request():
            try:
                outcome = request.job(request.cancel)
            except Exception as error:
                outcome = error
            with self._wake:
                if not self._closed:
                    self._ended.emit(request, outcome)
            del request, outcome

    def _next_request(self) -> _Request | None:
        with self._wake:
            self._wake.wait_for(lambda: self._waiting or self._closed)
            request, self._waiting = self._waiting, None
            if request:
                request.started_s = time.monotonic()
                self._undelivered.append(request)
            return request

    def _deliver(self, request: _Request, outcome: object) -> None:
        with self._wake:
            self._undelivered.pop(0)
        if request.cancel.requested or isinstance(outcome, CancelledError):
            return
        if not isinstance(outcome, Exception):
            self.finished.emit(outcome)
            return
        self.failed.emit(str(outcome))
        self.raised.emit(outcome)
        if not isinstance(outcome, InputError | SolveError):
            raise outcome  # A fault of ours: the application logs it and tells the user.


def run_and_wait(work: Callable[[], _Result]) -> _Result:
    """Does a short task, such as a save, on a thread. The window paints but takes no input."""
    loop = QEventLoop()

    def run() -> _Result:
        try:
            return work()
        finally:
            QCoreApplication.postEvent(loop, QEvent(QEvent.Type.Quit))

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(run)
        if not wait([future], _AT_ONCE_S).done:
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    return future.result()


def running_workers() -> list[threading.Thread]:
    return [thread for thread in threading.enumerate() if thread.name == THREAD_NAME]


def wait_for_workers(at_most_s: float) -> None:
    """For closed workers, which end as soon as their job does."""
    deadline_s = time.monotonic() + at_most_s
    for thread in running_workers():
        thread.join(max(deadline_s - time.monotonic(), 0))
