"""Every wiring under the same light."""

import dataclasses
from collections.abc import Sequence

from ..circuit.cancel import Cancel
from ..circuit.results import Solution
from ..model.edits import MAGIC_SQUARE, plainly_wired
from ..model.scenario import Scenario
from .progress import Progress, ignore_progress
from .solve import solve_at
from .variants import wirings_for


@dataclasses.dataclass(frozen=True)
class Comparison:
    name: str
    rows: tuple[Solution, ...]


def compare(scenario: Scenario) -> Comparison:
    """Solve the same array under the same static light in every wiring.

    Parameters
    ----------
    scenario : Scenario
        Every wiring keeps its placement. Its cloud is ignored.

    Returns
    -------
    Comparison
        Its `rows` hold a Solution, as from `solve`, for each wiring. The last is the magic square.

    Examples
    --------
    >>> import pvstudio
    >>> array = pvstudio.Array(rows=2, columns=2)
    >>> scenario = pvstudio.Scenario(array=array, irradiance_w_m2=[[300, 1000], [1000, 300]])
    >>> power_w = {row.wiring: row.p_mpp_w for row in pvstudio.compare(scenario).rows}
    >>> power_w["tct"] > 1.2 * power_w["sp"]
    True
    """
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
    solutions = []
    for variant in variants:
        solutions.append(solve_at(variant, t_s, cancel))
        progress(len(solutions), len(variants))
    return solutions
