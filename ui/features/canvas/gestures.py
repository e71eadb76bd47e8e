"""What a drag on the canvas does. Each gesture can be finished or cancelled."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.base import Bools
from pvstudio.model.cell_shadows import with_cells_set

from ...look.theme import faded, pen
from ...shared.drawing.marks import paint_outlines
from ...shared.drawing.picture import Picture
from ...shared.drawing.ties import tie_at
from ...state.selection import Place
from .view import ArrayView


class Gesture:
    undo_text = ""

    def __init__(self, view: ArrayView, start: QPointF) -> None:
        self.view, self.document, self.selection = view, view.document, view.selection
        self.start = self.point = start

    def move(self, point: QPointF) -> None:
        self.point = point
        self.view.update()

    def finish(self) -> None:
        """The button was released: what was previewed becomes one undo step."""
        self.document.commit(self.document.scenario, self.undo_text)

    def cancel(self) -> None:
        self.document.cancel_preview()

    def paint(self, painter: QPainter, picture: Picture) -> None:
        """Feedback on top of the array."""

    def stroke_to(self, point: QPointF, fineness: int = 4) -> Iterator[QPointF]:
        """Points along the way, so that a quick stroke skips nothing."""
        grid, line = self.view.picture.grid, QLineF(self.point, point)
        steps = int(line.length() / (min(grid.pitch_x, grid.pitch_y) / fineness)) + 1
        return (line.pointAt(step / steps) for step in range(min(steps, 5_000) + 1))


class BandSelect(Gesture):
    def __init__(self, view: ArrayView, start: QPointF, *, adds: bool) -> None:
        super().__init__(view, start)
        self._before = self.selection.mask
        self._kept: Bools = self._before & adds
        self.selection.select(self._kept)

    def move(self, point: QPointF) -> None:
        super().move(point)
        grid = self.view.picture.grid
        reach_x, reach_y = grid.module_width / 2, grid.module_height / 2
        band = self._band().adjusted(-reach_x, -reach_y, reach_x, reach_y)
        x, y = self.view.picture.centres
        inside = (x >= band.left()) & (x <= band.right()) & (y >= band.top()) & (y <= band.bottom())
        self.selection.select(np.asarray(self._kept | inside))

    def cancel(self) -> None:
        self.selection.select(self._before)

    def paint(self, painter: QPainter, picture: Picture) -> None:
        painter.setPen(pen(picture.look.accent))
        painter.setBrush(faded(picture.look.accent, 0.12))
        painter.drawRect(self._band())

    def _band(self) -> QRectF:
        return QRectF(self.start, self.point).normalized()


class Paint(Gesture):
    def __init__(self, view: ArrayView, start: QPointF, irradiance_w_m2: float) -> None:
        super().__init__(view, start)
        self.undo_text = tr("paint", "undo step")
        self._irradiance_w_m2 = irradiance_w_m2
        self._painted = np.zeros_like(self.selection.mask)
        self.move(start)

    def move(self, point: QPointF) -> None:
        for place in filter(None, map(self.view.picture.place_near, self.stroke_to(point))):
            self._painted[place] = True
        super().move(point)
        committed = self.document.committed
        self.document.preview(edits.with_light(committed, self._painted, self._irradiance_w_m2))


class PaintCells(Gesture):
    def __init__(self, view: ArrayView, start: QPointF, darkness: float) -> None:
        super().__init__(view, start)
        self.undo_text = tr("paint cells", "undo step")
        self._darkness = darkness
        self.move(start)

    def move(self, point: QPointF) -> None:
        picture, scenario = self.view.picture, self.document.scenario
        modules = picture.electrical_layout.modules
        stroke = self.stroke_to(point, 3 * max(max(module.cell_grid) for module in modules))
        aims = [
            aim
            for at in stroke
            if (aim := picture.aim_at(at)) and picture.cell_area(aim.place).contains(at)
        ]
        super().move(point)
        self.document.preview(with_cells_set(scenario, aims, self._darkness))


class Swap(Gesture):
    def __init__(self, view: ArrayView, start: QPointF, place: Place) -> None:
        super().__init__(view, start)
        self.undo_text = tr("swap modules", "undo step")
        self._source = place
        self._target: Place | None = None
        self._is_lifted = False
        # A preview changes what is where, so the pointer is read against the first picture.
        self._first = view.picture
        self._image = view.grab(self._first.rect_of(place).toAlignedRect())

    def move(self, point: QPointF) -> None:
        super().move(point)
        distance = (point - self.start).manhattanLength()
        self._is_lifted |= distance >= QApplication.startDragDistance()
        target = self._first.place_near(point) if self._is_lifted else None
        self._target = None if target == self._source else target
        if self._target is None:
            self.document.cancel_preview()
        else:
            self.document.preview(
                edits.swapped(self.document.committed, self._source, self._target)
            )

    def paint(self, painter: QPainter, picture: Picture) -> None:
        if not self._is_lifted:
            return
        if self._target:
            target = self.selection.only(self._target)
            paint_outlines(painter, self._first, target, pen(picture.look.accent, 2.5, 2, 1.5))
        painter.setOpacity(0.8)
        painter.drawPixmap(self.point + QPointF(8, 8), self._image)


class SetTies(Gesture):
    """A click adds or removes one tie; a drag does the same to all that it passes."""

    def __init__(self, view: ArrayView, start: QPointF, tie: tuple[int, int]) -> None:
        super().__init__(view, start)
        self._adds = not self.document.committed.array.tie_mask()[tie]
        self.undo_text = (
            tr("add a tie", "undo step") if self._adds else tr("remove a tie", "undo step")
        )
        self._picture = view.picture
        self.move(start)

    def move(self, point: QPointF) -> None:
        scenario = self.document.scenario
        for tie in {tie_at(self._picture, each) for each in self.stroke_to(point)} - {None}:
            assert tie is not None
            scenario = edits.with_tie(scenario, tie, self._adds)
        super().move(point)
        self.document.preview(scenario)


class ChooseInverter(Gesture):
    """As with a button, it counts only if it is let go there."""

    def finish(self) -> None:
        if self.view.picture.is_on_inverter(self.point):
            self.view.inverter_clicked.emit()


class Pan(Gesture):
    def __init__(self, view: ArrayView, start: QPointF) -> None:
        super().__init__(view, start)
        self._before = QPointF(view.pan)
        view.setCursor(Qt.CursorShape.ClosedHandCursor)

    def move(self, point: QPointF) -> None:
        self.view.look_at(self.view.zoom, self._before + point - self.start)

    def cancel(self) -> None:
        self.view.look_at(self.view.zoom, self._before)
