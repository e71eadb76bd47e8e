"""The outlines of shadows, and of what is in sight.

Both are the same question. Seen along parallel rays, all that lies behind a convex body is a convex
region, bounded by the body's front faces and by a plane through each edge of its rim. Cutting a
face with that region gives the body's shadow on it or, along the line of sight, the part that it
hides. This is exact also where bodies pass through each other.
"""

import functools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..base import Bools, Floats
from .world import Polygon, World

Plane = list[float]  # (a, b, c, d). Inside is where a·x + b·y + c·z < d.
Check = Callable[[], None]  # Raises if the work is no longer wanted.

GROUND = -1  # In place of a face's number.
_GAP_M = 1e-5  # So that a body covers nothing that only touches it.
_EDGE_ON = 1e-9


class Shadow(NamedTuple):
    outline: Polygon
    opacity: float


class Patch(NamedTuple):
    """What is to be painted of a face."""

    face: int
    pieces: list[Polygon]
    is_whole: bool
    veiled: list[Polygon]  # Of a see-through face: further pieces, behind earlier such faces.


class Rays:
    """A world, seen from very far away in one direction."""

    def __init__(self, world: World, towards: Floats) -> None:
        self.world, self.towards = world, towards
        self.cosines = world.normals @ towards
        self.is_facing = self.cosines > _EDGE_ON
        x, y, z = towards.tolist()
        # v @ _crossed is the cross product of v and the direction.
        self._crossed = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        right = np.array([-y, x, 0.0]) if x or y else np.array([1.0, 0.0, 0.0])
        right /= np.linalg.norm(right)
        self._axes = np.column_stack([right, right @ self._crossed, towards])
        flat = world.corners @ self._axes
        self._lows = np.minimum.reduceat(flat, world.first_corners)
        self._highs = np.maximum.reduceat(flat, world.first_corners)
        self.shape_lows = np.minimum.reduceat(self._lows, world.first_faces)
        self.shape_highs = np.maximum.reduceat(self._highs, world.first_faces)
        self._regions: dict[int, Floats | None] = {}

    def behind(self, number: int) -> Floats | None:
        """The planes round what a shape covers: nothing, if it is flat and seen edge on."""
        if number not in self._regions:
            self._regions[number] = self._behind(number)
        return self._regions[number]

    def rim_of(self, number: int) -> Bools:
        """Which edges of a shape are between a face that the rays meet and one that they do not."""
        shape, facing = self.world.shapes[number], np.append(self._facing(number), False)
        return np.asarray(facing[shape.own_faces] & ~facing[shape.other_faces])

    def _facing(self, number: int) -> Bools:
        first = self.world.first_faces[number]
        return np.asarray(self.is_facing[first : first + len(self.world.shapes[number].normals)])

    def _behind(self, number: int) -> Floats | None:
        shape, facing, on_rim = self.world.shapes[number], self._facing(number), self.rim_of(number)
        if not on_rim.any():
            return None
        outwards = shape.edges[on_rim] @ self._crossed
        outwards /= np.sqrt((outwards**2).sum(axis=1, keepdims=True))
        reach = (shape.body.points @ outwards.T).max(axis=0)
        normals = np.concatenate([outwards, shape.normals[facing]])
        offsets = np.concatenate([reach, shape.offsets[facing]])
        return np.column_stack([normals, offsets - _GAP_M])

    def covered_by(
        self, number: int, among: Bools, *, wins_ties: bool = False
    ) -> Iterator[tuple[int, list[Plane]]]:
        """Each face that the shape may cover, with the planes that cut that face."""
        world, low, high = self.world, self.shape_lows[number], self.shape_highs[number]
        is_near = (self._lows < high + 2 * _GAP_M).all(axis=1)
        is_near &= (self._highs[:, :2] > low[:2]).all(axis=1)
        faces = np.flatnonzero(among & is_near & (world.shape_of != number))
        if not len(faces) or (planes := self.behind(number)) is None:
            return
        if wins_ties:  # For a flat shape, whose front is its last plane.
            planes = planes.copy()
            planes[-1, 3] += 2 * _GAP_M
        counts = world.corner_counts[faces]
        starts = np.cumsum(counts) - counts
        corners = np.repeat(world.first_corners[faces] - starts, counts) + np.arange(counts.sum())
        is_outside = world.corners[corners] @ planes[:, :3].T > planes[:, 3]
        is_met = ~np.logical_and.reduceat(is_outside, starts).any(axis=1)
        cuts = np.logical_or.reduceat(is_outside, starts)
        for face, own in zip(faces[is_met].tolist(), cuts[is_met], strict=True):
            yield face, planes[own].tolist()

    def is_hidden(self, points: Floats, by: Bools | None = None) -> Bools:
        """Behind one of these shapes, or else behind anything opaque."""
        hidden, flat = np.zeros(len(points), bool), points @ self._axes
        is_near = (self.shape_highs > flat.min(axis=0)).all(axis=1)
        is_near &= (self.shape_lows[:, :2] < flat.max(axis=0)[:2]).all(axis=1)
        by = self.world.opacities == 1 if by is None else by
        for number in np.flatnonzero(by & is_near).tolist():
            if (planes := self.behind(number)) is not None:
                hidden |= (points @ planes[:, :3].T < planes[:, 3]).all(axis=1)
        return hidden

    def faces_at(self, point: Floats) -> list[tuple[int, Floats]]:
        """Those that the ray through this point meets from outside, and where; nearest first."""
        world = self.world
        is_beside = ((point - world.corners) * (world.edges @ self._crossed)).sum(axis=1) > 0
        is_met = self.is_facing & ~np.logical_or.reduceat(is_beside, world.first_corners)
        faces = np.flatnonzero(is_met)
        steps = (world.offsets[faces] - world.normals[faces] @ point) / self.cosines[faces]
        # Modules come last in the list, and are on top of a roof that they lie in.
        order = np.lexsort([-faces, -steps.round(4)])
        spots = [(int(faces[each]), point + steps[each] * self.towards) for each in order]
        return [(face, spot) for face, spot in spots if spot[2] > world.ground_m - _GAP_M]


def shadows(
    world: World, sun: Floats, ground: Polygon, on: Bools, check: Check = lambda: None
) -> dict[int, list[Shadow]]:
    """On the ground, and on those of the faces `on` that look towards the sun.

    Where shadows overlap, each takes its share of what the others leave.
    """
    rays, found = Rays(world, sun), dict[int, list[Shadow]]()
    among = on & rays.is_facing
    for number, opacity in enumerate(world.opacities.tolist()):
        check()
        if not opacity or (region := rays.behind(number)) is None:
            continue
        for face, planes in [(GROUND, region.tolist()), *rays.covered_by(number, among)]:
            polygon = ground if face == GROUND else above_ground(world, face)
            if outline := cut(polygon, planes)[0]:
                found.setdefault(face, []).append(Shadow(outline, opacity))
    return found


def patches(rays: Rays, check: Check = lambda: None) -> list[Patch]:
    """In the order of painting. From each face is taken whatever an earlier, opaque shape hides.

    So any order would be right. This one needs few cuts, and has see-through shapes last.
    """
    world = rays.world
    is_clear = world.opacities < 1
    spans = (rays.shape_highs - rays.shape_lows)[:, :2].prod(axis=1)
    largeness = np.where(is_clear, 0, np.log2(spans + 1e-9) // 2)
    order = np.lexsort([(rays.shape_lows + rays.shape_highs)[:, 2], -largeness, is_clear])
    turn_of_face = np.argsort(order)[world.shape_of]
    faces = np.flatnonzero(rays.is_facing)
    faces = faces[np.argsort(turn_of_face[faces], kind="stable")].tolist()
    seen = {face: [polygon] if (polygon := above_ground(world, face)) else [] for face in faces}
    veiled, were_cut = dict[int, list[Polygon]](), set[int]()
    for turn, number in enumerate(order.tolist()):
        check()
        later = rays.is_facing & (turn_of_face > turn)
        is_rack = world.items[number].kind == "rack"
        for face, planes in rays.covered_by(number, later, wins_ties=is_rack):
            kept = []
            for piece in seen[face]:
                inside, outside = cut(piece, planes)
                kept += outside if inside else [piece]
                if inside:
                    were_cut.add(face)
                if inside and is_clear[number]:
                    veiled.setdefault(face, []).append(inside)
            seen[face] = kept
    return [
        Patch(face, seen[face], face not in were_cut, veiled.get(face, []))
        for face in faces
        if seen[face] or face in veiled
    ]


def above_ground(world: World, face: int) -> Polygon:
    polygon = world.polygons[face]
    return cut(polygon, [[0, 0, -1, _GAP_M - world.ground_m]])[0] if _is_sunk(world) else polygon


@functools.lru_cache(maxsize=2)
def _is_sunk(world: World) -> bool:
    return bool(world.corners[:, 2].min() < world.ground_m - _GAP_M)


def cut(polygon: Polygon, planes: list[Plane]) -> tuple[Polygon, list[Polygon]]:
    """The part inside all planes, and the pieces outside (Sutherland and Hodgman, 1974)."""
    pieces: list[Polygon] = []
    for a, b, c, d in planes if polygon else ():
        heights = [a * x + b * y + c * z - d for x, y, z in polygon]
        if max(heights) <= 0:
            continue
        if min(heights) >= 0:
            return [], [*pieces, polygon]
        inside, outside = [], []
        (x0, y0, z0), last = polygon[-1], heights[-1]
        for point, height in zip(polygon, heights, strict=True):
            x, y, z = point
            if (height > 0) != (last > 0):
                share = last / (last - height)
                crossing = x0 + share * (x - x0), y0 + share * (y - y0), z0 + share * (z - z0)
                inside.append(crossing)
                outside.append(crossing)
            (outside if height > 0 else inside).append(point)
            x0, y0, z0, last = x, y, z, height
        polygon = inside
        pieces.append(outside)
    return polygon, pieces
