"""How quickly the window answers. Run with a display: python -m tests.benchmarks.window"""

import collections
import itertools
import os
import sys
import tempfile
import time

import numpy as np
from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer

from pvstudio import Array, Scenario
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.inverter import INVERTER_KINDS
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.wiring import WIRINGS
from ui.app.application import make_application
from ui.app.driver import Driver
from ui.app.main_window import MainWindow

ROUNDS, EDITS = 5, 6
RNG = np.random.default_rng()


# Series–parallel arrays with more than plain modules.
FLAWS = [
    {"row": 1, "column": 1, "diodes": ["short", "ok", "ok"]},
    {"row": 2, "column": 2, "diodes": ["ok", "open", "ok"]},
    {"row": 3, "column": 3, "resistance_ohm": 4},
    {"row": 4, "column": 4, "state": "open"},
    {"row": 5, "column": 5, "state": "absent"},
    *({"row": row, "column": 6, "module": "550 W half-cut"} for row in range(1, 7)),
]
REAL = ("faults", *INVERTER_KINDS)


def lit(rows, columns, wiring):
    """`wiring` may also be one of REAL."""
    scenario = Scenario(
        array=Array(rows=rows, columns=columns, wiring="sp" if wiring in REAL else wiring),
        irradiance_w_m2=RNG.uniform(100, 1000, (rows, columns)).round(),
        cloud=TYPICAL_EDGE.replace(direction_deg=40),
    )
    if wiring == "faults":
        return scenario.replace(overrides=FLAWS, array=scenario.array.replace(cable_ohm=0.3))
    if wiring == "string":  # It clips, and has two inputs.
        limits = {"max_ac_w": 30 * rows * columns, "inputs": (columns - 2, 2)}
        return scenario.replace(inverter=usual_inverter(wiring, scenario).replace(**limits))
    return scenario.replace(inverter=usual_inverter(wiring, scenario) if wiring in REAL else None)


def wait(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


class Frames(QObject):
    """Notes when canvas and plots have both been painted with a new snapshot."""

    def __init__(self, window):
        super().__init__(window)
        self.window, self.times_s, self.loop = window, [], QEventLoop()
        self._views = (window.pages.canvas.view, window.pages.plots.curves.viewport())
        self._unpainted = set()
        window.workspace.live.changed.connect(lambda: self._unpainted.update(self._views))
        for view in self._views:
            view.installEventFilter(self)

    def eventFilter(self, watched, event):  # noqa: N802
        if event.type() == QEvent.Type.Paint and watched in self._unpainted:
            self._unpainted.remove(watched)
            if not self._unpainted:
                QTimer.singleShot(0, self._painted)
        return False

    def _painted(self):
        self.times_s.append(time.perf_counter())
        self.loop.quit()


def edits_ms(driver, frames, rows, columns, wiring):
    driver.workspace.document.replace(lit(rows, columns, wiring), None)
    driver.wait_until_idle()
    taken_ms = []
    for _ in range(2 + EDITS):
        wait(0.03)
        changed = lit(rows, columns, wiring)
        start_s = time.perf_counter()
        driver.workspace.document.commit(changed, "edit")
        frames.loop.exec()
        taken_ms.append(1000 * (frames.times_s[-1] - start_s))
    return taken_ms[2:]  # The first ones fill the caches.


def frames_per_second(driver, frames, wiring):
    driver.workspace.document.replace(lit(28, 6, wiring), None)
    driver.snapshot()
    driver.workspace.playback.play()
    frames.times_s.clear()
    wait(3)
    return len(frames.times_s) / 3


def longest_stall_ms(driver, rows, columns):
    beats_s = []
    pulse = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    pulse.timeout.connect(lambda: beats_s.append(time.perf_counter()))
    scenarios = [lit(rows, columns, wiring) for wiring in WIRINGS[:-1]]
    pulse.start()
    for scenario in scenarios:
        wait(0.02)
        driver.workspace.document.commit(scenario, "edit")
        driver.snapshot()
        driver.workspace.playback.play()
        wait(0.7)
        driver.workspace.playback.clear_sky()
    return 1000 * max(later - earlier for earlier, later in itertools.pairwise(beats_s))


def main():
    os.environ["PVSTUDIO_DATA"] = tempfile.mkdtemp()
    make_application()
    window = MainWindow()
    window.show()
    driver, frames = Driver(window), Frames(window)
    window.pages.drawers.open("cloud")  # Its chart is part of the work of each edit.
    driver.wait_until_idle()
    names, taken_ms = sys.argv[1:] or (*WIRINGS[:-1], *REAL), collections.defaultdict(list)
    # In turns, so that a slow spell of the machine meets them all.
    for _, name, rows in itertools.product(range(ROUNDS), names, (6, 28)):
        taken_ms[name, rows] += edits_ms(driver, frames, rows, 6, name)
    print("array       6 x 6 edit  28 x 6 edit  28 x 6 playback")
    for name in names:
        small, large = (np.median(taken_ms[name, rows]) for rows in (6, 28))
        rate = frames_per_second(driver, frames, name)
        print(f"{name:10} {small:8.1f} ms {large:9.1f} ms {rate:10.0f} frames/s", flush=True)
    print(f"longest stall at 28 x 60: {longest_stall_ms(driver, 28, 60):.0f} ms")
    window.workspace.document.history.setClean()
    window.close()


if __name__ == "__main__":
    main()
