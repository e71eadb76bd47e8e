"""Spreading numbered tasks over all cores. The kernels release the GIL, so threads suffice."""

import itertools
import os
import threading
from collections.abc import Callable

from ..circuit.cancel import Cancel
from .progress import Progress

_PROGRESS_EVERY_S = 0.05


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_tasks(
    task: Callable[[int], None],
    count: int,
    progress: Progress,
    cancel: Cancel,
    threads: int | None = None,
) -> None:
    """Each task stores its own result by its number, so the order of work changes nothing."""
    numbers, lock = itertools.count(), threading.Lock()
    errors: list[Exception] = []
    done = 0

    def work() -> None:
        nonlocal done
        while not errors and not cancel.requested and (number := next(numbers)) < count:
            try:
                task(number)
            except Exception as error:
                errors.append(error)
            with lock:
                done += 1

    name = threading.current_thread().name
    helpers = [
        threading.Thread(target=work, name=name, daemon=True)
        for _ in range(min(threads or core_count(), count))
    ]
    for helper in helpers:
        helper.start()
    try:
        for helper in helpers:
            while helper.is_alive():
                helper.join(_PROGRESS_EVERY_S)
                progress(done, count)
    except BaseException:  # Such as Ctrl+C.
        cancel.request()
        raise
    cancel.check()
    if errors:
        raise errors[0]
    progress(count, count)


def run_batches(
    task: Callable[[slice], None],
    count: int,
    batch: int,
    progress: Progress,
    cancel: Cancel,
    threads: int | None = None,
) -> None:
    """The same for things that are worked on `batch` at a time. One thread is the caller's own."""
    batches = [slice(first, min(first + batch, count)) for first in range(0, count, batch)]
    if threads == 1 or len(batches) == 1:
        for each in batches:
            task(each)
            progress(each.stop, count)
        return

    def report(done: int, _: int) -> None:
        progress(min(done * batch, count), count)

    run_tasks(lambda number: task(batches[number]), len(batches), report, cancel, threads)
