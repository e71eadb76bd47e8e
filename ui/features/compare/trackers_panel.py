"""Every tracker on the same array, with module-level tracking as the ceiling."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.csv_export import Field
from pvstudio.language import tr
from pvstudio.model.inverter import Inverter
from pvstudio.model.tracker import TRACKER_KINDS
from pvstudio.studies.progress import Progress

from ...look import numbers
from ...look.glossary import meaning_of
from ...shared.charts.series import Plot, Series
from ...shared.charts.series_view import stroke_of
from ...shared.dialogs.tracker_form import edit_tracker, tracker_names
from ...shared.panels.kept_controls import KeptControls
from ...shared.panels.study_panel import Study, StudyPanel
from ...shared.widgets.explaining import explanation
from ...shared.widgets.parts import button, column, combo_box, label
from ...shared.widgets.result_table import Entry
from ...state.document import Document
from ...state.operating_point import OperatingPointControl
from ...state.playback import with_cloud
from ...state.preferences import Preferences

if TYPE_CHECKING:
    from pvstudio.studies.track import Track

_CSV_KEYS = ("tracker", "energy_j", "final_p_w", "tracking_loss_pct", "mismatch_loss_pct")


class TrackersPanel(StudyPanel):
    tracker_chosen = Signal()
    result: "list[Track]"
    runs_by_itself = True

    def __init__(
        self, document: Document, operating_point: OperatingPointControl, preferences: Preferences
    ) -> None:
        super().__init__(
            document,
            preferences,
            tr("Power of every tracker"),
            subject=tr("trackers", "in a file’s name"),
            introduction=tr("Solving…"),
        )
        self._operating_point = operating_point
        lights = {"static": tr("A minute of this light"), "cloud": tr("The cloud’s passage")}
        self.light = combo_box(tr("Light", "irradiance"), lights, fits_text=True)
        self.light.activated.connect(self._rerun)
        settings = button(tr("Tracker settings…"), lambda: edit_tracker(self, operating_point))
        about = tr(
            "A tracker sees only its own voltage and current, and loses power while it starts "
            "up and searches. A tracker on every module is the ceiling."
        )
        heading = label(tr("Every tracker on this array"), "heading")
        controls = KeptControls(column(self.light, settings, spacing=5))
        self._inverter = self._running_inverter = document.scenario.inverter
        self.view.has_legend = False  # The table shows each line beside its name.
        self.assemble([heading, controls.home, label(about, "hint", wrap=True)], kept=[controls])
        self._settings = operating_point.tracker_settings
        document.committed_changed.connect(self._rerun)
        operating_point.tracker_changed.connect(self._follow_settings)

    def showEvent(self, event: QShowEvent) -> None:
        self.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self.worker.cancel()

    def _follow_settings(self) -> None:
        if self._settings != self._operating_point.tracker_settings:
            self._rerun()

    def _rerun(self) -> None:
        if self.isVisible():
            self.start()

    def study(self) -> Study:
        scenario, self._settings = (
            self.document.scenario,
            self._operating_point.tracker_settings,
        )
        is_static = self.light.currentData() == "static"
        scenario = scenario.replace(cloud=None) if is_static else with_cloud(scenario)
        self._running_inverter = scenario.inverter
        trackers = [self._settings.replace(kind=kind) for kind in TRACKER_KINDS]

        def run(progress: Progress, cancel: Cancel) -> "list[Track]":
            from pvstudio.studies.track import run_trackers

            return run_trackers(scenario, trackers, None, progress, cancel)

        return run

    def on_new_result(self) -> None:
        self._inverter = self._running_inverter

    def _named_tracks(self) -> "list[tuple[str, Track]]":
        names = tracker_names()
        return [(names[kind], each) for kind, each in zip(TRACKER_KINDS, self.result, strict=True)]

    def _series(self) -> list[Series]:
        first = self.result[0]
        series = [
            Series(name, each.t_s, each.p_w, colour=index, dashes=index, weight=0.8)
            for index, (name, each) in enumerate(self._named_tracks())
        ]
        style = len(series)
        series.append(
            Series(_ceiling_name(), first.t_s, first.p_modules_w, colour=style + 1, dashes=style)
        )
        return series

    def plots(self) -> tuple[list[Plot], int]:
        power = tr("DC power (W)") if self._inverter else tr("Power (W)")
        return [Plot("", tr("Time (s)"), power, self._series())], 1

    def show_figures(self) -> None:
        ceiling_w = self.result[0].p_modules_w
        figures = [
            (name, each.p_w.mean(), each.final_p_w, each.tracking_loss_pct, each.mismatch_loss_pct)
            for name, each in self._named_tracks()
        ] + [(_ceiling_name(), ceiling_w.mean(), ceiling_w[-1], 0.0, 0.0)]
        strokes = [stroke_of(series, self.preferences.look) for series in self._series()]
        for stroke in strokes:
            stroke.setWidthF(2)  # Thin enough for a short sample to show its dashes.

        def power(p_w: float) -> Entry:
            is_long = 1e5 <= ceiling_w.max() < 1e6
            short_text = numbers.quantity(p_w / 1000, "kW", 4) if is_long else ""
            return Entry(numbers.quantity(p_w, "W"), short_text=short_text)

        def entries(index: int) -> list[Entry]:
            name, mean_w, final_w, tracking_pct, mismatch_pct = figures[index]
            colour = strokes[index].color().name()
            share = mean_w / (ceiling_w.mean() or 1.0)
            ac = power(self.result[index].p_ac_w.mean()) if index < len(self.result) else Entry("–")
            return [
                Entry(name, strokes[index], meaning=_row_meaning(index)),
                power(mean_w)._replace(bar=share, bar_colour=colour),
                power(final_w),
                Entry(numbers.percent(tracking_pct)),
                ac if self._inverter else Entry(numbers.percent(mismatch_pct)),
            ]

        self.summary.setText(tr("Double-click a tracker to watch it on the curve."))
        self.caption.setText(_caption(self._inverter))
        titles = list(_column_titles())
        if self._inverter:  # In place of the mismatch, which is the same for every tracker.
            titles[-1] = tr("AC power"), explanation("ac-power", tr("This is its average."))
        self.table.set_titles(titles, widest=1)
        self.table.show_rows(len(figures), entries, -1)
        self.table.make_as_high_as_its_rows()

    def csv_rows(self) -> list[Sequence[Field]]:
        ceiling_w = self.result[0].p_modules_w
        energy_j = float(ceiling_w.sum()) / self._settings.rate_hz
        more = ["ac_energy_j"] * bool(self._inverter)
        return [
            [*_CSV_KEYS, *more],
            *([getattr(each, key) for key in (*_CSV_KEYS, *more)] for each in self.result),
            ["module-level", energy_j, float(ceiling_w[-1]), 0.0, 0.0, *[None for _ in more]],
        ]

    def play_row(self, index: int) -> None:
        if index < len(TRACKER_KINDS):
            self._operating_point.choose_tracker(TRACKER_KINDS[index])
            self.tracker_chosen.emit()


def _caption(inverter: Inverter | None) -> str:
    if inverter is None:
        return tr(
            "Tracking loss is in per cent of the highest peak, and mismatch "
            "of what the modules would give each on its own."
        )
    if inverter.has_units:
        return tr(
            "Every module has a tracker of this kind. Tracking loss is in per cent of the most "
            "that they can reach. Only the AC power counts clipping and conversion."
        )
    return tr(
        "Tracking loss is in per cent of the most in the voltage window. "
        "Only the AC power counts clipping and conversion."
    )


def _column_titles() -> tuple[tuple[str, str], ...]:
    return (
        (tr("Tracker", "of maximum power"), meaning_of("tracker")),
        (tr("Mean power"), tr("This is the average power, with the time spent searching.")),
        (tr("Ends at", "column: a tracker’s last power"), tr("This is the power at the end.")),
        (
            tr("Tracking loss"),
            explanation("tracking-loss", tr("It is shown in per cent of the power at that peak.")),
        ),
        (
            tr("Mismatch", "a loss"),
            explanation(
                "mismatch-loss",
                tr("It is shown in per cent of what the modules could give separately."),
            ),
        ),
    )


def _row_meaning(index: int) -> str:
    if index < len(TRACKER_KINDS):
        return meaning_of(TRACKER_KINDS[index])
    return tr("Every module has an ideal tracker of its own.")


def _ceiling_name() -> str:
    return tr("One on every module")
