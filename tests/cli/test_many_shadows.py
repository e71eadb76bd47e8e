"""`pvstudio many-shadows`, as a researcher uses it."""

import csv
import json

import numpy as np
import pytest

import pvstudio
from tests.cli.test_json_keys import keys_of

CROSSED = "11 22\n21 12\n"


@pytest.fixture
def study(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    array = pvstudio.Array(rows=2, columns=2, wiring="tct")
    pvstudio.save(pvstudio.Scenario(name="Four", array=array), "a.pvstudio")
    (tmp_path / "crossed.txt").write_text(CROSSED)
    (tmp_path / "numbers.txt").write_text("1 4\n2 3\n")
    return lambda options: command("many-shadows", "a.pvstudio", *options.split())


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def test_the_table_names_the_shadows_and_how_a_matrix_was_read(study):
    status, output, _ = study("--family bands --count 60 --seed 4 --paste crossed.txt")
    assert status == 0
    assert "under 60 shadows of the family bands, seed 4" in output
    assert output.count("crossed: Read as labels with the row first") == 1
    assert output.splitlines()[3].startswith("  tct ")


def test_the_files_hold_what_was_printed(study, tmp_path):
    files = "--csv t.csv --losses-csv l.csv --save-worst w.pvstudio --save-shadows s.npy"
    found = json.loads(study(f"--count 30 --json --threads 3 {files}")[1])
    best = min(found["rows"], key=lambda row: row["mean_loss_pct"])
    worst = pvstudio.load("w.pvstudio")
    assert np.array_equal(worst.irradiance_grid(), np.load("s.npy")[best["worst_shadow"]])
    assert worst.array.module_numbers().tolist() == best["placement"]
    assert pvstudio.solve(worst).mismatch_loss_pct == pytest.approx(best["max_loss_pct"], abs=0.1)
    means = [row["mean_loss_pct"] for row in found["rows"]]
    assert [float(row[2]) for row in rows_of(tmp_path / "t.csv")[1:]] == pytest.approx(means)
    losses = np.array([row[: 1 + len(means)] for row in rows_of(tmp_path / "l.csv")[1:]], float)
    assert losses.mean(axis=0) == pytest.approx([14.5, *means])
    assert json.loads(study("--stack s.npy --json")[1])["rows"] == found["rows"]


def test_a_name_stays_text_in_csv(study, tmp_path):
    (tmp_path / "=1+1.txt").write_text(CROSSED)
    study("--count 2 --placements none --paste =1+1.txt --paste @a,-b=crossed.txt --csv t.csv")
    assert [row[1] for row in rows_of(tmp_path / "t.csv")[1:3]] == ["'=1+1", "'@a -b"]


def test_a_found_placement_can_be_pasted_back(study):
    found = json.loads(study("--search --family bands --count 80 --save-placement p.txt --json")[1])
    again = study("--family bands --count 80 --wirings tct --placements none --paste p.txt --json")
    (row,) = json.loads(again[1])["rows"]
    assert row["placement"] == found["placement"]
    assert row["mean_loss_pct"] == found["rows"][0]["unseen_loss_pct"]


def records_of(path):
    titles, *rows = rows_of(path)
    return [dict(zip(titles, row, strict=True)) for row in rows]


def test_the_tables_say_what_they_are_about(study, tmp_path):
    study("--family bands --count 9 --seed 4294967295 --csv t.csv --losses-csv l.csv")
    table, each = records_of(tmp_path / "t.csv"), records_of(tmp_path / "l.csv")
    setting = {"family": "bands", "seed": "4294967295", "array_rows": "2", "array_columns": "2"}
    assert all(row.items() >= setting.items() for row in table + each)
    for row in table:
        is_within = float(row["behind_pct"]) <= float(row["behind_margin_pct"])
        assert (row["is_leader"], row["shadows"]) == ("01"[is_within], "9")
    scenario = pvstudio.load("a.pvstudio")
    stack = pvstudio.shadow_stack(scenario, "bands", count=9, seed=4294967295)
    whole_w = [pvstudio.solve(scenario.replace(irradiance_w_m2=light)).p_mpp_w for light in stack]
    assert [float(row["tct in-order p_mpp_w"]) for row in each] == pytest.approx(whole_w, rel=1e-3)


def test_a_search_says_whom_its_verdict_is_about(study, tmp_path):
    lines = study("--search --family bands --count 80 --csv s.csv")[1].splitlines()
    assert lines[2].endswith("Against it, the found one is")
    assert (lines[4].split()[0], lines[4].split()[4:6]) == ("in-order", ["better", "by"])
    found, in_order, *_ = records_of(tmp_path / "s.csv")
    assert (found["found_is"], in_order["found_is"]) == ("", "better")
    assert (found["wiring"], found["family"], found["unseen_shadows"]) == ("tct", "bands", "80")


def test_a_file_that_is_called_like_one_of_ours_keeps_its_ending(study, tmp_path):
    (tmp_path / "in-order.txt").write_text(CROSSED)
    output = study("--count 1 --wirings tct --paste in-order.txt")[1]
    assert "tct in-order.txt" in output
    assert "under 1 shadow of" in output


def test_the_examples_in_the_help_run(study, command, tmp_path):
    lines = [line.split() for line in study("--help")[1].splitlines()]
    (tmp_path / "matrix.txt").write_text("\n".join(map(" ".join, lines[-2:])))
    pvstudio.save(pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=3)), "field.pvstudio")
    np.save("shadows.npy", np.full((2, 2, 3), 900))
    examples = [line[1:] for line in lines if line[:2] == ["pvstudio", "many-shadows"]]
    assert [command(*example)[0] for example in examples] == [0] * 4


def test_the_keys_and_their_order(study):
    placement = "placement_name is_pasted reading"
    assert keys_of(json.loads(study("--count 2 --json")[1])) == (
        f"name family seed shadows rows(wiring {placement} mean_loss_pct p5_loss_pct p25_loss_pct "
        "median_loss_pct p75_loss_pct p95_loss_pct max_loss_pct worst_shadow wins_pct draws_pct "
        "behind_pct behind_margin_pct is_leader extra_cable_m placement)"
    )
    assert keys_of(json.loads(study("--count 2 --search --json")[1])) == (
        f"name wiring family seed seen_shadows unseen_shadows placement rows({placement} "
        "seen_loss_pct unseen_loss_pct gain_pct gain_margin_pct found_is extra_cable_m)"
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--paste numbers.txt", "Say which with --numbering down or --numbering across"),
        ("--paste crossed.txt --paste crossed.txt", 'two placements are called "crossed"'),
        ("--paste sudoku=crossed.txt", 'the name "sudoku" is taken'),
        ("--search --paste found=crossed.txt", 'the name "found" is taken'),
        ("--paste absent.txt", "absent.txt: there is no such file"),
        ("--stack numbers.txt", "Say which with --stack-unit percent"),
        ("--stack bands", "bands: there is no such file"),
        ("--stack numbers.txt --count 5", "A stack is always used whole"),
        ("--count 0", "the number of shadows must be"),
        ("--save-placement p.txt", "needs --search"),
        ("--search --wirings sp,tct --csv t.csv", "--csv holds one result"),
        ("--search --wirings parallel", "every placement gives the same"),
        ("--count 2 --csv nowhere/t.csv", "not saved"),
    ],
)
def test_bad_options_are_named(study, options, message):
    status, output, complaint = study(options)
    assert (status, output) == (2, "")
    assert message in complaint
