import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.activity import Activity
from pvstudio.circuit.cancel import Cancel
from pvstudio.model.builtin_modules import HALF_CUT_550_W
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests import references


def test_a_cancelled_request_does_not_spoil_the_next_for_the_same_scenario():
    solver, first = SnapshotSolver(), Cancel()
    leaf = {"row": 1, "column": 1, "shade": np.eye(9, 6)}
    scenario = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=2), cell_shade=[leaf])
    solver.solve(scenario, cancel=first)
    first.request()
    assert solver.solve(scenario, None, 10.0, Cancel()).point.u_v[0] == 10.0


def test_the_unshaded_curve_follows_the_temperature():
    solver, cool = SnapshotSolver(), references.scenario("circuits/one-module")
    found_w = [solver.solve(cool.replace(temperature_c=t)).unshaded[0].p_mpp_w for t in (25, 115)]
    assert found_w == pytest.approx([189.8699, 116.0364], rel=1e-4)  # From ngspice.


def test_each_place_has_the_curve_of_its_own_light():
    light_w_m2 = np.array([[100, 200, 300], [400, 500, 600]])
    array = pvstudio.Array(rows=2, columns=3, placement=[[2, 6, 1], [5, 3, 4]])
    snapshot = SnapshotSolver().solve(pvstudio.Scenario(array=array, irradiance_w_m2=light_w_m2))
    for place, light in np.ndenumerate(light_w_m2):
        short_a = np.interp(0, *snapshot.module_curve(*place))
        assert short_a == pytest.approx(8.02 * light / 1000, rel=1e-3)


def test_one_conducting_diode_marks_its_module_as_bypassed():
    snapshot = SnapshotSolver().solve(references.scenario("cells/one-cell-black"))
    assert (snapshot.diodes_on.sum(), snapshot.activities[0, 0]) == (1, Activity.BYPASSED)


def test_the_cells_of_an_evenly_lit_half_cut_module_share_its_power():
    scenario = pvstudio.Scenario(module=HALF_CUT_550_W, array=pvstudio.Array(rows=1, columns=1))
    u_v, i_a = SnapshotSolver().solve(scenario).cells_of(0, 0)
    assert u_v * i_a == pytest.approx(np.full((24, 6), 550 / 144), rel=0.01)
