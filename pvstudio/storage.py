"""Where our files and the user's live, and how a file is replaced without risk to the old one."""

import contextlib
import errno
import os
import shutil
import sys
import uuid
from collections.abc import Callable
from pathlib import Path
from time import sleep

import platformdirs

_PACKAGE = Path(__file__).resolve().parent
# A wheel has them inside the package, and a checkout or a bundle beside it.
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"

_APP = "PV Studio"
PORTABLE_MARKER = "portable.txt"
# Windows' codes for "access denied", "sharing violation" and "lock violation".
_LOCKED = (5, 32, 33)
_PAUSES_S = (0.01, 0.02, 0.05, 0.1, 0.2, *[0.5] * 9)


def cache_folder() -> Path:
    """For what can be rebuilt. The Windows uninstaller removes the default folder."""
    return _folder("PVSTUDIO_CACHE", "cache") or platformdirs.user_cache_path(_APP, False)


def data_folder() -> Path:
    """For settings, recovery files and the log."""
    return _folder("PVSTUDIO_DATA", "data") or platformdirs.user_data_path(_APP, False)


def _folder(variable: str, portable_name: str) -> Path | None:
    """The user's choice, or for a portable copy a folder beside the program."""
    if chosen := os.environ.get(variable):
        return Path(chosen)
    beside = Path(sys.executable).parent
    is_portable = getattr(sys, "frozen", False) and (beside / PORTABLE_MARKER).exists()
    return beside / portable_name if is_portable else None


def write_atomically(path: Path, content: bytes) -> None:
    """Afterwards `path` holds all of the old content or all of the new, whatever happens."""
    target = path.resolve()  # Write through a link instead of replacing it.
    if target.is_dir():  # Windows would report it as it reports a lock.
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), str(path))
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    if target.exists() and not target.is_file():
        target.write_bytes(content)  # A pipe or device must not be renamed over.
        return
    draft = target.with_name(f".pvstudio-{uuid.uuid4().hex[:12]}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        _retry_while_locked(lambda: draft.replace(target))
    except BaseException:
        with contextlib.suppress(OSError):  # The first error is the one to report.
            remove_file(draft)
        raise


def remove_file(path: Path) -> None:
    _retry_while_locked(lambda: path.unlink(missing_ok=True))


def _retry_while_locked(change: Callable[[], object]) -> None:
    """Windows cannot rename or delete a file while a virus scanner or OneDrive has it open."""
    for pause_s in _PAUSES_S:
        try:
            change()
        except OSError as error:
            if getattr(error, "winerror", None) not in _LOCKED:
                raise
            sleep(pause_s)
        else:
            return
    change()
