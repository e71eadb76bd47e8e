import csv
import json

import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.kernels import device
from pvstudio.circuit.one_module import OneModule
from pvstudio.circuit.parameters import cell_devices
from pvstudio.model import cell_shadows, edits, override_edits
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cell_shadows import ArrayPoint
from pvstudio.model.limits import REFERENCE_THERMAL_V
from pvstudio.studies.passage import run_passage
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests import references
from tests.outside_data import outside
from tests.random_arrays import random_scenario

BARE = pvstudio.Module(
    model="villalva",
    cells_in_series=100,
    photocurrent_a=8,
    saturation_current_a=1e-8,
    ideality=2.3 / (100 * REFERENCE_THERMAL_V),
    series_resistance_ohm=1,
    shunt_resistance_ohm=1000,
    bypass_diodes=0,
    length_m=1,
    width_m=1,
)
BREAKING = BARE.replace(
    cells_in_series=10,
    ideality=10 * BARE.ideality,
    breakdown={"factor": 0.1, "voltage_v": -0.55, "exponent": 3.28},
)


def test_far_forwards_and_in_breakdown_where_other_solvers_fail():
    assert OneModule(BARE).currents_a(2000)[0] == pytest.approx(-1940.2108, abs=5e-5)
    assert OneModule(BREAKING).voltages_v(8.1)[0] == pytest.approx(-12.53133, abs=5e-6)


@pytest.mark.parametrize("number", [1, 2])
def test_the_equation_matches_curves_computed_to_high_precision(number):
    curves = json.loads(outside(f"curves/precise_iv_curves{number}.json").read_text())["IV Curves"]
    with outside(f"curves/precise_iv_curves_parameter_sets{number}.csv").open() as stream:
        parameter_sets = list(csv.DictReader(stream))
    assert len(curves) == 32
    for curve, given in zip(curves, parameter_sets, strict=True):
        module = BARE.replace(
            cells_in_series=int(given["cells_in_series"]),
            photocurrent_a=float(given["photocurrent"]),
            saturation_current_a=float(given["saturation_current"]),
            ideality=float(given["n"]),
            series_resistance_ohm=float(given["resistance_series"]),
            shunt_resistance_ohm=float(given["resistance_shunt"]),
        )
        u_v, i_a = np.array([curve["Voltages"], curve["Currents"]], float)
        assert OneModule(module).currents_a(u_v) == pytest.approx(i_a, abs=1e-8)
        solution = pvstudio.solve(
            pvstudio.Scenario(module=module, array=pvstudio.Array(rows=1, columns=1))
        )
        assert solution.p_mpp_w == pytest.approx(float(curve["p_mp"]), rel=1e-5)


def with_cell_shade(seed):
    """Small random arrays often draw no shade, which would leave nothing to check."""
    drawn = (random_scenario(1000 * n + seed, most=4, cells=True) for n in range(1, 50))
    return next(scenario for scenario in drawn if scenario.cell_shade)


@pytest.mark.parametrize("seed", range(40))
def test_every_cell_obeys_its_own_equation_and_they_add_up_to_the_module(seed):
    scenario = with_cell_shade(seed)
    module, point = scenario.module, pvstudio.operating_point(scenario, None if seed % 2 else 0)
    halves, cells_in_series = 1 + module.half_cut, module.cells_in_series
    for entry, cells in zip(scenario.cell_shade, point.cells, strict=True):
        place = cells.row - 1, cells.column - 1
        light = scenario.irradiance_grid()[place] * (1 - np.ravel(entry.shade))
        whole = cell_devices(
            module, light, np.full(light.size, scenario.temperature_grid()[place])
        ).T
        i_a = halves * cells.i_a.ravel()
        diode_v = cells_in_series * cells.u_v.ravel() + i_a * whole[device.SERIES_OHM]
        shunt_a = diode_v * whole[device.SHUNT_SIEMENS]
        if module.breakdown:
            gap = np.maximum(1 - diode_v / whole[device.BREAKDOWN_V], 1e-9)
            least_s = 0.1 / (module.shunt_resistance_ohm or np.inf)
            conductance_s = np.maximum(whole[device.SHUNT_SIEMENS], least_s)
            avalanche = module.breakdown.factor * gap**-module.breakdown.exponent
            shunt_a += diode_v * conductance_s * avalanche
        diode_a = whole[device.SATURATION_A] * np.expm1(diode_v / whole[device.THERMAL_V])
        amperes = 2e-3 * module.photocurrent_a
        assert i_a == pytest.approx(whole[device.PHOTOCURRENT_A] - diode_a - shunt_a, abs=amperes)
        assert cells.u_v.sum() / halves == pytest.approx(point.module_u_v[place], abs=1e-6)
        first_group_a = cells.i_a[[0, -1][:halves], 0].sum() + point.bypass_i_a[place][:1].sum()
        assert first_group_a == pytest.approx(point.module_i_a[place], rel=0.01, abs=5 * amperes)


def test_a_hot_spot_appears_when_the_diodes_are_taken_away():
    string = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=1))
    covered = cell_shadows.with_cells_set(string, [ArrayPoint((0, 0), 0, 0)], 0.9)
    guarded, bare = (
        SnapshotSolver().solve(edits.with_bypass_diodes(covered, count)) for count in (3, 0)
    )
    assert guarded.diodes_on[0, 0].tolist() == [True, False, False]
    assert guarded.cells_of(0, 0)[0][0, 0] > -11
    assert (guarded.has_hot_spot, bare.has_hot_spot, bare.hottest_cell_w > 140) == (
        False,
        True,
        True,
    )


def test_cell_shade_works_under_a_cloud():
    cloud = pvstudio.Cloud(shading_strength=0.5, b_s=0.1, speed_m_s=9, direction_deg=40)
    scenario = references.scenario("cells/leaves-2").replace(cloud=cloud)
    whole_w = SnapshotSolver().solve(scenario, 0.5).solution.p_mpp_w
    assert run_passage(scenario, exact=True).p_mpp_w[5] == pytest.approx(whole_w)
    # The quick way is held to the whole solve's own error with shade on cells.
    assert pvstudio.passage(scenario).p_mpp_w[5] == pytest.approx(whole_w, rel=1e-4)


def test_things_lie_across_the_borders_of_modules():
    array = pvstudio.Scenario(array=pvstudio.Array(rows=3, columns=3))

    def places(thing, aim):
        return [
            (s.row, s.column) for s in cell_shadows.with_cell_stamp(array, thing, aim, 1).cell_shade
        ]

    assert places("leaf", ArrayPoint((0, 0), 1, 1)) == [(1, 1), (1, 2), (2, 1), (2, 2)]
    assert places("pole", ArrayPoint((0, 1))) == [(1, 2), (2, 2), (3, 2)]
    assert places("snow", ArrayPoint((1, 0))) == [(2, 1), (2, 2), (2, 3)]
    snowed = cell_shadows.with_cell_stamp(array, "snow", ArrayPoint((1, 0), 2 / 3), 0.8)
    assert cell_shadows.shade_at(snowed, (1, 2))[:, 0].tolist() == [0] * 6 + [0.8] * 3


def test_shade_follows_a_change_of_module():
    changed = override_edits.with_module(references.scenario("cells/half-cut-one-third"), NAPS)
    assert cell_shadows.shade_at(changed, (0, 0)).tolist() == [[0.8, 0.8, 0, 0, 0, 0]] * 9
