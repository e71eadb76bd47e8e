"""What is assumed where a source is silent, against how such modules are really built."""

import pytest

from pvstudio.model.datasheet import assumed_build


@pytest.mark.parametrize(
    ("cells", "given", "layout"),
    [
        (36, {}, (9, 4, 2)),
        (60, {}, (10, 6, 3)),
        (96, {}, (12, 8, 4)),
        (72, {"half_cut": True}, (24, 6, 3)),
        (72, {"diodes": 4}, (18, 4, 4)),
        (60, {"diodes": 5}, (12, 5, 5)),
        (216, {"is_thin_film": True}, (None, None, 0)),
    ],
)
def test_the_rows_columns_and_diodes(cells, given, layout):
    keys, _ = assumed_build(cells, 300, **given)
    assert (keys["cell_rows"], keys["cell_columns"], keys["bypass_diodes"]) == layout


def test_an_assumed_size_has_square_cells_and_gives_190_w_for_a_square_metre():
    keys, _ = assumed_build(72, 380)
    assert (keys["length_m"], keys["width_m"]) == (2, 1)


def test_the_longer_side_is_the_length():
    keys, _ = assumed_build(60, 300, size_m=(1.0, 1.65))
    assert (keys["length_m"], keys["width_m"]) == (1.65, 1.0)
