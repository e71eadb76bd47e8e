"""Sends the canvas's events to the gesture, drop or key handler that they belong to."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import (
    QDropEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QWheelEvent,
)

from pvstudio.model.base import Bools

from ...look.theme import pen
from ...shared.drawing.marks import paint_cell_cursor, paint_outlines
from ...shared.drawing.picture import Picture
from ...shared.drawing.ties import paint_tie_preview, tie_at
from ...state.selection import Place
from .current_dots import CurrentDots
from .drops import Drops
from .gestures import BandSelect, ChooseInverter, Gesture, Paint, PaintCells, Pan, SetTies, Swap
from .keyboard import Keyboard
from .probe import Probe
from .view import ArrayView

Type, Modifier, Cursor = QEvent.Type, Qt.KeyboardModifier, Qt.CursorShape
_BY_TAB = Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason
_NOTCH = 120  # One click of a wheel, in Qt's units.


class CanvasInput(QObject):
    tabbed_to = Signal()

    def __init__(self, view: ArrayView) -> None:
        super().__init__(view)
        self._view = view
        self._gesture: Gesture | None = None
        self._pointer: QPointF | None = None
        self._wheel_rest = 0
        self.current_dots = CurrentDots(view)
        self._drops = Drops(view)
        view.overlays.append(self._paint)
        self.probe = Probe(view)
        self.keyboard = Keyboard(view, self.probe)
        view.setMouseTracking(True)
        view.installEventFilter(self)
        self._view.document.committed_changed.connect(self._follow_edit)
        self._view.canvas_mode.brush_changed.connect(self._change_brush)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            self._mouse(event)
        elif isinstance(event, QWheelEvent):
            self._wheel(event)
        elif isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self._view.zoom_by(1 + event.value(), event.position())
        elif isinstance(event, QKeyEvent):
            return event.type() == Type.KeyPress and self._key(event)
        elif isinstance(event, QDropEvent):
            return (self._drops.drop if event.type() == Type.Drop else self._drops.hover)(event)
        elif event.type() == Type.DragLeave:
            self._drops.leave()
        elif event.type() == Type.Leave:
            self._hover(None)
        elif event.type() == Type.FocusOut:
            self._cancel()
            return False
        elif isinstance(event, QFocusEvent) and event.gotFocus() and event.reason() in _BY_TAB:
            self.tabbed_to.emit()
            return False
        else:
            return False
        return True

    @property
    def _may_swap(self) -> bool:
        return self._view.tools.shows("swaps")

    def _chooses_inverter(self, point: QPointF) -> bool:
        """A brush paints on past the units."""
        view = self._view
        is_painting = view.canvas_mode.brush is not None and view.picture.place_near(point)
        return (
            view.tools.allows("inverter") and view.picture.is_on_inverter(point) and not is_painting
        )

    def _key(self, event: QKeyEvent) -> bool:
        if self._gesture is None:
            return self.keyboard.press(event)
        if event.key() == Qt.Key.Key_Escape:
            self._cancel()
        return True

    def _mouse(self, event: QMouseEvent) -> None:
        if event.type() == Type.MouseMove:
            (self._gesture.move if self._gesture else self._hover)(event.position())
        elif event.type() == Type.MouseButtonRelease:
            if gesture := self._gesture:
                self._abandon()
                gesture.finish()
        elif self._gesture is None:
            self._view.setFocus()
            self._hover(None)
            self._gesture = self._begin(event)

    def _begin(self, event: QMouseEvent) -> Gesture | None:
        view, point, modifiers = self._view, event.position(), event.modifiers()
        picture, selection = view.picture, self._view.selection
        adds = bool(modifiers & Modifier.ControlModifier)
        if event.button() != Qt.MouseButton.LeftButton or modifiers & Modifier.AltModifier:
            return Pan(view, point)
        if self._chooses_inverter(point):
            return ChooseInverter(view, point)
        if brush := self._view.canvas_mode.brush:
            return (PaintCells if brush.on_cells else Paint)(view, point, brush.value)
        if slot := picture.grid.slot_at(point):
            place = picture.place_in(slot)
            if adds:
                selection.select(selection.mask ^ selection.only(place))
            elif event.type() == Type.MouseButtonDblClick and not modifiers:
                self._open(place)
            else:
                self.keyboard.go_to(slot, extends=bool(modifiers & Modifier.ShiftModifier))
                # Tiny modules leave no gap to start a band in.
                if picture.grid.is_tiny and not modifiers:
                    return BandSelect(view, point, adds=True)
                return Swap(view, point, place) if self._may_swap and not modifiers else None
            return None
        if tie := tie_at(picture, point):
            return SetTies(view, point, tie)
        if (line := self._line_at(point)) is not None:
            selection.select(line | (selection.mask & adds))
            return BandSelect(view, point, adds=True)
        return BandSelect(view, point, adds=adds)

    def _open(self, place: Place) -> None:
        """Under the sun there is no light to type, but there are cells to look at."""
        if self._view.document.scenario.site:
            self.keyboard.open_module()
        else:
            self.keyboard.editor.open_at(place)

    def _line_at(self, point: QPointF) -> Bools | None:
        """The row or string whose number or block is under the point."""
        picture, grid = self._view.picture, self._view.picture.grid
        if picture.shows_blocks:
            block = picture.block_at(point)
            return None if block is None else np.asarray(picture.groups.at_place == block)
        row, column = grid.grid_position(point)
        if 0 <= row < grid.rows and 0.4 < (point.x() - grid.rect.right()) / grid.unit < 2.4:
            return self.keyboard.places_in(np.s_[int(row), :])
        if 0 <= column < grid.columns and 0.6 < (point.y() - grid.negative_y) / grid.unit < 2.3:
            return self.keyboard.places_in(np.s_[:, int(column)])
        return None

    def _wheel(self, event: QWheelEvent) -> None:
        view, modifiers = self._view, event.modifiers()
        turned = event.angleDelta().y() or event.angleDelta().x()
        place = view.picture.place_near(event.position())
        if self._gesture:
            return
        if modifiers & Modifier.ControlModifier:
            view.zoom_by(1.25 ** (turned / _NOTCH), event.position())
        elif place and view.selection.mask[place] and view.document.scenario.site is None:
            steps = int((self._wheel_rest + turned) / _NOTCH)
            self._wheel_rest += turned - steps * _NOTCH
            self.keyboard.nudge(steps, temperature=bool(modifiers & Modifier.ShiftModifier))
        elif event.phase() != Qt.ScrollPhase.NoScrollPhase:  # Two fingers on a trackpad.
            view.look_at(view.zoom, view.pan + QPointF(event.pixelDelta()))
        else:
            view.zoom_by(1.25 ** (turned / _NOTCH), event.position())

    def _hover(self, point: QPointF | None) -> None:
        self._pointer, picture = point, self._view.picture
        has_brush = self._view.canvas_mode.brush is not None
        self.probe.point_at(None if has_brush else point)
        cursor = Cursor.CrossCursor if has_brush else Cursor.ArrowCursor
        if point is not None and not has_brush:
            if picture.place_at(point):
                is_movable = self._may_swap and not picture.grid.is_tiny
                cursor = Cursor.OpenHandCursor if is_movable else Cursor.ArrowCursor
            elif tie_at(picture, point) or self._line_at(point) is not None:
                cursor = Cursor.PointingHandCursor
        if point is not None and self._chooses_inverter(point):
            cursor = Cursor.PointingHandCursor
        self._view.setCursor(cursor)

    def _change_brush(self) -> None:
        self._hover(None)
        brush = self._view.canvas_mode.brush
        if brush and brush.on_cells and not self._view.picture.shows_cells:
            self.keyboard.open_module()

    def _cancel(self) -> None:
        if self._gesture:
            self._gesture.cancel()
            self._abandon()

    def _follow_edit(self) -> None:
        if not self._view.document.is_running:
            self._abandon()

    def _abandon(self) -> None:
        self._gesture = None
        self._view.update_overlays()

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        if self._gesture:
            self._gesture.paint(painter, picture)
        elif self._pointer is None:
            return
        elif brush := self._view.canvas_mode.brush:
            aim = picture.aim_at(self._pointer)
            if aim and brush.on_cells:
                paint_cell_cursor(
                    painter, picture, aim.place, aim.cell(picture.module_at(aim.place))
                )
            elif aim:
                target = self._view.selection.only(aim.place)
                paint_outlines(painter, picture, target, pen(picture.look.accent, 2.5, 2, 1.5))
        elif tie := tie_at(picture, self._pointer):
            paint_tie_preview(painter, picture, tie)
