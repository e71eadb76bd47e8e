"""The exports of the File and Edit menus."""

import contextlib
from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.results import Curve
from pvstudio.files.csv_export import Field, curve_rows
from pvstudio.language import tr
from pvstudio.model.light_sources import frozen_at
from pvstudio.studies.snapshot import Snapshot

from ...shared.printing.exporter import Exporter
from ...shared.printing.figures import Figure, array_figure, chart_figure, plots_for_export
from ...shared.widgets.parts import action
from ...state.workspace import Workspace
from .report import report


class ExportCommands(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._exporter = workspace, Exporter(workspace, window)
        exporter = self._exporter
        self.plots = action(
            window, tr("&Plots as PNG or SVG…"), lambda: exporter.save_figure("plots", self._plots)
        )
        self.array = action(
            window, tr("&Array as PNG or SVG…"), lambda: exporter.save_figure("array", self._array)
        )
        self.curves = action(
            window, tr("&Curves as CSV…"), lambda: exporter.save_table("curves", self._curves)
        )
        self.report = action(window, tr("One-Page &Report as PDF…"), self._save_report)
        self.netlist = action(window, tr("Circuit as SPICE &Netlist…"), self._save_netlist)
        self.copy_plots = action(
            window, tr("Copy Picture of the P&lots"), lambda: exporter.copy_figure(self._plots)
        )
        self.copy_array = action(
            window, tr("Copy Picture of the A&rray"), lambda: exporter.copy_figure(self._array)
        )
        workspace.live.changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        for entry in (
            self.report,
            self.plots,
            self.array,
            self.curves,
            self.copy_plots,
            self.copy_array,
        ):
            entry.setEnabled(self._workspace.live.snapshot is not None)

    def _snapshot(self) -> Snapshot:
        assert self._workspace.live.snapshot is not None
        return self._workspace.live.snapshot

    def _plots(self) -> contextlib.AbstractContextManager[Figure]:
        return chart_figure(plots_for_export(self._workspace, self._snapshot()))

    def _array(self) -> contextlib.AbstractContextManager[Figure]:
        electrical = self._workspace.shows_electrical
        return contextlib.nullcontext(array_figure(self._snapshot(), electrical=electrical))

    def _curves(self) -> list[Sequence[Field]]:
        snapshot = self._snapshot()
        sets = [(snapshot.scenario.name or tr("array"), snapshot.outputs)]
        sets += [(pin.name, pin.outputs) for pin in self._workspace.pins.kept]
        curves = [
            (f"{name} ({number})" if len(outputs) > 1 else name, output.curve)
            for name, outputs in sets
            for number, output in enumerate(outputs, 1)
        ]
        if measured := snapshot.scenario.measured_curve:
            u_v, i_a = measured.points()
            curves.append((measured.name or tr("measured"), Curve(u_v, i_a, u_v * i_a)))
        return curve_rows(curves)

    def _save_report(self) -> None:
        snapshot = self._snapshot()
        if path := self._exporter.choose("report", ".pdf", "PDF (*.pdf)"):
            document = report(self._workspace, snapshot)
            self._exporter.write(path, lambda: document)

    def _save_netlist(self) -> None:
        """With the light as it is shown, the cloud included."""
        scenario = self._workspace.scenario
        lit = frozen_at(scenario, self._workspace.playback.t_s)

        def make() -> bytes:
            from pvstudio.files.netlist import netlist

            return netlist(lit).encode()

        self._exporter.save("circuit", ".cir", tr("SPICE netlist"), make)
