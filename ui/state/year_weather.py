"""Which weather a year has. A choice is cheap, and loading it is for a worker."""

from typing import NamedTuple

from pvstudio.files.weather.typical import typical_name, typical_near, typical_year
from pvstudio.light.skies import clear_year
from pvstudio.model.lessons.editor_state import LessonWeather
from pvstudio.model.sun.site import Location
from pvstudio.model.sun.weather_year import WeatherYear


class WeatherChoice(NamedTuple):
    """With neither, the skies are clear."""

    typical: str | None = None
    file: WeatherYear | None = None

    def load(self, site: Location) -> WeatherYear:
        return self.file or (typical_year(self.typical) if self.typical else clear_year(site))


CLEAR_SKIES = WeatherChoice()


def usual_choice(site: Location) -> WeatherChoice:
    return WeatherChoice(typical_near(site))


def lesson_choice(name: LessonWeather) -> WeatherChoice:
    return WeatherChoice(typical_name(name))
