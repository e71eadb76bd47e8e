"""A row of buttons over the panels that they choose among."""

import functools
from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QToolButton, QWidget

from .parts import STRETCH, button, column, row


class LazyTabs(QWidget):
    """Each panel is built when it is first shown, to keep the start quick."""

    switched = Signal()

    def __init__(self, makers: dict[str, tuple[str, Callable[[], QWidget]]]) -> None:
        super().__init__()
        self._makers = makers
        self.current = next(iter(makers))
        self.panels: dict[str, QWidget] = {}
        self.tabs: dict[str, QToolButton] = {}
        for name, (title, _) in makers.items():
            self.tabs[name] = tab = button(
                title, functools.partial(self.show_panel, name), checkable=True
            )
            tab.setProperty("role", "card")
            tab.setFixedHeight(30)
        self._column = column(row(*self.tabs.values(), STRETCH, spacing=4))
        self.setLayout(self._column)

    def showEvent(self, event: QShowEvent) -> None:
        self.show_panel(self.current)

    def show_panel(self, name: str) -> None:
        self.current = name
        if name not in self.panels:
            self.panels[name] = self._makers[name][1]()
            self._column.addWidget(self.panels[name], 1)
        for each, tab in self.tabs.items():
            tab.setChecked(each == name)
            if each != name and each in self.panels:
                self.panels[each].hide()
        self.switched.emit()  # First, so that what makes way does not enlarge the window.
        self.panels[name].show()
