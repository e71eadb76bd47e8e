"""The search for a better arrangement, in the background."""

import functools
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr, tr_plural
from pvstudio.model import edits
from pvstudio.model.scenario import Scenario

from ..look import numbers
from .document import Document
from .playback import Playback
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.arrange import Arrangement


class Arranger(QObject):
    changed = Signal()  # The `message` or `is_busy`.

    def __init__(self, document: Document, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._playback = document, playback
        self.message = ""
        self._worker = Worker(self)
        self._worker.finished.connect(self._apply)
        self._worker.failed.connect(self._set_message)
        self._worker.progressed.connect(self._advance)
        document.changed.connect(self.stop)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    def toggle(self) -> None:
        if self.is_busy:
            self.stop()
            return
        self._playback.pause()
        self._worker.submit(
            functools.partial(self._run, self._document.committed, self._playback.t_s)
        )
        self._advance(0.0)

    def stop(self) -> None:
        if self.message:
            self._worker.cancel()
            self._set_message("")

    def _run(self, scenario: Scenario, t_s: float | None, cancel: Cancel) -> "Arrangement":
        from pvstudio.studies.arrange import run_arrangement

        return run_arrangement(scenario, t_s, self._worker.report, cancel)

    def _advance(self, share: float) -> None:
        if self.is_busy:
            self._set_message(tr("Searching… {share} %").format(share=round(100 * share)))

    def _apply(self, found: "Arrangement") -> None:
        has_inverter = self._document.committed.inverter is not None
        if found.moves:
            moved = edits.with_array(self._document.committed, placement=found.placement)
            self._document.commit(moved, tr("find a better arrangement", "undo step"))
        self._set_message(_ac_outcome(found) if has_inverter else _outcome(found))

    def _set_message(self, message: str) -> None:
        self.message = message
        self.changed.emit()


def _outcome(found: "Arrangement") -> str:
    text = tr(
        "Nothing better was found. This is {gap} below what the modules give each on its own."
    )
    if found.moves:
        text = tr_plural(
            "{moves} module moved: from {before} to {after}. "
            "That is {gap} below what the modules give each on its own.",
            "{moves} modules moved: from {before} to {after}. "
            "That is {gap} below what the modules give each on its own.",
            found.moves,
        )
    return text.format(
        moves=found.moves,
        before=numbers.quantity(found.p_before_w, "W"),
        after=numbers.quantity(found.p_mpp_w, "W"),
        gap=numbers.percent(found.mismatch_loss_pct),
    )


def _ac_outcome(found: "Arrangement") -> str:
    text = tr("Nothing better was found. The AC power stays at {after}.")
    if found.moves:
        text = tr_plural(
            "{moves} module moved. The AC power went from {before} to {after}.",
            "{moves} modules moved. The AC power went from {before} to {after}.",
            found.moves,
        )
    return text.format(
        moves=found.moves,
        before=numbers.quantity(found.p_ac_before_w, "W"),
        after=numbers.quantity(found.p_ac_w, "W"),
    )
