"""Every format gives the same instants and values, and other people's files agree with pvlib."""

import datetime
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

from pvstudio import InputError
from pvstudio.errors import AmbiguousInputError
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.weather.frames import weather_in_frame
from pvstudio.files.weather.reader import read_weather
from pvstudio.files.weather.recognition import is_weather_file
from pvstudio.files.weather.typical import TYPICAL_YEARS, typical_file, typical_year, usual_weather
from pvstudio.light.skies import skies_of
from pvstudio.model.sun.site import Location
from tests import made_up_weather as made_up
from tests.made_up_weather import FORMATS, HOUR, PLACE, rows, titled
from tests.outside_data import outside


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "weather").write_text(text, encoding)
        return read_weather(tmp_path / "weather", ReadOptions(**options))

    return read


def values_of(weather):
    return [weather.ghi_w_m2, weather.dni_w_m2, weather.dhi_w_m2, weather.air_c, weather.wind_m_s]


def assert_holds(weather, expected, tolerance=1e-9):
    assert skies_of(weather, PLACE).local_times.tolist() == [row.time for row in expected]
    wanted = np.array([row[1:] for row in expected]).T
    np.testing.assert_allclose(values_of(weather), wanted, atol=tolerance)


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_middle_of_the_hour(read, name):
    weather = read(FORMATS[name](rows()))
    assert_holds(weather, rows())
    assert (weather.step_h, weather.location) == (1, None if name == "titled" else PLACE)
    assert len(weather.warnings) == 1 + (name == "titled")
    assert "only 3 of a year’s 365 days" in weather.warnings[-1]


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_opens_in_utf_16(read, name):
    assert_holds(read(FORMATS[name](rows()), "utf-16"), rows())


@pytest.mark.parametrize("name", sorted(set(FORMATS) - {"tmy2", "pvgis_json"}))
def test_each_table_opens_after_a_european_spreadsheet_saved_it(read, name):
    lines = [line.split(",") for line in FORMATS[name](rows()).splitlines()]
    width = max(map(len, lines))
    text = "\n".join(";".join(cells + [""] * (width - len(cells))) for cells in lines)
    weather = read(re.sub(r"(?<=\d)\.(?=\d)", ",", text).replace(";24:00;", ";24:00:00;"))
    assert_holds(weather, rows())
    assert weather.location == (None if name == "titled" else PLACE)


def test_the_formats_are_told_from_logs_and_horizons(tmp_path):
    texts = {name: write(rows()) for name, write in FORMATS.items()}
    texts |= {f"horizon {name}": text for name, text in made_up.HORIZONS.items()}
    for name, text in texts.items():
        (tmp_path / name).write_text(text, newline="\r\n")
    found = {name for name in [*texts, "absent"] if is_weather_file(tmp_path / name)}
    assert found == set(FORMATS) - {"titled"}


def test_an_epw_file_may_have_several_rows_an_hour(read):
    weather = read(made_up.epw(rows(minutes=15), minutes=15))
    assert_holds(weather, rows(minutes=15))
    assert weather.step_h == 0.25


def test_an_older_epw_of_pvgis_is_in_utc_like_its_csv(read):
    old_epw = read(made_up.pvgis_epw(rows()).replace("Irradiance Time Offset (h):-0.5", ""))
    old_csv = read(made_up.pvgis_csv(rows()).replace("Irradiance Time Offset (h): 0.5\n", ""))
    assert old_epw.times[1] == old_csv.times[1] == np.datetime64("2019-06-20T00:00")
    assert old_epw.clock_offset_h == old_csv.clock_offset_h == 0


def test_tmy2_has_southern_and_western_places(read):
    text = made_up.tmy2(rows()).replace("   1 N 45 30 E   8 15", " -10 S 14 18 W 170 42")
    assert read(text).location == pytest.approx((-14.3, -170.7, -10, 250))


def test_months_from_different_years_keep_their_dates_and_their_order(read):
    january, february = rows("2011-01-30", 48), rows("1996-02-01", 48)
    for write in (made_up.epw, made_up.tmy3, made_up.tmy2, made_up.sam, titled):
        weather = read(write(january + february))
        assert_holds(weather, january + february)
        assert not any("missing" in warning for warning in weather.warnings)


@pytest.mark.parametrize(
    ("titles", "stamp"),
    [
        ("Date,Time,GHI (W/m²),DNI (W/m²),DHI (W/m²),Air temp (°C),Wind (m/s)", "%d.%m.%Y,%H:%M"),
        ("Zeit,Globalstrahlung,Direktstrahlung,Diffusstrahlung,Temperatur,Wind", "%d/%m/%y %H:%M"),
        (",ghi,dni,dhi,temp_air,wind_speed", "%Y-%m-%d %H:%M:%S"),
        ("time,GlobHor,BeamNor,DiffHor,T_Amb,WindVel", "%Y%m%d%H%M"),
        ("date,hour,global,direct normal,diffuse,temperature_2m,wind_speed_10m", "%Y-%m-%d,%H"),
        ("YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DNI,DHI,T2M,WS10M", "%Y,%m,%d,%H"),
        ("year,doy,hhmm,ghi,dni,dhi,tair,ws", "%Y,%j,%H%M"),
    ],
)
def test_titles_and_times_in_other_words(read, titles, stamp):
    weather = read(titled(rows(), titles, stamp))
    assert_holds(weather, rows())
    assert weather.clock_offset_h is None
    assert any("name no time zone" in warning for warning in weather.warnings)


def test_utc_is_told_from_the_title_and_from_unix_time(read):
    earlier = [row._replace(time=row.time - HOUR) for row in rows()]
    titles = "time (UTC),ghi,dni,dhi,temp_air,wind_speed"
    assert_holds(read(titled(earlier, titles, "%Y-%m-%d %H:%M")), rows())
    lines = [
        ",".join(map(str, [row.time.replace(tzinfo=datetime.UTC).timestamp(), *row[1:]]))
        for row in earlier
    ]
    assert_holds(read("\n".join(["time,ghi,dni,dhi,temp_air,wind_speed", *lines])), rows())


def test_times_that_name_their_zone_may_have_daylight_saving(read):
    expected = rows("2019-10-26")
    frame = pd.DataFrame(expected).set_index("time").tz_localize("Etc/GMT-1")
    frame = frame.tz_convert("Europe/Rome").rename(
        columns={"air": "temp_air", "wind": "wind_speed"}
    )
    assert "+02:00" in frame.to_csv()
    assert_holds(read(frame.to_csv()), expected)
    assert_holds(weather_in_frame(frame), expected)


def test_hours_from_1_to_24_are_ends_and_need_no_year(read):
    expected = rows("2001-01-01")
    tails = [",".join(map(str, row[1:])) for row in expected]
    by_day = [f"1,{n // 24 + 1},{n % 24 + 1},{tail}" for n, tail in enumerate(tails)]
    counted = [f"{n},{tail}" for n, tail in enumerate(tails, 1)]
    for titles, lines in (("month,day,hour", by_day), ("hour", counted)):
        assert_holds(read("\n".join([f"{titles},ghi,dni,dhi,tair,wind", *lines])), expected)


@pytest.mark.parametrize(("title", "later_h"), [("PeriodEnd", 0.5), ("start_time", -0.5)])
def test_a_title_may_say_that_times_are_starts_or_ends(read, title, later_h):
    stamped = [row._replace(time=row.time + later_h * HOUR) for row in rows()]
    assert_holds(read(titled(stamped, f"{title},ghi,dni,dhi,temp_air,wind_speed")), rows())


def test_units_are_converted(read):
    def in_other_units(row):
        ghi, dni, dhi = row.ghi / 1000, row.dni / 2, row.dhi * 0.18  # Half an hour is 1,800 s.
        return made_up.Row(row.time, ghi, dni, dhi, row.air * 1.8 + 32, row.wind * 3.6)

    titles = "time,GHI (kW/m²),DNI (Wh/m²),DHI (J/cm²),Temperature (°F),Wind speed (km/h)"
    expected = rows(minutes=30)
    assert_holds(read(titled(map(in_other_units, expected), titles)), expected, 1e-3)


def test_units_may_stand_below_the_titles(read):
    titles = "time,G(H),GB(N),GD(H),Dry-bulb,Wspd\n,W/m2,W/m2,W/m2,-,km/h"
    assert_holds(read(titled((r._replace(wind=3.6 * r.wind) for r in rows()), titles)), rows())


def test_the_place_may_stand_above_the_titles(read):
    head = "# Latitude: 33.9 S\n# Longitude: 18.4 E\n# Altitude (m): 40\n# Time zone: UTC+2\n"
    weather = read(head + titled(rows(), stamp="%Y-%m-%d %H:%M"))
    assert (weather.location, weather.clock_offset_h) == ((-33.9, 18.4, 2, 40), 2)


def test_direct_light_on_level_ground_is_not_taken_for_dni(read):
    level = [row._replace(dni=row.ghi - row.dhi) for row in rows()]
    for title in ("direct", "BHI"):
        weather = read(titled(level, f"time,global,{title},diffuse,temp_air,wind_speed"))
        assert weather.dni_w_m2 is None
    weather = read(titled(level, "time,note,BHI,DHI,temp_air,wind_speed"))
    assert weather.ghi_w_m2.tolist() == [row.ghi for row in rows()]


def test_a_module_s_temperature_and_a_gust_are_not_the_air_s(read):
    weather = read(titled(rows(), "time,ghi,dni,dhi,Module temp,Wind gust"))
    assert (set(weather.air_c), set(weather.wind_m_s)) == ({20}, {1})
    assert sum("20 °C is used" in each or "1 m/s is used" in each for each in weather.warnings) == 2


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for cells in [("Time", "GHI", "DNI", "DHI", "Air temperature", "Wind speed"), *rows()]:
        book.active.append(list(cells))
    book.save(tmp_path / "weather.xlsx")
    assert_holds(read_weather(tmp_path / "weather.xlsx"), rows())


def test_decimal_commas_may_first_come_after_a_long_night(read):
    times = pd.date_range("2019-01-01", periods=600, freq="min")
    lines = [f"{time};{'0' if n < 500 else '112,250'}" for n, time in enumerate(times)]
    assert read("\n".join(["time;ghi", *lines])).ghi_w_m2[-1] == 112.25


def test_it_asks_whether_the_day_or_the_month_is_first(read):
    text = titled(rows("2019-06-03", 24), stamp="%d/%m/%Y %H:%M")
    assert read(text, date_order="month-first").times[0] == np.datetime64("2019-03-06T00:30")
    with pytest.raises(AmbiguousInputError, match="--date-order"):
        read(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the file is empty"),
        ("U,I\n0,8\n30,0\n", "no weather file"),
        ("time,ghi\n", "no rows below the titles"),
        ("time,POA\n2019-06-20 12:00,800\n2019-06-20 13:00,700\n", "tilted plane"),
        ("time,dni\n2019-06-20 12:00,800\n2019-06-20 13:00,700\n", 'both "DNI" and "DHI"'),
        ("time,ghi\n12:00,800\n13:00,700\n", "needs its date"),
        ("ghi,dni\n800,700\n700,600\n", "no column holds the date"),
        ("time,ghi\n2019-06-20 12:00,800\n2019-06-20 13:00,lots\n", 'line 3, column ghi: "lots"'),
        ("time,ghi\n2019-06-20 12:00,800\n2019-06-31 13:00,700\n", 'line 3: "2019-06-31 13:00"'),
        ("month,day,hour,ghi\n2,28,12,800\n2,30,12,700\n", "line 3: there is no such date"),
        ("date,ghi\n2019-06-20,200\n2019-06-21,300\n2019-06-22,300\n", "24 hours apart"),
        ('{"outputs": {}}', "not a typical year"),
        (made_up.sam([]).replace("45.5", "145.5") + "2019,1,1,0,0,0,0", "latitude is 145.5"),
        (made_up.tmy2([]) + " 620101\n", "line 2: it is cut short"),
    ],
)
def test_a_refusal_names_its_cause(read, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(text)


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        (pd.DataFrame({"ghi": [1, 2]}, pd.date_range("2019", periods=2, freq="h")), "time zone"),
        (pd.DataFrame({"g": [1, 2]}, pd.date_range("2019", periods=2, tz="UTC")), '"ghi"'),
        (pd.DataFrame({"ghi": ["a", 2]}, pd.date_range("2019", periods=2, tz="UTC")), "numbers"),
        ([1, 2], "not a list"),
    ],
)
def test_a_bad_frame_is_refused(frame, cause):
    with pytest.raises(InputError, match=cause):
        weather_in_frame(frame)


def test_the_typical_years_are_whole_sound_and_where_they_are_said_to_be():
    for name, location in TYPICAL_YEARS:
        weather = typical_year(name.upper())
        assert (weather.name, weather.location, len(weather.times)) == (name, location, 8760)
        assert skies_of(weather, location).warnings == ()
    assert usual_weather(Location(36.0, -79.8, -5)).name == "Greensboro"
    assert "upper bound" in usual_weather(Location(35.2, -80.8, -5)).name


def test_a_typical_year_has_the_values_that_pvlib_reads():
    from pvlib.iotools import read_tmy3

    frame, _ = read_tmy3(typical_file("Sand Point"), map_variables=True)
    theirs = frame[["ghi", "dni", "dhi", "temp_air", "wind_speed"]].to_numpy().T
    np.testing.assert_array_equal(values_of(typical_year("Sand Point")), theirs)


@pytest.mark.parametrize(
    ("name", "reader"),
    [
        ("aachen_tmyx.epw", "read_epw"),
        ("pvgis_tmy_45N_8E.csv", "read_pvgis_tmy"),
        ("nsrdb_psm3_2017_30min.csv", "read_nsrdb_psm4"),
    ],
)
def test_real_files_have_the_values_that_pvlib_reads(name, reader):
    from pvlib import iotools

    path = outside(f"weather/{name}")
    frame = getattr(iotools, reader)(path)[0]
    theirs = frame[["ghi", "dni", "dhi", "temp_air", "wind_speed"]].to_numpy().T
    np.testing.assert_allclose(values_of(read_weather(path))[:4], theirs[:4])
    np.testing.assert_allclose(read_weather(path).wind_m_s, np.maximum(theirs[4], 0))


def test_tmy2_has_the_values_that_pvlib_reads(tmp_path):
    from pvlib.iotools import read_tmy2

    lines = typical_file("Miami").read_text().splitlines(keepends=True)
    (tmp_path / "days.tm2").write_text("".join(lines[:101]))
    frame, _ = read_tmy2(tmp_path / "days.tm2")
    theirs = frame[["GHI", "DNI", "DHI", "DryBulb", "Wspd"]].to_numpy() / [1, 1, 1, 10, 10]
    np.testing.assert_array_equal(np.array(values_of(typical_year("Miami")))[:, :100], theirs.T)
