"""Drawing wires, joints, diodes, terminals and the boxes on them."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from pvstudio.model.base import Bools, Floats
from pvstudio.model.override import DiodeState

from ...look import numbers
from ...look.theme import Look, pen
from .groups import MOST_LEADS
from .picture import Picture
from .writing import write


def wire_width_px(picture: Picture) -> int:
    roomy = min(picture.grid.pitch_x, picture.grid.pitch_y) >= 24
    return int(picture.look.line_px) if roomy else 1


def paint_wires(painter: QPainter, picture: Picture) -> None:
    """All that depends only on the circuit and the grid."""
    grid, look = picture.grid, picture.look
    wires, width_px = picture.wires, wire_width_px(picture)
    painter.save()
    painter.setOpacity(picture.wire_opacity)
    segments = wires.segments
    if min(grid.pitch_x, grid.pitch_y) < 6:  # Wires between such modules would hide them.
        area = grid.rect.adjusted(1, 1, -1, -1)
        x, y = segments[:, ::2].mean(axis=1), segments[:, 1::2].mean(axis=1)
        segments = segments[(x < area.left()) | (y < area.top()) | (y > area.bottom())]
    else:
        segments = np.concatenate([segments, straight_leads(picture)[0]])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    colour = look.current if picture.is_micro else look.wire  # Alternating current is set apart.
    painter.setPen(pen(colour, width_px))
    painter.drawLines([QLineF(*ends) for ends in within(segments, picture.bounds).tolist()])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    if not (picture.shows_blocks or picture.move) and picture.displaced.sum() <= MOST_LEADS:
        _paint_long_leads(painter, picture)
    if width_px > 1:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        for x, y in within(np.unique(wires.joints, axis=0), picture.bounds).tolist():
            painter.drawEllipse(QPointF(x, y), width_px + 1.2, width_px + 1.2)
    _paint_blocking_diodes(painter, picture)
    _paint_cables(painter, picture)
    _paint_terminals(painter, picture)
    if not (picture.shows_cloud or picture.shows_blocks):
        _paint_headers(painter, picture)
    painter.restore()
    if picture.units and not grid.is_tiny:
        _paint_units(painter, picture)


def straight_leads(picture: Picture) -> tuple[Floats, Bools]:
    """The two leads of each module that is drawn where it is wired, and those places."""
    wires, grid = picture.wires, picture.grid
    home = ~picture.displaced & picture.visible & (not (picture.shows_blocks or picture.is_micro))
    index, x, y = picture.numbers[home] - 1, picture.centres[0][home], picture.centres[1][home]
    height, is_passed = grid.module_height, picture.is_closed[home]
    if picture.units:
        x, height, is_passed = x - grid.unit_shift, grid.unit_size.height(), picture.is_absent[home]
    top = y - height // 2
    upper = np.column_stack([x, np.where(is_passed, y, top), wires.upper[index]])
    lower = np.column_stack([wires.lower[index], x, np.where(is_passed, y, top + height)])
    return np.concatenate([upper, lower]), home


def _paint_units(painter: QPainter, picture: Picture) -> None:
    """A box beside each module, with the two leads between them."""
    grid, look, seen = picture.grid, picture.look, picture.shown_modules
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(QColor(look.card))
    for x, y in zip(*(centre[seen].tolist() for centre in picture.centres), strict=True):
        box = grid.unit_rect(x, y)
        painter.setPen(pen(look.wire, min(wire_width_px(picture), 1.5)))
        levels = y - box.height() / 4, y + box.height() / 4
        painter.drawLines(
            [QLineF(box.right(), level, x - grid.module_width / 2, level) for level in levels]
        )
        painter.setPen(pen(look.current if picture.is_micro else look.wire, 1.3))
        painter.drawRoundedRect(box, 3, 3)


def _paint_long_leads(painter: QPainter, picture: Picture) -> None:
    """Through the gaps, from each module that has been moved to where it is wired."""
    grid, wires = picture.grid, picture.wires
    reach_px = (grid.pitch_y - grid.module_height) / 4
    for count, (row, column) in enumerate(np.argwhere(picture.displaced).tolist()):
        rect, index = picture.plug_rect((row, column)), picture.numbers[row, column] - 1
        colour = picture.group_colour(int(picture.groups.at_place[row, column]))
        x, side = rect.center().x() + (0.3 - 0.6 * count) * rect.width(), 1 - 2 * count
        for y, outwards, (end_x, end_y) in (
            (rect.top(), -1, wires.upper[index]),
            (rect.bottom(), 1, wires.lower[index]),
        ):
            level_y = y + outwards * reach_px
            lane_x = end_x - side * (0.5 + 0.04 * outwards) * grid.pitch_x
            path = QPainterPath(QPointF(x, y))
            for corner in ((x, level_y), (lane_x, level_y), (lane_x, end_y), (end_x, end_y)):
                path.lineTo(*corner)
            paint_lead(painter, picture, path, colour)


def paint_lead(painter: QPainter, picture: Picture, path: QPainterPath, colour: str) -> None:
    """With a rim, so that wires which cross are seen not to join."""
    width_px = wire_width_px(picture)
    rim = pen(picture.look.ground, width_px + 3)
    rim.setCapStyle(Qt.PenCapStyle.FlatCap)
    painter.strokePath(path, rim)
    painter.strokePath(path, pen(colour, width_px))


def within(shapes: Floats, bounds: QRectF) -> Floats:
    """Those points or segments that may touch the bounds."""
    x, y = shapes[:, 0::2], shapes[:, 1::2]
    kept: Floats = shapes[
        (x.max(axis=1, initial=-np.inf) > bounds.left() - 20)
        & (x.min(axis=1, initial=np.inf) < bounds.right() + 20)
        & (y.max(axis=1, initial=-np.inf) > bounds.top() - 20)
        & (y.min(axis=1, initial=np.inf) < bounds.bottom() + 20)
    ]
    return kept


def paint_diode(painter: QPainter, centre: QPointF, size: float, turn_deg: float = 0) -> None:
    """Conducts upwards, or is turned clockwise from there. Uses the present pen and brush."""
    painter.save()
    painter.translate(centre)
    painter.rotate(turn_deg)
    half = size / 2
    painter.drawPolygon([QPointF(-half, half), QPointF(half, half), QPointF(0, -half)])
    painter.drawLine(QPointF(-half, -half), QPointF(half, -half))
    painter.restore()


def paint_failed_diode(
    painter: QPainter, look: Look, loop: list[QPointF], state: DiodeState, size: float
) -> None:
    """In its loop of four corners: a plain wire if it is shorted, and a gap if it is open."""
    painter.setPen(pen(look.absorb, 2.2 if state == "short" else 1.3))
    if state == "short":
        painter.drawPolyline(loop)
        return
    side = QLineF(loop[1], loop[2])
    share = 0.5 - min(0.7 * size / max(side.length(), 1), 0.4)
    for half, end in (loop[:2], side.pointAt(share)), (loop[:1:-1], side.pointAt(1 - share)):
        painter.drawPolyline([*half, end])
    for arm in QPointF(0.35, 0.35) * size, QPointF(0.35, -0.35) * size:
        painter.drawLine(side.center() - arm, side.center() + arm)


def paint_resistor(
    painter: QPainter,
    look: Look,
    centre: QPointF,
    length_px: float,
    colour: str,
    *,
    is_level: bool = False,
) -> None:
    reach = QPointF(min(0.3 * length_px + 1, 4.5), length_px / 2)
    reach = reach.transposed() if is_level else reach
    painter.setPen(pen(colour, 1.5))
    painter.setBrush(QColor(look.card))
    painter.drawRect(QRectF(centre - reach, centre + reach))


def _paint_cables(painter: QPainter, picture: Picture) -> None:
    grid, look, is_level = picture.grid, picture.look, picture.has_rails
    if grid.is_tiny:
        return
    length_px = min(grid.unit, 0.25 * grid.pitch_x)
    painter.setFont(look.font(0.8))
    cables_ohm = picture.electrical_layout.cable_ohm.tolist()
    for (x, y), cable_ohm in zip(picture.wires.cables.tolist(), cables_ohm, strict=False):
        if not cable_ohm:
            continue
        paint_resistor(painter, look, QPointF(x, y), length_px, look.wire, is_level=is_level)
        text = f"{numbers.short(float(f'{cable_ohm:.3g}'))}\u00a0Ω"
        width_px = painter.fontMetrics().horizontalAdvance(text)
        if not is_level and width_px + 16 < grid.pitch_x:
            painter.setPen(QColor(look.muted))
            write(painter, picture, QRectF(x + 8, y + 1, width_px, 0), text)


def _paint_blocking_diodes(painter: QPainter, picture: Picture) -> None:
    grid, look = picture.grid, picture.look
    sideways = picture.has_rails and not picture.shows_blocks
    size = min(0.8 * grid.unit, 0.6 * grid.pitch_x)
    if sideways:
        size = min(size, 0.5 * (grid.pitch_y - grid.module_height))
    count = len(picture.electrical_layout.blocking_diodes)
    if size >= 2:
        painter.setPen(pen(look.wire, 1.5))
        painter.setBrush(QColor(look.wire))
        for x, y in within(picture.wires.diodes, picture.bounds).tolist():
            paint_diode(painter, QPointF(x, y), size, -90 if sideways else 0)
            if picture.shows_blocks and count > 1:
                painter.setFont(look.font(0.85))
                beside = QRectF(x - 1.9 * grid.unit, y, 0, 0)
                write(painter, picture, beside, f"{count} ×")


def _paint_terminals(painter: QPainter, picture: Picture) -> None:
    grid, apart = picture.grid, picture.has_inputs
    if picture.is_micro or (apart and picture.shows_blocks):
        return
    radius = min(0.62 * grid.unit, 0.4 * grid.pitch_x) if apart else 0.7 * grid.unit
    outwards = 0.5 * radius if apart else 0.0
    for index, x in enumerate(picture.inputs_x.tolist() if apart else [grid.inverter_x]):
        colour = picture.look.series_colour(index) if apart else None
        for y, is_plus in (
            (grid.positive_y - outwards, True),
            (grid.negative_y + outwards, False),
        ):
            paint_terminal(painter, picture.look, QPointF(x, y), radius, colour, is_plus=is_plus)


def paint_terminal(
    painter: QPainter,
    look: Look,
    centre: QPointF,
    radius: float,
    colour: str | None = None,
    *,
    is_plus: bool,
) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour or look.wire))
    painter.drawEllipse(centre, radius, radius)
    if radius >= 4:
        painter.setPen(pen(look.ground, 1.8))
        for arm in [QPointF(0.45 * radius, 0)] + [QPointF(0, 0.45 * radius)] * is_plus:
            painter.drawLine(centre - arm, centre + arm)


def _paint_headers(painter: QPainter, picture: Picture) -> None:
    """Row numbers on the right and string numbers below."""
    grid, unit = picture.grid, picture.grid.unit
    painter.setFont(picture.look.font(0.85))
    painter.setPen(QColor(picture.look.muted))
    for index, y in _numbered(grid.row_y(), grid.pitch_y, 1.05 * unit):
        write(painter, picture, QRectF(grid.rect.right() + 1.2 * unit, y, 0, 0), str(index))
    for index, x in _numbered(grid.string_x(), grid.pitch_x, 2.2 * unit):
        write(painter, picture, QRectF(x, grid.negative_y + 1.45 * unit, 0, 0), str(index))


def _numbered(positions: Floats, pitch: float, room: float) -> list[tuple[int, float]]:
    every = next((n for n in (1, 2, 5, 10, 20, 50) if n * pitch >= room), 100)
    return list(enumerate(positions.tolist(), 1))[every - 1 :: every] if len(positions) > 1 else []
