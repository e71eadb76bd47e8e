"""Where the student picks a choice or types a number."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QButtonGroup, QLineEdit, QRadioButton, QSizePolicy, QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.lessons.question import MAX_CHOICES, Question
from pvstudio.model.lessons.work import MAX_ANSWER

from ...look import numbers
from ...shared.widgets.parts import STRETCH, column, container, label, row


class _Choice(QWidget):
    """A radio button whose text wraps."""

    def __init__(self) -> None:
        super().__init__()
        self.radio, self.text = QRadioButton(), label(wrap=True)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, self.text.sizePolicy().verticalPolicy())
        self.setLayout(row(self.radio, (self.text, 1), spacing=6, margin=2))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.radio.setFocus()
        self.radio.click()


class AnswerInput(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._question: Question | None = None
        self.choices = [_Choice() for _ in range(MAX_CHOICES)]
        self._group = QButtonGroup(self)
        for number, each in enumerate(self.choices, 1):
            self._group.addButton(each.radio, number)
        self.number, self._unit = QLineEdit(maxLength=30), label()
        self.number.setAccessibleName(tr("Your number"))
        self.number.setPlaceholderText(self.number.accessibleName())
        self.number.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._number_row = container(row(self.number, self._unit, STRETCH))
        self.setLayout(column(*self.choices, self._number_row, spacing=2))

    def ask(self, question: Question) -> None:
        """Afresh, with nothing chosen or typed."""
        self._question = question
        self._group.setExclusive(False)
        for index, each in enumerate(self.choices):
            text = question.choices[index].text if index < len(question.choices) else ""
            each.radio.setChecked(False)
            each.radio.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # Qt takes it from the unchosen.
            each.radio.setAccessibleName(text)
            each.text.setText(text)
            each.setVisible(bool(text))
        self._group.setExclusive(True)
        self.number.clear()
        self._unit.setText(question.answer_unit)
        self._number_row.setVisible(not question.choices)

    def take_focus(self) -> None:
        assert self._question is not None
        chosen = self._group.checkedButton() or self.choices[0].radio
        (chosen if self._question.choices else self.number).setFocus(
            Qt.FocusReason.OtherFocusReason
        )
        self.number.selectAll()

    def answer(self) -> float:
        """Raises InputError if there is none yet."""
        assert self._question is not None
        if self._question.choices:
            if self._group.checkedId() < 0:
                raise InputError(tr("Choose one of the answers first."))
            return self._group.checkedId()
        typed, unit = self.number.text().strip().casefold(), self._question.answer_unit.casefold()
        number = numbers.parse(typed.removesuffix(unit))
        if number is None or abs(number) > MAX_ANSWER:
            raise InputError(
                tr("Type a number, such as {example}.").format(example=numbers.short(12.5))
            )
        return number
