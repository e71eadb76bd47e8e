"""What a teacher does in the editor becomes a model answer that does the same."""

import pytest

from pvstudio import Array, InputError, Scenario
from pvstudio.model.lessons.capture import captured_action
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.tools import scenario_changes
from tests.lessons import student as moves

START = EditorState(scenario=Scenario(array=Array(rows=3, columns=3)))
LISTED = [
    moves.lit(200, (1, 2), (3, 3)),
    moves.covered(0.9, (2, 2)),
    moves.heated(60),
    moves.wired("magic-square"),
    moves.bypass(False),
    moves.blocking(True),
]
WHOLE = [moves.sized(2, 4), moves.tied(1, 1), moves.swapped((1, 1), (2, 2))]


@pytest.mark.parametrize("move", LISTED + WHOLE)
def test_the_answer_makes_the_array_that_was_captured(move):
    end = move(START)
    action = captured_action(START, end)
    made = action.applied(START.scenario, START.scenario.module)
    assert scenario_changes(START.scenario, end.scenario)
    assert not scenario_changes(made, end.scenario)
    assert (action.scenario is None) == (move in LISTED)


def test_the_load_the_tracker_and_what_was_run_are_captured():
    end = moves.studied(9_000)(moves.play(moves.tracked("global-scan")(START)))
    action = captured_action(START, end)
    assert (action.tracker, action.play, action.population) == ("global-scan", True, 5_000)
    assert captured_action(START, moves.ohms(4)(START)).load.resistance_ohm == 4


def test_going_back_to_the_ideal_tracker_is_refused():
    with pytest.raises(InputError, match="cannot go back"):
        captured_action(moves.ohms(4)(START), START)
