"""The steps of the class's lessons, to choose one from."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem

from pvstudio.language import tr

from ...look.theme import Look
from ...shared.widgets.fitting import wrapped_height_px
from ...shared.widgets.parts import tooltip
from .register import ClassStep

_BESIDE_PX, _ABOVE_AND_BELOW_PX = 30, 8  # Around a row's text.


class StepList(QListWidget):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._steps: dict[int, ClassStep] = {}  # By row.
        self.setAccessibleName(tr("Steps of the lessons"))
        self.setProperty("role", "reading")
        self.setWordWrap(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._announce)

    @property
    def step(self) -> ClassStep | None:
        return self._steps.get(self.currentRow())

    def list_steps(
        self, steps: Sequence[ClassStep], text_of: Callable[[ClassStep], str], look: Look
    ) -> None:
        """The same step stays chosen, if it is still there."""
        before, lesson_name, scrolled = self.step, None, self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        self._steps = {}
        self.setFixedWidth(18 * look.font_px)
        text_px = self.width() - self.verticalScrollBar().sizeHint().width() - _BESIDE_PX
        for step in steps:
            if step.lesson_name != lesson_name:
                lesson_name = step.lesson_name
                heading = QListWidgetItem(lesson_name, self)
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
                heading.setFont(look.font(bold=True))
                heading.setForeground(QColor(look.text))
                heading.setToolTip(tooltip(lesson_name))
            self._steps[self.count()] = step
            item = QListWidgetItem(text_of(step), self)
            # Qt would count the lines as if there were no padding.
            height_px = wrapped_height_px(item.text(), QFontMetrics(look.font()), text_px)
            item.setSizeHint(QSize(text_px, height_px + _ABOVE_AND_BELOW_PX))
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        self.setCurrentRow(min(self._steps, default=-1))
        self.choose(before)
        self.blockSignals(False)

    def choose(self, wanted: ClassStep | None) -> None:
        for row, step in self._steps.items():
            if wanted and step.title == wanted.title:
                self.setCurrentRow(row)

    def _announce(self, row: int) -> None:
        if row - 1 not in self._steps:  # The keyboard never lands on a lesson's title.
            self.scrollToItem(self.item(max(row - 1, 0)))
        self.chosen.emit()
