"""A lesson under way: which step, which guess, and what the solver made of the attempt."""

import functools
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QObject, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.editor_state import EditorState, step_states
from pvstudio.model.lesson import Lesson, Step
from pvstudio.model.scenario import Scenario
from pvstudio.model.tracker import Tracker

from ..look import numbers
from .document import Document
from .operating_point import OperatingPointControl
from .playback import Playback
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.lesson_check import StepChecker, Verdict


class LessonRun(QObject):
    changed = Signal()
    step_began = Signal()

    def __init__(
        self, document: Document, playback: Playback, operating_point: OperatingPointControl
    ) -> None:
        super().__init__(document)
        self._document, self._playback, self._operating_point = document, playback, operating_point
        self.lesson: Lesson | None = None
        self.index = 0
        self.guess: int | None = None
        self.checker: StepChecker | None = None  # Once the step's own numbers are solved.
        self.verdict: Verdict | None = None
        self.error = ""
        self._step_states: list[tuple[EditorState, EditorState]] = []
        self._has_played = False
        self._edges_sent: int | None = None
        self._own_tracker = self._present_tracker()
        self._worker = Worker(self)
        self._worker.finished.connect(self._take)
        self._worker.failed.connect(self._fail)
        document.committed_changed.connect(self._forget_attempt)
        document.lesson_closed.connect(self._end)
        playback.moved.connect(self._watch_cloud)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    @property
    def step(self) -> Step:
        assert self.lesson is not None
        return self.lesson.steps[self.index]

    @property
    def phase(self) -> Literal["predict", "try", "explain"]:
        if self.guess is None:
            return "predict"
        return "explain" if self.verdict and self.verdict.missing is None else "try"

    @property
    def awaits_guess(self) -> bool:
        return self.lesson is not None and self.guess is None

    def begin(self, lesson: Lesson) -> None:
        if self.lesson is None:
            self._own_tracker = self._present_tracker()
        self.lesson, self._step_states = lesson, step_states(lesson)
        self.go_to(0)

    def leave(self) -> None:
        if self.lesson is not None:
            self._document.close_lesson_array()

    def go_to(self, index: int) -> None:
        self.index, self.error = index, ""
        self.guess = self.checker = self.verdict = None
        self.reset_array()
        self._worker.submit(functools.partial(_prepare, self.step, *self._step_states[index]))
        self.step_began.emit()
        self.changed.emit()

    def reset_array(self) -> None:
        start = self._step_states[self.index][0]
        self._document.open_lesson_array(start.scenario)
        self._set_tracker(start)

    def submit_guess(self, guess: int) -> None:
        self.guess = guess
        self.changed.emit()

    def check(self) -> None:
        scenario, tracker = self._document.committed, self._operating_point.tracker
        self._judge(EditorState(scenario, tracker, self._has_played, self._edges_sent))

    def show_answer(self) -> None:
        model = self._step_states[self.index][1]
        own = self._document.committed
        self._document.commit(model.scenario.replace(name=own.name, notes=own.notes), "")
        self._set_tracker(model)
        if model.has_played:
            self._playback.seek(0.0)
            self._playback.play()
        self._judge(model)

    def note_population(self, variants: list[Scenario], edges: int) -> None:
        if any(variant.array == self._document.committed.array for variant in variants):
            self._edges_sent = edges

    def _end(self) -> None:
        self.lesson = None
        self._worker.cancel()
        settings, is_on = self._own_tracker
        self._operating_point.set_tracker(settings, is_on=is_on)
        self.changed.emit()

    def _set_tracker(self, state: EditorState) -> None:
        settings = state.tracker or self._operating_point.tracker_settings
        self._operating_point.set_tracker(settings, is_on=state.tracker is not None)

    def _present_tracker(self) -> tuple[Tracker, bool]:
        return self._operating_point.tracker_settings, self._operating_point.tracker is not None

    def _judge(self, state: EditorState) -> None:
        if self.checker is not None:
            self.verdict, self.error = None, ""
            self._worker.submit(functools.partial(self.checker.judge, state))
            self.changed.emit()

    def _take(self, outcome: "StepChecker | Verdict") -> None:
        if isinstance(outcome, tuple):
            self.verdict = outcome
        else:
            self.checker = outcome
        self.changed.emit()

    def _fail(self, message: str) -> None:
        self.error = message
        self.changed.emit()

    def _forget_attempt(self) -> None:
        self._has_played, self._edges_sent = False, None
        if self.lesson and self.verdict and self.verdict.missing:
            self.verdict = None
            self.changed.emit()

    def _watch_cloud(self) -> None:
        if self.lesson and (self._playback.t_s or 0.0) >= self._playback.duration_s / 2:
            self._has_played = True


def _prepare(step: Step, start: EditorState, model: EditorState, cancel: Cancel) -> "StepChecker":
    from pvstudio.studies.lesson_check import StepChecker

    return StepChecker(step, start, model, numbers.in_a_sentence, cancel)
