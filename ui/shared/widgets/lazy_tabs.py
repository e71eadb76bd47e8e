"""A row of buttons over the panels that they choose among."""

import functools
from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QSize, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QToolButton, QWidget

from .fitting import stack
from .parts import STRETCH, button, column, row

_GAP_PX = 4


class _TabRow(QWidget):
    """It breaks into two where the width runs out."""

    def __init__(self, tabs: Sequence[QToolButton]) -> None:
        super().__init__()
        half = (len(tabs) + 1) // 2
        self._halves = [row(*each, STRETCH, spacing=_GAP_PX) for each in (tabs[:half], tabs[half:])]
        self._both = row(self._halves[0], (self._halves[1], 1), spacing=_GAP_PX)
        self.setLayout(self._both)

    def minimumSizeHint(self) -> QSize:
        return QSize(max(self._widths_px()), super().minimumSizeHint().height())

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            stack(self._both, is_stacked=sum(self._widths_px()) + _GAP_PX > self.width())
        return super().event(event)

    def _widths_px(self) -> list[int]:
        return [each.sizeHint().width() for each in self._halves]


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
        self._column = column(_TabRow(list(self.tabs.values())))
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
