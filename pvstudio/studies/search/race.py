"""Placements that are tried with true solves, on as few shadows as it takes to drop bad ones."""

import math
from collections.abc import Sequence

import numpy as np

from ...circuit.cancel import Cancel
from ...model.base import Bools, Floats, Ints
from ...model.scenario import Scenario
from ..parallel import run_tasks
from ..passage import instant_losses_pct
from ..progress import Progress, ignore_progress
from ..shadow_trials import finder_for

_LARGEST_BATCH = 128
_FEWEST_SHADOWS = 16
_ONE_IN = 3  # So many placements leave one after each heat.


class Track:
    """An array in order, all of whose modules are alike. So the light can move in their stead."""

    def __init__(
        self, plain: Scenario, lights_w_m2: Floats, cancel: Cancel, threads: int | None
    ) -> None:
        self.finder = finder_for(plain, float(lights_w_m2.max()), cancel)
        self.solves = 0  # So far.
        self.progress: Progress = ignore_progress
        self._lights_w_m2, self._element_at = lights_w_m2, plain.array.module_numbers() - 1
        self._cancel, self._threads = cancel, threads

    def losses_pct(self, placements: Ints, which: Ints, shadows: Ints) -> Floats:
        """For each pair of a row of `placements` and a shadow."""
        found, batch = np.empty(len(which)), min(self.finder.states_at_once, _LARGEST_BATCH)

        def solve_batch(number: int) -> None:
            own = slice(number * batch, (number + 1) * batch)
            places = placements[which[own, None, None], self._element_at]
            lights_w_m2 = self._lights_w_m2[shadows[own, None, None], places]
            found[own] = instant_losses_pct(*self.finder.powers_w(lights_w_m2, self._cancel))

        def advance(done: int, total: int) -> None:
            self.progress(self.solves + min(done * batch, len(which)), 0)

        run_tasks(solve_batch, -(-len(which) // batch), advance, self._cancel, self._threads)
        self.solves += len(which)
        return found

    def race(
        self,
        entrants: Sequence[Ints],
        shadows: int,
        winners: int,
        like: tuple[Ints, Floats] | None = None,
    ) -> list[tuple[Ints, Floats]]:
        """The winners with their loss under each shadow, the best first.

        `like` is such a pair. Where an entrant gets the same light as that, it needs no solve.
        """
        placements, start = np.array(entrants), 0
        losses_pct = np.tile(like[1] if like else np.zeros(shadows), (len(placements), 1))
        heats = max(math.ceil(math.log(len(placements) / winners, _ONE_IN) - 1e-9), 1)
        for left in reversed(range(heats)):
            end = min(max(shadows // _ONE_IN**left, _FEWEST_SHADOWS), shadows)
            is_needed = np.ones((len(placements), end - start), bool)
            if like:
                is_needed[:] = [
                    self._differs(each, like[0], slice(start, end)) for each in placements
                ]
            which, shadow = np.nonzero(is_needed)
            losses_pct[which, start + shadow] = self.losses_pct(placements, which, start + shadow)
            ranked = np.argsort(losses_pct[:, :end].sum(axis=1), kind="stable")
            kept = ranked[: winners * _ONE_IN**left] if end < shadows or not left else ranked
            placements, losses_pct, start = placements[kept], losses_pct[kept], end
        return list(zip(placements, losses_pct, strict=True))

    def _differs(self, places: Ints, others: Ints, shadows: slice) -> Bools:
        moved, lights_w_m2 = places != others, self._lights_w_m2[shadows]
        return np.asarray((lights_w_m2[:, places[moved]] != lights_w_m2[:, others[moved]]).any(1))
