"""The places between strings where a tie can be clicked in or out."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter

from pvstudio.model.wiring import StringPattern

from ...look.theme import faded, pen
from .grid import Grid
from .picture import Picture

Tie = tuple[int, int]  # Row and gap, from 0.


def takes_ties(picture: Picture) -> bool:
    """Whether the wires between the strings are there to be clicked."""
    return (
        picture.offers_ties
        and picture.electrical_layout.string_pattern is StringPattern.EACH_COLUMN
        and not (picture.shows_blocks or picture.units)
    )


def tie_at(picture: Picture, point: QPointF) -> Tie | None:
    grid = picture.grid
    if grid.is_tiny or not takes_ties(picture):
        return None
    down, across = grid.grid_position(point)
    row, gap = round(down), round(across)
    if not (0 < row < grid.rows and 0 < gap < grid.columns):
        return None
    off_y, off_x = abs(down - row) * grid.pitch_y, abs(across - gap) * grid.pitch_x
    in_row_gap = off_y <= (grid.pitch_y - grid.module_height) / 2 and off_x < 0.4 * grid.pitch_x
    near_socket = (
        off_y <= min(9, grid.pitch_y / 2) and off_x < (grid.pitch_x - grid.module_width) / 2
    )
    return (row - 1, gap - 1) if in_row_gap or near_socket else None


def tie_line(grid: Grid, tie: Tie) -> QLineF:
    x, y = grid.string_x(), grid.junction_y()[tie[0] + 1]
    return QLineF(x[tie[1]], y, x[tie[1] + 1], y)


def paint_sockets(painter: QPainter, picture: Picture) -> None:
    """A small ring invites a click wherever a tie could be."""
    grid, ties = picture.grid, picture.electrical_layout.graph.ties
    if not takes_ties(picture) or grid.pitch_y - grid.module_height < 8 or grid.pitch_x < 30:
        return
    row, gap = np.nonzero(~ties & picture.visible[1:, 1:])
    x, y = (grid.string_x()[gap] + grid.string_x()[gap + 1]) / 2, grid.junction_y()[row + 1]
    look, is_urged = picture.look, picture.urges_ties
    radius = 5 if is_urged else 3
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen(look.accent, 2) if is_urged else pen(faded(look.wire, 0.4), 1.2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for centre in zip(x.tolist(), y.tolist(), strict=True):
        painter.drawEllipse(QPointF(*centre), radius, radius)


def paint_tie_preview(painter: QPainter, picture: Picture, tie: Tie) -> None:
    """Shows what a click would do: a plus to add the tie, a minus to remove it."""
    look, line = picture.look, tie_line(picture.grid, tie)
    is_there = picture.electrical_layout.graph.ties[tie]
    painter.setPen(pen(look.accent, 3) if is_there else pen(look.accent, 2, 2, 1.5))
    painter.drawLine(line)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(look.accent))
    painter.drawEllipse(line.center(), 8, 8)
    painter.setPen(pen(look.on_accent, 2))
    for arm in [QPointF(4, 0)] if is_there else [QPointF(4, 0), QPointF(0, 4)]:
        painter.drawLine(line.center() - arm, line.center() + arm)
