"""The keyboard way to what the mouse does on the canvas."""

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QPainter

from pvstudio.language import tr
from pvstudio.model import edits, limits
from pvstudio.model.base import Bools
from pvstudio.model.cell_shadows import ArrayPoint, with_cells_set

from ...look.theme import pen
from ...shared.drawing.grid import Slot
from ...shared.drawing.marks import paint_cell_cursor, paint_outlines
from ...shared.drawing.picture import Picture
from ...shared.drawing.ties import takes_ties
from ...state.selection import Place
from .probe import Probe
from .value_editor import ValueEditor
from .view import ArrayView

Key, Modifier = Qt.Key, Qt.KeyboardModifier
ARROWS: dict[int, Slot] = {
    Key.Key_Up: (-1, 0),
    Key.Key_Down: (1, 0),
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
}
_STEPS: dict[int, int] = {Key.Key_Plus: 1, Key.Key_Equal: 1, Key.Key_Minus: -1}
_LIGHT_STEP_W_M2, _TEMPERATURE_STEP_C, _PAN_STEP_PX = 50, 5, 60


class Keyboard:
    """Keeps a cursor on one slot; arrows move it, and with Shift select a block."""

    def __init__(self, view: ArrayView, probe: Probe) -> None:
        self._view, self._probe = view, probe
        self._selection, self._document = view.selection, view.document
        self.editor = ValueEditor(view)
        self._cursor: Slot = (0, 0)
        self._anchor: Slot = (0, 0)
        self._cell: Place | None = None
        view.canvas_mode.brush_changed.connect(self._forget_cell)
        view.overlays.insert(0, self._paint)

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
        self._selection.select(self.places_in(np.s_[top : bottom + 1, left : right + 1]))

    def places_in(self, slots: tuple[slice | int, slice | int]) -> Bools:
        block = np.zeros_like(self._selection.mask)
        block[slots] = True
        return self._view.picture.places_of(block)

    def press(self, event: QKeyEvent) -> bool:
        key, modifiers = event.key(), event.modifiers()
        brush = self._view.canvas_mode.brush
        if (
            brush
            and brush.on_cells
            and not modifiers & ~Modifier.KeypadModifier
            and self._cell_key(key, brush.value)
        ):
            return True
        if key in ARROWS:
            self._arrow(ARROWS[key], modifiers)
        elif modifiers & Modifier.ControlModifier:
            return False
        elif key in (Key.Key_Return, Key.Key_Enter) and self._view.tools.is_in_lesson:
            return False  # There it submits.
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_F2):
            self._edit("")
        elif event.text().isdigit():
            self._edit(event.text())
        elif key in _STEPS:
            self.nudge(_STEPS[key], temperature=False)
        elif key in (Key.Key_R, Key.Key_S):
            self._select_line(is_row=key == Key.Key_R)
        elif key == Key.Key_T:
            self.toggle_tie()
        elif key == Key.Key_O:
            self.open_module()
        elif key == Key.Key_I:
            self._probe.point_at(self._view.picture.rect_of(self.place).center())
        elif key in (Key.Key_Delete, Key.Key_Backspace):
            self._give_full_light()
        elif key == Key.Key_Space and self._document.scenario.site:
            self._view.day_toggled.emit()
        elif key == Key.Key_Space:
            self._view.playback.toggle()
        elif key == Key.Key_Escape:
            self._probe.point_at(None)
            self._view.canvas_mode.set_brush(None)
            self._selection.clear()
        else:
            return False
        return True

    def _give_full_light(self) -> None:
        if self._view.may_set_light():
            lit = edits.with_light(
                self._document.committed, self._selection.mask, limits.REFERENCE_IRRADIANCE_W_M2
            )
            self._document.commit(lit, tr("set light", "undo step"))

    def _select_line(self, *, is_row: bool) -> None:
        """Among scattered modules, the row or string that the cursor's one is wired in."""
        picture = self._view.picture
        if picture.shows_blocks:
            lines = picture.wired_slots[0 if is_row else 1]
            self._selection.select(lines == lines[self.place])
        else:
            line = np.s_[self.cursor[0], :] if is_row else np.s_[:, self.cursor[1]]
            self._selection.select(self.places_in(line))

    def open_module(self) -> None:
        """Zoom to the cells of the cursor's module; if they are shown already, back out."""
        if (
            self._view.picture.shows_cells
            and self._view.zoom > 1
            and not self._view.canvas_mode.brush
        ):
            self._view.fit()
        else:
            self._view.zoom_to(self.cursor)

    def _cell_key(self, key: int, darkness: float) -> bool:
        """With a cell brush, the arrows move over one module's cells and Space paints."""
        scenario, module = self._document.committed, self._view.picture.module_at(self.place)
        rows, columns = module.cell_grid
        if key not in (*ARROWS, Key.Key_Space) or not module.has_whole_grid:
            return False
        down, right = ARROWS.get(key, (0, 0)) if self._cell else (0, 0)
        row, column = self._cell or (0, 0)
        self._cell = min(max(row + down, 0), rows - 1), min(max(column + right, 0), columns - 1)
        if key == Key.Key_Space:
            aim = ArrayPoint(
                self.place, (self._cell[0] + 0.5) / rows, (self._cell[1] + 0.5) / columns
            )
            self._document.commit(
                with_cells_set(scenario, [aim], darkness), tr("paint cells", "undo step")
            )
        self._view.update()
        return True

    def _forget_cell(self) -> None:
        self._cell = None

    def nudge(self, steps: int, *, temperature: bool) -> None:
        if not self._view.may_set_light():
            return
        scenario, places = self._document.committed, self._selection.mask
        if temperature:
            values = scenario.temperature_grid() + steps * _TEMPERATURE_STEP_C
            values = values.clip(limits.MIN_TEMPERATURE_C, limits.MAX_TEMPERATURE_C)
            changed, text = (
                edits.with_temperature(scenario, places, values),
                tr("set temperature", "undo step"),
            )
        else:
            values = scenario.irradiance_grid() + steps * _LIGHT_STEP_W_M2
            values = values.clip(0, limits.MAX_IRRADIANCE_W_M2)
            changed, text = edits.with_light(scenario, places, values), tr("set light", "undo step")
        self._document.commit(changed, text, (text, places.tobytes()))

    def toggle_tie(self) -> None:
        """The one below the cursor on its right, or the nearest that exists."""
        scenario = self._document.committed
        ties = scenario.array.tie_mask()
        if ties.size and takes_ties(self._view.picture):
            tie = min(self.cursor[0], ties.shape[0] - 1), min(self.cursor[1], ties.shape[1] - 1)
            text = tr("remove a tie", "undo step") if ties[tie] else tr("add a tie", "undo step")
            self._document.commit(edits.with_tie(scenario, tie, not ties[tie]), text)

    def _arrow(self, step: Slot, modifiers: Qt.KeyboardModifier) -> None:
        view = self._view
        if modifiers & Modifier.AltModifier:
            view.look_at(view.zoom, view.pan - QPointF(step[1], step[0]) * _PAN_STEP_PX)
            return
        down, right = step if self._selection.count else (0, 0)
        slot = self._clamped((self.cursor[0] + down, self.cursor[1] + right))
        if modifiers & Modifier.ControlModifier:
            other = view.picture.place_in(slot)
            swapped = edits.swapped(self._document.committed, self.place, other)
            self._document.commit(swapped, tr("swap modules", "undo step"))
        self.go_to(slot, extends=bool(modifiers & Modifier.ShiftModifier))
        view.reveal(view.picture.grid.slot_rect(slot))
        view.setAccessibleDescription(". ".join(self._probe.describe(self.place)))
        self._probe.point_at(
            view.picture.grid.slot_rect(slot).center() if self._probe.lines else None
        )

    def _edit(self, typed: str) -> None:
        if not self._selection.count:
            self.go_to(self.cursor)
        mask = self._selection.mask
        first_row, first_column = np.argwhere(mask)[0].tolist()
        self._probe.point_at(None)
        self.editor.open_at(self.place if mask[self.place] else (first_row, first_column), typed)

    def _clamped(self, slot: Slot) -> Slot:
        rows, columns = self._view.document.scenario.array.shape
        return min(max(slot[0], 0), rows - 1), min(max(slot[1], 0), columns - 1)

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        if self._cell:
            paint_cell_cursor(painter, picture, self.place, self._cell)
        width_px = picture.look.line_px + 0.5 if picture.grid.module_height >= 24 else 2
        colour = picture.look.text if picture.look.name == "dark" else picture.look.accent
        paint_outlines(painter, picture, self._selection.mask, pen(colour, width_px))
