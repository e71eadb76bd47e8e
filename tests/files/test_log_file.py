from datetime import datetime

import numpy as np
import openpyxl
import pytest

from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.logs import chunks, log_file
from pvstudio.files.logs.log_file import read_log
from pvstudio.files.tables.options import ReadOptions
from tests.made_up_logs import light_w_m2, log_lines, write

T_S = np.arange(800.0)
LIGHT = light_w_m2(T_S)[:, 1].round(1)
LINES = log_lines()
STAMPS = [
    *("{:%Y-%m-%d %H:%M:%S}", "{:%Y-%m-%dT%H:%M:%SZ}", "{:%Y-%m-%d %H:%M:%S+01:00}"),
    *("{:%d.%m.%Y %H:%M:%S}", "{:%d/%m/%Y %H:%M:%S}", "{:%m/%d/%Y %I:%M:%S %p}"),
    *("{:%d.%m.%y %H:%M:%S}", "{:%Y/%m/%d %H:%M:%S}", "{:%d-%b-%Y %H:%M:%S}"),
    *('"{:%b %d, %Y %H:%M:%S}"', "{:%Y%m%dT%H%M%S}", "{:%H:%M:%S}", "{t}"),
]
FORMS = {
    "german": [line.replace(",", ";").replace(".", ",") for line in LINES],
    "tabs": [line.replace(",", "\t") for line in LINES],
    "spaces": [line.replace(",", "  ").replace("T", " ") for line in LINES],
    "logger": ["TOA5,station 7", LINES[0], "TS,W/m²,W/m²,W/m²", ",Smp,Smp,Smp", *LINES[1:]],
    "date and time": ["date,time,a,b,c", *(line.replace("T", ",") for line in LINES[1:])],
    "calendar": [
        "Year,Month,Day,Hour,Minute,Second,a,b,c",
        *log_lines(1, "{:%Y,%m,%d,%H,%M,%S}")[1:],
    ],
    "counter first": [f"{index or ''},{line}" for index, line in enumerate(LINES)],
    "newest first": [LINES[0], *LINES[:0:-1]],
    "shuffled": [LINES[0], *np.random.default_rng(0).permutation(LINES[1:])],
    "repeated": [*LINES[:400], *LINES[300:]],
    "text columns": [f"{line},roof,checked,ok,fine" for line in LINES],
    "two files joined": [*LINES[:400], "", "# restart", LINES[0], *LINES[400:], "End of data"],
    "no title over the times": ["a,b,c", *LINES[1:]],
    "a long run of blank lines": [*LINES[:400], *[""] * 7_000, *LINES[400:]],
    "the last sensor stops": [
        " ".join(line.split(",")[: 4 if index < 500 else 3]) for index, line in enumerate(LINES)
    ],
    "units": [
        LINES[0],
        *(line.replace(",", " W/m²,").replace(" W/m²", "", 1) for line in LINES[1:]),
    ],
    "epoch ms": [
        LINES[0],
        *(f"{1.7e12 + 1000 * t:.0f},0,{g},0" for t, g in zip(T_S, LIGHT, strict=True)),
    ],
}


def samples(path, **reading):
    t_s, w_m2 = read_log(path, ["b"], ReadOptions(**reading)).between(0, np.inf)
    return t_s, w_m2[:, 0]


def assert_is_the_log(path, **reading):
    t_s, w_m2 = samples(path, **reading)
    assert t_s == pytest.approx(T_S, abs=1e-3)
    assert w_m2 == pytest.approx(LIGHT, abs=1e-3)


@pytest.mark.parametrize("stamp", STAMPS)
def test_every_usual_date_spelling_reads_the_same(tmp_path, stamp):
    assert_is_the_log(write(tmp_path / "log.csv", log_lines(1, stamp)))


@pytest.mark.parametrize("chunk_characters", [2_000_000, 3_000])
@pytest.mark.parametrize("lines", FORMS.values(), ids=FORMS)
def test_every_usual_form_reads_the_same(tmp_path, monkeypatch, lines, chunk_characters):
    monkeypatch.setattr(chunks, "_CHUNK_CHARACTERS", chunk_characters)
    assert_is_the_log(write(tmp_path / "log.csv", lines))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_every_usual_encoding_reads_the_same(tmp_path, encoding):
    assert_is_the_log(write(tmp_path / "log.csv", FORMS["logger"], encoding))


def test_a_workbook_reads_the_same(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(LINES[0].split(","))
    for stamp, *values in (line.split(",") for line in LINES[1:]):
        book.active.append([datetime.fromisoformat(stamp), *map(float, values)])
    book.save(tmp_path / "log.xlsx")
    assert_is_the_log(tmp_path / "log.xlsx")


def test_gaps_stay_gaps_and_night_is_dark(tmp_path):
    values = ["-2.5", "", "NaN", "-9999", "n/a", "800"]
    lines = ["t_s,b", *(f"{t},{value}" for t, value in enumerate(values)), "60,700"]
    t_s, w_m2 = samples(write(tmp_path / "log.csv", lines))
    assert t_s[-1] == 60
    np.testing.assert_array_equal(w_m2, [0, np.nan, np.nan, np.nan, np.nan, 800, 700])


def test_day_or_month_is_asked_only_where_it_matters(tmp_path):
    for stamp in ("{:%d/%m/%Y %H:%M:%S}", "{:%m/%d/%Y %H:%M:%S}"):
        assert_is_the_log(
            write(tmp_path / "a.csv", log_lines(1, stamp, datetime(2024, 3, 4, 23, 55)))
        )
    path = write(tmp_path / "b.csv", ["time,b", "01/02/2024 12:00,5", "02/02/2024 12:00,6"])
    with pytest.raises(AmbiguousInputError, match="--date-order day-first"):
        samples(path)
    assert samples(path, date_order="day-first")[0][1] == 86_400
    assert samples(path, date_order="month-first")[0][1] == 31 * 86_400


def test_kilowatts_are_asked_about_unless_the_title_says_so(tmp_path):
    with pytest.raises(AmbiguousInputError, match="--unit suns"):
        samples(write(tmp_path / "a.csv", ["t_s,b", "0,0.5", "1,0.75"]))
    assert samples(write(tmp_path / "b.csv", ["t_s,b (kW/m²)", "0,0.5", "1,0.75"]))[1][1] == 750


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            [*LINES[:500], "2024-02-30T00:00:00,1,2,3"],
            'line 501: "2024-02-30T00:00:00" is not a time',
        ),
        ([*LINES[:500], ",1,2,3"], "line 501: the time is missing"),
        (
            [*LINES[:500], "2024-02-15T00:00:00,1,oops,3"],
            'line 501, column b: "oops" is no irradiance',
        ),
        ([*LINES[:500], "2024-02-15T00:00:00,1,5,2,5,3,5"], "line 501: there are more cells"),
        (log_lines(1, "{:%Y-%m-%d %H:%M}"), "line 3: it has the time of line 2 but another value"),
        (["time,a,c", "0,1,2", "1,2,3"], 'there is no sensor "b"'),
        (["a,b", "900,800", "910,805"], "no column holds times"),
        (["time,b", "10:00,on", "10:01,off"], "no line has both a time and an irradiance"),
        (["time_s,b", "0,812,5", "1,810,5"], "line 2: there are more cells than titles"),
        (LINES[:2], "at least two samples"),
        ([], "no line has both a time and an irradiance"),
    ],
)
def test_a_bad_log_is_refused_with_the_line_and_the_cause(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        samples(write(tmp_path / "log.csv", lines))


def test_a_long_log_is_sorted_only_within_a_window(tmp_path, monkeypatch):
    monkeypatch.setattr(chunks, "_CHUNK_CHARACTERS", 3_000)
    monkeypatch.setattr(log_file, "_SORTED_WITHIN", 120)
    assert_is_the_log(write(tmp_path / "near.csv", FORMS["repeated"]))
    with pytest.raises(InputError, match="line 801: its time lies far back"):
        samples(write(tmp_path / "far.csv", [LINES[0], *LINES[2:], LINES[1]]))


def test_a_column_without_a_title_goes_by_its_number(tmp_path):
    assert read_log(write(tmp_path / "a.csv", LINES[1:])).all_sensors == (
        "column 2",
        "column 3",
        "column 4",
    )
    with pytest.raises(InputError, match='line 500, column 2: "oops"'):
        read_log(write(tmp_path / "b.csv", [*LINES[1:500], "2024-02-15T00:00:00,oops,2,3"]))
