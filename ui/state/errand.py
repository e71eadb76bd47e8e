"""A visit to the editor on behalf of another screen, such as to set up a lesson's array."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from pvstudio.model.lessons.editor_state import EditorState

from .stage import Stage

# Takes what was set up. It gives an objection if the visit is to go on.
Taker = Callable[[EditorState], str]


class Errand(QObject):
    changed = Signal()
    back_at_study = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._stage = stage
        self.message = ""  # Empty while there is no errand.
        self.take: Taker | None = None
        self.is_from_study = False
        stage.left.connect(self._end)

    @property
    def own_state(self) -> EditorState:
        """The user's own array, while no errand is under way."""
        return self._stage.state

    def begin(
        self,
        state: EditorState,
        message: str,
        take: Taker | None = None,
        *,
        is_from_study: bool = False,
    ) -> None:
        """Without `take`, the array is only there to be looked at."""
        self._stage.leave()
        self.message, self.take, self.is_from_study = message, take, is_from_study
        self._stage.show(state)
        if is_from_study:  # Whatever the user makes of it is theirs, and worth a question.
            self._stage.document.current.lesson_start = None
        self._stage.tools.offer_all()
        self.changed.emit()

    def finish(self) -> str:
        """Gives the taker's objection, if it has one."""
        whole = self._stage.state.replace(scenario=self._stage.document.committed)
        return self.take(whole) if self.take else ""

    def _end(self, is_own_work_shown: bool) -> None:
        if self.message:
            leads_to_study = self.is_from_study and is_own_work_shown
            self.message, self.take, self.is_from_study = "", None, False
            self.changed.emit()
            if leads_to_study:
                self.back_at_study.emit()
