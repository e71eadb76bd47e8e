"""Many random circuits against ngspice.

Run: python -m tests.benchmarks.random_circuits [COUNT] [plain | real | second | laws]

`real` adds kinds of module, faults, cables and inputs. `second` holds those against the tests' own
netlist writer. `laws` needs no ngspice: it adds inverters, and checks currents and powers.
"""

import subprocess
import sys

import numpy as np

from tests.circuit.test_random_circuits import error_against_ngspice, real_scenario
from tests.ngspice import NgspiceError, with_true_reverse_currents
from tests.random_arrays import with_random_inverter
from tests.real_laws import assert_circuit_laws, assert_power_adds_up, errors_against_plain_spice

# ngspice gives up on a few in a hundred. If it does on more, the netlists are at fault.
LEAST_SOLVED_SHARE = 0.9


def plain(seed):
    if abs(error := error_against_ngspice(seed, timeout_s=1)) < 1e-3:
        return error
    print(f"seed {seed}: {100 * error:+.3f} %; now with the true reverse current in each cell")
    try:
        return error_against_ngspice(seed, amend=with_true_reverse_currents)
    except NgspiceError:
        return error


def second(seed):
    power, current = errors_against_plain_spice(real_scenario(seed), timeout_s=3)
    assert current < 1e-3, f"a module's current is {100 * current:.3f} % off"
    return power


def laws(seed):
    assert_circuit_laws(real_scenario(seed), seed)
    assert_power_adds_up(with_random_inverter(real_scenario(seed), seed))
    return 0.0


CHECKS = {
    "plain": plain,
    "real": lambda seed: error_against_ngspice(seed, timeout_s=3, real=True),
    "second": second,
    "laws": laws,
}

if __name__ == "__main__":
    errors, faults, count = [], 0, int(sys.argv[1]) if sys.argv[1:] else 11_000
    check = CHECKS[sys.argv[2] if sys.argv[2:] else "plain"]
    for seed in range(count):
        try:
            errors.append(abs(error := check(seed)))
            assert abs(error) < 1e-3, f"{100 * error:+.3f} %"
        except (NgspiceError, subprocess.TimeoutExpired):
            continue
        except Exception as fault:
            faults += 1
            print(f"seed {seed}: {fault!r:.200}", flush=True)
    print(f"{count} circuits, {len(errors)} checked, {faults} faults")
    if len(errors) < LEAST_SOLVED_SHARE * count:
        sys.exit("ngspice solved too few of them")
    if check is not laws:
        median, worst = 100 * np.median(errors), 100 * max(errors)
        print(f"difference in peak power: median {median:.4f} %, worst {worst:.4f} %")
    sys.exit(bool(faults))
