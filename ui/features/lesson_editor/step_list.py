"""The list of a lesson's steps, and the buttons that add, move and remove them."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons import draft as drafts
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.limits import MAX_LESSON_STEPS

from ...shared.dialogs.messages import ask_question
from ...shared.widgets.parts import button, column, full_width, row, tooltip
from .writing import Writing


class StepList(QWidget):
    """Its first row is the lesson as a whole."""

    chosen = Signal()

    def __init__(self, writing: Writing) -> None:
        super().__init__()
        self._writing = writing
        self.rows = QListWidget()
        self.rows.setAccessibleName(tr("The steps"))
        self.rows.setProperty("role", "steps")
        self.rows.ensurePolished()  # Or the rows would be laid out without their padding.
        self.rows.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.add = full_width(button(tr("Add a step"), self._add))
        self.up = full_width(button(tr("Move up"), lambda: self._move(-1)))
        self.down = full_width(button(tr("Move down"), lambda: self._move(1)))
        self.remove = full_width(button(tr("Remove the step…"), self._remove))
        self.setLayout(
            column(
                (self.rows, 1), self.add, row(self.up, self.down, spacing=4), self.remove, spacing=4
            )
        )
        self._show()
        self.rows.setCurrentRow(0)
        self.rows.currentRowChanged.connect(self._show)
        self.rows.currentRowChanged.connect(self.chosen)
        writing.changed.connect(self._show)

    @property
    def index(self) -> int | None:
        """Of the chosen step."""
        return self.rows.currentRow() - 1 if self.rows.currentRow() > 0 else None

    def choose(self, index: int | None) -> None:
        self.rows.setCurrentRow(0 if index is None else index + 1)

    def _show(self) -> None:
        steps = self._writing.draft.steps
        self.rows.blockSignals(True)
        while self.rows.count() > len(steps) + 1:
            self.rows.takeItem(self.rows.count() - 1)
        self.rows.addItems([""] * (len(steps) + 1 - self.rows.count()))
        self.rows.blockSignals(False)
        self.rows.item(0).setText(tr("Title and introduction"))
        for number, step in enumerate(steps, 1):
            self.rows.item(number).setText(tr("Step {n}").format(n=number))
            self.rows.item(number).setToolTip(tooltip(_first_text(step)))
        index = self.index
        self.add.setEnabled(len(steps) < MAX_LESSON_STEPS)
        self.up.setEnabled(bool(index))
        self.down.setEnabled(index is not None and index + 1 < len(steps))
        self.remove.setEnabled(index is not None and len(steps) > 1)

    def _add(self) -> None:
        steps = list(self._writing.draft.steps)
        place = len(steps) if self.index is None else self.index + 1
        self._use([*steps[:place], drafts.new_step(), *steps[place:]], 0, place)

    def _move(self, by: int) -> None:
        index, order = self.index, list(range(len(self._writing.draft.steps)))
        assert index is not None
        order[index], order[index + by] = order[index + by], order[index]
        self._use([self._writing.draft.steps[each] for each in order], order[0], index + by)

    def _remove(self) -> None:
        index, steps = self.index, list(self._writing.draft.steps)
        assert index is not None
        headline = tr("Remove step {n}?").format(n=index + 1)
        answer = tr("&Remove", "button")
        if ask_question(self, headline, tr("This cannot be undone."), answer, is_risky=True) == 0:
            del steps[index]
            self._use(steps, int(index == 0), min(index, len(steps) - 1))

    def _use(self, steps: list[Step], old_place_of_first: int, chosen: int) -> None:
        self._writing.reorder(steps, old_place_of_first)
        self.choose(chosen)


def _first_text(step: Step) -> str:
    texts = (
        step.predict and step.predict.question,
        step.task and step.task.instruction,
        step.ask and step.ask.question,
        step.reflect,
    )
    return next((each for each in texts if each and not drafts.is_missing(each)), "")
