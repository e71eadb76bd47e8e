"""The state of one window. Only the application sees all of it: a panel is handed its parts."""

from PySide6.QtCore import QObject

from pvstudio.model.scenario import Scenario

from ..state.arranger import Arranger
from ..state.canvas_mode import CanvasMode
from ..state.day_playback import DayPlayback
from ..state.day_solver import DaySolver
from ..state.document import Document
from ..state.errand import Errand
from ..state.lesson import LessonRun
from ..state.light_switch import LightSwitch
from ..state.live_solver import LiveSolver
from ..state.operating_point import OperatingPointControl
from ..state.passage_solver import PassageSolver
from ..state.pins import Pins
from ..state.placements import Placements
from ..state.playback import Playback
from ..state.preferences import Preferences
from ..state.readings import Readings
from ..state.recovery import Recovery
from ..state.selection import Selection
from ..state.stage import Stage
from ..state.student import Student
from ..state.sun import SunState
from ..state.tools import Tools


class Workspace(QObject):
    def __init__(self, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self.preferences = Preferences(self)
        self.document = Document(scenario, self)
        self.selection = Selection(self.document, self)
        self.tools = Tools(self.document, self)
        self.sun = SunState(self.document, self)
        self.playback = Playback(self.document, self.tools, self)
        self.day_playback = DayPlayback(self.document, self.sun, self.tools, self)
        self.day_solver = DaySolver(self.document, self)
        self.light_switch = LightSwitch(self.document, self.playback, self)
        self.operating_point = point = OperatingPointControl(self.document, self.playback, self)
        self.live = LiveSolver(self.document, self.playback, point, self)
        self.passage_solver = PassageSolver(self.document, self.playback, self)
        # A tracker is a feedback loop, which is closed here.
        self.live.changed.connect(lambda: point.follow_curves(self.live.snapshot))
        self.passage_solver.changed.connect(
            lambda: point.follow_passage(self.passage_solver.is_current)
        )
        self.arranger = Arranger(self.document, self.playback, self)
        self.arranger.changed.connect(self._hold_the_sun_for_a_search)
        self.placements = Placements(self.document, self.tools, self)
        self.pins = Pins(self)
        self.readings = Readings(self.live, self)
        self.stage = Stage(
            self.document, self.playback, point, self.pins, self.readings, self.tools
        )
        self.student = Student(self)
        self.lesson = LessonRun(self.stage, self.student)
        self.errand = Errand(self.stage)
        self.recovery = Recovery(self.document, self)
        self.canvas_mode = CanvasMode(self.document, self)

    def start(self) -> None:
        self.live.request()
        self.passage_solver.request()

    def pause(self) -> None:
        self.playback.pause()
        self.day_playback.pause()

    def _hold_the_sun_for_a_search(self) -> None:
        if self.arranger.is_busy:
            self.day_playback.pause()

    def close(self) -> None:
        self.pause()
        self.operating_point.close()
        self.preferences.flush()
        self.recovery.close()
