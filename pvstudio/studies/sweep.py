"""Passages over a range of one of the edge's values."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..language import tr
from ..light.sources import CloudLight, conditions_at
from ..model.cloud import SWEPT_RANGES, Cloud, cloud_to_sweep
from ..model.cloud_edge import CloudEdge
from ..model.geometry import footprint_of
from ..model.limits import MAX_SWEEP_PASSAGES, REFERENCE_IRRADIANCE_W_M2
from ..model.scenario import Scenario
from ..model.wording import suggestion
from .parallel import run_tasks
from .passage import CloudFinders, Totals, time_series, unshaded_power_w
from .progress import Progress, ignore_progress
from .variants import Shape, variants_of


@dataclass(frozen=True)
class SweepRow:
    """Ramps are the steepest change in a second, in per cent of the unshaded value."""

    value: float
    wiring: str
    rows: int
    columns: int
    shading_strength: float
    b_s: float
    speed_m_s: float
    direction_deg: float
    duration_s: float
    energy_j: float
    mismatch_loss_pct: float
    max_mismatch_loss_pct: float
    power_ramp_pct_per_s: float
    irradiance_ramp_pct_per_s: float  # At one point, as a sensor sees it.
    ac_energy_j: float
    scenario: Scenario = field(repr=False)


@dataclass(frozen=True)
class Sweep:
    name: str
    parameter: str
    rows: tuple[SweepRow, ...]


def sweep(
    scenario: Scenario,
    parameter: str,
    values: Iterable[float],
    *,
    wirings: Iterable[str] | None = None,
    layouts: Iterable[Shape] | None = None,
) -> Sweep:
    """Play a passage for each value of one of the cloud edge's parameters.

    Parameters
    ----------
    scenario : Scenario
        Its cloud gives the other parameters. Without one, the typical edge does.
    parameter : str
        "shading_strength" (from 0 to 1), "b_s", "speed_m_s" or "direction_deg".
    values : iterable of float
        In the parameter's unit.
    wirings : iterable of str, optional
        Such as ["sp", "tct"]. By default, the scenario's own.
    layouts : iterable of (int, int), optional
        Sizes of the array, in rows and columns. By default, the scenario's own.

    Returns
    -------
    Sweep
        Its `rows` hold the energy, losses and ramps for each layout, wiring and value.

    Raises
    ------
    InputError
        If a name or value is not allowed, or there are too many passages.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=10, columns=2))
    >>> sharp, gentle = pvstudio.sweep(scenario, "b_s", [0.2, 5]).rows
    >>> sharp.mismatch_loss_pct > gentle.mismatch_loss_pct
    True
    """
    return run_sweep(variants_of(scenario, wirings, layouts), parameter, list(values))


def run_sweep(
    variants: Sequence[Scenario],
    parameter: str,
    values: Sequence[float],
    directions_deg: Sequence[float] = (),
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> Sweep:
    stop = cancel or Cancel()
    edges = _edges(cloud_to_sweep(variants[0].cloud, parameter), parameter, values, directions_deg)
    if not 0 < len(edges) * len(variants) <= MAX_SWEEP_PASSAGES:
        raise InputError(
            tr("a sweep needs from 1 to {limit:,} passages").format(limit=MAX_SWEEP_PASSAGES)
        )
    cases = [variant.replace(cloud=edge) for variant in variants for edge in edges]
    lights, finders, unshaded_w = [], [], []
    for each in variants:
        clear_sky, footprint = conditions_at(each, cancel=stop), footprint_of(each)
        own = [CloudEdge(footprint, edge) for edge in edges]
        lights += [CloudLight(clear_sky, edge) for edge in own]
        for light in lights[-len(own) :]:
            light.step_count()  # Refuse one that is too long before any is solved.
        finders.append(CloudFinders(each, clear_sky, stop))
        unshaded_w.append(unshaded_power_w(each, clear_sky) or 1.0)
    rows: dict[int, SweepRow] = {}

    def solve_one(index: int) -> None:
        case, variant, light = cases[index], index // len(edges), lights[index]
        _, p_mpp_w, p_modules_w, p_ac_w = time_series(
            finders[variant].under(light.edge), light, stop, inverter=case.inverter
        )
        totals, edge = Totals.of(p_mpp_w, p_modules_w, light.step_s), light.edge.cloud
        steepest_w_s = float(np.abs(np.diff(p_mpp_w)).max(initial=0)) / light.step_s
        rows[index] = SweepRow(
            value=getattr(edge, parameter),
            wiring=case.array.wiring,
            rows=case.array.rows,
            columns=case.array.columns,
            shading_strength=edge.shading_strength,
            b_s=edge.b_s,
            speed_m_s=edge.speed_m_s,
            direction_deg=edge.direction_deg,
            duration_s=light.duration_s,
            energy_j=totals.energy_j,
            mismatch_loss_pct=totals.mismatch_loss_pct,
            max_mismatch_loss_pct=totals.max_mismatch_loss_pct,
            power_ramp_pct_per_s=100 * steepest_w_s / unshaded_w[variant],
            irradiance_ramp_pct_per_s=_light_ramp_pct_per_s(edge),
            ac_energy_j=light.step_s * float(p_ac_w.sum()),
            scenario=case,
        )

    run_tasks(solve_one, len(cases), progress, stop, threads)
    return Sweep(variants[0].name, parameter, tuple(rows[index] for index in range(len(cases))))


def _light_ramp_pct_per_s(cloud: Cloud) -> float:
    if light := cloud.measured:
        steepest_w_m2_s = float(np.abs(np.diff(light.irradiance_w_m2)).max()) / light.step_s
        return 100 * steepest_w_m2_s / REFERENCE_IRRADIANCE_W_M2
    return 100 * cloud.shading_strength / (4 * cloud.b_s)


def _edges(
    cloud: Cloud, parameter: str, values: Sequence[float], directions_deg: Sequence[float]
) -> list[Cloud]:
    if parameter not in SWEPT_RANGES:
        raise InputError(
            tr('"{name}" cannot be swept. {hint}').format(
                name=parameter, hint=suggestion(parameter, SWEPT_RANGES)
            )
        )
    turned = () if parameter == "direction_deg" else directions_deg
    return [
        cloud.replace(direction_deg=direction_deg).replace(**{parameter: value})
        for direction_deg in turned or [cloud.direction_deg]
        for value in values[: MAX_SWEEP_PASSAGES + 1]
    ]
