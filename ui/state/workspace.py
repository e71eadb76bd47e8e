"""The state of one window. Panels share it and know nothing of each other."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pvstudio.model.scenario import Scenario

from ..look.theme import Look
from .arranger import Arranger
from .document import Document
from .lesson import LessonRun
from .live_solver import LiveSolver
from .operating_point import OperatingPointControl
from .passage_solver import PassageSolver
from .pins import Pins
from .playback import Playback
from .preferences import Preferences
from .recovery import Recovery
from .selection import Selection
from .worker import Worker


class Brush(NamedTuple):
    value: float  # Irradiance for modules, or darkness for cells.
    on_cells: bool = False


class Workspace(QObject):
    view_changed = Signal()
    brush_changed = Signal()
    measured_curve_wanted = Signal()  # A panel asks for the dialog of the measured curve.

    def __init__(self, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self.preferences = Preferences(self)
        self.document = Document(scenario, self)
        self.selection = Selection(self.document, self)
        self.playback = Playback(self.document, self)
        self.operating_point = point = OperatingPointControl(self.document, self.playback, self)
        self.live = LiveSolver(self.document, self.playback, point, self)
        self.passage_solver = PassageSolver(self.document, self.playback, self)
        # A tracker is a feedback loop, which is closed here.
        self.live.changed.connect(lambda: point.follow_curves(self.live.snapshot))
        self.passage_solver.changed.connect(
            lambda: point.follow_passage(self.passage_solver.is_current)
        )
        self.arranger = Arranger(self.document, self.playback, self)
        self.lesson = LessonRun(self.document, self.playback, point)
        self.pins = Pins(self)
        self.recovery = Recovery(self.document, self)
        self.shows_electrical = False
        self.brush: Brush | None = None
        self.document.replaced.connect(lambda: self.set_brush(None))

    @property
    def scenario(self) -> Scenario:
        return self.document.scenario

    @property
    def look(self) -> Look:
        return self.preferences.look

    def show_electrical(self, electrical: bool) -> None:
        """Draw modules where they are wired, or else where they stand."""
        self.shows_electrical = electrical
        self.view_changed.emit()

    def set_brush(self, brush: Brush | None) -> None:
        """Drags on the array paint, or with None select and swap again."""
        self.brush = brush
        self.brush_changed.emit()

    def start(self) -> None:
        self.live.request()
        self.passage_solver.request()

    def close(self) -> None:
        self.playback.pause()
        self.operating_point.close()
        self.preferences.flush()
        for worker in self.findChildren(Worker):
            worker.close()
        self.recovery.close()
