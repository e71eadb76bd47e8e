"""Many cloud edges over one array: synthetic ones, or those in a table."""

import os
from collections.abc import Iterable

from ..errors import InputError
from ..files.access import FilePath
from ..files.edge_tables import read_edges
from ..files.tables.options import ReadOptions
from ..language import tr
from ..model.cloud import Cloud
from ..model.edge_set import EdgeSet
from ..model.scenario import Scenario
from ..studies.population import Population, run_population


def population(
    scenario: Scenario,
    *,
    synthetic: int | None = None,
    seed: int = 0,
    edges: FilePath | Iterable[Cloud] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Population:
    """Play so many synthetic edges, or the given ones: clouds, or the path of a table."""
    options = ReadOptions(decimal, sheet=sheet)
    return run_population(scenario, edge_set(synthetic, seed, edges, options))


def edge_set(
    synthetic: int | None, seed: int, edges: FilePath | Iterable[Cloud] | None, options: ReadOptions
) -> EdgeSet:
    if synthetic is not None and edges is None:
        return EdgeSet.synthetic(synthetic, seed)
    if edges is None or synthetic is not None:
        raise InputError(tr("give either a number of synthetic edges, or the edges"))
    return read_edges(edges, options) if isinstance(edges, str | os.PathLike) else EdgeSet.of(edges)
