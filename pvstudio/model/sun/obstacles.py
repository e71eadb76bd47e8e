"""What casts shadows. Each kind is one or more convex bodies."""

import math
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from ...language import tr
from ..base import Floats, Number, Value, invalid
from ..limits import MAX_DISTANCE_M, MAX_HULL_POINTS
from ..wording import printable, suggestion

Coordinate = Annotated[Number, Field(ge=-MAX_DISTANCE_M, le=MAX_DISTANCE_M)]
Angle = Annotated[Number, Field(ge=-360, le=360)]
_Size = Annotated[Number, Field(ge=0.001, le=MAX_DISTANCE_M)]
_Opacity = Annotated[Number, Field(ge=0, le=1)]

_SIDES = 10  # Of whatever is round.
_CROWN_RINGS = 4


class Body(NamedTuple):
    """The convex hull of its points."""

    points: Floats
    opacity: float
    part: Literal["solid", "house", "trunk", "crown"] = "solid"


class _Obstacle(Value):
    kind: str
    name: Annotated[str, Field(max_length=100)] = ""
    opacity: _Opacity = 1.0


class _Standing(_Obstacle):
    """Its foot is centred on (x_m, y_m), at the height z_m."""

    x_m: Coordinate
    y_m: Coordinate
    z_m: Coordinate = 0.0
    height_m: _Size
    rotation_deg: Angle = 0.0  # Clockwise from above.

    def _placed(self, points: Floats) -> Floats:
        return np.asarray(
            turned(points, self.rotation_deg) + np.array([self.x_m, self.y_m, self.z_m])
        )


class Box(_Standing):
    """Such as a chimney or a wall. Before it is turned, its width lies along x."""

    kind: Literal["box"] = "box"
    width_m: _Size
    depth_m: _Size

    def bodies(self, is_winter: bool = False) -> list[Body]:
        corners = _prism(_rectangle(self.width_m, self.depth_m), 0.0, self.height_m)
        return [Body(self._placed(corners), self.opacity)]


class Pole(_Standing):
    """Such as a mast or a vent pipe."""

    kind: Literal["pole"] = "pole"
    diameter_m: _Size

    def bodies(self, is_winter: bool = False) -> list[Body]:
        points = _prism(_circle(self.diameter_m), 0.0, self.height_m)
        return [Body(self._placed(points), self.opacity)]


class Tree(_Standing):
    """A round crown on an opaque trunk. `bare_opacity` is the crown's in the winter half-year."""

    kind: Literal["tree"] = "tree"
    diameter_m: _Size
    trunk_height_m: _Size
    trunk_diameter_m: _Size = 0.3
    bare_opacity: _Opacity | None = None

    def bodies(self, is_winter: bool = False) -> list[Body]:
        low_m, high_m = self.trunk_height_m, self.height_m
        rings = [np.array([[0.0, 0.0, low_m], [0.0, 0.0, high_m]])]
        for angle in np.linspace(0, math.pi, _CROWN_RINGS + 2)[1:-1]:
            z_m = low_m + (high_m - low_m) * (1 - math.cos(angle)) / 2
            rings.append(_level(_circle(self.diameter_m * math.sin(angle)), z_m))
        trunk = _prism(_circle(self.trunk_diameter_m), 0.0, rings[1][0, 2])
        is_bare = is_winter and self.bare_opacity is not None
        opacity = (self.bare_opacity or 0.0) if is_bare else self.opacity
        return [
            Body(self._placed(trunk), 1.0, "trunk"),
            Body(self._placed(np.concatenate(rings)), opacity, "crown"),
        ]

    @model_validator(mode="after")
    def _check_trunk(self) -> Self:
        if self.trunk_height_m >= self.height_m:
            raise invalid(tr("must be less than height_m"), "trunk_height_m")
        return self


class House(_Standing):
    """A house or dormer with a gabled roof, whose ridge lies along its width at `height_m`."""

    kind: Literal["house"] = "house"
    width_m: _Size
    depth_m: _Size
    eaves_height_m: Annotated[Number, Field(ge=0, le=MAX_DISTANCE_M)]

    def bodies(self, is_winter: bool = False) -> list[Body]:
        walls = _prism(_rectangle(self.width_m, self.depth_m), 0.0, self.eaves_height_m)
        ridge = _level(_rectangle(self.width_m, 0.0)[:2], self.height_m)
        return [Body(self._placed(np.concatenate([walls, ridge])), self.opacity, "house")]

    @model_validator(mode="after")
    def _check_eaves(self) -> Self:
        if self.eaves_height_m > self.height_m:
            raise invalid(tr("must not be more than height_m"), "eaves_height_m")
        return self


class Hull(_Obstacle):
    """Any convex shape, given by its corners. It may be flat."""

    kind: Literal["hull"] = "hull"
    points: Annotated[
        tuple[tuple[Coordinate, Coordinate, Coordinate], ...],
        Field(min_length=3, max_length=MAX_HULL_POINTS),
    ]

    def bodies(self, is_winter: bool = False) -> list[Body]:
        return [Body(np.array(self.points), self.opacity)]

    @model_validator(mode="after")
    def _check_area(self) -> Self:
        points = np.array(self.points)
        if np.linalg.matrix_rank(points - points.mean(axis=0), tol=1e-6) < 2:
            raise invalid(tr("these lie on one line, so they cast no shadow"), "points")
        return self


OBSTACLE_KINDS = ("box", "hull", "pole", "tree", "house")


def _known_kind(value: Any) -> Any:
    if isinstance(value, _Obstacle):
        return value
    if not isinstance(value, dict) or "kind" not in value:
        raise invalid(tr('an obstacle needs a "kind", such as "box"'))
    if value["kind"] not in OBSTACLE_KINDS:
        name = str(value["kind"])[:80]
        message = tr('unknown kind "{name}". {hint}')
        raise invalid(message.format(name=printable(name), hint=suggestion(name, OBSTACLE_KINDS)))
    return value


def _tag_of(value: Any) -> str:
    return f"<{value['kind'] if isinstance(value, dict) else value.kind}>"


Obstacle = Annotated[
    Annotated[Box, Tag("<box>")]
    | Annotated[Hull, Tag("<hull>")]
    | Annotated[Pole, Tag("<pole>")]
    | Annotated[Tree, Tag("<tree>")]
    | Annotated[House, Tag("<house>")],
    Discriminator(_tag_of),
    BeforeValidator(_known_kind),
]


def turned(points: Floats, clockwise_deg: float) -> Floats:
    """About the upright axis through the origin."""
    cos, sin = math.cos(math.radians(clockwise_deg)), math.sin(math.radians(clockwise_deg))
    return np.asarray(points @ np.array([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]]))


def _rectangle(width_m: float, depth_m: float) -> Floats:
    x_m, y_m = width_m / 2, depth_m / 2
    return np.array([[-x_m, -y_m], [x_m, -y_m], [x_m, y_m], [-x_m, y_m]])


def _circle(diameter_m: float) -> Floats:
    """A polygon whose mean width, and so its mean shadow, is that of the circle."""
    angles = np.arange(_SIDES) * 2 * math.pi / _SIDES
    radius_m = diameter_m / 2 * (math.pi / _SIDES) / math.sin(math.pi / _SIDES)
    return np.column_stack([radius_m * np.cos(angles), radius_m * np.sin(angles)])


def _level(outline: Floats, z_m: float) -> Floats:
    return np.column_stack([outline, np.full(len(outline), z_m)])


def _prism(outline: Floats, low_m: float, high_m: float) -> Floats:
    return np.concatenate([_level(outline, low_m), _level(outline, high_m)])
