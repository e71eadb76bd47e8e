"""What stands on what. A file states no such link, so it is read from the geometry."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..base import Floats
from ..scenario import Scenario
from .obstacles import Box, House, Hull, Obstacle, Pole, Tree, turned
from .racks import Mounting, axes_of
from .site import Rack

Base = Box | House  # Other things can stand on these.
Standing = Box | House | Pole | Tree

ABOVE_ROOF_M = 0.1  # The rails under the modules.
MAX_PITCH_DEG = 75.0
_MOST_ABOVE_ROOF_M = 0.5
_PARALLEL = math.cos(math.radians(1.0))
_TOUCHING_M = 0.02


class Seat(NamedTuple):
    """Where the middle of a rack lies on a roof."""

    house: int
    side: int  # −1 is the face that looks south before the house is turned, and 1 the other.
    along_m: float  # From the middle of the ridge.
    down_m: float  # From the ridge, down the slope.
    above_m: float = ABOVE_ROOF_M


def foot_of(thing: Standing) -> Floats:
    return np.array([thing.x_m, thing.y_m, thing.z_m])


def to_local(thing: Standing, points: Floats) -> Floats:
    """Along its width, along its depth and up, from the middle of its foot."""
    return turned(points - foot_of(thing), -thing.rotation_deg)


def from_local(thing: Standing, points: Floats) -> Floats:
    return turned(points, thing.rotation_deg) + foot_of(thing)


def footprint_m(thing: Standing) -> Floats:
    if isinstance(thing, Base):
        return np.array([thing.width_m, thing.depth_m])
    return np.full(2, thing.diameter_m)


def at(point: Floats) -> dict[str, float]:
    """As the keys of a rack or an obstacle, without the digits that only rounding made."""
    return dict(zip(("x_m", "y_m", "z_m"), (point.round(4) + 0.0).tolist(), strict=True))


def pitch_deg(house: House) -> float:
    rise_m = house.height_m - house.eaves_height_m
    return round(math.degrees(math.atan2(rise_m, house.depth_m / 2)), 2)


def slope_m(house: House) -> float:
    return math.hypot(house.height_m - house.eaves_height_m, house.depth_m / 2)


def with_roof(house: House, pitch: float, **changes: float) -> House:
    """The ridge's height follows from the pitch."""
    keys = dict(house) | changes
    rise_m = keys["depth_m"] / 2 * math.tan(math.radians(pitch))
    eaves_m = keys["eaves_height_m"]
    return house.replace(**changes, height_m=max(round(eaves_m + rise_m, 4), eaves_m, 0.001))


def is_over(base: Base, point: Floats) -> bool:
    return bool((np.abs(to_local(base, point)[:2]) <= footprint_m(base) / 2 + 1e-6).all())


def top_m(base: Base, point: Floats) -> float:
    """The height of its roof over this point, or of the nearest edge."""
    if isinstance(base, Box):
        return base.z_m + base.height_m
    share = min(abs(float(to_local(base, point)[1])) / (base.depth_m / 2), 1.0)
    return base.z_m + base.height_m - share * (base.height_m - base.eaves_height_m)


def base_under(
    obstacles: Sequence[Obstacle], point: Floats, skipped: Collection[int] = (), area_m2: float = 0
) -> int | None:
    """The highest roof over this point of the ground that is larger than the area."""
    tops = {
        index: top_m(each, point)
        for index, each in enumerate(obstacles)
        if isinstance(each, Base)
        and index not in skipped
        and each.width_m * each.depth_m > area_m2
        and is_over(each, point)
    }
    return max(tops, key=tops.__getitem__, default=None)


def seat_height_m(thing: Standing, base: Base | None) -> float:
    """So low that no corner of its foot is in the air."""
    if base is None:
        return 0.0
    corners = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]) / 2
    corners = from_local(thing, corners * np.append(footprint_m(thing), 0))
    return round(min(top_m(base, corner) for corner in corners), 4)


def is_seated(thing: Standing, base: Base | None) -> bool:
    return abs(thing.z_m - seat_height_m(thing, base)) < _TOUCHING_M


def riders_of(obstacles: Sequence[Obstacle], index: int) -> list[int]:
    """The smaller things that rise from its roof, such as chimneys and dormers."""
    base = obstacles[index]
    if not isinstance(base, Base):
        return []
    return [
        number
        for number, each in enumerate(obstacles)
        if not isinstance(each, Hull | Tree)
        and footprint_m(each).prod() < base.width_m * base.depth_m
        and is_over(base, foot_of(each))
        and each.z_m + each.height_m > top_m(base, foot_of(each))
        and (each.z_m > base.z_m + _TOUCHING_M or not isinstance(each, House))
    ]


def rack_sizes_m(scenario: Scenario) -> Floats:
    """[rack]: its width, and its length up the slope."""
    mounting = Mounting.of(scenario)
    counts = [
        (min(each.across, each.modules), math.ceil(each.modules / each.across))
        for each in mounting.racks
    ]
    return np.asarray(mounting.place_sizes * counts)


def middle_of(rack: Rack, size_m: Floats) -> Floats:
    return np.asarray(np.array([rack.x_m, rack.y_m, rack.z_m]) + size_m / 2 @ axes_of(rack)[:2])


def centred(rack: Rack, size_m: Floats, middle: Floats) -> Rack:
    return rack.replace(**at(middle - size_m / 2 @ axes_of(rack)[:2]))


def seat_on(house: House, index: int, point: Floats, side: int = 0) -> Seat:
    """For a point near its roof: on this side, or else on the side where the point is."""
    along_m, across_m, up_m = to_local(house, point).tolist()
    side, pitch = side or (1 if across_m > 0 else -1), math.radians(pitch_deg(house))
    out_m, up_m = side * across_m, up_m - house.height_m
    cos, sin = math.cos(pitch), math.sin(pitch)
    return Seat(index, side, along_m, out_m * cos - up_m * sin, out_m * sin + up_m * cos)


def seat_of(rack: Rack, size_m: Floats, obstacles: Sequence[Obstacle]) -> Seat | None:
    """None unless it lies flat on a roof."""
    middle = middle_of(rack, size_m)
    for index, house in enumerate(obstacles):
        if not isinstance(house, House) or abs(pitch_deg(house) - rack.tilt_deg) > 1:
            continue
        facing = math.cos(math.radians(rack.azimuth_deg - house.rotation_deg))
        seat = seat_on(house, index, middle, 1 if facing > 0 else -1)
        if (
            abs(facing) > _PARALLEL
            and -_TOUCHING_M < seat.above_m < _MOST_ABOVE_ROOF_M
            and abs(seat.along_m) <= house.width_m / 2
            and 0 <= seat.down_m <= slope_m(house)
        ):
            return seat
    return None


def laid(rack: Rack, size_m: Floats, house: House, seat: Seat) -> Rack:
    """Flat on the roof, and within its edges as far as it fits."""
    spare_m = np.maximum(np.array([house.width_m, slope_m(house)]) - size_m, 0) / 2
    along_m = np.clip(seat.along_m, -spare_m[0], spare_m[0])
    down_m = slope_m(house) / 2 + np.clip(seat.down_m - slope_m(house) / 2, -spare_m[1], spare_m[1])
    azimuth_deg = round((house.rotation_deg + (180 if seat.side < 0 else 0)) % 360, 4)
    rack = rack.replace(tilt_deg=pitch_deg(house), azimuth_deg=azimuth_deg)
    _, up, out = axes_of(rack)
    ridge = from_local(house, np.array([along_m, 0.0, house.height_m]))
    return centred(rack, size_m, ridge - down_m * up + max(seat.above_m, _TOUCHING_M) * out)


def fits(size_m: Floats, house: House) -> bool:
    return bool(size_m[0] <= house.width_m + 1e-3 and size_m[1] <= slope_m(house) + 1e-3)


def grown(house: House, size_m: Floats) -> House:
    """Until each face of its roof is at least so wide and so long."""
    if fits(size_m, house):
        return house
    pitch = pitch_deg(house)
    depth_m = math.ceil(200 * size_m[1] * math.cos(math.radians(pitch))) / 100
    width_m = math.ceil(100 * size_m[0]) / 100
    return with_roof(
        house, pitch, width_m=max(house.width_m, width_m), depth_m=max(house.depth_m, depth_m)
    )


def stands_on(rack: Rack, size_m: Floats, base: Base) -> bool:
    """As a table does on a flat roof."""
    middle = middle_of(rack, size_m)
    return is_over(base, middle) and -_TOUCHING_M < rack.z_m - top_m(base, middle) < 1.0
