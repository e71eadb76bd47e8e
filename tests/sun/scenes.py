"""Small scenes, and seeded random ones."""

import numpy as np

from pvstudio import Array, Scenario, Site
from pvstudio.circuit.cancel import Cancel
from pvstudio.light.shadows import Shadows
from pvstudio.model.sun.racks import Mounting
from pvstudio.model.sun.weather_year import WeatherYear
from tests import references

MODULE = references.scenario("moments/clear-noon").module  # 10 × 6 cells, 1.65 × 0.992 m.
WEATHER = {"dni_w_m2": 800, "dhi_w_m2": 110, "air_c": 15, "wind_m_s": 1}
AACHEN = Site(
    latitude_deg=50.8, longitude_deg=6.0, utc_offset_h=1, time="2026-03-21T09:30", weather=WEATHER
)


def rack(modules, across=None, **keys):
    usual = {"z_m": 0, "tilt_deg": 30, "azimuth_deg": 180}
    return {"modules": modules, "across": across or modules, **usual, **keys}


def box(x_m, y_m, width_m, depth_m, height_m, **keys):
    sizes = {"width_m": width_m, "depth_m": depth_m, "height_m": height_m}
    return {"kind": "box", "x_m": x_m, "y_m": y_m, **sizes, **keys}


def scene(*racks, module=MODULE, **site):
    array = Array(rows=sum(each["modules"] for each in racks), columns=1)
    return Scenario(module=module, array=array, site=AACHEN.replace(racks=racks, **site))


def sunlit(scenario, azimuth_deg, elevation_deg, is_winter=False):
    """For all cells in one list."""
    shadows = Shadows.of(Mounting.of(scenario), scenario.site)
    sun = np.array([[azimuth_deg], [elevation_deg]], float)
    return shadows.sunlit(*sun, np.array([is_winter]), Cancel())[0]


def sky_view(scenario, is_winter=False):
    return Shadows.of(Mounting.of(scenario), scenario.site).sky_view(is_winter, Cancel())


def hours(*starts, count=24, step_h=1.0, seed=0):
    """Some hours from each start, with random clouds, at the site's own place."""
    steps = (np.arange(count) * step_h * 3600).astype("timedelta64[s]")
    times = np.concatenate([np.datetime64(start, "s") + steps for start in starts])
    rng = np.random.default_rng(seed)
    dni = rng.choice([0.0, 300.0, 850.0, 850.0], len(times))
    dhi, air_c = rng.uniform(20, 250, len(times)).round(), rng.uniform(-10, 35, len(times)).round()
    wind = rng.uniform(0, 6, len(times)).round(1)
    return WeatherYear("made up", None, times, None, step_h, None, dni, dhi, air_c, wind)


def random_obstacle(rng, reach_m=4.0):
    x_m, y_m = rng.uniform(-reach_m, reach_m, 2)
    kind = str(rng.choice(["box", "hull", "pole", "tree", "house"]))
    keys = {"kind": kind, "opacity": float(rng.choice([1, 1, 0.6]))}
    if kind == "hull":
        return keys | {"points": rng.normal([x_m, y_m, 2], 0.8, (rng.integers(4, 20), 3))}
    keys |= {"x_m": x_m, "y_m": y_m, "z_m": rng.uniform(-1, 1), "height_m": rng.uniform(2, 5)}
    keys["rotation_deg"] = rng.uniform(-180, 180)
    if kind in ("box", "house"):
        keys |= {"width_m": rng.uniform(0.2, 2), "depth_m": rng.uniform(0.2, 2)}
        return keys | ({"eaves_height_m": 1.5} if kind == "house" else {})
    keys["diameter_m"] = rng.uniform(0.05, 0.3) if kind == "pole" else rng.uniform(1, 3)
    return keys | ({"trunk_height_m": 1.0, "bare_opacity": 0.3} if kind == "tree" else {})


def with_random_site(scenario, seed):
    rng, places = np.random.default_rng([seed, 3]), scenario.array.rows * scenario.array.columns
    counts = np.diff([0, *np.flatnonzero(rng.random(places - 1) < 0.2) + 1, places])
    racks = [
        rack(
            int(count),
            int(rng.integers(1, count + 1)),
            x_m=rng.uniform(-4, 2),
            y_m=rng.uniform(-3, 3),
            z_m=rng.uniform(0, 2),
            tilt_deg=float(rng.choice([0, 15, 35, 60, 90])),
            azimuth_deg=rng.uniform(80, 280),
            portrait=bool(rng.random() < 0.5),
        )
        for count in counts
    ]
    obstacles = [random_obstacle(rng) for _ in range(rng.integers(1, 4))]
    horizon = rng.uniform([0, 0], [180, 20], (5, 2)) * [2, 1] if rng.random() < 0.3 else ()
    return scenario.replace(site=AACHEN.replace(racks=racks, obstacles=obstacles, horizon=horizon))
