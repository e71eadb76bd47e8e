"""Markers and labels for peaks and the operating point, kept clear of each other."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ...look import numbers
from ...look.theme import Look, faded, pen

MARK_REACH_PX = 13  # Of the largest mark, which is the ring.


class MarkPainter:
    def __init__(self, painter: QPainter, area: QRectF, look: Look) -> None:
        self._painter, self._area, self._look = painter, area, look
        self._taken: list[QRectF] = []

    def peak(self, point: QPointF, colour: str, *, is_global: bool) -> None:
        """A solid diamond for the global peak and a hollow one for the others."""
        size = self._look.line_px + (3.5 if is_global else 2)
        self._painter.setPen(pen(colour, 1.5))
        self._painter.setBrush(QColor(colour if is_global else self._look.card))
        corners = ((0, -size), (size, 0), (0, size), (-size, 0))
        self._painter.drawPolygon([point + QPointF(*corner) for corner in corners])

    def dots(self, points: Iterable[QPointF], size: float = 1.0) -> None:
        radius = size * self._look.line_px
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(QColor(self._look.text))
        for point in points:
            self._painter.drawEllipse(point, radius, radius)

    def crosses(self, points: Iterable[QPointF]) -> None:
        """As readings are marked on paper."""
        reach = self._look.line_px + 2
        self._painter.setPen(pen(self._look.text, 0.8 * self._look.line_px))
        for point in points:
            for arm in QPointF(reach, reach), QPointF(reach, -reach):
                self._painter.drawLine(point - arm, point + arm)

    def operating_point(self, point: QPointF, *, with_line: bool, size: float = 1.0) -> None:
        look, radius = self._look, size * (self._look.line_px + 7)
        if with_line:
            self._painter.setPen(pen(faded(look.text, 0.45), 1, 3, 3))
            self._painter.drawLine(
                point + QPointF(0, radius), QPointF(point.x(), self._area.bottom())
            )
        self._painter.setPen(pen(look.text, look.line_px))
        self._painter.setBrush(faded(look.dots, 0.45))
        self._painter.drawEllipse(point, radius, radius)

    def small_rings(self, points: list[QPointF]) -> None:
        """Many operating points at once."""
        for colour, width_px in (self._look.text, 7), (self._look.dots, 4):
            stroke = pen(colour, width_px + self._look.line_px - 2)
            stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
            self._painter.setPen(stroke)
            self._painter.drawPoints(points)

    def is_free(self, box: QRectF) -> bool:
        return not any(box.intersects(other) for other in self._taken)

    def label(self, point: QPointF, text: str, colour: str, *, bold: bool = False) -> None:
        """Above the point, or not at all where an earlier label is in the way."""
        painter = self._painter
        painter.setFont(self._look.font(0.95 if bold else 0.85, bold=bold))
        metrics = painter.fontMetrics()
        box = QRectF(0, 0, metrics.horizontalAdvance(text) + 6, metrics.height())
        box.moveCenter(
            point - QPointF(0, box.height() / 2 + self._look.line_px + (9 if bold else 4))
        )
        box.moveLeft(min(max(box.left(), 1), self._area.right() - box.width()))
        box.moveTop(max(box.top(), 0))
        if not self.is_free(box):
            return
        self._taken.append(box)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(self._look.card, 0.8))
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(QColor(colour))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def legend(self, entries: list[tuple[str, str, tuple[float, ...]]]) -> None:
        """A legend of (text, colour, dashes) in the top left corner."""
        painter, look = self._painter, self._look
        painter.setFont(look.font(0.85))
        metrics = painter.fontMetrics()
        for line, (text, colour, dashes) in enumerate(entries):
            if 30 + metrics.horizontalAdvance(text) > self._area.width():
                text = numbers.elided(text, metrics, 0.6 * self._area.width(), keeps_end=True)
            box = QRectF(
                4,
                2 + line * metrics.height(),
                26 + metrics.horizontalAdvance(text),
                metrics.height(),
            )
            if box.bottom() > self._area.bottom():
                break
            self._taken.append(box)
            painter.fillRect(box, QColor(look.card))
            painter.setPen(pen(colour, 1.6, *dashes))
            start = QPointF(box.left() + 2, box.center().y())
            painter.drawLine(start, start + QPointF(18, 0))
            painter.setPen(QColor(look.muted))
            painter.drawText(box.adjusted(25, 0, 8, 0), Qt.AlignmentFlag.AlignVCenter, text)
