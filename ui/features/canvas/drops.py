"""Things from the palette, dragged over the array and dropped on it."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QPainter

from pvstudio.errors import InputError
from pvstudio.model.base import Bools
from pvstudio.model.scenario import Scenario

from ...look.theme import pen
from ...shared.drawing.marks import paint_outlines
from ...shared.drawing.picture import Picture
from ...state.stamps import Stamp, stamp_in
from .view import ArrayView


class Drops:
    def __init__(self, view: ArrayView) -> None:
        self._view, self._document = view, view.document
        self._target: Bools | None = None
        view.setAcceptDrops(True)
        view.overlays.append(self._paint)

    def hover(self, event: QDropEvent) -> bool:
        stamp = stamp_in(event.mimeData())
        if stamp is None:
            event.ignore()  # Files are the window's business.
            return False
        changed = self._stamped(stamp, event.position())
        if changed is None:
            self.leave()
        else:
            if not self._view.tools.hides_faults:  # A preview would give them away.
                self._document.preview(changed)
            self._view.update()
        # Refusing an entry would end all further news of this drag.
        event.setAccepted(changed is not None or isinstance(event, QDragEnterEvent))
        return True

    def leave(self) -> None:
        self._target = None
        self._document.cancel_preview()
        self._view.update()

    def drop(self, event: QDropEvent) -> bool:
        stamp = stamp_in(event.mimeData())
        changed = None if stamp is None else self._stamped(stamp, event.position())
        if stamp is not None and changed is not None:
            self._document.commit(changed, stamp.undo_text)
            self._view.setFocus()
        event.setAccepted(changed is not None)
        self.leave()
        return stamp is not None

    def _stamped(self, stamp: Stamp, point: QPointF) -> Scenario | None:
        aim = self._view.picture.aim_at(point)
        if aim is None:
            return None
        self._target = stamp.target(self._view.selection, aim.place)
        try:
            return stamp.applied(self._document.committed, self._target, aim)
        except InputError as error:
            self._document.refused.emit(str(error))
            return None

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        if self._target is not None and self._target.shape == picture.numbers.shape:
            paint_outlines(painter, picture, self._target, pen(picture.look.accent, 2.5, 2, 1.5))
