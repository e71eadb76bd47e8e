"""Quick peaks against whole solves. Run: python -m tests.benchmarks.quick_peaks [STATES] [SEED]

Random arrays of six kinds get ten states of light each, until so many have been answered without a
whole solve. Three of the ten are found by bisection, near a tie between two peaks.
"""

import itertools
import sys

import numpy as np

from tests.quick_peaks import KINDS, NEAR_EQUAL, errors_of

LIMIT = 1e-3

if __name__ == "__main__":
    wanted, first_seed = (int(each) for each in [*sys.argv[1:], *[20_000, 0][len(sys.argv) - 1 :]])
    found, states, whole_solves = [], 0, 0
    for seed, kind in zip(itertools.count(first_seed), itertools.cycle(KINDS)):
        found.append(errors := errors_of(kind, seed))
        states, whole_solves = states + len(errors.p_mpp), whole_solves + errors.whole_solves
        if not (worst := np.abs(errors[:2]).max(axis=0)).max() < LIMIT / 2:
            print(f"{kind} {seed}, state {worst.argmax()}: {100 * worst.max():.3f} %", flush=True)
        if states - whole_solves >= wanted:
            break
    p_mpp, p_modules, has_black, is_near_tie = (
        np.concatenate([each[column] for each in found]) for column in range(4)
    )
    print(f"{states:,} states of {len(found):,} arrays; {whole_solves:,} went to a whole solve")
    print(f"{has_black.sum():,} have black modules")
    print(f"{is_near_tie.sum():,} have two peaks within {100 * NEAR_EQUAL} %")
    for name, errors in (("p_mpp_w", p_mpp), ("p_modules_w", p_modules)):
        median, most, worst = 100 * np.percentile(np.abs(errors), [50, 99.9, 100])
        print(f"{name}: median {median:.4f} %, 99.9 % within {most:.3f} %, worst {worst:.3f} %")
    sys.exit(not np.abs([p_mpp, p_modules]).max() < LIMIT)
