"""What a file says, before its times are put in order and its gaps are treated."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import MAX_WEATHER_ROWS
from ...model.sun.site import Location

GHI, DNI, DHI, AIR, WIND = "ghi", "dni", "dhi", "temp_air", "wind_speed"  # As pvlib names them.
LIGHT = (GHI, DNI, DHI)
HOUR_S, DAY_S = 3_600.0, 86_400.0
COMMON_YEAR, LEAP_YEAR = 2001, 2004  # For rows that have no year of their own.


class Origin(NamedTuple):
    """Where the weather was, and which clock its times are on."""

    location: Location | None = None
    clock_offset_h: float | None = None  # None stands for the local clock.
    is_zone_guessed: bool = False


@dataclass
class Readings:
    origin: Origin
    t_s: Floats  # The instant of each row's values, from the start of 1970 on the file's clock.
    values: dict[str, Floats]  # In W/m², °C and m/s. NaN is a gap.
    warnings: list[str] = field(default_factory=list)


def origin_at(
    latitude_deg: float,
    longitude_deg: float,
    altitude_m: float | None,
    clock_offset_h: float | None,
    local_offset_h: float | None,
) -> Origin:
    """Without the local clock, it is taken from the longitude."""
    if 180 < longitude_deg <= 360:
        longitude_deg -= 360
    zone_h = float(np.round(longitude_deg / 15)) + 0.0 if local_offset_h is None else local_offset_h
    for name, value, least, most in (
        (tr("latitude"), latitude_deg, -90, 90),
        (tr("longitude"), longitude_deg, -180, 180),
        (tr("time zone"), zone_h, -12, 14),
        (tr("time zone"), clock_offset_h or 0.0, -12, 14),
    ):
        if not least <= value <= most:
            message = tr("the {name} is {value:g}, but must lie between {least} and {most}")
            raise InputError(message.format(name=name, value=value, least=least, most=most))
    if altitude_m is None or not -500 <= altitude_m <= 9_000:  # Such as -999 for "unknown".
        altitude_m = 0.0
    location = Location(latitude_deg, longitude_deg, zone_h, altitude_m)
    return Origin(location, clock_offset_h, local_offset_h is None)


def require_few_rows(count: int) -> None:
    if count > MAX_WEATHER_ROWS:
        raise too_many_rows()


def too_many_rows() -> InputError:
    message = tr("the weather has too many rows: the limit is {limit:,}. Keep only one year")
    return InputError(message.format(limit=MAX_WEATHER_ROWS))


def midnights_s(year: Floats, month: Floats, day: Floats) -> Floats:
    """NaN where there is no such date."""
    is_date = (year >= 1) & (year <= 9999) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
    is_date &= (np.floor(year) == year) & (np.floor(month) == month) & (np.floor(day) == day)
    y, m, d = (np.where(is_date, part, 1).astype(np.int64) for part in (year, month, day))
    months = (12 * (y - 1970) + m - 1).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + (d - 1).astype("timedelta64[D]")
    is_date &= dates.astype("datetime64[M]") == months
    return np.where(is_date, dates.astype(np.int64) * DAY_S, np.nan)
