"""Finding the edges in one sensor's samples, and fitting the sigmoid to each.

The method is that of Lappalainen and Valkealahti (2015), as their papers of 2017 describe it.
An edge is where the 5 s moving average changes by more than 1.5 W/m² in a second. Its sigmoid is
equation (2) of "Effects of irradiance transition characteristics", and its strength is (3).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ..circuit.cancel import Cancel
from ..model.base import Floats
from ..model.log import GAP_STEPS

AVERAGE_S = 5.0
LEAST_RAMP_W_M2_S = 1.5

# The other sizes are ours, chosen by trial.
_LEAST_CHANGE_W_M2 = 10.0  # Below this, noise at night would pass for a deep shadow.
_BRIDGED_S = 1.5  # A lull this short does not split an edge.
_RAMP_AVERAGE_S = 1.0
_LEAST_GAP_S = 1.0  # However quick the sampling, a shorter pause is no gap.
_FEWEST_SAMPLES, _FEWEST_IN_EDGE = 6, 3  # Between two gaps, and for one fit.
_CORE_SHARE = 0.5  # Of the least strength. The steep stretch is only the core of a gentle edge.
_LEVEL_MARGIN = 0.02  # Of the samples' range: how far beyond it the two levels may lie.
_WINDOW_IN_B = 20  # For the first guess of b.
_ROUNDING_S = 1e-6


class EdgeFit(NamedTuple):
    """G = before + (after − before) / (1 + exp(−(t − t_s)/b_s)), from first_s to last_s."""

    t_s: float
    b_s: float
    before_w_m2: float
    after_w_m2: float
    first_s: float
    last_s: float

    @property
    def is_rise(self) -> bool:
        return self.after_w_m2 > self.before_w_m2

    @property
    def bright_w_m2(self) -> float:
        return max(self.before_w_m2, self.after_w_m2)

    @property
    def strength(self) -> float:
        return abs(self.after_w_m2 - self.before_w_m2) / (self.bright_w_m2 or 1.0)

    def at(self, t_s: Floats) -> Floats:
        arrived = _sigmoid(t_s - self.t_s, self.b_s)
        return self.before_w_m2 + (self.after_w_m2 - self.before_w_m2) * arrived


def _sigmoid(t_s: Floats, b_s: float) -> Floats:
    """1/(1 + exp(−t/b)), in a form that cannot overflow."""
    return np.asarray(0.5 + 0.5 * np.tanh(t_s / (2 * b_s)))


def fits_in(
    t_s: Floats, w_m2: Floats, step_s: float, least_strength: float, cancel: Cancel
) -> Iterator[EdgeFit]:
    """An edge that touches a gap is left out, because its size cannot be known."""
    known = np.isfinite(w_m2)
    t_s, w_m2 = t_s[known], w_m2[known]
    gaps = np.flatnonzero(np.diff(t_s) > max(GAP_STEPS * step_s, _LEAST_GAP_S)) + 1
    for times_s, values in zip(np.split(t_s, gaps), np.split(w_m2, gaps), strict=True):
        if len(times_s) < _FEWEST_SAMPLES:
            continue
        for first_s, last_s in _windows(times_s, values, step_s, least_strength):
            cancel.check()
            window = slice(*np.searchsorted(times_s, [first_s - _ROUNDING_S, last_s + _ROUNDING_S]))
            if window.stop - window.start >= _FEWEST_IN_EDGE:
                fit = _fit(times_s[window], values[window], step_s)
                if fit.strength >= least_strength:
                    yield fit


def _moving_average(values: Floats, samples: float) -> Floats:
    """Centred, over a width that need not be a whole number of samples."""
    index, total = np.arange(len(values)), np.concatenate([[0], np.cumsum(values)])
    low, high = (
        np.clip(index + 0.5 + side * max(samples, 1) / 2, 0, len(values)) for side in (-1, 1)
    )
    edges = np.arange(len(total))
    return np.asarray((np.interp(high, edges, total) - np.interp(low, edges, total)) / (high - low))


def _windows(
    t_s: Floats, w_m2: Floats, step_s: float, least_strength: float
) -> Iterator[tuple[float, float]]:
    """Each steep stretch, widened towards its neighbours so that the fit sees both levels."""
    grid_s = t_s[0] + step_s * np.arange(int((t_s[-1] - t_s[0]) / step_s + 1e-6) + 1)
    if len(grid_s) < _FEWEST_SAMPLES:
        return
    smooth = _moving_average(np.interp(grid_s, t_s, w_m2), AVERAGE_S / step_s)
    ramp = _moving_average(np.gradient(smooth, step_s), _RAMP_AVERAGE_S / step_s)
    sign = np.sign(ramp) * (np.abs(ramp) > LEAST_RAMP_W_M2_S)
    cuts = np.flatnonzero(np.diff(sign, prepend=0, append=0))
    stretches: list[list[int]] = []
    for first, end in zip(cuts[:-1].tolist(), cuts[1:].tolist(), strict=True):
        if not sign[first]:
            continue
        past = stretches[-1] if stretches else None
        if past and sign[past[0]] == sign[first] and (first - past[1]) * step_s <= _BRIDGED_S:
            past[1] = end - 1
        else:
            stretches.append([first, end - 1])

    def change(first: int, last: int) -> float:
        return float(abs(smooth[min(last + 1, len(smooth) - 1)] - smooth[max(first - 1, 0)]))

    real = [(first, last) for first, last in stretches if change(first, last) >= _LEAST_CHANGE_W_M2]
    for index, (first, last) in enumerate(real):
        is_whole = first > 0 and last < len(grid_s) - 1
        least_w_m2 = _CORE_SHARE * least_strength * max(smooth[first], smooth[last])
        if is_whole and change(first, last) >= least_w_m2:
            room = max((last - first) // 2, 2)
            before = real[index - 1][1] if index else 0
            after = real[index + 1][0] if index + 1 < len(real) else len(grid_s) - 1
            yield grid_s[max(first - room, before)], grid_s[min(last + room, after)]


def _fit(t_s: Floats, w_m2: Floats, step_s: float) -> EdgeFit:
    """The two levels are linear unknowns, so only the mid time and ln b are searched for.

    For each try, the levels are the straight line that fits G against the sigmoid best.
    """
    span = max(float(np.ptp(w_m2)), 1e-9)
    lowest = max(float(w_m2.min()) - _LEVEL_MARGIN * span, 0.0)
    highest = float(w_m2.max()) + _LEVEL_MARGIN * span
    offset_s, length_s, mean = t_s - t_s[0], float(t_s[-1] - t_s[0]), float(w_m2.mean())

    def levels(unknowns: Floats) -> tuple[float, float, Floats]:
        mid_s, log_b = unknowns
        arrived = _sigmoid(offset_s - mid_s, np.exp(log_b))
        centred = arrived - arrived.mean()
        change = float(centred @ w_m2) / (float(centred @ centred) + 1e-12)
        before = mean - change * float(arrived.mean())
        return (
            min(max(before, lowest), highest),
            min(max(before + change, lowest), highest),
            arrived,
        )

    def residuals(unknowns: Floats) -> Floats:
        before, after, arrived = levels(unknowns)
        return (before + (after - before) * arrived - w_m2) / span

    # A step at this time has the same area under it as the samples.
    share = np.clip((w_m2[-1] - mean) / ((w_m2[-1] - w_m2[0]) or 1.0), 0.05, 0.95)
    start = [share * length_s, np.log(max(length_s / _WINDOW_IN_B, step_s / 4))]
    bounds = ([0, np.log(max(step_s / 10, 0.001))], [length_s, np.log(length_s + step_s)])
    best = least_squares(
        residuals, start, bounds=bounds, xtol=1e-4, ftol=1e-6, x_scale=[length_s / _WINDOW_IN_B, 1]
    ).x
    before, after, _ = levels(best)
    mid_s, log_b = best
    first_s, last_s = float(t_s[0]), float(t_s[-1])
    return EdgeFit(float(first_s + mid_s), float(np.exp(log_b)), before, after, first_s, last_s)
