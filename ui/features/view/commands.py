"""The actions that change the preferences, and full screen."""

import functools

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...shared.widgets.parts import action
from ...state.preferences import Preferences


class ViewCommands:
    def __init__(self, preferences: Preferences, window: QWidget) -> None:
        self._preferences, self._window = preferences, window
        self.looks = self._choices(
            "look",
            {
                "light": tr("&Light", "the window’s look"),
                "dark": tr("&Dark", "the window’s look"),
                "projector": tr("&Projector", "the window’s look"),
            },
        )
        self.symbols = self._choices(
            "voltage_symbol", {"U": tr("&U for Voltage"), "V": tr("&V for Voltage")}
        )
        self.dots = self._switch("current_dots", tr("Show the &Current as Dots"), "on", "off")
        self.fitted = self._switch(
            "axes", tr("Fit the Plots to the &Shaded Curve"), "fitted", "unshaded"
        )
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
