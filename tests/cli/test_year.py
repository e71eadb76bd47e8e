"""`pvstudio year`, `pvstudio.year`, and `solve` under the sun."""

import csv
import json

import numpy as np
import pandas as pd
import pytest

import pvstudio
from tests import made_up_weather as made_up
from tests.outside_data import outside
from tests.references import FOLDER, cases

SITE = made_up.PLACE._asdict() | {"time": "2019-06-20T07:30"}
LEVEL = {"modules": 2, "across": 2, "tilt_deg": 0, "azimuth_deg": 180}
CARRIED = {"greensboro_tmy3_csv": "Greensboro", "miami_tmy2_tm2": "Miami"}


def level(**site):
    site = SITE | {"racks": [LEVEL]} | site
    return pvstudio.Scenario(name="Level", array=pvstudio.Array(rows=2, columns=1), site=site)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pvstudio.save(level(), "roof.json")
    (tmp_path / "days.epw").write_text(made_up.epw(made_up.rows("2019-06-29")))
    (tmp_path / "hill.hor").write_text(made_up.HORIZONS["pvsol"])
    return tmp_path


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize(("path", "answers"), cases("clocks"))
def test_an_east_wall_gets_the_light_of_each_format_s_clock(command, path, answers):
    weather = CARRIED.get(path.stem) or outside(answers["weather"])
    status, output, _ = command("year", path, "--weather", weather, "--json")
    year = json.loads(output)
    assert status == 0
    assert year["in_plane_kwh_m2"] == pytest.approx(answers["in_plane_kwh_m2"], rel=2e-4)
    assert [warning for warning in year["warnings"] if "km from the site" not in warning] == []


def test_a_level_plane_gets_the_ghi_in_the_table_and_in_both_csv_files(command, folder):
    files = "--csv", "months.csv", "--steps-csv", "steps.csv"
    status, output, errors = command("year", "roof.json", "--weather", "days.epw", *files)
    ghi = [row.ghi for row in made_up.rows("2019-06-29")]
    months, steps = rows_of(folder / "months.csv"), rows_of(folder / "steps.csv")
    assert (status, [row["month"] for row in months]) == (0, ["6", "7", "year"])
    assert [float(row["in_plane_kwh_m2"]) for row in months] == pytest.approx(
        np.divide([sum(ghi[:48]), sum(ghi[48:]), sum(ghi)], 1000), rel=5e-3
    )
    assert (len(steps), steps[12]["time"]) == (72, "2019-06-29 12:30:00")
    assert float(steps[12]["in_plane_w_m2"]) == pytest.approx(ghi[12], abs=1)
    ac_kwh = sum(float(row["p_ac_w"]) for row in steps) / 1000
    assert float(months[-1]["ac_kwh"]) == pytest.approx(ac_kwh)
    assert f"{ac_kwh:.1f} kWh" in output
    assert "Jul" in output
    assert "warning: The weather covers only 3" in errors


def test_a_frame_gives_what_its_file_does(folder):
    frame = pd.DataFrame(made_up.rows("2019-06-29")).set_index("time").tz_localize("Etc/GMT-1")
    frame = frame.rename(columns={"air": "temp_air", "wind": "wind_speed"})
    of_file = pvstudio.year(level(), folder / "days.epw")
    np.testing.assert_allclose(pvstudio.year(level(), frame).p_ac_w, of_file.p_ac_w)


def test_without_weather_it_is_a_typical_year_nearby_or_an_upper_bound():
    miami = level(latitude_deg=25.8, longitude_deg=-80.2, utc_offset_h=-5)
    typical, clear = pvstudio.year(miami), pvstudio.year(miami, "clear")
    assert (typical.weather, typical.warnings) == ("Miami", ())
    assert "upper bound" in clear.weather
    assert clear.ac_kwh > typical.ac_kwh


def test_a_wrong_clock_gets_the_option_that_mends_it(command, folder):
    late = [row._replace(time=row.time + made_up.HOUR) for row in made_up.rows("2019-06-29")]
    (folder / "late.epw").write_text(made_up.epw(late))
    assert "--shift-h=-1\n" in command("year", "roof.json", "--weather", "late.epw")[2]
    _, output, errors = command("year", "roof.json", "--weather=late.epw", "--shift-h=-1", "--json")
    assert json.loads(output)["ac_kwh"] == pytest.approx(pvstudio.year(level(), "days.epw").ac_kwh)
    assert "clock" not in errors


def test_a_horizon_from_a_file_hides_the_morning_sun(command, folder):
    def result(*arguments):
        return json.loads(command(*arguments, "--json")[1])

    pvstudio.save(level(time="2019-06-20T06:00"), "roof.json")
    hill = "--horizon", "hill.hor", "--azimuth-from"
    east, west = (result("solve", "roof.json", *hill, side) for side in ("south", "north"))
    assert east["light_w_m2"][0][0] < 0.5 * west["light_w_m2"][0][0]
    assert (
        result("year", "roof.json", "--weather", "days.epw", *hill, "south")["light_lost_pct"] > 1
    )


@pytest.mark.parametrize(("by", "name"), [("inverters", "optimisers"), ("wirings", "parallel")])
def test_years_side_by_side(command, folder, by, name):
    arguments = "year", "roof.json", "--weather", "days.epw", "--compare", by
    rows = json.loads(command(*arguments, "--json", "--csv", "all.csv")[1])["rows"]
    sums = {
        r["name"]: float(r["ac_kwh"]) for r in rows_of(folder / "all.csv") if r["month"] == "year"
    }
    assert sums == pytest.approx({row["name"]: row["ac_kwh"] for row in rows})
    assert name in sums
    assert name in command(*arguments)[1]


def test_solve_says_where_the_sun_is(command, folder):
    from pvlib.solarposition import get_solarposition

    sun = get_solarposition(pd.Timestamp("2019-06-20T07:30+01:00"), 45.5, 8.25, 250).iloc[0]
    output = command("solve", "roof.json")[1]
    assert f"{sun['azimuth']:.2f} °" in output
    assert f"{sun['apparent_elevation']:.2f} °" in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "roof.json", "--irradiance", "map.csv"], "light from the sun"),
        (["solve", "roof.json", "--cell-light", "cells.csv", "--at", "1,1"], "light from the sun"),
        (["year", FOLDER / "papers/reddy-3x3-uniform.json"], "site"),
        (["year", "roof.json", "--weather", "Paris"], "Greensboro, Miami, Sand Point, clear"),
        (["year", "roof.json", "--weather", "absent.epw"], "absent.epw: there is no such file"),
        (["year", "roof.json", "--weather", "map.csv"], "map.csv: this is no weather file"),
        (["year", "roof.json", "--horizon", "hill.hor"], "--azimuth-from south"),
        (["year", "roof.json", "--azimuth-from", "south"], "need a --horizon"),
        (["year", "roof.json", "--weather", "days.epw", "--shift-h", "nan"], "−24 and 24"),
        (["year", "roof.json", "roof.json", "--csv", "out.csv"], "only one file"),
    ],
)
def test_what_cannot_be_done_is_refused(command, folder, arguments, cause):
    (folder / "map.csv").write_text("1000\n300\n")
    (folder / "cells.csv").write_text("1000,1000,1000,1000,1000,200\n" * 9)
    status, output, errors = command(*arguments)
    assert (status, output) == (2, "")
    assert cause in errors


def test_dirt_on_cells_still_counts_under_the_sun(command, folder):
    (folder / "dirt.csv").write_text("0.5,0.5,0.5,0.5,0.5,0.5\n" * 9)
    dirt = "--cell-light", "dirt.csv", "--at", "1,1", "--cell-unit", "shade"
    (dirty,), (clean,) = json.loads(command("solve", "roof.json", *dirt, "--json")[1])["light_w_m2"]
    assert dirty == pytest.approx(clean / 2, rel=0.01)
