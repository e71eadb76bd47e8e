"""Work survives a killed program and a failing disk."""

import errno
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

import pvstudio

ROOT = Path(__file__).parents[2]
EDIT_AND_WAIT = """
import sys
from ui.app.application import make_application
from ui.app.driver import Driver
from ui.app.main_window import MainWindow
app = make_application()
driver = Driver(MainWindow())
driver.window.show()
driver.drop_chip(driver.window.pages.side.light_chips[0], (0, 5))
driver.wait_until(lambda: not driver.workspace.recovery.is_busy)
print("edited", flush=True)
app.exec()
"""
SAVE_FOR_EVER = """
import itertools, sys, numpy, pvstudio
array = pvstudio.Array(rows=100, columns=100)
both = [pvstudio.Scenario(array=array, irradiance_w_m2=numpy.full((100, 100), g)) for g in (1, 2)]
for scenario in itertools.cycle(both):
    pvstudio.save(scenario, sys.argv[1])
    print(flush=True)
"""


def started(script, *arguments):
    process = subprocess.Popen(
        [sys.executable, "-c", script, *arguments], cwd=ROOT, stdout=subprocess.PIPE
    )
    assert process.stdout.readline()
    return process


def kill(process):
    """In a .venv on Windows this kills a launcher. The pipe closes once Python has followed it."""
    process.kill()
    process.communicate()


def recovery_files(folder):
    return list(folder.glob("recovery/*.json"))


def test_work_is_offered_after_a_kill_but_not_while_its_owner_lives(user, private_data_folder):
    with started(EDIT_AND_WAIT) as other_copy:
        assert list(user.workspace.recovery.lost_work()) == []
        kill(other_copy)
    files = user.window.commands.files
    user.will_answer("Cancel")
    files.offer_recovery()
    assert user.light[0, 5] == 1000

    user.will_answer("Recover")
    files.offer_recovery()
    assert (user.light[0, 5], user.window.isWindowModified()) == (0, True)
    assert len(recovery_files(private_data_folder)) == 1
    user.will_answer("Don’t Save")
    user.window.close()
    assert recovery_files(private_data_folder) == []


def test_saving_removes_the_recovery_file(user, private_data_folder, tmp_path):
    user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    user.wait_until(lambda: recovery_files(private_data_folder), 10)
    user.window.commands.files.save_to(tmp_path / "lab.json")
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    assert recovery_files(private_data_folder) == []


@pytest.mark.parametrize("delay_s", [0.003, 0.011, 0.024, 0.05])
def test_a_kill_during_a_save_never_damages_the_file(tmp_path, delay_s):
    with started(SAVE_FOR_EVER, tmp_path / "work.json") as saver:
        time.sleep(delay_s)
        kill(saver)
    assert pvstudio.load(tmp_path / "work.json").irradiance_grid().mean() in (1, 2)


@pytest.mark.parametrize(
    ("code", "words"),
    [(errno.ENOSPC, "the disk is full"), (errno.EROFS, "read-only"), (errno.EACCES, "read-only")],
)
def test_a_failing_disk_is_explained_and_the_work_stays_open(
    user, tmp_path, monkeypatch, code, words
):
    def fail(_):
        raise OSError(code, os.strerror(code))

    user.drop_chip(user.window.pages.side.light_chips[0], (0, 0))
    monkeypatch.setattr(os, "fsync", fail)
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    assert "not protected against a crash" in user.message()
    assert not user.window.commands.files.save_to(tmp_path / "lab.json")
    assert words in user.message()
    assert (user.light[0, 0], user.window.isWindowModified()) == (0, True)
