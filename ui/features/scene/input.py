"""The mouse in the scene, and obstacles that are dragged in from the palette."""

from PySide6.QtCore import QEvent, QLineF, QMimeData, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from pvstudio.model.scenario import Scenario
from pvstudio.model.sun import obstacle_edits, rack_edits
from pvstudio.model.sun.obstacle_edits import SORTS, Sort
from pvstudio.model.sun.racks import Mounting
from pvstudio.model.sun.world import Item

from ...shared.drawing.scene.paint_notes import SUN_RADIUS_PX
from ...shared.drawing.scene.picture import Sight
from .gestures import Gesture, HandleDrag, Looking, Move, SunDrag, drop_point
from .handles import RADIUS_PX, Handle, handles_of
from .quantities import quantities_of
from .view import SceneView

_MIME = "application/x-pvstudio-obstacle"
_ZOOM_PER_NOTCH = 1.2
_NEAR_PX = QPointF(3, 0), QPointF(-3, 0)  # A pole is only a few pixels wide.
Button = Qt.MouseButton
Modifier = Qt.KeyboardModifier
Cursor = Qt.CursorShape


def obstacle_data(sort: Sort) -> QMimeData:
    data = QMimeData()
    data.setData(_MIME, sort.encode())
    return data


class SceneInput(QObject):
    pointed = Signal()

    def __init__(self, view: SceneView) -> None:
        super().__init__(view)
        self._view, self._editor, self._document = view, view.editor, view.editor.document
        self.pointer: QPointF | None = None  # While no button is held.
        self.gesture: Gesture | None = None
        self._press: tuple[QPointF, Button, Modifier] | None = None
        self._before_drop: Sight | None = None
        view.setAcceptDrops(True)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        view.installEventFilter(self)
        self._document.replaced.connect(self.cancel)
        self._document.histories.indexChanged.connect(self._follow_history)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind, types = event.type(), QEvent.Type
        if isinstance(event, QMouseEvent):
            if kind == types.MouseMove:
                self._move(event.position())
            elif kind == types.MouseButtonRelease:
                self._release(event)
            elif self._press is None and self._view.sight:
                self._press = event.position(), event.button(), event.modifiers()
            return True
        if isinstance(event, QWheelEvent):
            if self._press is None:
                notches = event.angleDelta().y() / 120
                self._view.zoom_by(_ZOOM_PER_NOTCH**notches, event.position())
            return True
        if isinstance(event, QDropEvent):
            return self._drag_in(event)
        if kind == types.DragLeave:
            self._end_drag_in()
        elif kind == types.Leave:
            self._point_at(None)
        elif kind in (types.Hide, types.WindowDeactivate):
            self.cancel()
        return False

    def cancel(self) -> None:
        gesture = self._end()
        if gesture:
            gesture.cancel()

    def handles(self, sight: Sight) -> list[Handle]:
        """The tilt and direction of modules on a roof are those of the house."""
        item, scenario = self._editor.chosen, sight.picture.scenario
        if item is None or not has_same_things(sight, self._document.scenario):
            return []
        found = handles_of(scenario, item, sight.picture.lens)
        is_on_roof = item.kind == "rack" and rack_edits.seat_of(scenario, item.number)
        return [] if is_on_roof and not self._editor.has("obstacles") else found

    def handle_at(self, sight: Sight, pixel: QPointF) -> Handle | None:
        near = (each for each in self.handles(sight) if _is_near(each.centre, pixel, RADIUS_PX + 2))
        return next(near, None)

    def is_on_sun(self, sight: Sight, pixel: QPointF) -> bool:
        centre = sight.picture.sun_point
        if centre is None or sight.picture.path is None or not self._editor.has("day"):
            return False
        return _is_near(centre, pixel, 1.8 * SUN_RADIUS_PX)

    def item_at(self, sight: Sight, pixel: QPointF) -> Item | None:
        """An empty place belongs to its rack."""
        if not has_same_things(sight, self._document.committed):
            return None
        world = sight.rays.world
        for step in _NEAR_PX:
            met = sight.item_at(pixel + step)
            if met and met[0].kind == "obstacle" and world.obstacles[met[0].number].kind == "pole":
                return met[0]
        if place := sight.place_at(pixel):
            index = place[0] * world.mounting.columns + place[1]
            return Item("rack", int(world.mounting.rack_of[index]))
        met = sight.item_at(pixel)
        return met[0] if met else None

    def _is_movable(self, item: Item | None) -> bool:
        """The modules and their house fill the picture, so they are only moved once chosen."""
        editor = self._editor
        if item is None or not editor.may_change(item):
            return False
        return item == editor.chosen or not editor.carries_modules(item)

    def _move(self, pixel: QPointF) -> None:
        if self._press is None:
            self._point_at(pixel)
            return
        start, button, modifiers = self._press
        if self.gesture is None and not _is_near(
            start, pixel, QApplication.startDragDistance() / 2
        ):
            self.gesture = self._begin(start, button, modifiers)
            self._view.is_in_motion = True
            self._point_at(None)
            self._view.setCursor(Cursor.ClosedHandCursor)
        if self.gesture:
            self.gesture.move(pixel)

    def _begin(self, pixel: QPointF, button: Button, modifiers: Modifier) -> Gesture:
        sight, editor = self._view.sight, self._editor
        if sight is None or button != Button.LeftButton or modifiers & Modifier.ShiftModifier:
            return Looking(self._view, pixel, pans=True)
        if handle := self.handle_at(sight, pixel):
            quantity = quantities_of(self._document.committed, editor.chosen)[handle.key]
            return HandleDrag(editor, handle, quantity, pixel)
        if self.is_on_sun(sight, pixel):
            return SunDrag(editor, sight, pixel)
        if (item := self.item_at(sight, pixel)) and self._is_movable(item):
            editor.selection.clear()
            editor.choose(item)
            return Move(editor, sight, item, pixel)
        return Looking(self._view, pixel, pans=False)

    def _release(self, event: QMouseEvent) -> None:
        if self._press is None or event.button() != self._press[1]:
            return
        if gesture := self._end():
            gesture.finish()
        elif event.button() == Button.LeftButton and self._view.sight:
            self._click(self._view.sight, event.position(), event.modifiers())
        self._point_at(event.position())

    def _end(self) -> Gesture | None:
        gesture, self.gesture, self._press = self.gesture, None, None
        self._view.is_in_motion = False
        self._view.update()
        return gesture

    def _follow_history(self) -> None:
        """Undo in the middle of a drag may take away the very thing that is held."""
        if isinstance(self.gesture, Move | HandleDrag) and self._editor.chosen is None:
            self.cancel()

    def _click(self, sight: Sight, pixel: QPointF, modifiers: Modifier) -> None:
        editor, selection = self._editor, self._editor.selection
        if self.handle_at(sight, pixel) or self.is_on_sun(sight, pixel):
            return
        item = self.item_at(sight, pixel)
        place = sight.place_at(pixel) if item and item.kind == "rack" else None
        if place and editor.clicks_move_modules:
            editor.toggle_modules(selection.only(place))
            return
        if place is None:
            selection.clear()
        elif modifiers & (Modifier.ControlModifier | Modifier.ShiftModifier):
            selection.select(selection.mask ^ selection.only(place))
        else:
            selection.select(selection.only(place))
        editor.choose(item)

    def _point_at(self, pixel: QPointF | None) -> None:
        self.pointer, sight, cursor = pixel, self._view.sight, Cursor.ArrowCursor
        if pixel is not None and sight:
            item = self.item_at(sight, pixel)
            if self.handle_at(sight, pixel) or self.is_on_sun(sight, pixel):
                cursor = Cursor.OpenHandCursor
            elif self._is_movable(item):
                cursor = Cursor.SizeAllCursor
            elif item and (item.kind == "rack" or self._editor.may_change(item)):
                cursor = Cursor.PointingHandCursor
        self._view.setCursor(cursor)
        self.pointed.emit()

    def _drag_in(self, event: QDropEvent) -> bool:
        name = bytes(event.mimeData().data(_MIME).data()).decode(errors="replace")
        sort = next((each for each in SORTS if each == name), None)
        sight = self._before_drop = self._before_drop or self._view.sight
        if sort is None or sight is None:
            self._before_drop = None
            event.ignore()  # Files are the window's business.
            return False
        point = drop_point(sight, event.position(), obstacle_edits.usual_obstacle(sort))
        if event.type() == QEvent.Type.Drop:
            event.setAccepted(self._editor.add(sort, point))
            self._end_drag_in()
            self._view.setFocus()
        else:
            self._view.is_in_motion = True
            is_shown = self._editor.preview(lambda old: obstacle_edits.with_new(old, sort, point))
            # Refusing an entry would end all further news of this drag.
            event.setAccepted(is_shown or isinstance(event, QDragEnterEvent))
        return True

    def _end_drag_in(self) -> None:
        self._before_drop = None
        self._end()
        self._document.cancel_preview()


def _is_near(first: QPointF, second: QPointF, reach_px: float) -> bool:
    return QLineF(first, second).length() <= reach_px


def has_same_things(sight: Sight, scenario: Scenario) -> bool:
    """The picture of a large scene may be a moment old."""
    shown, mounting = sight.rays.world, Mounting.of(scenario)
    return (
        scenario.site is not None
        and len(shown.obstacles) == len(scenario.site.obstacles)
        and len(shown.mounting.racks) == len(mounting.racks)
        and sight.picture.scenario.array.shape == scenario.array.shape
    )
