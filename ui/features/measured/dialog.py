"""A measured curve, the module that is fitted to it, and how far the two lie apart."""

import enum
import functools
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QPushButton,
    QScrollArea,
    QWidget,
)

from pvstudio.files.tracers.curve_file import Trace
from pvstudio.language import tr, tr_plural
from pvstudio.model.module import Module

from ...look.glossary import meaning_of
from ...look.words import sentence
from ...shared.charts.series_view import SeriesView
from ...shared.panels.dialog_size import within_window
from ...shared.widgets.explaining import explain
from ...shared.widgets.parts import (
    STRETCH,
    Card,
    ElidedLabel,
    column,
    combo_box,
    container,
    form,
    label,
    row,
    tooltip,
)
from ...shared.widgets.result_table import ResultTable
from ...state.preferences import Preferences
from ...state.worker import Worker
from .analysis import Analysis, analysed
from .conditions import ConditionFields
from .figures import module_text, residual_text, table_row
from .plots import plots_of

Role = QDialogButtonBox.ButtonRole


class CurveChoice(enum.Enum):
    USE_MODULE = enum.auto()
    SHOW_CURVE = enum.auto()
    REMOVE_CURVE = enum.auto()


class CurveDialog(QDialog):
    """`chosen` and `analysis` say what to do once it is accepted."""

    def __init__(
        self,
        traces: Sequence[Trace],
        first: int,
        present: Module,
        preferences: Preferences,
        parent: QWidget,
        *,
        is_shown: bool = False,
    ) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self._traces, self._present = traces, present
        self.analysis: Analysis | None = None
        self.chosen: CurveChoice | None = None
        self.worker = Worker(self, grace_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._fail)

        self.chooser = combo_box(
            tr("Curve", "a measured one"), {str(n): each.name for n, each in enumerate(traces)}
        )
        self.chooser.setCurrentIndex(first)
        self.conditions = ConditionFields(self)
        self.figures = ResultTable(tr("The model beside the measurement"))
        self.figures.set_titles(
            [
                ("", ""),
                (tr("Isc", "symbol"), meaning_of("short-circuit-current")),
                (tr("Uoc", "symbol"), meaning_of("open-circuit-voltage")),
                (tr("Power", "electrical"), tr("This is the power at the global peak.")),
            ]
        )
        self.figures.make_two_rows_high(preferences.look)
        self.problem, self.notes = label(role="error", wrap=True), label(role="hint", wrap=True)
        self.residual, self.module = label(wrap=True), label(wrap=True)
        explain(self.residual, "residual")
        self.plots = SeriesView(tr("The measured points, the model and the residual"))
        self.plots.setMinimumSize(400, 260)
        self.plots.least_top = 0.0
        self.match_array = QCheckBox(
            tr("Also give the array the measured size, light and temperature")
        )
        self.match_array.setChecked(True)
        tip = tr(
            "With “Use this module”, the array becomes the measured module or string, at this "
            "irradiance and temperature. The model then lies on the points."
        )
        self.match_array.setToolTip(tooltip(tip))
        self._box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._box.rejected.connect(self.reject)
        self.use = self._button(tr("Use this module"), CurveChoice.USE_MODULE)
        shown = tr("Keep only the curve") if is_shown else tr("Show only the curve")
        self.show_curve = self._button(shown, CurveChoice.SHOW_CURVE)
        if is_shown:
            self.remove = self._button(
                tr("Remove the curve"), CurveChoice.REMOVE_CURVE, Role.ResetRole
            )
        self._lay_out()
        font_px = preferences.look.font_px
        self.resize(within_window(66 * font_px + 90, 20 * font_px + 330, parent))
        self.use.setDefault(True)

        self.chooser.currentIndexChanged.connect(self._choose)
        self.conditions.edited.connect(self._analyse)
        self._analyse()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter completes a number, and does not close the dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self.worker.close()
        super().done(result)

    def _button(self, text: str, chosen: CurveChoice, role: Role = Role.ActionRole) -> QPushButton:
        button = self._box.addButton(text, role)
        button.clicked.connect(lambda: self._accept_with(chosen))
        return button

    def _lay_out(self) -> None:
        count = len(self._traces)
        heading = ElidedLabel("heading")
        several = tr_plural(
            "This file has {count} curve. Choose one.",
            "This file has {count} curves. Choose one.",
            count,
        ).format(count=count)
        heading.show_text(several if count > 1 else self._traces[0].name)
        remarks = QScrollArea(widgetResizable=True)
        remarks.setFrameShape(QFrame.Shape.NoFrame)
        remarks.setWidget(container(column(self.problem, self.notes, STRETCH)))
        for each in (remarks.viewport(), remarks.widget()):
            if each is not None:
                each.setAutoFillBackground(False)
        about = label(tr("How was it measured? Type over what is wrong."), "hint", wrap=True)
        fields = form(*self.conditions.fields.values())
        left = column(heading, self.chooser, about, fields, self.figures, (remarks, 1), margin=9)
        right = column((self.plots, 1), self.residual, self.module, self.match_array, margin=9)
        self.setLayout(column((row((Card(left), 4), (Card(right), 6)), 1), self._box, margin=8))
        self.chooser.setVisible(count > 1)
        self.setWindowTitle(tr("Measured Curve"))

    def _choose(self) -> None:
        self.conditions.forget_weather()
        self._analyse()

    def _analyse(self) -> None:
        trace = self._traces[self.chooser.currentIndex()]
        if trace.curve is None:
            self.worker.cancel()
            self._fail(trace.error)
        else:
            curve = self.conditions.applied(trace.curve)
            self.worker.submit(functools.partial(analysed, curve, self._present))

    def _accept_with(self, chosen: CurveChoice) -> None:
        """If the last edit is still on its way, this is called again when it arrives."""
        self.chosen = chosen
        if chosen is CurveChoice.REMOVE_CURVE:
            self.accept()
        elif not self.worker.is_busy:
            if self.analysis and (self.analysis.fitted or chosen is CurveChoice.SHOW_CURVE):
                self.accept()
            else:
                self.chosen = None

    def _fail(self, message: str) -> None:
        self.analysis = self.chosen = None
        self._show_remarks([sentence(message)])
        self.figures.show_rows(0, lambda _: ())
        self.plots.show_plots((), self._preferences.look)
        self._enable()

    def _show(self, analysis: Analysis) -> None:
        if self.worker.is_busy:  # It is of values that have been changed since.
            return
        self.analysis = analysis
        curve, found, fitted, why_no_fit = analysis
        warnings = [*self._traces[self.chooser.currentIndex()].warnings, *found.warnings]
        rows = [
            table_row(
                tr("Measured", "a curve, beside the model"),
                (found.i_sc_a, found.u_oc_v, found.p_mpp_w),
            )
        ]
        if fitted:
            record = fitted.fit.record
            rows.append(table_row(tr("Model", "the computed module"), fitted.rating))
            texts = residual_text(fitted), module_text(fitted)
            self._show_remarks([*warnings, *record.warnings], record.assumptions, *texts)
        else:
            still = tr("You can still show the curve beside your array’s curve.")
            self._show_remarks([*warnings, sentence(why_no_fit)], [still])
        module = fitted.fit.record.module if fitted else self._present
        self.conditions.show_curve(curve, module.cells_in_series)
        self.figures.show_rows(len(rows), rows.__getitem__)
        symbol = self._preferences["voltage_symbol"]
        self.plots.show_plots(plots_of(analysis, symbol), self._preferences.look, columns=1)
        self._enable()
        if self.chosen:
            self._accept_with(self.chosen)

    def _show_remarks(
        self,
        problems: Sequence[str],
        notes: Sequence[str] = (),
        residual: str = "",
        module: str = "",
    ) -> None:
        for widget, text in (
            (self.problem, "\n".join(problems)),
            (self.notes, " ".join(notes)),
            (self.residual, residual),
            (self.module, module),
        ):
            widget.setText(text)
            widget.setVisible(bool(text))

    def _enable(self) -> None:
        has_fit = bool(self.analysis and self.analysis.fitted)
        self.use.setEnabled(has_fit)
        self.match_array.setVisible(has_fit)
        self.show_curve.setEnabled(self.analysis is not None)
        for field in self.conditions.fields.values():
            field.setEnabled(self.analysis is not None)
