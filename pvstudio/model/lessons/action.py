"""What a model answer does to the array."""

import math
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, StrictBool, StrictInt

from ...errors import InputError
from ...language import tr, tr_plural
from .. import edits
from ..array import Position
from ..base import Floats, Number, Value, WholeNumber
from ..cell_shadows import with_shades
from ..cloud import Cloud
from ..inverter import InverterKind
from ..inverter_sizing import usual_inverter
from ..limits import (
    MAX_IRRADIANCE_W_M2,
    MAX_LESSON_EDGES,
    MAX_LESSON_ENTRIES,
    MAX_LESSON_SHADED_CELLS,
    MAX_OBSTACLES,
    MAX_RACKS,
    MAX_TEMPERATURE_C,
    MIN_TEMPERATURE_C,
)
from ..load import Load
from ..module import SILICON_DIODE, Module
from ..override import Override
from ..scenario import Scenario
from ..sun.obstacles import Obstacle
from ..sun.site import Rack
from ..tracker import TrackerKind
from ..wiring import Wiring


class Light(Value):
    w_m2: Annotated[Number, Field(ge=0, le=MAX_IRRADIANCE_W_M2)]
    modules: tuple[tuple[Position, Position], ...] = ()  # None listed means all.


class Cover(Value):
    module: tuple[Position, Position]
    cells: Annotated[tuple[tuple[Position, Position], ...], Field(min_length=1)]
    darkness: Annotated[Number, Field(ge=0, le=1)]


class Action(Value):
    """The model answer to a task: all that it changes."""

    scenario: Scenario | None = None  # The whole array as it ends, before any other change.
    # Each takes the place of what differed there before, so one with only its place repairs.
    overrides: Annotated[tuple[Override, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    light: Annotated[tuple[Light, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    temperature_c: Annotated[Number, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)] | None = (
        None
    )
    cover: Annotated[tuple[Cover, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    wiring: Literal[Wiring, "magic-square"] | None = None
    bypass_diodes: StrictBool | None = None
    blocking_diodes: StrictBool | None = None
    inverter: InverterKind | None = None  # A usual one, as its button gives.
    cloud: Cloud | None = None
    time: Annotated[str, Field(max_length=40)] | None = None  # Under a clear sky.
    racks: Annotated[tuple[Rack, ...], Field(max_length=MAX_RACKS)] | None = None
    obstacles: Annotated[tuple[Obstacle, ...], Field(max_length=MAX_OBSTACLES)] | None = None
    tracker: TrackerKind | None = None
    load: Load | None = None
    play: StrictBool = False
    population: Annotated[StrictInt, Field(ge=1, le=MAX_LESSON_EDGES), WholeNumber] | None = None

    def applied(self, scenario: Scenario, *first: Module) -> Scenario:
        """Bypass diodes that are switched on again get the groups of the modules `first`."""
        if self.scenario:
            require_few_shaded_cells(self.scenario, len(self.scenario.cell_shade))
            scenario = self.scenario
        scenario = self._under_the_sun(scenario)
        if self.overrides:
            scenario = self._overridden(scenario)
        if self.light:
            scenario = self._lit(scenario)
        if self.cover:
            scenario = self._covered(scenario)
        if self.temperature_c is not None:
            scenario = scenario.replace(temperature_c=self.temperature_c)
        if self.wiring:
            scenario = edits.rewired(scenario, self.wiring)
        if self.bypass_diodes is not None:
            like = [each for each in first if each.bypass_columns or len(first) > 1]
            scenario = edits.with_bypass_switched(scenario, self.bypass_diodes, *like)
        if self.blocking_diodes is not None:
            scenario = edits.with_array(
                scenario, blocking_diode=SILICON_DIODE if self.blocking_diodes else None
            )
        if self.inverter:
            scenario = scenario.replace(inverter=usual_inverter(self.inverter, scenario))
        return scenario.replace(cloud=self.cloud) if self.cloud else scenario

    def _under_the_sun(self, scenario: Scenario) -> Scenario:
        if scenario.site and (self.light or self.temperature_c is not None):
            raise InputError(tr("under the sun, the light and the temperature cannot be set"))
        given = {"time": self.time, "racks": self.racks, "obstacles": self.obstacles}
        changes: dict[str, object] = {key: new for key, new in given.items() if new is not None}
        if not changes:
            return scenario
        if scenario.site is None:
            raise InputError(tr("the time, racks and obstacles need an array under the sun"))
        if "time" in changes:
            changes["weather"] = None
        return scenario.replace(site=scenario.site.replace(**changes))

    def _overridden(self, scenario: Scenario) -> Scenario:
        for each in self.overrides:
            _module_index((each.row, each.column), scenario.array.shape)
        places = {each.place: each for each in (*scenario.overrides, *self.overrides)}
        kept = (each for each in places.values() if each.module or each.state or each.has_fault)
        return scenario.replace(overrides=sorted(kept, key=lambda each: each.place))

    def _lit(self, scenario: Scenario) -> Scenario:
        grid = scenario.irradiance_grid()
        for light in self.light:
            if not light.modules:
                grid.fill(light.w_m2)
            for place in light.modules:
                grid[_module_index(place, scenario.array.shape)] = light.w_m2
        return edits.with_map(scenario, grid)

    def _covered(self, scenario: Scenario) -> Scenario:
        shades: dict[tuple[int, int], Floats] = {}
        old = {(each.row, each.column): each.shade for each in scenario.cell_shade}
        require_few_shaded_cells(scenario, len(old.keys() | {each.module for each in self.cover}))
        for cover in self.cover:
            place = _module_index(cover.module, scenario.array.shape)
            grid = scenario.module_at(place).cell_grid
            if place not in shades:
                shades[place] = np.full(grid, old.get(cover.module, 0.0), float)
            for cell in cover.cells:
                shades[place][_cell_index(cell, grid)] = cover.darkness
        return with_shades(scenario, shades)


def require_few_shaded_cells(scenario: Scenario, modules: int) -> None:
    """Every step checks all shade again, so this bounds the time to read a lesson."""
    most = max(math.prod(each.cell_grid) for each in scenario.kinds_of_module())
    if (cells := modules * most) > MAX_LESSON_SHADED_CELLS:
        message = tr_plural(
            "the modules with shade on their cells have {count:,} cell; "
            "in a lesson the limit is {limit:,}",
            "the modules with shade on their cells have {count:,} cells; "
            "in a lesson the limit is {limit:,}",
            cells,
        )
        raise InputError(message.format(count=cells, limit=MAX_LESSON_SHADED_CELLS))


def _module_index(position: tuple[int, int], shape: tuple[int, int]) -> tuple[int, int]:
    return _index(position, shape, tr("there is no module {position} among {rows} × {columns}"))


def _cell_index(position: tuple[int, int], shape: tuple[int, int]) -> tuple[int, int]:
    return _index(position, shape, tr("there is no cell {position} among {rows} × {columns}"))


def _index(position: tuple[int, int], shape: tuple[int, int], refusal: str) -> tuple[int, int]:
    if position[0] > shape[0] or position[1] > shape[1]:
        raise InputError(refusal.format(position=list(position), rows=shape[0], columns=shape[1]))
    return position[0] - 1, position[1] - 1
