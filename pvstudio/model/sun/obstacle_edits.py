"""Adding, moving, sizing and removing obstacles. Whatever is on a roof goes with it."""

import math
from collections.abc import Sequence
from typing import Any, Literal, get_args

import numpy as np

from ...errors import InputError
from ...language import tr
from ..base import Floats
from ..limits import MAX_OBSTACLES
from ..scenario import Scenario, site_of
from . import roofs
from .obstacles import Box, House, Hull, Obstacle, Pole, Tree
from .racks import direction, racks_of
from .roofs import Base, Standing
from .site import DEFAULT_RACK_HEIGHT_M, Rack

Sort = Literal["chimney", "tree", "pole", "house", "dormer", "wall"]  # Also the obstacle's name.
SORTS: tuple[Sort, ...] = get_args(Sort)

_LONGEST_DORMER_M = 3.0


def with_site(scenario: Scenario, **changes: object) -> Scenario:
    return scenario.replace(site=site_of(scenario).replace(**changes))


def usual_obstacle(sort: Sort) -> Standing:
    keys: dict[str, Any] = {"name": sort, "x_m": 0.0, "y_m": 0.0}
    match sort:
        case "chimney":
            return Box(**keys, width_m=0.6, depth_m=0.6, height_m=2.0)
        case "tree":
            return Tree(**keys, height_m=9.0, diameter_m=4.5, trunk_height_m=2.5, opacity=0.8)
        case "pole":
            return Pole(**keys, diameter_m=0.2, height_m=8.0)
        case "house":
            return House(**keys, width_m=8.0, depth_m=7.0, eaves_height_m=5.0, height_m=7.451)
        case "dormer":
            return House(**keys, width_m=2.4, depth_m=1.8, eaves_height_m=1.1, height_m=1.73)
        case "wall":
            return Box(**keys, width_m=5.0, depth_m=0.3, height_m=2.5)


def stays_on_the_ground(obstacle: Obstacle) -> bool:
    is_house = isinstance(obstacle, House) and obstacle.name != "dormer" and obstacle.z_m <= 0
    return is_house or isinstance(obstacle, Tree)


def with_new(scenario: Scenario, sort: Sort, point: Floats) -> Scenario:
    """It comes last, and stands on the roof or on the ground at this point."""
    obstacles, new = site_of(scenario).obstacles, usual_obstacle(sort)
    turn_deg = racks_of(scenario)[0].azimuth_deg % 360 - 180  # Square to the modules.
    new = new.replace(**roofs.at(point * [1, 1, 0]), rotation_deg=turn_deg)
    base = _base_for(obstacles, new)
    if base and sort == "pole":
        new = new.replace(diameter_m=0.1, height_m=2.5)
    return _appended(scenario, _set_down(new.replace(**_square_to(base)), base))


def usual_spot(scenario: Scenario, sort: Sort, sun_azimuth_deg: float | None = None) -> Floats:
    """A free spot on the sunny side of the first rack, so that the shadow is likely to reach it."""
    obstacles, rack = site_of(scenario).obstacles, racks_of(scenario)[0]
    size_m, new = roofs.rack_sizes_m(scenario)[0], usual_obstacle(sort)
    middle, seat = roofs.middle_of(rack, size_m), roofs.seat_of(rack, size_m, obstacles)
    right, front = direction(rack.azimuth_deg - 90, 0.0), direction(rack.azimuth_deg, 0.0)
    is_sun_left = sun_azimuth_deg is not None and direction(sun_azimuth_deg, 0.0) @ right < 0
    aside, (width_m, depth_m) = -right if is_sun_left else right, roofs.footprint_m(new)
    half_run_m = size_m[1] / 2 * math.cos(math.radians(rack.tilt_deg))
    if seat and sort in ("chimney", "dormer"):
        spot = middle + aside * (size_m[0] / 2 + 0.45) + front * half_run_m / 3
        house = obstacles[seat.house]
        assert isinstance(house, House)
        reach_m = np.maximum(roofs.footprint_m(house) - [depth_m, width_m], 0) / 2
        local = roofs.to_local(house, spot)
        spot = roofs.from_local(house, np.append(local[:2].clip(-reach_m, reach_m), 0))
    else:
        gap_m = 1.5 if seat else 0.5
        spot = middle + aside * size_m[0] / 2 + front * (half_run_m + depth_m / 2 + gap_m)
        spot += aside * (width_m / 2 if stays_on_the_ground(new) else 0)
    others = [
        (each, roofs.footprint_m(each) / 2 + min(width_m, depth_m) / 2)
        for index, each in enumerate(obstacles)
        if not isinstance(each, Hull) and not (seat and index == seat.house)
    ]
    while any((np.abs(roofs.to_local(each, spot)[:2]) < room_m).all() for each, room_m in others):
        spot = spot - aside * max(width_m + 0.6, 0.05 * float(np.linalg.norm(spot - middle)))
    return np.asarray(spot)


def with_obstacle(scenario: Scenario, index: int, new: Obstacle) -> Scenario:
    """A roof does not shrink below the modules that lie on it."""
    site = site_of(scenario)
    obstacles, old = list(site.obstacles), site.obstacles[index]
    if not (isinstance(old, Base) and isinstance(new, Base)):
        obstacles[index] = new
        return with_site(scenario, obstacles=obstacles)
    racks, sizes_m = list(racks_of(scenario)), roofs.rack_sizes_m(scenario)
    seats = [roofs.seat_of(*pair, site.obstacles) for pair in zip(racks, sizes_m, strict=True)]
    lying = {number: seat for number, seat in enumerate(seats) if seat and seat.house == index}
    if isinstance(old, House) and isinstance(new, House):
        for number in lying:
            new = roofs.grown(new, sizes_m[number]) if roofs.fits(sizes_m[number], old) else new
        for number, seat in lying.items():
            racks[number] = roofs.laid(racks[number], sizes_m[number], new, scaled(seat, old, new))
    for number in range(len(racks)):
        if seats[number] is None and roofs.stands_on(racks[number], sizes_m[number], old):
            racks[number] = _carried_rack(racks[number], sizes_m[number], old, new)
    are_moved = tuple(racks) != racks_of(scenario)
    obstacles = with_riders(obstacles, index, new)
    return with_site(scenario, obstacles=obstacles, racks=racks if are_moved else site.racks)


def with_riders(obstacles: Sequence[Obstacle], index: int, new: Base) -> list[Obstacle]:
    """With a changed house or box, and its chimneys and dormers in their places on it."""
    changed, old = list(obstacles), obstacles[index]
    assert isinstance(old, Base)
    for number in roofs.riders_of(obstacles, index):
        rider = obstacles[number]
        assert not isinstance(rider, Hull)
        changed[number] = _carried(rider, old, new)
    changed[index] = new
    return changed


def scaled(seat: roofs.Seat, old: House, new: House) -> roofs.Seat:
    return seat._replace(
        along_m=seat.along_m * new.width_m / old.width_m,
        down_m=seat.down_m * roofs.slope_m(new) / roofs.slope_m(old),
    )


def position_of(obstacle: Obstacle) -> Floats:
    """The middle of its foot."""
    if not isinstance(obstacle, Hull):
        return roofs.foot_of(obstacle)
    low, high = np.min(obstacle.points, axis=0), np.max(obstacle.points, axis=0)
    return np.append((low + high)[:2] / 2, low[2])


def with_values(scenario: Scenario, index: int, **changes: float | None) -> Scenario:
    """An obstacle's own keys, and a house's `pitch_deg`. Unless `z_m` is among them, what stood
    on the ground or on a roof still does afterwards."""
    obstacles = site_of(scenario).obstacles
    old = obstacles[index]
    new = _changed(old, changes)
    if "z_m" not in changes and not isinstance(old, Hull) and not isinstance(new, Hull):
        skipped = [index, *roofs.riders_of(obstacles, index)]
        before, after = (_base_for(obstacles, each, skipped) for each in (old, new))
        if roofs.is_seated(old, before) and after is before:
            new = new.replace(z_m=roofs.seat_height_m(new, after))
        elif roofs.is_seated(old, before):
            new = _set_down(new.replace(**_square_to(after)), after)
    return with_obstacle(scenario, index, new)


def duplicated(scenario: Scenario, index: int) -> Scenario:
    """The copy comes last. It stands beside the first, on the same roof if there is room."""
    obstacles = site_of(scenario).obstacles
    old = obstacles[index]
    if isinstance(old, Hull):
        step_m = float(np.ptp(old.points, axis=0)[0]) + 0.5
        return _appended(scenario, _changed(old, {"x_m": position_of(old)[0] + step_m}))
    axis, base = int(old.name == "dormer"), _base_for(obstacles, old, [index])
    step = np.eye(3)[axis] * (roofs.footprint_m(old)[axis] + 0.6)
    spots = [roofs.from_local(old, way * step) for way in (1, -1)]
    spot = next((each for each in spots if base is None or roofs.is_over(base, each)), spots[0])
    new = old.replace(**roofs.at(spot))
    if roofs.is_seated(old, base):
        new = new.replace(z_m=roofs.seat_height_m(new, _base_for(obstacles, new, [index])))
    return _appended(scenario, new)


def without_obstacle(scenario: Scenario, index: int) -> Scenario:
    """Its chimneys and dormers go too, and its modules come down to the ground."""
    site = site_of(scenario)
    old, gone = site.obstacles[index], {index, *roofs.riders_of(site.obstacles, index)}
    racks = [
        rack.replace(z_m=DEFAULT_RACK_HEIGHT_M)
        if isinstance(old, Base)
        and (roofs.seat_of(rack, size_m, [old]) or roofs.stands_on(rack, size_m, old))
        else rack
        for rack, size_m in zip(site.racks, roofs.rack_sizes_m(scenario), strict=False)
    ]
    kept = [each for number, each in enumerate(site.obstacles) if number not in gone]
    return with_site(scenario, obstacles=kept, racks=racks)


def _appended(scenario: Scenario, new: Obstacle) -> Scenario:
    obstacles = site_of(scenario).obstacles
    if len(obstacles) >= MAX_OBSTACLES:
        message = tr("A scene can have {limit} obstacles. Remove one before you add another.")
        raise InputError(message.format(limit=MAX_OBSTACLES))
    return with_site(scenario, obstacles=[*obstacles, new])


def _changed(old: Obstacle, changes: dict[str, Any]) -> Obstacle:
    changes = dict(changes)
    if isinstance(old, Hull):
        now = position_of(old)
        goal = [changes.pop(key, now[axis]) for axis, key in enumerate(("x_m", "y_m", "z_m"))]
        return old.replace(**changes, points=(np.array(old.points) + goal - now).round(9))
    if isinstance(old, House) and changes.keys() & {"pitch_deg", "depth_m", "eaves_height_m"}:
        return roofs.with_roof(old, changes.pop("pitch_deg", roofs.pitch_deg(old)), **changes)
    if isinstance(old, Tree) and "height_m" in changes:
        trunk_m = old.trunk_height_m * changes["height_m"] / old.height_m
        changes.setdefault("trunk_height_m", max(math.floor(1000 * trunk_m) / 1000, 0.001))
    return old.replace(**changes)


def _base_for(
    obstacles: Sequence[Obstacle], thing: Standing, skipped: Sequence[int] = ()
) -> Base | None:
    if stays_on_the_ground(thing):
        return None
    area_m2 = float(roofs.footprint_m(thing).prod())
    index = roofs.base_under(obstacles, roofs.foot_of(thing), skipped, area_m2)
    base = None if index is None else obstacles[index]
    return base if isinstance(base, Base) else None


def _square_to(base: Base | None) -> dict[str, float]:
    return {"rotation_deg": base.rotation_deg} if base else {}


def _set_down(thing: Standing, base: Base | None) -> Standing:
    """A dormer looks down the slope, and is so long that its ridge meets the roof."""
    if isinstance(thing, House) and isinstance(base, House):
        rise = max(math.tan(math.radians(roofs.pitch_deg(base))), 1e-3)
        width_m = round(min(thing.height_m / rise, _LONGEST_DORMER_M), 2)
        thing = thing.replace(rotation_deg=(base.rotation_deg + 90) % 360, width_m=width_m)
    return thing.replace(z_m=roofs.seat_height_m(thing, base))


def _carried_point(point: Floats, old: Base, new: Base) -> Floats:
    """It keeps its share of the width and the depth, and its height above the roof."""
    stretch = np.append(roofs.footprint_m(new) / roofs.footprint_m(old), 1)
    moved = roofs.from_local(new, roofs.to_local(old, point) * stretch)
    return np.append(moved[:2], point[2] + roofs.top_m(new, moved) - roofs.top_m(old, point))


def _carried(rider: Standing, old: Base, new: Base) -> Standing:
    foot = _carried_point(roofs.foot_of(rider), old, new)
    turn_deg = round((rider.rotation_deg + new.rotation_deg - old.rotation_deg) % 360, 4)
    moved = rider.replace(**roofs.at(foot), rotation_deg=turn_deg)
    if roofs.is_seated(rider, old):
        return moved.replace(z_m=roofs.seat_height_m(moved, new))
    if rider.z_m <= old.z_m and not isinstance(rider, House):  # It rises from the floor.
        z_m = rider.z_m + new.z_m - old.z_m
        return moved.replace(z_m=z_m, height_m=round(moved.z_m + rider.height_m - z_m, 4))
    return moved


def _carried_rack(rack: Rack, size_m: Floats, old: Base, new: Base) -> Rack:
    middle = _carried_point(roofs.middle_of(rack, size_m), old, new)
    turn_deg = round((rack.azimuth_deg + new.rotation_deg - old.rotation_deg) % 360, 4)
    return roofs.centred(rack.replace(azimuth_deg=turn_deg), size_m, middle)
