"""What must hold for any array with faults and an inverter. The tests and a benchmark share it."""

import numpy as np
import pytest

import pvstudio
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests import plain_spice
from tests.kirchhoff import assert_at_each_place, assert_kirchhoff


def highest_v(solution):
    return max(output.u_oc_v for output in solution.strings or [solution])


def assert_circuit_laws(scenario, seed):
    solution = pvstudio.solve(scenario)
    open_v = highest_v(solution)
    for u_v in (None, 0, np.random.default_rng(seed).uniform(0, open_v), open_v):
        assert_kirchhoff(scenario, pvstudio.operating_point(scenario, u_v))
    assert pvstudio.operating_point(scenario).p_w == pytest.approx(solution.p_mpp_w, 1e-6, 1e-5)
    assert solution.p_mpp_w <= solution.p_modules_w * (1 + 1e-4) + 1e-6


def assert_power_adds_up(scenario, setpoint=None):
    snapshot = SnapshotSolver().solve(scenario, None, setpoint)
    solution, losses, point = snapshot.solution, snapshot.losses, snapshot.point
    clear = scenario.replace(
        overrides=[each.replace(diodes=None) for each in scenario.overrides],
        inverter=None,
    )
    whole_w = pvstudio.solve(clear).p_unshaded_w
    slack_w = 1e-4 * whole_w
    assert losses.whole_w == pytest.approx(whole_w, abs=slack_w)
    assert min(losses) >= -1e-9 * whole_w, losses
    assert 0 <= solution.p_ac_w <= solution.p_dc_w <= solution.p_modules_w + slack_w
    assert all(np.isfinite(value).all() for key, value in vars(point).items() if key != "cells")
    assert point.p_w == pytest.approx(snapshot.conversion.drawn_w.sum(), rel=1e-5, abs=1e-5)
    if snapshot.has_units:
        assert_at_each_place(scenario, point)
    else:
        assert_kirchhoff(scenario, point)
    for place in np.ndindex(scenario.array.shape):
        assert np.isfinite(snapshot.cells_of(*place)).all()
    without_unit = scenario.absent_mask().sum() * snapshot.has_units
    assert (
        len(snapshot.readings()) + without_unit == len(snapshot.outputs) == len(snapshot.unshaded)
    )
    return snapshot


def errors_against_plain_spice(scenario, timeout_s=60):
    """In the peak power, and in the worst module's current at half of the highest Uoc."""
    ours = pvstudio.solve(scenario)
    top_v = highest_v(ours) or 1.0
    theirs = plain_spice.swept(scenario, 1.02 * top_v, timeout_s=timeout_s)
    theirs_w = theirs.best_w().sum()
    lowest_v = min(output.u_oc_v for output in ours.strings or [ours])
    wires = [each.place for each in scenario.overrides if set(each.diodes or ()) == {"short"}]
    if lowest_v < 0.01 and wires:
        # A short across the terminals: only its microohm makes a voltage, or shares a current.
        return (ours.p_mpp_w - theirs_w) / max(ours.p_unshaded_w, 1.0), 0.0
    power = (ours.p_mpp_w - theirs_w) / max(theirs_w, 1e-3 * ours.p_unshaded_w)
    step = np.searchsorted(theirs.u_v, lowest_v / 2, "right") - 1
    ours_a = pvstudio.operating_point(scenario, theirs.u_v[step]).module_i_a
    scale_a = max(module.photocurrent_a for module in scenario.kinds_of_module())
    misses_a = np.abs(ours_a - theirs.module_i_a[..., step])
    for place in wires:  # Two of them side by side may share their current in any way.
        misses_a[place] = 0
    return power, misses_a.max() / scale_a
