"""Modules from the library, PAN files and datasheets behave as the real ones do."""

import collections
import json

import numpy as np
import pytest
from pvlib import pvsystem

import pvstudio
from pvstudio.files.modules import own
from pvstudio.files.modules.library import library
from pvstudio.files.modules.pan import read_pan
from pvstudio.studies.module_figures import with_deviation_notes
from tests.circuit.test_modules import alone, pvlib_peak_w
from tests.circuit.test_real_cells import BLACK, FIELD
from tests.files.test_module_sources import PAN, pan_file
from tests.outside_data import outside

MICROMORPH = (FIELD / "module-micromorph.PAN").read_text("utf-8")


@pytest.fixture
def modules(command):
    def run(*arguments):
        status, out, _ = command("module", "--json", *arguments)
        assert status == 0
        found = list(map(json.loads, out.splitlines()))
        return [(pvstudio.Module(**each["module"]), " ".join(each["warnings"])) for each in found]

    return run


@pytest.fixture(scope="module")
def records():
    return [library().record(index) for index in range(len(library().names))]


def with_one_cell_shaded_w(module):
    shade = np.zeros(module.cell_grid)
    shade[0, 0] = 0.9
    shaded = alone(module).replace(cell_shade=[{"row": 1, "column": 1, "shade": shade}])
    return pvstudio.solve(shaded).p_mpp_w


@pytest.mark.parametrize("spelling", ["mtuCSi_aSiH", "mtµCSi-aSi:H"])
def test_a_tandem_thin_film_meets_its_nameplate_and_power_coefficient(tmp_path, spelling):
    record = with_deviation_notes(
        read_pan(pan_file(tmp_path, MICROMORPH.replace("mtuCSi_aSiH", spelling)))
    )
    module = record.module
    assert (module.band_gap_ev, *dict(module.recombination).values()) == (1.7, 8.6, 1.8)
    assert [pvlib_peak_w(module, 1000, celsius) for celsius in (25, 60)] == pytest.approx(
        [130, 130 * (1 - 35 * 0.0027)], rel=1e-4
    )
    solution = pvstudio.solve(alone(module))
    assert (solution.i_sc_a, solution.u_oc_v) == pytest.approx((1.33, 145.8), rel=1e-4)
    assert (record.warnings, "(muGamma) is set" in record.assumptions[1]) == ((), True)


@pytest.mark.parametrize(
    ("name", "p_w", "gamma"),
    [
        ("CS3W", 440, -0.36),
        ("ET-", 550, -0.34),
        ("FirstSolar", 112.5, -0.34),
        ("Trina", 375, -0.39),
    ],
)
def test_real_pan_files_meet_both(name, p_w, gamma):
    module = read_pan(next(outside("pan").glob(f"{name}*"))).module
    assert [pvlib_peak_w(module, 1000, celsius) for celsius in (25, 60)] == pytest.approx(
        [p_w, p_w * (1 + 0.35 * gamma)], rel=5e-3
    )


def test_a_nameplate_that_the_file_does_not_bear_out_is_said_to_be_missed(modules, tmp_path):
    ((module, warnings),) = modules(pan_file(tmp_path, MICROMORPH.replace("PNom=130", "PNom=150")))
    miss_pct = 100 * (1 - pvlib_peak_w(module, 1000, 25) / 150)
    assert f"power is {miss_pct:.1f} % below the stated 150 W" in warnings
    assert module.ideality == 2.943


def test_a_power_coefficient_out_of_reach_is_said_to_be_missed(modules, tmp_path):
    ((module, warnings),) = modules(pan_file(tmp_path, MICROMORPH.replace("-0.27", "-1.5")))
    gamma = (pvlib_peak_w(module, 1000, 60) / 130 - 1) / 0.35
    assert f"power coefficient is −{-gamma:.3f} %/K and not the stated −1.500" in warnings


def test_96_cells_with_three_diodes():
    module = read_pan(FIELD / "module-96-cells-3-diodes.PAN").module
    assert (module.cell_grid, module.bypass_columns) == ((12, 8), (2, 4, 2))
    assert -5.5 <= module.breakdown.voltage_v <= -3


@pytest.mark.parametrize(
    ("old", "new", "grid"),
    [
        ("  SubModuleLayout=slTwinHalfCells\n", "", (18, 6)),
        ("slTwinHalfCells", "slShingledInWidth", (None, None)),
        ("NCelP=2\n  NDiode=3\n  SubModuleLayout=slTwinHalfCells", "NCelP=5", (None, None)),
        ("NCelS=54\n", "NCelS=55\n", (22, 5)),
    ],
)
def test_the_layout_of_a_pan_file(tmp_path, old, new, grid):
    module = read_pan(pan_file(tmp_path, PAN.replace(old, new))).module
    assert (module.cell_rows, module.cell_columns) == grid


def test_a_pan_file_that_counts_half_cells_gives_the_same_module(tmp_path):
    doubled = PAN.replace("NCelS=54", "NCelS=108").replace("Gamma=1.000", "Gamma=0.5")
    expected = read_pan(pan_file(tmp_path, PAN)).module
    assert read_pan(pan_file(tmp_path, doubled.replace("-0.0003", "-0.00015"))).module == expected


def test_five_columns_of_half_or_third_cells(modules):
    (halves, _), (thirds, _) = modules("--datasheets", FIELD / "datasheets-odd-layouts.csv")
    assert (halves.cell_grid, thirds.cell_grid) == ((22, 5), (30, 5))
    assert with_one_cell_shaded_w(halves) == pytest.approx(428, abs=1)


@pytest.mark.parametrize(
    "source",
    [
        ("--datasheets", FIELD / "datasheets-silicon-without-diodes.csv"),
        ("--search", "Zytech ZT235P"),
        ("--search", "Sunpreme GxB-510"),
    ],
)
def test_silicon_has_bypass_diodes_whatever_it_is_listed_as(modules, source):
    ((module, warnings),) = modules(*source)
    assert with_one_cell_shaded_w(module) > 0.6 * pvstudio.solve(alone(module)).p_mpp_w
    assert "contradict" in warnings or "listed as a thin film" in warnings


def test_a_shingled_module_has_a_real_ideality(modules):
    ((module, warnings),) = modules("--search", "PowerXT-440C-PD")
    assert (module.cells_in_series, module.cell_rows, "shingled" in warnings) == (72, None, True)
    assert 0.9 < module.ideality < 1.2


def test_every_library_module_is_plausible_or_says_what_is_not(records):
    for record in records:
        module, cell_v = record.module, record.stated.u_oc_v / record.module.cells_in_series
        assert -20 <= module.breakdown.voltage_v <= -3
        assert (cell_v > 0.5 and module.ideality > 0.65) or record.warnings, module.name
        assert module.bypass_diodes or record.stated.i_sc_a < 4.5, module.name
        if module.cell_columns:
            assert module.cell_columns in (2, 4, 5, 6, 8), module.name
            assert 0.54 < cell_v < 0.78, module.name
            assert module.cells_in_series / module.bypass_diodes <= 43, module.name


def test_the_library_is_as_the_manual_says(records):
    counts = {
        "count of half": 110,
        "V. The module is taken to have": 301,
        "strings of": 108,
        "listed as a thin": 45,
        "area": 29,
        "PTC": 6,
    }
    kinds = collections.Counter(
        kind for record in records for kind in counts if kind in " ".join(record.warnings)
    )
    assert kinds == counts


def test_a_library_module_says_how_far_it_is_from_its_listing(records):
    theirs = pvsystem.retrieve_sam("CECMod").T
    keys = ("alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust")
    rated, warm = (
        pvsystem.singlediode(
            *pvsystem.calcparams_cec(1000, celsius, *(theirs[k].to_numpy(float) for k in keys))
        )
        for celsius in (25, 60)
    )
    gamma = theirs["gamma_r" if "gamma_r" in theirs else "gamma_pmp"].to_numpy(float)
    misses = {
        "model’s Isc is": rated["i_sc"] / theirs["I_sc_ref"].to_numpy(float) - 1,
        "power coefficient is": warm["p_mp"] / rated["p_mp"] / (1 + 0.35 * gamma) - 1,
    }
    for index in range(0, len(records), 7):
        record = with_deviation_notes(records[index])
        for words, miss in misses.items():
            size_pct = abs(100 * miss[index])
            if min(abs(size_pct - 0.5), abs(size_pct - 1.05)) > 0.01:
                assert (words in " ".join(record.warnings)) == (size_pct > 1.05)
                assert (words in " ".join(record.assumptions)) == (0.5 < size_pct < 1.05)


def test_an_own_module_keeps_its_stated_figures_and_an_old_one_its_version(private_data_folder):
    thin_film, plain = read_pan(FIELD / "module-micromorph.PAN"), library().record(0).module
    own.save_module(thin_film)
    own.save_module(own.ModuleRecord(plain))
    assert own.own_modules() == [own.ModuleRecord(plain), thin_film]
    stored = [json.loads(path.read_bytes()) for path in private_data_folder.glob("modules/*")]
    assert {each["module"]["model"]: each["version"] for each in stored} == {"cec": 1, "pvsyst": 2}


@pytest.mark.parametrize(
    ("technology", "cells", "band_gap_ev", "built_in_v"),
    [("mtCdTe", 178, 1.5, 0.9), ("mtCIS", 230, 1.03, 0.9), ("mtaSiH_Triple", 66, 1.7, 2.7)],
)
def test_each_thin_film_has_its_own_junctions(tmp_path, technology, cells, band_gap_ev, built_in_v):
    text = MICROMORPH.replace("mtuCSi_aSiH", technology).replace("NCelS=106", f"NCelS={cells}")
    text = text.replace("D2MuTau=8.6", "D2MuTau=1.4\n  RelEffic200=-2.5")
    record = read_pan(pan_file(tmp_path, text))
    module = record.module
    assert (module.band_gap_ev, module.recombination.built_in_voltage_v) == (
        band_gap_ev,
        built_in_v,
    )
    assert record.stated_performance == (-0.27, 97.5)


def test_a_released_own_module_is_not_listed_twice_when_it_is_kept_again(private_data_folder):
    """The name is the one that version 1.0.0 gives this module's file."""
    own.save_module(own.read_module(FIELD.parent / "samples" / "module-1.json"))
    assert [path.stem for path in private_data_folder.glob("modules/*")] == ["4d3130a14986c4ad"]


def test_solve_warns_of_a_cell_past_bearing(command, tmp_path):
    for breakdown, is_warned in ((None, True), (BLACK.module.breakdown, False)):
        pvstudio.save(
            BLACK.replace(module=BLACK.module.replace(breakdown=breakdown)), tmp_path / "a.json"
        )
        status, _, err = command("solve", "--json", tmp_path / "a.json")
        assert (status, "a cell is at −375 V" in err, bool(err)) == (0, is_warned, is_warned)
