"""The size at which a large dialog opens."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

_FRAME = QSize(16, 40)  # The system's border and title bar.


def within_window(width_px: int, height_px: int, parent: QWidget) -> QSize:
    """No larger than the parent's window, which is known to fit the screen."""
    return QSize(width_px, height_px).boundedTo(parent.window().size() - _FRAME)
