"""What the worker makes of a year, and what that depends on."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.light.skies import clock_shift_h
from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun.weather_year import WeatherYear
from pvstudio.studies.progress import Progress
from pvstudio.studies.year_map import YearMap, year_map

from .year_weather import CLEAR_SKIES, WeatherChoice

if TYPE_CHECKING:
    from pvstudio.studies.year import Month, Year

By = Literal["inverters", "wirings"]
_UNUSED = {
    "name": "",
    "notes": "",
    "cloud": None,
    "measured_curve": None,
    "irradiance_w_m2": REFERENCE_IRRADIANCE_W_M2,
    "temperature_c": REFERENCE_TEMPERATURE_C,
}


class Inputs(NamedTuple):
    scenario: Scenario
    weather: WeatherChoice


def inputs_of(scenario: Scenario, weather: WeatherChoice) -> Inputs:
    """Without what leaves a year as it is, such as the moment."""
    site = site_of(scenario).model_copy(update={"time": None, "weather": None})
    return Inputs(scenario.model_copy(update={**_UNUSED, "site": site}), weather)


@dataclass(frozen=True, eq=False)
class YearResult:
    inputs: Inputs
    weather: WeatherYear
    clock_shift_h: float  # What would put the weather's clock right.
    year: "Year"
    map: YearMap

    @property
    def scenario(self) -> Scenario:
        return self.inputs.scenario

    @property
    def is_clear(self) -> bool:
        return self.inputs.weather == CLEAR_SKIES

    @property
    def inverter_kind(self) -> str:
        return self.scenario.inverter.kind if self.scenario.inverter else "string"

    def month(self, number: int) -> "Month | None":
        return next((each for each in self.year.months if each.month == number), None)


@dataclass(frozen=True, eq=False)
class Comparison:
    by: By
    origin: YearResult  # What it was made for. An ideal inverter is not among the variants.
    variants: tuple[YearResult, ...]

    def result_for(self, inputs: Inputs | None) -> YearResult | None:
        return next((each for each in (self.origin, *self.variants) if each.inputs == inputs), None)


def solve_year(inputs: Inputs, progress: Progress, cancel: Cancel) -> YearResult:
    from pvstudio.studies.year import run_year

    site = site_of(inputs.scenario).location
    weather = inputs.weather.load(site)
    year = run_year(inputs.scenario, weather, progress, cancel)
    shift_h = clock_shift_h(weather, site) if inputs.weather.file else 0.0
    return YearResult(inputs, weather, shift_h, year, _map_of(year))


def compare(origin: YearResult, by: By, progress: Progress, cancel: Cancel) -> Comparison:
    from pvstudio.studies.compare_years import compare_years

    choice, weather, shift_h = origin.inputs.weather, origin.weather, origin.clock_shift_h
    variants = (
        YearResult(Inputs(each.scenario, choice), weather, shift_h, each.year, _map_of(each.year))
        for each in compare_years(origin.scenario, weather, by, progress, cancel)
    )
    return Comparison(by, origin, tuple(variants))


def _map_of(year: "Year") -> YearMap:
    return year_map(year.times, year.step_h, year.p_unshaded_w, year.p_offered_w)
