"""A marked class, laid out so that the window only has to look things up."""

from __future__ import annotations

import collections
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.lessons.work import student_key
from pvstudio.studies.lessons.class_results import ClassResults, StudentResult, Tally
from pvstudio.studies.progress import Progress

from ...look import numbers
from ...look.built_in_texts import worded_lesson

if TYPE_CHECKING:  # It brings numba with it.
    from pvstudio.studies.lessons.marks import StepMark


@dataclass(frozen=True, eq=False)
class Pupil:
    name: str  # With the file's name, if another hand-in has the same.
    result: StudentResult
    flags: tuple[str, ...]  # Its notes, in a word or two.
    tallies: list[Tally]  # Over all lessons, and then for each.


@dataclass(frozen=True, eq=False)
class ClassStep:
    lesson_name: str
    number: int
    step: Step
    marks: dict[Pupil, StepMark]  # Of those who have reached it.

    @property
    def title(self) -> str:
        return tr("{lesson}, step {number}").format(lesson=self.lesson_name, number=self.number)


class Register(NamedTuple):
    folder: Path
    results: ClassResults
    pupils: list[Pupil]
    lesson_names: list[str]
    unchecked: list[str]  # The titles of lessons that are known only from hand-ins.
    steps: list[ClassStep]


def marked_register(folder: Path, progress: Progress, cancel: Cancel) -> Register:
    """For a worker. Even finding a lesson in a dict is slow, since its hash covers all of it."""
    from pvstudio.api.marking import mark_class

    results = mark_class(folder, (), numbers.in_a_sentence, progress, cancel, worded_lesson)
    namesakes = collections.Counter(student_key(each.name) for each in results.students)
    pupils = []
    for student in sorted(results.students, key=lambda each: _in_counting_order(each.name)):
        cancel.check()
        pupils.append(
            _pupil(student, results, has_namesake=namesakes[student_key(student.name)] > 1)
        )
    names, unchecked, steps = [], [], []
    for each in results.lessons:
        cancel.check()
        lesson = worded_lesson(each.lesson)
        names.append(each.name(lesson.title))
        if not each.is_trusted:
            unchecked.append(lesson.title)
        marks = {pupil: pupil.result.marks.get(each.lesson, []) for pupil in pupils}
        for index, step in enumerate(lesson.steps):
            reached = {pupil: own[index] for pupil, own in marks.items() if index < len(own)}
            steps.append(ClassStep(names[-1], index + 1, step, reached))
    return Register(folder, results, pupils, names, unchecked, steps)


def _pupil(student: StudentResult, results: ClassResults, *, has_namesake: bool) -> Pupil:
    lessons = [each.lesson for each in results.lessons]
    copies = sum(not each.is_trusted and each.lesson in student.marks for each in results.lessons)
    has_more = len(student.notes) > student.is_edited + has_namesake + copies
    flags = (
        (student.is_edited, tr("edited", "a note on a hand-in")),
        (has_more, tr("not all marked", "a note on a hand-in")),
        (has_namesake, tr("same name", "a note on a hand-in")),
        (copies, tr("unchecked copy", "a note on a hand-in")),
    )
    return Pupil(
        name=f"{student.name} ({student.file})" if has_namesake else student.name,
        result=student,
        flags=tuple(text for applies, text in flags if applies),
        tallies=[student.tally(lessons), *(student.tally([each]) for each in lessons)],
    )


def _in_counting_order(name: str) -> str:
    """Group 2 comes before Group 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), student_key(name))
