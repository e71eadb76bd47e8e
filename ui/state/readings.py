"""The table of readings."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from pvstudio.model.limits import MAX_READINGS
from pvstudio.model.reading import Reading

from .live_solver import LiveSolver


class Readings(QObject):
    changed = Signal()
    recorded = Signal()
    overflowed = Signal()

    def __init__(self, live: LiveSolver, parent: QObject) -> None:
        super().__init__(parent)
        self._live = live
        self.rows: tuple[Reading, ...] = ()
        self.exported: tuple[Reading, ...] = ()  # The rows as they last left the program.
        self.is_waiting = False
        live.changed.connect(self._take_if_solved)

    def record(self) -> None:
        """Waits for the solver, so that a load which was only just turned is the one recorded."""
        self.is_waiting = True
        self._take_if_solved()

    def replace(self, rows: Iterable[Reading]) -> None:
        self.rows, self.is_waiting = tuple(rows), False
        self.changed.emit()

    def remove(self, index: int) -> None:
        self.replace(self.rows[:index] + self.rows[index + 1 :])

    def _take_if_solved(self) -> None:
        if not self.is_waiting or self._live.is_busy:
            return
        self.is_waiting = False
        new = self._live.snapshot.readings() if self._live.snapshot else []
        if len(self.rows) + len(new) > MAX_READINGS:
            self.overflowed.emit()
        elif new:
            self.replace((*self.rows, *new))
            self.recorded.emit()
