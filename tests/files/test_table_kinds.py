"""Tables that are not light are noticed, and maps are left in peace."""

import string

import pytest

from pvstudio.files.light.irradiance_map import parse_map
from pvstudio.files.light.table_kinds import TableKind, why_not_light
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.tables.table import Table
from tests.files.test_irradiance_map import FORMS

SWEEP = [(0, 9.1), (5, 9.1), (11, 9.1), (16, 9.1), (22, 9.0), (27, 8.9), (33, 8.3), (38, 0)]


def kind_of(text, **answers):
    doubt = why_not_light(Table.from_text(text, ReadOptions(**answers)))
    return doubt and doubt.kind


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("name,grade\nAnna,2\nBen,3", TableKind.OTHER),
        ("Name;Note\nAnna;1,3\nBen;1,0", TableKind.OTHER),
        ("Student,Test 1,Test 2\nAnna,420,380\nBen,510,330", TableKind.OTHER),
        ("Anna,2\nBen,3", TableKind.DIM),
        ("41.5,43\n39,55", TableKind.DIM),
        ("Module temperature\n141,143\n139,155", TableKind.OTHER),
        ("41 °C;43 °C", TableKind.OTHER),
        ("Irradiance (W/m²),Temperature\n900,41\n800,39", TableKind.OTHER),
        ("Month,Yield (kWh)\nMay,620\nJune,700", TableKind.OTHER),
        ("Shade in %\n0,0,80\n0,0,50", TableKind.SHADE),
        ("12:00,900\n12:01,850\n12:02,300\n12:03,880", TableKind.LOG),
        ("t_s,G\n0,900\n5,850\n10,300", TableKind.LOG),
        ("name,Isc,Voc,Imp,Vmp,cells\nA,9.1,38,8.6,31,60", TableKind.DATASHEETS),
        ("Isc,9.1\nVoc,38\nU (V),I (A)\n0,9.1\n31,8.6\n380,0", TableKind.CURVE),
        ("\n".join(f"{u_v}\t{i_a}" for u_v, i_a in SWEEP), TableKind.CURVE),
        ("sensor,x_east_m,y_north_m\na,0,0\nb,300,0\nc,0,300", TableKind.POSITIONS),
        ("shading_strength,b_s,speed_m_s,direction_deg\n0.5,1.5,8,190", TableKind.EDGES),
    ],
)
def test_other_tables_are_told_from_light(text, kind):
    assert kind_of(text) is kind


@pytest.mark.parametrize(
    "text",
    [
        *FORMS.values(),
        "Dach;Süd;Nord\noben;812,5;300",
        "Irradiance at a temperature of 25 °C\n900,800,700",
        "Irradiance at dusk\n40,35,20",
        "40 W/m²,35 W/m²",
        "100 %,80 %",
        "0,0\n0,0",
        "Shade of the chimney\n1000,200,1000",
        "I,II,III,IV,V\n900,900,300,900,900",
        ",".join(string.ascii_uppercase) + "\n" + ",".join(["900"] * 26),
        "\n".join(f"{100 * row}\t{1000 - 100 * row}" for row in range(9)),
    ],
)
def test_maps_raise_no_doubt(text):
    assert kind_of(text) is None


def test_a_stated_unit_settles_small_numbers():
    assert kind_of("40,35,20", unit="w-m2") is None


@pytest.mark.parametrize(
    ("title", "factor"),
    [("Light (%)", 10), ("light in per cent", 10), ("Soiling: 5 % less", 1), ("W/m² (%)", 1)],
)
def test_a_title_may_give_per_cent(title, factor):
    assert parse_map(f"{title}\n100,80,25").tolist() == [[100 * factor, 80 * factor, 25 * factor]]
