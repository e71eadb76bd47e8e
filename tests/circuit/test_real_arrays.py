"""Arrays with several kinds of module, empty places, faults, cables and inputs."""

import numpy as np
import pytest
from pvlib import pvsystem

import pvstudio
from pvstudio.circuit.activity import Activity
from pvstudio.circuit.solver import outputs_of
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.wiring import WIRINGS
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests.plain_spice import one_diode
from tests.random_arrays import random_real_scenario
from tests.real_laws import assert_circuit_laws
from tests.references import circuit_of

MODULE_W, MODULE_UOC_V = 189.8699, 33.1  # From ngspice.


def array_with(rows, columns, *overrides, wiring="sp", cable_ohm=0.0, **keys):
    """Each override is a row, a column and its other keys."""
    return pvstudio.Scenario(
        array=pvstudio.Array(rows=rows, columns=columns, wiring=wiring, cable_ohm=cable_ohm),
        overrides=[{"row": row, "column": column, **more} for row, column, more in overrides],
        **keys,
    )


def behind_resistor(ohm):
    photo_a, saturation_a, series_ohm, *rest = one_diode(NAPS, 1000, 25)
    return pvsystem.singlediode(photo_a, saturation_a, series_ohm + ohm, *rest)


@pytest.mark.parametrize("seed", [*range(80), 177, 256, 520])
def test_kirchhoffs_laws_hold_at_any_operating_point(seed):
    assert_circuit_laws(random_real_scenario(seed, cells=seed % 3 == 0), seed)


@pytest.mark.parametrize("seed", range(60))
def test_adding_curves_and_newton_agree(seed):
    wiring = ("series", "parallel", "sp", "tct", "ms")[seed % 5]
    circuit = circuit_of(random_real_scenario(100 + seed, wiring=wiring, cells=seed % 4 == 0))
    added, newton = (outputs_of(circuit, always_newton=each) for each in (False, True))
    assert [each.p_mpp_w for each in added] == pytest.approx(
        [each.p_mpp_w for each in newton], rel=1e-4, abs=1e-6
    )


@pytest.mark.parametrize("seed", range(30))
def test_in_one_string_a_fault_never_adds_power(seed):
    """Between strings it can: a resistor or a gap also holds back a string that draws current."""
    faulty = random_real_scenario(200 + seed, wiring="ms", cells=seed % 3 == 0)
    sound = faulty.replace(
        array=faulty.array.replace(cable_ohm=0.0),
        overrides=[
            each.replace(
                resistance_ohm=0.0,
                state=None if each.state == "open" else each.state,
                # A short is a better bypass than any diode, so it stays.
                diodes=each.diodes and [{"open": "ok"}.get(one, one) for one in each.diodes],
            )
            for each in faulty.overrides
        ],
    )
    for worse, better in zip(*(pvstudio.solve(s).strings for s in (faulty, sound)), strict=True):
        # A sound bypass diode leaks up to 0.1 mA.
        assert worse.p_mpp_w <= better.p_mpp_w * (1 + 1e-4) + 1e-4 * worse.u_mpp_v + 1e-6


@pytest.mark.parametrize("ohm", [1e-3, 0.5, 4, 30])
@pytest.mark.parametrize("where", ["connector", "cable"])
def test_a_resistor_is_pvlibs_series_resistance_and_its_heat_is_no_mismatch(ohm, where):
    loose = array_with(1, 1, (1, 1, {"resistance_ohm": ohm}))
    scenario = loose if where == "connector" else array_with(1, 1, cable_ohm=ohm)
    snapshot, theirs = SnapshotSolver().solve(scenario), behind_resistor(ohm)
    assert snapshot.solution.p_mpp_w == pytest.approx(theirs["p_mp"], rel=1e-5)
    assert snapshot.solution.p_modules_w == pytest.approx(MODULE_W, rel=1e-5)
    assert snapshot.losses.wires_w == pytest.approx(theirs["i_mp"] ** 2 * ohm, rel=1e-3)


@pytest.mark.parametrize("wiring", WIRINGS)
@pytest.mark.parametrize("state", ["absent", "open"])
def test_only_an_empty_place_in_a_plain_string_is_closed_over(wiring, state):
    solution = pvstudio.solve(array_with(3, 1, (1, 1, {"state": state}), wiring=wiring))
    conducts = wiring == "parallel" or (state == "absent" and wiring in ("series", "sp", "ms"))
    assert solution.p_mpp_w == pytest.approx(2 * MODULE_W * conducts, rel=1e-5)
    assert solution.p_modules_w == pytest.approx((2 + (state == "open")) * MODULE_W, rel=1e-5)


def test_a_string_without_modules_is_no_short_circuit_and_keeps_its_entry():
    scenario = array_with(2, 2, (1, 1, {"state": "absent"}), (2, 1, {"state": "absent"}))
    assert pvstudio.solve(scenario).p_mpp_w == pytest.approx(2 * MODULE_W, rel=1e-5)
    strings = pvstudio.solve(scenario.with_wiring("ms")).strings
    assert [each.p_mpp_w for each in strings] == pytest.approx([0, 2 * MODULE_W], rel=1e-5)


def test_modules_that_a_gap_cuts_off_still_drive_each_other():
    gaps = ((2, column, {"state": "open"}) for column in (1, 2))
    scenario = array_with(2, 2, *gaps, wiring="tct", irradiance_w_m2=[[1000, 0], [1000, 1000]])
    point = pvstudio.operating_point(scenario)
    for column, light_w_m2 in enumerate([1000, 0]):
        theirs_a = pvsystem.i_from_v(point.module_u_v[0, column], *one_diode(NAPS, light_w_m2, 25))
        assert point.module_i_a[0, column] == pytest.approx(theirs_a, rel=1e-3)
    assert point.module_i_a[0, 0] > 1
    assert point.i_a == pytest.approx([0], abs=1e-8)


def test_a_shorted_diode_takes_a_third_and_an_unplugged_module_its_string():
    shorted = (1, 1, {"diodes": ["ok", "short", "ok"]})
    scenario = array_with(2, 2, shorted, (2, 2, {"state": "open"}), wiring="ms")
    snapshot = SnapshotSolver().solve(scenario)
    assert snapshot.losses.faults_w == pytest.approx(7 / 3 * MODULE_W, rel=1e-4)
    assert snapshot.losses.mismatch_w == pytest.approx(0, abs=1e-4 * MODULE_W)
    assert snapshot.outputs[0].u_oc_v == pytest.approx(5 / 3 * MODULE_UOC_V, rel=1e-4)
    assert snapshot.unshaded[0].u_oc_v == pytest.approx(2 * MODULE_UOC_V, rel=1e-4)
    point = snapshot.point
    assert point.module_i_a[0, 0] - point.bypass_i_a[0, 0, 1] == pytest.approx(8.02, rel=1e-3)
    assert point.module_u_v[1, 1] == pytest.approx(MODULE_UOC_V, rel=1e-3)
    assert snapshot.activities[0, 0] == Activity.GENERATING


def test_an_empty_place_has_no_voltage_in_any_cell():
    snapshot = SnapshotSolver().solve(array_with(2, 1, (1, 1, {"state": "absent"})))
    assert snapshot.activities[0, 0] == Activity.ABSENT
    assert np.array_equal(snapshot.cells_of(0, 0), np.zeros((2, 9, 6)))


@pytest.mark.parametrize("cells", [False, True])
def test_the_group_of_an_open_diode_takes_the_reverse_voltage(cells):
    shade = [{"row": 1, "column": 1, "shade": np.full((9, 6), 0.8)}]
    light = {"cell_shade": shade} if cells else {"irradiance_w_m2": [[200]] + [[1000]] * 5}
    scenario = array_with(6, 1, (1, 1, {"diodes": ["ok", "open", "ok"]}), **light)
    point = pvstudio.operating_point(scenario, 0)
    theirs_v = pvsystem.v_from_i(point.i_a[0], *one_diode(NAPS, 200, 25)) / 3
    assert point.bypass_u_v[0, 0, 1] == pytest.approx(theirs_v, rel=1e-3)
    assert point.bypass_u_v[0, 0, [0, 2]] == pytest.approx(-0.6, abs=0.1)
