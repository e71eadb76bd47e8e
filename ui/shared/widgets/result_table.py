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
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from ...look.theme import LIGHT, Look, faded, pen
from .parts import tooltip

_SAMPLE_PX = 34
_PADDING_PX = 6
_MEASURED_ROWS = 60
_TOP, _Role = QModelIndex(), Qt.ItemDataRole
_Index = QModelIndex | QPersistentModelIndex


class Entry(NamedTuple):
    text: str
    line: QPen | None = None
    bar: float | None = None  # From 0 to 1.
    bar_colour: str = ""
    short_text: str = ""  # For when the table is narrow.
    meaning: str = ""  # Its tooltip.


class _Rows(QAbstractTableModel):
    """Entries are made only for the rows that are looked at."""

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.titles: Sequence[tuple[str, str]] = ()
        self.wraps_titles = False
        self.count = 0
        self.entries: Callable[[int], Sequence[Entry]] = lambda _: ()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.titles)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        entry = self.entries(index.row())[index.column()]
        return entry.text if role == _Role.DisplayRole else tooltip(entry.meaning)

    def headerData(
        self, section: int, side: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> object:
        if side != Qt.Orientation.Horizontal:
            return None
        title, meaning = self.titles[section]
        values: dict[int, object] = {
            _Role.DisplayRole: _in_two_lines(title) if self.wraps_titles else title,
            _Role.ToolTipRole: tooltip(meaning),
            _Role.TextAlignmentRole: _alignment(section),
        }
        return values.get(role)


class ResultTable(QTableView):
    """No column is narrower than its numbers. Where they do not all fit, the titles take two lines
    if that is enough, and otherwise the table scrolls."""

    current_row_changed = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.look: Look = LIGHT
        self.marked_row = -1
        self.is_narrow = False
        self.text_widths_px: dict[int, int] = {}
        self._widest: int | None = None
        self._may_scroll, self._shows_every_row = True, False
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
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalScrollBar().valueChanged.connect(self._fit_columns)
        # Scrolling shifts the old pixels, in which a number that was cut is missing.
        self.horizontalScrollBar().valueChanged.connect(lambda: self.viewport().update())
        self.selectionModel().selectionChanged.connect(self._announce_row)

    def set_titles(self, titles: Sequence[tuple[str, str]], widest: int | None = None) -> None:
        """Each column's title and its meaning. The `widest` takes any spare room."""
        self.rows.beginResetModel()
        self.rows.titles, self.rows.count = titles, 0
        self.rows.endResetModel()
        self._widest = widest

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
        if count and not self._may_scroll:
            self.setMinimumWidth(self.least_width_px())
        self.mark(marked_row)
        self._fit_columns()

    def make_two_rows_high(self, look: Look) -> None:
        """For a model beside its source, which is only looked at."""
        self.look, self._may_scroll = look, False  # A scroll bar would hide the second row.
        self.setFixedHeight(3 * look.font_px + 36)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def make_as_high_as_its_rows(self) -> None:
        self._shows_every_row = True
        self._fit_columns()

    def least_width_px(self, without: int | None = None) -> int:
        """What it needs to show every column but that one, with its titles in one line."""
        widths_px = self._widths_px(is_narrow=True)
        return sum(width_px for column, width_px in widths_px.items() if column != without)

    def show_column(self, column: int, is_shown: bool) -> None:
        self.setColumnHidden(column, not is_shown)
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _widths_px(self, *, is_narrow: bool, wraps: bool = False) -> dict[int, int]:
        """Measured in bold, as the marked row is, over the rows in sight and some more."""
        first = max(self.rowAt(0), 0)
        last = min(first + _MEASURED_ROWS, self.rows.count)
        rows = [self.rows.entries(row) for row in range(first, last)]
        plain, bold = QFontMetrics(self.look.font()), QFontMetrics(self.look.font(bold=True))

        def width_px(entry: Entry) -> int:
            text = (is_narrow and entry.short_text) or entry.text
            return bold.horizontalAdvance(text) + _SAMPLE_PX * bool(entry.line)

        def title_px(title: str) -> int:
            lines = (_in_two_lines(title) if wraps else title).split("\n")
            return max(map(plain.horizontalAdvance, lines))

        return {
            column: 2 * _PADDING_PX
            + 2
            + max([title_px(title), *(width_px(row[column]) for row in rows)])
            for column, (title, _) in enumerate(self.rows.titles)
        }

    def _shown_widths_px(self, *, is_narrow: bool, wraps: bool = False) -> dict[int, int]:
        widths_px = self._widths_px(is_narrow=is_narrow, wraps=wraps)
        return {column: px for column, px in widths_px.items() if not self.isColumnHidden(column)}

    def _fit_columns(self) -> None:
        room_px, widths_px = self.viewport().width(), self._shown_widths_px(is_narrow=False)
        self.is_narrow, wraps = sum(widths_px.values()) > room_px, False
        if self.is_narrow:
            widths_px = self._shown_widths_px(is_narrow=True)
        if self._may_scroll and sum(widths_px.values()) > room_px:
            wrapped_px = self._shown_widths_px(is_narrow=True, wraps=True)
            # Beside a scroll bar, which the higher titles may bring.
            bar_px = 0 if self._shows_every_row else self.verticalScrollBar().sizeHint().width()
            wraps = sum(wrapped_px.values()) <= self.width() - bar_px
            widths_px = wrapped_px if wraps else widths_px
        self.text_widths_px = widths_px
        spare_px = max(room_px - sum(widths_px.values()), 0)
        takers = list(widths_px) if self._widest is None else [self._widest]
        for column, width_px in widths_px.items():
            share_px = spare_px // sum(each >= column for each in takers) if column in takers else 0
            self.setColumnWidth(column, width_px + share_px)
            spare_px -= share_px
        if wraps != self.rows.wraps_titles:
            self.rows.wraps_titles = wraps
            self.rows.headerDataChanged.emit(
                Qt.Orientation.Horizontal, 0, len(self.rows.titles) - 1
            )
            self.updateGeometries()
            self._fit_columns()  # A scroll bar may have come or gone.
        if self._shows_every_row:
            bar = self.horizontalScrollBar()
            bar_px = bar.sizeHint().height() if sum(widths_px.values()) > self.width() else 0
            titles_px = self.horizontalHeader().sizeHint().height()
            self.setFixedHeight(titles_px + self.verticalHeader().length() + bar_px + 2)
        self.viewport().update()

    def mark(self, row: int) -> None:
        self.marked_row = row
        self.viewport().update()

    def _announce_row(self) -> None:
        for index in self.selectionModel().selectedRows():
            self.current_row_changed.emit(index.row())


def _in_two_lines(title: str) -> str:
    """Broken at the space nearest to its middle."""
    spaces = [index for index, letter in enumerate(title) if letter == " "]
    if not spaces:
        return title
    at = min(spaces, key=lambda index: abs(2 * index + 1 - len(title)))
    return f"{title[:at]}\n{title[at + 1 :]}"


def _alignment(column: int) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


class _Painter(QStyledItemDelegate):
    def __init__(self, table: ResultTable) -> None:
        super().__init__(table)
        self._table = table

    def _entry(self, index: _Index) -> Entry:
        return self._table.rows.entries(index.row())[index.column()]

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
        rect.adjust(_PADDING_PX, 0, -_PADDING_PX, 0)
        painter.setFont(look.font(bold=is_marked))
        if entry.line:
            painter.setPen(entry.line)
            painter.drawLine(
                QPointF(rect.left(), rect.center().y()),
                QPointF(rect.left() + 26, rect.center().y()),
            )
            rect.setLeft(rect.left() + _SAMPLE_PX)
        if entry.bar is not None:
            room_px = max(rect.width() - table.text_widths_px.get(index.column(), 0), 0)
            bar = QRectF(rect.left(), rect.center().y() - 7, room_px * entry.bar, 14)
            painter.fillRect(bar, QColor(entry.bar_colour))
        painter.setPen(QColor(look.text))
        text = (table.is_narrow and entry.short_text) or entry.text
        box = painter.boundingRect(rect, _alignment(index.column()), text)
        if QRectF(table.viewport().rect()).contains(box):  # Half a number is a wrong number.
            painter.drawText(box, Qt.TextFlag.TextDontClip, text)
        painter.restore()
