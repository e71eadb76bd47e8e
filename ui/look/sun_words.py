"""Places, moments and the sun's position, in words."""

import datetime

from PySide6.QtCore import QDate, QLocale

from pvstudio.language import tr
from pvstudio.model.sun.cities import city_near
from pvstudio.model.sun.site import Location, Weather

from . import numbers


def coordinates(location: Location) -> str:
    north, east = location.latitude_deg, location.longitude_deg
    latitude = tr("{angle}° N", "a latitude") if north >= 0 else tr("{angle}° S", "a latitude")
    longitude = tr("{angle}° E", "a longitude") if east >= 0 else tr("{angle}° W", "a longitude")
    return ", ".join(
        text.format(angle=numbers.fixed(abs(angle_deg), 1))
        for text, angle_deg in ((latitude, north), (longitude, east))
    )


def location_name(location: Location) -> str:
    city = city_near(location)
    return city.name if city else coordinates(location)


def clock(hours_h: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(60 * hours_h), 60))


def day_name(date: datetime.date) -> str:
    return QLocale().toString(QDate(date.year, date.month, date.day), "d MMMM")


def moment_name(moment: datetime.datetime) -> str:
    return f"{day_name(moment)} {moment.year}, {moment:%H:%M}"


def compass_points() -> list[str]:
    """Clockwise from north."""
    return [
        tr("N", "north, on a compass"),
        tr("NE", "north-east, on a compass"),
        tr("E", "east, on a compass"),
        tr("SE", "south-east, on a compass"),
        tr("S", "south, on a compass"),
        tr("SW", "south-west, on a compass"),
        tr("W", "west, on a compass"),
        tr("NW", "north-west, on a compass"),
    ]


def sun_position(azimuth_deg: float, elevation_deg: float) -> str:
    if elevation_deg < 0:
        return tr("The sun is down.")
    return tr("Sun: elevation {elevation}°, azimuth {azimuth}° ({point})").format(
        elevation=numbers.fixed(elevation_deg, 0),
        azimuth=numbers.fixed(round(azimuth_deg) % 360, 0),
        point=compass_points()[round(azimuth_deg / 45) % 8],
    )


def sky_sentence(weather: Weather | None) -> str:
    if weather is None:
        return tr("The sky is clear.")
    return tr(
        "This moment has its own weather: {direct} of direct light, {diffuse} of diffuse light, "
        "air at {air} and a wind of {wind}."
    ).format(
        direct=numbers.quantity(weather.dni_w_m2, "W/m²", 1),
        diffuse=numbers.quantity(weather.dhi_w_m2, "W/m²", 1),
        air=numbers.quantity(weather.air_c, "°C", 2),
        wind=numbers.quantity(weather.wind_m_s, "m/s", 2),
    )


def kilowatt_hours(energy_kwh: float) -> str:
    return numbers.quantity(energy_kwh, "kWh")
