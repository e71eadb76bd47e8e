"""The cache of compiled kernels, tried in real processes on one small kernel."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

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


def compiles(cache):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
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


def test_a_change_to_any_kernels_source_makes_another_build(tmp_path, monkeypatch):
    monkeypatch.setattr(jit, "__file__", str(tmp_path / "jit.py"))
    stamps = []
    for source in ("x = 1", "x = 2", "x = 1"):
        (tmp_path / "called.py").write_text(source)
        stamps.append(jit.build_stamp.__wrapped__())
    assert stamps[0] == stamps[2] != stamps[1]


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
