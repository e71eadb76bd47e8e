"""The faces of obstacles, with the shadows on them. Tiles, bricks and windows are only paint."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from pvstudio.model.base import Floats
from pvstudio.model.sun.obstacles import House
from pvstudio.model.sun.outlines import Shadow
from pvstudio.model.sun.world import Polygon, World

from ....look.theme import faded, pen
from .camera import Lens
from .colours import BARK, BRICK, DOOR, GLASS, INK, PLASTER, TILES, TWIGS, Light, Rgb, colour_of

_STOREY_M, _WINDOW_PITCH_M = 2.8, 2.4
_COURSES_M = {TILES: 0.36, BRICK: 0.2}
_LEAST_COURSE_PX, _MOST_COURSES, _MOST_WINDOWS = 3.0, 150, 200


def path_of(lens: Lens, polygons: list[Polygon]) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for polygon in polygons:
        path.addPolygon(lens.polygon(polygon))
        path.closeSubpath()
    return path


def paint_shadows(
    painter: QPainter, lens: Lens, shadows: list[Shadow], shade: QColor, strength: float = 1.0
) -> None:
    """Layers of the shade's own colour leave as much of the lit colour as bodies leave of a ray."""
    painter.setPen(Qt.PenStyle.NoPen)
    colour = QColor(shade)
    for outline, opacity in shadows:
        colour.setAlphaF(opacity * strength)
        painter.setBrush(colour)
        painter.drawConvexPolygon(lens.polygon(outline))


def paint_face(
    painter: QPainter,
    lens: Lens,
    light: Light,
    world: World,
    face: int,
    polygon: Polygon,
    cosine: float,
    shadows: list[Shadow],
) -> None:
    shape = world.shape_of[face]
    obstacle, body = world.obstacles[world.items[shape].number], world.shapes[shape].body
    normal = tuple(world.normals[face].tolist())
    rgb, outline = colour_of(obstacle, body.part, normal[2], world.in_winter), lens.polygon(polygon)
    colour = light.on(rgb, normal, cosine)
    colour.setAlphaF(body.opacity)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawConvexPolygon(outline)
    if shadows:
        paint_shadows(painter, lens, shadows, light.on(rgb, normal), body.opacity)
    if body.opacity == 1 and rgb in _COURSES_M and abs(normal[2]) < 0.999:
        _paint_courses(painter, lens, polygon, world.normals[face], _COURSES_M[rgb])
    elif body.opacity == 1 and rgb == PLASTER and isinstance(obstacle, House):
        _paint_windows(painter, lens, light, obstacle, world, face)
    is_round = obstacle.kind in ("tree", "pole")
    if rgb == TWIGS:  # The edges that rise look like branches.
        painter.setPen(pen(light.on(BARK, normal, cosine), 0))
        rising = [each for each, point in enumerate(polygon) if point[2] != polygon[each - 1][2]]
        ends = [(outline.at((each - 1) % len(polygon)), outline.at(each)) for each in rising]
        painter.drawLines([QLineF(*pair) for pair in ends])
    elif not is_round or body.opacity < 0.5:  # What is nearly clear still has to be found.
        edge = colour.darker(150).name() if is_round else INK
        painter.setPen(pen(faded(edge, 0.45), 0))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawConvexPolygon(outline)


def _axes_of(normal: Floats) -> Floats:
    """To the right and upwards, on a face that is not level."""
    x, y, z = normal.tolist()
    level = math.hypot(x, y)
    return np.array([[-y / level, x / level, 0], [-z * x / level, -z * y / level, level]])


def _paint_courses(
    painter: QPainter, lens: Lens, polygon: Polygon, normal: Floats, pitch_m: float
) -> None:
    """Level lines across a rectangular face."""
    axes, origin = _axes_of(normal), np.array(polygon[0])
    flat = (np.array(polygon) - origin) @ axes.T
    (left, low), (right, high) = flat.min(axis=0).tolist(), flat.max(axis=0).tolist()
    if pitch_m * lens.px_per_m < _LEAST_COURSE_PX or high - low > _MOST_COURSES * pitch_m:
        return
    plane = lens.plane(origin, axes)
    levels = np.arange(low + pitch_m, high - pitch_m / 3, pitch_m).tolist()
    painter.setPen(pen(faded("#3a1408", 0.26), 0))
    painter.drawLines([plane.map(QLineF(left, level, right, level)) for level in levels])


def _paint_windows(
    painter: QPainter, lens: Lens, light: Light, house: House, world: World, face: int
) -> None:
    normal, eaves_m = world.normals[face], house.eaves_height_m
    if abs(normal[2]) > 0.05 or lens.px_per_m < 4 or house.z_m < world.ground_m:
        return
    axes, corners = _axes_of(normal), np.array(world.polygons[face])
    across = corners @ axes[0]
    width_m, is_on_roof = float(np.ptp(across)), house.z_m > world.ground_m + 1
    origin = corners[across.argmin()] * [1, 1, 0] + [0, 0, house.z_m]
    columns, storeys = int(width_m / _WINDOW_PITCH_M), int((eaves_m + 0.4) / _STOREY_M)
    panes: list[tuple[QRectF, Rgb]] = []
    if is_on_roof and len(corners) == 5 and eaves_m > 0.7:  # A dormer's gable.
        panes = [(QRectF(0.2 * width_m, 0.25 * eaves_m, 0.6 * width_m, 0.65 * eaves_m), GLASS)]
    elif not is_on_roof and columns * storeys <= _MOST_WINDOWS:
        for storey, column in np.ndindex(storeys, columns):
            middle_m = (column + 0.5) * width_m / columns
            if not storey and len(corners) == 4 and column == columns // 2:
                panes.append((QRectF(middle_m - 0.5, 0.04, 1.0, 2.05), DOOR))
            else:
                panes.append((QRectF(middle_m - 0.55, storey * _STOREY_M + 0.95, 1.1, 1.15), GLASS))
    painter.save()
    painter.setTransform(lens.plane(origin, axes), True)
    painter.setPen(pen(light.on((255, 255, 255), normal).lighter(125), 0.07))
    for pane, rgb in panes:
        painter.setBrush(light.on(rgb, normal))  # They are dark in the sun too.
        painter.drawRect(pane)
        if rgb == GLASS:
            painter.drawLine(
                QLineF(pane.center().x(), pane.top(), pane.center().x(), pane.bottom())
            )
    painter.restore()
