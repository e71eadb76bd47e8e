"""Modules on their racks, in less detail as they get smaller."""

import functools

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from pvstudio.circuit.activity import Activity
from pvstudio.model.base import Floats, Ints
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.sun.outlines import Shadow
from pvstudio.model.sun.racks import Mounting
from pvstudio.model.sun.world import World

from ....look.theme import DARK, faded, pen
from .colours import BACK_SHEET, Light
from .paint_faces import paint_shadows
from .picture import ScenePicture

_LEAST_FRAME_PX, _LEAST_CELL_PX = 4.0, 2.6
_FRAME = (232, 238, 246)
_DIRT = "#2b2014"


def paint_sheet(
    painter: QPainter,
    picture: ScenePicture,
    light: Light,
    world: World,
    face: int,
    cosine: float,
    shadows: list[Shadow],
) -> None:
    """One side of a rectangle of modules."""
    lens, mounting, shape = picture.lens, world.mounting, world.shape_of[face]
    rack, normal = world.items[shape].number, world.normals[face]
    is_front = face == world.first_faces[shape]
    lit, shade = (
        light.on_cells(each) if is_front else light.on(BACK_SHEET, normal, each)
        for each in (cosine, 0.0)
    )
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(lit)
    painter.drawConvexPolygon(lens.polygon(world.polygons[face]))
    paint_shadows(painter, lens, shadows, shade)

    places = _places_in_sight(picture, mounting, rack, world.shapes[shape].body.points)
    lows, sizes = mounting.lows[places], (mounting.highs - mounting.lows)[places]
    rects = [QRectF(*each) for each in np.hstack([lows, sizes]).tolist()]
    module_px = float(mounting.place_sizes[rack].min()) * lens.px_per_m
    painter.save()
    painter.setTransform(lens.plane(mounting.origins[rack], mounting.axes[rack]), True)
    if is_front:
        _paint_tints(painter, picture, mounting, places, rects, shade)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if is_front and not picture.colours:
        _paint_cells(painter, picture, mounting, places, light)
    if module_px >= _LEAST_FRAME_PX and rects:
        frame = light.on(_FRAME, normal, 0.6 * (not light.is_night))
        frame = frame if is_front else shade.darker(125)
        frame.setAlphaF(min(module_px / 16, 1.0))
        painter.setPen(pen(frame, 0.03 if 0.03 * lens.px_per_m > 0.6 else 0))
        painter.drawRects(rects)
    if picture.activities is not None:
        _paint_trouble(painter, picture, mounting, places, rects, module_px)
    painter.restore()


def _places_in_sight(picture: ScenePicture, mounting: Mounting, rack: int, corners: Floats) -> Ints:
    lens, places = picture.lens, np.flatnonzero(mounting.rack_of == rack)
    low, _, high, _ = (corners - mounting.origins[rack]) @ mounting.axes[rack, :2].T
    middles = (mounting.lows[places] + mounting.highs[places]) / 2
    places = places[((middles > low) & (middles < high)).all(axis=1)]
    reach_px = float(mounting.place_sizes[rack].max()) * lens.px_per_m
    from_middle = np.abs(lens.pixels(mounting.centres[places]) - lens.pixels(lens.middle))
    room_px = np.array([lens.rect.width(), lens.rect.height()]) / 2 + reach_px
    return np.asarray(places[(from_middle < room_px).all(axis=1)])


def _cell_plane(mounting: Mounting, index: int) -> QTransform:
    """For painting in columns and rows of one module's cells."""
    steps = mounting.column_steps[index], mounting.row_steps[index], mounting.cell_origins[index]
    return QTransform(*np.concatenate(steps).tolist())


def _paint_tints(
    painter: QPainter,
    picture: ScenePicture,
    mounting: Mounting,
    places: Ints,
    rects: list[QRectF],
    shade: QColor,
) -> None:
    """The caller's colours, a cloud's shadow, and dirt."""
    listed = places.tolist()
    for index, rect in zip(listed, rects, strict=True) if picture.colours else ():
        if (colour := picture.colours.get(divmod(index, mounting.columns))) is not None:
            painter.fillRect(rect, colour)
    if picture.under_cloud is not None:
        for share, rect in zip(picture.under_cloud.ravel()[places].tolist(), rects, strict=True):
            painter.fillRect(rect, faded(shade.name(), max(1 - share, 0)))
    own = set(listed) if picture.scenario.cell_shade and not picture.colours else set()
    for entry in picture.scenario.cell_shade:
        if (index := (entry.row - 1) * mounting.columns + entry.column - 1) in own:
            painter.save()
            painter.setTransform(_cell_plane(mounting, index), True)
            for row, column in np.argwhere(entry.shade).tolist():
                painter.fillRect(QRectF(column, row, 1, 1), faded(_DIRT, entry.shade[row][column]))
            painter.restore()


@functools.lru_cache(maxsize=16)
def _cell_lines(rows: int, columns: int) -> list[QLineF]:
    across = [QLineF(0, row, columns, row) for row in range(1, rows)]
    return across + [QLineF(column, 0, column, rows) for column in range(1, columns)]


def _paint_cells(
    painter: QPainter, picture: ScenePicture, mounting: Mounting, places: Ints, light: Light
) -> None:
    steps = np.stack([mounting.row_steps[places], mounting.column_steps[places]])
    cell_px = np.abs(steps).max(axis=2).min(axis=0) * picture.lens.px_per_m
    rack_plane = painter.transform()
    painter.setPen(pen(faded("#ffffff", 0.18 if light.is_night else 0.36), 0))
    for index in places[cell_px >= _LEAST_CELL_PX].tolist():
        painter.setTransform(_cell_plane(mounting, index) * rack_plane)
        painter.drawLines(_cell_lines(*mounting.cell_grids[index].tolist()))
    painter.setTransform(rack_plane)


def _paint_trouble(
    painter: QPainter,
    picture: ScenePicture,
    mounting: Mounting,
    places: Ints,
    rects: list[QRectF],
    module_px: float,
) -> None:
    """The module's frame takes the colour that it has in the circuit, and so do bypassed groups.

    The dark look's colours stand out best on blue cells and red tiles.
    """
    assert picture.activities is not None
    activities, layout = picture.activities.ravel()[places], ElectricalLayout.of(picture.scenario)
    width_m = min(max(module_px / 22, 1.0), 2.5) / picture.lens.px_per_m
    for own in np.flatnonzero(
        np.isin(activities, (Activity.BYPASSED, Activity.ABSORBING))
    ).tolist():
        index, colour = int(places[own]), DARK.colour_of(Activity(activities[own])) or ""
        if module_px < 2 * _LEAST_FRAME_PX:
            painter.fillRect(rects[own], faded(colour, 0.7))
            continue
        stroke = QPen(QColor(colour), width_m)
        stroke.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
        painter.setPen(stroke)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rects[own].adjusted(width_m / 2, width_m / 2, -width_m / 2, -width_m / 2))
        place = divmod(index, mounting.columns)
        module, plane = layout.module_at(place), _cell_plane(mounting, index)
        rows, columns = module.cell_grid
        strips = [QRectF(0, 0, columns, rows)]
        if activities[own] == Activity.BYPASSED and picture.diodes_on is not None:
            starts = np.cumsum([0, *module.group_columns]).tolist()
            strips = [
                QRectF(starts[group], 0, module.group_columns[group], rows)
                for group in np.flatnonzero(picture.diodes_on[place]).tolist()
            ]
        for strip in strips:
            _paint_hatched(painter, plane.mapRect(strip), colour, width_m)


def _paint_hatched(painter: QPainter, rect: QRectF, colour: str, width_m: float) -> None:
    """The shadow stays in sight between the lines."""
    step_m, side_m = 6.5 * width_m, min(rect.width(), rect.height())
    way = QPointF(1, 0) if rect.width() > rect.height() else QPointF(0, 1)
    length_m = max(rect.width(), rect.height())
    slant_m = min(side_m, length_m / 4)
    across = QPointF(way.y(), way.x()) * side_m + way * slant_m
    starts = [
        rect.topLeft() + way * each for each in np.arange(0, length_m - slant_m, step_m).tolist()
    ]
    painter.setPen(pen(colour, 0.6 * width_m))
    painter.drawLines([QLineF(start, start + across) for start in starts])
    painter.drawRect(rect)
