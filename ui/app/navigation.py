"""Which screen follows which."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QWidget

from pvstudio.language import tr
from pvstudio.model.array import Array
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.load import resistor
from pvstudio.model.scenario import Scenario

from ..features.documents.examples import opening_example, sunlit_example
from ..features.lessons.course_page import CoursePage
from ..features.start.page import StartPage
from ..shared.widgets.parts import action
from ..state.tools import FIRST_TOOLS
from .commands import Commands
from .pages import Pages
from .screens import EDITOR, Screens
from .workspace import Workspace

_FIRST_LOAD_OHM = 2.0


class Navigation(QObject):
    def __init__(
        self,
        screens: Screens,
        pages: Pages,
        commands: Commands,
        workspace: Workspace,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._screens, self._pages, self._commands = screens, pages, commands
        self._workspace, self._window = workspace, window
        self._came_from = ""  # The screen to go back to when the stage is left.
        self.home = action(
            window,
            tr("S&tart Screen"),
            lambda: self.go_to("start"),
            "Ctrl+Home",
            tip=tr("Go to the start screen"),
        )
        self.course = action(window, tr("The &Course"), lambda: self.go_to("course"), "Ctrl+L")
        self.teachers_menu = QMenu(tr("For &Teachers", "menu"), window)
        screens.add("start", "", self._make_start)
        screens.add("course", tr("The course"), self._make_course)
        screens.switched.connect(self._focus_editor)
        workspace.document.replaced.connect(self._follow_document)
        workspace.stage.left.connect(self._go_back)
        commands.lessons.finished.connect(self._congratulate)
        commands.student.course_requested.connect(self.course.trigger)

    def go_to(self, name: str) -> bool:
        """A lesson under way is left first. Its work is saved."""
        if is_free := self._commands.lessons.leave():
            self._screens.show_screen(name)
        return is_free

    def _make_start(self) -> QWidget:
        page = StartPage(self.teachers_menu, self._workspace.preferences)
        page.chosen.connect(self._enter)
        page.go_on_requested.connect(self._go_on)
        return page

    def _make_course(self) -> QWidget:
        commands = self._commands
        return CoursePage(
            self._workspace.student, commands.student, commands.lessons, self.teachers_menu
        )

    def _enter(self, door: str) -> None:
        workspace = self._workspace
        if door == "course":
            self.go_to("course")
        elif door == "file":
            self._commands.files.choose_and_open()
        elif door == "bench" and self._start_from(_one_module()):
            workspace.document.current.plaything = workspace.document.committed
            workspace.tools.offer(FIRST_TOOLS)
            workspace.operating_point.set_load(resistor(_FIRST_LOAD_OHM))
            self._pages.bench.load.dial.setFocus()
        elif door == "array" and (
            not (workspace.tools.has_more or workspace.sun.is_on)
            or self._start_from(opening_example())
        ):
            self._pages.drawers.open("")
            self._screens.show_screen(EDITOR)
        elif door == "sun" and (workspace.sun.is_on or self._start_from(sunlit_example())):
            self._screens.show_screen(EDITOR)

    def _go_on(self) -> None:
        if self._commands.student.ask_name(offers_present=True):
            if lesson := self._workspace.student.last_unfinished:
                self._commands.lessons.begin(lesson)
            else:
                self.go_to("course")

    def _start_from(self, scenario: Scenario) -> bool:
        """Readings of another array would only confuse."""
        commands, readings = self._commands, self._workspace.readings
        if is_free := commands.files.may_discard() and commands.bench.may_discard(readings.rows):
            readings.replace(())
            self._workspace.document.replace(scenario, None)
            self._pages.show_page("array")
        return is_free

    def _follow_document(self) -> None:
        """A file, a lesson or an errand is shown in the editor."""
        screens, stage = self._screens, self._workspace.stage
        if stage.is_in_use and self._workspace.document.before_lesson is None:
            if stage.is_own_work_shown:
                return  # The stage is being left, and `_go_back` follows.
        elif stage.is_in_use and not self._came_from:
            is_student = self._workspace.lesson.lesson and not self._workspace.lesson.is_trial
            self._came_from = "course" if is_student else screens.current
        screens.show_screen(EDITOR)

    def _go_back(self, is_own_work_shown: bool) -> None:
        came_from, self._came_from = self._came_from, ""
        if is_own_work_shown:
            self._screens.show_screen(came_from or EDITOR)

    def _congratulate(self, lesson: Lesson) -> None:
        page = self._screens.screen_named("course")
        assert isinstance(page, CoursePage)
        page.congratulate(lesson)

    def _focus_editor(self) -> None:
        if self._screens.current == EDITOR:
            self._pages.place.focus()


def _one_module() -> Scenario:
    notes = tr(
        "Move the slider below to change the load, and watch the meters.\n\n"
        "Press Record at several loads. Which one gets the most power?\n\n"
        "Then try less light."
    )
    return Scenario(name=tr("My first module"), notes=notes, array=Array(rows=1, columns=1))
