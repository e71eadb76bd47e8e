"""Sentences about what a log's column holds. Each is whole, because languages bend nouns."""

from ...language import tr
from .titles import Content


def content_message(name: str, content: Content) -> str:
    """For a column that was passed over."""
    return {
        Content.FLAG: tr('"{name}" is a quality flag.'),
        Content.SPREAD: tr('"{name}" is a spread of values.'),
        Content.CALCULATED: tr('"{name}" is a calculated value.'),
        Content.ENERGY: tr('"{name}" is a sum of energy.'),
        Content.INVISIBLE: tr('"{name}" is infrared or ultraviolet radiation.'),
        Content.TEMPERATURE: tr('"{name}" is a temperature.'),
        Content.HUMIDITY: tr('"{name}" is humidity.'),
        Content.PRESSURE: tr('"{name}" is air pressure.'),
        Content.ELECTRICAL: tr('"{name}" is an electrical value.'),
        Content.WIND_OR_RAIN: tr('"{name}" is wind or rain.'),
        Content.ANGLE_OR_POSITION: tr('"{name}" is an angle or a position.'),
        Content.COUNTER: tr('"{name}" is a counter or a time.'),
        Content.LUX: tr('"{name}" is brightness in lux.'),
        Content.PAR: tr('"{name}" is light for plants (PAR).'),
        Content.REFLECTED: tr('"{name}" is reflected light.'),
        Content.DIFFUSE: tr('"{name}" is diffuse light.'),
        Content.DIRECT: tr('"{name}" is direct light.'),
    }[content].format(name=name)


def title_message(name: str, content: Content) -> str:
    """For a column that is used all the same."""
    return {
        Content.FLAG: tr('By its title, "{name}" is a quality flag.'),
        Content.SPREAD: tr('By its title, "{name}" is a spread of values.'),
        Content.CALCULATED: tr('By its title, "{name}" is a calculated value.'),
        Content.ENERGY: tr('By its title, "{name}" is a sum of energy.'),
        Content.INVISIBLE: tr('By its title, "{name}" is infrared or ultraviolet radiation.'),
        Content.TEMPERATURE: tr('By its title, "{name}" is a temperature.'),
        Content.HUMIDITY: tr('By its title, "{name}" is humidity.'),
        Content.PRESSURE: tr('By its title, "{name}" is air pressure.'),
        Content.ELECTRICAL: tr('By its title, "{name}" is an electrical value.'),
        Content.WIND_OR_RAIN: tr('By its title, "{name}" is wind or rain.'),
        Content.ANGLE_OR_POSITION: tr('By its title, "{name}" is an angle or a position.'),
        Content.COUNTER: tr('By its title, "{name}" is a counter or a time.'),
        Content.LUX: tr('By its title, "{name}" is brightness in lux.'),
        Content.PAR: tr('By its title, "{name}" is light for plants (PAR).'),
        Content.REFLECTED: tr('By its title, "{name}" is reflected light.'),
        Content.DIFFUSE: tr('By its title, "{name}" is diffuse light.'),
        Content.DIRECT: tr('By its title, "{name}" is direct light.'),
    }[content].format(name=name)


def no_edges_message(name: str, content: Content) -> str:
    """For a column that is no light at all, and in which no edge was found."""
    return {
        Content.FLAG: tr('"{name}" is a quality flag, not irradiance, so it shows no cloud edges'),
        Content.SPREAD: tr(
            '"{name}" is a spread of values, not irradiance, so it shows no cloud edges'
        ),
        Content.CALCULATED: tr(
            '"{name}" is a calculated value, not irradiance, so it shows no cloud edges'
        ),
        Content.ENERGY: tr(
            '"{name}" is a sum of energy, not irradiance, so it shows no cloud edges'
        ),
        Content.INVISIBLE: tr(
            '"{name}" is infrared or ultraviolet radiation, not irradiance, so it shows no cloud '
            "edges"
        ),
        Content.TEMPERATURE: tr(
            '"{name}" is a temperature, not irradiance, so it shows no cloud edges'
        ),
        Content.HUMIDITY: tr('"{name}" is humidity, not irradiance, so it shows no cloud edges'),
        Content.PRESSURE: tr(
            '"{name}" is air pressure, not irradiance, so it shows no cloud edges'
        ),
        Content.ELECTRICAL: tr(
            '"{name}" is an electrical value, not irradiance, so it shows no cloud edges'
        ),
        Content.WIND_OR_RAIN: tr(
            '"{name}" is wind or rain, not irradiance, so it shows no cloud edges'
        ),
        Content.ANGLE_OR_POSITION: tr(
            '"{name}" is an angle or a position, not irradiance, so it shows no cloud edges'
        ),
        Content.COUNTER: tr(
            '"{name}" is a counter or a time, not irradiance, so it shows no cloud edges'
        ),
    }[content].format(name=name)
