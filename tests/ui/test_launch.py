"""Starting the real program with a file."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ui.features.documents.examples import example_paths

ROOT = Path(__file__).parents[2]
# Cocoa sends every argument as a file to open, and Qt's delegate for it passes on those that
# are not in QApplication.arguments(). Here both are played by `show_on_screen`.
AS_ON_MACOS = """
import json, sys, types
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication
from ui import launch
from ui.app import application

opened = []
application.MainWindow.open_file = lambda window, path: opened.append(path.name)
application.sys = types.SimpleNamespace(**vars(sys) | {"platform": "darwin"})

def show_on_screen(window):
    app = QApplication.instance()
    for word in sys.argv[1:]:
        if word not in app.arguments():
            app.sendEvent(app, QFileOpenEvent(word))

    def finish():
        print(json.dumps(opened), flush=True)
        application.sys = sys
        window.close()
        app.exit(0)

    QTimer.singleShot(0, lambda: QTimer.singleShot(0, finish))

application.show_on_screen = show_on_screen
sys.exit(launch.main())
"""
CLOSED_AT_ONCE = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from ui.app import application

def show_on_screen(window):
    QTimer.singleShot(int(sys.argv[1]), lambda: (window.close(), QApplication.exit(7)))

application.show_on_screen = show_on_screen
sys.exit(application.run_window(None))
"""


def run(script, argument):
    """The limit only keeps a program that never ends from stopping all the tests."""
    command = [sys.executable, "-c", script, argument]
    return subprocess.run(command, cwd=ROOT, capture_output=True, timeout=300)


def test_macos_opens_a_file_argument_once(tmp_path):
    path = shutil.copy(example_paths("reddy")[0], tmp_path / "my array.pvstudio")
    done = run(AS_ON_MACOS, path)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == ["my array.pvstudio"]


@pytest.mark.parametrize("after_ms", [0, 100, 300])
def test_the_program_ends_when_it_is_closed_while_the_solver_loads(after_ms):
    done = run(CLOSED_AT_ONCE, str(after_ms))
    assert done.returncode == 7, done.stderr
