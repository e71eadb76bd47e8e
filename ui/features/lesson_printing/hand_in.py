"""A student's work on paper. Right answers are given only for the steps that are finished."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pvstudio.language import tr, tr_plural

from ...look.lesson_words import given_answer, goal_text, right_answer, score_text
from ...shared.printing.blocks import Block, leading, paragraph, together
from .parts import (
    beside_array,
    lesson_heading,
    part_heading,
    readings_table,
    step_heading,
    task_key,
)
from .pictures import array_picture
from .solving import MarkedLesson, MarkedStep

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark

_SIZE = 0.9


def hand_in_title(student: str) -> str:
    return tr("The work of {name}").format(name=student)


def hand_in(student: str, lessons: Sequence[MarkedLesson]) -> Iterator[list[Block]]:
    """A step at a time."""
    yield paragraph(hand_in_title(student), 1.7, bold=True)
    about = tr("Each picture shows the array as it was left at the end of the step.")
    yield paragraph(about, _SIZE, muted=True)
    for lesson, steps in lessons:
        progress = tr("Steps finished: {done} of {count}").format(
            done=sum(each.mark.is_finished for each in steps), count=len(lesson.steps)
        )
        heading = lesson_heading(lesson.title) + paragraph(progress, _SIZE, muted=True)
        for index, step in enumerate(steps):
            yield together(heading + step_heading(index, len(lesson.steps)) + _step(step))
            heading = []
            if (state := step.mark.work.last_state) and state.readings:
                title = tr("The readings of step {number}").format(number=index + 1)
                yield leading(paragraph(title, _SIZE, bold=True, muted=True, gap_px=8))
                yield readings_table(state.readings)
        yield heading


def _step(step: MarkedStep) -> list[Block]:
    state = step.mark.work.last_state

    def text_for(width_px: float) -> list[Block]:
        blocks: list[Block] = []
        for key, prompt, lines in _parts_reached(step):
            blocks += part_heading(key, width_px, _SIZE)
            blocks += paragraph(prompt, _SIZE, muted=True, gap_px=1, width_px=width_px)
            blocks += paragraph("\n".join(lines), _SIZE, gap_px=1, width_px=width_px)
        if not step.mark.is_finished:
            note = tr("This step is not finished.")
            blocks += paragraph(note, _SIZE, bold=True, width_px=width_px)
        return blocks

    hides_faults = step.mark.step.hides_faults and not step.mark.is_finished
    array = (
        array_picture(state, step.final, hides_faults=hides_faults, sun=step.sun) if state else []
    )
    return beside_array(array, text_for)


def _parts_reached(marked: MarkedStep) -> Iterator[tuple[str, str, list[str]]]:
    """A later part could give away the one that the student is at."""
    mark, texts, step = marked.mark, marked.texts, marked.mark.step
    if step.predict:
        yield "predict", texts.predict, _guess(mark)
        if mark.guess == "none":
            return
    if step.task:
        yield task_key(step), texts.instruction, _task(mark)
        if not mark.is_task_done:
            return
    if step.ask:
        yield "ask", texts.ask, _answers(mark)
        if not mark.is_answered:
            return
    if step.reflect:
        yield "reflect", texts.reflect, [mark.work.words.strip() or tr("Nothing was written.")]


def _guess(mark: "StepMark") -> list[str]:
    question, guess = mark.step.predict, mark.work.guess
    if question is None or guess is None or mark.right_guess is None:
        return [tr("No guess was made.")]
    lines = [tr("Guessed: {text}").format(text=given_answer(question, guess))]
    if mark.is_finished and mark.guess == "right":
        lines.append(tr("The guess was right."))
    elif mark.is_finished:
        right = right_answer(question, mark.right_guess)
        lines.append(tr("It turned out otherwise: {text}").format(text=right))
    return lines


def _task(mark: "StepMark") -> list[str]:
    count = mark.work.attempts
    verdict = tr("The task is done.") if mark.is_task_done else tr("The task is not done yet.")
    if mark.task == "shown":
        verdict = tr("“Show me” was used for the task.")
    attempts = tr_plural("It was checked {count} time.", "It was checked {count} times.", count)
    lines = [f"{verdict} {attempts.format(count=count)}" if count else verdict]
    if challenge := mark.step.challenge:
        lines.append(tr("Goal: {goal}").format(goal=goal_text(challenge, mark.judge.target)))
        if mark.best_score is not None:
            best = score_text(challenge, mark.best_score)
            lines.append(tr("Own best: {score}").format(score=best))
    return lines


def _answers(mark: "StepMark") -> list[str]:
    question, lines = mark.step.ask, []
    assert question is not None
    if given := [given_answer(question, each) for each in mark.work.answers]:
        lines.append(tr("Answered: {text}").format(text=" → ".join(given)))
    lines.append(
        {
            "none": tr("No answer was given."),
            "wrong": tr("The answer is not right yet."),
            "right": tr("The answer was right at the first try."),
            "later": tr("The last answer was right."),
            "shown": tr("“Show me” was used for the answer."),
        }[mark.answer]
    )
    if mark.is_finished and mark.answer == "shown" and mark.right_answer is not None:
        right = right_answer(question, mark.right_answer)
        lines.append(tr("The answer is: {text}").format(text=right))
    return lines
