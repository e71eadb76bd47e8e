"""The `pvstudio` command. Qt is imported only once a window is really wanted."""

import atexit
import gc
import os
import sys

# New objects between two collections. Starting makes fewer than that, and hardly any garbage.
_SELDOM = 500_000
_NO_DISPLAY = (
    "there is no display to open the window on. The command line works without one: "
    'try "pvstudio solve FILE", or "pvstudio --help"'
)


def main() -> int:
    for name in ("stdout", "stderr"):  # A windowed program on Windows has neither.
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115, PTH123
    gc.set_threshold(_SELDOM)
    atexit.register(gc.freeze)  # Spares the collections with which Python ends.
    from pvstudio.cli.main import run

    return run(sys.argv[1:], _open_window, _self_test)


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, names))


def _qt_problem() -> str | None:
    """Qt aborts the whole process when it cannot reach a display, so look first."""
    from .system_libraries import missing_libraries_advice

    if not _has_display():
        return _NO_DISPLAY
    return missing_libraries_advice()


def _refuse(problem: str) -> int:
    from pvstudio.cli.report import FAILED, print_error

    print_error(problem)
    return FAILED


def _open_window(path: str | None) -> int:
    if problem := _qt_problem():
        return _refuse(problem)
    from .app.application import run_window

    return run_window(path)


def _self_test(screenshot: str | None) -> int:
    if not _has_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if problem := _qt_problem():
        return _refuse(problem)
    from .app.self_test import run_self_test

    return run_self_test(screenshot)
