"""Where the student picks a choice or types a number."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QButtonGroup, QLineEdit, QRadioButton, QSizePolicy, QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.lessons.question import MAX_CHOICES, Question
from pvstudio.model.lessons.work import MAX_ANSWER

from ...look import numbers
from ...shared.widgets.parts import STRETCH, column, container, label, row

_ARROWS: dict[int, int] = {
    Qt.Key.Key_Up: -1,
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_Right: 1,
}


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
            each.radio.installEventFilter(self)
        self.number, self._unit = QLineEdit(maxLength=30), label()
        self.number.setAccessibleName(tr("Your number"))
        self.number.setPlaceholderText(self.number.accessibleName())
        self.number.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._number_row = container(row((self.number, 4), self._unit, STRETCH))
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

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrows choose. Qt would only move the focus while nothing is chosen yet."""
        step = _ARROWS.get(event.key(), 0) if isinstance(event, QKeyEvent) else 0
        if not step or self._question is None:
            return False
        if event.type() == QEvent.Type.KeyPress:
            chosen = self._group.checkedId()
            index = 0 if chosen < 0 else (chosen - 1 + step) % len(self._question.choices)
            self.choices[index].radio.setChecked(True)
            self.choices[index].radio.setFocus()
        return True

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
            raise InputError(tr("Type a number first."))
        return number
