"""The placement that gives the most power for the present wiring and light.

Small arrays are tried in every order. Larger ones start from good guesses and are improved by
swaps, within a fixed budget of solves, so that a search always gives the same answer.
"""

import dataclasses
import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.feeds import feed_of
from ..circuit.harvest import harvest_of
from ..circuit.peak_finder import PeakFinder
from ..errors import InputError
from ..language import tr
from ..light.sources import conditions_at
from ..model.base import Floats, Ints
from ..model.edits import with_array, with_placement
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER
from ..model.scenario import Scenario
from .arrange_seeds import balanced, nearest_like, seeds
from .progress import Progress, ignore_progress
from .solve import solve_at

_EVERY_ORDER = 5_040
_SWAPS_AT_ONCE = 40
# Budgets are in modules solved, with each solve's overhead counted as so many modules.
_QUICK_BUDGET, _EXACT_BUDGET, _OVERHEAD = 1_500_000, 110_000, 40
_BRIDGES_COST = 4
_NEGLIGIBLE, _EQUAL = 2e-4, 1e-7  # What fewer moves may cost; in small arrays, nothing.
_SMALL = 12


@dataclasses.dataclass(frozen=True)
class Arrangement:
    name: str
    placement: tuple[tuple[int, ...], ...]
    moves: int
    p_mpp_w: float
    p_before_w: float
    p_modules_w: float
    mismatch_loss_pct: float  # How far the result still is from the sum of the modules.
    p_ac_w: float
    p_ac_before_w: float


def arrange(scenario: Scenario) -> Arrangement:
    """Search for the placement of the modules that gives the most power.

    It never gives less power than the scenario has, and it prefers few moves. With an inverter,
    what counts is the power that this can take. Kinds of module and faults stay at their places,
    like the light: only the wires to them change.

    Parameters
    ----------
    scenario : Scenario
        Its wiring and static light are kept. Its cloud is ignored.

    Returns
    -------
    Arrangement
        The `placement`, as `Array` takes it, the number of `moves`, and the power in W before
        (`p_before_w`) and after (`p_mpp_w`). `p_ac_before_w` and `p_ac_w` are what the inverter
        gives.

    Raises
    ------
    InputError
        With micro-inverters, since every placement then gives the same power.

    Examples
    --------
    >>> import pvstudio
    >>> array = pvstudio.Array(rows=2, columns=2, wiring="tct")
    >>> scenario = pvstudio.Scenario(array=array, irradiance_w_m2=[[300, 300], [1000, 1000]])
    >>> found = pvstudio.arrange(scenario)
    >>> found.moves, found.p_mpp_w > found.p_before_w
    (2, True)
    """
    return run_arrangement(scenario)


def run_arrangement(
    scenario: Scenario,
    t_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> Arrangement:
    if scenario.inverter and scenario.inverter.kind == "micro":
        raise InputError(
            tr("With micro-inverters each module works alone, so every arrangement gives the same.")
        )
    search = _Search(scenario, t_s, progress, cancel or Cancel())
    slots = search.best()
    moved = with_placement(scenario, _numbers(slots))
    before, after = (solve_at(each, t_s, cancel) for each in (scenario, moved))
    moves = int((slots != search.present).sum())
    after = after if moves else before
    return Arrangement(
        name=scenario.name,
        placement=tuple(map(tuple, _numbers(slots).tolist())),
        moves=moves,
        p_mpp_w=after.p_mpp_w,
        p_before_w=before.p_mpp_w,
        p_modules_w=after.p_modules_w,
        mismatch_loss_pct=after.mismatch_loss_pct,
        p_ac_w=after.p_ac_w,
        p_ac_before_w=before.p_ac_w,
    )


def _numbers(slots: Ints) -> Ints:
    return np.argsort(slots.T, axis=None).reshape(slots.shape) + 1


class _Search:
    """`slots` gives, for each row and string of the circuit, the place of its module."""

    def __init__(
        self, scenario: Scenario, t_s: float | None, progress: Progress, cancel: Cancel
    ) -> None:
        self._scenario, self._inverter = scenario, scenario.inverter or IDEAL_INVERTER
        layout, conditions = ElectricalLayout.of(scenario), conditions_at(scenario, t_s)
        self._layout, self._conditions = layout, conditions
        self._progress, self._cancel = progress, cancel
        self._light, shape = conditions.irradiance_w_m2.ravel(), layout.element_at.shape
        self.present = np.argsort(layout.element_at, axis=None).reshape(shape[::-1]).T
        circuit, elements = Circuit(layout, conditions, cancel), layout.element_at.ravel()
        self.p_modules_w = circuit.p_modules_w
        self._strength = (circuit.p_alone_w * ~layout.is_out)[elements]
        looks = 2 * circuit.table_of + layout.is_absent  # A string may be closed over such a gap.
        self._kinds: Ints = np.unique(looks[elements], return_inverse=True)[1]
        ties, self._groups = layout.graph.ties, ""
        self._are_strings_alike = not np.ptp(layout.cable_ohm) and layout.inputs in (
            1,
            layout.strings,
        )
        if not ties.any() or self._inverter.has_units:
            self._groups = "strings" if self._are_strings_alike else ""
        elif ties.all() and not len(layout.leads):
            self._groups = "rows"
        # Moving the light in place of the modules is the same only if nothing else differs.
        unmoved = ElectricalLayout.of(with_array(scenario, placement=None))
        self._is_quick = not (
            scenario.overrides
            or conditions.cell_shade
            or np.ptp(conditions.temperature_c)
            or self._inverter.window_v != IDEAL_INVERTER.window_v
            or self._inverter.has_units
        )
        reach_w_m2 = float(self._light.max()), float(self._light.min())
        self._finder = PeakFinder(unmoved, conditions, *reach_w_m2, exact=not self._is_quick)
        budget = _QUICK_BUDGET if self._is_quick else _EXACT_BUDGET
        budget //= _BRIDGES_COST if self._is_quick and self._finder.has_bridges else 1
        self._budget = max(budget // (self.present.size + _OVERHEAD), 30)
        self._tried: dict[bytes, tuple[float, Ints]] = {}
        self._exact: dict[bytes, float] = {}
        self._asked = 0

    def best(self) -> Ints:
        if 1 in (self._layout.rows, self._layout.strings) and self._are_strings_alike:
            return self.present  # Every order makes the same circuit.
        orders = math.lgamma(self.present.size + 1) - sum(
            math.lgamma(n + 1) for n in np.bincount(self._kinds)
        )
        path = []
        if orders <= math.log(_EVERY_ORDER + 0.5):
            self._rate(self._every_order())
        else:
            path = self._improve()
        size = self.present.size
        ranked = sorted(self._tried.values(), key=lambda each: -each[0])
        finalists = [slots for _, slots in ranked[: max(500 // (size + 3), 3)]]
        finalists += [
            slots
            for slots in path
            if self._tried[self._key(slots)][0] > ranked[0][0] * (1 - _NEGLIGIBLE)
        ][:3]
        least_w = max(map(self.exact_w, finalists)) * (
            1 - (_EQUAL if size <= _SMALL else _NEGLIGIBLE)
        )
        least_w = max(least_w, self.exact_w(self.present))
        good = [slots for slots in (self.present, *finalists) if self.exact_w(slots) >= least_w]
        near = [nearest_like(slots, self.present, self._kinds, self._groups) for slots in good]
        return min(near, key=lambda slots: int((slots != self.present).sum()))

    def exact_w(self, slots: Ints) -> float:
        if (key := self._key(slots)) not in self._exact:
            circuit = Circuit(self._layout_with(_numbers(slots)), self._conditions, self._cancel)
            harvest = harvest_of(feed_of(circuit, self._inverter), self._inverter)
            self._exact[key] = harvest.conversion.available_w
        return self._exact[key]

    def _layout_with(self, numbers: Ints) -> ElectricalLayout:
        if self._scenario.overrides:
            return ElectricalLayout.of(with_placement(self._scenario, numbers))
        return dataclasses.replace(self._layout, element_at=numbers - 1)

    def _key(self, slots: Ints) -> bytes:
        """The same for placements that make the same circuit."""
        kinds = self._kinds[slots.T if self._groups == "strings" else slots].astype(np.int16)
        if not self._groups:
            return kinds.tobytes()
        return b"".join(sorted(row.tobytes() for row in np.sort(kinds, axis=1)))

    def _rate(self, candidates: Iterable[Ints]) -> Floats:
        keyed = [(self._key(slots), slots) for slots in candidates]
        new = {key: slots for key, slots in keyed if key not in self._tried}
        if new and self._is_quick:
            powers_w = self._finder.powers_w(
                self._light[np.array(list(new.values()))], self._cancel
            )[0]
        else:
            powers_w = np.array(list(map(self.exact_w, new.values())))
        self._tried |= dict(
            zip(new, zip(powers_w.tolist(), new.values(), strict=True), strict=True)
        )
        self._asked += len(keyed)
        self._progress(min(len(self._tried), self._budget), self._budget)
        return np.array([self._tried[key][0] for key, _ in keyed])

    def _every_order(self) -> Iterator[Ints]:
        def place(grid: Ints, free: tuple[int, ...], kind: int) -> Iterator[Ints]:
            if not free:
                yield grid.reshape(self.present.shape).copy()
                return
            own = np.flatnonzero(self._kinds == kind)
            for chosen in itertools.combinations(free, len(own)):
                grid[list(chosen)] = own
                yield from place(grid, tuple(sorted(set(free) - set(chosen))), kind + 1)

        return place(np.empty(self.present.size, np.int64), tuple(range(self.present.size)), 0)

    def _improve(self) -> list[Ints]:
        """Gives the placements that lie few swaps from the present one, nearest first."""
        path, size = [self.present], self.present.size
        if self._groups != "strings":
            walk = balanced(self.present, self._strength, self._cancel)
            path += itertools.islice(walk, size // 200, None, size // 200 + 1)
            path = path[:: len(path) * 4 // self._budget + 1]
        starts = [
            *path,
            *seeds((self._layout.rows, self._layout.strings), self._strength, self._cancel),
        ]
        powers_w, random = self._rate(starts), np.random.RandomState(0)
        queue = [starts[index] for index in np.argsort(-powers_w)[:3]]
        while len(self._tried) < self._budget and self._asked < max(self._budget, 12_000):
            best_w, best = max(self._tried.values(), key=lambda each: each[0])
            if best_w > self.p_modules_w * (1 - _NEGLIGIBLE) and size > _SMALL:
                break
            kicked = best
            for _ in range(random.randint(2, 6)):
                kicked = _swapped(kicked, *random.randint(size, size=2))
            self._climb(queue.pop(0) if queue else kicked, random)
        return path

    def _climb(self, slots: Ints, random: np.random.RandomState) -> None:
        power_w, failures, size = self._rate([slots])[0], 0, slots.size
        every_pair = list(itertools.combinations(range(size), 2)) if size < _SMALL else None
        while failures < (1 if every_pair else 4) and len(self._tried) < self._budget:
            pairs = (
                every_pair
                or random.randint(size, size=(_SWAPS_AT_ONCE if self._is_quick else 8, 2)).tolist()
            )
            near = [_swapped(slots, *pair) for pair in pairs]
            powers_w = self._rate(near)
            if powers_w.max() > power_w * (1 + 1e-9):
                slots, power_w, failures = near[int(powers_w.argmax())], powers_w.max(), 0
            else:
                failures += 1


def _swapped(slots: Ints, first: int, second: int) -> Ints:
    result = slots.copy()
    result.flat[first], result.flat[second] = slots.flat[second], slots.flat[first]
    return result
