"""The placements that the user has pasted or found. They are kept until the program closes."""

import itertools
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.base import Ints
from pvstudio.model.lessons.words import keeps_aspect
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.site_edits import refitted

from .document import Document
from .tools import Tools


class KeptPlacement(NamedTuple):
    name: str
    numbers: Ints  # As `Array.placement`.
    wiring: str  # The one that it is meant for.
    origin: str = ""  # A sentence about one that was found.
    saw_a_stack: bool = False  # A search learned from some of the user's own shadows.

    def sized(self, scenario: Scenario) -> Scenario:
        rows, columns = self.numbers.shape
        if scenario.array.shape == (rows, columns):
            return scenario
        return refitted(scenario, edits.resized(scenario, rows, columns))

    def applied_to(self, scenario: Scenario) -> Scenario:
        """The array takes its size and wiring. Custom ties that have gone cannot come back."""
        scenario = self.sized(scenario)
        if self.wiring not in ("custom", scenario.array.wiring):
            scenario = scenario.with_wiring(self.wiring)
        return edits.with_placement(scenario, self.numbers)


class Placements(QObject):
    changed = Signal()

    def __init__(self, document: Document, tools: Tools, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._tools = document, tools
        self.kept: list[KeptPlacement] = []

    def keep(self, new: KeptPlacement) -> None:
        """It replaces one with the same matrix, and gets a number if its name is taken."""
        others = [each for each in self.kept if not np.array_equal(each.numbers, new.numbers)]
        taken = {each.name for each in others}
        names = (f"{new.name} {count}" if count > 1 else new.name for count in itertools.count(1))
        self.kept = [*others, new._replace(name=next(n for n in names if n not in taken))]
        self.changed.emit()

    def remove(self, name: str) -> None:
        self.kept = [each for each in self.kept if each.name != name]
        self.changed.emit()

    def objection_to(self, scenario: Scenario) -> str:
        """The document's guard lets whoever may rewire move modules too, for the magic square."""
        is_moved = scenario.array.placement != self._document.committed.array.placement
        is_barred = edits.has_own_placement(scenario.array) and not self._tools.allows(
            "swaps", "arrange"
        )
        return self._document.objection_to(scenario) or (
            keeps_aspect("placement") if is_moved and is_barred else ""
        )

    def use(self, placement: KeptPlacement) -> None:
        """As one undo step."""
        scenario = placement.applied_to(self._document.committed)
        if objection := self.objection_to(scenario):
            self._document.refused.emit(objection)
        else:
            self._document.commit(scenario, tr("rearrange", "undo step"))
