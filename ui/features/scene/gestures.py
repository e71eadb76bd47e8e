"""What a drag in the scene does. Those that edit show previews, and end as one undo step."""

import datetime
from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QPointF

from pvstudio.language import tr
from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun import obstacle_edits, rack_edits, roofs
from pvstudio.model.sun.obstacles import Hull, Obstacle
from pvstudio.model.sun.world import Item

from ...shared.drawing.scene.picture import Sight
from ...state.sun import hours_of
from .editor import Edit, Editor
from .handles import Handle
from .quantities import Quantity
from .view import SceneView

_DEG_PER_PX = 0.4
_LOWEST_SUN_DEG = -4.0
_PX_PER_HOUR = 2.0  # Where two parts of the path are as near, the sun stays on its own.
_SNAP_M = 0.05


class Gesture:
    def move(self, pixel: QPointF) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        """The button was let go."""

    def cancel(self) -> None:
        """Esc was pressed, or the scene has gone."""


class Looking(Gesture):
    def __init__(self, view: SceneView, pixel: QPointF, *, pans: bool) -> None:
        self._view, self._last, self._pans = view, pixel, pans

    def move(self, pixel: QPointF) -> None:
        step, self._last = pixel - self._last, pixel
        if self._pans:
            self._view.pan(step)
        else:
            self._view.orbit(_DEG_PER_PX * step.x(), _DEG_PER_PX * step.y())


class SunDrag(Gesture):
    def __init__(self, editor: Editor, sight: Sight, pixel: QPointF) -> None:
        picture, path = sight.picture, sight.picture.path
        assert path is not None
        assert picture.sun_point is not None
        self._editor, self._offset = editor, picture.sun_point - pixel
        is_near = path.elevation_deg > min(_LOWEST_SUN_DEG, path.elevation_deg.max() - 10)
        points = picture.stage.point(path.azimuth_deg[is_near], path.elevation_deg[is_near])
        self._hours, self._pixels = path.hours_h[is_near], picture.in_sight(points)

    def move(self, pixel: QPointF) -> None:
        if (now := self._editor.sun.moment) is None:
            return
        pixel = pixel + self._offset
        away_px = np.hypot(*(self._pixels - [pixel.x(), pixel.y()]).T)
        hours_apart = np.abs((self._hours - hours_of(now) + 12) % 24 - 12)
        nearest = (away_px + _PX_PER_HOUR * hours_apart).argmin()
        midnight = datetime.datetime.combine(now.date(), datetime.time())
        minutes = min(round(60 * self._hours[nearest]), 24 * 60 - 1)
        self._editor.sun.preview_moment(midnight + datetime.timedelta(minutes=minutes))

    def finish(self) -> None:
        self._editor.sun.commit_moment()

    def cancel(self) -> None:
        self._editor.document.cancel_preview()


class _Editing(Gesture):
    def __init__(self, editor: Editor, undo_text: str) -> None:
        self._editor, self._undo_text = editor, undo_text
        self._last: Edit | None = None

    def _show(self, edit: Edit) -> None:
        if self._editor.preview(edit):
            self._last = edit

    def finish(self) -> None:
        if self._last:
            self._editor.commit(self._last, self._undo_text)

    def cancel(self) -> None:
        self._editor.document.cancel_preview()


class HandleDrag(_Editing):
    def __init__(self, editor: Editor, handle: Handle, quantity: Quantity, pixel: QPointF) -> None:
        super().__init__(editor, tr("change the scene", "undo step"))
        self.key, self._handle, self._quantity, self._start = handle.key, handle, quantity, pixel

    def move(self, pixel: QPointF) -> None:
        value = self._handle.value_at(self._quantity.value, pixel - self._start)
        self._show(self._quantity.edit(value))


class Move(_Editing):
    """The thing's foot follows the pointer over roofs and ground. If the foot is out of sight or
    in the air, the thing moves level."""

    def __init__(self, editor: Editor, sight: Sight, item: Item, pixel: QPointF) -> None:
        super().__init__(editor, move_text(item))
        self._sight, self._item, self._start = sight, item, pixel
        scenario, lens = editor.document.committed, sight.picture.lens
        obstacles, self._skipped = site_of(scenario).obstacles, list[int]()
        self._position, self._area_m2, climbs = position_of(scenario, item), 6.0, True
        if item.kind == "obstacle":
            self._skipped = [item.number, *roofs.riders_of(obstacles, item.number)]
            self._area_m2, climbs = (
                _area_m2(obstacles[item.number]),
                _climbs(obstacles[item.number]),
            )
        under = roofs.base_under(obstacles, self._position, self._skipped, self._area_m2)
        base = None if under is None else obstacles[under]
        z_m = roofs.top_m(base, self._position) if isinstance(base, roofs.Base) else 0.0
        foot = np.append(self._position[:2], z_m)
        self._foot_px, self._z_m = lens.point(foot), z_m
        seen = surface_at(sight, self._foot_px, self._skipped, self._area_m2)
        self._climbs = climbs and bool(np.linalg.norm(seen - foot) < 0.01)

    def move(self, pixel: QPointF) -> None:
        pixel = self._foot_px + pixel - self._start
        point = self._sight.picture.lens.on_level(pixel, self._z_m)
        if self._climbs:
            point = surface_at(self._sight, pixel, self._skipped, self._area_m2)
        self._show(moved_to(self._item, self._position + snapped(point - self._position)))


def move_text(item: Item) -> str:
    is_rack = item.kind == "rack"
    return tr("move a rack", "undo step") if is_rack else tr("move an obstacle", "undo step")


def position_of(scenario: Scenario, item: Item) -> Floats:
    if item.kind == "rack":
        return rack_edits.middle_of(scenario, item.number)
    return obstacle_edits.position_of(site_of(scenario).obstacles[item.number])


def moved_to(item: Item, point: Floats) -> Edit:
    if item.kind == "rack":
        return lambda scenario: rack_edits.moved(scenario, item.number, point)
    x_m, y_m, _ = point.round(4).tolist()
    return lambda scenario: obstacle_edits.with_values(scenario, item.number, x_m=x_m, y_m=y_m)


def snapped(metres: Floats) -> Floats:
    return np.asarray((metres / _SNAP_M).round() * _SNAP_M)


def drop_point(sight: Sight, pixel: QPointF, obstacle: Obstacle) -> Floats:
    """A tree that is dropped on a house stands beside it, and not inside."""
    point = surface_at(sight, pixel, (), _area_m2(obstacle))
    if not _climbs(obstacle) and point[2] > 0:
        point, obstacles = point * [1, 1, 0], sight.rays.world.obstacles
        towards = sight.picture.lens.right * np.sign(
            pixel.x() - sight.picture.lens.rect.center().x() + 0.1
        )
        under = roofs.base_under(obstacles, point)
        base = None if under is None else obstacles[under]
        if isinstance(base, roofs.Base):
            steps = np.linspace(0, np.hypot(base.width_m, base.depth_m), 40)
            free_m = next(
                (each for each in steps if not roofs.is_over(base, point + each * towards)), 0.0
            )
            point = point + (free_m + np.sqrt(_area_m2(obstacle)) / 2) * towards
    return snapped(point)


def surface_at(sight: Sight, pixel: QPointF, skipped: Collection[int], area_m2: float) -> Floats:
    """The point of a roof or of the ground, for a thing with a foot of this area."""
    world, lens = sight.rays.world, sight.picture.lens
    for face, point in sight.rays.faces_at(lens.under(pixel)):
        kind, number = world.items[world.shape_of[face]]
        if kind == "rack" or number in skipped:
            continue
        if isinstance(base := world.obstacles[number], roofs.Base) and _area_m2(base) > area_m2:
            is_wall = world.normals[face, 2] < 0.05
            return np.asarray((point + 0.5 * world.normals[face]) * [1, 1, 0]) if is_wall else point
    return lens.on_level(pixel, 0.0)


def _area_m2(obstacle: Obstacle) -> float:
    return 0.0 if isinstance(obstacle, Hull) else float(roofs.footprint_m(obstacle).prod())


def _climbs(obstacle: Obstacle) -> bool:
    return not (isinstance(obstacle, Hull) or obstacle_edits.stays_on_the_ground(obstacle))
