"""The state of the editor that a lesson looks at."""

from dataclasses import dataclass

from .lesson import Lesson
from .scenario import Scenario
from .tracker import Tracker


@dataclass(frozen=True)
class EditorState:
    scenario: Scenario
    tracker: Tracker | None = None
    has_played: bool = False  # Whether the cloud has got at least halfway.
    population: int | None = None  # How many synthetic edges were last sent over this array.


def step_states(lesson: Lesson) -> list[tuple[EditorState, EditorState]]:
    """For each step, its start and its model answer. A tracker stays on until a new scenario."""
    pairs, tracker = [], None
    for step, (start, end) in zip(lesson.steps, lesson.scenarios(), strict=True):
        answer, before = step.task.answer, EditorState(start, None if step.scenario else tracker)
        tracker = Tracker(kind=answer.tracker) if answer.tracker else before.tracker
        pairs.append((before, EditorState(end, tracker, answer.play, answer.population)))
    return pairs
