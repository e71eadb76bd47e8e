"""Joins the teacher's view of a class to the menus and the editor."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.editor_state import EditorState

from ..features.school_class.page import ClassPage
from ..shared.widgets.parts import action
from .banner import Banner
from .commands import Commands
from .navigation import Navigation
from .screens import Screens
from .workspace import Workspace


class ClassScreen(QObject):
    def __init__(
        self,
        screens: Screens,
        navigation: Navigation,
        commands: Commands,
        workspace: Workspace,
        banner: Banner,
    ) -> None:
        super().__init__(screens)
        self._screens, self._navigation, self._commands = screens, navigation, commands
        self._workspace, self._banner = workspace, banner
        self.open_action = action(screens, tr("Open a &Class…"), self._choose)
        self.back_action = action(
            screens, tr("&Back to the Class"), lambda: navigation.go_to("class")
        )
        self.back_action.setVisible(False)
        navigation.teachers_menu.addActions([self.open_action, self.back_action])
        screens.add("class", tr("The class"), self._make)
        commands.student.class_requested.connect(self.open)

    @property
    def page(self) -> ClassPage:
        page = self._screens.screen_named("class")
        assert isinstance(page, ClassPage)
        return page

    def open(self, folder: Path) -> None:
        if self._navigation.go_to("class"):
            self.back_action.setVisible(True)
            self.page.mark(folder)

    def _make(self) -> QWidget:
        page = ClassPage(self._workspace.document, self._workspace.preferences)
        page.folder_requested.connect(self._choose)
        page.array_requested.connect(self._show_array)
        return page

    def _choose(self) -> None:
        preferences, title = self._workspace.preferences, tr("Choose the Folder with the Hand-ins")
        if name := QFileDialog.getExistingDirectory(self._screens, title, str(preferences.folder)):
            preferences.remember_folder(Path(name))
            self.open(Path(name))

    def _show_array(self, state: EditorState, message: str) -> None:
        if self._commands.lessons.leave():
            self._workspace.errand.begin(state, message)
            self._banner.back.setFocus()
