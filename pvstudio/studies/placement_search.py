"""The one fixed placement that loses least over many shadows, judged on others."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays
from ..model.base import Ints
from ..model.scenario import Scenario
from ..model.shadow_set import ShadowSet
from .many_shadows import ManyShadows, run_many_shadows
from .progress import Progress, ignore_progress, part_of
from .shadow_candidates import FOUND, NamedPlacement, usual_placements


@dataclass(frozen=True)
class Judged:
    """The mean mismatch loss of one placement, and how the found one compares with it."""

    placement_name: str
    is_pasted: bool
    seen_loss_pct: float
    unseen_loss_pct: float
    gain_pct: float  # On unseen shadows, the found one loses so many percentage points less.
    gain_margin_pct: float  # Half of the gain's 95 % confidence interval.
    verdict: str  # The found one is "better" or "worse" than this one, or it is "unclear".
    extra_cable_m: float


@dataclass(frozen=True, eq=False)
class PlacementSearch(FrozenArrays):
    name: str
    wiring: str
    family: str | None
    seed: int
    seen_shadows: int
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
    seen, unseen = shadows.split(500, seed)
    rivals = [*usual_placements(scenario.array), *pasted]
    first = run_many_shadows(
        scenario, seen, [wiring], rivals, part_of(progress, 0, 2), cancel, threads
    )
    best = min(first.rows, key=lambda row: row.mean_loss_pct)
    everyone = [NamedPlacement(FOUND, best.placement), *rivals]
    study = run_many_shadows(
        scenario, unseen, [wiring], everyone, part_of(progress, 1, 2), cancel, threads
    )
    rows = []
    for before, row in zip((best, *first.rows), study.rows, strict=True):
        gains = row.loss_pct - study.rows[0].loss_pct
        gain, margin = float(gains.mean()), float(1.96 * gains.std() / np.sqrt(len(gains)))
        verdict = "better" if gain > margin else "worse" if gain < -margin else "unclear"
        losses = before.mean_loss_pct, row.mean_loss_pct
        rows.append(
            Judged(
                row.placement_name, row.is_pasted, *losses, gain, margin, verdict, row.extra_cable_m
            )
        )
    counts = len(seen), len(unseen)
    return PlacementSearch(
        scenario.name, wiring, shadows.family, seed, *counts, tuple(rows), best.placement, study
    )
