"""The small signs for faults and for kinds of module, wherever they are shown."""

import string

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from pvstudio.model.override_edits import Fault

from ...look.theme import Look, font_of, pen

_KIND_COLOURS = (2, 6, 4, 3, 8, 9, 7)  # Of a look's series: no blue like light, and no orange.
# Each sign is strokes within ±1.
_STROKES: dict[str, list[tuple[float, float, float, float]]] = {
    "open-diode": [(-0.8, -0.8, 0.8, 0.8), (-0.8, 0.8, 0.8, -0.8)],
    "shorted-diode": [(0.45, -1, -0.5, 0.15), (-0.5, 0.15, 0.5, -0.15), (0.5, -0.15, -0.45, 1)],
    "unplugged": [
        (-1.1, 0, -0.4, 0),
        (-0.4, -0.7, -0.4, 0.7),
        (0.4, -0.7, 0.4, 0.7),
        (0.4, 0, 1.1, 0),
    ],
    "repair": [(-0.8, 0.1, -0.25, 0.7), (-0.25, 0.7, 0.85, -0.6)],
}


def paint_badge(
    painter: QPainter, look: Look, centre: QPointF, radius: float, fault: Fault | str
) -> None:
    """Of a fault, or of a "repair"."""
    painter.setPen(pen(look.card, 1.2))
    painter.setBrush(QColor(look.current if fault == "repair" else look.absorb))
    painter.drawEllipse(centre, radius, radius)
    reach, stroke = 0.52 * radius, pen(look.card, max(0.19 * radius, 1.1))
    stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
    painter.setPen(stroke)
    if fault == "connector":  # An Ω.
        ring = QRectF(centre.x() - 0.8 * reach, centre.y() - reach, 1.6 * reach, 1.7 * reach)
        omega = QPainterPath(centre + QPointF(-0.9, 0.85) * reach)
        omega.lineTo(centre + QPointF(-0.4, 0.85) * reach)
        omega.arcTo(ring, 238, -296)
        omega.lineTo(centre + QPointF(0.4, 0.85) * reach)
        omega.lineTo(centre + QPointF(0.9, 0.85) * reach)
        painter.strokePath(omega, stroke)
        return
    for x1, y1, x2, y2 in _STROKES[fault]:
        painter.drawLine(QLineF(centre + QPointF(x1, y1) * reach, centre + QPointF(x2, y2) * reach))


def kind_letter(index: int) -> str:
    return string.ascii_uppercase[index] if index < 26 else str(index + 1)


def kind_colour(look: Look, index: int) -> str:
    return look.series_colour(_KIND_COLOURS[index % len(_KIND_COLOURS)])


def paint_kind_tag(painter: QPainter, look: Look, box: QRectF, index: int) -> None:
    """Without room for its letter, it is only a colour."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(kind_colour(look, index)))
    painter.drawRoundedRect(box, 2.5, 2.5)
    if (size_px := int(min(box.height() - 2, box.width() / (0.8 * len(kind_letter(index)))))) >= 8:
        painter.setFont(font_of(size_px, True))
        painter.setPen(QColor(look.card))
        painter.drawText(
            box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, kind_letter(index)
        )


def paint_empty_place(painter: QPainter, look: Look, rect: QRectF) -> None:
    painter.setPen(pen(look.shade, 1.3, 3, 2.5))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), 2.5, 2.5)
