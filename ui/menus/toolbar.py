"""The toolbar: files, undo, wiring and size."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QToolBar, QToolButton

from ..look.icons import toggle_icon
from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import label
from .commands import Commands
from .size_fields import SizeFields


class Toolbar(QToolBar):
    def __init__(self, workspace: Workspace, commands: Commands) -> None:
        super().__init__(tr("Toolbar"))
        self._workspace = workspace
        self.setMovable(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setIconSize(QSize(20, 20))
        self._basics = {
            "open": commands.files.open_action,
            "save": commands.files.save_action,
            "undo": commands.undo,
            "redo": commands.redo,
        }
        self._wirings = {**commands.wiring.wirings, "magic": commands.wiring.magic}
        self.size_fields = SizeFields(workspace)
        self.buttons: dict[str, QToolButton] = {}
        for name, entry in (self._basics | self._wirings).items():
            if name == "series":
                self.addSeparator()
                self.addWidget(label(tr("Wiring") + " "))
            self.addAction(entry)
            button = self.widgetForAction(entry)
            assert isinstance(button, QToolButton)
            button.setAccessibleName(entry.text().replace("&", ""))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setAutoRaise(name in self._basics)
            self.buttons[name] = button
        self.addSeparator()
        self.addWidget(self.size_fields)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()

    def _restyle(self) -> None:
        for name, entry in (self._basics | self._wirings).items():
            entry.setIcon(toggle_icon(name, self._workspace.look))
        for name in self._wirings:
            self.buttons[name].setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
