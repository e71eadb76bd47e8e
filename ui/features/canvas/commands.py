"""The actions that select modules and zoom."""

from typing import Protocol

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.selection import Selection

Standard = QKeySequence.StandardKey


class Zoomable(Protocol):
    def zoom_in(self) -> None: ...

    def zoom_out(self) -> None: ...

    def fit(self) -> None: ...


class CanvasCommands:
    def __init__(self, panel: Zoomable, selection: Selection, window: QWidget) -> None:
        self.select_all = action(
            window, tr("Select &All"), selection.select_all, Standard.SelectAll
        )
        self.zooms = [
            action(window, tr("Zoom &In"), panel.zoom_in, Standard.ZoomIn, "Ctrl+="),
            action(window, tr("Zoom &Out"), panel.zoom_out, Standard.ZoomOut),
            action(window, tr("&Fit the Array"), panel.fit, "Ctrl+0"),
        ]
