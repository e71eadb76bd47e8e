"""What a student did in their lessons. It holds no verdict: those are solved from it."""

import unicodedata
from collections.abc import Callable
from typing import Annotated, Self

from pydantic import Field, StrictBool, StrictInt, field_validator, model_validator

from ...language import tr
from ..base import Number, Value, WholeNumber, invalid
from ..limits import MAX_LESSON_STEPS, MAX_LESSONS_IN_WORK
from .editor_state import EditorState
from .lesson import Lesson
from .quantities import OptionalText

MAX_NAME = 60
MAX_ANSWERS = 20
MAX_ATTEMPTS = 9_999
MAX_ANSWER = 1e12
# A number, or the place of a choice from 1.
_Answer = Annotated[Number, Field(ge=-MAX_ANSWER, le=MAX_ANSWER)]
_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling of some scripts.


def tidy_name(typed: str) -> str:
    """On one line, and without characters that cannot be seen."""
    seen = "".join(c for c in " ".join(typed.split()) if c.isprintable() or c in _JOINERS)
    name = " ".join(unicodedata.normalize("NFC", seen).split())[:MAX_NAME].rstrip()
    return name if name.strip(f" {_JOINERS}") else ""


def student_key(name: str) -> str:
    """The same for the same name, however its capitals and accents were typed."""
    return unicodedata.normalize("NFKC", tidy_name(name)).casefold()


class StepWork(Value):
    guess: _Answer | None = None
    attempts: Annotated[StrictInt, Field(ge=0, le=MAX_ATTEMPTS), WholeNumber] = 0
    task_was_shown: StrictBool = False
    checked: EditorState | None = None  # When Check was last pressed.
    best: EditorState | None = None  # The student's own, in a challenge.
    left: EditorState | None = None  # As the student left it, if that is not `checked`.
    answers: Annotated[tuple[_Answer, ...], Field(max_length=MAX_ANSWERS)] = ()
    answer_was_shown: StrictBool = False
    words: OptionalText = ""
    words_were_sent: StrictBool = False
    is_finished: StrictBool = False  # For the student's own progress. Marking does not read it.

    @property
    def last_state(self) -> EditorState | None:
        return self.left or self.checked

    def with_answer(self, answer: float) -> Self:
        """Of very many tries, the first ones and the last are kept."""
        return self.replace(answers=(*self.answers[: MAX_ANSWERS - 1], answer))


class LessonWork(Value):
    """It carries its lesson, so that it opens whole when the lesson has changed or gone."""

    lesson: Lesson
    steps: Annotated[tuple[StepWork, ...], Field(max_length=MAX_LESSON_STEPS)] = ()

    @field_validator("lesson", mode="wrap")
    @classmethod
    def _check_once(cls, lesson: object, check: Callable[[object], Lesson]) -> Lesson:
        """Pydantic would go through all the answers of a finished Lesson again."""
        return lesson if isinstance(lesson, Lesson) else check(lesson)

    @model_validator(mode="after")
    def _check_steps(self) -> Self:
        if len(self.steps) > len(self.lesson.steps):
            raise invalid(tr("there are more than the lesson has"), "steps")
        for index, (work, step) in enumerate(zip(self.steps, self.lesson.steps, strict=False)):
            guesses = () if work.guess is None else (work.guess,)
            for key, given, question in (
                ("guess", guesses, step.predict),
                ("answers", work.answers, step.ask),
            ):
                count = len(question.choices) if question else 0
                if given and (not question or (count and set(given) - set(range(1, count + 1)))):
                    raise invalid(tr("the step has no such choice"), "steps", index, key)
        return self

    @property
    def finished_steps(self) -> int:
        return sum(step.is_finished for step in self.steps)

    def of_step(self, index: int) -> StepWork:
        return self.steps[index] if index < len(self.steps) else StepWork()

    def with_step(self, index: int, work: StepWork) -> Self:
        steps = [self.of_step(each) for each in range(max(len(self.steps), index + 1))]
        steps[index] = work
        return self.model_copy(update={"steps": tuple(steps)})


class Work(Value):
    student: Annotated[str, Field(min_length=1, max_length=MAX_NAME)]
    lessons: Annotated[tuple[LessonWork, ...], Field(max_length=MAX_LESSONS_IN_WORK)] = ()

    @field_validator("student")
    @classmethod
    def _check_name(cls, name: str) -> str:
        if not tidy_name(name):
            raise invalid(tr("this must be a name"))
        return tidy_name(name)

    @model_validator(mode="after")
    def _check_lessons_differ(self) -> Self:
        if len({each.lesson for each in self.lessons}) < len(self.lessons):
            raise invalid(tr("a lesson is listed twice"), "lessons")
        return self
