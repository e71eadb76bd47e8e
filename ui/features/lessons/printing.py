"""A lesson as a worksheet, and its answer key."""

import string
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize

from pvstudio.language import tr
from pvstudio.model.lesson import Lesson

from ...look.theme import PAPER
from ...shared.charts.curves import CurvePlots
from ...shared.printing.figures import array_figure, chart_figure
from ...shared.printing.pdf import PdfDocument

if TYPE_CHECKING:
    from pvstudio.studies.lesson_check import WorkedStep

_LETTERS = string.ascii_uppercase


def worksheet(lesson: Lesson, worked: "list[WorkedStep]") -> bytes:
    paper = PdfDocument(lesson.title)
    paper.text(lesson.title, 1.5, bold=True)
    paper.text(tr("Name and date:"))
    paper.lines_to_write_on(1)
    paper.text(lesson.introduction)
    for index, (step, each) in enumerate(zip(lesson.steps, worked, strict=True)):
        paper.text(_step_title(index), 1.2, bold=True, gap_px=14, new_page=index > 0)
        paper.figures(330, array_figure(each.before))
        paper.text(tr("Predict", "a phase of a lesson"), bold=True, gap_px=12)
        paper.text(each.question)
        for letter, choice in zip(_LETTERS, step.predict.choices, strict=False):
            paper.text(f"      {letter})  {choice.text}", gap_px=4)
        paper.text(tr("Try", "a phase of a lesson"), bold=True, gap_px=12)
        paper.text(f"{each.instruction} {tr('Write down what you see.')}")
        paper.lines_to_write_on(3)
        paper.text(tr("Explain", "a phase of a lesson"), bold=True, gap_px=12)
        paper.text(tr("Was your guess right? Why does the array behave like this?"))
        paper.lines_to_write_on(4)
    return paper.pdf()


def answer_key(lesson: Lesson, worked: "list[WorkedStep]", voltage_symbol: str) -> bytes:
    title = tr("Answer key: {title}").format(title=lesson.title)
    paper = PdfDocument(title)
    paper.text(title, 1.5, bold=True)
    for index, (step, each) in enumerate(zip(lesson.steps, worked, strict=True)):
        right = each.verdict.right_choice
        is_on_new_page = index > 0 and index % 2 == 0
        paper.text(_step_title(index), 1.2, bold=True, gap_px=14, new_page=is_on_new_page)
        paper.text(each.question)
        paper.text(f"{_LETTERS[right]})  {step.predict.choices[right].text}", bold=True)
        paper.text(each.verdict.explanation)
        plots = CurvePlots()
        plots.set_look(PAPER, voltage_symbol)
        plots.show_snapshot(each.after)
        with chart_figure(plots, QSize(480, 400)) as curves:
            paper.figures(260, array_figure(each.after), curves)
    return paper.pdf()


def _step_title(index: int) -> str:
    return tr("Step {n}").format(n=index + 1)
