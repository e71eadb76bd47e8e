"""Array → Paste a Placement."""

import pytest
from PySide6.QtGui import QColor

from tests.ui.shadows_user import in_dialog, labels, paste, type_matrix
from tests.ui.test_studies import open_study
from tests.ui.user import CTRL, Key
from ui.shared.drawing.groups import row_colour

SUDOKU = "1 3 2 4\n2 4 1 3\n3 1 4 2\n4 2 3 1"  # Electrical rows. Each module keeps its string.
SUDOKU_NUMBERS = [[1, 7, 10, 16], [2, 8, 9, 15], [3, 5, 12, 14], [4, 6, 11, 13]]


@pytest.fixture
def open_it(user):
    user.start_with(2, 3, "tct")
    return user.window.commands.wiring.paste.trigger


def test_a_matrix_of_another_size_goes_on_the_array_in_one_step(user, open_it):
    def look_at(dialog):
        assert "4 × 4" in dialog.resizing.text()
        assert not dialog.numbering.isVisible()
        image, look = dialog.picture.grab().toImage(), user.workspace.preferences.look
        for column, wired_row in enumerate([2, 0, 3, 1]):  # The third row, beside its numbers.
            x, y = round((column + 0.2) * image.width() / 4), round(0.6 * image.height())
            assert image.pixelColor(x, y) == QColor(row_colour(look, wired_row))

    start = user.scenario
    paste(user, open_it, SUDOKU, "From a paper", look_at)
    assert user.scenario.array.module_numbers().tolist() == SUDOKU_NUMBERS
    assert "From a paper" in open_study(user, "shadows").candidates.menus
    user.key(Key.Key_Z, CTRL)
    assert user.scenario == start


@pytest.mark.parametrize(
    ("way", "numbers"), [("down", [[2, 1, 3], [4, 5, 6]]), ("across", [[3, 1, 5], [2, 4, 6]])]
)
def test_plain_numbers_are_read_the_way_that_is_chosen(user, open_it, way, numbers):
    def choose(dialog):
        assert dialog.numbering.isVisible()
        assert (dialog.numbering.currentData(), dialog.ok.isEnabled()) == (None, False)
        dialog.numbering.setCurrentIndex(dialog.numbering.findData(way))
        dialog.numbering.activated.emit(0)
        assert not dialog.ok.isEnabled()  # Until the picture shows it.
        user.wait_until(dialog.ok.isEnabled)
        assert dialog.numbering.currentData() == way

    paste(user, open_it, "2 1 3\n4 5 6", look_at=choose)
    assert user.scenario.array.module_numbers().tolist() == numbers


def test_one_long_line_takes_the_size_of_the_array(user, open_it):
    paste(user, open_it, "R2C1 R1C2 R1C3 R1C1 R2C2 R2C3")
    assert user.scenario.array.module_numbers().tolist() == [[2, 3, 5], [1, 4, 6]]


def test_the_extra_cable_of_a_swap_in_a_string(user):
    """The two links of 1, 3, 2 span two places and one, where those of 1, 2, 3 span one each."""
    user.start_with(3, 1)

    def work(dialog):
        type_matrix(user, dialog, labels([[1], [3], [2]]))
        return dialog.cable.text()

    text = in_dialog(user, user.window.commands.wiring.paste.trigger, work)
    assert f"{user.scenario.module.length_m:.0f}\u00a0m more cable" in text


def test_a_wrong_matrix_is_explained_and_changes_nothing(user, open_it):
    def work(dialog):
        assert not any([dialog.ok.isEnabled(), dialog.problem.isVisible()])
        user.press(dialog.example)
        user.wait_until(dialog.ok.isEnabled)
        assert "already has this placement" in dialog.reading.text()
        for text, cause in ("1 2 3\n4 5 5", "5"), ("1 2 3\n4 five 6", "five"), ("1 2 3\n4 5", "2"):
            type_matrix(user, dialog, text)
            assert dialog.problem.isVisible()
            assert cause in dialog.problem.text()
            assert (dialog.ok.isEnabled(), dialog.picture.groups) == (False, None)
        user.key(Key.Key_Return, CTRL)

    in_dialog(user, open_it, work)
    assert (user.undo_steps, user.workspace.placements.kept) == (0, [])


def test_the_wrong_entry_is_marked_until_it_is_mended(user, open_it):
    def marks(dialog, text):
        type_matrix(user, dialog, text)
        blocks = map(dialog.matrix.document().findBlockByNumber, range(2))
        return [
            (block.position() + each.start, block.text()[each.start :][: each.length])
            for block in blocks
            for each in block.layout().formats()
        ]

    def work(dialog):
        assert marks(dialog, "1 2 3\n4 five 6") == [(8, "five")]
        assert marks(dialog, "1 2 3\n4 5 5") == [(10, "5")]
        assert marks(dialog, "1 2 3\n4 5 6") == []

    in_dialog(user, open_it, work)


def test_two_placements_never_share_a_name_or_a_matrix(user, open_it):
    for numbers, name in (
        ([[2, 3, 5], [1, 4, 6]], "A"),
        ([[1, 4, 5], [2, 3, 6]], "A"),
        ([[2, 3, 5], [1, 4, 6]], "B"),
    ):
        paste(user, open_it, labels(numbers), name)
    assert [each.name for each in user.workspace.placements.kept] == ["A 2", "B"]
