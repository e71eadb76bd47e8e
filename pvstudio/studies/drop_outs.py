"""Telling a sensor's drop-outs from clouds: they come and go between two samples."""

import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model.base import Floats, Ints
from ..model.log import GAP_STEPS

_DAYLIGHT_W_M2 = 100.0
_BLACK_SHARE = 0.02  # Even the darkest cloud leaves the light of the sky.
_DEEP_SHARE, _BACK_SHARE, _SUDDEN_SHARE = 1 / 3, 0.5, 0.7  # The darker sample over the brighter.
_NEIGHBOURS_SHARE = 1 / 3  # A cloud's edge also shows in the steps before and after its steepest.
_LONGEST_STEP_S = 2.5  # In a slower log, a whole cloud edge fits between two samples.
_LONGEST_BLACK_STEP_S = 600.0
_LONGEST_DIM_S = 300.0


class CleanedLight(NamedTuple):
    w_m2: Floats  # With gaps in their place.
    starts_s: list[float]
    jumps_s: list[float]  # Other changes that are suspiciously sudden.


def without_drop_outs(t_s: Floats, w_m2: Floats, step_s: float) -> CleanedLight:
    known = np.flatnonzero(np.isfinite(w_m2))
    t_s, values = t_s[known], w_m2[known]
    high, low = np.maximum(values[:-1], values[1:]), np.minimum(values[:-1], values[1:])
    large = np.flatnonzero((high >= _DAYLIGHT_W_M2) & (low <= _SUDDEN_SHARE * high))
    if not len(large):
        return CleanedLight(w_m2, [], [])
    large = large[t_s[large + 1] - t_s[large] <= min(GAP_STEPS * step_s, _LONGEST_BLACK_STEP_S)]
    steps = np.diff(values, prepend=values[0], append=values[-1])
    sign = np.sign(steps[large + 1])
    beside = np.maximum(sign * steps[large], 0) + np.maximum(sign * steps[large + 2], 0)
    jumps = large[beside < _NEIGHBOURS_SHARE * (high - low)[large]]

    is_out = np.zeros(len(values), bool)
    _mark_black(is_out, values, jumps[low[jumps] <= _BLACK_SHARE * high[jumps]])
    if step_s > _LONGEST_STEP_S:
        jumps = jumps[:0]
    for down, up in itertools.pairwise(jumps.tolist()):
        if (
            values[down + 1] < _DEEP_SHARE * values[down]
            and values[up] < _BACK_SHARE * values[up + 1]
            and t_s[up] - t_s[down] <= _LONGEST_DIM_S
            and values[down + 1 : up + 1].max() < _BACK_SHARE * max(high[down], high[up])
        ):
            is_out[down + 1 : up + 1] = True
    cleaned = w_m2.copy()
    cleaned[known[is_out]] = np.nan
    starts = np.flatnonzero(np.diff(is_out.astype(np.int8), prepend=0) == 1)
    jumps = jumps[~(is_out[jumps] | is_out[jumps + 1])]
    return CleanedLight(cleaned, t_s[starts].tolist(), ((t_s[jumps] + t_s[jumps + 1]) / 2).tolist())


def _mark_black(is_out: NDArray[np.bool_], values: Floats, jumps: Ints) -> None:
    """From each jump to or from nothing, for as long as the sensor shows nothing."""
    lit = np.flatnonzero(values >= _DAYLIGHT_W_M2 / 2)
    bounds = np.concatenate([[-1], lit, [len(values)]])
    dark = np.where(values[jumps] < values[jumps + 1], jumps, jumps + 1)
    for place in np.unique(np.searchsorted(lit, dark)).tolist():
        is_out[bounds[place] + 1 : bounds[place + 1]] = True
