"""Drawing shade on cells, and for a module that is large enough, each cell and diode."""

import itertools

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from pvstudio.circuit.activity import HOT_SPOT_CELLS, Activity
from pvstudio.model.base import Floats

from ...look import numbers
from ...look.theme import FRAME_COLOUR, faded, font_of, pen, sunlight_rgb, text_on_sunlight
from ...state.selection import Place
from .paint_circuit import paint_diode, paint_failed_diode
from .picture import Picture
from .writing import write

_GLOW_RGB = np.array([255, 70, 40])
_LEAST_HEAT_CELLS = 0.25  # In lit cells' power; less is not worth a figure.


def _heat_w(picture: Picture, place: Place) -> Floats:
    if picture.snapshot is None:
        return np.zeros(picture.module_at(place).cell_grid)
    u_v, i_a = picture.snapshot.cells_of(*place)
    return np.maximum(-u_v * i_a, 0)


def _colours(picture: Picture, light_w_m2: Floats, heat_w: Floats) -> Floats:
    """Light as everywhere else, with a glow that is full at a hot spot."""
    hot_w = HOT_SPOT_CELLS * picture.snapshot.cell_power_w if picture.snapshot else 1.0
    glow = np.minimum(heat_w / (hot_w or 1.0), 1)[..., None] ** 2
    return np.asarray((1 - glow) * sunlight_rgb(light_w_m2) + glow * _GLOW_RGB)


def paint_cell_shade(painter: QPainter, picture: Picture) -> None:
    """On modules too small to show their cells one by one."""
    for place, shade in picture.cell_shade.items():
        if not picture.visible[place]:
            continue
        heat_w = np.zeros_like(shade) if picture.grid.is_tiny else _heat_w(picture, place)
        rgb = _colours(picture, picture.conditions.cell_irradiance_w_m2(place, shade.shape), heat_w)
        pixels = np.dstack([rgb, 255 * (shade > 0)]).astype(np.uint8)
        image = QImage(pixels.data, shade.shape[1], shade.shape[0], QImage.Format.Format_RGBA8888)
        painter.drawImage(picture.cell_area(place), image.copy())


def paint_opened_modules(painter: QPainter, picture: Picture) -> None:
    for row, column in np.argwhere(picture.shown_modules).tolist():
        if picture.rect_of((row, column)).intersects(picture.bounds):
            _paint_frame(painter, picture, (row, column))
            _paint_cells(painter, picture, (row, column))
            _paint_diodes(painter, picture, (row, column))


def _paint_frame(painter: QPainter, picture: Picture, place: Place) -> None:
    look, rect, area = picture.look, picture.rect_of(place), picture.cell_area(place)
    activity = picture.snapshot.activities[place] if picture.snapshot else Activity.IDLE
    warning = look.colour_of(Activity(activity))
    painter.setPen(pen(warning, 3) if warning else pen(FRAME_COLOUR, 1.5))
    painter.setBrush(QColor(look.control))
    painter.drawRoundedRect(rect, 4, 4)
    text = numbers.quantity(picture.stated_w_m2[place], "W/m²", 1)
    longer = f"{text}, {numbers.fixed(picture.conditions.temperature_c[place], 0)} °C"
    below = QRectF(rect.left(), area.bottom(), rect.width(), rect.bottom() - area.bottom())
    painter.setPen(QColor(look.text))
    if picture.shows_tags:
        group = int(picture.groups.at_place[place])
        longer = f"{picture.groups.name(group)}: {text}"
        painter.fillRect(below.adjusted(2, 1, -2, -2), QColor(picture.group_colour(group)))
        painter.setPen(QColor(look.card))
    if not picture.knows_light:
        return
    painter.setFont(look.font(0.9, bold=True))
    write(
        painter,
        picture,
        below,
        longer if painter.fontMetrics().horizontalAdvance(longer) < rect.width() else text,
    )


def _paint_cells(painter: QPainter, picture: Picture, place: Place) -> None:
    area, snapshot = picture.cell_area(place), picture.snapshot
    light_w_m2 = picture.conditions.cell_irradiance_w_m2(place, picture.module_at(place).cell_grid)
    heat_w, (rows, columns) = _heat_w(picture, place), light_w_m2.shape
    colours = _colours(picture, light_w_m2, heat_w).astype(int).tolist()
    width, height = area.width() / columns, area.height() / rows
    size_px = picture.cell_figures_px(place)
    u_v = snapshot.cells_of(*place)[0] if snapshot and size_px else None
    painter.setFont(font_of(size_px))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for row, column in itertools.product(range(rows), range(columns)):
        cell = QRectF(
            area.left() + column * width, area.top() + row * height, width - 1, height - 1
        )
        if not cell.intersects(picture.bounds):
            continue
        painter.fillRect(cell, QColor(*colours[row][column]))
        if u_v is None or snapshot is None:
            continue
        text = numbers.fixed(u_v[row, column], 1 if abs(u_v[row, column]) >= 1 else 2)
        is_heated = heat_w[row, column] > _LEAST_HEAT_CELLS * snapshot.cell_power_w
        if is_heated:
            has_two_lines = height > 2.5 * size_px
            text = _with_heat(painter, text, heat_w[row, column], cell, has_two_lines)
        is_dark = sum(colours[row][column]) < 420
        painter.setPen(QColor(text_on_sunlight(0 if is_dark else 1000)))
        write(painter, picture, cell, text)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if picture.module_at(place).half_cut:
        painter.setPen(pen(picture.look.wire, 2))
        painter.drawLine(
            QPointF(area.left(), area.center().y()), QPointF(area.right(), area.center().y())
        )


def _with_heat(
    painter: QPainter, volts: str, heat_w: float, cell: QRectF, has_two_lines: bool
) -> str:
    """A low cell, such as a half cell, may have room for only one figure: then its heat."""
    watts = numbers.quantity(heat_w, "W", 2)
    if has_two_lines:
        return f"{volts}\n{watts}"
    both = f"{volts}  {watts}"
    return both if painter.fontMetrics().horizontalAdvance(both) < cell.width() else watts


def _paint_diodes(painter: QPainter, picture: Picture, place: Place) -> None:
    """Each stands above the columns of cells that it protects."""
    look, area, module = picture.look, picture.cell_area(place), picture.module_at(place)
    y = (picture.rect_of(place).top() + area.top()) / 2
    borders = np.cumsum([0, *module.group_columns]) * area.width() / module.cell_grid[1]
    failed = picture.failed_diodes_at(place)
    for index in range(module.bypass_diodes):
        is_on = picture.snapshot is not None and picture.snapshot.diodes_on[place][index]
        colour = QColor(look.bypass) if is_on else faded(look.wire, 0.7)
        width = borders[index + 1] - borders[index]
        group = QRectF(area.left() + borders[index], area.top(), width - 1, area.height())
        left, right = group.left() + 0.15 * width, group.right() - 0.15 * width
        painter.setPen(pen(colour, 2.5 if is_on else 1.3))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(group)
        corners = (left, area.top()), (left, y), (right, y), (right, area.top())
        loop = [QPointF(*corner) for corner in corners]
        if failed and failed[index] != "ok":
            paint_failed_diode(painter, look, loop, failed[index], min(10.0, 0.4 * width))
            continue
        painter.drawPolyline(loop)
        painter.setBrush(colour if is_on else QColor(look.control))
        paint_diode(painter, QPointF(group.center().x(), y), min(10.0, 0.4 * width), -90)
