import json

import pytest
from pvlib import pvsystem

from pvstudio.circuit.one_module import OneModule
from pvstudio.files.modules import own
from pvstudio.files.modules.library import library
from pvstudio.files.modules.pan import read_pan
from tests.outside_data import outside

PAN = """PVObject_=pvModule
  PVObject_Commercial=pvCommercial
    Manufacturer=Beispiel Söhne
    Model=Made-up 400
    Width=1.134
    Height=1.722
  End of PVObject pvCommercial
  Technol=mtSiMono
  NCelS=54
  NCelP=2
  NDiode=3
  SubModuleLayout=slTwinHalfCells
  PNom=400.0
  Isc=13.700
  Voc=37.10
  muISC=6.50
  RShunt=250
  Rp_0=1000
  RSerie=0.170
  Gamma=1.000
  muGamma=-0.0003
End of PVObject pvModule
"""


def pan_file(tmp_path, content):
    (tmp_path / "a.PAN").write_bytes(content if isinstance(content, bytes) else content.encode())
    return tmp_path / "a.PAN"


def test_every_library_module_is_usable_and_is_pvlibs():
    theirs = pvsystem.retrieve_sam("CECMod")
    records = [library().record(index) for index in range(len(library().names))]
    assert len(records) == theirs.shape[1] >= 21_535
    for index in range(0, len(records), 700):
        keys = ("alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust")
        parameters = pvsystem.calcparams_cec(700, 50, *(theirs.iloc[:, index][key] for key in keys))
        expected_w = pvsystem.singlediode(*parameters)["p_mp"]
        as_listed = records[index].module.replace(breakdown=None)
        assert OneModule(as_listed, 700, 50).rating().p_mpp_w == pytest.approx(expected_w, 1e-5)


def test_search_ignores_case_order_and_punctuation(command):
    status, out, _ = command("module", "--json", "--search", "cs5p220m  CANADIAN")
    (found,) = map(json.loads, out.splitlines())
    assert (status, found["name"]) == (0, "Canadian Solar Inc. CS5P-220M")
    assert found["p_mpp_w"] == pytest.approx(220, rel=5e-3)
    assert "The layout is assumed: 12 × 8 cells." in found["assumptions"]


@pytest.mark.parametrize(
    ("name", "half_cut", "diodes", "p_mpp_w"),
    [
        ("Astronergy", False, 6, 295),
        ("CS3W", True, 3, 440),
        ("CanadianSolar", False, 3, 330),
        ("ET-", True, 3, 550),
        ("FirstSolar", False, 4, 112.5),
        ("Trina", False, 3, 375),
    ],
)
def test_real_pan_files(name, half_cut, diodes, p_mpp_w):
    record = read_pan(next(outside("pan").glob(f"{name}*")))
    rating = OneModule(record.module).rating()
    assert (record.module.half_cut, record.module.bypass_diodes) == (half_cut, diodes)
    assert rating.p_mpp_w == pytest.approx(p_mpp_w, rel=0.007)
    assert rating[:2] == pytest.approx(record.stated[:2], rel=1e-5)


def test_every_figure_of_a_pan_file_reaches_the_module(tmp_path):
    module = read_pan(pan_file(tmp_path, PAN)).module
    expected = {
        "length_m": 1.722,
        "width_m": 1.134,
        "bypass_diodes": 3,
        "alpha_isc_a_per_k": 0.0065,
        "shunt_resistance_ohm": 250,
        "dark_shunt_resistance_ohm": 1000,
        "series_resistance_ohm": 0.17,
        "ideality": 1,
        "mu_ideality_per_k": -0.0003,
    }
    assert {key: getattr(module, key) for key in expected} == expected
    assert OneModule(module).rating()[:2] == pytest.approx((13.7, 37.1), rel=1e-5)


def test_silicon_with_under_0_4_v_a_cell_is_taken_for_half_cut():
    theirs = pvsystem.retrieve_sam("CECMod").T.reset_index()
    listed_in_halves = (theirs["N_s"] == 144) & (theirs["V_oc_ref"] < 50)
    index = theirs.index[listed_in_halves & (theirs["Technology"] == "Mono-c-Si")][0]
    module = library().record(index).module
    assert (module.half_cut, module.cells_in_series, module.cell_grid) == (True, 72, (24, 6))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_pan_file_reads_the_same_however_it_was_saved(tmp_path, encoding):
    clean = read_pan(pan_file(tmp_path, PAN))
    other = PAN.replace(".", ",").replace("\n", "\r\n").replace("  ", "\t")
    assert read_pan(pan_file(tmp_path, other.encode(encoding))) == clean
    assert (clean.module.name, clean.module.cell_grid) == ("Beispiel Söhne Made-up 400", (18, 6))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x09\x00Version\x00\x83\x00\x00\x00\x00\x7a" * 9, "old binary PAN file"),
        ("", "the file is empty"),
        (PAN.replace("Made-up", "Made\0up"), "line 4 has a zero byte"),
        ("PVObject_=pvGInverter", "not a PVsyst module file"),
        (PAN.replace("  Voc=37.10\n", ""), "Voc is missing"),
        (PAN.replace("Isc=13.700", "Isc=many"), 'line 14: Isc must be a number, not "many"'),
        (PAN.replace("PNom", "GRef=800\n  PNom"), "GRef and TRef must be 1000 and 25"),
        (PAN.replace("RShunt=250", "RShunt=1"), "contradict each other"),
    ],
)
def test_a_bad_pan_file_is_refused_with_the_cause(command, tmp_path, content, message):
    status, out, err = command("module", "--json", pan_file(tmp_path, content))
    assert (status, message in err, message in json.loads(out)["error"]) == (2, True, True)


def test_own_modules_are_kept_whole_until_they_are_forgotten(tmp_path):
    record = read_pan(pan_file(tmp_path, PAN))
    own.save_module(record)
    own.save_module(record)
    assert own.own_modules() == [record]
    own.delete_module(record.module)
    assert own.own_modules() == []
