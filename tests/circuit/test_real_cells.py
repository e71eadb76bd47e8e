"""Breakdown in the dark, uneven diode groups and thin films' recombination."""

import json

import numpy as np
import pytest
from pvlib import singlediode

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.circuit.one_module import OneModule
from pvstudio.circuit.peak_finder import PeakFinder
from pvstudio.files.netlist import netlist
from pvstudio.light.sources import conditions_at
from pvstudio.model import edits
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests import references
from tests.circuit.test_modules import CONDITIONS, THIN_FILM, alone, pvlib_parameters
from tests.kirchhoff import assert_kirchhoff
from tests.ngspice import needs_ngspice, ngspice_peak_w
from tests.outside_data import outside
from tests.random_arrays import random_scenario, with_real_cells

FIELD = references.FOLDER.parent / "field"
UNEVEN = references.scenario("modules/uneven-groups-middle")
BLACK = references.scenario("modules/cec-cell-100pct-dark-no-bypass")
RECOMBINING = THIN_FILM.replace(
    bypass_diodes=0, recombination={"d2mutau_v": 1.4, "built_in_voltage_v": 0.9}
)


@pytest.mark.parametrize("irradiance", [1000, 400, 100])
def test_breakdown_is_pvlibs_down_to_a_tenth_of_full_sun(irradiance):
    module = BLACK.module
    i_a, u_v, _ = singlediode.bishop88(
        np.linspace(-19.5, 0.6, 30) * 60,
        *pvlib_parameters(module, irradiance, 40),
        breakdown_factor=0.002,
        breakdown_voltage=-20 * 60,
        breakdown_exp=3.28,
    )
    assert OneModule(module, irradiance, 40).currents_a(u_v) == pytest.approx(i_a, rel=1e-6)


def test_a_black_cell_breaks_down_and_is_a_hot_spot():
    snapshot = SnapshotSolver().solve(BLACK)
    u_v, i_a = (values[0, 0] for values in snapshot.cells_of(0, 0))
    diode_v, dark_s = u_v + i_a * 0.231668 / 60, 0.1 * 60 / 612.87915
    assert -diode_v * dark_s * 0.002 * (1 + diode_v / 20) ** -3.28 == pytest.approx(i_a, rel=0.01)
    assert (-20 < u_v < -18, snapshot.has_hot_spot, snapshot.unbearable_cell_v) == (
        True,
        True,
        None,
    )


def test_without_breakdown_the_cell_is_reported_as_past_bearing():
    stored = BLACK.replace(module=BLACK.module.replace(breakdown=None))
    others_v = 599 * 37.6 / 60  # Nothing flows, so the other cells are at open circuit.
    assert SnapshotSolver().solve(stored).unbearable_cell_v == pytest.approx(-others_v, rel=0.01)


def test_an_evenly_dark_module_can_be_past_bearing_too():
    light = np.full((100, 1), 1000.0)
    light[0] = 0
    array, module = pvstudio.Array(rows=100, columns=1), BLACK.module.replace(breakdown=None)
    snapshot = SnapshotSolver().solve(
        pvstudio.Scenario(module=module, array=array, irradiance_w_m2=light)
    )
    assert snapshot.unbearable_cell_v == pytest.approx(-99 * 37.6 / 60, rel=0.01)


def test_a_real_module_with_a_masked_cell():
    u_v, i_a = np.loadtxt(outside("../field/masked-cell-measured.csv"), delimiter=",", skiprows=1).T
    solution = pvstudio.solve(pvstudio.load(FIELD / "masked-cell-with-breakdown.json"))
    assert solution.p_mpp_w == pytest.approx((u_v * i_a).max(), rel=5e-3)


@pytest.mark.parametrize(("irradiance", "temperature"), CONDITIONS)
def test_recombination_is_pvlibs(irradiance, temperature):
    theirs = pvlib_parameters(RECOMBINING, irradiance, temperature)
    diode_v = np.linspace(0, 0.8999 * 54, 200_001)
    i_a, u_v, p_w = singlediode.bishop88(diode_v, *theirs, d2mutau=1.4, NsVbi=0.9 * 54)
    scenario = alone(RECOMBINING, irradiance, temperature)
    assert pvstudio.solve(scenario).p_mpp_w == pytest.approx(p_w.max(), rel=1e-5)
    by_cells = scenario.replace(cell_shade=[{"row": 1, "column": 1, "shade": np.eye(9, 6) * 1e-9}])
    assert pvstudio.solve(by_cells).p_mpp_w == pytest.approx(p_w.max(), rel=2e-4)
    one, is_lit = OneModule(RECOMBINING, irradiance, temperature), np.flatnonzero(i_a > 0)[::5000]
    assert one.currents_a(u_v[is_lit]) == pytest.approx(i_a[is_lit], rel=1e-5, abs=1e-6)
    assert one.peak().p_w == pytest.approx(p_w.max(), rel=1e-5)


def test_the_shaded_group_is_bypassed_whatever_its_size():
    snapshot = SnapshotSolver().solve(UNEVEN)
    assert snapshot.diodes_on[0, 0].tolist() == [False, True, False]
    left_v, middle_v, right_v = snapshot.point.bypass_u_v[1, 0]
    assert (middle_v, right_v) == pytest.approx((2 * left_v, left_v))


@pytest.mark.parametrize("dim_w_m2", [0, 300, 940])
def test_an_evenly_lit_module_with_uneven_groups_is_its_cells(dim_w_m2):
    """Clear cell shade takes the long way, through every group on its own."""
    even = UNEVEN.replace(cell_shade=(), irradiance_w_m2=[[dim_w_m2], [1000]])
    by_cells = even.replace(cell_shade=[{"row": 1, "column": 1, "shade": np.zeros((12, 8))}])
    quick, slow = (SnapshotSolver().solve(each, setpoint=45.0) for each in (even, by_cells))
    assert quick.point.bypass_u_v == pytest.approx(slow.point.bypass_u_v, abs=0.02)
    assert quick.point.bypass_i_a == pytest.approx(slow.point.bypass_i_a, abs=5e-3)
    for ours, theirs in zip(quick.cells_of(0, 0), slow.cells_of(0, 0), strict=True):
        assert ours == pytest.approx(theirs, abs=5e-3)


def error_against_ngspice(seed):
    scenario = with_real_cells(random_scenario(seed, most=5, cells=seed % 2 == 0), seed)
    ours = pvstudio.solve(scenario)
    assert_kirchhoff(scenario, pvstudio.operating_point(scenario))
    theirs_w = ngspice_peak_w(netlist(scenario), 300)
    return (ours.p_mpp_w - theirs_w) / max(theirs_w, 1e-3 * ours.p_unshaded_w)


@needs_ngspice
@pytest.mark.parametrize("seed", range(24))
def test_random_arrays_of_such_modules_against_ngspice(seed):
    assert abs(error_against_ngspice(seed)) < 1e-4


@pytest.mark.parametrize("seed", range(12))
def test_the_quick_peaks_of_a_passage_are_those_of_whole_solves(seed):
    scenario = with_real_cells(random_scenario(seed, wiring=("sp", "tct")[seed % 2]), seed)
    lights = np.random.default_rng(seed).uniform(0, 1000, (5, *scenario.array.shape))
    quick_w = PeakFinder(ElectricalLayout.of(scenario), conditions_at(scenario), 1000).powers_w(
        lights, Cancel()
    )[0]
    whole_w = [pvstudio.solve(scenario.replace(irradiance_w_m2=each)).p_mpp_w for each in lights]
    assert quick_w == pytest.approx(whole_w, rel=1e-3)


@pytest.mark.parametrize("voltage_v", [-0.1, -0.55, -3, -10_000])
@pytest.mark.parametrize("exponent", [0.5, 3.28, 20])
@pytest.mark.parametrize("factor", [1e-9, 1])
def test_any_allowed_breakdown_solves_in_the_dark(voltage_v, exponent, factor):
    breakdown = {"factor": factor, "voltage_v": voltage_v, "exponent": exponent}
    scenario = UNEVEN.replace(
        module=UNEVEN.module.replace(breakdown=breakdown),
        array=pvstudio.Array(rows=2, columns=2),
        irradiance_w_m2=[[1000, 0], [1000, 0.01]],
        cell_shade=[{"row": 1, "column": 1, "shade": np.eye(12, 8)}],
    )
    assert (np.diff(pvstudio.solve(scenario).curve.i_a) <= 0).all()
    assert_kirchhoff(scenario, pvstudio.operating_point(scenario))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bypass_columns": [4, 4]}, "bypass_columns: needs one number for each of 3"),
        ({"bypass_columns": [2, 2, 2]}, "adds up to 6, but there are 8 cell columns"),
        ({"bypass_columns": [0, 4, 4]}, "must be at least 1"),
        ({"bypass_columns": None}, "For uneven groups, give bypass_columns"),
        ({"cell_rows": None, "cell_columns": None}, "needs cell_rows and cell_columns"),
        ({"recombination": dict(RECOMBINING.recombination)}, 'belongs to the "pvsyst" model'),
    ],
)
def test_a_module_that_cannot_be_is_refused(changes, message):
    with pytest.raises(pvstudio.InputError, match=message):
        UNEVEN.module.replace(**changes)


@pytest.mark.parametrize(
    ("scenario", "version"), [(BLACK, 1), (UNEVEN, 2), (alone(RECOMBINING), 2)]
)
def test_saving_writes_the_lowest_version_that_holds_the_scenario(scenario, version, tmp_path):
    pvstudio.save(scenario, tmp_path / "a.pvstudio")
    assert json.loads((tmp_path / "a.pvstudio").read_bytes())["version"] == version
    assert pvstudio.load(tmp_path / "a.pvstudio") == scenario


def test_uneven_groups_come_back_when_the_diodes_do():
    bare = edits.with_bypass_switched(UNEVEN, False)
    assert (bare.module.bypass_diodes, bare.module.bypass_columns) == (0, None)
    assert edits.with_bypass_switched(bare, True, UNEVEN.module) == UNEVEN
