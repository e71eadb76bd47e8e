import json

import jsonschema
import pytest

import pvstudio
from pvstudio.files import scenario_file
from pvstudio.model import edits
from pvstudio.model.builtin_modules import SONI_50_W
from pvstudio.model.override_edits import with_module
from tests.project.test_stored_formats import SAMPLES, assert_holds, stored

NAME = "scenario-2-curve.pvstudio"


@pytest.fixture
def scenario():
    return pvstudio.load(SAMPLES / NAME)


def test_the_stored_sample_opens_whole(scenario):
    assert_holds(scenario.measured_curve.model_dump(), stored(NAME)["measured_curve"])


def test_it_is_saved_as_version_2_only_with_the_curve(scenario):
    bare = scenario.replace(measured_curve={"u_v": [0, 1, 2], "i_a": [1, 1, 0]})
    for each, version in ((scenario, 2), (bare, 2), (scenario.replace(measured_curve=None), 1)):
        text = scenario_file.to_text(each)
        assert (json.loads(text)["version"], scenario_file.from_text(text)) == (version, each)
        jsonschema.validate(json.loads(text), scenario_file.json_schema())


def test_edits_keep_it_without_copying_it(scenario):
    edited = with_module(edits.rewired(edits.resized(scenario, 3, 3), "tct"), SONI_50_W)
    assert edited.measured_curve is scenario.measured_curve


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"i_a": [1, 2, 3]}, "measured_curve.i_a: needs 6 values"),
        ({"u_v": [0] * 10_001}, "at most 10000 entries"),
        ({"u_v": [0, 1, 2, 3, 4, 1e300]}, "u_v, entry 6: must be at most"),
        ({"irradiance_w_m2": 0}, "must be at least 1"),
    ],
)
def test_a_bad_curve_is_refused(change, message):
    data = stored(NAME)
    data["measured_curve"] |= change
    with pytest.raises(pvstudio.InputError, match=message):
        scenario_file.from_data(data)
