"""Importing a measured curve, and doing what is chosen in its dialog."""

import functools
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.access import path_in_errors
from pvstudio.files.tracers.curve_file import Trace, read_curves
from pvstudio.files.tracers.options import CurveReadOptions
from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.measured_curve import MeasuredCurve
from pvstudio.model.override_edits import with_module
from pvstudio.model.sun.site_edits import refitted

from ...look import numbers
from ...shared.dialogs.file_dialogs import ask_open_path, table_filter
from ...shared.dialogs.messages import ask_question
from ...shared.dialogs.own_modules import keep_module
from ...shared.dialogs.read_options import read_with_questions
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.playback import Playback
from ...state.preferences import Preferences
from .analysis import Fitted
from .dialog import CurveChoice, CurveDialog

_LEAST_READABLE_SHARE = 0.1  # Of the area under the array's own Isc and Uoc.


def _read(path: Path, options: CurveReadOptions) -> tuple[list[Trace], int]:
    """Also the first that is of a lit module: a day's file begins in the dark."""
    from pvstudio.studies.curve_figures import require_lit_curve

    traces, errors = read_curves(path, options), []
    for index, trace in enumerate(traces):
        try:
            if trace.curve:
                require_lit_curve(*trace.curve.points())
                return traces, index
        except InputError as error:
            errors.append(error)
    with path_in_errors(path):
        raise errors[0]


class CurveCommands(QObject):
    def __init__(
        self,
        document: Document,
        playback: Playback,
        live: LiveSolver,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._playback = document, playback
        self._live, self._preferences = live, preferences
        self._window = window
        self.import_action = action(window, tr("Import &Measured Curve…"), self._choose)

    def import_curve(self, path: Path) -> None:
        failure, read = tr("This could not be read as a curve."), functools.partial(_read, path)
        if found := read_with_questions(self._window, failure, read, CurveReadOptions()):
            self._open(*found, is_shown=False)

    def _choose(self) -> None:
        title = tr("Import a measured curve")
        if path := ask_open_path(self._window, self._preferences, title, table_filter()):
            self.import_curve(path)

    def reopen(self) -> None:
        """The dialog of the curve that the scenario holds."""
        if curve := self._document.committed.measured_curve:
            self._open([Trace(curve.name, curve)], 0, is_shown=True)

    def _open(self, traces: Sequence[Trace], first: int, *, is_shown: bool) -> None:
        document = self._document
        row, column = np.argwhere(~document.scenario.absent_mask())[0].tolist()
        dialog = CurveDialog(
            traces,
            first,
            document.scenario.module_at((row, column)),
            self._preferences,
            self._window,
            is_shown=is_shown,
        )
        chosen = dialog.chosen if dialog.exec() else None
        analysis, matches_array = dialog.analysis, dialog.match_array.isChecked()
        dialog.deleteLater()
        if chosen is CurveChoice.REMOVE_CURVE:
            without = document.committed.replace(measured_curve=None)
            document.commit(without, tr("remove the measured curve", "undo step"))
        elif chosen is CurveChoice.USE_MODULE and analysis and analysis.fitted:
            self._use(analysis.curve, analysis.fitted, matches_array)
        elif chosen is CurveChoice.SHOW_CURVE and analysis:
            self._show(analysis.curve, may_ask=not is_shown)

    def _use(self, curve: MeasuredCurve, fitted: Fitted, matches_array: bool) -> None:
        document, fit = self._document, fitted.fit
        scenario = with_module(document.committed, fit.record.module).replace(measured_curve=curve)
        if matches_array:
            self._playback.clear_sky()
            # A tracer measures the modules alone, and the fit is of sound ones in even light.
            scenario = scenario.replace(overrides=(), inverter=None, site=None)
            scenario = edits.resized(scenario, fit.modules_in_series, 1)
            scenario = edits.with_array(
                edits.plainly_wired(scenario, "sp"), blocking_diode=None, cable_ohm=0.0
            )
            scenario = scenario.replace(
                irradiance_w_m2=fit.irradiance_w_m2, temperature_c=fit.temperature_c, cell_shade=()
            )
        scenario = refitted(document.committed, scenario)
        document.commit(scenario, tr("use the fitted module", "undo step"))
        keep_module(self._window, fit.record)

    def _show(self, curve: MeasuredCurve, *, may_ask: bool) -> None:
        document, answer = self._document, None
        if may_ask and self._is_too_small(curve):
            detail = tr(
                "It reaches {voltage} and {current}, so it will be hard to see beside the array’s "
                "curve. If it is of one module, shrink the array to one. Undo brings it back."
            ).format(
                voltage=numbers.quantity(max(curve.u_v), "V"),
                current=numbers.quantity(max(curve.i_a), "A"),
            )
            headline = tr("This curve is much smaller than your array’s.")
            answer = ask_question(
                self._window, headline, detail, tr("Keep the array"), tr("Show one module")
            )
            if answer is None:
                return
        scenario = document.committed
        if answer:
            scenario = refitted(scenario, edits.resized(scenario, 1, 1))
        document.commit(
            scenario.replace(measured_curve=curve), tr("show a measured curve", "undo step")
        )

    def _is_too_small(self, curve: MeasuredCurve) -> bool:
        snapshot = self._live.snapshot
        if snapshot is None or snapshot.scenario.array.shape == (1, 1):
            return False
        drawn = [output.curve for output in (*snapshot.outputs, *snapshot.unshaded)]
        area_w = max((each.u_v.max() * each.i_a.max() for each in drawn), default=0.0)
        return bool(max(curve.u_v) * max(curve.i_a) < _LEAST_READABLE_SHARE * area_w)
