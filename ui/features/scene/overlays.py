"""What shows the state of editing: outlines, handles, and the card of the module pointed at."""

import numpy as np
from PySide6.QtCore import QLineF, QObject, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPen

from pvstudio.model.base import Place
from pvstudio.model.sun.world import Item

from ...look import numbers
from ...look.theme import Look, faded, pen
from ...shared.drawing.scene.camera import rack_corners
from ...shared.drawing.scene.paint_notes import paint_tag
from ...shared.drawing.scene.picture import Sight
from .gestures import HandleDrag, SunDrag
from .handles import RADIUS_PX, Handle
from .input import SceneInput, has_same_things
from .quantities import quantities_of
from .view import SceneView
from .words import describe_module

_DWELL_MS = 350
_MOST_OUTLINED = 600
_MARK = "#0b66b3"  # The scene has the same colours in every look.


class Overlays(QObject):
    def __init__(self, view: SceneView, mouse: SceneInput) -> None:
        super().__init__(view)
        self._view, self._editor, self._mouse = view, view.editor, mouse
        self.card: list[str] = []  # What it last said.
        self._dwell = QTimer(self, singleShot=True, interval=_DWELL_MS)
        self._dwell.timeout.connect(view.update)
        mouse.pointed.connect(self._follow_pointer)
        view.overlays += [self._paint_marks, self._paint_handles, self._paint_card]

    def _follow_pointer(self) -> None:
        """The card waits for the pointer to rest, and then follows it at once."""
        if not self.card:
            self._dwell.start()
        self._view.update()

    def _paint_marks(self, painter: QPainter, sight: Sight) -> None:
        editor, pointer = self._editor, self._mouse.pointer
        if not has_same_things(sight, editor.document.scenario):
            return
        painter.setBrush(Qt.BrushStyle.NoBrush)
        pointed = None if pointer is None else self._mouse.item_at(sight, pointer)
        if pointed and pointed != editor.chosen and editor.may_change(pointed):
            _stroke(painter, _rim(sight, pointed), pen(faded("#ffffff", 0.9), 1.5))
        if editor.chosen:
            _stroke(painter, _rim(sight, editor.chosen), pen("#ffffff", 3.6), pen(_MARK, 1.8))
        places = np.argwhere(editor.selection.mask)
        painter.setPen(pen(sight.picture.look.dots, 2))
        for row, column in places[:: len(places) // _MOST_OUTLINED + 1].tolist():
            painter.drawPolygon(sight.outline_of((row, column)))

    def _paint_handles(self, painter: QPainter, sight: Sight) -> None:
        gesture, pointer, picture = self._mouse.gesture, self._mouse.pointer, sight.picture
        painter.setFont(picture.look.font(bold=True))
        if isinstance(gesture, SunDrag) and picture.sun_point and self._editor.sun.moment:
            _say(painter, sight, picture.sun_point, f"{self._editor.sun.moment:%H:%M}")
        held = gesture.key if isinstance(gesture, HandleDrag) else None
        if gesture and not held:
            return
        pointed = None if pointer is None else self._mouse.handle_at(sight, pointer)
        active = held or (pointed.key if pointed else None)
        handles = [each for each in self._mouse.handles(sight) if held in (None, each.key)]
        for handle in handles:
            _paint_handle(painter, handle, is_active=handle.key == active)
        for handle in (each for each in handles if each.key == active):
            quantity = quantities_of(picture.scenario, self._editor.chosen)[handle.key]
            unit = " m" if quantity.unit == "m" else quantity.unit
            text = f"{quantity.title}  {numbers.short(round(quantity.value, 2))}{unit}"
            _say(painter, sight, handle.centre, text)

    def _pointed_place(self, sight: Sight) -> Place | None:
        pointer, mouse = self._mouse.pointer, self._mouse
        if pointer is None or mouse.handle_at(sight, pointer) or mouse.is_on_sun(sight, pointer):
            return None
        return (
            sight.place_at(pointer)
            if has_same_things(sight, self._editor.document.scenario)
            else None
        )

    def _paint_card(self, painter: QPainter, sight: Sight) -> None:
        self.card, snapshot, place = [], self._view.snapshot, self._pointed_place(sight)
        if place is None:
            return
        outline = sight.outline_of(place)
        painter.setPen(pen("#ffffff", 2))
        painter.setBrush(faded("#ffffff", 0.18))
        painter.drawPolygon(outline)
        if snapshot and not self._dwell.isActive():
            hides_faults = self._editor.tools.hides_faults
            self.card = describe_module(snapshot, place, hides_faults=hides_faults)
            room = sight.picture.lens.rect.adjusted(4, 4, -4, -4)
            _paint_lines(painter, sight.picture.look, room, outline.boundingRect(), self.card)


def _rim(sight: Sight, item: Item) -> list[QLineF]:
    """The edges between its faces that are in sight and those that are not."""
    world, lens = sight.rays.world, sight.picture.lens
    if item.kind == "rack":
        corners = lens.pixels(rack_corners(world.mounting)[item.number])
        return [QLineF(*each) for each in np.hstack([corners, np.roll(corners, 1, 0)]).tolist()]
    lines = []
    for number in (number for number, owner in enumerate(world.items) if owner == item):
        shape, on_rim = world.shapes[number], sight.rays.rim_of(number)
        starts = shape.corners[on_rim]
        ends = np.hstack([lens.pixels(starts), lens.pixels(starts + shape.edges[on_rim])])
        lines += [QLineF(*each) for each in ends.tolist()]
    return lines


def _stroke(painter: QPainter, lines: list[QLineF], *strokes: QPen) -> None:
    for stroke in strokes if lines else ():
        painter.setPen(stroke)
        painter.drawLines(lines)


def _paint_handle(painter: QPainter, handle: Handle, *, is_active: bool) -> None:
    """With a double arrow along its line, or a round one if it turns."""
    centre, way = handle.centre, handle.way
    paper, ink = (_MARK, "#ffffff") if is_active else ("#ffffff", _MARK)
    painter.setPen(pen(_MARK, 1.4))
    painter.drawLine(handle.anchor, centre)
    painter.setBrush(QColor(paper))
    painter.drawEllipse(centre, RADIUS_PX, RADIUS_PX)
    tips = [(centre + way * 5.8 * sign, way * sign) for sign in (1, -1)] if way else []
    if way is None:
        painter.setPen(pen(ink, 1.4))
        painter.drawArc(QRectF(centre - QPointF(4, 4), centre + QPointF(4, 4)), 90 * 16, 270 * 16)
        tips = [(centre + QPointF(3.6, -4), QPointF(1, 0))]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(ink))
    for tip, along in tips:
        side = QPointF(along.y(), -along.x()) * 3
        painter.drawPolygon([tip, tip - along * 4.2 + side, tip - along * 4.2 - side])


def _say(painter: QPainter, sight: Sight, near: QPointF, text: str) -> None:
    room, metrics = sight.picture.lens.rect, painter.fontMetrics()
    half_px, rise_px = metrics.horizontalAdvance(text) / 2 + 8, metrics.height() + 14
    x = min(max(near.x(), room.left() + half_px), room.right() - half_px)
    y = near.y() + (rise_px if near.y() < room.top() + 2 * rise_px else -rise_px)
    paint_tag(painter, room, QPointF(x, y), text)


def _paint_lines(
    painter: QPainter, look: Look, room: QRectF, beside: QRectF, lines: list[str]
) -> None:
    fonts = [look.font(bold=True), *[look.font()] * len(lines[1:])]
    pairs = list(zip(fonts, lines, strict=True))
    line_px = QFontMetrics(fonts[0]).height()
    width_px = max(QFontMetrics(font).horizontalAdvance(line) for font, line in pairs)
    card = QRectF(0, 0, width_px + 16, len(lines) * line_px + 10)
    card.moveTop(beside.bottom() + 10)
    if card.bottom() > room.bottom():
        card.moveTop(max(beside.top() - 10 - card.height(), room.top()))
    left_px = min(beside.center().x() - card.width() / 2, room.right() - card.width())
    card.moveLeft(max(left_px, room.left()))
    painter.setPen(pen(look.border))
    painter.setBrush(faded(look.card, 0.96))
    painter.drawRoundedRect(card, 6, 6)
    painter.setPen(QColor(look.text))
    for number, (font, line) in enumerate(pairs):
        painter.setFont(font)
        box = QRectF(card.left() + 8, card.top() + 5 + number * line_px, width_px + 4, line_px)
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, line)
