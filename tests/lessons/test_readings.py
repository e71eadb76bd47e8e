"""Tasks that ask for a table of readings."""

import pytest

from pvstudio.model.reading import Reading
from tests.lessons.student import (
    MEMORY,
    heated,
    judge_for,
    lit,
    ohms,
    one_step,
    record,
    recorded,
    refusal,
    sized,
)

ONE = {"array": {"rows": 1, "columns": 1}}
SHORT = {"kind": "resistor", "resistance_ohm": 0}
FOUR_OF_FIVE = "Readings at different loads: you have 4, and the task asks for 5."
OTHER_ARRAY = " Some readings do not count, because the array was different then."
OTHER_LOAD = " Some readings do not count, because the load was not as it asks."
FOUR = recorded(ohms, 0, 3.5, 10, None)


def _judge(count, across="voltage", scenario=ONE, **parts):
    task = {"readings": {"count": count, "across": across}}
    return judge_for(one_step(scenario, task=task, **parts))


def _says(judge, moves):
    found = refusal(judge, *moves)
    return found and found.text


def _typed(u_v, i_a, w_m2=1000):
    made_up = Reading(u_v=u_v, i_a=i_a, irradiance_w_m2=w_m2, temperature_c=25)
    return lambda state: state.replace(readings=(*state.readings, made_up))


@pytest.mark.parametrize(
    ("moves", "says"),
    [
        ([*FOUR, ohms(2), record], None),
        ([*FOUR, _typed(15.87, 7.93)], None),  # ngspice, at 2 Ω.
        ([*FOUR, ohms(2), record, _typed(15, 4)], None),
        (FOUR, FOUR_OF_FIVE),
        ([*FOUR, record], FOUR_OF_FIVE),
        ([*FOUR, ohms(3.51), record], FOUR_OF_FIVE),
        ([*FOUR, _typed(15.87, 7.5)], FOUR_OF_FIVE + OTHER_ARRAY),
        ([*FOUR, _typed(15.87, 8.3)], FOUR_OF_FIVE + OTHER_ARRAY),
        ([*FOUR, _typed(40, 0)], FOUR_OF_FIVE + OTHER_ARRAY),
        ([*FOUR, lit(800), ohms(2), record, lit(1000)], FOUR_OF_FIVE + OTHER_ARRAY),
        ([*FOUR, sized(2, 1), ohms(7), record, sized(1, 1)], FOUR_OF_FIVE + OTHER_ARRAY),
        (
            recorded(ohms, 1, 2, 3.5, 10, None),
            "No reading has a voltage near zero. Try a smaller resistance.",
        ),
        (
            recorded(ohms, 0, 1, 2, 3.5, 10),
            "No reading has a current near zero. Try a larger resistance.",
        ),
        (
            recorded(ohms, 0, 1, 2, 10, None),
            "A load between two of yours gives more power. Take a reading where the points bend.",
        ),
    ],
)
def test_readings_along_the_curve(moves, says):
    assert _says(_judge(5), moves) == says


def test_the_whole_curve_of_another_array_is_refused():
    moves = [lit(500), *recorded(ohms, 0, 3, 7, 15, None)]
    assert refusal(_judge(5), *moves).kind == "light"


@pytest.mark.parametrize(
    ("moves", "count", "is_other_load"),
    [
        (recorded(lit, 1000, 600), 2, False),
        (recorded(lit, 1000, 600, 610), 2, False),
        ([*recorded(lit, 1000, 600), ohms(None), lit(200), record], 2, True),
        ([*recorded(lit, 1000), _typed(0, 8, 600)], 1, True),
    ],
)
def test_readings_in_different_light(moves, count, is_other_load):
    says = f"Readings in different light: you have {count}, and the task asks for 3."
    assert _says(_judge(3, "light", load=SHORT), moves) == says + OTHER_LOAD * is_other_load


def test_the_order_of_the_readings_does_not_count():
    assert _says(_judge(3, "light", load=SHORT), recorded(lit, 525, 500, 550, 1000)) is None
    # At 8 A these lie 0.4 V apart, and readings differ from 0.66 V.
    assert _says(_judge(4), recorded(ohms, 0.05, 0, 0.1, 3.5, None)) is None


def test_readings_at_different_temperatures():
    judge = _judge(3, "temperature", load={"kind": "resistor"})
    assert _says(judge, recorded(heated, 25, 45, 65)) is None
    assert _says(judge, recorded(heated, 25, 26, 65)) == (
        "Readings at different temperatures: you have 2, and the task asks for 3."
    )


_SHADED = {"irradiance_w_m2": [[1000, 1000], [300, 1000]]}
_HALF_COVERED = [{"row": 1, "column": 1, "shade": [[0.5] * 6] * 9}]


@pytest.mark.parametrize("count", [3, 15])
@pytest.mark.parametrize("across", ["voltage", "light", "temperature"])
@pytest.mark.parametrize(
    ("scenario", "parts"),
    [
        (ONE, {}),
        ({**ONE, "cell_shade": _HALF_COVERED}, {"load": SHORT}),
        ({"array": {"rows": 2, "columns": 2}, **_SHADED}, {"load": SHORT}),
        ({"array": {"rows": 2, "columns": 2, "wiring": "ms"}, **_SHADED}, {}),
    ],
)
def test_the_model_readings_pass(count, across, scenario, parts):
    judge = _judge(count, across, scenario, **parts)
    assert len(judge.model.readings) == count
    assert judge.refusal(judge.model, MEMORY, lambda *_: "") is None
