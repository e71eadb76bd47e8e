"""Puts a palette item on the array without a drag: by a click, a key or a menu."""

import numpy as np

from pvstudio.errors import InputError
from pvstudio.model.base import Bools
from pvstudio.model.cell_shadows import ArrayPoint

from ...state.document import Document
from ...state.selection import Place, Selection
from ...state.stamps import Stamp


class Stamper:
    def __init__(self, document: Document, selection: Selection) -> None:
        self._document, self._selection = document, selection

    @property
    def has_target(self) -> bool:
        """With only one module, there is nothing to select."""
        return self._selection.count > 0 or self._selection.mask.size == 1

    def first_place(self) -> Place:
        """The first selected module, or else one near the middle."""
        selected = self._selection.mask
        rows, columns = selected.shape
        row, column = [*np.argwhere(selected).tolist(), (rows // 2, (columns - 1) // 2)][0]
        return row, column

    def apply_at(self, stamp: Stamp, aim: ArrayPoint) -> None:
        self._commit(stamp, stamp.target(self._selection, aim.place), aim)

    def apply_everywhere(self, stamp: Stamp) -> None:
        self._commit(stamp, np.ones(self._document.committed.array.shape, bool), ArrayPoint((0, 0)))

    def refuse(self, reason: str) -> None:
        self._document.refused.emit(reason)

    def _commit(self, stamp: Stamp, target: Bools, aim: ArrayPoint) -> None:
        try:
            changed = stamp.applied(self._document.committed, target, aim)
        except InputError as error:
            self.refuse(str(error))
        else:
            self._document.commit(changed, stamp.undo_text)
