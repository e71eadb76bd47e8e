"""The rules by which a lesson judges, as docs/lessons.md states them."""

import pytest

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.editor_state import EditorState, step_states
from pvstudio.model.lesson import Lesson
from pvstudio.studies.lesson_check import Change, Quantities, StepChecker
from tests.files.samples import CLOUD, step

SQUARE = {"array": {"rows": 2, "columns": 2}}
DIM_STRING = {"light": [{"w_m2": 200, "modules": [[1, 1], [2, 1]]}]}


def lesson_of(*steps):
    return Lesson(title="Rules", steps=steps)


def missing(answer, changes, goals=(), **evidence):
    """What is held against the model answer's array with these changes."""
    lesson = lesson_of(step(answer, SQUARE, goals=goals))
    ((start, model),) = step_states(lesson)
    checker = StepChecker(lesson.steps[0], start, model, lambda value, unit: "", Cancel())
    attempt = EditorState(model.scenario.replace(**changes), **evidence)
    return checker.judge(attempt, Cancel()).missing


def test_the_right_choice_is_the_first_whose_bound_the_value_is_under():
    prediction = lesson_of(step({}, SQUARE)).steps[0].predict
    choices = [{"text": "a", "below": -1}, {"text": "b", "below": 2}, {"text": "c"}]
    right_choice = prediction.replace(choices=choices).right_choice
    assert [right_choice(value) for value in (-5, -1, 1.9, 2, 50)] == [0, 1, 1, 2, 2]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, None),
        ({"irradiance_w_m2": [[1000, 200], [1000, 200]]}, None),
        ({"irradiance_w_m2": [[200, 200], [1000, 1000]]}, "place"),
        ({"irradiance_w_m2": [[210, 1000], [200, 1000]]}, "light"),
        ({"temperature_c": 26}, "temperature"),
        ({"array": {"rows": 2, "columns": 2, "wiring": "tct"}}, "wiring"),
        ({"array": {"rows": 4, "columns": 1}, "irradiance_w_m2": 200}, "size"),
        ({"cell_shade": [{"row": 1, "column": 1, "shade": [[0.01] * 6] * 9}]}, "cells"),
        ({"cloud": CLOUD}, "cloud"),
    ],
)
def test_shade_may_stand_elsewhere_but_nothing_else_may_differ(changes, expected):
    assert missing(DIM_STRING, changes) == expected


def test_a_task_may_ask_for_a_tracker_a_played_cloud_or_a_study():
    assert missing({"tracker": "global-scan"}, {}) == "tracker"
    played = [missing({"play": True}, {}, has_played=flag) for flag in (False, True)]
    studied = [missing({"population": 3}, {}, population=count) for count in (None, 2, 3)]
    assert (played, studied) == (["play", None], ["population", "population", None])


@pytest.mark.parametrize(("light_w_m2", "expected"), [(200, "goal"), (400, None), (1000, "goal")])
def test_a_goal_is_met_only_between_its_bounds(light_w_m2, expected):
    goal = {"quantity": "after.p_mpp_w", "at_least": 250, "at_most": 350}  # 4 × 73 W meets it.
    assert missing({}, {"irradiance_w_m2": light_w_m2}, [goal]) == expected


def test_a_change_is_of_the_value_before_and_lost_light_is_by_area():
    cover = {"module": [1, 1], "cells": [[1, 1], [2, 1], [3, 1]], "darkness": 0.9}
    lesson = lesson_of(step({"light": [{"w_m2": 400}]}, SQUARE), step({"cover": [cover]}, SQUARE))
    dimmed, covered = (
        Change(*(Quantities(each, Cancel()) for each in pair)) for pair in step_states(lesson)
    )
    assert dimmed["change.i_sc_a"] == pytest.approx(-60, abs=0.01)
    assert covered["after.light_lost_pct"] == pytest.approx(100 * 3 * 0.9 / (4 * 54))


def test_a_tracker_and_diodes_stay_until_a_step_brings_its_own_scenario():
    first = step({"tracker": "global-scan", "blocking_diodes": True}, SQUARE)
    starts = [start for start, _ in step_states(lesson_of(first, step({}), step({}, SQUARE)))]
    assert [start.tracker and start.tracker.kind for start in starts] == [None, "global-scan", None]
    assert [bool(start.scenario.array.blocking_diode) for start in starts] == [False, True, False]
