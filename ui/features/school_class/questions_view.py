"""For one step at a time, how the class answered each of its parts."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.question import Question

from ...look.lesson_words import budget_text, part_title, right_answer, score_title
from ...look.theme import LIGHT, Look
from ...shared.widgets.fitting import VerticalScroller
from ...shared.widgets.parts import STRETCH, Item, button, column, container, row
from . import spread
from .bars import Bars, paragraph
from .challenge_table import challenge_table
from .register import ClassStep, Register
from .step_list import StepList

_GAP_PX = 12


class QuestionsView(QWidget):
    pupil_opened = Signal(object, object)  # The Pupil and the ClassStep.
    words_requested = Signal(object)  # The ClassStep.

    def __init__(self) -> None:
        super().__init__()
        self._look, self._class_size = LIGHT, 0
        self.steps = self.first_control = StepList()
        self.parts, self._holder = QWidget(), column(margin=8)
        self._holder.addWidget(self.parts)
        self.scroller = VerticalScroller(container(self._holder))
        self.scroller.setProperty("role", "reading")
        self.scroller.setAccessibleName(tr("Answers of the class"))
        self.setLayout(row(self.steps, (self.scroller, 1), spacing=8))
        self.steps.chosen.connect(self._show)

    def show_register(self, register: Register, look: Look) -> None:
        self._look, self._class_size = look, len(register.pupils)
        self.steps.list_steps(register.steps, self._step_text, look)
        self._show()

    def _step_text(self, step: ClassStep) -> str:
        count = sum(mark.is_finished for mark in step.marks.values())
        text = tr("Step {number}: {count} of {total} finished")
        return text.format(number=step.number, count=count, total=self._class_size)

    def _show(self) -> None:
        self._holder.removeWidget(self.parts)
        self.parts.hide()
        self.parts.deleteLater()
        items = self._items(self.steps.step) if self.steps.step else ()
        self.parts = container(column(*items, STRETCH, spacing=4))
        self._holder.addWidget(self.parts)
        self.scroller.verticalScrollBar().setValue(0)
        last: QWidget = self.scroller
        for each in self.parts.findChildren(QWidget):  # New controls would come last in the window.
            if each.parent() is self.parts and each.focusPolicy().value:
                self.setTabOrder(last, each)
                last = each

    def _items(self, step: ClassStep) -> Iterator[Item]:
        yield paragraph(step.title, "heading")
        marks = list(step.marks.values())
        if not marks:
            yield paragraph(tr("Nobody has reached this step."))
            return
        texts = marks[0].texts
        if len({mark.texts[:-1] for mark in marks}) > 1:
            text = tr("Each student saw the numbers of their own array. These are those of {name}.")
            yield paragraph(text.format(name=next(iter(step.marks)).name), "hint")
        if predict := step.step.predict:
            yield from _heading("predict", texts.predict)
            yield from self._answers(predict, spread.guesses(step))
        if step.step.task:
            yield from _heading("challenge" if step.step.challenge else "task", texts.instruction)
            yield from self._task(step)
        if question := step.step.ask:
            yield from _heading("ask", texts.ask)
            yield paragraph(tr("The bars count each student’s first answer."), "past")
            yield from self._answers(question, spread.first_answers(step))
            text = tr("Right after more tries: {later}. Used Show me: {shown}.")
            outcomes = [mark.answer for mark in marks]
            text = text.format(later=outcomes.count("later"), shown=outcomes.count("shown"))
            yield paragraph(text, "hint")
        if step.step.reflect:
            yield from _heading("reflect", texts.reflect)
            read = button(tr("Read what they wrote"), lambda: self.words_requested.emit(step))
            yield row(read, STRETCH)

    def _answers(self, question: Question, given: Sequence[spread.Given]) -> Iterator[Item]:
        if not given:
            yield paragraph(tr("Nobody has answered this."), "past")
            return
        rights = {right_answer(question, each.right) for each in given}
        if len(rights) > 1:
            yield paragraph(tr("The right answer depends on each student’s own array."), "past")
        elif not question.choices:
            yield paragraph(tr("The right answer is {answer}.").format(answer=rights.pop()), "past")
        yield Bars(spread.answer_groups(question, given), self._look)

    def _task(self, step: ClassStep) -> Iterator[Item]:
        yield Bars(spread.task_groups(step), self._look)
        if challenge := step.step.challenge:
            text = tr("Score: {score}. Budget: {budget}.")
            text = text.format(score=score_title(challenge), budget=budget_text(challenge))
            table = challenge_table(step, challenge, self._look)
            table.opened.connect(lambda pupil: self.pupil_opened.emit(pupil, step))
            yield from (_GAP_PX, paragraph(text, "past"), table)


def _heading(part: str, text: str) -> tuple[Item, ...]:
    return _GAP_PX, paragraph(part_title(part), "step"), paragraph(text)
