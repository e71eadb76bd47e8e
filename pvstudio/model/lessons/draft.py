"""A lesson while it is being written. It has a lesson's shape, but nothing in it is checked."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...language import tr
from ..array import Array
from ..limits import MAX_LESSON_TEXT
from ..scenario import Scenario
from .action import Action
from .editor_state import EditorState
from .lesson import Lesson, Step, Task, unvaried_states
from .quantities import is_yearly
from .question import Choice, Prediction, Question
from .tools import Tool, changed_aspects, tool_for

_GAP = "…"  # Stands for a missing text, so that an unfinished lesson can be stored as a lesson.
_REQUIRED_TEXTS = ("title", "question", "text", "instruction")


class Gap(NamedTuple):
    step: int | None  # From 0.
    text: str


def new_draft() -> Lesson:
    step = new_step().model_copy(update={"scenario": Scenario(array=Array(rows=3, columns=1))})
    return Lesson.model_construct(title="", minutes=15, steps=(step,))


def new_step() -> Step:
    predict = Prediction.model_construct(**dict(new_question()))
    return Step.model_construct(tools=("curves", "power"), predict=predict, task=new_task())


def new_question() -> Question:
    return Question.model_construct(
        question="", choices=(Choice.model_construct(text=""),) * 2, right=1
    )


def new_task() -> Task:
    return Task.model_construct(instruction="")


def with_steps(draft: Lesson, steps: list[Step]) -> Lesson:
    """An answer that no longer fits its step's array is dropped, and so shows as a gap."""
    for index, step in enumerate(steps):
        try:
            list(unvaried_states(tuple(steps[: index + 1])))
        except ValueError:
            assert step.task is not None
            task = step.task.model_copy(update={"answer": Action()})
            steps[index] = step.model_copy(update={"task": task})
    return draft.model_copy(update={"steps": tuple(steps)})


def starting_at(step: Step, start: EditorState) -> Step:
    tracker = start.tracker.kind if start.tracker else None
    return step.model_copy(
        update={"scenario": start.scenario, "load": start.load, "tracker": tracker}
    )


def needed_tools(step: Step, start: EditorState, end: EditorState) -> set[Tool]:
    """Those without which the student could not do the task."""
    lacking = [each for each in changed_aspects(start, end) if each not in step.free_aspects]
    needed = (step.task.tools_needed() if step.task else set()) | set(map(tool_for, lacking))
    if start.scenario.site or end.scenario.site:
        needed.add("scene")
    if step.ask and is_yearly((step.ask.quantity or "").partition(".")[2]):
        needed.add("year")
    return needed


def finished(draft: Lesson) -> Lesson:
    """Checked, and with every tool that it needs. Any missing text is filled with a mark."""
    steps = []
    for step, states in zip(draft.steps, unvaried_states(draft.steps), strict=True):
        lacking = sorted(needed_tools(step, *states) - step.shown_tools)
        has_part = step.predict or step.task or step.ask or step.reflect
        update = {
            "tools": None if step.tools is None else (*step.tools, *lacking),
            "reflect": step.reflect if has_part else _GAP,
        }
        steps.append(step.model_copy(update=update))
    return Lesson.model_validate(
        _filled(draft.model_copy(update={"steps": tuple(steps)}).model_dump())
    )


def is_missing(text: str) -> bool:
    return text.strip() in ("", _GAP)


def gaps_in(draft: Lesson) -> Iterator[Gap]:
    """What the teacher still has to do, in the order of the form."""
    if is_missing(draft.title):
        yield Gap(None, tr("Give the lesson a title."))
    for index, step in enumerate(draft.steps):
        yield from (Gap(index, text) for text in _step_gaps(step))


def _step_gaps(step: Step) -> Iterator[str]:
    if not (step.predict or step.task or step.ask) and is_missing(step.reflect):
        yield tr("Give the student something to do.")
    yield from _question_gaps(step.predict)
    if task := step.task:
        if is_missing(task.instruction):
            yield tr("Write what the student is to do.")
        if task.answer == Action() and not (task.challenge or task.readings):
            yield tr("Do the task yourself, and capture it.")
    yield from _question_gaps(step.ask)
    texts = [step.reflect, step.explain, step.task.instruction if step.task else ""]
    texts += [each.question for each in (step.predict, step.ask) if each]
    if max(map(len, texts)) > MAX_LESSON_TEXT:
        yield tr("Shorten the longest text to {limit} letters.").format(limit=MAX_LESSON_TEXT)


def _question_gaps(question: Question | None) -> Iterator[str]:
    if question is None:
        return
    if is_missing(question.question):
        yield tr("Write the question.")
    if any(is_missing(each.text) for each in question.choices):
        yield tr("One of the choices is still empty.")
    bounds = [each.below for each in question.choices if each.below is not None]
    if bounds != sorted(set(bounds)):
        yield tr("Give each choice a higher limit than the one before it.")


def _filled(data: Any) -> Any:
    if isinstance(data, dict):
        return {
            key: _GAP if key in _REQUIRED_TEXTS and is_missing(value) else _filled(value)
            for key, value in data.items()
        }
    return [_filled(each) for each in data] if isinstance(data, tuple) else data
