"""The open scenario, its file and its undo history."""

import time
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoGroup, QUndoStack

from pvstudio.model.scenario import Scenario

_MERGE_WITHIN_S = 1.0
_UNDO_LIMIT = 1_000


class Document(QObject):
    """A gesture shows previews while it lasts, then commits one undo step or cancels."""

    changed = Signal()  # `scenario` is another value, by preview or for good.
    settled = Signal()  # `committed` is another value.
    replaced = Signal()  # Another document is about to be shown.
    file_changed = Signal()

    def __init__(self, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self.committed = self.scenario = scenario
        self.path: Path | None = None
        self.histories = QUndoGroup(self)
        self._parked: tuple[Scenario, Path | None, QUndoStack] | None = None
        self._begin_history()

    def _begin_history(self) -> None:
        self.history = QUndoStack(self.histories)
        self.history.setUndoLimit(_UNDO_LIMIT)
        self.history.setActive()

    @property
    def unsaved_work(self) -> tuple[Scenario, Path | None] | None:
        """The user's own, also while it is parked."""
        scenario, path, history = self._parked or (self.committed, self.path, self.history)
        return None if history.isClean() else (scenario, path)

    def park(self) -> None:
        """Sets the work aside with its undo history, for the time of a lesson."""
        self._parked = self.committed, self.path, self.history
        self._begin_history()

    def unpark(self) -> None:
        assert self._parked is not None
        borrowed = self.history
        (scenario, path, self.history), self._parked = self._parked, None
        self.history.setActive()
        borrowed.deleteLater()
        self._show(scenario, path)

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def is_previewing(self) -> bool:
        return self.scenario is not self.committed

    def preview(self, scenario: Scenario) -> None:
        if scenario != self.scenario:
            self.scenario = scenario
            self.changed.emit()

    def cancel_preview(self) -> None:
        if self.is_previewing:
            self.scenario = self.committed
            self.changed.emit()

    def commit(self, scenario: Scenario, text: str, merge_key: object = None) -> None:
        """Quick repeats with the same `merge_key`, such as wheel clicks, make one step."""
        if scenario == self.committed:
            self.cancel_preview()
        else:
            self.history.push(_Change(self, scenario, text, merge_key))

    def replace(self, scenario: Scenario, path: Path | None, *, is_saved: bool = True) -> None:
        self.history.clear()
        if not is_saved:
            self.history.resetClean()
        self._show(scenario, path)

    def _show(self, scenario: Scenario, path: Path | None) -> None:
        self.path = path
        self.committed = self.scenario = scenario
        self.replaced.emit()
        self.adopt(scenario)
        self.file_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.file_changed.emit()

    def adopt(self, scenario: Scenario) -> None:
        """For undo commands only."""
        self.committed = self.scenario = scenario
        self.changed.emit()
        self.settled.emit()


class _Change(QUndoCommand):
    def __init__(self, document: Document, after: Scenario, text: str, merge_key: object) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, document.committed, after
        self._merge_key, self._made_s = merge_key, time.monotonic()

    def id(self) -> int:
        return -1 if self._merge_key is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Change)
        if other._merge_key != self._merge_key or other._made_s - self._made_s > _MERGE_WITHIN_S:
            return False
        self._after, self._made_s = other._after, other._made_s
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._document.adopt(self._after)

    def undo(self) -> None:
        self._document.adopt(self._before)
