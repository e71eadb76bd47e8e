"""The circuit of an array: its elements, their nodes and the inputs of its trackers.

A wiring's name ends here. The solver, the netlist and the drawing read only the layout.
"""

import dataclasses
import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .array import Array
from .base import Bools, Floats, Ints, Place
from .circuit_graph import ABOVE_FIRST_ROW, CircuitGraph, graph_of_strings
from .module import Diode, Module
from .scenario import Scenario
from .wiring import WIRING_RULES, StringPattern


class ModulesOfKind(NamedTuple):
    module: Module
    elements: Ints
    places: Ints  # Of each of those elements, counted row by row.


@dataclasses.dataclass(frozen=True, eq=False)
class ElectricalLayout:
    graph: CircuitGraph
    kinds: tuple[Module | Diode, ...]
    kind: Ints  # For each element, its index in `kinds`.
    element_at: Ints  # For each physical place, the element that stands there.
    is_multi_string: bool = False  # Results are given for each input, even if there is only one.
    string_pattern: StringPattern = StringPattern.EACH_COLUMN
    is_rows_in_series: bool = False

    @staticmethod
    def of(scenario: Scenario) -> "ElectricalLayout":
        return _layout_of(scenario.array, scenario.module)

    @property
    def rows(self) -> int:
        """The number of modules in the longest string."""
        return self.graph.rows

    @property
    def strings(self) -> int:
        return self.graph.strings

    @property
    def inputs(self) -> int:
        return len(self.graph.inputs)

    @functools.cached_property
    def blocking_diodes(self) -> Ints:
        """Those elements, in the order of their strings."""
        elements = np.flatnonzero(self.graph.row == ABOVE_FIRST_ROW)
        return elements[np.argsort(self.graph.string[elements])]

    @functools.cached_property
    def modules_by_kind(self) -> tuple[ModulesOfKind, ...]:
        places = np.argsort(self.element_at, axis=None)
        elements = self.element_at.ravel()[places]
        return tuple(
            ModulesOfKind(kind, elements[is_own], places[is_own])
            for index, kind in enumerate(self.kinds)
            if isinstance(kind, Module) and (is_own := self.kind[elements] == index).any()
        )

    @property
    def modules(self) -> list[Module]:
        """One of each kind."""
        return [kind.module for kind in self.modules_by_kind]

    def module_at(self, place: Place) -> Module:
        module = self.kinds[self.kind[self.element_at[place]]]
        assert isinstance(module, Module)
        return module

    def by_place(self, value_of: Callable[[Module], float]) -> Floats:
        """One of the module's own values, such as its photocurrent, at each place."""
        values = [value_of(kind) if isinstance(kind, Module) else 0.0 for kind in self.kinds]
        return np.asarray(np.array(values)[self.kind[self.element_at]])

    def rearranged(self, element_at: Ints) -> "ElectricalLayout":
        """The same circuit, with its modules at other places."""
        return dataclasses.replace(self, element_at=element_at)


@functools.lru_cache(maxsize=16)
def _layout_of(array: Array, module: Module) -> ElectricalLayout:
    rule, diode = WIRING_RULES[array.wiring], array.blocking_diode
    graph = graph_of_strings(
        _ties_as_wired(array, rule.strings),
        has_blocking_diodes=diode is not None,
        is_multi_string=rule.is_multi_string,
    )
    return ElectricalLayout(
        graph=graph,
        kinds=(module, diode) if diode else (module,),
        kind=(graph.row == ABOVE_FIRST_ROW).astype(np.int64),
        element_at=array.module_numbers() - 1,
        is_multi_string=rule.is_multi_string,
        string_pattern=rule.strings,
        is_rows_in_series=rule.is_rows_in_series,
    )


def _ties_as_wired(array: Array, pattern: StringPattern) -> Bools:
    count = array.rows * array.columns
    if pattern is StringPattern.ONE_STRING:
        return np.zeros((count - 1, 0), bool)
    if pattern is StringPattern.EACH_MODULE:
        return np.zeros((0, count - 1), bool)
    return array.tie_mask()
