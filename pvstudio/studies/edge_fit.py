"""Finding the edges in one sensor's samples, and fitting the sigmoid to each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ..circuit.cancel import Cancel
from ..model.base import Floats

AVERAGE_S = 5.0
LEAST_RAMP_W_M2_S = 1.5
_LEAST_CHANGE_W_M2 = 10.0  # Below this, noise at night would pass for a deep shadow.
_BRIDGED_S = 1.5  # A lull this short does not split an edge.
_LONGEST_GAP_STEPS = 3.5


class Fit(NamedTuple):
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
        arrived = 0.5 + 0.5 * np.tanh((t_s - self.t_s) / (2 * self.b_s))
        return self.before_w_m2 + (self.after_w_m2 - self.before_w_m2) * arrived


def fits_in(
    t_s: Floats, w_m2: Floats, step_s: float, least_strength: float, cancel: Cancel
) -> Iterator[Fit]:
    """An edge that touches a gap is left out, because its size cannot be known."""
    known = np.isfinite(w_m2)
    t_s, w_m2 = t_s[known], w_m2[known]
    gaps = np.flatnonzero(np.diff(t_s) > max(_LONGEST_GAP_STEPS * step_s, 1.0)) + 1
    for times_s, values in zip(np.split(t_s, gaps), np.split(w_m2, gaps), strict=True):
        if len(times_s) < 6:
            continue
        for first_s, last_s in _windows(times_s, values, step_s, least_strength):
            cancel.check()
            window = slice(*np.searchsorted(times_s, [first_s - 1e-6, last_s + 1e-6]))
            if window.stop - window.start >= 3:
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
    if len(grid_s) < 6:
        return
    smooth = _moving_average(np.interp(grid_s, t_s, w_m2), AVERAGE_S / step_s)
    ramp = _moving_average(np.gradient(smooth, step_s), 1.0 / step_s)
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
        # The steep stretch is only the core of a gentle edge, hence the generous half.
        if is_whole and change(first, last) >= 0.5 * least_strength * max(
            smooth[first], smooth[last]
        ):
            room = max((last - first) // 2, 2)
            before = real[index - 1][1] if index else 0
            after = real[index + 1][0] if index + 1 < len(real) else len(grid_s) - 1
            yield grid_s[max(first - room, before)], grid_s[min(last + room, after)]


def _fit(t_s: Floats, w_m2: Floats, step_s: float) -> Fit:
    """The two levels are linear unknowns, so only the mid time and b are searched for."""
    span = max(float(np.ptp(w_m2)), 1e-9)
    lowest, highest = max(float(w_m2.min()) - 0.02 * span, 0.0), float(w_m2.max()) + 0.02 * span
    offset_s, length_s, mean = t_s - t_s[0], float(t_s[-1] - t_s[0]), float(w_m2.mean())

    def levels(x: Floats) -> tuple[float, float, Floats]:
        arrived = 0.5 + 0.5 * np.tanh((offset_s - x[0]) / (2 * np.exp(x[1])))
        centred = arrived - arrived.mean()
        change = float(centred @ w_m2) / (float(centred @ centred) + 1e-12)
        before = mean - change * float(arrived.mean())
        return (
            min(max(before, lowest), highest),
            min(max(before + change, lowest), highest),
            arrived,
        )

    def misses(x: Floats) -> Floats:
        before, after, arrived = levels(x)
        return (before + (after - before) * arrived - w_m2) / span

    # A step at this time has the same area under it as the samples.
    share = np.clip((w_m2[-1] - mean) / ((w_m2[-1] - w_m2[0]) or 1.0), 0.05, 0.95)
    start = [share * length_s, np.log(max(length_s / 20, step_s / 4))]
    bounds = ([0, np.log(max(step_s / 10, 0.001))], [length_s, np.log(length_s + step_s)])
    best = least_squares(
        misses, start, bounds=bounds, xtol=1e-4, ftol=1e-6, x_scale=[length_s / 20, 1]
    ).x
    before, after, _ = levels(best)
    return Fit(
        float(t_s[0] + best[0]),
        float(np.exp(best[1])),
        before,
        after,
        float(t_s[0]),
        float(t_s[-1]),
    )
