"""The rules by which a lesson judges, as docs/lessons.md states them."""

import pytest

from pvstudio.errors import InputError
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.work import StepWork
from pvstudio.studies.lessons.marks import mark_step, model_marks
from tests.files.samples import CLOUD, step
from tests.lessons.student import (
    MEMORY,
    after,
    changed,
    cloud,
    heated,
    judge_for,
    kind_refused,
    lit,
    ohms,
    one_step,
    play,
    refusal,
    studied,
    tied,
    tracked,
    volts,
)

ONE = {"array": {"rows": 1, "columns": 1}}
SQUARE = {"array": {"rows": 2, "columns": 2}}
DIM_STRING = {"light": [{"w_m2": 200, "modules": [[1, 1], [2, 1]]}]}


def lesson_of(*steps):
    return Lesson(title="Rules", steps=steps)


def missing(answer, *moves, goals=()):
    """What is held against the model answer's array after these moves."""
    judge = judge_for(lesson_of(step(answer, SQUARE, goals=goals)))
    return kind_refused(judge, lambda start: start.replace(scenario=judge.model.scenario), *moves)


def test_the_right_choice_is_the_first_whose_bound_the_value_is_under():
    prediction = lesson_of(step({}, SQUARE)).steps[0].predict
    choices = [{"text": "a", "below": -1}, {"text": "b", "below": 2}, {"text": "c"}]
    right_answer = prediction.replace(choices=choices).right_answer
    assert [right_answer(value) for value in (-5, -1, 1.9, 2, 50)] == [1, 2, 2, 3, 3]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, None),
        ({"irradiance_w_m2": [[1000, 200], [1000, 200]]}, None),
        ({"irradiance_w_m2": [[200, 200], [1000, 1000]]}, "place"),
        ({"irradiance_w_m2": [[210, 1000], [200, 1000]]}, "light"),
        ({"temperature_c": 26}, "temperature"),
        ({"array": {"rows": 2, "columns": 2, "wiring": "tct"}}, "wiring"),
        ({"array": {"rows": 4, "columns": 1}, "irradiance_w_m2": 200}, "wiring"),
        ({"array": {"rows": 2, "columns": 3}, "irradiance_w_m2": 200}, "size"),
        ({"cell_shade": [{"row": 1, "column": 1, "shade": [[0.01] * 6] * 9}]}, "cells"),
        ({"cloud": CLOUD}, None),  # Nothing in the step depends on it.
    ],
)
def test_shade_may_stand_elsewhere_but_nothing_that_matters_may_differ(changes, expected):
    assert missing(DIM_STRING, changed(**changes)) == expected


def test_the_place_of_faint_shade_counts_too():
    faint = {"light": [{"w_m2": 900, "modules": [[1, 1], [2, 1]]}]}
    assert missing(faint, changed(irradiance_w_m2=[[900, 900], [1000, 1000]])) == "place"


def test_a_cloud_counts_where_it_is_played():
    assert missing({"play": True}, changed(cloud=CLOUD), play) == "cloud"


def test_a_task_may_ask_for_a_tracker_a_played_cloud_or_a_study():
    assert missing({"tracker": "global-scan"}) == "tracker"
    assert [missing({"play": True}), missing({"play": True}, play)] == ["play", None]
    found = [missing({"population": 3}, studied(count)) for count in (None, 2, 3)]
    assert found == ["population", "population", None]


@pytest.mark.parametrize(("light_w_m2", "expected"), [(200, "goal"), (400, None), (1000, "goal")])
def test_a_goal_is_met_only_between_its_bounds(light_w_m2, expected):
    goal = {"quantity": "after.p_mpp_w", "at_least": 250, "at_most": 350}  # 4 × 73 W meets it.
    assert missing({}, lit(light_w_m2), goals=[goal]) == expected


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ({"quantity": "after.p_mpp_w", "at_least": 760}, "goal"),  # 759.48 W reads as 759 W.
        ({"quantity": "after.p_mpp_w", "at_most": 759}, None),
        ({"quantity": "after.p_mpp_w", "at_most": 758}, "goal"),
        ({"quantity": "after.peaks", "at_least": 1.4}, "goal"),
    ],
)
def test_a_value_that_reads_as_the_goal_meets_it(goal, expected):
    assert missing({}, goals=[goal]) == expected


def test_a_change_is_of_the_value_before_and_lost_light_is_by_area():
    cover = {"module": [1, 1], "cells": [[1, 1], [2, 1], [3, 1]], "darkness": 0.9}
    lesson = lesson_of(step({"light": [{"w_m2": 400}]}, SQUARE), step({"cover": [cover]}, SQUARE))
    judges = [judge_for(lesson, number) for number in (1, 2)]
    dimmed, covered = (judge.change_to(judge.model, MEMORY) for judge in judges)
    assert dimmed["change.i_sc_a"] == pytest.approx(-60, abs=0.01)
    assert dimmed.filled("It fell by {change.i_sc_a}.", plainly) == "It fell by 60.0 %."
    assert covered["after.light_lost_pct"] == pytest.approx(100 * 3 * 0.9 / (4 * 54))


def test_a_tracker_and_diodes_stay_until_a_step_brings_its_own_scenario():
    first = step({"tracker": "global-scan", "blocking_diodes": True}, SQUARE)
    starts = [start for start, _ in lesson_of(first, step({}), step({}, SQUARE)).states()]
    assert [start.tracker and start.tracker.kind for start in starts] == [None, "global-scan", None]
    assert [bool(start.scenario.array.blocking_diode) for start in starts] == [False, True, False]


def test_ties_may_be_the_other_way_round():
    array = {"rows": 3, "columns": 3}
    answer = {"scenario": {"array": {**array, "wiring": "custom", "ties": [[1, 1], [1, 2]]}}}
    judge = judge_for(one_step({"array": array}, task={"answer": answer}))
    assert kind_refused(judge, tied(2, 1), tied(2, 2)) is None
    assert kind_refused(judge, tied(1, 1), tied(2, 1)) == "wiring"


def test_any_load_at_the_same_point_passes_and_it_replaces_the_tracker():
    task = {"answer": {"load": {"kind": "resistor", "resistance_ohm": 3}}}
    judge = judge_for(one_step(ONE, task=task, tracker="perturb-observe", tools=["load"]))
    assert kind_refused(judge, volts(23.3)) is None  # ngspice: 23.27 V.
    assert refusal(judge, volts(12)).text == (
        "The load is now: a battery of 12.0 V. The task asks for: a resistor of 3.00 Ω."
    )
    assert kind_refused(judge, ohms(4)) == "load"
    assert kind_refused(judge, tracked("global-scan")) == "tracker"


def test_what_has_no_tool_must_stay():
    judge = judge_for(one_step(SQUARE, task={"answer": DIM_STRING}, tools=["light"]))
    found = refusal(judge, lit(200, (1, 1), (2, 1)), heated(25.1))
    assert found == ("temperature", "In this step the temperature must stay as it is.")


def test_the_cloud_may_change_where_the_answer_changes_it():
    goal = {"quantity": "after.worst_instant_pct", "at_most": 0.1}
    task = {"answer": {"cloud": {**CLOUD, "direction_deg": 0}}, "goals": [goal]}
    string = {"array": {"rows": 6, "columns": 1}, "cloud": CLOUD}
    judge = judge_for(one_step(string, task=task, tools=["cloud"]))
    assert [kind_refused(judge), kind_refused(judge, cloud(direction_deg=180))] == ["goal", None]


def test_a_step_that_its_own_answer_fails_is_an_error():
    lesson = lesson_of(step({}, ONE, goals=[{"quantity": "after.p_mpp_w", "at_least": 200}]))
    with pytest.raises(InputError, match=r"step 1: the task’s own answer does not pass.*190 W"):
        model_marks(lesson, MEMORY, plainly)


def _dimming():
    goal = {"quantity": "after.least_light_w_m2", "at_most": 600}
    return judge_for(
        one_step(
            ONE,
            predict={"question": "Guess.", "quantity": "after.i_sc_a"},
            task={"answer": {"light": [{"w_m2": 500}]}, "goals": [goal]},
            ask={"question": "And now?", "quantity": "after.i_sc_a"},
            reflect="Why?",
            explain="It is {after.i_sc_a}.",
        )
    )


def test_the_answer_and_the_explanation_have_the_students_numbers_but_the_guess_has_not():
    judge = _dimming()
    mark = mark_step(judge, StepWork(checked=after(judge, lit(200))), MEMORY, plainly)
    assert (mark.right_guess, mark.right_answer) == pytest.approx((4.010, 1.604), abs=1e-3)
    assert mark.texts.explain == "It is 1.60 A."


@pytest.mark.parametrize(
    ("w_m2", "work", "outcomes", "is_finished"),
    [
        (None, {}, ("none", "none", "none"), False),
        (500, {"guess": 4, "attempts": 1, "answers": [4]}, ("right", "right", "right"), True),
        (500, {"guess": 8, "attempts": 2, "answers": [8, 4]}, ("wrong", "later", "later"), True),
        (500, {"guess": 4, "answers": [4, 8]}, ("right", "right", "wrong"), False),
        (800, {"guess": 4, "answers": [4]}, ("right", "wrong", "right"), False),
        (500, {"answers": [4]}, ("none", "right", "right"), False),
        (
            None,
            {"guess": 4, "task_was_shown": True, "answer_was_shown": True},
            ("right", "shown", "shown"),
            True,
        ),
    ],
)
def test_each_part_gets_its_outcome(w_m2, work, outcomes, is_finished):
    judge = _dimming()
    work = StepWork(checked=w_m2 and after(judge, lit(w_m2)), words_were_sent=True, **work)
    mark = mark_step(judge, work, MEMORY, plainly)
    assert ((mark.guess, mark.task, mark.answer), mark.is_finished) == (outcomes, is_finished)
    assert not mark_step(judge, work.replace(words_were_sent=False), MEMORY, plainly).is_finished
