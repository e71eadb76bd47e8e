"""The peak of one array under each of many grids of light, on all cores."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..circuit.results import FrozenArrays
from ..light.sources import conditions_at
from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.scenario import Scenario
from .parallel import run_tasks
from .progress import Progress, ignore_progress


@dataclass(frozen=True, eq=False)
class ManySolutions(FrozenArrays):
    """Each array has a value for each grid of light."""

    p_mpp_w: Floats
    p_modules_w: Floats
    u_mpp_v: Floats


def solve_many(scenario: Scenario, lights: ArrayLike) -> ManySolutions:
    return run_many(scenario, np.asarray(lights, float))


def run_many(
    scenario: Scenario,
    lights_w_m2: Floats,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> ManySolutions:
    stop, found = cancel or Cancel(), np.full((3, len(lights_w_m2)), np.nan)
    layout, conditions = ElectricalLayout.of(scenario), conditions_at(scenario, cancel=stop)
    finder = PeakFinder(layout, conditions, float(lights_w_m2.max(initial=0)))
    batch = finder.states_at_once

    def solve_batch(number: int) -> None:
        own = slice(number * batch, (number + 1) * batch)
        found[:2, own] = finder.powers_w(lights_w_m2[own], stop)

    run_tasks(solve_batch, -(-len(lights_w_m2) // batch), progress, stop, threads)
    return ManySolutions(*found)
