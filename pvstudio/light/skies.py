"""The sun and the daylight for each row of a year's weather."""

from typing import NamedTuple

import numpy as np

from ..model.sun.site import Location
from ..model.sun.weather_year import Times, WeatherYear
from .sky import Daylight, Sun, sun_at


class Skies(NamedTuple):
    location: Location  # The weather's own, or else the site's.
    local_times: Times  # On that location's clock.
    sun: Sun
    daylight: Daylight
    warnings: tuple[str, ...]


def skies_of(weather: WeatherYear, site: Location) -> Skies:
    location = weather.location or site
    sun = sun_at(location, weather.times, weather.clock_offset_h)
    clock_h = location.utc_offset_h if weather.clock_offset_h is None else weather.clock_offset_h
    ahead = np.timedelta64(round(3600 * (location.utc_offset_h - clock_h)), "s")
    ghi, dni, dhi = weather.ghi_w_m2, weather.dni_w_m2, weather.dhi_w_m2
    assert ghi is not None and dni is not None and dhi is not None
    return Skies(location, weather.times + ahead, sun, Daylight(ghi, dni, dhi), weather.warnings)
