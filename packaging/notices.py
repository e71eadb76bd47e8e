"""The third-party notices of a bundle, gathered from what really went into it."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from project import HERE, NAME, VERSION

_LICENCE_FILE = re.compile(r"(^|/)(licen[cs]e|copying|notice)[^/]*$|-info/licenses/", re.IGNORECASE)
_QT = """\
{name} uses Qt and Qt for Python (PySide6) {version}, copyright The Qt Company Ltd. and other
contributors, under the GNU Lesser General Public License, version 3. They are unmodified
shared libraries in the PySide6 and shiboken6 folders, and you may replace them with your own
build. Their source is at https://code.qt.io, and the notices of the code that Qt itself
includes are at https://doc.qt.io/qt-6/licenses-used-in-qt.html.
"""
_WEATHER = """\
The typical years of Greensboro and Sand Point (TMY3) and of Miami (TMY2) are from the National
Solar Radiation Data Base of the US National Renewable Energy Laboratory (NREL). They are the
unchanged files that come with pvlib.
"""


def notices(modules: Iterable[str], binaries: Iterable[str]) -> str:
    """`modules` are the import names in the bundle, and `binaries` the source paths."""
    sections = [
        (f"Third-party software in {NAME} {VERSION}", ""),
        ("Qt", _QT.format(name=NAME, version=metadata.version("PySide6-Essentials"))),
        ("Weather data", _WEATHER),
        *((path.stem, _read(path)) for path in sorted((HERE / "licences").iterdir())),
        (f"Python {platform.python_version()}", _python_licence()),
        *_packages(modules),
        *_system_libraries(binaries),
    ]
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text}".strip() for title, text in sections)


def _read(path: Path) -> str:
    return path.read_text("utf-8", "replace")


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder) / "LICENSE.txt").exists():
            return _read(path)
    return "Under the Python Software Foundation License, https://docs.python.org/3/license.html."


def _packages(modules: Iterable[str]) -> Iterator[tuple[str, str]]:
    owners = metadata.packages_distributions()
    names = {name for module in modules for name in owners.get(module.split(".")[0], ())}
    for name in sorted((names | {"pyinstaller"}) - {"pvstudio"}, key=str.lower):
        package = metadata.distribution(name)
        files = [file for file in package.files or () if _LICENCE_FILE.search(file.as_posix())]
        texts = [_read(Path(file.locate())) for file in files if file.suffix not in (".py", ".pyc")]
        stated = package.metadata.get_all("License-Expression") or package.metadata.get_all(
            "License"
        )
        if not texts and not stated:
            sys.exit(f"{name} is in the bundle but states no licence")
        yield f"{name} {package.version}", "\n\n".join(texts or stated or ())


def _system_libraries(binaries: Iterable[str]) -> Iterator[tuple[str, str]]:
    """On Debian and Ubuntu, the libraries that were copied from the building system."""
    names = [f"*/{Path(path).name}" for path in binaries if path.startswith(("/lib", "/usr/lib"))]
    if not names or not shutil.which("dpkg"):
        return
    owned = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True, check=False)
    for package in sorted({line.split(":")[0] for line in owned.stdout.splitlines()}):
        if (path := Path("/usr/share/doc") / package / "copyright").exists():
            yield package, _read(path)
