"""Setup.exe and the portable zip, from a bundle that was built on Windows or under Wine.

They are always made on Linux, with Debian's NSIS. The NSIS for Windows cannot make a 64-bit
installer, and Wine without its 32-bit half could not try any other.
"""

import shlex
import shutil
import sys
import zipfile
from pathlib import Path

from project import (
    DIST,
    HERE,
    NAME,
    PORTABLE_NAME,
    SETUP_NAME,
    THIS_SYSTEM,
    VERSION,
    bundle_folder,
    run,
    work_folder,
)
from sign_windows import VARIABLE, sign, signing_command

LARGEST_SETUP_BYTES = 130_000_000
_PORTABLE_NOTE = "While this file is here, PV Studio keeps its settings in this folder.\r\n"


def pack() -> list[Path]:
    if THIS_SYSTEM != "linux" or not shutil.which("makensis"):
        sys.exit(
            "Setup.exe is made on Debian 12, with its nsis package. Copy build/windows there, "
            "and run: python3 packaging/installer.py windows"
        )
    bundle, setup = bundle_folder("windows"), DIST / SETUP_NAME
    if not any(bundle.glob("*.exe")):
        sys.exit(f"{bundle} holds no program. On Windows, run: py packaging/bootstrap.py bundle")
    (DIST / PORTABLE_NAME).unlink(missing_ok=True)
    try:
        _make_setup(bundle, setup)
    except BaseException:
        setup.unlink(missing_ok=True)  # A half-signed one must not be released by mistake.
        raise
    return [setup, _portable_zip(bundle)]


def _make_setup(bundle: Path, setup: Path) -> None:
    values = {
        "VERSION": VERSION,
        "BUNDLE": bundle,
        "ICON": work_folder("windows") / "icon.ico",
        "SETUP": setup,
    }
    if signing_command():
        for program in sorted(bundle.glob("*.exe")):
            sign(program)
        values["SIGNER"] = shlex.join([sys.executable, str(HERE / "sign_windows.py")])
    else:
        print(f"{VARIABLE} is not set, so nothing is signed.")
    definitions = (f"-D{key}={value}" for key, value in values.items())
    run("makensis", "-V2", "-WX", *definitions, HERE / "windows" / "setup.nsi", LC_ALL="C.UTF-8")
    if signing_command():
        sign(setup)
    if setup.stat().st_size > LARGEST_SETUP_BYTES:
        sys.exit(f"{setup.name} is larger than {LARGEST_SETUP_BYTES / 1e6:.0f} MB")


def _portable_zip(bundle: Path) -> Path:
    path = DIST / PORTABLE_NAME
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(bundle.rglob("*")):
            archive.write(file, Path(NAME) / file.relative_to(bundle))
        archive.writestr(f"{NAME}/portable.txt", _PORTABLE_NOTE)
    return path
