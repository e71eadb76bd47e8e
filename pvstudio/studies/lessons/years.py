"""The years that lessons ask about. Each takes seconds, so all threads share those solved."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import NamedTuple

from ...circuit.cancel import Cancel
from ...circuit.results import loss_pct
from ...model.base import Floats
from ...model.lessons.editor_state import LessonWeather, bare
from ...model.lessons.sites import at_time_of
from ...model.lessons.sun_rules import require_quick_year
from ...model.scenario import Scenario
from ...model.sun.site import Location
from ...model.sun.weather_year import WeatherYear
from ..year import run_year

# The carried years are files, which studies cannot read, so the caller hands this in.
WeatherSource = Callable[[LessonWeather, Location], WeatherYear]

_MOST_KEPT = 1_000


class YearSums(NamedTuple):
    quantities: dict[str, float]
    module_kwh: Floats  # By place.


_kept: OrderedDict[tuple[Scenario, LessonWeather, WeatherSource], YearSums] = OrderedDict()
_keeping = threading.Lock()


def year_sums(
    scenario: Scenario, weather: LessonWeather, source: WeatherSource, cancel: Cancel
) -> YearSums:
    """Moving the sun solves nothing again."""
    assert scenario.site is not None
    require_quick_year(scenario)
    key = at_time_of(bare(scenario), None), weather, source
    with _keeping:
        if key in _kept:
            _kept.move_to_end(key)
            return _kept[key]
    year = run_year(key[0], source(weather, scenario.site.location), cancel=cancel)
    quantities = {
        "year_ac_kwh": year.ac_kwh,
        "year_mpp_kwh": year.mpp_kwh,
        "year_modules_kwh": year.modules_kwh,
        "year_unshaded_kwh": year.unshaded_kwh,
        "year_light_lost_pct": year.light_lost_pct,
        "year_modules_loss_pct": loss_pct(year.modules_kwh, year.unshaded_kwh),
        "year_loss_pct": loss_pct(year.mpp_kwh, year.unshaded_kwh),
        "year_mismatch_loss_kwh": max(year.modules_kwh - year.mpp_kwh, 0.0),
    }
    with _keeping:
        _kept[key] = sums = YearSums(quantities, year.module_kwh)
        if len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    return sums
