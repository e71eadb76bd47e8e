"""Everything that casts a shadow in a scenario, as flat faces."""

import functools
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..base import Floats, Ints
from ..scenario import Scenario
from .obstacles import Body, Hull, Obstacle, turned
from .racks import Mounting
from .site import is_winter
from .solids import Solid, solids_of

Point = tuple[float, float, float]
Polygon = list[Point]  # Convex, and anticlockwise as seen from outside.


class Item(NamedTuple):
    """A thing of a site, by its number among its like."""

    kind: Literal["obstacle", "rack"]
    number: int


@dataclass(frozen=True, eq=False)
class Shape:
    """One convex body. Arrays over corners go face by face, and an edge starts at each corner."""

    body: Body
    polygons: list[Polygon]
    normals: Floats  # [face]
    offsets: Floats  # [face]: its plane holds the points p with normal·p = offset.
    corners: Floats
    edges: Floats  # [corner]: to the next one.
    own_faces: Ints  # [corner]: the face of its edge, and the one on the edge's other side.
    other_faces: Ints

    @staticmethod
    def of(solid: Solid) -> "Shape":
        points, rings = solid.body.points, [face.tolist() for face in solid.faces]
        face_of = {
            edge: face
            for face, ring in enumerate(rings)
            for edge in zip(ring, ring[1:] + ring[:1], strict=True)
        }
        starts, ends = np.array(list(face_of)).T
        listed = [(x, y, z) for x, y, z in points.tolist()]
        return Shape(
            body=solid.body,
            polygons=[[listed[corner] for corner in ring] for ring in rings],
            normals=solid.normals,
            offsets=(solid.normals * points[[ring[0] for ring in rings]]).sum(axis=1),
            corners=points[starts],
            edges=points[ends] - points[starts],
            own_faces=np.array(list(face_of.values())),
            other_faces=np.array([face_of.get((end, start), -1) for start, end in face_of]),
        )


class World:
    """Faces are numbered shape by shape. The first use loads SciPy, which is slow."""

    def __init__(
        self, obstacles: tuple[Obstacle, ...], mounting: Mounting, in_winter: bool
    ) -> None:
        self.obstacles, self.mounting, self.in_winter = obstacles, mounting, in_winter
        owned = [
            (Item("obstacle", number), shape)
            for number, obstacle in enumerate(obstacles)
            for shape in _shapes_of(obstacle, in_winter)
        ] + _sheets_of(mounting)
        self.items, self.shapes = [item for item, _ in owned], [shape for _, shape in owned]
        self.opacities = np.array([shape.body.opacity for shape in self.shapes])
        self.polygons = [polygon for shape in self.shapes for polygon in shape.polygons]
        self.normals, self.offsets, self.corners, self.edges = (
            np.concatenate([getattr(shape, key) for shape in self.shapes])
            for key in ("normals", "offsets", "corners", "edges")
        )
        self.corner_counts = np.concatenate([np.bincount(each.own_faces) for each in self.shapes])
        self.first_corners = np.cumsum(self.corner_counts) - self.corner_counts
        face_counts = np.array([len(shape.polygons) for shape in self.shapes])
        self.first_faces = np.cumsum(face_counts) - face_counts
        self.shape_of = np.repeat(np.arange(len(self.shapes)), face_counts)
        self.ground_m = ground_level_m(mounting)

    @staticmethod
    def of(scenario: Scenario) -> "World":
        site, in_winter = scenario.site, False
        if site and site.moment:
            in_winter = bool(is_winter(site.latitude_deg, site.moment.month))
        return _world(site.obstacles if site else (), Mounting.of(scenario), in_winter)


def ground_level_m(mounting: Mounting) -> float:
    """No module is ever under the ground."""
    return min(float(mounting.origins[:, 2].min()), 0.0)


_world = functools.lru_cache(maxsize=4)(World)


@functools.lru_cache(maxsize=512)
def _shapes_of(obstacle: Obstacle, in_winter: bool) -> tuple[Shape, ...]:
    """While a thing is moved or turned, its faces need not be found again."""
    if isinstance(obstacle, Hull):
        return tuple(map(Shape.of, solids_of(obstacle, in_winter)))
    foot = np.array([obstacle.x_m, obstacle.y_m, obstacle.z_m])
    at_origin = obstacle.model_copy(update=dict.fromkeys(("x_m", "y_m", "z_m", "rotation_deg"), 0))
    return tuple(
        Shape.of(
            solid._replace(
                body=solid.body._replace(
                    points=turned(solid.body.points, obstacle.rotation_deg) + foot
                ),
                normals=turned(solid.normals, obstacle.rotation_deg),
            )
        )
        for solid in solids_of(at_origin, in_winter)
    )


@functools.lru_cache(maxsize=4)
def _sheets_of(mounting: Mounting) -> list[tuple[Item, Shape]]:
    """The first face of each is the modules' front."""
    ring, sheets = np.arange(4), []
    edges = np.column_stack([ring, np.roll(ring, 1)])
    for rack, corners in mounting.sheets:
        normals = mounting.axes[rack, 2] * np.array([[1], [-1]])
        solid = Solid(Body(corners, 1.0), (ring, ring[::-1]), normals, edges)
        sheets.append((Item("rack", rack), Shape.of(solid)))
    return sheets
