"""Moving, tilting, turning, sharing out and removing racks. One on a roof stays on it."""

import math
from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...language import tr
from ..base import Floats
from ..limits import MAX_RACKS
from ..scenario import Scenario, site_of
from . import roofs
from .obstacle_edits import scaled, with_riders, with_site, with_values
from .obstacles import House
from .racks import axes_of, direction, racks_of
from .roofs import Base, Seat
from .site import DEFAULT_RACK_HEIGHT_M, Rack

ROOF_MARGINS_M = np.array([2.0, 1.0])  # Beside and along the slope: room for a chimney.
_FLAT_DEG = 3.0


def seat_of(scenario: Scenario, index: int) -> Seat | None:
    size_m = roofs.rack_sizes_m(scenario)[index]
    return roofs.seat_of(racks_of(scenario)[index], size_m, site_of(scenario).obstacles)


def seats_of(scenario: Scenario) -> list[Seat | None]:
    obstacles = site_of(scenario).obstacles
    pairs = zip(racks_of(scenario), roofs.rack_sizes_m(scenario), strict=True)
    return [roofs.seat_of(rack, size_m, obstacles) for rack, size_m in pairs]


def middle_of(scenario: Scenario, index: int) -> Floats:
    return roofs.middle_of(racks_of(scenario)[index], roofs.rack_sizes_m(scenario)[index])


def with_rack(scenario: Scenario, index: int, rack: Rack) -> Scenario:
    racks = list(racks_of(scenario))
    if rack == racks[index]:
        return scenario
    racks[index] = rack
    return with_site(
        scenario, racks=[each.replace() for each in racks]
    )  # Default ones are checked.


def tilted(scenario: Scenario, index: int, tilt_deg: float) -> Scenario:
    """About its lower edge. On a roof, this is the roof's pitch."""
    if seat := seat_of(scenario, index):
        return with_values(scenario, seat.house, pitch_deg=min(tilt_deg, roofs.MAX_PITCH_DEG))
    return with_rack(scenario, index, racks_of(scenario)[index].replace(tilt_deg=tilt_deg))


def all_tilted(scenario: Scenario, tilt_deg: float) -> Scenario:
    seats = seats_of(scenario)
    racks = [
        rack if seat else rack.replace(tilt_deg=tilt_deg)
        for rack, seat in zip(racks_of(scenario), seats, strict=True)
    ]
    scenario = with_site(scenario, racks=racks)
    for house in sorted({seat.house for seat in seats if seat}):
        scenario = with_values(scenario, house, pitch_deg=min(tilt_deg, roofs.MAX_PITCH_DEG))
    return scenario


def row_pitch_m(scenario: Scenario) -> float | None:
    """From one rack to the next, if they stand evenly one behind the other."""
    racks = racks_of(scenario)
    if len(racks) < 2 or len({each.azimuth_deg for each in racks}) > 1 or any(seats_of(scenario)):
        return None
    steps_m = np.diff(_depths_m(racks))
    is_even = np.ptp(steps_m) < 0.01 and abs(steps_m[0]) > 0.05
    return round(abs(float(steps_m.mean())), 3) if is_even else None


def with_row_pitch(scenario: Scenario, pitch_m: float) -> Scenario:
    """The first rack stays where it is."""
    racks = racks_of(scenario)
    depths_m, front = _depths_m(racks), direction(racks[0].azimuth_deg, 0.0)
    goals_m = depths_m[0] + np.arange(len(racks)) * math.copysign(pitch_m, np.diff(depths_m)[0])
    moved = [
        rack.replace(**roofs.at(np.array([rack.x_m, rack.y_m, rack.z_m]) + step_m * front))
        for rack, step_m in zip(racks, goals_m - depths_m, strict=True)
    ]
    return with_site(scenario, racks=moved)


def _depths_m(racks: Sequence[Rack]) -> Floats:
    front = direction(racks[0].azimuth_deg, 0.0)
    return np.asarray(np.array([[each.x_m, each.y_m, 0.0] for each in racks]) @ front)


def facing(scenario: Scenario, index: int, azimuth_deg: float) -> Scenario:
    """It turns about its middle. On a roof, the whole house turns."""
    if seat := seat_of(scenario, index):
        turn_deg = (azimuth_deg - (180 if seat.side < 0 else 0)) % 360
        return with_values(scenario, seat.house, rotation_deg=turn_deg)
    rack = racks_of(scenario)[index].replace(azimuth_deg=azimuth_deg % 360)
    size_m = roofs.rack_sizes_m(scenario)[index]
    return with_rack(scenario, index, roofs.centred(rack, size_m, middle_of(scenario, index)))


def moved(scenario: Scenario, index: int, point: Floats) -> Scenario:
    """Its middle goes over this point: flat onto a sloping roof, or else onto its own legs."""
    obstacles, rack = site_of(scenario).obstacles, racks_of(scenario)[index]
    size_m, seat = roofs.rack_sizes_m(scenario)[index], seat_of(scenario, index)
    least_m2 = min(float(size_m.prod()), 6.0)  # Not a chimney or a dormer.
    under, was_under = (
        roofs.base_under(obstacles, each, area_m2=least_m2)
        for each in (point, middle_of(scenario, index))
    )
    base = None if under is None else obstacles[under]
    is_same_roof = seat is not None and seat.house == under
    pitch = roofs.pitch_deg(base) if isinstance(base, House) else 0.0
    if under is not None and isinstance(base, House) and (is_same_roof or pitch > _FLAT_DEG):
        lift_m = (seat.above_m if seat else roofs.ABOVE_ROOF_M) / math.cos(math.radians(pitch))
        goal = roofs.seat_on(base, under, np.append(point[:2], roofs.top_m(base, point) + lift_m))
        return with_rack(scenario, index, roofs.laid(rack, size_m, base, goal))
    z_m = rack.z_m
    if seat or under != was_under:
        z_m = DEFAULT_RACK_HEIGHT_M
        if isinstance(base, Base):
            z_m = roofs.top_m(base, point) + roofs.ABOVE_ROOF_M
    return with_rack(scenario, index, roofs.centred(rack, size_m, point).replace(z_m=round(z_m, 4)))


def arranged(scenario: Scenario, index: int | None, **changes: int | bool) -> Scenario:
    """With another `across` or `portrait` on this rack, or on all."""
    racks = [
        rack.replace(**changes) if index in (None, number) else rack
        for number, rack in enumerate(racks_of(scenario))
    ]
    if tuple(racks) == racks_of(scenario):
        return scenario
    return kept_in_place(scenario, with_site(scenario, racks=racks), range(len(racks)))


def with_count(scenario: Scenario, index: int, modules: int) -> Scenario:
    """The modules come from the next rack or go to it. The last rack shares with the one before."""
    racks, other = list(racks_of(scenario)), _neighbour(scenario, index)
    total = racks[index].modules + racks[other].modules
    modules = min(max(modules, 1), total - 1)
    racks[index] = racks[index].replace(modules=modules)
    racks[other] = racks[other].replace(modules=total - modules)
    return kept_in_place(scenario, with_site(scenario, racks=racks), range(len(racks)))


def most_modules(scenario: Scenario, index: int) -> int:
    racks = racks_of(scenario)
    return racks[index].modules + (
        racks[_neighbour(scenario, index)].modules - 1 if racks[1:] else 0
    )


def split(scenario: Scenario, index: int) -> Scenario:
    """Its upper lines, or the right half of its only line, become the next rack. None moves."""
    racks = list(racks_of(scenario))
    rack = racks[index]
    if rack.modules < 2:
        raise InputError(tr("A rack with one module cannot be split."))
    if len(racks) >= MAX_RACKS:
        raise InputError(tr("A scene can have {limit} racks.").format(limit=MAX_RACKS))
    lines, size_m = math.ceil(rack.modules / rack.across), roofs.rack_sizes_m(scenario)[index]
    if lines > 1:
        kept, across = lines // 2 * rack.across, (rack.across, rack.across)
        step = axes_of(rack)[1] * size_m[1] * (lines // 2) / lines
    else:
        kept = rack.modules // 2
        step, across = (
            axes_of(rack)[0] * size_m[0] * kept / rack.modules,
            (kept, rack.modules - kept),
        )
    corner = roofs.at(np.array([rack.x_m, rack.y_m, rack.z_m]) + step)
    racks[index : index + 1] = [
        rack.replace(modules=kept, across=across[0]),
        rack.replace(modules=rack.modules - kept, across=across[1], **corner),
    ]
    return with_site(scenario, racks=racks)


def without_rack(scenario: Scenario, index: int) -> Scenario:
    """Every module needs a place, so its modules join the rack beside it in the list."""
    racks, other = list(racks_of(scenario)), _neighbour(scenario, index)
    racks[other] = racks[other].replace(modules=racks[other].modules + racks[index].modules)
    kept = [number for number in range(len(racks)) if number != index]
    return kept_in_place(scenario, with_site(scenario, racks=[racks[each] for each in kept]), kept)


def kept_in_place(
    old: Scenario, new: Scenario, olds: Sequence[int], *, may_shrink: bool = False
) -> Scenario:
    """After racks changed size. `olds` gives the old number of each new rack that has one.

    A roof grows until its modules fit, and one that was made for them can shrink with them.
    """
    obstacles, before = list(site_of(old).obstacles), site_of(old).obstacles
    racks, old_racks = list(racks_of(new)), racks_of(old)
    sizes_m, old_sizes_m = roofs.rack_sizes_m(new), roofs.rack_sizes_m(old)
    seats: dict[int, Seat] = {}
    for index, was in enumerate(olds):
        rack, size_m = old_racks[was], old_sizes_m[was]
        if seat := roofs.seat_of(rack, size_m, before):
            seats[index] = seat
        elif step_m := float(size_m[0] - sizes_m[index, 0]) / 2:  # Its lower edge stays centred.
            corner = np.array([rack.x_m, rack.y_m, rack.z_m]) + step_m * axes_of(rack)[0]
            racks[index] = racks[index].replace(**roofs.at(corner))
    for number in {seat.house for seat in seats.values()}:
        own, house = [each for each, seat in seats.items() if seat.house == number], before[number]
        assert isinstance(house, House)
        needed_m, had_m = sizes_m[own].max(axis=0), old_sizes_m[[olds[i] for i in own]].max(axis=0)
        if np.array_equal(sizes_m[own], old_sizes_m[[olds[each] for each in own]]):
            continue
        spare_m = np.array([house.width_m, roofs.slope_m(house)]) - had_m
        roomy = house
        if may_shrink and np.allclose(spare_m, ROOF_MARGINS_M, atol=0.11):
            roomy = house_for(needed_m, house)
        elif not roofs.fits(needed_m, house):
            roomy = roofs.grown(house, needed_m + spare_m.clip(0, ROOF_MARGINS_M))
        obstacles = with_riders(obstacles, number, roomy) if roomy != house else obstacles
        for index in own:
            seat = scaled(seats[index], house, roomy)
            racks[index] = roofs.laid(racks[index], sizes_m[index], roomy, seat)
    return with_site(new, racks=racks, obstacles=obstacles)


def house_for(size_m: Floats, like: House) -> House:
    """With a roof that has the usual margins round a rack of this size."""
    pitch, (width_m, slope_m) = roofs.pitch_deg(like), (size_m + ROOF_MARGINS_M).tolist()
    depth_m = 2 * slope_m * math.cos(math.radians(pitch))
    return roofs.with_roof(like, pitch, width_m=round(width_m, 1), depth_m=round(depth_m, 1))


def _neighbour(scenario: Scenario, index: int) -> int:
    count = len(racks_of(scenario))
    if count == 1:
        raise InputError(tr("The modules need at least one rack."))
    return index + 1 if index + 1 < count else index - 1
