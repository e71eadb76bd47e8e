"""What trackers harvest, under static light or through a passage."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.conversion import delivered
from ..circuit.feeds import feed_of
from ..circuit.results import FrozenArrays, loss_pct
from ..errors import InputError
from ..language import tr
from ..light.sources import light_source_of
from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER
from ..model.limits import MAX_PASSAGE_STEPS, MAX_ROWS_OR_COLUMNS
from ..model.scenario import Scenario
from ..model.tracker import Tracker
from .progress import Progress, ignore_progress
from .tracker_bank import TrackerBank

STATIC_RUN_S = 60.0
_MOST_TRACKER_STEPS = MAX_PASSAGE_STEPS * MAX_ROWS_OR_COLUMNS  # Each takes 16 bytes.
_FINAL_STEPS = 4  # One whole swing of perturb-and-observe about its peak.


@dataclass(frozen=True, eq=False)
class Track(FrozenArrays):
    """`p_mpp_w` is what ideal trackers would get, within the inverter's window. Tracking loss is
    in per cent of that, and mismatch loss of p_modules. Only `ac_energy_j` and `p_ac_w` are after
    the inverter's limit and efficiency."""

    name: str
    tracker: str
    duration_s: float
    final_u_v: float | None  # None for multi-string, or wherever there are several trackers.
    final_p_w: float
    energy_j: float
    tracking_loss_pct: float
    mismatch_loss_pct: float
    ac_energy_j: float
    t_s: Floats = field(repr=False)
    u_v: Floats = field(repr=False)  # [step, tracker]
    p_w: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)
    p_ac_w: Floats = field(repr=False)


def track(
    scenario: Scenario,
    tracker: str = "perturb-observe",
    *,
    duration_s: float | None = None,
    **settings: float,
) -> Track:
    """Run a maximum-power-point tracker on the array, step by step.

    Parameters
    ----------
    scenario : Scenario
        Its cloud edge is played, if it has one. Each input, optimiser or micro-inverter gets a
        tracker of its own, which keeps to the inverter's window.
    tracker : str
        "perturb-observe", "incremental-conductance", "fraction-uoc", "global-scan" or
        "particle-swarm".
    duration_s : float, optional
        By default, the cloud's passage, or 60 s without a cloud.
    **settings : float
        `step_v`, `start_v`, the window `min_v` and `max_v` (all in V), `rate_hz`, `period_s`
        between scans, and the `fraction` of Uoc. docs/trackers.md gives their defaults.

    Returns
    -------
    Track
        `energy_j`, `final_p_w`, `tracking_loss_pct`, and arrays with a value for each time in
        `t_s`, such as `u_v` and `p_w`.

    Raises
    ------
    InputError
        If the tracker or a setting is not known or not allowed, or the run has too many steps.

    Examples
    --------
    A climbing tracker stays on the lower peak, and a scan finds the higher one.

    >>> import pvstudio
    >>> string = pvstudio.Array(rows=3, columns=1)
    >>> scenario = pvstudio.Scenario(array=string, irradiance_w_m2=[[1000], [1000], [300]])
    >>> stuck = pvstudio.track(scenario, "perturb-observe", duration_s=10)
    >>> scanned = pvstudio.track(scenario, "global-scan", duration_s=10)
    >>> stuck.final_p_w < 0.6 * scanned.final_p_w
    True
    """
    chosen = Tracker.model_validate({"kind": tracker, **settings})
    return run_trackers(scenario, [chosen], duration_s)[0]


def run_trackers(
    scenario: Scenario,
    trackers: Sequence[Tracker],
    duration_s: float | None = None,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> list[Track]:
    """All work at the first one's rate, on curves that change with each step of the light."""
    stop, rate_hz = cancel or Cancel(), trackers[0].rate_hz
    layout, light = ElectricalLayout.of(scenario), light_source_of(scenario)
    if duration_s is None:
        duration_s = light.duration_s or STATIC_RUN_S
    if not 0 < duration_s * rate_hz <= MAX_PASSAGE_STEPS:
        raise InputError(
            tr("a run has from 1 to {limit:,} steps, not {steps:,.0f}").format(
                limit=MAX_PASSAGE_STEPS, steps=duration_s * rate_hz
            )
        )
    t_s = np.arange(np.ceil(duration_s * rate_hz - 1e-9).clip(1), dtype=float) / rate_hz
    inverter = scenario.inverter or IDEAL_INVERTER
    count = layout.element_at.size if inverter.has_units else layout.inputs
    if len(t_s) * count > _MOST_TRACKER_STEPS:
        message = tr("all trackers together may take {limit:,} steps, but these need {steps:,}")
        raise InputError(message.format(limit=_MOST_TRACKER_STEPS, steps=len(t_s) * count))
    banks = [TrackerBank(tracker, count, scenario.inverter) for tracker in trackers]
    measured, searching = (
        np.empty((len(trackers), len(t_s), count, 2)),
        np.empty((len(trackers), len(t_s)), bool),
    )
    best_w, solved_step = np.empty((3, len(t_s))), -1  # In the window, at the peak, the modules.
    for step, time_s in enumerate(t_s):
        stop.check()
        light_step = int(time_s / light.step_s + 1e-6)
        if light_step != solved_step:
            circuit = Circuit(
                layout, light.at(light_step * light.step_s if light_step else 0.0), stop
            )
            feed, solved_step = feed_of(circuit, inverter), light_step
            reach_w = feed.best_within(*inverter.window_v)[1].sum()
        best_w[:, step] = reach_w, feed.peaks_w.sum(), circuit.p_modules_w
        for index, bank in enumerate(banks):
            searching[index, step] = bank.is_searching
            measured[index, step] = bank.step(feed.outputs)
        progress(step + 1, len(t_s))

    tracks = []
    for tracker, points, is_searching in zip(trackers, measured, searching, strict=True):
        u_v, p_w = points[..., 0].copy(), points.prod(axis=2).sum(axis=1)
        p_ac_w = p_w
        if scenario.inverter:
            p_ac_w = delivered(inverter, layout, *[points.prod(axis=2)] * 2).p_ac_w
        # Under steady light, a search that happens to be under way at the end does not count.
        counts = ~is_searching | is_searching.all() | (light.duration_s is not None)
        final = np.flatnonzero(counts)[-_FINAL_STEPS:]
        tracks.append(
            Track(
                name=scenario.name,
                tracker=tracker.kind,
                duration_s=duration_s,
                final_u_v=None if layout.is_multi_string or count > 1 else float(u_v[final].mean()),
                final_p_w=float(p_w[final].mean()),
                energy_j=float(p_w.sum()) / rate_hz,
                tracking_loss_pct=loss_pct(float(p_w.sum()), float(best_w[0].sum())),
                mismatch_loss_pct=loss_pct(*best_w[1:].sum(axis=1).tolist()),
                ac_energy_j=float(p_ac_w.sum()) / rate_hz,
                p_ac_w=p_ac_w,
                t_s=t_s,
                u_v=u_v,
                p_w=p_w,
                p_mpp_w=best_w[0],
                p_modules_w=best_w[2],
            )
        )
    return tracks
