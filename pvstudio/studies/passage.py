"""One cloud edge crossing the array."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..circuit.results import FrozenArrays, loss_pct
from ..model.base import Floats
from ..model.geometry import STEP_S, CloudEdge
from ..model.scenario import Scenario
from .progress import Progress, ignore_progress


@dataclass(frozen=True, eq=False)
class Passage(FrozenArrays):
    """The totals of a passage, and its course in steps of 0.1 s."""

    name: str
    duration_s: float
    energy_j: float
    mismatch_loss_pct: float
    max_mismatch_loss_pct: float
    p_unshaded_w: float = field(repr=False)
    t_s: Floats = field(repr=False)
    mean_irradiance_w_m2: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)
    instant_loss_pct: Floats = field(repr=False)


class Totals(NamedTuple):
    energy_j: float
    available_j: float
    max_mismatch_loss_pct: float

    @classmethod
    def of(cls, p_mpp_w: Floats, p_modules_w: Floats) -> "Totals":
        worst_pct = float(instant_losses_pct(p_mpp_w, p_modules_w).max())
        return cls(STEP_S * float(p_mpp_w.sum()), STEP_S * float(p_modules_w.sum()), worst_pct)

    @property
    def mismatch_loss_pct(self) -> float:
        return loss_pct(self.energy_j, self.available_j)


def passage(scenario: Scenario) -> Passage:
    """Play the scenario's cloud edge over its static light."""
    return run_passage(scenario)


def run_passage(
    scenario: Scenario,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    *,
    exact: bool = False,
) -> Passage:
    """`exact` solves the whole curve at every step, to check the quick way against."""
    shadow, static_w_m2 = CloudEdge.of(scenario), scenario.irradiance_grid()
    t_s = shadow.times_s()
    finder = PeakFinder(scenario, shadow.brightest_w_m2(static_w_m2), exact=exact)
    mean_w_m2, p_mpp_w, p_modules_w = course(
        finder, shadow, static_w_m2, cancel or Cancel(), progress
    )
    totals = Totals.of(p_mpp_w, p_modules_w)
    return Passage(
        name=scenario.name,
        duration_s=shadow.duration_s,
        energy_j=totals.energy_j,
        mismatch_loss_pct=totals.mismatch_loss_pct,
        max_mismatch_loss_pct=totals.max_mismatch_loss_pct,
        p_unshaded_w=unshaded_power_w(scenario),
        t_s=t_s,
        mean_irradiance_w_m2=mean_w_m2,
        p_mpp_w=p_mpp_w,
        p_modules_w=p_modules_w,
        instant_loss_pct=instant_losses_pct(p_mpp_w, p_modules_w),
    )


def unshaded_power_w(scenario: Scenario) -> float:
    evenly_w_m2 = np.full(scenario.array.shape, scenario.irradiance_grid().max())
    return Circuit(scenario, evenly_w_m2).p_unshaded_w


def course(
    finder: PeakFinder,
    shadow: CloudEdge,
    static_w_m2: Floats,
    cancel: Cancel,
    progress: Progress = ignore_progress,
) -> Floats:
    """Three rows, with a value for each step: mean irradiance, p_mpp and p_modules."""
    t_s, batch = shadow.times_s(), finder.states_at_once
    rows = np.empty((3, len(t_s)))
    for first in range(0, len(t_s), batch):
        steps = slice(first, first + batch)
        lights_w_m2 = shadow.light_w_m2(static_w_m2, t_s[steps, None, None])
        rows[0, steps] = lights_w_m2.mean(axis=(1, 2))
        rows[1:, steps] = finder.powers_w(lights_w_m2, cancel)
        progress(min(first + batch, len(t_s)), len(t_s))
    return rows


def instant_losses_pct(p_mpp_w: Floats, p_modules_w: Floats) -> Floats:
    delivered = np.divide(p_mpp_w, p_modules_w, out=np.ones_like(p_mpp_w), where=p_modules_w > 0)
    return np.asarray(np.maximum(100 * (1 - delivered), 0))
