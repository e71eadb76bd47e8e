"""Drawing the cloud's shadow on the ground, its direction, and a scale in metres."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.geometry import ArrayGeometry

from ...look import numbers
from ...look.theme import faded, pen
from .picture import Picture
from .writing import CENTRED

_DARKEST = 0.52
_SAMPLE_PX = 6


def _pixels_per_metre(picture: Picture) -> tuple[float, float]:
    """Across and down. They differ, because the picture is a diagram."""
    geometry, grid = ArrayGeometry.of(picture.scenario), picture.grid
    return (
        grid.pitch_x / geometry.string_pitch_m,
        grid.pitch_y * grid.rows / geometry.length_m,
    )


def paint_ground(painter: QPainter, picture: Picture) -> None:
    bounds, grid = picture.bounds, picture.grid
    if picture.t_s is None or not picture.shows_cloud:
        painter.fillRect(bounds, QColor(picture.look.ground))
        return
    edge = CloudEdge.of(picture.scenario)
    per_x, per_y = _pixels_per_metre(picture)
    x = np.linspace(bounds.left(), bounds.right(), max(int(bounds.width() / _SAMPLE_PX), 2))
    y = np.linspace(bounds.top(), bounds.bottom(), max(int(bounds.height() / _SAMPLE_PX), 2))
    x_m = (x - grid.string_x()[0]) / per_x + ArrayGeometry.of(picture.scenario).centres_x_m[0]
    y_m = (y - grid.top) / per_y
    darkness = 1 - edge.transmission_at(picture.t_s, x_m[None, :], y_m[:, None]).clip(0, 1)
    lit, dark = (np.array(_bgra(name)) for name in (picture.look.ground, picture.look.shadow))
    pixels = (lit + _DARKEST * darkness[..., None] * (dark - lit)).astype(np.uint8)
    image = QImage(pixels.data, len(x), len(y), QImage.Format.Format_RGB32)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(bounds, image.copy())
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)
    if edge.cloud.measured is None:
        _paint_middle_of_edge(painter, picture, edge)


def _bgra(name: str) -> tuple[float, float, float, float]:
    colour = QColor(name)
    return colour.blue(), colour.green(), colour.red(), 255


def paint_cloud_marks(painter: QPainter, picture: Picture) -> None:
    """The array's size in metres takes the place of its row and string numbers."""
    if not picture.shows_cloud:
        return
    edge, grid, unit = CloudEdge.of(picture.scenario), picture.grid, picture.grid.unit
    geometry, below = ArrayGeometry.of(picture.scenario), grid.negative_y + 1.45 * unit
    painter.setFont(picture.look.font(0.85))
    left, right = grid.string_x()[[0, -1]]
    half_string = geometry.centres_x_m[0] * _pixels_per_metre(picture)[0]
    across = QLineF(left - half_string, below, right + half_string, below)
    _paint_dimension(painter, picture, across, geometry.width_m)
    x = grid.rect.right() + 1.3 * unit
    _paint_dimension(
        painter, picture, QLineF(x, grid.rect.bottom(), x, grid.top), geometry.length_m
    )

    box = QRectF(picture.bounds.left() + 4, picture.bounds.bottom() - 1.4 * unit - 1, 0, 1.4 * unit)
    speed = numbers.quantity(edge.cloud.speed_m_s, "m/s", 2)
    box.setWidth(2.3 * unit + painter.fontMetrics().horizontalAdvance(speed))
    _paint_tag(painter, picture, box, "")
    painter.drawText(box.adjusted(1.6 * unit, 0, 0, 0), CENTRED, speed)
    centre = QPointF(box.left() + unit, box.center().y())
    paint_arrow(painter, centre, 0.65 * unit, edge.cloud.direction_deg, picture.look.accent)


def _paint_dimension(painter: QPainter, picture: Picture, line: QLineF, length_m: float) -> None:
    reach = QPointF(2.2, 0.6) if line.dy() == 0 else QPointF(0.6, 2.2)
    reach *= picture.grid.unit
    is_in_sight = picture.bounds.contains(QRectF(line.center() - reach, line.center() + reach))
    painter.save()
    painter.translate(line.center())
    painter.rotate(-line.angle())
    half, text = line.length() / 2, numbers.quantity(length_m, "m")
    painter.setPen(pen(picture.look.text))
    painter.drawLines([QLineF(-half, 0, half, 0), *(QLineF(x, -4, x, 4) for x in (-half, half))])
    metrics = painter.fontMetrics()
    box = QRectF(0, 0, metrics.horizontalAdvance(text) + 10, metrics.height() + 1)
    if is_in_sight:
        _paint_tag(painter, picture, box.translated(-box.center()), text)
    painter.restore()


def _paint_tag(painter: QPainter, picture: Picture, box: QRectF, text: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(picture.look.card))
    painter.drawRoundedRect(box, 5, 5)
    painter.setPen(QColor(picture.look.text))
    painter.drawText(box, CENTRED, text)


def _paint_middle_of_edge(painter: QPainter, picture: Picture, edge: CloudEdge) -> None:
    """A gentle edge is far wider than the array, so a line shows where its middle is."""
    assert picture.t_s is not None
    per_x, per_y = _pixels_per_metre(picture)
    (x_m, y_m), (along_x, along_y) = edge.middle_m(picture.t_s), edge.heading
    x = (
        picture.grid.string_x()[0]
        + (x_m - ArrayGeometry.of(picture.scenario).centres_x_m[0]) * per_x
    )
    centre, side = (
        QPointF(x, picture.grid.top + y_m * per_y),
        QPointF(-along_y * per_x, along_x * per_y),
    )
    side /= math.hypot(side.x(), side.y())
    # Slide to the point nearest the view, to keep the dashes few.
    centre += side * QPointF.dotProduct(picture.bounds.center() - centre, side)
    reach = picture.bounds.width() + picture.bounds.height()
    if QLineF(centre, picture.bounds.center()).length() < reach / 2:
        painter.setPen(pen(faded(picture.look.text, 0.55), 2, 4, 4))
        painter.drawLine(centre - side * reach / 2, centre + side * reach / 2)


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
