"""What every study has: settings, a run in the background, plots, a table and exports."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QProgressBar,
    QWidget,
)

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.files.csv_export import Field
from pvstudio.language import tr
from pvstudio.studies.progress import Progress

from ...look.theme import PAPER
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import Worker
from ..charts.series import Plot
from ..charts.series_view import SeriesView
from ..printing.exporter import export_button
from ..widgets.fitting import SideCard, VerticalScroller
from ..widgets.parts import STRETCH, Card, Item, button, column, container, full_width, label, row
from ..widgets.result_table import ResultTable

Study = Callable[[Progress, Cancel], Any]
_PROGRESS_STEPS = 1000


class StudyPanel(QWidget):
    play_requested = Signal(object)  # A scenario whose cloud is to be played in the editor.

    def __init__(
        self,
        document: Document,
        preferences: Preferences,
        name: str,
        *,
        subject: str,
        introduction: str,
    ) -> None:
        """The `subject` goes into the names of exported files."""
        super().__init__()
        self.introduction = introduction
        self.document, self.preferences = document, preferences
        self.result: Any = None
        self._running_inputs: object = None
        self._result_inputs: object = None
        self._was_cancelled = False
        self.worker = Worker(self)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self.fail)
        self.worker.progressed.connect(self._advance)
        self.view, self.table = SeriesView(name), ResultTable(name)
        self.view.setMinimumHeight(180)
        self.run_button = button(tr("Run", "button: start a study"), self._run_or_cancel)
        full_width(self.run_button).setProperty("role", "primary")
        self.run_button.setMinimumHeight(30)
        self.progress = QProgressBar(maximum=_PROGRESS_STEPS)
        self.progress.setAccessibleName(tr("Progress", "of a study"))
        self.summary, self.problem = label(wrap=True), label(role="error", wrap=True)
        self.notice = label(role="notice", wrap=True)
        self.export = export_button(
            document, preferences, subject, self._view_for_export, self.csv_rows
        )
        self.table.activated.connect(self._activate)
        self._settings_card = SideCard()

    def assemble(self, settings: Sequence[Item], tools: Sequence[QWidget] = ()) -> None:
        """Call once the subclass has made its controls."""
        scroller = VerticalScroller(container(column(*settings, STRETCH, spacing=5, margin=1)))
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._settings_card.setLayout(
            column((scroller, 1), self.progress, self.run_button, margin=9)
        )
        self._header = container(row((self.summary, 1), *tools, self.export))
        results = column(
            self.notice, self._header, self.problem, (self.view, 5), (self.table, 2), margin=9
        )
        self.setLayout(row(self._settings_card, (Card(results), 1)))
        self.preferences.changed.connect(self.show_result)
        self.document.committed_changed.connect(self.show_notice)
        for box in scroller.findChildren(QCheckBox):
            box.toggled.connect(self.show_notice)
        for menu in scroller.findChildren(QComboBox):
            menu.activated.connect(self.show_notice)
        for field in scroller.findChildren(QDoubleSpinBox):
            field.valueChanged.connect(self.show_notice)
        self._show_running(False)
        self.problem.hide()
        self.show_result()

    def study(self) -> Study | None:
        """The work that the present settings ask for. It runs on a worker."""
        raise NotImplementedError

    def inputs(self) -> object:
        """All that the result depends on. While it differs, the result is marked as old."""
        return None

    def plots(self) -> tuple[Sequence[Plot], int]:
        """The result's plots, and how many stand in a row."""
        raise NotImplementedError

    def show_figures(self) -> None:
        """Fill the summary and the table."""
        raise NotImplementedError

    def csv_rows(self) -> list[Sequence[Field]]:
        raise NotImplementedError

    def play_row(self, index: int) -> None:
        raise NotImplementedError

    def on_new_result(self) -> None:
        """Reset whatever referred to the old one."""

    def forget_result(self) -> None:
        self.result = None
        self.show_result()

    def start(self) -> None:
        try:
            study, inputs = self.study(), self.inputs()
        except InputError as error:
            self.worker.cancel()
            self.fail(str(error))
            return
        if study:
            self._running_inputs, self._was_cancelled = inputs, False
            self.problem.hide()
            self.worker.submit(lambda cancel: study(self.worker.report, cancel))
            self._show_running(True)

    def showEvent(self, event: QShowEvent) -> None:
        self.show_notice()

    def show_notice(self) -> None:
        sentences = [tr("The run was cancelled.")] if self._was_cancelled else []
        if self.result is not None and self.isVisible():
            if not self._is_current():
                sentences.append(
                    tr("These results are out of date: the array, module or settings have changed.")
                )
                if not self.worker.is_busy:
                    sentences.append(tr("Press Run."))
            elif self._was_cancelled:
                sentences.append(tr("These results are from the run before."))
        self.notice.setText(" ".join(sentences))
        self.notice.setVisible(bool(sentences))

    def _is_current(self) -> bool:
        try:
            return self.inputs() == self._result_inputs
        except InputError:
            return False

    def fail(self, message: str) -> None:
        self._show_running(False)
        self.problem.setText(message[:600])
        self.problem.show()

    def show_result(self) -> None:
        look, has_result = self.preferences.look, self.result is not None
        self._settings_card.set_usual_width(round(19.5 * look.font_px) + 24)
        self.table.look = look
        self.table.setVisible(has_result)
        self._header.setVisible(has_result)
        if has_result:
            self.show_figures()
        self.show_plots()

    def show_plots(self) -> None:
        if self.result is None:
            self.view.show_plots((), self.preferences.look, note=self.introduction)
        else:
            plots, columns = self.plots()
            self.view.show_plots(plots, self.preferences.look, columns)

    def _run_or_cancel(self) -> None:
        if self.worker.is_busy:
            self.worker.cancel()
            self._was_cancelled = True
            self._show_running(False)
            self.show_result()  # With its warnings, which the run had hidden.
        else:
            self.run_button.setFocus()  # Completes a number that is still being typed.
            self.start()

    def _show_running(self, is_running: bool) -> None:
        self.run_button.setText(
            tr("Cancel", "button") if is_running else tr("Run", "button: start a study")
        )
        self.run_button.setAccessibleName(self.run_button.text())
        self.progress.setValue(0)
        self.progress.setVisible(is_running)
        self.show_notice()

    def _advance(self, share: float) -> None:
        self.progress.setValue(round(share * _PROGRESS_STEPS))

    def _take(self, result: object) -> None:
        self.result, self._result_inputs = result, self._running_inputs
        self._show_running(False)
        self.on_new_result()
        self.show_result()

    def _activate(self, index: QModelIndex) -> None:
        self.play_row(index.row())

    def _view_for_export(self) -> SeriesView:
        view, (plots, columns) = SeriesView(""), self.plots()
        view.least_top = self.view.least_top
        view.export_size = QSize(
            max(420 * columns, 760), 80 + 320 * math.ceil(len(plots) / columns)
        )
        view.show_plots(plots, PAPER, columns)
        return view
