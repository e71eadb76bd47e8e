"""A marked class, and what can be counted from it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ...language import tr

if TYPE_CHECKING:  # The window names these classes before numba has been imported.
    from ...model.lessons.lesson import Lesson, Step
    from .marks import Outcome, StepMark

_RIGHT = ("right", "later")


class Tally(NamedTuple):
    steps_finished: int
    steps: int
    guesses_right: int
    guesses: int
    tasks_done: int  # Without Show me.
    tasks: int
    answers_right: int  # Without Show me.
    answers: int
    attempts: int
    shown: int


@dataclass(frozen=True, eq=False)
class ClassLesson:
    lesson: Lesson
    is_trusted: bool  # Otherwise it is known only from hand-ins, and could have been changed.
    copy_number: int = 1  # Among the lessons with this title.

    def name(self, title: str) -> str:
        """`title` is the lesson's, perhaps translated."""
        if self.copy_number > 1:
            title = tr("{title} ({number})").format(title=title, number=self.copy_number)
        return title if self.is_trusted else tr("{title} (unchecked copy)").format(title=title)


@dataclass(frozen=True, eq=False)
class StudentResult:
    name: str
    file: str
    is_edited: bool
    marks: dict[Lesson, list[StepMark]]  # As far as the student has come in each.
    notes: tuple[str, ...]

    def mark(self, lesson: Lesson, index: int) -> StepMark | None:
        marks = self.marks.get(lesson, [])
        return marks[index] if index < len(marks) else None

    def tally(self, lessons: Iterable[Lesson]) -> Tally:
        """Out of all that these lessons ask, whether the student began them or not.

        Another student's copy of a lesson adds nothing to what is asked of this one.
        """
        copies: dict[str, list[Lesson]] = {}
        for lesson in lessons:
            copies.setdefault(lesson.title, []).append(lesson)
        steps: list[Step] = []
        marks: list[StepMark] = []
        for same in copies.values():
            for lesson in [each for each in same if each in self.marks] or same[:1]:
                steps += lesson.steps
                marks += self.marks.get(lesson, [])
        return Tally(
            steps_finished=sum(mark.is_finished for mark in marks),
            steps=len(steps),
            guesses_right=sum(mark.guess in _RIGHT for mark in marks),
            guesses=sum(step.predict is not None for step in steps),
            tasks_done=sum(mark.task in _RIGHT for mark in marks),
            tasks=sum(step.task is not None for step in steps),
            answers_right=sum(mark.answer in _RIGHT for mark in marks),
            answers=sum(step.ask is not None for step in steps),
            attempts=sum(mark.work.attempts + len(mark.work.answers) for mark in marks),
            shown=sum((mark.task, mark.answer).count("shown") for mark in marks),
        )


@dataclass(frozen=True, eq=False)
class ClassResults:
    students: list[StudentResult]  # By name.
    lessons: list[ClassLesson]  # Those that somebody began, in the order of the course.
    problems: list[str]  # Each names a file that is not among the students, and the cause.


def outcome_words(outcome: Outcome) -> str:
    return {
        "none": "",
        "wrong": tr("not right", "a student’s answer"),
        "right": tr("right", "a student’s answer"),
        "later": tr("right after more tries", "a student’s answer"),
        "shown": tr("used Show me", "a student’s answer"),
    }[outcome]
