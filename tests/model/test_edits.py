import numpy as np
import pytest

from pvstudio import Array, Scenario
from pvstudio.model import edits
from tests.random_arrays import random_scenario


@pytest.mark.parametrize("seed", range(30))
def test_resizing_keeps_what_still_fits(seed):
    before = random_scenario(seed, wiring="custom", cells=True)
    rows, columns = np.random.default_rng(seed + 99).integers(1, 9, 2).tolist()
    after = edits.resized(before, rows, columns)
    kept = np.s_[: min(rows, before.array.rows), : min(columns, before.array.columns)]
    assert np.array_equal(after.irradiance_grid()[kept], before.irradiance_grid()[kept])
    assert np.array_equal(after.temperature_grid()[kept], before.temperature_grid()[kept])
    assert set(after.array.ties) == {t for t in before.array.ties if t[0] < rows and t[1] < columns}
    same_size = edits.resized(before, *before.array.shape)
    assert np.array_equal(same_size.array.module_numbers(), before.array.module_numbers())


def test_a_named_placement_follows_the_size():
    magic = edits.rewired(Scenario(array=Array(rows=4, columns=4)), "magic-square")
    assert edits.placement_name(edits.resized(magic, 5, 5).array) == "magic-square"
    sudoku = Scenario(array=Array(rows=4, columns=4, placement="sudoku"))
    assert edits.placement_name(edits.resized(sudoku, 9, 9).array) == "sudoku"
    assert edits.resized(sudoku, 5, 4).array.placement is None
