"""A class as a table for a spreadsheet, with a row for each student."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from ..language import tr
from ..model.lessons.lesson import Lesson, Step
from ..model.lessons.quantities import unit_of
from ..model.lessons.question import Question
from ..studies.lessons.class_results import ClassResults, outcome_words
from .csv_export import Field, Prose

if TYPE_CHECKING:
    from ..studies.lessons.marks import StepMark

_Column = tuple[str, Callable[["StepMark"], Field]]


def class_rows(
    results: ClassResults, worded: Callable[[Lesson], Lesson] = lambda lesson: lesson
) -> list[Sequence[Field]]:
    """`worded` gives a lesson in the reader's language."""
    titles: list[Field] = [
        *(tr("Student"), tr("File", "that was handed in"), tr("Notes", "on a hand-in")),
        *(
            tr("Steps finished"),
            tr("Steps", "in all"),
            tr("Guesses right"),
            tr("Guesses", "in all"),
        ),
        *(tr("Tasks done"), tr("Tasks", "in all"), tr("Answers right"), tr("Answers", "in all")),
        *(tr("Attempts"), tr("Show me", "button")),
    ]
    rows: list[list[Field]] = []
    for student in results.students:
        tally = student.tally(each.lesson for each in results.lessons)
        rows.append(
            [
                *(Prose(student.name), Prose(student.file), Prose(" ".join(student.notes))),
                *tally,
            ]
        )
    for each in results.lessons:
        lesson = worded(each.lesson)
        begun = [student.marks.get(each.lesson, []) for student in results.students]
        for index, step in enumerate(lesson.steps):
            marks = [own[index] if index < len(own) else None for own in begun]
            for part, value_of in _columns(step):
                title = tr("{lesson}, step {number}: {part}")
                name = each.name(lesson.title)
                titles.append(Prose(title.format(lesson=name, number=index + 1, part=part)))
                for row, mark in zip(rows, marks, strict=True):
                    row.append(value_of(mark) if mark else None)
    return [titles, *rows]


def _columns(step: Step) -> Iterator[_Column]:
    if predict := step.predict:
        title = _with_unit(tr("guess", "column of a table"), _unit_of(predict))
        yield title, lambda mark: _given(predict, mark.work.guess)
        yield tr("verdict on the guess"), lambda mark: outcome_words(mark.guess)
    if step.task:
        yield tr("task", "column of a table"), _task_words
        yield tr("attempts", "column of a table"), lambda mark: mark.work.attempts
    if step.task and step.task.readings:
        yield tr("readings", "column of a table"), _readings
    if step.challenge:
        unit = unit_of(f"after.{step.challenge.score}")
        yield _with_unit(tr("best score"), unit), lambda mark: _rounded(mark.best_score)
        yield _with_unit(tr("solver’s best"), unit), lambda mark: _rounded(mark.judge.solvers_best)
    if ask := step.ask:
        yield (
            _with_unit(tr("answer", "column of a table"), _unit_of(ask)),
            lambda mark: _given(ask, mark.work.answers[-1] if mark.work.answers else None),
        )
        yield tr("verdict on the answer"), lambda mark: outcome_words(mark.answer)
        yield tr("attempts at the answer"), lambda mark: len(mark.work.answers)
    if step.reflect:
        yield tr("own words", "column of a table"), lambda mark: Prose(mark.work.words)


def _unit_of(question: Question) -> str:
    return "" if question.choices else question.answer_unit


def _with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


def _rounded(score: float | None) -> Field:
    return None if score is None else float(f"{score:.5g}")


def _task_words(mark: "StepMark") -> Field:
    return tr("not done", "a student’s task") if mark.task == "wrong" else outcome_words(mark.task)


def _given(question: Question, answer: float | None) -> Field:
    if answer is None or not question.choices:
        return answer
    return Prose(question.choices[int(answer) - 1].text)


def _readings(mark: "StepMark") -> Field:
    state = mark.work.last_state
    return " | ".join(f"{r.u_v:.4g} V {r.i_a:.4g} A" for r in state.readings) if state else None
