"""The teacher's answers to a worksheet."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pvstudio.language import tr
from pvstudio.model.lessons.question import Question
from pvstudio.model.override_edits import faults_of

from ...look import numbers
from ...look.lesson_words import (
    budget_text,
    goal_text,
    part_title,
    right_answer,
    score_text,
    score_title,
    with_unit,
)
from ...look.words import fault_name
from ...shared.printing.blocks import Block, leading, paragraph, rest_beside, side_by_side
from .parts import lesson_heading, readings_table, step_heading, task_key
from .pictures import ARRAY_PX, array_picture, curves_picture
from .solving import SolvedLesson

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark, WorkedStep

_SIZE = 0.85


def key_title(title: str) -> str:
    return tr("Answer key: {title}").format(title=title)


def answer_key(title: str, lessons: Sequence[SolvedLesson], symbol: str) -> Iterator[list[Block]]:
    """A step at a time."""
    yield paragraph(key_title(title), 1.7, bold=True)
    about = tr(
        "The pictures show the array and its curves after each task. The number on a module is "
        "its light in W/m². An orange frame marks a bypassed module, and hatching marks one "
        "that takes in power. Where a task can be done in several ways, a student’s numbers may "
        "differ from these, and the program marks them by the student’s own array."
    )
    if not any(each.has_painted_light for each in lessons):
        about = tr(
            "The pictures show the scene and its curves after each task. Where a task can be "
            "done in several ways, a student’s numbers may differ from these, and the program "
            "marks them by the student’s own array."
        )
    yield paragraph(about, _SIZE, muted=True)
    for lesson, steps, _ in lessons:
        yield [] if len(lessons) == 1 and lesson.title == title else lesson_heading(lesson.title)
        for index, worked in enumerate(steps):
            yield step_heading(index, len(steps)) + _step(worked, symbol)


def _step(worked: "WorkedStep", symbol: str) -> list[Block]:
    mark, step, model = worked.mark, worked.mark.step, worked.mark.judge.model
    blocks = _part("predict", mark.texts.predict) + _right(step.predict, mark.right_guess)
    blocks += _part(task_key(step), mark.texts.instruction) + _challenge(mark)
    blocks += _hidden_faults(mark) + readings_table(model.readings)
    blocks += _part("ask", mark.texts.ask) + _right(step.ask, mark.right_answer)
    blocks += _part("reflect", mark.texts.reflect) + _part("explain", mark.texts.explain)
    curves = curves_picture(
        worked.before, worked.after, model.readings, symbol, rest_beside(ARRAY_PX)
    )
    # Pictures alone on a page would not say which step they belong to.
    return [*leading(blocks), side_by_side(array_picture(model, worked.after), ARRAY_PX, [curves])]


def _hidden_faults(mark: "StepMark") -> list[Block]:
    """Those of the start, since the picture lacks any that the answer repairs."""
    line = tr("Hidden in row {row}, column {column}: {faults}")
    lines = [
        line.format(row=each.row, column=each.column, faults=" · ".join(map(fault_name, faults)))
        for each in mark.judge.start.scenario.overrides
        if mark.step.hides_faults and (faults := faults_of(each))
    ]
    return paragraph("\n".join(lines), _SIZE, gap_px=1) if lines else []


def _part(key: str, text: str) -> list[Block]:
    line = tr("{part}: {text}", "a part of a step").format(part=part_title(key), text=text)
    return paragraph(line, _SIZE, gap_px=3) if text else []


def _right(question: Question | None, right: float | None) -> list[Block]:
    if question is None or right is None:
        return []
    answer, line = right_answer(question, right), tr("Answer: {answer}")
    tolerance = float(f"{question.tolerance(right):.2g}")
    within = numbers.short(tolerance)
    if tolerance and question.answer_unit == "%":
        line = tr("Answer: {answer}, give or take {tolerance} percentage points")
        within = numbers.fixed(tolerance, 1) if tolerance >= 1 else within
    elif tolerance:
        line = tr("Answer: {answer}, give or take {tolerance}")
        within = with_unit(within, question.answer_unit)
    return paragraph(line.format(answer=answer, tolerance=within), _SIZE, bold=True, gap_px=1)


def _challenge(mark: "StepMark") -> list[Block]:
    if (challenge := mark.step.challenge) is None:
        return []
    line = tr(
        "{score}: the goal is {goal}, with a budget of {budget}. The solver’s best is {best}."
    )
    line = line.format(
        score=score_title(challenge),
        goal=goal_text(challenge, mark.judge.target),
        budget=budget_text(challenge),
        best=score_text(challenge, mark.judge.solvers_best),
    )
    note = tr("The picture shows the solver’s best array. Any way to the goal counts.")
    if challenge.vary:
        note = tr(
            "These numbers and the solver’s array below are only an example. Each student’s array "
            "and goal depend on their name, and the program marks each against their own."
        )
    return paragraph(line, _SIZE, bold=True, gap_px=1) + paragraph(
        note, _SIZE, muted=True, gap_px=1
    )
