"""What the commands say about inverters and faults."""

import json

import pytest

import pvstudio
from tests import references

FOLDER, EXPECTED = references.FOLDER / "inverters", references.expected("inverters")


def test_solve_shows_dc_and_ac_only_where_an_inverter_costs_something(command):
    status, text, complaints = command("solve", FOLDER / "string-clips.json")
    assert (status, complaints) == (0, "")
    assert "2577.32" in text
    assert "2500.00" in text
    assert "inverter" not in command("solve", references.FOLDER / "mixed/long-cables.json")[1]


def test_several_inputs_come_as_the_strings_of_multi_string_do(command):
    found = json.loads(command("solve", FOLDER / "string-two-inputs.json", "--json")[1])
    assert (found["u_mpp_v"], found["peaks"], len(found["strings"])) == (None, None, 2)
    assert found["p_ac_w"] == pytest.approx(EXPECTED["string-two-inputs"]["p_ac_w"], rel=1e-4)
    assert "Input" in command("solve", FOLDER / "string-two-inputs.json")[1]
    assert command("solve", FOLDER / "string-two-inputs.json", "--wiring", "tct")[0] == 0


def test_a_warning_goes_to_stderr_and_into_the_json_and_is_no_failure(command):
    status, text, complaints = command("solve", FOLDER / "optimisers-too-few.json", "--json")
    (warning,) = json.loads(text)["warnings"]
    assert (status, complaints) == (0, f"pvstudio: warning: {warning}\n")
    assert "That string gives nothing" in warning


def test_the_inverters_are_compared(command):
    path = FOLDER / "optimisers-too-few.json"
    status, text, _ = command("compare", path, "--inverters")
    assert status == 0
    assert "optimisers (the file's)" in text
    assert text.count("Warning: A string of") == 1
    rows = json.loads(command("compare", FOLDER / "micro.json", "--inverters", "--json")[1])["rows"]
    assert [row["kind"] for row in rows] == ["string", "optimisers", "micro"]
    assert rows[-1]["p_ac_w"] == pytest.approx(EXPECTED["micro"]["p_ac_w"], rel=1e-4)
    assert (
        pvstudio.Inverter(**rows[-1]["inverter"]) == pvstudio.load(FOLDER / "micro.json").inverter
    )


@pytest.mark.parametrize("name", ["passage", "track", "arrange"])
def test_other_commands_show_what_comes_out_of_the_inverter(command, tmp_path, name):
    edge = pvstudio.Cloud(shading_strength=0.5, b_s=0.1, speed_m_s=20, direction_deg=90)
    pvstudio.save(pvstudio.load(FOLDER / "string-clips.json").replace(cloud=edge), tmp_path / "a")
    status, text, _ = command(name, tmp_path / "a")
    assert status == 0
    assert "out of the inverter" in text.lower()


def test_arranging_micro_inverters_is_refused_with_the_reason(command):
    status, _, complaints = command("arrange", FOLDER / "micro.json")
    assert status == 2
    assert "each module works alone" in complaints
