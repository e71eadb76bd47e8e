"""Which nodes each element of a circuit lies between, whatever the elements are."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .base import Bools, Floats, Ints

ABOVE_FIRST_ROW = -1


class TrackerInput(NamedTuple):
    """The two nodes that one tracker is connected to, and the elements between them."""

    plus_node: int
    minus_node: int
    elements: Ints


@dataclass(frozen=True, eq=False)
class CircuitGraph:
    """Each array has a value for each element. Everything is counted from 0.

    Elements may come in any order, and strings and inputs may differ in size. An element that
    its string is closed over has both ends at one node, and is on no input.
    """

    upper_node: Ints  # Towards the plus terminal.
    lower_node: Ints
    string: Ints
    row: Ints  # Down its string from the plus terminal. A lead is ABOVE_FIRST_ROW.
    inputs: tuple[TrackerInput, ...]
    ties: Bools  # True at [r, g] where strings g and g + 1 share the node below row r.

    @property
    def rows(self) -> int:
        """Of the longest string."""
        return len(self.ties) + 1

    @property
    def strings(self) -> int:
        return int(self.ties.shape[1]) + 1

    @functools.cached_property
    def is_closed(self) -> Bools:
        return np.asarray(self.upper_node == self.lower_node)

    @functools.cached_property
    def is_on_top(self) -> Bools:
        """Whether an element is the first of its string below the lead."""
        modules = np.flatnonzero(~self.is_closed & (self.row != ABOVE_FIRST_ROW))
        first_row = np.full(self.strings, self.rows)
        np.minimum.at(first_row, self.string[modules], self.row[modules])
        return np.asarray(self.row == first_row[self.string])

    @functools.cached_property
    def is_at_minus(self) -> Bools:
        """Whether an element is the last of its string."""
        return np.isin(self.lower_node, [each.minus_node for each in self.inputs]) & ~self.is_closed

    @functools.cached_property
    def input_of_string(self) -> Ints:
        numbers = np.zeros(self.strings, np.int64)
        for number, each in enumerate(self.inputs):
            numbers[self.string[each.elements]] = number
        return numbers

    def reached(self, is_gap: Bools) -> Bools:
        """The elements that are joined to both terminals, without those in dead ends."""
        from scipy.sparse import coo_array, csgraph  # Slow to load, and only gaps need it.

        upper, lower, count = self.upper_node, self.lower_node, self.lower_node.max() + 1
        pluses, minuses = np.array([each[:2] for each in self.inputs]).T
        is_left = ~is_gap & ~self.is_closed
        while True:
            ends = np.bincount(np.append(upper[is_left], lower[is_left]), minlength=count)
            ends[pluses] = ends[minuses] = 2
            is_dead = is_left & ((ends[upper] < 2) | (ends[lower] < 2))
            if not is_dead.any():
                break
            is_left &= ~is_dead
        links = coo_array((is_left[is_left], (upper[is_left], lower[is_left])), (count, count))
        part = csgraph.connected_components(links, directed=False)[1]
        return is_left & np.isin(part[upper], part[pluses][part[pluses] == part[minuses]])

    def as_wired(self, values: Floats) -> Floats:
        """A value for each element, set out by row and string; 0 where there is no module."""
        return np.asarray(np.append(values, 0)[self._wired_elements])

    @functools.cached_property
    def _wired_elements(self) -> Ints:
        modules = np.flatnonzero(self.row != ABOVE_FIRST_ROW)
        elements = np.full((self.rows, self.strings), len(self.row))
        elements[self.row[modules], self.string[modules]] = modules
        return elements


def graph_of_strings(
    ties: Bools, leads: Bools, inputs: tuple[int, ...], closed: frozenset[int] = frozenset()
) -> CircuitGraph:
    """Element n − 1 is module number n. Then come the leads, for the strings that have one.

    `inputs` gives the number of strings on each tracker. Strings without ties may be `closed`
    over some of their elements, though not over all.

    An equal circuit gives the same object, so that what is worked out from it can be kept too.
    """
    return _graph_of_strings(ties.shape, ties.tobytes(), leads.tobytes(), inputs, closed)


@functools.lru_cache(maxsize=32)
def _graph_of_strings(
    shape: tuple[int, int],
    tie_bytes: bytes,
    lead_bytes: bytes,
    sizes: tuple[int, ...],
    closed: frozenset[int],
) -> CircuitGraph:
    ties, leads = np.frombuffer(tie_bytes, bool).reshape(shape), np.frombuffer(lead_bytes, bool)
    rows, strings = shape[0] + 1, shape[1] + 1
    firsts = np.cumsum([0, *sizes[:-1]])
    # A line of junctions for each terminal, and one between each two lines of elements.
    starts_node = np.ones((rows + 2, strings), bool)
    starts_node[[0, -1]] = np.isin(np.arange(strings), firsts)
    starts_node[2:-1, 1:] = ~ties
    nodes = np.cumsum(starts_node).reshape(starts_node.shape) - 1

    string, row = np.divmod(np.arange(rows * strings), rows)
    string = np.concatenate([string, np.flatnonzero(leads)])
    row = np.concatenate([row, np.full(leads.sum(), ABOVE_FIRST_ROW)])
    solved = np.setdiff1d(np.arange(len(row)), list(closed))
    is_there = np.zeros((rows + 1, strings), bool)
    is_there[row[solved] + 1, string[solved]] = True
    nodes = _joined(nodes, is_there)

    by_input = solved[np.argsort(nodes[0, string[solved]], kind="stable")]
    ends = np.searchsorted(nodes[0, string[by_input]], nodes[0, firsts[1:]])
    inputs = tuple(
        TrackerInput(int(nodes[0, first]), int(nodes[-1, first]), elements)
        for first, elements in zip(firsts, np.split(by_input, ends), strict=True)
    )
    return CircuitGraph(nodes[row + 1, string], nodes[row + 2, string], string, row, inputs, ties)


def _joined(nodes: Ints, is_there: Bools) -> Ints:
    """Where no element lies between two junctions, they are one node."""
    line = np.arange(len(nodes))[:, None]
    source = np.maximum.accumulate(line * np.insert(is_there, 0, True, axis=0), axis=0)
    source[source == source[-1]] = len(nodes) - 1
    return np.take_along_axis(nodes, source, axis=0)
