import numpy as np
import pytest

from pvstudio import Array, Scenario
from pvstudio.model import placement
from pvstudio.model.wiring import ties_by_rule, wiring_with


def electrical_rows(square):
    return (square - 1) % len(square)


@pytest.mark.parametrize("size", [*range(3, 21), 50, 99, 100])
def test_magic_squares_are_magic_and_spread_every_row(size):
    square = placement.magic_square(size, size)
    assert sorted(square.ravel()) == list(range(1, size * size + 1))
    sums = {*square.sum(axis=0), *square.sum(axis=1), square.trace(), square[::-1].trace()}
    assert sums == {size * (size * size + 1) // 2}
    assert all(len(set(row)) == size for row in electrical_rows(square))


@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (1, 5), (5, 1), (28, 6), (4, 10), (3, 6)])
def test_other_shapes_are_dispersed_as_evenly_as_they_can_be(shape):
    numbers = placement.magic_square(*shape)
    assert sorted(numbers.ravel()) == list(range(1, numbers.size + 1))
    for row in electrical_rows(numbers):
        assert np.ptp(np.bincount(row, minlength=shape[0])) <= 1


@pytest.mark.parametrize("size", [4, 6, 8, 9, 12, 16])
def test_sudoku_keeps_columns_and_fills_rows_and_boxes(size):
    numbers = placement.sudoku(size, size)
    height, width = placement.sudoku_box(size, size)
    rows = electrical_rows(numbers)
    boxes = rows.reshape(size // height, height, size // width, width).swapaxes(1, 2)
    assert ((numbers - 1) // size == np.arange(size)).all()
    for group in (*rows, *rows.T, *boxes.reshape(size, size)):
        assert len(set(group)) == size


def test_generators_are_pinned_because_files_may_name_them():
    def named(name, rows, columns):
        return [list(row) for row in Array(rows=rows, columns=columns, placement=name).placement]

    assert named("magic-square", 3, 3) == [[4, 9, 2], [3, 5, 7], [8, 1, 6]]
    assert named("magic-square", 4, 4)[1] == [12, 6, 7, 9]
    assert named("magic-square", 5, 5)[0] == [17, 24, 1, 8, 15]
    assert named("magic-square", 6, 6)[0] == [36, 32, 4, 3, 5, 31]
    assert named("magic-square", 8, 8)[0] == [64, 2, 62, 4, 5, 59, 7, 57]
    assert named("magic-square", 4, 2) == [[1, 7], [2, 8], [3, 5], [4, 6]]
    assert named("sudoku", 9, 9)[0] == [1, 13, 25, 29, 41, 53, 57, 69, 81]


def test_bridge_link_and_honeycomb_follow_their_rules():
    assert (np.argwhere(ties_by_rule("bl", 4, 3)) + 1).tolist() == [[1, 2], [2, 1], [3, 2]]
    assert (np.argwhere(ties_by_rule("hc", 4, 3)) + 1).tolist() == [[1, 1], [2, 2], [3, 2]]


@pytest.mark.parametrize("wiring", ["sp", "tct", "bl", "hc"])
def test_a_wiring_is_recognised_by_its_ties(wiring):
    ties = ties_by_rule(wiring, 6, 6)
    assert wiring_with(ties) == wiring
    ties[2, 2] ^= True
    assert wiring_with(ties) == "custom"


def test_custom_wiring_starts_from_the_present_ties():
    bridged = Scenario(array=Array(rows=4, columns=3, wiring="bl"))
    assert bridged.with_wiring("custom").array.ties == ((1, 2), (2, 1), (3, 2))
