"""Forms of input that are easy to misread."""

import json

import pytest

from pvstudio import InputError
from pvstudio.files.light.irradiance_map import parse_map
from pvstudio.files.logs.log_file import read_log
from pvstudio.files.tables.options import ReadOptions
from tests.files.samples import DOCUMENTS, LESSON, READERS, TABLES, document, lesson, step

EDGE_TITLES = "shading_strength,b_s,speed_m_s,direction_deg\n"


@pytest.fixture
def read(tmp_path):
    def call(kind, content, encoding="utf-8"):
        text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False)
        (tmp_path / "file").write_bytes(text.encode(encoding))
        return READERS[kind](tmp_path / "file")

    return call


@pytest.mark.parametrize("head", ["Voltage,Current\n[V],[mA]", "U,I\nVolts,mA", "V,mA"])
def test_a_curves_row_of_units_applies(read, head):
    assert read("curve", head + "\n0,2000\n20,1500\n30,0").i_a.tolist() == [2, 1.5, 0]


def test_a_tables_row_of_units_applies_where_a_number_has_none(read):
    edges = read("edges", EDGE_TITLES + "%,-,(km/h),°\n50,2,36,90\n50,2,36 m/s,90")
    assert edges.values.tolist() == [[0.5, 2, 10, 90], [0.5, 2, 36, 90]]
    with pytest.raises(InputError, match='the unit "mph" does not fit'):
        read("edges", EDGE_TITLES + "%,s,mph,°\n50,2,36,90")


def test_a_markdown_fence_is_no_row(read):
    (text,) = TABLES["datasheets"]
    assert read("datasheets", f"```csv\n{text}```\n") == read("datasheets", text)


def test_a_column_of_totals_beside_numbered_columns():
    assert parse_map(";1;2;Sum\nA;500;800;1300\nB;9;20;29").tolist() == [[500, 800], [9, 20]]


def test_a_page_break_above_a_log_costs_no_sample(read):
    assert read("log", "Roof\x0c\x0c\ntime_s,ghi\n0,900\n1,800\n2,700\n3,600").samples == 4


@pytest.mark.parametrize("time", ["1e308", "-1e308", "9" * 400])
def test_an_impossible_time_is_refused(read, time):
    with pytest.raises(InputError, match=r"line 4: .* is not a time"):
        read("log", f"time_s,ghi\n0,900\n1,800\n{time},700\n3,600")


def test_a_log_in_w_m2_is_not_taken_for_suns(tmp_path):
    (tmp_path / "log").write_text(TABLES["log"][0])
    with pytest.raises(InputError, match="900 suns is more than 2,000"):
        read_log(tmp_path / "log", options=ReadOptions(unit="suns"))


def test_work_is_recovered_even_if_its_origin_is_no_path(read):
    scenario, origin = read("recovery", DOCUMENTS["recovery"] | {"origin": "a\0b"})
    assert (scenario.name, origin) == ("Söhne", None)


@pytest.mark.parametrize(("title", "encoding"), [("Тень", "cp1251"), ("阴影损失", "gbk")])
def test_a_lesson_in_another_code_page_is_read(read, title, encoding):
    assert read("lesson", LESSON | {"title": title}).title == title
    assert read("lesson", LESSON | {"title": "Sää…"}, "cp1252").title == "Sää…"
    assert read("lesson", LESSON | {"title": title}, encoding).title == title


def test_later_light_and_cover_replace_earlier(read):
    light = [{"w_m2": 1, "modules": [[1, 1]]}, {"w_m2": 500}, {"w_m2": 9, "modules": [[2, 1]]}]
    first = {"module": [1, 1], "cells": [[1, 1], [1, 2]], "darkness": 1}
    second = {"module": [1, 1], "cells": [[1, 2], [1, 3]], "darkness": 0.5}
    start = document("scenario", array={"rows": 2, "columns": 1})
    steps = step({"light": light, "cover": [first]}, start), step({"cover": [second]})
    *_, (_, end) = read("lesson", lesson(*steps)).states()
    assert end.scenario.irradiance_w_m2 == ((500,), (9,))
    assert end.scenario.cell_shade[0].shade[0] == (1, 0.5, 0.5, 0, 0, 0)
