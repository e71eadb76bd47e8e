"""Light to and from a spreadsheet or file."""

import contextlib
import functools
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
from PySide6.QtCore import QLocale, QObject, Signal
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.access import path_in_errors
from pvstudio.files.light.cell_light_table import cell_light_in
from pvstudio.files.light.irradiance_map import map_in, map_text
from pvstudio.files.light.table_kinds import FINE_FOR_CELLS, TableCheck, TableKind, check_table
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.tables.table import Table
from pvstudio.language import tr
from pvstudio.model import edits, limits
from pvstudio.model.base import Floats, Place
from pvstudio.model.cell_light import fits, is_turned, with_cell_light
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.module import Module
from pvstudio.model.scenario import Scenario

from ...shared.dialogs.file_dialogs import ask_open_path, table_filter
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.dialogs.read_options import read_with_questions
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.selection import Selection
from .not_light_dialog import TableUse, ask_about_table

Standard = QKeySequence.StandardKey
_Result = TypeVar("_Result")


class _Source(NamedTuple):
    load: Callable[[ReadOptions], Table]
    path: Path | None = None

    @classmethod
    def of_file(cls, path: Path) -> "_Source":
        return cls(functools.partial(Table.from_file, path), path)

    def read(self, take: Callable[[Table], _Result], options: ReadOptions) -> _Result:
        with (
            path_in_errors(self.path, warn_about_encoding=False)
            if self.path
            else contextlib.nullcontext()
        ):
            return take(self.load(options))


class MapCommands(QObject):
    log_requested = Signal(Path)
    curve_requested = Signal(Path)

    def __init__(
        self, document: Document, selection: Selection, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._selection = document, selection
        self._preferences = preferences
        self._window = window
        self.copy_action = action(
            window, tr("&Copy Light", "menu entry"), self._copy, Standard.Copy
        )
        self.paste_action = action(
            window, tr("&Paste Light", "menu entry"), self._paste, Standard.Paste
        )
        self.import_action = action(window, tr("&Import Irradiance Map…"), self._choose, "Ctrl+I")
        self.cells_action = action(window, tr("Import &Cell Light…"), self._choose_for_cells)

    def import_map(self, path: Path) -> None:
        self._import(_Source.of_file(path), tr("import a map", "undo step"), edits.with_map)

    def _choose_table(self, title: str) -> Path | None:
        return ask_open_path(self._window, self._preferences, title, table_filter())

    def _choose(self) -> None:
        if path := self._choose_table(tr("Import the light on each module")):
            self.import_map(path)

    def _choose_for_cells(self) -> None:
        if not self._chosen_places():
            detail = tr("Click a module, and then import a table with a value for each cell.")
            show_message(self._window, tr("No module is selected."), detail)
        elif path := self._choose_table(tr("Import the light on each cell")):
            source = _Source.of_file(path)
            if (check := self._check(source)) and self._is_usable(check, source, of_cells=True):
                self._light_cells(source, check)

    def _copy(self) -> None:
        """The block around the selection, or the whole array."""
        light, selected = self._document.scenario.irradiance_grid(), self._selection.mask
        if selected.any():
            (top, left), (bottom, right) = (
                np.argwhere(selected).min(0),
                np.argwhere(selected).max(0),
            )
            light = light[top : bottom + 1, left : right + 1]
        QGuiApplication.clipboard().setText(map_text(light, QLocale().decimalPoint()))

    def _paste(self) -> None:
        """One number fills the selection, and a block starts at its corner. With nothing
        selected, the array takes the block's size."""
        text, selected = QGuiApplication.clipboard().text(), self._selection.mask

        def pasted(scenario: Scenario, light: Floats) -> Scenario:
            if light.size == 1:
                return edits.with_light(scenario, selected if selected.any() else ~selected, light)
            if not selected.any():
                return edits.with_map(scenario, light)
            top, left = np.argwhere(selected).min(axis=0).tolist()
            size = np.maximum(selected.shape, np.add((top, left), light.shape))
            if size.max() > limits.MAX_ROWS_OR_COLUMNS or size.prod() > limits.MAX_MODULES:
                raise InputError(
                    tr("pasted here, it would make the array too large: {rows} × {columns}").format(
                        rows=size[0], columns=size[1]
                    )
                )
            return edits.with_block(scenario, (top, left), light)

        source = _Source(functools.partial(Table.from_text, text))
        self._import(source, tr("paste", "undo step"), pasted, is_block=bool(selected.any()))

    def _import(
        self,
        source: _Source,
        undo_text: str,
        apply: Callable[[Scenario, Floats], Scenario],
        *,
        is_block: bool = False,
    ) -> None:
        """As a map, or as the light on cells if it has their grid and the user says so."""
        check = self._check(source)
        of_cells = self._is_for_cells(check) if check else None
        if check is None or of_cells is None:
            return
        if is_block and check.not_light and check.not_light.kind is TableKind.DIM:
            check = check._replace(not_light=None)  # It changes only what the user pointed at.
        if not self._is_usable(check, source, of_cells=of_cells):
            return
        if of_cells:
            self._light_cells(source, check)
            return
        failure = tr("This could not be read as a table of irradiances.")
        read = functools.partial(source.read, map_in)
        if (
            light := read_with_questions(self._window, failure, read, check.table.options)
        ) is not None:
            self._commit(lambda scenario: apply(scenario, light), undo_text, failure)

    def _check(self, source: _Source) -> TableCheck | None:
        if source.path:
            source = source._replace(load=functools.partial(Table.from_start_of, source.path))
        failure = tr("This could not be read as a table.")
        return read_with_questions(
            self._window, failure, functools.partial(source.read, check_table)
        )

    def _chosen_places(self) -> list[Place]:
        mask = self._selection.mask
        mask = (mask | (mask.size == 1)) & ~self._document.scenario.absent_mask()
        return [(row, column) for row, column in np.argwhere(mask).tolist()]

    def _chosen_modules(self) -> list[Module]:
        """One of each kind."""
        layout = ElectricalLayout.of(self._document.scenario)
        return list(dict.fromkeys(map(layout.module_at, self._chosen_places())))

    def _is_for_cells(self, check: TableCheck) -> bool | None:
        """None if the user cancels."""
        shape, modules = check.shape, self._chosen_modules()
        if not shape or shape == (1, 1) or not any(fits(shape, each) for each in modules):
            return False
        rows, columns = shape
        answer = ask_question(
            self._window,
            tr("Is each number the light on one cell, or on one module?"),
            tr("The table has {rows} × {columns} numbers, as many as a module has cells.").format(
                rows=rows, columns=columns
            ),
            tr("On one cell"),
            tr("On one module"),
        )
        return None if answer is None else answer == 0

    def _is_usable(self, check: TableCheck, source: _Source, *, of_cells: bool) -> bool:
        not_light = check.not_light
        if not_light is None or (of_cells and not_light.kind in FINE_FOR_CELLS):
            return True
        if not_light.kind is TableKind.DIM and check.shape == (1, 1) and source.path is None:
            return True  # One pasted number is as plain as a typed one.
        choice = ask_about_table(
            self._window, check, of_cells=of_cells, has_file=source.path is not None
        )
        if choice is TableUse.LOG:
            self.log_requested.emit(source.path)
        elif choice is TableUse.CURVE:
            self.curve_requested.emit(source.path)
        return choice is TableUse.LIGHT

    def _light_cells(self, source: _Source, check: TableCheck) -> None:
        failure = tr("This could not be used as the light on a module’s cells.")
        modules = self._chosen_modules()
        if len({each.cell_grid for each in modules}) != 1:
            detail = tr("Select only modules that have the same rows and columns of cells.")
            show_message(self._window, failure, detail)
            return
        module = modules[0]
        read = functools.partial(source.read, lambda table: cell_light_in(table, module))
        cells = read_with_questions(self._window, failure, read, check.table.options)
        if cells is None:
            return
        apply = functools.partial(with_cell_light, places=self._chosen_places(), cells=cells)
        if self._commit(apply, tr("import cell light", "undo step"), failure) and is_turned(
            cells, module
        ):
            detail = tr("It only fits the module that way. Its left side is now at the top.")
            show_message(self._window, tr("The table was turned by 90°."), detail)

    def _may_leave_the_sun(self) -> bool:
        """The menus offer no maps under the sun, but a file can be dropped on the window."""
        headline = tr("This table is painted light, but the light now comes from the sun.")
        detail = tr("You can go back to the sun afterwards.")
        return ask_question(self._window, headline, detail, tr("Switch to Paint")) == 0

    def _commit(self, apply: Callable[[Scenario], Scenario], undo_text: str, failure: str) -> bool:
        """The scenario is taken after the reading, during which another edit may land."""
        document = self._document
        if document.committed.site and not self._may_leave_the_sun():
            return False
        try:
            document.commit(apply(document.committed.replace(site=None)), undo_text)
        except InputError as error:
            show_message(self._window, failure, str(error))
            return False
        return True
