"""The readout and the plots, following the live solver."""

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import Card, column, row
from .curves import CurvePlots
from .readout import Readout


class PlotsPanel(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.readout, self.curves = Readout(), CurvePlots()
        self.curves.setMinimumHeight(200)
        top = row(self.readout)
        top.setContentsMargins(8, 2, 8, 0)
        self.setLayout(column(top, (self.curves, 1), spacing=2, margin=4))
        workspace.live.changed.connect(self._show)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()
        self._show()

    def _note(self) -> str:
        live = self._workspace.live
        if live.error:
            return live.error
        if not live.is_lagging:
            return ""
        if live.has_solved:
            return "" if self._workspace.playback.is_playing else tr("Solving…")
        return tr("Getting the solver ready…\nThe very first time, this can take half a minute.")

    def _show(self) -> None:
        workspace, note = self._workspace, self._note()
        snapshot = workspace.live.snapshot
        self.readout.show_snapshot(snapshot, is_stale=bool(note))
        self.curves.show_snapshot(snapshot, note, holds_axes=workspace.document.is_previewing)

    def _restyle(self) -> None:
        self.readout.dress(self._workspace.look)
        self.curves.dress(self._workspace.look, self._workspace.preferences["voltage_symbol"])
