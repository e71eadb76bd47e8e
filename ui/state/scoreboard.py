"""The score of the present array in a challenge, solved after every edit."""

import functools
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.lessons.editor_state import EditorState

from ..look import numbers
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.lessons.judge import Judge, Score

_GRACE_S = 0.5


class Scoreboard(QObject):
    scored = Signal(object, object)  # A state and its Score.

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.score: Score | None = None
        self._asked: tuple[Judge, EditorState] | None = None
        self._worker = Worker(self, _GRACE_S)
        self._worker.finished.connect(self._take)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def follow(self, judge: "Judge", state: EditorState) -> None:
        if (judge, state) != self._asked:
            self._asked = judge, state
            self._worker.submit(functools.partial(_score, judge, state))

    def clear(self) -> None:
        self._worker.cancel()
        self.score = self._asked = None

    def _take(self, outcome: "tuple[EditorState, Score | None]") -> None:
        self.score = outcome[1]
        self.scored.emit(*outcome)


def _score(
    judge: "Judge", state: EditorState, cancel: Cancel
) -> "tuple[EditorState, Score | None]":
    from pvstudio.api.lessons import lesson_memory

    return state, judge.score(state, lesson_memory(cancel), numbers.in_a_sentence)
