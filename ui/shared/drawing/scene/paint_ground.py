"""The sky, the ground, and what lies on the half sphere round the scene."""

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QLinearGradient, QPainter, QPainterPath

from pvstudio.model.base import Bools, Floats
from pvstudio.model.sun.outlines import Shadow
from pvstudio.model.sun.world import Polygon, World

from ....look.theme import faded, pen
from .camera import Stage
from .colours import EARTH, GRASS, HILLS, SUN, SUN_EDGE, Light
from .paint_faces import paint_shadows
from .picture import ScenePicture

_UP = (0.0, 0.0, 1.0)
_PATH_STEP = 12  # In minutes.
_HORIZON_STEP_DEG = 1.0


def ground_radius_m(world: World, stage: Stage) -> float:
    """Everything stands on the ground, also what is beyond the compass."""
    reach_m = np.hypot(*(world.corners - stage.centre).T[:2]).max()
    return max(stage.radius_m, 1.03 * float(reach_m))


def ground_square(stage: Stage, radius_m: float) -> Polygon:
    x, y, z = stage.centre
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return [(x + east * radius_m, y + north * radius_m, z) for east, north in signs]


def paint_sky(painter: QPainter, picture: ScenePicture, light: Light) -> None:
    rect = picture.lens.rect
    sky = QLinearGradient(rect.topLeft(), rect.bottomLeft())
    sky.setStops([(0.0, light.zenith), (0.72, light.skyline)])
    painter.fillRect(rect.adjusted(-1, -1, 1, 1), sky)


def paint_ground(
    painter: QPainter,
    picture: ScenePicture,
    light: Light,
    radius_m: float,
    cosine: float,
    shadows: list[Shadow],
) -> None:
    lens = picture.lens
    centre, radius_px = lens.point(np.array(picture.stage.centre)), radius_m * lens.px_per_m
    disc = QPainterPath()
    disc.addEllipse(centre, radius_px, radius_px * float(lens.towards[2]))
    painter.fillPath(disc.translated(0, 7 * float(lens.up[2])), light.on(EARTH, _UP, cosine / 4))
    painter.fillPath(disc, light.on(GRASS, _UP, cosine))
    painter.save()
    painter.setClipPath(disc)
    paint_shadows(painter, lens, shadows, light.on(GRASS, _UP))
    painter.restore()
    ticks = np.arange(0.0, 360.0, 15.0)
    outer, middle = picture.stage.point(ticks, 0 * ticks), np.array(picture.stage.centre)
    inner = outer + (middle - outer) * np.where(ticks % 90, 0.025, 0.07)[:, None]
    painter.setPen(pen(faded("#ffffff", 0.7), 1.2))
    painter.drawLines(_lines(lens.pixels(outer), lens.pixels(inner)))


def paint_dome(painter: QPainter, picture: ScenePicture, light: Light, *, is_near: bool) -> None:
    """The half of the horizon line and of the sun's path that is behind the scene, or before it."""
    site, stage, lens = picture.scenario.site, picture.stage, picture.lens

    def is_on_this_side(points: Floats) -> Bools:
        return np.asarray(((points - stage.centre) @ lens.towards > 0) == is_near)

    if site and site.horizon:
        around = np.arange(0, 360 + _HORIZON_STEP_DEG, _HORIZON_STEP_DEG)
        feet = stage.point(around, 0 * around)
        tops = stage.point(around, np.maximum(site.horizon_deg(around), 0))
        colour = light.on(HILLS, _UP, 0.3 * picture.is_sunlit)
        for run in _runs(is_on_this_side(feet)):
            colour.setAlphaF(0.2 if is_near else 0.95)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            painter.drawPolygon(lens.polygon(np.concatenate([tops[run], feet[run][::-1]])))
            painter.setPen(pen(faded(colour.darker(130).name(), 0.8), 1))
            painter.drawPolyline(lens.polygon(tops[run]))
    if (path := picture.path) is None or picture.is_from_sun:
        return
    is_up = path.elevation_deg >= 0
    is_kept = np.diff(is_up, append=not is_up[-1])  # Sunrise, sunset and the end of the day.
    is_kept[1:] |= is_kept[:-1]
    is_kept[::_PATH_STEP] = True
    points, is_up = (
        stage.point(path.azimuth_deg[is_kept], path.elevation_deg[is_kept]),
        is_up[is_kept],
    )
    # It is no solid, so it steps back wherever it crosses one.
    strokes = [(is_up, pen(faded(SUN_EDGE, 0.95), 1.7))]
    if is_near:
        strokes = [(is_up & is_on_this_side(points), pen(faded(SUN, 0.55), 0.9))]
    if is_near and picture.sun and picture.sun[1] < 0:  # Then the sun is on this part.
        strokes.append((~is_up, pen(faded("#ffffff", 0.35), 1, 3, 4)))
    for is_part, stroke in strokes:
        painter.setPen(stroke)
        for run in _runs(is_part):
            painter.drawPolyline(lens.polygon(points[run]))


def _runs(mask: Bools) -> list[slice]:
    """Each reaches one further, so that the two halves meet."""
    ends = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return [slice(first, last + 1) for first, last in zip(ends[::2], ends[1::2], strict=True)]


def _lines(starts: Floats, ends: Floats) -> list[QLineF]:
    return [QLineF(*each) for each in np.hstack([starts, ends]).tolist()]
