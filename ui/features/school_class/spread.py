"""How the answers of a class are spread."""

from collections.abc import Sequence
from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model.lessons.question import Question

from ...look.lesson_words import given_answer
from .register import ClassStep

# A wrong number is near within so many tolerances, or within this share of the right one.
_NEAR_TOLERANCES, _NEAR_SHARE = 2, 0.25


class Given(NamedTuple):
    name: str
    answer: float
    right: float  # It may depend on the student's own array.


class Group(NamedTuple):
    """The students who answered alike."""

    text: str
    names: list[str]
    is_right: bool


def guesses(step: ClassStep) -> list[Given]:
    return [
        Given(pupil.name, mark.work.guess, mark.right_guess)
        for pupil, mark in step.marks.items()
        if mark.work.guess is not None and mark.right_guess is not None
    ]


def first_answers(step: ClassStep) -> list[Given]:
    """Students try until they are right, so their last answers would tell little."""
    return [
        Given(pupil.name, mark.work.answers[0], mark.right_answer)
        for pupil, mark in step.marks.items()
        if mark.work.answers and mark.right_answer is not None
    ]


def answer_groups(question: Question, given: Sequence[Given]) -> list[Group]:
    return (_by_choice if question.choices else _by_distance)(question, given)


def task_groups(step: ClassStep) -> list[Group]:
    return [
        Group(text, [p.name for p, mark in step.marks.items() if mark.task == outcome], is_right)
        for outcome, text, is_right in (
            ("right", tr("Done at the first try"), True),
            ("later", tr("Done after more tries"), True),
            ("shown", tr("Used Show me"), False),
            ("wrong", tr("Tried, but not done"), False),
            ("none", tr("Not tried"), False),
        )
    ]


def _by_choice(question: Question, given: Sequence[Given]) -> list[Group]:
    """A choice that is right for only some of those who took it gets two groups."""
    rights, groups = {each.right for each in given}, []
    for number, choice in enumerate(question.choices, 1):
        takers = [each for each in given if each.answer == number]
        if number in rights:
            groups.append(Group(choice.text, [e.name for e in takers if e.right == number], True))
        wrong = [each.name for each in takers if each.right != number]
        if wrong or number not in rights:
            groups.append(Group(choice.text, wrong, False))
    return groups


def _by_distance(question: Question, given: Sequence[Given]) -> list[Group]:
    titles = {
        -2: tr("Much too low"),
        -1: tr("A little too low"),
        0: tr("Right", "a student’s answer"),
        1: tr("A little too high"),
        2: tr("Much too high"),
    }
    groups = []
    for distance, title in titles.items():
        members = [each for each in given if _distance(question, each) == distance]
        text = _with_range(title, question, [each.answer for each in members])
        groups.append(Group(text, [each.name for each in members], distance == 0))
    return groups


def _distance(question: Question, given: Given) -> int:
    if question.accepts(given.answer, given.right):
        return 0
    is_change = (question.quantity or "").startswith("change.")  # Then either sign counts.
    error = (abs(given.answer) if is_change else given.answer) - given.right
    near = max(_NEAR_TOLERANCES * question.tolerance(given.right), _NEAR_SHARE * abs(given.right))
    return (1 if error > 0 else -1) * (1 if abs(error) <= near else 2)


def _with_range(title: str, question: Question, answers: list[float]) -> str:
    if not answers:
        return title
    low, high = given_answer(question, min(answers)), given_answer(question, max(answers))
    if low == high:
        return f"{title}: {low}"
    return tr("{group}: {low} to {high}").format(group=title, low=low, high=high)
