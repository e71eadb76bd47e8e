"""The weather that needs no file: three typical years that come with pvlib, and clear skies.

They are from the US National Renewable Energy Laboratory (NREL): TMY3 for Greensboro and Sand
Point, and TMY2 for Miami.
"""

import dataclasses
import functools
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError
from ...language import tr
from ...light.skies import clear_year, is_elsewhere
from ...model.sun.site import Location
from ...model.sun.weather_year import WeatherYear
from ...model.wording import suggestion
from ..pvlib_data import newest_data_file
from ..tables.titles import key_of


class TypicalYear(NamedTuple):
    name: str
    location: Location


TYPICAL_YEARS = (
    TypicalYear("Greensboro", Location(36.1, -79.95, -5.0, 273.0)),
    TypicalYear("Miami", Location(25.8, -(80 + 16 / 60), -5.0, 2.0)),
    TypicalYear("Sand Point", Location(55.317, -160.517, -9.0, 7.0)),
)
_FILES = {"Greensboro": "723170TYA.CSV", "Miami": "12839.tm2", "Sand Point": "703165TY.csv"}


def typical_name(text: str) -> str | None:
    """Whatever its capitals and spaces."""
    return next((name for name in _FILES if key_of(name) == key_of(text)), None)


def typical_file(name: str) -> Path:
    if (path := newest_data_file(_FILES[name])) is None:
        message = tr("the typical year of {name} is missing from the installed pvlib")
        raise InputError(message.format(name=name))
    return path


def typical_year(name: str) -> WeatherYear:
    if (known := typical_name(name)) is None:
        message = tr('there is no typical year "{name}". {hint}')
        raise InputError(message.format(name=name[:40], hint=suggestion(name, _FILES)))
    return _read(known, typical_file(known))


def typical_near(location: Location) -> str | None:
    near = (each.name for each in TYPICAL_YEARS if not is_elsewhere(each.location, location))
    return next(near, None)


def usual_weather(location: Location) -> WeatherYear:
    """A typical year if one is near, and else clear skies."""
    return typical_year(name) if (name := typical_near(location)) else clear_year(location)


@functools.cache
def _read(name: str, path: Path) -> WeatherYear:
    from .reader import read_weather  # It loads pandas.

    return dataclasses.replace(read_weather(path), name=name)
