"""When the losses happen: the months and the map, with a readout."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ....look.theme import Look
from ....shared.widgets.fitting import StatusLabel
from ....shared.widgets.parts import column
from ....state.year_jobs import YearResult
from .calendar_view import CalendarView
from .words import moment_readout, month_readout


class CalendarPane(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view, self.readout = CalendarView(), StatusLabel()
        self.view.moved.connect(self._read_out)
        self.setLayout(column((self.view, 1), self.readout, spacing=2))

    def show_year(self, result: YearResult, look: Look, *, may_go: bool) -> None:
        self.view.may_go = may_go
        self.view.show_year(result, look)
        self._read_out()

    def _read_out(self) -> None:
        view = self.view
        if view.result is None:
            return
        if view.pointed_month:
            text = month_readout(view.result, view.pointed_month)
        else:
            text = moment_readout(view.result.year, row := int(view.result.map.rows[view.ring]))
            if view.may_go and row >= 0:
                text += " " + tr("Click the map to see that moment.")
        self.readout.show_text(text)
        view.setAccessibleDescription(text)
