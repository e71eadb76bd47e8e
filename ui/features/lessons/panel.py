"""The lesson beside the editor: predict, try, explain."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from pvstudio.language import tr

from ...shared.widgets.fitting import SideCard, VerticalScroller
from ...shared.widgets.parts import STRETCH, button, column, container, full_width, label, row
from ...state.lesson import LessonRun
from ...state.preferences import Preferences

_MOST_CHOICES = 6


class _Choice(QWidget):
    """A radio button whose text wraps."""

    def __init__(self) -> None:
        super().__init__()
        self.radio, self.text = QRadioButton(), label(wrap=True)
        self.setLayout(row(self.radio, (self.text, 1), spacing=6, margin=2))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.radio.click()


class LessonPanel(SideCard):
    leave_requested = Signal()
    start_over_requested = Signal()
    step_finished = Signal()

    def __init__(self, lesson: LessonRun, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._run = lesson
        run = self._run
        self.title, self._progress = label(role="heading", wrap=True), label(role="hint")
        self._introduction = label(wrap=True)
        self.question, self.instruction = label(wrap=True), label(wrap=True)
        self.outcome, self.explanation = label(role="heading", wrap=True), label(wrap=True)
        self.problem, self._guess = label(role="error", wrap=True), label(role="hint", wrap=True)
        self.choices = [_Choice() for _ in range(_MOST_CHOICES)]
        self._group = QButtonGroup(self)
        for index, each in enumerate(self.choices):
            self._group.addButton(each.radio, index)
        self._group.idClicked.connect(self._show)
        self.advance = button("", self._advance)
        self.advance.setProperty("role", "primary")
        self.advance.setMinimumHeight(30)
        self.show_me = button(
            tr("Show me", "button"), run.show_answer, tip=tr("Do the task for me.")
        )
        self.reset = button(
            tr("Start over", "button"),
            self.start_over_requested.emit,
            tip=tr("Put this step’s array back."),
        )
        self.leave = button(
            tr("Leave", "button: leave the lesson"),
            self.leave_requested.emit,
            tip=tr("Go back to your own work."),
        )
        self.leave.setAutoRaise(True)
        self._parts = {
            "predict": _part(
                tr("1  Predict", "a phase of a lesson"), self.question, *self.choices, self._guess
            ),
            "try": _part(tr("2  Try", "a phase of a lesson"), self.instruction),
            "explain": _part(
                tr("3  Explain", "a phase of a lesson"), self.outcome, self.explanation
            ),
        }
        body = column(self._introduction, *self._parts.values(), self.problem, STRETCH, spacing=12)
        scroller = VerticalScroller(container(body))
        bar = scroller.verticalScrollBar()
        bar.rangeChanged.connect(lambda _, end: bar.setValue(end * (run.guess is not None)))
        self._helps = container(row(full_width(self.show_me), full_width(self.reset)))
        header = row(self._progress, STRETCH, self.leave)
        self.setLayout(
            column(
                header, self.title, (scroller, 1), self._helps, full_width(self.advance), margin=9
            )
        )
        run.changed.connect(self._show)
        run.step_began.connect(self._clear_choice)
        preferences.changed.connect(self._show)
        self._show()

    def _clear_choice(self) -> None:
        self._group.setExclusive(False)
        for each in self.choices:
            each.radio.setChecked(False)
        self._group.setExclusive(True)

    def _advance(self) -> None:
        run = self._run
        if run.phase == "predict":
            run.submit_guess(self._group.checkedId())
        elif run.phase == "try":
            run.check()
        else:
            self.step_finished.emit()

    def _show(self) -> None:
        run = self._run
        self.set_usual_width(8 * self._preferences.look.font_px + 165)
        self.setVisible(run.lesson is not None)
        if run.lesson is None:
            return
        phase, count, checker = run.phase, len(run.lesson.steps), run.checker
        self.title.setText(run.lesson.title)
        self._progress.setText(tr("Step {n} of {count}").format(n=run.index + 1, count=count))
        self._introduction.setText(run.lesson.introduction)
        self._introduction.setVisible(bool(run.lesson.introduction) and run.index == 0)
        self.question.setText(checker.question if checker else "")
        self.instruction.setText(checker.instruction if checker else "")
        self._show_choices()
        self._show_verdict()
        self._parts["try"].setVisible(phase != "predict")
        self._parts["explain"].setVisible(phase == "explain")
        self._helps.setVisible(phase == "try")
        onward = tr("Next step") if run.index + 1 < count else tr("Finish", "button")
        text = {
            "predict": tr("That is my guess"),
            "try": tr("Check", "button: judge the student’s attempt"),
            "explain": onward,
        }[phase]
        self.advance.setText(tr("Solving…") if run.is_busy else text)
        self.advance.setAccessibleName(self.advance.text())
        self.advance.setEnabled(bool(checker) and not run.is_busy and self._group.checkedId() >= 0)

    def _show_choices(self) -> None:
        run, answers = self._run, self._run.step.predict.choices
        for index, each in enumerate(self.choices):
            each.setVisible(index < len(answers) and run.guess is None and bool(run.checker))
            each.text.setText(answers[index].text if index < len(answers) else "")
            each.radio.setAccessibleName(each.text.text())
        self._guess.setVisible(run.guess is not None)
        self._guess.setText(tr("Your guess: {text}").format(text=answers[run.guess or 0].text))

    def _show_verdict(self) -> None:
        run, verdict = self._run, self._run.verdict
        hint = (
            tr("Not yet.") + " " + _hints()[verdict.missing] if verdict and verdict.missing else ""
        )
        self.problem.setText(run.error or hint)
        self.problem.setVisible(bool(run.error or hint))
        if verdict and verdict.missing is None:
            right = run.step.predict.choices[verdict.right_choice].text
            other = tr("The answer is: {text}").format(text=right)
            self.outcome.setText(
                tr("You guessed right.") if verdict.right_choice == run.guess else other
            )
            self.explanation.setText(verdict.explanation)


def _part(title: str, *widgets: QWidget) -> QWidget:
    return container(column(label(title, "step"), *widgets, spacing=4))


def _hints() -> dict[str, str]:
    return {
        "goal": tr("The array does not do that yet. Keep trying."),
        "size": tr("The array has another size than the task asks for."),
        "wiring": tr("The wiring is not as the task asks."),
        "diodes": tr("The diodes are not as the task asks."),
        "light": tr("The light is not as the task asks."),
        "temperature": tr("The temperature is not as the task asks."),
        "cells": tr("The shade on the cells is not as the task asks."),
        "cloud": tr("The cloud is not as the task asks."),
        "tracker": tr("The tracker is not the one that the task asks for."),
        "place": tr("The shade or the modules are not where the task asks."),
        "play": tr("Press Play, and let the cloud get at least halfway."),
        "population": tr(
            "Run the study on this array, with at least as many edges as it suggests."
        ),
    }
