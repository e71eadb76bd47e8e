"""The changes that an editor makes to single places: kinds of module, empty places and faults."""

from collections.abc import Callable, Mapping
from typing import Literal, get_args

import numpy as np

from ..errors import InputError
from ..language import tr
from .base import Bools, Floats, Place
from .cell_shadows import with_shades
from .module import Module
from .override import DiodeState, Override
from .scenario import Scenario

Fault = Literal["open-diode", "shorted-diode", "connector", "unplugged"]
FAULTS: tuple[Fault, ...] = get_args(Fault)
USUAL_CONNECTOR_OHM = 4.0

_DIODE_FAULTS: dict[Fault, DiodeState] = {"open-diode": "open", "shorted-diode": "short"}


def faults_of(override: Override) -> list[Fault]:
    found = {
        "open-diode": "open" in override.failed_diodes,
        "shorted-diode": "short" in override.failed_diodes,
        "connector": override.resistance_ohm > 0,
        "unplugged": override.state == "open",
    }
    return [fault for fault in FAULTS if found[fault] and override.state != "absent"]


def with_fault(
    scenario: Scenario,
    where: Bools,
    fault: Fault,
    *,
    across: float | None = None,
    resistance_ohm: float = USUAL_CONNECTOR_OHM,
) -> Scenario:
    """Empty places get none. A diode's fault is in the group that lies `across` the module, from
    0 to 1, or else in the first diode that does not have it yet."""

    def harm(old: Override) -> Override:
        module = old.module or scenario.module
        if old.state == "absent":
            return old
        if fault == "connector":
            return old.replace(resistance_ohm=resistance_ohm)
        if fault == "unplugged":
            return old.replace(state="open")
        if not module.bypass_diodes:
            return old
        states, state = list(old.diodes or ["ok"] * module.bypass_diodes), _DIODE_FAULTS[fault]
        if across is None:
            index = min(range(len(states)), key=lambda n: (states[n] == state, states[n] != "ok"))
        else:
            borders = np.cumsum(module.group_columns)[:-1] / module.cell_grid[1]
            index = int(np.searchsorted(borders, across, "right"))
        states[index] = state
        return old.replace(diodes=states)

    return _changed(scenario, where, harm)


def with_failed_diodes(
    scenario: Scenario, states: Mapping[Place, tuple[DiodeState, ...]]
) -> Scenario:
    """Only at the places that are there and have so many diodes."""

    def harm(old: Override) -> Override:
        own = states.get(old.place)
        fits = own and len(own) == (old.module or scenario.module).bypass_diodes
        return old.replace(diodes=own) if fits else old

    where = np.zeros(scenario.array.shape, bool)
    for row, column in states:
        where[row : row + 1, column : column + 1] = True
    return _changed(scenario, where, harm)


def with_empty_places(scenario: Scenario, where: Bools) -> Scenario:
    """A place remembers its kind of module, for when that is put back."""
    if (where | scenario.absent_mask()).all():
        raise InputError(tr("The array needs at least one module."))
    return _changed(scenario, where, lambda old: _sound(old).replace(state="absent"))


def repaired(scenario: Scenario, where: Bools) -> Scenario:
    """These places get a module that is in order, even if they were empty."""
    return _changed(scenario, where, _sound)


def without_faults(scenario: Scenario) -> Scenario:
    """Empty places stay empty."""
    if not any(each.has_fault for each in scenario.overrides):
        return scenario
    overrides = [_sound(each) if each.has_fault else each for each in scenario.overrides]
    return scenario.model_copy(update={"overrides": tuple(_tidied(overrides))})


def with_module(scenario: Scenario, module: Module, where: Bools | None = None) -> Scenario:
    """At these places, or everywhere. Chosen places that were empty get one too."""
    if where is None or where.all():
        changed = with_each_kind(scenario, lambda _: module)
        return changed if where is None else _changed(changed, changed.absent_mask(), _sound)

    def fit(old: Override) -> Override:
        state = None if old.state == "absent" else old.state
        return _with_kind(old, module, scenario.module).replace(state=state)

    return _reshaded(scenario, _changed(scenario.replace(cell_shade=()), where, fit))


def with_each_kind(scenario: Scenario, change: Callable[[Module], Module]) -> Scenario:
    """Every kind of module is changed, the scenario's own among them."""
    kinds = {each: change(each) for each in scenario.kinds_of_module()}
    usual = kinds[scenario.module]
    overrides = [
        _with_kind(each, kinds[each.module or scenario.module], usual)
        for each in scenario.overrides
    ]
    changed = scenario.replace(module=usual, overrides=_tidied(overrides), cell_shade=())
    return _reshaded(scenario, changed)


def _with_kind(old: Override, module: Module, usual: Module) -> Override:
    """Failed diodes stay if the new module has as many."""
    diodes = old.diodes if len(old.diodes or ()) == module.bypass_diodes else None
    return old.replace(module=None if module == usual else module, diodes=diodes)


def _reshaded(old: Scenario, new: Scenario) -> Scenario:
    """Shade on the old cells falls on the nearest new ones."""
    kept, moved = [], dict[Place, Floats]()
    for entry in old.cell_shade:
        place, shade = (entry.row - 1, entry.column - 1), np.array(entry.shade)
        if not (module := new.module_at(place)).has_whole_grid:
            continue
        if module.cell_grid == shade.shape:
            kept.append(entry)
            continue
        rows, columns = (
            (2 * np.arange(count) + 1) * before // (2 * count)
            for before, count in zip(shade.shape, module.cell_grid, strict=True)
        )
        moved[place] = shade[np.ix_(rows, columns)]
    new = new.replace(cell_shade=kept)
    return with_shades(new, moved) if moved else new


def _sound(old: Override) -> Override:
    return Override(row=old.row, column=old.column, module=old.module)


def _changed(scenario: Scenario, where: Bools, change: Callable[[Override], Override]) -> Scenario:
    overrides = {each.place: each for each in scenario.overrides}
    for row, column in np.argwhere(where).tolist():
        old = overrides.get((row, column)) or Override(row=row + 1, column=column + 1)
        overrides[row, column] = change(old)
    return scenario.replace(overrides=_tidied(list(overrides.values())))


def _tidied(overrides: list[Override]) -> list[Override]:
    """In order, and without those that change nothing."""
    needed = [each for each in overrides if each.module or each.state or each.has_fault]
    return sorted(needed, key=lambda each: each.place)
