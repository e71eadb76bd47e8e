"""Each thing that a log's column can hold has its sentences."""

import pytest

from pvstudio.files.logs.title_messages import content_message, no_edges_message, title_message
from pvstudio.files.logs.titles import Content, meaning_of

NOT_LIGHT = {
    "GHI flag": "a quality flag",
    "GHI std": "a spread of values",
    "Clearsky": "a calculated value",
    "Yield (kWh)": "a sum of energy",
    "UVA": "infrared or ultraviolet radiation",
    "Air temp": "a temperature",
    "RH": "humidity",
    "hPa": "air pressure",
    "Volts": "an electrical value",
    "Wind": "wind or rain",
    "Zenith": "an angle or a position",
    "Counter": "a counter or a time",
}
OTHER_LIGHT = {
    "Lux": "brightness in lux",
    "PPFD": "light for plants (PAR)",
    "Reflected": "reflected light",
    "DHI": "diffuse light",
    "DNI": "direct light",
}


def test_no_content_is_left_out_here():
    assert {meaning_of(title).content for title in NOT_LIGHT | OTHER_LIGHT} == set(Content)


@pytest.mark.parametrize(("title", "words"), (NOT_LIGHT | OTHER_LIGHT).items())
def test_a_column_is_described_by_what_its_title_says(title, words):
    content = meaning_of(title).content
    assert content_message(title, content) == f'"{title}" is {words}.'
    assert title_message(title, content) == f'By its title, "{title}" is {words}.'
    if title in NOT_LIGHT:
        assert no_edges_message(title, content) == (
            f'"{title}" is {words}, not irradiance, so it shows no cloud edges'
        )
