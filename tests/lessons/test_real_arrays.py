"""Lessons with mixed modules, faults, cables and inverters."""

import itertools

import numpy as np
import pytest

from pvstudio.errors import InputError
from pvstudio.files.course import labs
from pvstudio.files.lesson_file import lowest_version, read_lesson, write_lesson
from pvstudio.files.work_file import read_work, write_work
from pvstudio.model import edits
from pvstudio.model.builtin_modules import HALF_CUT_550_W, SONI_50_W
from pvstudio.model.lessons.action import Action
from pvstudio.model.lessons.capture import captured_action
from pvstudio.model.lessons.challenge import VARIANTS, Challenge, _number_from
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.quantities import plainly, quantities
from pvstudio.model.lessons.tools import changed_aspects
from pvstudio.model.scenario import Scenario
from pvstudio.studies.lessons.marks import mark_lesson, model_marks
from pvstudio.studies.lessons.moves import moves_from
from tests.lessons.course_answers import MODULE_W, W_IN_LIGHT
from tests.lessons.student import (
    COURSE,
    MEMORY,
    VERSION_1,
    bypass,
    edited,
    emptied,
    harmed,
    inverter,
    judge_for,
    kind_refused,
    lit,
    ohms,
    one_step,
    refusal,
    repaired,
    replaced,
    sized,
    swapped,
    tied,
    tracked,
    wired,
)
from tests.made_up_class import perfect_work

NEW = HALF_CUT_550_W.name
ROOF = {
    "array": {"rows": 3, "columns": 3, "cable_ohm": [0.1, 0.2, 0.3]},
    "overrides": [
        {"row": 1, "column": 1, "diodes": ["short", "ok", "ok"]},
        {"row": 1, "column": 3, "module": SONI_50_W.name},
        {"row": 2, "column": 2, "resistance_ohm": 2},
        {"row": 3, "column": 3, "state": "absent"},
    ],
    "inverter": {"kind": "string", "efficiency": 0.95, "inputs": [2, 1]},
}


def state_of(scenario, *moves):
    state = EditorState(scenario=Scenario.model_validate(scenario))
    for move in moves:
        state = move(state)
    return state


def own_inverter(**changes):
    return edited(lambda old: old.replace(inverter=old.inverter.replace(**changes)))


def cables(ohm):
    return edited(lambda old: edits.with_array(old, cable_ohm=ohm))


@pytest.mark.parametrize(
    ("move", "aspects"),
    [
        (harmed("unplugged", (2, 1)), ["faults"]),
        (harmed("connector", (2, 2), resistance_ohm=1), ["faults"]),
        (harmed("open-diode", (1, 1), across=0), ["faults"]),
        (emptied((1, 1)), ["faults"]),
        (repaired((3, 3)), ["faults"]),
        (cables(0), ["faults"]),
        (repaired((1, 1), (2, 2)), ["repairs"]),
        (repaired((1, 3), (3, 1)), []),
        (replaced(NEW, (3, 1)), ["module", "diodes"]),
        (inverter("micro"), ["inverter"]),
        (own_inverter(inputs=[1, 2]), ["inputs"]),
        (sized(2, 2), ["size"]),
        (sized(4, 5), ["size"]),
        (wired("tct"), ["ties"]),
        (wired("series"), ["wiring"]),
        (wired("parallel"), ["wiring"]),
        (bypass(False), ["diodes"]),
        (swapped((1, 1), (3, 3)), ["placement"]),
    ],
)
def test_an_edit_changes_its_own_aspects_and_no_others(move, aspects):
    assert changed_aspects(state_of(ROOF), state_of(ROOF, move)) == aspects


def _goal(quantity, **bounds):
    return [{"quantity": f"after.{quantity}", **bounds}]


def test_with_only_repair_no_fault_is_added_and_no_place_is_filled():
    task = {
        "answer": {"overrides": [{"row": 1, "column": 1}]},
        "goals": _goal("faulty_modules", at_most=1),
    }
    judge = judge_for(one_step(ROOF, tools=["repair"], task=task))
    assert kind_refused(judge) == "goal"
    assert kind_refused(judge, repaired((2, 2))) is None
    for move in emptied((1, 1)), repaired((3, 3)), harmed("connector", (1, 2)), cables(0):
        assert kind_refused(judge, repaired((2, 2)), move) == "faults"


def test_a_tie_may_be_taken_back_although_it_merged_the_inputs():
    judge = judge_for(one_step(ROOF, tools=["ties"], task={"goals": _goal("p_ac_w", at_least=1)}))
    assert kind_refused(judge, tied(1, 1), tied(1, 1, False)) is None


def test_a_refusal_does_not_name_a_hidden_fault():
    task = {"answer": {"overrides": [{"row": 1, "column": 1}]}}
    judge = judge_for(one_step(ROOF, tools=["repair", "hidden-faults"], task=task))
    assert refusal(judge).text == "Modules with a fault: you have 2, but the task asks for 1."
    assert refusal(judge, repaired((2, 2))).text.startswith("The faults that are left are not")
    assert refusal(judge, repaired((1, 1))) is None


SHADED = {
    "array": {"rows": 8, "columns": 1},
    "irradiance_w_m2": [[1000]] * 6 + [[400]] * 2,
    "inverter": {"kind": "string", "efficiency": 0.9, "max_ac_w": 900},
}


@pytest.mark.parametrize(
    "move",
    [
        own_inverter(efficiency=1),
        own_inverter(max_ac_w=None),
        inverter("optimisers", optimiser_efficiency=1),
        inverter("micro", min_v=0),
        edited(lambda old: old.replace(inverter=None)),
    ],
)
def test_better_numbers_for_the_inverter_are_no_way_to_a_goal(move):
    task = {"answer": {"inverter": "micro"}, "goals": _goal("p_ac_w", at_least=1)}
    judge = judge_for(one_step(SHADED, tools=["inverter"], task=task))
    assert kind_refused(judge, inverter("optimisers")) is None
    assert kind_refused(judge, move) == "inverter"


def test_a_number_that_the_model_answer_sets_is_free():
    larger = state_of(SHADED, own_inverter(max_ac_w=1200, efficiency=0.95)).scenario
    task = {"answer": {"scenario": larger}, "goals": _goal("clipping_loss_w", at_most=0)}
    judge = judge_for(one_step(SHADED, tools=["inverter"], task=task))
    assert kind_refused(judge, own_inverter(max_ac_w=950)) == "goal"
    assert kind_refused(judge, own_inverter(max_ac_w=1500, efficiency=0.93)) is None
    assert kind_refused(judge, own_inverter(max_ac_w=1500, efficiency=1)) == "inverter"


def test_a_budget_of_trackers_finds_where_to_part_the_strings():
    roof = {"array": {"rows": 4, "columns": 4}, "inverter": {"kind": "string", "efficiency": 0.97}}
    roof["overrides"] = [{"row": 1, "column": 4, "state": "absent"}]
    challenge = {"score": "p_ac_w", "spend": "trackers", "budget": 2}
    judge = judge_for(one_step(roof, tools=[], task={"challenge": challenge}))
    assert judge.model.scenario.inverter.inputs == (3, 1)
    assert judge.solvers_best == pytest.approx(0.97 * 15 * MODULE_W, rel=1e-4)
    assert kind_refused(judge, own_inverter(inputs=[3, 1])) is None
    assert kind_refused(judge, own_inverter(inputs=[2, 2])) == "goal"
    assert kind_refused(judge, own_inverter(inputs=[2, 1, 1])) == "budget"
    assert refusal(judge, inverter("micro")).text == "You have used 15, but your budget is 2."


def test_repairing_everything_is_over_the_budget():
    judge = judge_for(COURSE["Finding a hidden fault"], 4)
    assert refusal(judge, repaired()).text == "You have used 5, but your budget is 3."


def test_a_challenge_of_repairs_needs_a_fault():
    challenge = {"score": "p_mpp_w", "spend": "repairs", "budget": 1}
    with pytest.raises(InputError, match="no fault to repair"):
        model_marks(one_step(SHADED, task={"challenge": challenge}), MEMORY, plainly)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"array": {"rows": 3, "columns": 3}},
        {"inverter": None},
        {"inverter": None, "array": {"rows": 3, "columns": 3, "wiring": "tct"}},
        {
            "inverter": {"kind": "optimisers", "string_v": 100, "max_output_v": 40},
            "array": {"rows": 3, "columns": 3, "wiring": "tct"},
        },
    ],
)
def test_swaps_that_count_as_one_give_the_same_power(changes):
    start = Scenario.model_validate(ROOF | changes)
    challenge, powers = Challenge(score="p_ac_w", spend="swaps", budget=2), {}
    firsts = list(moves_from(start, challenge))
    assert len(firsts) == 36 - 10  # Five of the nine places are alike.
    seconds = itertools.chain(*(moves_from(each.make(), challenge) for each in firsts[::3]))
    for move in (*firsts, *seconds):
        power_w = MEMORY.of(EditorState(scenario=move.make()))["p_ac_w"]
        assert power_w == pytest.approx(powers.setdefault(move.outcome, power_w), rel=1e-3)


def test_each_kind_of_module_has_its_own_cells():
    start = state_of({"array": {"rows": 2, "columns": 1}}, replaced(NEW, (2, 1))).scenario
    moves = list(moves_from(start, Challenge(score="loss_pct", spend="cells", budget=1)))
    assert (len(moves), len({each.outcome for each in moves})) == (54 + 144, 6 + 12)
    cover = Action(cover=[{"module": [2, 1], "cells": [[24, 6]], "darkness": 1}])
    assert np.shape(cover.applied(start).cell_shade[0].shade) == (24, 6)


def test_all_that_belongs_to_a_place_moves_with_a_varied_start():
    start = state_of(ROOF, replaced(NEW, (2, 1)), lit(500, (2, 1))).scenario
    start = Action(cover=[{"module": [2, 1], "cells": [[24, 6]], "darkness": 1}]).applied(start)
    challenge, places = Challenge(score="p_ac_w", spend="swaps", budget=1, vary="shuffle"), set()
    for name in "abcdefghijkl":
        own = challenge.start_for(start, name)
        ((row, column),) = np.argwhere(own.irradiance_grid() < 1000).tolist()
        assert own.module_at((row, column)) == HALF_CUT_550_W
        assert (own.cell_shade[0].row, own.cell_shade[0].column) == (row + 1, column + 1)
        assert own.array.cable_ohm[column] == 0.1
        places.add((row, column))
    assert len(places) > 4


@pytest.mark.parametrize(
    ("title", "number"),
    [
        ("Mixing modules", 4),
        ("Finding a hidden fault", 3),
        ("Finding a hidden fault", 4),
        ("When optimisers help", 4),
    ],
)
def test_every_name_gets_a_challenge_that_can_be_won(title, number):
    names = {_number_from(f"s{n}") % VARIANTS: f"s{n}" for n in range(600)}
    assert len(names) == VARIANTS
    usual, starts = judge_for(COURSE[title], number), set()
    for name in names.values():
        judge = judge_for(COURSE[title], number, name)
        assert refusal(judge) is not None
        assert judge.refusal(judge.model, MEMORY, plainly) is None
        assert judge.solvers_best == pytest.approx(usual.solvers_best, rel=0.02)
        starts.add(judge.start)
    assert len(starts) >= (6 if number == 3 else 30)


@pytest.mark.parametrize(
    ("moves", "keys"),
    [
        ([harmed("connector", (1, 2)), repaired((1, 1))], {"overrides"}),
        ([replaced(NEW, (2, 1)), lit(0, (1, 1))], {"overrides", "light"}),
        ([inverter("optimisers")], {"inverter"}),
        ([own_inverter(inputs=[1, 2])], {"scenario"}),
        ([cables(1)], {"scenario"}),
    ],
)
def test_what_a_teacher_did_is_captured_and_saved(moves, keys, tmp_path):
    start, end = state_of(ROOF), state_of(ROOF, *moves)
    answer = captured_action(start, end)
    assert answer.model_dump(exclude_defaults=True).keys() == keys
    lesson = one_step(ROOF, task={"answer": answer})
    write_lesson(lesson, tmp_path / "own.pvlesson")
    assert read_lesson(tmp_path / "own.pvlesson").states() == [(start, end)]


@pytest.mark.parametrize(
    "answer", [{"inverter": "micro"}, {"overrides": [{"row": 1, "column": 1, "state": "open"}]}]
)
def test_an_answer_that_version_1_lacks_is_saved_as_version_2(answer):
    lesson = next(iter(VERSION_1.values()))
    step = lesson.steps[0]
    changed = step.replace(task=step.task.replace(answer=answer))
    assert [lowest_version(lesson.replace(steps=[each])) for each in (step, changed)] == [1, 2]


def test_the_quantities_leave_empty_places_out_and_count_faults():
    moves = lit(0, (1, 1)), emptied((1, 1)), harmed("shorted-diode", (2, 1))
    found = MEMORY.of(state_of({"array": {"rows": 4, "columns": 1}}, *moves))
    counts = [found[name] for name in ("dim_modules", "empty_places", "faulty_modules")]
    assert counts == [0, 1, 1]
    assert found["light_lost_pct"] == 0
    assert found["p_unshaded_w"] == pytest.approx(3 * MODULE_W, rel=1e-4)
    assert found["fault_loss_w"] == pytest.approx(MODULE_W / 3, rel=1e-3)
    assert found["loss_pct"] == pytest.approx(100 / 9, rel=1e-3)


def test_the_heat_in_a_connector_is_no_mismatch_loss():
    found = MEMORY.of(state_of({"array": {"rows": 1, "columns": 1}}, cables(0.1)))
    assert found["wire_loss_w"] == pytest.approx(0.1 * found["i_mpp_a"] ** 2, rel=1e-2)
    assert found["mismatch_loss_w"] < 0.1


def test_the_output_behind_an_inverter_is_its_ac_power():
    clipped = MEMORY.of(state_of(SHADED))
    assert [clipped[name] for name in ("output_w", "p_dc_w", "tracking_loss_w")] == [900, 1000, 0]
    assert clipped["conversion_loss_w"] == pytest.approx(100)
    loaded = MEMORY.of(state_of(SHADED, ohms(25)))
    assert loaded["output_w"] == pytest.approx(loaded["output_v"] ** 2 / 25, rel=1e-3)
    assert loaded["conversion_loss_w"] == 0


@pytest.mark.parametrize("kind", ["perturb-observe", "global-scan"])
def test_a_real_tracker_works_on_every_module(kind):
    found = MEMORY.of(state_of(SHADED, inverter("micro"), tracked(kind)))
    ideal_w = 0.965 * (6 * MODULE_W + 2 * W_IN_LIGHT[400])
    assert found["trackers"] == len(found.readings) == 8
    assert 0.98 * ideal_w < found["output_w"] < ideal_w
    assert 0 < found["tracking_loss_pct"] < 2


def test_the_meters_show_where_a_tracker_is_stuck_on_one_of_two_inputs():
    roof = {"array": {"rows": 4, "columns": 2}, "inverter": {"kind": "string", "inputs": [1, 1]}}
    found = MEMORY.of(state_of(roof, lit(200, (1, 1)), tracked("perturb-observe")))
    assert found["tracking_loss_w"] == pytest.approx(554.92 - 174.21, abs=4)
    assert sum(each.p_w for each in found.readings) == pytest.approx(found["output_w"], abs=1)


@pytest.mark.parametrize("kind", ["string", "optimisers", "micro"])
def test_every_quantity_has_a_value(kind):
    found = MEMORY.of(state_of(ROOF, inverter(kind)).replace(population=3))
    painted = [name for name in quantities() if not name.startswith(("sun_", "year_"))]
    assert all(np.isfinite(found[name]) for name in painted)


def test_a_hand_in_of_the_whole_lab_is_marked_as_it_was_done(tmp_path):
    write_work(perfect_work("Ada", labs()[4], MEMORY), tmp_path / "ada.pvwork")
    work = read_work(tmp_path / "ada.pvwork").work
    marks = [mark for each in work.lessons for mark in mark_lesson(each, "Ada", MEMORY, plainly)]
    assert [(mark.task, mark.is_finished) for mark in marks] == [("right", True)] * 12
