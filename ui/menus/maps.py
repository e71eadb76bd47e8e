"""Light to and from a spreadsheet or file."""

import functools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QLocale, QObject
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.irradiance_map import map_text, parse_map, read_map
from pvstudio.files.tables.reading import Reading
from pvstudio.model import edits, limits
from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.file_dialogs import TABLE_FILTER, choose_source
from ..widgets.messages import tell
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

    def import_map(self, path: Path) -> None:
        self._change(tr("import a map"), functools.partial(read_map, path), edits.with_map)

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
        text, selected = QGuiApplication.clipboard().text(), self._workspace.selection.mask

        def pasted(scenario: Scenario, light: Floats) -> Scenario:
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

        self._change(tr("paste"), functools.partial(parse_map, text), pasted)

    def _change(
        self,
        undo_text: str,
        read: Callable[[Reading], Floats],
        lay: Callable[[Scenario, Floats], Scenario],
    ) -> None:
        """The scenario is taken after the reading, during which another edit may land."""
        document = self._workspace.document
        failure = tr("This could not be read as a table of irradiances.")
        if (light := read_asking(self._window, failure, read)) is not None:
            try:
                document.commit(lay(document.committed, light), undo_text)
            except InputError as error:
                tell(self._window, failure, str(error))
