"""The lesson that is being written, with its file. An unsaved one is kept for the next start."""

import contextlib
import functools
import threading
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError, SolveError
from pvstudio.files.access import path_in_errors
from pvstudio.files.lesson_file import EXTENSION, read_lesson, write_lesson
from pvstudio.model.lessons import draft as drafts
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import Lesson, Step, unvaried_states
from pvstudio.storage import data_folder, remove_file

from ...look import numbers
from ...state.worker import Worker, run_and_wait

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark
    from pvstudio.studies.lessons.quantities import Memory

_PAUSE_MS = 400


class Checked(NamedTuple):
    marks: "list[StepMark]"  # For each step, or none if there is a problem.
    problem: str = ""


class Writing(QObject):
    replaced = Signal()  # By something other than the forms, which must show it.
    changed = Signal()  # The draft, its file or `checked`.

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._kept_path = data_folder() / f"draft{EXTENSION}"
        self.path: Path | None = None
        self.draft = self._saved = drafts.new_draft()
        self.checked: Checked | None = None  # None while it is being solved.
        self._memory: Memory | None = None
        self._worker, self._keeper = Worker(self), Worker(self, grace_s=float("inf"))
        self._keeping = threading.Lock()
        self._worker.finished.connect(self._take)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._check_and_keep)
        try:
            self.draft = run_and_wait(functools.partial(read_lesson, self._kept_path))
        except InputError:
            with contextlib.suppress(OSError):  # If there is one, it may be a newer release's.
                self._kept_path.rename(self._kept_path.with_stem(f"draft-{uuid.uuid4().hex[:8]}"))
        self._worker.submit(functools.partial(self._check, self.draft))

    @property
    def is_unsaved(self) -> bool:
        return self.draft != self._saved

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive() or self._worker.is_busy or self._keeper.is_busy

    def states(self, index: int) -> tuple[EditorState, EditorState]:
        return list(unvaried_states(self.draft.steps[: index + 1]))[-1]

    def start_from(self, lesson: Lesson, path: Path | None = None) -> None:
        self.path, self._saved = path, lesson
        self.edit(lesson)
        self.replaced.emit()

    def edit(self, draft: Lesson) -> None:
        self.draft, self.checked = draft, None
        self._worker.cancel()
        self._timer.start()
        self.changed.emit()

    def edit_step(self, index: int, step: Step) -> None:
        steps = list(self.draft.steps)
        old, steps[index] = steps[index], step
        if (old.scenario, old.task and old.task.answer) == (
            step.scenario,
            step.task and step.task.answer,
        ):
            self.edit(self.draft.model_copy(update={"steps": tuple(steps)}))
        else:
            self.edit(drafts.with_steps(self.draft, steps))

    def reorder(self, steps: list[Step], old_place_of_first: int) -> None:
        """A step that comes first keeps the array and the weather that it began with."""
        start = self.states(old_place_of_first)[0]
        if steps[0].scenario is None:
            steps[0] = drafts.starting_at(steps[0], start)
        if steps[0].weather is None and start.weather != "clear":
            steps[0] = steps[0].model_copy(update={"weather": start.weather})
        self.edit(drafts.with_steps(self.draft, steps))
        self.replaced.emit()

    def save_to(self, path: Path) -> None:
        """Raises InputError."""
        draft = self.draft
        run_and_wait(lambda: write_lesson(drafts.finished(draft), path))
        self.path, self._saved = path, draft
        self._keeper.submit(lambda _: self._keep())
        self.changed.emit()

    def keep_now(self) -> str:
        """Gives the cause if the draft would be lost."""
        self._timer.stop()
        try:
            run_and_wait(self._keep)
        except InputError as error:
            return str(error) if self.is_unsaved else ""
        return ""

    def _check_and_keep(self) -> None:
        self._worker.submit(functools.partial(self._check, self.draft))
        self._keeper.submit(lambda _: self._keep())

    def _keep(self) -> None:
        with self._keeping, path_in_errors(self._kept_path):
            if self.is_unsaved:
                self._kept_path.parent.mkdir(parents=True, exist_ok=True)
                write_lesson(drafts.finished(self.draft), self._kept_path)
            else:
                remove_file(self._kept_path)

    def _check(self, draft: Lesson, cancel: Cancel) -> Checked:
        from pvstudio.api.lessons import lesson_memory
        from pvstudio.studies.lessons.marks import model_marks

        self._memory = memory = self._memory or lesson_memory()
        memory.cancel = cancel
        try:
            return Checked(model_marks(drafts.finished(draft), memory, numbers.in_a_sentence))
        except (InputError, SolveError) as error:
            return Checked([], str(error))

    def _take(self, checked: Checked) -> None:
        self.checked = checked
        self.changed.emit()
