"""The arrays of lab 5, from pvlib, rays and the one-diode equation, with none of our code.

It knows only what those lessons have: the NAPS module, racks, and upright boxes. Their houses lie
behind the racks. `python -m tests.lessons.sun_by_hand` prints the figures of course_answers.py.
"""

import functools
import itertools
import json
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
import pandas as pd
import pvlib
from pvlib import atmosphere, iam, irradiance

LESSONS = Path(__file__).parents[2] / "resources" / "lessons"
LENGTH_M, WIDTH_M, ROWS, COLUMNS = 1.475, 0.986, 9, 6
_RAYS, _SKY_DIRECTIONS, _CURRENTS = 8, 1000, 300


def _sun(times, site):
    where = site["latitude_deg"], site["longitude_deg"], site["altitude_m"]
    sun = pvlib.solarposition.get_solarposition(times, *where, temperature=12)
    return sun.assign(extra=irradiance.get_extra_radiation(times))


@functools.cache
def greensboro():
    path = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    data, about = pvlib.iotools.read_tmy3(path, map_variables=True)
    data.index -= pd.Timedelta(minutes=30)
    keys = ["ghi", "dni", "dhi", "temp_air", "wind_speed"]
    site = {f"{key}_deg": about[key] for key in ("latitude", "longitude")}
    sky = _sun(data.index, site | {"altitude_m": about["altitude"]})
    sky[keys] = data[keys]
    return sky[sky.ghi + sky.dhi > 0]


def clear_moment(site, time=None):
    times = pd.DatetimeIndex([time or site["time"]]) - pd.Timedelta(hours=site["utc_offset_h"])
    sky, altitude_m = _sun(times.tz_localize("UTC"), site), site["altitude_m"]
    relative = atmosphere.get_relative_airmass(sky.apparent_zenith)
    air_mass = atmosphere.get_absolute_airmass(relative, atmosphere.alt2pres(altitude_m))
    light = pvlib.clearsky.ineichen(sky.apparent_zenith, air_mass, 3.0, altitude_m, sky.extra)
    return sky.join(light).assign(temp_air=20.0, wind_speed=1.0)


def _towards(azimuth_deg, elevation_deg):
    a, e = np.radians(azimuth_deg), np.radians(elevation_deg)
    return np.stack([np.cos(e) * np.sin(a), np.cos(e) * np.cos(a), np.sin(e)], axis=-1)


def _frame(rack):
    """Its corner, its axes to the right, up the slope and out, and the size of a place."""
    right = _towards(rack["azimuth_deg"] - 90, 0)
    out = _towards(rack["azimuth_deg"], 90 - rack["tilt_deg"])
    size = (WIDTH_M, LENGTH_M) if rack.get("portrait", True) else (LENGTH_M, WIDTH_M)
    corner = np.array([rack[key] for key in ("x_m", "y_m", "z_m")], float)
    return corner, np.array([right, np.cross(out, right), out]), np.array(size)


def _blocks(site, own):
    """Each is a corner, three axes and three sizes. Another rack is a very thin one."""
    for each in site.get("obstacles", ()):
        if each["kind"] == "box":
            size = np.array([each["width_m"], each["depth_m"], each["height_m"]])
            corner = [each["x_m"] - size[0] / 2, each["y_m"] - size[1] / 2, each.get("z_m", 0)]
            yield np.array(corner), np.eye(3), size
    for rack in site["racks"]:
        if rack is not own:
            corner, axes, size = _frame(rack)
            yield corner, axes, np.append(size * [rack["across"], _lines(rack)], 1e-6)


def _lines(rack):
    return rack["modules"] // rack["across"]


@numba.njit
def _hit_shares(points, rays, size):
    """[ray, cell], for points [cell, point] in the frame of a block."""
    shares = np.zeros((len(rays), len(points)))
    for r in range(len(rays)):
        inverse = 1 / (rays[r] + 1e-12)
        for c in range(len(points)):
            for p in range(points.shape[1]):
                near, far = 0.0, np.inf
                for k in range(3):
                    a, b = -points[c, p, k] * inverse[k], (size[k] - points[c, p, k]) * inverse[k]
                    near, far = max(near, min(a, b)), min(far, max(a, b))
                shares[r, c] += near < far
    return shares / points.shape[1]


def _free(points, rays, blocks):
    """In these lessons, no two shadows meet on a cell."""
    hits = (_hit_shares((points - at) @ axes.T, rays @ axes.T, size) for at, axes, size in blocks)
    return 1 - sum(hits, np.zeros((len(rays), len(points))))


def _cell_points(rack, count):
    """[cell, point]. Cells go module by module, and in a module column by column."""
    corner, axes, size = _frame(rack)
    inside = (np.arange(count) + 0.5) / count
    points = []
    for module, column, row in itertools.product(*map(range, (rack["modules"], COLUMNS, ROWS))):
        short, long = np.meshgrid((column + inside) / COLUMNS, (row + inside) / ROWS)
        shares = np.stack([short, long] if rack.get("portrait", True) else [long, short], axis=-1)
        place = divmod(module, rack["across"])[::-1]
        points.append(corner + (shares.reshape(-1, 2) + place) * size @ axes[:2])
    return np.array(points)


def _light(site, rack, sky):
    """[hour, module, cell] in W/m², and [hour] without shade."""
    tilt, azimuth, zenith = rack["tilt_deg"], rack["azimuth_deg"], sky.apparent_zenith
    angle, is_up = irradiance.aoi(tilt, azimuth, zenith, sky.azimuth), zenith < 90
    air_mass = atmosphere.get_relative_airmass(zenith)
    arguments = tilt, azimuth, sky.dhi, sky.dni, sky.extra, zenith, sky.azimuth, air_mass
    parts = irradiance.perez(*arguments, return_components=True).fillna(0)
    parts = parts.rename(columns=lambda name: name.removeprefix("poa_"))
    cos_tilt, (for_sky, for_ground) = np.cos(np.radians(tilt)), _diffuse_shares(tilt)
    direct = sky.dni * np.cos(np.radians(angle)).clip(lower=0) + parts.circumsolar
    direct = (direct * is_up * iam.martin_ruiz(angle)).to_numpy()
    diffuse = (parts.isotropic + parts.horizon).clip(lower=0)
    diffuse = for_sky * np.where(is_up, diffuse, sky.dhi * (1 + cos_tilt) / 2)
    ground = for_ground * 0.2 * sky.ghi.to_numpy() * (1 - cos_tilt) / 2
    blocks, steps = list(_blocks(site, rack)), np.arange(_SKY_DIRECTIONS) + 0.5
    dome = _towards(137.50776 * steps, np.degrees(np.arcsin(steps / _SKY_DIRECTIONS)))
    weights = (dome @ _frame(rack)[1][2]).clip(0)
    seen = weights @ _free(_cell_points(rack, 1), dome, blocks) / weights.sum()
    suns = _towards(sky.azimuth.to_numpy(), 90 - zenith.to_numpy())
    sunlit = _free(_cell_points(rack, _RAYS), suns, blocks)
    cells = direct[:, None] * sunlit + diffuse[:, None] * seen + ground[:, None]
    return cells.reshape(len(sky), rack["modules"], -1), direct + diffuse + ground


def _diffuse_shares(tilt_deg):
    shares = iam.martin_ruiz_diffuse(tilt_deg)
    return (shares["sky"], shares["ground"]) if isinstance(shares, dict) else shares


@numba.njit
def _module_v(light_w_m2, cell_c, currents_a):
    """Villalva's model for each cell, and a bypass diode across each 18 of them."""
    kelvin, cells = cell_c + 273.15, ROWS * COLUMNS
    thermal_v, shunt_ohm = 8.617333e-5 * kelvin, 188 / cells
    gap = 1.12 / (1.3 * 8.617333e-5) * (1 / 298.15 - 1 / kelvin)
    dark_a = 8.416706e-8 * (kelvin / 298.15) ** 3 * np.exp(gap)
    light_a = (8.034035 + 0.0047 * (cell_c - 25)) * light_w_m2 / 1000
    diode_v = np.linspace(0, 0.8, 400)
    diode_a = dark_a * np.expm1(diode_v / (1.3 * thermal_v)) + diode_v / shunt_ohm
    total_v = np.zeros_like(currents_a)
    for group in light_a.reshape(3, -1):
        group_v = -currents_a * 0.329 / 3
        for own_a in group:
            spare_a = own_a - currents_a
            group_v += np.interp(spare_a, diode_a, diode_v) + np.minimum(spare_a, 0) * shunt_ohm
        bypass_a = np.concatenate((np.zeros(1), np.logspace(-4, 1.2, 40)))
        bypass_v = 1.5 * thermal_v * np.log1p(bypass_a / 3.2e-6) + 0.02 * bypass_a
        if group_v[-1] < 0:  # From there on, the diode takes what the cells cannot.
            cells_a = np.interp(bypass_v, -group_v, currents_a)
            past_v = -np.interp(currents_a, cells_a + bypass_a, bypass_v)
            group_v = np.where(group_v < 0, past_v, group_v)
        total_v += group_v
    return total_v


class Solved(NamedTuple):
    """Sums are in W for one moment, and in Wh for a year. Modules are in the racks' order."""

    currents_a: np.ndarray  # [hour, point]
    modules_v: np.ndarray  # [hour, module, point]
    unshaded: float
    light_lost_pct: float

    def string(self, modules=slice(None)):
        return (self.modules_v[:, modules].sum(axis=1) * self.currents_a).max(axis=1).sum()

    def bypassed(self):
        """Groups, at the peak of the first hour. Each takes away a third of a module's voltage."""
        at_peak_v = self.modules_v[0, :, (self.modules_v[0].sum(0) * self.currents_a[0]).argmax()]
        return int(np.round(3 * (1 - at_peak_v / at_peak_v.max())).sum())

    def each_alone(self):
        return (self.modules_v * self.currents_a[:, None]).max(axis=2).sum(axis=0)

    def parallel(self, *strings):
        total = 0.0
        for currents_a, modules_v in zip(self.currents_a, self.modules_v, strict=True):
            strings_v = [modules_v[each].sum(axis=0) for each in strings]
            u_v = np.linspace(0, min(each[0] for each in strings_v), 1000)
            total += (u_v * sum(np.interp(-u_v, -each, currents_a) for each in strings_v)).max()
        return total


def solved(site, sky):
    lights = [_light(site, rack, sky) for rack in site["racks"]]
    cells = np.concatenate([each for each, _ in lights], axis=1)
    whole = np.column_stack([each for _, each in lights])
    counts = [rack["modules"] for rack in site["racks"]]
    currents_a = whole.max(axis=1)[:, None] * np.linspace(0, 8.3e-3, _CURRENTS)
    air_c, cooling = sky.temp_air.to_numpy(), 25 + 6.84 * sky.wind_speed.to_numpy()

    def curve(hour, light):
        return _module_v(light, air_c[hour] + light.mean() / cooling[hour], currents_a[hour])

    modules_v = np.array([[curve(n, each) for each in hour] for n, hour in enumerate(cells)])
    unshaded = sum(
        count * (curve(n, np.full(ROWS * COLUMNS, each)) * currents_a[n]).max()
        for n, hour in enumerate(whole)
        for count, each in zip(counts, hour, strict=True)
    )
    lost_pct = 100 * (1 - cells.mean(axis=2).sum() / (whole @ counts).sum())
    return Solved(currents_a, modules_v, unshaded, lost_pct)


def site_of(lesson):
    """That of its first step, as plain JSON."""
    text = next(LESSONS.glob(f"5-{lesson}-*")).read_text("utf-8")
    return json.loads(text)["steps"][0]["scenario"]["site"]


def _print_chimney():
    site = site_of(1)
    for time in ("2026-12-21T12:20", "2026-12-21T10:00", "2026-12-21T15:00"):
        sky = clear_moment(site, time)
        now = solved(site, sky)
        print(time, sky.apparent_elevation.iloc[0], "°,", now.string(), "W,", now.bypassed())
    year = solved(site, greensboro())
    print("Wh:", year.unshaded, year.each_alone().sum(), year.string(), year.light_lost_pct, "%")


def _print_rows():
    portrait = site_of(2)
    racks = [each | {"portrait": False, "across": 4} for each in portrait["racks"]]
    for site in (portrait, portrait | {"racks": racks}):
        for sky in (clear_moment(site, "2026-12-21T12:20"), greensboro()):
            found = solved(site, sky)
            print(found.string(slice(12)) + found.string(slice(12, 24)), "of", found.unshaded)


def _print_east_and_west():
    site, sides = site_of(3), (slice(6), slice(6, 12))
    for sky in (clear_moment(site, "2026-06-21T08:00"), greensboro()):
        found = solved(site, sky)
        print(found.string(), found.parallel(*sides), sum(map(found.string, sides)))


def _print_places():
    year, places = solved(site_of(4), greensboro()), range(14)
    print("All:", year.string(), "of", year.unshaded, "Alone:", year.each_alone())
    print("Without one:", [year.string([n for n in places if n != out]) for out in places])
    print("The start:", year.string([0, 1, 2, 3, 7, 8, 9, 10]))
    good = sorted(np.argsort(year.each_alone())[3:].tolist())  # Leaving out the three worst.
    ways = sorted((year.string(list(each)), each) for each in itertools.combinations(good, 8))
    print("The best, with places from 0:", ways[-6:])


if __name__ == "__main__":
    for part in (_print_chimney, _print_rows, _print_east_and_west, _print_places):
        part()
