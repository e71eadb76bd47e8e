"""How much cable a placement needs in a wiring.

The modules that meet at a node of the circuit are joined by the shortest tree of straight lines
between their centres. That counts the links of a string, the ties and the two terminals alike.
"""

import functools

import numpy as np

from .base import Floats, Ints
from .edits import with_array
from .electrical_layout import ElectricalLayout
from .geometry import ArrayGeometry
from .scenario import Scenario
from .sun.racks import Mounting


class CableRuler:
    """For the scenario's wiring, on its racks if it has a site."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.site:
            self.centres_m = Mounting.of(scenario).centres
        else:
            x_m, y_m = np.broadcast_arrays(*ArrayGeometry.of(scenario).centres_m)
            self.centres_m = np.column_stack([x_m.ravel(), y_m.ravel()])
        bare = scenario.replace(inverter=None)
        self._bare = with_array(bare, placement=None, blocking_diode=None, cable_ohm=0.0)
        self._in_order = ElectricalLayout.of(self._bare)
        self._nodes = _nodes_by_size(self._in_order)

    @functools.cached_property
    def _in_order_m(self) -> float:
        return self.length_m(self._in_order.element_at + 1)

    def extra_m(self, numbers: Ints) -> float:
        """More than with the modules in order. It is negative if that is the longer way."""
        if self._in_order.rows == 1:  # All in parallel: slow to measure, and always the same.
            return 0.0
        return round(self.length_m(numbers) - self._in_order_m, 6) + 0.0

    def length_m(self, numbers: Ints) -> float:
        nodes = self._nodes
        if self._in_order.absent:  # An empty place stays, so its part in the circuit changes.
            nodes = _nodes_by_size(ElectricalLayout.of(with_array(self._bare, placement=numbers)))
        centres_m = self.centres_m[np.argsort(numbers, axis=None)]
        return sum(float(trees_m(centres_m[elements]).sum()) for elements in nodes)


def _nodes_by_size(layout: ElectricalLayout) -> list[Ints]:
    """Matrices with a row for each node, which lists the modules that meet there."""
    there, graph = np.flatnonzero(~layout.is_absent), layout.graph
    node = np.concatenate([graph.upper_node[there], graph.lower_node[there]])
    order = np.argsort(node, kind="stable")
    elements, sizes = np.tile(there, 2)[order], np.bincount(node)[node[order]]
    return [elements[sizes == size].reshape(-1, size) for size in np.unique(sizes).tolist()]


def trees_m(points_m: Floats) -> Floats:
    """The length of each minimum spanning tree, by Prim, for trees × points × coordinates."""
    trees, size = points_m.shape[:2]
    tree, newest = np.arange(trees), np.zeros(trees, np.int64)
    squared, joined = np.full((trees, size), np.inf), np.zeros((trees, size))
    lengths_m = np.zeros(trees)
    for _ in range(size - 1):
        joined[tree, newest] = np.inf
        steps_m = points_m - points_m[tree, newest, None]
        squared = np.minimum(squared, np.einsum("tpc,tpc->tp", steps_m, steps_m))
        newest = (squared + joined).argmin(axis=1)
        lengths_m += np.sqrt(squared[tree, newest])
    return lengths_m
