"""Text on the canvas. Zooming in pushes some over the edge, and half a number would mislead."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from .picture import Picture

CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


def write(painter: QPainter, picture: Picture, box: QRectF, text: str) -> None:
    """In the middle of the box, which may be a point. What is not wholly in sight is left out."""
    bounds = picture.bounds
    if not bounds.contains(box):
        taken = painter.boundingRect(box, CENTRED, text)
        spare_px = 0.15 * painter.fontMetrics().height()  # No figure reaches the line's edges.
        if not bounds.contains(taken.adjusted(0, spare_px, 0, -spare_px)):
            return
    painter.drawText(box, CENTRED, text)
