"""A table in which each row is a student who can be opened."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QFontMetrics, QKeyEvent

from ...look import numbers
from ...shared.widgets.result_table import Entry, ResultTable
from ...shared.widgets.text_box import is_enter
from .register import Pupil

_NAME_EM = 13


class PupilTable(ResultTable):
    opened = Signal(object)  # The Pupil.

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._pupils: Sequence[Pupil] = ()
        self.current_row_changed.connect(self.mark)
        self.doubleClicked.connect(self.open_current)

    @property
    def pupil(self) -> Pupil | None:
        return self._pupils[self.marked_row] if self.marked_row >= 0 else None

    def show_pupils(
        self, pupils: Sequence[Pupil], entries: Callable[[Pupil], Sequence[Entry]]
    ) -> None:
        """`entries` gives the columns after the name."""
        self._pupils = pupils
        self.show_rows(len(pupils), lambda row: [self._name(pupils[row]), *entries(pupils[row])])

    def open_current(self) -> None:
        if self.pupil:
            self.opened.emit(self.pupil)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if self.marked_row < 0:
            self.selectRow(max(self.rowAt(0), 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self.open_current()
        elif event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):  # Qt would stay in the row.
            self.selectRow(0 if event.key() == Qt.Key.Key_Home else self.rows.count - 1)
        else:
            super().keyPressEvent(event)

    def _name(self, pupil: Pupil) -> Entry:
        """A long one must not push the numbers out of sight."""
        metrics = QFontMetrics(self.look.font(bold=True))
        short = numbers.elided(pupil.name, metrics, _NAME_EM * self.look.font_px)
        return Entry(pupil.name, short_text=short, meaning=pupil.name)
