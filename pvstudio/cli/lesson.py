"""`pvstudio lesson`: checks lesson files, and gives their right answers."""

import argparse
from typing import TYPE_CHECKING, Any

from ..errors import InputError, SolveError
from ..files.access import path_in_errors
from ..files.lesson_file import read_lesson
from ..model.lessons.quantities import plainly, unit_of
from .report import Commands, add_command, print_error, show

if TYPE_CHECKING:
    from ..studies.lessons.marks import StepMark


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "lesson", "check lessons, and give their right answers", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="lesson files")


def _run(options: argparse.Namespace) -> int:
    from ..api.lessons import lesson_memory
    from ..studies.lessons.marks import model_marks

    status = 0
    for path in options.files:
        try:
            lesson = read_lesson(path)
            with path_in_errors(path):
                marks = model_marks(lesson, lesson_memory(), plainly)
        except InputError as error:
            status = max(status, print_error(error))
        except SolveError as error:
            status = max(status, print_error(SolveError(f"{path}: {error}")))
        else:
            data = {"title": lesson.title, "steps": list(map(_step_data, marks))}
            lines = [line for n, mark in enumerate(marks, 1) for line in _describe(n, mark)]
            show(options, data, [lesson.title, *lines, ""])
    return status


def _step_data(mark: "StepMark") -> dict[str, Any]:
    """Where a step asks for two choices or two numbers, these are of its guess."""
    rights: dict[str, float | None] = {"right_choice": None, "right_number": None}
    for question, right in (
        (mark.step.ask, mark.right_answer),
        (mark.step.predict, mark.right_guess),
    ):
        if question and right is not None:
            rights |= {"right_choice": int(right)} if question.choices else {"right_number": right}
    is_challenge = mark.step.challenge is not None
    return rights | {
        "goal": mark.judge.target if is_challenge else None,
        "solvers_best": mark.judge.solvers_best if is_challenge else None,
    }


def _describe(number: int, mark: "StepMark") -> list[str]:
    lines, step = [f"  Step {number}"], mark.step
    for part, question, right in (
        ("Guess", step.predict, mark.right_guess),
        ("Answer", step.ask, mark.right_answer),
    ):
        if question and right is not None and question.choices:
            lines.append(f"    {part}: {right:.0f}. {question.choices[int(right) - 1].text}")
        elif question and right is not None:
            lines.append(f"    {part}: {right:.4g} {question.answer_unit}".rstrip())
    if challenge := step.challenge:
        goal, best = (
            plainly(value, unit_of(f"after.{challenge.score}"))
            for value in (mark.judge.target, mark.judge.solvers_best)
        )
        lines.append(f"    Challenge: the goal is {goal}, and the solver’s best is {best}")
    elif step.task:
        lines.append("    Task: its own answer passes")
    return lines
