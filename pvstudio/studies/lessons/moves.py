"""What one unit of a challenge's budget can do to an array."""

import functools
import itertools
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model import edits
from ...model.base import Floats, Ints, Place
from ...model.cell_shadows import shade_at, with_shades
from ...model.electrical_layout import ElectricalLayout
from ...model.inverter import INVERTER_KINDS
from ...model.inverter_sizing import usual_inverter
from ...model.lessons.challenge import Challenge
from ...model.override_edits import repaired
from ...model.scenario import Scenario

_LIGHTS_W_M2 = (0.0, 200.0, 400.0, 600.0, 800.0, 1000.0)  # Those of the window's chips.
_MOST_SPLITS = 1_000  # Of the strings among an inverter's inputs.


class Move(NamedTuple):
    outcome: Hashable  # The same for moves that make the same circuit.
    make: Callable[[], Scenario]  # Slow beside finding the outcome, so it is put off.


def moves_from(scenario: Scenario, challenge: Challenge) -> Iterator[Move]:
    if challenge.spend == "modules":
        return _sizes(scenario, challenge.budget)
    if challenge.spend == "trackers":
        return _inverters(scenario, challenge.budget)
    kinds = {
        "ties": _ties,
        "swaps": _swaps,
        "lights": _lights,
        "cells": _cells,
        "repairs": _repairs,
    }
    return kinds[challenge.spend](scenario)


def _sizes(scenario: Scenario, most: int) -> Iterator[Move]:
    for rows in range(1, most + 1):
        for columns in range(1, most // rows + 1):
            yield _move((rows, columns), edits.resized, scenario, rows, columns)


def _inverters(scenario: Scenario, most: int) -> Iterator[Move]:
    """Each kind, and each way to share the strings among a string inverter's inputs."""
    own, strings = scenario.inverter, scenario.array.columns
    usual = [usual_inverter(kind, scenario) for kind in INVERTER_KINDS]
    for inverter in usual + ([own] if own else []):
        choices = [inverter]
        if inverter.kind == "string" and scenario.array.wiring == "sp":
            cuts = itertools.chain.from_iterable(
                itertools.combinations(range(1, strings), count) for count in range(most)
            )
            choices = [
                inverter.replace(inputs=np.diff([0, *each, strings]) if each else None)
                for each in itertools.islice(cuts, _MOST_SPLITS)
            ]
        for each in choices:
            yield Move(each, functools.partial(scenario.replace, inverter=each))


def _repairs(scenario: Scenario) -> Iterator[Move]:
    faulty = frozenset(each.place for each in scenario.overrides if each.has_fault)
    for place in sorted(faulty):
        where = np.zeros(scenario.array.shape, bool)
        where[place] = True
        yield _move(faulty - {place}, repaired, scenario, where)


def _ties(scenario: Scenario) -> Iterator[Move]:
    mask = scenario.array.tie_mask()
    for tie in np.ndindex(mask.shape):
        changed = mask.copy()
        changed[tie] = not mask[tie]
        yield _move(changed.tobytes(), edits.with_tie, scenario, tie, not mask[tie])


def _swaps(scenario: Scenario) -> Iterator[Move]:
    circuit, numbers = _Circuits(scenario), scenario.array.module_numbers()
    for first, second in itertools.combinations(np.ndindex(numbers.shape), 2):
        if circuit.kinds[first] != circuit.kinds[second]:
            changed = numbers.copy()
            changed[first], changed[second] = numbers[second], numbers[first]
            yield _move(circuit.of(circuit.kinds, changed), edits.with_placement, scenario, changed)


def _lights(scenario: Scenario) -> Iterator[Move]:
    circuit, light = _Circuits(scenario), scenario.irradiance_grid()
    numbers, is_empty = scenario.array.module_numbers(), scenario.absent_mask()
    for place, level in itertools.product(np.ndindex(light.shape), _LIGHTS_W_M2):
        if light[place] != level and not is_empty[place]:
            changed = light.copy()
            changed[place] = level
            outcome = circuit.of(changed + 1j * circuit.kinds.imag, numbers)
            yield _move(outcome, edits.with_map, scenario, changed)


def _cells(scenario: Scenario) -> Iterator[Move]:
    """A clear cell is made black, and a covered one clear."""
    layout, is_empty = ElectricalLayout.of(scenario), scenario.absent_mask()
    shades = {
        place: shade_at(scenario, place)
        for place in _places(scenario.array.shape)
        if layout.module_at(place).has_whole_grid and not is_empty[place]
    }

    def outcome(place: Place, shade: Floats) -> bytes:
        """In painted light, the order of the cells down a column changes nothing."""
        if scenario.site:
            return shade.tobytes()
        halves = 2 if layout.module_at(place).half_cut else 1
        return b"".join(np.sort(half, axis=0).tobytes() for half in np.array_split(shade, halves))

    outcomes = {place: outcome(place, shade) for place, shade in shades.items() if shade.any()}
    for place, shade in shades.items():
        for cell in np.ndindex(shade.shape):
            changed = shade.copy()
            changed[cell] = float(not shade[cell])
            whole = frozenset((outcomes | {place: outcome(place, changed)}).items())
            yield _move(whole, with_shades, scenario, {place: changed})


class _Circuits:
    """Tells arrays apart only where the order of their modules matters."""

    def __init__(self, scenario: Scenario) -> None:
        self._layout = ElectricalLayout.of(scenario)
        # Light is the real part, and all else that a place has the imaginary one.
        others = np.unique(scenario.temperature_grid(), return_inverse=True)[1]
        others = others.reshape(scenario.array.shape)
        for index, each in enumerate(scenario.cell_shade, 1):
            others[each.row - 1, each.column - 1] = -index
        differing: dict[Hashable, int] = {}
        others *= len(scenario.overrides) + 1
        for entry in scenario.overrides:
            key = entry.module, entry.state, entry.failed_diodes, entry.resistance_ohm
            others[entry.place] += differing.setdefault(key, len(differing) + 1)
        if scenario.site:  # Each place has its own light.
            others = np.arange(others.size).reshape(others.shape)
        self.kinds = scenario.irradiance_grid() + 1j * others
        self._has_cloud = scenario.cloud is not None  # Under it, every place differs.
        self._has_units = scenario.inverter is not None and scenario.inverter.has_units
        inputs = scenario.inverter.inputs if scenario.inverter else None
        self._strings_differ = max(inputs or [1]) > 1 or np.ptp(self._layout.cable_ohm) > 0

    def of(self, kinds: NDArray[np.complexfloating], numbers: Ints) -> bytes:
        layout, ties = self._layout, self._layout.graph.ties
        if self._has_cloud:
            return kinds.tobytes() + numbers.tobytes()
        lines = kinds.ravel()[np.argsort(numbers, axis=None)].reshape(layout.strings, layout.rows)
        if ties.any() and not self._has_units:
            if not ties.all() or len(layout.leads):
                return lines.tobytes()
            lines = lines.T
        each_sorted = [line.tobytes() for line in np.sort(lines, axis=1)]
        return b"".join(each_sorted if self._strings_differ else sorted(each_sorted))


def _places(shape: tuple[int, int]) -> Iterator[Place]:
    return itertools.product(range(shape[0]), range(shape[1]))


def _move(outcome: Hashable, edit: Callable[..., Scenario], *arguments: object) -> Move:
    return Move(outcome, lambda: edit(*arguments))
