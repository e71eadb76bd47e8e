"""Lessons as pages to fill in. Each guess ends its page, so that nothing after it is in sight."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pvstudio.language import tr
from pvstudio.model.lessons.challenge import Challenge
from pvstudio.model.lessons.quantities import unit_of
from pvstudio.model.lessons.question import Question

from ...look.lesson_words import budget_text, goal_text, minutes_text, score_title
from ...shared.printing.blocks import (
    WIDTH_PX,
    WRITING_PX,
    Block,
    box_to_tick,
    leading,
    lines_to_write_on,
    paragraph,
    table,
    together,
)
from .drawing_room import room_for_readings, room_for_sketch
from .parts import beside_array, lesson_heading, part_heading, step_heading, task_key
from .pictures import array_picture
from .solving import BLANK, SolvedLesson

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark, Texts, WorkedStep

_TRIES = 4


def worksheet(title: str, lessons: Sequence[SolvedLesson], symbol: str) -> Iterator[list[Block]]:
    """A step at a time."""
    yield paragraph(title, 1.7, bold=True)
    name = tr("Name: {name}     Date: {date}").format(name=4 * BLANK, date=2 * BLANK)
    yield paragraph(name, gap_px=20)
    about = tr("Work with PV Studio open beside this sheet. A wrong guess costs nothing.")
    if any(each.has_painted_light for each in lessons):
        about = tr(
            "Work with PV Studio open beside this sheet. A wrong guess costs nothing. "
            "The number on a module is its light in W/m²."
        )
    yield paragraph(about, 0.9, muted=True, gap_px=10)
    for lesson, steps, open_texts in lessons:
        yield [] if len(lessons) == 1 and lesson.title == title else lesson_heading(lesson.title)
        facts = [tr("Aim: {aim}").format(aim=lesson.aim)] if lesson.aim else []
        if lesson.minutes:
            facts.append(tr("Time: about {time}").format(time=minutes_text(lesson.minutes)))
        yield leading(paragraph("\n".join(facts), muted=True))
        yield leading(paragraph(lesson.introduction))
        for index, (worked, texts) in enumerate(zip(steps, open_texts, strict=True)):
            yield step_heading(index, len(steps))
            again = tr("{lesson}: step {number}, continued")
            again = again.format(lesson=lesson.title, number=index + 1)
            array = _starting_array(worked, steps[index - 1].mark if index else None)
            is_last = worked is lessons[-1].steps[-1]
            yield _step(worked, texts, array, again, symbol, is_last=is_last)


def _starting_array(worked: "WorkedStep", earlier: "StepMark | None") -> list[Block]:
    step, start = worked.mark.step, worked.mark.judge.start
    if step.challenge and step.challenge.vary:
        return []
    earlier = None if earlier and earlier.step.challenge else earlier  # It may have no picture.
    is_as_before = earlier and not step.scenario and earlier.judge.start.scenario == start.scenario
    if is_as_before and not (step.predict or step.challenge or step.load):
        return []  # The step before has this very picture.
    shows_cells = step.tools is not None and "cells" in step.shown_tools
    sun = worked.before.conditions.sun_deg
    return array_picture(start, shows_cells=shows_cells, hides_faults=step.hides_faults, sun=sun)


def _step(
    worked: "WorkedStep",
    texts: "Texts",
    array: list[Block],
    continued: str,
    symbol: str,
    *,
    is_last: bool,
) -> list[Block]:
    mark, step = worked.mark, worked.mark.step
    blocks: list[Block] = []
    if guess := step.predict:
        blocks += beside_array(array, lambda px: _question("predict", texts.predict, guess, px))
        array = []
        goes_on = step.task or step.ask or step.reflect
        if goes_on or not is_last:
            blocks = leading(blocks) + _end_of_page()
        if goes_on:
            blocks += leading(paragraph(continued, 1.15, bold=True))
    if step.task:
        task = beside_array(array, lambda width_px: _task(mark, texts.instruction, width_px))
        if step.challenge:
            room = _tries(step.challenge)
        elif step.task.readings:
            room = room_for_readings(step.task.readings, worked, symbol)
        else:
            room = room_for_sketch(worked, symbol)
        blocks += together(task + room)
    else:
        blocks += leading(array)
    if step.ask:
        blocks += together(_question("ask", texts.ask, step.ask, WIDTH_PX))
    if step.reflect:
        blocks += _own_words(texts.reflect)
    elif step.predict and step.task and not step.ask:
        blocks += _own_words(tr("What did you see? Was your guess right? Say why."))
    return blocks


def _end_of_page() -> list[Block]:
    text = tr("Make your guess before you turn the page.")
    *lines, last = paragraph(text, bold=True, centred=True, gap_px=12)
    return [*lines, dataclasses.replace(last, ends_page=True)]


def _question(key: str, text: str, question: Question, width_px: float) -> list[Block]:
    blocks = part_heading(key, width_px) + paragraph(text, width_px=width_px)
    for choice in question.choices:
        blocks += box_to_tick(choice.text, width_px)
    if not question.choices:
        line = tr("Your guess: {text}") if key == "predict" else tr("Your answer: {text}")
        blank = f"{2 * BLANK}\u00a0{question.answer_unit}"
        blocks += paragraph(line.format(text=blank), gap_px=16, width_px=width_px)
    return blocks


def _task(mark: "StepMark", instruction: str, width_px: float) -> list[Block]:
    blocks = part_heading(task_key(mark.step), width_px) + paragraph(instruction, width_px=width_px)
    if challenge := mark.step.challenge:
        goal = goal_text(challenge, mark.judge.target)
        if challenge.vary:
            note = tr("Your array depends on your name, so it and your goal are on the screen.")
            blocks += paragraph(note, width_px=width_px)
            goal = f"{2 * BLANK}\u00a0{unit_of(f'after.{challenge.score}')}"
        for line in (
            tr("What counts: {score}").format(score=score_title(challenge)),
            tr("Goal: {goal}").format(goal=goal),
            tr("Budget: {budget}").format(budget=budget_text(challenge)),
        ):
            blocks += paragraph(line, bold=True, gap_px=8, width_px=width_px)
    return blocks


def _tries(challenge: Challenge) -> list[Block]:
    score, unit = score_title(challenge), unit_of(f"after.{challenge.score}")
    headings = (
        tr("Try", "heading of a column of numbered tries"),
        tr("What you changed"),
        f"{score} ({unit})" if unit else score,
    )
    rows = [(str(number), "", "") for number in range(1, _TRIES + 1)]
    return table(headings, rows, (70, WIDTH_PX - 310, 240), WRITING_PX)


def _own_words(prompt: str) -> list[Block]:
    return together(part_heading("reflect") + paragraph(prompt) + lines_to_write_on(3))
