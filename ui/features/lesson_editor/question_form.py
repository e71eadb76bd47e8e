"""The form for a guess, or for the question after a task."""

import functools
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QRadioButton, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.draft import is_missing
from pvstudio.model.lessons.quantities import unit_of
from pvstudio.model.lessons.question import MAX_CHOICES, Choice, Question
from pvstudio.model.limits import MAX_LESSON_TEXT

from ...look.lesson_words import right_answer
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, container, label, row, tooltip
from .fields import (
    LessonText,
    QuantityPicker,
    any_number,
    choices_box,
    choose,
    show_whole_in_tooltip,
)


class _ChoiceRow(QWidget):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.right, self.text = QRadioButton(), QLineEdit(maxLength=MAX_LESSON_TEXT)
        self.right.setAutoExclusive(False)  # Tab would skip those that are not marked.
        self.right.setAccessibleName(tr("Choice {number} is right").format(number=number))
        self.right.setToolTip(tooltip(self.right.accessibleName()))
        self.text.setAccessibleName(tr("Choice {number}").format(number=number))
        self.text.setPlaceholderText(self.text.accessibleName())
        show_whole_in_tooltip(self.text)
        self.below = any_number(tr("Limit of choice {number}").format(number=number))
        self.condition = label(role="hint")
        self.remove = button(tr("Remove", "button"))
        self.remove.setAutoRaise(True)
        self.setLayout(row(self.right, (self.text, 1), self.condition, self.below, self.remove))


class QuestionForm(QWidget):
    changed = Signal()

    def __init__(self, kind: type[Question], moments: tuple[str, ...]) -> None:
        super().__init__()
        self._kind, self._count = kind, 2
        self.text = LessonText(tr("The question"), moments)
        self.answer_by = choices_box(
            tr("The answer is"),
            {
                "marked": tr("A choice that I mark as right"),
                "bounded": tr("A choice that the solver decides"),
                "solved": tr("A number that the solver works out"),
                "given": tr("A number that I give"),
            },
        )
        self.quantity = QuantityPicker()
        self.rows = [_ChoiceRow(number) for number in range(1, MAX_CHOICES + 1)]
        self._right = 1
        self.add = button(tr("Add a choice"), self._add_choice)
        self.value, self.unit = any_number(tr("The right number")), QLineEdit(maxLength=20)
        self.unit.setAccessibleName(tr("Unit"))
        self.unit.setPlaceholderText(tr("Unit"))
        self.within_pct = NumberField(tr("Tolerance in per cent"), 0, 100, "%", 3)
        self.within = any_number(tr("Tolerance in the answer’s unit"), 0)
        self.solved = label(role="good", wrap=True)
        self._mark_hint = label(
            tr("Mark the right choice with its round button."), "hint", wrap=True
        )
        self._adding = container(row(self.add, (self._mark_hint, 1), STRETCH))
        self._given = container(
            row(label(self.value.accessibleName()), self.value, self.unit, STRETCH)
        )
        self._tolerance = container(
            row(
                label(tr("It may be off by")),
                self.within_pct,
                label(tr("or by", "a second tolerance")),
                self.within,
                STRETCH,
            )
        )
        self.setLayout(
            column(
                *(self.text, row(label(self.answer_by.accessibleName()), (self.answer_by, 1))),
                *(
                    self.quantity,
                    *self.rows,
                    self._adding,
                    self._given,
                    self._tolerance,
                    self.solved,
                ),
                spacing=5,
            )
        )
        self._connect()

    def _connect(self) -> None:
        signals = [self.text.changed, self.answer_by.activated, self.quantity.changed]
        signals += [self.unit.textEdited]
        signals += [each.valueChanged for each in (self.value, self.within_pct, self.within)]
        for index, each in enumerate(self.rows):
            each.right.clicked.connect(functools.partial(self._mark, index + 1))
            signals += [each.text.textEdited, each.below.valueChanged]
            each.remove.clicked.connect(functools.partial(self._remove_choice, index))
        for signal in signals:
            signal.connect(self._announce)

    def show_question(self, question: Question) -> None:
        self.text.show_text(question.question)
        kinds = ("marked", "bounded") if question.choices else ("given", "solved")
        choose(self.answer_by, kinds[question.quantity is not None])
        self.quantity.show_name(question.quantity or "after.p_mpp_w")
        self._show_choices(list(question.choices), question.right or 1)
        self.value.show_value(question.value or 0.0)
        self.unit.setText(question.unit)
        self.within_pct.show_value(question.within_pct)
        self.within.show_value(question.within)
        self._arrange()

    def show_solved(self, right: float | None) -> None:
        question = self.question()
        text = "" if right is None or not question.quantity else right_answer(question, right)
        self.solved.setText(tr("The solver’s answer: {text}").format(text=text) if text else "")
        self.solved.setVisible(question.quantity is not None)

    def question(self) -> Question:
        """Only the fields that its kind of answer uses."""
        kind, choices = self.answer_by.currentData(), self._choices()
        tolerance = {"within_pct": self.within_pct.value(), "within": self.within.value()}
        open_ended = [each.model_copy(update={"below": None}) for each in choices]
        keys: dict[str, dict[str, Any]] = {
            "marked": {"choices": tuple(open_ended), "right": self._right},
            "bounded": {"choices": (*choices[:-1], open_ended[-1]), "quantity": self.quantity.name},
            "solved": {"quantity": self.quantity.name, **tolerance},
            "given": {"value": self.value.value(), "unit": self.unit.text().strip(), **tolerance},
        }
        return self._kind.model_construct(question=self.text.text, **keys[kind])

    def _choices(self) -> list[Choice]:
        return [
            Choice.model_construct(text=each.text.text(), below=each.below.value())
            for each in self.rows[: self._count]
        ]

    def _show_choices(self, choices: list[Choice], right: int) -> None:
        self._count = max(len(choices), 2)
        for index, each in enumerate(self.rows):
            choice = choices[index] if index < len(choices) else None
            each.text.setText(choice.text if choice and not is_missing(choice.text) else "")
            each.text.setCursorPosition(0)
            each.below.show_value((choice and choice.below) or 0.0)
        self._right = right

    def _mark(self, right: int) -> None:
        self._right = right
        self._announce()

    def _add_choice(self) -> None:
        self._count += 1
        self._announce()
        self.rows[self._count - 1].text.setFocus()

    def _remove_choice(self, index: int) -> None:
        choices, right = self._choices(), self._right
        del choices[index]
        self._show_choices(choices, min(right - (right > index + 1), len(choices)))
        self._announce()

    def _announce(self) -> None:
        self._arrange()
        self.changed.emit()

    def _arrange(self) -> None:
        kind = self.answer_by.currentData()
        has_choices, is_solved = kind in ("marked", "bounded"), kind in ("bounded", "solved")
        unit = unit_of(self.quantity.name) if is_solved else self.unit.text().strip()
        for index, each in enumerate(self.rows):
            is_last = index + 1 == self._count
            each.setVisible(has_choices and index < self._count)
            each.right.setVisible(not is_solved)
            each.right.setChecked(index + 1 == self._right)
            each.condition.setText(tr("otherwise") if is_last else tr("if under"))
            each.condition.setVisible(is_solved)
            each.below.setVisible(is_solved and not is_last)
            each.below.set_unit(unit)
            each.remove.setVisible(self._count > 2)
        self.within.set_unit(unit)
        self.add.setEnabled(self._count < MAX_CHOICES)
        for part, is_shown in (
            (self.quantity, is_solved),
            (self._adding, has_choices),
            (self._mark_hint, not is_solved),
            (self._given, kind == "given"),
            (self._tolerance, not has_choices),
        ):
            part.setVisible(is_shown)
