"""Datasheet tables with the titles, units and shapes that people give them."""

import json

import pytest

from pvstudio import InputError
from pvstudio.files.modules.datasheet_titles import title_of
from pvstudio.files.modules.datasheets import read_datasheets
from pvstudio.files.modules.library import library, library_file
from tests.circuit.test_real_cells import FIELD

BASE = {"Model": "A", "Isc": "9.34", "Voc": "38.63", "Imp": "8.81", "Vmp": "30.72", "Cells": "60"}


def read(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    return read_datasheets(tmp_path / "a.csv")


def one(tmp_path, more):
    figures = BASE | more
    ((_, sheet),) = read(tmp_path, f"{';'.join(figures)}\n{';'.join(figures.values())}\n")
    return sheet


@pytest.mark.parametrize("name", ["datasheets-usual-titles.csv", "datasheets-sam-list.csv"])
def test_the_command_reads_the_usual_titles(command, name):
    status, out, _ = command("module", "--json", "--datasheets", FIELD / name)
    (found,) = map(json.loads, out.splitlines())
    assert (status, found["name"], round(found["p_mpp_w"], 1)) == (0, "Example 270", 270.6)


def test_sams_whole_list_is_a_datasheet_table(tmp_path):
    lines = library_file().read_text("utf-8").splitlines()
    for index, (_, sheet) in enumerate(read(tmp_path, "\n".join(lines[:40]))):
        listed = library().datasheet(index)
        assert sheet.size_m == listed.size_m
        expected = dict(listed) | {"p_mpp_w": listed.rating.p_mpp_w, "size_m": None}
        assert dict(sheet) | {"size_m": None} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("key", "titles"),
    [
        ("i_sc_a", "ISC|I_sc [A]|Short-circuit current (Isc)|Short Circuit Current-Isc/A|Isc STC"),
        ("i_sc_a", "Kurzschlussstrom in A"),
        ("u_oc_v", "Uoc|Voc (V)|Open Circuit Voltage|V_oc_ref|Leerlaufspannung UOC [V]"),
        ("i_mpp_a", "Impp|Ipm|Imax|Maximum Power Current (Imp)|Current at MPP|Rated current"),
        ("u_mpp_v", "Vmpp|Umpp|Vpmax|Voltage at Pmax (V)|Opt. Operating Voltage (Vmp)"),
        ("p_mpp_w", "Pmax (W)|Pmpp|Maximum Power (Pmax/W)|Rated power|Power [Wp]"),
        ("cells_in_series", "Ns|N_s|No. of cells|Number of Cells|Cell count|Anzahl Zellen"),
        ("alpha_isc_a_per_k", "Temp. coeff. of Isc|TK Isc|α (%/K)|muIsc|Isc (%/°C)|alpha"),
        ("beta_uoc_v_per_k", "Temperature Coefficient (Voc)|TC Voc|β|Voc [mV/K]|beta_voc"),
        ("gamma_pmp_pct_per_k", "Temperature coefficient of Pmax|gamma_pmp|γ|power coefficient"),
        ("relative_efficiency_200_pct", "Relative efficiency at 200 W/m²|eta_200|Low light (%)"),
        ("name", "Name|Module type|Model No.|Typ|Panel"),
        (None, "Isc NOCT|Vmp (NMOT)|Maximum system voltage|Max. series fuse rating|T_NOCT"),
        (None, "Power tolerance|Temp. coeff. of Vmp|Module efficiency (%)|I_o_ref|Cell size"),
        (None, "Maximum reverse current|Operating temperature|Price|PTC"),
    ],
)
def test_what_titles_mean(key, titles):
    found = {title: title_of(title) for title in titles.split("|")}
    assert {title: each and each.key for title, each in found.items()} == dict.fromkeys(found, key)


@pytest.mark.parametrize(
    ("title", "text", "key", "value"),
    [
        ("TC Isc (%/K)", "0.05", "alpha_isc_a_per_k", 0.00467),
        ("TC Isc (mA/°C)", "4.67", "alpha_isc_a_per_k", 0.00467),
        ("TC Isc", "+0.05 %/°C", "alpha_isc_a_per_k", 0.00467),
        ("TC Isc", "0.05", "alpha_isc_a_per_k", 0.00467),
        ("TC Isc", "0.00467", "alpha_isc_a_per_k", 0.00467),
        ("TC Voc", "-0.3", "beta_uoc_v_per_k", -0.11589),
        ("TC Voc", "-0.116", "beta_uoc_v_per_k", -0.116),
        ("TC Voc", "-116", "beta_uoc_v_per_k", -0.116),
        ("TC Voc (V/K)", "-0.3", "beta_uoc_v_per_k", -0.3),
        ("TC Pmax", "-0.41", "gamma_pmp_pct_per_k", -0.41),
        ("TC Pmax", "-0.0041", "gamma_pmp_pct_per_k", -0.41),
        ("TC Pmax (W/K)", "-1.0825728", "gamma_pmp_pct_per_k", -0.4),
        ("relative_efficiency_200_pct", "96.5", "relative_efficiency_200_pct", 96.5),
        ("Efficiency at 200 W/m2", "0.965", "relative_efficiency_200_pct", 96.5),
        ("Efficiency change at 200 W/m2", "-3.5 %", "relative_efficiency_200_pct", 96.5),
        ("Efficiency reduction at 200 W/m2", "3.5", "relative_efficiency_200_pct", 96.5),
        ("Pmax at 200 W/m² (W)", "51.9634944", "relative_efficiency_200_pct", 96),
        ("Cells", "120 (6 x 20)", "cells_in_series", 120),
        ("Cells", "6 × 10", "cells_in_series", 60),
        ("Half-cut", "Yes", "half_cut", True),
        ("Bypass diodes", "6", "bypass_diodes", 6),
        ("Technology", "CdTe", "is_thin_film", True),
        ("Manufacturer", "Maker", "name", "Maker A"),
    ],
)
def test_a_figure_in_any_unit(tmp_path, title, text, key, value):
    assert getattr(one(tmp_path, {title: text}), key) == pytest.approx(value)


def test_a_unit_in_the_title_scales_the_column(tmp_path):
    ((_, sheet),) = read(
        tmp_path, "Isc (mA),Voc,Imp [mA],Vmp,Cells,Length,Width\n610,21.6,560,18,36,350,290\n"
    )
    assert (sheet.i_sc_a, sheet.i_mpp_a, *sheet.size_m) == pytest.approx((0.61, 0.56, 0.35, 0.29))


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"Voc": "90", "Vmp": "75", "TC Voc": "-0.28"}, "could be %/K or V/K"),
        ({"Efficiency at 200 W/m2": "19.2"}, "is not the share of the efficiency"),
        ({"Half-cut": "perhaps"}, "is not yes or no"),
        ({"Isc": "9.34 V"}, 'line 2, column i_sc_a: the unit "v" does not fit'),
        ({"Voc": "-38"}, "line 2, column u_oc_v: must be more than 0"),
    ],
)
def test_a_doubtful_figure_is_refused_with_the_cause(tmp_path, more, message):
    assert message in str(one(tmp_path, more))


def test_modules_side_by_side_as_makers_print_them(tmp_path):
    (first, sheet), (second, error) = read(
        tmp_path,
        "Electrical data (STC);Sun 270;Sun 275\nMaximum Power Pmax (W);270;275\n"
        "Voltage at Pmax (V);30,72;31\nCurrent at Pmax (A);8,81;x\nVoc (V);38,63;38,8\n"
        "Isc (A);9,34;9,4\nNo. of cells;60;60\nTemp. coefficient of Pmax;-0,41 %/°C;-0,41 %/°C\n",
    )
    assert (first, second, sheet.gamma_pmp_pct_per_k) == (
        "Sun 270",
        "Sun 275",
        pytest.approx(-0.41),
    )
    assert sheet.rating == pytest.approx((9.34, 38.63, 270.6432))
    assert 'column 3, row i_mpp_a: "x" is not a number' in str(error)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,Isc,Voc,Imp,Vmp\nA,9,38,8,30", "as datasheets call it, Cells"),
        ("Isc,Voc,Imp,Vmp,Cells,Isc\n9,38,8,30,60,7", '"Isc" stands twice'),
    ],
)
def test_a_table_without_one_of_each_figure_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize("name", ["Sun\t270", "Sun; 270", "Sun | 270"])
def test_another_separator_in_one_name_is_text(tmp_path, name):
    rows = [",".join(BASE), *(",".join((BASE | {"Model": n}).values()) for n in (name, "B"))]
    assert [sheet.name for _, sheet in read(tmp_path, "\n".join(rows))] == [name, "B"]


def test_an_error_names_its_place_once(tmp_path):
    path = tmp_path / "sheets.csv"
    path.write_text("Isc;Voc;Imp;Vmp;Cells;Half-cut\n9.34;38.63;8.81;30.72;60;perhaps\n")
    ((_, error),) = read_datasheets(path)
    assert str(error) == 'line 2, column half_cut: "perhaps" is not yes or no'
