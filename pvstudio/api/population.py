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
    """Play many cloud edges across an array, and add up what mismatch loses.

    Give either `synthetic` or `edges`.

    Parameters
    ----------
    scenario : Scenario
        The array and its static light. Its own cloud is not used.
    synthetic : int, optional
        How many edges to draw at random. The result's `assumptions` names the distributions.
    seed : int, default 0
        For `synthetic`. A seed gives the same edges in every release.
    edges : str, path-like or iterable of Cloud, optional
        The edges, or a table with one in each row. Its columns are `shading_strength` (0 to 1),
        `b_s` [s], `speed_m_s` [m/s], `direction_deg` [°] and, if wanted, `kind`.
    decimal : {"point", "comma"}, optional
        The table's decimal mark, where its numbers do not tell.
    sheet : str, optional
        The sheet to read, where the table is in a workbook.

    Returns
    -------
    Population
        `mismatch_loss_pct` [%] is the loss of all edges together, `max_edge_loss_pct` [%] that of
        the worst edge, and `max_mismatch_loss_pct` [%] that of the worst instant. The arrays
        `edge_loss_pct` [%] and `edge_loss_j` [J] have a value for each edge.

    Raises
    ------
    InputError
        If both or neither of `synthetic` and `edges` are given, or an edge or the table is bad.
    SolveError
        If the circuit cannot be solved at some instant.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=2))
    >>> result = pvstudio.population(scenario, synthetic=5)
    >>> result.edges, result.edge_loss_pct.shape
    (5, (5,))
    >>> result.mismatch_loss_pct <= result.max_edge_loss_pct <= result.max_mismatch_loss_pct
    True
    """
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
