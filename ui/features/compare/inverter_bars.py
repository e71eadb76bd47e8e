"""A bar for each inverter, split into its output and its losses."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QWheelEvent

from pvstudio.language import tr

from ...look import numbers
from ...look.theme import LIGHT, Look, faded
from ...shared.charts.chart import ChartView, paint_note
from ...shared.drawing.paint_modules import paint_hatching
from ...shared.widgets.fitting import wrapped_height_px
from .inverter_rows import Part

_INSET_PX, _GAP_PX = 6, 12
_LEAST_BAR_EM, _MOST_EXTRA_EM = 1.3, 9
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class Bar(NamedTuple):
    name: str
    settings: str
    powers_w: list[float]  # One for each part.


class _Place(NamedTuple):
    whole: QRectF
    name: QRectF
    settings: QRectF
    bar: QRectF


class InverterBars(ChartView):
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__(tr("Output and losses of every inverter"))
        self.chart = self.add_chart()
        for side in ("left", "bottom"):
            self.chart.item.hideAxis(side)
        self.ci.setContentsMargins(0, 0, 0, 0)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The table does the same by keyboard.
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._look, self._note, self._current = LIGHT, "", -1
        self.bars: Sequence[Bar] = ()
        self.parts: Sequence[Part] = ()
        self.chart.add_overlay(self._paint)
        # Later, as pyqtgraph would miss a new height that comes in the middle of its resizing.
        self._resized = QTimer(self, singleShot=True, interval=0)
        self._resized.timeout.connect(self._make_room)
        self.chart.item.vb.sigResized.connect(lambda: self._resized.start())

    def show_bars(
        self,
        bars: Sequence[Bar],
        parts: Sequence[Part],
        look: Look,
        current: int = -1,
        note: str = "",
    ) -> None:
        self.bars, self.parts, self._look = bars, parts, look
        self._current, self._note = current, note
        self.setBackground(look.card)
        self.export_size = QSize(900, 60 + 76 * len(bars))
        self._make_room()
        self.chart.end()

    def sizeHint(self) -> QSize:
        return QSize(0, self.minimumHeight())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # It scrolls the page.

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        for index, place in enumerate(self.places()):
            if event.button() == Qt.MouseButton.LeftButton and place.whole.contains(
                event.position()
            ):
                self.picked.emit(index)

    def places(self) -> list[_Place]:
        """The bars take the height that the words leave."""
        font_px, least = self._look.font_px, self._places_with(0)
        spare_px = self.chart.rect.height() - least[-1].whole.bottom() if least else 0
        return self._places_with(
            min(max(spare_px / max(len(least), 1), 0), _MOST_EXTRA_EM * font_px)
        )

    def _make_room(self) -> None:
        """Only on the page: an export has its own size."""
        least = self._places_with(0) if self.parent() else []
        self.setMinimumHeight(round(least[-1].whole.bottom()) + 3 if least else 60)

    def _places_with(self, extra_px: float) -> list[_Place]:
        look, width_px = self._look, max(self.chart.rect.width() - 2 * _INSET_PX, 300)
        bold, small = QFontMetrics(look.font(bold=True)), QFontMetrics(look.font(0.95))
        name_px = max((bold.horizontalAdvance(bar.name) for bar in self.bars), default=0) + _GAP_PX
        top = max((box.bottom() for box in self._legend_boxes()), default=0) + 3
        places = []
        for bar in self.bars:
            words_px = max(
                wrapped_height_px(bar.settings, small, width_px - name_px), bold.height()
            )
            name = QRectF(_INSET_PX, top + 2 + extra_px / 5, name_px, words_px)
            settings = QRectF(name.right(), name.top(), width_px - name_px, words_px)
            bar_px = _LEAST_BAR_EM * look.font_px + extra_px / 2
            strip = QRectF(_INSET_PX, name.bottom() + 1, width_px, bar_px)
            bottom = strip.bottom() + 4 + 0.3 * extra_px
            whole = QRectF(0, top, width_px + 2 * _INSET_PX, bottom - top)
            places.append(_Place(whole, name, settings, strip))
            top = bottom
        return places

    def _legend_boxes(self) -> list[QRectF]:
        metrics, boxes = QFontMetrics(self._look.font(0.95)), []
        corner = QPointF(_INSET_PX, 0)
        for part in self.parts:
            width_px = metrics.height() + metrics.horizontalAdvance(part.name) + 2
            if corner.x() + width_px > max(self.chart.rect.width(), 300):
                corner = QPointF(_INSET_PX, corner.y() + metrics.height() + 2)
            boxes.append(QRectF(corner.x(), corner.y(), width_px, metrics.height()))
            corner += QPointF(width_px + _GAP_PX, 0)
        return boxes

    def _paint(self, painter: QPainter) -> None:
        look = self._look
        painter.setFont(look.font(0.95))
        for part, box in zip(self.parts, self._legend_boxes(), strict=True):
            side = box.height()
            _fill(painter, QRectF(box.left(), box.top() + 2, side - 4, side - 4), part)
            painter.setPen(QColor(look.text))
            painter.drawText(box.adjusted(side, 0, 0, 0), _LEFT, part.name)
        for index, (bar, place) in enumerate(zip(self.bars, self.places(), strict=True)):
            if index == self._current:
                painter.fillRect(place.whole, QColor(look.accent_soft))
            painter.setFont(look.font(bold=True))
            painter.setPen(QColor(look.text))
            painter.drawText(place.name, _LEFT, bar.name)
            painter.setFont(look.font(0.95))
            painter.setPen(QColor(look.muted))
            painter.drawText(place.settings, _LEFT | Qt.TextFlag.TextWordWrap, bar.settings)
            self._paint_bar(painter, bar, place.bar)
        if self._note:
            paint_note(painter, self.chart.rect, look, self._note)

    def _paint_bar(self, painter: QPainter, bar: Bar, strip: QRectF) -> None:
        look, left = self._look, strip.left()
        px_per_w = strip.width() / (sum(bar.powers_w) or 1.0)
        painter.fillRect(strip, QColor(look.control))
        for part, power_w in zip(self.parts, bar.powers_w, strict=True):
            _fill(painter, QRectF(left, strip.top(), power_w * px_per_w, strip.height()), part)
            left += power_w * px_per_w
        text = numbers.quantity(bar.powers_w[0], "W")
        painter.setFont(look.font(0.95, bold=True))
        box = QRectF(strip.left(), strip.top(), bar.powers_w[0] * px_per_w - 6, strip.height())
        if painter.fontMetrics().horizontalAdvance(text) + 4 < box.width():
            painter.setPen(QColor(look.on_accent))
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text)


def _fill(painter: QPainter, rect: QRectF, part: Part) -> None:
    painter.fillRect(rect, QColor(part.colour))
    if part.is_hatched and rect.width() >= 1:
        paint_hatching(painter, rect, faded("#ffffff", 0.55))
