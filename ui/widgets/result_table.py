"""A read-only table of results, with a line sample before a name and bars behind numbers."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from ..look.theme import LIGHT, Look, faded, pen
from .parts import tooltip

_SAMPLE_PX = 34
_Index = QModelIndex | QPersistentModelIndex


class Entry(NamedTuple):
    text: str
    line: QPen | None = None
    bar: float | None = None  # From 0 to 1.
    bar_colour: str = ""


class ResultTable(QTableWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.look: Look = LIGHT
        self.entries: Sequence[Sequence[Entry]] = ()
        self.marked_row = -1
        self.setAccessibleName(name)
        self.setItemDelegate(_Painter(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setMouseTracking(True)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)

    def set_titles(self, titles: Sequence[tuple[str, str]], widest: int = 0) -> None:
        """Each column's title and its meaning. The `widest` one takes the spare room."""
        self.setColumnCount(len(titles))
        for index, (title, meaning) in enumerate(titles):
            item = QTableWidgetItem(title)
            item.setToolTip(tooltip(meaning))
            item.setTextAlignment(_alignment(index))
            self.setHorizontalHeaderItem(index, item)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(widest, QHeaderView.ResizeMode.Stretch)

    def show_entries(self, entries: Sequence[Sequence[Entry]], marked_row: int = -1) -> None:
        self.entries, self.marked_row = entries, marked_row
        self.setRowCount(len(entries))
        for row, line in enumerate(entries):
            for column, entry in enumerate(line):
                if item := self.item(row, column):
                    item.setText(entry.text)
                else:
                    self.setItem(row, column, QTableWidgetItem(entry.text))
        self.viewport().update()


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


class _Painter(QStyledItemDelegate):
    def __init__(self, table: ResultTable) -> None:
        super().__init__(table)
        self._table = table

    def _entry(self, index: _Index) -> Entry:
        line = self._table.entries[index.row()] if index.row() < len(self._table.entries) else ()
        return line[index.column()] if index.column() < len(line) else Entry("")

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        entry, metrics = self._entry(index), self._table.fontMetrics()
        width_px = 1.12 * metrics.horizontalAdvance(entry.text) + _SAMPLE_PX * bool(entry.line)
        return QSize(round(width_px) + 14, metrics.height() + 8)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        table, entry, rect = self._table, self._entry(index), QRectF(option.rect)
        look, is_marked = table.look, index.row() == table.marked_row
        painter.save()
        if is_marked:
            painter.fillRect(rect, QColor(look.accent_soft))
        elif option.state & QStyle.StateFlag.State_Selected and table.hasFocus():
            painter.fillRect(rect, faded(look.shade, 0.25))
        painter.setPen(pen(faded(look.border, 0.6)))
        painter.drawLine(rect.bottomLeft() - QPointF(0, 1), rect.bottomRight() - QPointF(0, 1))
        rect.adjust(6, 0, -6, 0)
        painter.setFont(look.font(bold=is_marked))
        if entry.line:
            painter.setPen(entry.line)
            painter.drawLine(
                QPointF(rect.left(), rect.center().y()),
                QPointF(rect.left() + 26, rect.center().y()),
            )
            rect.setLeft(rect.left() + _SAMPLE_PX)
        if entry.bar is not None:
            room_px = max(rect.width() - 6.6 * look.font_px, 0)
            bar = QRectF(rect.left(), rect.center().y() - 7, room_px * entry.bar, 14)
            painter.fillRect(bar, QColor(entry.bar_colour))
        painter.setPen(QColor(look.text))
        painter.drawText(rect, _alignment(index.column()), entry.text)
        painter.restore()
