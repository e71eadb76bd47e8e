"""Compiling ahead of use, in real processes: by the engine, and by the set-up."""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.studies.compiling import COMPILER, Compiler, kernel_files
from pvstudio.studies.progress import ignore_progress
from tests.kernel_cache import use_cache_without

ROOT = Path(__file__).parents[2]


def test_the_set_up_compiles_what_is_missing_and_then_starts_nothing(tmp_path, monkeypatch, capfd):
    lacking = use_cache_without("levels_of", tmp_path / "cache", monkeypatch)
    monkeypatch.syspath_prepend(ROOT / "packaging")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    tasks = importlib.import_module("tasks")
    monkeypatch.setattr(tasks, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(tasks, "PYTHON", sys.executable)
    tasks.compile_solver()
    printed, said = capfd.readouterr()
    count = len(kernel_files())
    assert lacking.exists()
    assert not printed  # `run solve --json` must print nothing but JSON.
    assert said.splitlines()[1:] == [f"{count} of {count} parts"]

    asked = []
    monkeypatch.setattr(subprocess, "check_output", lambda command: asked.append(command) or "[]")
    tasks.compile_solver()
    assert not asked
    lacking.unlink()
    tasks.compile_solver()
    assert len(asked) == 1
    # An update of the packages, and then one of a kernel.
    (tmp_path / "installed-run").write_text("another numba")
    tasks.compile_solver()
    read_bytes = Path.read_bytes
    monkeypatch.setattr(Path, "read_bytes", lambda p: read_bytes(p) + b"#" * (p.stem == "table"))
    tasks.compile_solver()
    tasks.compile_solver()
    assert len(asked) == 3


def test_no_process_starts_when_all_is_compiled_or_nothing_could_be_kept(tmp_path, monkeypatch):
    COMPILER.wait(ignore_progress, Cancel())
    started = []
    monkeypatch.setattr(subprocess, "Popen", lambda command, **_: started.append(command))
    Compiler().wait(ignore_progress, Cancel())
    (tmp_path / "file").touch()
    monkeypatch.setenv("PVSTUDIO_CACHE", str(tmp_path / "file" / "cache"))
    assert not any(kernel_files())
    Compiler().wait(ignore_progress, Cancel())
    assert not started


def test_a_wait_can_be_cancelled_and_stopping_ends_the_processes(tmp_path, monkeypatch):
    monkeypatch.setenv("PVSTUDIO_CACHE", str(tmp_path))
    compiler, cancel, processes = Compiler(), Cancel(), []

    class Noted(subprocess.Popen):
        def __enter__(self):
            processes.append(self)
            cancel.request()
            return self

    monkeypatch.setattr(subprocess, "Popen", Noted)
    with pytest.raises(CancelledError):
        compiler.wait(ignore_progress, cancel)
    assert processes[0].poll() is None
    compiler.stop()
    assert all(process.returncode for process in processes)
