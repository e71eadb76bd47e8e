"""A log's edges, or a stretch of it, played across an array."""

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..errors import InputError
from ..language import tr
from ..light.sources import conditions_at
from ..model.cloud import TYPICAL_EDGE, Cloud, MeasuredLight
from ..model.edge_set import EdgeSet
from ..model.electrical_layout import ElectricalLayout
from ..model.geometry import direction_of
from ..model.limits import MAX_IRRADIANCE_W_M2, MAX_MEASURED_VALUES, REFERENCE_IRRADIANCE_W_M2
from ..model.log import GAP_STEPS, Log
from ..model.scenario import Scenario
from .drop_outs import without_drop_outs
from .edge_velocity import Velocity
from .log_edges import LogEdges, NoVelocityWarning, Threshold, typical_velocity
from .population import edge_totals
from .progress import Progress, ignore_progress

LONGEST_STRETCH_S = 9_000.0  # Leaves room for the crossing within the limit on steps.
_ENERGY_LEVELS_W_M2 = np.linspace(0, MAX_IRRADIANCE_W_M2, 101)


def clouds_of(found: LogEdges, azimuth_deg: float, given: Velocity | None) -> list[Cloud]:
    """Edges without a velocity of their own get the given one, or else the typical one."""
    fallback = given or typical_velocity(found.edges)
    if fallback is None and found.edges:
        causes = [warning for warning in found.warnings if isinstance(warning, NoVelocityWarning)]
        refusal = tr("the edges' speed and bearing are unknown, so they must be given.")
        raise InputError(" ".join([refusal, *causes]))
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
    static = conditions_at(scenario)
    lights_w_m2 = np.minimum(static.irradiance_w_m2 * suns, MAX_IRRADIANCE_W_M2)
    apart = scenario.with_wiring("parallel")  # The quickest; the modules' sum is the same in all.
    _, p_modules_w = PeakFinder(
        ElectricalLayout.of(apart), static, float(lights_w_m2.max())
    ).powers_w(lights_w_m2, cancel)
    total_j = 0.0
    for span in log.spans_s():
        cancel.check()
        t_s, w_m2 = log.between(*span)
        held_s = np.diff(t_s, append=t_s[-1] + log.step_s)
        held_s[held_s > GAP_STEPS * log.step_s] = log.step_s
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
        message = tr("At most {duration_s:,.0f} s can be played at once. Choose a shorter stretch.")
        raise InputError(message.format(duration_s=LONGEST_STRETCH_S))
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
        raise InputError(tr("this stretch of the log has fewer than two values"))
    t_s, values = t_s[known], values[known]
    count = min(round((t_s[-1] - t_s[0]) / log.step_s) + 1, MAX_MEASURED_VALUES)
    even_s, step_s = np.linspace(t_s[0], t_s[-1], max(count, 2), retstep=True)
    even = np.interp(even_s, t_s, values).clip(0, MAX_IRRADIANCE_W_M2).round(1)
    return MeasuredLight.model_validate({"step_s": round(step_s, 6), "irradiance_w_m2": even})
