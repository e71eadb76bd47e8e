"""From a file's readings to a year's weather: what is done about each value that is missing."""

import numpy as np

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2
from ...model.sun.site import MAX_AIR_C, MIN_AIR_C, USUAL_AIR_C, USUAL_WIND_M_S
from ...model.sun.weather_year import WeatherYear
from .readings import AIR, DHI, DNI, GHI, HOUR_S, LIGHT, WIND, Readings, require_few_rows
from .timeline import timeline_of

# Files mark a gap with a number outside these, such as -999, 99.9 or 9999.
_POSSIBLE = {
    **dict.fromkeys(LIGHT, (-50.0, MAX_IRRADIANCE_W_M2)),  # Sensors read a little below 0 at night.
    AIR: (MIN_AIR_C, MAX_AIR_C),
    WIND: (-1.0, 90.0),
}
_MOST_TOO_BRIGHT = 0.05  # Of the rows that have light.


def weather_year_of(name: str, readings: Readings) -> WeatherYear:
    require_few_rows(len(readings.t_s))
    timeline = timeline_of(readings.t_s)
    warnings = [*readings.warnings, *timeline.warnings]
    values = {}
    for key, column in readings.values.items():
        column, (least, most) = column[timeline.rows], _POSSIBLE[key]
        if key in LIGHT:
            _require_w_m2(key, column)
        column = np.where((column >= least) & (column <= most), column, np.nan)
        if not np.isnan(column).all():
            values[key] = column if key == AIR else np.maximum(column, 0) + 0.0
    light = _light({key: values[key] for key in LIGHT if key in values}, warnings)
    air_c, wind_m_s = _air_and_wind(values, timeline.along_s, warnings)
    location, clock_offset_h, is_zone_guessed = readings.origin
    return WeatherYear(
        name,
        location,
        np.round(readings.t_s[timeline.rows]).astype(np.int64).astype("datetime64[s]"),
        clock_offset_h,
        timeline.step_s / HOUR_S,
        light.get(GHI),
        light.get(DNI),
        light.get(DHI),
        air_c,
        wind_m_s,
        tuple(warnings),
        is_zone_guessed,
    )


def _require_w_m2(key: str, column: Floats) -> None:
    """One number that is too high marks gaps. Many different ones are in another unit."""
    too_high = column[column > MAX_IRRADIANCE_W_M2]
    if len(too_high) > _MOST_TOO_BRIGHT * (column > 0).sum() and len(np.unique(too_high)) > 3:
        raise InputError(
            tr(
                "many values of the {name} are above 2,000, so they are not W/m². "
                'Put their unit in the title, such as "GHI (kJ/m²)"'
            ).format(name=key.upper())
        )


def _light(light: dict[str, Floats], warnings: list[str]) -> dict[str, Floats]:
    """A gap stays NaN where the row's other values can make up for it."""
    lit = {key for key, column in light.items() if (column > 0).any()}
    if len(light) == len(LIGHT) and lit in ({GHI}, {DNI, DHI}):  # Zeros may stand for "unknown".
        light = {key: light[key] for key in lit}
    if GHI not in light and len(light) < 2:
        raise InputError(tr("the weather needs values of GHI, or of both DNI and DHI"))
    nothing = np.full(len(next(iter(light.values()))), np.nan)
    has = {key: ~np.isnan(light.get(key, nothing)) for key in LIGHT}
    is_dark = ~(has[GHI] | (has[DNI] & has[DHI]))
    if count := int(is_dark.sum()):
        warnings.append(
            tr_plural(
                "{count:,} row has a gap in place of its light. It counts as dark, "
                "so the sums may be too low.",
                "{count:,} rows have a gap in place of their light. They count as dark, "
                "so the sums may be too low.",
                count,
            ).format(count=count)
        )
    if count := int((~is_dark & ~np.all([has[key] for key in light], axis=0)).sum()):
        warnings.append(
            tr_plural(
                "{count:,} row has a gap in GHI, DNI or DHI. It is worked out from the rest.",
                "{count:,} rows have a gap in GHI, DNI or DHI. It is worked out from the rest.",
                count,
            ).format(count=count)
        )
    return {key: np.where(is_dark, 0.0, column) for key, column in light.items()}


def _air_and_wind(
    values: dict[str, Floats], along_s: Floats, warnings: list[str]
) -> tuple[Floats, Floats]:
    if AIR not in values:
        message = tr("The weather has no air temperature, so {air_c:g} °C is used.")
        warnings.append(message.format(air_c=USUAL_AIR_C))
    if WIND not in values:
        message = tr("The weather has no wind speed, so {wind_m_s:g} m/s is used.")
        warnings.append(message.format(wind_m_s=USUAL_WIND_M_S))
    air_c = values.get(AIR, np.full(len(along_s), USUAL_AIR_C))
    wind_m_s = values.get(WIND, np.full(len(along_s), USUAL_WIND_M_S))
    if count := int((np.isnan(air_c) | np.isnan(wind_m_s)).sum()):
        warnings.append(
            tr_plural(
                "{count:,} row has a gap in the air temperature or the wind. "
                "It is filled in from the rows before and after.",
                "{count:,} rows have a gap in the air temperature or the wind. "
                "It is filled in from the rows before and after.",
                count,
            ).format(count=count)
        )
    return _bridged(air_c, along_s), _bridged(wind_m_s, along_s)


def _bridged(column: Floats, along_s: Floats) -> Floats:
    known = ~np.isnan(column)
    return np.asarray(np.interp(along_s, along_s[known], column[known]))
