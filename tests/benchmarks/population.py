"""The nine arrays of Lappalainen's Table 5 under a synthetic population.

Run: python -m tests.benchmarks.population [EDGES]
"""

import resource
import sys
import time

import pvstudio
from pvstudio.studies.variants import PAPER_LAYOUTS, variants_of

if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 27_210
    start_s, states = time.perf_counter(), 0
    plain = pvstudio.Scenario(array=pvstudio.Array(rows=1, columns=1))
    for scenario in variants_of(plain, ("sp", "tct", "ms"), PAPER_LAYOUTS):
        found = pvstudio.population(scenario, synthetic=count)
        states += count * (10 * found.mean_duration_s + 0.5)
        print(
            f"{found.wiring:3} {found.rows} in series: loss {found.mismatch_loss_pct:.2f} %, "
            f"worst edge {found.max_edge_loss_pct:.1f} %, "
            f"worst instant {found.max_mismatch_loss_pct:.1f} %, {found.mean_duration_s:.2f} s",
            flush=True,
        )
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(
        f"{states / 1e6:.1f} million states",
        f"in {time.perf_counter() - start_s:.0f} s, {megabytes:.0f} MB",
    )
