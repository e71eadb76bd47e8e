"""Opening the inverter dialog, and using the inverter that is chosen in it."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences
from .dialog import InverterDialog


class InverterCommands(QObject):
    def __init__(
        self, document: Document, preferences: Preferences, window: QWidget, playback: Playback
    ) -> None:
        super().__init__(window)
        self._document, self._preferences, self._window = document, preferences, window
        self._playback = playback
        self.choose_action = action(window, tr("In&verter…", "menu entry"), self.choose)

    def choose(self) -> None:
        if not self.choose_action.isEnabled():  # A lesson's gate holds for the canvas too.
            return
        self._playback.pause()
        document = self._document
        dialog = InverterDialog(
            document.committed, self._playback.t_s, self._preferences.look, self._window
        )
        dialog.objection_to = document.objection_to
        if dialog.exec():
            changed = document.committed.replace(inverter=dialog.inverter)
            document.commit(changed, tr("change the inverter", "undo step"))
        dialog.deleteLater()
