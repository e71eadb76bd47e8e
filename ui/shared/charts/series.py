"""Plain descriptions of plots, which can be drawn on the screen and again for export."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from pvstudio.model.base import Floats


@dataclass(frozen=True, eq=False)
class Series:
    name: str  # Those without a name stay out of the legend.
    x: Floats
    y: Floats
    kind: Literal["line", "marked", "dots", "bars"] = "line"
    colour: int = 0  # Also picks the marker's shape.
    dashes: int = 0
    weight: float = 1.0
    targets: Sequence[object] = ()  # What a click on each point stands for.


@dataclass(frozen=True, eq=False)
class Plot:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    x_range: tuple[float, float] | None = None
    is_logarithmic: bool = False
    y_range: tuple[float, float] | None = None  # From 0 upwards, unless it is given.
