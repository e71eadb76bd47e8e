"""Modules that an obstacle stands on, which no real roof could have."""

import functools

import numpy as np

from ...language import tr_plural
from ..scenario import Scenario
from .obstacles import Obstacle
from .racks import Mounting
from .solids import solids_of

_SHARES = (np.indices((3, 3)).reshape(2, -1).T + 0.5) / 3  # Of a module's sides.
_IN_FRONT_M = 0.02  # So that the roof under a module does not count.


def buried_modules(scenario: Scenario) -> int:
    """How many reach into an opaque body. The first call loads SciPy, which is slow."""
    site = scenario.site
    return _buried(site.obstacles, Mounting.of(scenario)) if site and site.obstacles else 0


def overlap_warnings(scenario: Scenario) -> tuple[str, ...]:
    if not (count := buried_modules(scenario)):
        return ()
    message = tr_plural(
        "An obstacle stands on {count} module, and that counts as shade. "
        "Move the obstacle, or take the module out.",
        "Obstacles stand on {count} modules, and that counts as shade. "
        "Move the obstacles, or take the modules out.",
        count,
    )
    return (message.format(count=count),)


@functools.lru_cache(maxsize=4)
def _buried(obstacles: tuple[Obstacle, ...], mounting: Mounting) -> int:
    flat = mounting.lows + _SHARES[:, None] * (mounting.highs - mounting.lows)
    points = mounting.in_space(mounting.rack_of, flat)
    points += _IN_FRONT_M * mounting.axes[mounting.rack_of, 2]
    is_buried, lows, highs = np.zeros(len(mounting.lows), bool), points.min(0), points.max(0)
    for body, faces, normals, _ in (solid for each in obstacles for solid in solids_of(each)):
        if body.opacity == 1:
            is_near = ((highs > body.points.min(0)) & (lows < body.points.max(0))).all(axis=1)
            offsets = (normals * body.points[[face[0] for face in faces]]).sum(axis=1)
            is_buried[is_near] |= (points[:, is_near] @ normals.T < offsets).all(axis=2).any(axis=0)
    return int((is_buried & mounting.cell_grids.any(axis=1)).sum())
