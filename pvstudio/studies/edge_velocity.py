"""An edge's speed and bearing, from when it passes three sensors."""

import bisect
import itertools
import math
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..model.base import Floats
from .edge_fit import Fit

_SLOWEST_M_S, _FASTEST_M_S = 0.5, 100.0
_LEAST_SPREAD = 0.05  # The triangle's height over its longest side.
_LEAST_SAFE_SPREAD = 0.25
_BEST_SIDE_M = 100.0  # Edges take seconds to cross it, and keep their shape meanwhile.
_MOST_CANDIDATES = 60
_UNLIKE = 2.0  # Two fits whose strengths differ by this factor are not of one edge.


def _shape(corners_m: Floats) -> tuple[Floats, Floats]:
    """The spread and the longest side of each triangle."""
    sides = corners_m - np.roll(corners_m, 1, axis=-2)
    longest_m = np.maximum(np.linalg.norm(sides, axis=-1).max(axis=-1), 1e-9)
    return np.abs(np.linalg.det(sides[..., :2, :])) / longest_m**2, longest_m


def best_triangle(positions_m: Floats) -> list[int]:
    """The three sensors that come nearest to an equal-sided triangle of a good size."""
    count = min(len(positions_m), _MOST_CANDIDATES)
    triples = np.array(list(itertools.combinations(range(count), 3)))
    spread, longest_m = _shape(positions_m[triples])
    merit = spread / (1 + np.abs(np.log(longest_m / _BEST_SIDE_M)) / 2)
    return [int(index) for index in triples[merit.argmax()]]


def triangle_warning(positions_m: Floats, sensors: Sequence[str]) -> list[str]:
    if _shape(positions_m)[0] >= _LEAST_SAFE_SPREAD:
        return []
    return [
        f"The sensors {', '.join(sensors)} stand nearly in a line, so the speeds and directions "
        "are doubtful. Choose three that form a wider triangle."
    ]


def require_triangle(positions_m: Floats, sensors: Sequence[str]) -> None:
    if not _shape(positions_m)[0] > _LEAST_SPREAD:
        raise InputError(
            f"the sensors {', '.join(sensors)} stand in a line, so no direction can be told. "
            "Choose three that form a triangle"
        )


def velocities(
    fits: Sequence[Sequence[Fit]], positions_m: Floats
) -> list[tuple[float, float] | None]:
    """Speed and bearing for each edge of the first sensor, if both others saw it."""
    offsets_m = positions_m[1:] - positions_m[0]
    partners = [
        _partners(fits[0], others, float(np.hypot(*offset_m)) / _SLOWEST_M_S)
        for others, offset_m in zip(fits[1:], offsets_m, strict=True)
    ]
    found: list[tuple[float, float] | None] = []
    for fit, second, third in zip(fits[0], *partners, strict=True):
        found.append(None)
        if second and third:
            east, north = np.linalg.solve(offsets_m, [second.t_s - fit.t_s, third.t_s - fit.t_s])
            if 1 / _FASTEST_M_S <= (slowness := math.hypot(east, north)) <= 1 / _SLOWEST_M_S:
                found[-1] = 1 / slowness, math.degrees(math.atan2(east, north)) % 360
    return found


def _partners(fits: Sequence[Fit], others: Sequence[Fit], longest_s: float) -> list[Fit | None]:
    """Two fits are partners only if each is the other's best match."""
    forwards, backwards = (
        _best_matches(fits, others, longest_s),
        _best_matches(others, fits, longest_s),
    )
    return [
        others[match] if match is not None and backwards[match] == index else None
        for index, match in enumerate(forwards)
    ]


def _best_matches(fits: Sequence[Fit], others: Sequence[Fit], longest_s: float) -> list[int | None]:
    times_s, matches = [other.t_s for other in others], []
    for fit in fits:
        near = range(*(bisect.bisect(times_s, fit.t_s + side * longest_s) for side in (-1, 1)))
        costs = [(_cost(fit, others[index]), index) for index in near]
        cost, index = min(costs, default=(math.inf, 0))
        matches.append(index if cost < math.inf else None)
    return matches


def _cost(fit: Fit, other: Fit) -> float:
    """Near in time, and alike in strength and sharpness."""
    unlike = abs(math.log(fit.strength / other.strength))
    if fit.is_rise != other.is_rise or unlike > math.log(_UNLIKE):
        return math.inf
    return math.log(2 + abs(fit.t_s - other.t_s)) + 3 * unlike + abs(math.log(fit.b_s / other.b_s))
