"""Many random circuits against ngspice. Run: python -m tests.benchmarks.random_circuits [COUNT]"""

import sys

import numpy as np

from tests.circuit.test_random_circuits import error_against_ngspice

if __name__ == "__main__":
    errors, faults, count = [], 0, int(sys.argv[1]) if sys.argv[1:] else 2_400
    for seed in range(count):
        try:
            if (error := error_against_ngspice(seed)) is not None:
                errors.append(abs(error))
                assert abs(error) < 1e-3, f"{100 * error:+.3f} %"
        except Exception as fault:
            faults += 1
            print(f"seed {seed}: {fault!r:.200}", flush=True)
    median, worst = 100 * np.median(errors), 100 * max(errors)
    print(f"{count} circuits, {len(errors)} solved by ngspice too, {faults} faults")
    print(f"difference in peak power: median {median:.4f} %, worst {worst:.4f} %")
    sys.exit(bool(faults))
