"""Where the modules of an array are, in metres. Clouds and the shadows of things both use it."""

import abc
import dataclasses
import functools
import math
from typing import TypeVar

import numpy as np

from .base import Floats
from .electrical_layout import ElectricalLayout
from .scenario import Scenario
from .sun.racks import Mounting, direction

_Metres = TypeVar("_Metres", float, Floats)


class Footprint(abc.ABC):
    """The rectangle around an array as seen from above, which is what a cloud crosses."""

    @property
    @abc.abstractmethod
    def size_m(self) -> tuple[float, float]:
        """Along x and y."""

    @property
    @abc.abstractmethod
    def centres_m(self) -> tuple[Floats, Floats]:
        """x and y of the modules. Together they broadcast to rows × columns."""

    def extent_m(self, direction_deg: float) -> float:
        (along_x, along_y), (width_m, length_m) = unit_vector(direction_deg), self.size_m
        return abs(along_x) * width_m + abs(along_y) * length_m

    def distance_m(self, direction_deg: float, x_m: Floats, y_m: Floats) -> Floats:
        """How far along the direction points lie from the first corner that is reached."""
        (along_x, along_y), (width_m, length_m) = unit_vector(direction_deg), self.size_m
        corner_m = min(along_x * width_m, 0) + min(along_y * length_m, 0)
        return np.asarray(along_x * x_m + along_y * y_m - corner_m)


class RackFootprint(Footprint):
    """Of a site's racks. x points to the array's `azimuth_deg`, as it does without a site."""

    def __init__(self, scenario: Scenario) -> None:
        mounting, azimuth_deg = Mounting.of(scenario), scenario.array.azimuth_deg
        axes = direction(azimuth_deg + np.array([0.0, 90.0]), np.zeros(2)).T
        corners = np.concatenate([sheet for _, sheet in mounting.sheets]) @ axes
        self._size_m = np.ptp(corners, axis=0).tolist()
        centres_m = (mounting.centres @ axes - corners.min(axis=0)).round(9)
        self._centres_m = centres_m.T.reshape(2, *scenario.array.shape)

    @property
    def size_m(self) -> tuple[float, float]:
        return self._size_m[0], self._size_m[1]

    @property
    def centres_m(self) -> tuple[Floats, Floats]:
        return self._centres_m[0], self._centres_m[1]


@dataclasses.dataclass(frozen=True, eq=False)
class ArrayGeometry(Footprint):
    """Seen from above: x runs across the strings and y down them, from the first corner.

    Every place has the size of the largest module.
    """

    rows: int
    columns: int
    module_length_m: float
    module_width_m: float
    tilt_deg: float = 0.0
    string_gap_m: float = 0.0

    @classmethod
    def of(cls, scenario: Scenario) -> "ArrayGeometry":
        array = scenario.array
        modules = ElectricalLayout.of(scenario).modules
        length_m, width_m = max(m.length_m for m in modules), max(m.width_m for m in modules)
        return cls(*array.shape, length_m, width_m, array.tilt_deg, array.string_gap_m)

    def edge_to_edge(self) -> "ArrayGeometry":
        """The same modules laid flat, with no gaps between the strings."""
        return dataclasses.replace(self, tilt_deg=0.0, string_gap_m=0.0)

    @functools.cached_property
    def string_depth_m(self) -> float:
        return self.module_width_m * math.cos(math.radians(self.tilt_deg))

    @property
    def string_pitch_m(self) -> float:
        return self.string_depth_m + self.string_gap_m

    def x_m(self, column: _Metres, across: _Metres | float) -> _Metres:
        """Of a point that lies a share from 0 to 1 across a column's modules."""
        return column * self.string_pitch_m + across * self.string_depth_m

    def y_m(self, row: _Metres, down: _Metres | float) -> _Metres:
        return (row + down) * self.module_length_m

    @functools.cached_property
    def centres_x_m(self) -> Floats:
        return self.x_m(np.arange(self.columns, dtype=float), 0.5)

    @functools.cached_property
    def centres_y_m(self) -> Floats:
        return self.y_m(np.arange(self.rows, dtype=float), 0.5)

    @functools.cached_property
    def width_m(self) -> float:
        return float(self.centres_x_m[-1]) + self.string_depth_m / 2

    @property
    def length_m(self) -> float:
        return self.rows * self.module_length_m

    @property
    def size_m(self) -> tuple[float, float]:
        return self.width_m, self.length_m

    @property
    def centres_m(self) -> tuple[Floats, Floats]:
        return self.centres_x_m[None, :], self.centres_y_m[:, None]


def footprint_of(scenario: Scenario) -> Footprint:
    return RackFootprint(scenario) if scenario.site else ArrayGeometry.of(scenario)


def unit_vector(direction_deg: float) -> tuple[float, float]:
    """Rounded, so that at 0° and 90° a whole row or string gets exactly the same light."""
    angle = math.radians(direction_deg)
    return round(math.cos(angle), 15), round(math.sin(angle), 15)


def direction_of(bearing_deg: float, azimuth_deg: float) -> float:
    """A compass bearing as a direction on the array, whose modules face along +x."""
    return (bearing_deg - azimuth_deg) % 360
