"""The `site` of a scenario, as docs/sun.md describes it."""

import datetime
import re
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, StrictBool, StrictInt, field_validator, model_validator

from ...language import tr
from ..base import Floats, Number, Value, WholeNumber, invalid
from ..limits import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_HORIZON_POINTS,
    MAX_IRRADIANCE_W_M2,
    MAX_MODULES,
    MAX_OBSTACLES,
    MAX_POINTS_IN_HULLS,
    MAX_RACKS,
)
from ..wording import printable
from .obstacles import Angle, Coordinate, Hull, Obstacle

USUAL_AIR_C, USUAL_WIND_M_S = 20.0, 1.0
MIN_AIR_C, MAX_AIR_C, MAX_WIND_M_S = -90.0, 70.0, 120.0
DEFAULT_RACK_HEIGHT_M = 0.5

_Count = Annotated[StrictInt, Field(ge=1, le=MAX_MODULES), WholeNumber]
_Irradiance = Annotated[Number, Field(ge=0, le=MAX_IRRADIANCE_W_M2)]
_HorizonPoint = tuple[Angle, Annotated[Number, Field(ge=-90, le=90)]]
Horizon = tuple[tuple[float, float], ...]
_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?")


class Location(NamedTuple):
    latitude_deg: float
    longitude_deg: float
    utc_offset_h: float  # Of the local clock, without daylight saving.
    altitude_m: float = 0.0


class Weather(Value):
    """The weather at one moment: the direct normal and diffuse horizontal irradiance, and air."""

    dni_w_m2: _Irradiance
    dhi_w_m2: _Irradiance
    air_c: Annotated[Number, Field(ge=MIN_AIR_C, le=MAX_AIR_C)] = USUAL_AIR_C
    wind_m_s: Annotated[Number, Field(ge=0, le=MAX_WIND_M_S)] = USUAL_WIND_M_S


class Rack(Value):
    """A plane of modules. (x_m, y_m, z_m) is its lower left corner as seen from in front."""

    modules: _Count
    across: _Count
    x_m: Coordinate = 0.0
    y_m: Coordinate = 0.0
    z_m: Coordinate = DEFAULT_RACK_HEIGHT_M
    tilt_deg: Annotated[Number, Field(ge=0, le=90)]
    azimuth_deg: Angle
    portrait: StrictBool = True


class Site(Value):
    """Where an array stands under the sun. Metres run east (x), north (y) and up (z).

    Attributes
    ----------
    latitude_deg, longitude_deg, utc_offset_h : float
        North and east are positive. The clock has no daylight saving.
    altitude_m : float, default 0
    albedo : float, default 0.2
        The share of the light that the ground reflects.
    time : str, optional
        The moment that `solve` shows, such as "2026-03-21T09:30". A year does not need it.
    weather : dict, optional
        "dni_w_m2", "dhi_w_m2", "air_c" and "wind_m_s" at that moment. Without it, the sky is clear.
    racks : sequence of dict, optional
        Planes of modules. Without them, each string is one. docs/sun.md gives their keys.
    obstacles : sequence of dict
        Each has a "kind": "box", "hull", "pole", "tree" or "house". docs/sun.md gives their keys.
    horizon : sequence of (float, float)
        Pairs of an azimuth, clockwise from north, and the elevation of the skyline there. [°]

    Examples
    --------
    At the equinox, the noon sun stands 90° less the latitude above the horizon:

    >>> import pvstudio
    >>> site = pvstudio.Site(
    ...     latitude_deg=50, longitude_deg=0, utc_offset_h=0, time="2026-03-20T12:07"
    ... )
    >>> field = pvstudio.Scenario(array=pvstudio.Array(rows=4, columns=1), site=site)
    >>> round(pvstudio.solve(field).sun_elevation_deg)
    40
    """

    latitude_deg: Annotated[Number, Field(ge=-90, le=90)]
    longitude_deg: Annotated[Number, Field(ge=-180, le=180)]
    utc_offset_h: Annotated[Number, Field(ge=-12, le=14)]
    altitude_m: Annotated[Number, Field(ge=-500, le=9_000)] = 0.0
    albedo: Annotated[Number, Field(ge=0, le=1)] = 0.2
    time: str | None = None
    weather: Weather | None = None
    racks: Annotated[tuple[Rack, ...], Field(max_length=MAX_RACKS)] = ()
    obstacles: Annotated[tuple[Obstacle, ...], Field(max_length=MAX_OBSTACLES)] = ()
    horizon: Annotated[tuple[_HorizonPoint, ...], Field(max_length=MAX_HORIZON_POINTS)] = ()

    @property
    def location(self) -> Location:
        return Location(self.latitude_deg, self.longitude_deg, self.utc_offset_h, self.altitude_m)

    @property
    def moment(self) -> datetime.datetime | None:
        return datetime.datetime.fromisoformat(self.time) if self.time else None

    def horizon_deg(self, azimuth_deg: Floats) -> Floats:
        return skyline_deg(self.horizon, azimuth_deg)

    @field_validator("racks", "obstacles", "horizon", mode="before")
    @classmethod
    def _null_means_no_entries(cls, value: Any) -> Any:
        return () if value is None else value

    @field_validator("time", mode="before")
    @classmethod
    def _written_one_way(cls, value: Any) -> Any:
        if isinstance(value, datetime.datetime):
            value = value.isoformat(timespec="seconds")
        if not isinstance(value, str):
            return value
        try:
            moment = datetime.datetime.fromisoformat(value) if _TIME.fullmatch(value) else None
        except ValueError:
            moment = None
        if moment is None:
            message = tr('must be a local date and time like "2026-03-21T09:30", not "{text}"')
            raise invalid(message.format(text=printable(value[:40])))
        if not FIRST_YEAR <= moment.year <= LAST_YEAR:
            message = tr("the year must lie between {first} and {last}")
            raise invalid(message.format(first=FIRST_YEAR, last=LAST_YEAR))
        return moment.isoformat(timespec="seconds" if moment.second else "minutes")

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        count = sum(len(each.points) for each in self.obstacles if isinstance(each, Hull))
        if count > MAX_POINTS_IN_HULLS:
            message = tr("the number of points in all hulls is {count:,}; the limit is {limit:,}")
            raise invalid(message.format(count=count, limit=MAX_POINTS_IN_HULLS), "obstacles")
        return self


def skyline_deg(horizon: Horizon, azimuth_deg: Floats) -> Floats:
    """The skyline's elevation. Two points at one azimuth make a step, as at a wall's end."""
    if not horizon:
        return np.zeros_like(azimuth_deg)
    along, height = np.array(horizon).T
    along = np.where(along == 360, along, along % 360)
    order = np.argsort(along, kind="stable")
    around = np.concatenate([along[order] + turn for turn in (-360, 0, 360)])
    return np.asarray(np.interp(azimuth_deg % 360, around, np.tile(height[order], 3)))


def is_winter(latitude_deg: float, month: Any) -> Any:
    """When trees are bare: November to April, or in the south May to October. Months are from 1."""
    return ((month >= 5) & (month <= 10)) == (latitude_deg < 0)


def racks_for(places: int, site: Site | None) -> Site | None:
    """With racks for so many places. Modules come and go at the last rack."""
    if site is None or not site.racks:
        return site
    racks: list[Rack] = []
    for rack in site.racks:
        if places > 0:
            is_last = len(racks) == len(site.racks) - 1
            racks.append(rack.replace(modules=places if is_last else min(rack.modules, places)))
            places -= racks[-1].modules
    return site.replace(racks=racks)
