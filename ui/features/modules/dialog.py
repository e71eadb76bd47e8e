"""The module dialog: three ways to a module on the left, and what it does on the right."""

import dataclasses
import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.cell_shadows import with_module
from pvstudio.model.datasheet import Datasheet, ModuleRecord, Performance, Rating
from pvstudio.model.module import Module
from pvstudio.model.scenario import Scenario

from ...look import numbers
from ...look.words import sentence
from ...shared.charts.series import Plot, Series
from ...shared.charts.series_view import SeriesView
from ...shared.dialogs.form import ok_and_cancel
from ...shared.dialogs.messages import ask_question
from ...shared.widgets.parts import STRETCH, Card, ElidedLabel, button, column, label, row
from ...shared.widgets.result_table import Entry, ResultTable
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import Worker
from .datasheet_tab import DatasheetTab
from .library_tab import LibraryTab
from .parameters_tab import ParametersTab

_IRRADIANCES_W_M2, _TEMPERATURES_C = (1000, 600, 200), (0, 25, 75)
_ASSUMED_KEYS = {"cell_columns", "length_m", "width_m", "breakdown"}
_TITLES = [
    *((title, "") for title in ("", tr("Isc"), tr("Uoc"), tr("Power"))),
    (tr("Warming"), tr("Each degree of warming changes the power by this much.")),
    (tr("Dim light"), tr("This share of the efficiency is left at 200 W/m².")),
]


class _Preview(NamedTuple):
    record: ModuleRecord
    judged: ModuleRecord  # With sentences on the stated figures that it misses.
    is_new: bool
    rating: Rating
    by_light: list[Series]
    by_temperature: list[Series]
    figures: dict[str, float]
    uncovered: int  # Modules that would lose all their shade on cells.


def _preview(
    make: Callable[[], ModuleRecord], is_new: bool, scenario: Scenario, cancel: Cancel
) -> _Preview:
    from pvstudio.circuit.one_module import OneModule
    from pvstudio.studies.module_figures import datasheet_figures, with_deviation_notes

    record = make()
    by_light = [
        Series(f"{light} W/m²", *OneModule(record.module, light).curve(), dashes=index)
        for index, light in enumerate(_IRRADIANCES_W_M2)
    ]
    by_temperature = [
        Series(
            f"{celsius} °C",
            *OneModule(record.module, 1000, celsius).curve(),
            colour=1,
            dashes=(1, 0, 2)[index],
        )
        for index, celsius in enumerate(_TEMPERATURES_C)
    ]
    rating, figures = OneModule(record.module).rating(), datasheet_figures(record.module)
    uncovered = len(scenario.cell_shade) - len(with_module(scenario, record.module).cell_shade)
    return _Preview(
        record,
        with_deviation_notes(record),
        is_new,
        rating,
        by_light,
        by_temperature,
        figures,
        uncovered,
    )


def _fitted(values: dict[str, Any]) -> ModuleRecord:
    from pvstudio.studies.datasheet_fit import fit_datasheet, require_falling_coefficients

    sheet = Datasheet.model_validate(values)
    require_falling_coefficients(sheet)
    return fit_datasheet(sheet)


def _entries(name: str, rating: Rating, behaviour: Performance) -> list[Entry]:
    gamma, kept_pct = behaviour
    texts = (
        name,
        *(numbers.quantity(value, unit, 4) for value, unit in zip(rating, "AVW", strict=True)),
        "" if gamma is None else f"{numbers.fixed(gamma, 2)} %/K",
        "" if kept_pct is None else numbers.percent(kept_pct, 1),
    )
    return list(map(Entry, texts))


def _shade_note(scenario: Scenario, preview: _Preview) -> str:
    old, new = scenario.module.cell_grid, preview.record.module.cell_grid
    if not preview.uncovered and (old == new or not scenario.cell_shade):
        return ""
    text = tr("The cells change from {} × {} to {} × {}.").format(*old, *new)
    if not preview.uncovered:
        return f"{text} {tr('Your shade on cells moves to the nearest ones, and may change.')}"
    lost = tr("Your shade on cells is lost on {lost} of {count} shaded modules.")
    return f"{text} {lost.format(lost=preview.uncovered, count=len(scenario.cell_shade))}"


class ModuleDialog(QDialog):
    def __init__(self, document: Document, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._preferences = document, preferences
        self._edited = ModuleRecord(document.scenario.module)
        self.preview: _Preview | None = None
        self.worker = Worker(self, grace_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._fail)
        self.library, self.datasheet = LibraryTab(preferences), DatasheetTab(preferences.look)
        self.parameters = ParametersTab(document.scenario.module)
        self._source: QWidget = self.library  # The tab from which the module comes.
        self._is_accepting = False
        self._stack = QStackedWidget()
        titles = {
            tr("Library"): self.library,
            tr("Datasheet"): self.datasheet,
            tr("Parameters"): self.parameters,
        }
        self.tabs = {
            page: button(title, functools.partial(self.show_tab, page), checkable=True)
            for title, page in titles.items()
        }
        for page in self.tabs:
            self._stack.addWidget(page)

        self._name, self.notes, self.problem = (
            ElidedLabel("heading"),
            label(role="hint", wrap=True),
            label(role="error", wrap=True),
        )
        self.shade_note = label(role="notice", wrap=True)
        self.shade_note.hide()
        self.figures = ResultTable(tr("The model beside the datasheet"))
        self.figures.set_titles(_TITLES)
        self.figures.look = preferences.look
        self.figures.setFixedHeight(3 * preferences.look.font_px + 36)
        self.figures.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.curves = SeriesView(tr("The module’s curves"))
        self.curves.setMinimumSize(420, 170)
        self.buttons = ok_and_cancel(self)
        left = Card(
            column(row(*self.tabs.values(), STRETCH, spacing=3), (self._stack, 1), margin=9)
        )
        right = Card(
            column(
                self._name,
                self.figures,
                (self.curves, 1),
                self.problem,
                self.shade_note,
                self.notes,
                margin=9,
            )
        )
        self.setLayout(column((row((left, 4), (right, 6)), 1), self.buttons, margin=8))
        self.setWindowTitle(tr("Module"))
        self.resize(78 * preferences.look.font_px - 60, 36 * preferences.look.font_px + 70)

        self.library.module_chosen.connect(self._take)
        self.datasheet.changed.connect(self._fit)
        self.parameters.edited.connect(self._edit)
        self.show_tab(self.library)
        self._take(self._edited, False)

    def load_pan(self, path: Path) -> None:
        self.library.load_pan(path)

    def show_tab(self, page: QWidget) -> None:
        self._stack.setCurrentWidget(page)
        for each, tab in self.tabs.items():
            tab.setChecked(each is page)
        self._place_problem()
        if page is self.library:
            self.library.search.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter completes a number; it closes the dialog only from the library."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or self.library.isVisible():
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self._is_accepting = bool(result) and self.worker.is_busy
        if self._is_accepting:  # The last edit is still on its way.
            return
        if result and not self._may_drop_shade():
            return
        self.worker.close()
        super().done(result)

    def _may_drop_shade(self) -> bool:
        if self.preview is None or not self.preview.uncovered:
            return True
        headline = tr("This module would remove shade from your cells.")
        return (
            ask_question(self, headline, self.shade_note.text(), tr("Change the module"))
            is not None
        )

    def _take(
        self, record: ModuleRecord | str, is_new: bool, source: QWidget | None = None
    ) -> None:
        self._source = source or self.library
        if isinstance(record, str):
            self.worker.cancel()
            self._fail(record)
        else:
            self._edited = record
            self._submit(lambda: record, is_new)

    def _fit(self) -> None:
        self._source = self.datasheet
        self._submit(functools.partial(_fitted, self.datasheet.values()), True)

    def _submit(self, make: Callable[[], ModuleRecord], is_new: bool) -> None:
        scenario = self._document.committed
        self.worker.submit(functools.partial(_preview, make, is_new, scenario))

    def _place_problem(self) -> None:
        """What is wrong with a datasheet stands under its fields."""
        text = self.problem.text()
        is_beside = self._source is self.datasheet is self._stack.currentWidget()
        self.datasheet.show_problem(text if is_beside else "", is_refusal=self.preview is None)
        self.problem.setVisible(bool(text) and not is_beside)

    def _edit(self, changes: dict[str, Any]) -> None:
        old = self._edited
        try:
            module = Module.model_validate(dict(old.module) | changes)
        except InputError as error:
            self._take(str(error), False, self.parameters)
        else:
            assumptions = () if changes.keys() & _ASSUMED_KEYS else old.assumptions
            self._take(
                dataclasses.replace(old, module=module, assumptions=assumptions, warnings=()),
                True,
                self.parameters,
            )

    def _fail(self, message: str) -> None:
        self.preview, self._is_accepting = None, False
        self.problem.setText(sentence(message))
        self._place_problem()
        self.shade_note.hide()
        self.notes.clear()
        self._name.show_text("")
        self.figures.show_rows(0, lambda _: ())
        self.figures.hide()
        is_typed = self._source is not self.library
        note = tr("The curves come back when the figures fit together.") if is_typed else ""
        self.curves.show_plots((), self._preferences.look, note=note)
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(False)

    def _show(self, preview: _Preview) -> None:
        self.preview, record = preview, preview.record
        if not self.worker.is_busy:
            self._edited = record
            self.parameters.show_module(record.module, is_edit=self._source is self.parameters)
            if self._source is self.datasheet:
                self.datasheet.show_outcome(preview.figures)
            else:
                self.datasheet.show_figures(preview.figures, record)
        self._name.show_text(record.module.name)
        behaviour = Performance(*(preview.figures[key] for key in Performance._fields))
        entries = [_entries(tr("Model"), preview.rating, behaviour)]
        if record.stated:
            entries.append(_entries(tr("Datasheet"), record.stated, record.stated_performance))
        self.figures.show_rows(len(entries), entries.__getitem__)
        self.figures.show()
        x_title = tr("Voltage, {symbol} (V)").format(symbol=self._preferences["voltage_symbol"])
        plots = [
            Plot(tr("At 25 °C"), x_title, tr("Current, I (A)"), preview.by_light),
            Plot(tr("At 1000 W/m²"), x_title, "", preview.by_temperature),
        ]
        self.curves.show_plots(plots, self._preferences.look)
        self.problem.setText("\n".join(preview.judged.warnings))
        self._place_problem()
        self.shade_note.setText(_shade_note(self._document.committed, preview))
        self.shade_note.setVisible(bool(self.shade_note.text()))
        self.notes.setText(" ".join(preview.judged.assumptions)[:1200])
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(True)
        if self._is_accepting:
            self.accept()
