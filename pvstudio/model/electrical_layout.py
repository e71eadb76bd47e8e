"""The circuit of an array: its elements, their nodes and the inputs of its trackers.

A wiring's name ends here. The solver, the netlist and the drawing read only the layout.
"""

import dataclasses
import functools
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from .array import Array
from .base import Bools, Floats, Ints, Place
from .circuit_graph import ABOVE_FIRST_ROW, CircuitGraph, graph_of_strings
from .module import Diode, Module
from .override import DiodeState, Override
from .scenario import Scenario
from .wiring import WIRING_RULES, StringPattern

# Less than this counts as none. A module whose diodes are all shorted has this much.
LEAST_OHM = 1e-6


class ModulesOfKind(NamedTuple):
    module: Module
    elements: Ints
    places: Ints  # Of each of those elements, counted row by row.
    failed_diodes: tuple[DiodeState, ...] = ()


@dataclasses.dataclass(frozen=True, eq=False)
class ElectricalLayout:
    """Every place has an element, even an empty one. So has each lead at the top of a string,
    which is a blocking diode, a cable (whose kind is None) or both."""

    graph: CircuitGraph
    kinds: tuple[Module | Diode | None, ...]
    kind: Ints  # For each element, its index in `kinds`.
    element_at: Ints  # For each physical place, the element that stands there.
    is_multi_string: bool = False  # Results are given for each input, even if there is only one.
    string_pattern: StringPattern = StringPattern.EACH_COLUMN
    is_rows_in_series: bool = False
    # These go by element.
    absent: frozenset[int] = frozenset()
    unplugged: frozenset[int] = frozenset()
    failed_diodes: Mapping[int, tuple[DiodeState, ...]] = dataclasses.field(default_factory=dict)
    resistances_ohm: Mapping[int, float] = dataclasses.field(default_factory=dict)

    @staticmethod
    def of(scenario: Scenario) -> "ElectricalLayout":
        inputs = scenario.inverter.inputs if scenario.inverter else None
        return _layout_of(scenario.array, scenario.module, scenario.overrides, inputs)

    @property
    def rows(self) -> int:
        """The number of places in the longest string."""
        return self.graph.rows

    @property
    def strings(self) -> int:
        return self.graph.strings

    @property
    def inputs(self) -> int:
        return len(self.graph.inputs)

    @property
    def is_flawless(self) -> bool:
        """Whether every place has a sound module, and no wire has resistance."""
        return not (self.absent or self.unplugged or self.failed_diodes or self.resistances_ohm)

    @functools.cached_property
    def leads(self) -> Ints:
        """Those elements, in the order of their strings."""
        elements = np.flatnonzero(self.graph.row == ABOVE_FIRST_ROW)
        return elements[np.argsort(self.graph.string[elements])]

    @functools.cached_property
    def blocking_diodes(self) -> Ints:
        is_diode = np.array([isinstance(kind, Diode) for kind in self.kinds])
        return np.asarray(self.leads[is_diode[self.kind[self.leads]]])

    @functools.cached_property
    def is_absent(self) -> Bools:
        """This and the next two have a value for each element."""
        return self._mask(self.absent)

    @functools.cached_property
    def is_out(self) -> Bools:
        """Whether there is no module, or one that is not plugged in."""
        return self._mask(self.absent | self.unplugged)

    @functools.cached_property
    def resistance_ohm(self) -> Floats:
        """Of a module's connector or a lead's cable."""
        values = np.zeros(len(self.kind))
        values[list(self.resistances_ohm)] = list(self.resistances_ohm.values())
        return values

    @functools.cached_property
    def cable_ohm(self) -> Floats:
        """For each string."""
        values = np.zeros(self.strings)
        values[self.graph.string[self.leads]] = self.resistance_ohm[self.leads]
        return values

    @functools.cached_property
    def string_lengths(self) -> Ints:
        """The number of modules in each string."""
        modules = self.element_at[~self.is_absent[self.element_at]]
        return np.bincount(self.graph.string[modules], minlength=self.strings)

    @functools.cached_property
    def is_live(self) -> Bools:
        """For each element, whether no gap cuts it off from the terminals."""
        return self.graph.reached(self.is_out) if self.is_out.any() else ~self.is_out

    @functools.cached_property
    def modules_by_kind(self) -> tuple[ModulesOfKind, ...]:
        """Modules with failed diodes are kinds of their own. Empty places are left out."""
        places = np.argsort(self.element_at, axis=None)
        elements = self.element_at.ravel()[places]
        failures = {(): 0} | dict.fromkeys(self.failed_diodes.values(), 0)
        failures = {each: number for number, each in enumerate(failures)}
        keys = self.kind * len(failures)
        for element, states in self.failed_diodes.items():
            keys[element] += failures[states]
        keys = np.where(self.is_absent, -1, keys)[elements]
        found = []
        for key in np.unique(keys[keys >= 0]).tolist():
            module, own = self.kinds[key // len(failures)], keys == key
            assert isinstance(module, Module)
            states = self.failed_diodes.get(int(elements[own][0]), ())
            found.append(ModulesOfKind(module, elements[own], places[own], states))
        return tuple(found)

    @functools.cached_property
    def modules(self) -> list[Module]:
        """One of each kind."""
        return list(dict.fromkeys(kind.module for kind in self.modules_by_kind))

    def module_at(self, place: Place) -> Module:
        """At an empty place, the one that would stand there."""
        module = self.kinds[self.kind[self.element_at[place]]]
        assert isinstance(module, Module)
        return module

    def failed_diodes_at(self, place: Place) -> tuple[DiodeState, ...]:
        return self.failed_diodes.get(int(self.element_at[place]), ())

    def string_sums(self, values: Floats) -> Floats:
        """For each string, from a value for each place. Empty places count for nothing."""
        there = self.element_at[~self.is_absent[self.element_at]]
        own = values[~self.is_absent[self.element_at]]
        return np.bincount(self.graph.string[there], own, self.strings).astype(float)

    def by_place(self, value_of: Callable[[Module], float]) -> Floats:
        """One of the module's own values, such as its photocurrent, at each place."""
        values = [value_of(kind) if isinstance(kind, Module) else 0.0 for kind in self.kinds]
        return np.asarray(np.array(values)[self.kind[self.element_at]])

    def _mask(self, elements: Iterable[int]) -> Bools:
        mask = np.zeros(len(self.kind), bool)
        mask[list(elements)] = True
        return mask


@functools.lru_cache(maxsize=16)
def _layout_of(
    array: Array, module: Module, overrides: tuple[Override, ...], inputs: tuple[int, ...] | None
) -> ElectricalLayout:
    rule, diode = WIRING_RULES[array.wiring], array.blocking_diode
    ties, element_at = _ties_as_wired(array, rule.strings), array.module_numbers() - 1
    rows, strings = ties.shape[0] + 1, ties.shape[1] + 1
    differing = {int(element_at[each.place]): each for each in overrides}
    absent = frozenset(element for element, each in differing.items() if each.state == "absent")
    present = {element: each for element, each in differing.items() if element not in absent}
    cables_ohm = array.cables_ohm()
    leads = (cables_ohm >= LEAST_OHM) | (diode is not None)
    sizes = (1,) * strings if rule.is_multi_string else inputs or (strings,)
    closed = _closed(absent, rows) if rule.closes_over_empty_places else frozenset()
    graph = graph_of_strings(ties, leads, sizes, closed)

    numbers: dict[Module | Diode | None, int] = {module: 0}
    kind = np.zeros(len(graph.row), np.int64)
    for element, each in differing.items():
        kind[element] = numbers.setdefault(each.module or module, len(numbers))
    if leads.any():
        kind[element_at.size :] = numbers.setdefault(diode, len(numbers))
    resistances_ohm = {element: each.resistance_ohm for element, each in present.items()}
    resistances_ohm |= enumerate(cables_ohm[leads].tolist(), element_at.size)
    return ElectricalLayout(
        graph=graph,
        kinds=tuple(numbers),
        kind=kind,
        element_at=element_at,
        is_multi_string=rule.is_multi_string or len(sizes) > 1,
        string_pattern=rule.strings,
        is_rows_in_series=rule.is_rows_in_series,
        absent=absent,
        unplugged=frozenset(element for element, each in present.items() if each.state),
        failed_diodes={n: each.failed_diodes for n, each in present.items() if each.failed_diodes},
        resistances_ohm={n: ohm for n, ohm in resistances_ohm.items() if ohm >= LEAST_OHM},
    )


def _closed(absent: frozenset[int], rows: int) -> frozenset[int]:
    """A string with no module at all stays open, or it would be a short circuit."""
    counts = np.bincount(np.array(list(absent), np.int64) // rows)
    return frozenset(element for element in absent if counts[element // rows] < rows)


def _ties_as_wired(array: Array, pattern: StringPattern) -> Bools:
    count = array.rows * array.columns
    if pattern is StringPattern.ONE_STRING:
        return np.zeros((count - 1, 0), bool)
    if pattern is StringPattern.EACH_MODULE:
        return np.zeros((0, count - 1), bool)
    return array.tie_mask()
