"""Thousands of cloud edges over one array. Every step of every passage is solved."""

from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..circuit.results import FrozenArrays, loss_pct
from ..errors import InputError
from ..model.base import Floats
from ..model.edge_set import EdgeSet
from ..model.geometry import CloudEdge, Ground
from ..model.scenario import Scenario
from .parallel import run_tasks
from .passage import Totals, course, instant_losses_pct
from .progress import Progress, ignore_progress

STRENGTH_BINS = np.linspace(0, 1, 21)


@dataclass(frozen=True, eq=False)
class Population(FrozenArrays):
    """The totals, and then a value for each edge."""

    name: str
    wiring: str
    rows: int
    columns: int
    edges: int
    assumptions: str | None  # None unless the edges are synthetic.
    mean_duration_s: float
    mismatch_loss_pct: float
    max_edge_loss_pct: float
    max_mismatch_loss_pct: float
    shading_strength: Floats = field(repr=False)
    edge_loss_pct: Floats = field(repr=False)
    edge_max_loss_pct: Floats = field(repr=False)
    edge_loss_j: Floats = field(repr=False)


def run_population(
    scenario: Scenario,
    edges: EdgeSet,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> Population:
    duration_s, energy_j, available_j, worst_pct = edge_totals(
        scenario, edges, np.ones(len(edges)), progress, cancel or Cancel(), threads
    )
    edge_loss_pct = instant_losses_pct(energy_j, available_j)
    return Population(
        name=scenario.name,
        wiring=scenario.array.wiring,
        rows=scenario.array.rows,
        columns=scenario.array.columns,
        edges=len(edges),
        assumptions=edges.assumptions,
        mean_duration_s=float(duration_s.mean()),
        mismatch_loss_pct=loss_pct(float(energy_j.sum()), float(available_j.sum())),
        max_edge_loss_pct=float(edge_loss_pct.max()),
        max_mismatch_loss_pct=float(worst_pct.max()),
        shading_strength=edges.strengths(),
        edge_loss_pct=edge_loss_pct,
        edge_max_loss_pct=worst_pct.copy(),
        edge_loss_j=np.maximum(available_j - energy_j, 0),
    )


def edge_totals(
    scenario: Scenario,
    edges: EdgeSet,
    suns: Floats,
    progress: Progress,
    cancel: Cancel,
    threads: int | None = None,
) -> Floats:
    """Four rows: duration, energy, the modules' energy and the worst instant of each edge.

    `suns` scales the static light for each edge.
    """
    ground, static_w_m2 = Ground.of(scenario), scenario.irradiance_grid()
    durations_s = ground.durations_s(*edges.values[:, 1:].T)
    durations_s[list(edges.measured)] = 0
    brightest = 0.0
    # The longest shaped edge stands for them all, but measured light differs from edge to edge.
    for index in (int(durations_s.argmax()), *edges.measured):
        shadow = CloudEdge(ground, edges[index])
        try:
            shadow.step_count()
        except InputError as error:
            raise InputError(f"edge {index + 1}: {error}") from error
        brightest = max(brightest, shadow.brightest_w_m2(static_w_m2 * suns.max()))
    finder, rows = PeakFinder(scenario, brightest), np.empty((4, len(edges)))

    def solve_one(index: int) -> None:
        shadow = CloudEdge(ground, edges[index])
        _, p_mpp_w, p_modules_w = course(finder, shadow, static_w_m2 * suns[index], cancel)
        rows[:, index] = shadow.duration_s, *Totals.of(p_mpp_w, p_modules_w)

    run_tasks(solve_one, len(edges), progress, cancel, threads)
    return rows


def loss_by_strength(population: Population) -> tuple[Floats, Floats]:
    """For each of STRENGTH_BINS: its share of all loss, and its edges' mean loss or NaN."""
    counts, lost_j, summed_pct = (
        np.histogram(population.shading_strength, STRENGTH_BINS, weights=weights)[0]
        for weights in (None, population.edge_loss_j, population.edge_loss_pct)
    )
    mean_pct = np.divide(summed_pct, counts, out=np.full(len(counts), np.nan), where=counts > 0)
    return 100 * lost_j / (lost_j.sum() or 1.0), mean_pct
