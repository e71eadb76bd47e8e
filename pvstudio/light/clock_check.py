"""Finding a weather file's wrong clock, from how its light fits the sun."""

import numpy as np

from ..model.base import Floats
from ..model.sun.site import Location
from ..model.sun.weather_year import WeatherYear
from .sky import Sun, sun_at

_SHIFTS_H = np.arange(-143, 145) / 12  # Every five minutes, once round the day.
_MOST_ROWS, _LEAST_ROWS = 2_000, 12
_DIMMEST_W_M2 = 20.0
_LEAST_ERROR_H = 0.25  # Sound files close best within ten minutes of their own times.
_LEAST_MISFIT = 0.01  # Of all the light.
_CLEARLY_BETTER = 0.6


def best_shift_h(weather: WeatherYear, location: Location) -> float:
    """What must be added to the weather's times, or 0 if they seem right."""
    ghi, dni, dhi = weather.ghi_w_m2, weather.dni_w_m2, weather.dhi_w_m2
    light = dhi if ghi is None else ghi
    assert light is not None
    is_usable = light > _DIMMEST_W_M2
    if dni is not None and dhi is not None:
        is_usable &= np.isfinite(dni + dhi)
    rows = np.flatnonzero(is_usable)
    if len(rows) < _LEAST_ROWS:
        return 0.0
    if len(rows) > _MOST_ROWS:  # Evenly spaced rows could all fall at one time of day.
        rows = np.random.default_rng(0).choice(rows, _MOST_ROWS, replace=False)
    sun = sun_at(location, weather.times[rows], weather.clock_offset_h)
    cos_zenith = _shifted_cos_zenith(sun, location.latitude_deg)
    if ghi is None or dni is None or dhi is None:
        return _by_daylight(light[rows], cos_zenith, sun.extra_w_m2)
    misfit = np.abs(ghi[rows] - dhi[rows] - dni[rows] * cos_zenith).sum(axis=1) / ghi[rows].sum()
    return _if_clear(int(np.argmin(misfit)), misfit)


def _by_daylight(light_w_m2: Floats, cos_zenith: Floats, extra_w_m2: Floats) -> float:
    """Without all three parts, only light that the sun cannot have given shows a wrong clock.

    Cloudy afternoons look like a shift too, so it is found only to half an hour.
    """
    too_much = np.maximum(light_w_m2 - _DIMMEST_W_M2 - extra_w_m2 * cos_zenith, 0)
    fit = np.where(_SHIFTS_H % 0.5 == 0, cos_zenith @ np.sqrt(light_w_m2), -1)
    return _if_clear(int(np.argmax(fit)), too_much.sum(axis=1) / light_w_m2.sum() * 2)


def _if_clear(best: int, misfit: Floats) -> float:
    as_given = misfit[_SHIFTS_H == 0][0]
    is_clear = as_given > _LEAST_MISFIT and misfit[best] < _CLEARLY_BETTER * as_given
    return float(_SHIFTS_H[best]) if is_clear and abs(_SHIFTS_H[best]) >= _LEAST_ERROR_H else 0.0


def _shifted_cos_zenith(sun: Sun, latitude_deg: float) -> Floats:
    """Shifts × rows. Turning the sun about the earth's axis is far quicker than the SPA."""
    azimuth, elevation = np.radians(sun.azimuth_deg), np.radians(sun.elevation_deg)
    east, north = np.cos(elevation) * np.sin(azimuth), np.cos(elevation) * np.cos(azimuth)
    up, latitude = np.sin(elevation), np.radians(latitude_deg)
    along_axis = up * np.sin(latitude) + north * np.cos(latitude)
    towards_noon = up * np.cos(latitude) - north * np.sin(latitude)
    turn = np.radians(15 * _SHIFTS_H)[:, None]
    turned = towards_noon * np.cos(turn) + east * np.sin(turn)
    return np.asarray(np.maximum(along_axis * np.sin(latitude) + turned * np.cos(latitude), 0))
