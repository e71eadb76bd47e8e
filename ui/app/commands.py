"""The commands of all features, and the requests that one feature makes of another."""

from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pvstudio.files import json_document, lesson_file, scenario_file, work_file
from pvstudio.files.tracers.curve_file import is_tracer_export
from pvstudio.files.weather.recognition import is_weather_file
from pvstudio.language import tr

from ..features.bench.commands import BenchCommands
from ..features.canvas.commands import CanvasCommands
from ..features.cloud.commands import CloudCommands
from ..features.day.commands import DayCommands
from ..features.documents.commands import FileCommands
from ..features.documents.edit_commands import EditCommands
from ..features.export.commands import ExportCommands
from ..features.help.commands import HelpCommands
from ..features.inverter.commands import InverterCommands
from ..features.lesson_printing.commands import PrintingCommands
from ..features.lessons.commands import LessonCommands
from ..features.lessons.student_commands import StudentCommands
from ..features.light_maps.commands import MapCommands
from ..features.measured.commands import CurveCommands
from ..features.modules.commands import ModuleCommands
from ..features.plots.commands import PlotCommands
from ..features.site.commands import SiteCommands
from ..features.view.commands import ViewCommands
from ..features.wiring.commands import WiringCommands
from ..shared.dialogs.file_dialogs import TABLE_EXTENSIONS
from ..shared.widgets.parts import action
from ..state.worker import run_and_wait
from .pages import Pages
from .workspace import Workspace


class Commands:
    def __init__(
        self, workspace: Workspace, pages: Pages, bench: BenchCommands, window: QWidget
    ) -> None:
        document, selection, playback = workspace.document, workspace.selection, workspace.playback
        live, mode, preferences = workspace.live, workspace.canvas_mode, workspace.preferences
        sun, tools = workspace.sun, workspace.tools
        self.files = FileCommands(document, workspace.recovery, preferences, window)
        self.edit = EditCommands(document, window)
        self.maps = MapCommands(document, selection, preferences, window)
        self.curves = CurveCommands(document, playback, live, preferences, window)
        self.exports = ExportCommands(
            document, playback, sun, live, workspace.pins, mode, tools, preferences, window
        )
        self.exports.camera = lambda: pages.place.scene.camera if pages.place.scene else None
        self.bench = bench
        self.student = StudentCommands(workspace.student, preferences, window)
        self.lessons = LessonCommands(
            workspace.lesson, workspace.stage, self.student, preferences, window
        )
        self.printing = PrintingCommands(workspace.lesson, document, preferences, window)
        self.wiring = WiringCommands(
            document,
            selection,
            workspace.arranger,
            workspace.placements,
            tools,
            preferences,
            window,
        )
        self.modules = ModuleCommands(document, selection, preferences, window)
        self.inverter = InverterCommands(document, preferences, window, playback)
        self.cloud = CloudCommands(playback, window)
        self.canvas = CanvasCommands(pages.place, selection, window)
        self.site = SiteCommands(
            document, workspace.light_switch, workspace.day_playback, preferences, window
        )
        self.day = DayCommands(workspace.day_playback, window)
        self.scene = action(window, tr("Show the Sce&ne"), lambda: pages.show_scene(True), "F3")
        self.circuit = action(
            window, tr("Show the &Circuit"), lambda: pages.show_scene(False), "F4"
        )
        self.year = action(window, tr("A Whole &Year"), pages.show_year, "Alt+4")
        self.plots = PlotCommands(pages.plots, window)
        self.view = ViewCommands(preferences, window)
        self.help = HelpCommands(window)
        self.pages, self._studies = pages.tabs, pages.studies
        self.quit = action(window, tr("&Quit", "menu entry"), window.close, "Ctrl+Q")
        self.quit.setMenuRole(QAction.MenuRole.QuitRole)

        self.maps.curve_requested.connect(self.curves.import_curve)
        self.maps.log_requested.connect(pages.studies.open_log)
        pages.day.place_requested.connect(self.site.place.trigger)
        pages.day.weather_requested.connect(self.site.weather.trigger)
        pages.day.keep_requested.connect(self.site.keep.trigger)
        pages.side.module_dialog_requested.connect(self.modules.choose)
        pages.canvas.view.inverter_clicked.connect(self.inverter.choose)
        pages.plots.measured_curve_requested.connect(self.curves.reopen)
        pages.lesson.leave_requested.connect(self.lessons.leave)
        pages.results_requested.connect(self.lessons.leave)
        pages.lesson.start_over_requested.connect(self.lessons.start_over)
        pages.lesson.step_requested.connect(self.lessons.go_to)
        self.student.pdf_requested.connect(self.printing.print_hand_in)
        self.files.other_kind_chosen.connect(self.open_file)

    def open_file(self, path: Path) -> None:
        """Hands a file to the feature that reads its kind."""
        extension = path.suffix.lower()
        if extension == lesson_file.EXTENSION:
            self.lessons.open(path)
        elif extension == work_file.EXTENSION:
            self.student.open_hand_in(path)
        elif extension != scenario_file.EXTENSION and run_and_wait(lambda: _is_weather(path)):
            self._studies.open_weather(path)
        elif extension == ".pan":
            self.modules.choose(path)
        elif extension != scenario_file.EXTENSION and run_and_wait(lambda: _is_curve(path)):
            self.curves.import_curve(path)
        elif extension in TABLE_EXTENSIONS:
            self.maps.import_map(path)
        else:
            self.files.open(path)


def _is_weather(path: Path) -> bool:
    return path.suffix.lower() in (".epw", ".tm2") or is_weather_file(path)


def _is_curve(path: Path) -> bool:
    """A scenario may hold a curve too, and tracers use all sorts of extensions."""
    return not json_document.is_own_file(path) and is_tracer_export(path)
