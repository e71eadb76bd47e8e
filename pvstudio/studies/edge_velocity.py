"""An edge's speed and bearing, from when it passes three sensors.

As in Lappalainen and Valkealahti (2016), the edge is taken to be straight, to keep its velocity and
to pass all three. A sensor at r from the first one then sees it later by

    Δt = r·s

where s, the slowness, points the way that the edge moves and has the length 1/speed. The two delays
give the two parts of s. How edges are matched and judged is ours, with sizes chosen by trial.
"""

import bisect
import cmath
import enum
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.base import Floats
from .edge_fit import EdgeFit

_SLOWEST_M_S, _FASTEST_M_S = 0.5, 100.0
_LEAST_SPREAD = 0.05  # The triangle's height over its longest side.
_LEAST_SAFE_SPREAD = 0.25
_BEST_SIDE_M = 100.0  # Edges take seconds to cross it, and keep their shape meanwhile.
_MOST_CANDIDATES = 60
_UNLIKE = 2.0  # Two fits whose strengths differ by this factor are not of one edge.
_WIDEST_M = 500.0  # Over this, neighbouring edges cannot be told apart, and none is straight.
_USUAL_SPEED_M_S = 10.0
_EDGES_JUDGED_TOGETHER = 100  # The wind changes during a long log.
_LEAST_PAIRED_SHARE = 0.5
# Edges that are paired by chance reach a likeness of about 0.35. Far apart, more are so paired.
_LEAST_LIKENESS_NEAR, _LEAST_LIKENESS_FAR, _NEAR_M = 0.5, 0.6, 150.0
_SURE_LIKENESS = 0.8
_LEAST_AGREEMENT = 0.6  # Of the bearings: 1 if all are the same, 0 if they are random.
_TIMING_PER_B = 10  # An edge is timed to half a step, or to b over this, whichever is more.
# In the cost of a match: delays well under the first count alike, and the strength weighs most.
_SHORT_DELAY_S, _STRENGTH_WEIGHT = 2.0, 3.0
_PATTERN_BINS, _PATTERN_BIN_S = 30, 2.0

Velocity = tuple[float, float]  # Speed and bearing.


class SpacingFault(enum.Enum):
    """Why three sensors cannot tell the edges' velocities."""

    TOO_FAR_APART = enum.auto()
    NEARLY_IN_LINE = enum.auto()
    DIFFERENT_EDGES = enum.auto()
    TOO_CLOSE = enum.auto()


class SensorEdges(NamedTuple):
    """What one sensor saw: its edges, and for each the pattern of the light around it."""

    fits: Sequence[EdgeFit]
    patterns: Sequence[Floats]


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


def require_triangle(positions_m: Floats, sensors: Sequence[str]) -> None:
    if not _shape(positions_m)[0] > _LEAST_SPREAD:
        message = tr(
            "the sensors {sensors} stand in a line, so no direction can be told. "
            "Choose three that form a triangle"
        )
        raise InputError(message.format(sensors=", ".join(sensors)))


def explain_fault(
    fault: SpacingFault, sensors: Sequence[str], positions_m: Floats, step_s: float
) -> str:
    message = {
        SpacingFault.TOO_FAR_APART: tr(
            "The sensors {sensors} stand up to {distance_m:.0f} m apart, which is too far for all "
            "of them to see the same edge. Choose three that are 30 to 100 m apart."
        ),
        SpacingFault.NEARLY_IN_LINE: tr(
            "The sensors {sensors} stand nearly in a line. Choose three that form a wider triangle."
        ),
        SpacingFault.DIFFERENT_EDGES: tr(
            "The sensors {sensors} stand up to {distance_m:.0f} m apart, and do not see the same "
            "edges. Choose three that are closer together, and check that each of them works."
        ),
        SpacingFault.TOO_CLOSE: tr(
            "The sensors {sensors} stand too close together: an edge crosses them too quickly to "
            "be timed with one value in {step_s:.3g} s. Choose three that are further apart."
        ),
    }[fault]
    _, longest_m = _shape(positions_m)
    return message.format(sensors=", ".join(sensors), distance_m=longest_m, step_s=step_s)


def patterns_around(
    fits: Sequence[EdgeFit], t_s: Floats, w_m2: Floats, step_s: float
) -> list[Floats]:
    """How the light changes in the minute around each edge. Like ones have a dot product of 1."""
    if not fits:
        return []
    known = np.isfinite(w_m2)
    t_s, w_m2 = t_s[known], w_m2[known]
    exposure = np.append(0, np.cumsum(np.diff(t_s) * (w_m2[1:] + w_m2[:-1]) / 2))
    offsets_s = (np.arange(_PATTERN_BINS + 1) - _PATTERN_BINS / 2) * max(_PATTERN_BIN_S, step_s)
    bounds_s = np.array([fit.t_s for fit in fits])[:, None] + offsets_s
    inside_s = bounds_s.clip(t_s[0], t_s[-1])
    sums = np.interp(inside_s, t_s, exposure)
    sums += (bounds_s - inside_s) * np.interp(inside_s, t_s, w_m2)  # Steady beyond the log's ends.
    changes = np.diff(sums, 2)
    changes -= changes.mean(axis=1, keepdims=True)
    return list(changes / (np.linalg.norm(changes, axis=1, keepdims=True) + 1e-12))


def supported_velocities(
    sensed: Sequence[SensorEdges], positions_m: Floats, step_s: float
) -> tuple[list[Velocity | None], SpacingFault | None]:
    """A velocity for each edge of the first sensor where the spacing allows, and else why not."""
    fits, (spread, longest_m) = sensed[0].fits, _shape(positions_m)
    found: list[Velocity | None] = [None] * len(fits)
    if longest_m > _WIDEST_M:
        return found, SpacingFault.TOO_FAR_APART
    if spread < _LEAST_SAFE_SPREAD:
        return found, SpacingFault.NEARLY_IN_LINE
    pairs, first_fault = _crossings([each.fits for each in sensed], positions_m), None
    for group in np.array_split(range(len(fits)), max(len(fits) // _EDGES_JUDGED_TOGETHER, 1)):
        paired = {index: pairs[index] for index in group.tolist() if index in pairs}
        fault = _fault(sensed, paired, len(group), positions_m, step_s) if len(group) else None
        first_fault = first_fault or fault
        for index, crossing in ({} if fault else paired).items():
            found[index] = crossing.velocity
    return found, first_fault


class _Crossing(NamedTuple):
    partners: tuple[int, int]  # The edge's place among those of the second and third sensor.
    slowness_s_m: complex  # North is real and east imaginary, so that its angle is the bearing.

    @property
    def velocity(self) -> Velocity | None:
        slowness_s_m, angle = cmath.polar(self.slowness_s_m)
        is_possible = 1 / _FASTEST_M_S <= slowness_s_m <= 1 / _SLOWEST_M_S
        return (1 / slowness_s_m, math.degrees(angle) % 360) if is_possible else None


def _are_the_same_edges(
    sensed: Sequence[SensorEdges], paired: dict[int, _Crossing], longest_m: float
) -> bool:
    """The light around them must look alike, and unless it is very alike, they must move alike.

    The likeness is the correlation of two patterns. The agreement is the length of the mean of the
    bearings' unit vectors.
    """
    likeness = np.median(
        [
            min(
                float(sensed[0].patterns[index] @ other.patterns[partner])
                for other, partner in zip(sensed[1:], crossing.partners, strict=True)
            )
            for index, crossing in paired.items()
        ]
    )
    if likeness < (_LEAST_LIKENESS_NEAR if longest_m <= _NEAR_M else _LEAST_LIKENESS_FAR):
        return False
    bearings = np.angle([crossing.slowness_s_m for crossing in paired.values()])
    agreement = abs(np.exp(1j * bearings).mean())
    return bool(likeness >= _SURE_LIKENESS or agreement >= _LEAST_AGREEMENT)


def _fault(
    sensed: Sequence[SensorEdges],
    paired: dict[int, _Crossing],
    edges: int,
    positions_m: Floats,
    step_s: float,
) -> SpacingFault | None:
    """Single edges can be paired wrongly by chance, so many are judged together."""
    spread, longest_m = map(float, _shape(positions_m))
    if len(paired) < _LEAST_PAIRED_SHARE * edges or not _are_the_same_edges(
        sensed, paired, longest_m
    ):
        return SpacingFault.DIFFERENT_EDGES
    slowness_s_m = np.median([abs(crossing.slowness_s_m) for crossing in paired.values()])
    crossing_s = spread * longest_m * min(slowness_s_m, 1 / _USUAL_SPEED_M_S)
    timing_s = max(
        step_s / 2, np.median([sensed[0].fits[index].b_s for index in paired]) / _TIMING_PER_B
    )
    return SpacingFault.TOO_CLOSE if crossing_s < timing_s else None


def velocities(fits: Sequence[Sequence[EdgeFit]], positions_m: Floats) -> list[Velocity | None]:
    """Speed and bearing for each edge of the first sensor, if both others saw it."""
    crossings = _crossings(fits, positions_m)
    return [crossings[i].velocity if i in crossings else None for i in range(len(fits[0]))]


def _crossings(fits: Sequence[Sequence[EdgeFit]], positions_m: Floats) -> dict[int, _Crossing]:
    """For each edge of the first sensor that both others saw."""
    offsets_m = positions_m[1:] - positions_m[0]
    partners = [
        _partners(fits[0], others, float(np.hypot(*offset_m)) / _SLOWEST_M_S)
        for others, offset_m in zip(fits[1:], offsets_m, strict=True)
    ]
    found = {}
    for index, (fit, second, third) in enumerate(zip(fits[0], *partners, strict=True)):
        if second is not None and third is not None:
            delays_s = [fits[1][second].t_s - fit.t_s, fits[2][third].t_s - fit.t_s]
            east, north = np.linalg.solve(offsets_m, delays_s)
            found[index] = _Crossing((second, third), complex(north, east))
    return found


def _partners(
    fits: Sequence[EdgeFit], others: Sequence[EdgeFit], longest_s: float
) -> list[int | None]:
    """Two fits are partners only if each is the other's best match."""
    forwards, backwards = (
        _best_matches(fits, others, longest_s),
        _best_matches(others, fits, longest_s),
    )
    return [
        match if match is not None and backwards[match] == index else None
        for index, match in enumerate(forwards)
    ]


def _best_matches(
    fits: Sequence[EdgeFit], others: Sequence[EdgeFit], longest_s: float
) -> list[int | None]:
    times_s, matches = [other.t_s for other in others], []
    for fit in fits:
        near = range(*(bisect.bisect(times_s, fit.t_s + side * longest_s) for side in (-1, 1)))
        costs = [(_cost(fit, others[index]), index) for index in near]
        cost, index = min(costs, default=(math.inf, 0))
        matches.append(index if cost < math.inf else None)
    return matches


def _cost(fit: EdgeFit, other: EdgeFit) -> float:
    """Near in time, and alike in strength and sharpness."""
    unlike = abs(math.log(fit.strength / other.strength))
    if fit.is_rise != other.is_rise or unlike > math.log(_UNLIKE):
        return math.inf
    delay = math.log(_SHORT_DELAY_S + abs(fit.t_s - other.t_s))
    return delay + _STRENGTH_WEIGHT * unlike + abs(math.log(fit.b_s / other.b_s))
