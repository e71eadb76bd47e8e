"""The background worker. Events hold each job where the test needs it, so nothing is timed."""

import threading

import pytest
from PySide6.QtCore import QObject

from pvstudio import InputError
from ui.state.worker import Worker

PATIENCE_S = 60


class HeldJob:
    """Runs until it is let go, and then gives its result even if it has been cancelled."""

    def __init__(self, worker):
        self._started, self.may_end = threading.Event(), threading.Event()
        worker.submit(self)
        assert self._started.wait(PATIENCE_S)

    def __call__(self, cancel):
        self.cancel = cancel
        self._started.set()
        self.may_end.wait(PATIENCE_S)
        return "held"


@pytest.fixture
def make_worker(qapp):
    parent = QObject()

    def make(grace_s=0.0):
        worker, heard = Worker(parent, grace_s), []
        worker.finished.connect(heard.append)
        worker.failed.connect(lambda message: heard.append(f"failed: {message}"))
        return worker, heard

    yield make
    for worker in parent.findChildren(Worker):
        worker.close()


def finish_with(qtbot, worker, job):
    """Outcomes arrive in order, so all earlier ones have been dealt with after this one."""
    worker.submit(job)
    qtbot.waitUntil(lambda: not worker.is_busy, timeout=1000 * PATIENCE_S)


def test_a_cancelled_job_delivers_nothing_even_if_it_ends_well(qtbot, make_worker):
    worker, heard = make_worker(grace_s=float("inf"))
    held = HeldJob(worker)
    worker.submit(lambda _: "waiting")
    worker.cancel()
    is_busy = worker.is_busy
    held.may_end.set()
    finish_with(qtbot, worker, lambda _: "last")
    assert (held.cancel.requested, is_busy, heard) == (True, False, ["last"])


@pytest.mark.parametrize(
    ("grace_s", "expected"), [(0.0, ["last"]), (float("inf"), ["held", "last"])]
)
def test_a_new_job_replaces_the_waiting_one_and_cancels_one_that_is_overdue(
    qtbot, make_worker, grace_s, expected
):
    worker, heard = make_worker(grace_s)
    held = HeldJob(worker)
    worker.submit(lambda _: "waiting")
    worker.submit(lambda _: "last")
    held.may_end.set()
    qtbot.waitUntil(lambda: not worker.is_busy, timeout=1000 * PATIENCE_S)
    assert heard == expected


@pytest.mark.parametrize(("kind", "raised"), [(InputError, []), (TypeError, [TypeError])])
def test_every_error_is_shown_and_a_fault_of_ours_is_also_raised(qtbot, make_worker, kind, raised):
    def fail(_):
        raise kind("no good")

    worker, heard = make_worker()
    with qtbot.captureExceptions() as caught:
        finish_with(qtbot, worker, fail)
    assert (heard, [each[0] for each in caught]) == (["failed: no good"], raised)
