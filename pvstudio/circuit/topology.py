"""Which nodes each element lies between.

Elements are the modules in number order, followed by one blocking diode for each string
where there are any.
"""

import functools
import itertools
from dataclasses import dataclass

import numpy as np

from ..model.array import Array
from ..model.base import Bools, Floats, Ints
from .kernels.network import Nodes
from .tables import SeriesParallel


@dataclass(frozen=True)
class Topology:
    rows: int
    strings: int
    upper_nodes: Nodes
    lower_nodes: Nodes
    heights: Floats
    bandwidth: int
    ladder: (
        SeriesParallel | None
    )  # None where the ties make bridges, so that curves cannot be added.


def electrical_ties(array: Array) -> Bools:
    """The tie mask of the circuit as it is wired: one long string for `series`, and so on."""
    count = array.rows * array.columns
    if array.wiring == "series":
        return np.zeros((count - 1, 0), bool)
    if array.wiring == "parallel":
        return np.zeros((0, count - 1), bool)
    return array.tie_mask()


def topology_of(ties: Bools, blocked: bool) -> Topology:
    return _topology(ties.shape[0] + 1, ties.shape[1] + 1, ties.tobytes(), blocked)


@functools.lru_cache(maxsize=32)
def _topology(rows: int, strings: int, tie_bytes: bytes, blocked: bool) -> Topology:
    ties = np.frombuffer(tie_bytes, bool).reshape(rows - 1, strings - 1)
    # A junction starts a new node unless it is tied to its left neighbour.
    opens = np.ones((rows - 1 + blocked, strings), bool)
    opens[blocked:, 1:] = ~ties
    nodes = np.cumsum(opens).reshape(opens.shape) - 1
    count = int(opens.sum())
    nodes = min(nodes, _numbered_down_strings(nodes, count), key=_bandwidth)

    plus, minus = np.full((1, strings), count), np.full((1, strings), count + 1)
    levels = np.vstack([plus, nodes, minus])
    upper, lower = levels[blocked:-1].T.ravel(), levels[blocked + 1 :].T.ravel()
    if blocked:
        upper, lower = np.concatenate([upper, levels[0]]), np.concatenate([lower, levels[1]])
    heights = np.ones(count + 2)
    heights[levels[blocked:]] = np.linspace(1, 0, rows + 1)[:, None]
    upper, lower = upper.astype(np.uint32), lower.astype(np.uint32)
    return Topology(rows, strings, upper, lower, heights, _bandwidth(nodes), _ladder(ties, blocked))


def _numbered_down_strings(nodes: Ints, count: int) -> Ints:
    _, first_met = np.unique(nodes.T, return_index=True)
    numbers = np.empty(count, np.int64)
    numbers[np.argsort(first_met)] = np.arange(count)
    return numbers[nodes]


def _bandwidth(nodes: Ints) -> int:
    return int(np.abs(np.diff(nodes, axis=0)).max(initial=0))


def _ladder(ties: Bools, blocked: bool) -> SeriesParallel | None:
    rows, strings = ties.shape[0] + 1, ties.shape[1] + 1
    tied = ties.any(axis=1)
    if not ties[tied].all():
        return None
    cuts = [0, *(np.flatnonzero(tied) + 1), rows]
    stages = [
        [list(range(string * rows + top, string * rows + bottom)) for string in range(strings)]
        for top, bottom in itertools.pairwise(cuts)
    ]
    if blocked:
        for string, chain in enumerate(stages[0]):
            chain.append(rows * strings + string)
    return SeriesParallel.of(stages)
