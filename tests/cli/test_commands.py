import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import pvstudio
from pvstudio.circuit import solver
from pvstudio.model.wiring import WIRINGS
from tests.references import FOLDER

MAIN = Path(__file__).parents[2] / "main.py"
STEPS, DARK = FOLDER / "circuits/twelve-steps.json", FOLDER / "circuits/all-dark.json"
SOLVE_KEYS = {
    *("name", "p_mpp_w", "u_mpp_v", "i_mpp_a", "u_oc_v", "i_sc_a", "fill_factor", "peaks"),
    *("p_modules_w", "p_unshaded_w", "shading_loss_w", "mismatch_loss_w", "mismatch_loss_pct"),
}


def test_solve_prints_a_json_line_for_each_file(command):
    status, out, _ = command("solve", "--json", STEPS, DARK)
    steps, dark = map(json.loads, out.splitlines())
    assert status == 0
    assert steps.keys() >= SOLVE_KEYS
    assert steps["p_mpp_w"] == pytest.approx(761.1, rel=1e-4)
    assert steps["peaks"][0].keys() == {"u_v", "i_a", "p_w"}
    assert (dark["name"], dark["fill_factor"]) == ("all-dark", None)


def test_solve_prints_a_readable_table(command):
    assert "761.10 W" in command("solve", STEPS)[1]


def test_the_wiring_option_replaces_even_custom_ties(command):
    _, out, _ = command(
        "solve", "--json", "--wiring", "MS", FOLDER / "circuits/random-custom-1.json"
    )
    answer = json.loads(out)
    assert (answer["u_mpp_v"], answer["peaks"], len(answer["strings"])) == (None, None, 6)
    assert answer["strings"][0].keys() >= {"u_mpp_v", "i_sc_a", "fill_factor", "peaks"}


def test_passage(command):
    answer = json.loads(command("passage", "--json", FOLDER / "passages/sharp-45deg-sp.json")[1])
    assert answer["mismatch_loss_pct"] == pytest.approx(11.687, abs=0.05)
    assert answer.keys() >= {"name", "duration_s", "energy_j", "max_mismatch_loss_pct"}


def test_a_bad_file_does_not_stop_the_others(command, tmp_path):
    status, out, err = command("solve", "--json", tmp_path / "absent.json", STEPS)
    assert (status, len(out.splitlines())) == (2, 1)
    assert "absent.json: there is no such file" in err


def test_a_passage_without_a_cloud_names_the_file(command):
    status, _, err = command("passage", STEPS)
    assert status == 2
    assert "twelve-steps.json: cloud" in err


def test_a_failed_solve_is_an_error_and_not_a_guess(command, monkeypatch):
    def diverge(*_):
        raise ArithmeticError("the circuit did not converge")

    monkeypatch.setattr(solver, "highest_peak", diverge)
    status, out, err = command("solve", STEPS)
    assert (status, out) == (1, "")
    assert "did not converge" in err


def test_a_mistyped_command_gets_a_suggestion(command):
    status, _, err = command("slove", STEPS)
    assert status == 2
    assert 'Did you mean "solve"?' in err


def test_a_name_cannot_steer_the_terminal(command, tmp_path):
    pvstudio.save(pvstudio.load(DARK).replace(name="\x1b[2Jgone"), tmp_path / "a.json")
    assert "\x1b" not in command("solve", tmp_path / "a.json")[1]


def test_a_command_imports_no_qt():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", MAIN, "solve", STEPS], capture_output=True, check=True
    )
    assert b"numba" in done.stderr
    assert b"PySide6" not in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_it_points_to_the_command_line():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    done = subprocess.run([sys.executable, MAIN], capture_output=True, text=True, env=environment)
    assert done.returncode == 1
    assert "no display" in done.stderr
    assert "pvstudio solve" in done.stderr


def test_solve_takes_its_light_from_a_map(command, tmp_path):
    scenario, path = FOLDER / "papers/reddy-3x3-uniform.json", tmp_path / "map.csv"
    path.write_text("1;1;1\n0,8;0,8;0,8\n0,6;0,6;0,6")
    status, _, err = command("solve", scenario, "--irradiance", path)
    assert (status, "--unit suns" in err) == (2, True)
    _, out, _ = command("solve", "--json", scenario, "--irradiance", path, "--unit", "suns")
    assert json.loads(out)["p_mpp_w"] == pytest.approx(494.4, abs=0.1)
    _, _, err = command("solve", STEPS, "--irradiance", path, "--unit", "suns")
    assert "the array is 12 × 1, but the map" in err


def test_compare_has_a_row_for_each_wiring_and_the_magic_square(command):
    path = FOLDER / "papers/reddy-4x4-sp.json"
    rows = {row["wiring"]: row for row in json.loads(command("compare", "--json", path)[1])["rows"]}
    assert list(rows)[:7] == ["series", "parallel", "sp", "tct", "bl", "hc", "ms"]
    assert list(rows)[7:] == [*WIRINGS[7:-1], "magic-square"]
    assert all(row.keys() >= SOLVE_KEYS for row in rows.values())
    assert rows["magic-square"]["p_mpp_w"] == pytest.approx(935.4, abs=0.1)
    assert "642.6" in command("compare", path)[1]
