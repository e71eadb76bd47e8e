"""The readout and the plots, following the live solver."""

from ..look.icons import icon
from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import Card, ElidedLabel, button, column, row
from .curves import CurvePlots
from .point_control import PointControl
from .readout import Readout


class PlotsPanel(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.readout, self.curves = Readout(), CurvePlots()
        self.curves.setMinimumHeight(200)
        self._control = PointControl(self.curves, workspace.live)
        self._hint = ElidedLabel("hint")
        self._hint.show_text(tr("Drag the ring along a curve."))
        self.to_peak = button(
            tr("Back to the peak"),
            lambda: workspace.live.hold(None),
            tip=tr("Let the operating point follow the highest peak again."),
        )
        self.pin = button(
            tr("Pin"), self.pin_curve, tip=tr("Keep this curve, to compare with the next.")
        )
        self.unpin = button(
            tr("Unpin"), workspace.pins.clear, tip=tr("Remove the pinned and measured curves.")
        )
        for each in (self.to_peak, self.pin, self.unpin):
            each.setFixedHeight(24)
        self.pin.setAutoRaise(True)
        self.unpin.setAutoRaise(True)
        top = row(self.readout)
        top.setContentsMargins(8, 0, 8, 0)
        bottom = row(self.to_peak, (self._hint, 1), self.unpin, self.pin, spacing=2)
        bottom.setContentsMargins(6, 0, 2, 0)
        layout = column(top, (self.curves, 1), bottom, spacing=0)
        layout.setContentsMargins(4, 4, 4, 2)
        self.setLayout(layout)
        workspace.live.changed.connect(self._show)
        workspace.pins.changed.connect(self._show)
        workspace.playback.mode_changed.connect(self._show)
        workspace.preferences.changed.connect(self._restyle)
        self._restyle()
        self._show()

    def pin_curve(self) -> None:
        if snapshot := self._workspace.live.snapshot:
            self._workspace.pins.add(snapshot)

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
        snapshot, is_held = workspace.live.snapshot, workspace.live.held_u_v is not None
        self.readout.show_snapshot(snapshot, is_stale=bool(note))
        self.curves.pins, self.curves.measured = workspace.pins.kept, workspace.pins.measured
        is_moving = workspace.document.is_previewing or (
            workspace.playback.is_playing and self.curves.fits_the_curve
        )
        self.curves.show_snapshot(snapshot, note, holds_axes=is_moving)
        self.to_peak.setVisible(is_held)
        self._hint.setText("" if is_held else tr("Drag the ring along a curve."))
        self.unpin.setVisible(bool(workspace.pins.kept or workspace.pins.measured))

    def _restyle(self) -> None:
        preferences = self._workspace.preferences
        self.pin.setIcon(icon("pin", preferences.look))
        self.readout.dress(preferences.look)
        self.curves.fits_the_curve = preferences["axes"] == "fitted"
        self.curves.dress(preferences.look, preferences["voltage_symbol"])
