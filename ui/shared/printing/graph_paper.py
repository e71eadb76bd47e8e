"""Empty axes with a grid, to draw on by hand."""

import math
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ...look import numbers
from ...look.theme import PAPER, pen
from .blocks import Block, paper_font

_LEFT_PX, _BELOW_PX, _TOP_PX, _RIGHT_PX = 56, 34, 8, 14
_LEAST_STEP_PX = 26


class Axis(NamedTuple):
    title: str
    most: float  # It runs from 0 to a round number above this.


def graph_paper(across: Axis, up: Axis, width_px: float, height_px: float) -> Block:
    area = QRectF(0, 0, width_px, height_px).adjusted(_LEFT_PX, _TOP_PX, -_RIGHT_PX, -_BELOW_PX)
    xs, ys = _ticks(across.most, area.width() / 1.2), _ticks(up.most, area.height() * 1.2)
    centred, on_right = Qt.AlignmentFlag.AlignCenter, Qt.AlignmentFlag.AlignRight

    def paint(painter: QPainter) -> None:
        for parts, line in (2, pen(PAPER.border, 0.5)), (1, pen(PAPER.shade, 0.6)):
            painter.setPen(line)
            for x in _spread(area.left(), area.right(), parts * (len(xs) - 1)):
                painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
            for y in _spread(area.top(), area.bottom(), parts * (len(ys) - 1)):
                painter.drawLine(QLineF(area.left(), y, area.right(), y))
        painter.setPen(pen(PAPER.text, 1.2))
        painter.drawPolyline([area.topLeft(), area.bottomLeft(), area.bottomRight()])
        painter.setPen(QColor(PAPER.text))
        painter.setFont(paper_font(0.8))
        for x, value in zip(_spread(area.left(), area.right(), len(xs) - 1), xs, strict=True):
            painter.drawText(QRectF(x - 30, area.bottom() + 2, 60, 14), centred, value)
        for y, value in zip(_spread(area.bottom(), area.top(), len(ys) - 1), ys, strict=True):
            painter.drawText(QRectF(0, y - 7, area.left() - 4, 14), on_right, value)
        painter.setFont(paper_font(0.85))
        painter.drawText(
            QRectF(area.left(), height_px - 17, area.width(), 17), centred, across.title
        )
        painter.translate(0, area.center().y())
        painter.rotate(-90)
        painter.drawText(QRectF(-height_px / 2, 0, height_px, 17), centred, up.title)

    return Block(height_px, paint, 6)


def _ticks(most: float, room_px: float) -> list[str]:
    most = 1.02 * most if most > 1e-6 else 1.0
    least_step = most * _LEAST_STEP_PX / room_px
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least_step)
    return [numbers.short(index * step) for index in range(math.ceil(most / step) + 1)]


def _spread(first: float, last: float, steps: int) -> list[float]:
    return [first + (last - first) * index / steps for index in range(steps + 1)]
