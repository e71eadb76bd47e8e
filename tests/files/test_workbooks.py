"""Sheets, number formats and formulas of xlsx workbooks."""

import io
import zipfile

import openpyxl
import pytest

import pvstudio
from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.edge_tables import read_edges, read_positions
from pvstudio.files.light.irradiance_map import read_map
from pvstudio.files.tables.cells import quantity
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.tables.table import Table

NOTES, EAST, WEST = [["Measured in May 2024"]], [[900, 300]], [[800, 250]]


def workbook(path, sheets, hidden=(), front=0, number_format="General"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for row in sheet.iter_rows():
            for cell in row:
                cell.number_format = number_format
    book.active = front
    book.save(path)
    return path


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def test_the_one_sheet_with_numbers_is_read(path):
    workbook(path, {"Notes": NOTES, "Empty": [], "Lists": WEST, "East": EAST}, hidden=["Lists"])
    assert read_map(path).tolist() == EAST
    assert read_map(path, ReadOptions(sheet="lists")).tolist() == WEST


def test_several_sheets_are_asked_about_with_the_front_one_first(path):
    workbook(path, {"Notes": NOTES, "East": EAST, "West roof": WEST}, front=2)
    with pytest.raises(AmbiguousInputError, match=r'--sheet "West roof" or --sheet East$'):
        read_map(path)
    assert read_map(path, ReadOptions(sheet="West roof")).tolist() == WEST
    with pytest.raises(InputError, match=r'no sheet "Eest". Did you mean "East"'):
        read_map(path, ReadOptions(sheet="Eest"))


def test_a_long_list_of_sheets_is_cut_only_in_the_message(path):
    workbook(path, {f"Day{day}": EAST for day in range(30)})
    with pytest.raises(AmbiguousInputError, match=r"Day7, or one of 22 more$") as doubt:
        read_map(path)
    assert len(doubt.value.choices) == 30


def test_a_hidden_sheet_is_not_read_unasked(path):
    workbook(path, {"Notes": NOTES, "Old": EAST}, hidden=["Old"])
    with pytest.raises(AmbiguousInputError, match="Only hidden sheets"):
        read_map(path)


def test_all_sheets_come_by_name(path, tmp_path):
    def cells(path, **answers):
        tables = Table.all_from_file(path, ReadOptions(**answers))
        return [(name, [row.cells for row in table.rows]) for name, table in tables.items()]

    workbook(path, {"Notes": NOTES, "East": EAST, "West": WEST}, front=2)
    assert cells(path) == [("East", EAST), ("West", WEST)]
    assert cells(path, sheet="West") == [("West", WEST)]
    (tmp_path / "a.csv").write_text("900;300")
    assert cells(tmp_path / "a.csv", sheet="West") == [("", [["900", "300"]])]


@pytest.mark.parametrize(
    ("number_format", "stored", "expected"),
    [
        ("0%", 0.5, (50, "%")),
        ("0.0 %", 0.01234, (1.234, "%")),
        ('0.00%"/K"', -0.0041, (-0.41, "%/k")),
        ("0%;[Red]\\(0%\\)", -0.5, (-50, "%")),
        ('0" %"', 50, (50, "%")),
        ("0\\%", 50, (50, "%")),
        ("0\\ \\%", 50, (50, "%")),
        ('General" %/°C"', -0.41, (-0.41, "%/°c")),
        ("0.0_%", 50, (50, "")),
        ("0;0%", 50, (50, "")),
        ('0" % of noon"', 50, (50, "")),
        ('#,##0" mA"', 9100, (9100, "ma")),
        ('0.000" kW/m²"', 1.125, (1.125, "kw/m2")),
        ('0.0," kW/m²"', 800, (800, "")),
        ("0.00E+00", 800, (800, "")),
    ],
)
def test_a_format_scales_only_by_a_true_per_cent_sign(path, number_format, stored, expected):
    workbook(path, {"A": [[stored]]}, number_format=number_format)
    (cell,) = Table.from_file(path, ReadOptions()).rows[0].cells
    assert quantity(cell, ".") == quantity(cell, ",") == expected


def rewrite(path, *changes):
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            for change in changes:
                content = content.replace(*change)
            new.writestr(name, content)


@pytest.mark.parametrize("rows", [[[900, 300], ["=A1/2", "=B1/2"]], [[900, "=A1/2"]], [["=1+1"]]])
@pytest.mark.parametrize("result", [b"", b"0"])
def test_a_formula_without_a_result_is_named(path, rows, result):
    rewrite(workbook(path, {"Notes": NOTES, "A": rows}), (b"<v></v>", b"<v>%s</v>" % result))
    with pytest.raises(InputError, match=r'the formula "=.*" has no result yet'):
        read_map(path)


def test_results_of_formulas_are_read_and_totals_need_none(path):
    workbook(path, {"A": [[900, "=A1*0"]]})
    rewrite(path, (b"<v></v>", b"<v>0</v>"), (b'fullCalcOnLoad="1"', b""))
    assert read_map(path).tolist() == [[900, 0]]
    workbook(path, {"A": [["top", 900, 300], ["Sum", "=SUM(B1)", "=SUM(C1)"]]})
    assert read_map(path).tolist() == EAST


def test_a_last_row_of_errors_is_not_dropped(path):
    with pytest.raises(InputError, match='row 2, column 1: "#DIV/0!" is not a number'):
        read_map(workbook(path, {"A": [[900, 300], ["#DIV/0!", "#DIV/0!"]]}))


@pytest.mark.parametrize(
    ("entry", "cause"),
    [("content.xml", "OpenDocument"), ("map.csv", "Unpack it"), ("arr_0.npy", "npz")],
)
def test_other_archives_are_named(path, entry, cause):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(entry, "1")
    with pytest.raises(InputError, match=cause):
        read_map(path)


def test_a_sheet_without_the_titles_is_not_in_doubt(tmp_path):
    edges = [["shading_strength", "b_s", "speed_m_s", "direction_deg"], [0.5, 1, 8, 90]]
    places = [["sensor", "x_east_m", "y_north_m"], ["a", 3, 4]]
    log = [["time_s", "GHI"], *([t, 900 if t < 30 else 300] for t in range(60))]
    path = tmp_path / "all.xlsx"
    workbook(path, {"Places": places, "Edges": edges, "Log": log})
    assert read_edges(path).values.tolist() == [[0.5, 1, 8, 90]]
    assert read_positions(path) == {"a": (3, 4)}
    assert pvstudio.edges(path).duration_s == 59
    workbook(path, {"Edges": edges, "More": edges})
    with pytest.raises(pvstudio.InputError, match="--sheet"):
        read_edges(path)


def test_a_workbook_is_opened_once_however_many_sheets_are_tried(path, monkeypatch):
    positions = [["sensor", "x_east_m", "y_north_m"], ["a", 3, 4]]
    workbook(path, {"East": EAST, "West": WEST, "Sensors": positions})
    load, opened = openpyxl.load_workbook, []

    def counted(*arguments, **keywords):
        opened.append(arguments)
        return load(*arguments, **keywords)

    monkeypatch.setattr(openpyxl, "load_workbook", counted)
    assert read_positions(path) == {"a": (3, 4)}
    assert len(opened) == 1
