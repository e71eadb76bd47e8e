"""pyqtgraph set up the way every chart here needs it."""

from collections.abc import Callable, Sequence

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QGraphicsView

from pvstudio.model.base import Floats

from ...look import numbers
from ...look.theme import Look, faded, pen
from ..widgets.fitting import LEAST_TEXT_SCALE

_BAR_PX = 8
_OVERHANG_PX = 12  # Mostly the blank margins of an axis title.


class ChartView(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """A widget that holds charts."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.export_size = QSize(640, 520)
        self.setAccessibleName(name)
        self.ci.setContentsMargins(0, 4, 14, 0)
        self.ci.setSpacing(0)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.BoundingRectViewportUpdate)

    def add_chart(self, row: int = 0, column: int = 0) -> "Chart":
        chart = Chart()
        self.addItem(chart.item, row, column)
        return chart


class _Axis(pg.AxisItem):  # type: ignore[misc]
    tick_unit = ""

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [f"{text} {self.tick_unit}".strip() for text in self._numbers(values, spacing)]

    def boundingRect(self) -> QRectF:
        """With room for the labels at both ends, which pyqtgraph would drop."""
        return QRectF(super().boundingRect()).adjusted(-20, -10, 20, 10)

    def resizeEvent(self, event: object = None) -> None:
        """A title that is longer than its axis shrinks around its middle."""
        if (title := self.label) is None:
            return
        title.setScale(1)
        super().resizeEvent(event)
        box = title.boundingRect()
        length_px = self.size().width() if self.orientation == "bottom" else self.size().height()
        middle = title.mapToParent(box.center())
        title.setScale(min(max((length_px + _OVERHANG_PX) / box.width(), LEAST_TEXT_SCALE), 1))
        title.setPos(title.pos() + middle - title.mapToParent(box.center()))

    def _numbers(self, values: Sequence[float], spacing: float) -> list[str]:
        if self.logMode:
            return [numbers.short(round(10**value, 9)) for value in values]
        if spacing >= 5_000:
            return [f"{numbers.short(value / 1000)}k" if value else "0" for value in values]
        return [numbers.short(round(value, 9)) for value in values]

    def tickSpacing(self, low: float, high: float, size_px: float) -> list[tuple[float, float]]:
        """One level of round ticks, as dense as their labels allow."""
        font_px = self.style["tickFont"].pixelSize() if self.style["tickFont"] else 12
        room_px = font_px * (4.4 if self.orientation == "bottom" else 2.2)
        least = abs(high - low) * min(room_px / max(size_px, 1), 0.5)
        if not least > 0 or size_px < 1.2 * room_px:
            return []
        decade = 10 ** np.floor(np.log10(least))
        return [(next(step * decade for step in (1, 2, 5, 10) if step * decade >= least), 0)]

    def tickValues(
        self, low: float, high: float, size_px: float
    ) -> list[tuple[float, list[float]]]:
        if not self.logMode:
            return list(super().tickValues(low, high, size_px))
        steps = (1, 2, 5) if high - low < 2.5 else (1,)
        ticks = [d + np.log10(s) for d in range(int(np.floor(low)), int(high) + 1) for s in steps]
        return [(1.0, [tick for tick in ticks if low <= tick <= high])]


class _Line(pg.PlotCurveItem):  # type: ignore[misc]
    """Stroked in the view box's pixels. pyqtgraph's cosmetic pens would stay thin on a
    high-DPI screen and in an export."""

    def __init__(self) -> None:
        super().__init__(connect="finite")
        self.stroke = QPen()

    def paint(self, painter: QPainter, *_: object) -> None:
        to_pixels = self.parentItem().transform()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setWorldTransform(to_pixels.inverted()[0], True)
        painter.strokePath(to_pixels.map(self.getPath()), self.stroke)

    def boundingRect(self) -> QRectF:
        return QRectF(self.viewRect() or QRectF())

    def viewTransformChanged(self) -> None:
        # pyqtgraph's curves never clear their cached `viewRect`, and would be culled by it.
        super().viewTransformChanged()
        pg.GraphicsItem.viewTransformChanged(self)


class _Overlay(pg.GraphicsObject):  # type: ignore[misc]
    """Draws in the pixels of the view box, so that text and markers keep their size."""

    def __init__(self, chart: "Chart", paint: Callable[[QPainter], None], overhang_px: int) -> None:
        super().__init__()
        self._box, self._paint, self._overhang_px = chart.item.vb, paint, overhang_px
        self.setParentItem(chart.item if overhang_px else self._box)  # The box cuts its children.
        if overhang_px:
            self._box.geometryChanged.connect(lambda: self.setPos(self._box.pos()))
            self.setPos(self._box.pos())
        self.setZValue(100)
        self._box.sigResized.connect(self.prepareGeometryChange)

    def boundingRect(self) -> QRectF:
        reach = self._overhang_px
        return QRectF(self._box.rect()).adjusted(-reach, -reach, reach, reach)

    def paint(self, painter: QPainter, *_: object) -> None:
        if self._overhang_px:
            painter.setClipRect(self.boundingRect(), Qt.ClipOperation.IntersectClip)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint(painter)


class Chart:
    """Fixed axes with units, lines that are reused from frame to frame, and no menu."""

    def __init__(self) -> None:
        axes = {side: _Axis(side, maxTickLength=-4) for side in ("left", "bottom")}
        self.item = pg.PlotItem(axisItems=axes, enableMenu=False)
        self.item.hideButtons()
        self.item.setMouseEnabled(False, False)
        self.item.disableAutoRange()
        self.lines: list[_Line] = []
        self.x_range = self.y_range = (0.0, 1.0)
        self._used = 0
        self._overlays: list[_Overlay] = []
        self.item.setRange(xRange=self.x_range, yRange=self.y_range, padding=0)

    def set_look(self, look: Look, x_title: str, y_title: str, *, y_digits: float = 4) -> None:
        font = look.font(0.88)
        for side, title in (("bottom", x_title), ("left", y_title)):
            axis = self.item.getAxis(side)
            axis.setPen(pen(look.border if side == "left" else look.shade))
            axis.setTickPen(pen(look.shade))
            axis.setTextPen(pen(look.muted))
            axis.setStyle(tickFont=font, tickTextOffset=3, hideOverlappingLabels=False)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(title, color=look.text, **{"font-size": f"{font.pixelSize() + 1}px"})
            axis.showLabel(bool(title))
            axis.resizeEvent()  # Fits and centres the new title.
        size_px = font.pixelSize()
        self.item.getAxis("left").setWidth(size_px * (0.65 * y_digits + 1.6 * bool(y_title)) + 8)
        self.item.getAxis("bottom").setHeight(size_px * (2.9 if x_title else 1.6))
        self.item.showGrid(x=True, y=True, alpha=0.2)

    def show_units_on_ticks(self, x_unit: str, y_unit: str) -> None:
        """For charts too small for axis titles."""
        self.item.getAxis("bottom").tick_unit = x_unit
        self.item.getAxis("left").tick_unit = y_unit

    def set_ranges(self, x_range: tuple[float, float], y_range: tuple[float, float]) -> None:
        if (x_range, y_range) != (self.x_range, self.y_range):
            self.x_range, self.y_range = x_range, y_range
            self.item.setRange(xRange=x_range, yRange=y_range, padding=0)

    def add_overlay(self, paint: Callable[[QPainter], None], *, overhang_px: int = 0) -> None:
        """With an overhang, a mark that lies on an axis is drawn whole."""
        self._overlays.append(_Overlay(self, paint, overhang_px))

    def begin(self) -> None:
        """Start a new set of lines."""
        self._used = 0

    def line(self, x: ArrayLike, y: ArrayLike, stroke: QPen) -> None:
        """NaN breaks the line."""
        if self._used == len(self.lines):
            self.lines.append(_Line())
            self.item.addItem(self.lines[-1], ignoreBounds=True)
        item = self.lines[self._used]
        self._used += 1
        item.stroke = stroke
        item.setData(np.asarray(x, float), np.asarray(y, float), connect="finite")
        item.show()

    def end(self) -> None:
        for item in self.lines[self._used :]:
            item.hide()
        for overlay in self._overlays:
            overlay.update()

    @property
    def rect(self) -> QRectF:
        return QRectF(self.item.vb.rect())

    def to_pixels(self, x: float, y: float) -> QPointF:
        (left, right), (bottom, top), rect = self.x_range, self.y_range, self.rect
        return QPointF(
            (x - left) / (right - left) * rect.width(), (top - y) / (top - bottom) * rect.height()
        )

    def distinct_pixels(self, x: Floats, y: Floats) -> list[QPointF]:
        """Of points that lie within about two pixels of each other, only one."""
        step_x = 2 * (self.x_range[1] - self.x_range[0]) / max(self.rect.width(), 1)
        step_y = 2 * (self.y_range[1] - self.y_range[0]) / max(self.rect.height(), 1)
        kept = np.unique(x // step_x + 1j * (y // step_y), return_index=True)[1]
        return list(map(self.to_pixels, x[kept].tolist(), y[kept].tolist()))

    def value_at(self, scene_point: QPointF) -> QPointF:
        return QPointF(self.item.vb.mapSceneToView(scene_point))

    def thinned(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Only the points that bend the line by more than a small part of a pixel."""
        xs, ys, rect = np.asarray(x), np.asarray(y), self.rect
        if len(xs) < 40:
            return xs, ys
        dx = np.diff(xs) * max(rect.width(), 400) / (self.x_range[1] - self.x_range[0])
        dy = np.diff(ys) * max(rect.height(), 200) / (self.y_range[1] - self.y_range[0])
        # A chord over an arc errs by its length times its turn, over 8.
        turn, length = np.abs(np.diff(np.arctan2(dy, dx))), np.hypot(dx, dy)
        effort = np.cumsum(np.sqrt(turn * (length[1:] + length[:-1]) / 2))
        keep = np.concatenate(
            [[True], (np.diff(effort // 0.9, prepend=0) > 0) | (turn > 0.2), [True]]
        )
        keep[ys.argmax()] = True
        return xs[keep], ys[keep]


def paint_note(
    painter: QPainter, rect: QRectF, look: Look, text: str, share: float | None = None
) -> None:
    """A message over a chart that has nothing current to show, and a bar for a share done."""
    painter.fillRect(rect, faded(look.card, 0.8))
    painter.setFont(look.font())
    painter.setPen(QColor(look.text))
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    room = rect.adjusted(8, 0, -8, 0)
    painter.drawText(room, flags, text)
    if share is not None:
        top = painter.boundingRect(room, flags, text).bottom() + _BAR_PX
        bar = QRectF(room.left() + room.width() / 6, top, room.width() * 2 / 3, _BAR_PX)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, part in (look.border, 1.0), (look.accent, share):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(bar.adjusted(0, 0, (part - 1) * bar.width(), 0), 3, 3)
