"""The same circuit with less cable: whatever is in series may stand in any order."""

import numpy as np

from ...circuit.cancel import Cancel
from ...model.base import Floats, Ints
from ...model.cable_length import CableRuler, trees_m
from ...model.circuit_graph import CircuitGraph
from ...model.placement import numbers_at


def with_short_cables(places: Ints, graph: CircuitGraph, ruler: CableRuler, cancel: Cancel) -> Ints:
    """`graph` has no leads and no empty places."""
    shape = graph.rows, graph.strings
    if graph.ties.all():
        changed = _rows_in_order(places.reshape(shape[::-1]).T, ruler.centres_m, cancel).T.ravel()
    else:
        changed = places.copy()
        for chain in _chains(graph) * 2:  # A chain's best order depends on its neighbours'.
            cancel.check()
            changed[chain] = _chain_in_order(changed, chain, graph, ruler.centres_m)
    return min(changed, places, key=lambda each: ruler.extra_m(numbers_at(each, shape)))


def _rows_in_order(slots: Ints, centres_m: Floats, cancel: Cancel) -> Ints:
    """Of TCT. Within a row the order changes nothing, so the modules go by their columns."""
    rows, strings = slots.shape
    slots = np.take_along_axis(slots, np.lexsort((slots, slots % strings)), axis=1)
    steps_m = np.zeros((rows + 2, rows + 2))
    for row in range(rows - 1):
        cancel.check()
        below = slots[row + 1 :]
        pairs = np.hstack([below, np.broadcast_to(slots[row], below.shape)])
        steps_m[row + 1, row + 2 : -1] = trees_m(centres_m[pairs])
    steps_m[0, 1:-1] = steps_m[1:-1, -1] = trees_m(centres_m[slots])
    return np.asarray(slots[_short_path(steps_m + steps_m.T, np.argsort(slots[:, 0]))])


def _chains(graph: CircuitGraph) -> list[Ints]:
    """The runs of two or more modules with no tie between them, each from the top down."""
    is_tied = np.bincount(graph.lower_node)[graph.lower_node] > 1
    ends = np.flatnonzero(is_tied | (graph.row == graph.rows - 1)) + 1
    return [chain for chain in np.split(np.arange(len(is_tied)), ends) if len(chain) > 1]


def _chain_in_order(places: Ints, chain: Ints, graph: CircuitGraph, centres_m: Floats) -> Ints:
    def distances_m(elements: Ints) -> Floats:
        steps_m = centres_m[places[chain], None] - centres_m[places[elements]]
        return np.asarray(np.linalg.norm(steps_m, axis=2))

    steps_m = np.zeros((len(chain) + 2, len(chain) + 2))
    steps_m[1:-1, 1:-1] = distances_m(chain)
    for end, node in ((0, graph.upper_node[chain[0]]), (-1, graph.lower_node[chain[-1]])):
        others = np.flatnonzero((graph.upper_node == node) | (graph.lower_node == node))
        if len(others := np.setdiff1d(others, chain)):
            steps_m[end, 1:-1] = steps_m[1:-1, end] = distances_m(others).min(axis=1)
    return np.asarray(places[chain][_short_path(steps_m, np.argsort(places[chain]))])


def _short_path(steps_m: Floats, guess: Ints) -> Ints:
    """An order of the inner points, between the first and the last, from reversing stretches."""
    paths = []
    for order in (guess, np.arange(len(guess))):
        path = np.array([0, *(order + 1), len(steps_m) - 1])
        for _ in range(10 * len(path)):
            starts, ends = path[:-1], path[1:]
            own_m = steps_m[starts, ends]
            other_m = steps_m[np.ix_(starts, starts)] + steps_m[np.ix_(ends, ends)]
            saved_m = np.triu(own_m[:, None] + own_m - other_m, 2).round(6)
            first, last = divmod(int(saved_m.argmax()), len(starts))
            if saved_m[first, last] <= 0:
                break
            path[first + 1 : last + 1] = path[last:first:-1]
        paths.append(path)
    shortest = min(paths, key=lambda path: round(steps_m[path[:-1], path[1:]].sum(), 6))
    return np.asarray(shortest[1:-1] - 1)
