"""Which view the canvas shows, and what a drag on it does."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from .document import Document


class Brush(NamedTuple):
    value: float  # Irradiance for modules, or darkness for cells.
    on_cells: bool = False


class CanvasMode(QObject):
    view_changed = Signal()
    brush_changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.shows_electrical = False
        self.brush: Brush | None = None
        document.replaced.connect(lambda: self.set_brush(None))

    def show_electrical(self, electrical: bool) -> None:
        """Draw modules where they are wired, or else where they stand."""
        self.shows_electrical = electrical
        self.view_changed.emit()

    def set_brush(self, brush: Brush | None) -> None:
        """Drags on the array paint, or with None select and swap again."""
        self.brush = brush
        self.brush_changed.emit()
