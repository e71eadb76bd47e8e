"""What every study has: settings, a run in the background, and a result that may grow old."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QComboBox, QDoubleSpinBox, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.studies.progress import Progress

from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import Worker
from ..widgets.fitting import SideCard, VerticalScroller
from ..widgets.parts import STRETCH, Card, Item, button, column, container, full_width, label, row
from ..widgets.progress_bar import ProgressBar
from .kept_controls import KeptControls

Study = Callable[[Progress, Cancel], Any]
_LEAST_RESULTS_EM = 36  # With less room beside the settings, the results take their place.
_LEAST_INTRODUCTION_EM = 14


class StudyFrame(QWidget):
    """A narrow one shows either its settings or its results, with a button to change over."""

    runs_by_itself = False  # Then it has no Run button, and keeps all its controls in sight.
    tells_time = False  # Whether its progress is even enough to say how long it will take.

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self.preferences = document, preferences
        self.result: Any = None
        self._running_inputs: object = None
        self._result_inputs: object = None
        self._was_cancelled = False
        self.worker = Worker(self)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self.fail)
        self.run_button = button(tr("Run", "button: start a study"), self._run_or_cancel)
        full_width(self.run_button).setProperty("role", "primary")
        self.run_button.setMinimumHeight(30)
        self.run_button.setStyleSheet("QToolButton { padding: 3px 12px; }")
        self.progress = ProgressBar(tells_time=self.tells_time)
        self.worker.progressed.connect(self.progress.advance)
        self.summary, self.problem = label(wrap=True), label(role="error", wrap=True)
        self.notice = label(role="notice", wrap=True)
        self.caption = label(role="hint", wrap=True)  # What the losses are a share of.
        self.to_settings = button(tr("‹ Settings"), lambda: self._want_settings(True))
        self.to_results = button(tr("Results ›"), lambda: self._want_settings(False))
        self._settings_card, self._results_card = SideCard(), Card()
        self._is_narrow = self._wants_settings = False

    def lay_out(
        self,
        settings: Sequence[Item],
        figures: Sequence[Item],
        tools: Sequence[QWidget],
        kept: Sequence[KeptControls] = (),
    ) -> None:
        """Call once the subclass has made its controls."""
        running = KeptControls(column(self.progress, self.run_button))
        self._kept, self._kept_row = (running, *kept), row()
        self._tools = container(row(*tools))
        self.run_button.setVisible(not self.runs_by_itself)
        scroller = VerticalScroller(container(column(*settings, STRETCH, spacing=5, margin=1)))
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._settings_card.setLayout(column((scroller, 1), running.home, margin=9))
        buttons = row(self.to_settings, self._kept_row, STRETCH, self._tools, self.to_results)
        self._header = row((self.summary, 1), buttons)
        self._results_card.setLayout(
            column(self.notice, self._header, self.problem, *figures, self.caption, margin=9)
        )
        self.setLayout(row(self._settings_card, (self._results_card, 1)))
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

    def show_figures(self) -> None:
        """Fill the summary and whatever else does not depend on the room."""
        raise NotImplementedError

    def show_plots(self) -> None:
        """The result if `shows_result`, and otherwise an introduction."""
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

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._lacks_room() != self._is_narrow:
            self._rearrange()

    def minimumSizeHint(self) -> QSize:
        """That of the narrow form, whichever is shown."""
        room_px = _LEAST_INTRODUCTION_EM * self.preferences.look.font_px
        width_px = max(
            self._settings_card.minimumWidth() + room_px,
            self._results_card.minimumSizeHint().width(),
        )
        return QSize(width_px, super().minimumSizeHint().height())

    def _lacks_room(self) -> bool:
        room_px = self.width() - self._settings_card.minimumWidth()
        return room_px < _LEAST_RESULTS_EM * self.preferences.look.font_px

    def _want_settings(self, is_wanted: bool) -> None:
        self._wants_settings = is_wanted
        self._rearrange()
        (self.to_results if is_wanted else self.to_settings).setFocus()

    def _rearrange(self) -> None:
        self._is_narrow = self._lacks_room()
        self.show_plots()
        self._arrange()

    @property
    def shows_result(self) -> bool:
        return self.result is not None and not (self._is_narrow and self._wants_settings)

    def _arrange(self) -> None:
        shows_result, ways = self.shows_result, QBoxLayout.Direction
        is_folded = self._is_narrow and (shows_result or self.runs_by_itself)
        self._header.setDirection(ways.BottomToTop if self._is_narrow else ways.LeftToRight)
        self._header.setStretchFactor(self.summary, int(not self._is_narrow))
        for each in self._kept:
            each.move_to(self._kept_row if is_folded else each.home)
        self._settings_card.setVisible(not is_folded)
        self.to_settings.setVisible(is_folded and not self.runs_by_itself)
        self.summary.setVisible(shows_result)
        self._tools.setVisible(shows_result)
        self.caption.setVisible(shows_result and bool(self.caption.text()))
        self.to_results.setVisible(self.result is not None and not shows_result)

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
        if has_result:
            self.show_figures()
        self._rearrange()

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
        self.progress.start_afresh()
        self.progress.setVisible(is_running)
        self.show_notice()

    def _take(self, result: object) -> None:
        self.result, self._result_inputs = result, self._running_inputs
        self._wants_settings = False
        self._show_running(False)
        self.on_new_result()
        self.show_result()
