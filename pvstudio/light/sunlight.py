"""The sun's light on every cell, and the modules' temperatures, as docs/sun.md defines them."""

import functools
from typing import NamedTuple

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.kernels.levels import levels_of
from ..circuit.many_states import LitKind
from ..errors import InputError
from ..language import tr
from ..model.base import Bools, Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout, ModulesOfKind
from ..model.limits import MAX_CELLS_UNDER_THE_SUN, MAX_TEMPERATURE_C, MIN_TEMPERATURE_C
from ..model.scenario import Scenario, site_of
from ..model.sun.racks import Mounting
from ..model.sun.site import USUAL_AIR_C, USUAL_WIND_M_S, Location, Weather, is_winter
from ..model.sun.weather_year import Times
from .shadows import Shadows
from .sky import Daylight, Sun, clear_sky, light_on, module_temperature_c, sun_at


class Moments(NamedTuple):
    """Arrays have a value for each."""

    sun: Sun
    daylight: Daylight
    air_c: Floats
    wind_m_s: Floats
    is_winter: Bools

    @classmethod
    def of(cls, location: Location, times: Times, weather: Weather | None = None) -> "Moments":
        """At local times that all have the same weather, or a clear sky."""
        sun, ones = sun_at(location, times), np.ones(len(times))
        winter = is_winter(location.latitude_deg, month_of(times))
        if weather is None:
            daylight = clear_sky(sun, location.altitude_m)
            return cls(sun, daylight, USUAL_AIR_C * ones, USUAL_WIND_M_S * ones, winter)
        dni, dhi = weather.dni_w_m2 * ones, weather.dhi_w_m2 * ones
        daylight = Daylight(dhi + dni * sun.cos_zenith, dni, dhi)
        return cls(sun, daylight, weather.air_c * ones, weather.wind_m_s * ones, winter)

    def only(self, rows: Ints) -> "Moments":
        sun = Sun(*(values[rows] for values in self.sun))
        daylight = Daylight(*(values[rows] for values in self.daylight))
        return Moments(sun, daylight, self.air_c[rows], self.wind_m_s[rows], self.is_winter[rows])


class CellLight(NamedTuple):
    """Lists have an entry for each kind of module. Light is in W/m²."""

    kinds: list[LitKind]
    unshaded: list[LitKind]  # With one module for each way that this kind faces.
    facing_of: list[Ints]  # For each module, which of those it is.
    in_plane: Floats  # For each moment, the mean over the modules.
    reaching: Floats  # The mean over their area, before any dirt.
    unhindered: Floats  # The same with nothing in the way.


class Sunlight:
    """Of one scenario with a site, at any moments. Threads may share it."""

    def __init__(self, scenario: Scenario) -> None:
        self.site, self._layout = site_of(scenario), ElectricalLayout.of(scenario)
        self._mounting = mounting = Mounting.of(scenario)
        if self.cells > MAX_CELLS_UNDER_THE_SUN:
            message = tr(
                "site: the number of cells under the sun is {count:,}; the limit is {limit:,}"
            )
            raise InputError(message.format(count=self.cells, limit=MAX_CELLS_UNDER_THE_SUN))
        self.shadows = Shadows.of(mounting, self.site)
        facings = {(rack.tilt_deg, rack.azimuth_deg): rack for rack in mounting.racks}
        numbers = {angles: number for number, angles in enumerate(facings)}
        self._facings = list(facings.values())
        by_rack = [numbers[rack.tilt_deg, rack.azimuth_deg] for rack in mounting.racks]
        self._facing_of = np.array(by_rack)[mounting.rack_of]
        self._clean, self._has_dirt = np.ones(mounting.cell_starts[-1]), bool(scenario.cell_shade)
        for each in scenario.cell_shade:
            place = (each.row - 1) * mounting.columns + each.column - 1
            first, end = mounting.cell_starts[place : place + 2]
            self._clean[first:end] -= np.ravel(each.shade)[: end - first]

    @property
    def cells(self) -> int:
        return int(self._mounting.cell_starts[-1])

    @property
    def facings(self) -> int:
        """In how many ways the racks face."""
        return len(self._facings)

    def on_planes(self, moments: Moments) -> Floats:
        """[moment, facing, part], with the parts of `PlaneLight`."""
        sun, daylight, albedo = moments.sun, moments.daylight, self.site.albedo
        planes = [np.column_stack(light_on(rack, sun, daylight, albedo)) for rack in self._facings]
        return np.stack(planes, axis=1)

    def on_cells(self, moments: Moments, planes: Floats, cancel: Cancel) -> CellLight:
        sun, kinds = moments.sun, self._layout.modules_by_kind
        shines = planes[..., 1].any(axis=1)  # Without direct light, its shadows are not needed.
        elevation_deg = np.where(shines, sun.elevation_deg, -90.0)
        sunlit = self.shadows.sunlit(sun.azimuth_deg, elevation_deg, moments.is_winter, cancel)
        seasons, season_of = np.unique(moments.is_winter, return_inverse=True)
        sky_views = np.array([self.shadows.sky_view(each, cancel) for each in seasons])
        found = CellLight([], [], [], *np.zeros((3, len(planes))))
        modules = sum(len(kind.places) for kind in kinds)
        area_m2 = sum(len(k.places) * k.module.length_m * k.module.width_m for k in kinds)
        for kind in kinds:
            cells, module = self._cells_of(kind), kind.module
            in_plane, direct, sky, ground = planes[:, self._facing_of[kind.places]].transpose(
                2, 0, 1
            )
            light = np.take(sunlit, cells, axis=1)
            light *= direct[..., None]
            light += sky[..., None] * sky_views[:, cells][season_of if len(seasons) > 1 else 0]
            light += ground[..., None]
            means, share = light.mean(axis=2), module.length_m * module.width_m / area_m2
            found.in_plane[:] += in_plane.sum(axis=1) / modules
            found.reaching[:] += share * means.sum(axis=1)
            found.unhindered[:] += share * (direct + sky + ground).sum(axis=1)
            if module.cell_rows is None:
                light[:] = means[..., None]
            if self._has_dirt:
                light *= self._clean[cells]
                means = light.mean(axis=2)
            found.kinds.append(LitKind(kind, light, _temperature_c(means, moments)))
            facings, facing_of = np.unique(self._facing_of[kind.places], return_inverse=True)
            clear = planes[:, facings, 1:].sum(axis=2)
            even = clear[..., None].repeat(cells.shape[1], axis=2)
            found.unshaded.append(LitKind(kind, even, _temperature_c(clear, moments)))
            found.facing_of.append(facing_of)
        return found

    def conditions(self, moment: Moments, cancel: Cancel) -> Conditions:
        """Of one moment. Cells share levels of light as in a year, for the solver's sake."""
        light = self.on_cells(moment, self.on_planes(moment), cancel)
        shape, shades = self._layout.element_at.shape, {}
        brightest, temperature_c, clear, clear_c = grids = np.zeros((4, shape[0] * shape[1]))
        temperature_c[:] = clear_c[:] = _temperature_c(np.zeros((1, 1)), moment)[0, 0]
        for lit, unshaded, facing_of in zip(*light[:3], strict=True):
            places, grid = lit.kind.places, lit.kind.module.cell_grid
            levels, starts, level_of = levels_of(lit.light_w_m2[0])
            brightest[places], temperature_c[places] = levels[starts[1:] - 1], lit.temperature_c[0]
            clear[places] = unshaded.light_w_m2[0, facing_of, 0]
            clear_c[places] = unshaded.temperature_c[0, facing_of]
            for index in np.flatnonzero(np.diff(starts) > 1).tolist():
                own = levels[starts[index] + level_of[index]] / brightest[places[index]]
                shades[divmod(int(places[index]), shape[1])] = 1 - own.reshape(grid)
        brightest, temperature_c, clear, clear_c = grids.reshape(4, *shape)
        sun_deg = float(moment.sun.azimuth_deg[0]), float(moment.sun.elevation_deg[0])
        shades = dict(sorted(shades.items()))
        return Conditions(brightest, temperature_c, shades, Conditions(clear, clear_c), sun_deg)

    def _cells_of(self, kind: ModulesOfKind) -> Ints:
        rows, columns = kind.module.cell_grid
        return np.asarray(self._mounting.cell_starts[kind.places, None] + np.arange(rows * columns))


def sun_conditions(scenario: Scenario, cancel: Cancel | None = None) -> Conditions:
    """At the site's own time."""
    site = site_of(scenario)
    if site.time is None:
        raise InputError(
            tr('site.time: one moment needs this, such as "2026-03-21T09:30". Only a year does not')
        )
    moment = _moment(site.location, site.time, site.weather)
    return Sunlight(scenario).conditions(moment, cancel or Cancel())


def month_of(times: Times) -> Ints:
    """From 1."""
    return times.astype("datetime64[M]").astype(np.int64) % 12 + 1


@functools.lru_cache(maxsize=4)
def _moment(location: Location, time: str, weather: Weather | None) -> Moments:
    return Moments.of(location, np.array([time], "datetime64[s]"), weather)


def _temperature_c(light_w_m2: Floats, moments: Moments) -> Floats:
    found_c = module_temperature_c(light_w_m2, moments.air_c[:, None], moments.wind_m_s[:, None])
    return found_c.clip(MIN_TEMPERATURE_C, MAX_TEMPERATURE_C)
