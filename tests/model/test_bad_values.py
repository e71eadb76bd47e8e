"""From Python, a bad value is an InputError that names it, however the value is made."""

import gettext

import pytest

import pvstudio
from pvstudio import Array, Cloud, Diode, Module, Scenario
from pvstudio.files.access import path_in_errors
from pvstudio.language import use_catalogue

SCENARIO = Scenario(array=Array(rows=2, columns=2))
MISTAKES = {
    "rows: must be at least 1, not 0": lambda: Array(rows=0),
    'wiring: "tcp" is not known. Did you mean "tct"?': lambda: SCENARIO.with_wiring("tcp"),
    "array.rows: must be at least 1": lambda: Scenario(array={"rows": 0, "columns": 1}),
    'unknown key "nmae". Did you mean "name"?': lambda: SCENARIO.replace(nmae="x"),
    "irradiance_w_m2, row 2, column 1: must be at least 0": lambda: SCENARIO.replace(
        irradiance_w_m2=[[1, 1], [-1, 1]]
    ),
    "saturation_current_a: this is missing": Diode,
    "model: this is missing": lambda: Module(name="x"),
    "shading_strength: must be at most 1": lambda: Cloud(shading_strength=57.8),
    "placement: Sudoku needs": lambda: Array(rows=5, columns=5, placement="sudoku"),
    "columns: this is missing": lambda: Array.model_validate({"rows": 1}),
    "rows: must be a whole number": lambda: Array.model_validate_json('{"rows": 1.5}'),
    "name: this cannot be changed in place": lambda: setattr(SCENARIO, "name", "x"),
    "notes: this cannot be changed in place": lambda: delattr(SCENARIO, "notes"),
    "a layout is a pair": lambda: pvstudio.sweep(SCENARIO, "b_s", [1], layouts=(3, 3)),
    'wiring: "tcp"': lambda: pvstudio.sweep(SCENARIO, "b_s", [1], wirings="tcp"),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_bad_value_is_an_input_error_that_names_it(message):
    with pytest.raises(pvstudio.InputError) as caught:
        MISTAKES[message]()
    assert str(caught.value).startswith(message)
    assert isinstance(caught.value, ValueError)  # What earlier programs catch.


@pytest.mark.parametrize(
    "mistake",
    [
        lambda text: SCENARIO.replace(**{text: 1}),
        lambda text: SCENARIO.replace(module=text),
        lambda text: SCENARIO.array.replace(placement=text),
    ],
)
def test_invisible_characters_are_spelled_out_in_users_text_but_not_in_a_translation(mistake):
    class French(gettext.NullTranslations):
        def gettext(self, message):
            return message.replace('"', "\u00a0»")

    use_catalogue(French())
    try:
        with pytest.raises(pvstudio.InputError) as caught, path_in_errors("a.json"):
            mistake("a\u00a0b\x1b")
    finally:
        use_catalogue(gettext.NullTranslations())
    assert "a\\xa0b\\x1b\u00a0»" in str(caught.value)
