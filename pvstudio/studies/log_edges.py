"""The cloud edges in a measured log, and what they would cost an array."""

import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..errors import InputError
from ..model.base import Floats
from ..model.cloud import TYPICAL_EDGE, Cloud, MeasuredLight
from ..model.edge_set import EdgeSet
from ..model.geometry import direction_of
from ..model.limits import MAX_IRRADIANCE_W_M2, MAX_MEASURED_VALUES, REFERENCE_IRRADIANCE_W_M2
from ..model.log import DARK_W_M2, TOO_SLOW_STEP_S, Log
from ..model.scenario import Scenario
from .drop_outs import without_drop_outs
from .edge_fit import AVERAGE_S, Fit, fits_in
from .edge_velocity import (
    Sighting,
    Velocity,
    patterns_around,
    require_triangle,
    supported_velocities,
)
from .parallel import run_tasks
from .population import edge_totals
from .progress import Progress, ignore_progress

_OVERLAP_S = 900.0  # Twice the longest edge that has been published.
LONGEST_STRETCH_S = 9_000.0  # Leaves room for the crossing within the limit on steps.
_ENERGY_LEVELS_W_M2 = np.linspace(0, MAX_IRRADIANCE_W_M2, 101)
_MOST_TIMES_NAMED = 3
_NO_VELOCITY = "No speed or direction can be told"


@dataclass(frozen=True)
class LogEdge:
    t_s: float
    kind: str
    shading_strength: float
    b_s: float
    speed_m_s: float | None
    bearing_deg: float | None
    fit: Fit = field(repr=False)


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
        raise InputError(f"the least strength is a fraction between 0 and 1, not {min_strength:g}")
    if positions_m is not None:
        require_triangle(positions_m, log.sensors)
    if log.step_s >= TOO_SLOW_STEP_S:
        too_slow = (
            f"The sampling is too slow: one value in {log.step_s:,.0f} s. A cloud edge is over in "
            "a few seconds, so this log cannot show any edges, or what they cost."
        )
        warnings = (too_slow, *log.warnings)
        return LogEdges(name, log.sensors, log.duration_s, log.step_s, warnings, ())
    count = 1 if positions_m is None else 3
    searches = _search(log, count, min_strength, progress, cancel or Cancel())
    fits, reason = searches[0].fits, ""
    moving: list[Velocity | None] = [None] * len(fits)
    if positions_m is not None:
        seen = [Sighting(each.fits, each.patterns) for each in searches]
        moving, reason = supported_velocities(seen, positions_m, log.step_s)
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
    if log.holds_instead and not edges:
        raise InputError(
            f'"{log.sensors[0]}" is {log.holds_instead}, not irradiance, so it shows no cloud edges'
        )
    warnings = (
        *log.warnings,
        *_drop_out_warnings(log.sensors, searches, edges),
        *_velocity_warning(log.sensors, reason, edges),
        *_stillness_warning(log.sensors[0], searches[0].extremes_w_m2, edges),
        *_sampling_warning(edges, log.step_s),
    )
    return LogEdges(name, log.sensors, log.duration_s, log.step_s, warnings, edges)


class _Search(NamedTuple):
    """What was found at one sensor."""

    fits: list[Fit]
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


def _moments(times_s: Sequence[float]) -> str:
    named = ", ".join(f"{t_s:.0f} s" for t_s in times_s[:_MOST_TIMES_NAMED])
    more = len(times_s) - _MOST_TIMES_NAMED
    return f"{named} and {more:,} more times" if more > 0 else named


def _drop_out_warnings(
    sensors: Sequence[str], searches: Sequence[_Search], edges: Sequence[LogEdge]
) -> Iterator[str]:
    for sensor, search in zip(sensors, searches, strict=False):
        if search.drop_outs_s:
            yield (
                f'The sensor "{sensor}" seems to drop out at {_moments(search.drop_outs_s)}: its '
                "value falls further and faster than a cloud can make it. Each drop-out is taken "
                "for a gap, and not counted as edges."
            )
    jumps_s = searches[0].jumps_s
    sudden_s = [
        edge.t_s
        for edge in edges
        if bisect.bisect(jumps_s, edge.fit.first_s) < bisect.bisect(jumps_s, edge.fit.last_s)
    ]
    if sudden_s:
        yield (
            f"At {_moments(sudden_s)}, the light jumps from one value to the next. These jumps are "
            "counted as edges, but may be drop-outs of the sensor or the shadow of something near."
        )


def _velocity_warning(sensors: Sequence[str], reason: str, edges: Sequence[LogEdge]) -> list[str]:
    if not reason:
        return []
    extent = " for part of the log" if any(edge.speed_m_s for edge in edges) else ""
    return [f"{_NO_VELOCITY}{extent}. The sensors {', '.join(sensors)} {reason}"]


def _stillness_warning(
    sensor: str, extremes_w_m2: Sequence[float], edges: Sequence[LogEdge]
) -> list[str]:
    """No edges may mean a clear sky, but also night or a dead sensor."""
    lowest, highest = np.fmin.reduce(extremes_w_m2), np.fmax.reduce(extremes_w_m2)
    if not edges and highest < DARK_W_M2:
        return [f'"{sensor}" stays below {DARK_W_M2:.0f} W/m². It is night, or the sensor is off.']
    if lowest == highest:
        return [f'"{sensor}" shows {highest:.0f} W/m² all the time. The sensor may be stuck.']
    return []


def _sampling_warning(edges: tuple[LogEdge, ...], step_s: float) -> list[str]:
    """The steep half of an edge lasts 2.2·b, and needs more than two samples."""
    blurred = sum(edge.b_s < step_s for edge in edges)
    if step_s > AVERAGE_S:
        cause = "most cloud edges are over in less"
    elif blurred > 0.1 * len(edges):
        cause = f"{blurred} of the {len(edges)} edges are about as quick as that"
    else:
        return []
    return [
        f"The sampling is too slow: one value in {step_s:.3g} s, and {cause}. "
        "Their b and the losses are uncertain, and the losses probably too low."
    ]


def typical_velocity(edges: Iterable[LogEdge]) -> Velocity | None:
    """The median speed and the mean bearing of the edges that have them."""
    known = [(e.speed_m_s, e.bearing_deg) for e in edges if e.speed_m_s is not None]
    if not known:
        return None
    speeds_m_s, bearings_deg = np.array(known, float).T
    mean = np.exp(1j * np.radians(bearings_deg)).mean()
    return float(np.median(speeds_m_s)), float(np.degrees(np.angle(mean)) % 360)


def clouds_of(found: LogEdges, azimuth_deg: float, given: Velocity | None) -> list[Cloud]:
    """Edges without a velocity of their own get the given one, or else the typical one."""
    fallback = given or typical_velocity(found.edges)
    if fallback is None and found.edges:
        causes = [warning for warning in found.warnings if warning.startswith(_NO_VELOCITY)]
        raise InputError(
            " ".join(["the edges' speed and bearing are unknown, so they must be given.", *causes])
        )
    clouds = []
    for edge in found.edges:
        assert fallback is not None
        speed_m_s, bearing_deg = edge.speed_m_s, edge.bearing_deg
        if speed_m_s is None or bearing_deg is None:
            speed_m_s, bearing_deg = fallback
        clouds.append(
            Cloud(
                shading_strength=edge.shading_strength,
                b_s=edge.b_s,
                speed_m_s=speed_m_s,
                direction_deg=direction_of(bearing_deg, azimuth_deg),
                kind="rise" if edge.fit.is_rise else "fall",
            )
        )
    return clouds


def losses_of(
    scenario: Scenario,
    log: Log,
    found: LogEdges,
    min_strength: float,
    given: Velocity | None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> tuple[Threshold, ...]:
    """Each edge is played at its own brightness, against the energy of the whole log."""
    stop, lost_j = cancel or Cancel(), np.zeros(0)
    strengths = np.array([edge.shading_strength for edge in found.edges])
    if found.edges:
        edges = EdgeSet.of(clouds_of(found, scenario.array.azimuth_deg, given))
        suns = np.array([edge.fit.bright_w_m2 for edge in found.edges]) / REFERENCE_IRRADIANCE_W_M2
        _, energy_j, available_j, _ = edge_totals(scenario, edges, suns, progress, stop)
        lost_j = np.maximum(available_j - energy_j, 0)
    production_j = _production_j(scenario, log, stop) or 1.0
    thresholds = [min_strength, *(n / 20 for n in range(1, 20) if n / 20 > min_strength + 1e-9)]
    return tuple(
        Threshold(
            least,
            int((strengths >= least).sum()),
            100 * float(lost_j[strengths >= least].sum()) / production_j,
        )
        for least in thresholds
    )


def _production_j(scenario: Scenario, log: Log, cancel: Cancel) -> float:
    """What the modules would make over the whole log. A gap makes nothing."""
    suns = _ENERGY_LEVELS_W_M2[:, None, None] / REFERENCE_IRRADIANCE_W_M2
    lights_w_m2 = np.minimum(scenario.irradiance_grid() * suns, MAX_IRRADIANCE_W_M2)
    apart = scenario.with_wiring("parallel")  # The quickest; the modules' sum is the same in all.
    _, p_modules_w = PeakFinder(apart, float(lights_w_m2.max())).powers_w(lights_w_m2, cancel)
    total_j = 0.0
    for span in log.spans_s():
        cancel.check()
        t_s, w_m2 = log.between(*span)
        held_s = np.diff(t_s, append=t_s[-1] + log.step_s)
        held_s[held_s > 3.5 * log.step_s] = log.step_s
        total_j += float(
            np.nansum(np.interp(w_m2[:, 0], _ENERGY_LEVELS_W_M2, p_modules_w) * held_s)
        )
    return total_j


def with_stretch(
    scenario: Scenario,
    log: Log,
    found: LogEdges,
    span_s: tuple[float, float],
    given: Velocity | None,
) -> Scenario:
    """The scenario under a stretch of the log, which moves as the edges in it do."""
    if span_s[1] - span_s[0] > LONGEST_STRETCH_S:
        raise InputError(
            f"At most {LONGEST_STRETCH_S:,.0f} s can be played at once. Choose a shorter stretch."
        )
    inside = [edge for edge in found.edges if span_s[0] <= edge.t_s <= span_s[1]]
    velocity = typical_velocity(inside) or given or typical_velocity(found.edges)
    speed_m_s, bearing_deg = velocity or (TYPICAL_EDGE.speed_m_s, 0.0)
    cloud = TYPICAL_EDGE.replace(
        speed_m_s=round(speed_m_s, 2),
        direction_deg=round(direction_of(bearing_deg, scenario.array.azimuth_deg), 1),
        measured=_evenly_sampled(log, *span_s),
    )
    return scenario.replace(cloud=cloud)


def _evenly_sampled(log: Log, first_s: float, last_s: float) -> MeasuredLight:
    t_s, w_m2 = log.between(first_s, last_s + 1e-6)
    values = without_drop_outs(t_s, w_m2[:, 0], log.step_s).w_m2
    known = np.isfinite(values)
    if known.sum() < 2:
        raise InputError("this stretch of the log has fewer than two values")
    t_s, values = t_s[known], values[known]
    count = min(round((t_s[-1] - t_s[0]) / log.step_s) + 1, MAX_MEASURED_VALUES)
    even_s, step_s = np.linspace(t_s[0], t_s[-1], max(count, 2), retstep=True)
    even = np.interp(even_s, t_s, values).clip(0, MAX_IRRADIANCE_W_M2).round(1)
    return MeasuredLight.model_validate({"step_s": round(step_s, 6), "irradiance_w_m2": even})
