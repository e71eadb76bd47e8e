"""How much of the sun and of the sky each cell sees."""

import functools
import math

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.kernels.rays import Scene, add_shade
from ..model.base import Bools, Floats, Ints
from ..model.sun.obstacles import Obstacle
from ..model.sun.racks import Mounting, direction
from ..model.sun.site import Horizon, Site, skyline_deg
from ..model.sun.solids import solids_of

# A Fibonacci lattice: no two of a cell's rays share a row or a column, so the straight edge of a
# shadow is found to 1/144 of the cell, and not to 1/12.
_RAYS = (np.array([np.arange(144), np.arange(144) * 89 % 144]) + 0.5) / 144 - 0.5
_CENTRE = np.zeros((2, 1))
_SKY_DIRECTIONS = 4096
_SHEET_EDGES = np.array([[0, 1], [1, 2], [2, 3], [3, 0]])


class Shadows:
    """Of a site's obstacles, its horizon and the modules themselves. Cells stand in one list, as
    in `Mounting.cell_starts`. Threads may share it."""

    def __init__(
        self, mounting: Mounting, obstacles: tuple[Obstacle, ...], horizon: Horizon
    ) -> None:
        self._mounting, self._horizon = mounting, horizon
        self._scene = _scene_of(mounting, obstacles)
        self._has_seasons = bool(np.ptp(self._scene.opacities, axis=0).any())
        self._sky_views: dict[bool, Floats] = {}

    @staticmethod
    def of(mounting: Mounting, site: Site) -> "Shadows":
        """The same object while only the time or the place changes, as the sky's view is kept."""
        return _shadows_of(mounting, site.obstacles, site.horizon)

    def sunlit(
        self, azimuth_deg: Floats, elevation_deg: Floats, is_winter: Bools, cancel: Cancel
    ) -> Floats:
        """[sun, cell]: the mean of what the rays keep. It means nothing for a sun behind a rack."""
        lost = np.zeros((len(azimuth_deg), self._mounting.cell_starts[-1]))
        is_hidden = elevation_deg < np.maximum(skyline_deg(self._horizon, azimuth_deg), 0)
        seen = np.flatnonzero(~is_hidden)
        suns, seasons = (
            direction(azimuth_deg, elevation_deg)[seen],
            is_winter[seen].astype(np.int64),
        )
        for rack, axes in enumerate(self._mounting.axes):
            add_shade(self._scene, rack, suns @ axes.T, seasons, seen, _RAYS, lost, cancel.flag)
        cancel.check()
        lost[is_hidden] = 1
        return np.subtract(1, lost, out=lost)

    def sky_view(self, is_winter: bool, cancel: Cancel) -> Floats:
        """For each cell, the share of the sky in front of its rack that its centre sees."""
        is_winter = bool(is_winter) and self._has_seasons
        if is_winter not in self._sky_views:
            self._sky_views[is_winter] = self._traced_sky(is_winter, cancel)
        return self._sky_views[is_winter]

    def _traced_sky(self, is_winter: bool, cancel: Cancel) -> Floats:
        mounting, own = self._mounting, _cosine_weighted_directions()
        lost, counts = np.zeros((1, mounting.cell_starts[-1])), np.zeros((2, len(mounting.axes)))
        for rack, axes in enumerate(mounting.axes):
            east, north, up = (own @ axes).T
            is_seen = is_sky = up > 0
            if self._horizon:
                horizon_deg = skyline_deg(self._horizon, np.degrees(np.arctan2(east, north)))
                is_seen = is_sky & (up >= np.sin(np.radians(horizon_deg)))
            counts[:, rack] = is_seen.sum(), is_sky.sum()
            zeros = np.zeros(is_seen.sum(), np.int64)
            seasons = zeros + is_winter
            add_shade(self._scene, rack, own[is_seen], seasons, zeros, _CENTRE, lost, cancel.flag)
            cancel.check()
        seen, whole = counts[:, mounting.rack_of.repeat(np.diff(mounting.cell_starts))]
        return np.asarray(np.maximum(seen - lost[0], 0) / whole)


_shadows_of = functools.lru_cache(maxsize=4)(Shadows)


@functools.cache
def _cosine_weighted_directions() -> Floats:
    """In a rack's frame: a sunflower of points on a disc, lifted onto the hemisphere over it.

    They turn with the rack, so turning a whole scene changes nothing.
    """
    number = np.arange(_SKY_DIRECTIONS)
    radius, angle = np.sqrt((number + 0.5) / _SKY_DIRECTIONS), number * math.pi * (3 - math.sqrt(5))
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), np.sqrt(1 - radius**2)])


def _scene_of(mounting: Mounting, obstacles: tuple[Obstacle, ...]) -> Scene:
    solids = [solid for each in obstacles for solid in solids_of(each)]
    points = [solid.body.points for solid in solids] + [sheet for _, sheet in mounting.sheets]
    edges = [solid.edges for solid in solids] + [_SHEET_EDGES] * len(mounting.sheets)
    opacities = np.ones((2, len(points)))
    opacities[0, : len(solids)] = [solid.body.opacity for solid in solids]
    opacities[1, : len(solids)] = [
        body.opacity for each in obstacles for body in each.bodies(is_winter=True)
    ]
    point_starts = _starts(list(map(len, points)))
    places = np.argsort(mounting.rack_of, kind="stable")
    places = places[mounting.cell_grids[places].any(axis=1)]
    rack_boxes = np.zeros((len(mounting.racks), 2, 2))
    np.maximum.at(rack_boxes[:, 1], mounting.rack_of, mounting.highs)
    return Scene(
        points=np.concatenate(points),
        point_starts=point_starts,
        edges=np.concatenate(
            [own + first for own, first in zip(edges, point_starts, strict=False)]
        ),
        edge_starts=_starts(list(map(len, edges))),
        opacities=opacities,
        origins=mounting.origins,
        axes=mounting.axes,
        rack_boxes=rack_boxes,
        places=places,
        place_starts=_starts(np.bincount(mounting.rack_of[places], minlength=len(rack_boxes))),
        place_boxes=np.stack([mounting.lows, mounting.highs], axis=1),
        cell_steps=np.stack([mounting.cell_origins, mounting.row_steps, mounting.column_steps], 1),
        cell_grids=mounting.cell_grids,
        cell_starts=mounting.cell_starts,
    )


def _starts(lengths: list[int] | Ints) -> Ints:
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)
