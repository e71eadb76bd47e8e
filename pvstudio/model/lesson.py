"""A lesson: steps of predict, try and explain. It is data, and nothing in it is ever run."""

import itertools
import math
import re
from collections.abc import Iterator
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, StrictBool, StrictInt, field_validator, model_validator

from ..errors import InputError
from ..language import tr, tr_plural
from . import edits
from .array import Position
from .base import Floats, Number, Value, WholeNumber, invalid
from .cell_shadows import with_shades
from .cloud import Cloud
from .limits import (
    MAX_IRRADIANCE_W_M2,
    MAX_LESSON_ENTRIES,
    MAX_LESSON_SHADED_CELLS,
    MAX_TEMPERATURE_C,
    MIN_TEMPERATURE_C,
)
from .module import SILICON_DIODE
from .scenario import Scenario
from .tracker import TrackerKind
from .wiring import Wiring
from .wording import printable, suggestion

# What the solver can say about an editor state, with the unit.
QUANTITIES = {
    **dict.fromkeys(("p_mpp_w", "p_modules_w", "p_unshaded_w", "output_w", "hottest_cell_w"), "W"),
    **dict.fromkeys(("u_mpp_v", "u_oc_v"), "V"),
    **dict.fromkeys(("i_mpp_a", "i_sc_a", "least_current_a", "most_current_a"), "A"),
    **dict.fromkeys(("loss_pct", "mismatch_loss_pct", "tracking_loss_pct", "light_lost_pct"), "%"),
    **dict.fromkeys(("passage_loss_pct", "worst_instant_pct", "population_loss_pct"), "%"),
    **dict.fromkeys(("peaks", "bypassed"), ""),
}
MOMENTS = ("before", "after", "change")
PLACEHOLDER = re.compile(r"\{(\w+\.\w+)\}")
_Text = Annotated[str, Field(min_length=1, max_length=3_000)]


def _require_known(name: str, moments: tuple[str, ...] = MOMENTS) -> str:
    moment, _, quantity = name.partition(".")
    if moment not in moments:
        if moments == MOMENTS:
            message = tr('"{name}" must start with before. or after. or change.')
        else:
            message = tr('"{name}" must start with before.')
        raise invalid(message.format(name=printable(name[:60])))
    if quantity not in QUANTITIES:
        unknown = tr('there is no quantity "{name}".').format(name=printable(quantity[:60]))
        raise invalid(f"{unknown} {suggestion(quantity, QUANTITIES)}")
    return name


def _require_placeholders(text: str, moments: tuple[str, ...]) -> str:
    for name in PLACEHOLDER.findall(text):
        _require_known(name, moments)
    return text


class Choice(Value):
    text: _Text
    below: Number | None = None


class Prediction(Value):
    """The right choice is the first whose `below` the quantity is under, or else the last."""

    question: _Text
    quantity: str
    choices: Annotated[tuple[Choice, ...], Field(min_length=2, max_length=6)]

    _known = field_validator("quantity")(lambda name: _require_known(name))
    _filled = field_validator("question")(lambda text: _require_placeholders(text, ("before",)))

    @model_validator(mode="after")
    def _check_bounds(self) -> Self:
        *bounded, last = self.choices
        bounds = [choice.below for choice in bounded if choice.below is not None]
        rises = all(low < high for low, high in itertools.pairwise(bounds))
        if last.below is not None or len(bounds) < len(bounded) or not rises:
            raise invalid(
                tr('all but the last need a "below", each higher than the one before'), "choices"
            )
        return self

    def right_choice(self, value: float) -> int:
        return next(
            n for n, each in enumerate(self.choices) if each.below is None or value < each.below
        )


class Light(Value):
    w_m2: Annotated[Number, Field(ge=0, le=MAX_IRRADIANCE_W_M2)]
    modules: tuple[tuple[Position, Position], ...] = ()  # None listed means all.


class Cover(Value):
    module: tuple[Position, Position]
    cells: Annotated[tuple[tuple[Position, Position], ...], Field(min_length=1)]
    darkness: Annotated[Number, Field(ge=0, le=1)]


class Action(Value):
    """The model answer to a task: all that it changes."""

    light: Annotated[tuple[Light, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    temperature_c: Annotated[Number, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)] | None = (
        None
    )
    cover: Annotated[tuple[Cover, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    wiring: Literal[Wiring, "magic-square"] | None = None
    bypass_diodes: StrictBool | None = None
    blocking_diodes: StrictBool | None = None
    cloud: Cloud | None = None
    tracker: TrackerKind | None = None
    play: StrictBool = False
    population: Annotated[StrictInt, Field(ge=1, le=5_000), WholeNumber] | None = None

    def applied(self, scenario: Scenario) -> Scenario:
        if self.light:
            scenario = self._lit(scenario)
        if self.cover:
            scenario = self._covered(scenario)
        if self.temperature_c is not None:
            scenario = scenario.replace(temperature_c=self.temperature_c)
        if self.wiring:
            scenario = edits.rewired(scenario, self.wiring)
        if self.bypass_diodes is not None:
            uneven = scenario.module if scenario.module.bypass_columns else None
            scenario = edits.with_bypass_switched(scenario, self.bypass_diodes, uneven)
        if self.blocking_diodes is not None:
            scenario = edits.with_array(
                scenario, blocking_diode=SILICON_DIODE if self.blocking_diodes else None
            )
        return scenario.replace(cloud=self.cloud) if self.cloud else scenario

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
        grid = scenario.module.cell_grid
        old = {(each.row, each.column): each.shade for each in scenario.cell_shade}
        _require_few_shaded_cells(scenario, len(old.keys() | {each.module for each in self.cover}))
        for cover in self.cover:
            place = _module_index(cover.module, scenario.array.shape)
            if place not in shades:
                shades[place] = np.full(grid, old.get(cover.module, 0.0), float)
            for cell in cover.cells:
                shades[place][_cell_index(cell, grid)] = cover.darkness
        return with_shades(scenario, shades)


def _require_few_shaded_cells(scenario: Scenario, modules: int) -> None:
    """Every step checks all shade again, so this bounds the time to read a lesson."""
    if (cells := modules * math.prod(scenario.module.cell_grid)) > MAX_LESSON_SHADED_CELLS:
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


class Goal(Value):
    quantity: str
    at_least: Number | None = None
    at_most: Number | None = None

    _known = field_validator("quantity")(lambda name: _require_known(name))


class Task(Value):
    """Without `goals`, the student's array must come out like that of `answer`."""

    instruction: _Text
    answer: Action
    goals: Annotated[tuple[Goal, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()

    _filled = field_validator("instruction")(lambda text: _require_placeholders(text, ("before",)))


class Step(Value):
    scenario: Scenario | None = None  # Otherwise where the step before ended.
    predict: Prediction
    task: Task
    explain: _Text

    _filled = field_validator("explain")(lambda text: _require_placeholders(text, MOMENTS))

    @field_validator("scenario")
    @classmethod
    def _check_shade(cls, scenario: Scenario | None) -> Scenario | None:
        if scenario:
            _require_few_shaded_cells(scenario, len(scenario.cell_shade))
        return scenario


class Lesson(Value):
    title: Annotated[str, Field(min_length=1, max_length=200)]
    introduction: Annotated[str, Field(max_length=3_000)] = ""
    steps: Annotated[tuple[Step, ...], Field(min_length=1, max_length=50)]

    def scenarios(self) -> Iterator[tuple[Scenario, Scenario]]:
        """For each step, where it starts and where its model answer ends."""
        ended = self.steps[0].scenario
        for index, step in enumerate(self.steps):
            start = step.scenario or ended
            if start is None:
                raise invalid(tr('the first step needs a "scenario"'), "steps", 0)
            try:
                ended = step.task.answer.applied(start)
            except InputError as error:
                raise invalid(str(error), "steps", index, "task", "answer") from error
            yield start, ended

    @model_validator(mode="after")
    def _check_answers(self) -> Self:
        list(self.scenarios())
        return self
