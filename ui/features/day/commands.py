"""The actions that move the sun."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.day_playback import DayPlayback

_STEP_MINUTES = 15


class DayCommands:
    def __init__(self, playback: DayPlayback, window: QWidget) -> None:
        self.play = action(window, tr("Play or Pause the &Day"), playback.toggle, "F8")
        self.earlier = action(
            window, tr("15 Minutes &Earlier"), lambda: playback.step(-_STEP_MINUTES), "Shift+F6"
        )
        self.later = action(
            window, tr("15 Minutes &Later"), lambda: playback.step(_STEP_MINUTES), "Shift+F7"
        )
