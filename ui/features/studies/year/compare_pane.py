"""The same year with each inverter, or in each wiring. A click on one uses it."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ....look.glossary import meaning_of
from ....look.theme import Look
from ....shared.charts.series_view import SeriesView
from ....shared.widgets.fitting import VerticalScroller
from ....shared.widgets.parts import STRETCH, column, container, label
from ....shared.widgets.result_table import Entry, ResultTable
from ....state.preferences import Preferences
from ....state.year_jobs import By, Comparison, YearResult
from .cover import Cover
from .dates import month_name
from .verdict import baseline, footnotes, gain, gain_plot, variant_name, variant_warnings, verdict
from .words import energy


class _GainPlot(SeriesView):
    def sizeHint(self) -> QSize:
        return QSize(0, self.minimumHeight())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # It scrolls the page.


class ComparePane(QWidget):
    picked = Signal(object)  # A variant.

    def __init__(self, by: By, preferences: Preferences) -> None:
        super().__init__()
        self.by = by
        self._variants: tuple[YearResult, ...] = ()
        self.verdict = label(role="heading", wrap=True)
        self.table = ResultTable(tr("The year’s energy, side by side"))
        first = (tr("Inverter"), meaning_of("inverter"))
        if by == "wirings":
            first = (tr("Wiring", "of modules"), meaning_of("wiring"))
        more = tr("This is how much more it gives than the row with no figure here.")
        titles = [first, (tr("AC output"), meaning_of("ac-power")), (tr("Gain", "of energy"), more)]
        self.table.set_titles([*titles, (tr("Gain (%)"), more)], widest=1)
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        for signal in self.table.clicked, self.table.activated:
            signal.connect(lambda index: self.picked.emit(self._variants[index.row()]))
        self.hint = label(tr("Click a row to use it."), "hint", wrap=True)
        self.warnings = label(role="warning", wrap=True)
        self.notes = label(role="hint", wrap=True)
        self.plot = _GainPlot(tr("The gain in each month"))
        self.plot.setMinimumHeight(150)
        parts = self.verdict, self.table, self.hint, (self.plot, 100), self.notes, self.warnings
        scroller = VerticalScroller(container(column(*parts, STRETCH, spacing=6, margin=2)))
        self.setLayout(column(scroller))
        self.cover = Cover(scroller, self, preferences)

    def show_comparison(self, comparison: Comparison, in_use: YearResult, look: Look) -> None:
        variants, base = comparison.variants, baseline(comparison, in_use)
        most_kwh = max(each.year.ac_kwh for each in variants) or 1.0
        self._variants = variants

        def entries(index: int) -> list[Entry]:
            each = variants[index]
            kwh = each.year.ac_kwh
            return [
                Entry(variant_name(each, self.by)),
                Entry(energy(kwh, base.year), bar=kwh / most_kwh, bar_colour=look.power),
                *map(Entry, ("", "") if each is base else gain(each, base)),
            ]

        self.table.look = look
        marked = next((n for n, each in enumerate(variants) if each.inputs == in_use.inputs), -1)
        self.table.show_rows(len(variants), entries, marked)
        self.table.make_as_high_as_its_rows()
        self._show_gains(comparison, in_use, look)
        self.verdict.setText(verdict(comparison, in_use))
        self.notes.setText("\n".join(footnotes(comparison)))
        self.warnings.setText("\n".join(variant_warnings(comparison)))
        self.warnings.setVisible(bool(self.warnings.text()))

    def _show_gains(self, comparison: Comparison, in_use: YearResult, look: Look) -> None:
        plot = gain_plot(comparison, in_use)
        self.plot.setVisible(bool(plot.series))
        self.plot.show_plots([plot], look)
        names = (month_name(span.month, is_short=True) for span in in_use.map.month_spans)
        self.plot.charts[0].item.getAxis("bottom").setTicks([list(enumerate(names))])
