"""A straight, soft cloud edge."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from ..errors import InputError
from ..language import tr
from .base import Number, Value
from .limits import MAX_IRRADIANCE_W_M2, MAX_MEASURED_VALUES, MAX_SWEEP_PASSAGES


class MeasuredLight(Value):
    """A stretch of an irradiance log, evenly sampled, as the array's first corner sees it."""

    step_s: Annotated[Number, Field(ge=0.001, le=3_600)]
    irradiance_w_m2: Annotated[
        tuple[Annotated[Number, Field(ge=0, le=MAX_IRRADIANCE_W_M2)], ...],
        Field(min_length=2, max_length=MAX_MEASURED_VALUES),
    ]


class Cloud(Value):
    """At 0° the edge crosses the strings; at 90° it runs down them.

    `measured` light takes the place of the edge's shape, and moves as the edge would.

    Attributes
    ----------
    shading_strength : float
        The share of the light that the cloud takes, from 0 to 1.
    b_s : float
        How gentle the edge is, in s. At one point, the change lasts 7.67 × b.
    speed_m_s, direction_deg : float
        How the edge moves over the array, in m/s and degrees.
    kind : str
        "fall" (the default) if the shadow arrives, and "rise" if it leaves.
    measured : dict, optional
        "step_s", and a list "irradiance_w_m2" as the array's first corner sees it.

    Examples
    --------
    >>> import pvstudio
    >>> edge = pvstudio.Cloud(shading_strength=0.6, b_s=1.5, speed_m_s=8, direction_deg=90)
    >>> edge.replace(kind="rise").kind
    'rise'
    """

    shading_strength: Annotated[Number, Field(ge=0, le=1)]
    b_s: Annotated[Number, Field(ge=0.001, le=10_000)]
    speed_m_s: Annotated[Number, Field(ge=0.001, le=10_000)]
    direction_deg: Annotated[Number, Field(ge=-360, le=360)]
    kind: Literal["fall", "rise"] = "fall"
    measured: MeasuredLight | None = None


TYPICAL_EDGE = Cloud(shading_strength=0.578, b_s=1.48, speed_m_s=7.86, direction_deg=90)

# What can be swept, and over which range by default.
SWEPT_RANGES = {
    "shading_strength": (0.05, 0.95),
    "b_s": (0.1, 10.0),
    "speed_m_s": (0.5, 40.0),
    "direction_deg": (0.0, 90.0),
}
SWEPT_IN_RATIOS = ("b_s", "speed_m_s")


def cloud_to_sweep(cloud: Cloud | None, key: str) -> Cloud:
    """Measured light has no strength or b, so a sweep of those is of the edge's own shape."""
    cloud = cloud or TYPICAL_EDGE
    return cloud.replace(measured=None) if key in ("shading_strength", "b_s") else cloud


def swept_values(
    key: str, points: int, low: float | None = None, high: float | None = None
) -> list[float]:
    """Evenly spaced, or for b and speed in even ratios."""
    if not 1 <= points <= MAX_SWEEP_PASSAGES:
        raise InputError(
            tr("a sweep has from 1 to {limit:,} points, not {points}").format(
                limit=MAX_SWEEP_PASSAGES, points=points
            )
        )
    ends = [
        usual if end is None else end
        for end, usual in zip((low, high), SWEPT_RANGES[key], strict=True)
    ]
    if not np.isfinite(ends).all():
        raise InputError(tr("the ends of a sweep must be finite numbers"))
    space = np.geomspace if key in SWEPT_IN_RATIOS and min(ends) > 0 else np.linspace
    return [float(f"{value:.6g}") for value in space(ends[0], ends[1], points)]
