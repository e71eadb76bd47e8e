"""What a solve gives back. Attribute names are the JSON keys of the command line."""

from dataclasses import dataclass, field

import numpy as np

from ..model.base import Floats


class FrozenArrays:
    """Makes a dataclass's arrays read-only, so that a result can be shared between threads."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)


@dataclass(frozen=True)
class Peak:
    u_v: float
    i_a: float
    p_w: float


@dataclass(frozen=True, eq=False)
class Curve(FrozenArrays):
    """From short circuit to open circuit, with points close together where it bends."""

    u_v: Floats
    i_a: Floats
    p_w: Floats


@dataclass(frozen=True, eq=False)
class Output:
    """What one tracker sees: the whole array, one of several inputs, or one module."""

    p_mpp_w: float
    u_mpp_v: float
    i_mpp_a: float
    u_oc_v: float
    i_sc_a: float
    fill_factor: float | None
    peaks: tuple[Peak, ...]
    curve: Curve = field(repr=False)


@dataclass(frozen=True, eq=False)
class Solution:
    """An array under static light. With several inputs, as for `ms`, what has no single value is
    None: see `strings`. Only `p_dc_w`, `p_ac_w` and `warnings` depend on the inverter."""

    name: str
    wiring: str
    p_mpp_w: float
    u_mpp_v: float | None
    i_mpp_a: float | None
    u_oc_v: float | None
    i_sc_a: float | None
    fill_factor: float | None
    p_modules_w: float
    p_unshaded_w: float
    shading_loss_w: float
    mismatch_loss_w: float
    mismatch_loss_pct: float
    peaks: tuple[Peak, ...] | None
    strings: tuple[Output, ...] | None
    curve: Curve | None = field(repr=False)
    p_dc_w: float
    p_ac_w: float
    warnings: tuple[str, ...]
    # Only under the sun. The light is each module's mean, by rows and columns.
    sun_azimuth_deg: float | None = None
    sun_elevation_deg: float | None = None
    light_w_m2: tuple[tuple[float, ...], ...] | None = field(default=None, repr=False)


def loss_pct(delivered: float, available: float) -> float:
    """0 in the dark. Never negative: no wiring beats its modules, so less than 0 is rounding."""
    return max(100 * (1 - delivered / available), 0.0) if available > 0 else 0.0
