import numpy as np
import openpyxl
import pytest

from pvstudio import InputError, Site
from pvstudio.errors import AmbiguousInputError
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.weather.horizon import read_horizon
from pvstudio.model.limits import MAX_HORIZON_POINTS
from tests.made_up_weather import HORIZONS

HILL = ((0, 2), (90, 20.5), (180, 5), (270, 0), (360, 2))


@pytest.fixture
def read(tmp_path):
    def read(text, *arguments):
        (tmp_path / "horizon").write_text(text, "utf-8")
        return read_horizon(tmp_path / "horizon", *arguments)

    return read


def skyline(horizon, *azimuths):
    site = Site(latitude_deg=45, longitude_deg=8, utc_offset_h=1, horizon=horizon)
    return site.horizon_deg(np.array(azimuths, float)).tolist()


@pytest.mark.parametrize("name", ["pvgis_csv", "pvgis_json"])
def test_pvgis_counts_from_south(read, name):
    assert read(HORIZONS[name]) == HILL


@pytest.mark.parametrize("name", ["titled", "pvsol", "pvsyst"])
def test_a_file_that_does_not_say_is_asked_about(read, name):
    with pytest.raises(AmbiguousInputError, match="--azimuth-from north or --azimuth-from south"):
        read(HORIZONS[name])
    assert read(HORIZONS[name], "south") == HILL
    assert skyline(read(HORIZONS[name], None, ReadOptions(azimuth_from="north")), 270) == [20.5]


@pytest.mark.parametrize(
    "text",
    [
        "Azimuth (0 = N);Height\n90;20,5\n270;0\n",
        "Elevation,Azimuth from south\n20.5,-90\n0,90\n",
        "# South = 0°\n-90 20.5\n90 0\n",
        "Compass Heading (0-360; North=0; East=90),Azimuth (south=0),Elevation\n"
        "90,-90,20.5\n270,90,0",
    ],
)
def test_a_file_may_say_where_its_azimuth_starts(read, text):
    assert read(text) == ((90, 20.5), (270, 0))


@pytest.mark.parametrize("order", [1, -1])
def test_steps_stay_steps_also_where_the_file_s_ends_meet(read, order):
    lines = ["0,30", "90,30", "90,0", "200,0", "360,0"][::order]
    assert skyline(read("\n".join(lines), "north"), 359, 1, 89, 91) == [0, 30, 30, 0]
    assert skyline(read("\n".join(lines), "south"), 179, 181, 269, 271) == [0, 30, 30, 0]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for cells in [("Azimuth", "Elevation"), *HILL]:
        book.active.append(cells)
    book.save(tmp_path / "horizon.xlsx")
    assert read_horizon(tmp_path / "horizon.xlsx", "north") == HILL


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "at least two lines"),
        ("5\n10\n15\n", "at least two lines"),
        ("0,5\n90,high\n180,3.5\n", 'line 2, column 2: "high"'),
        ("azimuth,height\n(90),5\n0,3\n90,2\n", "line 2, column 1"),
        ("0,5\neast,4\n180,3.5\n", 'line 2, column 1: "east"'),
        ("5,0\n10,180\n", r"\(10, 180\) is no point"),
        ("0,1,2\n90,3,4\n", "more than two columns"),
        ("Azimuth (anticlockwise),Height\n0,1\n90,3\n", "anticlockwise"),
        ('{"outputs": 1}', "not a horizon from PVGIS"),
        pytest.param("1.5 2\n" * (MAX_HORIZON_POINTS + 1), "3,601", id="too many"),
    ],
)
def test_a_refusal_names_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, "north")
