"""Asking what to print."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QRadioButton, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson

from ...look.built_in_texts import lab_title, worded_lesson
from ...shared.dialogs.form import ok_and_cancel
from ...shared.widgets.parts import column, label, tooltip


class Selection(NamedTuple):
    title: str
    lessons: tuple[Lesson, ...]


def selection_of(lesson: Lesson) -> Selection:
    return Selection(worded_lesson(lesson).title, (lesson,))


class PrintDialog(QDialog):
    def __init__(
        self,
        labs: dict[int, list[Lesson]],
        open_lesson: Lesson | None,
        extra: Lesson | None,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Print a Lab or a Lesson"))
        self._selections: list[Selection | None] = []
        self.choices = QListWidget()
        self.choices.setAccessibleName(tr("What to print"))
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.choices.setWordWrap(True)
        if extra:
            self._offer(selection_of(extra).title, selection_of(extra))
        if open_lesson and open_lesson != extra:
            selection = selection_of(open_lesson)
            self._offer(tr("Open now: {title}").format(title=selection.title), selection)
        for number, lessons in labs.items():
            self._offer(lab_title(number), Selection(lab_title(number), tuple(lessons)), bold=True)
            for selection in map(selection_of, lessons):
                self._offer(f"      {selection.title}", selection)
        self._offer(tr("A lesson from a file…"), None)
        self.choices.setCurrentRow(0)
        self.choices.setMinimumSize(
            440, 17 * self.choices.sizeHintForRow(len(self._selections) - 1)
        )
        self.choices.itemDoubleClicked.connect(self.accept)
        self.worksheet = QRadioButton(tr("&Worksheet for the students"))
        self.worksheet.setChecked(True)
        self.key = QRadioButton(tr("Answer &key for the teacher"))
        advice = tr(
            "You get a PDF. Each guess ends a page of the worksheet, so staple the sheets at a "
            "corner: in a booklet, the facing page would give the answer away."
        )
        self.setLayout(
            column(
                self.choices,
                self.worksheet,
                self.key,
                label(advice, wrap=True),
                ok_and_cancel(self),
                margin=12,
                spacing=8,
            )
        )

    @property
    def selection(self) -> Selection | None:
        """None stands for a file that is still to be chosen."""
        return self._selections[self.choices.currentRow()]

    def _offer(self, text: str, selection: Selection | None, *, bold: bool = False) -> None:
        item = QListWidgetItem(text, self.choices)
        item.setToolTip(tooltip(text.strip()))
        font = item.font()
        font.setBold(bold)
        item.setFont(font)
        self._selections.append(selection)
