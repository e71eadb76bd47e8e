"""Putting an array under the sun, and keeping its site in step with it.

`obstacle_edits` and `rack_edits` change single things.
"""

import math

import numpy as np

from ..limits import MAX_RACKS
from ..scenario import Scenario, site_of
from . import roofs
from .obstacle_edits import with_site
from .obstacles import House
from .rack_edits import house_for, kept_in_place, seat_of
from .racks import direction
from .site import Location, Rack, Site, racks_for

# Greensboro in North Carolina, for which a year of real weather comes with the program.
USUAL_LOCATION = Location(36.1, -79.95, -5.0, 273.0)
USUAL_TIME = "2026-03-21T10:00"
MOST_ON_A_HOUSE = 60
_USUAL_PITCH_DEG, _FIELD_TILT_DEG, _EAVES_M = 35.0, 25.0, 2.8
_BEST_SHAPE = 2.2  # Of the modules on a roof: their width over their length up the slope.
_ROW_PITCH = 2.0  # In a field: from one row to the next, over a row's length up the slope.


def with_sun(scenario: Scenario, location: Location = USUAL_LOCATION) -> Scenario:
    """A site that it has is kept. Otherwise the modules go onto the roof of a house, facing the
    equator, or if they are too many for that, into rows in a field."""
    if scenario.site:
        return with_moment(scenario)
    site = Site.model_validate({**location._asdict(), "time": USUAL_TIME})
    azimuth_deg = 180.0 if location.latitude_deg >= 0 else 0.0
    build = on_a_house if math.prod(scenario.array.shape) <= MOST_ON_A_HOUSE else in_a_field
    return build(scenario.replace(site=site), azimuth_deg)


def with_moment(scenario: Scenario) -> Scenario:
    """A site without a time gets one, with the sun up if it rises at all."""
    site = scenario.site
    if site is None or site.time:
        return scenario
    ahead_h = site.utc_offset_h - site.longitude_deg / 15  # Of the clock, before the sun's time.
    day = "03-21" if abs(site.latitude_deg) < 70 else "06-21" if site.latitude_deg > 0 else "12-21"
    return with_site(scenario, time=f"2026-{day}T{round(10 + ahead_h) % 24:02}:00")


def on_a_house(scenario: Scenario, azimuth_deg: float = 180.0) -> Scenario:
    """All modules as one rack, on a house that is made to fit. Other obstacles go."""
    count, across = math.prod(scenario.array.shape), _usual_across(scenario)
    rack = Rack(modules=count, across=across, tilt_deg=_USUAL_PITCH_DEG, azimuth_deg=azimuth_deg)
    size_m = roofs.rack_sizes_m(with_site(scenario, racks=[rack]))[0]
    house = house_for(size_m, plain_house((azimuth_deg + 180) % 360))
    rack = roofs.laid(rack, size_m, house, roofs.Seat(0, -1, 0.0, roofs.slope_m(house) / 2))
    return with_site(scenario, racks=[rack], obstacles=[house])


def plain_house(rotation_deg: float) -> House:
    sizes = {"width_m": 10.0, "depth_m": 8.0, "eaves_height_m": _EAVES_M, "height_m": _EAVES_M}
    keys = {"name": "house", "x_m": 0.0, "y_m": 0.0, "rotation_deg": rotation_deg}
    return roofs.with_roof(House.model_validate(keys | sizes), _USUAL_PITCH_DEG)


def in_a_field(scenario: Scenario, azimuth_deg: float = 180.0) -> Scenario:
    """A row for each string, unless that makes the field very long or very deep."""
    (rows, columns), length_m = scenario.array.shape, scenario.module.length_m
    count = rows * columns
    across = rows if columns / 2 <= rows <= 30 * columns else math.ceil(2 * math.sqrt(count))
    step = -_ROW_PITCH * length_m * direction(azimuth_deg, 0.0)
    first = Rack(modules=1, across=across, tilt_deg=_FIELD_TILT_DEG, azimuth_deg=azimuth_deg)
    racks = [
        first.replace(
            modules=min(across, count - start), **roofs.at(line * step + [0, 0, first.z_m])
        )
        for line, start in enumerate(range(0, count, across))
    ]
    return with_site(scenario, racks=racks, obstacles=[])


def refitted(old: Scenario, new: Scenario) -> Scenario:
    """`new` is `old` with another size or other modules. What lay on a roof still does, and racks
    that each held a string still do."""
    if not (old.site and old.site.racks and new.site):
        return new
    racks = _shared_out(old, new) if new.array.shape != old.array.shape else list(old.site.racks)
    new = with_site(new, racks=racks)
    if np.array_equal(roofs.rack_sizes_m(old), roofs.rack_sizes_m(new)):
        return new
    kept = min(len(racks), len(old.site.racks))
    fitted = kept_in_place(old, new, range(kept), may_shrink=True)
    return with_site(fitted, racks=_continued(list(site_of(fitted).racks), kept))


def _shared_out(old: Scenario, new: Scenario) -> list[Rack]:
    racks, (rows, columns) = list(site_of(old).racks), new.array.shape
    if len(racks) == 1:
        return [racks[0].replace(modules=rows * columns, across=_usual_across(new, racks[0]))]
    if all(each.modules == old.array.rows for each in racks):
        racks = [
            each.replace(
                modules=rows, across=math.ceil(rows / math.ceil(each.modules / each.across))
            )
            for each in racks
        ]
        if seat_of(old, len(racks) - 1) is None:
            racks += racks[-1:] * (min(columns, MAX_RACKS) - len(racks))
    shared = racks_for(rows * columns, site_of(old).replace(racks=racks))
    assert shared is not None
    return list(shared.racks)


def _continued(racks: list[Rack], kept: int) -> list[Rack]:
    """Each new row is as far from the one before as the last two old ones are apart."""
    for index in range(kept, len(racks)):
        before, last = (np.array([it.x_m, it.y_m, it.z_m]) for it in racks[index - 2 : index])
        racks[index] = racks[index].replace(**roofs.at(2 * last - before))
    return racks


def _usual_across(scenario: Scenario, like: Rack | None = None) -> int:
    """Full lines are best, above all a line for each string, and a shape that suits a roof."""
    (rows, columns), module = scenario.array.shape, scenario.module
    count, shape = rows * columns, module.width_m / module.length_m
    shape = 1 / shape if like and not like.portrait else shape

    def cost(across: int) -> float:
        misfit = abs(math.log(shape * across / math.ceil(count / across) / _BEST_SHAPE))
        return misfit + 0.7 * bool(count % across) - 0.6 * (across == rows)

    return min(range(1, count + 1), key=cost)
