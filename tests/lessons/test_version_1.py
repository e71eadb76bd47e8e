"""The released lessons of format version 1 keep their answers, and Check judges the outcome."""

import pytest

from pvstudio.model.lessons.quantities import plainly
from pvstudio.studies.lessons.marks import model_marks
from tests.lessons.student import (
    MEMORY,
    VERSION_1,
    bypass,
    cloud,
    covered,
    heated,
    judge_for,
    kind_refused,
    lit,
    ohms,
    play,
    sized,
    steps_of,
    studied,
    swapped,
    tied,
    tracked,
    wired,
)
from tests.lessons.version_1_answers import ANSWERS

HAND, TIES = "One cell and its hot spot", "SP against TCT, BL and HC"
EDGE, STUCK = "A cloud edge and its direction", "The stuck tracker"


@pytest.mark.parametrize("title", ANSWERS)
def test_the_choices_and_values_are_as_released(title):
    assert VERSION_1.keys() == ANSWERS.keys()
    marks = model_marks(VERSION_1[title], MEMORY, plainly)
    for mark, known in zip(marks, ANSWERS[title], strict=True):
        predict, change = mark.step.predict, mark.judge.change_to(mark.judge.model, MEMORY)
        assert mark.task == "right"
        assert predict.choices[mark.right_guess - 1].text == known.choice
        assert change[predict.quantity] == pytest.approx(known.value, abs=known.within)


@pytest.mark.parametrize(("title", "number"), steps_of(VERSION_1))
def test_doing_nothing_is_refused(title, number):
    assert kind_refused(judge_for(VERSION_1[title], number)) is not None


@pytest.mark.parametrize(
    ("title", "number", "moves", "refused"),
    [
        ("Series and parallel", 1, [wired("sp"), sized(1, 4)], None),
        ("Series and parallel", 1, [wired("sp")], "wiring"),
        ("Series and parallel", 1, [wired("ms"), sized(1, 4)], "wiring"),
        ("Series and parallel", 1, [wired("parallel"), sized(2, 3)], "size"),
        ("The bypass diode", 1, [wired("series"), lit(0, (6, 1))], None),
        ("The bypass diode", 1, [lit(0, (1, 1), (2, 1))], "light"),
        ("The bypass diode", 1, [lit(0, (1, 1)), bypass(False)], "diodes"),
        ("One module", 1, [lit(400), ohms(None)], None),
        ("One module", 2, [heated(60)], "temperature"),
        (HAND, 1, [covered(1, (9, 6))], None),
        (HAND, 1, [covered(0.2, (4, 1))], "place"),
        (HAND, 1, [covered(0.9, (4, 1), (5, 1))], "cells"),
        (TIES, 1, [tied(row, gap) for row in (1, 2, 3) for gap in (1, 2, 3)], None),
        (TIES, 2, [wired("hc")], "wiring"),
        ("The magic square", 1, [swapped((1, 1), (4, 4))], "place"),
        (STUCK, 1, [tracked("incremental-conductance")], None),
        (STUCK, 1, [tracked("global-scan")], "tracker"),
        (STUCK, 2, [tracked("particle-swarm")], None),
        (STUCK, 2, [tracked(None)], "tracker"),
        (EDGE, 2, [cloud(direction_deg=180), play], None),
        (EDGE, 2, [cloud(direction_deg=-360), play], None),
        (EDGE, 2, [cloud(direction_deg=0)], "play"),
        (EDGE, 2, [cloud(direction_deg=270), play], "cloud"),
        (EDGE, 2, [cloud(direction_deg=0, shading_strength=0.2), play], "cloud"),
        ("Does wiring matter under clouds?", 1, [wired("magic-square"), play], "wiring"),
        ("Several peaks", 2, [sized(4, 1), lit(700, (1, 1))], None),
        ("What clouds cost in all", 2, [sized(28, 6), studied(1000)], "wiring"),
    ],
)
def test_check_judges_the_outcome(title, number, moves, refused):
    assert kind_refused(judge_for(VERSION_1[title], number), *moves) == refused
