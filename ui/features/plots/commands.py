"""The action that pins a curve."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from .panel import PlotsPanel


class PlotCommands:
    def __init__(self, panel: PlotsPanel, window: QWidget) -> None:
        self.pin = action(window, tr("Pin the Cu&rve"), panel.pin_curve, "Ctrl+K")
