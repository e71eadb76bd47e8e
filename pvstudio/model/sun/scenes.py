"""Ready scenes. Each shows a moment at which its shadow lies on the modules."""

import datetime
from typing import Literal, get_args

import numpy as np

from ..array import Array
from ..builtin_modules import NAPS
from ..module import USUAL_BREAKDOWN, Module
from ..scenario import Scenario, site_of
from . import obstacle_edits, roofs, site_edits
from .moving import turned_round
from .obstacle_edits import with_site
from .obstacles import Box
from .rack_edits import house_for
from .site import Location, Rack

SceneName = Literal["chimney", "tree", "east-west", "rows", "balcony"]
SCENES: tuple[SceneName, ...] = get_args(SceneName)

MODULE: Module = NAPS.replace(breakdown=USUAL_BREAKDOWN)


def ready_scene(name: SceneName) -> Scenario:
    """At `site_edits.USUAL_LOCATION`, without a name or notes."""
    build = {
        "chimney": _chimney,
        "tree": _tree,
        "east-west": _east_west,
        "rows": _rows,
        "balcony": _balcony,
    }[name]
    return build()


def taken_to(scene: Scenario, location: Location) -> Scenario:
    """At the same time of the sun's day. In the other hemisphere it is turned round, and half a
    year and a morning or afternoon away, so that its shadows fall as before."""
    site = site_of(scene)
    if site.location == location or site.moment is None:
        return scene
    noon = site.moment.replace(hour=12, minute=0)
    from_noon = site.moment - noon - _clock_ahead(site.location)
    if (site.latitude_deg < 0) != (location.latitude_deg < 0):
        noon, from_noon = noon.replace(month=(noon.month + 5) % 12 + 1, day=21), -from_noon
        site = site_of(turned_round(scene))
    moment = (noon + from_noon + _clock_ahead(location)).replace(second=0, microsecond=0)
    return scene.replace(site=site.replace(**location._asdict(), time=moment))


def _clock_ahead(location: Location) -> datetime.timedelta:
    return datetime.timedelta(hours=location.utc_offset_h - location.longitude_deg / 15)


def _house(rows: int, columns: int) -> Scenario:
    return site_edits.with_sun(Scenario(module=MODULE, array=Array(rows=rows, columns=columns)))


def _chimney() -> Scenario:
    scenario = obstacle_edits.with_new(_house(12, 1), "chimney", np.array([3.45, -2.2, 0.0]))
    scenario = obstacle_edits.with_values(scenario, 1, height_m=2.4)
    return with_site(scenario, time="2026-03-21T09:30")


def _tree() -> Scenario:
    scenario = obstacle_edits.with_new(_house(12, 1), "tree", np.array([6.2, -5.2, 0.0]))
    scenario = obstacle_edits.with_values(scenario, 1, bare_opacity=0.3)
    return with_site(scenario, time="2026-09-21T09:30")


def _east_west() -> Scenario:
    rack = Rack(modules=10, across=5, tilt_deg=0, azimuth_deg=0)
    scenario = with_site(_house(10, 2), racks=[rack, rack])
    size_m = roofs.rack_sizes_m(scenario)[0]
    house = house_for(size_m, site_edits.plain_house(90.0))
    racks = [
        roofs.laid(rack, size_m, house, roofs.Seat(0, side, 0.0, roofs.slope_m(house) / 2))
        for side in (1, -1)
    ]
    return with_site(scenario, racks=racks, obstacles=[house], time="2026-06-21T08:00")


def _rows() -> Scenario:
    scenario = site_edits.in_a_field(_house(8, 3))
    racks = [
        each.replace(tilt_deg=30.0, y_m=round(2.3 * line, 1))
        for line, each in enumerate(site_of(scenario).racks)
    ]
    return with_site(scenario, racks=racks, time="2026-12-21T09:30")


def _balcony() -> Scenario:
    """Two modules hang on the railing, with a screen beside them and a canopy above."""
    house = site_edits.plain_house(0.0)
    house = roofs.with_roof(house, 30.0, width_m=5.0, depth_m=4.0, eaves_height_m=5.7, y_m=2.0)

    def box(x_m: float, y_m: float, z_m: float, *size_m: float) -> Box:
        sizes = dict(zip(("width_m", "depth_m", "height_m"), size_m, strict=True))
        return Box.model_validate({"x_m": x_m, "y_m": y_m, "z_m": z_m, **sizes})

    rack = Rack(
        modules=2, across=2, x_m=-1.475, y_m=-1.7, z_m=2.85, tilt_deg=80, azimuth_deg=180
    ).replace(portrait=False)
    floors = [box(0.0, -0.75, z_m, 3.6, 1.5, 0.2) for z_m in (2.6, 5.4)]
    screen = box(1.9, -1.15, 0.0, 0.2, 2.3, 5.6).replace(name="wall")
    obstacles = [house, *floors, screen]
    return with_site(_house(2, 1), racks=[rack], obstacles=obstacles, time="2026-03-21T09:30")
