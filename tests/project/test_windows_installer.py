"""Making and signing Setup.exe with the real NSIS, around a stand-in for the program."""

import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from PIL import Image

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or not (shutil.which("makensis") or os.environ.get("CI")),
    reason="Setup.exe is made only on Linux, with NSIS",
)

ROOT = Path(__file__).parents[2]
SIGNATURE_BYTES = 500_000
# Its signatures cannot be compressed, so Setup.exe grows by one for each file signed inside it.
SIGNER = f"""
import os, pathlib, sys
log, failing_call, path = pathlib.Path(sys.argv[1]), int(sys.argv[2]), pathlib.Path(sys.argv[3])
with log.open("a") as stream:
    print(path.name, file=stream)
if len(log.read_text().splitlines()) == failing_call:
    sys.exit("the token is not plugged in")
path.write_bytes(path.read_bytes() + os.urandom({SIGNATURE_BYTES}) + b"SIGNED")
"""


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "Zoë's PV folder"
    shutil.copytree(ROOT / "packaging", folder / "packaging")
    (folder / "pvstudio").mkdir()
    (folder / "pvstudio/version.py").write_text('VERSION = "1.2.3"')
    bundle = folder / "build/windows/bundle/PV Studio"
    (bundle / "_internal").mkdir(parents=True)
    for name in ("PV Studio.exe", "pvstudio.exe", "_internal/python313.dll"):
        (bundle / name).write_text(name)
    Image.new("RGB", (32, 32)).save(folder / "build/windows/icon.ico")
    (folder / "my signer.py").write_text(SIGNER)
    return folder


def pack(checkout, **variables):
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("WINDOWS_")}
    command = [sys.executable, checkout / "packaging/installer.py", "windows"]
    return subprocess.run(command, env=inherited | variables, capture_output=True, text=True)


def signer(checkout, failing_call=0):
    words = (sys.executable, checkout / "my signer.py", checkout / "signed.log", failing_call)
    return shlex.join(map(str, words)) + ' "$1"\n'


def test_the_programs_the_uninstaller_and_setup_are_all_signed(checkout):
    setup = checkout / "dist/PV-Studio-1.2.3-Setup.exe"
    assert "nothing is signed" in pack(checkout).stdout
    unsigned_bytes = setup.stat().st_size

    done = pack(checkout, WINDOWS_SIGN_COMMAND=signer(checkout))
    assert done.returncode == 0, done.stdout + done.stderr
    *programs, _uninstaller, last = (checkout / "signed.log").read_text().splitlines()
    assert (programs, last) == (["PV Studio.exe", "pvstudio.exe"], setup.name)
    assert setup.read_bytes().endswith(b"SIGNED")
    assert round((setup.stat().st_size - unsigned_bytes) / SIGNATURE_BYTES) == 4
    with zipfile.ZipFile(checkout / "dist/PV-Studio-1.2.3-windows-portable.zip") as portable:
        assert all(portable.read(f"PV Studio/{name}").endswith(b"SIGNED") for name in programs)


@pytest.mark.parametrize("failing_call", [1, 2, 3, 4])
def test_any_failure_to_sign_stops_the_build_and_leaves_nothing_to_release(checkout, failing_call):
    done = pack(checkout, WINDOWS_SIGN_COMMAND=signer(checkout, failing_call))
    assert done.returncode == 1
    assert "the token is not plugged in" in done.stderr
    assert "WINDOWS_SIGN_COMMAND could not sign" in done.stderr
    assert list((checkout / "dist").iterdir()) == []


@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ({"WINDOWS_SIGN_COMMAND": "true hunter2"}, "left PV Studio.exe as it was"),
        ({"WINDOWS_SIGN_COMMAND": 'false hunter2\necho >>"$1"'}, "could not sign PV Studio.exe"),
        ({"WINDOWS_CERTIFICATE_BASE64": "hunter2"}, "Set WINDOWS_SIGN_COMMAND too"),
    ],
)
def test_a_build_that_was_meant_to_be_signed_is_never_left_unsigned(checkout, variables, words):
    done = pack(checkout, **variables)
    assert (done.returncode, list((checkout / "dist").iterdir())) == (1, [])
    assert words in done.stderr
    assert "hunter2" not in done.stdout + done.stderr


def test_without_a_bundle_it_says_how_to_make_one(checkout):
    shutil.rmtree(checkout / "build")
    assert "bootstrap.py bundle" in pack(checkout).stderr
