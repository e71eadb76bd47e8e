"""Whole commands, from launch to exit, side by side with an older version.

Run: python -m tests.benchmarks.start OLDER, where OLDER is a checkout's folder or a git commit.
The two take turns, with their kernels and bytecode cached. A ratio is the median over the rounds.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "resources" / "examples"
SMALL = EXAMPLES / "basics" / "1-shaded-corner.json"
CASES = {
    "solve, SP": ("solve", SMALL),
    "solve, SP, --json": ("solve", SMALL, "--json"),
    "solve, BL": ("solve", SMALL, "--wiring", "bl"),
    "solve, HC, --json": ("solve", SMALL, "--wiring", "hc", "--json"),
    "compare": ("compare", SMALL),
}
ROUNDS = 7


def checkout_of(older, scratch):
    if Path(older, "main.py").exists():
        return Path(older).resolve()
    archive = subprocess.check_output(["git", "archive", older], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(scratch / "older")
    return scratch / "older"


def time_s(checkout, arguments, scratch):
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, checkout / "main.py", *arguments]
    start_s = time.perf_counter()
    subprocess.run(command, cwd=checkout, env=environment, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start_s


def compare(older, scratch):
    print("| Command | Older | Now | Ratio | Worst round |")
    for name, arguments in CASES.items():
        rounds_s = [
            [time_s(checkout, arguments, scratch) for checkout in (older, ROOT)]
            for _ in range(1 + ROUNDS)
        ]
        older_s, now_s = np.transpose(rounds_s[1:])  # The first round fills the caches.
        print(
            f"| {name} | {np.median(older_s):.2f} s | {np.median(now_s):.2f} s "
            f"| {np.median(now_s / older_s):.2f} | {max(now_s / older_s):.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        compare(checkout_of(sys.argv[1], Path(folder)), Path(folder))
