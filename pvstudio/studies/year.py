"""A year under the sun: one state of every cell for each row of the weather."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.conversion import Delivery
from ..circuit.results import FrozenArrays, loss_pct
from ..light.skies import skies_of
from ..light.sunlight import Moments, month_of
from ..model.base import Bools, Floats
from ..model.inverter import IDEAL_INVERTER, Inverter
from ..model.limits import MAX_IRRADIANCE_W_M2
from ..model.scenario import Scenario, site_of
from ..model.sun.overlaps import overlap_warnings
from ..model.sun.site import MAX_AIR_C, MAX_WIND_M_S, MIN_AIR_C, Location, is_winter
from ..model.sun.weather_year import Times, WeatherYear
from .inverter_checks import inverter_warnings
from .moments import Powers, powers_at
from .progress import Progress, ignore_progress

_Figures = tuple[float, float, float, float, float, float, float]  # Those of `Sums`.


@dataclass(frozen=True, eq=False)
class Sums:
    """The chain of losses, from the light on the modules' plane to the energy in the grid."""

    in_plane_kwh_m2: float
    light_lost_pct: float
    unshaded_kwh: float
    modules_kwh: float
    mpp_kwh: float
    ac_kwh: float
    offered_kwh: float  # To the trackers: `mpp_kwh`, or behind units the modules' own peaks.


@dataclass(frozen=True, eq=False)
class Month(Sums):
    month: int  # From 1.


@dataclass(frozen=True, eq=False)
class Year(Sums, FrozenArrays):
    """`offered_kwh` less the four losses in kWh is `ac_kwh`."""

    name: str
    weather: str
    location: Location
    step_h: float
    months: tuple[Month, ...] = field(repr=False)
    warnings: tuple[str, ...]
    window_kwh: float  # For optimisers, what their limits cost.
    wires_kwh: float  # In the cables behind optimisers. All other wires count in `mpp_kwh`.
    clipping_kwh: float
    conversion_kwh: float
    module_unshaded_kwh: Floats = field(repr=False)  # These two are rows × columns.
    module_kwh: Floats = field(repr=False)
    times: Times = field(repr=False)  # Local. This and the rest have a value for each row.
    dni_w_m2: Floats = field(repr=False)
    dhi_w_m2: Floats = field(repr=False)
    air_c: Floats = field(repr=False)
    wind_m_s: Floats = field(repr=False)
    in_plane_w_m2: Floats = field(repr=False)
    p_unshaded_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_offered_w: Floats = field(repr=False)
    p_ac_w: Floats = field(repr=False)


def run_year(
    scenario: Scenario,
    weather: WeatherYear,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> Year:
    inverters = [scenario.inverter or IDEAL_INVERTER]
    return years_with(scenario, inverters, weather, progress, cancel or Cancel(), threads)[0]


def years_with(
    scenario: Scenario,
    inverters: Sequence[Inverter],
    weather: WeatherYear,
    progress: Progress,
    cancel: Cancel,
    threads: int | None = None,
) -> list[Year]:
    """One for each inverter, at the cost of one. String inverters need the scenario's inputs."""
    skies = skies_of(weather, site_of(scenario).location)
    winter = is_winter(skies.location.latitude_deg, month_of(weather.times))
    moments = Moments(skies.sun, skies.daylight, weather.air_c, weather.wind_m_s, winter)
    powers = powers_at(scenario, moments, progress, cancel, inverters, threads)
    kwh_per_w, months = weather.step_h / 1000, month_of(weather.times)

    def year_of(inverter: Inverter, delivery: Delivery) -> Year:
        def sums(rows: Bools) -> _Figures:
            return _sums(powers, delivery, rows, kwh_per_w)

        own = scenario if inverter is IDEAL_INVERTER else scenario.replace(inverter=inverter)
        return Year(
            *sums(months > 0),
            name=scenario.name,
            weather=weather.name,
            location=skies.location,
            step_h=weather.step_h,
            months=tuple(Month(*sums(months == n), n) for n in np.unique(months).tolist()),
            warnings=(*skies.warnings, *overlap_warnings(own), *inverter_warnings(own)),
            window_kwh=kwh_per_w * float(delivery.window_w.sum()),
            wires_kwh=kwh_per_w * float(delivery.cable_w.sum()),
            clipping_kwh=kwh_per_w * float(delivery.clipping_w.sum()),
            conversion_kwh=kwh_per_w * float(delivery.heat_w.sum()),
            module_unshaded_kwh=kwh_per_w * powers.places_unshaded_w,
            module_kwh=kwh_per_w * powers.places_w,
            times=skies.local_times,
            dni_w_m2=skies.daylight.dni_w_m2.view(),  # So that only the view is made read-only.
            dhi_w_m2=skies.daylight.dhi_w_m2.view(),
            air_c=weather.air_c.view(),
            wind_m_s=weather.wind_m_s.view(),
            in_plane_w_m2=powers.in_plane,
            p_unshaded_w=powers.p_unshaded_w,
            p_modules_w=powers.p_modules_w,
            p_mpp_w=powers.p_mpp_w,
            p_offered_w=delivery.offered_w,
            p_ac_w=delivery.p_ac_w,
        )

    return list(map(year_of, inverters, powers.deliveries))


def moment_of(scenario: Scenario, year: Year, row: int) -> Scenario:
    """One row of a year as the site's own place, time and weather."""
    weather = {
        "dni_w_m2": np.clip(year.dni_w_m2[row], 0, MAX_IRRADIANCE_W_M2).round(1),
        "dhi_w_m2": np.clip(year.dhi_w_m2[row], 0, MAX_IRRADIANCE_W_M2).round(1),
        "air_c": np.clip(year.air_c[row], MIN_AIR_C, MAX_AIR_C).round(2),
        "wind_m_s": np.clip(year.wind_m_s[row], 0, MAX_WIND_M_S).round(2),
    }
    time = str(year.times[row].astype("datetime64[s]"))
    site = site_of(scenario).replace(**year.location._asdict(), time=time, weather=weather)
    return scenario.replace(site=site)


def _sums(powers: Powers, delivery: Delivery, rows: Bools, kwh_per_w: float) -> _Figures:
    def total(values: Floats) -> float:
        return kwh_per_w * float(values[rows].sum())

    return (
        total(powers.in_plane),
        round(loss_pct(total(powers.reaching), total(powers.unhindered)), 10),
        total(powers.p_unshaded_w),
        total(powers.p_modules_w),
        total(powers.p_mpp_w),
        total(delivery.p_ac_w),
        total(delivery.offered_w),
    )
