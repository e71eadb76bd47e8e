"""The scene without a mouse."""

import datetime

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent

from pvstudio.language import tr
from pvstudio.model.sun.racks import direction
from pvstudio.model.sun.world import Item

from .editor import items_of
from .gestures import move_text, moved_to, position_of
from .input import SceneInput
from .quantities import quantities_of
from .view import SceneView

Key = Qt.Key
Modifier = Qt.KeyboardModifier

_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, 1), Key.Key_Down: (0, -1)}
_BY_TAB = Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason
_ORBIT_DEG, _PAN_PX, _MOVE_M, _TURN_DEG, _SUN_MINUTES, _ZOOM = 10.0, 40.0, 0.1, 15.0, 15, 1.25


def key_help() -> str:
    return tr(
        "N chooses the next thing. The arrows move it, or else turn the view. "
        "R turns it, and Delete removes it. The comma and the full stop move the sun."
    )


class SceneKeyboard(QObject):
    day_toggled = Signal()
    tabbed_to = Signal(str)  # With the names of the keys.

    def __init__(self, view: SceneView, mouse: SceneInput) -> None:
        super().__init__(view)
        self._view, self._editor, self._mouse = view, view.editor, mouse
        view.setAccessibleDescription(key_help())
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._editor.sun.is_on and self._press(event.key(), event.modifiers())
        is_focused = (
            isinstance(event, QFocusEvent) and event.gotFocus() and event.reason() in _BY_TAB
        )
        if is_focused:
            self.tabbed_to.emit(key_help())
        return False

    def _press(self, key: int, modifiers: Modifier) -> bool:
        editor, view = self._editor, self._view
        is_shifted, item = bool(modifiers & Modifier.ShiftModifier), editor.chosen
        sign = -1 if is_shifted else 1
        if self._mouse.gesture:
            if key == Key.Key_Escape:
                self._mouse.cancel()
            return True
        if modifiers & Modifier.ControlModifier:
            if key == Key.Key_D:
                editor.duplicate()
            return key == Key.Key_D
        match key:
            case Key.Key_Escape:
                editor.choose(None)
                editor.selection.clear()
            case Key.Key_Left | Key.Key_Right | Key.Key_Up | Key.Key_Down:
                self._arrow(item, *_ARROWS[Key(key)], is_shifted)
            case Key.Key_N:
                self._choose_next(sign)
            case Key.Key_M:
                self._select_next(sign)
            case Key.Key_R:
                self._change(("rotation_deg", "azimuth_deg"), sign * _TURN_DEG)
            case Key.Key_PageUp | Key.Key_PageDown:
                steps = 1 if key == Key.Key_PageUp else -1
                self._change(("height_m", "eaves_height_m"), steps * _MOVE_M)
                self._change(("tilt_deg",), steps)
            case Key.Key_Delete | Key.Key_Backspace:
                if not editor.selection.count:
                    editor.remove()
                elif editor.has("places", "faults"):
                    editor.toggle_modules(editor.selection.mask)
            case Key.Key_Comma | Key.Key_Period:
                self._move_sun(_SUN_MINUTES if key == Key.Key_Period else -_SUN_MINUTES)
            case Key.Key_Plus | Key.Key_Equal | Key.Key_Minus:
                view.zoom_by(1 / _ZOOM if key == Key.Key_Minus else _ZOOM)
            case Key.Key_Home:
                view.fit()
            case Key.Key_Space:
                self.day_toggled.emit()
            case _:
                return False
        return True

    def _arrow(self, item: Item | None, right: int, up: int, is_shifted: bool) -> None:
        if item is None and is_shifted:
            self._view.pan(QPointF(-right, up) * _PAN_PX)
        elif item is None:
            self._view.orbit(-_ORBIT_DEG * right, _ORBIT_DEG * up)
        else:  # Along the points of the compass that are nearest to the picture's.
            eye_deg = 90.0 * round(self._view.camera.azimuth_deg / 90)
            step = right * direction(eye_deg - 90, 0.0) - up * direction(eye_deg, 0.0)
            point = position_of(self._editor.document.committed, item)
            point = point + step * (10 if is_shifted else 1) * _MOVE_M
            self._editor.commit(moved_to(item, point), move_text(item), ("arrows", item))

    def _change(self, keys: tuple[str, ...], step: float) -> None:
        if (item := self._editor.chosen) is None:
            return
        for key, quantity in quantities_of(self._editor.document.committed, item).items():
            if key in keys:
                value = round(quantity.value + step, 4)
                edit = quantity.edit(value % 360 if quantity.high == 360 else value)
                self._editor.commit(edit, tr("change the scene", "undo step"), (key, item))

    def _choose_next(self, step: int) -> None:
        editor = self._editor
        items = [None, *filter(editor.may_change, items_of(editor.document.committed))]
        editor.selection.clear()
        editor.choose(items[(items.index(editor.chosen) + step) % len(items)])

    def _select_next(self, step: int) -> None:
        """Modules, in the order in which they lie on the racks."""
        selection = self._editor.selection
        turns = np.flatnonzero(selection.mask.T)
        turn = (turns[0] + step if len(turns) else min(step, 0)) % selection.mask.size
        column, row = divmod(int(turn), selection.mask.shape[0])
        selection.select(selection.only((row, column)))

    def _move_sun(self, minutes: int) -> None:
        sun = self._editor.sun
        if sun.moment and self._editor.has("day"):
            moment = sun.moment + datetime.timedelta(minutes=minutes)
            sun.go_to(datetime.datetime.combine(sun.moment.date(), moment.time()), "sun-keys")
