"""The cloud panel."""

from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from ...shared.widgets.fitting import use_widest_form
from ...shared.widgets.parts import Card
from ...state.document import Document
from ...state.lesson import LessonRun
from ...state.operating_point import OperatingPointControl
from ...state.passage_solver import PassageSolver
from ...state.playback import Playback
from ...state.preferences import Preferences
from .edge_controls import EdgeControls
from .strip_chart import StripChart, StripLegend
from .transport import Transport


class _Form(NamedTuple):
    has_transport_on_top: bool
    has_narrow_edge: bool


_FORMS = _Form(False, False), _Form(False, True), _Form(True, False), _Form(True, True)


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
        self._legend = StripLegend(passage_solver, operating_point, lesson, preferences)
        self._grid = QGridLayout(self)
        self._grid.setHorizontalSpacing(10)
        self._grid.setVerticalSpacing(1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        preferences.changed.connect(self._fit)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def minimumSizeHint(self) -> QSize:
        """As wide as the narrowest form, whichever is shown."""
        return QSize(self.minimumWidth(), super().minimumSizeHint().height())

    def _fit(self) -> None:
        use_widest_form(self, _FORMS, self._arrange)

    def _arrange(self, form: _Form) -> None:
        """The legend spans more than the chart, to have room for what the loss is a share of."""
        grid, is_on_top = self._grid, form.has_transport_on_top
        parts: tuple[QWidget, ...] = self.transport, self.strip, self.edge, self._legend
        # Each part's row and column, and how many of each it spans.
        if is_on_top:
            cells = (0, 0, 1, 2), (1, 0, 1, 1), (1, 1, 1, 1), (2, 0, 1, 2)
        else:
            cells = (0, 0, 1, 1), (0, 1, 1, 1), (0, 2, 2, 1), (1, 0, 1, 2)
        for part, cell in zip(parts, cells, strict=True):
            grid.removeWidget(part)
            grid.addWidget(part, *cell)
        for index, share in enumerate((1, 1, 0) if is_on_top else (0, 10, 9)):
            grid.setColumnStretch(index, share)
        grid.setContentsMargins(8, 5 if is_on_top else 8, 8, 2 if is_on_top else 8)
        self.transport.set_in_one_line(is_on_top)
        self.edge.set_narrow(form.has_narrow_edge)
