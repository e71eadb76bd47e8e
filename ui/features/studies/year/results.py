"""A year's results: the chain of losses, beside tabs that look closer."""

import functools

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from pvstudio.language import tr

from ....shared.widgets.fitting import VerticalScroller
from ....shared.widgets.parts import STRETCH, button, column, container, row
from ....state.preferences import Preferences
from ....state.tools import Tools
from ....state.year_jobs import By, YearResult
from .bar_list import BarList
from .calendar_pane import CalendarPane
from .compare_pane import ComparePane
from .modules_pane import ModulesPane
from .words import chain

_CHAIN_EM, _LEAST_WIDE_EM = 26, 66
_GAP_PX = 18


class Results(QWidget):
    """In a narrow one the chain is a tab too."""

    switched = Signal()

    def __init__(self, tools: Tools, preferences: Preferences) -> None:
        super().__init__()
        self._tools, self._preferences = tools, preferences
        self._chosen = "chain"
        self.chain = BarList(tr("The chain of losses"))
        self.calendar, self.modules = CalendarPane(), ModulesPane(tools)
        self.comparisons: dict[By, ComparePane] = {
            "inverters": ComparePane("inverters", preferences),
            "wirings": ComparePane("wirings", preferences),
        }
        self._chain_pane = VerticalScroller(container(column(self.chain, margin=2)))
        titled: dict[str, tuple[str, QWidget]] = {
            "chain": (tr("Losses", "a tab"), self._chain_pane),
            "calendar": (tr("Months and hours"), self.calendar),
            "modules": (tr("Each module"), self.modules),
            "inverters": (tr("Inverters"), self.comparisons["inverters"]),
            "wirings": (tr("Wirings", "of modules"), self.comparisons["wirings"]),
        }
        self._panes = {name: pane for name, (_, pane) in titled.items()}
        self.tabs: dict[str, QToolButton] = {}
        for name, (title, _) in titled.items():
            tab = button(title, functools.partial(self.show_pane, name), checkable=True)
            tab.setProperty("role", "tab")
            tab.setStyleSheet("QToolButton { padding: 2px 4px; }")
            self.tabs[name] = tab
        self._beside, self._panes_row = row(), row(*((pane, 1) for pane in self._panes.values()))
        tabbed = column(row(*self.tabs.values(), STRETCH, spacing=4), (self._panes_row, 1))
        self.setLayout(row(self._beside, (tabbed, 1), spacing=_GAP_PX))
        self.is_narrow = True
        tools.changed.connect(self._arrange)
        preferences.changed.connect(self._arrange)
        self._arrange()

    @property
    def current(self) -> str:
        offered = self._offered()
        return self._chosen if self._chosen in offered else offered[0]

    @property
    def compared(self) -> By | None:
        return next((by for by in self.comparisons if by == self.current), None)

    @property
    def may_compare(self) -> bool:
        """In a lesson that would give answers away, unless the step asks for it."""
        return not self._tools.is_in_lesson or self._tools.shows("compare")

    def show_pane(self, name: str) -> None:
        self._chosen = name
        self._arrange()

    def show_year(self, result: YearResult) -> None:
        look = self._preferences.look
        self.chain.show_lines(chain(result, look), look)
        self.calendar.show_year(result, look, may_go=self._tools.allows("day"))
        self.modules.view.show_year(result, look)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._lacks_room() != self.is_narrow:
            self._arrange()

    def minimumSizeHint(self) -> QSize:
        """That of the narrow form, whichever is shown."""
        tabs_px = sum(self.tabs[name].sizeHint().width() + 4 for name in self._offered())
        return QSize(tabs_px + _GAP_PX, super().minimumSizeHint().height())

    def _lacks_room(self) -> bool:
        return self.width() < _LEAST_WIDE_EM * self._preferences.look.font_px

    def _offered(self) -> list[str]:
        compared = list(self.comparisons) if self.may_compare else []
        return [*["chain"] * self.is_narrow, "calendar", "modules", *compared]

    def _arrange(self) -> None:
        self.is_narrow, pane = self._lacks_room(), self._chain_pane
        if self.is_narrow:
            self._panes_row.insertWidget(0, pane, 1)
            pane.setMinimumWidth(0)
            pane.setMaximumWidth(self.maximumWidth())
        else:
            self._beside.addWidget(pane)
            pane.setFixedWidth(_CHAIN_EM * self._preferences.look.font_px)
        shown = [self.current, *["chain"] * (not self.is_narrow)]
        for name, tab in self.tabs.items():
            tab.setVisible(name in self._offered())
            tab.setChecked(name == self.current)
            if name not in shown:
                self._panes[name].hide()
        for name in shown:
            self._panes[name].show()
        self.switched.emit()
