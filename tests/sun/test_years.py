"""A day and a year, against outside answers and against a whole solve of each hour."""

import dataclasses
import datetime
import functools

import numpy as np
import pvlib
import pytest

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.files.weather.reader import read_weather
from pvstudio.files.weather.typical import typical_year
from pvstudio.studies.compare_years import compare_years
from pvstudio.studies.day import run_day, sun_path
from pvstudio.studies.year import moment_of, run_year
from tests import references
from tests.outside_data import outside
from tests.random_arrays import random_real_scenario, with_random_inverter
from tests.sun.scenes import MODULE, hours, rack, scene, with_random_site

CHIMNEY = references.scenario("years/chimney-string")
SOME_DAYS = hours("2026-01-31T00:30", "2026-06-30T00:30", count=48)


@functools.cache
def weather_named(name):
    return typical_year("Greensboro") if "greensboro" in name else read_weather(outside(name))


@pytest.mark.parametrize(("path", "answers"), references.cases("years"))
def test_reference_years(path, answers):
    found = run_year(pvstudio.load(path), weather_named(answers["weather"]))
    assert found.light_lost_pct == pytest.approx(answers["light_lost_pct"], abs=0.03)
    for key in answers.keys() - {"weather", "light_lost_pct"}:
        assert getattr(found, key) == pytest.approx(answers[key], rel=5e-4), key
        assert sum(getattr(each, key) for each in found.months) == pytest.approx(
            getattr(found, key)
        )
    assert [each.month for each in found.months] == list(range(1, 13))


def differences(seed, most=4):
    """Of a random array's hours from their whole solves, as shares of the unshaded power."""
    real = with_random_inverter(random_real_scenario(seed, most=most, cells=True), seed)
    scenario = with_random_site(real, seed)
    weather = hours("2026-02-10T09:10", "2026-07-01T07:00", count=3, step_h=3, seed=seed)
    year, found = run_year(scenario, weather), []
    for row in range(len(year.times)):
        whole = pvstudio.solve(moment_of(scenario, year, row))
        keys = "p_unshaded_w", "p_modules_w", "p_mpp_w", "p_ac_w"
        apart_w = [getattr(year, key)[row] - getattr(whole, key) for key in keys]
        found.append(np.array(apart_w) / max(whole.p_unshaded_w, 1e-3))
    return np.array(found)


@pytest.mark.parametrize("seed", range(60))
def test_every_wiring_fault_and_inverter_agrees_with_whole_solves(seed):
    assert np.abs(differences(seed)).max() < 1e-3


def test_a_voltage_window_over_a_year_agrees_with_pvlib():
    """Ten equal modules have one peak, so the best in a window is that peak or the nearer end."""
    inverter = {"kind": "string", "min_v": 275, "max_v": 310, "max_ac_w": 1800, "efficiency": 0.96}
    weather, flat = typical_year("Greensboro"), scene(rack(10, tilt_deg=0))
    year = run_year(flat.replace(inverter=inverter), weather)
    day = year.p_unshaded_w > 0
    place = pvlib.location.Location(36.1, -79.95, altitude=273)
    sun = place.get_solarposition(year.times[day] + np.timedelta64(5, "h"), temperature=12)
    zenith, dni, dhi = sun.apparent_zenith.to_numpy(), year.dni_w_m2[day], year.dhi_w_m2[day]
    extra = pvlib.irradiance.get_extra_radiation(sun.index).to_numpy()
    mass = pvlib.atmosphere.get_relative_airmass(zenith)
    with np.errstate(all="ignore"):
        parts = pvlib.irradiance.perez(
            0, 180, dhi, dni, extra, zenith, 0, mass, return_components=True
        )
    parts = {key.removeprefix("poa_"): np.nan_to_num(value) for key, value in parts.items()}
    passed = pvlib.iam.martin_ruiz_diffuse(0)
    of_sky = passed["sky"] if isinstance(passed, dict) else passed[0]
    direct = (dni * np.cos(np.radians(zenith)) + parts["circumsolar"]) * pvlib.iam.martin_ruiz(
        zenith
    )
    light = np.where(zenith <= 90, direct + of_sky * parts["isotropic"], of_sky * dhi)
    diode = pvlib.pvsystem.calcparams_cec(
        light,
        year.air_c[day] + light / (25 + 6.84 * year.wind_m_s[day]),
        *(MODULE.alpha_isc_a_per_k, MODULE.ideality * 60 * 0.025692579, MODULE.photocurrent_a),
        *(MODULE.saturation_current_a, MODULE.shunt_resistance_ohm),
        *(MODULE.series_resistance_ohm, MODULE.adjust_pct),
    )
    peak = pvlib.pvsystem.max_power_point(*diode, method="newton")
    u_v = peak["v_mp"].clip(27.5, 31)
    taken_w = 10 * u_v * pvlib.pvsystem.i_from_v(u_v, *diode).clip(0)
    assert (u_v > peak["v_mp"]).any()
    assert (u_v < peak["v_mp"]).any()
    assert year.window_kwh == pytest.approx((10 * peak["p_mp"] - taken_w).sum() / 1000, rel=0.01)
    assert year.clipping_kwh == pytest.approx((taken_w - 1875).clip(0).sum() / 1000, rel=0.005)
    assert year.ac_kwh == pytest.approx((0.96 * taken_w).clip(max=1800).sum() / 1000, rel=3e-4)


@pytest.mark.parametrize("seed", range(12))
def test_the_chain_adds_up(seed):
    real = with_random_inverter(random_real_scenario(seed, most=3), seed)
    year = run_year(with_random_site(real, seed), SOME_DAYS)
    losses = [year.window_kwh, year.wires_kwh, year.clipping_kwh, year.conversion_kwh]
    assert min(losses) >= -1e-12
    assert year.ac_kwh + sum(losses) == pytest.approx(year.offered_kwh)
    assert max(year.mpp_kwh, year.offered_kwh) <= 1.0005 * year.modules_kwh + 1e-9
    assert year.module_kwh.sum() == pytest.approx(year.modules_kwh)
    assert year.module_unshaded_kwh.sum() == pytest.approx(year.unshaded_kwh)
    assert [each.month for each in year.months] == [1, 2, 6, 7]


def test_each_modules_energy_stands_at_its_place():
    dirt = [{"row": 1, "column": 2, "shade": np.ones((10, 6))}]
    array = pvstudio.Array(rows=2, columns=2, placement=[[4, 1], [2, 3]])
    year = run_year(scene(rack(4)).replace(array=array, cell_shade=dirt), SOME_DAYS)
    assert year.module_kwh / year.module_unshaded_kwh == pytest.approx(
        np.array([[1, 0], [1, 1]]), abs=1e-4
    )
    assert year.light_lost_pct == 0  # Dirt is no part of it.


def test_a_rows_energy_is_its_power_times_its_length():
    minutes = dataclasses.replace(SOME_DAYS, step_h=0.25)
    assert run_year(CHIMNEY, minutes).ac_kwh == pytest.approx(
        run_year(CHIMNEY, SOME_DAYS).ac_kwh / 4
    )


def test_threads_change_nothing_and_progress_reaches_the_end():
    reports = []
    one = run_year(CHIMNEY, hours("2026-03-01", count=600), threads=1)
    many = run_year(
        CHIMNEY, hours("2026-03-01", count=600), lambda *r: reports.append(r), threads=3
    )
    assert one.p_ac_w.tolist() == many.p_ac_w.tolist()
    assert one.module_kwh.tolist() == many.module_kwh.tolist()
    assert reports == sorted(reports)
    assert reports[-1] == (600, 600)


def test_a_cancelled_year_leaves_nothing_half_done_behind():
    fresh = CHIMNEY.replace(site=CHIMNEY.site.replace(horizon=[[0, -1]]))
    cancel = Cancel()
    cancel.request()
    with pytest.raises(CancelledError):
        run_year(fresh, SOME_DAYS, cancel=cancel)
    assert run_year(fresh, SOME_DAYS).ac_kwh == run_year(CHIMNEY, SOME_DAYS).ac_kwh


def test_a_year_without_light_or_without_a_site():
    dark = dataclasses.replace(SOME_DAYS, dni_w_m2=np.zeros(96), dhi_w_m2=np.zeros(96))
    year = run_year(CHIMNEY, dark)
    assert (year.in_plane_kwh_m2, year.light_lost_pct, year.ac_kwh) == (0, 0, 0)
    with pytest.raises(pvstudio.InputError, match="site"):
        run_year(CHIMNEY.replace(site=None), SOME_DAYS)


@pytest.mark.parametrize(("by", "count"), [("inverters", 4), ("wirings", 8)])
def test_each_compared_year_is_that_of_its_scenario(by, count):
    variants = compare_years(references.scenario("years/tree-string"), SOME_DAYS, by)
    assert (len(variants), sum(each.is_own for each in variants)) == (count, 1)
    for each in variants:
        assert each.year.ac_kwh == pytest.approx(
            run_year(each.scenario, SOME_DAYS).ac_kwh, rel=1e-4
        )
    assert len({round(each.year.ac_kwh, 3) for each in variants}) >= 4


def test_a_day_is_made_of_its_clear_moments():
    day = run_day(CHIMNEY, datetime.date(2026, 3, 21))
    assert (day.hours_h[0], day.hours_h[-1], day.p_ac_w[0], day.p_ac_w[-1]) == (0, 24, 0, 0)
    for time, hour_h in ("09:30", 9.5), ("16:00", 16):
        site = CHIMNEY.site.replace(time=f"2026-03-21T{time}")
        whole = pvstudio.solve(CHIMNEY.replace(site=site))
        for key in "p_unshaded_w", "p_ac_w":
            ours_w = np.interp(hour_h, day.hours_h, getattr(day, key))
            assert ours_w == pytest.approx(getattr(whole, key), rel=1e-3)
    assert day.ac_kwh == pytest.approx(day.p_ac_w.sum() / 12_000)


def test_the_suns_path_has_the_example_of_nrels_report():
    """Reda and Andreas (2004), at 12:30:30: azimuth 194.34024°, zenith 50.11162°."""
    golden = pvstudio.Site(
        latitude_deg=39.742476, longitude_deg=-105.1786, utc_offset_h=-7, altitude_m=1830.14
    )
    path = sun_path(golden.location, datetime.date(2003, 10, 17))
    assert path.azimuth_deg[750:752].mean() == pytest.approx(194.34024, abs=1e-3)
    assert path.elevation_deg[750:752].mean() == pytest.approx(90 - 50.11162, abs=1e-3)
