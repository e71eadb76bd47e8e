"""`pvstudio class`: marks a folder of hand-ins."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..files.access import write_bytes
from ..files.class_table import class_rows
from ..files.csv_export import csv_bytes
from ..model.lessons.question import Question
from ..studies.lessons.class_results import ClassResults, StudentResult
from .json_keys import TALLY, pick
from .report import BAD_INPUT, Commands, add_command, print_error, progress_bar, show, table

if TYPE_CHECKING:
    from ..studies.lessons.marks import StepMark


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "class", "mark a folder of students’ hand-ins", _run)
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="holds the hand-ins")
    parser.add_argument(
        "--lesson",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="a lesson of your own that is not directly in the folder; may be repeated",
    )
    parser.add_argument("--csv", metavar="FILE", help="write every answer to a table")


def _run(options: argparse.Namespace) -> int:
    from ..api.marking import mark_class

    with progress_bar("hand-ins") as progress:
        results = mark_class(options.folder, options.lesson, progress=progress)
    # The table comes first, since a closed pipe ends the command.
    status = _write_table(results, options.csv) if options.csv and results.students else 0
    if options.json:
        for student in results.students:
            show(options, _student_data(student, results), [])
    elif results.students:
        show(options, {}, _describe(results))
    for problem in results.problems:
        print_error(problem)
    if not results.students:
        return print_error(f"{options.folder}: there is no hand-in here that can be read")
    return BAD_INPUT if results.problems else status


def _write_table(results: ClassResults, path: str) -> int:
    try:
        write_bytes(path, csv_bytes(class_rows(results)))
    except InputError as error:
        return print_error(error)
    return 0


def _student_data(student: StudentResult, results: ClassResults) -> dict[str, Any]:
    lessons = [
        {
            "title": each.lesson.title,
            "trusted": each.is_trusted,
            "steps": list(map(_step_data, marks)),
        }
        for each in results.lessons
        if (marks := student.marks.get(each.lesson)) is not None
    ]
    return {
        "name": student.name,
        "file": student.file,
        "edited": student.is_edited,
        "notes": student.notes,
        **pick(student.tally(each.lesson for each in results.lessons), TALLY),
        "lessons": lessons,
    }


def _step_data(mark: "StepMark") -> dict[str, Any]:
    work = mark.work
    readings = work.last_state.readings if work.last_state else ()
    return {
        "finished": mark.is_finished,
        "guess": _given(mark.step.predict, work.guess),
        "guess_verdict": mark.guess,
        "attempts": work.attempts,
        "task_verdict": mark.task,
        "best_score": mark.best_score,
        "readings": [{"u_v": each.u_v, "i_a": each.i_a} for each in readings],
        "answers": [_given(mark.step.ask, each) for each in work.answers],
        "answer_verdict": mark.answer,
        "words": work.words,
    }


def _given(question: Question | None, answer: float | None) -> float | None:
    return int(answer) if answer and question and question.choices else answer


def _describe(results: ClassResults) -> list[str]:
    rows = [["Student", "Steps", "Guesses", "Tasks", "Answers", "Attempts", "Show me"]]
    for student in results.students:
        tally = student.tally(each.lesson for each in results.lessons)
        shares = [f"{tally[index]}/{tally[index + 1]}" for index in range(0, 8, 2)]
        rows.append([student.name, *shares, str(tally.attempts), str(tally.shown)])
    notes = [f"{each.file}: {note}" for each in results.students for note in each.notes]
    return [*table(rows), *([""] if notes else []), *notes]
