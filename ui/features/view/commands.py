"""The View menu."""

import functools

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.workspace import Workspace
from ..canvas.view import ArrayView

Standard = QKeySequence.StandardKey


class ViewCommands:
    def __init__(self, workspace: Workspace, window: QWidget, canvas: ArrayView) -> None:
        self._preferences, self._window = workspace.preferences, window
        self.looks = self._choices(
            "look", {"light": tr("&Light"), "dark": tr("&Dark"), "projector": tr("&Projector")}
        )
        self.symbols = self._choices(
            "voltage_symbol", {"U": tr("&U for Voltage"), "V": tr("&V for Voltage")}
        )
        self.dots = self._switch("current_dots", tr("Show the &Current as Dots"), "on", "off")
        self.fitted = self._switch(
            "axes", tr("Fit the Plots to the &Shaded Curve"), "fitted", "unshaded"
        )
        self.zooms = [
            action(window, tr("Zoom &In"), lambda: canvas.zoom_by(1.5), Standard.ZoomIn, "Ctrl+="),
            action(window, tr("Zoom &Out"), lambda: canvas.zoom_by(1 / 1.5), Standard.ZoomOut),
            action(window, tr("&Fit the Array"), canvas.fit, "Ctrl+0"),
        ]
        self.full_screen = action(window, tr("Full Scree&n"), self._toggle_full_screen, "F11")

    def _choices(self, key: str, titles: dict[str, str]) -> dict[str, QAction]:
        group, actions = QActionGroup(self._window), {}
        for value, title in titles.items():
            choose = functools.partial(self._preferences.choose, key, value)
            actions[value] = group.addAction(action(self._window, title, choose, checkable=True))
        actions[self._preferences[key]].setChecked(True)
        return actions

    def _switch(self, key: str, title: str, on: str, off: str) -> QAction:
        def toggle() -> None:
            self._preferences.choose(key, off if self._preferences[key] == on else on)

        entry = action(self._window, title, toggle, checkable=True)
        entry.setChecked(self._preferences[key] == on)
        return entry

    def _toggle_full_screen(self) -> None:
        state = self._window.windowState()
        self._window.setWindowState(state ^ type(state).WindowFullScreen)
