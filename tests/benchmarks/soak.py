"""The window at random work for a long time. Run: python -m tests.benchmarks.soak [MINUTES]

It edits, plays, tracks, arranges, takes readings, works through lessons, and starts and cancels
studies. Linux only.
"""

import gc
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from pvstudio.model.tracker import TRACKER_KINDS
from tests.ui.pupil import COURSE, VERSION_1, Pupil
from tests.ui.random_walk import take_a_step, take_a_step_in_a_lesson
from tests.ui.user import User
from ui.app.application import make_application
from ui.app.main_window import MainWindow
from ui.features.documents.examples import opening_example


def usage():
    status = dict(line.split(":") for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmRSS"].split()[0]) * 1024 / 1e6, int(status["Threads"])


def linger(user, seconds):
    until_s = time.monotonic() + seconds
    user.wait_until(lambda: time.monotonic() > until_s)


def one_round(user, rng):
    workspace, pages = user.workspace, user.window.pages
    workspace.operating_point.choose_tracker(rng.choice([None, *TRACKER_KINDS]))
    for _ in range(60):
        take_a_step(user, rng)
    workspace.arranger.toggle()
    linger(user, 0.3)
    workspace.playback.play()
    linger(user, 1)
    for page, views in (("compare", pages.comparisons), ("studies", pages.studies)):
        pages.show_page(page)
        for name in views.tabs:
            views.show_panel(name)
            panel = views.panels[name]
            if page == "studies":
                (panel.settings.sample_button if name == "log" else panel.run_button).click()
            linger(user, rng.uniform(0, 0.6))
            if page == "studies" and panel.worker.is_busy:
                panel.run_button.click()
    pages.show_page("array")
    pupil, lessons = Pupil(user, f"Student {rng.integers(3)}"), [*COURSE.values(), *VERSION_1]
    pupil.begin(lessons[rng.integers(len(lessons))])
    for _ in range(60):
        take_a_step_in_a_lesson(pupil, rng)
    user.press(pupil.panel.leave)
    if rng.random() < 0.2:
        workspace.student.remove_work()
    user.press(user.window.screens.to_editor)
    workspace.operating_point.set_load(None)
    workspace.operating_point.choose_tracker(None)
    workspace.playback.pause()
    user.assert_plots_are_fresh()
    if rng.random() < 0.3:
        workspace.document.replace(opening_example(), None)


def main(minutes):
    make_application()
    faults = []
    sys.excepthook = lambda *fault: (faults.append(fault), sys.__excepthook__(*fault))
    window = MainWindow()
    window.show()
    window.activateWindow()
    user, rng, start_s, rounds = User(window), np.random.default_rng(0), time.monotonic(), 0
    user.snapshot()
    for minute in range(1, minutes + 1):
        while time.monotonic() < start_s + 60 * minute:
            one_round(user, rng)
            rounds += 1
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        megabytes, threads = usage()
        print(f"{minute:3} min: {rounds} rounds, {megabytes:.0f} MB, {threads} threads", flush=True)
    user.workspace.document.history.setClean()
    user.workspace.readings.replace(())
    window.close()
    print(len(faults), "faults")
    return bool(faults)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PVSTUDIO_DATA"] = folder
        sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 20))
