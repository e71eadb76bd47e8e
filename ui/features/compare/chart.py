"""The P–U curves of all wirings on one plot."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from pvstudio.circuit.results import Solution
from pvstudio.language import tr
from pvstudio.model.array import Array

from ...look import numbers
from ...look.theme import DASHES, LIGHT, Look, pen
from ...look.words import short_name
from ...shared.charts.array_styles import style_of
from ...shared.charts.chart import ChartView, paint_note
from ...shared.charts.peak_marks import MarkPainter
from .label_room import LabelRoom


class Row(NamedTuple):
    array: Array
    solution: Solution
    modules_in_series: int


class _Peak(NamedTuple):
    name: str
    style: int
    is_current: bool
    is_on_a_curve: bool
    u_v: float
    p_w: float


class ComparisonChart(ChartView):
    """Voltage is per module in series, so that Series and Parallel fit beside the others."""

    def __init__(self) -> None:
        super().__init__(tr("Power against voltage for every wiring"))
        self.chart = self.add_chart()
        self.chart.add_overlay(self._paint_marks)
        self.has_legend = False
        self._look, self._note = LIGHT, ""
        self._peaks: list[_Peak] = []

    def set_look(self, look: Look, voltage_symbol: str) -> None:
        self._look = look
        self.setBackground(look.card)
        x_title = tr("Voltage per module in series, {symbol} (V)").format(symbol=voltage_symbol)
        self.chart.set_look(look, x_title, tr("Power, P (W)"))

    def show_rows(self, rows: Sequence[Row], current: int = -1, note: str = "") -> None:
        self._note, self._peaks = note, []
        ends_v = [(solution.u_oc_v or 0) / length for _, solution, length in rows]
        highest_v = numbers.round_up(1.02 * max(ends_v, default=0))
        highest_w = 1.15 * max((row.solution.p_modules_w for row in rows), default=0)
        self.chart.set_ranges((0.0, highest_v), (0.0, highest_w or 1.0))
        self.chart.begin()
        for index, (array, solution, length) in enumerate(rows):
            style, curve = style_of(array), solution.curve
            width_px = self._look.line_px * (1.7 if index == current else 0.85)
            stroke = pen(self._look.series_colour(style), width_px, *DASHES[style % len(DASHES)])
            if curve is None:  # Several inputs have no one curve, only a total.
                self.chart.line([0, highest_v], [solution.p_mpp_w] * 2, stroke)
            else:
                self.chart.line(*self.chart.thinned(curve.u_v / length, curve.p_w), stroke)
            u_v = 0.3 * highest_v if curve is None else (solution.u_mpp_v or 0) / length
            name, p_w = short_name(array), solution.p_mpp_w
            self._peaks.append(_Peak(name, style, index == current, curve is not None, u_v, p_w))
        self.chart.end()

    def _paint_marks(self, painter: QPainter) -> None:
        look, marks = self._look, MarkPainter(painter, self.chart.rect, self._look)
        if self.has_legend:
            marks.legend(
                [
                    (peak.name, look.series_colour(peak.style), DASHES[peak.style % len(DASHES)])
                    for peak in self._peaks
                ]
            )
        for peak in sorted(self._peaks, key=lambda peak: not peak.is_current):
            colour, at = look.series_colour(peak.style), self.chart.to_pixels(peak.u_v, peak.p_w)
            if peak.is_on_a_curve:
                marks.peak(at, colour, is_global=True)
        self._paint_labels(painter)
        if self._note:
            paint_note(painter, self.chart.rect, look, self._note)

    def _room_for_labels(self) -> LabelRoom:
        chart, look = self.chart, self._look
        room, origin = LabelRoom(chart.rect.size()), chart.to_pixels(0, 0)
        unit = chart.to_pixels(1, 1) - origin
        for line, peak in zip(chart.lines, self._peaks, strict=False):
            room.take_line(origin.x() + unit.x() * line.xData, origin.y() + unit.y() * line.yData)
            corner, at = QPointF(1, 1) * (look.line_px + 3), chart.to_pixels(peak.u_v, peak.p_w)
            if peak.is_on_a_curve:
                room.take_box(QRectF(at - corner, at + corner))
        if self.has_legend:
            metrics = QFontMetricsF(look.font(0.85))
            name_px = max((metrics.horizontalAdvance(each.name) for each in self._peaks), default=0)
            room.take_box(QRectF(0, 0, name_px + 34, len(self._peaks) * (metrics.height() + 1) + 2))
        return room

    def _paint_labels(self, painter: QPainter) -> None:
        """Each at the free place nearest to its peak, with a thin line to it."""
        look, room = self._look, self._room_for_labels()
        for peak in sorted(self._peaks, key=lambda peak: (not peak.is_current, -peak.p_w)):
            colour, at = look.series_colour(peak.style), self.chart.to_pixels(peak.u_v, peak.p_w)
            painter.setFont(look.font(0.95 if peak.is_current else 0.85, bold=peak.is_current))
            metrics = painter.fontMetrics()
            size = QSizeF(metrics.horizontalAdvance(peak.name) + 6, metrics.height())
            if (box := room.nearest_free(at, size)) is None:
                continue
            end = QPointF(
                min(max(at.x(), box.left() + 2), box.right() - 2),
                min(max(at.y(), box.top() + 2), box.bottom() - 2),
            )
            room.take_box(box)
            room.take_line(np.array([at.x(), end.x()]), np.array([at.y(), end.y()]))
            painter.setPen(pen(colour, 1))
            if peak.is_on_a_curve:
                painter.drawLine(QLineF(at, end))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, peak.name)
