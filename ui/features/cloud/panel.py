"""The cloud panel."""

from PySide6.QtWidgets import QSizePolicy

from ...shared.widgets.parts import Card, column, row
from ...state.workspace import Workspace
from .edge_controls import EdgeControls
from .strip_chart import StripChart, StripLegend
from .transport import Transport


class CloudPanel(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.transport = Transport(workspace)
        self.edge = EdgeControls(workspace)
        self.strip = StripChart(workspace)
        self.strip.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        chart = column(StripLegend(workspace), (self.strip, 1), spacing=0)
        self.setLayout(row(self.transport, (self.edge, 9), (chart, 10), spacing=14, margin=8))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
