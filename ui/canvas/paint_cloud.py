"""Drawing the cloud's shadow on the ground, its direction, and a scale in metres."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from pvstudio.model.geometry import Shadow

from ..look import numbers
from ..look.theme import faded, pen
from .paint_circuit import CENTRED
from .picture import Picture

_DARKEST = 0.62
_SAMPLE_PX = 6


def _pixels_per_metre(picture: Picture, shadow: Shadow) -> tuple[float, float]:
    """Across and down. They differ, because the picture is a diagram."""
    ground, layout = shadow.ground, picture.layout
    return layout.pitch_x / ground.string_pitch_m, layout.pitch_y * layout.rows / ground.length_m


def paint_ground(painter: QPainter, picture: Picture) -> None:
    bounds, layout = picture.bounds, picture.layout
    if picture.t_s is None or not picture.shows_places:
        painter.fillRect(bounds, QColor(picture.look.ground))
        return
    shadow = Shadow.of(picture.scenario)
    per_x, per_y = _pixels_per_metre(picture, shadow)
    x = np.linspace(bounds.left(), bounds.right(), max(int(bounds.width() / _SAMPLE_PX), 2))
    y = np.linspace(bounds.top(), bounds.bottom(), max(int(bounds.height() / _SAMPLE_PX), 2))
    x_m = (x - layout.string_x()[0]) / per_x + shadow.ground.x_m[0]
    y_m = (y - layout.top) / per_y
    darkness = 1 - shadow.transmission_at(picture.t_s, x_m[None, :], y_m[:, None])
    lit, dark = (np.array(_bgra(name)) for name in (picture.look.ground, picture.look.shadow))
    pixels = (lit + _DARKEST * darkness[..., None] * (dark - lit)).astype(np.uint8)
    image = QImage(pixels.data, len(x), len(y), QImage.Format.Format_RGB32)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(bounds, image.copy())
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)


def _bgra(name: str) -> tuple[float, float, float, float]:
    colour = QColor(name)
    return colour.blue(), colour.green(), colour.red(), 255


def paint_cloud_marks(painter: QPainter, picture: Picture) -> None:
    if picture.t_s is None or not picture.shows_places:
        return
    shadow = Shadow.of(picture.scenario)
    _paint_middle_of_edge(painter, picture, shadow)
    unit, look = picture.layout.unit, picture.look
    left = picture.bounds.left() + 0.4 * unit
    # Between the inverter and the terminals, where the margin is free.
    for top, paint in (
        (3.6 * unit, _paint_arrow),
        (picture.bounds.height() - 9.2 * unit, _paint_scale),
    ):
        box = QRectF(left, picture.bounds.top() + top, 6.0 * unit, 5.2 * unit)
        painter.setPen(pen(look.border))
        painter.setBrush(faded(look.card, 0.96))
        painter.drawRoundedRect(box, 6, 6)
        painter.setFont(look.font(0.85))
        paint(painter, picture, shadow, box)


def _paint_middle_of_edge(painter: QPainter, picture: Picture, shadow: Shadow) -> None:
    """A gentle edge is far wider than the array, so a line shows where its middle is."""
    assert picture.t_s is not None
    per_x, per_y = _pixels_per_metre(picture, shadow)
    (x_m, y_m), (along_x, along_y) = shadow.middle_m(picture.t_s), shadow.heading
    x = picture.layout.string_x()[0] + (x_m - shadow.ground.x_m[0]) * per_x
    centre, side = (
        QPointF(x, picture.layout.top + y_m * per_y),
        QPointF(-along_y * per_x, along_x * per_y),
    )
    side /= math.hypot(side.x(), side.y())
    # Slide to the point nearest the view, to keep the dashes few.
    centre += side * QPointF.dotProduct(picture.bounds.center() - centre, side)
    reach = picture.bounds.width() + picture.bounds.height()
    if QLineF(centre, picture.bounds.center()).length() < reach / 2:
        painter.setPen(pen(faded(picture.look.text, 0.55), 2, 4, 4))
        painter.drawLine(centre - side * reach / 2, centre + side * reach / 2)


def _paint_arrow(painter: QPainter, picture: Picture, shadow: Shadow, box: QRectF) -> None:
    unit = picture.layout.unit
    centre = QPointF(box.center().x(), box.top() + 2.0 * unit)
    paint_arrow(painter, centre, 1.4 * unit, shadow.cloud.direction_deg, picture.look.accent)
    painter.setPen(QColor(picture.look.text))
    caption = QRectF(box.center().x(), box.bottom() - 0.9 * unit, 0, 0)
    painter.drawText(caption, CENTRED, numbers.quantity(shadow.cloud.speed_m_s, "m/s", 2))


def paint_arrow(
    painter: QPainter, centre: QPointF, radius: float, direction_deg: float, colour: str
) -> None:
    painter.save()
    painter.translate(centre)
    painter.rotate(direction_deg)
    painter.scale(radius, radius)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    half = [(-1, 0.14), (0.25, 0.14), (0.25, 0.48), (1, 0)]
    outline = half + [(x, -y) for x, y in half[-2::-1]]
    painter.drawPolygon([QPointF(*corner) for corner in outline])
    painter.restore()


def _paint_scale(painter: QPainter, picture: Picture, shadow: Shadow, box: QRectF) -> None:
    unit = picture.layout.unit
    per_x, per_y = _pixels_per_metre(picture, shadow)
    across_m, down_m = _round_down(4.4 * unit / per_x), _round_down(3.0 * unit / per_y)
    corner = QPointF(box.left() + 0.7 * unit, box.bottom() - 1.6 * unit)
    right, top = corner + QPointF(across_m * per_x, 0), corner - QPointF(0, down_m * per_y)
    painter.setPen(pen(picture.look.text, 1.5))
    painter.drawPolyline([top + QPointF(4, 0), top, corner, right, right - QPointF(0, 4)])
    painter.drawText(corner + QPointF(0, 1.1 * unit), f"{numbers.short(across_m)} m")
    painter.drawText(top + QPointF(0.6 * unit, 0.4 * unit), f"{numbers.short(down_m)} m")


def _round_down(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return max(step * decade for step in (1, 2, 5) if step * decade <= value * (1 + 1e-9))
