"""Weather that pvlib has read: a user's DataFrame, or PVGIS's typical year as JSON."""

import io
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.sun.weather_year import WeatherYear
from .gaps import weather_year_of
from .readings import (
    AIR,
    HOUR_S,
    LIGHT,
    WIND,
    Origin,
    Readings,
    origin_at,
    require_few_rows,
)


def weather_in_frame(frame: object) -> WeatherYear:
    """Its index gives the instant of each row's values. It has no place, so the site's is used."""
    if not isinstance(frame, pd.DataFrame):
        message = tr("the weather must be a path, a name or a DataFrame, not a {kind}")
        raise InputError(message.format(kind=type(frame).__name__))
    require_few_rows(len(frame))
    if not isinstance(frame.index, pd.DatetimeIndex) or frame.index.tz is None:
        raise InputError(tr("the weather’s index must hold times with a time zone"))
    if frame.index.hasnans:
        raise InputError(tr("a time is missing in the weather’s index"))
    readings = Readings(Origin(clock_offset_h=0.0), _seconds_of(frame.index), _values(frame))
    return weather_year_of("DataFrame", readings)


def read_pvgis_json(text: str) -> Readings:
    from pvlib.iotools import read_pvgis_tmy

    try:
        with warnings.catch_warnings(action="ignore"):
            frame, *rest = read_pvgis_tmy(io.StringIO(text), pvgis_format="json")
        # pvlib before 0.13 gives the months, the inputs and the rest apart.
        inputs: Any = rest[0]["inputs"] if len(rest) == 1 else rest[1]
        place = inputs["location"]
        numbers = [float(place[key]) for key in ("latitude", "longitude", "elevation")]
        offset_h = float(place.get("irradiance_time_offset") or 0)
        t_s = _seconds_of(frame.index) + HOUR_S * offset_h
    except Exception as error:  # pvlib raises almost anything for a damaged file.
        raise InputError(
            tr("this JSON file is damaged, or is not a typical year (TMY) from PVGIS")
        ) from error
    return Readings(origin_at(numbers[0], numbers[1], numbers[2], 0.0, None), t_s, _values(frame))


def _values(frame: pd.DataFrame) -> dict[str, Floats]:
    values = {}
    for name in (*LIGHT, AIR, WIND):
        if name in frame.columns:
            try:
                values[name] = pd.to_numeric(frame[name]).to_numpy(float, na_value=np.nan)
            except (TypeError, ValueError, OverflowError) as error:
                message = tr('"{name}" must be one column of numbers')
                raise InputError(message.format(name=name)) from error
    if not set(LIGHT) & set(values):
        raise InputError(tr('the weather needs a column "ghi", or both "dni" and "dhi"'))
    return values


def _seconds_of(times: pd.DatetimeIndex) -> Floats:
    """They have a time zone, and the result is in UTC."""
    return np.asarray(times.tz_convert(None).to_numpy("datetime64[ms]").astype(np.int64) / 1000)
