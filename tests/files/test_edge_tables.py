import openpyxl
import pytest

from pvstudio import InputError
from pvstudio.files.edge_tables import read_edges, read_positions
from tests.made_up_logs import write


def test_an_edge_is_a_fall_unless_it_is_called_a_rise(tmp_path):
    titles = "shading_strength,b_s,speed_m_s,direction_deg,kind"
    rows = [f"0.5,1,8,0,{kind}" for kind in ("Rise", "fall", "")]
    edges = read_edges(write(tmp_path / "edges.csv", [titles, *rows]))
    assert [edges[index].kind for index in range(3)] == ["rise", "fall", "fall"]


def test_a_sensor_has_one_position(tmp_path):
    path = write(tmp_path / "at.csv", ["sensor,x_east_m,y_north_m", "a,0,0", "b,9,0", "a,0,9"])
    with pytest.raises(InputError, match='line 4, column sensor: "a" stands twice'):
        read_positions(path)


def test_a_workbook_of_edges_is_read_without_its_remarks(tmp_path):
    book, titles = openpyxl.Workbook(), ["shading_strength", "b_s", "speed_m_s", "direction_deg"]
    for row in (titles, [0.5, 1.5, 8, 90], ["Mean", 1.5, 8, 90]):
        book.active.append(row)
    book.save(tmp_path / "edges.xlsx")
    assert read_edges(tmp_path / "edges.xlsx").values.tolist() == [[0.5, 1.5, 8, 90]]
