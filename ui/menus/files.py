"""New, open, save and the examples. Nothing here ever discards work without asking."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from pvstudio.errors import InputError
from pvstudio.files.scenario_file import EXTENSION, load, save
from pvstudio.model.array import Array
from pvstudio.model.scenario import Scenario

from ..examples import GROUPS, example_paths
from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.messages import ask, tell
from ..widgets.parts import action

Standard = QKeySequence.StandardKey
_SCENARIOS = tr("PV Studio scenarios")
_SAVE_FILTERS = f"{_SCENARIOS} (*{EXTENSION});;JSON (*.json)"


class FileCommands(QObject):
    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._document, self._window = workspace, workspace.document, window
        self.new_action = action(window, tr("&New"), self.new, Standard.New)
        self.open_action = action(
            window, tr("&Open…"), self.choose_and_open, Standard.Open, tip=tr("Open a scenario")
        )
        self.save_action = action(window, tr("&Save"), self.save, Standard.Save, tip=tr("Save"))
        self.save_as_action = action(window, tr("Save &As…"), self.save_as, "Ctrl+Shift+S")
        self.examples_menu = QMenu(tr("E&xamples"), window)
        for group, title in GROUPS.items():
            menu = self.examples_menu.addMenu(title)
            menu.aboutToShow.connect(lambda menu=menu, group=group: self._list(menu, group))
            menu.addAction("…")  # macOS hides an empty menu.

    def new(self) -> None:
        if self.may_discard():
            self._document.replace(Scenario(array=Array(rows=6, columns=6)), None)

    def choose_and_open(self) -> None:
        folder = str(self._workspace.preferences.folder)
        filters = f"{_SCENARIOS} (*{EXTENSION} *.json);;{tr('All files')} (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, tr("Open"), folder, filters)
        if name:
            self.open(Path(name))

    def open(self, path: Path, *, as_copy: bool = False) -> bool:
        try:
            scenario = load(path)
            if self._document.is_modified:
                if not self.may_discard():
                    return False
                scenario = load(path)  # The work may just have been saved to this very file.
        except InputError as error:
            tell(self._window, tr("This file could not be opened."), str(error))
            return False
        self._document.replace(scenario, None if as_copy else path)
        if not as_copy:
            self._workspace.preferences.remember_folder(path)
        return True

    def save(self) -> bool:
        path = self._document.path
        return self.save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        suggested = self._document.path or suggested_path(self._workspace, EXTENSION)
        path = choose_target(self._window, tr("Save As"), suggested, _SAVE_FILTERS)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        try:
            save(self._document.committed, path)
        except InputError as error:
            advice = tr("Your work is still open. Try File → Save As with another folder.")
            tell(self._window, tr("The scenario could not be saved."), f"{error}\n\n{advice}")
            return False
        self._document.mark_saved(path)
        self._workspace.preferences.remember_folder(path)
        return True

    def may_discard(self) -> bool:
        if not self._document.is_modified:
            return True
        answer = ask(
            self._window,
            tr("Save your changes?"),
            tr("They will be lost if you do not."),
            tr("&Save"),
            tr("&Don’t Save"),
        )
        return self.save() if answer == 0 else answer == 1

    def _list(self, menu: QMenu, group: str) -> None:
        if menu.actions()[0].data() is None:
            menu.clear()
            for path in example_paths(group):
                entry = menu.addAction(load(path).name)
                entry.setData(str(path))
                entry.triggered.connect(lambda _=False, path=path: self.open(path, as_copy=True))


def suggested_path(workspace: Workspace, extension: str) -> Path:
    document = workspace.document
    name = document.path.stem if document.path else document.committed.name
    words = "".join(letter if letter.isalnum() else " " for letter in name[:60]).split()
    return workspace.preferences.folder / (("-".join(words) or "scenario") + extension)


def choose_target(window: QWidget, title: str, suggested: Path, filters: str) -> Path | None:
    """Asks where to write. The dialog adds the extension, so its overwrite warning holds."""
    dialog = QFileDialog(window, title, str(suggested), filters)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    for each in dialog.nameFilters():
        if f"*{suggested.suffix})" in each:
            dialog.selectNameFilter(each)
    dialog.filterSelected.connect(
        lambda chosen: dialog.setDefaultSuffix(chosen.split("*.")[1].split()[0].rstrip(")"))
    )
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return Path(chosen[0]) if chosen else None
