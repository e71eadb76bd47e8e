"""`pvstudio … | head`: the reader leaves, and the program ends quietly."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from pvstudio.cli import solve
from pvstudio.cli.main import run
from tests.references import FOLDER

MAIN = Path(__file__).parents[2] / "main.py"
SCENARIO = str(FOLDER / "circuits/one-module.json")


@pytest.mark.parametrize("arguments", [["solve", SCENARIO], ["--help"]], ids=["solve", "help"])
def test_a_real_pipe(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with os.fdopen(writer, "wb") as pipe:
        done = subprocess.run(
            [sys.executable, MAIN, *arguments], stdout=pipe, stderr=subprocess.PIPE, env=buffered
        )
    assert (done.returncode, done.stderr) == (0, b"")


class Refusing(io.FileIO):
    def write(self, _):
        raise OSError(self.code, os.strerror(self.code))


def solve_into(code, tmp_path, monkeypatch):
    with Refusing(tmp_path / "output", "w") as output, monkeypatch.context() as patch:
        output.code = code
        patch.setattr(sys, "stdout", io.TextIOWrapper(output, "utf-8", write_through=True))
        return run(["solve", SCENARIO], None, None)


def test_a_pipe_as_windows_reports_it(tmp_path, monkeypatch, capsys):
    assert solve_into(errno.EINVAL, tmp_path, monkeypatch) == 0
    assert capsys.readouterr().err == ""


def test_a_full_disk_is_not_taken_for_one(tmp_path, monkeypatch):
    with pytest.raises(OSError, match="No space"):
        solve_into(errno.ENOSPC, tmp_path, monkeypatch)


def test_nor_is_the_same_code_from_elsewhere(command, monkeypatch):
    def fail(*_):
        raise OSError(errno.EINVAL, "not the output")

    monkeypatch.setattr(solve, "for_each_scenario", fail)
    with pytest.raises(OSError, match="not the output"):
        command("solve", SCENARIO)
