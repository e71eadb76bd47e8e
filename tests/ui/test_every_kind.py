"""No wiring or tracker is forgotten by one of the window's lists."""

import pytest
from PySide6.QtCore import Qt

import pvstudio
from pvstudio.model.edits import MAGIC_SQUARE, plainly_wired
from pvstudio.model.tracker import TRACKER_KINDS
from pvstudio.model.wiring import WIRINGS
from ui.look.theme import LOOKS
from ui.shared.charts.array_styles import style_of
from ui.shared.dialogs.tracker_form import tracker_names


@pytest.mark.parametrize("look", LOOKS)
def test_every_compared_array_has_a_colour_of_its_own(look):
    plain = pvstudio.Scenario(array=pvstudio.Array(rows=4, columns=4))
    arrays = [plainly_wired(plain, name).array for name in (*WIRINGS, MAGIC_SQUARE)]
    arrays.append(plain.array.replace(placement="sudoku"))
    assert len({LOOKS[look].series_colour(style_of(array)) for array in arrays}) == len(arrays)


def test_every_tracker_has_a_title():
    assert tracker_names().keys() == set(TRACKER_KINDS)


def test_the_wirings_have_the_shortcuts_that_the_help_gives(user):
    user.start_with()
    for digit, wiring in enumerate(("series", "parallel", "sp", "tct", "bl", "hc", "ms"), 1):
        user.key(str(digit), Qt.KeyboardModifier.ControlModifier)
        assert user.scenario.array.wiring == wiring
    user.key("9", Qt.KeyboardModifier.ControlModifier)
    assert user.scenario.array.placement[0] == (1, 15, 14, 4)
