import errno
import json
import os
import stat
import sys
from pathlib import Path

import jsonschema
import numpy as np
import pytest

import pvstudio
from pvstudio.files import scenario_file
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cloud import TYPICAL_EDGE
from tests import references
from tests.random_arrays import random_scenario

ROOT = Path(__file__).parents[2]
MINIMAL = {"format": "pvstudio-scenario", "version": 1, "array": {"rows": 2, "columns": 2}}
MODULE = scenario_file.module_data(NAPS)


def array(**keys):
    return {"array": MINIMAL["array"] | keys}


def complaint(tmp_path, content):
    path = tmp_path / "lab.json"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(pvstudio.InputError) as caught:
        pvstudio.load(path)
    assert str(caught.value).startswith(f"{path}: ")
    return str(caught.value).removeprefix(f"{path}: ")


@pytest.mark.parametrize("seed", range(25))
def test_saving_and_opening_loses_nothing(tmp_path, seed):
    scenario = random_scenario(seed, cells=True).replace(
        notes='Zwei\nZeilen: "ü" \\ <b>日本</b> \u2028', cloud=TYPICAL_EDGE if seed % 2 else None
    )
    pvstudio.save(scenario, tmp_path / "saved.json")
    assert pvstudio.load(tmp_path / "saved.json") == scenario


def test_a_saved_file_is_self_contained_with_a_matrix_row_on_each_line():
    scenario = pvstudio.Scenario(
        array=pvstudio.Array(rows=3, columns=3, placement="magic-square"),
        irradiance_w_m2=np.full((3, 3), 812.5),
    )
    lines = scenario_file.to_text(scenario).splitlines()
    assert "      [4, 9, 2]," in lines
    assert "    [812.5, 812.5, 812.5]," in lines
    assert '    "photocurrent_a": 8.034035,' in lines


def test_defaults():
    scenario = scenario_file.from_text(json.dumps(MINIMAL))
    assert (scenario.module, scenario.array.wiring, scenario.cloud) == (NAPS, "sp", None)
    assert (scenario.irradiance_w_m2, scenario.temperature_c) == (1000, 25)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_usual_encoding_reads_the_same(tmp_path, encoding, line_end):
    text = json.dumps(MINIMAL | {"name": "Schöne Dächer – 25 °C"}, indent=2, ensure_ascii=False)
    (tmp_path / "a.json").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert pvstudio.load(tmp_path / "a.json") == scenario_file.from_text(text)


def test_a_stray_windows_byte_does_not_spoil_the_rest(tmp_path):
    text = json.dumps(MINIMAL | {"name": "Dächer ~C"}, ensure_ascii=False)
    (tmp_path / "a.json").write_bytes(text.encode().replace(b"~", b"\xb0"))
    assert pvstudio.load(tmp_path / "a.json").name == "Dächer °C"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"irradiance": 5}, 'unknown key "irradiance". Did you mean "irradiance_w_m2"?'),
        (array(colums=2), 'array: unknown key "colums". Did you mean "columns"?'),
        (array(wiring="TCT"), 'array.wiring: "TCT" is not known. Did you mean "tct"?'),
        (array(rows=0), "array.rows: must be at least 1, not 0"),
        (array(rows=501), "array.rows: must be at most 500, not 501"),
        (array(rows=True), "array.rows: must be a whole number, not true"),
        (array(rows=2.5), "array.rows: must be a whole number, not 2.5"),
        (array(rows=101, columns=100), "array: 101 × 100 is 10,100 modules; the limit is 10,000"),
        (array(ties=[[1, 1]]), 'array.ties: ties need the wiring "custom", not "sp"'),
        (array(wiring="custom", ties=[[2, 1]]), "array.ties, entry 1: there is no tie [2, 1]"),
        (array(placement=[[1, 2], [2, 4]]), "array.placement, row 2, column 1: 2 is repeated"),
        (array(placement="sudoku"), "Sudoku needs a square array that divides into boxes"),
        (array(placement="magic"), 'Did you mean "magic-square"?'),
        ({"array": {"rows": 2}}, "array.columns: this is missing"),
        ({"irradiance_w_m2": [[1, 2], [3, 2001]]}, "row 2, column 2: must be at most 2000"),
        ({"irradiance_w_m2": [[1, 2], [3]]}, "irradiance_w_m2, row 2: needs 2 values, but has 1"),
        ({"irradiance_w_m2": [[1, 2]]}, "irradiance_w_m2: needs 2 rows of 2, but has 1"),
        ({"irradiance_w_m2": "800"}, 'irradiance_w_m2: must be a number, not "800"'),
        ({"irradiance_w_m2": float("nan")}, "irradiance_w_m2: must be a finite number"),
        ({"temperature_c": -61}, "temperature_c: must be at least -60, not -61"),
        ({"module": "NAPS NP190"}, 'Did you mean "NAPS NP190GKg"?'),
        ({"module": MODULE | {"bypass_diodes": 4}}, "module.bypass_diodes: 4 diodes do not divide"),
        ({"module": MODULE | {"cell_rows": 10}}, "module.cell_rows: 10 × 6 does not fit 54 cells"),
        (
            {"module": MODULE | {"model": "pvsyst", "mu_ideality_per_k": -0.01}},
            "module.mu_ideality_per_k: takes the ideality below 0.1",
        ),
        ({"module": MODULE | {"band_gap_ev": 1}}, 'module.band_gap_ev: belongs to the "pvsyst"'),
        (
            {"cell_shade": [{"row": 1, "column": 1, "shade": [[0]]}]},
            "cell_shade, entry 1, shade: needs 9 rows of 6, but has 1",
        ),
        ({"cloud": dict(TYPICAL_EDGE) | {"b_s": 0}}, "cloud.b_s: must be at least 0.001"),
        ({"name": "\ud800"}, "name: the text holds a broken Unicode character"),
        ({"version": 3, "new_key": 1}, "Please install a newer PV Studio"),
        ({"version": "1"}, "version: must be a whole number"),
        ({"format": "pvstudio-lesson"}, "another kind of file"),
    ],
)
def test_a_bad_value_is_named_with_its_place(tmp_path, changes, message):
    assert message in complaint(tmp_path, json.dumps(MINIMAL | changes))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ('{\n"a": 1,\n}', "there is a comma before the closing bracket"),
        ('{\n"a": 1 // note\n}', "line 2, column 8: not valid JSON: JSON has no comments"),
        ('{"a": [1, 2', "the file ends too early"),
        ("{“a”: 1}", "straight double quotes"),
        ('{"a": 1, "a": 2}', "a: this key stands twice"),
        ("[1]", "it must be one object"),
        ("{}", 'not a PV Studio file: "format": "pvstudio-scenario" is missing'),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        pytest.param("9" * 5000, "too many digits", id="long"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        pytest.param(b" " * (20 * 2**20 + 1), "larger than the limit of 20 MB", id="large"),
    ],
)
def test_a_malformed_file_is_explained(tmp_path, content, message):
    assert message in complaint(tmp_path, content)


def test_a_missing_file_and_a_folder_are_explained(tmp_path):
    with pytest.raises(pvstudio.InputError, match="no such file"):
        pvstudio.load(tmp_path / "absent.json")
    with pytest.raises(pvstudio.InputError, match="a folder, not a file"):
        pvstudio.load(tmp_path)


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "work.json"
    pvstudio.save(random_scenario(1), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(pvstudio.InputError, match="not saved: the disk is full"):
        pvstudio.save(random_scenario(2), path)
    assert pvstudio.load(path) == random_scenario(1)
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")
def test_saving_keeps_the_files_mode_and_writes_through_links(tmp_path):
    path, link = tmp_path / "work.json", tmp_path / "link.json"
    path.touch(mode=0o640)
    link.symlink_to(path)
    pvstudio.save(random_scenario(1), link)
    assert link.is_symlink()
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
    assert pvstudio.load(path) == random_scenario(1)


def test_the_shipped_schema_is_current_and_accepts_real_files():
    schema = json.loads((ROOT / "resources/scenario.schema.json").read_text("utf-8"))
    assert schema == json.loads(json.dumps(scenario_file.json_schema())), (
        "run packaging/make_resources.py"
    )
    validator = jsonschema.Draft202012Validator(schema)
    paths = sorted(references.FOLDER.glob("*/*.json"))[::5]
    assert len(paths) > 20
    for path in paths:
        validator.validate(json.loads(path.read_text()))
    validator.validate(MINIMAL | array(placement="magic-square") | {"module": NAPS.name})
    for wrong in ({"irradiance_w_m2": 2001}, array(rows=501), {"colour": 1}):
        assert not validator.is_valid(MINIMAL | wrong)
