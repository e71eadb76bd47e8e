"""Wraps a built bundle for its system: python packaging/installer.py [windows|macos|linux]"""

import sys

import installer_linux
import installer_macos
import installer_windows
from project import DIST, THIS_SYSTEM

if __name__ == "__main__":
    packers = {"windows": installer_windows, "macos": installer_macos, "linux": installer_linux}
    DIST.mkdir(exist_ok=True)
    for path in packers[sys.argv[1] if sys.argv[1:] else THIS_SYSTEM].pack():
        print(f"Built {path} ({path.stat().st_size / 1e6:.0f} MB)")
