import numpy as np
import pytest

from pvstudio import Array, Scenario
from pvstudio.model import cell_shadows
from pvstudio.model.cell_shadows import ArrayPoint
from pvstudio.model.shadows import SHAPES, Spot


@pytest.mark.parametrize(
    ("place", "block"),
    [
        ((1, 1), np.s_[:2, :2]),
        ((1, 3), np.s_[:2, 3:]),
        ((2, 1), np.s_[2:, :2]),
        ((2, 3), np.s_[2:, 3:]),
    ],
)
def test_a_corner_shadow_grows_from_the_nearest_corner(place, block):
    expected = np.zeros((4, 5), bool)
    expected[block] = True
    assert SHAPES["corner"](Spot.at((4, 5), place)).tolist() == expected.tolist()


def test_a_thing_never_brightens_a_cell():
    one = Scenario(array=Array(rows=1, columns=1))
    spotted = cell_shadows.with_cells_set(
        one, [ArrayPoint((0, 0), 0, 0), ArrayPoint((0, 0), 1, 0)], 0.9
    )
    snowed = cell_shadows.with_cell_stamp(spotted, "snow", ArrayPoint((0, 0), 2 / 3), 0.5)
    assert cell_shadows.shade_at(snowed, (0, 0))[:, 0].tolist() == [0.9, *[0] * 5, 0.5, 0.5, 0.9]
