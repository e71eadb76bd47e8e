"""The strip above the editor while another screen has sent the user there."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ..shared.dialogs.messages import show_message
from ..shared.widgets.parts import Card, action, action_button, label, primary, row
from ..state.errand import Errand
from .commands import Commands


class Banner(Card):
    def __init__(self, errand: Errand, commands: Commands, parent: QWidget) -> None:
        super().__init__()
        self.setParent(parent)
        self._errand, self._leave = errand, commands.lessons.leave
        self.setProperty("role", "banner")
        self.text = label(wrap=True)
        self._capture = action(
            self,
            tr("Capture", "button"),
            self._finish,
            "Ctrl+Return",
            "Ctrl+Enter",
            tip=tr("Use the array as it is now."),
        )
        self._back = action(self, "", self._leave)
        self.capture = primary(action_button(self._capture, shows_name=True))
        self.back = action_button(self._back, shows_name=True)
        self.setLayout(row((self.text, 1), self.capture, self.back, margin=6))
        errand.changed.connect(self._show)
        self._show()

    def _finish(self) -> None:
        if objection := self._errand.finish():
            show_message(self, tr("This cannot be captured yet."), objection)
        else:
            self._leave()

    def _show(self) -> None:
        takes = self._errand.take is not None
        self.text.setText(self._errand.message)
        back = tr("Back to the results") if self._errand.is_from_study else tr("Back to the class")
        self._back.setText(tr("Cancel", "button") if takes else back)
        self.back.setAccessibleName(self._back.text())
        self.capture.setVisible(takes)
        self.setVisible(bool(self._errand.message))
