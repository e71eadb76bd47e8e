"""The lesson editor's screen, and what it asks of other features."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ..features.lesson_editor.page import LessonEditorPage
from ..shared.widgets.parts import action
from .commands import Commands
from .navigation import Navigation
from .screens import Screens
from .workspace import Workspace


class WritingScreen:
    def __init__(
        self,
        screens: Screens,
        navigation: Navigation,
        commands: Commands,
        workspace: Workspace,
        window: QWidget,
    ) -> None:
        self._commands, self._workspace = commands, workspace
        self.page: LessonEditorPage | None = None
        self.open = action(window, tr("&Write a Lesson"), lambda: navigation.go_to("writing"))
        navigation.teachers_menu.addAction(self.open)
        screens.add("writing", tr("Write a lesson"), self._make)

    def may_close(self) -> bool:
        return self.page is None or self.page.commands.may_close()

    def _make(self) -> QWidget:
        self.page = page = LessonEditorPage(self._workspace.errand, self._workspace.preferences)
        page.trial_requested.connect(
            lambda lesson, index: self._commands.lessons.begin(lesson, is_trial=True, index=index)
        )
        page.print_requested.connect(self._commands.printing.choose)
        return page
