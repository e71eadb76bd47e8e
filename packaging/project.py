"""What the packaging scripts share."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
NAME = "PV Studio"
VERSION: str = runpy.run_path(str(ROOT / "pvstudio" / "version.py"))["VERSION"]
OLDEST_MACOS = (12, 3)
THIS_SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, "linux")
DIST = ROOT / "dist"
SETUP_NAME = f"PV-Studio-{VERSION}-Setup.exe"
PORTABLE_NAME = f"PV-Studio-{VERSION}-windows-portable.zip"


def image_name(processor: str) -> str:
    return f"PV-Studio-{VERSION}-macos-{processor}.dmg"


def archive_name(processor: str) -> str:
    return f"PV-Studio-{VERSION}-linux-{processor}.tar.xz"


def work_folder(system: str = THIS_SYSTEM) -> Path:
    return ROOT / "build" / system


def bundle_folder(system: str = THIS_SYSTEM) -> Path:
    return work_folder(system) / "bundle" / (f"{NAME}.app" if system == "macos" else NAME)


def run(*command: str | Path, cwd: Path = ROOT, **environment: str) -> None:
    """Stops the build on failure. The message leaves out the arguments, which may be secret."""
    status = subprocess.call([str(word) for word in command], cwd=cwd, env=os.environ | environment)
    if status:
        sys.exit(f"{Path(command[0]).name} failed with status {status}")
