"""Measured logs: the edges found in one, their fits, and what they would cost."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.csv_export import Field
from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Floats
from pvstudio.model.log import TOO_SLOW_STEP_S, Log
from pvstudio.studies.progress import Progress

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.inverter_words import before_the_inverter
from ...shared.charts.series import Plot, Series
from ...shared.dialogs.read_options import ask_how_to_read
from ...shared.panels.kept_controls import KeptControls
from ...shared.panels.study_panel import Study, StudyPanel
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, container, form, label, row
from ...shared.widgets.result_table import Entry
from ...state.document import Document
from ...state.preferences import Preferences
from .log_settings import SAMPLE_LOG, LogSettings

if TYPE_CHECKING:
    from pvstudio.api.edges import LogStudy
    from pvstudio.studies.log_edges import LogEdges

_MOST_FITS_DRAWN = 150
_LEAST_TOP_PCT = 0.001  # Edges are a small part of a log, so their losses are small too.
_CSV_KEYS = ("t_s", "kind", "shading_strength", "b_s", "speed_m_s", "bearing_deg")


class LogResult(NamedTuple):
    study: "LogStudy"
    log: Log
    found: "LogEdges"
    overview: tuple[Floats, Floats]


class LogPanel(StudyPanel):
    result: LogResult

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(
            document,
            preferences,
            tr("Edges in the log"),
            subject=tr("edges", "in a file’s name"),
            introduction=_introduction(),
        )
        self.settings = LogSettings(document, preferences)
        self.settings.ready.connect(self._start_anew)
        self.worker.raised.connect(self._ask)
        self.first, self.last = (
            NumberField(n, 0, 1e9, "s", 1, 10)
            for n in (tr("From", "start of a range"), tr("To", "end of a range"))
        )
        self.whole = button(tr("Whole log"), lambda: self.zoom(0, self.result.log.duration_s))
        self.play = button(
            tr("Play it", "button: the cloud"),
            self._play_stretch,
            tip=tr("Send this light across the array in the editor."),
        )
        for field in (self.first, self.last):
            field.valueChanged.connect(lambda: self.zoom(self.first.value(), self.last.value()))
        self.view.takes_ranges, self.view.least_top = True, _LEAST_TOP_PCT
        self.view.ranged.connect(self.zoom)
        self.table.current_row_changed.connect(self._zoom_to_edge)
        hint = label(tr("Drag on the plot, or pick an edge."), "hint", wrap=True)
        buttons = KeptControls(row(self.whole, STRETCH, self.play))
        self._stretch = container(
            column(
                label(tr("Stretch", "a part of a log"), "heading"),
                hint,
                form(self.first, self.last),
                buttons.home,
                spacing=4,
            )
        )
        self._stretch.hide()
        self.view.column_shares = (3, 2)
        self.assemble([self.settings, 6, self._stretch], kept=[buttons])

    def open_log(self, path: Path) -> None:
        self.settings.use_log(path)

    def _start_anew(self) -> None:
        """A question about a new log must not stand over the results of the old one."""
        is_unclear = self.settings.sensors[0].currentData() is None
        self.introduction = _question() if is_unclear else _introduction()
        if is_unclear or self.result is None:
            self._stretch.hide()
            self.forget_result()
        self.start()

    def inputs(self) -> object:
        return self.settings.inputs()

    def study(self) -> Study | None:
        make = self.settings.study()
        if make is None:
            self.settings.open_button.click()
            return None

        def run(progress: Progress, cancel: Cancel) -> LogResult:
            study = make()
            log, found = study.run(progress, cancel)
            return LogResult(study, log, found, log.overview())

        return run

    def on_new_result(self) -> None:
        self.settings.ask_for_velocity(not any(edge.speed_m_s for edge in self.result.found.edges))
        self._stretch.show()
        self.first.show_value(0)
        self.last.show_value(self.result.log.duration_s)

    def zoom(self, first_s: float, last_s: float) -> None:
        log = self.result.log
        first_s = min(max(first_s, 0.0), max(log.duration_s - 2 * log.step_s, 0.0))
        self.first.show_value(first_s)
        self.last.show_value(min(max(last_s, first_s + max(2 * log.step_s, 0.2)), log.duration_s))
        self.show_plots()

    def plots(self) -> tuple[list[Plot], int]:
        study, log, found, overview = self.result
        first_s, last_s = self.first.value(), max(self.last.value(), self.first.value() + 0.1)
        t_s, w_m2 = log.outline(first_s, last_s, overview)
        name = found.sensors[0][:60] + "…" * (len(found.sensors[0]) > 60)
        series = [Series(name, t_s, w_m2, colour=7, weight=0.55)]
        fits = [e.fit for e in found.edges if e.fit.last_s > first_s and e.fit.first_s < last_s]
        fits = sorted(fits, key=lambda fit: -fit.strength)[:_MOST_FITS_DRAWN]
        if fits:
            times_s = [
                np.append(
                    np.linspace(fit.first_s, fit.last_s, 40 if len(fits) < 30 else 10), np.nan
                )
                for fit in fits
            ]
            fitted = np.concatenate([fit.at(each) for fit, each in zip(fits, times_s, strict=True)])
            series.append(
                Series(
                    tr("fitted edges"),
                    np.concatenate(times_s),
                    fitted,
                    colour=1,
                    weight=1.2,
                )
            )
        losses = np.array(
            [(100 * t.min_strength, t.production_lost_pct) for t in found.losses or ()]
        )
        title = tr("Synthetic sample") if study.path == SAMPLE_LOG else ""
        light = Plot(title, tr("Time (s)"), tr("Light (W/m²)"), series, (first_s, last_s))
        if not found.edges:
            return [light], 1
        return [
            light,
            Plot(
                "",
                tr("Least darkness counted (%)"),
                tr("Production lost (%)"),
                [Series("", losses[:, 0], losses[:, 1], "marked")],
                (0, 100),
            ),
        ], 2

    def has_table(self) -> bool:
        return bool(self.result.found.edges)

    def show_figures(self) -> None:
        found = self.result.found
        self.summary.setText(_summary(found))
        scenario = self.result.study.scenario
        self.caption.setText(before_the_inverter(scenario) if scenario and found.edges else "")
        warnings = [*self.settings.remarks.get(found.sensors[0], ()), *found.warnings]
        self.problem.setText("\n".join(warnings))
        self.problem.setVisible(bool(warnings))
        self.table.set_titles(_column_titles())

        def entries(index: int) -> list[Entry]:
            edge = found.edges[index]
            texts = (
                tr("shadow arrives") if edge.kind == "fall" else tr("shadow leaves"),
                f"{numbers.fixed(edge.t_s, 1)} s",
                numbers.percent(100 * edge.shading_strength),
                numbers.quantity(edge.b_s, "s"),
                "–" if edge.speed_m_s is None else numbers.quantity(edge.speed_m_s, "m/s"),
                "–" if edge.bearing_deg is None else f"{numbers.fixed(edge.bearing_deg, 0)}°",
            )
            return list(map(Entry, texts))

        self.table.show_rows(len(found.edges), entries)

    def csv_rows(self) -> list[Sequence[Field]]:
        return [
            _CSV_KEYS,
            *([getattr(edge, key) for key in _CSV_KEYS] for edge in self.result.found.edges),
        ]

    def play_row(self, index: int) -> None:
        self._zoom_to_edge(index)
        self._play_stretch()

    def _zoom_to_edge(self, index: int) -> None:
        fit = self.result.found.edges[index].fit
        self.table.mark(index)
        self.zoom(fit.first_s - 5, fit.last_s + 5)

    def _play_stretch(self) -> None:
        from pvstudio.studies.log_losses import with_stretch

        study, log, found, _ = self.result
        span_s = self.first.value(), self.last.value()
        try:
            scenario = self.settings.shade.applied(self.document.scenario)
            velocity = study.velocity_for(found)
            self.play_requested.emit(with_stretch(scenario, log, found, span_s, velocity))
        except InputError as error:
            self.fail(str(error))

    def _ask(self, error: Exception) -> None:
        if not isinstance(error, AmbiguousInputError):
            return
        if options := ask_how_to_read(self, self.settings.options, error):
            self.settings.options = options
            self.start()


def _introduction() -> str:
    return tr(
        "What would the clouds at your own site cost?\n\nOpen a table of times and irradiances, "
        "or try the sample. Several values a second are best: with one a second or fewer, the "
        "quickest edges are blurred."
    )


def _column_titles() -> tuple[tuple[str, str], ...]:
    return (
        (tr("Edge", "of a cloud"), meaning_of("cloud-edge")),
        (tr("Time", "column: when"), tr("This is when the edge passes the sensor.")),
        (tr("Darkness", "of a cloud"), meaning_of("darkness")),
        (tr("Softness, b"), meaning_of("softness")),
        (tr("Speed", "of a cloud edge"), meaning_of("speed")),
        (tr("Compass direction"), meaning_of("compass-direction")),
    )


def _question() -> str:
    return tr(
        "Which column holds the light?\n\n"
        "The search for cloud edges starts when you have chosen it."
    )


def _summary(found: "LogEdges") -> str:
    assert found.losses is not None
    count, lost_pct = len(found.edges), found.losses[0].production_lost_pct
    if found.step_s >= TOO_SLOW_STEP_S:
        text = tr("This log is too slow to show cloud edges.")
    elif not count:
        text = tr("No cloud edges were found in this log.")
    elif numbers.rounds_to_zero(lost_pct):
        text = tr_plural(
            "{count} edge. Its mismatch would cost your array less than {share} "
            "of this log’s production.",
            "{count} edges. Their mismatch would cost your array less than {share} "
            "of this log’s production.",
            count,
        ).format(count=count, share=numbers.percent(0.01, 2))
    else:
        text = tr_plural(
            "{count} edge. Its mismatch would cost your array {share} of this log’s production.",
            "{count} edges. Their mismatch would cost your array {share} of this log’s production.",
            count,
        ).format(count=count, share=numbers.percent(lost_pct, 2))
    if count and not any(edge.speed_m_s for edge in found.edges):
        text += " " + tr("This assumes the speed and compass direction in the settings.")
    return text
