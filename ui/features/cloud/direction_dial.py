"""A dial whose arrow points the way the cloud edge moves."""

import math

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...look.theme import pen
from ...shared.drawing.paint_cloud import paint_arrow
from ...state.preferences import Preferences

_SNAP_DEG = 5


class DirectionDial(QWidget):
    """For the mouse; the number field beside it is the keyboard's way."""

    turned = Signal(float)
    released = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._direction_deg = 0.0
        self.setAccessibleName(tr("Direction dial"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedSize(56, 56)

    def show_direction(self, direction_deg: float) -> None:
        self._direction_deg = direction_deg
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        offset = event.position() - QRectF(self.rect()).center()
        angle_deg = math.degrees(math.atan2(offset.y(), offset.x()))
        self.turned.emit(round(angle_deg / _SNAP_DEG) * _SNAP_DEG % 360)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.released.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, rect = self._preferences.look, QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(look.border))
            painter.setBrush(QColor(look.control))
            painter.drawEllipse(rect)
            paint_arrow(
                painter, rect.center(), 0.38 * rect.width(), self._direction_deg, look.accent
            )
