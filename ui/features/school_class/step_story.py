"""What one student did in one step, in words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pvstudio.language import tr, tr_plural
from pvstudio.model.lessons.question import Question
from pvstudio.model.reading import Reading

from ...look import numbers
from ...look.lesson_words import given_answer, goal_text, part_title, right_answer, score_text
from .sheet import Writer

if TYPE_CHECKING:  # It brings numba with it.
    from pvstudio.studies.lessons.marks import StepMark


def write_step(writer: Writer, mark: StepMark) -> None:
    step, work, texts = mark.step, mark.work, mark.texts
    if step.predict:
        _heading(writer, "predict", texts.predict)
        _answers(
            writer, step.predict, () if work.guess is None else (work.guess,), mark.right_guess
        )
    if step.task:
        _heading(writer, "challenge" if step.challenge else "task", texts.instruction)
        _task(writer, mark)
    if work.last_state and work.last_state.readings:
        _readings(writer, work.last_state.readings, may_be_shown=work.task_was_shown)
    if step.ask:
        _heading(writer, "ask", texts.ask)
        _answers(writer, step.ask, work.answers, mark.right_answer)
        if work.answer_was_shown:
            writer.line(tr("The student used Show me."), "error")
    if step.reflect:
        _heading(writer, "reflect", texts.reflect)
        writer.line(work.words.strip() or tr("The student wrote nothing."))
        if work.words.strip() and not work.words_were_sent:
            writer.line(tr("The student had not finished writing."), "past")


def _heading(writer: Writer, part: str, text: str) -> None:
    writer.line(part_title(part), "step")
    writer.line(text, "past")


def _answers(
    writer: Writer, question: Question, given: Sequence[float], right: float | None
) -> None:
    assert right is not None
    if not given:
        writer.line(tr("The student gave no answer."))
    for answer in given:
        sign, role = ("✓", "good") if question.accepts(answer, right) else ("✗", "error")
        writer.line(f"{sign} {given_answer(question, answer)}", role)
    if not (given and question.accepts(given[-1], right)):
        writer.line(tr("Right answer: {answer}").format(answer=right_answer(question, right)))


def _task(writer: Writer, mark: StepMark) -> None:
    count = mark.work.attempts
    if mark.task == "none":
        writer.line(tr("The student did not press Check."))
    elif mark.task == "shown":
        text = tr_plural(
            "The student used Show me after {count} attempt.",
            "The student used Show me after {count} attempts.",
            count,
        )
        writer.line(text.format(count=count), "error")
    elif mark.refusal:
        text = tr_plural(
            "Not done after {count} attempt.", "Not done after {count} attempts.", count
        )
        writer.line(f"✗ {text.format(count=count)}", "error")
        writer.line(tr("Check says: “{reason}”").format(reason=mark.refusal.text))
    else:
        text = tr_plural("Done in {count} attempt.", "Done in {count} attempts.", max(count, 1))
        writer.line(f"✓ {text.format(count=max(count, 1))}", "good")
    if challenge := mark.step.challenge:
        best = "–" if mark.best_score is None else score_text(challenge, mark.best_score)
        goal = goal_text(challenge, mark.judge.target)
        writer.table(
            (tr("Student’s best"), tr("Goal", "of a challenge"), tr("Solver’s best")),
            [(best, goal, score_text(challenge, mark.judge.solvers_best))],
        )


def _readings(writer: Writer, readings: Sequence[Reading], *, may_be_shown: bool) -> None:
    if may_be_shown:
        writer.line(tr("These readings may come from Show me."))
    titles = (
        *(tr("Voltage"), tr("Current", "electric"), tr("Power", "electric")),
        *(tr("Light", "irradiance"), tr("Temperature", "of the cells")),
    )
    rows = [(e.u_v, e.i_a, e.p_w, e.irradiance_w_m2, e.temperature_c) for e in readings]
    units = "V", "A", "W", "W/m²", "°C"
    writer.table(titles, [list(map(numbers.quantity, values, units)) for values in rows])
