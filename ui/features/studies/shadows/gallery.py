"""The first of some shadows, as many as there is room for."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.shadow_set import ShadowSet

from ....shared.drawing.small_grids import paint_light

_SLOT_PX, _GAP_PX = 116, 16
_MOST_LINES = 3


class Gallery(QWidget):
    def __init__(self, *, has_title: bool = False) -> None:
        """One with a title fills whatever room is left over, and is blank without any."""
        super().__init__()
        self.shadows: ShadowSet | None = None
        self._has_title = has_title
        self.setAccessibleName(tr("Some of the shadows"))
        if not has_title:
            self.setMaximumHeight(_MOST_LINES * _SLOT_PX)

    def show_shadows(self, shadows: ShadowSet) -> None:
        self.shadows = shadows
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.shadows is None:
            return
        top = 3 * self.fontMetrics().height() * self._has_title
        across = min(self.width() // _SLOT_PX, len(self.shadows))
        lines = min((self.height() - top) // _SLOT_PX, _MOST_LINES)
        left, side_px = (self.width() - across * _SLOT_PX + _GAP_PX) / 2, _SLOT_PX - _GAP_PX
        with QPainter(self) as painter:
            if self._has_title and lines > 0:
                painter.setPen(self.palette().placeholderText().color())
                below = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
                painter.drawText(QRectF(0, 0, self.width(), top - 8), below, self.accessibleName())
            for index in range(min(across * lines, len(self.shadows))):
                down, along = divmod(index, across)
                room = QRectF(left + along * _SLOT_PX, top + down * _SLOT_PX, side_px, side_px)
                paint_light(painter, room, self.shadows.light_w_m2(index))
