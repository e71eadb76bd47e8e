"""What a lesson may hold, and how a fault in one is named."""

import re

import pytest

from pvstudio.errors import InputError
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.question import Question
from tests.lessons.student import one_step

SQUARE = {"array": {"rows": 2, "columns": 2}}
A_B = [{"text": "a"}, {"text": "b"}]
TIES = {"score": "p_mpp_w", "spend": "ties", "budget": 1}


def _complains(text):
    return pytest.raises(InputError, match=re.escape(text))


def _below(*bounds):
    choices = [{"text": "a", "below": each} for each in bounds]
    return {"quantity": "after.peaks", "choices": choices}


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({}, 'a number needs either "quantity" or "value"'),
        ({"value": 1, "quantity": "after.peaks"}, 'a number needs either "quantity" or "value"'),
        ({"value": 1, "right": 1}, 'and no "right"'),
        ({"choices": A_B}, 'choices need either "quantity" or "right"'),
        ({"choices": A_B, "right": 1, "value": 1}, 'and no "value"'),
        ({"choices": A_B[:1], "right": 1}, "ask.choices: there must be at least two"),
        ({"choices": A_B, "right": 3}, "ask.right: there is no choice 3"),
        (_below(None, None), 'all but the last need a "below"'),
        (_below(1, 2), 'all but the last need a "below"'),
        (_below(2, 2, None), "each higher than the one before"),
        ({"quantity": "after.p_mp_w"}, 'there is no quantity "p_mp_w"'),
        ({"quantity": "p_mpp_w"}, "must start with before. or after. or change. or best."),
        ({"value": 1, "question": "{after.watts}?"}, 'there is no quantity "watts"'),
        ({"value": 1, "within": -1}, "ask.within"),
    ],
)
def test_a_faulty_question_is_named(keys, complaint):
    with _complains(complaint):
        one_step(SQUARE, ask={"question": "How?", **keys})


@pytest.mark.parametrize(
    ("parts", "complaint"),
    [
        ({"explain": "So."}, 'a step needs "predict", "task", "ask" or "reflect"'),
        ({"predict": {"question": "{after.peaks}?", "value": 1}}, "must start with before."),
        ({"task": {"instruction": "Get {best.p_mpp_w}."}}, "must start with before."),
        ({"reflect": "{later.peaks}"}, '"later.peaks" must start with'),
        (
            {"reflect": "Why?", "load": {"kind": "resistor"}, "tracker": "global-scan"},
            "load: a load takes the place of the tracker",
        ),
        ({"reflect": "Why?", "load": {"kind": "battery"}}, "voltage_v: a battery needs this"),
        (
            {"reflect": "Why?", "load": {"kind": "battery", "voltage_v": 1, "resistance_ohm": 1}},
            "resistance_ohm: only a resistor has this",
        ),
        ({"reflect": "Why?", "tools": ["hammer"]}, "tools, entry 1"),
        (
            {"task": {"answer": {"wiring": "tct"}}, "tools": ["light"]},
            'steps, entry 1, tools: the task’s answer needs the tool "ties"',
        ),
        (
            {"task": {"answer": {"light": [{"w_m2": 0, "modules": [[3, 1]]}]}}},
            "task.answer: there is no module [3, 1] among 2 × 2",
        ),
        (
            {"task": {"answer": {"cover": [{"module": [1, 1], "cells": [[1, 7]], "darkness": 1}]}}},
            "there is no cell [1, 7] among 9 × 6",
        ),
        ({"task": {"goals": [{"quantity": "after.x"}]}}, 'there is no quantity "x"'),
        ({"task": {"readings": {"count": 2}}}, "task.readings.count"),
        ({"task": {"challenge": TIES, "readings": {"count": 3}}}, 'it has no "readings"'),
        ({"task": {"challenge": TIES, "answer": {"play": True}}}, 'the solver finds its "answer"'),
        ({"task": {"challenge": {**TIES, "budget": 0}}}, "challenge.budget"),
        (
            {"task": {"challenge": {**TIES, "score": "population_loss_pct"}}},
            "score: this takes too long to be a score",
        ),
    ],
)
def test_a_faulty_step_is_named(parts, complaint):
    with _complains(complaint):
        one_step(SQUARE, **parts)


def test_the_first_step_needs_an_array():
    with _complains('steps, entry 1: the first step needs a "scenario"'):
        Lesson(title="Rules", steps=[{"reflect": "Why?"}])


def test_a_challenges_array_is_small():
    with _complains("task.challenge: its array may have at most 200 modules"):
        one_step({"array": {"rows": 67, "columns": 3}}, task={"challenge": TIES})


@pytest.mark.parametrize(
    ("task", "added"),
    [
        ({"readings": {"count": 3}}, {"meters", "readings", "load"}),
        ({"readings": {"count": 3, "across": "light"}}, {"meters", "readings", "light"}),
        ({"challenge": {**TIES, "spend": "swaps"}}, {"swaps"}),
        ({"answer": {"play": True, "population": 5}}, {"cloud", "studies"}),
    ],
)
def test_a_step_shows_the_tools_that_its_task_needs(task, added):
    assert one_step(SQUARE, task=task, tools=["power"]).steps[0].shown_tools == {"power", *added}


@pytest.mark.parametrize(
    ("keys", "right", "accepted", "refused"),
    [
        ({"value": 100}, 100, [95, 105], [94.9, 105.1, -100]),
        ({"value": -10, "within_pct": 1, "within": 2}, -10, [-12, -8], [-12.1, 10]),
        ({"value": 0}, 0, [0], [0.001]),
        ({"quantity": "change.p_mpp_w"}, 20, [-20, 21], [-21.1]),
        ({"choices": A_B, "right": 2, "within": 5}, 2, [2], [1]),
    ],
)
def test_the_wider_tolerance_counts_and_a_change_has_no_sign(keys, right, accepted, refused):
    question = Question(question="How?", **keys)
    assert question.right_answer(-20 if question.quantity else None) == right
    assert [each for each in accepted + refused if question.accepts(each, right)] == accepted


def test_a_number_in_a_sentence_has_three_digits_or_all_whole_ones():
    values = [(2219.7, "W"), (33.14, "V"), (8.02, "A"), (-0.001, "W"), (3.17, "%"), (2.0, "")]
    expected = ["2220 W", "33.1 V", "8.02 A", "0.00 W", "3.2 %", "2"]
    assert [plainly(*each) for each in values] == expected
