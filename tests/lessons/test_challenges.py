"""Challenges: their shade for each name, their budgets, and their goals."""

import functools
import itertools

import numpy as np
import pytest

from pvstudio.errors import InputError
from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.work import LessonWork, StepWork, student_key
from pvstudio.studies.lessons.marks import mark_lesson, mark_step, model_marks
from pvstudio.studies.lessons.search import best_within_budget
from tests.lessons.course_answers import MODULE_W
from tests.lessons.student import (
    COURSE,
    MEMORY,
    after,
    bypass,
    cloud,
    covered,
    heated,
    judge_for,
    kind_refused,
    lit,
    ohms,
    one_step,
    refusal,
    sized,
    steps_of,
    swapped,
    tied,
    tracked,
    wired,
)

_FIRST = "Ada Bo Chen Dana Émile Fatima Gus Hana Ivo Jo Kofi Lena Mia Noor Olu Pia Raj Sam Tú Zoë"
_LAST = "Aho Brown Costa Diaz Eze Fischer Ito Kim Li Müller"
NAMES = [student_key(f"{first} {last}") for last in _LAST.split() for first in _FIRST.split()]
CHALLENGES = [(t, n) for t, n in steps_of(COURSE) if COURSE[t].steps[n - 1].challenge]
TIES, SWAPS = ("Ties between strings", 4), ("Moving the modules", 2)
LIGHTS, CELLS = ("How an inverter finds the peak", 3), ("One covered cell", 2)
MODULES = ("Series and parallel", 5)


def _judge(step, name=""):
    return judge_for(COURSE[step[0]], step[1], name)


@functools.cache
def _judges(step):
    return [_judge(step, name) for name in NAMES]


def _different(step):
    return list({judge.start: judge for judge in _judges(step)}.values())


def _challenge(**keys):
    task = {"challenge": {"score": "p_mpp_w", "spend": "modules", "budget": 3, **keys}}
    return one_step({"array": {"rows": 1, "columns": 1}}, task=task)


@pytest.mark.parametrize("step", CHALLENGES)
def test_a_challenge_is_solvable_and_not_yet_solved_for_200_names(step):
    assert len(set(NAMES)) == 200
    for judge in _different(step):
        assert judge.refusal(judge.model, MEMORY, plainly) is None
        assert kind_refused(judge) == "goal"


@pytest.mark.parametrize("step", [TIES, SWAPS])
def test_neighbours_mostly_get_different_shade(step):
    starts = [judge.start for judge in _judges(step)]
    assert sum(a == b for a, b in itertools.pairwise(starts)) <= 10
    assert len(set(starts)) >= 40


@pytest.mark.parametrize("step", [TIES, SWAPS])
def test_the_goal_asks_every_name_for_a_like_gain(step):
    gains = [judge.target / MEMORY.of(judge.start)["p_mpp_w"] for judge in _different(step)]
    assert np.ptp(gains) < 0.1


@pytest.mark.parametrize("step", [TIES, SWAPS])
def test_every_name_needs_two_moves(step):
    for judge in _different(step):

        def power_w(scenario, start=judge.start):
            return MEMORY.of(start.replace(scenario=scenario))["p_mpp_w"]

        budgets = [judge.step.challenge.replace(budget=count) for count in (1, 2)]
        one, two = (best_within_budget(judge.start.scenario, each, power_w) for each in budgets)
        assert power_w(one) < judge.target < power_w(two)


# Not an outside truth, but a promise: stored work is marked against this shade.
@pytest.mark.parametrize(
    ("step", "name", "light"),
    [
        (
            TIES,
            "Ada",
            "1000 1000 1000 290; 1000 480 1000 290; 1000 1000 290 1000; 480 1000 290 1000",
        ),
        (
            TIES,
            "BO  li",
            "470 1000 280 1000; 1000 1000 280 1000; 1000 470 1000 280; 1000 1000 1000 280",
        ),
        (
            TIES,
            "Zoe\u0308",
            "1000 320 1000 530; 1000 320 1000 1000; 320 1000 530 1000; 320 1000 1000 1000",
        ),
        (
            SWAPS,
            "Ada",
            "1000 1000 1000 1000; 290 1000 290 290; 290 570 570 570; 1000 570 1000 1000",
        ),
        (
            SWAPS,
            "Bo Li",
            "560 280 560 560; 1000 1000 1000 1000; 1000 1000 560 1000; 280 280 1000 280",
        ),
        (
            SWAPS,
            "Zoë",
            "320 320 1000 320; 1000 1000 640 1000; 1000 1000 1000 1000; 640 320 640 640",
        ),
    ],
)
def test_a_name_keeps_its_shade(step, name, light):
    start, _ = COURSE[step[0]].states(student_key(name))[step[1] - 1]
    rows = [[float(each) for each in row.split()] for row in light.split(";")]
    assert start.scenario.irradiance_grid().tolist() == rows


@pytest.mark.parametrize("vary", ["mirror", "shuffle"])
def test_heat_and_covers_move_with_a_modules_light(vary):
    scenario = {
        "array": {"rows": 2, "columns": 3},
        "irradiance_w_m2": [[300, 1000, 1000], [1000, 1000, 1000]],
        "temperature_c": [[50, 25, 25], [25, 25, 25]],
        "cell_shade": [{"row": 1, "column": 1, "shade": [[0.5] * 6] * 9}],
    }
    challenge = {"score": "p_mpp_w", "spend": "ties", "budget": 1, "vary": vary}
    lesson, places = one_step(scenario, task={"challenge": challenge}), set()
    for name in NAMES[:30]:
        own = lesson.states(name)[0][0].scenario
        place = own.cell_shade[0].row - 1, own.cell_shade[0].column - 1
        assert 270 <= own.irradiance_grid()[place] <= 330
        assert own.temperature_grid()[place] == 50
        places.add(place)
    assert len(places) >= 4


def test_work_is_marked_against_the_students_own_shade():
    lesson, own = COURSE[SWAPS[0]], _judge(SWAPS, "ada").model
    work = LessonWork(lesson=lesson, steps=[StepWork(), StepWork(checked=own)])
    tasks = [mark_lesson(work, name, MEMORY, plainly)[1].task for name in ("ADA", "Zoë")]
    assert tasks == ["right", "wrong"]


_RING = [swapped((1, 1), (2, 2)), swapped((2, 2), (3, 3)), swapped((3, 3), (1, 1))]


@pytest.mark.parametrize(
    ("step", "moves", "spent"),
    [
        (TIES, [tied(1, 1), tied(2, 2)], 2),
        (TIES, [tied(1, 1), tied(2, 2), tied(1, 1, False)], 1),
        (SWAPS, _RING[:1], 1),
        (SWAPS, _RING[:2], 2),
        (SWAPS, _RING, 1),  # Three swaps that one would have done.
        (SWAPS, [_RING[0], _RING[0]], 0),
        (LIGHTS, [lit(200, (1, 1)), lit(400, (1, 1), (2, 1))], 2),
        (LIGHTS, [lit(200, (1, 1)), lit(1000, (1, 1))], 0),
        (CELLS, [covered(0.5, (1, 1), (2, 2)), covered(1, (1, 1))], 2),
        (CELLS, [covered(1, (1, 1), (2, 2)), covered(0, (1, 1), (2, 2))], 0),
        (MODULES, [sized(4, 3)], 12),
        (MODULES, [sized(9, 9), sized(2, 3)], 6),
    ],
)
def test_what_is_spent_counts_and_what_is_undone_is_given_back(step, moves, spent):
    judge = _judge(step)
    score = judge.score(after(judge, *moves), MEMORY)
    assert (score.spent, score.is_allowed) == (spent, True)


@pytest.mark.parametrize(
    ("step", "moves", "spent", "budget"),
    [
        (TIES, [tied(1, 2), tied(2, 1), tied(2, 3), tied(3, 3)], 4, 3),
        (TIES, [wired("tct")], 9, 3),
        (SWAPS, [*(swapped((1, n), (4, n)) for n in (1, 2, 3, 4)), swapped((2, 1), (3, 1))], 5, 4),
        (LIGHTS, [lit(200)], 6, 2),
        (CELLS, [covered(1, (1, 1), (1, 3), (1, 5), (1, 6))], 4, 3),
        (MODULES, [sized(7, 2)], 14, 12),
    ],
)
def test_more_than_the_budget_is_refused(step, moves, spent, budget):
    judge = _judge(step)
    text = f"You have used {spent}, but your budget is {budget}."
    assert refusal(judge, *moves) == ("budget", text)
    assert not judge.score(after(judge, *moves), MEMORY).is_allowed


@pytest.mark.parametrize(
    ("step", "move", "aspect"),
    [
        (TIES, lit(1000), "light"),
        (TIES, wired("parallel"), "wiring"),
        (TIES, swapped((1, 1), (1, 2)), "placement"),
        (TIES, sized(4, 6), "size"),
        (SWAPS, heated(0), "temperature"),
        (SWAPS, tied(1, 1, False), "ties"),
        (LIGHTS, tracked("fraction-uoc"), "tracker"),
        (LIGHTS, ohms(0), "load"),
        (LIGHTS, covered(1, (1, 1)), "cells"),
        (CELLS, bypass(False), "diodes"),
        (MODULES, ohms(3.5), "load"),
        (("Wiring under clouds", 4), cloud(direction_deg=0), "cloud"),
    ],
)
def test_nothing_else_may_change(step, move, aspect):
    judge = _judge(step)
    assert kind_refused(judge, move) == aspect
    assert judge.score(after(judge, move), MEMORY) is None


@pytest.mark.parametrize(
    ("keys", "target"),
    [
        ({"share_pct": 50}, 379),  # Two modules give 379.7 W, and three 569.6 W.
        ({"target": 400}, 400),
        ({"target": 5000}, 569),
        ({"score": "u_oc_v", "share_pct": 25}, 49.6),  # 33.1 V and a quarter of 66.2 V.
    ],
)
def test_the_goal_is_a_round_number_that_the_solver_has_reached(keys, target):
    assert judge_for(_challenge(**keys)).target == target


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"aim": "least"}, "nothing within the budget beats the start"),
        ({"target": 100}, "the start already meets the goal"),
    ],
)
def test_a_challenge_that_is_none_is_an_error(keys, complaint):
    with pytest.raises(InputError, match=f"step 1: {complaint}"):
        model_marks(_challenge(**keys), MEMORY, plainly)


def test_goals_beyond_the_budget_are_an_error():
    step = _challenge().steps[0]
    task = step.task.replace(goals=[{"quantity": "after.u_oc_v", "at_least": 120}])
    with pytest.raises(InputError, match="step 1: the solver finds no way"):
        model_marks(_challenge().replace(steps=[step.replace(task=task)]), MEMORY, plainly)


@pytest.mark.parametrize(
    ("best", "checked", "was_shown", "modules"),
    [(2, 1, False, 2), (2, 3, False, 3), (9, 1, False, 1), (2, 3, True, 2)],
)
def test_the_students_best_is_their_own_and_within_the_budget(best, checked, was_shown, modules):
    judge = judge_for(_challenge())
    best, checked = (after(judge, sized(rows, 1)) for rows in (best, checked))
    work = StepWork(best=best, checked=checked, task_was_shown=was_shown)
    found = mark_step(judge, work, MEMORY, plainly).best_score
    assert found == pytest.approx(modules * MODULE_W, rel=1e-4)
