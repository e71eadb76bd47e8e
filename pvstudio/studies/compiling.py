"""Compiling the kernels ahead of their use, on several cores, with progress.

numba compiles one thing at a time in a process, and holds the interpreter while it does. So each
part of the warm-up gets a process of its own, and hands its kernels over through the cache.
A part that fails is only slow: its kernels compile on first use, which also shows the error.
"""

import atexit
import contextlib
import importlib
import os
import pkgutil
import subprocess
import sys
import threading
from pathlib import Path

from ..circuit import kernels
from ..circuit.cancel import Cancel
from ..errors import CancelledError
from .parallel import run_tasks
from .progress import Progress, ignore_progress

_LOOK_EVERY_S = 0.2
_RUN_PART = """
import sys
_, part, *sys.path[:] = sys.argv
from pvstudio.studies.warm_up import PARTS
PARTS[int(part)]()
"""


def kernel_files() -> list[Path | None]:
    """Where each of all the kernels is kept, or None if it has yet to be compiled."""
    from ..circuit.kernels import jit

    for module in pkgutil.iter_modules(kernels.__path__):
        importlib.import_module(f"{kernels.__name__}.{module.name}")
    return jit.stored_files()


def _can_hand_over() -> bool:
    from ..circuit.kernels import jit

    with contextlib.suppress(OSError):
        jit.user_folder().mkdir(parents=True, exist_ok=True)
    return os.access(jit.user_folder(), os.W_OK)


class Compiler:
    """Starts when it is first waited for, if a kernel is missing. Any thread may wait."""

    def __init__(self) -> None:
        self._lock, self._stop = threading.Lock(), Cancel()
        self._has_looked = False
        self._thread: threading.Thread | None = None
        self._has_curves, self._has_all = threading.Event(), threading.Event()

    def wait(self, progress: Progress, cancel: Cancel, *, only_for_curves: bool = False) -> None:
        """The progress counts all kernels. Cancelling ends the wait, but not the compiling."""
        self._start_once()
        ready = self._has_curves if only_for_curves else self._has_all
        while self._thread and not ready.wait(_LOOK_EVERY_S):
            cancel.check()
            files = kernel_files()
            progress(len(files) - files.count(None), len(files))

    def stop(self) -> None:
        """Ends the processes. What they have finished is kept."""
        self._stop.request()
        if self._thread:
            self._has_all.wait()

    def _start_once(self) -> None:
        with self._lock:
            # A frozen program ships its kernels, and has no Python to start.
            if self._has_looked or getattr(sys, "frozen", False):
                return
            self._has_looked = True
            if None in kernel_files() and _can_hand_over():
                thread = threading.Thread(target=self._run, name="pvstudio-compiler", daemon=True)
                thread.start()
                self._thread = thread
                atexit.register(self.stop)

    def _run(self) -> None:
        try:
            from .warm_up import PARTS

            with contextlib.suppress(CancelledError, OSError):
                run_tasks(self._run_part, len(PARTS), ignore_progress, self._stop)
        finally:
            self._has_curves.set()
            self._has_all.set()

    def _run_part(self, part: int) -> None:
        with subprocess.Popen(
            [sys.executable, "-c", _RUN_PART, str(part), *map(str, sys.path)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as process:
            while process.returncode is None and not self._stop.requested:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(_LOOK_EVERY_S)
            process.kill()
        if part == 0:  # The warm-up begins with the curves.
            self._has_curves.set()


COMPILER = Compiler()
