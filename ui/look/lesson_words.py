"""Words about lessons that the lesson, the class and the printed pages share."""

from pvstudio.language import tr, tr_plural
from pvstudio.model.lessons.challenge import Challenge
from pvstudio.model.lessons.editor_state import LessonWeather
from pvstudio.model.lessons.quantities import title_of, unit_of
from pvstudio.model.lessons.question import Question
from pvstudio.model.scenario import Scenario

from . import numbers
from .sun_words import day_name


def part_title(part: str) -> str:
    """By the step's key."""
    return {
        "predict": tr("Guess", "a part of a lesson’s step"),
        "task": tr("Try it", "a part of a lesson’s step"),
        "challenge": tr("Challenge", "a part of a lesson’s step"),
        "ask": tr("Find out", "a part of a lesson’s step"),
        "reflect": tr("In your own words", "a part of a lesson’s step"),
        "explain": tr("Explanation", "a part of a lesson’s step"),
    }[part]


def given_answer(question: Question, answer: float) -> str:
    """A choice's text, or a number as it was typed."""
    if question.choices:
        return question.choices[int(answer) - 1].text
    return with_unit(numbers.short(answer), question.answer_unit)


def with_unit(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit in ("", "°") else f"{number}\u00a0{unit}"


def right_answer(question: Question, right: float) -> str:
    if question.choices or question.value is not None:
        return given_answer(question, right)
    return numbers.in_a_sentence(right, question.answer_unit)


def score_title(challenge: Challenge) -> str:
    return title_of(f"after.{challenge.score}")


def score_text(challenge: Challenge, score: float) -> str:
    return numbers.in_a_sentence(score, unit_of(f"after.{challenge.score}"))


def goal_text(challenge: Challenge, target: float) -> str:
    text = tr("at least {score}") if challenge.aim == "most" else tr("at most {score}")
    return text.format(score=score_text(challenge, target))


def budget_text(challenge: Challenge) -> str:
    count = challenge.budget
    return {
        "ties": tr_plural("{count} tie", "{count} ties", count),
        "swaps": tr_plural("{count} swap", "{count} swaps", count),
        "lights": tr_plural("{count} module to change", "{count} modules to change", count),
        "cells": tr_plural("{count} cell", "{count} cells", count),
        "modules": tr_plural("{count} module", "{count} modules", count),
        "places": tr_plural("{count} module", "{count} modules", count),
        "repairs": tr_plural("{count} repair", "{count} repairs", count),
        "trackers": tr_plural("{count} tracker", "{count} trackers", count),
    }[challenge.spend].format(count=count)


def weather_titles() -> dict[LessonWeather, str]:
    return {
        "clear": tr("Clear skies all year"),
        "greensboro": tr("A typical year in Greensboro"),
        "miami": tr("A typical year in Miami"),
        "sand-point": tr("A typical year in Sand Point"),
    }


def moment_text(scenario: Scenario) -> str:
    """Empty for painted light."""
    if not (scenario.site and (moment := scenario.site.moment)):
        return ""
    return f"{day_name(moment)}, {moment:%H:%M}"


def minutes_text(minutes: int) -> str:
    return tr_plural("{count} minute", "{count} minutes", minutes).format(count=minutes)
