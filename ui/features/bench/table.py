"""The table of readings."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent

from pvstudio.language import tr

from ...look.glossary import meaning_of
from ...look.words import load_setting
from ...shared.widgets.result_table import Entry, ResultTable
from ...state.preferences import Preferences
from ...state.readings import Readings
from ...state.tools import Tools
from .columns import Column, columns, varies


class ReadingsTable(ResultTable):
    def __init__(self, readings: Readings, tools: Tools, preferences: Preferences) -> None:
        super().__init__(tr("Readings"))
        self._readings, self._tools, self._preferences = readings, tools, preferences
        self._is_terse, self._full_width_px = False, 0
        self._is_filling = False  # Scroll bars that come and go resize it meanwhile.
        readings.changed.connect(self._show)
        readings.recorded.connect(self.scrollToBottom)
        preferences.changed.connect(self._show)
        self.current_row_changed.connect(self.mark)
        self._show()

    def remove_chosen(self) -> None:
        """Or else the last, which is most often the mistaken one."""
        if self._readings.rows and self._tools.allows("readings"):
            self._readings.remove(self.marked_row % len(self._readings.rows))

    def sizeHint(self) -> QSize:
        return QSize(25 * self.look.font_px, 6 * self.look.font_px)

    def minimumSizeHint(self) -> QSize:
        return QSize(14 * self.look.font_px, 6 * self.look.font_px)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self._is_filling and self._is_terse != (self._full_width_px > self.width()):
            self._show()
            self.scrollToBottom()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.remove_chosen()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._readings.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(self.look.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), flags, tr("Record adds a row here."))

    def _show(self) -> None:
        """Units stand for the titles before a column goes out of sight."""
        self._is_filling = True
        self._fill(is_terse=False)
        self._full_width_px = self.least_width_px() + self.verticalScrollBar().sizeHint().width()
        if self._full_width_px > self.width():
            self._fill(is_terse=True)
        self._is_filling = False

    def _fill(self, *, is_terse: bool) -> None:
        """What the student changed comes first, and what stays the same is left out."""
        self.look, rows, known = self._preferences.look, self._readings.rows, columns()
        changed = [known[key] for key in ("light", "temperature") if varies(known[key], rows)]
        shown = [*changed, known["voltage"], known["current"], known["power"]]
        has_load = not changed or len({each.load for each in rows}) > 1
        load_title = [(tr("Load", "on the terminals"), meaning_of("load"))]
        titles = [(each.unit, each.title) if is_terse else (each.title, "") for each in shown]
        self._is_terse = is_terse
        self.set_titles(load_title * has_load + titles)

        def entry(column: Column, index: int) -> Entry:
            text = column.text(rows[index])
            return Entry(text.removesuffix(f"\u00a0{column.unit}") if is_terse else text)

        def entries(index: int) -> list[Entry]:
            load = [Entry(load_setting(rows[index].load))]
            return load * has_load + [entry(each, index) for each in shown]

        self.show_rows(len(rows), entries)
