"""From launch to the first curve on the screen, and the memory by then. Linux, with a display.

Run: python -m tests.benchmarks.launch "build/linux/bundle/PV Studio/pvstudio"
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtGui import QColor, QGuiApplication

from ui.look.theme import LIGHT


def shows_a_curve(screen):
    """Only the I–U curve has its colour."""
    image = screen.grabWindow(0).toImage()
    pixels = np.frombuffer(image.constBits(), np.uint32)
    return np.count_nonzero(pixels & 0xFFFFFF == QColor(LIGHT.current).rgb() & 0xFFFFFF) > 100


def launch(command, screen):
    with tempfile.TemporaryDirectory() as empty:
        # The start screen is skipped, since it waits for a click.
        Path(empty, "settings.ini").write_text("[General]\nstart=array\n")
        start_s = time.perf_counter()
        folders = {"PVSTUDIO_CACHE": empty, "PVSTUDIO_DATA": empty}
        with subprocess.Popen(command, env=os.environ | folders) as program:
            while program.poll() is None and not shows_a_curve(screen):
                time.sleep(0.03)
            taken_s = time.perf_counter() - start_s
            time.sleep(1)
            status = Path(f"/proc/{program.pid}/status").read_text()
            program.kill()
    time.sleep(0.5)
    return taken_s, int(re.search(r"VmHWM:\s*(\d+)", status)[1]) * 1024 / 1e6


if __name__ == "__main__":
    app = QGuiApplication([])
    seconds, megabytes = np.median([launch(sys.argv[1:], app.primaryScreen()) for _ in range(5)], 0)
    print(f"first curve after {seconds:.2f} s, with {megabytes:.0f} MB")
