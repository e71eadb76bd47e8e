"""A measured curve, laid over the plots."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.results import Curve
from pvstudio.files.measured_curve import read_curve
from pvstudio.model import edits

from ..look import numbers
from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.file_dialogs import TABLE_FILTER, choose_source
from ..widgets.messages import ask
from ..widgets.parts import action
from ..widgets.reading import read_asking

_LEAST_READABLE_SHARE = 0.1  # Of the area under the array's own Isc and Uoc.


class CurveCommands(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self.import_action = action(window, tr("Import &Measured Curve…"), self._lay_curve)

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
