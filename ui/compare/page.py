"""The Compare view: curves, bars and a table of every wiring under the present light."""

import functools
from typing import TYPE_CHECKING

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.circuit.results import Solution
from pvstudio.files.csv_export import Field
from pvstudio.model import edits
from pvstudio.model.scenario import Scenario

from ..export.saving import export_button
from ..look import numbers
from ..look.theme import DASHES, LIGHT, pen
from ..look.words import tr
from ..state.worker import Worker
from ..state.workspace import Workspace
from ..widgets.parts import Card, button, column, holder, label, row
from ..widgets.result_table import Entry, ResultTable
from .chart import ComparisonChart
from .names import full_name, row_in_use, style_of

if TYPE_CHECKING:
    from pvstudio.studies.compare import Comparison

_TITLES = (
    (tr("Wiring"), ""),
    (tr("Power"), tr("At the highest peak.")),
    (tr("Mismatch"), tr("Lost to the wiring, in per cent of what the modules give on their own.")),
    (tr("Fill factor"), tr("Peak power over open-circuit voltage times short-circuit current.")),
    (tr("Peaks"), tr("With several peaks, an inverter can get stuck on the wrong one.")),
)
_CSV_KEYS = (
    "wiring",
    "p_mpp_w",
    "mismatch_loss_w",
    "mismatch_loss_pct",
    "shading_loss_w",
    "fill_factor",
)


class ComparePage(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.rows: tuple[Solution, ...] = ()
        self._solved = workspace.scenario
        self.worker = Worker(workspace, patience_s=0.5)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.worker.progressed.connect(self._admit_lag)
        self.plot = ComparisonChart()
        self.table = ResultTable(tr("Power and losses of every wiring"))
        self.table.set_titles(_TITLES, widest=1)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.table.clicked.connect(self._apply)
        self.table.activated.connect(self._apply)
        self._summary = label(wrap=True)
        in_order = button(tr("Put them back in order"), self._put_in_order)
        moved = label(tr("The modules are moved about in every row here."), "heading", wrap=True)
        self._placed = holder(row((moved, 1), in_order))
        export = export_button(
            workspace, "comparison", self._plot_for_export, self._table_for_export
        )
        titles = column(
            label(tr("Every wiring under this light"), "heading"),
            label(tr("Click one to use it."), "hint"),
            spacing=0,
        )
        right = column(
            row((titles, 1), export), self._placed, (self.table, 1), self._summary, margin=9
        )
        self.setLayout(row((Card(column(self.plot, margin=6)), 9), (Card(right), 11)))
        workspace.document.changed.connect(self._request)
        workspace.document.replaced.connect(self._forget)
        workspace.playback.moved.connect(self._follow_playhead)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()

    def showEvent(self, event: QShowEvent) -> None:
        self._request()

    def hideEvent(self, event: QHideEvent) -> None:
        self._forget()

    def _forget(self) -> None:
        self.worker.cancel()
        self._fail("")

    def _follow_playhead(self) -> None:
        if not (self._workspace.playback.is_playing and self.worker.is_busy):
            self._request()

    def _request(self) -> None:
        if self.isVisible():
            workspace = self._workspace
            self.worker.submit(
                functools.partial(self._run, workspace.scenario, workspace.playback.t_s)
            )

    def _run(
        self, scenario: Scenario, t_s: float | None, cancel: Cancel
    ) -> "tuple[Scenario, Comparison]":
        from pvstudio.studies.compare import run_comparison

        return scenario, run_comparison(scenario, t_s, self.worker.report, cancel)

    def _take(self, result: "tuple[Scenario, Comparison]") -> None:
        self._solved, self.rows = result[0], result[1].rows
        self._show()

    def _fail(self, message: str) -> None:
        self.rows = ()
        self._show(message)

    def _admit_lag(self, share: float) -> None:
        if not self.rows and self.worker.is_busy:
            self._show(tr("Solving… {share} %").format(share=round(100 * share)))

    def _apply(self, index: QModelIndex) -> None:
        document, name = self._workspace.document, self.rows[index.row()].wiring
        document.commit(edits.rewired(document.committed, name), tr("rewire"))

    def _put_in_order(self) -> None:
        document = self._workspace.document
        document.commit(edits.with_array(document.committed, placement=None), tr("rearrange"))

    def _restyle(self) -> None:
        self.table.look = self._workspace.look
        self.plot.dress(self._workspace.look, self._workspace.preferences["voltage_symbol"])
        self._show()

    def _show(self, note: str = "") -> None:
        array, names = self._solved.array, [each.wiring for each in self.rows]
        current = row_in_use(array)
        self.plot.show_rows(self.rows, array, current, note)
        marked = names.index(current) if current in names else -1
        entries = [self._entries(each) for each in self.rows]
        self.table.show_rows(len(entries), entries.__getitem__, marked)
        self._placed.setVisible(array.placement is not None)
        summary = tr(
            "Shade takes {shade} in every wiring. On their own the modules would give {sum}."
        )
        self._summary.setText(
            summary.format(
                shade=numbers.quantity(self.rows[0].shading_loss_w, "W"),
                sum=numbers.quantity(self.rows[0].p_modules_w, "W"),
            )
            if self.rows
            else ""
        )

    def _entries(self, solution: Solution) -> list[Entry]:
        style = style_of(solution.wiring)
        colour = self._workspace.look.series_colour(style)
        share = solution.p_mpp_w / (solution.p_modules_w or 1.0)
        return [
            Entry(full_name(solution.wiring), pen(colour, 2, *DASHES[style % len(DASHES)])),
            Entry(numbers.quantity(solution.p_mpp_w, "W"), bar=share, bar_colour=colour),
            Entry(numbers.percent(solution.mismatch_loss_pct)),
            Entry("–" if solution.fill_factor is None else numbers.fixed(solution.fill_factor, 2)),
            Entry("–" if solution.peaks is None else str(len(solution.peaks))),
        ]

    def _plot_for_export(self) -> ComparisonChart:
        plot = ComparisonChart()
        plot.has_key = True
        plot.dress(LIGHT, self._workspace.preferences["voltage_symbol"])
        plot.show_rows(self.rows, self._solved.array, "")
        return plot

    def _table_for_export(self) -> list[list[Field]]:
        return [
            [*_CSV_KEYS, "peaks"],
            *(
                [
                    *(getattr(each, key) for key in _CSV_KEYS),
                    len(each.peaks) if each.peaks else None,
                ]
                for each in self.rows
            ),
        ]
