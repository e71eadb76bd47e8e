"""A lesson: steps in which the student guesses, tries, answers and explains."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, field_validator, model_validator

from ...errors import InputError
from ...language import tr
from ..base import Number, Value, WholeNumber, invalid
from ..limits import MAX_CHALLENGE_MODULES, MAX_LESSON_ENTRIES, MAX_LESSON_STEPS
from ..load import Load
from ..scenario import Scenario
from ..tracker import Tracker, TrackerKind
from .action import Action, require_few_shaded_cells
from .challenge import SPENT_ON, Challenge
from .editor_state import EditorState, LessonWeather
from .quantities import (
    BEFORE,
    PLACEHOLDER,
    OptionalText,
    Text,
    is_yearly,
    require_known,
    require_placeholders,
)
from .question import Prediction, Question
from .sun_rules import MAX_YEAR_STEPS, require_solvable
from .tools import (
    ALL_TOOLS,
    TOOLS,
    Aspect,
    Tool,
    aspects_of,
    changed_aspects,
    tool_for,
    with_side_effects,
)

MAX_TITLE, MAX_AIM, MAX_MINUTES = 200, 300, 600
_TOOL_TO_VARY: dict[str, Tool] = {"voltage": "load", "light": "light", "temperature": "temperature"}


class Goal(Value):
    quantity: str
    at_least: Number | None = None
    at_most: Number | None = None

    _known = field_validator("quantity")(lambda name: require_known(name))


class ReadingsGoal(Value):
    """So many different readings: along the curve, or with one load in changing conditions."""

    count: Annotated[StrictInt, Field(ge=3, le=15), WholeNumber]
    across: Literal["voltage", "light", "temperature"] = "voltage"


class Task(Value):
    """Without `goals` or a `challenge`, the student's array must come out like that of `answer`."""

    instruction: Text
    answer: Action = Action()
    goals: Annotated[tuple[Goal, ...], Field(max_length=MAX_LESSON_ENTRIES)] = ()
    readings: ReadingsGoal | None = None
    challenge: Challenge | None = None

    _filled = field_validator("instruction")(lambda text: require_placeholders(text, BEFORE))

    @model_validator(mode="after")
    def _check_challenge(self) -> Self:
        if self.challenge and (self.readings or self.answer != Action()):
            raise invalid(
                tr('it has no "readings", and the solver finds its "answer"'), "challenge"
            )
        return self

    def tools_needed(self) -> set[Tool]:
        """Besides those for the changes that its answer makes."""
        needed: set[Tool] = set()
        if self.readings:
            needed |= {"meters", "readings", _TOOL_TO_VARY[self.readings.across]}
        if self.challenge:
            needed.add(tool_for(SPENT_ON[self.challenge.spend]))
        if self.answer.play:
            needed.add("cloud")
        if self.answer.population:
            needed.add("studies")
        return needed


class Step(Value):
    """Its parts come in the order of its keys, and any of them may be left out."""

    scenario: Scenario | None = None  # Otherwise where the step before ended.
    load: Load | None = None
    tracker: TrackerKind | None = None
    weather: LessonWeather | None = None  # Of a year. Otherwise as in the step before.
    tools: Annotated[tuple[Tool, ...], Field(max_length=len(TOOLS))] | None = None  # None is all.
    predict: Prediction | None = None
    task: Task | None = None
    ask: Question | None = None
    reflect: OptionalText = ""
    explain: OptionalText = ""

    _filled = field_validator("reflect", "explain")(lambda text: require_placeholders(text))

    @field_validator("scenario")
    @classmethod
    def _check_shade(cls, scenario: Scenario | None) -> Scenario | None:
        if scenario:
            require_few_shaded_cells(scenario, len(scenario.cell_shade))
        return scenario

    @model_validator(mode="after")
    def _check_parts(self) -> Self:
        if not (self.predict or self.task or self.ask or self.reflect):
            raise invalid(tr('a step needs "predict", "task", "ask" or "reflect"'))
        if self.load and self.tracker:
            raise invalid(tr("a load takes the place of the tracker, so give only one"), "load")
        return self

    @property
    def challenge(self) -> Challenge | None:
        return self.task.challenge if self.task else None

    def quantity_names(self) -> list[str]:
        """All that its questions, goals and texts use."""
        questions = [each for each in (self.predict, self.ask) if each]
        texts = [self.reflect, self.explain, *(each.question for each in questions)]
        names = [each.quantity for each in questions if each.quantity]
        if self.task:
            texts.append(self.task.instruction)
            names += [goal.quantity for goal in self.task.goals]
        return names + PLACEHOLDER.findall(" ".join(texts))

    def quantities_used(self) -> set[str]:
        """Without their moments, and with a challenge's score."""
        used = {name.partition(".")[2] for name in self.quantity_names()}
        return used | {self.challenge.score} if self.challenge else used

    @property
    def needs_a_year(self) -> bool:
        return any(map(is_yearly, self.quantities_used()))

    @property
    def is_judged_by_a_year(self) -> bool:
        """Whether its goals or its score need one."""
        names = [goal.quantity.partition(".")[2] for goal in self.task.goals] if self.task else []
        return any(map(is_yearly, [*names, self.challenge.score] if self.challenge else names))

    @property
    def shown_tools(self) -> frozenset[Tool]:
        """With any that the task cannot do without."""
        named = ALL_TOOLS if self.tools is None else frozenset(self.tools)
        return named | (self.task.tools_needed() if self.task else set())

    @property
    def hides_faults(self) -> bool:
        """Until its explanation."""
        return "hidden-faults" in self.shown_tools

    @property
    def free_aspects(self) -> frozenset[Aspect]:
        """What the student may change."""
        if self.challenge:
            spent = with_side_effects([SPENT_ON[self.challenge.spend]])
            # The student may watch the shadows move, if that cannot change the score.
            is_timeless = is_yearly(self.challenge.score) and "day" in self.shown_tools
            return spent | {"time"} if is_timeless else spent
        return aspects_of(self.shown_tools)


class Lesson(Value):
    title: Annotated[str, Field(min_length=1, max_length=MAX_TITLE)]
    aim: Annotated[str, Field(max_length=MAX_AIM)] = ""
    minutes: Annotated[StrictInt, Field(ge=1, le=MAX_MINUTES), WholeNumber] | None = None
    introduction: OptionalText = ""
    steps: Annotated[tuple[Step, ...], Field(min_length=1, max_length=MAX_LESSON_STEPS)]

    def states(self, student_key: str = "") -> list[tuple[EditorState, EditorState]]:
        """For each step, where it starts for this student and where its model answer ends.

        A challenge's answer is the solver's to find, so here it ends where it starts.
        """
        pairs = []
        for step, (start, end) in zip(self.steps, unvaried_states(self.steps), strict=True):
            if step.challenge:
                own = start.replace(scenario=step.challenge.start_for(start.scenario, student_key))
                pairs.append((own, own))
            else:
                pairs.append((start, end))
        return pairs

    @model_validator(mode="after")
    def _check_answers(self) -> Self:
        for index, (start, end) in enumerate(unvaried_states(self.steps)):
            step = self.steps[index]
            if step.challenge and math.prod(start.scenario.array.shape) > MAX_CHALLENGE_MODULES:
                message = tr("its array may have at most {limit} modules")
                place = "steps", index, "task", "challenge"
                raise invalid(message.format(limit=MAX_CHALLENGE_MODULES), *place)
            try:
                _check_sun(step, start.scenario, end.scenario)
            except InputError as error:
                raise invalid(str(error), "steps", index) from error
            changed = [] if step.tools is None else changed_aspects(start, end)
            if lacking := [each for each in changed if each not in step.free_aspects]:
                message = tr('the task’s answer needs the tool "{tool}"')
                raise invalid(message.format(tool=tool_for(lacking[0])), "steps", index, "tools")
        if sum(step.needs_a_year for step in self.steps) > MAX_YEAR_STEPS:
            message = tr("at most {limit} of them may ask about a year")
            raise invalid(message.format(limit=MAX_YEAR_STEPS), "steps")
        return self


def _check_sun(step: Step, start: Scenario, end: Scenario) -> None:
    if any(each.site and not each.site.time for each in (start, end)):
        raise InputError(tr('in a lesson, a site needs a "time"'))
    for name in step.quantity_names():
        moment, _, quantity = name.partition(".")
        for scenario in {"before": [start], "change": [start, end]}.get(moment, [end]):
            require_solvable([quantity], scenario)
    readings = step.task.readings if step.task else None
    if end.site and readings and readings.across != "voltage":
        raise InputError(tr("under the sun, readings can only be taken along the curve"))
    if (challenge := step.challenge) is None:
        return
    require_solvable([challenge.score], start)
    if start.site is None and challenge.spend == "places":
        raise InputError(tr("placing modules needs an array under the sun"))
    if start.site and challenge.spend == "lights":
        raise InputError(tr("under the sun, the light and the temperature cannot be set"))
    if start.site and challenge.vary:
        raise InputError(tr("under the sun, a challenge starts the same for every student"))
    if step.is_judged_by_a_year and challenge.spend not in ("places", "trackers"):
        raise InputError(
            tr("a challenge over a year can only be about placing modules or choosing trackers")
        )


def unvaried_states(steps: tuple[Step, ...]) -> Iterator[tuple[EditorState, EditorState]]:
    """A tracker or load stays on until a step brings its own scenario, and the weather until a
    step names another."""
    if steps[0].scenario is None:
        raise invalid(tr('the first step needs a "scenario"'), "steps", 0)
    state, first = EditorState(scenario=steps[0].scenario), steps[0].scenario
    for index, step in enumerate(steps):
        weather = step.weather or state.weather
        if step.scenario:
            state, first = EditorState(scenario=step.scenario), step.scenario
        state = state.model_copy(update={"weather": weather})
        start = _connected(state, step.tracker, step.load)
        answer = step.task.answer if step.task else Action()
        try:
            scenario = answer.applied(start.scenario, *first.kinds_of_module())
        except InputError as error:
            raise invalid(str(error), "steps", index, "task", "answer") from error
        state = _connected(start.replace(scenario=scenario), answer.tracker, answer.load)
        yield start, state.replace(has_played=answer.play, population=answer.population)


def _connected(state: EditorState, tracker: TrackerKind | None, load: Load | None) -> EditorState:
    if load:
        return state.replace(tracker=None, load=load)
    return state.replace(tracker=Tracker(kind=tracker), load=None) if tracker else state
