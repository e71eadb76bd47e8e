"""The box and whiskers that show a spread, and the key that explains them."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from pvstudio.language import tr

from ....look.theme import Look, faded, pen

_SMALL, _SIGN_EM, _INSET_PX = 0.92, 2.0, 8


class Spread(NamedTuple):
    """Along the axis, in pixels."""

    p5: float
    p25: float
    median: float
    p75: float
    p95: float
    mean: float


class _Marks:
    """Each is drawn between two places on one line."""

    def __init__(
        self, painter: QPainter, y: float, height_px: float, colour: str, look: Look
    ) -> None:
        self._painter, self._y, self._half_px = painter, y, height_px / 2
        self._colour, self._look = colour, look
        self._stroke = pen(colour, 0.75 * look.line_px)

    def whiskers(self, left: float, right: float) -> None:
        y, cap_px = self._y, self._half_px / 2
        self._painter.setPen(self._stroke)
        self._painter.drawLine(QLineF(left, y, right, y))
        self._painter.drawLines([QLineF(x, y - cap_px, x, y + cap_px) for x in (left, right)])

    def box(self, left: float, right: float) -> None:
        rect = QRectF(left, self._y - self._half_px, right - left, 2 * self._half_px)
        self._painter.fillRect(rect, QColor(self._look.card))
        self._painter.setPen(self._stroke)
        self._painter.setBrush(faded(self._colour, 0.3))
        self._painter.drawRect(rect)

    def median(self, left: float, right: float) -> None:
        x, reach_px = (left + right) / 2, self._half_px - 1
        self._painter.setPen(pen(self._colour, 1.4 * self._look.line_px))
        self._painter.drawLine(QLineF(x, self._y - reach_px, x, self._y + reach_px))

    def mean(self, left: float, right: float) -> None:
        middle, reach_px = QPointF((left + right) / 2, self._y), 0.36 * self._look.font_px
        self._painter.setPen(pen(self._look.card))
        self._painter.setBrush(QColor(self._look.text))
        corners = (1, 0), (0, 1), (-1, 0), (0, -1)
        self._painter.drawPolygon([middle + QPointF(*each) * reach_px for each in corners])


_Paint = Callable[[_Marks, float, float], None]


def paint_spread(
    painter: QPainter, spread: Spread, y: float, height_px: float, colour: str, look: Look
) -> None:
    marks = _Marks(painter, y, height_px, colour, look)
    marks.whiskers(spread.p5, spread.p95)
    marks.box(spread.p25, spread.p75)
    marks.median(spread.median, spread.median)
    # On the box's edge, so that it does not hide a narrow one.
    _Marks(painter, y + height_px / 2, height_px, colour, look).mean(spread.mean, spread.mean)


class Key:
    """Its entries wrap like words."""

    def __init__(self, look: Look, width_px: float) -> None:
        self._look = look
        entries: list[tuple[_Paint, float, str]] = [
            (_Marks.mean, 0.5, tr("mean", "in a chart’s key")),
            (_Marks.median, 0.25, tr("median", "in a chart’s key")),
            (_Marks.box, 1, tr("half of the shadows")),
            (_Marks.whiskers, 1, tr("9 in 10 shadows")),
        ]
        metrics, corner = QFontMetrics(look.font(_SMALL)), QPointF(_INSET_PX, 5)
        self._entries: list[tuple[_Paint, float, str, QRectF]] = []
        for paint, share, text in entries:
            sign_px = share * _SIGN_EM * look.font_px
            box = QRectF(0, 0, sign_px + 6 + metrics.horizontalAdvance(text), metrics.height())
            if corner.x() + box.width() > width_px and self._entries:
                corner = QPointF(_INSET_PX, corner.y() + box.height() + 2)
            self._entries.append((paint, sign_px, text, box.translated(corner)))
            corner += QPointF(box.width() + 1.1 * look.font_px, 0)
        self.height_px = round(corner.y()) + metrics.height() + 2

    def paint(self, painter: QPainter) -> None:
        look = self._look
        painter.setFont(look.font(_SMALL))
        for paint, sign_px, text, box in self._entries:
            marks = _Marks(painter, box.center().y(), 0.85 * look.font_px, look.muted, look)
            paint(marks, box.left(), box.left() + sign_px)
            painter.setPen(QColor(look.text))
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip, text)
