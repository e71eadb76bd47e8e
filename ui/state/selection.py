"""Which modules are selected, by physical place."""

import numpy as np
from PySide6.QtCore import QObject, Signal

from pvstudio.model.base import Bools

from .document import Document

Place = tuple[int, int]


class Selection(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._mask: Bools = np.zeros((0, 0), bool)
        document.replaced.connect(self.clear)

    @property
    def mask(self) -> Bools:
        """Always of the array's present shape: resizing drops the selection."""
        shape = self._document.scenario.array.shape
        return self._mask if self._mask.shape == shape else np.zeros(shape, bool)

    @property
    def count(self) -> int:
        return int(self.mask.sum())

    @property
    def places(self) -> Bools:
        """What a setting applies to: the selection, or else every place."""
        return self.mask if self.count else ~self.mask

    def only(self, place: Place) -> Bools:
        mask = np.zeros_like(self.mask)
        mask[place] = True
        return mask

    def around(self, place: Place) -> Bools:
        """What an action on this place applies to: the whole selection, if it is part of it."""
        return self.mask if self.mask[place] else self.only(place)

    def select(self, mask: Bools) -> None:
        if not np.array_equal(mask, self._mask):
            self._mask = mask
            self.changed.emit()

    def select_all(self) -> None:
        self.select(np.ones_like(self.mask))

    def clear(self) -> None:
        self.select(np.zeros_like(self.mask))
