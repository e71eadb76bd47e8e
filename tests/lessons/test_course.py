"""Every step of the course: its right answers, another way that passes, and a wrong one."""

import pytest

from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.tools import changed_aspects
from pvstudio.model.lessons.work import StepWork
from pvstudio.studies.lessons.marks import mark_step, model_marks
from tests.lessons.course_answers import ANSWERS
from tests.lessons.course_ways import WAYS
from tests.lessons.student import COURSE, MEMORY, after, judge_for, refusal, steps_of

every_step = pytest.mark.parametrize(("title", "number"), steps_of(COURSE))
every_task = pytest.mark.parametrize(
    ("title", "number"), [(t, n) for t, n in steps_of(COURSE) if COURSE[t].steps[n - 1].task]
)


def _mark(title, number, **work):
    judge = judge_for(COURSE[title], number)
    return mark_step(judge, StepWork(checked=judge.model, **work), MEMORY, plainly)


def _is_number(question):
    return question is not None and not question.choices


def test_every_step_has_its_answers_and_its_ways():
    counts = {title: len(lesson.steps) for title, lesson in COURSE.items()}
    assert len(counts) == 18
    assert {title: len(each) for title, each in ANSWERS.items()} == counts
    assert {title: len(each) for title, each in WAYS.items()} == counts
    for title, number in steps_of(COURSE):
        step, known = COURSE[title].steps[number - 1], ANSWERS[title][number - 1]
        has_number = _is_number(step.predict) or _is_number(step.ask)
        assert (known.near is not None, known.off is not None) == (has_number, has_number)
        assert (WAYS[title][number - 1] is None) == (step.task is None)
        assert (known.best is None) == (step.challenge is None)


@pytest.mark.parametrize("title", COURSE)
def test_the_right_answers_are_those_found_without_our_code(title):
    for mark, known in zip(
        model_marks(COURSE[title], MEMORY, plainly), ANSWERS[title], strict=True
    ):
        for question, right, expected in (
            (mark.step.predict, mark.right_guess, known.guess),
            (mark.step.ask, mark.right_answer, known.answer),
        ):
            if question and question.choices:
                assert question.choices[right - 1].text == expected
            else:
                # Three digits are shown, and are all that a lesson's own `value` has.
                assert right == (expected and pytest.approx(expected, rel=1e-3))
        if known.best is not None:
            assert mark.judge.solvers_best == pytest.approx(known.best, abs=known.best_within)


@pytest.mark.parametrize(
    ("title", "number"), [(t, n) for t, n in steps_of(COURSE) if ANSWERS[t][n - 1].off is not None]
)
def test_a_number_may_be_a_little_off(title, number):
    known = ANSWERS[title][number - 1]
    if _is_number(COURSE[title].steps[number - 1].ask):
        found = [_mark(title, number, answers=[each]).answer for each in (known.near, known.off)]
    else:
        found = [_mark(title, number, guess=each).guess for each in (known.near, known.off)]
    assert found == ["right", "wrong"]


def test_the_guess_of_the_current_in_half_the_light_may_be_a_little_off():
    """Its step has two numbers, and `near` and `off` are for the other one."""
    assert [_mark("Light and heat", 2, guess=each).guess for each in (4, 8)] == ["right", "wrong"]


@every_task
def test_another_way_passes(title, number):
    judge, ways = judge_for(COURSE[title], number), WAYS[title][number - 1]
    state = after(judge, *ways.other)
    assert refusal(judge, *ways.other) is None
    assert (state == judge.model) == ways.is_detour


@every_task
def test_a_wrong_way_is_told_what_was_found_and_what_is_wanted(title, number):
    judge, ways = judge_for(COURSE[title], number), WAYS[title][number - 1]
    assert refusal(judge, *ways.wrong).text == ways.says


@every_task
def test_both_ways_need_only_the_steps_tools(title, number):
    judge, ways = judge_for(COURSE[title], number), WAYS[title][number - 1]
    for moves in (ways.other, ways.wrong):
        assert set(changed_aspects(judge.start, after(judge, *moves))) <= judge.step.free_aspects


@every_task
def test_doing_nothing_is_refused(title, number):
    assert refusal(judge_for(COURSE[title], number)) is not None


@every_step
def test_no_text_before_the_guess_holds_the_right_choice(title, number):
    lesson, mark = COURSE[title], _mark(title, number)
    seen = " ".join([title, lesson.aim, lesson.introduction, mark.texts.predict]).lower()
    guess = ANSWERS[title][number - 1].guess
    if isinstance(guess, float):
        assert plainly(guess, mark.step.predict.answer_unit).lower() not in seen
    elif guess:
        assert guess.lower() not in seen
    assert "{" not in "".join(mark.texts)
