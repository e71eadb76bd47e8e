"""A month at 10 Hz from three sensors, and how soon each study stops when it is cancelled.

Run: python -m tests.benchmarks.long_log [DAYS]    It needs 1.5 GB of temporary disk space.
"""

import contextlib
import resource
import sys
import tempfile
import threading
import time
from datetime import date, timedelta
from pathlib import Path

import numpy as np

import pvstudio
from pvstudio.api.edges import LogStudy
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.model.edge_set import EdgeSet
from pvstudio.studies.population import run_population
from pvstudio.studies.progress import ignore_progress
from pvstudio.studies.sweep import run_sweep
from tests.made_up_logs import light_w_m2, write_positions

ARRAY = pvstudio.Scenario(array=pvstudio.Array(rows=28, columns=6))


def write_log(path, days):
    """Six edges in each hour."""
    t_s = np.arange(36_000) / 10
    hour = "".join(
        f"@:{t // 60:02.0f}:{t % 60:04.1f},{a:.1f},{b:.1f},{c:.1f}\n"
        for t, (a, b, c) in zip(t_s, light_w_m2(t_s), strict=True)
    )
    with path.open("w") as stream:
        stream.write("time,a,b,c\n")
        for day, clock in np.ndindex(days, 24):
            stream.write(hour.replace("@", f"{date(2024, 6, 1) + timedelta(day)}T{clock:02}"))


def seconds_to_stop(work):
    cancel = Cancel()
    threading.Timer(2, cancel.request).start()
    start_s = time.perf_counter()
    with contextlib.suppress(CancelledError):
        work(ignore_progress, cancel)
    return time.perf_counter() - start_s - 2


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "month.csv")
        write_log(path, int(sys.argv[1]) if sys.argv[1:] else 30)
        study = LogStudy(
            path, positions=write_positions(Path(folder, "places.csv")), scenario=ARRAY
        )
        start_s = time.perf_counter()
        log, found = study.run()
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
        print(f"{log.samples:,} samples, {len(found.edges)} edges", end=": ")
        print(f"{time.perf_counter() - start_s:.0f} s, {megabytes:.0f} MB")
        bridged, edges = ARRAY.with_wiring("bl"), EdgeSet.synthetic(100_000, 0)
        for name, work in {
            "log": study.run,
            "population": lambda *rest: run_population(ARRAY, edges, *rest),
            "sweep": lambda *rest: run_sweep([bridged], "b_s", [50.0] * 9, (), *rest),
        }.items():
            print(f"{name} stops {seconds_to_stop(work):.2f} s after it is cancelled")
