"""One tracker's part of a circuit graph, in the two forms that the kernels solve."""

import functools
from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.circuit_graph import ABOVE_FIRST_ROW, CircuitGraph, TrackerInput
from .elimination import planned
from .kernels.network import Network
from .kernels.star_mesh import Elimination, Indices
from .tables import SeriesParallel, Tables

# The least scales of a network, so that its tolerances are not zero in the dark.
_LEAST_SCALE_V, _LEAST_SCALE_A = 1e-3, 1e-9


@dataclass(frozen=True, eq=False)
class Topology:
    """Inner nodes are numbered from 0. Then come the plus and the minus terminal."""

    elements: Ints  # Their numbers in the graph.
    strings: Ints
    grid: Ints  # The same without leads, by row and string. −1 where there is none.
    rows: int  # Of the longest string.
    upper_nodes: Indices
    lower_nodes: Indices
    heights: Floats  # Each node's share of the terminal voltage under even light.
    elimination: Elimination
    series_parallel: SeriesParallel | None  # None where ties make bridges: curves cannot be added.

    @property
    def is_untied(self) -> bool:
        """Whether its strings meet only at the terminals."""
        return self.series_parallel is not None and len(self.series_parallel.stage_starts) == 2

    def network(self, tables: Tables, numbers: Ints, scale_v: float, scale_a: float) -> Network:
        """With the table `numbers` of its elements, and about one module's Uoc and Isc."""
        return Network(
            tables.rows,
            tables.starts,
            numbers,
            self.upper_nodes,
            self.lower_nodes,
            self.heights,
            self.elimination,
            max(scale_v, _LEAST_SCALE_V),
            max(scale_a, _LEAST_SCALE_A),
        )


@functools.lru_cache(maxsize=32)
def topologies_of(graph: CircuitGraph) -> tuple[Topology, ...]:
    return tuple(_topology(graph, each) for each in graph.inputs)


def _topology(graph: CircuitGraph, part: TrackerInput) -> Topology:
    elements = part.elements
    string, row = graph.string[elements], graph.row[elements]
    ends = np.stack([graph.upper_node[elements], graph.lower_node[elements]])
    inner = np.setdiff1d(ends, part[:2])
    plus = len(inner)
    local = np.empty(max(ends.max(), *part[:2]) + 1, np.int64)
    local[[*inner, *part[:2]]] = np.arange(plus + 2)
    numbers, elimination = planned(local[ends].T.tolist(), plus)
    upper, lower = numbers[local[ends]]

    is_module = row != ABOVE_FIRST_ROW
    string_rows = np.bincount(string[is_module])
    depth = np.empty(len(row))  # The modules down to each one's lower node.
    downwards = np.lexsort((row, string))
    depth[downwards] = np.cumsum(is_module[downwards])
    depth -= (np.cumsum(string_rows) - string_rows)[string]
    heights = np.ones(plus + 2)
    heights[lower] = 1 - depth * (1 / string_rows[string])
    heights[plus + 1] = 0
    strings = np.flatnonzero(string_rows)
    grid = np.full((graph.rows, len(strings)), -1)
    grid[row[is_module], np.searchsorted(strings, string[is_module])] = elements[is_module]
    return Topology(
        elements=elements,
        strings=strings,
        grid=grid,
        rows=int(string_rows.max()),
        upper_nodes=upper.astype(np.uint32),
        lower_nodes=lower.astype(np.uint32),
        heights=heights,
        elimination=elimination,
        series_parallel=_series_parallel(upper, lower, plus),
    )


def _series_parallel(upper: Ints, lower: Ints, plus: int) -> SeriesParallel | None:
    """Found if the chains that leave each junction all end at the same next junction."""
    leaving, arriving = (np.bincount(nodes, minlength=plus + 2) for nodes in (upper, lower))
    is_junction = ((leaving != 1) | (arriving != 1)).tolist()
    by_upper, firsts = np.argsort(upper, kind="stable").tolist(), [0, *leaving.cumsum().tolist()]
    below = lower.tolist()
    stages, junction = [], plus
    while leaving[junction]:
        chains = [[first] for first in by_upper[firsts[junction] : firsts[junction + 1]]]
        for chain in chains:
            while not is_junction[node := below[chain[-1]]]:
                chain.append(by_upper[firsts[node]])
        if len({below[chain[-1]] for chain in chains}) > 1:
            return None
        junction = below[chains[0][-1]]
        stages.append(sorted(map(sorted, chains)))
    return SeriesParallel.of(stages)
