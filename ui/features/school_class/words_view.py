"""What the students wrote about one step, side by side."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr, tr_plural

from ...look.theme import LIGHT, Look
from ...shared.widgets.parts import row
from .register import ClassStep, Register
from .sheet import Sheet
from .step_list import StepList

_COLUMN_EM = 21


class WordsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._look, self._columns = LIGHT, 0
        self.steps = self.first_control = StepList()
        self.sheet = Sheet(tr("Own words", "of the students"))
        self.setLayout(row(self.steps, (self.sheet, 1), spacing=8))
        self.steps.chosen.connect(self._show)

    def show_register(self, register: Register, look: Look) -> None:
        self._look, steps = look, [each for each in register.steps if each.step.reflect]
        self.steps.list_steps(steps, _step_text, look)
        self.steps.setVisible(bool(steps))
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitting_columns() != self._columns:
            self._show()

    def _fitting_columns(self) -> int:
        return max((self.width() - self.steps.width()) // (_COLUMN_EM * self._look.font_px), 1)

    def _show(self) -> None:
        step, self._columns = self.steps.step, self._fitting_columns()
        with self.sheet.rewriting(self._look) as writer:
            if step is None:
                writer.line(tr("These lessons do not ask the students for their own words."))
                return
            writer.line(step.title, "heading")
            if not (written := [each for each in step.marks.items() if each[1].work.words.strip()]):
                writer.line(tr("Nobody has answered this."))
                return
            writer.line(written[0][1].texts.reflect)
            cells = writer.cells(len(written), min(self._columns, len(written)))
            for cell, (pupil, mark) in zip(cells, written, strict=True):
                cell.line(pupil.name, "step")
                cell.line(mark.work.words.strip())
                if not mark.work.words_were_sent:
                    cell.line(tr("The student had not finished writing."), "past")


def _step_text(step: ClassStep) -> str:
    count = sum(bool(mark.work.words.strip()) for mark in step.marks.values())
    text = tr_plural("Step {number}: {count} answer", "Step {number}: {count} answers", count)
    return text.format(number=step.number, count=count)
