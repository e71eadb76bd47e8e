"""Saving work, and asking before any is discarded."""

import functools
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.scenario_file import EXTENSION, save
from pvstudio.language import tr

from ..state.document import Work
from ..state.worker import run_and_wait
from ..state.workspace import Workspace
from .widgets.file_dialogs import choose_target, suggested_path
from .widgets.messages import ask, tell

SCENARIOS = tr("PV Studio scenarios")
_FILTERS = f"{SCENARIOS} (*{EXTENSION});;JSON (*.json)"


class Saver:
    """Each method says whether it got to its end."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        self._workspace, self._document, self._parent = workspace, workspace.document, parent

    def save(self, work: Work) -> bool:
        return self.save_to(work, work.path) if work.path else self.save_as(work)

    def save_as(self, work: Work) -> bool:
        name = work.scenario.name or "scenario"
        suggested = work.path or suggested_path(self._workspace, EXTENSION, name)
        path = choose_target(self._parent, tr("Save As"), suggested, _FILTERS)
        return path is not None and self.save_to(work, path)

    def save_to(self, work: Work, path: Path) -> bool:
        scenario = work.scenario
        try:
            run_and_wait(functools.partial(save, scenario, path))
        except InputError as error:
            advice = tr("Your work is still open. Try File → Save As with another folder.")
            if work is self._document.parked:
                advice = tr(
                    "Your work is still there. Leave the lesson, and try File → Save As with "
                    "another folder."
                )
            tell(self._parent, tr("The scenario could not be saved."), f"{error}\n\n{advice}")
            return False
        self._document.mark_saved(work, scenario, path)
        self._workspace.preferences.remember_file(path)
        return True

    def may_discard_all(self) -> bool:
        return all(map(self._may_discard, self._document.works))

    def may_discard_lesson_array(self) -> bool:
        """Outside a lesson there is none."""
        return self._document.parked is None or self._may_discard(self._document.work)

    def _may_discard(self, work: Work) -> bool:
        """An edit that lands during the save is asked about in its turn."""
        while work in self._document.works and work.is_unsaved:
            detail = tr("Unsaved changes will be lost.")
            answer = ask(self._parent, self._question(work), detail, tr("&Save"), tr("&Don’t Save"))
            if answer == 1:
                break
            if answer is None or not self.save(work):
                return False
        return True

    def _question(self, work: Work) -> str:
        if work is self._document.parked:
            return tr("Save your work from before the lesson?")
        if work.path:
            return tr("Save your changes to “{name}”?").format(name=work.path.name)
        return tr("Save your changes?")
