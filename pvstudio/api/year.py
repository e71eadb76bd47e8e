"""A year under the sun, with its weather from a file, a name or a DataFrame."""

import os
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files.access import FilePath
from ..files.tables.options import AUTO_DETECT, ReadOptions
from ..files.weather.typical import TYPICAL_YEARS, typical_name, typical_year, usual_weather
from ..language import tr
from ..light.skies import clear_year, shifted
from ..model.scenario import Scenario, site_of
from ..model.sun.site import Site
from ..model.sun.weather_year import WeatherYear
from ..studies.year import Year, run_year

if TYPE_CHECKING:
    import pandas as pd

CLEAR = "clear"


def year(
    scenario: Scenario,
    weather: "FilePath | pd.DataFrame | None" = None,
    *,
    shift_h: float = 0.0,
    decimal: str | None = None,
    unit: str | None = None,
    date_order: str | None = None,
    sheet: str | None = None,
) -> Year:
    """Solve the array, down to its cells, for each row of a year's weather.

    Parameters
    ----------
    scenario : Scenario
        It needs a `site`. The year is worked out at the weather's own place, if that has one.
    weather : str, path-like or pandas.DataFrame, optional
        A file: EPW, TMY3, TMY2, PVGIS's typical year, NSRDB, SAM, or a table with titles.
        Or a typical year, "Greensboro", "Miami" or "Sand Point", or "clear" for clear skies.
        Or a DataFrame with `ghi`, or `dni` and `dhi` [W/m²], and if known `temp_air` [°C] and
        `wind_speed` [m/s]. Its index has a time zone, and gives the instant of each row's values.
        By default it is a typical year if one is near, and else clear skies: an upper bound.
    shift_h : float, default 0
        Added to the weather's times, to put a wrong clock right. A warning names the shift. [h]
    decimal : {"point", "comma"}, optional
        The table's decimal mark, where its numbers do not tell.
    unit : {"suns", "w-m2"}, optional
        The unit of the table's irradiances, where they have none.
    date_order : {"day-first", "month-first"}, optional
        How to read a date such as 01/02/2024.
    sheet : str, optional
        The sheet to read, where the table is in a workbook.

    Returns
    -------
    Year
        `in_plane_kwh_m2` is the light before shade, and `light_lost_pct` [%] what shade takes of
        it. The energy falls from `unshaded_kwh` through `modules_kwh` (each module at its own
        peak) and `mpp_kwh` (the wired array) to `ac_kwh`. Each of `months` has the same six.
        `warnings` says what was assumed or looked wrong. The arrays `times`, `p_unshaded_w`,
        `p_modules_w`, `p_mpp_w` and `p_ac_w` [W] have a value for each row.

    Raises
    ------
    InputError
        If the scenario has no site, or the weather cannot be read.
    SolveError
        If the circuit cannot be solved for some row.

    Examples
    --------
    A wall to the south of two modules takes some of their light:

    >>> import pvstudio
    >>> wall = {"kind": "box", "x_m": 1, "y_m": -3, "width_m": 9, "depth_m": 1, "height_m": 4}
    >>> site = pvstudio.Site(
    ...     latitude_deg=36.1, longitude_deg=-79.95, utc_offset_h=-5, obstacles=[wall]
    ... )
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=1), site=site)
    >>> result = pvstudio.year(scenario, "Greensboro")
    >>> len(result.months), result.mpp_kwh < result.unshaded_kwh
    (12, True)
    """
    options = ReadOptions(decimal, unit, date_order, sheet)
    site = site_of(scenario)
    return run_year(scenario, weather_at(site, opened(weather, options), shift_h))


def opened(
    weather: "FilePath | pd.DataFrame | None", options: ReadOptions = AUTO_DETECT
) -> WeatherYear | str | None:
    """What does not depend on the site is read. CLEAR and None stay as they are."""
    if weather is None:
        return None
    if isinstance(weather, str) and not os.path.isfile(weather):  # noqa: PTH113 (it never raises)
        if weather.casefold() == CLEAR:
            return CLEAR
        if not {".", "/", "\\"} & set(weather):
            return _named(weather)
    if isinstance(weather, str | os.PathLike):
        from ..files.weather.reader import read_weather

        return read_weather(weather, options)
    from ..files.weather.frames import weather_in_frame

    return weather_in_frame(weather)


def weather_at(site: Site, weather: WeatherYear | str | None, shift_h: float) -> WeatherYear:
    """`weather` is what `opened` gave."""
    if not isinstance(weather, WeatherYear):
        weather = (clear_year if weather == CLEAR else usual_weather)(site.location)
    return shifted(weather, shift_h)


def _named(text: str) -> WeatherYear:
    if name := typical_name(text):
        return typical_year(name)
    names = ", ".join([*(each.name for each in TYPICAL_YEARS), CLEAR])
    message = tr('there is no weather file "{text}". Without a file, there are: {names}')
    raise InputError(message.format(text=text[:80], names=names))
