"""Sends the canvas's events to the gesture, drop or key handler that they belong to."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QDropEvent, QKeyEvent, QMouseEvent, QPainter

from .drops import Drops
from .gestures import BandSelect, Gesture
from .keyboard import Keyboard
from .picture import Picture
from .view import ArrayView

Type, Modifier = QEvent.Type, Qt.KeyboardModifier


class CanvasInput(QObject):
    def __init__(self, view: ArrayView) -> None:
        super().__init__(view)
        self._view, self._workspace = view, view.workspace
        self.keyboard = Keyboard(view)
        self._drops = Drops(view)
        self._gesture: Gesture | None = None
        view.overlays.append(self._paint)
        view.installEventFilter(self)
        self._workspace.document.settled.connect(self._abandon)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            return self._mouse(event)
        if isinstance(event, QKeyEvent) and event.type() == Type.KeyPress:
            return self._key(event)
        if isinstance(event, QDropEvent):
            return (
                self._drops.drop(event) if event.type() == Type.Drop else self._drops.hover(event)
            )
        if event.type() == Type.DragLeave:
            self._drops.leave()
        return False

    def _key(self, event: QKeyEvent) -> bool:
        if self._gesture is None:
            return self.keyboard.press(event)
        if event.key() == Qt.Key.Key_Escape:
            self._gesture.cancel()
            self._abandon()
        return True

    def _mouse(self, event: QMouseEvent) -> bool:
        is_left = event.button() == Qt.MouseButton.LeftButton
        if event.type() == Type.MouseMove and self._gesture:
            self._gesture.move(event.position())
        elif event.type() == Type.MouseButtonRelease and (gesture := self._gesture):
            self._abandon()
            gesture.finish()
        elif event.type() == Type.MouseButtonPress and is_left:
            self._view.setFocus()
            self._gesture = self._begin(event)
        elif event.type() == Type.MouseButtonDblClick and is_left:
            self._double_click(event)
        return True

    def _double_click(self, event: QMouseEvent) -> None:
        place = self._view.picture.place_at(event.position())
        if place and not event.modifiers():
            self.keyboard.editor.open_at(place)
        else:
            self._gesture = self._begin(event)

    def _begin(self, event: QMouseEvent) -> Gesture | None:
        picture, selection = self._view.picture, self._workspace.selection
        adds = bool(event.modifiers() & Modifier.ControlModifier)
        slot = picture.layout.slot_at(event.position())
        if slot is None:
            return BandSelect(self._view, event.position(), adds=adds)
        if adds:
            selection.select(selection.mask ^ selection.only(picture.place_in(slot)))
        else:
            self.keyboard.go_to(slot, extends=bool(event.modifiers() & Modifier.ShiftModifier))
        return None

    def _abandon(self) -> None:
        self._gesture = None
        self._view.update()

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        if self._gesture:
            self._gesture.paint(painter, picture)
