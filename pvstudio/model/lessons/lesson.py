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
from .editor_state import EditorState
from .quantities import BEFORE, PLACEHOLDER, OptionalText, Text, require_known, require_placeholders
from .question import Prediction, Question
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
            return with_side_effects([SPENT_ON[self.challenge.spend]])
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
            changed = [] if step.tools is None else changed_aspects(start, end)
            if lacking := [each for each in changed if each not in step.free_aspects]:
                message = tr('the task’s answer needs the tool "{tool}"')
                raise invalid(message.format(tool=tool_for(lacking[0])), "steps", index, "tools")
        return self


def unvaried_states(steps: tuple[Step, ...]) -> Iterator[tuple[EditorState, EditorState]]:
    """A tracker or load stays on until a step brings its own scenario."""
    if steps[0].scenario is None:
        raise invalid(tr('the first step needs a "scenario"'), "steps", 0)
    state, first = EditorState(scenario=steps[0].scenario), steps[0].scenario
    for index, step in enumerate(steps):
        if step.scenario:
            state, first = EditorState(scenario=step.scenario), step.scenario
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
