"""What the student sees and may change in each phase of a step."""

from typing import Literal

from pvstudio.language import tr
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.inverters import has_fair_inverter
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.lessons.tools import Tool, scenario_changes
from pvstudio.model.lessons.words import keeps_aspect, keeps_inverters_numbers
from pvstudio.model.scenario import Scenario

from .stage import Stage

Phase = Literal["predict", "task", "ask", "reflect", "explain"]

# With these the student can still look at an array that must not change.
_HARMLESS: frozenset[Tool] = frozenset({"cloud", "compare", "studies"})


def apply_rules(
    stage: Stage, step: Step, states: tuple[EditorState, EditorState], phase: Phase
) -> None:
    shown, (start, model) = step.shown_tools, states
    if phase == "explain":
        shown -= {"hidden-faults"}
    if phase == "explain" and "curves-afterwards" in shown:
        shown |= {"curves"}
    is_frozen = phase == "predict" or (phase == "ask" and step.task is not None)
    usable = shown & _HARMLESS if is_frozen else shown
    document = stage.document

    def objection(scenario: Scenario) -> str:
        if is_frozen and scenario_changes(document.committed, scenario):
            if phase == "predict":
                return tr("Make your guess first.")
            return tr("The question is about this array, so answer it first.")
        changed = scenario_changes(start.scenario, scenario)
        if fixed := [each for each in changed if each not in step.free_aspects]:
            return keeps_aspect(fixed[0])
        is_judged = (
            step.task and phase == "task" and scenario.inverter != document.committed.inverter
        )
        if is_judged and not has_fair_inverter(scenario, start.scenario, model.scenario):
            return keeps_inverters_numbers()
        return ""

    document.set_guard(objection, is_frozen=is_frozen)
    stage.tools.offer(shown, () if phase == "predict" else usable, is_locked=phase == "predict")
