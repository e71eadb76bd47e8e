"""A horizon as lines that people type: an azimuth and an elevation on each."""

import re

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.limits import MAX_HORIZON_POINTS

from ...look import numbers

Horizon = tuple[tuple[float, float], ...]

_BETWEEN = re.compile(r"[\s;°]*,?[\s;°]+")


def horizon_text(horizon: Horizon) -> str:
    return "\n".join("  ".join(map(numbers.short, point)) for point in horizon)


def parse_horizon(text: str) -> Horizon:
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if len(lines) > MAX_HORIZON_POINTS:
        message = tr("A horizon can have at most {limit} points.")
        raise InputError(message.format(limit=numbers.fixed(MAX_HORIZON_POINTS, 0)))
    return tuple(_point(*line) for line in lines)


def _point(number: int, line: str) -> tuple[float, float]:
    """A comma is a decimal mark, unless nothing else parts the two numbers."""
    words = [word for word in _BETWEEN.split(" ".join(line[:100].split())) if word]
    values = [numbers.parse(word) for word in (words if words[1:] else "".join(words).split(","))]
    if len(values) != 2 or values[0] is None or values[1] is None:
        message = tr("Line {number} needs two numbers: an azimuth and an elevation.")
    elif abs(values[0]) > 360:
        message = tr("In line {number}, the azimuth must be at most 360°.")
    elif abs(values[1]) > 90:
        message = tr("In line {number}, the elevation must be at most 90°.")
    else:
        return values[0], values[1]
    raise InputError(message.format(number=number))
