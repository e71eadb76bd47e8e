"""A read-only table of results, with a line sample before a name and bars behind numbers."""

import functools
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRectF,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from ..look.theme import LIGHT, Look, faded, pen
from .parts import tooltip

_SAMPLE_PX = 34
_TOP, _Role = QModelIndex(), Qt.ItemDataRole
_Index = QModelIndex | QPersistentModelIndex


class Entry(NamedTuple):
    text: str
    line: QPen | None = None
    bar: float | None = None  # From 0 to 1.
    bar_colour: str = ""


class _Rows(QAbstractTableModel):
    """Entries are made only for the rows that are looked at."""

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.titles: Sequence[tuple[str, str]] = ()
        self.count = 0
        self.entries: Callable[[int], Sequence[Entry]] = lambda _: ()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.titles)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        return self.entries(index.row())[index.column()].text if role == _Role.DisplayRole else None

    def headerData(
        self, section: int, side: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> object:
        if side != Qt.Orientation.Horizontal:
            return None
        title, meaning = self.titles[section]
        values: dict[int, object] = {
            _Role.DisplayRole: title,
            _Role.ToolTipRole: tooltip(meaning),
            _Role.TextAlignmentRole: _alignment(section),
        }
        return values.get(role)


class ResultTable(QTableView):
    current_row_changed = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.look: Look = LIGHT
        self.marked_row = -1
        self.rows = _Rows(self)
        self.setModel(self.rows)
        self.setAccessibleName(name)
        self.setItemDelegate(_Painter(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setResizeContentsPrecision(0)
        self.selectionModel().selectionChanged.connect(self._announce_row)

    def set_titles(self, titles: Sequence[tuple[str, str]], widest: int | None = None) -> None:
        """Each column's title and its meaning. The `widest` takes any spare room."""
        self.rows.beginResetModel()
        self.rows.titles, self.rows.count = titles, 0
        self.rows.endResetModel()
        header, modes = self.horizontalHeader(), QHeaderView.ResizeMode
        header.setSectionResizeMode(modes.Stretch if widest is None else modes.ResizeToContents)
        if widest is not None:
            header.setSectionResizeMode(widest, modes.Stretch)

    def show_rows(
        self, count: int, entries: Callable[[int], Sequence[Entry]], marked_row: int = -1
    ) -> None:
        self.rows.entries = functools.lru_cache(64)(entries)
        if count != self.rows.count:
            self.rows.beginResetModel()
            self.rows.count = count
            self.rows.endResetModel()
        self.verticalHeader().setDefaultSectionSize(self.look.font_px + 10)
        if count:
            last = self.rows.index(count - 1, len(self.rows.titles) - 1)
            self.rows.dataChanged.emit(self.rows.index(0, 0), last)
        self.mark(marked_row)

    def mark(self, row: int) -> None:
        self.marked_row = row
        self.viewport().update()

    def _announce_row(self) -> None:
        for index in self.selectionModel().selectedRows():
            self.current_row_changed.emit(index.row())


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


class _Painter(QStyledItemDelegate):
    def __init__(self, table: ResultTable) -> None:
        super().__init__(table)
        self._table = table

    def _entry(self, index: _Index) -> Entry:
        return self._table.rows.entries(index.row())[index.column()]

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
