"""Drawing wires, joints, diodes, terminals and the inverter."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from pvstudio.language import tr
from pvstudio.model.base import Bools, Floats
from pvstudio.model.load import Load

from ...look import numbers
from ...look.theme import Look, pen
from ...look.words import load_name
from ..widgets.fitting import shrunk_to_fit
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
    painter.setPen(pen(look.wire, width_px))
    painter.drawLines([QLineF(*ends) for ends in within(segments, picture.bounds).tolist()])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    if not (picture.shows_blocks or picture.move) and picture.displaced.sum() <= MOST_LEADS:
        _paint_long_leads(painter, picture)
    if width_px > 1:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(look.wire))
        for x, y in within(np.unique(wires.joints, axis=0), picture.bounds).tolist():
            painter.drawEllipse(QPointF(x, y), width_px + 1.2, width_px + 1.2)
    _paint_blocking_diodes(painter, picture)
    _paint_terminals(painter, picture)
    if not (picture.shows_cloud or picture.shows_blocks):
        _paint_headers(painter, picture)
    painter.restore()


def straight_leads(picture: Picture) -> tuple[Floats, Bools]:
    """The two leads of each module that is drawn where it is wired, and those places."""
    wires, home = picture.wires, ~picture.displaced & picture.visible & (not picture.shows_blocks)
    index, x, y = picture.numbers[home] - 1, picture.centres[0][home], picture.centres[1][home]
    top = y - picture.grid.module_height // 2
    upper = np.column_stack([x, top, wires.upper[index]])
    lower = np.column_stack([wires.lower[index], x, top + picture.grid.module_height])
    return np.concatenate([upper, lower]), home


def _paint_long_leads(painter: QPainter, picture: Picture) -> None:
    """Through the gaps, from each module that has been moved to where it is wired."""
    grid, wires = picture.grid, picture.wires
    reach_px = (grid.pitch_y - grid.module_height) / 4
    for count, (row, column) in enumerate(np.argwhere(picture.displaced).tolist()):
        rect, index = picture.rect_of((row, column)), picture.numbers[row, column] - 1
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
    grid, apart = picture.grid, picture.electrical_layout.is_multi_string
    if apart and picture.shows_blocks:
        return
    radius = min(0.62 * grid.unit, 0.4 * grid.pitch_x) if apart else 0.7 * grid.unit
    outwards = 0.5 * radius if apart else 0.0
    for x in grid.string_x().tolist() if apart else [grid.inverter_x]:
        for y, is_plus in (
            (grid.positive_y - outwards, True),
            (grid.negative_y + outwards, False),
        ):
            paint_terminal(painter, picture.look, QPointF(x, y), radius, is_plus=is_plus)


def paint_terminal(
    painter: QPainter, look: Look, centre: QPointF, radius: float, *, is_plus: bool
) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(look.wire))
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


def paint_load(painter: QPainter, picture: Picture) -> None:
    """The load with its voltage and current, or each string's power."""
    grid, look, unit = picture.grid, picture.look, picture.grid.unit
    point = picture.snapshot.point if picture.snapshot else None
    if picture.electrical_layout.is_multi_string:
        painter.setFont(look.font(0.9, bold=True))
        if point is not None and grid.pitch_x >= 4.6 * unit and not picture.shows_blocks:
            for index, x in enumerate(grid.string_x()):
                p_w = point.u_v[index] * point.i_a[index]
                painter.setPen(QColor(look.series_colour(index)))
                box = QRectF(x, grid.positive_y - 1.6 * unit, 0, 0)
                write(painter, picture, box, numbers.quantity(p_w, "W"))
        return
    load = picture.snapshot.load if picture.snapshot else picture.load
    box, name = grid.inverter_box, _load_title(load)
    painter.setPen(pen(look.wire, wire_width_px(picture)))
    painter.setBrush(QColor(look.card))
    painter.drawRoundedRect(box, 6, 6)
    painter.setPen(QColor(look.muted))
    painter.setFont(shrunk_to_fit(look.font(0.9), name, box.width() - 2 * wire_width_px(picture)))
    write(painter, picture, box.translated(0, -1.4 * unit), name)
    if point is not None:
        painter.setPen(QColor(look.text))
        painter.setFont(look.font(0.95, bold=True))
        u_v = (load and load.voltage_v) or point.u_v[0]  # Behind its diode, a battery has its own.
        lines = f"{numbers.quantity(u_v, 'V')}\n{numbers.quantity(point.i_a[0], 'A')}"
        write(painter, picture, box.translated(0, 0.7 * unit), lines)


def _load_title(load: Load | None) -> str:
    if load and load.kind == "resistor" and not load.resistance_ohm:
        return tr("No load") if load.resistance_ohm is None else tr("Wire", "as a short circuit")
    return load_name(load)
