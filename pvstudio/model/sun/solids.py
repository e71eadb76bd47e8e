"""The faces and edges of convex bodies."""

import functools
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints
from .obstacles import Body, Obstacle

_FLAT_M = 1e-6
_SAME_PLANE_DIGITS = 6


class Solid(NamedTuple):
    """Each face lists its corners anticlockwise as seen from outside. A flat solid has two."""

    body: Body
    faces: tuple[Ints, ...]
    normals: Floats
    edges: Ints  # Pairs of corners.


@functools.lru_cache(maxsize=1024)
def solids_of(obstacle: Obstacle, is_winter: bool = False) -> tuple[Solid, ...]:
    """The first call loads SciPy, which is slow."""
    return tuple(map(_solid, obstacle.bodies(is_winter)))


def _solid(body: Body) -> Solid:
    from scipy.spatial import ConvexHull

    centred = body.points - body.points.mean(axis=0)
    axes = np.linalg.svd(centred, full_matrices=False)[2]
    if np.ptp(centred @ axes[2]) < _FLAT_M:
        ring = ConvexHull(centred @ axes[:2].T).vertices.astype(np.int64)
        normals, faces = np.cross(axes[0], axes[1]) * [[1], [-1]], [ring, ring[::-1]]
    else:
        hull = ConvexHull(centred)  # Its faces are triangles. Those in one plane are joined.
        planes = hull.equations.round(_SAME_PLANE_DIGITS)
        _, firsts, plane_of = np.unique(planes, axis=0, return_index=True, return_inverse=True)
        normals = hull.equations[firsts, :3]
        faces = [
            _in_turn(centred, np.unique(hull.simplices[plane_of.ravel() == plane]), normal)
            for plane, normal in enumerate(normals)
        ]
    pairs = np.concatenate([np.column_stack([face, np.roll(face, 1)]) for face in faces])
    return Solid(body, tuple(faces), normals, np.unique(np.sort(pairs, axis=1), axis=0))


def _in_turn(points: Floats, corners: Ints, normal: Floats) -> Ints:
    spokes = points[corners] - points[corners].mean(axis=0)
    (x, y, z), (a, b, c) = normal.tolist(), spokes[0].tolist()
    sideways = [y * c - z * b, z * a - x * c, x * b - y * a]  # np.cross takes far longer.
    return corners[np.argsort(np.arctan2(spokes @ sideways, spokes @ spokes[0]))].astype(np.int64)
