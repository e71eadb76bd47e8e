"""All that the printed pages need from the solver. This runs on a worker."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError, SolveError
from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import PLACEHOLDER, unit_of
from pvstudio.model.lessons.work import Work
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.built_in_texts import worded_lesson
from ...state.still_scene import SunPosition, prepared_sun

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark, Texts, WorkedStep
    from pvstudio.studies.lessons.quantities import Memory

Report = Callable[[int, int], None]
BLANK = "_" * 10


class SolvedLesson(NamedTuple):
    lesson: Lesson
    steps: "list[WorkedStep]"
    open_texts: "list[Texts]"  # For each step, with blanks for what the student is to find.

    @property
    def has_painted_light(self) -> bool:
        return any(each.after.scenario.site is None for each in self.steps)


class MarkedStep(NamedTuple):
    mark: "StepMark"
    texts: "Texts"
    final: Snapshot | None  # Only of a finished step, since its figures may be the answers.
    sun: SunPosition | None  # Over the array as it was left.


class MarkedLesson(NamedTuple):
    lesson: Lesson
    steps: list[MarkedStep]


def solve_lessons(lessons: Sequence[Lesson], cancel: Cancel, report: Report) -> list[SolvedLesson]:
    # Imported here, so that the window does not wait for numba.
    from pvstudio.api.lessons import lesson_memory
    from pvstudio.studies.lessons.marks import worked_steps

    memory, solved = lesson_memory(cancel), []
    for index, lesson in enumerate(map(worded_lesson, lessons)):
        report(index, len(lessons))
        with _naming(lesson):
            steps = worked_steps(lesson, memory, numbers.in_a_sentence)
            texts = [_open_texts(each.mark, memory, is_for_all=True) for each in steps]
        solved.append(SolvedLesson(lesson, steps, texts))
    return solved


def mark_work(work: Work, cancel: Cancel, report: Report) -> list[MarkedLesson]:
    from pvstudio.api.lessons import lesson_memory
    from pvstudio.studies.lessons.marks import mark_lesson

    memory, marked = lesson_memory(cancel), []
    for index, each in enumerate(work.lessons):
        report(index, len(work.lessons))
        lesson = worded_lesson(each.lesson)
        worded = each.model_copy(update={"lesson": lesson})
        with _naming(lesson):
            marks = mark_lesson(worded, work.student, memory, numbers.in_a_sentence)
            marked.append(MarkedLesson(lesson, [_marked(mark, memory) for mark in marks]))
    return marked


def _marked(mark: "StepMark", memory: "Memory") -> MarkedStep:
    state = mark.work.last_state
    sun = prepared_sun(state.scenario) if state else None
    if not mark.is_finished:
        return MarkedStep(mark, _open_texts(mark, memory, is_for_all=False), None, sun)
    final = None
    if state:
        with contextlib.suppress(InputError, SolveError):  # It is then drawn without figures.
            final = memory.of(state).picture()
    return MarkedStep(mark, mark.texts, final, sun)


def _open_texts(mark: "StepMark", memory: "Memory", *, is_for_all: bool) -> "Texts":
    """Only the numbers of the start are filled in, and only if they are the reader's own."""
    step, start = mark.step, mark.judge.change_to(mark.judge.start, memory)
    varies = is_for_all and step.challenge and step.challenge.vary

    def shown(name: str) -> str:
        if name.startswith("before.") and not varies:
            return numbers.in_a_sentence(start[name], unit_of(name))
        return f"{BLANK}\u00a0{unit_of(name)}".strip()

    def opened(text: str) -> str:
        return PLACEHOLDER.sub(lambda match: shown(match[1]), text)

    return mark.texts._replace(
        predict=opened(step.predict.question if step.predict else ""),
        instruction=opened(step.task.instruction if step.task else ""),
        ask=opened(step.ask.question if step.ask else ""),
        reflect=opened(step.reflect),
        explain="",
    )


@contextlib.contextmanager
def _naming(lesson: Lesson) -> Iterator[None]:
    try:
        yield
    except (InputError, SolveError) as error:
        message = tr("In the lesson “{title}”: {cause}")
        raise InputError(message.format(title=lesson.title, cause=error)) from error
