"""A short list of places on every continent. Their clocks are those without daylight saving."""

from typing import NamedTuple

from ...language import tr
from .site import Location

_NEAR_DEG = 0.25  # About 25 km.


class City(NamedTuple):
    name: str
    location: Location


def cities() -> list[City]:
    """Greensboro, Miami and Sand Point are the weather stations whose years are carried."""
    places = (
        (tr("Auckland, New Zealand"), -36.85, 174.76, 12, 30),
        (tr("Bangkok, Thailand"), 13.75, 100.5, 7, 5),
        (tr("Beijing, China"), 39.9, 116.4, 8, 45),
        (tr("Berlin, Germany"), 52.52, 13.4, 1, 35),
        (tr("Buenos Aires, Argentina"), -34.6, -58.38, -3, 25),
        (tr("Cairo, Egypt"), 30.04, 31.24, 2, 25),
        (tr("Cape Town, South Africa"), -33.92, 18.42, 2, 25),
        (tr("Delhi, India"), 28.61, 77.21, 5.5, 215),
        (tr("Dubai, United Arab Emirates"), 25.2, 55.27, 4, 5),
        (tr("Greensboro, USA"), 36.1, -79.95, -5, 273),
        (tr("Istanbul, Türkiye"), 41.01, 28.98, 3, 40),
        (tr("Jakarta, Indonesia"), -6.2, 106.85, 7, 10),
        (tr("Lagos, Nigeria"), 6.52, 3.38, 1, 10),
        (tr("London, United Kingdom"), 51.51, -0.13, 0, 15),
        (tr("Los Angeles, USA"), 34.05, -118.24, -8, 90),
        (tr("Madrid, Spain"), 40.42, -3.7, 1, 660),
        (tr("McMurdo Station, Antarctica"), -77.85, 166.67, 12, 10),
        (tr("Mexico City, Mexico"), 19.43, -99.13, -6, 2240),
        (tr("Miami, USA"), 25.8, -(80 + 16 / 60), -5, 2),
        (tr("Nairobi, Kenya"), -1.29, 36.82, 3, 1700),
        (tr("Quito, Ecuador"), -0.22, -78.51, -5, 2850),
        (tr("Rome, Italy"), 41.9, 12.5, 1, 20),
        (tr("Sand Point, Alaska, USA"), 55.317, -160.517, -9, 7),
        (tr("São Paulo, Brazil"), -23.55, -46.63, -3, 760),
        (tr("Sydney, Australia"), -33.87, 151.21, 10, 40),
        (tr("Tampere, Finland"), 61.5, 23.76, 2, 110),
        (tr("Tokyo, Japan"), 35.68, 139.69, 9, 40),
        (tr("Toronto, Canada"), 43.65, -79.38, -5, 90),
        (tr("Tromsø, Norway"), 69.65, 18.96, 1, 10),
    )
    return [City(name, Location(*map(float, figures))) for name, *figures in places]


def city_near(location: Location) -> City | None:
    for city in cities():
        north_deg = location.latitude_deg - city.location.latitude_deg
        east_deg = location.longitude_deg - city.location.longitude_deg
        if max(abs(north_deg), abs(east_deg)) <= _NEAR_DEG:
            return city
    return None


def usual_utc_offset_h(longitude_deg: float) -> float:
    """That of the nearest meridian. A country's own clock may differ by an hour or two."""
    return float(round(longitude_deg / 15))
