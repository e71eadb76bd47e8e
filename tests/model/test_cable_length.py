"""The cable that a placement needs, against cases worked by hand."""

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

import pvstudio
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cable_length import CableRuler, trees_m

# Centres are 3 m apart down a string and 4 m across: 2 m × cos 60° and a gap of 3 m.
MODULE = NAPS.replace(length_m=3.0, width_m=2.0)


def ruler(rows, columns, wiring, overrides=(), **array):
    array = pvstudio.Array(
        rows=rows, columns=columns, wiring=wiring, tilt_deg=60, string_gap_m=3, **array
    )
    return CableRuler(pvstudio.Scenario(module=MODULE, array=array, overrides=overrides))


@pytest.mark.parametrize(
    ("wiring", "numbers", "in_order_m", "placed_m"),
    [
        ("sp", [[1, 3], [4, 2]], 3 + 3 + 4 + 4, 5 + 5 + 4 + 4),
        ("sp", [[1, 4], [2, 3]], 3 + 3 + 4 + 4, 3 + 3 + 5 + 5),
        ("ms", [[1, 3], [4, 2]], 3 + 3, 5 + 5),
        ("tct", [[1, 4], [2, 3]], 4 + (3 + 3 + 4) + 4, 5 + (3 + 3 + 4) + 5),
        ("tct", [[3, 1], [2, 4]], 18, 18),
        ("series", [[1, 4], [2, 3]], 3 + 5 + 3, 3 + 4 + 3),
        ("parallel", [[2, 4], [3, 1]], 20, 20),
    ],
)
def test_two_by_two(wiring, numbers, in_order_m, placed_m):
    own = ruler(2, 2, wiring)
    assert own.length_m(np.array(numbers)) == pytest.approx(placed_m)
    assert own.extra_m(np.array(numbers)) == pytest.approx(placed_m - in_order_m)


def test_a_tie_counts_and_grows_with_the_placement():
    """The second string is upside down. Its terminals are then √(4² + 6²) m away."""
    in_order, turned = np.array([[1, 4], [2, 5], [3, 6]]), np.array([[1, 6], [2, 5], [3, 4]])
    tied = ruler(3, 2, "custom", ties=[[1, 1]])
    assert ruler(3, 2, "sp").length_m(in_order) == pytest.approx(4 * 3 + 2 * 4)
    assert tied.length_m(in_order) == pytest.approx(4 * 3 + 3 * 4)
    assert tied.extra_m(turned) == pytest.approx(2 * (52**0.5 - 4))
    far = np.array([[1, 6], [3, 5], [2, 4]])  # The tie's node has 1 and 2, and 4 and 5.
    assert tied.length_m(far) == pytest.approx(52**0.5 + (3 + 4 + 5) + 3 + 3 + 5)


def test_a_string_is_closed_over_an_empty_place():
    own = ruler(3, 1, "sp", [{"row": 1, "column": 1, "state": "absent"}])
    assert own.length_m(np.array([[2], [1], [3]])) == pytest.approx(3)


def test_diodes_and_cables_at_the_top_change_nothing():
    own = ruler(2, 2, "sp", cable_ohm=0.1, blocking_diode=NAPS.bypass_diode)
    assert own.extra_m(np.array([[1, 4], [2, 3]])) == pytest.approx(4 - 2)


def test_on_a_site_the_racks_say_where_the_modules_are():
    racks = [
        {"modules": 2, "across": 1, "x_m": x_m, "tilt_deg": 0, "azimuth_deg": 180}
        for x_m in (0, 100)
    ]
    site = pvstudio.Site(latitude_deg=50, longitude_deg=6, utc_offset_h=1, racks=racks)
    square = NAPS.replace(length_m=1.0, width_m=1.0)
    array = pvstudio.Array(rows=2, columns=2, wiring="ms")
    own = CableRuler(pvstudio.Scenario(module=square, array=array, site=site))
    assert own.extra_m(np.array([[1, 2], [3, 4]])) == pytest.approx(2 * (100 - 1), abs=0.1)


def test_the_trees_are_the_shortest():
    points = np.random.RandomState(0).uniform(0, 9, (5, 30, 3))
    expected = [minimum_spanning_tree(distance_matrix(each, each)).sum() for each in points]
    assert trees_m(points) == pytest.approx(expected)
