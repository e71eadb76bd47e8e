"""Thousands of cloud edges over one array. Every step of every passage is solved."""

from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays, loss_pct
from ..errors import InputError
from ..language import tr
from ..light.sources import CloudLight, conditions_at
from ..model.base import Floats
from ..model.cloud_edge import CloudEdge, durations_s
from ..model.edge_set import EdgeSet
from ..model.geometry import footprint_of
from ..model.scenario import Scenario
from .parallel import run_tasks
from .passage import CloudFinders, Totals, instant_losses_pct, time_series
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
    geometry, static = footprint_of(scenario), conditions_at(scenario)

    def light_of(index: int, scale: float) -> CloudLight:
        clear_sky = static.with_irradiance(static.irradiance_w_m2 * scale)
        return CloudLight(clear_sky, CloudEdge(geometry, edges[index]))

    shaped_s = durations_s(geometry, *edges.values[:, 1:].T)
    shaped_s[list(edges.measured)] = 0
    # The longest shaped edge stands for them all, but measured light has a length of its own.
    for index in (int(shaped_s.argmax()), *edges.measured):
        light = light_of(index, suns.max())
        try:
            light.step_count()
        except InputError as error:
            message = tr("edge {number}: {cause}").format(number=index + 1, cause=error)
            raise InputError(message) from error
    finders = CloudFinders(scenario, static, cancel)
    rows = np.empty((4, len(edges)))

    def solve_one(index: int) -> None:
        light = light_of(index, suns[index])
        finder = finders.under(light.edge, suns[index])
        _, p_mpp_w, p_modules_w, _ = time_series(finder, light, cancel)
        rows[:, index] = light.duration_s, *Totals.of(p_mpp_w, p_modules_w, light.step_s)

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
