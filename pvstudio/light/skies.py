"""The sun and the daylight for each row of a year's weather."""

import dataclasses
import math
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.base import Floats
from ..model.sun.site import USUAL_AIR_C, USUAL_WIND_M_S, Location
from ..model.sun.weather_year import Times, WeatherYear
from ..model.wording import signed
from .clock_check import best_shift_h
from .sky import Daylight, Sun, clear_sky, sun_at

SAME_PLACE_KM = 50.0
_EARTH_RADIUS_KM = 6_371.0
_LOWEST_COS_ZENITH = 0.05  # Below about 3°, dividing by it would blow small errors up.
_CLEAR_YEAR = "2026"


class Skies(NamedTuple):
    location: Location  # The weather's own, or else the site's.
    local_times: Times  # On that location's clock.
    sun: Sun
    daylight: Daylight
    warnings: tuple[str, ...]


def skies_of(weather: WeatherYear, site: Location) -> Skies:
    location, warnings = location_of(weather, site), list(weather.warnings)
    if is_elsewhere(location, site):
        warnings.append(
            tr(
                "The weather is from a place {distance_km:,.0f} km from the site. "
                "The year is worked out for that place, with its sun."
            ).format(distance_km=distance_km(location, site))
        )
    if shift_h := best_shift_h(weather, location):
        warnings.append(_wrong_clock(shift_h, has_place=weather.location is not None))
    if weather.dni_w_m2 is None and weather.dhi_w_m2 is None:
        warnings.append(
            tr(
                "The weather gives only GHI, the light on level ground. The Erbs model splits it "
                "into direct and diffuse light, so the losses to shade are less certain."
            )
        )
    sun = sun_at(location, weather.times, weather.clock_offset_h)
    clock_h = location.utc_offset_h if weather.clock_offset_h is None else weather.clock_offset_h
    local_times = weather.times + _duration(location.utc_offset_h - clock_h)
    return Skies(location, local_times, sun, _daylight(weather, sun), tuple(warnings))


def location_of(weather: WeatherYear, site: Location) -> Location:
    """Where the year is worked out. A site nearby knows the local clock if the file does not."""
    location = weather.location or site
    if weather.is_zone_guessed and not is_elsewhere(location, site):
        return location._replace(utc_offset_h=site.utc_offset_h)
    return location


def clock_shift_h(weather: WeatherYear, site: Location) -> float:
    """The shift that a warning about a wrong clock names, or 0. `shifted` applies it."""
    return best_shift_h(weather, location_of(weather, site))


def shifted(weather: WeatherYear, shift_h: float) -> WeatherYear:
    if not abs(shift_h) <= 24:
        raise InputError(tr("the shift of the clock must lie between −24 and 24 hours"))
    if not shift_h:
        return weather
    note = tr("The weather’s times were shifted by {hours} h.").format(hours=_hours(shift_h))
    return dataclasses.replace(
        weather, times=weather.times + _duration(shift_h), warnings=(*weather.warnings, note)
    )


def clear_year(location: Location) -> WeatherYear:
    """Every hour of a year without a cloud."""
    start = np.datetime64(f"{_CLEAR_YEAR}-01-01T00:30", "s")
    times = start + np.arange(8_760) * np.timedelta64(1, "h")
    warning = tr(
        "Every day has a clear sky, with air at {air_c:g} °C. The energy is an upper bound: "
        "real weather gives less. Use a weather file for a real year."
    ).format(air_c=USUAL_AIR_C)
    return WeatherYear(
        tr("Clear skies (an upper bound)"),
        location,
        times,
        location.utc_offset_h,
        1.0,
        *clear_sky(sun_at(location, times), location.altitude_m),
        np.full(len(times), USUAL_AIR_C),
        np.full(len(times), USUAL_WIND_M_S),
        (warning,),
    )


def is_elsewhere(weather_location: Location | None, site_location: Location) -> bool:
    return bool(weather_location and distance_km(weather_location, site_location) > SAME_PLACE_KM)


def distance_km(a: Location, b: Location) -> float:
    north_a, north_b = math.radians(a.latitude_deg), math.radians(b.latitude_deg)
    apart = math.radians(a.longitude_deg - b.longitude_deg)
    cosine = math.sin(north_a) * math.sin(north_b)
    cosine += math.cos(north_a) * math.cos(north_b) * math.cos(apart)
    return _EARTH_RADIUS_KM * math.acos(min(max(cosine, -1), 1))


def _daylight(weather: WeatherYear, sun: Sun) -> Daylight:
    """What is missing follows from GHI = DHI + DNI·cos(zenith), or with GHI alone from a model."""
    ghi, dni, dhi = (
        np.full(len(weather.times), np.nan) if column is None else column
        for column in (weather.ghi_w_m2, weather.dni_w_m2, weather.dhi_w_m2)
    )
    cos_zenith = sun.cos_zenith
    if (is_alone := np.isnan(dni) & np.isnan(dhi)).any():
        dni = np.where(is_alone, _erbs_dni(ghi, sun, weather.times), dni)
    from_rest = np.clip((ghi - dhi) / np.maximum(cos_zenith, _LOWEST_COS_ZENITH), 0, sun.extra_w_m2)
    dni = np.where(np.isnan(dni), from_rest * (cos_zenith > 0), dni)
    dhi = np.where(np.isnan(dhi), np.maximum(ghi - dni * cos_zenith, 0), dhi)
    return Daylight(np.where(np.isnan(ghi), dhi + dni * cos_zenith, ghi), dni, dhi)


def _erbs_dni(ghi_w_m2: Floats, sun: Sun, times: Times) -> Floats:
    """After Erbs, Klein and Duffie (1982)."""
    from pvlib import irradiance

    day = (times.astype("datetime64[D]") - times.astype("datetime64[Y]")).astype(np.int64) + 1
    dni = irradiance.erbs(ghi_w_m2, 90 - sun.elevation_deg, day)["dni"]
    return np.asarray(np.minimum(dni, sun.extra_w_m2))


def _wrong_clock(shift_h: float, *, has_place: bool) -> str:
    if has_place:
        message = tr(
            "The weather’s clock seems wrong: its light fits the sun best with a shift of "
            "{minutes} minutes ({hours} h). The times are used as they are, so shadows fall at the "
            "wrong hours."
        )
    else:
        message = tr(
            "The weather’s clock or the site’s place seems wrong: the light fits the sun best "
            "with a shift of {minutes} minutes ({hours} h). The times are used as they are, so "
            "shadows fall at the wrong hours."
        )
    return message.format(minutes=signed(60 * shift_h, 0), hours=_hours(shift_h))


def _hours(shift_h: float) -> str:
    return signed(shift_h, 2).rstrip("0").rstrip(".")


def _duration(hours: float) -> np.timedelta64:
    return np.timedelta64(round(3_600 * hours), "s")
