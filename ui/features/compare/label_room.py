"""Finds the places on a plot where a label covers no line and no other label."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from pvstudio.model.base import Floats

_CELL_PX = 3


class LabelRoom:
    """A coarse map of what is taken. Everything is in the pixels of the plot."""

    def __init__(self, size: QSizeF) -> None:
        shape = max(int(size.height() / _CELL_PX), 1), max(int(size.width() / _CELL_PX), 1)
        self._taken = np.zeros(shape, bool)

    def take_line(self, x_px: Floats, y_px: Floats) -> None:
        along_px = np.append(0, np.cumsum(np.hypot(np.diff(x_px), np.diff(y_px))))
        steps_px = np.arange(0, along_px[-1], _CELL_PX / 2)
        rows, columns = (
            np.clip(np.interp(steps_px, along_px, each) // _CELL_PX, 0, count - 1).astype(int)
            for each, count in zip((y_px, x_px), self._taken.shape, strict=True)
        )
        self._taken[rows, columns] = True

    def take_box(self, box: QRectF) -> None:
        top, left = (max(int(each / _CELL_PX), 0) for each in (box.top(), box.left()))
        bottom, right = (math.ceil(each / _CELL_PX) for each in (box.bottom(), box.right()))
        self._taken[top:bottom, left:right] = True

    def nearest_free(self, point: QPointF, size: QSizeF) -> QRectF | None:
        high, wide = (math.ceil(each / _CELL_PX) for each in (size.height(), size.width()))
        sums = np.pad(self._taken.cumsum(0).cumsum(1), ((1, 0), (1, 0)))
        # How many cells are taken under the box, for each place of its top left corner.
        covered = (
            sums[high:, wide:] - sums[:-high, wide:] - sums[high:, :-wide] + sums[:-high, :-wide]
        )
        tops_px, lefts_px = (_CELL_PX * each for each in np.nonzero(covered == 0))
        if not len(tops_px):
            return None
        best = np.hypot(
            lefts_px + size.width() / 2 - point.x(), tops_px + size.height() / 2 - point.y()
        ).argmin()
        return QRectF(QPointF(lefts_px[best], tops_px[best]), size)
