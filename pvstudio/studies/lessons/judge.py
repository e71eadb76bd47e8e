"""Whether a step's task has been done."""

import math
from typing import NamedTuple

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.lessons.challenge import Challenge
from ...model.lessons.editor_state import EditorState
from ...model.lessons.inverters import inverter_objection
from ...model.lessons.lesson import Goal, Step, Task
from ...model.lessons.quantities import (
    Formatter,
    decimals_for,
    is_yearly,
    plainly,
    title_of,
    unit_of,
)
from ...model.lessons.sun_rules import require_solvable
from ...model.lessons.tools import Aspect, changed_aspects
from ...model.lessons.words import ideal_tracker_chosen, keeps_aspect
from ...model.scenario import Scenario
from .likeness import Likeness
from .other_sites import other_sky
from .placing import promising_placings
from .quantities import Change, Memory
from .readings import model_readings, readings_refusal
from .refusal import Refusal
from .search import best_within_budget

_CLOUD_QUANTITIES = ("passage_loss_pct", "worst_instant_pct", "passage_least_w")


class Score(NamedTuple):
    """Of one array in a challenge."""

    value: float
    spent: int
    objection: str  # If it is over the budget, or misses another of the task's goals.

    @property
    def is_allowed(self) -> bool:
        return not self.objection


class Judge:
    """One step, as it is set for one student. It holds nothing that a solve changes."""

    def __init__(self, step: Step, start: EditorState, model: EditorState, memory: Memory) -> None:
        self.step, self.start, self.model = step, start, model
        self._asked = model.scenario  # By the lesson itself, and not by the search.
        self.target = self.solvers_best = 0.0  # Of a challenge.
        if challenge := step.challenge:
            self.model = self._best_state(challenge, memory)
            self.solvers_best = memory.of(self.model)[challenge.score]
            self.target = self._target(challenge, memory.of(start)[challenge.score])
        elif step.task and step.task.readings:
            self.model = model.replace(readings=model_readings(step.task.readings, model, memory))

    def change_to(self, state: EditorState, memory: Memory) -> Change:
        return Change(memory.of(self.start), memory.of(state), memory.of(self.model))

    def refusal(self, attempt: EditorState, memory: Memory, show: Formatter) -> Refusal | None:
        """None if the task is done; otherwise the first thing that is not as asked."""
        task = self.step.task
        assert task is not None
        refusal = self._broken_rule(attempt, memory, show)
        if task.challenge:
            return refusal or self._short_of_target(task.challenge, attempt, memory, show)
        if not (refusal or task.goals):
            likeness = Likeness(
                attempt,
                self.model,
                memory,
                show,
                hides_faults=self.step.hides_faults,
                over_a_year=self.step.needs_a_year and self.model.scenario.site is not None,
            )
            refusal = likeness.refusal(self._left_open(task))
        if not refusal and task.readings:
            refusal = readings_refusal(task.readings, attempt, self.model, memory)
        # In a lesson of version 1, goals are all that counts.
        if refusal or (task.goals and self.step.tools is None):
            return refusal
        if self.model.tracker and not (attempt.tracker or attempt.load):
            return Refusal("tracker", ideal_tracker_chosen())
        return self._not_run(attempt)

    def score(self, state: EditorState, memory: Memory, show: Formatter = plainly) -> Score | None:
        """None if more was changed than the challenge allows."""
        challenge = self.step.challenge
        assert challenge is not None
        if self._fixed_change(state):
            return None
        spent = challenge.spent(self.start.scenario, state.scenario)
        broken = self._broken_rule(state, memory, show)
        return Score(memory.of(state)[challenge.score], spent, broken.text if broken else "")

    def _fixed_change(self, state: EditorState) -> Aspect | None:
        step, free = self.step, self.step.free_aspects
        # The cloud's tool may be there only for Play. A milder cloud must not meet the goals then.
        if step.tools is not None and step.task and step.task.goals:
            free -= {"cloud"}.difference(changed_aspects(self.start, self.model))
        return next((each for each in changed_aspects(self.start, state) if each not in free), None)

    def _broken_rule(self, state: EditorState, memory: Memory, show: Formatter) -> Refusal | None:
        assert self.step.task is not None
        if aspect := self._fixed_change(state):
            return Refusal(aspect, keeps_aspect(aspect))
        if objection := self._unsolvable(state.scenario):
            return Refusal("sun", objection)
        if objection := self._made_weather(state.scenario):
            return Refusal("sky", objection)
        if objection := inverter_objection(state.scenario, self.start.scenario, self._asked):
            return Refusal("inverter", objection)
        if challenge := self.step.challenge:
            spent = challenge.spent(self.start.scenario, state.scenario)
            if spent > challenge.budget:
                text = tr("You have used {spent}, but your budget is {budget}.")
                return Refusal("budget", text.format(spent=spent, budget=challenge.budget))
        if not self.step.task.goals:
            return None
        change = self.change_to(state, memory)
        missed = (_missed(goal, change[goal.quantity], show) for goal in self.step.task.goals)
        return next(filter(None, missed), None)

    def _made_weather(self, scenario: Scenario) -> str:
        """The day's tool also sets the weather. A brighter sky must not meet the goals."""
        step, start = self.step, self.start.scenario
        if not (step.task and step.task.goals) or step.is_judged_by_a_year:
            return ""
        given = [each.site and each.site.weather for each in (start, self._asked)]
        is_free = step.tools is None or given[0] != given[1]
        return "" if is_free else next(other_sky(scenario, start), "")

    def _unsolvable(self, scenario: Scenario) -> str:
        """The student's tools may reach arrays about which the step's numbers say nothing."""
        names = [name.partition(".") for name in self.step.quantity_names()]
        try:
            require_solvable((n for when, _, n in names if when in ("after", "change")), scenario)
        except InputError as error:
            return tr("This array cannot be checked: {cause}.").format(cause=error)
        return ""

    def _short_of_target(
        self, challenge: Challenge, state: EditorState, memory: Memory, show: Formatter
    ) -> Refusal | None:
        name = f"after.{challenge.score}"
        goal = Goal(quantity=name).replace(
            **{"at_least" if challenge.aim == "most" else "at_most": self.target}
        )
        return _missed(goal, memory.of(state)[challenge.score], show)

    def _left_open(self, task: Task) -> set[Aspect]:
        """What the student may leave as they like, because nothing in the step depends on it."""
        changed = changed_aspects(self.start, self.model)
        used = self.step.quantities_used()
        is_about: dict[Aspect, bool] = {
            "cloud": "cloud" in changed or task.answer.play or bool(used & {*_CLOUD_QUANTITIES}),
            "time": "time" in changed,
            "load": not task.readings
            and ("load" in changed or any(name.startswith(("output", "track")) for name in used)),
        }
        left: set[Aspect] = {aspect for aspect, matters in is_about.items() if not matters}
        if task.readings and task.readings.across != "voltage":
            left.add(task.readings.across)
        return left | {"tracker"} if "load" in left and not self.model.tracker else left

    def _not_run(self, attempt: EditorState) -> Refusal | None:
        if self.model.has_played and not attempt.has_played:
            return Refusal("play", tr("Press Play, and let the cloud get at least halfway."))
        wanted = self.model.population or 0
        if (attempt.population or 0) >= wanted:
            return None
        text = tr_plural(
            "Run the study “Thousands of edges” on this array, with at least {count} edge, "
            "and wait until it has finished.",
            "Run the study “Thousands of edges” on this array, with at least {count} edges, "
            "and wait until it has finished.",
            wanted,
        )
        return Refusal("population", text.format(count=wanted))

    def _best_state(self, challenge: Challenge, memory: Memory) -> EditorState:
        scratch = Memory(memory.cancel, memory.weather)  # The search must not push all else out.

        def merit_of(scenario: Scenario) -> float:
            state = self.start.model_copy(update={"scenario": scenario})
            if self._broken_rule(state, scratch, lambda *_: ""):
                return -math.inf
            return challenge.merit(scratch.of(state)[challenge.score])

        def yields_of(scenario: Scenario) -> Floats:
            solved = scratch.of(self.start.model_copy(update={"scenario": scenario}))
            return solved.module_yields(over_a_year=is_yearly(challenge.score))

        start = self.start.scenario
        if challenge.spend == "places":
            best = max([start, *promising_placings(start, challenge, yields_of)], key=merit_of)
        else:
            is_slow = self.step.is_judged_by_a_year
            best = best_within_budget(start, challenge, merit_of, needs_years=is_slow)
        if merit_of(best) == -math.inf:
            raise InputError(tr("the solver finds no way to meet its goals within the budget"))
        return self.start.replace(scenario=best)

    def _target(self, challenge: Challenge, start: float) -> float:
        """A round number, and never beyond what the solver has reached."""
        best, target = self.solvers_best, challenge.target
        if target is None:
            target = start + challenge.share_pct / 100 * (best - start)
        merit = min(challenge.merit(target), challenge.merit(best))
        if not (unit := unit_of(f"after.{challenge.score}")):
            return challenge.merit(math.ceil(merit - 1e-9))
        scale = 10 ** decimals_for(merit, unit)
        return float(challenge.merit(math.floor(merit * scale + 1e-9) / scale))


def _missed(goal: Goal, found: float, show: Formatter) -> Refusal | None:
    if goal.at_least is not None and found < goal.at_least:
        wanted = goal.at_least
        text = tr("{quantity}: you have {found}, but the task asks for at least {wanted}.")
    elif goal.at_most is not None and found > goal.at_most:
        wanted = goal.at_most
        text = tr("{quantity}: you have {found}, but the task asks for at most {wanted}.")
    else:
        return None
    unit, title = unit_of(goal.quantity), title_of(goal.quantity)
    decimals = decimals_for(wanted, unit)
    # What the student reads as the goal's own number is enough.
    if unit and round(found, decimals) == round(wanted, decimals):
        return None
    if goal.at_least == goal.at_most:
        text = tr("{quantity}: you have {found}, but the task asks for {wanted}.")
    return Refusal(
        "goal", text.format(quantity=title, found=show(found, unit), wanted=show(wanted, unit))
    )
