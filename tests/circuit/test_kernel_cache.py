"""The cache of compiled kernels, tried in real processes on one small kernel."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import pvstudio
from pvstudio.circuit.kernels import jit
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.studies.snapshot_solver import SnapshotSolver
from pvstudio.studies.warm_up import warm_up
from tests.random_arrays import random_scenario

SCRIPT = """
import numpy as np
from pvstudio.circuit.kernels import jit, table
assert table.prominent_peaks(np.array([0.0, 2.0, 0.0]), 1.0).tolist() == [1]
print(len(jit.compiled_in_this_run))
"""


def compiles(cache, script=SCRIPT):
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PVSTUDIO_CACHE": str(cache)},
        capture_output=True,
        check=True,
    )
    return int(done.stdout)


def test_a_kernel_is_compiled_once_and_again_if_its_file_is_damaged(tmp_path):
    assert (compiles(tmp_path), compiles(tmp_path)) == (1, 0)
    (path,) = tmp_path.rglob("*.bin")
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)
    assert (compiles(tmp_path), compiles(tmp_path)) == (1, 0)


KERNELS = """
import numpy as np
from pvstudio.circuit.kernels.jit import kernel

@kernel
def largest_at(values):
    if not values.size:
        raise ValueError("empty", values.size)
    return np.argmax(np.sort(values)), np.zeros(2)

@kernel
def calls_it(values):
    return largest_at(values)[0] + np.searchsorted(values, 2.5)

@kernel
def distinct(word):
    return len({word, "b"})
"""
LOADS = """
import sys
import numpy as np
sys.path.append({folder!r})
from own import *
from pvstudio.circuit.kernels import jit
assert largest_at(np.array([1.0, 2.0, 3.0]))[0] == 2
try:
    largest_at(np.zeros(0))
except ValueError as error:
    assert error.args == ("empty", 0)
else:
    sys.exit(1)
assert ("numba.np.arraymath" in sys.modules) == bool(jit.compiled_in_this_run)
assert {then}
print(len(jit.compiled_in_this_run))
"""


def test_a_kernel_loads_without_the_compiler_which_still_works_afterwards(tmp_path):
    def run(then):
        return compiles(tmp_path / "cache", LOADS.format(folder=str(tmp_path), then=then))

    (tmp_path / "own.py").write_text(KERNELS)
    hashes = "(distinct('a'), distinct('b')) == (2, 1)"
    assert (run(hashes), run(hashes)) == (2, 0)
    assert run("calls_it(np.array([1.0, 2.0, 3.0])) == 4") == 1


SOURCES = {
    "top": "from .middle import (\n    A,\n)\n# Not from .other import B.",
    "middle": "from . import (\n    bottom,\n)\nimport numpy",
    "bottom": "from .top import C",
    "other": "from .bottom import D",
    "jit": "",
}


@pytest.mark.parametrize("edited", SOURCES)
def test_a_kernel_is_keyed_on_its_file_and_all_that_it_imports(tmp_path, monkeypatch, edited):
    def stamp(folder, edit):
        folder.mkdir()
        for name, text in SOURCES.items():
            (folder / f"{name}.py").write_text(text + edit * (name == edited))
        monkeypatch.setattr(jit, "__file__", str(folder / "jit.py"))
        return jit.source_stamp(folder / "top.py")

    first = stamp(tmp_path / "first", "")
    assert stamp(tmp_path / "moved", "") == first
    assert (stamp(tmp_path / "edited", "\nx = 1") == first) == (edited == "other")


def test_files_go_when_long_unused_or_too_many_and_stay_while_in_use(tmp_path, monkeypatch):
    def left(path, days_ago):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        os.utime(path, (time.time() - days_ago * 24 * 3600,) * 2)
        return path

    monkeypatch.setenv("PVSTUDIO_CACHE", str(tmp_path))
    folder = jit.user_folder()
    old = left(folder.with_name("older numba") / "sweep-0.bin", 31)
    recent = left(folder / "sweep-0.bin", 29)
    versions = [left(folder / f"prominent_peaks-{days}.bin", days) for days in range(1, 21)]
    assert compiles(tmp_path) == 1
    assert not old.parent.exists()
    (new,) = set(folder.iterdir()) - {recent, *versions}
    assert set(folder.iterdir()) == {new, recent, *versions[:15]}
    assert compiles(left(new, 29).parents[2]) == 0
    assert new.stat().st_mtime > versions[0].stat().st_mtime


def test_copies_that_compile_at_once_leave_a_sound_cache(tmp_path):
    with ThreadPoolExecutor(3) as pool:
        assert max(pool.map(compiles, [tmp_path] * 3)) == 1
    assert compiles(tmp_path) == 0


def test_it_works_without_a_writable_cache(tmp_path):
    (tmp_path / "file").touch()
    assert compiles(tmp_path / "file" / "cache") == 1


def test_the_warm_up_compiles_every_version_that_is_ever_needed():
    warm_up()
    for seed in range(40):
        scenario = random_scenario(seed, most=4, cells=True)
        SnapshotSolver().solve(scenario, setpoint=seed)
        pvstudio.passage(scenario.replace(cloud=TYPICAL_EDGE.replace(b_s=0.02, speed_m_s=40)))
    assert {len(kernel.signatures) for kernel in jit.all_kernels} == {1}
