"""New, open, save and the examples. Nothing here ever discards work without asking."""

import functools
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from pvstudio.errors import InputError
from pvstudio.files import lesson_file, work_file
from pvstudio.files.scenario_file import EXTENSION, load
from pvstudio.language import tr
from pvstudio.model.array import Array
from pvstudio.model.scenario import Scenario

from ...look.built_in_texts import load_example
from ...shared.dialogs.file_dialogs import ask_open_path, file_filter
from ...shared.dialogs.messages import ask_question, show_message
from ...shared.dialogs.saving import Saver
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.recovery import Recovery
from ...state.worker import run_and_wait
from .examples import example_groups, example_paths

Standard = QKeySequence.StandardKey


class FileCommands(QObject):
    other_kind_chosen = Signal(Path)  # A lesson or a hand-in.

    def __init__(
        self, document: Document, recovery: Recovery, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__(window)
        self._recovery, self._preferences = recovery, preferences
        self._document, self._window = document, window
        self._saver = Saver(document, preferences, window)
        self.new_action = action(window, tr("&New", "menu entry"), self.new, Standard.New)
        self.open_action = action(
            window,
            tr("&Open…", "menu entry"),
            self.choose_and_open,
            Standard.Open,
            tip=tr("Open a scenario or a lesson"),
        )
        self.save_action = action(
            window, tr("&Save", "verb"), self.save, Standard.Save, tip=tr("Save", "a scenario")
        )
        self.save_as_action = action(window, tr("Save &As…"), self.save_as, "Ctrl+Shift+S")
        self.recent_menu = QMenu(tr("Open &Recent", "menu"), window)
        self.recent_menu.aboutToShow.connect(self._list_recent)
        self._list_recent()
        recovery.failed.connect(self._warn_of_no_recovery)
        self.examples_menu = QMenu(tr("E&xamples", "menu"), window)
        for group, title in example_groups().items():
            menu = self.examples_menu.addMenu(title)
            menu.aboutToShow.connect(lambda menu=menu, group=group: self._list(menu, group))
            menu.addAction("…")  # macOS hides an empty menu.

    def new(self) -> None:
        if self.may_discard():
            self._document.replace(Scenario(array=Array(rows=6, columns=6)), None)

    def choose_and_open(self) -> None:
        others = lesson_file.EXTENSION, work_file.EXTENSION
        filters = file_filter(tr("PV Studio files"), EXTENSION, ".json", *others)
        title = tr("Open", "title of a dialog")
        path = ask_open_path(self._window, self._preferences, title, filters)
        if path and path.suffix.lower() in others:
            self.other_kind_chosen.emit(path)
        elif path:
            self.open(path)

    def open(self, path: Path, *, as_copy: bool = False) -> bool:
        read = load_example if as_copy else load
        try:
            scenario = run_and_wait(lambda: read(path))
            had_changes = any(each.is_unsaved for each in self._document.open_scenarios)
            if not self.may_discard():
                return False
            if had_changes:  # They may just have been saved to this very file.
                scenario = run_and_wait(lambda: read(path))
        except InputError as error:
            show_message(self._window, tr("This file could not be opened."), str(error))
            return False
        self._document.replace(scenario, None if as_copy else path)
        if not as_copy:
            self._preferences.remember_file(path)
        return True

    def save(self) -> bool:
        return self._saver.save(self._document.current)

    def save_as(self) -> bool:
        return self._saver.save_as(self._document.current)

    def save_to(self, path: Path) -> bool:
        return self._saver.save_to(self._document.current, path)

    def may_discard(self) -> bool:
        return self._saver.may_discard_all()

    def offer_recovery(self) -> None:
        """Asks about work that a crash left behind. Cancel keeps it for the next start."""
        for lost in self._recovery.lost_work():
            name = (
                lost.origin.name
                if lost.origin
                else lost.scenario.name or tr("Untitled", "a scenario with no name")
            )
            answer = ask_question(
                self._window,
                tr("PV Studio was not closed properly."),
                tr("Unsaved changes to “{name}” were kept.").format(name=name[:100]),
                tr("&Recover", "button"),
                tr("&Discard", "button"),
            )
            if answer == 1:
                lost.file.discard()
                continue
            if answer == 0 and self.may_discard():
                self._recovery.recover(lost)
            return

    def _warn_of_no_recovery(self, cause: str) -> None:
        show_message(
            self._window, tr("Your work is not protected against a crash, so save often."), cause
        )

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for path in self._preferences.recent_files:
            text = f"{path.name}  ({path.parent.name})".replace("&", "&&").replace("\t", " ")
            self.recent_menu.addAction(text, functools.partial(self.open, path))
        if self.recent_menu.isEmpty():
            self.recent_menu.addAction(tr("No files yet")).setEnabled(False)

    def _list(self, menu: QMenu, group: str) -> None:
        if menu.actions()[0].data() is None:
            menu.clear()
            for path in example_paths(group):
                entry = menu.addAction(load_example(path).name)
                entry.setData(str(path))
                entry.triggered.connect(lambda _=False, path=path: self.open(path, as_copy=True))
