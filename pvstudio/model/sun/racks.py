"""Where each module and cell lies in space."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from ..array import Array
from ..base import Floats, Ints, Place
from ..electrical_layout import ElectricalLayout
from ..scenario import Scenario
from .site import DEFAULT_RACK_HEIGHT_M, Rack


@dataclass(frozen=True, eq=False)
class Mounting:
    """The modules on their racks. A point of a rack is (u, v): metres to the right and up the
    slope from its corner. Arrays over places go row by row."""

    racks: tuple[Rack, ...]
    columns: int
    origins: Floats  # [rack]
    axes: Floats  # [rack, which]: unit vectors to the right, up the slope, and out of the front.
    place_sizes: Floats  # [rack]: (u, v) of one place.
    rack_of: Ints  # [place]
    lows: Floats  # [place]: (u, v) of the module's lower left corner, and of its upper right.
    highs: Floats
    cell_origins: Floats  # [place]: (u, v) of the outer corner of cell (1, 1).
    row_steps: Floats  # [place]: (u, v) from one row of cells to the next, and from column to
    column_steps: Floats  # column.
    cell_grids: Ints  # [place]: rows and columns of cells. An empty place has none.

    @staticmethod
    def of(scenario: Scenario) -> "Mounting":
        layout = ElectricalLayout.of(scenario)
        racks = scenario.site.racks if scenario.site else ()
        return _mounting(layout, racks or _default_racks(scenario.array, layout))

    def in_space(self, rack: int | Ints, points: Floats) -> Floats:
        """Points (u, v) of one rack, or of a rack each, as (x, y, z)."""
        right, up = self.axes[rack, 0], self.axes[rack, 1]
        return np.asarray(self.origins[rack] + points[..., :1] * right + points[..., 1:] * up)

    def corners(self, place: Place) -> Floats:
        """Of a module, anticlockwise from the lower left as seen from in front."""
        index = place[0] * self.columns + place[1]
        return self.in_space(self.rack_of[index], outline(self.lows[index], self.highs[index]))

    @functools.cached_property
    def centres(self) -> Floats:
        return self.in_space(self.rack_of, (self.lows + self.highs) / 2)

    @functools.cached_property
    def cell_starts(self) -> Ints:
        """All cells stand in one list: place by place, and in each module row by row."""
        return np.concatenate([[0], np.cumsum(self.cell_grids.prod(axis=1))])

    @functools.cached_property
    def sheets(self) -> list[tuple[int, Floats]]:
        """The opaque modules as few rectangles, each with its rack and its corners in space."""
        found = []
        for rack in range(len(self.racks)):
            own = np.flatnonzero((self.rack_of == rack) & self.cell_grids.any(axis=1))
            boxes = np.hstack([self.lows[own], self.highs[own]]).round(9).tolist()
            for box in _joined(_joined(boxes, 0), 1):
                found.append((rack, self.in_space(rack, outline(box[:2], box[2:]))))
        return found


def racks_of(scenario: Scenario) -> tuple[Rack, ...]:
    """The site's own, or the default ones."""
    return Mounting.of(scenario).racks


def outline(low: Floats | list[float], high: Floats | list[float]) -> Floats:
    return np.array([low, [high[0], low[1]], high, [low[0], high[1]]])


def direction(azimuth_deg: Floats | float, elevation_deg: Floats | float) -> Floats:
    """The unit vector towards a point of the sky, along the last axis."""
    azimuth, elevation = np.radians(azimuth_deg), np.radians(elevation_deg)
    level = np.cos(elevation)
    east = level * np.sin(azimuth)
    found = np.empty((*east.shape, 3))  # The scene asks often, and np.stack is slow.
    found[..., 0], found[..., 1], found[..., 2] = east, level * np.cos(azimuth), np.sin(elevation)
    return found


def axes_of(rack: Rack) -> Floats:
    right = direction(rack.azimuth_deg - 90, 0.0)
    normal = direction(rack.azimuth_deg, 90 - rack.tilt_deg)
    return np.array([right, np.cross(normal, right), normal])


@functools.lru_cache(maxsize=8)
def _default_racks(array: Array, layout: ElectricalLayout) -> tuple[Rack, ...]:
    """Each string is a line in landscape, and stands in front of the one before it."""
    depth_m = max(each.width_m for each in layout.modules) * math.cos(math.radians(array.tilt_deg))
    x_m, y_m, _ = ((depth_m + array.string_gap_m) * direction(array.azimuth_deg, 0.0)).tolist()
    return tuple(
        Rack.model_construct(  # They may reach further than a file's racks may.
            modules=array.rows,
            across=array.rows,
            x_m=round(string * x_m, 9),
            y_m=round(string * y_m, 9),
            z_m=DEFAULT_RACK_HEIGHT_M,
            tilt_deg=array.tilt_deg,
            azimuth_deg=array.azimuth_deg,
            portrait=False,
        )
        for string in range(array.columns)
    )


@functools.lru_cache(maxsize=8)
def _mounting(layout: ElectricalLayout, racks: tuple[Rack, ...]) -> Mounting:
    rows, columns = layout.element_at.shape
    turn = np.arange(rows * columns).reshape(columns, rows).T.ravel()  # Down each string.
    ends = np.cumsum([rack.modules for rack in racks])
    rack_of = np.searchsorted(ends, turn, "right")
    number = turn - (ends - [rack.modules for rack in racks])[rack_of]
    line, position = np.divmod(number, np.array([rack.across for rack in racks])[rack_of])
    is_portrait = np.array([rack.portrait for rack in racks])[rack_of, None]

    length_m = layout.by_place(lambda module: module.length_m).ravel()
    width_m = layout.by_place(lambda module: module.width_m).ravel()
    upright = np.column_stack([width_m, length_m])
    sizes = np.where(is_portrait, upright, upright[:, ::-1])
    place_sizes = np.zeros((len(racks), 2))
    np.maximum.at(place_sizes, rack_of, sizes)
    lows = (np.column_stack([position, line]) + 0.5) * place_sizes[rack_of] - sizes / 2

    cell_rows = layout.by_place(lambda module: module.cell_grid[0]).ravel()
    cell_columns = layout.by_place(lambda module: module.cell_grid[1]).ravel()
    is_there = ~layout.is_absent[layout.element_at].reshape(-1, 1)
    return Mounting(
        racks=racks,
        columns=columns,
        origins=np.array([[rack.x_m, rack.y_m, rack.z_m] for rack in racks]),
        axes=np.array([axes_of(rack) for rack in racks]),
        place_sizes=place_sizes,
        rack_of=rack_of,
        lows=lows,
        highs=lows + sizes,
        cell_origins=lows + sizes * np.where(is_portrait, [0, 1], [0, 0]),
        row_steps=(length_m / cell_rows)[:, None] * np.where(is_portrait, [0, -1], [1, 0]),
        column_steps=(width_m / cell_columns)[:, None] * np.where(is_portrait, [1, 0], [0, 1]),
        cell_grids=np.column_stack([cell_rows, cell_columns]).astype(np.int64) * is_there,
    )


def _joined(boxes: list[list[float]], axis: int) -> list[list[float]]:
    """Rectangles (u, v, u, v), where those that share a whole side across this axis become one."""
    other, joined = 1 - axis, list[list[float]]()
    for box in sorted(boxes, key=lambda box: (box[other], box[other + 2], box[axis])):
        last = joined[-1] if joined else None
        if last and last[other::2] == box[other::2] and abs(last[axis + 2] - box[axis]) < 1e-8:
            last[axis + 2] = box[axis + 2]
        else:
            joined.append(box)
    return joined
