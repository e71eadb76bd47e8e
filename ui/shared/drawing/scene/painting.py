"""Putting the picture of a scene together."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from pvstudio.model.base import Floats, Place
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun import outlines
from pvstudio.model.sun.outlines import Check, Patch, Rays, Shadow
from pvstudio.model.sun.racks import Mounting, direction
from pvstudio.model.sun.world import Polygon, World

from ....look.theme import Look
from .camera import Camera, Lens, Stage, rack_corners
from .colours import Light
from .paint_faces import paint_face, path_of
from .paint_ground import ground_radius_m, ground_square, paint_dome, paint_ground, paint_sky
from .paint_notes import paint_notes
from .paint_racks import paint_sheet
from .picture import ScenePicture, Sight

if TYPE_CHECKING:
    from pvstudio.studies.day import SunPath

FINENESS = 2.0  # Dots for each pixel, each way. Smoothing single faces would show their seams.
_MOST_DOTS = 2_800  # Along the longer side, on paper.
_MOST_SHADED_TREES = 20
_MOST_NOTED = 2_500
_last_seen: list[tuple[Rays, list[Patch]]] = []


def paint_scene(
    painter: QPainter,
    rect: QRectF,
    scenario: Scenario,
    look: Look,
    *,
    sun: tuple[float, float] | None = None,
    path: "SunPath | None" = None,
    colours: Mapping[Place, QColor] | None = None,
    labels: Mapping[Place, str] | None = None,
    camera: Camera | None = None,
    close: bool = False,
    hides_faults: bool = False,
) -> Sight:
    """`sun` is an azimuth and an elevation, and `close` fills the rectangle with the modules.

    The result tells what is where. The first call loads SciPy, which is slow.
    """
    stage, camera = Stage.of(scenario), camera or Camera.first(scenario)
    corners = rack_corners(Mounting.of(scenario)).reshape(-1, 3) if close else None
    picture = ScenePicture(
        scenario,
        look,
        stage,
        Lens(camera, stage, QRectF(rect), corners),
        sun=sun,
        path=path,
        colours=colours or {},
        labels=labels or {},
        hides_faults=hides_faults,
    )
    most = _MOST_DOTS / max(rect.width(), rect.height(), 1)
    scale = math.sqrt(abs(painter.deviceTransform().determinant()))
    sight = sight_of(picture, min(FINENESS * scale, most))
    paint_sight(painter, sight)
    return sight


def paint_sight(painter: QPainter, sight: Sight) -> None:
    painter.save()
    painter.setClipRect(sight.picture.lens.rect, Qt.ClipOperation.IntersectClip)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(sight.picture.lens.rect, sight.image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    paint_notes(painter, sight)
    painter.restore()


def sight_of(picture: ScenePicture, fineness: float, check: Check = lambda: None) -> Sight:
    """Everything but the writing. Any thread may call it."""
    world = World.of(picture.scenario)
    rect, (rays, patches) = picture.lens.rect, _seen(world, picture.lens.towards, check)
    width, height = (max(math.ceil(fineness * each), 1) for each in (rect.width(), rect.height()))
    image = QImage(width, height, QImage.Format.Format_RGB32)
    _Painting(picture, world, patches, check).paint(image)
    return Sight(
        picture, rays, image, _noted(picture, rays), _compass(picture, rays), _hours(picture, rays)
    )


def _seen(world: World, towards: Floats, check: Check) -> tuple[Rays, list[Patch]]:
    """While only the sun moves, the last answer holds."""
    for rays, patches in _last_seen.copy():
        if rays.world is world and np.array_equal(rays.towards, towards):
            return rays, patches
    rays = Rays(world, towards)
    found = rays, outlines.patches(rays, check)
    _last_seen[:] = [found]
    return found


class _Painting:
    def __init__(
        self, picture: ScenePicture, world: World, patches: list[Patch], check: Check
    ) -> None:
        self._picture, self._world, self._check = picture, world, check
        self._light, self._patches, lens = Light(picture), patches, picture.lens
        self._radius_m = ground_radius_m(world, picture.stage)
        self._shadows: dict[int, list[Shadow]] = {}
        sun = np.zeros(3)
        if picture.sun is None:  # A lamp beside the eye gives things their form.
            sun = (lens.towards + lens.up - 0.6 * lens.right) / 1.54
        elif picture.is_sunlit:
            sun = direction(*picture.sun)
            is_tree = np.array([shape.body.part in ("trunk", "crown") for shape in world.shapes])
            on = np.zeros(len(world.polygons), bool)
            on[[patch.face for patch in self._patches]] = True
            if is_tree.sum() > 2 * _MOST_SHADED_TREES:  # Their shade on each other takes seconds.
                on &= ~is_tree[world.shape_of]
            ground = ground_square(picture.stage, self._radius_m)
            self._shadows = outlines.shadows(world, sun, ground, on, check)
        self._cosines, self._ground_cosine = (world.normals @ sun).tolist(), float(sun[2])

    def paint(self, image: QImage) -> None:
        picture, light = self._picture, self._light
        is_clear = (self._world.opacities < 1)[self._world.shape_of]
        clear = [patch for patch in self._patches if is_clear[patch.face]]
        with self._painter_on(image) as painter:
            paint_sky(painter, picture, light)
            on_ground = self._shadows.get(outlines.GROUND, [])
            paint_ground(painter, picture, light, self._radius_m, self._ground_cosine, on_ground)
            paint_dome(painter, picture, light, is_near=False)
            self._paint_patches(painter, self._patches[: len(self._patches) - len(clear)])
            if any(patch.veiled for patch in clear):
                # On a layer of their own, a face can still be put behind earlier ones.
                layer = QImage(image.size(), QImage.Format.Format_ARGB32_Premultiplied)
                layer.fill(0)
                with self._painter_on(layer) as own:
                    self._paint_patches(own, clear)
                painter.drawImage(picture.lens.rect, layer)
            else:
                self._paint_patches(painter, clear)
            paint_dome(painter, picture, light, is_near=True)

    def _painter_on(self, image: QImage) -> QPainter:
        painter, rect = QPainter(image), self._picture.lens.rect
        painter.scale(image.width() / max(rect.width(), 1), image.height() / max(rect.height(), 1))
        painter.translate(-rect.topLeft())
        return painter

    def _paint_patches(self, painter: QPainter, patches: list[Patch]) -> None:
        modes = QPainter.CompositionMode
        for face, pieces, is_whole, veiled in patches:
            self._check()
            if is_whole:
                self._paint_face(painter, face)
                continue
            self._paint_pieces(painter, face, pieces, modes.CompositionMode_SourceOver)
            self._paint_pieces(painter, face, veiled, modes.CompositionMode_DestinationOver)

    def _paint_pieces(
        self, painter: QPainter, face: int, pieces: list[Polygon], mode: QPainter.CompositionMode
    ) -> None:
        if pieces:
            painter.save()
            painter.setCompositionMode(mode)
            painter.setClipPath(path_of(self._picture.lens, pieces))
            self._paint_face(painter, face)
            painter.restore()

    def _paint_face(self, painter: QPainter, face: int) -> None:
        picture, world, light = self._picture, self._world, self._light
        cosine, shadows = self._cosines[face], self._shadows.get(face, [])
        if world.items[world.shape_of[face]].kind == "rack":
            paint_sheet(painter, picture, light, world, face, cosine, shadows)
        else:
            polygon = outlines.above_ground(world, face)
            paint_face(painter, picture.lens, light, world, face, polygon, cosine, shadows)


def _noted(picture: ScenePicture, rays: Rays) -> list[Place]:
    marked = [each.place for each in picture.scenario.overrides if each.state or each.has_fault]
    if not (places := sorted({*marked, *picture.labels})):
        return []
    mounting, lens = rays.world.mounting, picture.lens
    centres = mounting.centres[np.array(places) @ [mounting.columns, 1]]
    from_middle = np.abs(lens.pixels(centres) - lens.pixels(lens.middle))
    is_seen = (2 * from_middle < [lens.rect.width(), lens.rect.height()]).all(axis=1)
    is_seen &= ~rays.is_hidden(centres + 1e-3 * lens.towards)
    return [places[each] for each in np.flatnonzero(is_seen)[:_MOST_NOTED]]


def _compass(picture: ScenePicture, rays: Rays) -> list[tuple[int, QPointF]]:
    points = picture.stage.point(np.array([0.0, 90.0, 180.0, 270.0]), np.zeros(4))
    is_seen = ~rays.is_hidden(points, rays.world.opacities > 0)
    return [(each, picture.lens.point(points[each])) for each in np.flatnonzero(is_seen).tolist()]


def _hours(picture: ScenePicture, rays: Rays) -> list[tuple[int, QPointF, bool]]:
    if (path := picture.path) is None or picture.is_from_sun:
        return []
    minutes = np.searchsorted(path.hours_h, np.arange(24) - 1e-6).clip(0, len(path.hours_h) - 1)
    points = picture.stage.point(path.azimuth_deg[minutes], path.elevation_deg[minutes])
    is_seen = (path.elevation_deg[minutes] > 0) & ~rays.is_hidden(points)
    is_rack = np.array([item.kind == "rack" for item in rays.world.items])
    is_clear = ~rays.is_hidden(points - 4 * picture.stage.radius_m * rays.towards, is_rack)
    return [
        (hour, picture.lens.point(points[hour]), bool(is_clear[hour]))
        for hour in np.flatnonzero(is_seen).tolist()
    ]
