"""Tables in and out: light to and from a spreadsheet or file, and a measured curve."""

import functools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QLocale, QObject
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.results import Curve
from pvstudio.errors import InputError
from pvstudio.files.irradiance_map import map_text, parse_map, read_map
from pvstudio.files.measured_curve import read_curve
from pvstudio.files.tables.reading import Reading
from pvstudio.model import edits, limits
from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario

from ..look import numbers
from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.file_dialogs import TABLE_FILTER, choose_source
from ..widgets.messages import ask, tell
from ..widgets.parts import action
from ..widgets.reading import read_asking

Standard = QKeySequence.StandardKey
_LEAST_READABLE_SHARE = 0.1  # Of the area under the array's own Isc and Uoc.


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
                self._lay(path.stem, curve)

    def _lay(self, name: str, curve: Curve) -> None:
        document = self._workspace.document
        if self._is_dwarfed(curve):
            detail = tr(
                "It reaches {voltage} and {current}, so it will be hard to see beside the array’s "
                "curve. If it is of one module, shrink the array to one. Undo brings it back."
            ).format(
                voltage=numbers.quantity(curve.u_v.max(), "V"),
                current=numbers.quantity(curve.i_a.max(), "A"),
            )
            headline = tr("This curve is much smaller than your array’s.")
            answer = ask(
                self._window, headline, detail, tr("Keep the array"), tr("Show one module")
            )
            if answer is None:
                return
            if answer:
                document.commit(edits.resized(document.committed, 1, 1), tr("show one module"))
        self._workspace.pins.lay_measured(name, curve)

    def _is_dwarfed(self, curve: Curve) -> bool:
        snapshot = self._workspace.live.snapshot
        if snapshot is None or snapshot.scenario.array.shape == (1, 1):
            return False
        drawn = [output.curve for output in (*snapshot.outputs, *snapshot.unshaded)]
        area_w = max((each.u_v.max() * each.i_a.max() for each in drawn), default=0.0)
        return bool(curve.u_v.max() * curve.i_a.max() < _LEAST_READABLE_SHARE * area_w)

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
