"""From the power that the trackers can take to the power in the grid."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import Inverter


@dataclass(frozen=True, eq=False)
class Conversion:
    """The four losses and `p_ac_w` add up to what the trackers can take."""

    drawn_w: Floats  # What each of them takes in the end.
    p_dc_w: float
    p_ac_w: float
    clipping_w: float
    heat_w: float  # In the inverter and the optimisers.
    # The rest is of optimisers only.
    limits_w: float = 0.0  # Left in the modules, because of the units' limits.
    cable_w: float = 0.0
    string_i_a: Floats | None = None
    unit_u_v: Floats | None = None  # At the output of each, by its module's number.

    @property
    def available_w(self) -> float:
        return self.p_dc_w + self.clipping_w


class Delivery(NamedTuple):
    """Arrays have a value for each state. `p_ac_w` and the four losses add up to `offered_w`."""

    offered_w: Floats  # The sum of the trackers' global peaks.
    window_w: Floats  # For optimisers, what their limits cost.
    cable_w: Floats
    clipping_w: Floats
    heat_w: Floats
    p_ac_w: Floats


def delivered(
    inverter: Inverter, layout: ElectricalLayout, peaks_w: Floats, taken_w: Floats
) -> Delivery:
    """The totals of `converted` for many states. Powers are [state, tracker]."""
    offered_w, drawn_w = peaks_w.sum(axis=1), taken_w.sum(axis=1)
    available_w = gross_w = taken_w if inverter.kind == "micro" else drawn_w[:, None]
    if inverter.kind == "optimisers":
        _, _, gross_w, net_w = _strings_of_optimisers(inverter, layout, taken_w)
        available_w = net_w.sum(axis=1, keepdims=True)
        drawn_w = gross_w.sum(axis=1) / (inverter.optimiser_efficiency or 1.0)
    dc_w, ac_w = (each.sum(axis=1) for each in inverter.converted_w(available_w))
    gross_w, available_w = gross_w.sum(axis=1), available_w.sum(axis=1)
    window_w, heat_w = np.maximum(offered_w - drawn_w, 0), drawn_w - gross_w + dc_w - ac_w
    return Delivery(offered_w, window_w, gross_w - available_w, available_w - dc_w, heat_w, ac_w)


def converted(inverter: Inverter, layout: ElectricalLayout, offered_w: Floats) -> Conversion:
    """`offered_w` has a value for each tracker. Inputs that clip all give up the same share."""
    if inverter.kind == "optimisers":
        return _through_optimisers(inverter, layout, offered_w)
    available_w = offered_w if inverter.kind == "micro" else offered_w.sum(keepdims=True)
    dc_w, ac_w = inverter.converted_w(available_w)
    p_dc_w, p_ac_w = float(dc_w.sum()), float(ac_w.sum())
    clipping_w = float((available_w - dc_w).sum())
    drawn_w = offered_w * _share(dc_w, available_w)
    return Conversion(drawn_w, p_dc_w, p_ac_w, clipping_w, p_dc_w - p_ac_w)


def _through_optimisers(
    inverter: Inverter, layout: ElectricalLayout, offered_w: Floats
) -> Conversion:
    assert inverter.string_v is not None
    string_v, efficiency = inverter.string_v, inverter.optimiser_efficiency or 1.0
    most_v, cable_ohm = min(inverter.max_output_v or string_v, string_v), layout.cable_ohm
    units_w, i_a, gross_w, net_w = _strings_of_optimisers(inverter, layout, offered_w)
    available_w = net_w.sum(keepdims=True)
    dc_w, ac_w = inverter.converted_w(available_w)
    if dc_w[0] < available_w[0]:  # The lower root of I·U − I²·R = P.
        kept_w = net_w * _share(dc_w, available_w)
        i_a = 2 * kept_w / (string_v + np.sqrt((string_v**2 - 4 * cable_ohm * kept_w).clip(0)))
    reach_v = np.minimum(_share(units_w, i_a[:, None]), most_v)
    unit_u_v = reach_v * _share(np.array(string_v), reach_v.sum(axis=1, keepdims=True))
    return Conversion(
        drawn_w=(unit_u_v * i_a[:, None]).ravel() / efficiency,
        p_dc_w=float(dc_w[0]),
        p_ac_w=float(ac_w[0]),
        clipping_w=float(available_w[0] - dc_w[0]),
        heat_w=float(gross_w.sum() * (1 / efficiency - 1) + dc_w[0] - ac_w[0]),
        limits_w=max(float(offered_w.sum() - gross_w.sum() / efficiency), 0.0),
        cable_w=float((gross_w - net_w).sum()),
        string_i_a=i_a,
        unit_u_v=unit_u_v.ravel(),
    )


def _strings_of_optimisers(
    inverter: Inverter, layout: ElectricalLayout, offered_w: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """What each unit could give, and each string's current and power before and after its cable."""
    assert inverter.string_v is not None
    string_v, shape = inverter.string_v, (*offered_w.shape[:-1], layout.strings, layout.rows)
    units_w = (inverter.optimiser_efficiency or 1.0) * offered_w.reshape(shape)
    most_v = min(inverter.max_output_v or string_v, string_v)
    i_a = _most_current_a(units_w.reshape(-1, layout.rows), string_v, most_v).reshape(shape[:-1])
    i_a = np.minimum(i_a, inverter.max_output_a or math.inf)
    return units_w, i_a, i_a * string_v, np.maximum(i_a * string_v - i_a**2 * layout.cable_ohm, 0)


def _most_current_a(units_w: Floats, string_v: float, most_v: float) -> Floats:
    """For each string, the greatest I with Σ min(p/I, most_v) ≥ string_v.

    That sum is the least, over k, of k·most_v + (the power of all but the k strongest)/I. Each k
    therefore sets an upper limit on I.
    """
    rest_w = np.cumsum(np.sort(np.pad(units_w, ((0, 0), (1, 0))), axis=1), axis=1)[:, ::-1]
    lacking_v = string_v - most_v * np.arange(rest_w.shape[1])
    counts = lacking_v > 1e-12 * string_v
    return np.asarray((rest_w[:, counts] / lacking_v[counts]).min(axis=1))


def _share(part: Floats, whole: Floats) -> Floats:
    """0 where there is no whole."""
    return np.asarray(part / np.where(whole > 0, whole, np.inf))
