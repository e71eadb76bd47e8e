"""The open scenario, its file and its undo history."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoGroup, QUndoStack

from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.site_edits import with_moment

_MERGE_WITHIN_S = 1.0
_UNDO_LIMIT = 1_000


class Run:
    """The merge key of a playback, which is one undo step however slowly it goes."""


@dataclass(eq=False)
class OpenScenario:
    """A scenario with its file and its undo history."""

    scenario: Scenario
    path: Path | None
    history: QUndoStack
    lesson_start: Scenario | None = None  # What a lesson started from, if this is a lesson's array.
    plaything: Scenario | None = None  # The first door's module, as it was handed out.

    def __post_init__(self) -> None:
        self._first = self.scenario

    @property
    def notes(self) -> str:
        """What an example says about its own light is wrong under another."""
        first, now = self._first, self.scenario
        has_other_light = (first.site is None) != (now.site is None)
        return "" if has_other_light and not self.path and now.notes == first.notes else now.notes

    @property
    def is_unsaved(self) -> bool:
        """A lesson's array becomes the user's own once it has a file, or words of theirs."""
        start, now = self.lesson_start, self.scenario
        if self.plaything and not self.path:  # Its light and temperature are not worth a question.
            weather = {key: getattr(now, key) for key in ("irradiance_w_m2", "temperature_c")}
            if now == self.plaything.model_copy(update=weather):
                return False
        is_own = start is None or self.path or (start.name, start.notes) != (now.name, now.notes)
        return bool(is_own) and not self.history.isClean()


class Document(QObject):
    """A gesture shows previews while it lasts, then commits one undo step or cancels."""

    changed = Signal()  # `scenario` is another value, by preview or for good.
    committed_changed = Signal()  # `committed` is another value.
    replaced = Signal()  # Another document is about to be shown.
    file_changed = Signal()
    refused = Signal(str)  # Why the guard did not let an edit through.
    lesson_closed = Signal()  # No lesson's array is shown any more.

    def __init__(self, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self.scenario = scenario
        self.histories = QUndoGroup(self)
        self.current = OpenScenario(scenario, None, self._new_history())
        self.history.setActive()
        self.before_lesson: OpenScenario | None = None  # The user's own, for the time of a lesson.
        self._guard: Callable[[Scenario], str] | None = None
        self.is_running = False  # While a frame of a `Run` is being announced.

    def _new_history(self) -> QUndoStack:
        history = QUndoStack(self.histories)
        history.setUndoLimit(_UNDO_LIMIT)
        return history

    @property
    def committed(self) -> Scenario:
        return self.current.scenario

    @property
    def path(self) -> Path | None:
        return self.current.path

    @property
    def history(self) -> QUndoStack:
        return self.current.history

    @property
    def open_scenarios(self) -> list[OpenScenario]:
        return [self.current, self.before_lesson] if self.before_lesson else [self.current]

    def open_lesson_array(self, scenario: Scenario) -> None:
        """Shows a lesson's array. The user's own work is set aside until `close_lesson_array`."""
        self.before_lesson = self.before_lesson or self.current
        self._show(OpenScenario(scenario, None, self._new_history(), lesson_start=scenario))

    def close_lesson_array(self) -> None:
        assert self.before_lesson is not None
        opened, self.before_lesson = self.before_lesson, None
        self._show(opened)
        self.lesson_closed.emit()

    @property
    def is_previewing(self) -> bool:
        return self.scenario is not self.committed

    def set_guard(
        self, guard: Callable[[Scenario], str] | None, *, is_frozen: bool = False
    ) -> None:
        """The guard gives its objection to an edit, if it has one. Frozen, there is no undo."""
        self._guard = guard
        self.history.setActive(not is_frozen)

    def objection_to(self, scenario: Scenario) -> str:
        """Empty if this edit would be let through."""
        return self._guard(scenario) if self._guard and scenario != self.committed else ""

    def _is_refused(self, scenario: Scenario) -> bool:
        if objection := self.objection_to(scenario):
            self.refused.emit(objection)
        return bool(objection)

    def preview(self, scenario: Scenario) -> None:
        if scenario != self.scenario and not self._is_refused(scenario):
            self.scenario = scenario
            self.changed.emit()

    def cancel_preview(self) -> None:
        if self.is_previewing:
            self.scenario = self.committed
            self.changed.emit()

    def commit(
        self, scenario: Scenario, text: str, merge_key: object = None, *, is_guarded: bool = True
    ) -> None:
        """Quick repeats with the same `merge_key`, such as wheel clicks, make one step."""
        if scenario == self.committed:
            self.cancel_preview()
        elif is_guarded and self._is_refused(scenario):
            self.cancel_preview()
            self.committed_changed.emit()  # The control that asked shows the old value again.
        else:
            self.is_running = isinstance(merge_key, Run)
            self.history.push(_Change(self, with_moment(scenario), text, merge_key))
            self.is_running = False

    def replace(self, scenario: Scenario, path: Path | None, *, is_saved: bool = True) -> None:
        """A lesson's array goes too, with the work that was set aside for it."""
        opened = OpenScenario(with_moment(scenario), path, self._new_history())
        if not is_saved:
            opened.history.resetClean()
        set_aside, self.before_lesson = self.before_lesson, None
        self._show(opened)
        if set_aside:
            set_aside.history.deleteLater()
            self.lesson_closed.emit()

    def _show(self, opened: OpenScenario) -> None:
        old, self.current, self.scenario = self.current, opened, opened.scenario
        self.set_guard(None)
        if old is not self.before_lesson:
            old.history.deleteLater()
        self.replaced.emit()
        self.set_committed(opened.scenario)
        self.file_changed.emit()

    def mark_saved(self, opened: OpenScenario, saved: Scenario, path: Path) -> None:
        """While `saved` was being written, the scenario may have been edited or closed."""
        if opened not in self.open_scenarios:
            return
        opened.path = path
        if opened.scenario == saved:
            opened.history.setClean()
        else:
            opened.history.resetClean()
        self.file_changed.emit()

    def set_committed(self, scenario: Scenario) -> None:
        """For undo commands only."""
        self.current.scenario = self.scenario = scenario
        self.changed.emit()
        self.committed_changed.emit()


class _Change(QUndoCommand):
    def __init__(self, document: Document, after: Scenario, text: str, merge_key: object) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, document.committed, after
        self._merge_key, self._made_s = merge_key, time.monotonic()

    def id(self) -> int:
        return -1 if self._merge_key is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Change)
        is_late = other._made_s - self._made_s > _MERGE_WITHIN_S
        if other._merge_key != self._merge_key or (is_late and not self._document.is_running):
            return False
        self._after, self._made_s = other._after, other._made_s
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._document.set_committed(self._after)

    def undo(self) -> None:
        self._document.set_committed(self._before)
