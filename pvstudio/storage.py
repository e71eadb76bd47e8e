"""Where per-user files live, and how any file is replaced without risk to the old one."""

import os
import shutil
import sys
import uuid
from pathlib import Path

import platformdirs

_APP = "PV Studio"
PORTABLE_MARKER = "portable.txt"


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
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(13, "The file is read-only", str(path))
    if target.exists() and not target.is_file() and not target.is_dir():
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
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
