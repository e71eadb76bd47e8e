"""The bench, below the array."""

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QSizePolicy

from pvstudio.language import tr

from ...shared.widgets.fitting import use_widest_form
from ...shared.widgets.parts import (
    STRETCH,
    Card,
    action_button,
    column,
    container,
    full_width,
    menu_button,
    primary,
    row,
)
from ...state.live_solver import LiveSolver
from ...state.operating_point import OperatingPointControl
from ...state.preferences import Preferences
from ...state.readings import Readings
from ...state.tools import Tools
from .commands import BenchCommands
from .load_controls import LoadControls
from .meter import Meter
from .table import ReadingsTable

_FULL_SCALE = 1.2  # Of the unshaded array's Uoc and Isc.


class BenchPanel(Card):
    def __init__(
        self,
        live: LiveSolver,
        operating_point: OperatingPointControl,
        readings: Readings,
        tools: Tools,
        commands: BenchCommands,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._live, self._tools = live, tools
        self.load = LoadControls(operating_point, live, tools)
        self.voltmeter = Meter(tr("Voltmeter"), "voltmeter", "V", preferences)
        self.ammeter = Meter(tr("Ammeter"), "ammeter", "A", preferences)
        self.table = ReadingsTable(readings, tools, preferences)
        self.record = primary(full_width(action_button(commands.record, shows_name=True)))
        menu = QMenu(self)
        self.more = menu_button(
            tr("Table ▾", "button"), menu, tip=tr("Plot, copy, export or remove readings.")
        )
        menu.addActions([commands.plot, commands.copy, commands.export])
        menu.addSeparator()
        self.remove = menu.addAction("", self.table.remove_chosen)
        menu.addAction(commands.clear)
        menu.aboutToShow.connect(lambda: self._name_remove(is_enabled=commands.clear.isEnabled()))
        self._name_remove(is_enabled=False)
        self._buttons = container(row(self.record, self.more, spacing=4))
        meters = column(
            row(self.voltmeter, self.ammeter, spacing=4), self._buttons, STRETCH, spacing=4
        )
        self._controls = row((self.load, 1), meters, spacing=12)
        self._row = row((self._controls, 1), (self.table, 1), spacing=12, margin=8)
        self.setLayout(self._row)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        live.changed.connect(self._show_meters)
        self.load.rearranged.connect(self._fit)
        tools.changed.connect(self._show_tools)
        preferences.changed.connect(self._show_tools)
        self._show_tools()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_meters()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _name_remove(self, *, is_enabled: bool) -> None:
        names = tr("Remove the &Last Reading"), tr("Remove the &Selected Reading")
        self.remove.setText(names[self.table.marked_row >= 0])
        self.remove.setEnabled(is_enabled)

    def _fit(self) -> None:
        use_widest_form(self, (False, True), self._arrange)

    def _arrange(self, is_narrow: bool) -> None:
        """The load gives way before the table does."""
        self.load.set_narrow(is_narrow)
        self._row.setStretchFactor(self.table, 1 + is_narrow)
        self.table.setMinimumWidth(0 if is_narrow else self.table.sizeHint().width())

    def _show_tools(self) -> None:
        for part in self.table, self._buttons:
            part.setVisible(self._tools.shows("readings") or not self._tools.is_in_lesson)
        self._fit()

    def _show_meters(self) -> None:
        if not self.isVisible():  # This runs for every frame of a cloud.
            return
        snapshot = self._live.snapshot
        shown, unshaded = (snapshot.readings(), snapshot.best_unshaded) if snapshot else ([], None)
        self.load.show_power(sum(each.p_w for each in shown))
        self.voltmeter.show_values(
            [r.u_v for r in shown], _FULL_SCALE * unshaded.u_oc_v if unshaded else 1
        )
        self.ammeter.show_values(
            [r.i_a for r in shown], _FULL_SCALE * unshaded.i_sc_a if unshaded else 1
        )
