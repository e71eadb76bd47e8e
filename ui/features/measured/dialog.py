"""A measured curve, the module that is fitted to it, and how far the two lie apart."""

import enum
import functools
from collections.abc import Sequence

import numpy as np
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
from pvstudio.language import tr
from pvstudio.model import limits
from pvstudio.model.module import Module

from ...look import numbers
from ...look.words import sentence
from ...shared.charts.series import Plot, Series
from ...shared.charts.series_view import SeriesView
from ...shared.widgets.number_field import NumberField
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
from ...shared.widgets.result_table import Entry, ResultTable
from ...state.preferences import Preferences
from ...state.worker import Worker
from .analysis import Analysis, Fitted, analysed

Role = QDialogButtonBox.ButtonRole
_MOST_DOTS = 600
_USUAL = {
    "irradiance_w_m2": limits.REFERENCE_IRRADIANCE_W_M2,
    "temperature_c": limits.REFERENCE_TEMPERATURE_C,
    "modules_in_series": 1.0,
}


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
        self._typed: dict[str, float] = {}
        self.analysis: Analysis | None = None
        self.chosen: CurveChoice | None = None
        self.worker = Worker(self, grace_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._fail)

        self.chooser = combo_box(tr("Curve"), {str(n): each.name for n, each in enumerate(traces)})
        self.chooser.setCurrentIndex(first)
        self.fields = _fields()
        self.figures = ResultTable(tr("The model beside the measurement"))
        self.figures.set_titles([(title, "") for title in ("", tr("Isc"), tr("Uoc"), tr("Power"))])
        self.figures.look = preferences.look
        self.figures.setFixedHeight(3 * preferences.look.font_px + 36)
        self.figures.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.problem, self.notes = label(role="error", wrap=True), label(role="hint", wrap=True)
        self.residual, self.module = label(wrap=True), label(wrap=True)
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
        self.use.setDefault(True)

        self.chooser.currentIndexChanged.connect(self._choose)
        for key, field in self.fields.items():
            field.valueChanged.connect(functools.partial(self._type, key))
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
        count, font_px = len(self._traces), self._preferences.look.font_px
        heading = ElidedLabel("heading")
        several = tr("This file has {count} curves. Choose one.").format(count=count)
        heading.show_text(several if count > 1 else self._traces[0].name)
        remarks = QScrollArea(widgetResizable=True)
        remarks.setFrameShape(QFrame.Shape.NoFrame)
        remarks.setWidget(container(column(self.problem, self.notes, STRETCH)))
        for each in (remarks.viewport(), remarks.widget()):
            if each is not None:
                each.setAutoFillBackground(False)
        about = label(tr("How was it measured? Type over what is wrong."), "hint", wrap=True)
        fields = form(*self.fields.values())
        left = column(heading, self.chooser, about, fields, self.figures, (remarks, 1), margin=9)
        right = column((self.plots, 1), self.residual, self.module, self.match_array, margin=9)
        self.setLayout(column((row((Card(left), 4), (Card(right), 6)), 1), self._box, margin=8))
        self.chooser.setVisible(count > 1)
        self.setWindowTitle(tr("Measured Curve"))
        self.resize(66 * font_px + 90, 20 * font_px + 330)

    def _choose(self) -> None:
        """Another curve of the file has its own light and warmth, but likely the same module."""
        self._typed = {key: value for key, value in self._typed.items() if "series" in key}
        self._analyse()

    def _type(self, key: str, value: float) -> None:
        self._typed[key] = value
        self._analyse()

    def _analyse(self) -> None:
        trace = self._traces[self.chooser.currentIndex()]
        if trace.curve is None:
            self.worker.cancel()
            self._fail(trace.error)
        else:
            curve, module = trace.curve.replace(**self._typed), self._present
            self.worker.submit(functools.partial(analysed, curve, module))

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
        self._say([sentence(message)])
        self.figures.show_rows(0, lambda _: ())
        self.plots.show_plots((), self._preferences.look)
        self._enable()

    def _show(self, analysis: Analysis) -> None:
        if self.worker.is_busy:  # It is of values that have been changed since.
            return
        self.analysis = analysis
        curve, found, fitted, refusal = analysis
        warnings = [*self._traces[self.chooser.currentIndex()].warnings, *found.warnings]
        rows = [_entries(tr("Measured"), (found.i_sc_a, found.u_oc_v, found.p_mpp_w))]
        cells = (fitted.fit.record.module if fitted else self._present).cells_in_series
        assumed = _USUAL | {"cells_in_series": cells}
        if fitted:
            fit = fitted.fit
            rows.append(_entries(tr("Model"), fitted.rating))
            residual = tr(
                "The residual is the measured current minus the model’s. "
                "Its typical size (RMS) is {current}, or {share} of Isc."
            ).format(current=_small(fit.rms_a), share=numbers.small_percent(fit.rms_pct))
            self._say(
                [*warnings, *fit.record.warnings],
                fit.record.assumptions,
                residual,
                _described(fitted),
            )
        else:
            still = tr("You can still show the curve beside your array’s curve.")
            self._say([*warnings, sentence(refusal)], [still])
        for key, field in self.fields.items():
            value = getattr(curve, key)
            field.show_value(assumed[key] if value is None else value)
        self.figures.show_rows(len(rows), rows.__getitem__)
        symbol = self._preferences["voltage_symbol"]
        self.plots.show_plots(_plots(analysis, symbol), self._preferences.look, columns=1)
        self._enable()
        if self.chosen:
            self._accept_with(self.chosen)

    def _say(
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
        for field in self.fields.values():
            field.setEnabled(self.analysis is not None)


def _fields() -> dict[str, NumberField]:
    coldest_c, hottest_c = limits.MIN_TEMPERATURE_C, limits.MAX_TEMPERATURE_C
    fields = {
        "irradiance_w_m2": NumberField(
            tr("Irradiance"), 1, limits.MAX_IRRADIANCE_W_M2, "W/m²", 1, 10
        ),
        "temperature_c": NumberField(tr("Cell temperature"), coldest_c, hottest_c, "°C", 1),
        "cells_in_series": NumberField(tr("Cells in series"), 1, 2_000),
        "modules_in_series": NumberField(tr("Modules in series"), 1, limits.MAX_ROWS_OR_COLUMNS),
    }
    tip = tr("In one module. For a half-cut module, half the number of half cells.")
    fields["cells_in_series"].setToolTip(tooltip(tip))
    return fields


def _described(fitted: Fitted) -> str:
    module = fitted.fit.record.module
    return tr(
        "At 1000 W/m² and 25 °C the fitted module gives {power}. Its ideality is {ideality}, "
        "its series resistance {series} and its shunt resistance {shunt}."
    ).format(
        power=_small(fitted.standard.p_mpp_w, "W", 4),
        ideality=numbers.fixed(module.ideality, 2),
        series=numbers.quantity(module.series_resistance_ohm, "Ω"),
        shunt=numbers.quantity(module.shunt_resistance_ohm or 0, "Ω"),
    )


def _small(value: float, unit: str = "A", digits: int = 3) -> str:
    factor, prefix = _prefix(value)
    return numbers.quantity(value * factor, prefix + unit, digits)


def _prefix(value: float) -> tuple[float, str]:
    return (1.0, "") if abs(value) >= 0.5 else (1e3, "m") if abs(value) >= 5e-4 else (1e6, "µ")


def _entries(name: str, figures: Sequence[float | None]) -> list[Entry]:
    texts = (
        tr("unknown") if value is None else _small(value, unit, 4)
        for value, unit in zip(figures, "AVW", strict=True)
    )
    return [Entry(name), *map(Entry, texts)]


def _plots(analysis: Analysis, voltage_symbol: str) -> list[Plot]:
    u_v, i_a = analysis.figures.u_v, analysis.figures.i_a
    dots = slice(None, None, len(u_v) // _MOST_DOTS + 1)
    factor, prefix = _prefix(i_a.max())
    x_title = tr("Voltage, {symbol} (V)").format(symbol=voltage_symbol)
    y_title = tr("Current, I ({unit})").format(unit=f"{prefix}A")
    x_range = (-0.02 * u_v[-1], 1.04 * max(u_v[-1], analysis.figures.u_oc_v or 0))
    measured = Series(tr("Measured"), u_v[dots], factor * i_a[dots], "dots", weight=1.5)
    if analysis.fitted is None:
        return [Plot("", x_title, y_title, [measured], x_range)]
    fit, (model_v, model_a) = analysis.fitted.fit, analysis.fitted.curve
    model = Series(tr("Model"), model_v, factor * model_a, colour=1)
    # The solver's rounding must not be drawn as a trend.
    reach_a = 1.15 * max(np.abs(fit.residual_a).max(), 1e-3 * i_a.max())
    factor, prefix = _prefix(reach_a)
    zero = Series("", np.array(x_range), np.zeros(2), colour=1)
    misses = Series("", fit.u_v[dots], factor * fit.residual_a[dots], "dots", weight=1.5)
    return [
        Plot("", "", y_title, [measured, model], x_range),
        Plot(
            "",
            x_title,
            tr("Residual ({unit})").format(unit=f"{prefix}A"),
            [zero, misses],
            x_range,
            y_range=(-factor * reach_a, factor * reach_a),
        ),
    ]
