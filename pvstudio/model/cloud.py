"""A straight, soft cloud edge."""

from typing import Annotated, Literal

from pydantic import Field

from .base import Number, Value


class Cloud(Value):
    """At 0° the edge crosses the strings; at 90° it runs down them."""

    shading_strength: Annotated[Number, Field(ge=0, le=1)]
    b_s: Annotated[Number, Field(ge=0.001, le=10_000)]
    speed_m_s: Annotated[Number, Field(ge=0.001, le=10_000)]
    direction_deg: Annotated[Number, Field(ge=-360, le=360)]
    kind: Literal["fall", "rise"] = "fall"


TYPICAL_EDGE = Cloud(shading_strength=0.578, b_s=1.48, speed_m_s=7.86, direction_deg=90)
