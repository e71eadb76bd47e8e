"""What is assumed where a source is silent, against how such modules are really built."""

import pytest

from pvstudio.model.construction import construction_of
from pvstudio.model.datasheet import Rating
from pvstudio.model.listing import Listing


def build(cells, i_sc_a, u_oc_v, name="", fill_factor=0.77, **given):
    rating = Rating(i_sc_a, u_oc_v, fill_factor * i_sc_a * u_oc_v)
    return construction_of(Listing(name, cells, rating, **given))


def layout(built):
    keys = built.keys
    groups = keys["bypass_columns"] or keys["bypass_diodes"]
    return keys["cell_rows"], keys["cell_columns"], keys["half_cut"], groups


@pytest.mark.parametrize(
    ("figures", "given", "expected"),
    [
        ((36, 8.4, 22), {}, (9, 4, False, 2)),
        ((36, 8.4, 22), {"size_m": (1.02, 0.99)}, (6, 6, False, 3)),
        ((14, 8.4, 8.7), {"size_m": (1.16, 0.34)}, (7, 2, False, 1)),
        ((60, 9, 38), {}, (10, 6, False, 3)),
        ((60, 9, 38), {"half_cut": True}, (20, 6, True, 3)),
        ((72, 9, 46), {"diodes": 6}, (12, 6, False, 6)),
        ((96, 6, 69), {}, (12, 8, False, 4)),
        ((96, 6.5, 65), {"diodes": 3}, (12, 8, False, (2, 4, 2))),
        ((96, 6.5, 65, "SunPower SPR-E20-327"), {}, (12, 8, False, (2, 4, 2))),
        ((128, 6.2, 86, "SunPower SPR-E20-435"), {}, (16, 8, False, (2, 4, 2))),
        ((54, 13.9, 37), {}, (18, 6, True, 3)),
        ((54, 13.9, 37), {"half_cut": False}, (9, 6, False, 3)),
        ((60, 18.4, 41.5), {}, (20, 6, True, 3)),
        ((55, 18.5, 38), {}, (22, 5, True, (1, 2, 2))),
        ((50, 18.4, 34.5), {}, (20, 5, True, (1, 2, 2))),
        ((75, 12.3, 51.7), {}, (30, 5, True, (1, 2, 2))),
        ((60, 12.3, 41.2), {}, (24, 5, True, (1, 2, 2))),
        ((60, 13.2, 41.2), {"size_m": (1.096, 1.754)}, (24, 5, True, (1, 2, 2))),
        ((60, 12.3, 41.2), {"size_m": (1.9, 1.134)}, (20, 6, True, 3)),
    ],
)
def test_the_layouts_that_makers_build(figures, given, expected):
    built = build(*figures, **given)
    assert (layout(built), built.warnings) == (expected, ())


@pytest.mark.parametrize(
    ("figures", "given", "diodes"),
    [
        ((55, 5, 34), {}, 2),
        ((61, 9, 38), {}, 3),
        ((72, 9, 46), {"diodes": 4}, 4),
        ((60, 9, 38), {"diodes": 5}, 5),
        ((66, 9.4, 43, "Canadian Solar CS1H-310MS"), {}, 3),
        ((72, 11, 48, "Shingled 440"), {}, 3),
        ((264, 2.5, 217), {}, 0),
        ((100, 3.4, 60), {}, 0),
        ((36, 6.3, 80, "", 0.6), {}, 2),
    ],
)
def test_any_other_layout_is_said_to_be_unknown(figures, given, diodes):
    built = build(*figures, **given)
    assert (layout(built), built.warnings) == ((None, None, False, diodes), ())
    assert "layout of the cells is not known" in " ".join(built.assumptions)


@pytest.mark.parametrize(
    ("figures", "given", "cells", "grid", "warning"),
    [
        ((144, 14, 49.5), {}, 72, (24, 6), "count of half cells"),
        ((150, 12.3, 51.7), {}, 75, (30, 5), "count of half cells or third cells"),
        ((48, 9.35, 45.8), {}, 72, (12, 6), "45.8 V from 48 cells is 0.95 V for each"),
        ((72, 8.5, 37.2), {}, 60, (10, 6), "taken to have 60 cells"),
        ((60, 8.7, 44.9), {"gamma_pmp_pct_per_k": -0.5}, 72, (12, 6), "contradict"),
        ((60, 13.9, 49.5), {}, 72, (24, 6), "taken to have 72 cells"),
        ((123, 8.9, 53.4), {}, 85, (None, None), "taken to have 85 cells"),
        ((432, 11.4, 48.6), {}, 72, (None, None), "shingled module: 6 strings of 72"),
        ((340, 9.4, 44.3), {}, 68, (None, None), "5 strings of 68"),
        ((216, 1.75, 87), {}, 108, (None, None), "2 strings of 108 cells in parallel"),
        ((60, 8.4, 35.7), {"is_thin_film": True}, 60, (10, 6), "listed as a thin film"),
    ],
)
def test_a_listing_that_contradicts_itself(figures, given, cells, grid, warning):
    built = build(*figures, **given)
    assert (built.keys["cells_in_series"], layout(built)[:2]) == (cells, grid)
    assert warning in " ".join(built.warnings)


def test_good_cells_may_have_a_high_voltage():
    assert build(60, 11, 44.9, gamma_pmp_pct_per_k=-0.26).warnings == ()


@pytest.mark.parametrize(
    ("name", "voltage_v"),
    [
        ("Trina TSM-330", -20),
        ("IBC Solar MonoSol 330", -20),
        ("SunPower SPR-P19-400", -20),
        ("SunPower SPR-X21-345", -4),
        ("LG Electronics LG360Q1C-A5", -4),
        ("Back-contact 400", -4),
    ],
)
def test_the_breakdown_is_assumed_and_stated(name, voltage_v):
    built = build(60, 9, 40, name)
    assert built.keys["breakdown"].voltage_v == voltage_v
    assert f"break down at −{-voltage_v} V" in built.assumptions[-1]


def test_an_assumed_size_has_square_cells_and_gives_190_w_for_a_square_metre():
    keys = build(72, 10, 47.5, fill_factor=0.8).keys
    assert (keys["length_m"], keys["width_m"]) == (2, 1)


def test_the_longer_side_is_the_length():
    keys = build(60, 9, 38, size_m=(1.0, 1.65)).keys
    assert (keys["length_m"], keys["width_m"]) == (1.65, 1.0)
