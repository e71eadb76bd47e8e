"""What a drag on the canvas does. Each gesture can be finished or cancelled."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from pvstudio.model.base import Bools

from ..look.theme import faded, pen
from .picture import Picture
from .view import ArrayView


class Gesture:
    def __init__(self, view: ArrayView, start: QPointF) -> None:
        self.view, self.workspace = view, view.workspace
        self.start = self.point = start

    def move(self, point: QPointF) -> None:
        self.point = point
        self.view.update()

    def finish(self) -> None:
        """The button was released."""

    def cancel(self) -> None:
        self.workspace.document.cancel_preview()

    def paint(self, painter: QPainter, picture: Picture) -> None:
        """Feedback on top of the array."""


class BandSelect(Gesture):
    def __init__(self, view: ArrayView, start: QPointF, *, adds: bool) -> None:
        super().__init__(view, start)
        self._before = self.workspace.selection.mask
        self._kept: Bools = self._before & adds
        self.workspace.selection.select(self._kept)

    def move(self, point: QPointF) -> None:
        super().move(point)
        layout = self.view.picture.layout
        reach_x, reach_y = layout.module_width / 2, layout.module_height / 2
        band = self._band().adjusted(-reach_x, -reach_y, reach_x, reach_y)
        x, y = self.view.picture.centres
        inside = (x >= band.left()) & (x <= band.right()) & (y >= band.top()) & (y <= band.bottom())
        self.workspace.selection.select(np.asarray(self._kept | inside))

    def cancel(self) -> None:
        self.workspace.selection.select(self._before)

    def paint(self, painter: QPainter, picture: Picture) -> None:
        painter.setPen(pen(picture.look.accent))
        painter.setBrush(faded(picture.look.accent, 0.12))
        painter.drawRect(self._band())

    def _band(self) -> QRectF:
        return QRectF(self.start, self.point).normalized()
