"""Many random circuits against ngspice. Run: python -m tests.benchmarks.random_circuits [COUNT]"""

import subprocess
import sys

import numpy as np

from tests.circuit.test_random_circuits import error_against_ngspice
from tests.ngspice import NgspiceError

# ngspice gives up on a few in a hundred. If it does on more, the netlists are at fault.
LEAST_SOLVED_SHARE = 0.9

if __name__ == "__main__":
    errors, faults, count = [], 0, int(sys.argv[1]) if sys.argv[1:] else 2_400
    for seed in range(count):
        try:
            errors.append(abs(error := error_against_ngspice(seed, timeout_s=10)))
            assert abs(error) < 1e-3, f"{100 * error:+.3f} %"
        except (NgspiceError, subprocess.TimeoutExpired):
            continue
        except Exception as fault:
            faults += 1
            print(f"seed {seed}: {fault!r:.200}", flush=True)
    print(f"{count} circuits, {len(errors)} solved by ngspice too, {faults} faults")
    if len(errors) < LEAST_SOLVED_SHARE * count:
        sys.exit("ngspice solved too few of them")
    median, worst = 100 * np.median(errors), 100 * max(errors)
    print(f"difference in peak power: median {median:.4f} %, worst {worst:.4f} %")
    sys.exit(bool(faults))
