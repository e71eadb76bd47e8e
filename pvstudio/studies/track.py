"""What trackers harvest, under static light or through a passage."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays, loss_pct
from ..circuit.solver import outputs_of
from ..errors import InputError
from ..model.base import Floats
from ..model.geometry import STEP_S, CloudEdge, light_at
from ..model.limits import MAX_PASSAGE_STEPS
from ..model.scenario import Scenario
from ..model.tracker import Tracker
from .progress import Progress, ignore_progress
from .tracker_bank import TrackerBank

STATIC_RUN_S = 60.0
_SETTLED_STEPS = 4  # One whole swing of perturb-and-observe about its peak.


@dataclass(frozen=True, eq=False)
class Track(FrozenArrays):
    """Tracking loss is in per cent of p_mpp, and mismatch loss of p_modules."""

    name: str
    tracker: str
    duration_s: float
    final_u_v: float | None  # None for multi-string.
    final_p_w: float
    energy_j: float
    tracking_loss_pct: float
    mismatch_loss_pct: float
    t_s: Floats = field(repr=False)
    u_v: Floats = field(repr=False)  # [step, tracker]
    p_w: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)


def track(
    scenario: Scenario,
    tracker: str = "perturb-observe",
    *,
    duration_s: float | None = None,
    **settings: float,
) -> Track:
    """Run a tracker through the scenario's passage, or for 60 s if it has no cloud."""
    chosen = Tracker.model_validate({"kind": tracker, **settings})
    return run_trackers(scenario, [chosen], duration_s)[0]


def run_trackers(
    scenario: Scenario,
    trackers: Sequence[Tracker],
    duration_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> list[Track]:
    """All see the same curves, which change every 0.1 s, at the first one's rate."""
    stop, rate_hz = cancel or Cancel(), trackers[0].rate_hz
    if duration_s is None:
        duration_s = CloudEdge.of(scenario).duration_s if scenario.cloud else STATIC_RUN_S
    if not 0 < duration_s * rate_hz <= MAX_PASSAGE_STEPS:
        raise InputError(
            f"a run has from 1 to {MAX_PASSAGE_STEPS:,} steps, not {duration_s * rate_hz:,.0f}"
        )
    t_s = np.arange(np.ceil(duration_s * rate_hz - 1e-9).clip(1), dtype=float) / rate_hz
    inputs = scenario.array.columns if scenario.array.wiring == "ms" else 1
    inverters = [TrackerBank(tracker, inputs) for tracker in trackers]
    seen, searching = (
        np.empty((len(trackers), len(t_s), inputs, 2)),
        np.empty((len(trackers), len(t_s)), bool),
    )
    best_w, solved_s = np.empty((2, len(t_s))), -1.0
    for step, time_s in enumerate(t_s):
        stop.check()
        now_s = STEP_S * int(time_s / STEP_S + 1e-6) if scenario.cloud else 0.0
        if now_s != solved_s:
            circuit = Circuit(scenario, light_at(scenario, now_s if scenario.cloud else None), stop)
            outputs, solved_s = outputs_of(circuit), now_s
        best_w[:, step] = sum(output.p_mpp_w for output in outputs), circuit.p_modules_w
        for index, inverter in enumerate(inverters):
            searching[index, step] = inverter.is_searching
            seen[index, step] = inverter.step(outputs)
        progress(step + 1, len(t_s))

    tracks = []
    for tracker, points, is_searching in zip(trackers, seen, searching, strict=True):
        u_v, p_w = points[..., 0].copy(), points.prod(axis=2).sum(axis=1)
        # A search that happens to be under way is passed over, unless the light has moved on.
        counts = ~is_searching | is_searching.all() | bool(scenario.cloud)
        settled = np.flatnonzero(counts)[-_SETTLED_STEPS:]
        tracks.append(
            Track(
                name=scenario.name,
                tracker=tracker.kind,
                duration_s=duration_s,
                final_u_v=None if scenario.array.wiring == "ms" else float(u_v[settled].mean()),
                final_p_w=float(p_w[settled].mean()),
                energy_j=float(p_w.sum()) / rate_hz,
                tracking_loss_pct=loss_pct(float(p_w.sum()), float(best_w[0].sum())),
                mismatch_loss_pct=loss_pct(*best_w.sum(axis=1).tolist()),
                t_s=t_s,
                u_v=u_v,
                p_w=p_w,
                p_mpp_w=best_w[0],
                p_modules_w=best_w[1],
            )
        )
    return tracks
