"""The module dialog: three ways to a module on the left, and what it does on the right."""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.files.modules import own
from pvstudio.model.cell_shadows import with_module
from pvstudio.model.datasheet import Datasheet, Offer, Rating
from pvstudio.model.explain import checked
from pvstudio.model.module import Module

from ..dialogs.form import ok_and_cancel
from ..look import numbers
from ..look.words import tr
from ..plots.series import Plot, Series
from ..plots.series_view import SeriesView
from ..state.worker import Worker, patiently
from ..state.workspace import Workspace
from ..widgets.messages import tell
from ..widgets.parts import STRETCH, Card, ElidedLabel, button, column, label, row
from ..widgets.result_table import Entry, ResultTable
from .datasheet_tab import DatasheetTab
from .library_tab import LibraryTab
from .parameters_tab import ParametersTab

_IRRADIANCES_W_M2, _TEMPERATURES_C = (1000, 600, 200), (0, 25, 75)
_LAYOUT_KEYS = {"cell_columns", "length_m", "width_m"}


class _Preview(NamedTuple):
    offer: Offer
    is_new: bool
    rating: Rating
    by_light: list[Series]
    by_temperature: list[Series]


def _preview(make: Callable[[], Offer], is_new: bool, cancel: Cancel) -> _Preview:
    from pvstudio.circuit.one_module import OneModule

    offer = make()
    by_light = [
        Series(f"{light} W/m²", *OneModule(offer.module, light).curve(), dashes=index)
        for index, light in enumerate(_IRRADIANCES_W_M2)
    ]
    by_temperature = [
        Series(
            f"{celsius} °C",
            *OneModule(offer.module, 1000, celsius).curve(),
            colour=1,
            dashes=(1, 0, 2)[index],
        )
        for index, celsius in enumerate(_TEMPERATURES_C)
    ]
    return _Preview(offer, is_new, OneModule(offer.module).rating(), by_light, by_temperature)


def _fitted(values: dict[str, Any]) -> Offer:
    from pvstudio.studies.datasheet_fit import fit_datasheet

    return fit_datasheet(checked(Datasheet, values))


class ModuleDialog(QDialog):
    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._edited = Offer(workspace.scenario.module)
        self.preview: _Preview | None = None
        self.worker = Worker(self, patience_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._fail)
        self.library, self.datasheet = LibraryTab(workspace), DatasheetTab()
        self.parameters = ParametersTab(workspace.scenario.module)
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
        self.figures = ResultTable(tr("The model beside the datasheet"))
        self.figures.set_titles([(title, "") for title in ("", tr("Isc"), tr("Uoc"), tr("Power"))])
        self.figures.look = workspace.look
        self.figures.setFixedHeight(3 * workspace.look.font_px + 36)
        self.figures.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.curves = SeriesView(tr("The module’s curves"))
        self.curves.setMinimumSize(420, 170)
        self.buttons = ok_and_cancel(self)
        left = Card(
            column(row(*self.tabs.values(), STRETCH, spacing=3), (self._stack, 1), margin=9)
        )
        right = Card(
            column(self._name, self.figures, (self.curves, 1), self.problem, self.notes, margin=9)
        )
        self.setLayout(column((row((left, 4), (right, 6)), 1), self.buttons, margin=8))
        self.setWindowTitle(tr("Module"))
        self.resize(78 * workspace.look.font_px - 60, 36 * workspace.look.font_px + 70)

        self.library.offered.connect(self._take)
        self.datasheet.changed.connect(self._fit)
        self.parameters.edited.connect(self._edit)
        self.show_tab(self.library)
        self._take(self._edited, False)

    def show_tab(self, page: QWidget) -> None:
        self._stack.setCurrentWidget(page)
        for each, tab in self.tabs.items():
            tab.setChecked(each is page)
        if page is self.datasheet:
            self._fit()
        elif page is self.library:
            self.library.search.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter completes a number; it closes the dialog only from the library."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or self.library.isVisible():
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        if result and self.worker.is_busy:  # The last edit is still on its way.
            self.worker.finished.connect(self.accept, Qt.ConnectionType.SingleShotConnection)
            return
        self.worker.close()
        super().done(result)

    def _take(self, offer: Offer | str, is_new: bool) -> None:
        if isinstance(offer, str):
            self.worker.cancel()
            self._fail(offer)
        else:
            self._edited = offer
            self.worker.submit(functools.partial(_preview, lambda: offer, is_new))

    def _fit(self) -> None:
        self.worker.submit(
            functools.partial(_preview, functools.partial(_fitted, self.datasheet.values()), True)
        )

    def _edit(self, changes: dict[str, Any]) -> None:
        old = self._edited
        try:
            module = checked(Module, dict(old.module) | changes)
        except InputError as error:
            self._take(str(error), False)
        else:
            self._take(
                Offer(module, old.stated, () if changes.keys() & _LAYOUT_KEYS else old.assumptions),
                True,
            )

    def _fail(self, message: str) -> None:
        self.preview = None
        self.problem.setText(message[:1].upper() + message[1:500])
        self.problem.show()
        self.notes.clear()
        self.figures.show_rows(0, lambda _: ())
        self.curves.show_plots((), self._workspace.look)
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(False)

    def _show(self, preview: _Preview) -> None:
        self.preview, offer = preview, preview.offer
        if not self.worker.is_busy:
            self._edited = offer
            self.parameters.show_module(offer.module)
        self._name.show_text(offer.module.name)
        ratings = [
            (tr("Model"), preview.rating),
            *([(tr("Datasheet"), offer.stated)] if offer.stated else []),
        ]
        entries = [
            [
                Entry(name),
                *(
                    Entry(numbers.quantity(value, unit, 4))
                    for value, unit in zip(rating, "AVW", strict=True)
                ),
            ]
            for name, rating in ratings
        ]
        self.figures.show_rows(len(entries), entries.__getitem__)
        x_title = tr("Voltage, {symbol} (V)").format(
            symbol=self._workspace.preferences["voltage_symbol"]
        )
        plots = [
            Plot(tr("At 25 °C"), x_title, tr("Current, I (A)"), preview.by_light),
            Plot(tr("At 1000 W/m²"), x_title, "", preview.by_temperature),
        ]
        self.curves.show_plots(plots, self._workspace.look)
        self.problem.setText("\n".join(offer.warnings))
        self.problem.setVisible(bool(offer.warnings))
        self.notes.setText(" ".join(offer.assumptions)[:800])
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(True)


def choose_module(
    workspace: Workspace, parent: QWidget, start: Callable[[ModuleDialog], None] | None = None
) -> None:
    try:
        dialog = ModuleDialog(workspace, parent)
    except InputError as error:
        tell(parent, tr("The module library could not be read."), str(error))
        return
    if start:
        start(dialog)
    preview = dialog.preview if dialog.exec() else None
    dialog.deleteLater()
    if preview is None:
        return
    document = workspace.document
    document.commit(with_module(document.committed, preview.offer.module), tr("change the module"))
    try:
        if preview.is_new:
            patiently(lambda: own.keep(preview.offer))
    except InputError as error:
        tell(parent, tr("The module is in use, but could not be kept for next time."), str(error))
