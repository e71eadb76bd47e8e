"""A heading that shows or hides what is below it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from ...look.icons import icon
from ...state.preferences import Preferences


class FoldButton(QToolButton):
    def __init__(self, title: str, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.setText(title)
        self.setAccessibleName(title)
        self.setCheckable(True)
        self.setProperty("role", "fold")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggled.connect(self._show_arrow)
        preferences.changed.connect(self._show_arrow)
        self._show_arrow()

    def _show_arrow(self) -> None:
        self.setIcon(icon("down" if self.isChecked() else "forward", self._preferences.look))
