"""The window at random work for a long time. Run: python -m tests.benchmarks.soak [MINUTES]

It edits, plays, tracks, arranges, enters lessons, and starts and cancels studies. Linux only.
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
from tests.ui.random_walk import take_a_step
from tests.ui.user import User
from ui.app.application import make_application
from ui.app.main_window import MainWindow
from ui.features.documents.examples import opening_example
from ui.features.lessons.commands import built_in_lessons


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
    workspace.lesson.begin(rng.choice(built_in_lessons()))
    linger(user, 0.2)
    workspace.lesson.leave()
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
    window.close()
    print(len(faults), "faults")
    return bool(faults)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PVSTUDIO_DATA"] = folder
        sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 20))
