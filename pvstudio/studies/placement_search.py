"""The one fixed placement that loses least over many shadows, judged on others.

A stand-in proposes placements, and true solves race and polish them. The finalists meet on
shadows that were kept back, where less cable decides among equals. Only then is the winner judged.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays
from ..errors import InputError
from ..language import tr
from ..model.base import Floats, Ints
from ..model.cable_length import CableRuler
from ..model.electrical_layout import ElectricalLayout
from ..model.placement import in_order, numbers_at
from ..model.scenario import Scenario
from ..model.shadow_set import ShadowSet, require_seed
from .many_shadows import Candidate, ManyShadows, require_same_shape, run_many_shadows
from .progress import Progress, ignore_progress
from .search.effort import FEWEST_SOLVED, MOST_GUIDED_MODULES, MOST_REORDERED_ROWS, solve_s
from .search.finalists import Search
from .search.short_cables import with_short_cables
from .shadow_candidates import (
    FOUND,
    NamedPlacement,
    checked_wirings,
    on_the_bench,
    usual_placements,
)
from .shadow_trials import LEAST_MARGIN_PCT, finder_for, gain_of, run_trials

_MOST_SEEN, _MOST_SEEN_VALUES = 20_000, 3_000_000
_FINALISTS_S, _FINAL_S, _SEEN_S = 6.0, 2.5, 1.0
_FEWEST_TO_KEEP_BACK = 25
# In parts of the margin of a difference: what less cable may cost, and what it takes to leave the
# plain order. That is more, since the best of several finalists is ahead by luck alone.
_EQUAL, _EQUAL_TO_ORDER = 0.5, 1.5
_WIDEST_MARGIN_PCT = 0.2  # Or with few shadows, all would be equal.


@dataclass(frozen=True)
class Judged:
    """The mean mismatch loss of one placement, and how the found one compares with it."""

    placement_name: str
    is_pasted: bool
    reading: str
    seen_loss_pct: float
    unseen_loss_pct: float
    gain_pct: float  # On unseen shadows, the found one loses so many percentage points less.
    gain_margin_pct: float  # Half of the gain's 95 % confidence interval.
    found_is: str | None  # "better" or "worse" than this one, or "unclear". None for itself.
    extra_cable_m: float


@dataclass(frozen=True, eq=False)
class PlacementSearch(FrozenArrays):
    name: str
    wiring: str
    family: str | None
    seed: int
    seen_shadows: int  # Those that `seen_loss_pct` is the mean of.
    unseen_shadows: int
    rows: tuple[Judged, ...]  # The found one is the first.
    placement: Ints = field(repr=False)
    unseen: ManyShadows = field(repr=False)  # The whole study, with its rows in the same order.


def run_placement_search(
    scenario: Scenario,
    shadows: ShadowSet,
    wiring: str,
    seed: int = 0,
    pasted: Sequence[NamedPlacement] = (),
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> PlacementSearch:
    stop, shape = cancel or Cancel(), scenario.array.shape
    wired = _wired_for_search(scenario, shadows, wiring, seed)
    rivals = [*usual_placements(scenario.array), *pasted]
    known = [np.argsort(each.numbers, axis=None) for each in rivals]
    seen, unseen = shadows.split(min(_MOST_SEEN, _MOST_SEEN_VALUES // len(known[0])), seed)
    kept_back = len(seen) // 4 if len(seen) >= 4 * _FEWEST_TO_KEEP_BACK else 0
    learnt = seen.part(kept_back, len(seen))
    search = Search(wired, learnt, seed, stop, threads)
    each_s = solve_s(wired, finder_for(wired, seen.brightest_w_m2, stop))

    def affordable(seconds: float, placements: int) -> int:
        return max(int(seconds / each_s / placements), FEWEST_SOLVED)

    def losses_pct(placements: Sequence[Ints], some: ShadowSet, share: Progress) -> Floats:
        variants = [on_the_bench(scenario, wiring, numbers) for numbers in placements]
        return np.asarray(run_trials(variants, some, share, stop, threads)[1])

    judging_s = each_s * len(unseen) * (len(rivals) + 1)
    stages = _stages(progress, _FINALISTS_S, _FINAL_S, _SEEN_S, judging_s)
    ruler = CableRuler(scenario.with_wiring(wiring))
    placements = search.distinct([known[0], *search.finalists(known, stages[0]), *known[1:]])
    if len(known[0]) <= MOST_GUIDED_MODULES and shape[0] <= MOST_REORDERED_ROWS:
        graph = search.layout.graph
        placements[1:] = (with_short_cables(each, graph, ruler, stop) for each in placements[1:])
    finalists = [numbers_at(places, shape) for places in placements]
    deciders = seen.part(0, min(kept_back or len(seen), affordable(_FINAL_S, len(finalists))))
    cables_m = [ruler.extra_m(numbers) for numbers in finalists]
    winner = _winner(losses_pct(finalists, deciders, stages[1]), cables_m, bool(kept_back))

    everyone = [NamedPlacement(FOUND, finalists[winner]), *rivals]
    solved = learnt.part(0, min(search.solved_shadows, affordable(_SEEN_S, len(everyone))))
    seen_pct = losses_pct([each.numbers for each in everyone], solved, stages[2]).mean(axis=1)
    study = run_many_shadows(scenario, unseen, [wiring], everyone, stages[3], stop, threads)
    return PlacementSearch(
        name=scenario.name,
        wiring=wiring,
        family=shadows.family,
        seed=int(seed),
        seen_shadows=len(solved),
        unseen_shadows=len(unseen),
        rows=_judged(study, seen_pct),
        placement=study.rows[0].placement,
        unseen=study,
    )


def _wired_for_search(scenario: Scenario, shadows: ShadowSet, wiring: str, seed: int) -> Scenario:
    require_same_shape(scenario, shadows)
    require_seed(seed)
    checked_wirings(scenario.array, [wiring])
    wired = on_the_bench(scenario, wiring, in_order(*scenario.array.shape))
    layout = ElectricalLayout.of(wired)
    if 1 in (layout.rows, layout.strings):
        raise InputError(
            tr("With all modules in series or all in parallel, every placement gives the same.")
        )
    return wired


def _stages(progress: Progress, *durations_s: float) -> list[Progress]:
    def stage(start_s: float, own_s: float) -> Progress:
        return lambda done, total: progress(
            round(1000 * (start_s + own_s * done / max(total, 1)) / sum(durations_s)), 1000
        )

    return [stage(sum(durations_s[:index]), each) for index, each in enumerate(durations_s)]


def _winner(losses_pct: Floats, cables_m: Sequence[float], is_fresh: bool) -> int:
    """The least cable among those that are as good as the best. The first is in order.

    A margin needs shadows that the search has not learnt on. Without them, it is the solver's.
    """
    best, equals = int(losses_pct.mean(axis=1).argmin()), []
    for index, own_pct in enumerate(losses_pct):
        gain = gain_of(losses_pct[best], own_pct)
        margin_pct = min(gain.margin_pct, _WIDEST_MARGIN_PCT) if is_fresh else LEAST_MARGIN_PCT
        if gain.pct <= margin_pct * (_EQUAL if index else _EQUAL_TO_ORDER):
            equals.append(index)
    return min(equals, key=cables_m.__getitem__)


def _judged(study: ManyShadows, seen_pct: Floats) -> tuple[Judged, ...]:
    found = study.rows[0]

    def compared(row: Candidate) -> tuple[float, float, str | None]:
        return (0.0, 0.0, None) if row is found else gain_of(found.loss_pct, row.loss_pct)

    return tuple(
        Judged(
            row.placement_name,
            row.is_pasted,
            row.reading,
            seen_loss_pct,
            row.mean_loss_pct,
            *compared(row),
            row.extra_cable_m,
        )
        for row, seen_loss_pct in zip(study.rows, seen_pct.tolist(), strict=True)
    )
