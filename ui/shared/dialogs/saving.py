"""Saving work, and asking before any is discarded."""

import functools
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.scenario_file import EXTENSION, save
from pvstudio.language import tr

from ...state.document import Document, OpenScenario
from ...state.preferences import Preferences
from ...state.worker import run_and_wait
from .file_dialogs import ask_save_path, scenario_filter, suggested_path
from .messages import ask_question, show_message


class Saver:
    """Each method says whether it got to its end."""

    def __init__(self, document: Document, preferences: Preferences, parent: QWidget) -> None:
        self._preferences = preferences
        self._document, self._parent = document, parent

    def save(self, opened: OpenScenario) -> bool:
        return self.save_to(opened, opened.path) if opened.path else self.save_as(opened)

    def save_as(self, opened: OpenScenario) -> bool:
        suggested = opened.path or suggested_path(
            self._preferences, opened.scenario.name, EXTENSION
        )
        filters = f"{scenario_filter(EXTENSION)};;JSON (*.json)"
        path = ask_save_path(self._parent, tr("Save As", "title of a dialog"), suggested, filters)
        return path is not None and self.save_to(opened, path)

    def save_to(self, opened: OpenScenario, path: Path) -> bool:
        scenario = opened.scenario
        try:
            run_and_wait(functools.partial(save, scenario, path))
        except InputError as error:
            advice = tr("Your work is still open. Try File → Save As with another folder.")
            if self._waits_for_a_lesson(opened):
                advice = tr(
                    "Your work is still there. Leave the lesson, and try File → Save As with "
                    "another folder."
                )
            show_message(
                self._parent, tr("The scenario could not be saved."), f"{error}\n\n{advice}"
            )
            return False
        self._document.mark_saved(opened, scenario, path)
        self._preferences.remember_file(path)
        return True

    def may_discard_all(self) -> bool:
        return all(map(self._may_discard, self._document.open_scenarios))

    def may_discard_lesson_array(self) -> bool:
        """Outside a lesson there is none."""
        return self._document.before_lesson is None or self._may_discard(self._document.current)

    def _may_discard(self, opened: OpenScenario) -> bool:
        """An edit that lands during the save is asked about in its turn."""
        while opened in self._document.open_scenarios and opened.is_unsaved:
            detail = tr("Unsaved changes will be lost.")
            answer = ask_question(
                self._parent, self._question(opened), detail, tr("&Save", "verb"), tr("&Don’t Save")
            )
            if answer == 1:
                break
            if answer is None or not self.save(opened):
                return False
        return True

    def _waits_for_a_lesson(self, opened: OpenScenario) -> bool:
        document = self._document
        return opened is document.before_lesson and document.current.lesson_start is not None

    def _question(self, opened: OpenScenario) -> str:
        if self._waits_for_a_lesson(opened):
            return tr("Save your work from before the lesson?")
        if opened is self._document.before_lesson:
            return tr("Save your changes to your own array?")
        if opened.path:
            return tr("Save your changes to “{name}”?").format(name=opened.path.name)
        return tr("Save your changes?")
