"""The solver's part of a lesson under way. Each `StepSolver` stays on one worker."""

from typing import TYPE_CHECKING, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.lessons.work import StepWork
from pvstudio.studies.snapshot import Snapshot

from ..look import numbers

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark
    from pvstudio.studies.lessons.quantities import Memory


class SolvedStep(NamedTuple):
    mark: "StepMark"
    before: Snapshot
    after: Snapshot  # Of the model answer; in a challenge, of the start.


class StepSolver:
    def __init__(self) -> None:
        self._memory: Memory | None = None

    def solve(
        self, step: Step, states: tuple[EditorState, EditorState], work: StepWork, cancel: Cancel
    ) -> SolvedStep:
        # Imported here, so that the window does not wait for numba.
        from pvstudio.api.lessons import lesson_memory
        from pvstudio.studies.lessons.marks import judge_of, mark_step
        from pvstudio.studies.snapshot_solver import SnapshotSolver

        self._memory = memory = self._memory or lesson_memory()
        memory.cancel = cancel
        mark = mark_step(judge_of(step, states, memory), work, memory, numbers.in_a_sentence)
        before, after = memory.kept(
            states,
            lambda: [SnapshotSolver().solve(each.scenario, cancel=cancel) for each in states],
        )
        return SolvedStep(mark, before, after)


def solve_years(step: Step, states: tuple[EditorState, EditorState], cancel: Cancel) -> None:
    """For any worker. The years are kept for all, so the step then begins without a wait."""
    StepSolver().solve(step, states, StepWork(), cancel)
