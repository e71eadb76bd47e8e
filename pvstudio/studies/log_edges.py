"""The cloud edges in a measured log."""

import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..language import tr, tr_plural
from ..model.base import Floats
from ..model.log import DARK_W_M2, TOO_SLOW_STEP_S, Log
from .drop_outs import without_drop_outs
from .edge_fit import AVERAGE_S, EdgeFit, fits_in
from .edge_velocity import (
    SensorEdges,
    Velocity,
    explain_fault,
    patterns_around,
    require_triangle,
    supported_velocities,
)
from .parallel import run_tasks
from .progress import Progress, ignore_progress

_OVERLAP_S = 900.0  # Twice the longest edge that has been published.
_MOST_TIMES_NAMED = 3


class NoVelocityWarning(str):
    """The one of a log's warnings that says why its edges have no speed and bearing."""


@dataclass(frozen=True)
class LogEdge:
    t_s: float
    kind: str
    shading_strength: float
    b_s: float
    speed_m_s: float | None
    bearing_deg: float | None
    fit: EdgeFit = field(repr=False)


@dataclass(frozen=True)
class Threshold:
    """What the edges of at least this strength cost, as a share of the log's production."""

    min_strength: float
    edges: int
    production_lost_pct: float


@dataclass(frozen=True)
class LogEdges:
    name: str
    sensors: tuple[str, ...]
    duration_s: float
    step_s: float
    warnings: tuple[str, ...]
    edges: tuple[LogEdge, ...]
    losses: tuple[Threshold, ...] | None = None  # Only with an array.


def find_edges(
    log: Log,
    name: str,
    positions_m: Floats | None,
    min_strength: float,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> LogEdges:
    if not 0 < min_strength < 1:
        message = tr("the least strength is a fraction between 0 and 1, not {value:g}")
        raise InputError(message.format(value=min_strength))
    if positions_m is not None:
        require_triangle(positions_m, log.sensors)
    if log.step_s >= TOO_SLOW_STEP_S:
        too_slow = tr(
            "The sampling is too slow: one value in {step_s:,.0f} s. A cloud edge is over in "
            "a few seconds, so this log cannot show any edges, or what they cost."
        ).format(step_s=log.step_s)
        warnings = (too_slow, *log.warnings)
        return LogEdges(name, log.sensors, log.duration_s, log.step_s, warnings, ())
    count = 1 if positions_m is None else 3
    searches = _search(log, count, min_strength, progress, cancel or Cancel())
    fits, reason = searches[0].fits, ""
    moving: list[Velocity | None] = [None] * len(fits)
    if positions_m is not None:
        sensed = [SensorEdges(each.fits, each.patterns) for each in searches]
        moving, fault = supported_velocities(sensed, positions_m, log.step_s)
        reason = explain_fault(fault, log.sensors, positions_m, log.step_s) if fault else ""
    edges = tuple(
        LogEdge(
            fit.t_s,
            "rise" if fit.is_rise else "fall",
            fit.strength,
            fit.b_s,
            velocity[0] if velocity else None,
            velocity[1] if velocity else None,
            fit,
        )
        for fit, velocity in zip(fits, moving, strict=True)
        if fit.strength >= min_strength
    )
    if log.error_without_edges and not edges:
        raise InputError(log.error_without_edges)
    warnings = (
        *log.warnings,
        *_drop_out_warnings(log.sensors, searches, edges),
        *_velocity_warning(reason, edges),
        *_stillness_warning(log.sensors[0], searches[0].extremes_w_m2, edges),
        *_sampling_warning(edges, log.step_s),
    )
    return LogEdges(name, log.sensors, log.duration_s, log.step_s, warnings, edges)


class _Search(NamedTuple):
    """What was found at one sensor."""

    fits: list[EdgeFit]
    patterns: list[Floats]
    drop_outs_s: list[float]
    jumps_s: list[float]
    extremes_w_m2: list[float]

    def extend(self, later: "_Search") -> None:
        self.fits.extend(later.fits)
        self.patterns.extend(later.patterns)
        self.drop_outs_s.extend(later.drop_outs_s)
        self.jumps_s.extend(later.jumps_s)
        self.extremes_w_m2.extend(later.extremes_w_m2)


def _search(
    log: Log, sensors: int, min_strength: float, progress: Progress, cancel: Cancel
) -> list[_Search]:
    spans, parts = list(log.spans_s()), dict[int, _Search]()
    # The same edge may be a little weaker at the other sensors.
    least = min_strength / 2 if sensors > 1 else min_strength

    def search(index: int) -> None:
        sensor, (first_s, end_s) = index // len(spans), spans[index % len(spans)]
        t_s, w_m2 = log.between(first_s - _OVERLAP_S, end_s + _OVERLAP_S)
        light, starts_s, jumps_s = without_drop_outs(t_s, w_m2[:, sensor], log.step_s)
        fits = fits_in(t_s, light, log.step_s, least, cancel)
        own = sorted(fit for fit in fits if first_s <= fit.t_s < end_s)
        parts[index] = _Search(
            own,
            patterns_around(own, t_s, light, log.step_s) if sensors > 1 else [],
            [start_s for start_s in starts_s if first_s <= start_s < end_s],
            [jump_s for jump_s in jumps_s if first_s <= jump_s < end_s],
            [float(extreme.reduce(light)) for extreme in (np.fmin, np.fmax)],
        )

    run_tasks(search, sensors * len(spans), progress, cancel)
    searches = [_Search([], [], [], [], []) for _ in range(sensors)]
    for index in sorted(parts):
        searches[index // len(spans)].extend(parts[index])
    return searches


def _first_times(times_s: Sequence[float]) -> tuple[str, int]:
    """The first few as a list, and how many more there are."""
    named = ", ".join(f"{t_s:.0f} s" for t_s in times_s[:_MOST_TIMES_NAMED])
    return named, max(len(times_s) - _MOST_TIMES_NAMED, 0)


def _drop_out_warnings(
    sensors: Sequence[str], searches: Sequence[_Search], edges: Sequence[LogEdge]
) -> Iterator[str]:
    for sensor, search in zip(sensors, searches, strict=False):
        if search.drop_outs_s:
            yield _drop_out_warning(sensor, search.drop_outs_s)
    jumps_s = searches[0].jumps_s
    sudden_s = [
        edge.t_s
        for edge in edges
        if bisect.bisect(jumps_s, edge.fit.first_s) < bisect.bisect(jumps_s, edge.fit.last_s)
    ]
    if sudden_s:
        yield _jump_warning(sudden_s)


def _drop_out_warning(sensor: str, times_s: Sequence[float]) -> str:
    times, more = _first_times(times_s)
    if more:
        finding = tr_plural(
            'The sensor "{sensor}" seems to drop out at {times} and {count:,} more time: '
            "its value falls further and faster than a cloud can make it.",
            'The sensor "{sensor}" seems to drop out at {times} and {count:,} more times: '
            "its value falls further and faster than a cloud can make it.",
            more,
        )
    else:
        finding = tr(
            'The sensor "{sensor}" seems to drop out at {times}: '
            "its value falls further and faster than a cloud can make it."
        )
    consequence = tr("Each drop-out is taken for a gap, and not counted as edges.")
    return f"{finding.format(sensor=sensor, times=times, count=more)} {consequence}"


def _jump_warning(times_s: Sequence[float]) -> str:
    times, more = _first_times(times_s)
    if more:
        finding = tr_plural(
            "At {times} and {count:,} more time, the light jumps from one value to the next.",
            "At {times} and {count:,} more times, the light jumps from one value to the next.",
            more,
        )
    else:
        finding = tr("At {times}, the light jumps from one value to the next.")
    consequence = tr(
        "These jumps are counted as edges, "
        "but may be drop-outs of the sensor or the shadow of something near."
    )
    return f"{finding.format(times=times, count=more)} {consequence}"


def _velocity_warning(reason: str, edges: Sequence[LogEdge]) -> list[str]:
    if not reason:
        return []
    if any(edge.speed_m_s for edge in edges):
        finding = tr("No speed or direction can be found for part of the log.")
    else:
        finding = tr("No speed or direction can be found.")
    return [NoVelocityWarning(f"{finding} {reason}")]


def _stillness_warning(
    sensor: str, extremes_w_m2: Sequence[float], edges: Sequence[LogEdge]
) -> list[str]:
    """No edges may mean a clear sky, but also night or a dead sensor."""
    lowest, highest = np.fmin.reduce(extremes_w_m2), np.fmax.reduce(extremes_w_m2)
    if not edges and highest < DARK_W_M2:
        message = tr('"{sensor}" stays below {w_m2:.0f} W/m². It is night, or the sensor is off.')
        return [message.format(sensor=sensor, w_m2=DARK_W_M2)]
    if lowest == highest:
        message = tr('"{sensor}" shows {w_m2:.0f} W/m² all the time. The sensor may be stuck.')
        return [message.format(sensor=sensor, w_m2=highest)]
    return []


def _sampling_warning(edges: tuple[LogEdge, ...], step_s: float) -> list[str]:
    """The steep half of an edge lasts 2.2·b, and needs more than two samples."""
    blurred = sum(edge.b_s < step_s for edge in edges)
    if step_s > AVERAGE_S:
        finding = tr(
            "The sampling is too slow: one value in {step_s:.3g} s, "
            "and most cloud edges are over in less."
        )
    elif blurred == len(edges) == 1:
        finding = tr(
            "The sampling is too slow: one value in {step_s:.3g} s, "
            "and the only edge is about as quick as that."
        )
    elif blurred > 0.1 * len(edges):
        finding = tr_plural(
            "The sampling is too slow: one value in {step_s:.3g} s, "
            "and {count} of the {total} edges is about as quick as that.",
            "The sampling is too slow: one value in {step_s:.3g} s, "
            "and {count} of the {total} edges are about as quick as that.",
            blurred,
        )
    else:
        return []
    consequence = tr("Their softness b is uncertain, and the losses are probably too low.")
    return [f"{finding.format(step_s=step_s, count=blurred, total=len(edges))} {consequence}"]


def typical_velocity(edges: Iterable[LogEdge]) -> Velocity | None:
    """The median speed and the mean bearing of the edges that have them."""
    known = [(e.speed_m_s, e.bearing_deg) for e in edges if e.speed_m_s is not None]
    if not known:
        return None
    speeds_m_s, bearings_deg = np.array(known, float).T
    mean = np.exp(1j * np.radians(bearings_deg)).mean()
    return float(np.median(speeds_m_s)), float(np.degrees(np.angle(mean)) % 360)
