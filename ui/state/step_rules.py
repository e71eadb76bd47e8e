"""What the student sees and may change in each phase of a step."""

from typing import Literal

from pvstudio.language import tr
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.inverters import inverter_objection
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.lessons.tools import Tool, scenario_changes
from pvstudio.model.lessons.words import keeps_aspect
from pvstudio.model.scenario import Scenario
from pvstudio.studies.snapshot import Snapshot

from .pins import Backdrop
from .stage import Stage

Phase = Literal["predict", "task", "ask", "reflect", "explain"]

# With these the student can still look at an array that must not change.
_HARMLESS: frozenset[Tool] = frozenset({"cloud", "compare", "studies", "scene", "year"})


def backdrop_for(state: EditorState, before: Snapshot, reach: Snapshot) -> Backdrop | None:
    """A string's curve would dwarf those of single modules, so the two never share the axes."""
    inverter = None if state.load else state.scenario.inverter
    if before.has_units != bool(inverter and inverter.has_units):
        return None
    return Backdrop(before, reach if reach.has_units == before.has_units else before)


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
        return inverter_objection(scenario, start.scenario, model.scenario) if is_judged else ""

    document.set_guard(objection, is_frozen=is_frozen)
    stage.tools.offer(shown, () if phase == "predict" else usable, is_locked=phase == "predict")
