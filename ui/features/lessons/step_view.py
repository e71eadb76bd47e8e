"""The parts of a step, each shown when its turn has come."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from pvstudio.language import tr
from pvstudio.model.limits import MAX_LESSON_TEXT

from ...look.lesson_words import given_answer, part_title, right_answer
from ...shared.widgets.parts import STRETCH, column, label, set_role
from ...shared.widgets.text_box import TextBox
from ...state.lesson import LessonRun
from .answer_input import AnswerInput
from .scores import Scores
from .terms_line import TermsLine

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark

_ORDER = "predict", "task", "ask", "reflect", "explain"


def paragraph(role: str = "") -> QLabel:
    """A word that is longer than the column must not widen it."""
    result = label(role=role, wrap=True)
    policy = result.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    result.setSizePolicy(policy)
    return result


class Part(QWidget):
    def __init__(self, key: str, *inputs: QWidget) -> None:
        super().__init__()
        self.title, self.text, self.result = (
            label(part_title(key), "step"),
            paragraph(),
            paragraph(),
        )
        self._inputs = inputs
        # The explanation opens with the verdict on the guess.
        body = (self.result, self.text) if key == "explain" else (self.text, *inputs, self.result)
        self.setLayout(column(self.title, *body, spacing=4))

    def show_part(self, text: str, result: str, *, is_now: bool, is_good: bool = False) -> None:
        self.text.setText(text)
        self.text.setVisible(bool(text))
        self.result.setText(result)
        self.result.setVisible(bool(result))
        set_role(self.text, "" if is_now else "past")
        set_role(self.result, "good" if is_good else "heading" if is_now else "")
        for each in self._inputs:
            each.setVisible(is_now)


class StepView(QWidget):
    def __init__(self, run: LessonRun) -> None:
        super().__init__()
        self._run = run
        self.introduction, self.terms, self.scores = paragraph(), TermsLine(), Scores(run)
        self.guess, self.answer = AnswerInput(), AnswerInput()
        self.words = TextBox(tr("Your own words"), 5, submits=True)
        self.words.setPlaceholderText(tr("Write a sentence or two."))
        self.parts = {
            "predict": Part("predict", self.guess),
            "task": Part("task"),
            "ask": Part("ask", self.answer),
            "reflect": Part("reflect", self.words),
            "explain": Part("explain"),
        }
        predict, task, *later = self.parts.values()
        self.setLayout(
            column(
                self.introduction,
                predict,
                task,
                self.scores,
                *later,
                self.terms,
                STRETCH,
                spacing=10,
            )
        )

    def refresh(self) -> None:
        run, mark = self._run, self._run.mark
        assert run.lesson is not None
        reached = _ORDER[: _ORDER.index(run.phase) + 1] if run.phase else ()
        texts = dict(zip(_ORDER, mark.texts, strict=True)) if mark else {}
        results = _results(mark, run.phase) if mark else {}
        shown = [key for key in reached if texts[key] or key == "explain"]
        for key, part in self.parts.items():
            part.setVisible(key in shown)
            if key in shown:
                result, is_good = results.get(key, ("", False))
                part.show_part(texts[key], result, is_now=key == run.phase, is_good=is_good)
        self.parts["task"].title.setText(part_title("challenge" if run.step.challenge else "task"))
        self.parts["explain"].title.setVisible(bool(run.step.explain))
        notes = run.step.scenario.notes[:MAX_LESSON_TEXT] if run.step.scenario else ""
        introduction = f"{run.lesson.introduction if run.index == 0 else ''}\n\n{notes}".strip()
        is_waiting = not (run.phase or run.error)
        wait = tr("The step is being worked out…")
        if run.step.needs_a_year:
            wait = tr("Every hour of a year is being solved for this step. That takes a moment…")
        self.introduction.setText(wait if is_waiting else introduction)
        self.introduction.setVisible(bool(self.introduction.text()))
        set_role(self.introduction, "past" if len(shown) > 1 else "")
        self.scores.refresh()
        self.terms.show_terms_of(
            f"{introduction if len(shown) < 2 else ''} {texts.get(run.phase, '')}"
        )


def _results(mark: "StepMark", phase: str) -> dict[str, tuple[str, bool]]:
    """For each part that is over, what came of it and whether that is praise."""
    step, work, results = mark.step, mark.work, {}
    if step.predict and work.guess is not None:
        guess = given_answer(step.predict, work.guess)
        results["predict"] = tr("Your guess: {text}").format(text=guess), False
    if step.task and mark.is_task_done:
        done = tr("You have reached the goal.") if step.challenge else tr("You have done it.")
        results["task"] = (
            (tr("This was shown to you."), False) if mark.task == "shown" else (done, True)
        )
    if step.ask and mark.is_answered and mark.right_answer is not None:
        right = right_answer(step.ask, mark.right_answer)
        results["ask"] = tr("The answer is: {text}").format(text=right), False
        if mark.answer != "shown":
            own = given_answer(step.ask, work.answers[-1])
            results["ask"] = tr("That is right: {text}").format(text=own), True
    if phase == "explain":
        results["reflect"] = work.words, False
        results["explain"] = _verdict_on_guess(mark)
    return results


def _verdict_on_guess(mark: "StepMark") -> tuple[str, bool]:
    question = mark.step.predict
    if question is None or mark.right_guess is None:
        return "" if mark.texts.explain else tr("You have finished this step."), False
    right = right_answer(question, mark.right_guess)
    if mark.guess != "right":
        return tr("Your guess was not right. The answer is: {text}").format(text=right), False
    close = tr("Your guess was close. It is {text}.").format(text=right)
    return tr("You guessed right.") if question.choices else close, True
