"""The form for a lesson's title, aim, time and introduction."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.draft import is_missing
from pvstudio.model.lessons.lesson import MAX_AIM, MAX_MINUTES, MAX_TITLE, Lesson

from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, Card, button, column, form, label, row
from ...shared.widgets.text_box import TextBox
from .fields import show_whole_in_tooltip


class AboutForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.title, self.aim = QLineEdit(maxLength=MAX_TITLE), QLineEdit(maxLength=MAX_AIM)
        self.title.setAccessibleName(tr("Title", "of a lesson"))
        self.aim.setAccessibleName(tr("Aim", "of a lesson"))
        self.aim.setPlaceholderText(tr("What the student will find out"))
        for field in self.title, self.aim:
            show_whole_in_tooltip(field)
        self.minutes = NumberField(tr("Minutes"), 0, MAX_MINUTES, step=5)
        self.minutes.setMaximumWidth(90)
        self.introduction = TextBox(tr("Introduction"), 10)
        hint = tr("Students read these before their first guess, so do not give an answer away.")
        self.onward = button(tr("Go on to step 1"))
        fields = form(self.title, self.aim, self.minutes, self.introduction)
        fields.setVerticalSpacing(7)
        last = row((label(hint, "hint", wrap=True), 1), self.onward)
        self.setLayout(column(Card(column(fields, last, margin=9)), STRETCH))
        for signal in (
            self.title.textEdited,
            self.aim.textEdited,
            self.minutes.valueChanged,
            self.introduction.textChanged,
        ):
            signal.connect(self.changed)

    def show_lesson(self, lesson: Lesson) -> None:
        self.title.setText("" if is_missing(lesson.title) else lesson.title)
        self.aim.setText(lesson.aim)
        for field in self.title, self.aim:
            field.setCursorPosition(0)
        self.minutes.show_value(lesson.minutes or 0)
        self.introduction.show_text(lesson.introduction)

    def applied(self, lesson: Lesson) -> Lesson:
        return lesson.model_copy(
            update={
                "title": self.title.text().strip(),
                "aim": self.aim.text().strip(),
                "minutes": int(self.minutes.value()) or None,
                "introduction": self.introduction.text.strip(),
            }
        )
