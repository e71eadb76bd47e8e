"""NREL's shading testbed: Deline, Meydbray, Donovan and Forrest, NREL/TP-5200-54876 (2012)."""

import json

import numpy as np
import pytest
from pvlib import pvsystem

import pvstudio
from tests.outside_data import outside

MESH_PASSES = 0.37
UNSHADED_RATIO = 1.005  # As they measured it.
STRING_INVERTER, MICRO_INVERTERS = {"kind": "string", "min_v": 230}, {"kind": "micro"}


def sharp_module():
    listed = pvsystem.retrieve_sam("CECMod")["Sharp_NU_U235F1"]
    return pvstudio.Module(
        model="cec",
        cells_in_series=60,
        photocurrent_a=listed.I_L_ref,
        saturation_current_a=listed.I_o_ref,
        ideality=listed.a_ref / (60 * 0.025692579),
        series_resistance_ohm=listed.R_s,
        shunt_resistance_ohm=listed.R_sh_ref,
        alpha_isc_a_per_k=listed.alpha_sc,
        adjust_pct=listed.Adjust,
        bypass_diodes=3,
        length_m=1.64,
        width_m=0.994,
    )


def ratio(module, groups, strings, string_inverter):
    """With so many of the 36 diode groups of so many strings under the mesh."""
    covered = (np.arange(36) < groups).reshape(12, 1, 3) * (1 - MESH_PASSES)
    scenario = pvstudio.Scenario(
        module=module,
        array=pvstudio.Array(rows=12, columns=3),
        irradiance_w_m2=900,
        temperature_c=45,
        cell_shade=[
            {"row": row, "column": column + 1, "shade": shade.repeat(20, axis=0)}
            for row, shade in enumerate(covered, 1)
            for column in range(strings * shade.any())
        ],
    )
    micro, string = (
        pvstudio.solve(scenario.replace(inverter=each)).p_ac_w
        for each in (MICRO_INVERTERS, string_inverter)
    )
    return micro / string


def scores(string_inverter=STRING_INVERTER):
    """For each case, ours and theirs: with one, two and three strings shaded, and for the year."""
    data, module = json.loads(outside("nrel_testbed.json").read_text()), sharp_module()
    ratios = [[ratio(module, n, count, string_inverter) for n in data["n"]] for count in (1, 2, 3)]
    found = {}
    for name, case in data["cases"].items():
        shaded = np.average(ratios, axis=1, weights=case["weights_percent"])
        year = np.average([*shaded, 1], weights=case["shares_1_2_3_unshaded"])
        found[name] = UNSHADED_RATIO * np.append(shaded, year), case["published_1_2_3_total"]
    return found


def test_all_twelve_published_scores_are_met():
    ours, published = np.array(list(scores().values())).transpose(1, 0, 2).reshape(2, 12)
    assert ours == pytest.approx(published, abs=0.015)


def test_they_are_missed_without_the_window():
    misses = [np.abs(ours - theirs).max() for ours, theirs in scores({"kind": "string"}).values()]
    assert max(misses) > 0.03
