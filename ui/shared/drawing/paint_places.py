"""Drawing what differs from place to place: kinds of module, empty places and faults."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from ...look.theme import faded, pen
from ...state.selection import Place
from .badges import kind_colour, paint_badge, paint_empty_place, paint_kind_tag
from .paint_circuit import paint_resistor, wire_width_px
from .picture import Picture

_ROOMY_PX = 38  # A module this high has room for signs in its corners.


def paint_places(painter: QPainter, picture: Picture) -> None:
    for row, column in np.argwhere(picture.visible & picture.is_absent).tolist():
        paint_empty_place(painter, picture.look, picture.rect_of((row, column)))
        _paint_open_ends(painter, picture, (row, column))
    for place, faults in picture.faults.items():
        if picture.visible[place] and "unplugged" in faults:
            painter.fillRect(picture.rect_of(place), faded(picture.look.ground, 0.5))
    if len(picture.electrical_layout.modules) > 1:
        _paint_kinds(painter, picture)
    for place in picture.faults:
        if picture.visible[place]:
            _paint_on_lead(painter, picture, place)
            _paint_badges(painter, picture, place)


def _paint_kinds(painter: QPainter, picture: Picture) -> None:
    box, seen, look = _tag_box(picture), picture.shown_modules, picture.look
    colours = [
        QColor(kind_colour(look, each)) for each in range(len(picture.electrical_layout.modules))
    ]
    has_letters = picture.grid.module_height >= _ROOMY_PX
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, has_letters)
    for x, y, kind in zip(
        *(each[seen].tolist() for each in (*picture.centres, picture.kind_numbers)), strict=True
    ):
        if has_letters:
            paint_kind_tag(painter, look, box.translated(x, y), kind)
        else:
            painter.fillRect(box.translated(x, y), colours[kind])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _tag_box(picture: Picture) -> QRectF:
    """From the middle of its module."""
    rect, size_px = picture.grid.module_rect(0, 0), round(1.05 * picture.grid.unit)
    if picture.shows_cells:
        return QRectF(rect.left() - size_px / 2, rect.top() - size_px / 2, size_px + 2, size_px + 2)
    if rect.height() < _ROOMY_PX:
        return QRectF(rect.left() - 2, rect.top(), 5, rect.height())
    top = rect.bottom() - size_px if picture.shows_tags else rect.top()
    return QRectF(rect.left(), top, size_px, size_px)


def _paint_badges(painter: QPainter, picture: Picture, place: Place) -> None:
    rect, unit = picture.rect_of(place), picture.grid.unit
    radius = min(0.68 * unit, max(0.5 * picture.grid.pitch_y, 6))
    is_roomy = rect.height() >= _ROOMY_PX
    centre = (
        rect.topRight() + QPointF(-2, 2)
        if is_roomy
        else QPointF(rect.right() + 3, rect.center().y())
    )
    step = QPointF(0, 1.8 * radius) if picture.shows_cells else QPointF(-1.8 * radius, 0)
    for number, fault in enumerate(picture.faults[place]):
        paint_badge(painter, picture.look, centre + step * number, radius, fault)


def _lead_above(picture: Picture, place: Place) -> QLineF | None:
    """The module's plus lead, if it is drawn straight and long enough to bear a sign."""
    grid, rect = picture.grid, picture.rect_of(place)
    if picture.units or picture.shows_blocks or picture.displaced[place]:
        return None
    x, top = picture.wires.upper[picture.numbers[place] - 1]
    is_long = rect.top() - top >= 6 and grid.module_width >= 20
    return QLineF(x, rect.top(), x, top) if is_long else None


def _paint_on_lead(painter: QPainter, picture: Picture, place: Place) -> None:
    faults, look = picture.faults[place], picture.look
    if (lead := _lead_above(picture, place)) is None:
        return
    if "unplugged" in faults:
        ends = lead.pointAt(0.15), lead.pointAt(0.8)
        painter.fillRect(
            QRectF(ends[1] - QPointF(4, 0), ends[0] + QPointF(4, 0)), QColor(look.ground)
        )
        painter.setPen(pen(look.absorb, wire_width_px(picture)))
        painter.drawLines([QLineF(end - QPointF(5, 0), end + QPointF(5, 0)) for end in ends])
    elif "connector" in faults:
        paint_resistor(painter, look, lead.center(), min(lead.length() - 1, 16), look.absorb)


def _paint_open_ends(painter: QPainter, picture: Picture, place: Place) -> None:
    if picture.is_closed[place] or _lead_above(picture, place) is None:
        return
    rect, x = picture.rect_of(place), picture.centres[0][place]
    painter.setPen(pen(picture.look.wire, 1.5))
    painter.setBrush(QColor(picture.look.ground))
    for y in rect.top() + 2, rect.bottom() - 2:
        painter.drawEllipse(QPointF(x, y), 3, 3)
