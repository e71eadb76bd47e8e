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
_LARGEST_BATCH = 64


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


class Trials:
    """The variants take turns in small batches, so that progress is even in time."""

    def __init__(
        self,
        variants: Sequence[Scenario],
        brightest_w_m2: float,
        cancel: Cancel,
        threads: int | None,
    ) -> None:
        self._cancel, self._threads, self.finders = cancel, threads, []
        for each in variants:
            cancel.check()
            layout, conditions = ElectricalLayout.of(each), painted_conditions(each)
            self.finders.append(PeakFinder(layout, conditions, brightest_w_m2))

    def solved(self, shadows: ShadowSet, progress: Progress) -> Floats:
        """p_mpp and the mismatch loss, each by variant and shadow. Progress counts the solves."""
        found = np.empty((2, len(self.finders), len(shadows)))
        for own, lights_w_m2 in shadows.pieces():
            before = own.start * len(self.finders)
            self._solve_piece(lights_w_m2, found[..., own], before, found[0].size, progress)
        return found

    def _solve_piece(
        self, lights_w_m2: Floats, found: Floats, before: int, total: int, progress: Progress
    ) -> None:
        count = len(lights_w_m2)
        sizes = [min(finder.states_at_once, _LARGEST_BATCH) for finder in self.finders]
        batches = sorted(
            (start, min(start + size, count), index)
            for index, size in enumerate(sizes)
            for start in range(0, count, size)
        )
        done = np.cumsum([before, *(end - start for start, end, _ in batches)]).tolist()

        def solve_batch(number: int) -> None:
            start, end, index = batches[number]
            powers_w = self.finders[index].powers_w(lights_w_m2[start:end], self._cancel)
            found[:, index, start:end] = powers_w[0], instant_losses_pct(*powers_w[:2])

        def advance(tasks: int, _: int) -> None:
            progress(done[tasks], total)

        run_tasks(solve_batch, len(batches), advance, self._cancel, self._threads)
