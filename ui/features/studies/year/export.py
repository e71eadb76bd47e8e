"""A year as a report, as pictures and as tables."""

import contextlib
import functools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMenu, QProgressBar, QWidget

from pvstudio.files.csv_export import Field
from pvstudio.files.weather import year_table
from pvstudio.language import tr

from ....look.theme import PAPER
from ....look.words import APP_NAME
from ....shared.dialogs.file_dialogs import file_filter
from ....shared.dialogs.messages import show_message
from ....shared.printing.exporter import Exporter
from ....shared.printing.figures import Figure
from ....shared.widgets.parts import column, label, menu_button
from ....state.document import Document
from ....state.preferences import Preferences
from ....state.tools import Tools
from ....state.year import YearRun
from .bar_list import bar_list_figure
from .calendar_view import calendar_figure
from .report import year_report
from .results import Results
from .scene_pictures import losses_figure
from .verdict import variant_lines, variant_name
from .words import chain

if TYPE_CHECKING:
    from pvstudio.studies.year import Year

_CHAIN_PX, _PANE, _MARGIN_PX = 330, QSize(800, 480), 14


class YearExport(QObject):
    def __init__(
        self,
        run: YearRun,
        results: Results,
        document: Document,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__(run)
        self._run, self._results, self._document, self._tools = run, results, document, tools
        self.menu = menu = QMenu(results)
        self.button = menu_button(tr("Export ▾", "button"), menu)
        menu.setParent(self.button, menu.windowFlags())  # The results are disabled at times.
        self._exporter = exporter = Exporter(document, preferences, self.button)
        year = tr("year", "in a file’s name")
        menu.addAction(tr("Report as PDF…"), self._save_report)
        menu.addSeparator()
        menu.addAction(tr("Plot as PNG or SVG…"), lambda: exporter.save_figure(year, self._figure))
        menu.addAction(tr("Copy the Plot"), lambda: exporter.copy_figure(self._figure))
        menu.addSeparator()
        for title, subject, rows in (
            (tr("Months as CSV…"), tr("months", "in a file’s name"), year_table.month_rows),
            (tr("Every Time Step as CSV…"), year, year_table.step_rows),
            (tr("Modules as CSV…"), tr("modules", "in a file’s name"), year_table.module_rows),
        ):
            menu.addAction(title, functools.partial(self._save_table, subject, rows))
        self._compared = menu.addAction(tr("Comparison as CSV…"), self._save_comparison)
        menu.aboutToShow.connect(self._enable)

    def _enable(self) -> None:
        by = self._results.compared
        self._compared.setVisible(by is not None and self._run.comparison(by) is not None)

    def _save_table(
        self, subject: str, rows: Callable[["Year"], Iterable[Sequence[Field]]]
    ) -> None:
        if result := self._run.result:
            self._exporter.save_table(subject, lambda: rows(result.year))

    def _save_comparison(self) -> None:
        if (by := self._results.compared) and (comparison := self._run.comparison(by)):
            years = [(variant_name(each, by), each.year) for each in comparison.variants]
            subject = tr("comparison", "in a file’s name")
            self._exporter.save_table(subject, lambda: year_table.compared_rows(years))

    @contextlib.contextmanager
    def _figure(self) -> Iterator[Figure]:
        """The chain, beside what the open tab shows."""
        result, by = self._run.latest, self._results.compared
        assert result is not None
        with contextlib.ExitStack() as stack:
            if by and (comparison := self._run.comparison(by)):
                pane = bar_list_figure(variant_lines(comparison, result, PAPER), 2 * _CHAIN_PX)
            elif self._results.current == "modules":
                camera, hides_faults = self._results.modules.view.camera, self._tools.hides_faults
                pane = losses_figure(result, _PANE, camera, hides_faults=hides_faults)
            else:
                pane = stack.enter_context(calendar_figure(result, _PANE))
            yield _side_by_side(bar_list_figure(chain(result, PAPER), _CHAIN_PX), pane)

    def _save_report(self) -> None:
        subject = tr("year", "in a file’s name")
        path = self._exporter.choose(subject, ".pdf", file_filter("PDF", ".pdf"))
        may_compare = self._results.may_compare
        if not (path and (not may_compare or self._compare_inverters())):
            return
        if result := self._run.result:
            found = (self._run.comparison(by) for by in self._results.comparisons if may_compare)
            name, hides_faults = self._document.committed.name, self._tools.hides_faults
            pdf = year_report(name, result, list(filter(None, found)), hides_faults=hides_faults)
            self._exporter.write(path, lambda: pdf)

    def _compare_inverters(self) -> bool:
        """The report always has them. False if the user would not wait."""
        run = self._run
        if run.comparison("inverters"):
            return True
        run.want("inverters")
        if not run.worker.is_busy:  # It was cancelled before.
            run.run_or_cancel()
        _Waiting(run, self.button).exec()
        if run.error:
            show_message(self.button, tr("The export failed."), run.error)
        is_done = run.comparison("inverters") is not None
        run.want(self._results.compared)
        return is_done


class _Waiting(QDialog):
    def __init__(self, run: YearRun, parent: QWidget) -> None:
        super().__init__(parent)
        self._run = run
        self.setWindowTitle(APP_NAME)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._bar = QProgressBar(textVisible=False, value=0)
        self._bar.setAccessibleName(tr("Progress", "of a study"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        doing = label(tr("Comparing the inverters for the report…"))
        self.setLayout(column(doing, self._bar, buttons, margin=12, spacing=10))
        run.worker.progressed.connect(self._advance)
        run.changed.connect(self._close_when_done)

    def _advance(self, share: float) -> None:
        self._bar.setValue(round(100 * share))

    def _close_when_done(self) -> None:
        if not self._run.worker.is_busy:
            self.accept()


def _side_by_side(left: Figure, right: Figure) -> Figure:
    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), Qt.GlobalColor.white)
        for figure, x_px in (left, _MARGIN_PX), (right, left.size.width() + 3 * _MARGIN_PX):
            painter.save()
            painter.translate(x_px, _MARGIN_PX)
            figure.paint(painter)
            painter.restore()

    size = QSize(
        left.size.width() + right.size.width() + 4 * _MARGIN_PX,
        max(left.size.height(), right.size.height()) + 2 * _MARGIN_PX,
    )
    return Figure(size, paint)
