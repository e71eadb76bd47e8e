"""The cloud panel."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from ...shared.widgets.fitting import use_widest_form
from ...shared.widgets.parts import Card, column, row
from ...state.document import Document
from ...state.lesson import LessonRun
from ...state.operating_point import OperatingPointControl
from ...state.passage_solver import PassageSolver
from ...state.playback import Playback
from ...state.preferences import Preferences
from .edge_controls import EdgeControls
from .strip_chart import StripChart, StripLegend
from .transport import Transport


class CloudPanel(Card):
    def __init__(
        self,
        document: Document,
        playback: Playback,
        passage_solver: PassageSolver,
        operating_point: OperatingPointControl,
        lesson: LessonRun,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self.transport = Transport(document, playback, preferences)
        self.edge = EdgeControls(document, preferences)
        self.strip = StripChart(playback, passage_solver, operating_point, lesson, preferences)
        self.strip.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        legend = StripLegend(passage_solver, operating_point, lesson, preferences)
        chart = column(legend, (self.strip, 1), spacing=0)
        self.setLayout(row(self.transport, (self.edge, 9), (chart, 10), spacing=14, margin=8))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        preferences.changed.connect(self._fit)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        use_widest_form(self, (False, True), self.edge.set_narrow)
