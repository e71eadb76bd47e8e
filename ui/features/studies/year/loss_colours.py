"""The colour scale for a loss, on the map and on the modules, and its legend."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QLinearGradient, QPainter

from pvstudio.model.base import Floats

from ....look.theme import Look, pen

# It darkens steadily, so it also reads in grey.
_SCALE = {
    0.0: (255, 247, 214),
    0.12: (254, 217, 130),
    0.4: (243, 140, 42),
    0.7: (196, 62, 14),
    1.0: (103, 16, 24),
}
_MIDDLE = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RAMP_EM, _GAP_PX = 6, 5


def loss_rgb(shares: Floats) -> NDArray[np.uint8]:
    """For shares of the scale's top."""
    channels = [np.interp(shares, list(_SCALE), each) for each in np.array([*_SCALE.values()]).T]
    return np.stack(channels, axis=-1).astype(np.uint8)


def loss_colour(share: float) -> QColor:
    return QColor(*loss_rgb(np.array(share)).tolist())


def paint_key(painter: QPainter, line: QRectF, look: Look, colour: QColor, name: str) -> None:
    """A swatch and its name, at the left of the `line`, which then begins after them."""
    side_px = 0.8 * look.font_px
    swatch = QRectF(line.left(), line.center().y() - side_px / 2, side_px, side_px)
    painter.fillRect(swatch, colour)
    line.setLeft(swatch.right() + _GAP_PX)
    _write(painter, line, look, name)
    line.setLeft(line.left() + 2 * _GAP_PX)


def paint_scale(painter: QPainter, line: QRectF, look: Look, title: str, top: str) -> None:
    """As `paint_key`, for the scale from 0 to `top`."""
    _write(painter, line, look, f"{title}  0")
    height_px = 0.8 * look.font_px
    ramp = QRectF(
        line.left(), line.center().y() - height_px / 2, _RAMP_EM * look.font_px, height_px
    )
    gradient = QLinearGradient(ramp.topLeft(), ramp.topRight())
    gradient.setStops([(share, QColor(*rgb)) for share, rgb in _SCALE.items()])
    painter.setPen(pen(look.border))
    painter.setBrush(gradient)
    painter.drawRect(ramp)
    line.setLeft(ramp.right() + _GAP_PX)
    _write(painter, line, look, top)
    line.setLeft(line.left() + 2 * _GAP_PX)


def _write(painter: QPainter, line: QRectF, look: Look, text: str) -> None:
    painter.setFont(font := look.font(0.88))
    painter.setPen(QColor(look.text))
    painter.drawText(line, _MIDDLE, text)
    line.setLeft(line.left() + QFontMetrics(font).horizontalAdvance(text) + _GAP_PX)
