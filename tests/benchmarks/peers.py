"""Our speed beside other programs. Run: python -m tests.benchmarks.peers [PART…]

curves          a whole curve of 168 modules in each wiring, beside one sweep by ngspice
passages        one state of a passage, set-up included, beside the same
many            one state of solve_many on one thread, beside the same
leaves          a passage with leaves on a tenth of the modules, beside one without
circuit-model   a whole curve beside pv-circuit-model, from the `benchmarks` extra
pvmismatch      a whole curve and one state beside PVMismatch, from the same
large           a whole curve of 1,680 modules, beside ngspice
scaling         ten times the modules, and twice the cores

Without a name, all parts run. The two sides take turns, with fresh random light in each round, and
a ratio is the median over the rounds. An error is the largest that was seen in the peak power.
"""

import sys

from tests.benchmarks import beside_libraries, beside_ngspice

PARTS = {
    "curves": beside_ngspice.curves,
    "passages": beside_ngspice.passages,
    "many": beside_ngspice.many,
    "leaves": beside_ngspice.leaves,
    "circuit-model": beside_libraries.circuit_model,
    "pvmismatch": beside_libraries.pvmismatch,
    "large": beside_ngspice.large,
    "scaling": beside_ngspice.scaling,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(PARTS)
    if not set(names) <= set(PARTS):
        sys.exit(__doc__)
    for name in names:
        PARTS[name]()
