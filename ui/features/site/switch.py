"""The switch that says where the light comes from."""

from PySide6.QtWidgets import QSizePolicy, QWidget

from pvstudio.language import tr

from ...look.icons import toggle_icon
from ...shared.widgets.parts import button, row
from ...state.document import Document
from ...state.light_switch import LightSwitch
from ...state.preferences import Preferences


class LightButtons(QWidget):
    def __init__(self, document: Document, switch: LightSwitch, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.paint = button(
            tr("Paint", "where the light comes from"),
            switch.use_paint,
            tip=tr("You set the light on each module yourself (Ctrl+Shift+U)."),
            checkable=True,
        )
        self.sun = button(
            tr("Sun", "where the light comes from"),
            switch.use_sun,
            tip=tr("The sun lights the array, and chimneys and trees cast shadows (Ctrl+U)."),
            checkable=True,
        )
        for each in self.paint, self.sun:
            each.setProperty("role", "card")
            each.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            each.setFixedHeight(28)
            each.clicked.connect(self._show)
        self.setLayout(row(self.paint, self.sun, spacing=2))
        document.committed_changed.connect(self._show)
        preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    def _show(self) -> None:
        has_sun = self._document.committed.site is not None
        self.paint.setChecked(not has_sun)
        self.sun.setChecked(has_sun)

    def _restyle(self) -> None:
        for each, name in (self.paint, "paint"), (self.sun, "sun"):
            each.setIcon(toggle_icon(name, self._preferences.look))
