"""The number of rows and strings."""

import functools

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.limits import MAX_MODULES, MAX_ROWS_OR_COLUMNS
from pvstudio.model.sun.site_edits import refitted

from ...look.glossary import meaning_of
from ...look.icons import icon
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import Item, button, label, row, tooltip
from ...state.document import Document
from ...state.preferences import Preferences


class SizeFields(QWidget):
    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.rows = NumberField(tr("Rows", "of modules"), 1, MAX_ROWS_OR_COLUMNS)
        self.columns = NumberField(tr("Strings", "of modules"), 1, MAX_ROWS_OR_COLUMNS)
        self.steppers: dict[tuple[NumberField, int], QToolButton] = {}
        self._run_start = self._run_end = document.scenario
        items: list[Item] = []
        for field, meaning, fewer, more in (
            (self.rows, meaning_of("row"), tr("Fewer rows"), tr("More rows")),
            (self.columns, meaning_of("string"), tr("Fewer strings"), tr("More strings")),
        ):
            field.setToolTip(tooltip(meaning))
            field.setAlignment(Qt.AlignmentFlag.AlignCenter)
            field.valueChanged.connect(functools.partial(self._resize, field))
            for step, name in ((-1, fewer), (1, more)):
                stepper = button(name, functools.partial(field.stepBy, step), shows_name=False)
                stepper.setAutoRaise(True)
                stepper.setAutoRepeat(True)
                stepper.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                stepper.setFixedWidth(22)
                self.steppers[field, step] = stepper
            caption = label(field.accessibleName(), tip=meaning)
            items += [4, caption, self.steppers[field, -1], field, self.steppers[field, 1]]
        self.setLayout(row(*items, spacing=1))
        document.committed_changed.connect(self._follow_document)
        preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    def _resize(self, field: NumberField, _value: float) -> None:
        document = self._document
        # Shrinking and growing again, with no edit between, brings the shade back.
        if document.committed is not self._run_end:
            self._run_start = document.committed
        shape = int(self.rows.value()), int(self.columns.value())
        self._run_end = refitted(self._run_start, edits.resized(self._run_start, *shape))
        document.commit(self._run_end, tr("resize", "undo step"), field.merge_key())
        field.lineEdit().deselect()

    def _follow_document(self) -> None:
        if not self._document.is_running:  # Showing them again would undo what is being typed.
            self._show()

    def _show(self) -> None:
        rows, columns = self._document.scenario.array.shape
        for field, value, other in ((self.rows, rows, columns), (self.columns, columns, rows)):
            field.blockSignals(True)
            field.setMaximum(min(MAX_ROWS_OR_COLUMNS, MAX_MODULES // other))
            field.blockSignals(False)
            field.show_value(value)
            self.steppers[field, -1].setEnabled(value > 1)
            self.steppers[field, 1].setEnabled(value < field.maximum())

    def _restyle(self) -> None:
        for (_, step), stepper in self.steppers.items():
            stepper.setIcon(icon("plus" if step > 0 else "minus", self._preferences.look))
