"""Overrides, cables and inverters in scenario files, recovery files and netlists."""

import json
from pathlib import Path

import jsonschema
import pytest

import pvstudio
from pvstudio.files import scenario_file
from pvstudio.files.netlist import netlist
from pvstudio.files.recovery_file import read_recovery, write_recovery
from tests.random_arrays import random_real_scenario, with_random_inverter

SAMPLES = Path(__file__).parents[1] / "samples"
PLAIN = {"format": "pvstudio-scenario", "version": 2, "array": {"rows": 2, "columns": 3}}
EVERY_PLACE = [{"row": row, "column": column} for row in (1, 2) for column in (1, 2, 3)]


def read(keys):
    return scenario_file.from_text(json.dumps(PLAIN | keys))


def array(**keys):
    return {"array": PLAIN["array"] | keys}


def override(**keys):
    return {"overrides": [{"row": 1, "column": 2, **keys}]}


def inverter(**keys):
    return {"inverter": {"kind": "string", **keys}}


def test_a_scenario_without_them_is_saved_as_it_always_was():
    path = SAMPLES / "scenario-1.pvstudio"
    scenario = pvstudio.load(path)
    same = scenario.replace(array=scenario.array.replace(cable_ohm=0), overrides=[], inverter=None)
    assert scenario_file.to_text(same) == path.read_text("utf-8")


@pytest.mark.parametrize(
    "keys",
    [
        *(array(cable_ohm=each) for each in (0.5, [0, 0, 0], [1, 0, 2])),
        *(override(state=each) for each in ("absent", "open")),
        override(),
        override(module="550 W half-cut"),
        override(diodes=["ok", "open", "short"]),
        override(resistance_ohm=4),
        inverter(),
        inverter(name="A", min_v=0, max_v=500, max_input_v=600, inputs=[2, 1]),
        inverter(kind="micro", max_ac_w=250, efficiency=[[0, 0.5], [1, 0.96]]),
        inverter(kind="optimisers", string_v=380, max_output_v=60, max_output_a=15),
        inverter(kind="optimisers", string_v=380, optimiser_efficiency=0.986),
    ],
    ids=str,
)
def test_each_new_key_makes_version_2_and_is_kept(keys):
    text = scenario_file.to_text(read(keys))
    assert json.loads(text)["version"] == 2
    assert scenario_file.from_text(text) == read(keys)
    jsonschema.Draft202012Validator(scenario_file.json_schema()).validate(PLAIN | keys)


@pytest.mark.parametrize("seed", range(20))
def test_a_file_and_a_recovery_file_lose_nothing(tmp_path, seed):
    scenario = with_random_inverter(random_real_scenario(seed, cells=True), seed)
    pvstudio.save(scenario, tmp_path / "saved")
    write_recovery(tmp_path / "kept", scenario, None)
    assert pvstudio.load(tmp_path / "saved") == read_recovery(tmp_path / "kept")[0] == scenario
    saved = json.loads((tmp_path / "saved").read_bytes())
    assert json.loads((tmp_path / "kept").read_bytes())["scenario"] == saved
    jsonschema.Draft202012Validator(scenario_file.json_schema()).validate(saved)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (override(row=3), "overrides, entry 1: there is no module at row 3, column 2"),
        (override(state="ok"), 'state: "ok" is not known. Known are: absent, open'),
        (override(diodes=["ok"]), "diodes: the module has 3 bypass diodes, but this lists 1"),
        (override(diodes=["ok", "shorted", "ok"]), 'entry 2: "shorted" is not known. Did you'),
        (override(resistance_ohm=-1), "resistance_ohm: must be at least 0, not -1"),
        (override(resistance=1), 'Did you mean "resistance_ohm"?'),
        (override(module="NAPS"), 'module: no built-in module is called "NAPS"'),
        ({"overrides": EVERY_PLACE[:1] * 2}, "entry 2: row 1, column 1 is listed twice"),
        ({"overrides": [p | {"state": "absent"} for p in EVERY_PLACE]}, "every place is empty"),
        (
            override(module="550 W half-cut")
            | {"cell_shade": [{"row": 1, "column": 2, "shade": [[0] * 6] * 9}]},
            "cell_shade, entry 1, shade: needs 24 rows of 6, but has 9",
        ),
        (array(cable_ohm=[1, 2]), "cable_ohm: needs one number, or one for each of 3 strings"),
        (array(cable_ohm=[1, -2, 3]), "array.cable_ohm, entry 2: must be at least 0"),
        (inverter(kind="optimizers"), 'Did you mean "optimisers"?'),
        (inverter(efficiency=97), "inverter.efficiency: must be at most 1, not 97"),
        (inverter(efficiency=[[0.1, 0.9]]), "a curve needs max_ac_w"),
        (inverter(max_ac_w=1, efficiency=[[0.5, 0.9], [0.2, 0.9]]), "entry 2: the shares of"),
        (inverter(max_ac_w=1, efficiency=[[0.5, 0.1], [0.6, 0.9]]), "rises so fast"),
        (inverter(min_v=5, max_v=4), "inverter.max_v: must be above min_v"),
        (inverter(max_v=5, max_input_v=4), "max_input_v: must not be below the voltage window"),
        (inverter(inputs=[1, 1]), "inverter.inputs: adds up to 2, but there are 3 strings"),
        (inverter(inputs=[2, 1]) | array(wiring="tct"), 'need the wiring "sp", not "tct"'),
        (inverter(kind="micro", inputs=[3]), 'inputs: an inverter of the kind "micro" does not'),
        (inverter(kind="optimisers"), "inverter.string_v: optimisers need the voltage"),
    ],
)
def test_a_bad_value_is_named_with_its_place(keys, message):
    with pytest.raises(pvstudio.InputError) as caught:
        read(keys)
    assert message in str(caught.value)


def test_a_netlist_says_that_it_has_no_inverter():
    assert "The inverter is not part of this circuit" in netlist(read(inverter()))
    assert "inverter" not in netlist(read({}))
