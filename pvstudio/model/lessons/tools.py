"""The panels and tools that a step can name, and what each of them lets the student change."""

from collections.abc import Callable, Iterable
from typing import Literal, get_args

import numpy as np

from .. import edits
from ..base import Place
from ..cloud import TYPICAL_EDGE
from ..module import Module
from ..scenario import Scenario, inverter_for
from ..wiring import WIRING_RULES
from .editor_state import EditorState
from .faults import fault_changes
from .sites import site_changes

Tool = Literal[
    "light",
    "shadows",
    "cells",
    "temperature",
    "size",
    "series-parallel",
    "wiring",
    "ties",
    "swaps",
    "arrange",
    "diodes",
    "bypass-diodes",
    "module",
    "faults",
    "repair",
    "hidden-faults",
    "inverter",
    "meters",
    "load",
    "readings",
    "tracker",
    "cloud",
    "curves",
    "curves-afterwards",
    "power",
    "figures",
    "compare",
    "studies",
    "scene",
    "day",
    "obstacles",
    "racks",
    "places",
    "place",
    "year",
]
TOOLS: tuple[Tool, ...] = get_args(Tool)
ALL_TOOLS = frozenset(TOOLS) - {
    "curves-afterwards",
    "series-parallel",
    "bypass-diodes",
    "repair",
    "hidden-faults",
    "places",
}

Aspect = Literal[
    "size",
    "module",
    "diodes",
    "wiring",
    "ties",
    "placement",
    "light",
    "temperature",
    "cells",
    "cloud",
    "faults",  # With empty places and cables.
    "repairs",  # Faults that were only taken away.
    "places",  # Under the sun, the empty places are apart from the faults.
    "inverter",
    "inputs",
    "place",  # Where on Earth, with its horizon, and whether the light is the sun's at all.
    "obstacles",
    "racks",
    "time",  # With the weather of that moment.
    "weather",  # Of the year. Only the lesson sets it.
    "tracker",
    "load",
]
ASPECTS: tuple[Aspect, ...] = get_args(Aspect)

# For each aspect, the first tool that changes it is the plainest one.
_CHANGES: dict[Tool, tuple[Aspect, ...]] = {
    "light": ("light",),
    "shadows": ("light",),
    "cells": ("cells",),
    "temperature": ("temperature",),
    "size": ("size",),
    "ties": ("ties",),
    "swaps": ("placement",),
    "arrange": ("placement",),
    "wiring": ("wiring", "ties", "placement"),
    "series-parallel": ("wiring",),
    "diodes": ("diodes",),
    "bypass-diodes": ("diodes",),
    "module": ("module", "diodes", "cells"),
    "repair": ("repairs",),
    "places": ("places",),
    "faults": ("faults", "repairs", "places"),
    "inverter": ("inverter", "inputs"),
    "load": ("load",),
    "tracker": ("tracker",),
    "cloud": ("cloud",),
    "place": ("place",),
    "obstacles": ("obstacles",),
    "racks": ("racks",),
    "day": ("time",),
}
_DIODE_KEYS = {"bypass_diodes", "bypass_columns", "cell_rows", "cell_columns"}


def aspects_of(tools: Iterable[Tool]) -> frozenset[Aspect]:
    return with_side_effects(aspect for tool in tools for aspect in _CHANGES.get(tool, ()))


def with_side_effects(aspects: Iterable[Aspect]) -> frozenset[Aspect]:
    """Another size or wiring may merge inputs, and the way back does not part them again."""
    own = frozenset(aspects)
    return own | {"inputs"} if own & {"size", "wiring", "ties", "inverter"} else own


def tool_for(aspect: Aspect) -> Tool:
    return next(tool for tool, changed in _CHANGES.items() if aspect in changed)


def changed_aspects(old: EditorState, new: EditorState) -> list[Aspect]:
    changed = scenario_changes(old.scenario, new.scenario)
    if old.weather != new.weather:
        changed.append("weather")
    if old.tracker != new.tracker and not new.load:  # A load takes the tracker's place.
        changed.append("tracker")
    if old.load != new.load:
        changed.append("load")
    return changed


def scenario_changes(old: Scenario, new: Scenario) -> list[Aspect]:
    """In the order of ASPECTS. What follows from another size or wiring is part of that change."""
    changed: list[Aspect] = []
    if old.array.shape != new.array.shape:
        changed, old = ["size"], edits.resized(old, *new.array.shape)
    is_sunlit = bool(old.site and new.site)
    before, after = _described(old, is_sunlit), _described(new, is_sunlit)
    changed += [aspect for aspect in before if before[aspect] != after[aspect]]
    repaired, harmed = fault_changes(old, new)
    moved = _emptied_or_filled(old, new) if is_sunlit else set()
    harmed -= moved
    if harmed or _has_other_cables(old, new):
        changed.append("faults")
    elif repaired:
        changed.append("repairs")
    if moved:
        changed.append("places")
    return [*changed, *_inverter_changes(old, new), *site_changes(old, new)]


def _emptied_or_filled(old: Scenario, new: Scenario) -> set[Place]:
    """Only with sound modules: a faulty one must not be mended by taking it away and back."""
    faulty = {each.place for each in old.overrides + new.overrides if each.has_fault}
    changed = np.argwhere(old.absent_mask() != new.absent_mask()).tolist()
    return {(row, column) for row, column in changed} - faulty


def _has_other_cables(old: Scenario, new: Scenario) -> bool:
    if old.array.cable_ohm == new.array.cable_ohm:
        return False
    rewired = old.array.changed(wiring=new.array.wiring, ties=new.array.ties)
    return not np.array_equal(rewired.cables_ohm(), new.array.cables_ohm())


def _inverter_changes(old: Scenario, new: Scenario) -> list[Aspect]:
    was, now = inverter_for(new.array, old.inverter), new.inverter
    if was == now:
        return []
    if not (was and now) or was.replace(inputs=None) != now.replace(inputs=None):
        return ["inverter"]
    one_input = (new.array.columns,)
    return [] if (was.inputs or one_input) == (now.inputs or one_input) else ["inputs"]


def _by_place(scenario: Scenario, described: Callable[[Module], object]) -> object:
    """For the usual module, and for each place where it differs."""
    kinds = {each: described(each) for each in scenario.kinds_of_module()}
    usual = kinds[scenario.module]
    others = {each.place: kinds[each.module] for each in scenario.overrides if each.module}
    return usual, {place: each for place, each in others.items() if each != usual}


def _described(scenario: Scenario, is_sunlit: bool) -> dict[Aspect, object]:
    array, rule = scenario.array, WIRING_RULES[scenario.array.wiring]
    return {
        "module": _by_place(scenario, lambda each: each.model_dump(exclude=_DIODE_KEYS)),
        "diodes": (
            _by_place(scenario, lambda each: each.model_dump(include=_DIODE_KEYS)),
            array.blocking_diode,
        ),
        "wiring": (rule.strings, rule.is_multi_string),
        "ties": array.tie_mask().tolist(),
        "placement": array.module_numbers().tolist(),
        "light": scenario.irradiance_grid().tolist(),
        "temperature": scenario.temperature_grid().tolist(),
        "cells": {
            (each.row, each.column): each.shade
            for each in scenario.cell_shade
            if np.any(each.shade)
        },
        # Play gives the typical edge to an array that has none, which is no change.
        "cloud": (
            scenario.cloud or TYPICAL_EDGE,
            () if is_sunlit else (array.tilt_deg, array.string_gap_m),
        ),
    }
