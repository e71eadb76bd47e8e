"""Names in files that are not Unicode."""

import json
from pathlib import Path

import pytest

import pvstudio
from pvstudio.files.access import LENIENT, decode, encoding_of
from pvstudio.files.encoding import code_pages
from pvstudio.files.light.irradiance_map import read_map
from tests.files.legacy_names import NAMES

FIELD = Path(__file__).parents[1] / "field"
system_code_page = code_pages.system_code_page


@pytest.fixture(autouse=True)
def live_in(monkeypatch):
    def move(page):
        monkeypatch.setattr(code_pages, "system_code_page", lambda: page)

    move("cp1252")
    return move


def load_name(tmp_path, name, page):
    data = {"format": "pvstudio-scenario", "version": 1, "array": {"rows": 1, "columns": 1}}
    (tmp_path / "a.json").write_text(json.dumps(data | {"name": name}, ensure_ascii=False), page)
    return pvstudio.load(tmp_path / "a.json").name


def test_a_backslash_inside_a_japanese_character_escapes_nothing():
    scenario = pvstudio.load(FIELD / "scenario-shift-jis.json")
    assert scenario.name == "販虎表ォイォグ"
    assert pvstudio.solve(scenario).p_mpp_w == pytest.approx(1216.5, abs=0.05)


@pytest.mark.parametrize("page", [page for page in NAMES if page != "cp1257"])
def test_a_table_of_names_comes_out_whole_on_a_western_computer(page):
    """Baltic letters mostly look like Western ones, so they need a Baltic computer."""
    text = "".join(f"{name};9.1;38\n" for name in NAMES[page])
    assert decode(text.encode(page)) == text


@pytest.mark.parametrize("home", ["cp1252", "cp932", "gbk", "cp950", "cp1251"])
def test_each_western_name_stays_western_and_brings_no_warning(tmp_path, caplog, live_in, home):
    live_in(home)
    assert [load_name(tmp_path, name, "cp1252") for name in NAMES["cp1252"]] == NAMES["cp1252"]
    assert not caplog.messages


def test_utf_8_stays_utf_8_beside_any_stray_byte():
    for byte in (bytes([each]) for each in range(0x80, 0x100)):
        stray = byte.decode("cp1252", "replace")
        for text in ("roof", "Süd", "Крыша", "屋根"):
            assert decode(text.encode() + b" 25 " + byte + b",1") == f"{text} 25 {stray},1"


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Střecha", "cp1250"),
        ("Strāva", "cp1257"),
        ("隆基", "gbk"),
        ("מתח", "cp1255"),
        ("СЭС", "cp1251"),
    ],
)
def test_the_language_of_the_system_settles_a_short_name(tmp_path, live_in, name, page):
    live_in(page)
    assert load_name(tmp_path, name, page) == name


def test_a_name_with_two_readings_brings_a_warning_but_a_map_needs_none(tmp_path, caplog):
    (tmp_path / "map.csv").write_text("기온\n900,300,200", "cp949")
    assert read_map(tmp_path / "map.csv").tolist() == [[900, 300, 200]]
    assert not caplog.messages
    load_name(tmp_path, "기온", "cp949")
    (warning,) = caplog.messages
    assert all(words in warning for words in ("a.json", '"기온"', "could also be", "UTF-8"))


def test_a_line_break_in_json_is_no_latin_letter(tmp_path):
    assert load_name(tmp_path, "Южная\nкрыша\nшколы", "cp1251") == "Южная\nкрыша\nшколы"


@pytest.mark.parametrize("page", ["utf-8", "cp932"])
def test_the_start_of_a_log_may_end_inside_a_character(page):
    content = "時刻,傾斜面日射量,気温\n".encode(page)
    assert content.decode(encoding_of(content[:-2]), LENIENT) == "時刻,傾斜面日射量,気温\n"


@pytest.mark.parametrize(
    ("language", "page"),
    [("zh_TW.UTF-8", "cp950"), ("zh_CN", "gbk"), ("kok_IN", "cp1252"), ("C", "cp1252")],
)
def test_the_language_gives_the_code_page_outside_windows(monkeypatch, language, page):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setenv("LC_ALL", language)
    assert system_code_page() == page


def test_chinese_is_not_taken_for_korean_nonsense(tmp_path, caplog):
    assert load_name(tmp_path, "层础层础层础层础", "gbk") == "层础层础层础层础"
    assert "could also be" in caplog.text
