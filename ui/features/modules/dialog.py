"""The module dialog: three ways to a module on the left, and what it does on the right."""

import dataclasses
import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QStackedWidget, QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Bools
from pvstudio.model.datasheet import ModuleRecord
from pvstudio.model.explain import FieldError
from pvstudio.model.module import Module

from ...shared.dialogs.form import ok_and_cancel
from ...shared.dialogs.messages import ask_question
from ...shared.panels.dialog_size import within_window
from ...shared.widgets.parts import STRETCH, Card, ElidedLabel, button, column, row
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import Worker
from .datasheet_tab import DatasheetTab
from .library_tab import LibraryTab
from .parameters_tab import ParametersTab
from .preview import Preview, fitted_to_datasheet, preview_of
from .preview_card import PreviewCard

_ASSUMED_KEYS = {"cell_columns", "length_m", "width_m", "breakdown"}


class ModuleDialog(QDialog):
    def __init__(
        self,
        document: Document,
        preferences: Preferences,
        parent: QWidget,
        selected: Bools | None = None,
    ) -> None:
        super().__init__(parent)
        self._document = document
        self._selected = selected if selected is not None and selected.any() else None
        first = np.argwhere(
            ~document.scenario.absent_mask() if self._selected is None else self._selected
        )[0]
        self._edited = ModuleRecord(document.scenario.module_at((int(first[0]), int(first[1]))))
        count = 0 if self._selected is None or self._selected.all() else int(self._selected.sum())
        only = tr_plural(
            "Only at the {count} selected place", "Only at the {count} selected places", count
        )
        self.only_selected = QCheckBox(only.format(count=count), self)
        self.only_selected.setChecked(self._selected is not None)
        self.only_selected.setVisible(count > 0)
        self._mixing_hint = ElidedLabel("hint")
        if self._selected is None and document.scenario.array.shape != (1, 1):
            self._mixing_hint.show_text(
                tr("To mix kinds of module, select some places on the array first.")
            )
        self.only_selected.toggled.connect(self._show_again)
        self.preview: Preview | None = None
        self.worker = Worker(self, grace_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._fail)
        self.worker.raised.connect(self._mark_fields)
        self.library, self.datasheet = LibraryTab(preferences), DatasheetTab(preferences.look)
        self.parameters = ParametersTab(self._edited.module)
        self._source: QWidget = self.library  # The tab from which the module comes.
        self._is_accepting = False
        self._wrong_keys: tuple[str, ...] = ()
        self._stack = QStackedWidget()
        titles = {
            self.library: tr("Library", "of modules to choose from"),
            self.datasheet: tr("Datasheet", "of a module"),
            self.parameters: tr("Parameters", "of a module"),
        }
        self.tabs = {
            page: button(title, functools.partial(self.show_tab, page), checkable=True)
            for page, title in titles.items()
        }
        for page in self.tabs:
            self._stack.addWidget(page)

        self.card = PreviewCard(preferences)
        self.buttons = ok_and_cancel(self)
        left = Card(
            column(row(*self.tabs.values(), STRETCH, spacing=3), (self._stack, 1), margin=9)
        )
        self.setLayout(
            column(
                (row((left, 4), (self.card, 6)), 1),
                row(self.only_selected, (self._mixing_hint, 1), self.buttons),
                margin=8,
            )
        )
        self.setWindowTitle(tr("Module", "solar module"))
        font_px = preferences.look.font_px
        self.resize(within_window(78 * font_px - 60, 36 * font_px + 70, parent))

        self.library.module_chosen.connect(self._take)
        self.datasheet.changed.connect(self._fit)
        self.parameters.edited.connect(self._edit)
        self.show_tab(self.library)
        self._take(self._edited, False)

    @property
    def places(self) -> Bools | None:
        """Those that get the module; None is all."""
        return self._selected if self.only_selected.isChecked() else None

    def _show_again(self) -> None:
        if preview := self.preview:
            self._submit(lambda: preview.record, preview.is_new)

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
        if self.preview is None or not self.preview.losing_shade:
            return True
        headline = tr("This module would remove shade from your cells.")
        return (
            ask_question(self, headline, self.card.shade_note.text(), tr("Change the module"))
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
        self._submit(functools.partial(fitted_to_datasheet, self.datasheet.values()), True)

    def _submit(self, make: Callable[[], ModuleRecord], is_new: bool) -> None:
        scenario = self._document.committed
        self.worker.submit(functools.partial(preview_of, make, is_new, scenario, self.places))

    def _place_problem(self) -> None:
        """What is wrong with a datasheet stands under its fields."""
        text = self.card.problem.text()
        is_beside = self._source is self.datasheet is self._stack.currentWidget()
        self.datasheet.show_problem(
            text if is_beside else "", self._wrong_keys if is_beside else ()
        )
        self.card.problem.setVisible(bool(text) and not is_beside)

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
        self.preview, self._is_accepting, self._wrong_keys = None, False, ()
        self.card.show_failure(message, is_typed=self._source is not self.library)
        self._place_problem()
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(False)

    def _mark_fields(self, error: Exception) -> None:
        if isinstance(error, FieldError):
            self._wrong_keys = error.keys
            self._place_problem()

    def _show(self, preview: Preview) -> None:
        self.preview, record, self._wrong_keys = preview, preview.record, ()
        if not self.worker.is_busy:
            self._edited = record
            self.parameters.show_module(record.module, is_edit=self._source is self.parameters)
            if self._source is self.datasheet:
                self.datasheet.show_fitted_figures(preview.figures)
            else:
                self.datasheet.show_figures(preview.figures, record)
        self.card.show_preview(preview, self._document.committed)
        self._place_problem()
        self.buttons.button(self.buttons.StandardButton.Ok).setEnabled(True)
        if self._is_accepting:
            self.accept()
