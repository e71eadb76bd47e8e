"""The weather that a lesson can name. It is the same on every computer."""

from ..light.skies import clear_year
from ..model.lessons.editor_state import LessonWeather
from ..model.sun.site import Location
from ..model.sun.weather_year import WeatherYear
from .weather.typical import typical_year


def lesson_weather(name: LessonWeather, location: Location) -> WeatherYear:
    """Slow. A typical year keeps its own place, and clear skies are at `location`."""
    return clear_year(location) if name == "clear" else typical_year(name)
