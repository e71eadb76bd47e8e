"""The panels and tools that a step can name, and what each of them lets the student change."""

from collections.abc import Iterable
from typing import Literal, get_args

import numpy as np

from .. import edits
from ..cloud import TYPICAL_EDGE
from ..scenario import Scenario
from ..wiring import WIRING_RULES
from .editor_state import EditorState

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
]
TOOLS: tuple[Tool, ...] = get_args(Tool)
ALL_TOOLS = frozenset(TOOLS) - {
    "curves-afterwards",
    "series-parallel",
    "bypass-diodes",
    "repair",
    "hidden-faults",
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
    "load": ("load",),
    "tracker": ("tracker",),
    "cloud": ("cloud",),
}
_DIODE_KEYS = {"bypass_diodes", "bypass_columns", "cell_rows", "cell_columns"}


def aspects_of(tools: Iterable[Tool]) -> frozenset[Aspect]:
    return frozenset(aspect for tool in tools for aspect in _CHANGES.get(tool, ()))


def tool_for(aspect: Aspect) -> Tool:
    return next(tool for tool, changed in _CHANGES.items() if aspect in changed)


def changed_aspects(old: EditorState, new: EditorState) -> list[Aspect]:
    changed = scenario_changes(old.scenario, new.scenario)
    if old.tracker != new.tracker and not new.load:  # A load takes the tracker's place.
        changed.append("tracker")
    if old.load != new.load:
        changed.append("load")
    return changed


def scenario_changes(old: Scenario, new: Scenario) -> list[Aspect]:
    """In the order of ASPECTS. What follows from a change of size is part of that change."""
    changed: list[Aspect] = []
    if old.array.shape != new.array.shape:
        changed, old = ["size"], edits.resized(old, *new.array.shape)
    before, after = _described(old), _described(new)
    return changed + [aspect for aspect in before if before[aspect] != after[aspect]]


def _described(scenario: Scenario) -> dict[Aspect, object]:
    array, module, rule = scenario.array, scenario.module, WIRING_RULES[scenario.array.wiring]
    return {
        "module": module.model_dump(exclude=_DIODE_KEYS),
        "diodes": (module.model_dump(include=_DIODE_KEYS), array.blocking_diode),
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
        "cloud": (scenario.cloud or TYPICAL_EDGE, array.tilt_deg, array.string_gap_m),
    }
