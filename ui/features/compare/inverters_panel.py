"""Bars and a table of every kind of inverter under the present light."""

import dataclasses
import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.csv_export import Field, Prose
from pvstudio.language import tr
from pvstudio.model.inverter import Inverter
from pvstudio.model.scenario import Scenario, inverter_for

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.theme import PAPER
from ...shared.printing.exporter import export_button
from ...shared.widgets.fitting import StatusLabel, VerticalScroller
from ...shared.widgets.parts import Card, column, container, label, row
from ...shared.widgets.result_table import Entry, ResultTable
from ...shared.widgets.toast import Toast
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.tools import Tools
from ...state.worker import Worker
from .inverter_bars import Bar, InverterBars
from .inverter_rows import Part, parts_of, row_name, row_settings, verdict

if TYPE_CHECKING:
    from pvstudio.studies.compare_inverters import InverterComparison, InverterRow

_LEAST_WIDE_EM = 56  # Below this, the settings leave the bars and stand under the table.
_TERMS = {"string": "string-inverter", "optimisers": "optimiser", "micro": "micro-inverter"}
_CSV_KEYS = (
    *("kind", "trackers", "p_dc_w", "p_ac_w", "mismatch_loss_w", "fault_loss_w"),
    *("wire_loss_w", "window_loss_w", "clipping_loss_w", "conversion_loss_w"),
)
_CSV_SETTINGS = (
    *("name", "min_v", "max_v", "max_ac_w"),
    *("string_v", "max_output_v", "max_output_a", "optimiser_efficiency"),
)


class InvertersPanel(QWidget):
    def __init__(
        self, document: Document, playback: Playback, tools: Tools, preferences: Preferences
    ) -> None:
        super().__init__()
        self._document, self._playback = document, playback
        self._tools, self._preferences = tools, preferences
        self.rows: list[InverterRow] = []
        self._p_modules_w = 0.0
        # It keeps its row while the others are tried.
        self._own = document.scenario.inverter
        self._solved_array = document.scenario.array
        self.worker = Worker(self, grace_s=0.5)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.worker.progressed.connect(self._show_lag)
        self.plot = InverterBars()
        self.plot.picked.connect(self._use)
        self.table = ResultTable(tr("Output and losses of every inverter"))
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.table.clicked.connect(lambda index: self._use(index.row()))
        self.table.activated.connect(lambda index: self._use(index.row()))
        self.verdict, self.caption = StatusLabel("heading"), StatusLabel("hint")
        self.warnings = label(role="warning", wrap=True)
        self.settings, self._is_narrow = label(role="hint", wrap=True), False
        self.export = export_button(
            document,
            preferences,
            tr("inverters", "in a file’s name"),
            self._plot_for_export,
            self._table_for_export,
        )
        header = row((column(self.verdict, self.caption, spacing=0), 1), self.export)
        self.scroller = VerticalScroller(
            container(column(self.warnings, (self.plot, 1), self.table, self.settings))
        )
        self.setLayout(row(Card(column(header, (self.scroller, 1), margin=9))))
        self.toast = Toast(self)
        document.changed.connect(self._request)
        document.replaced.connect(self._forget)
        document.refused.connect(self._explain_refusal)
        playback.moved.connect(self._follow_playhead)
        tools.changed.connect(self._request)
        preferences.changed.connect(self._show)
        self._show()

    def showEvent(self, event: QShowEvent) -> None:
        self._own = self._document.scenario.inverter
        self._request()

    def hideEvent(self, event: QHideEvent) -> None:
        self._forget()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.rows and self._lacks_room() != self._is_narrow:
            self._show()

    def _lacks_room(self) -> bool:
        return self.width() < _LEAST_WIDE_EM * self._preferences.look.font_px

    def _forget(self) -> None:
        self.worker.cancel()
        self._own = self._document.scenario.inverter
        self._fail("")

    def _explain_refusal(self, objection: str) -> None:
        if self.isVisible():
            self.toast.say(objection)

    def _follow_playhead(self) -> None:
        if not (self._playback.is_playing and self.worker.is_busy):
            self._request()

    def _request(self) -> None:
        if self.isVisible():
            scenario = self._document.scenario
            self._own = inverter_for(scenario.array, self._own)
            job = functools.partial(self._run, scenario, self._own, self._playback.t_s)
            self.worker.submit(job, is_patient=self._document.is_running)

    def _run(
        self, scenario: Scenario, own: Inverter | None, t_s: float | None, cancel: Cancel
    ) -> "tuple[Scenario, InverterComparison]":
        from pvstudio.studies.compare_inverters import run_inverter_comparison

        compared = scenario.replace(inverter=own)
        return scenario, run_inverter_comparison(compared, t_s, self.worker.report, cancel)

    def _take(self, result: "tuple[Scenario, InverterComparison]") -> None:
        scenario, comparison = result
        if scenario.inverter not in (None, self._own, *(each.inverter for each in comparison.rows)):
            self._own = self._document.scenario.inverter  # Chosen elsewhere, so it needs a row.
            self._request()
            return
        self.rows, self._p_modules_w = list(comparison.rows), comparison.p_modules_w
        self._solved_array = scenario.array
        if self._tools.hides_faults:
            self.rows = list(map(_with_wires_as_faults, self.rows))
        self._show()

    def _fail(self, message: str) -> None:
        self.rows = []
        self._show(message)

    def _show_lag(self, share: float) -> None:
        if not self.rows and self.worker.is_busy:
            self._show(tr("Solving… {share} %").format(share=round(100 * share)))

    def _use(self, index: int) -> None:
        document = self._document
        if document.committed.array == self._solved_array:  # Or the row is about to be replaced.
            changed = document.committed.replace(inverter=self.rows[index].inverter)
            document.commit(changed, tr("change the inverter", "undo step"))

    def _show(self, note: str = "") -> None:
        rows, look, in_use = self.rows, self._preferences.look, self._document.scenario.inverter
        current = next((n for n, each in enumerate(rows) if each.inverter == in_use), -1)
        parts, self._is_narrow = parts_of(rows, look) if rows else [], self._lacks_room()
        bars = self._bars(parts)
        self.settings.setText("\n".join(f"{bar.name} · {bar.settings}" for bar in bars))
        self.settings.setVisible(self._is_narrow)
        if self._is_narrow:
            bars = [bar._replace(settings="") for bar in bars]
        self.plot.show_bars(bars, parts, look, current, note)
        titles = [(tr("Inverter"), meaning_of("inverter"))]
        titles += [(part.name, part.meaning) for part in parts]
        if rows and titles != self.table.rows.titles:
            self.table.set_titles(titles)
        entries = [_entries(each, rows, parts) for each in rows]
        self.table.look = look
        self.table.show_rows(len(entries), entries.__getitem__, current)
        self.table.make_as_high_as_its_rows()
        self.verdict.show_text(verdict(rows) if rows else tr("Every inverter under this light"))
        caption = tr(
            "Each bar is the {sum} that the modules would give each on its own. "
            "Click one to use it."
        ).format(sum=numbers.quantity(self._p_modules_w, "W"))
        self.caption.show_text(caption if rows else "")
        warnings = dict.fromkeys(warning for each in rows for warning in each.warnings)
        self.warnings.setText("\n".join(warnings))
        self.warnings.setVisible(bool(warnings))
        self.export.setEnabled(bool(rows))

    def _bars(self, parts: Sequence[Part]) -> list[Bar]:
        own_kind = self._own.kind if self._own else None
        return [
            Bar(
                row_name(each, self.rows),
                row_settings(each, is_usual=each.kind != own_kind),
                [getattr(each, part.key) for part in parts],
            )
            for each in self.rows
        ]

    def _plot_for_export(self) -> InverterBars:
        plot, parts = InverterBars(), parts_of(self.rows, PAPER)
        plot.show_bars(self._bars(parts), parts, PAPER)
        return plot

    def _table_for_export(self) -> list[list[Field]]:
        table: list[list[Field]] = [[*_CSV_KEYS, *_CSV_SETTINGS, "efficiency", "warnings"]]
        for each in self.rows:
            efficiency = each.inverter.efficiency
            table.append(
                [
                    *(getattr(each, key) for key in _CSV_KEYS),
                    *(getattr(each.inverter, key) for key in _CSV_SETTINGS),
                    "curve" if isinstance(efficiency, tuple) else efficiency,
                    Prose(" ".join(each.warnings)),
                ]
            )
        return table


def _with_wires_as_faults(compared: "InverterRow") -> "InverterRow":
    """The heat would give a hidden bad connector away."""
    both_w = compared.fault_loss_w + compared.wire_loss_w
    return dataclasses.replace(compared, fault_loss_w=both_w, wire_loss_w=0.0)


def _entries(
    compared: "InverterRow", rows: "Sequence[InverterRow]", parts: Sequence[Part]
) -> list[Entry]:
    name = Entry(
        row_name(compared, rows),
        short_text=row_name(compared, rows, is_short=True),
        meaning=meaning_of(_TERMS[compared.kind]),
    )
    return [name, *(Entry(numbers.quantity(getattr(compared, part.key), "W")) for part in parts)]
