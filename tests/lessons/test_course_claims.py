"""The course's explanations stay true at the edges of what each step accepts."""

import itertools

import numpy as np
import pytest

from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.work import StepWork
from pvstudio.model.tracker import TRACKER_KINDS, Tracker
from pvstudio.model.wiring import WIRINGS
from pvstudio.studies.lessons.marks import mark_step
from pvstudio.studies.snapshot_solver import SnapshotSolver
from pvstudio.studies.track import run_trackers
from tests.lessons.course_answers import I_MPP_A, I_SC_A, MODULE_W, U_OC_V
from tests.lessons.student import (
    COURSE,
    MEMORY,
    after,
    cloud,
    covered,
    heated,
    judge_for,
    kind_refused,
    lit,
    ohms,
    play,
    recorded,
    refusal,
    sized,
    solved,
    swapped,
    tracked,
    wired,
)

_BUTTONS = [*(each for each in WIRINGS if each != "custom"), "magic-square"]


def _step(title, number):
    return judge_for(COURSE[title], number)


def _accepted(title, number, *moves):
    judge = _step(title, number)
    assert refusal(judge, *moves) is None
    return solved(judge, *moves)


def _shapes_that_pass(judge, most):
    shapes = [(r, c) for r in range(1, most + 1) for c in range(1, most // r + 1)]
    return [each for each in shapes if not refusal(judge, sized(*each))]


def test_the_highest_power_in_any_accepted_table_is_a_right_answer():
    judge = _step("One module on the bench", 3)
    state = after(judge, *recorded(ohms, 0, 1, 2, 3, 5, 8, 20, None))  # ngspice: 180.5 W at 3 Ω.
    mark = mark_step(judge, StepWork(checked=state, answers=[180.5]), MEMORY, plainly)
    assert (mark.task, mark.answer) == ("right", "right")


def test_the_least_power_that_passes_gives_a_fill_factor_that_passes():
    judge = _step("One module on the bench", 4)
    work = StepWork(checked=judge.model, answers=[100 * 186.5 / (U_OC_V * I_SC_A)])
    assert mark_step(judge, work, MEMORY, plainly).answer == "right"


@pytest.mark.parametrize("w_m2", [380, 420])
def test_the_voltage_falls_by_about_5_per_cent(w_m2):
    assert 0.94 < _accepted("Light and heat", 1, lit(w_m2))["u_oc_v"] / U_OC_V < 0.96


@pytest.mark.parametrize("temperature_c", [60, 70])
def test_heat_takes_more_voltage_than_it_adds_current(temperature_c):
    hot = _accepted("Light and heat", 3, heated(temperature_c))
    assert 0 < hot["i_sc_a"] / I_SC_A - 1 < (1 - hot["u_oc_v"] / U_OC_V) / 4
    assert hot["p_mpp_w"] < MODULE_W


@pytest.mark.parametrize("w_m2", [180, 220])
def test_a_dim_module_holds_the_string_at_about_a_fifth(w_m2):
    dim = _accepted("Series and parallel", 2, lit(w_m2, (2, 1)))
    assert 0.15 < dim["most_current_a"] / I_MPP_A < 0.25
    assert dim["least_current_a"] == pytest.approx(dim["i_mpp_a"], rel=1e-3)
    assert dim["loss_pct"] > 70


def test_only_the_array_whose_peak_is_on_the_heaters_line_passes():
    judge = _step("Series and parallel", 5)
    assert _shapes_that_pass(judge, 12) == [(6, 2)]
    assert solved(judge, sized(6, 2))["tracking_loss_pct"] < 1


@pytest.mark.parametrize("w_m2", [0, 50])
def test_the_diodes_take_most_of_the_mismatch_loss(w_m2):
    dark = _accepted("One dark module", 1, lit(w_m2, (1, 1)))
    point = dark.picture().point
    assert dark["bypassed"] == 1
    assert -point.module_u_v[0, 0] * point.module_i_a[0, 0] > dark["mismatch_loss_w"] / 2


@pytest.mark.parametrize("darkness", [0.68, 1])
def test_one_group_is_bypassed_under_any_hand(darkness):
    hand = _accepted("One covered cell", 1, covered(darkness, (1, 3)))
    assert hand.picture().diodes_on.ravel().tolist() == [False, True, False]
    assert hand["shade_loss_w"] < 4
    assert hand["shade_loss_w"] + hand["cell_loss_w"] == pytest.approx(
        hand["loss_pct"] / 100 * MODULE_W, abs=0.01
    )


def test_the_leaves_pass_only_with_one_in_each_group():
    judge = _step("One covered cell", 2)
    ways = list(itertools.combinations_with_replacement((1, 3, 5), 3))
    passing = [way for way in ways if not refusal(judge, covered(1, *enumerate(way, 1)))]
    assert passing == [(1, 3, 5)]
    one, three = (solved(judge, covered(1, *enumerate([1] * n, 1)))["loss_pct"] for n in (1, 3))
    assert 0 < three - one < 1


@pytest.mark.parametrize("w_m2", [300, 500])
def test_the_dim_module_is_bypassed_only_on_the_peak_at_the_lower_voltage(w_m2):
    dim = _accepted("The curve of a shaded string", 1, lit(w_m2, (3, 1)))
    scenario, voltages = dim.picture().scenario, sorted(each.u_v for each in dim.solution.peaks)
    on = [SnapshotSolver().solve(scenario, None, u_v).diodes_on.any(axis=-1) for u_v in voltages]
    assert [each.ravel().tolist() for each in on] == [[False, False, True], [False] * 3]


def test_levels_that_are_close_together_give_no_peak():
    assert solved(_step("The curve of a shaded string", 2), lit(970, (1, 1)))["peaks"] == 1


def test_every_accepted_simple_tracker_loses_more_than_shade_and_mismatch():
    judge = _step("How an inverter finds the peak", 1)
    kinds = [kind for kind in TRACKER_KINDS if not refusal(judge, tracked(kind))]
    assert kinds == ["perturb-observe", "incremental-conductance"]
    for stuck in (solved(judge, tracked(kind)) for kind in kinds):
        assert stuck["tracking_loss_w"] > stuck["shade_loss_w"] + stuck["mismatch_loss_w"]


def test_only_trackers_that_search_pass_and_they_give_less_in_even_light():
    judge = _step("How an inverter finds the peak", 2)
    kinds = [kind for kind in (None, *TRACKER_KINDS) if not refusal(judge, tracked(kind))]
    assert kinds == ["global-scan", "particle-swarm"]
    trackers = [Tracker(kind=kind) for kind in ("perturb-observe", *kinds)]
    simple, *searching = run_trackers(after(judge, lit(1000)).scenario, trackers)
    assert all(0.95 < each.energy_j / simple.energy_j < 1 for each in searching)


def test_a_very_dark_module_does_not_trap_the_tracker():
    judge = _step("How an inverter finds the peak", 3)
    assert all(solved(judge, lit(w_m2, (1, 1)))["tracking_loss_w"] < 2 for w_m2 in (0, 50, 100))
    assert solved(judge, lit(200, (1, 1), (2, 1)))["tracking_loss_w"] == pytest.approx(476.6, abs=1)


def test_the_honeycomb_pushes_most_bright_modules_off_their_peak():
    judge = _step("Ties between strings", 2)
    is_bright = judge.start.scenario.irradiance_grid() == 1000
    points = [MEMORY.of(state).picture().point for state in (judge.start, judge.model)]
    at_peak = [(p.module_u_v * p.module_i_a)[is_bright] > 0.95 * MODULE_W for p in points]
    assert at_peak[0].all()
    assert at_peak[1].mean() < 0.5


def test_under_the_fence_no_current_changes_strings():
    fence = _accepted("Ties between strings", 3, wired("tct"))
    assert np.ptp(fence.picture().point.module_i_a) < 1e-3
    assert fence["bypassed"] == 4


@pytest.mark.parametrize("direction_deg", [0, 180, -2])
def test_from_the_side_the_power_halves_with_next_to_no_mismatch(direction_deg):
    side = _accepted("A cloud edge", 2, cloud(direction_deg=direction_deg), play)
    assert side["worst_instant_pct"] < 0.25
    assert side["passage_least_w"] < 168 * MODULE_W / 2


def test_scattered_modules_do_not_pass_for_all_the_ties_under_a_cloud():
    judge = _step("Wiring under clouds", 1)
    assert kind_refused(judge, wired("magic-square"), play) == "wiring"
    found = refusal(judge, wired("magic-square"), swapped((1, 1), (1, 2)), play)
    assert found.text.startswith("Over the passage your array has a mismatch loss of 0.1")
    assert found.text.endswith("but the task’s has 3.2 %. Look at where the modules stand.")


def test_only_the_two_wirings_that_are_explained_beat_the_cloud():
    judge = _step("Wiring under clouds", 2)
    passing = [name for name in _BUTTONS if not refusal(judge, wired(name))]
    assert passing == ["parallel", "magic-square"]
    assert kind_refused(judge, cloud(direction_deg=0)) == "cloud"


def test_the_inverters_voltage_sets_how_short_a_string_can_be():
    judge = _step("Wiring under clouds", 4)
    assert _shapes_that_pass(judge, 50) == [(10, 5), (12, 4)]
    assert refusal(judge, sized(8, 6)).text.startswith("Voltage")
