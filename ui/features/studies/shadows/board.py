"""The chart on the screen. Each line is a button, and they scroll between its head and its key."""

import functools
import itertools
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QPointF, QSize, Signal
from PySide6.QtGui import QColor, QCursor, QEnterEvent, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from pvstudio.language import tr

from ....look.theme import LIGHT, Look, faded
from ....shared.widgets.explaining import explain
from ....shared.widgets.fitting import VerticalScroller
from ....shared.widgets.parts import STRETCH, column, container, tooltip
from ....shared.widgets.tile import Tile
from .chart import LEAST_ROW_EM, MOST_ROW_EM, SpreadChart
from .spread import Key
from .words import candidate_name, row_details, same_circuit

if TYPE_CHECKING:
    from pvstudio.studies.many_shadows import Candidate, ManyShadows

_LEAST_WIDTH_EM = 32


def _smooth_painter(widget: QWidget) -> QPainter:
    painter = QPainter(widget)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    return painter


class _Line(Tile):
    def __init__(self, board: "Board", row: "Candidate", notes: list[str]) -> None:
        super().__init__(candidate_name(row))
        self._board, self.row = board, row
        details = "\n".join([*notes[:1], row_details(row)])
        self.setAccessibleDescription(details)
        self.setToolTip(tooltip(f"{candidate_name(row)}\n{details}"))

    def enterEvent(self, event: QEnterEvent) -> None:
        self._board.update()

    def _is_pointed_at(self) -> bool:
        """Qt misses that the mouse has left, if it did so under a dialog."""
        return self.underMouse() and self.rect().contains(self.mapFromGlobal(QCursor.pos()))

    def paintEvent(self, event: QPaintEvent) -> None:
        board = self._board
        with _smooth_painter(self) as painter:
            if self.hasFocus():
                painter.fillRect(self.rect(), QColor(board.look.accent_soft))
            elif self._is_pointed_at():
                painter.fillRect(self.rect(), faded(board.look.accent_soft, 0.6))
            if board.chart:
                board.chart.paint_row(painter, self.row)


class _Head(QWidget):
    def __init__(self, board: "Board") -> None:
        super().__init__()
        self._board = board

    def paintEvent(self, event: QPaintEvent) -> None:
        if chart := self._board.chart:
            with _smooth_painter(self) as painter:
                chart.paint_head(painter)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (chart := self._board.chart):
            meaning = chart.meaning_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(meaning), self)
            return True
        return super().event(event)


class _KeyView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.key = Key(LIGHT, 0)
        explain(self, "spread")

    def paintEvent(self, event: QPaintEvent) -> None:
        with _smooth_painter(self) as painter:
            self.key.paint(painter)


class Board(QWidget):
    """Its lines share the height, within limits."""

    picked = Signal(object)  # A candidate.

    def __init__(self) -> None:
        super().__init__()
        self.look = LIGHT
        self.chart: SpreadChart | None = None
        self.lines: list[_Line] = []
        self._picked: Candidate | None = None
        self._study: ManyShadows | None = None
        self.setAccessibleName(tr("The spread of loss of each wiring and placement"))
        self.head, self._key, self._lines = _Head(self), _KeyView(), column(STRETCH, spacing=0)
        self.scroller = VerticalScroller(container(self._lines))
        self.scroller.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.scroller.viewport().installEventFilter(self)
        self.setLayout(column(self.head, (self.scroller, 1), self._key, spacing=0))

    def show_study(self, study: "ManyShadows", look: Look) -> None:
        old, self._study, self.look = self._study, study, look
        if study is not old:
            for line in self.lines:
                line.hide()
                line.deleteLater()
            self.lines = [_Line(self, row, same_circuit(study, row)) for row in study.ranked]
            for index, line in enumerate(self.lines):
                self._lines.insertWidget(index, line)
                line.clicked.connect(functools.partial(self._pick, line.row))
            for before, after in itertools.pairwise([self.scroller, *self.lines]):
                QWidget.setTabOrder(before, after)
            self.scroller.verticalScrollBar().setValue(0)
        self._fit()

    def focus_picked(self) -> None:
        for line in self.lines:
            if line.row is self._picked:
                line.setFocus()

    def _pick(self, row: "Candidate") -> None:
        self._picked = row
        self.picked.emit(row)

    def minimumSizeHint(self) -> QSize:
        return QSize(_LEAST_WIDTH_EM * self.look.font_px, 12 * self.look.font_px)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return False

    def _fit(self) -> None:
        if self._study is None:
            return
        room, em, count = self.scroller.viewport().size(), self.look.font_px, len(self.lines)
        most_px = int(MOST_ROW_EM * em)
        row_px = min(max(room.height() // count, int(LEAST_ROW_EM * em)), most_px)
        self.chart = SpreadChart(self._study, self.look, room.width(), row_px)
        self._key.key = key = Key(self.look, self.width())
        self.head.setFixedHeight(self.chart.head_px)
        self._key.setFixedHeight(key.height_px)
        for line in self.lines:
            line.setFixedHeight(row_px)
        self.setMaximumHeight(self.chart.head_px + count * most_px + key.height_px)
        self.update()
