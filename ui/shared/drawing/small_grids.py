"""Small pictures of a whole array: its light, or the row that each module is wired in."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from pvstudio.language import tr
from pvstudio.model.base import Floats, Ints

from ...look.theme import FRAME_COLOUR, Look, faded, font_of, pen, sunlight_rgb
from ..widgets.parts import label
from .groups import row_colour

_MOST_STRETCH = 4  # Of a module, so that a long and thin array still fills its picture.
_MOST_RECTANGLES = 500  # More are one image, which some viewers of an SVG would blur.
_LEAST_GAPPED_PX = 5
_LEAST_TEXT_PX = 8


def paint_light(painter: QPainter, room: QRectF, light_w_m2: Floats) -> None:
    """In a frame, without which a dark corner would vanish in the dark look."""
    whole, gap_px = _paint_modules(painter, room, sunlight_rgb(light_w_m2))
    painter.setPen(pen(faded(FRAME_COLOUR, 0.7)))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(whole.adjusted(-0.5, -0.5, 0.5 - gap_px, 0.5 - gap_px))


def _paint_modules(painter: QPainter, room: QRectF, rgb: NDArray[np.uint8]) -> tuple[QRectF, int]:
    """In the middle of the room. Gives what they fill, and the gap after each."""
    rows, columns = rgb.shape[:2]
    width_px, height_px = room.width() / columns, room.height() / rows
    width_px, height_px = (
        min(width_px, _MOST_STRETCH * height_px),
        min(height_px, _MOST_STRETCH * width_px),
    )
    gap_px = int(min(width_px, height_px) >= _LEAST_GAPPED_PX)
    if gap_px:  # Whole pixels keep the gaps even.
        width_px, height_px = int(width_px), int(height_px)
    whole = QRectF(0, 0, max(columns * width_px, 3), max(rows * height_px, 3))
    whole.moveCenter(room.center())
    whole.moveTo(round(whole.left()), round(whole.top()))
    if rows * columns > _MOST_RECTANGLES and not gap_px:
        pixels = np.ascontiguousarray(rgb)
        image = QImage(pixels.data, columns, rows, 3 * columns, QImage.Format.Format_RGB888)
        painter.drawImage(whole, image.copy())
        return whole, gap_px
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    slot = _first_slot(whole, rows, columns)
    module = slot.adjusted(0, 0, -gap_px, -gap_px)
    for row, colours in enumerate(rgb.tolist()):
        for column, colour in enumerate(colours):
            place = module.translated(column * slot.width(), row * slot.height())
            painter.fillRect(place, QColor(*colour))
    painter.restore()
    return whole, gap_px


def _first_slot(whole: QRectF, rows: int, columns: int) -> QRectF:
    return QRectF(whole.left(), whole.top(), whole.width() / columns, whole.height() / rows)


class PlacementPicture(QWidget):
    """Each module has the colour of its electrical row, and its number where there is room."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self.groups: Ints | None = None  # The row or string at each place, from 0.
        self.key = label(role="hint", wrap=True)  # For its owner to put below it.
        self.setAccessibleName(tr("A picture of the placement"))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_placement(self, numbers: Ints | None, *, by_string: bool = False) -> None:
        """Where there are no ties, only a module's string matters."""
        self.groups, key = None, ""
        if numbers is not None:
            strings, rows = np.divmod(numbers - 1, len(numbers))
            self.groups = strings if by_string else rows
            key = tr("Each number and colour is one electrical row.")
            key = tr("Each number and colour is one string.") if by_string else key
        self.key.setText(key)
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 150)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, wired = self._look, self.groups
        with QPainter(self) as painter:
            if wired is None:
                painter.fillRect(self.rect(), QColor(look.control))
                painter.setPen(QColor(look.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect(), flags, tr("The placement will appear here."))
                return
            count = int(wired.max()) + 1
            colours = [QColor(row_colour(look, row)) for row in range(count)]
            rgb = np.array([(each.red(), each.green(), each.blue()) for each in colours], np.uint8)
            whole, _ = _paint_modules(painter, QRectF(self.rect()), rgb[wired])
            slot = _first_slot(whole, *wired.shape)
            digits = len(str(count))
            size_px = int(min(look.font_px, slot.height() - 2, 1.3 * (slot.width() - 2) / digits))
            if size_px < _LEAST_TEXT_PX:
                return
            painter.setFont(font_of(size_px, True))
            painter.setPen(QColor(look.card))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
            for (row, column), index in np.ndenumerate(wired):
                place = slot.translated(column * slot.width(), row * slot.height())
                painter.drawText(place.adjusted(0, 0, -1, -1), flags, str(index + 1))
