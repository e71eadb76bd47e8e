"""The actions that play the cloud."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.playback import Playback


class CloudCommands:
    def __init__(self, playback: Playback, window: QWidget) -> None:
        self.play = action(window, tr("&Play or Pause"), playback.toggle, "F5")
        self.step_back = action(
            window, tr("Step &Back", "menu entry"), lambda: playback.step(-1), "F6"
        )
        self.step_on = action(window, tr("Step &On", "menu entry"), lambda: playback.step(1), "F7")
        self.clear_sky = action(
            window, tr("&Clear Sky", "menu entry"), playback.clear_sky, "Shift+F5"
        )
