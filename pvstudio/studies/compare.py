"""Every wiring under the same light."""

import dataclasses

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.results import Solution
from ..circuit.solver import solve_circuit
from ..model.edits import MAGIC_SQUARE, rewired
from ..model.geometry import light_at
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS
from .progress import Progress, ignore_progress


@dataclasses.dataclass(frozen=True)
class Comparison:
    name: str
    rows: tuple[Solution, ...]


def compare(scenario: Scenario) -> Comparison:
    """Solve each wiring with the present placement, and then the magic square."""
    return run_comparison(scenario)


def run_comparison(
    scenario: Scenario,
    t_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> Comparison:
    names = [name for name in WIRINGS if name != "custom" or scenario.array.wiring == "custom"]
    light_w_m2, rows = light_at(scenario, t_s), []
    for name in (*names, MAGIC_SQUARE):
        solution = solve_circuit(Circuit(rewired(scenario, name), light_w_m2, cancel))
        rows.append(dataclasses.replace(solution, wiring=name))
        progress(len(rows), len(names) + 1)
    return Comparison(scenario.name, tuple(rows))
