"""The CEC list of inverters, against pvlib's own reader and its Sandia model."""

import json

import numpy as np
import pandas as pd
import pytest
from pvlib.inverter import sandia

import pvstudio
from pvstudio.cli.main import run
from pvstudio.files.inverter_list import inverter_list, inverter_list_file

ABB = "ABB: MICRO-0.25-I-OUTD-US-208 [208V]"


def named(words):
    return inverter_list().inverter(inverter_list().search(words)[0])


def test_every_entry_is_valid_and_converts_as_the_sandia_model_does():
    entries = pd.read_csv(inverter_list_file(), skiprows=[1, 2]).to_dict("records")
    assert len(entries) == len(inverter_list().names) > 3000
    shares = np.concatenate([np.geomspace(1e-4, 0.1, 60), np.linspace(0.1, 1.3, 121)])
    for index, entry in enumerate(entries):
        inverter, p_dc_w = inverter_list().inverter(index), shares * entry["Pdco"]
        assert inverter.name == entry["Name"]
        assert inverter.window_v == pytest.approx((entry["Mppt_low"], entry["Mppt_high"]))
        assert inverter.max_input_v == pytest.approx(entry["Vdcmax"])
        expected_w = np.maximum(sandia(entry["Vdco"], p_dc_w, entry), 0)
        miss_w = np.abs(inverter.converted_w(p_dc_w)[1] - expected_w)
        assert miss_w.max() < 0.0011 * entry["Paco"], entry["Name"]
        assert (miss_w / expected_w.clip(1))[expected_w >= 0.1 * entry["Paco"]].max() < 0.01, entry[
            "Name"
        ]


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("enphase iq7", "micro"),
        ("altenergy qs1", "micro"),
        ("fronius 5.0", "string"),
        ("heart transverter", "string"),
    ],
)
def test_the_kind(words, kind):
    assert named(words).kind == kind


def test_a_number_as_it_was_typed_comes_first():
    assert named("fronius primo 5.0").max_ac_w == 5000


def command(capsys, *words):
    status = run(["inverter", *words], None, None)
    return status, *capsys.readouterr()


def test_the_printed_object_can_be_pasted_into_a_scenario(capsys, tmp_path):
    status, printed, _ = command(capsys, ABB)
    pvstudio.save(pvstudio.Scenario(array={"rows": 2, "columns": 1}), tmp_path / "a.json")
    start = json.dumps(json.loads((tmp_path / "a.json").read_text()) | {"version": 2})[:-1]
    (tmp_path / "a.json").write_text(f"{start}, {printed.splitlines()[-1]}}}")
    inverter = pvstudio.load(tmp_path / "a.json").inverter
    assert (status, inverter.name, inverter.max_ac_w, inverter.window_v) == (0, ABB, 250, (30, 50))


def test_several_matches_are_listed(capsys):
    _, table, _ = command(capsys, "abb", "micro-0.25")
    _, lines, _ = command(capsys, "abb", "micro-0.25", "--json")
    found = [json.loads(line) for line in lines.splitlines()]
    assert [each["name"] for each in found] == [ABB, ABB.replace("208", "240")]
    assert all(each["name"] in table and each["inverter"]["kind"] == "micro" for each in found)


def test_no_match_is_bad_input(capsys):
    status, printed, error = command(capsys, "no such thing")
    assert (status, printed) == (2, "")
    assert "no inverter in the list" in error
