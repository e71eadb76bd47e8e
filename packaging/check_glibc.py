"""Fails if a Linux bundle needs a newer glibc than docs/install.md promises."""

import re
import subprocess
import sys
from pathlib import Path

from project import bundle_folder

OLDEST_GLIBC = (2, 35)  # Ubuntu 22.04's.


def needed_glibc(path: Path) -> tuple[int, int]:
    """(0, 0) for a file that needs none."""
    with path.open("rb") as stream:
        if stream.read(4) != b"\x7fELF":
            return 0, 0
    headers = subprocess.check_output(["objdump", "-p", path], text=True)
    versions = re.findall(r"\bGLIBC_(\d+)\.(\d+)", headers)
    return max(((int(major), int(minor)) for major, minor in versions), default=(0, 0))


def check(folder: Path) -> None:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    if too_new := [path.name for path in files if needed_glibc(path) > OLDEST_GLIBC]:
        oldest = ".".join(map(str, OLDEST_GLIBC))
        sys.exit(f"These need a newer glibc than {oldest}: {', '.join(too_new)}")


if __name__ == "__main__":
    check(bundle_folder("linux"))
