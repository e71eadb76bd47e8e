"""Wirings and placements under many shadows: what each loses, and how often it wins."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays
from ..errors import InputError
from ..language import tr
from ..model.base import Floats, Ints
from ..model.cable_length import CableRuler
from ..model.edits import with_map
from ..model.limits import MAX_STACK_VALUES
from ..model.scenario import Scenario
from ..model.shadow_set import ShadowSet
from .progress import Progress, ignore_progress
from .shadow_candidates import TIE_PCT, NamedPlacement, checked_wirings, on_the_bench
from .shadow_trials import gain_of, run_trials

# In percentage points. One circuit in two orders differs by the solver's rounding alone.
_SAME_MEAN_PCT = 0.001


@dataclass(frozen=True, eq=False)
class Candidate(FrozenArrays):
    """One placement in one wiring. Every loss is the mismatch loss."""

    wiring: str
    placement_name: str
    is_pasted: bool
    reading: str  # How a pasted matrix was read.
    mean_loss_pct: float
    p5_loss_pct: float
    p25_loss_pct: float
    median_loss_pct: float
    p75_loss_pct: float
    p95_loss_pct: float
    max_loss_pct: float
    worst_shadow: int  # Its index in `loss_pct`.
    wins_pct: float  # Of the shadows: it alone is the best.
    draws_pct: float  # It is the best together with others.
    behind_pct: float  # Its mean loss is so many percentage points above the least.
    behind_margin_pct: float  # Half of that figure's 95 % confidence interval.
    is_leader: bool  # It is not behind by more than the margin.
    extra_cable_m: float
    placement: Ints = field(repr=False)
    loss_pct: Floats = field(repr=False)  # This and the next have a value for each shadow.
    p_mpp_w: Floats = field(repr=False)


@dataclass(frozen=True, eq=False)
class ManyShadows:
    name: str
    family: str | None  # This and the seed are None for the user's own stack.
    seed: int | None
    shadows: int
    rows: tuple[Candidate, ...]  # Wiring by wiring.
    scenario: Scenario = field(repr=False)
    shadow_set: ShadowSet = field(repr=False)

    @property
    def ranked(self) -> tuple[Candidate, ...]:
        """The least mean loss first. Equals go by the least extra cable, then as in `rows`."""
        level_pct: dict[float, float] = {}
        least_pct = -np.inf
        for mean_pct in sorted(row.mean_loss_pct for row in self.rows):
            if mean_pct > least_pct + _SAME_MEAN_PCT:
                least_pct = mean_pct
            level_pct[mean_pct] = least_pct

        def rank(row: Candidate) -> tuple[float, float]:
            return level_pct[row.mean_loss_pct], round(row.extra_cable_m, 3)

        return tuple(sorted(self.rows, key=rank))

    @property
    def leaders(self) -> tuple[Candidate, ...]:
        """The first of `ranked`, and those that are not clearly worse."""
        return tuple(row for row in self.ranked if row.is_leader)

    def scenario_of(self, row: Candidate, shadow: int | None = None) -> Scenario:
        """That wiring and placement under a shadow, counted from 0, or else under its worst."""
        if shadow is not None and not (isinstance(shadow, Integral) and 0 <= shadow < self.shadows):
            message = tr("the shadows are numbered from 0 to {last}, so there is no {value}")
            raise InputError(message.format(last=self.shadows - 1, value=shadow))
        light_w_m2 = self.shadow_set.light_w_m2(row.worst_shadow if shadow is None else shadow)
        return with_map(on_the_bench(self.scenario, row.wiring, row.placement), light_w_m2)


def run_many_shadows(
    scenario: Scenario,
    shadows: ShadowSet,
    wirings: Sequence[str],
    placements: Sequence[NamedPlacement],
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> ManyShadows:
    """Every placement in every wiring. Progress counts the circuits that are solved."""
    wirings, stop = checked_wirings(scenario.array, wirings), cancel or Cancel()
    pairs = [(wiring, each) for wiring in wirings for each in placements]
    _require_fit(scenario, shadows, len(pairs))
    variants = [on_the_bench(scenario, wiring, each.numbers) for wiring, each in pairs]
    p_mpp_w, losses_pct = run_trials(variants, shadows, progress, stop, threads)
    least_pct = losses_pct[losses_pct.mean(axis=1).argmin()]
    is_best = p_mpp_w >= p_mpp_w.max(axis=0) * (1 - TIE_PCT / 100)
    is_shared = is_best.sum(axis=0) > 1
    rulers = {wiring: CableRuler(scenario.with_wiring(wiring)) for wiring in wirings}
    rows = []
    for index, (wiring, each) in enumerate(pairs):
        stop.check()
        loss_pct = losses_pct[index]
        p5, p25, median, p75, p95 = np.percentile(loss_pct, [5, 25, 50, 75, 95]).tolist()
        behind = gain_of(least_pct, loss_pct)
        rows.append(
            Candidate(
                wiring=wiring,
                placement_name=each.name,
                is_pasted=each.is_pasted,
                reading=each.reading,
                mean_loss_pct=float(loss_pct.mean()),
                p5_loss_pct=p5,
                p25_loss_pct=p25,
                median_loss_pct=median,
                p75_loss_pct=p75,
                p95_loss_pct=p95,
                max_loss_pct=float(loss_pct.max()),
                worst_shadow=int(loss_pct.argmax()),
                wins_pct=100 * float(np.mean(is_best[index] & ~is_shared)),
                draws_pct=100 * float(np.mean(is_best[index] & is_shared)),
                behind_pct=behind.pct,
                behind_margin_pct=behind.margin_pct,
                is_leader=behind.verdict != "better",
                extra_cable_m=rulers[wiring].extra_m(each.numbers),
                placement=each.numbers.copy(),
                loss_pct=loss_pct,
                p_mpp_w=p_mpp_w[index],
            )
        )
    return ManyShadows(
        scenario.name, shadows.family, shadows.seed, len(shadows), tuple(rows), scenario, shadows
    )


def require_same_shape(scenario: Scenario, shadows: ShadowSet) -> None:
    if shadows.shape != scenario.array.shape:
        message = tr("the shadows are {found}, but the array is {wanted}")
        found, wanted = ("{} × {}".format(*each.shape) for each in (shadows, scenario.array))
        raise InputError(message.format(found=found, wanted=wanted))


def _require_fit(scenario: Scenario, shadows: ShadowSet, candidates: int) -> None:
    require_same_shape(scenario, shadows)
    if not candidates:
        raise InputError(tr("choose at least one wiring and one placement"))
    if (count := candidates * len(shadows)) > MAX_STACK_VALUES:
        message = tr("shadows × wirings × placements is {count:,}; the limit is {limit:,}")
        raise InputError(message.format(count=count, limit=MAX_STACK_VALUES))
