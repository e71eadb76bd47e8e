"""Curves, bars and a table of every wiring under the present light."""

import functools

from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.csv_export import Field
from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.array import Array
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.scenario import Scenario
from pvstudio.studies.variants import wirings_for

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.theme import DASHES, LIGHT, pen
from ...look.words import short_name, wiring_words
from ...shared.charts.array_styles import placement_key, style_of
from ...shared.printing.exporter import export_button
from ...shared.widgets.explaining import explanation
from ...shared.widgets.parts import Card, column, label, row
from ...shared.widgets.result_table import Entry, ResultTable
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.tools import Tools
from ...state.worker import Worker
from .chart import ComparisonChart, Row
from .wiring_notes import wiring_notes

_CSV_KEYS = (
    "p_mpp_w",
    "mismatch_loss_w",
    "mismatch_loss_pct",
    "shading_loss_w",
    "fill_factor",
)
_FILL_FACTOR_COLUMN = 3
_MARGINS_PX = 40  # Of the two cards, and between them.
_LEAST_PLOT_EM = 19  # Below this, the table gives up its fill factors to the plot.


class WiringsPanel(QWidget):
    def __init__(
        self, document: Document, playback: Playback, tools: Tools, preferences: Preferences
    ) -> None:
        super().__init__()
        self._document, self._playback = document, playback
        self._tools, self._preferences = tools, preferences
        self.rows: list[Row] = []
        self._solved = document.scenario
        # The array whose custom ties and placement get rows. They stay while others are tried.
        self._own = self._solved.array
        self.worker = Worker(self, grace_s=0.5)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.worker.progressed.connect(self._show_lag)
        self.plot = ComparisonChart()
        self.table = ResultTable(tr("Power and losses of every wiring"))
        self.table.set_titles(_column_titles(shows_ac=False), widest=1)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.table.clicked.connect(self._apply)
        self.table.activated.connect(self._apply)
        self._summary, self.notes = label(wrap=True), label(role="hint", wrap=True)
        self.export = export_button(
            document,
            preferences,
            tr("comparison", "in a file’s name"),
            self._plot_for_export,
            self._table_for_export,
        )
        titles = column(
            label(tr("Every wiring under this light"), "heading"),
            label(tr("Click one to use it."), "hint"),
            spacing=0,
        )
        right = column(row((titles, 1), self.export), (self.table, 1), self._summary, margin=9)
        left = column((self.plot, 1), self.notes, margin=6)
        self.setLayout(row((Card(left), 9), (Card(right), 11)))
        document.changed.connect(self._request)
        document.replaced.connect(self._forget)
        playback.moved.connect(self._follow_playhead)
        preferences.changed.connect(self._restyle)
        self._restyle()

    def showEvent(self, event: QShowEvent) -> None:
        self._own = self._document.scenario.array
        self._request()

    def hideEvent(self, event: QHideEvent) -> None:
        self._forget()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def minimumSizeHint(self) -> QSize:
        """That without the fill factors, whether they are shown or not."""
        table, size = self.table, super().minimumSizeHint()
        spare_px = table.minimumWidth() - table.least_width_px(without=_FILL_FACTOR_COLUMN)
        return size - QSize(max(spare_px, 0), 0)

    def _share_width(self) -> None:
        plot_px = self.width() - self.table.least_width_px() - _MARGINS_PX
        has_room = plot_px >= _LEAST_PLOT_EM * self._preferences.look.font_px
        self.table.show_column(_FILL_FACTOR_COLUMN, has_room)
        self.table.setMinimumWidth(
            self.table.least_width_px(without=None if has_room else _FILL_FACTOR_COLUMN)
        )

    def _forget(self) -> None:
        self.worker.cancel()
        self._own = self._document.scenario.array
        self._fail("")

    def _follow_playhead(self) -> None:
        if not (self._playback.is_playing and self.worker.is_busy):
            self._request()

    def _request(self) -> None:
        if not self.isVisible():
            return
        scenario, t_s = self._document.scenario, self._playback.t_s
        array, own = scenario.array, self._own
        has_new_ties = array.wiring == "custom" and (own.wiring, own.ties) != ("custom", array.ties)
        if edits.has_own_placement(array) or has_new_ties or array.shape != own.shape:
            self._own = array
        job = functools.partial(self._run, scenario, self._own, t_s)
        self.worker.submit(job, is_patient=self._document.is_running)

    def _run(
        self, scenario: Scenario, own: Array, t_s: float | None, cancel: Cancel
    ) -> tuple[Scenario, list[Row]]:
        from pvstudio.studies.compare import solve_each

        mine = _wired_like(own, scenario)
        names = (*wirings_for(own), edits.MAGIC_SQUARE)
        variants = [edits.plainly_wired(mine, name) for name in names]
        variants += [mine] * edits.has_own_placement(own)
        solutions = solve_each(variants, t_s, self.worker.report, cancel)
        return scenario, [
            Row(variant.array, solution, ElectricalLayout.of(variant).rows)
            for variant, solution in zip(variants, solutions, strict=True)
        ]

    def _take(self, result: tuple[Scenario, list[Row]]) -> None:
        self._solved, self.rows = result
        self._show()

    def _fail(self, message: str) -> None:
        self.rows = []
        self._show(message)

    def _show_lag(self, share: float) -> None:
        if not self.rows and self.worker.is_busy:
            self._show(tr("Solving… {share} %").format(share=round(100 * share)))

    def _apply(self, index: QModelIndex) -> None:
        document, array = self._document, self.rows[index.row()].array
        if array.shape == document.committed.array.shape:  # Or the row is about to be replaced.
            document.commit(_wired_like(array, document.committed), tr("rewire", "undo step"))

    def _restyle(self) -> None:
        self.table.look = self._preferences.look
        self.plot.set_look(self._preferences.look, self._preferences["voltage_symbol"])
        self._show()

    @property
    def _shows_ac(self) -> bool:
        """Optimisers and micro-inverters would not use the wirings that are compared."""
        return self._solved.inverter is not None and not self._solved.inverter.has_units

    def _show(self, note: str = "") -> None:
        arrays = [each.array for each in self.rows]
        current = arrays.index(self._solved.array) if self._solved.array in arrays else -1
        if (titles := _column_titles(shows_ac=self._shows_ac)) != self.table.rows.titles:
            self.table.set_titles(titles, widest=1)
        self.plot.show_rows(self.rows, current, note)
        entries = [self._entries(each) for each in self.rows]
        self.table.show_rows(len(entries), entries.__getitem__, current)
        self._share_width()
        self.table.verticalHeader().setMinimumSectionSize(self.table.fontMetrics().height() + 2)
        summary = tr(
            "Shade takes {shade} in every wiring. Mismatch is in per cent of the {sum} "
            "that the modules would give each on its own."
        )
        if self._solved.cell_shade or self._solved.site:
            summary = tr(
                "Shade and cell mismatch take {shade} in every wiring. Mismatch is in per cent of "
                "the {sum} that the modules would give each on its own."
            )
        self._summary.setText(
            summary.format(
                shade=numbers.quantity(self.rows[0].solution.shading_loss_w, "W"),
                sum=numbers.quantity(self.rows[0].solution.p_modules_w, "W"),
            )
            if self.rows
            else ""
        )
        notes = wiring_notes(self._solved, hides_faults=self._tools.hides_faults)
        self.notes.setText(" ".join(notes))
        self.notes.setVisible(bool(self.rows and notes))

    def _entries(self, compared: Row) -> list[Entry]:
        array, solution, _ = compared
        style, name = style_of(array), wiring_words(edits.wiring_name(array)).full
        name = short_name(array) if edits.has_own_placement(array) else name
        colour = self._preferences.look.series_colour(style)
        line = pen(colour, 2, *DASHES[style % len(DASHES)])
        share = solution.p_mpp_w / (solution.p_modules_w or 1.0)
        meaning = meaning_of(edits.wiring_name(array))
        last = "–" if solution.peaks is None else str(len(solution.peaks))
        return [
            Entry(name, line, short_text=short_name(array), meaning=meaning),
            Entry(numbers.quantity(solution.p_mpp_w, "W"), bar=share, bar_colour=colour),
            Entry(numbers.percent(solution.mismatch_loss_pct)),
            Entry(
                "–"
                if solution.fill_factor is None
                else numbers.percent(100 * solution.fill_factor, 0)
            ),
            Entry(numbers.quantity(solution.p_ac_w, "W") if self._shows_ac else last),
        ]

    def _plot_for_export(self) -> ComparisonChart:
        plot = ComparisonChart()
        plot.has_legend = True
        plot.set_look(LIGHT, self._preferences["voltage_symbol"])
        plot.show_rows(self.rows)
        return plot

    def _table_for_export(self) -> list[list[Field]]:
        return [
            ["wiring", *_CSV_KEYS, "peaks", "placement", *["p_ac_w"] * self._shows_ac],
            *(
                [
                    edits.wiring_name(array),
                    *(getattr(solution, key) for key in _CSV_KEYS),
                    len(solution.peaks) if solution.peaks else None,
                    placement_key(array),
                    *[solution.p_ac_w] * self._shows_ac,
                ]
                for array, solution, _ in self.rows
            ),
        ]


def _wired_like(array: Array, scenario: Scenario) -> Scenario:
    return edits.with_array(
        scenario, wiring=array.wiring, ties=array.ties, placement=array.placement
    )


def _column_titles(*, shows_ac: bool) -> tuple[tuple[str, str], ...]:
    """The AC power takes the place of the peaks, which the plot shows too."""
    peaks = tr("Peaks", "column: how many a curve has"), meaning_of("peak")
    return (
        (tr("Wiring", "of modules"), meaning_of("wiring")),
        (tr("Power", "electrical"), tr("This is the power at the global peak.")),
        (
            tr("Mismatch", "a loss"),
            explanation(
                "mismatch-loss",
                tr("It is shown in per cent of what the modules could give separately."),
            ),
        ),
        (
            tr("Fill factor"),
            meaning_of("fill-factor"),
        ),
        (tr("AC power"), meaning_of("ac-power")) if shows_ac else peaks,
    )
