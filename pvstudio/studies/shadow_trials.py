"""Several arrays solved under the same shadows, and whether one of them is really better."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..light.sources import painted_conditions
from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.scenario import Scenario
from ..model.shadow_set import ShadowSet
from .parallel import run_tasks
from .passage import instant_losses_pct
from .progress import Progress

# In percentage points. More shadows cannot average away the solver's own error.
LEAST_MARGIN_PCT = 0.02
_LARGEST_BATCH = 128
_MOST_FINDERS, _MOST_DIFFERING = 32, 200


class Gain(NamedTuple):
    pct: float  # Percentage points less of mean loss.
    margin_pct: float  # Half of its 95 % confidence interval.
    verdict: str  # "better", "worse" or "unclear".


def gain_of(own_pct: Floats, other_pct: Floats) -> Gain:
    """From the losses under the same shadows, by Student's paired test."""
    gains_pct, count = other_pct - own_pct, len(own_pct)
    mean_pct, margin_pct = float(gains_pct.mean()), LEAST_MARGIN_PCT
    if count > 1:  # One shadow is no sample: it is all that was asked about.
        error_pct = float(gains_pct.std(ddof=1)) / math.sqrt(count)
        margin_pct = max(float(stdtrit(count - 1, 0.975)) * error_pct, margin_pct)
    if abs(mean_pct) <= margin_pct:
        return Gain(mean_pct, margin_pct, "unclear")
    return Gain(mean_pct, margin_pct, "better" if mean_pct > 0 else "worse")


def finder_for(scenario: Scenario, brightest_w_m2: float, cancel: Cancel) -> PeakFinder:
    layout, conditions = ElectricalLayout.of(scenario), painted_conditions(scenario)
    return PeakFinder(layout, conditions, brightest_w_m2, cancel=cancel)


def run_trials(
    variants: Sequence[Scenario],
    shadows: ShadowSet,
    progress: Progress,
    cancel: Cancel,
    threads: int | None,
) -> Floats:
    """p_mpp and the mismatch loss, each by variant and shadow. Progress counts the solves.

    The variants take turns in small batches, so that progress is even in time.
    """
    found, solved = np.empty((2, len(variants), len(shadows))), 0
    groups = math.ceil(len(variants) / _finders_at_once(variants[0]))

    def advance(done: int, _: int) -> None:
        progress(solved + done, found[0].size)

    for group in range(groups):
        finders = []
        for variant in variants[group::groups]:
            cancel.check()
            finders.append(finder_for(variant, shadows.brightest_w_m2, cancel))
        for own, lights_w_m2 in shadows.pieces():
            found[:, group::groups, own] = _solved(finders, lights_w_m2, advance, cancel, threads)
            solved += len(finders) * len(lights_w_m2)
    return found


def _finders_at_once(scenario: Scenario) -> int:
    """Each holds about a megabyte for every module that differs from the others."""
    temperatures = len(np.unique(scenario.temperature_grid()))
    differing = temperatures + len(scenario.cell_shade) + len(scenario.overrides)
    return min(max(_MOST_DIFFERING // differing, 2), _MOST_FINDERS)


def _solved(
    finders: Sequence[PeakFinder],
    lights_w_m2: Floats,
    progress: Progress,
    cancel: Cancel,
    threads: int | None,
) -> Floats:
    count = len(lights_w_m2)
    found = np.empty((2, len(finders), count))
    sizes = [min(finder.states_at_once, _LARGEST_BATCH) for finder in finders]
    batches = sorted(
        (start, min(start + size, count), index)
        for index, size in enumerate(sizes)
        for start in range(0, count, size)
    )
    done = np.cumsum([0, *(end - start for start, end, _ in batches)]).tolist()

    def solve_batch(number: int) -> None:
        start, end, index = batches[number]
        powers_w = finders[index].powers_w(lights_w_m2[start:end], cancel)
        found[:, index, start:end] = powers_w[0], instant_losses_pct(*powers_w)

    def advance(tasks: int, _: int) -> None:
        progress(done[tasks], done[-1])

    run_tasks(solve_batch, len(batches), advance, cancel, threads)
    return found
