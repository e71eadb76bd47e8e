"""The keyboard way to what the mouse does on the canvas."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

from ..look.theme import pen
from ..state.selection import Place
from .layout import Slot
from .marks import paint_outlines
from .picture import Picture
from .value_editor import ValueEditor
from .view import ArrayView

Key, Modifier = Qt.Key, Qt.KeyboardModifier
ARROWS: dict[int, Slot] = {
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
}


class Keyboard:
    """Keeps a cursor on one slot; arrows move it, and with Shift select a block."""

    def __init__(self, view: ArrayView) -> None:
        self._view, self._selection = view, view.workspace.selection
        self.editor = ValueEditor(view)
        self._cursor: Slot = (0, 0)
        self._anchor: Slot = (0, 0)
        view.overlays.append(self._paint)

    @property
    def cursor(self) -> Slot:
        return self._clamped(self._cursor)

    @property
    def place(self) -> Place:
        return self._view.picture.place_in(self.cursor)

    def go_to(self, slot: Slot, *, extends: bool = False) -> None:
        self._cursor = self._clamped(slot)
        self._anchor = self._clamped(self._anchor) if extends else self._cursor
        (top, left), (bottom, right) = np.sort([self._anchor, self._cursor], axis=0)
        block = np.zeros_like(self._selection.mask)
        block[top : bottom + 1, left : right + 1] = True
        self._selection.select(self._view.picture.places_of(block))

    def press(self, event: QKeyEvent) -> bool:
        key, shifted = event.key(), bool(event.modifiers() & Modifier.ShiftModifier)
        if key in ARROWS:
            down, right = ARROWS[key] if self._selection.count else (0, 0)
            self.go_to((self.cursor[0] + down, self.cursor[1] + right), extends=shifted)
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_F2):
            self._edit("")
        elif event.text().isdigit() and not event.modifiers() & Modifier.ControlModifier:
            self._edit(event.text())
        elif key == Key.Key_Escape:
            self._selection.clear()
        else:
            return False
        return True

    def _edit(self, typed: str) -> None:
        if not self._selection.count:
            self.go_to(self.cursor)
        mask = self._selection.mask
        first_row, first_column = np.argwhere(mask)[0].tolist()
        self.editor.open_at(self.place if mask[self.place] else (first_row, first_column), typed)

    def _clamped(self, slot: Slot) -> Slot:
        rows, columns = self._view.workspace.scenario.array.shape
        return min(max(slot[0], 0), rows - 1), min(max(slot[1], 0), columns - 1)

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        width_px = picture.look.line_px + 0.5 if picture.layout.module_height >= 24 else 2
        paint_outlines(painter, picture, self._selection.mask, pen(picture.look.accent, width_px))
