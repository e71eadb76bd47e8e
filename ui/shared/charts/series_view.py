"""A grid of described plots under one legend. Points can be clicked, and a range dragged."""

import functools
from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QToolTip

from pvstudio.model.base import Floats

from ...look import numbers
from ...look.theme import DASHES, LIGHT, Look, faded, pen
from .chart import Chart, ChartView, paint_note
from .series import Plot, Series

_REACH_PX = 10
_SWATCH_PX = 44
LEAST_TOP = 0.2  # Of the y axis. It keeps the solver's rounding from being drawn as a trend.
_SHAPES = (
    ((-1, 0), (0, 1.0), (1, 0), (0, -1.0)),
    ((-0.75, -0.75), (0.75, -0.75), (0.75, 0.75), (-0.75, 0.75)),
    ((-1, 0.8), (1, 0.8), (0, -1)),
    ((-1, -0.8), (1, -0.8), (0, 1)),
)


def stroke_of(series: Series, look: Look) -> QPen:
    """The gaps are widened by what the pen's square ends take from them."""
    dashes = [length + index % 2 for index, length in enumerate(DASHES[series.dashes])]
    return pen(look.series_colour(series.colour), 0.85 * series.weight * look.line_px, *dashes)


def _paint_marker(painter: QPainter, at: QPointF, series: Series, look: Look) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(look.series_colour(series.colour)))
    shape = _SHAPES[series.colour % len(_SHAPES)]
    painter.drawPolygon([at + QPointF(*corner) * (look.line_px + 1.3) for corner in shape])


class _Legend(pg.GraphicsWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._look = LIGHT
        self._placed: list[tuple[QPointF, Series]] = []

    def arrange(self, groups: Sequence[Sequence[Series]], look: Look, width_px: float) -> None:
        """A group begins a new line unless it fits on the present one."""
        metrics, at = QFontMetrics(look.font(0.88)), QPointF(10, 0)
        self._look, self._placed = look, []
        for group in groups:
            rooms_px = [metrics.horizontalAdvance(each.name) + _SWATCH_PX + 18 for each in group]
            for index, (series, room_px) in enumerate(zip(group, rooms_px, strict=True)):
                if self._placed and at.x() + (room_px if index else sum(rooms_px)) > width_px:
                    at = QPointF(10, at.y() + metrics.height() + 2)
                self._placed.append((at + QPointF(0, metrics.height() / 2), series))
                at = at + QPointF(room_px, 0)
        height_px = at.y() + metrics.height() + 6 if self._placed else 0
        self.setMinimumHeight(height_px)
        self.setMaximumHeight(height_px)
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        look = self._look
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(look.font(0.88))
        for at, series in self._placed:
            if series.kind != "dots":
                painter.setPen(stroke_of(series, look))
                painter.drawLine(at, at + QPointF(_SWATCH_PX, 0))
            if series.kind in ("marked", "dots"):
                beside_name = QPointF((_SWATCH_PX - 6) * (series.kind == "dots"), 0)
                _paint_marker(painter, at + beside_name, series, look)
            painter.setPen(QColor(look.text))
            painter.drawText(at + QPointF(_SWATCH_PX + 5, 0.33 * look.font_px), series.name)


class SeriesView(ChartView):
    picked = Signal(object)
    ranged = Signal(float, float)  # On the first plot, if `takes_ranges`.

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.plots: Sequence[Plot] = ()
        self.charts: list[Chart] = []  # Kept for reuse: Qt items must not die on a worker.
        self.takes_ranges = False
        self.has_legend = True
        self.least_top = LEAST_TOP
        self.column_shares: Sequence[int] = ()  # Of the width; equal if there are none.
        self._look, self._note, self._spans = LIGHT, "", (0, 0)
        self._legend, self._band = _Legend(), list[float]()
        self.ci.setSpacing(6)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def show_plots(
        self, plots: Sequence[Plot], look: Look, columns: int = 0, note: str = ""
    ) -> None:
        self.plots, self._look, self._note = plots, look, note
        self.setBackground(look.card)
        self._lay_out(len(plots), columns or len(plots))
        self.setMinimumWidth(round(8.5 * look.font_px * (columns or len(plots))))
        self._arrange_legend()
        for chart, plot in zip(self.charts, plots, strict=False):
            x_range, y_range = _ranges(plot, self.least_top)
            chart.set_look(look, plot.x_title, plot.y_title, y_digits=4 if y_range[1] > 0.1 else 6)
            chart.item.getAxis("bottom").setLogMode(plot.is_logarithmic)
            chart.set_ranges(x_range, y_range)
            chart.begin()
            for series in plot.series:
                if series.kind in ("line", "marked"):
                    chart.line(_along(plot, series.x), series.y, stroke_of(series, look))
            chart.end()
        self.ci.layout.invalidate()
        self.ci.setGeometry(QRectF(self.rect()))  # It shrank to the legend while it had no charts.
        self.viewport().update()

    def point_of(self, index: int, series: Series, point: int) -> QPointF:
        """In the pixels of the viewport."""
        chart = self.charts[index]
        at = chart.to_pixels(_along(self.plots[index], series.x)[point], series.y[point])
        return QPointF(chart.item.vb.mapToScene(at))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if hasattr(self, "_band"):  # pyqtgraph resizes while it is still being built.
            self._arrange_legend()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._note:
            with QPainter(self.viewport()) as painter:
                area = QRectF(self.rect())
                paint_note(
                    painter,
                    area.adjusted(area.width() / 8, 0, -area.width() / 8, 0),
                    self._look,
                    self._note,
                )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        first = self.charts[0].item.vb if self.plots else None
        if self.takes_ranges and first and first.sceneBoundingRect().contains(event.position()):
            self._band = [self.charts[0].value_at(event.position()).x()] * 2
        elif found := self._nearest(event.position()):
            self.picked.emit(found[0].targets[found[1]])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._band:
            self._band[1] = self.charts[0].value_at(event.position()).x()
            self.viewport().update()
            return
        found, shapes = self._nearest(event.position()), Qt.CursorShape
        self.viewport().setCursor(shapes.PointingHandCursor if found else shapes.ArrowCursor)
        text = ""
        if found:
            series, point = found
            x, y = numbers.short(round(series.x[point], 3)), numbers.fixed(series.y[point], 2)
            text = f"{series.name}\n{x} → {y}".strip()
        QToolTip.showText(event.globalPosition().toPoint(), text, self)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        band, self._band = sorted(self._band), []
        if band and band[1] - band[0] > 0.01 * np.ptp(self.charts[0].x_range):
            self.ranged.emit(*band)
        self.viewport().update()

    def _nearest(self, position: QPointF) -> tuple[Series, int] | None:
        best_px, best = float(_REACH_PX), None
        for chart, plot in zip(self.charts, self.plots, strict=False):
            at = chart.item.vb.mapFromScene(position)
            for series in (each for each in plot.series if len(each.targets)):
                distance_px = np.hypot(*(_pixels(chart, plot, series) - at.toTuple()).T)
                if distance_px.min() < best_px:
                    best_px, best = float(distance_px.min()), (series, int(distance_px.argmin()))
        return best

    def _lay_out(self, count: int, columns: int) -> None:
        if (count, columns) == self._spans:
            return
        self._spans = count, columns
        self.ci.clear()
        while len(self.charts) < count:
            self.charts.append(Chart())
            self.charts[-1].add_overlay(functools.partial(self._paint_marks, len(self.charts) - 1))
        if count:
            self.ci.addItem(self._legend, 0, 0, colspan=columns)
        for index, chart in enumerate(self.charts[:count]):
            self.ci.addItem(chart.item, 1 + index // columns, index % columns)
        for index, share in enumerate(self.column_shares[:columns]):
            self.ci.layout.setColumnStretchFactor(index, share)

    def _arrange_legend(self) -> None:
        named = {
            series.name: series for plot in self.plots for series in plot.series if series.name
        }
        groups = [
            [named.pop(series.name) for series in plot.series if series.name in named]
            for plot in self.plots
        ]
        self._legend.arrange(groups if self.has_legend else (), self._look, self.width() - 20)

    def _paint_marks(self, index: int, painter: QPainter) -> None:
        chart, plot, look = self.charts[index], self.plots[index], self._look
        for series in plot.series:
            colour = look.series_colour(series.colour)
            points = [] if series.kind == "line" else _pixels(chart, plot, series).tolist()
            half_px = 0.44 * abs(points[1][0] - points[0][0]) if len(points) > 1 else 8.0
            dot = faded(colour, min(0.9, max(0.25, 200 / max(len(points), 1))))
            for x, y in points:
                if series.kind == "marked":
                    _paint_marker(painter, QPointF(x, y), series, look)
                elif series.kind == "dots":
                    side_px = 3 * series.weight
                    painter.fillRect(
                        QRectF(x - side_px / 2, y - side_px / 2, side_px, side_px), dot
                    )
                else:
                    painter.fillRect(
                        QRectF(x - half_px, y, 2 * half_px, chart.rect.bottom() - y), QColor(colour)
                    )
        if self._band and index == 0:
            left, right = (chart.to_pixels(x, 0).x() for x in sorted(self._band))
            painter.fillRect(
                QRectF(left, 0, right - left, chart.rect.height()), faded(look.accent, 0.2)
            )
        painter.setFont(look.font(0.95, bold=True))
        painter.setPen(QColor(look.text))
        painter.drawText(
            chart.rect, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, plot.title
        )


def _along(plot: Plot, x: Floats) -> Floats:
    return np.log10(x) if plot.is_logarithmic else x


def _pixels(chart: Chart, plot: Plot, series: Series) -> Floats:
    origin, unit = chart.to_pixels(0, 0), chart.to_pixels(1, 1)
    scale = (unit - origin).toTuple()
    return np.asarray(
        np.column_stack([_along(plot, series.x), series.y]) * scale + origin.toTuple()
    )


def _ranges(plot: Plot, least_top: float) -> tuple[tuple[float, float], tuple[float, float]]:
    x = _along(plot, np.concatenate([np.empty(0), *(series.x for series in plot.series)]))
    y = np.concatenate([np.zeros(1), *(series.y for series in plot.series)])
    low, high = (float(np.nanmin(x)), float(np.nanmax(x))) if np.isfinite(x).any() else (0.0, 1.0)
    margin = 0.02 * (high - low) or 0.5
    return plot.x_range or (low - margin, high + margin), plot.y_range or (
        0.0,
        max(1.15 * float(np.nanmax(y)), least_top),
    )
