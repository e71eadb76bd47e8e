"""A few good placements, found within a fixed budget of work."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from ...circuit.cancel import Cancel
from ...model.base import Floats, Ints
from ...model.electrical_layout import ElectricalLayout
from ...model.scenario import Scenario
from ...model.shadow_set import ShadowSet
from ..progress import Progress, part_of
from .effort import FEWEST_SOLVED, MOST_GUIDED_MODULES, solve_s, tabu_plan
from .patterns import compact_strings, spread_rows
from .race import Track
from .stand_in import Walk, circuit_key, covariance_of, projection_of, tabu_search

_FINALISTS = 4
_RACE_S, _POLISH_S = 2.0, 2.5
_RACE_LAPS = 16  # The race takes about as many solves as so many placements on all its shadows.
_SWAPS_AT_ONCE = 27
_MOST_ROUNDS, _MOST_RATED = 150, 5_000_000  # Each round rates all swaps.


class Search:
    """It works on equal, sound modules. Where a module is weak or out, its light is dimmed."""

    def __init__(
        self, wired: Scenario, shadows: ShadowSet, seed: int, cancel: Cancel, threads: int | None
    ) -> None:
        array = wired.array.replace(placement=None, blocking_diode=None, cable_ohm=0.0)
        plain = Scenario(module=wired.module, array=array)
        self.layout, self._cancel = ElectricalLayout.of(plain), cancel
        self._random = np.random.RandomState(seed)
        self._lights_w_m2 = (shadows.lights_w_m2() * _strengths(wired)).reshape(len(shadows), -1)
        self._track = Track(plain, self._lights_w_m2, cancel, threads)
        each_s = solve_s(plain, self._track.finder)
        self._race_solves, self._polish_solves = int(_RACE_S / each_s), int(_POLISH_S / each_s)
        self._size = array.rows * array.columns
        is_guided = self._size <= MOST_GUIDED_MODULES
        self._projection = projection_of(self.layout.graph) if is_guided else None
        self._covariances = [
            covariance_of(self._lights_w_m2, evenness) for evenness in ((1, 0) if is_guided else ())
        ]
        wanted = max(self._race_solves // _RACE_LAPS, FEWEST_SOLVED)
        self.solved_shadows = min(wanted, len(shadows))  # The first so many.

    def finalists(self, known: Sequence[Ints], progress: Progress) -> list[Ints]:
        shape = self.layout.rows, self.layout.strings
        regular = [*spread_rows(*shape)] if self.layout.graph.ties.any() else []
        regular += [] if self.layout.graph.ties.all() else compact_strings(*shape)
        starts = [*known, *regular]
        entrants = self.distinct([*starts, *self._guided(starts, part_of(progress, 0, 2))])
        total = self._race_solves + self._polish_solves
        self._track.progress = lambda done, _: part_of(progress, 1, 2)(min(done, total), total)
        winners = self._track.race(entrants, self.solved_shadows, _FINALISTS)
        return [self._polished(*winners[0]), *(places for places, _ in winners)]

    def distinct(self, placements: Sequence[Ints]) -> list[Ints]:
        """The first of those that make each circuit."""
        firsts: dict[bytes, Ints] = {}
        for places in placements:
            firsts.setdefault(self._key(places), places)
        return list(firsts.values())

    def _key(self, places: Ints) -> bytes:
        if self._projection is None:
            return places.tobytes()
        return circuit_key(self._projection, places)

    def _guided(self, starts: list[Ints], progress: Progress) -> Iterator[Ints]:
        """Walks start in turn from the most promising of `starts` and from a random placement."""
        if self._projection is None:
            return
        walks, steps = tabu_plan(self._size)
        starts = sorted(starts, key=lambda places: self._walk(places, 0).cost)
        for number in range(walks):
            is_fresh = number % 2 and steps >= 2 * self._size
            start = starts[number // 2 % len(starts)]
            walk = self._walk(self._random.permutation(self._size) if is_fresh else start, number)
            yield tabu_search(
                walk, steps, self._random, part_of(progress, number, walks), self._cancel
            )

    def _walk(self, places: Ints, number: int) -> Walk:
        assert self._projection is not None
        return Walk(self._projection, self._covariances[number % 3 == 1], places)

    def _polished(self, places: Ints, losses_pct: Floats) -> Ints:
        """Takes swaps that true solves find better, in the order of their promise."""
        if self._projection is None:
            return places
        tried, end = {self._key(places)}, self._track.solves + self._polish_solves
        patience = self._polish_solves // 3
        give_up = self._track.solves + patience
        for _ in range(min(_MOST_ROUNDS, _MOST_RATED // self._size**2)):
            near = list(itertools.islice(self._untried_swaps(places, tried), _SWAPS_AT_ONCE))
            if not near or self._track.solves >= min(end, give_up):
                break
            ((best, best_pct),) = self._track.race(near, len(losses_pct), 1, (places, losses_pct))
            if best_pct.sum() < losses_pct.sum():
                places, losses_pct, give_up = best, best_pct, self._track.solves + patience
        return places

    def _untried_swaps(self, places: Ints, tried: set[bytes]) -> Iterator[Ints]:
        firsts, seconds = np.triu_indices(self._size, 1)
        changes = self._walk(places, 0).changes()[firsts, seconds]
        for pair in np.argsort(np.where(changes, changes, np.inf), kind="stable").tolist():
            self._cancel.check()
            swapped, own = places.copy(), [firsts[pair], seconds[pair]]
            swapped[own] = places[own[::-1]]
            if (key := self._key(swapped)) not in tried:
                tried.add(key)
                yield swapped


def _strengths(scenario: Scenario) -> Floats:
    """At each place, roughly the module's current as a share of the strongest one's."""
    layout = ElectricalLayout.of(scenario)
    currents_a = layout.by_place(lambda module: module.photocurrent_a)
    shares = currents_a / currents_a.max() * ~layout.is_out[layout.element_at]
    for each in scenario.cell_shade:
        shares[each.row - 1, each.column - 1] *= 1 - np.mean(each.shade)
    return np.asarray(shares)
