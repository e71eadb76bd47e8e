"""`pvstudio solve` with tables of light: sheets, doubts, and the light on cells."""

import json
from pathlib import Path

import numpy as np
import pytest

import pvstudio
from pvstudio.cli import main as cli
from tests.files.test_workbooks import workbook

FIELD = Path(__file__).parents[1] / "field"
SHADE = np.zeros((9, 6))
SHADE[8, :2], SHADE[0, 5] = 0.75, 0.5


@pytest.fixture
def solve(capsys, tmp_path, monkeypatch):
    """Gives the peak power, or None for a refusal, and what went to stderr."""
    monkeypatch.chdir(tmp_path)
    pvstudio.save(roof(), "roof.json")

    def run(*options, scenario="roof.json"):
        status = cli.run(["solve", str(scenario), "--json", *map(str, options)], None, None)
        out, err = capsys.readouterr()
        return (None if status else json.loads(out)["p_mpp_w"]), err

    return run


def roof(light=600, *places):
    shades = [{"row": row, "column": 1, "shade": SHADE} for row in places]
    array = pvstudio.Array(rows=2, columns=1)
    return pvstudio.Scenario(array=array, irradiance_w_m2=light, cell_shade=shades)


def peak_of(*how):
    return pytest.approx(pvstudio.solve(roof(*how)).p_mpp_w, rel=1e-9)


def write(values, title="", unit="", name="cells.csv"):
    lines = [";".join(f"{value:g}{unit}" for value in row) for row in values]
    Path(name).write_text("\n".join([title, *lines]), "utf-8")
    return name


def test_the_map_on_the_second_sheet_is_read(solve):
    options = "--irradiance", FIELD / "map-on-second-sheet.xlsx"
    power_w, err = solve(*options, scenario=FIELD / "map-scenario.json")
    light = [[1000, 950.5, 1012.5], [1000, 200, 980], [812.5, 400.25, 1100]]
    typed = pvstudio.load(FIELD / "map-scenario.json").replace(irradiance_w_m2=light)
    assert (power_w, err) == (pytest.approx(pvstudio.solve(typed).p_mpp_w), "")


def test_a_doubtful_map_is_solved_with_a_warning(solve):
    Path("grades.csv").write_text("name,grade\nAnna,2\nBen,3")
    power_w, err = solve("--irradiance", "grades.csv")
    assert power_w == peak_of([[2], [3]])
    assert 'warning: grades.csv: this does not look like light. It has the title "grade"' in err


@pytest.mark.parametrize(
    ("values", "title", "unit", "light_w_m2"),
    [
        (800 * (1 - SHADE), "", "", 800),
        (800 * (1 - SHADE), "Shade of a leaf", "", 800),
        (80 * (1 - SHADE), "W/m²", "", 80),
        (0.8 * (1 - SHADE), "in suns", "", 800),
        (80 * (1 - SHADE), "", " %", 800),
        (80 * (1 - SHADE), "Light (%)", "", 800),
        (SHADE, "Shade", "", 600),
        (100 * SHADE, "Shading", " %", 600),
    ],
)
def test_cell_light_in_any_unit(solve, values, title, unit, light_w_m2):
    found = solve("--cell-light", write(values, title, unit), "--at", "2,1")
    assert found == (peak_of([[600], [light_w_m2]], 2), "")


@pytest.mark.parametrize(
    ("values", "title", "unit", "answer", "light_w_m2"),
    [
        (SHADE, "", "", "shade", 600),
        (1 - SHADE, "", "", "suns", 1000),
        (1 - SHADE, "Shade test 3", "", "suns", 1000),
        (100 * SHADE, "", " %", "shade-percent", 600),
        (100 * (1 - SHADE), "", "", "percent", 1000),
        (100 * (1 - SHADE), "", "", "w-m2", 100),
    ],
)
def test_what_could_be_shade_or_light_is_asked(solve, values, title, unit, answer, light_w_m2):
    options = "--cell-light", write(values, title, unit), "--at", "2,1"
    power_w, err = solve(*options)
    assert power_w is None
    assert f"--cell-unit {answer}" in err
    assert solve(*options, "--cell-unit", answer)[0] == peak_of([[600], [light_w_m2]], 2)


def test_a_table_on_its_side_is_turned_and_may_light_several_modules(solve):
    table = write(800 * (1 - np.rot90(SHADE)))
    power_w, err = solve("--cell-light", table, "--at", "1,1", "--at", "2,1")
    assert power_w == peak_of(800, 1, 2)
    assert "turned by 90°" in err


def test_map_and_cells_may_be_sheets_of_one_workbook(solve):
    workbook("b.xlsx", {"Map": [[500], [400]], "Cells": (800 * (1 - SHADE)).tolist()})
    options = "--irradiance", "b.xlsx", "--sheet", "Map", "--cell-light", "b.xlsx", "--at", "2,1"
    assert "--cell-sheet Cells" in solve(*options)[1]
    assert solve(*options, "--cell-sheet", "Cells")[0] == peak_of([[500], [800]], 2)


@pytest.mark.parametrize(
    ("values", "options", "cause"),
    [
        (np.ones((10, 6)), ("--at", "1,1"), "10 × 6 values, but the module has 9 × 6 cells"),
        (900 + SHADE, (), "with --at ROW,COLUMN"),
        (900 + SHADE, ("--at", "1,2"), "no module at row 1, column 2: the array is 2 × 1"),
        (900 + SHADE, ("--at", "1,1", "--cell-light", "other.csv"), "needs its own --at"),
        (2 * SHADE, ("--at", "1,1", "--cell-unit", "shade"), "line 10, column 1: a shade of 1.5"),
    ],
)
def test_a_refusal_names_its_cause(solve, values, options, cause):
    power_w, err = solve("--cell-light", write(values), *options)
    assert power_w is None
    assert cause in err
