"""The curve, peaks and losses of a circuit."""

import numpy as np

from ..errors import SolveError
from ..language import tr
from ..lazy import Lazy
from ..model.base import Floats
from .assembly import Circuit, InputCircuit
from .cancel import Cancel
from .kernels.network import Network
from .kernels.sweep import end_points, highest_peak, sweep
from .kernels.table import bend_through, prominent_peaks, resample
from .results import Curve, Output, Peak, Solution, loss_pct
from .solver_errors import solver_errors

PEAK_PROMINENCE = 1e-3
_PLOT_STEPS, _MODULE_PLOT_STEPS = 200, 40
# Of the photocurrent. Black modules without bypass diodes let only such a leak through.
_LEAST_CURRENT = 1e-7


def outputs_of(circuit: Circuit, *, always_newton: bool = False) -> tuple[Output, ...]:
    """One output for each tracker. `always_newton` checks one method against the other."""
    with solver_errors():
        return tuple(_output(circuit, part, always_newton) for part in circuit.inputs)


def solution_of(
    circuit: Circuit,
    outputs: tuple[Output, ...],
    name: str,
    wiring: str,
    delivered_w: tuple[float, float] | None = None,
    warnings: tuple[str, ...] = (),
) -> Solution:
    """`name` and `wiring` only label it. `delivered_w` is an inverter's DC and AC power."""
    whole = outputs[0] if len(outputs) == 1 and not circuit.layout.is_multi_string else None
    p_mpp_w = sum(output.p_mpp_w for output in outputs)
    p_dc_w, p_ac_w = delivered_w or (p_mpp_w, p_mpp_w)
    sun_deg = circuit.conditions.sun_deg
    return Solution(
        name=name,
        wiring=wiring,
        p_mpp_w=p_mpp_w,
        u_mpp_v=whole.u_mpp_v if whole else None,
        i_mpp_a=whole.i_mpp_a if whole else None,
        u_oc_v=whole.u_oc_v if whole else None,
        i_sc_a=whole.i_sc_a if whole else None,
        fill_factor=whole.fill_factor if whole else None,
        p_modules_w=circuit.p_modules_w,
        p_unshaded_w=circuit.p_unshaded_w,
        shading_loss_w=circuit.p_unshaded_w - circuit.p_modules_w,
        mismatch_loss_w=max(circuit.p_modules_w - p_mpp_w, 0.0),
        mismatch_loss_pct=loss_pct(p_mpp_w, circuit.p_modules_w),
        peaks=whole.peaks if whole else None,
        strings=None if whole else outputs,
        curve=whole.curve if whole else None,
        p_dc_w=p_dc_w,
        p_ac_w=p_ac_w,
        warnings=warnings,
        sun_azimuth_deg=sun_deg and sun_deg[0],
        sun_elevation_deg=sun_deg and sun_deg[1],
        light_w_m2=sun_deg and circuit.conditions.means_w_m2(),
    )


def output_of_table(
    table: Floats, u_oc_v: float, i_sc_a: float, u_mpp_v: float, p_mpp_w: float
) -> Output:
    """Of one module on its own."""
    if not p_mpp_w > 0:
        return _without_power(u_oc_v)
    return _ModuleOutput(table, u_oc_v, i_sc_a, Peak(u_mpp_v, p_mpp_w / u_mpp_v, p_mpp_w))


class _ModuleOutput(Output):
    """Of hundreds, only a few are ever drawn, so each makes its curve when that is asked for."""

    _table: Floats
    _best: Peak

    def __init__(self, table: Floats, u_oc_v: float, i_sc_a: float, best: Peak) -> None:
        vars(self).update(
            p_mpp_w=best.p_w,
            u_mpp_v=best.u_v,
            i_mpp_a=best.i_a,
            u_oc_v=u_oc_v,
            i_sc_a=i_sc_a,
            fill_factor=best.p_w / (u_oc_v * i_sc_a),
            _table=table,
            _best=best,
        )

    @Lazy
    def curve(self) -> Curve:
        u_v, i_a = resample(self._table, self.u_oc_v, self.u_oc_v / _MODULE_PLOT_STEPS, False)
        return _curve_through(u_v, i_a, self._best, self.i_sc_a)

    @Lazy
    def peaks(self) -> tuple[Peak, ...]:
        return _peaks(self.curve, self._best)


def swept_table(network: Network, rows: int, rough_uoc_v: float, cancel: Cancel) -> Floats:
    table = sweep(network, rough_uoc_v / min(max(4 * rows, 32), 1500), rough_uoc_v, cancel.flag)
    cancel.check()
    return table


def _output(circuit: Circuit, part: InputCircuit, always_newton: bool) -> Output:
    circuit.cancel.check()
    if part.is_dark:
        return _without_power(0.0)
    series_parallel = None if always_newton else part.topology.series_parallel
    if series_parallel is None:
        highest_v = part.open_voltage_estimate_v
        table = swept_table(part.network, part.topology.rows, highest_v, circuit.cancel)
        if len(table) < 2:
            return _without_power(highest_v)
    else:
        table = circuit.tables.added(series_parallel, part.network.tables)

    i_sc_a, u_oc_v = end_points(part.network, table, series_parallel is None)
    if i_sc_a <= _LEAST_CURRENT * part.network.current_scale_a or u_oc_v <= 0:
        return _without_power(max(u_oc_v, 0.0))
    u_v, i_a = resample(table, u_oc_v, u_oc_v / _PLOT_STEPS, series_parallel is None)
    u_mpp_v, i_mpp_a = highest_peak(part.network, u_v, u_v * i_a)
    if not i_mpp_a > 0:
        return _without_power(u_oc_v)
    best = Peak(u_mpp_v, i_mpp_a, u_mpp_v * i_mpp_a)
    curve = _curve_through(u_v, i_a, best, i_sc_a)
    fill_factor = best.p_w / (u_oc_v * i_sc_a)
    return Output(
        best.p_w, best.u_v, best.i_a, u_oc_v, i_sc_a, fill_factor, _peaks(curve, best), curve
    )


def _curve_through(u_v: Floats, i_a: Floats, best: Peak, i_sc_a: float) -> Curve:
    bend_through(u_v, i_a, i_sc_a, best.u_v, best.i_a)
    return Curve(u_v, i_a, u_v * i_a)


def _peaks(curve: Curve, best: Peak) -> tuple[Peak, ...]:
    # A read-only array would need a second compiled version of the kernel.
    found = prominent_peaks(curve.p_w.copy(), PEAK_PROMINENCE * best.p_w)
    if not len(found):  # The exact peak lies beyond the drawn curve's end.
        raise SolveError(tr("No answer, because the curve and its peak do not agree."))
    u_v, i_a = curve.u_v[found].tolist(), curve.i_a[found].tolist()
    peaks = [Peak(u, i, u * i) for u, i in zip(u_v, i_a, strict=True)]
    peaks[int(curve.p_w[found].argmax())] = best
    return tuple(peaks)


def _without_power(u_oc_v: float) -> Output:
    curve = Curve(np.array([0.0, u_oc_v]), np.zeros(2), np.zeros(2))
    return Output(0.0, 0.0, 0.0, u_oc_v, 0.0, None, (), curve)
