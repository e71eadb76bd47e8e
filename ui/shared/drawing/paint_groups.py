"""Drawing scattered modules' circuit: a block for each row or string, and its leads on demand."""

import itertools

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from pvstudio.model.base import Bools, Floats

from ...look import numbers
from ...look.theme import faded, font_of, pen
from .marks import paint_outlines
from .paint_circuit import paint_lead, paint_terminal, wire_width_px
from .picture import Picture
from .writing import write

_MOST_LED_MODULES = 200


def paint_blocks(painter: QPainter, picture: Picture) -> None:
    """Rows hang in series on one wire. Strings lie in parallel between two rails."""
    if not picture.shows_blocks:
        return
    grid, look, groups = picture.grid, picture.look, picture.groups
    painter.save()
    painter.setOpacity(picture.wire_opacity)
    stack = grid.block_stack(groups.total)
    painter.setPen(pen(look.wire, wire_width_px(picture)))
    if groups.are_rows:
        painter.drawLine(QLineF(grid.blocks_x, stack.top(), grid.blocks_x, stack.bottom()))
    elif not picture.has_inputs:
        rails = stack.adjusted(-0.4 * grid.unit, 0, 0.4 * grid.unit, 0)
        levels = [grid.block_rect(each, groups.total).center().y() for each in range(groups.total)]
        painter.drawLines([QLineF(rails.left(), y, rails.right(), y) for y in levels])
        for x, y, last_y in (
            (rails.left(), rails.top(), levels[-1]),
            (rails.right(), rails.bottom(), levels[0]),
        ):
            painter.drawPolyline([QPointF(grid.blocks_x, y), QPointF(x, y), QPointF(x, last_y)])
    for index, mean_w_m2 in enumerate(groups.means(picture.stated_w_m2).tolist()):
        _paint_block(painter, picture, index, mean_w_m2)
    painter.restore()


def _paint_block(painter: QPainter, picture: Picture, index: int, mean_w_m2: float) -> None:
    look, groups = picture.look, picture.groups
    block = picture.grid.block_rect(index, groups.total)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(picture.group_colour(index)))
    painter.drawRoundedRect(block, 4, 4)
    size_px = int(min(0.85 * look.font_px, block.height() - 1))
    if size_px < 8:
        return
    painter.setFont(font_of(size_px, True))
    painter.setPen(QColor(look.card))
    name, number, metrics = groups.name(index), str(index + 1), painter.fontMetrics()
    light = numbers.quantity(round(mean_w_m2), "W/m²", 1)
    has_two_lines = block.height() >= 2 * metrics.height()
    for text in [f"{name}\n{light}"] * has_two_lines + [name, number]:
        if metrics.size(0, text).width() <= block.width() - 2:
            write(painter, picture, block, text)
            break
    if picture.has_inputs and picture.snapshot:
        point, own = picture.snapshot.point, picture.electrical_layout.graph.input_of_string[index]
        painter.setPen(QColor(look.text))
        beside = QRectF(picture.grid.inverter_x, block.center().y(), 0, 0)
        write(
            painter,
            picture,
            beside,
            numbers.quantity(point.u_v[own] * point.string_i_a[index], "W"),
        )


def paint_group(painter: QPainter, picture: Picture, index: int) -> None:
    """One row or string with its leads, while the other modules step back."""
    grid, look = picture.grid, picture.look
    members = picture.groups.at_place == index
    painter.setPen(pen(look.text, 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(grid.block_rect(index, picture.groups.total), 4, 4)
    if grid.is_tiny:
        paint_outlines(painter, picture, members, pen(look.dots))
        return
    for row, column in np.argwhere(~members & picture.visible).tolist():
        painter.fillRect(_room_of(picture, (row, column)), faded(look.ground, 0.82))
    if members.sum() > _MOST_LED_MODULES:
        return
    if picture.groups.are_rows:
        for is_plus in (False, True):
            colour = look.absorb if is_plus else look.wire
            leads = row_leads(picture, index, is_plus=is_plus)
            paint_lead(painter, picture, leads, colour)
            paint_terminal(painter, look, leads.currentPosition(), 0.5 * grid.unit, is_plus=is_plus)
    else:
        _paint_string(painter, picture, members, picture.group_colour(index))


def clear_of_group(picture: Picture, index: int, card: QRectF) -> QPointF:
    """The corner at which the card hides least of that row or string, and of its leads."""
    grid, bounds = picture.grid, picture.bounds.adjusted(4, 4, -4, -4)
    members = (picture.groups.at_place == index) & picture.visible
    x, y = (centres[members][:_MOST_LED_MODULES, None] for centres in picture.centres)
    lefts, tops = (
        axis.ravel()
        for axis in np.meshgrid(
            np.linspace(bounds.right() - card.width(), min(grid.left, card.left()), 6),
            np.linspace(bounds.top(), bounds.bottom() - card.height(), 12),
        )
    )

    def hidden_px(start: Floats | float, end: Floats, first: Floats, size: float) -> Floats:
        return np.asarray((np.minimum(end, first + size) - np.maximum(start, first)).clip(0))

    right, reach_y = x + grid.pitch_x / 2, grid.pitch_y / 2
    down = hidden_px(y - reach_y, y + reach_y, tops, card.height())
    modules = hidden_px(right - grid.pitch_x, right, lefts, card.width())
    leads = hidden_px(grid.inverter_x, right, lefts, card.width())
    best = int((down * (10 * modules + leads)).sum(axis=0).argmin())
    return QPointF(max(lefts[best], bounds.left()), max(tops[best], bounds.top()))


def row_leads(picture: Picture, index: int, *, is_plus: bool) -> QPainterPath:
    """From one side of the row's block to the same side of each of its modules.

    A rail runs beside the array, and the leads run from it through the gaps between rows.
    """
    grid, groups = picture.grid, picture.groups
    outwards = -1 if is_plus else 1
    rail_x = round(grid.left - (0.9 if is_plus else 0.35) * grid.unit)
    reach_px = max((grid.pitch_y - grid.module_height) / 3, 1)
    block, stack = grid.block_rect(index, groups.total), grid.block_stack(groups.total)
    joint_y = block.center().y() + outwards * stack.height() / groups.total / 2
    path, levels_y = QPainterPath(QPointF(grid.blocks_x, joint_y)), [joint_y]
    path.lineTo(rail_x, joint_y)
    for row, column in np.argwhere(groups.at_place == index).tolist():
        rect = picture.rect_of((row, column))
        x, y = rect.center().x(), rect.top() if is_plus else rect.bottom()
        levels_y.append(round(y + outwards * reach_px))
        path.moveTo(x, y)
        path.lineTo(x, levels_y[-1])
        path.lineTo(rail_x, levels_y[-1])
    levels_y.sort(reverse=is_plus)  # The path ends where the rail's sign goes.
    path.moveTo(rail_x, levels_y[0])
    path.lineTo(rail_x, levels_y[-1])
    return path


def _paint_string(painter: QPainter, picture: Picture, members: Bools, colour: str) -> None:
    """From each module's minus side to the plus side of the next."""
    grid = picture.grid
    places = np.argwhere(members)[np.argsort(picture.numbers[members])].tolist()
    rects = [picture.plug_rect((row, column)) for row, column in places]
    gap_px = grid.pitch_y - grid.module_height
    for link, (before, after) in enumerate(itertools.pairwise(rects)):
        start = QPointF(before.center().x(), before.bottom())
        end = QPointF(after.center().x(), after.top())
        path = QPainterPath(start)
        if (end - start).manhattanLength() > gap_px + 2:  # Not straight below: through the gaps.
            lane_x = after.left() - (0.05 + 0.04 * (link % 3)) * grid.pitch_x
            below_y, above_y = start.y() + gap_px / 3, end.y() - gap_px / 3
            is_next_row = 0 < above_y - below_y < gap_px
            lane = [] if is_next_row else [(lane_x, below_y), (lane_x, above_y)]
            last_y = below_y if is_next_row else above_y
            for x, y in ((start.x(), below_y), *lane, (end.x(), last_y)):
                path.lineTo(x, y)
        path.lineTo(end)
        paint_lead(painter, picture, path, colour)
    radius = min(0.55 * grid.unit, gap_px / 2)
    first, last = rects[0], rects[-1]
    for centre, is_plus in (
        (QPointF(first.center().x(), first.top() - radius), True),
        (QPointF(last.center().x(), last.bottom() + radius), False),
    ):
        paint_terminal(painter, picture.look, centre, radius, is_plus=is_plus)


def _room_of(picture: Picture, place: tuple[int, int]) -> QRectF:
    """The module with its tag and its diodes."""
    room = QRectF(0, 0, picture.grid.pitch_x, picture.grid.pitch_y)
    room.moveCenter(picture.rect_of(place).center())
    return room
