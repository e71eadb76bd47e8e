"""The exports of the File and Edit menus."""

import contextlib
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.results import Curve, Output
from pvstudio.files.csv_export import Field, curve_rows
from pvstudio.language import tr
from pvstudio.light.sources import frozen_at
from pvstudio.studies.snapshot import Snapshot

from ...look.theme import PAPER
from ...shared.charts.curves import CurvePlots
from ...shared.printing.exporter import Exporter
from ...shared.printing.figures import Figure, array_figure, chart_figure
from ...shared.widgets.parts import action
from ...state.canvas_mode import CanvasMode
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.pins import Pins
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.sun import SunState
from ...state.tools import Tools
from .contents import place_name
from .report import report

if TYPE_CHECKING:
    from ...shared.drawing.scene.camera import Camera


class ExportCommands(QObject):
    def __init__(
        self,
        document: Document,
        playback: Playback,
        sun: SunState,
        live: LiveSolver,
        pins: Pins,
        canvas_mode: CanvasMode,
        tools: Tools,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._playback = document, playback
        self._live, self._pins, self._tools = live, pins, tools
        self._canvas_mode, self._preferences = canvas_mode, preferences
        self._sun = sun
        self.camera: Callable[[], Camera | None] = lambda: None  # From where the scene is seen.
        self._exporter = Exporter(document, preferences, window)
        exporter = self._exporter
        self.plots = action(
            window,
            tr("&Plots as PNG or SVG…"),
            lambda: exporter.save_figure(tr("plots", "in a file’s name"), self._plots),
        )
        self.array = action(
            window,
            tr("&Array as PNG or SVG…"),
            lambda: exporter.save_figure(tr("array", "in a file’s name"), self._array),
        )
        self.scene = action(
            window,
            tr("&Scene as PNG or SVG…"),
            lambda: exporter.save_figure(tr("scene", "in a file’s name"), self._scene),
        )
        self.curves = action(
            window,
            tr("&Curves as CSV…"),
            lambda: exporter.save_table(tr("curves", "in a file’s name"), self._curves),
        )
        self.report = action(window, tr("One-Page &Report as PDF…"), self._save_report)
        self.netlist = action(window, tr("Circuit as SPICE &Netlist…"), self._save_netlist)
        self.copy_plots = action(
            window, tr("Copy Picture of the P&lots"), lambda: exporter.copy_figure(self._plots)
        )
        self.copy_array = action(
            window, tr("Copy Picture of the A&rray"), lambda: exporter.copy_figure(self._array)
        )
        self.copy_scene = action(
            window, tr("Copy Picture of the &Scene"), lambda: exporter.copy_figure(self._scene)
        )
        live.changed.connect(self._enable)
        tools.changed.connect(self._enable)
        self._enable()

    def report_pdf(self) -> bytes:
        snapshot, array, plots = self._snapshot(), self._array_figure(), self.curve_plots()
        views = [self._scene_figure(), array] if snapshot.scenario.site else [array]
        return report(snapshot, views, plots, hides_faults=self._tools.hides_faults)

    def curve_plots(self) -> CurvePlots:
        """As on the screen, but for paper."""
        plots = CurvePlots()
        plots.pins, plots.fits_the_curve = self._pins.kept, self._preferences["axes"] == "fitted"
        plots.set_look(PAPER, self._preferences["voltage_symbol"])
        plots.show_snapshot(self._snapshot())
        return plots

    def _enable(self) -> None:
        is_solved, tools = self._live.snapshot is not None, self._tools
        for entry in (self.report, self.plots, self.curves, self.copy_plots):
            entry.setEnabled(is_solved and (tools.shows("curves") or not tools.is_in_lesson))
        for entry in (self.array, self.copy_array):
            entry.setEnabled(is_solved)
        has_scene = self._live.snapshot is not None and self._live.snapshot.scenario.site
        for entry in (self.scene, self.copy_scene):
            entry.setEnabled(bool(has_scene) and tools.shows("scene"))
        self.netlist.setEnabled(not tools.hides_faults)  # It would spell them out.

    def _snapshot(self) -> Snapshot:
        assert self._live.snapshot is not None
        return self._live.snapshot

    def _plots(self) -> contextlib.AbstractContextManager[Figure]:
        return chart_figure(self.curve_plots())

    def _array(self) -> contextlib.AbstractContextManager[Figure]:
        return contextlib.nullcontext(self._array_figure())

    def _array_figure(self) -> Figure:
        return array_figure(
            self._snapshot(),
            electrical=self._canvas_mode.shows_electrical,
            hides_faults=self._tools.hides_faults,
        )

    def _scene(self) -> contextlib.AbstractContextManager[Figure]:
        return contextlib.nullcontext(self._scene_figure())

    def _scene_figure(self) -> Figure:
        from .scene_figure import scene_figure  # A start without the sun does not load it.

        return scene_figure(
            self._snapshot(), self._sun.path, self.camera(), hides_faults=self._tools.hides_faults
        )

    def _curves(self) -> list[Sequence[Field]]:
        snapshot = self._snapshot()
        name = snapshot.scenario.name or tr("array", "a curve’s name")
        curves = (
            _of_modules(name, snapshot) if snapshot.has_units else _numbered(name, snapshot.outputs)
        )
        for pin in self._pins.kept:
            curves += _numbered(pin.name, pin.outputs)
        if measured := snapshot.scenario.measured_curve:
            u_v, i_a = measured.points()
            curves.append(
                (measured.name or tr("measured", "a curve’s name"), Curve(u_v, i_a, u_v * i_a))
            )
        return curve_rows(curves)

    def _save_report(self) -> None:
        if path := self._exporter.choose(tr("report", "in a file’s name"), ".pdf", "PDF (*.pdf)"):
            document = self.report_pdf()
            self._exporter.write(path, lambda: document)

    def _save_netlist(self) -> None:
        """With the light as it is shown, the cloud included."""
        scenario, t_s = self._document.scenario, self._playback.t_s

        def make() -> bytes:
            from pvstudio.files.netlist import netlist

            return netlist(frozen_at(scenario, t_s)).encode()

        self._exporter.save(tr("circuit", "in a file’s name"), ".cir", tr("SPICE netlist"), make)


def _numbered(name: str, outputs: Sequence[Output]) -> list[tuple[str, Curve]]:
    return [
        (f"{name} ({number})" if len(outputs) > 1 else name, output.curve)
        for number, output in enumerate(outputs, 1)
    ]


def _of_modules(name: str, snapshot: Snapshot) -> list[tuple[str, Curve]]:
    """Each is named after the place where it stands."""
    outputs, element_at = snapshot.outputs, snapshot.layout.element_at
    return [
        (f"{name} ({place_name((row, column))})", outputs[element_at[row, column]].curve)
        for row, column in np.argwhere(~snapshot.scenario.absent_mask()).tolist()
    ]
