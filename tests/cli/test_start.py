"""What a command loads and says as it starts, tried in real processes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from pvstudio.cli.main import COMMANDS, command_module

ROOT = Path(__file__).parents[2]
SMALL = str(ROOT / "resources" / "examples" / "basics" / "1-shaded-corner.json")
LIST_MODULES = """
import sys
from ui.launch import main
status = main()
print(*sys.modules, file=sys.stderr)
sys.exit(status)
"""
HEAVY = {
    *("scipy.linalg", "scipy.optimize", "scipy.special", "pandas", "pvlib", "openpyxl", "tqdm"),
    *("PySide6", "charset_normalizer", "pvstudio.model.lessons", "pvstudio.files.tracers"),
    # Only compiling needs these.
    *("numba.np.arraymath", "numba.np.arrayobj", "numba.np.linalg", "numba.cpython.unicode"),
    *(command_module(name) for name in COMMANDS if name != "solve"),
}


@pytest.mark.parametrize("options", [(), ("--wiring", "bl", "--json")])
def test_solve_imports_nothing_heavy_that_it_does_not_need(command, options):
    _, expected, _ = command("solve", SMALL, *options)  # This also fills the cache.
    done = subprocess.run(
        [sys.executable, "-c", LIST_MODULES, "solve", SMALL, *options],
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    modules = set(done.stderr.split())
    assert done.stdout == expected
    assert "pvstudio.circuit.solver" in modules
    assert not HEAVY & modules


def test_the_help_lists_every_command(command):
    listed = command("--help")[1].split()
    assert {*COMMANDS, "self-test"} <= set(listed)


# Two small kernels stand in for the solver, which would take many seconds.
TWO_KERNELS = """
import numpy as np
from pvstudio.circuit.kernels import table
from pvstudio.cli import main, solve

def use_kernels(options):
    table.prominent_peaks(np.zeros(3), 1.0)
    table.prominent_peaks(np.zeros(3), 1)
    return 0

solve._run = use_kernels
main.run(["solve", "file"], None, None)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_is_told_once_of_compiling_and_a_pipe_is_not(tmp_path):
    def heard(cache, open_ends):
        reader, writer = open_ends()
        environment = os.environ | {"PVSTUDIO_CACHE": str(tmp_path / cache)}
        command = [sys.executable, "-c", TWO_KERNELS]
        subprocess.run(command, cwd=ROOT, env=environment, stderr=writer, check=True)
        os.write(writer, b".")  # So that there is something to read.
        text = os.read(reader, 10_000).decode()
        os.close(reader)
        os.close(writer)
        return text

    assert heard("a", os.openpty).count("pvstudio: compiling the solver") == 1
    assert heard("a", os.openpty) == "."
    assert heard("b", os.pipe) == "."
