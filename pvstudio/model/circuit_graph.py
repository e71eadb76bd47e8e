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

    Elements may come in any order, and strings and inputs may differ in size.
    """

    upper_node: Ints  # Towards the plus terminal.
    lower_node: Ints
    string: Ints
    row: Ints  # Down its string from the plus terminal. A blocking diode is ABOVE_FIRST_ROW.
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
    def is_at_minus(self) -> Bools:
        """Whether an element is the last of its string."""
        return np.isin(self.lower_node, [each.minus_node for each in self.inputs])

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
    ties: Bools, *, has_blocking_diodes: bool, is_multi_string: bool
) -> CircuitGraph:
    """Strings of one length. Element n − 1 is module number n.

    An equal circuit gives the same object, so that what is worked out from it can be kept too.
    """
    return _graph_of_strings(ties.shape, ties.tobytes(), has_blocking_diodes, is_multi_string)


@functools.lru_cache(maxsize=32)
def _graph_of_strings(
    shape: tuple[int, int], tie_bytes: bytes, has_blocking_diodes: bool, is_multi_string: bool
) -> CircuitGraph:
    ties = np.frombuffer(tie_bytes, bool).reshape(shape)
    rows, strings = shape[0] + 1, shape[1] + 1
    # A line of junctions for each terminal, and one between each two lines of elements.
    first_row = int(has_blocking_diodes)
    starts_node = np.ones((first_row + rows + 1, strings), bool)
    starts_node[[0, -1], 1:] = is_multi_string
    starts_node[first_row + 1 : -1, 1:] = ~ties
    nodes = np.cumsum(starts_node).reshape(starts_node.shape) - 1

    string, row = np.divmod(np.arange(rows * strings), rows)
    if has_blocking_diodes:
        string = np.concatenate([string, np.arange(strings)])
        row = np.concatenate([row, np.full(strings, ABOVE_FIRST_ROW)])
    firsts = np.flatnonzero(starts_node[0]).tolist()
    by_input = np.argsort(nodes[0, string], kind="stable").reshape(len(firsts), -1)
    inputs = tuple(
        TrackerInput(int(nodes[0, first]), int(nodes[-1, first]), elements)
        for first, elements in zip(firsts, by_input, strict=True)
    )
    line = first_row + row
    return CircuitGraph(nodes[line, string], nodes[line + 1, string], string, row, inputs, ties)
