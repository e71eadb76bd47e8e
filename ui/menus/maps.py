"""Tables in and out: light to and from a spreadsheet or file, and a measured curve."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QLocale, QObject
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.irradiance_map import map_text, parse_map, read_map
from pvstudio.files.measured_curve import read_curve
from pvstudio.files.tables.reading import Reading
from pvstudio.model import edits, limits
from pvstudio.model.scenario import Scenario

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.file_dialogs import TABLE_FILTER, choose_source
from ..widgets.parts import action
from ..widgets.reading import read_asking

Standard = QKeySequence.StandardKey


class MapCommands(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self.copy_action = action(window, tr("&Copy Light"), self._copy, Standard.Copy)
        self.paste_action = action(window, tr("&Paste Light"), self._paste, Standard.Paste)
        self.import_action = action(window, tr("&Import Irradiance Map…"), self._choose, "Ctrl+I")
        self.curve_action = action(window, tr("Import &Measured Curve…"), self._lay_curve)

    def _lay_curve(self) -> None:
        if path := choose_source(self._window, self._workspace, tr("Import"), TABLE_FILTER):
            failure = tr("This could not be read as a curve.")
            if curve := read_asking(
                self._window, failure, lambda reading: read_curve(path, reading)
            ):
                self._workspace.pins.lay_measured(path.stem, curve)

    def import_map(self, path: Path) -> None:
        scenario = self._workspace.document.committed
        self._change(
            tr("import a map"), lambda reading: edits.with_map(scenario, read_map(path, reading))
        )

    def _choose(self) -> None:
        if path := choose_source(self._window, self._workspace, tr("Import"), TABLE_FILTER):
            self.import_map(path)

    def _copy(self) -> None:
        """The block around the selection, or the whole array."""
        light, selected = self._workspace.scenario.irradiance_grid(), self._workspace.selection.mask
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
        text, scenario = QGuiApplication.clipboard().text(), self._workspace.document.committed
        selected = self._workspace.selection.mask

        def pasted(reading: Reading) -> Scenario:
            light = parse_map(text, reading)
            if light.size == 1:
                return edits.with_light(scenario, selected if selected.any() else ~selected, light)
            if not selected.any():
                return edits.with_map(scenario, light)
            top, left = np.argwhere(selected).min(axis=0).tolist()
            size = np.maximum(selected.shape, np.add((top, left), light.shape))
            if size.max() > limits.MAX_ROWS_OR_COLUMNS or size.prod() > limits.MAX_MODULES:
                raise InputError(
                    f"pasted here, it would make the array too large: {size[0]} × {size[1]}"
                )
            return edits.with_block(scenario, (top, left), light)

        self._change(tr("paste"), pasted)

    def _change(self, undo_text: str, read: Callable[[Reading], Scenario]) -> None:
        if changed := read_asking(
            self._window, tr("This could not be read as a table of irradiances."), read
        ):
            self._workspace.document.commit(changed, undo_text)
