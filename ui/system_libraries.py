"""The libraries that Qt needs from a Linux system, and the Debian packages that hold them.

The bootstrap script runs this file before anything is installed: standard library only.
"""

import ctypes
import os
import sys

_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}
FONT_PACKAGE = "fonts-dejavu-core"


def missing_packages(*, for_x11: bool) -> list[str]:
    if sys.platform != "linux":
        return []
    libraries = _ALWAYS | _FOR_X11 if for_x11 else _ALWAYS
    return [package for library, package in libraries.items() if not _loads(library)]


def install_line(packages: list[str]) -> str:
    return f"sudo apt-get install -y {' '.join([*packages, FONT_PACKAGE])}"


def missing_libraries_advice() -> str | None:
    platform = os.environ.get("QT_QPA_PLATFORM") or os.environ.get("WAYLAND_DISPLAY") or "xcb"
    if packages := missing_packages(for_x11=platform == "xcb"):
        return f"the window needs system libraries. On Debian or Ubuntu: {install_line(packages)}"
    return None


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
