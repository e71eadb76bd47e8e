"""Frames while dragging in the scene. Run with a display: python -m tests.benchmarks.scene

The pointer moves 120 times a second, while the solver, the plots and the day's chart all follow.
"""

import itertools
import math
import os
import sys
import tempfile
import time

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from pvstudio import Array, Scenario
from pvstudio.model.limits import MAX_OBSTACLES
from pvstudio.model.sun import obstacle_edits, scenes, site_edits
from tests.benchmarks.window import wait
from tests.ui.scene_user import SceneUser
from tests.ui.user import LEFT, PLAIN, User
from ui.app.application import make_application
from ui.app.main_window import MainWindow

DRAG_S = 3.0


def built(rows, columns, trees=1):
    scenario = Scenario(module=scenes.MODULE, array=Array(rows=rows, columns=columns))
    scenario = site_edits.with_sun(scenario)
    scenario = obstacle_edits.with_new(
        scenario, "chimney", obstacle_edits.usual_spot(scenario, "chimney", 120)
    )
    spots = np.random.default_rng(1).uniform([-45, -45, 0], [45, -12, 0], (trees, 3))
    spots[-1] = obstacle_edits.usual_spot(scenario, "tree", 120)
    for spot in spots:
        scenario = obstacle_edits.with_new(scenario, "tree", spot)
    return scenario


CASES = {
    "24": lambda: built(12, 2),
    "168": lambda: built(28, 6),
    "10000": lambda: built(100, 100),
    "wood": lambda: built(12, 2, MAX_OBSTACLES - 2),
}


def send(view, kind, point):
    button = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else LEFT
    QApplication.sendEvent(view, QMouseEvent(kind, point, point, button, LEFT, PLAIN))


def measure(scene, start, point_at):
    """New pictures a second, the GUI thread's own time for each, and its longest stall."""
    view, beats_s, sights = scene.view, [], [None, 0]

    def count(painter, sight):
        sights[:] = sight, sights[1] + (sight is not sights[0])

    def step():
        beats_s.append(time.perf_counter())
        send(view, QEvent.Type.MouseMove, point_at(math.sin(2 * (beats_s[-1] - beats_s[0]))))

    view.overlays.append(count)
    pulse = QTimer(interval=8, timerType=Qt.TimerType.PreciseTimer, timeout=step)
    send(view, QEvent.Type.MouseButtonPress, start)
    pulse.start()
    used_s = time.thread_time()
    wait(DRAG_S)
    used_s = time.thread_time() - used_s
    pulse.stop()
    gesture = type(scene.panel.input.gesture).__name__
    scene.panel.input.cancel()
    view.overlays.remove(count)
    stall_s = max(later - earlier for earlier, later in itertools.pairwise(beats_s))
    return gesture, sights[1] / DRAG_S, 1000 * used_s / sights[1], 1000 * stall_s


def drags(scene):
    picture, tree = scene.view.sight.picture, scene.site.obstacles[-1]
    path = picture.path
    pixels = picture.in_sight(picture.stage.point(path.azimuth_deg, path.elevation_deg))
    yield picture.sun_point, lambda swing: QPointF(*pixels[round(660 + 200 * swing)])
    crown = scene.pixel([tree.x_m, tree.y_m, 0.7 * tree.height_m])
    yield crown, lambda swing: crown + QPointF(70 * swing, 0)
    yield QPointF(120, 10), lambda swing: QPointF(120 + 100 * swing, 10)


def main():
    os.environ["PVSTUDIO_DATA"] = tempfile.mkdtemp()
    make_application()
    window = MainWindow()
    window.show()
    window.resize(1280, 720)
    print("case    drag      frames/s  GUI ms/frame  longest stall, ms")
    for name in sys.argv[1:] or CASES:
        scene = SceneUser(User(window), CASES[name]())
        for start, point_at in drags(scene):
            gesture, rate, used_ms, stall_ms = measure(scene, start, point_at)
            print(f"{name:7} {gesture:8} {rate:9.1f} {used_ms:13.1f} {stall_ms:18.0f}", flush=True)
            scene.settle()
    window.workspace.document.history.setClean()
    window.close()


if __name__ == "__main__":
    main()
