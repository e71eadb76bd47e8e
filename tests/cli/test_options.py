"""Each option reaches the work, and each figure stands under its own label."""

import json

import pytest

from pvstudio.circuit import solver
from tests.made_up_logs import log_lines, write
from tests.references import FOLDER

TYPICAL = FOLDER / "passages/typical-28-in-series.json"
ONE_DARK = FOLDER / "circuits/one-dark-of-three.json"


def answer(command, *arguments):
    status, out, err = command(*arguments, "--json")
    assert status == 0, err
    return json.loads(out)


def lines(command, *arguments):
    return [" ".join(line.split()) for line in command(*arguments)[1].splitlines()]


def test_the_tables_of_solve_and_compare(command):
    # In ngspice a module gives 189.87 W, and this string 364.15 W.
    assert set(lines(command, "solve", ONE_DARK)) >= {
        "Without shade 569.61 W",
        "Sum of the modules 379.74 W",
        "Shading loss 189.87 W",
        "Mismatch loss 15.59 W",
        "of the modules' sum 4.11 %",
    }
    (row,) = [line for line in lines(command, "compare", ONE_DARK) if line.startswith("series")]
    assert [float(cell) for cell in row.split()[1:5]] == pytest.approx(
        [364.15, 15.59, 4.11, 189.87], abs=0.06
    )


def test_a_sweep_runs_from_and_to_where_it_is_told_in_each_layout(command):
    options = ("--over", "direction_deg", "--from", 10, "--to", 30, "--points", 2)
    rows = answer(command, "sweep", TYPICAL, *options, "--layouts", "3x2,1x4")["rows"]
    found = [(row["rows"], row["columns"], row["direction_deg"]) for row in rows]
    assert found == [(3, 2, 10), (3, 2, 30), (1, 4, 10), (1, 4, 30)]


def test_a_seed_gives_its_own_edges_every_time(command):
    first, again, other = (
        answer(command, "population", ONE_DARK, "--synthetic", 2, "--seed", seed)["mean_duration_s"]
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_a_static_run_ignores_the_cloud_and_its_energy_does_not_depend_on_the_rate(command):
    found = answer(command, "track", TYPICAL, "--static", "--rate-hz", 25)
    assert found["duration_s"] == 60
    assert found["energy_j"] == pytest.approx(60 * 168 * 189.87, rel=0.01)


def test_edges_takes_a_speed_and_a_bearing_and_passes_warnings_on(command, tmp_path):
    log = write(tmp_path / "log.csv", log_lines(4))
    options = ("--sensors", "a", "--scenario", TYPICAL, "--speed", 90, "--bearing", 0)
    status, out, err = command("edges", log, "--json", *options)
    assert (status, "warning: The sampling is too slow" in err) == (0, True)
    # Heading north, they cross the strings, and each string stays evenly lit.
    assert json.loads(out)["losses"][0]["production_lost_pct"] < 0.002
    status, _, err = command("edges", log, *options[:-2])
    assert (status, "give both the speed and the bearing" in err) == (2, True)


def test_an_interrupted_command_does_not_report_success(command, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(solver, "highest_peak", interrupt)
    assert command("solve", ONE_DARK) == (130, "", "")
