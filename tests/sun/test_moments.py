"""One moment under the sun, and the studies that start from it."""

import numpy as np
import pandas as pd
import pvlib
import pytest

import pvstudio
from pvstudio.files.netlist import netlist
from pvstudio.light.sources import conditions_at, frozen_at
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.sun.scenes import SCENES, ready_scene
from pvstudio.studies.snapshot_solver import SnapshotSolver
from pvstudio.studies.year import run_year
from tests import ngspice, references
from tests.sun.scenes import AACHEN, MODULE, box, hours, rack, scene

CHIMNEY = references.scenario("moments/chimney-morning")


def pvlib_peak_w(light_w_m2, air_c=15.0, wind_m_s=1.0, temperature_c=None):
    if temperature_c is None:
        temperature_c = air_c + light_w_m2 / (25 + 6.84 * wind_m_s)
    parameters = pvlib.pvsystem.calcparams_cec(
        *(light_w_m2, temperature_c, MODULE.alpha_isc_a_per_k, MODULE.ideality * 60 * 0.025692579),
        *(MODULE.photocurrent_a, MODULE.saturation_current_a, MODULE.shunt_resistance_ohm),
        *(MODULE.series_resistance_ohm, MODULE.adjust_pct),
    )
    return pvlib.pvsystem.singlediode(*parameters)["p_mp"]


@pytest.mark.parametrize(("path", "answers"), references.cases("moments"))
def test_reference_moments(path, answers):
    found = pvstudio.solve(pvstudio.load(path))
    for key in ("sun_azimuth_deg", "sun_elevation_deg"):
        assert getattr(found, key) == pytest.approx(answers[key], abs=1e-3)
    for key, tolerance in ("p_unshaded_w", 5e-4), ("p_modules_w", 2e-3), ("p_mpp_w", 2e-3):
        assert getattr(found, key) == pytest.approx(answers[key], rel=tolerance), key
    assert np.array(found.light_w_m2) == pytest.approx(np.array(answers["light_w_m2"]), abs=1.5)


def test_without_weather_the_sky_is_pvlibs_clear_one():
    flat = scene(rack(1, tilt_deg=0), weather=None, altitude_m=2_000, time="2026-06-21T12:30")
    times = pd.DatetimeIndex(["2026-06-21T11:30Z"])
    sky = pvlib.location.Location(50.8, 6.0, altitude=2_000).get_clearsky(times, linke_turbidity=3)
    found = pvstudio.solve(flat)
    assert 0.98 * sky.ghi.iloc[0] < found.light_w_m2[0][0] < sky.ghi.iloc[0]  # The glass reflects.
    assert found.p_mpp_w == pytest.approx(pvlib_peak_w(found.light_w_m2[0][0], 20), rel=1e-4)


def test_night_and_twilight():
    assert pvstudio.solve(scene(rack(2), time="2026-03-21T23:00", weather=None)).p_mpp_w == 0
    dusk = scene(rack(1, tilt_deg=60), time="2026-03-21T19:10", albedo=0.5)
    passed = pvlib.iam.martin_ruiz_diffuse(60)
    of_sky, of_ground = passed.values() if isinstance(passed, dict) else passed
    expected_w_m2 = 110 * 0.75 * of_sky + 0.5 * 110 * 0.25 * of_ground
    assert pvstudio.solve(dusk).light_w_m2[0][0] == pytest.approx(expected_w_m2)


def test_painted_light_and_temperature_are_not_used():
    painted = CHIMNEY.replace(irradiance_w_m2=1_900, temperature_c=140)
    found, answers = pvstudio.solve(painted), references.expected("moments")["chimney-morning"]
    assert found.p_mpp_w == pytest.approx(answers["p_mpp_w"], rel=2e-3)
    unshaded = SnapshotSolver().solve(painted).best_unshaded
    assert unshaded.p_mpp_w == pytest.approx(answers["p_unshaded_w"], rel=5e-4)


def test_dirt_multiplies_the_light_and_cools_the_module():
    clean = scene(rack(2))
    dirty = clean.replace(cell_shade=[{"row": 2, "column": 1, "shade": np.full((10, 6), 0.4)}])
    light_w_m2, found = pvstudio.solve(clean).light_w_m2[0][0], pvstudio.solve(dirty)
    assert np.ravel(found.light_w_m2) == pytest.approx([light_w_m2, 0.6 * light_w_m2])
    own_w = pvlib_peak_w(np.array([light_w_m2, 0.6 * light_w_m2]))
    assert found.p_modules_w == pytest.approx(own_w.sum(), rel=1e-4)
    assert found.p_unshaded_w == pytest.approx(2 * own_w[0], rel=1e-4)


def test_a_leaf_lies_on_its_own_cell():
    leaf = np.zeros((10, 6))
    leaf[7, 2] = 0.9
    cell_shade = [{"row": 1, "column": 1, "shade": leaf}]
    conditions = conditions_at(scene(rack(1, portrait=False)).replace(cell_shade=cell_shade))
    assert conditions.cell_shade[0, 0] == pytest.approx(leaf)


def test_a_module_without_a_grid_takes_its_mean_light():
    plain = MODULE.replace(cell_rows=None, cell_columns=None)
    wall = box(0, -0.5, 1, 0.2, 3)
    found, gridded = (
        pvstudio.solve(scene(rack(1), module=each, obstacles=[wall], time="2026-03-21T12:45"))
        for each in (plain, MODULE)
    )
    assert found.light_w_m2[0][0] == pytest.approx(gridded.light_w_m2[0][0], rel=0.01)
    assert found.p_mpp_w == pytest.approx(pvlib_peak_w(found.light_w_m2[0][0]), rel=1e-4)
    assert gridded.p_mpp_w < 0.8 * found.p_mpp_w


def test_a_cloud_meets_the_centres_as_seen_from_above():
    """At 90° it heads west over modules that face south. The second rack is 20 m further east."""
    cloud = {"shading_strength": 0.8, "b_s": 0.5, "speed_m_s": 4, "direction_deg": 90}
    field = scene(rack(1), rack(1, x_m=20)).replace(cloud=cloud)
    clear_w_m2 = conditions_at(field).irradiance_w_m2.ravel()
    assert CloudEdge.of(field).duration_s == pytest.approx(7.67 * 0.5 + 20.992 / 4)
    for t_s in 1.0, 2.0, 4.5, 7.0:
        arrival_s = np.array([20.496, 0.496]) / 4 + 7.67 * 0.5 / 2
        through = 1 - 0.8 / (1 + np.exp((arrival_s - t_s) / 0.5))
        assert conditions_at(field, t_s).irradiance_w_m2.ravel() == pytest.approx(
            through * clear_w_m2
        )
    found, temperature_c = pvstudio.passage(field), 15 + clear_w_m2 / 31.84
    own_w = pvlib_peak_w(through * clear_w_m2, temperature_c=temperature_c)
    assert found.p_modules_w[70] == pytest.approx(own_w.sum(), rel=1e-3)
    assert found.p_unshaded_w == pytest.approx(pvlib_peak_w(clear_w_m2).sum(), rel=1e-4)


def test_a_cloud_dims_the_chimneys_shadow_too():
    cloud = {"shading_strength": 0.5, "b_s": 0.1, "speed_m_s": 50, "direction_deg": 0}
    before, after = conditions_at(CHIMNEY), conditions_at(CHIMNEY.replace(cloud=cloud), 100.0)
    cells = [each.cell_irradiance_w_m2((5, 0), (10, 6)) for each in (before, after)]
    assert np.ptp(cells[0]) > 300
    assert cells[1] == pytest.approx(cells[0] / 2)


def test_keeping_the_light_gives_the_same_circuit():
    painted = frozen_at(CHIMNEY, None)
    assert painted.site is None
    expected_w = references.expected("moments")["chimney-morning"]["p_mpp_w"]
    assert pvstudio.solve(painted).p_mpp_w == pytest.approx(expected_w, rel=2e-3)


@ngspice.needs_ngspice
def test_the_netlist_has_the_suns_light():
    expected_w = references.expected("moments")["chimney-morning"]["p_mpp_w"]
    assert ngspice.ngspice_peak_w(netlist(CHIMNEY)) == pytest.approx(expected_w, rel=2e-3)


def test_other_studies_start_from_the_suns_light():
    tree, answers = references.scenario("moments/tree-afternoon"), references.expected("moments")
    by_wiring = {row.wiring: row.p_mpp_w for row in pvstudio.compare(tree).rows}
    assert by_wiring["tct"] == pytest.approx(answers["tree-tct"]["p_mpp_w"], rel=2e-3)
    expected_w = answers["tree-afternoon"]["p_mpp_w"]
    tracked = pvstudio.track(tree, "global-scan", duration_s=20)
    assert tracked.final_p_w == pytest.approx(expected_w, rel=0.01)
    assert pvstudio.operating_point(tree).p_w == pytest.approx(expected_w, rel=2e-3)


def test_a_moment_needs_a_time():
    with pytest.raises(pvstudio.InputError, match=r"site\.time"):
        pvstudio.solve(CHIMNEY.replace(site=AACHEN.replace(time=None)))


def test_painted_light_has_no_sun():
    found = pvstudio.solve(CHIMNEY.replace(site=None))
    assert (found.sun_azimuth_deg, found.sun_elevation_deg, found.light_w_m2) == (None, None, None)


@pytest.mark.parametrize(
    ("obstacle", "count"),
    [
        (box(0.5, 0.7, 0.3, 0.3, 3), 1),
        (box(1, 0.7, 1, 0.3, 3), 2),
        (box(1, 0.7, 1, 0.3, 3, opacity=0.8), 0),
        (box(1, 0.7, 1, 0.3, 1, z_m=2), 0),
        (box(2.5, 0.7, 0.3, 0.3, 3), 0),  # That place is empty.
    ],
)
def test_an_obstacle_that_stands_on_modules_gives_a_warning(obstacle, count):
    roof = scene(rack(3), obstacles=[obstacle])
    roof = roof.replace(overrides=[{"row": 3, "column": 1, "state": "absent"}])
    for found in pvstudio.solve(roof), run_year(roof, hours("2026-06-01")):
        assert [f" on {count} module" in each for each in found.warnings if "bstacle" in each] == [
            True
        ] * bool(count)


@pytest.mark.parametrize("name", SCENES)
def test_no_ready_scene_has_such_an_obstacle(name):
    assert pvstudio.solve(ready_scene(name)).warnings == ()
