"""From what a teacher did in the editor to the model answer that does the same."""

import numpy as np

from ...errors import InputError
from ...language import tr
from .. import edits
from ..cell_shadows import shade_at
from ..limits import MAX_LESSON_EDGES
from ..override import Override
from ..scenario import Scenario
from .action import Action, Cover, Light
from .editor_state import EditorState, bare
from .tools import changed_aspects, scenario_changes


def captured_action(start: EditorState, end: EditorState) -> Action:
    """As a list of changes where they can be listed, so that it still fits if the start is
    edited. Otherwise as the whole array."""
    if (start.load and not (end.load or end.tracker)) or (
        start.tracker and not (end.tracker or end.load)
    ):
        raise InputError(tr("A task cannot go back to the inverter with the ideal tracker."))
    changed = changed_aspects(start, end)
    rest = Action(
        tracker=end.tracker.kind if end.tracker and "tracker" in changed else None,
        load=end.load if "load" in changed else None,
        play=end.has_played,
        population=end.population and min(end.population, MAX_LESSON_EDGES),
    )
    old, new = start.scenario, end.scenario
    try:
        listed = rest.replace(**_listed_changes(old, new))
        if not scenario_changes(listed.applied(old, *old.kinds_of_module()), new):
            return listed
    except InputError:
        pass  # Too many to list.
    whole = rest.replace(scenario=bare(new))
    whole.applied(old, old.module)  # Refuses more shade than a lesson may hold.
    return whole


def _listed_changes(old: Scenario, new: Scenario) -> dict[str, object]:
    changed = set(scenario_changes(old, new))
    if changed & {"size", "place"} or ("module" in changed and old.module != new.module):
        return {}
    changes: dict[str, object] = {"light": _lights(old, new), "cover": _covers(old, new)}
    if changed & {"module", "faults", "repairs", "places"}:
        changes["overrides"] = _overrides(old, new)
    if "inverter" in changed and new.inverter:
        changes["inverter"] = new.inverter.kind
    if "temperature" in changed:
        changes["temperature_c"] = float(new.temperature_grid().max())
    if changed & {"wiring", "ties", "placement"}:
        changes["wiring"] = edits.wiring_name(new.array)
    if bool(old.module.bypass_diodes) != bool(new.module.bypass_diodes):
        changes["bypass_diodes"] = bool(new.module.bypass_diodes)
    if old.array.blocking_diode != new.array.blocking_diode:
        changes["blocking_diodes"] = new.array.blocking_diode is not None
    if "cloud" in changed:
        changes["cloud"] = new.cloud
    for key in changed & {"time", "racks", "obstacles"}:
        changes[key] = getattr(new.site, key)
    return changes


def _overrides(old: Scenario, new: Scenario) -> list[Override]:
    before, after = ({each.place: each for each in it.overrides} for it in (old, new))
    return [
        after.get((row, column)) or Override(row=row + 1, column=column + 1)
        for row, column in sorted(before.keys() | after.keys())
        if before.get((row, column)) != after.get((row, column))
    ]


def _lights(old: Scenario, new: Scenario) -> list[Light]:
    light, is_changed = new.irradiance_grid(), old.irradiance_grid() != new.irradiance_grid()
    return [
        Light.model_validate(
            {"w_m2": level, "modules": np.argwhere(is_changed & (light == level)) + 1}
        )
        for level in np.unique(light[is_changed]).tolist()
    ]


def _covers(old: Scenario, new: Scenario) -> list[Cover]:
    covers = []
    for row, column in sorted(
        {(each.row, each.column) for each in old.cell_shade + new.cell_shade}
    ):
        before, after = (shade_at(each, (row - 1, column - 1)) for each in (old, new))
        if before.shape != after.shape:
            return []
        for darkness in np.unique(after[before != after]).tolist():
            cells = np.argwhere((before != after) & (after == darkness)) + 1
            keys = {"module": (row, column), "cells": cells, "darkness": darkness}
            covers.append(Cover.model_validate(keys))
    return covers
