"""Setup.exe and the portable zip. makensis runs on Linux too, so this does."""

import base64
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from project import DIST, HERE, NAME, VERSION, bundle_folder, run, work_folder

LARGEST_SETUP_BYTES = 130_000_000
_PORTABLE_NOTE = "While this file is here, PV Studio keeps its settings in this folder.\r\n"


def pack() -> list[Path]:
    bundle = bundle_folder("windows")
    setup = DIST / f"PV-Studio-{VERSION}-Setup.exe"
    with tempfile.TemporaryDirectory() as folder:
        signer = _signer(Path(folder))
        if signer:
            run(signer, *bundle.glob("*.exe"))
        values = {
            "VERSION": VERSION,
            "BUNDLE": bundle,
            "ICON": work_folder("windows") / "icon.ico",
            "SETUP": setup,
        } | ({"SIGNER": signer} if signer else {})
        definitions = (f"-D{key}={value}" for key, value in values.items())
        run(_makensis(), "-V2", "-WX", *definitions, HERE / "windows" / "setup.nsi")
    if setup.stat().st_size > LARGEST_SETUP_BYTES:
        sys.exit(f"{setup.name} is larger than {LARGEST_SETUP_BYTES / 1e6:.0f} MB")
    return [setup, _portable_zip(bundle)]


def _makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "NSIS"
    found = shutil.which("makensis") or shutil.which("makensis", path=usual)
    return found or sys.exit("NSIS is needed: winget install NSIS.NSIS, or apt-get install nsis")


def _signer(folder: Path) -> Path | None:
    """A batch file that signs its arguments, if there is a certificate."""
    certificate = os.environ.get("WINDOWS_CERTIFICATE_BASE64")
    if not certificate:
        print("WINDOWS_CERTIFICATE_BASE64 is not set, so nothing is signed.")
        return None
    kits = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "Windows Kits" / "10" / "bin"
    tool = shutil.which("signtool") or max(kits.glob("*/x64/signtool.exe"), default=None)
    if tool is None:
        sys.exit("Signing needs signtool, from the Windows SDK")
    (folder / "certificate.pfx").write_bytes(base64.b64decode(certificate))
    (folder / "sign.cmd").write_text(
        f'@"{tool}" sign /fd sha256 /td sha256 /tr http://timestamp.digicert.com '
        f'/f "%~dp0certificate.pfx" /p "%WINDOWS_CERTIFICATE_PASSWORD%" %*\n'
    )
    return folder / "sign.cmd"


def _portable_zip(bundle: Path) -> Path:
    path = DIST / f"PV-Studio-{VERSION}-windows-portable.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(bundle.rglob("*")):
            archive.write(file, Path(NAME) / file.relative_to(bundle))
        archive.writestr(f"{NAME}/portable.txt", _PORTABLE_NOTE)
    return path
