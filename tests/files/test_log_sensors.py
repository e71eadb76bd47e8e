"""Which column of a log is the irradiance, and how loggers lay their files out."""

from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import pvstudio
from pvstudio.files.logs import chunks
from pvstudio.files.logs.log_file import read_log
from tests.made_up_logs import EDGES, POSITIONS_M, light_w_m2, write, write_positions

FIELD = Path(__file__).parents[1] / "field"
T_S = np.arange(60)
FALL = 900 - 540 / (1 + np.exp(-(T_S - 30) / 2))
WARM, DAMP, PRESSURE = 21 + T_S % 3 / 10, 60 - T_S % 7, 1013 + T_S % 2
WIND_DIRECTION = T_S * 97 % 360
EMPTY = np.full(60, np.nan)
START = datetime(2024, 6, 3, 12, 59, 45)


def table(tmp_path, columns, encoding="utf-8"):
    rows = [
        ";".join(f"{value:g}" for value in row) for row in zip(T_S, *columns.values(), strict=True)
    ]
    return write(tmp_path / "log.csv", [";".join(["time_s", *columns]), *rows], encoding)


def assert_is_the_fall(found, b_s=2):
    (edge,) = found.edges
    assert edge.kind == "fall"
    assert (edge.shading_strength, edge.b_s) == pytest.approx((0.6, b_s), rel=0.02)


@pytest.mark.parametrize(
    ("name", "sensors"),
    [
        *(
            (f"{name}.csv", [])
            for name in ("global-horizontal", "diffuse-chosen", "counter-chosen")
        ),
        *((f"{name}.csv", []) for name in ("hobo", "home-assistant", "millis")),
        ("toa5-one-sensor.dat", []),
        ("toa5-one-sensor.dat", ["GHI"]),
        ("hobo.csv", ["Solar Radiation, W/m² (LGR S/N: 1, SEN S/N: 3)"]),
        ("hobo.csv", ["Solar Radiation", "W/m² (LGR S/N: 1", "SEN S/N: 3)"]),
        ("hobo.csv", ["column 4"]),
        ("home-assistant.csv", ["sun"]),
    ],
)
def test_loggers_files_hold_one_fall(name, sensors):
    assert_is_the_fall(pvstudio.edges(FIELD / f"log-{name}", sensors=sensors))


@pytest.mark.parametrize("name", ["midc-year-doy.csv", "surfrad.dat"])
def test_one_value_a_minute_is_read_and_called_too_slow(name):
    found = pvstudio.edges(FIELD / f"log-{name}")
    assert (found.step_s, found.duration_s, found.edges) == (60, 39 * 60, ())
    assert "too slow: one value in 60 s" in found.warnings[0]


@pytest.mark.parametrize(
    ("other", "light"),
    [
        ("Pyranometer temp", "Pyranometer"),
        ("GHI_flag", "GHI"),
        ("GHI_Std", "GHI_Avg"),
        ("ghi_clearsky", "ghi"),
        ("Solar Zenith Angle", "Solar"),
        ("solar_power", "solar_radiation"),
        ("SlrMJ_Tot", "SlrW_Avg"),
        ("DNI", "POA"),
        ("Direct Normal [W/m^2]", "CMP22 [W/m^2]"),
        ("Upwelling Global [W/m^2]", "Downwelling Global [W/m^2]"),
        ("Downwelling IR [W/m^2]", "Solar power (W/m2)"),
        ("ws2900_wind_speed", "ws2900_solar_radiation"),
        ("Pyranometer mV", "Pyranometer"),
        ("SW_OUT", "SW_IN"),
        ("PAR", "Rs"),
        ("Light (lux)", "G"),
        ("Windgeschwindigkeit Grad", "Einstrahlung"),
        ("Diffusstrahlung", "Globalstrahlung"),
        ("Température", "Éclairement"),
        ("Radiación difusa", "Radiación"),
        ("Radiação direta", "Irradiância"),
        ("Температура", "Солнечная радиация"),
        ("照度", "辐照度"),
        ("散乱日射量", "全天日射量"),
    ],
)
def test_the_title_tells_the_irradiance(tmp_path, other, light):
    assert read_log(table(tmp_path, {other: FALL[::-1], light: FALL})).sensors == (light,)


@pytest.mark.parametrize(
    ("titles", "encoding"),
    [
        (("気温", "全天日射量"), "shift_jis"),
        (("环境温度", "总辐照度"), "gbk"),
        (("Температура", "Солнечная радиация"), "cp1251"),
        (("Temp °C", "Globalstrahlung Süd"), "cp1252"),
    ],
)
def test_titles_in_a_legacy_code_page_come_out_whole(tmp_path, titles, encoding):
    path = table(tmp_path, dict(zip(titles, (WARM, FALL), strict=True)), encoding)
    assert read_log(path).sensors == titles[1:]


@pytest.mark.parametrize(
    "other", [WARM, DAMP, PRESSURE, 100 + 5 * T_S, T_S % 2, EMPTY, 5000 + FALL]
)
def test_without_telling_titles_the_behaviour_tells(tmp_path, other):
    assert read_log(table(tmp_path, {"field1": other, "field2": FALL})).sensors == ("field2",)


def test_daylight_is_looked_for_beyond_the_night(tmp_path, monkeypatch):
    monkeypatch.setattr(chunks, "_CHUNK_CHARACTERS", 2_000)
    lines = [f"{t},{20 + t % 3},{max(t - 900, 0) ** 1.3:.0f}" for t in range(1000)]
    assert read_log(write(tmp_path / "a.csv", ["time_s,x,y", *lines])).sensors == ("y",)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"x": WIND_DIRECTION, "y": FALL}, 'could be the irradiance.*--sensors.*"x", "y"'),
        ({"Air temperature": WARM, "RH": DAMP}, '"Air temperature" is a temperature.*--sensors'),
        ({"field1": EMPTY}, '"field1" is empty'),
        ({"GHI": EMPTY}, '"GHI" is empty'),
        ({"field1": WARM}, '"field1" do not rise and fall as daylight does'),
        ({"GHI": EMPTY, "Temp": WARM}, '"GHI" is empty'),
        ({"GHI": np.full(60, -9999), "DHI": FALL}, '"GHI" is empty.*--sensors.*"DHI"'),
        ({"DHI": FALL, "Temp": WARM}, '"DHI" is diffuse light'),
        ({"Light (lux)": 120 * FALL}, "is brightness in lux"),
        ({"PAR (µmol/m²/s)": 2 * FALL}, "is light for plants"),
        ({"irradiance": 120 * FALL}, "above 2,000, so they are not W/m²"),
    ],
)
def test_no_answer_comes_from_what_may_not_be_irradiance(tmp_path, columns, message):
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.edges(table(tmp_path, columns))


def test_a_thermometer_gives_no_answer_even_when_it_is_named(tmp_path):
    with pytest.raises(pvstudio.InputError, match='"Temp" is a temperature, not irradiance'):
        pvstudio.edges(table(tmp_path, {"Temp": WARM, "GHI": FALL}), sensors="Temp")


@pytest.mark.parametrize(
    ("title", "per_w_m2", "warning"),
    [("Light (lux)", 120, "rough factor"), ("PPFD", 2, "rough factor"), ("G (mW/cm²)", 0.1, "")],
)
def test_other_units_are_converted_when_they_are_named(tmp_path, title, per_w_m2, warning):
    found = pvstudio.edges(table(tmp_path, {title: per_w_m2 * FALL}), sensors=title)
    assert found.edges[0].fit.bright_w_m2 == pytest.approx(900, rel=0.01)
    assert [warning in each for each in found.warnings] == [True] * bool(warning)


def test_an_empty_sensor_is_passed_over_with_a_word(tmp_path):
    found = pvstudio.edges(table(tmp_path, {"GHI": EMPTY, "POA": FALL}))
    assert found.warnings == ('The column "GHI" is empty, so "POA" is used.',)


@pytest.mark.parametrize(("values", "warning"), [(T_S % 4, "night"), (0 * T_S + 500, "stuck")])
def test_no_edges_from_a_dark_or_stuck_sensor_come_with_a_word(tmp_path, values, warning):
    assert warning in pvstudio.edges(table(tmp_path, {"GHI": values})).warnings[0]


def test_a_short_name_that_fits_two_titles_is_refused():
    with pytest.raises(pvstudio.InputError, match=r"could be .*S/N: 2.* or .*S/N: 3"):
        pvstudio.edges(FIELD / "log-hobo.csv", sensors="Solar Radiation")


def stamp(t_s):
    return START + timedelta(seconds=float(t_s))


LAYOUTS = {
    "units tell the light": [
        *(
            '"TOA5","Time test","CR300"',
            "TIMESTAMP,RECORD,ch1,ch2",
            "TS,RN,Deg C,W/m^2",
            ",,Smp,Smp",
        ),
        *(f"{stamp(t)},{t},{FALL[-1 - t]:.1f},{FALL[t]:.1f}" for t in T_S),
    ],
    "kilowatts": [
        *("TIMESTAMP,RECORD,SlrkW", "TS,RN,kW/m^2"),
        *(f"{stamp(t)},{t},{FALL[t] / 1000:.4f}" for t in T_S),
    ],
    "HOBO with events": [
        '"#","Date Time, GMT+02:00","Solar Radiation, W/m²","Host Connected","End Of File"',
        *(f"{t + 1},{stamp(t):%m/%d/%y %I:%M:%S %p},{FALL[t]:.1f}" for t in T_S),
        f"61,{stamp(60):%m/%d/%y %I:%M:%S %p},,Logged,Logged",
    ],
    "narrow spaces": [
        "time,G",
        *(f"{stamp(t):%d.%m.%Y %I:%M:%S\u202f%p},{FALL[t]:.1f}" for t in T_S),
    ],
    "micros": ["micros,light", *(f"{1_000_000 * t + 80},{FALL[t]:.1f}" for t in T_S)],
    "timeMs": ["timeMs,G", *(f"{1000 * t + 80},{FALL[t]:.1f}" for t in T_S)],
    "a unit below the time": ["time,G", "ms,W/m2", *(f"{1000 * t},{FALL[t]:.1f}" for t in T_S)],
    "a reset": [
        "millis,G",
        *(f"{1000 * t + 7},900" for t in T_S),
        *(f"{1000 * t + 9},{FALL[t]:.1f}" for t in T_S),
    ],
    "day of the year": [
        "Year,DOY,HHMM,Seconds,GHI",
        *(f"{stamp(t):%Y,%j,%H%M,%S},{FALL[t]:.1f}" for t in T_S),
    ],
    "a row for each value": [
        "time,sensor,value",
        *(
            f"{stamp(t)},{name},{values[t]:.1f}"
            for t in T_S
            for name, values in (("temp", WARM), ("ghi", FALL))
        ),
    ],
}


@pytest.mark.parametrize("lines", LAYOUTS.values(), ids=LAYOUTS)
def test_loggers_layouts_hold_one_fall(tmp_path, lines):
    found = pvstudio.edges(write(tmp_path / "log.csv", lines))
    assert_is_the_fall(found)
    assert found.edges[0].fit.bright_w_m2 == pytest.approx(900, rel=0.01)


def test_milliseconds_without_a_unit_are_pointed_out(tmp_path):
    lines = ["time,G", *(f"{1000 * t},{FALL[t]:.1f}" for t in T_S)]
    assert '"time_ms"' in pvstudio.edges(write(tmp_path / "log.csv", lines)).warnings[1]


def history(tmp_path, entities):
    lines = [
        f"{name},{state},{stamp(t_s):%Y-%m-%dT%H:%M:%S.%f}Z"
        for name, states in entities.items()
        for t_s, state in states
    ]
    return write(tmp_path / "history.csv", ["entity_id,state,last_changed", *lines])


def test_a_history_holds_its_value_until_it_changes(tmp_path):
    changes = [(-100, 900), *((t + t % 3 / 20, round(FALL[t])) for t in range(23, 45)), (200, 361)]
    entities = {
        "switch.pump": [(t, ("on", "off")[t % 2]) for t in range(500)],
        "sensor.roof_temperature": [(t, 20 + t % 5) for t in range(500)],
        "sensor.solar_radiation": [(-120, "unknown"), *changes],
    }
    found = pvstudio.edges(history(tmp_path, entities))
    assert found.sensors == ("sensor.solar_radiation",)
    assert [edge.shading_strength for edge in found.edges] == pytest.approx([0.6], abs=0.02)


def test_unavailable_lasts_until_the_next_value(tmp_path):
    states = [*((t, 900 + t % 2) for t in range(20)), (20, "unavailable")]
    states += [(t, 300 + t % 2) for t in range(60, 80)]
    path = history(tmp_path, {"sensor.ghi": states})
    assert np.isnan(read_log(path).between(20, 60)[1]).all()
    assert pvstudio.edges(path).edges == ()


def test_three_entities_at_their_own_times_give_the_velocity(tmp_path):
    entities = {}
    for index, name in enumerate(POSITIONS_M):
        t_s = np.arange(0, 160, 0.25) + 0.08 * index
        entities[f"sensor.{name}"] = zip(t_s, light_w_m2(t_s, 0.5)[:, index].round(1), strict=True)
    places = write_positions(tmp_path / "places.csv")
    (edge,) = pvstudio.edges(history(tmp_path, entities), positions=places).edges
    assert (edge.speed_m_s, edge.bearing_deg) == pytest.approx(EDGES[0][3:], rel=0.02)


def test_a_workbook_with_two_logs_needs_its_sheet(tmp_path):
    book = openpyxl.Workbook()
    for sheet, values in ((book.active, FALL[::-1]), (book.create_sheet("June"), FALL)):
        for row in [("time_s", "GHI"), *zip(T_S.tolist(), values.tolist(), strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    with pytest.raises(pvstudio.InputError, match="--sheet"):
        pvstudio.edges(tmp_path / "log.xlsx")
    assert_is_the_fall(pvstudio.edges(tmp_path / "log.xlsx", sheet="June"))
