"""The ways in which loggers write times, and a log's first rows."""

import math
from datetime import datetime, timedelta

import pytest

from pvstudio.errors import InputError
from pvstudio.files.logs.log_file import read_log

NOON, MIDNIGHT = datetime(2024, 6, 3, 12, 59, 45), datetime(2024, 6, 3, 23, 59, 45)


@pytest.fixture
def read(tmp_path):
    def call(top, row, start=NOON, first=0):
        lines = [top] if top else []
        for n in range(first, 40):
            t = start + timedelta(seconds=n)
            day = (t - t.replace(hour=0, minute=0, second=0)) / timedelta(days=1)
            light = round(900 - 540 / (1 + math.exp(10 - n / 2)), 1)
            lines.append(row.format(n=n, t=t, day=day, hour=24 * day, g=light))
        path = tmp_path / "log.csv"
        path.write_text("\n".join(lines), "utf-8")
        return read_log(path)

    return call


def assert_is_whole(log):
    assert log.samples == 40
    assert (log.step_s, log.duration_s) == pytest.approx((1, 39), abs=0.01)


@pytest.mark.parametrize("start", [NOON, MIDNIGHT])
@pytest.mark.parametrize(
    ("titles", "time"),
    [
        ("time", "{t:%Y%m%d%H%M%S}"),
        ("time", "{t:%H%M%S}"),
        ("date,time", "{t:%Y%m%d,%H%M%S}"),
        ("date,time", "{t:%Y-%m-%d,%H%M%S}"),
        ("date,time", "{t:%d.%m.%Y,%H.%M.%S}"),
        ("hh,mm,ss", "{t:%H,%M,%S}"),
        ("Date,Hour,Minute,Second", "{t:%Y-%m-%d,%H,%M,%S}"),
        ("time", "{t:%M:%S}.1"),
        ("time (mm:ss)", "00:{n:02}"),
        ("time", "{t:%Y-%m-%d_%H-%M-%S}"),
        ("time", "{t:%Y%m%d_%H%M%S}"),
        ("time", "{t:%Y-%m-%d %H:%M:%S}:042"),
        ("time", "{t.year}年{t.month}月{t.day}日 {t:%H:%M:%S}"),
        ("time", "Mon Jun {t.day:2} {t:%H:%M:%S %Y}"),
        ("time", "[{t} CEST]"),
        ("time", "{t:%H:%M:%S %d.%m.%Y}"),
        ("name,time", "roof,17174195{n:02}000000000"),
        ("Time zone,Time", "2,{n}"),
    ],
)
def test_times_in_other_spellings(read, titles, time, start):
    assert_is_whole(read(f"{titles},irradiance", time + ",{g}", start))


@pytest.mark.parametrize(
    ("titles", "time"),
    [("Time", "{day:.9f}"), ("Date,Time", "45446,{day:.9f}"), ("Decimal hour", "{hour:.7f}")],
)
def test_parts_of_a_day(read, titles, time):
    assert_is_whole(read(f"{titles},irradiance", time + ",{g}"))


@pytest.mark.parametrize(("time", "step_s"), [("1259{n:02}", 1), ("{n}0", 10), ("{n}00", 100)])
def test_even_numbers_stay_seconds(read, time, step_s):
    assert read("time,irradiance", time + ",{g}").step_s == step_s


def test_a_stopwatch_taken_for_hours_gets_a_hint(read):
    assert '"time (mm:ss)"' in read("time,irradiance", "00:{n:02},{g}").warnings[-1]


def test_an_unknown_spelling_is_named(read):
    with pytest.raises(InputError, match='line 2: "0 days 00:00:00" is not a known way'):
        read("time,irradiance", "0 days 00:00:{n:02},{g}")


@pytest.mark.parametrize(
    ("top", "row", "cause"),
    [
        ("time,G\n2024-06-03 12:5x:45,900", "{t},{g}", "line 2: .* not a time like those below"),
        ("time,G\nabc,900", "{n},{g}", 'line 2: "abc" is not a time'),
        ("time,G\n,900", "{n},{g}", "line 2: the time is missing"),
        ("time,G\n0,9o0", "{n},{g}", 'line 2, column G: "9o0" is no irradiance'),
        ("0,9o0", "{n},{g}", 'line 1, column 2: "9o0" is no irradiance'),
    ],
)
def test_a_damaged_first_sample_is_no_preamble(read, top, row, cause):
    with pytest.raises(InputError, match=cause):
        read(top, row, first=1)


def test_a_first_time_without_a_value_is_a_gap(read):
    assert read(f"time,irradiance\n{NOON}", "{t},{g}", first=1).duration_s == 39


@pytest.mark.parametrize("note", ["Height,2", "# 0,900"])
def test_a_note_below_the_titles_is_skipped(read, note):
    assert_is_whole(read(f"time,irradiance\n{note}", "{n},{g}"))


@pytest.mark.parametrize("other", ["Irradiance max (W/m2)", "GHI forecast", "AC output"])
def test_lookalikes_give_way_to_the_sensor(read, other):
    sensor = "Sensor 1" if other == "AC output" else "Irradiance"
    assert read(f"time,{other},{sensor}", "{n},{g},{g}").sensors == (sensor,)
