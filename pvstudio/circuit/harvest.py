"""What an inverter gets from an array at one instant, and where the rest stays."""

from dataclasses import dataclass

import numpy as np

from ..model.base import Floats
from ..model.inverter import IDEAL_INVERTER, Inverter
from .conversion import Conversion, converted
from .feeds import Feed

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Harvest:
    """Arrays have a value for each tracker."""

    u_v: Floats  # Where it would work if the inverter took all of `offered_w`.
    offered_w: Floats
    peak_w: float  # The sum of their global peaks.
    window_w: float  # Lost because a peak lies outside the window, or to optimisers' limits.
    tracking_w: float
    conversion: Conversion


def harvest_of(feed: Feed, inverter: Inverter, held_v: Floats | None = None) -> Harvest:
    """Tracking is ideal unless voltages are held."""
    u_v, offered_w = feed.best_within(*inverter.window_v)
    if inverter is IDEAL_INVERTER and held_v is None:  # The usual case, in which nothing is lost.
        p_w = float(offered_w.sum())
        return Harvest(u_v, offered_w, p_w, 0.0, 0.0, Conversion(offered_w, p_w, p_w, 0.0, 0.0))
    best_w, peak_w = float(offered_w.sum()), float(feed.peaks_w.sum())
    if held_v is not None:
        u_v, offered_w = held_v, feed.powers_w(held_v)
    conversion = converted(inverter, feed.circuit.layout, offered_w)
    window_w = max(peak_w - best_w, 0.0) + conversion.limits_w
    tracking_w = max(best_w - float(offered_w.sum()), 0.0)
    return Harvest(u_v, offered_w, peak_w, window_w, tracking_w, conversion)


def within_window(feed: Feed, inverter: Inverter, asked_v: Floats) -> Floats:
    """An inverter holds no voltage outside its window, but it can open the circuit."""
    held_v = np.minimum(np.clip(asked_v, *inverter.window_v), feed.u_oc_v)
    return np.where(asked_v >= feed.u_oc_v, feed.u_oc_v, held_v)


def working_voltages(feed: Feed, harvest: Harvest) -> Floats:
    """A tracker whose power is not all wanted moves up in voltage until it is."""
    drawn_w = harvest.conversion.drawn_w
    if drawn_w is harvest.offered_w:
        return harvest.u_v
    is_curbed = drawn_w < (1 - _ROUNDING) * harvest.offered_w
    if not is_curbed.any():
        return harvest.u_v
    return np.where(is_curbed, feed.raised(harvest.u_v, drawn_w), harvest.u_v)
