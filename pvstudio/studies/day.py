"""One day under a clear sky."""

import datetime
from dataclasses import dataclass

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays
from ..light.sky import sun_at
from ..model.base import Floats
from ..model.scenario import Scenario, site_of
from ..model.sun.site import Location
from ..model.sun.weather_year import Times
from .progress import ignore_progress

STEP_MINUTES = 5
_DAY_MINUTES = 24 * 60


@dataclass(frozen=True, eq=False)
class SunPath(FrozenArrays):
    """For each minute of the local day, from 0 to 24 h."""

    hours_h: Floats
    azimuth_deg: Floats
    elevation_deg: Floats


@dataclass(frozen=True, eq=False)
class Day(FrozenArrays):
    """From 0 to 24 h."""

    hours_h: Floats
    p_unshaded_w: Floats
    p_modules_w: Floats
    p_mpp_w: Floats
    p_ac_w: Floats

    @property
    def unshaded_kwh(self) -> float:
        return float(np.trapezoid(self.p_unshaded_w, self.hours_h)) / 1000

    @property
    def ac_kwh(self) -> float:
        return float(np.trapezoid(self.p_ac_w, self.hours_h)) / 1000


def sun_path(location: Location, date: datetime.date) -> SunPath:
    hours_h, times = _times_of(date, 1)
    sun = sun_at(location, times)
    return SunPath(hours_h, sun.azimuth_deg, sun.elevation_deg)


def run_day(scenario: Scenario, date: datetime.date, cancel: Cancel | None = None) -> Day:
    # The window names this file's classes before numba has been imported.
    from ..light.sunlight import Moments
    from .moments import powers_at

    hours_h, times = _times_of(date, STEP_MINUTES)
    moments = Moments.of(site_of(scenario).location, times)
    found = powers_at(scenario, moments, ignore_progress, cancel or Cancel())
    p_ac_w = found.deliveries[0].p_ac_w
    return Day(hours_h, found.p_unshaded_w, found.p_modules_w, found.p_mpp_w, p_ac_w)


def _times_of(date: datetime.date, step_minutes: int) -> tuple[Floats, Times]:
    minutes = np.arange(0, _DAY_MINUTES + 1, step_minutes)
    return minutes / 60, np.datetime64(date, "D") + minutes.astype("timedelta64[m]")
