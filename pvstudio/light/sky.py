"""The sun's position, a clear sky, and the light on a tilted plane, all from pvlib.

pvlib takes about a second to load, so it is imported only when one of these is called.
"""

from typing import NamedTuple

import numpy as np

from ..model.base import Floats
from ..model.sun.site import Location, Rack
from ..model.sun.weather_year import Times

LINKE_TURBIDITY = 3.0  # Of a clear sky: a usual value in the middle latitudes.
_REFRACTION_AIR_C = 12.0
_DELTA_T_S, _SUNRISE_REFRACTION_DEG = 67.0, 0.5667  # The defaults of pvlib's `spa_python`.
_TIMES_AT_ONCE = 20_000  # The SPA holds many numbers for each.


class Sun(NamedTuple):
    """The apparent sun. Arrays have a value for each time."""

    azimuth_deg: Floats
    elevation_deg: Floats
    extra_w_m2: Floats  # Its irradiance above the atmosphere.

    @property
    def cos_zenith(self) -> Floats:
        """0 at night."""
        return np.maximum(np.sin(np.radians(self.elevation_deg)), 0.0)


class Daylight(NamedTuple):
    ghi_w_m2: Floats
    dni_w_m2: Floats
    dhi_w_m2: Floats


class PlaneLight(NamedTuple):
    """In W/m². The last three are what passes the module's glass."""

    in_plane: Floats
    direct: Floats
    sky: Floats
    ground: Floats


def sun_at(location: Location, times: Times, clock_offset_h: float | None = None) -> Sun:
    """The times are on the local clock, or on one that is so many hours ahead of UTC."""
    from pvlib import atmosphere, irradiance, spa

    offset_h = location.utc_offset_h if clock_offset_h is None else clock_offset_h
    unix_s = times.astype("datetime64[ms]").astype(np.int64) / 1000 - 3600 * offset_h
    place = location.latitude_deg, location.longitude_deg, location.altitude_m
    air = atmosphere.alt2pres(location.altitude_m) / 100, _REFRACTION_AIR_C
    _, _, elevation_deg, _, azimuth_deg, _ = np.hstack(
        [
            spa.solar_position(part, *place, *air, _DELTA_T_S, _SUNRISE_REFRACTION_DEG)
            for part in np.array_split(unix_s, len(unix_s) // _TIMES_AT_ONCE + 1)
        ]
    )
    day = (times.astype("datetime64[D]") - times.astype("datetime64[Y]")).astype(np.int64) + 1
    return Sun(azimuth_deg, elevation_deg, np.asarray(irradiance.get_extra_radiation(day)))


def clear_sky(sun: Sun, altitude_m: float) -> Daylight:
    """After Ineichen and Perez (2002)."""
    from pvlib import atmosphere, clearsky

    zenith_deg = 90 - sun.elevation_deg
    air_mass = atmosphere.get_absolute_airmass(
        atmosphere.get_relative_airmass(zenith_deg), atmosphere.alt2pres(altitude_m)
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        found = clearsky.ineichen(zenith_deg, air_mass, LINKE_TURBIDITY, altitude_m, sun.extra_w_m2)
    return Daylight(*(np.maximum(np.nan_to_num(found[key]), 0) for key in ("ghi", "dni", "dhi")))


def light_on(rack: Rack, sun: Sun, daylight: Daylight, albedo: float) -> PlaneLight:
    """With nothing around it. Only the rack's tilt and azimuth count."""
    from pvlib import atmosphere, iam, irradiance

    ghi, dni, dhi = daylight
    tilt, zenith, is_up = rack.tilt_deg, 90 - sun.elevation_deg, sun.elevation_deg >= 0
    angles = tilt, rack.azimuth_deg, zenith, sun.azimuth_deg
    air_mass, cos_tilt = atmosphere.get_relative_airmass(zenith), np.cos(np.radians(tilt))
    with np.errstate(divide="ignore", invalid="ignore"):  # Perez divides by the DHI.
        perez = irradiance.perez(
            *angles[:2], dhi, dni, sun.extra_w_m2, *angles[2:], air_mass, return_components=True
        )
    circumsolar, isotropic, horizon = (
        np.nan_to_num(perez[key] if key in perez else perez[f"poa_{key}"])  # Renamed in 0.14.
        for key in ("circumsolar", "isotropic", "horizon")
    )
    cos_incidence = np.maximum(irradiance.aoi_projection(*angles), 0)
    direct = np.where(is_up, dni * cos_incidence + circumsolar, 0.0)
    sky = np.where(is_up, np.maximum(isotropic + horizon, 0), dhi * (1 + cos_tilt) / 2)
    ground = albedo * ghi * (1 - cos_tilt) / 2
    passed = iam.martin_ruiz_diffuse(tilt)
    of_sky, of_ground = (passed["sky"], passed["ground"]) if isinstance(passed, dict) else passed
    of_direct = iam.martin_ruiz(irradiance.aoi(*angles))
    return PlaneLight(direct + sky + ground, direct * of_direct, sky * of_sky, ground * of_ground)


def module_temperature_c(light_w_m2: Floats, air_c: Floats, wind_m_s: Floats) -> Floats:
    """After Faiman (2008), with the coefficients 25 and 6.84."""
    from pvlib import temperature

    return np.asarray(temperature.faiman(light_w_m2, air_c, wind_m_s, u0=25.0, u1=6.84))
