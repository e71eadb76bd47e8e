"""Named figures one below the other, some with a bar. The same on the screen and on paper."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QHelpEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from ....look.theme import LIGHT, PAPER, Look
from ....shared.printing.figures import Figure
from ....shared.widgets.fitting import wrapped_height_px
from ....shared.widgets.parts import tooltip

_GAP_PX, _BAR_EM, _MOST_EXTRA_EM = 10, 0.6, 0.55
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap


class Line(NamedTuple):
    name: str
    value: str = ""
    bar: Sequence[tuple[float, str]] = ()  # Its parts: a share of the width, and a colour.
    meaning: str = ""  # Its tooltip.
    is_bold: bool = False
    is_step: bool = False  # A loss between two sums, which is indented and muted.

    @property
    def is_heading(self) -> bool:
        return not self.value


class _Place(NamedTuple):
    name: QRectF
    value: QRectF
    bar: QRectF


def _places(
    lines: Sequence[Line], look: Look, width_px: float, extra_px: float = 0
) -> list[_Place]:
    places, top = list[_Place](), 0.0
    for line in lines:
        metrics = QFontMetrics(look.font(bold=line.is_bold))
        top += (0.6 * look.font_px + extra_px) * (line.is_heading and bool(places))
        left = look.font_px * line.is_step
        room_px = width_px - left - metrics.horizontalAdvance(line.value) - _GAP_PX
        name = QRectF(left, top, room_px, wrapped_height_px(line.name, metrics, room_px))
        value = QRectF(name.right(), top, width_px - name.right(), metrics.height())
        bar = QRectF(0, name.bottom() + 1, width_px, _BAR_EM * look.font_px * bool(line.bar))
        places.append(_Place(name, value, bar))
        top = bar.bottom() + 2 + extra_px
    return places


def _height_px(lines: Sequence[Line], look: Look, width_px: float, extra_px: float = 0) -> int:
    places = _places(lines, look, width_px, extra_px)
    return math.ceil(places[-1].bar.bottom()) + 1 if places else 0


def _paint(painter: QPainter, lines: Sequence[Line], places: Sequence[_Place], look: Look) -> None:
    for line, place in zip(lines, places, strict=True):
        painter.setFont(look.font(bold=line.is_bold))
        painter.setPen(QColor(look.muted if line.is_step else look.text))
        painter.drawText(place.name, _LEFT | Qt.TextFlag.TextDontClip, line.name)
        painter.drawText(place.value, Qt.AlignmentFlag.AlignRight, line.value)
        part = QRectF(place.bar)
        for share, colour in line.bar:
            part.setWidth(min(max(share, 0) * place.bar.width(), place.bar.right() - part.left()))
            painter.fillRect(part, QColor(colour))
            part.moveLeft(part.right())


def bar_list_figure(lines: Sequence[Line], width_px: int) -> Figure:
    places = _places(lines, PAPER, width_px, 3)
    size = QSize(width_px, _height_px(lines, PAPER, width_px, 3))
    return Figure(size, lambda painter: _paint(painter, lines, places, PAPER))


class BarList(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.lines: Sequence[Line] = ()
        self._look = LIGHT

    def show_lines(self, lines: Sequence[Line], look: Look) -> None:
        self.lines, self._look = lines, look
        self.setAccessibleDescription("\n".join(f"{each.name} {each.value}" for each in lines))
        self._make_room()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            _paint(painter, self.lines, self._spread(), self._look)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            under = (
                line.meaning
                for line, place in zip(self.lines, self._spread(), strict=True)
                if event.y() <= place.bar.bottom()
            )
            QToolTip.showText(event.globalPos(), tooltip(next(under, "")), self)
            return True
        return super().event(event)

    def _make_room(self) -> None:
        self.setMinimumHeight(_height_px(self.lines, self._look, self.width()))

    def _spread(self) -> list[_Place]:
        """The lines share the height that is to spare."""
        spare_px = (self.height() - self.minimumHeight()) / (len(self.lines) + 1)
        extra_px = min(max(spare_px, 0), _MOST_EXTRA_EM * self._look.font_px)
        return _places(self.lines, self._look, self.width(), extra_px)
