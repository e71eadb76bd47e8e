"""The months as bars, over a map of the loss in each hour of each day. They share one axis."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QImage, QKeyEvent, QMouseEvent, QPainter

from pvstudio.language import tr
from pvstudio.studies.year_map import MonthSpan

from ....look import numbers
from ....look.theme import LIGHT, PAPER, Look, pen
from ....shared.charts.chart import ChartView
from ....shared.printing.figures import Figure, chart_figure
from ....shared.widgets.text_box import is_enter
from ....state.year_jobs import YearResult
from .dates import clock, day_ticks
from .loss_colours import loss_rgb, paint_key, paint_scale
from .words import lost_kwh, share_pct

Bin = tuple[int, int]  # A day and a slot of the map.
_LEAST_TOP_SHARE = 0.02  # Of the highest power. It keeps the solver's rounding from being drawn.
_KEY_EM, _WIDEST_BAR_EM = 1.7, 5
_REACH_PX = 3
_Key = Qt.Key
_MOVES: dict[int, Bin] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, 1),
    _Key.Key_Down: (0, -1),
    _Key.Key_PageUp: (-30, 0),
    _Key.Key_PageDown: (30, 0),
}


class CalendarView(ChartView):
    moved = Signal()  # The ring has, or the pointer is over another month.
    picked = Signal(int)  # A row of the year.

    def __init__(self) -> None:
        super().__init__(tr("The months, and the loss in each hour of each day"))
        self.result: YearResult | None = None
        self.ring: Bin = (0, 0)
        self.pointed_month: int | None = None
        self.may_go = True
        self._look, self._image, self._top_w = LIGHT, QImage(), 1.0
        self.months, self.map = self.add_chart(0), self.add_chart(1)
        self.ci.layout.setRowStretchFactor(0, 4)
        self.ci.layout.setRowStretchFactor(1, 5)
        self.months.add_overlay(self._paint_months, overhang_px=70)
        self.map.add_overlay(self._paint_map, overhang_px=70)
        self.setMinimumHeight(220)

    def show_year(self, result: YearResult, look: Look) -> None:
        year, binned = result.year, result.map
        if result is not self.result:
            self.ring, self.pointed_month = binned.worst, None
        self.result, self._look = result, look
        self.setBackground(look.card)
        self._top_w = numbers.round_up(
            max(binned.loss_w.max(), _LEAST_TOP_SHARE * year.p_unshaded_w.max())
        )
        self._image = self._map_image(result)
        days, lit = (0.0, float(len(binned.days))), binned.lit_slots
        hours = lit.start * binned.slot_h, lit.stop * binned.slot_h
        most_kwh = max(month.unshaded_kwh for month in year.months) or 1.0
        for chart, title, span in (
            (self.months, tr("Energy (kWh)"), (0.0, 1.2 * most_kwh)),
            (self.map, tr("Time of day"), hours),
        ):
            chart.set_look(look, "", title, y_digits=5)
            chart.item.layout.setContentsMargins(0, _KEY_EM * look.font_px, 0, 0)
            chart.item.showGrid(x=False, y=chart is self.months)
            chart.set_ranges(days, span)
            chart.end()
        self._set_ticks()

    def point_of(self, at: Bin) -> QPointF:
        """In the pixels of the viewport."""
        return QPointF(self.map.item.vb.mapToScene(self._middle_of(at)))

    def resizeEvent(self, event: QEvent) -> None:
        super().resizeEvent(event)
        if getattr(self, "result", None):  # pyqtgraph resizes while it is still being built.
            self._set_ticks()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, shapes = self._bin_at(event.position()), Qt.CursorShape
        self.viewport().setCursor(
            shapes.PointingHandCursor if at and self.may_go else shapes.ArrowCursor
        )
        self._move(at or self.ring, self._month_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (at := self._bin_at(event.position())):
            self._move(at, None)
            self._pick()

    def leaveEvent(self, event: QEvent) -> None:
        self._move(self.ring, None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.result and event.key() in _MOVES:
            (days, slots), lit = _MOVES[event.key()], self.result.map.lit_slots
            day = min(max(self.ring[0] + days, 0), len(self.result.map.days) - 1)
            self._move((day, min(max(self.ring[1] + slots, lit[0]), lit[-1])), None)
        elif self.result and is_enter(event):
            self._pick()
        else:
            event.ignore()

    def _move(self, ring: Bin, month: int | None) -> None:
        if (ring, month) != (self.ring, self.pointed_month):
            self.ring, self.pointed_month = ring, month
            self.map.end()
            self.moved.emit()

    def _pick(self) -> None:
        if self.result and self.may_go and (row := int(self.result.map.rows[self.ring])) >= 0:
            self.picked.emit(row)

    def _bin_at(self, position: QPointF) -> Bin | None:
        if not (self.result and self.map.item.vb.sceneBoundingRect().contains(position)):
            return None
        value, binned = self.map.value_at(position), self.result.map
        day, slot = math.floor(value.x()), math.floor(value.y() / binned.slot_h)
        if not (0 <= day < len(binned.days) and slot in binned.lit_slots):
            return None
        # Days can be too narrow to aim at, and a cloudy neighbour would show no shadow.
        reach = int(_REACH_PX * len(binned.days) / self.map.rect.width())
        near = range(max(day - reach, 0), min(day + reach + 1, len(binned.days)))
        return max(near, key=lambda each: (binned.loss_w[each, slot], each == day)), slot

    def _month_at(self, position: QPointF) -> int | None:
        if not (self.result and self.months.item.vb.sceneBoundingRect().contains(position)):
            return None
        day, spans = self.months.value_at(position).x(), self.result.map.month_spans
        return next((each.month for each in spans if each.first <= day < each.end), None)

    def _middle_of(self, at: Bin) -> QPointF:
        assert self.result is not None
        return self.map.to_pixels(at[0] + 0.5, (at[1] + 0.5) * self.result.map.slot_h)

    def _set_ticks(self) -> None:
        assert self.result is not None
        room_em = self.width() / self._look.font_px - 7
        for chart in self.months, self.map:
            ticks = day_ticks(self.result.map, room_em, names_days=chart is self.map)
            chart.item.getAxis("bottom").setTicks([ticks])
        first_h, last_h = self.map.y_range
        lines = 5 / 9 * self.height() / self._look.font_px - 4
        step_h = next((h for h in (1, 3, 6) if 1.8 * (last_h - first_h) / h <= lines), 12)
        hours = range(step_h * math.ceil(first_h / step_h), math.floor(last_h) + 1, step_h)
        self.map.item.getAxis("left").setTicks([[(h, clock(60 * h)) for h in hours]])

    def _map_image(self, result: YearResult) -> QImage:
        binned, look = result.map, self._look
        rgb = loss_rgb(binned.loss_w / self._top_w)
        rgb[~binned.is_lit] = QColor(look.border).getRgb()[:3]  # type: ignore[index]
        rgb[binned.rows < 0] = QColor(look.card).getRgb()[:3]  # type: ignore[index]
        pixels = rgb[:, binned.lit_slots].transpose(1, 0, 2)[::-1]
        # Enlarged here, because viewers of a PDF would blur so few pixels.
        for axis in 0, 1:
            pixels = pixels.repeat(math.ceil(700 / pixels.shape[axis]), axis)
        height, width, _ = pixels.shape
        data = np.ascontiguousarray(pixels).tobytes()
        return QImage(data, width, height, 3 * width, QImage.Format.Format_RGB888).copy()

    def _key_line(self, area: QRectF) -> QRectF:
        height_px, left_px = _KEY_EM * self._look.font_px, -4.0 * self._look.font_px
        return QRectF(left_px, -height_px, area.width() - left_px + 14, height_px - 2)

    def _paint_months(self, painter: QPainter) -> None:
        if self.result is None:
            return
        look, line = self._look, self._key_line(self.months.rect)
        keys = {look.power: tr("AC output"), look.mismatch: tr("Shade and mismatch")}
        if self.result.year.ac_kwh < 0.9995 * self.result.year.offered_kwh:
            keys[look.shade] = tr("Other losses")
        for colour, name in keys.items():
            paint_key(painter, line, look, QColor(colour), name)
        for span in self.result.map.month_spans:
            self._paint_month(painter, span)

    def _paint_month(self, painter: QPainter, span: MonthSpan) -> None:
        assert self.result is not None
        chart, look, month = self.months, self._look, self.result.month(span.month)
        if month is None:
            return
        left, right = (chart.to_pixels(day, 0).x() for day in (span.first, span.end))
        half_px = min(0.38 * (right - left), _WIDEST_BAR_EM * look.font_px / 2)
        for top_kwh, colour in (
            (month.unshaded_kwh, look.mismatch),
            (month.offered_kwh, look.shade),
            (month.ac_kwh, look.power),
        ):
            corner = QPointF((left + right) / 2 - half_px, chart.to_pixels(0, top_kwh).y())
            foot = QPointF(corner.x() + 2 * half_px, chart.rect.bottom())
            painter.fillRect(QRectF(corner, foot), QColor(colour))
        lost_pct = share_pct(lost_kwh(month), month.unshaded_kwh)
        text = numbers.percent(lost_pct, 0)
        painter.setFont(look.font(0.85))
        painter.setPen(QColor(look.text))
        if round(lost_pct) and painter.fontMetrics().horizontalAdvance(text) < right - left:
            top = chart.to_pixels(0, month.unshaded_kwh).y() - 2 * look.font_px
            above = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(QRectF(left, top, right - left, 2 * look.font_px), above, text)

    def _paint_map(self, painter: QPainter) -> None:
        if self.result is None:
            return
        look, area = self._look, self.map.rect
        line, top = self._key_line(area), numbers.quantity(self._top_w, "W", 2)
        paint_scale(painter, line, look, tr("Power lost"), top)
        paint_key(painter, line, look, QColor(look.border), tr("Dark", "on a map of the hours"))
        painter.drawImage(area, self._image)
        if self.parent():  # An export has no ring.
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for colour, width_px in ("#ffffff", 4), (LIGHT.accent, 2):
                painter.setPen(pen(colour, width_px))
                painter.drawEllipse(self._middle_of(self.ring), 6, 6)


@contextlib.contextmanager
def calendar_figure(result: YearResult, size: QSize) -> Iterator[Figure]:
    view = CalendarView()
    view.show_year(result, PAPER)
    with chart_figure(view, size) as figure:
        yield figure
