"""What the shape of the points tells: where sweeps begin, which is the current, and its sign."""

import itertools

import numpy as np

from ...model.base import Floats
from ...model.measured_curve import FEWEST_POINTS

_ONE_CELL_V = 1.3
_HIGHEST_STRING_V = 2_000.0


def trend(x: Floats, y: Floats) -> float:
    """From -1, where y falls as x rises, to +1. It is 0 where they are unrelated."""
    if len(x) < FEWEST_POINTS or not np.ptp(x) or not np.ptp(y):
        return 0.0
    y = y[np.lexsort((-y, x))] / np.abs(y).max()
    falling, rising = (
        np.abs(accumulate(y) - y).mean()
        for accumulate in (np.minimum.accumulate, np.maximum.accumulate)
    )
    return float((falling - rising) / (falling + rising))


def looks_like_a_curve(x: Floats, y: Floats, least_span: float = 0.4) -> bool:
    """In either order and with either sign: one falls as the other rises, over most of its size."""
    if abs(trend(x, y)) < 0.6 or any(
        np.ptp(each) < least_span * np.abs(each).max() for each in (x, y)
    ):
        return False
    return trend(*as_generator(x, y)) < 0


def overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    """Whether two ranges of voltage are of two sweeps, and not two parts of one."""
    smaller, larger = sorted(high - low for low, high in (first, second))
    shared = min(first[1], second[1]) - max(first[0], second[0])
    return shared > 0.5 * smaller and smaller > 0.01 * larger


def sweeps_in(u_v: Floats) -> list[slice]:
    """Cuts where the voltage turns round or starts again. Points in no order stay together."""
    low, span = u_v.min(), np.ptp(u_v)
    values, turns, direction, extreme = u_v.tolist(), [0], 0, 0
    for index, value in enumerate(values):
        change = value - values[extreme]
        if direction * change > 0:
            extreme = index
        elif abs(change) > 0.4 * span:
            turns += [extreme] if direction else []
            direction, extreme = (1 if change > 0 else -1), index
    is_inside = (u_v > low + 0.05 * span) & (u_v < low + 0.95 * span)
    legs = [
        (start, end, inside)
        for start, end in itertools.pairwise([*turns, len(values) - 1])
        if (inside := int(is_inside[start + 1 : end].sum())) >= FEWEST_POINTS
    ]
    if len(legs) < 2 or sum(leg[2] for leg in legs) < 0.8 * is_inside.sum():
        return [slice(None)]
    starts = [0, *(leg[0] for leg in legs[1:])]
    ends = [max(a[1] + 1, b[0]) for a, b in itertools.pairwise(legs)] + [len(values)]
    return list(map(slice, starts, ends))


def as_generator(u_v: Floats, i_a: Floats) -> tuple[Floats, Floats]:
    """Source meters count a cell's current as negative, and swapped leads turn both signs."""
    at_zero_a = np.median(i_a[np.argsort(np.abs(u_v))[: 1 + len(u_v) // 50]])
    if -u_v.min() > u_v.max() and trend(u_v, i_a) * at_zero_a > 0:
        u_v = -u_v
    is_load = trend(u_v, i_a) > 0 and at_zero_a < 0.01 * np.abs(i_a).max()
    return u_v + 0.0, (-i_a if is_load else i_a) + 0.0  # Adding 0 removes the sign of -0.


def voltage_votes(first: Floats, second: Floats) -> tuple[int, int]:
    """+1 if the first is the voltage, -1 if the second is, else 0: by shape, and by size.

    A solar curve's current stays level near short circuit, while its voltage slopes near open
    circuit. And the volts outnumber the amperes, except in a single cell.
    """
    x, y = as_generator(first, second)
    is_giving = (x >= 0) & (y >= 0)
    x, y = x[is_giving], y[is_giving]
    if len(x) < FEWEST_POINTS or not x.max() or not y.max():
        return 0, 0
    sag_of_first, sag_of_second = _sag(y, x), _sag(x, y)
    by_shape = int(sag_of_first > 2 * sag_of_second + 0.005)
    by_shape -= int(sag_of_second > 2 * sag_of_first + 0.005)
    smaller, larger = sorted((x.max(), y.max()))
    tells = smaller > _ONE_CELL_V and larger < _HIGHEST_STRING_V
    return by_shape, (1 if x.max() > y.max() else -1) if tells else 0


def _sag(x: Floats, y: Floats) -> float:
    """The share of y that is lost over the first third of x."""
    order = np.argsort(x)
    x, y = x[order], y[order]
    start, later = (np.interp(np.linspace(at, at + 0.05, 9) * x[-1], x, y) for at in (0, 0.3))
    return max(float((start.mean() - later.mean()) / y.max()), 0.0)
