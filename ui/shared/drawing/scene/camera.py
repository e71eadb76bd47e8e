"""From metres to pixels and back. Lines of sight are parallel, as in a technical drawing."""

import functools
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF, QTransform

from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.obstacles import Obstacle
from pvstudio.model.sun.racks import Mounting, direction
from pvstudio.model.sun.world import Polygon, ground_level_m

LOWEST_DEG = 3.0
_FIRST_ELEVATION_DEG, _FIRST_ASIDE_DEG = 23.0, 20.0
_NEAR_M = 30.0  # An obstacle further from the modules than this does not make them small.
_LEAST_RADIUS_M = 3.5
_MARGIN_PX = 20


class Camera(NamedTuple):
    """The azimuth and elevation are those of the eye, as seen from the scene."""

    azimuth_deg: float
    elevation_deg: float
    zoom: float = 1.0
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)  # Of what is in the middle, in metres.

    @staticmethod
    def first(scenario: Scenario) -> "Camera":
        """On the modules' front, and a little from the side that the sun is not on."""
        mounting = Mounting.of(scenario)
        is_south = scenario.site is not None and scenario.site.latitude_deg < 0
        fronts = [each.modules * direction(each.azimuth_deg, 0.0) for each in mounting.racks]
        x, y, _ = np.sum(fronts, axis=0) / len(mounting.rack_of)
        if math.hypot(x, y) < 0.3:  # They face opposite ways, so both are seen from higher up.
            beside = [mounting.racks[0].azimuth_deg + turn for turn in (90, -90)]
            sunny = max(beside, key=lambda deg: direction(deg, 0.0)[1] * (1 if is_south else -1))
            return Camera((sunny + (15 if is_south else -15)) % 360, 42.0)
        aside_deg = _FIRST_ASIDE_DEG * (1 if is_south == _is_afternoon(scenario) else -1)
        return Camera((math.degrees(math.atan2(x, y)) + aside_deg) % 360, _FIRST_ELEVATION_DEG)


def _is_afternoon(scenario: Scenario) -> bool:
    if (site := scenario.site) is None or site.moment is None:
        return False
    return (site.moment.hour + site.longitude_deg / 15 - site.utc_offset_h) % 24 > 12


class Stage(NamedTuple):
    """The half sphere round the scene. Its rim is the compass, and the sun moves on it."""

    centre: tuple[float, float, float]
    radius_m: float

    @staticmethod
    def of(scenario: Scenario) -> "Stage":
        return _stage(scenario.site.obstacles if scenario.site else (), Mounting.of(scenario))

    def point(self, azimuth_deg: Floats | float, elevation_deg: Floats | float) -> Floats:
        return np.asarray(self.centre + self.radius_m * direction(azimuth_deg, elevation_deg))


def rack_corners(mounting: Mounting) -> Floats:
    """[rack, corner], anticlockwise from the lower left, with the empty places."""
    highs = np.zeros((len(mounting.racks), 2))
    np.maximum.at(highs, mounting.rack_of, mounting.highs)
    flat = highs[:, None] * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    return np.asarray(mounting.origins[:, None] + flat @ mounting.axes[:, :2])


@functools.lru_cache(maxsize=4)
def _stage(obstacles: tuple[Obstacle, ...], mounting: Mounting) -> Stage:
    points = rack_corners(mounting).reshape(-1, 3)
    low, high = points.min(axis=0) - _NEAR_M, points.max(axis=0) + _NEAR_M
    others = [body.points for each in obstacles for body in each.bodies()]
    near = [each for each in others if ((each > low) & (each < high)).all()]
    points = np.concatenate([points, *near])
    x, y, _ = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
    centre = x, y, ground_level_m(mounting)
    reach_m = float(np.linalg.norm(points - centre, axis=1).max())
    return Stage(centre, max(1.06 * reach_m + 1.2, _LEAST_RADIUS_M))


class Lens:
    """`close` holds points that are to fill the rectangle, in place of the whole stage."""

    def __init__(
        self, camera: Camera, stage: Stage, rect: QRectF, close: Floats | None = None
    ) -> None:
        self.rect, self.towards = rect, direction(camera.azimuth_deg, camera.elevation_deg)
        self.right = direction(camera.azimuth_deg - 90, 0.0)
        self.up = direction(camera.azimuth_deg, camera.elevation_deg + 90)
        axes = np.column_stack([self.right, self.up])
        if close is None:
            rim = math.sin(math.radians(camera.elevation_deg))
            low, high = np.array([[-1, -rim], [1, max(rim, 0.9)]]) * stage.radius_m
        else:
            flat = (close - stage.centre) @ axes
            low, high = flat.min(axis=0), flat.max(axis=0)
        margin_px = min(_MARGIN_PX, 0.06 * min(rect.width(), rect.height()))
        room_px = np.maximum(np.array([rect.width(), rect.height()]) - 2 * margin_px, 1)
        self.px_per_m = camera.zoom * float((room_px / np.maximum(high - low, 0.1)).min())
        self.middle = np.add(stage.centre, camera.shift) + axes @ (low + high) / 2
        self._matrix = axes * [self.px_per_m, -self.px_per_m]
        self._origin = np.array([rect.center().x(), rect.center().y()]) - self.middle @ self._matrix
        self._numbers: list[float] = [*self._matrix.T.ravel().tolist(), *self._origin.tolist()]

    def pixels(self, points: Floats) -> Floats:
        return np.asarray(points @ self._matrix + self._origin)

    def point(self, point: Floats) -> QPointF:
        return QPointF(*self.pixels(point).tolist())

    def polygon(self, points: Polygon | Floats) -> QPolygonF:
        a, b, c, d, e, f, left, top = self._numbers
        listed = points if isinstance(points, list) else points.tolist()
        return QPolygonF(
            [
                QPointF(left + a * x + b * y + c * z, top + d * x + e * y + f * z)
                for x, y, z in listed
            ]
        )

    def plane(self, origin: Floats, axes: Floats) -> QTransform:
        """For painting in metres along the first two axes."""
        (a, b), (c, d) = (axes[:2] @ self._matrix).tolist()
        return QTransform(a, b, c, d, *self.pixels(origin).tolist())

    def under(self, pixel: QPointF) -> Floats:
        """One of the points that are seen at this pixel."""
        step = (pixel - self.rect.center()) / self.px_per_m
        return np.asarray(self.middle + step.x() * self.right - step.y() * self.up)

    def on_level(self, pixel: QPointF, z_m: float) -> Floats:
        point = self.under(pixel)
        return np.asarray(point + (z_m - point[2]) / self.towards[2] * self.towards)
