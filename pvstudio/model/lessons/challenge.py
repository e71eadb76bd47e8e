"""A challenge: a goal, a budget, and any way there."""

import hashlib
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, StrictInt, field_validator

from ...language import tr
from .. import edits
from ..base import Ints, Number, Value, WholeNumber, invalid
from ..cell_shadows import shade_at
from ..limits import MAX_CHALLENGE_MODULES, REFERENCE_IRRADIANCE_W_M2
from ..scenario import Scenario
from .faults import fault_changes
from .inverters import tracker_count
from .quantities import require_quantity
from .tools import Aspect

Spend = Literal["ties", "swaps", "lights", "cells", "modules", "repairs", "trackers", "places"]
Variation = Literal["mirror", "shuffle"]

SPENT_ON: dict[Spend, Aspect] = {
    "ties": "ties",
    "swaps": "placement",
    "lights": "light",
    "cells": "cells",
    "modules": "size",
    "repairs": "repairs",
    "trackers": "inverter",
    "places": "places",
}
# Few enough that a class is marked quickly, and so many that neighbours seldom share one.
VARIANTS = 48
_LIGHT_SPREAD, _LIGHT_STEP_W_M2 = 0.1, 10


class Challenge(Value):
    """Without a `target`, the goal lies `share_pct` of the way to the solver's best."""

    score: str
    aim: Literal["most", "least"] = "most"
    spend: Spend
    budget: Annotated[StrictInt, Field(ge=1, le=MAX_CHALLENGE_MODULES), WholeNumber]
    target: Annotated[Number, Field(ge=-1e9, le=1e9)] | None = None
    share_pct: Annotated[Number, Field(ge=1, le=100)] = 80.0
    vary: Variation | None = None

    @field_validator("score")
    @classmethod
    def _check_score(cls, name: str) -> str:
        if require_quantity(name) == "population_loss_pct":
            raise invalid(tr("this takes too long to be a score"))
        return name

    def merit(self, score: float) -> float:
        """More is better, whatever the aim."""
        return score if self.aim == "most" else -score

    def spent(self, start: Scenario, now: Scenario) -> int:
        """What is undone is given back. Only a budget of modules lets the size change."""
        if self.spend in ("modules", "places"):
            return int((~now.absent_mask()).sum())
        if self.spend == "trackers":
            return tracker_count(now)
        if self.spend == "repairs":
            return len(fault_changes(start, now)[0])
        if self.spend == "ties":
            return int((start.array.tie_mask() != now.array.tie_mask()).sum())
        if self.spend == "lights":
            return int((start.irradiance_grid() != now.irradiance_grid()).sum())
        if self.spend == "swaps":
            return _least_swaps(start.array.module_numbers(), now.array.module_numbers())
        places = {(each.row - 1, each.column - 1) for each in start.cell_shade + now.cell_shade}
        return sum(int((shade_at(start, at) != shade_at(now, at)).sum()) for at in places)

    def start_for(self, scenario: Scenario, student_key: str) -> Scenario:
        """Stored work relies on this: the same name must give the same shade in every release."""
        if self.vary is None or not student_key:
            return scenario
        variant = _number_from(student_key) % VARIANTS
        rows, columns = (np.arange(size) for size in scenario.array.shape)
        if self.vary == "mirror":
            rows, columns = rows[:: 1 - 2 * (variant % 2)], columns[:: 1 - 2 * (variant // 2 % 2)]
        else:
            rows, columns = _shuffled(rows, f"rows {variant}"), _shuffled(columns, f"{variant}")
        steps = VARIANTS // 4 - 1
        factor = 1 + _LIGHT_SPREAD * (2 * (variant // 4) / steps - 1)
        return _dimmed(_reordered(scenario, rows, columns), factor)


def _least_swaps(old: Ints, new: Ints) -> int:
    """A ring of n modules that took each other's places needs n − 1."""
    goes_to, swaps = dict(zip(old.ravel().tolist(), new.ravel().tolist(), strict=True)), 0
    while goes_to:
        first, number = goes_to.popitem()
        while number != first:
            number, swaps = goes_to.pop(number), swaps + 1
    return swaps


def _number_from(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8], "big")


def _shuffled(lines: Ints, seed: str) -> Ints:
    return np.array(sorted(lines.tolist(), key=lambda line: _number_from(f"{seed} {line}")))


def _reordered(scenario: Scenario, rows: Ints, columns: Ints) -> Scenario:
    new_row, new_column = np.argsort(rows).tolist(), np.argsort(columns).tolist()
    everywhere, order = np.ones(scenario.array.shape, bool), np.ix_(rows, columns)
    moved = {
        key: [
            each.replace(row=new_row[each.row - 1] + 1, column=new_column[each.column - 1] + 1)
            for each in getattr(scenario, key)
        ]
        for key in ("cell_shade", "overrides")
    }
    moved["overrides"].sort(key=lambda each: each.place)  # As an edit leaves them.
    cables = scenario.array.cable_ohm
    if isinstance(cables, tuple) and len(cables) == len(columns):
        scenario = edits.with_array(scenario, cable_ohm=np.array(cables)[columns])
    scenario = edits.with_temperature(scenario, everywhere, scenario.temperature_grid()[order])
    return edits.with_map(scenario.replace(**moved), scenario.irradiance_grid()[order])


def _dimmed(scenario: Scenario, factor: float) -> Scenario:
    """Only the modules that are in shade."""
    light, full = scenario.irradiance_grid(), REFERENCE_IRRADIANCE_W_M2
    changed = np.round(light * factor / _LIGHT_STEP_W_M2) * _LIGHT_STEP_W_M2
    return edits.with_light(scenario, light < full, np.minimum(changed, full))
