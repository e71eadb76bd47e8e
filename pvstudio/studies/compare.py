"""Every wiring under the same light."""

import dataclasses
from collections.abc import Sequence

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.results import Solution
from ..circuit.solver import solve_circuit
from ..model.edits import MAGIC_SQUARE, plainly_wired
from ..model.geometry import light_at
from ..model.scenario import Scenario
from .progress import Progress, ignore_progress
from .variants import wirings_for


@dataclasses.dataclass(frozen=True)
class Comparison:
    name: str
    rows: tuple[Solution, ...]


def compare(scenario: Scenario) -> Comparison:
    """Solve each wiring with the present placement, and then the magic square."""
    return run_comparison(scenario)


def run_comparison(scenario: Scenario, progress: Progress = ignore_progress) -> Comparison:
    variants = [*map(scenario.with_wiring, wirings_for(scenario.array))]
    *rows, magic = solve_each([*variants, plainly_wired(scenario, MAGIC_SQUARE)], None, progress)
    return Comparison(scenario.name, (*rows, dataclasses.replace(magic, wiring=MAGIC_SQUARE)))


def solve_each(
    variants: Sequence[Scenario],
    t_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> list[Solution]:
    """The variants differ only in wiring and placement, so all have the same light."""
    light_w_m2, solutions = light_at(variants[0], t_s), []
    for variant in variants:
        solutions.append(solve_circuit(Circuit(variant, light_w_m2, cancel)))
        progress(len(solutions), len(variants))
    return solutions
