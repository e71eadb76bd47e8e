"""What a picture of the scene is to show, and what is where in one that has been painted."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage, QPolygonF

from pvstudio.model.base import Bools, Floats, Ints, Place
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.outlines import Rays
from pvstudio.model.sun.world import Item

from ....look.theme import Look
from .camera import Lens, Stage

if TYPE_CHECKING:
    from pvstudio.studies.day import SunPath

_CLEAR_RATIO = 3.0  # Of direct to diffuse light, from which the sky is painted clear.


@dataclass(frozen=True, eq=False)
class ScenePicture:
    """Grids are by physical place."""

    scenario: Scenario
    look: Look
    stage: Stage
    lens: Lens
    sun: tuple[float, float] | None = None  # Azimuth and elevation. Without it, no shadows.
    path: "SunPath | None" = None
    activities: Ints | None = None
    diodes_on: Bools | None = None
    under_cloud: Floats | None = None  # The share of the light that a cloud lets through.
    colours: Mapping[Place, QColor] = field(default_factory=dict)
    labels: Mapping[Place, str] = field(default_factory=dict)
    hides_faults: bool = False
    is_from_sun: bool = False

    @property
    def clearness(self) -> float:
        """From 0 under an overcast sky to 1 in the full sun. Shadows fade with it."""
        weather = self.scenario.site.weather if self.scenario.site and self.sun else None
        if weather is None:
            return 1.0
        return min(weather.dni_w_m2 / (_CLEAR_RATIO * weather.dhi_w_m2 + 1e-9), 1.0)

    @functools.cached_property
    def is_sunlit(self) -> bool:
        """Whether the sun shines, from above the ground and the horizon line."""
        if self.sun is None or self.sun[1] <= 0 or not self.clearness:
            return False
        site = self.scenario.site
        return site is None or bool(self.sun[1] > site.horizon_deg(np.array(self.sun[0])))

    @functools.cached_property
    def sun_point(self) -> QPointF | None:
        if self.sun is None or self.is_from_sun:
            return None
        return QPointF(*self.in_sight(self.stage.point(*self.sun)).tolist())

    def in_sight(self, points: Floats) -> Floats:
        """The sun's pixels. It never leaves the picture, so that it can always be dragged."""
        room = self.lens.rect.adjusted(14, 14, -14, -14)
        return self.lens.pixels(points).clip(
            [room.left(), room.top()], [room.right(), room.bottom()]
        )


@dataclass(frozen=True, eq=False)
class Sight:
    picture: ScenePicture
    rays: Rays
    image: QImage
    noted: list[Place]  # The places in sight that are empty, or have a fault or a label.
    compass: list[tuple[int, QPointF]]  # The points in sight, in quarter turns from north.
    hours: list[tuple[int, QPointF, bool]]  # Those in sight, and whether no module is behind.

    def item_at(self, pixel: QPointF) -> tuple[Item, Floats] | None:
        """The nearest thing there, and the point of it."""
        world = self.rays.world
        met = self.rays.faces_at(self.picture.lens.under(pixel))
        return next(((world.items[world.shape_of[face]], spot) for face, spot in met), None)

    def place_at(self, pixel: QPointF) -> Place | None:
        """The nearest module or empty place there, unless an obstacle is in front of it."""
        mounting, lens = self.rays.world.mounting, self.picture.lens
        start, normals = lens.under(pixel) - mounting.origins, mounting.axes[:, 2]
        cosines = normals @ lens.towards
        steps = -(start * normals).sum(axis=1) / np.where(np.abs(cosines) < 1e-9, 1e-9, cosines)
        flat = np.einsum("rk,rak->ra", start + steps[:, None] * lens.towards, mounting.axes[:, :2])
        own = flat[mounting.rack_of]
        met = np.flatnonzero(((own >= mounting.lows) & (own <= mounting.highs)).all(axis=1))
        if not len(met):
            return None
        index = int(met[steps[mounting.rack_of[met]].argmax()])
        if nearest := self.item_at(pixel):
            step = (nearest[1] - lens.under(pixel)) @ lens.towards
            if step > steps[mounting.rack_of[index]] + 1e-3:
                return None
        return divmod(index, mounting.columns)

    def outline_of(self, place: Place) -> QPolygonF:
        return self.picture.lens.polygon(self.rays.world.mounting.corners(place))

    def centre_of(self, place: Place) -> QPointF:
        mounting = self.rays.world.mounting
        return self.picture.lens.point(mounting.centres[place[0] * mounting.columns + place[1]])
