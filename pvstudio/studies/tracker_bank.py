"""Trackers connected to an array: one for each of its inputs, or for each of its modules."""

import math
from collections.abc import Sequence

import numpy as np

from ..circuit.results import Output
from ..model.inverter import Inverter
from ..model.tracker import Tracker
from .trackers import OPEN_CIRCUIT, Measurement, steps_of


class TrackerBank:
    def __init__(self, tracker: Tracker, inputs: int, inverter: Inverter | None = None) -> None:
        self.inputs, self.inverter = inputs, inverter
        self.tracker = tracker = within_window_of(inverter, tracker)
        self._steps = [steps_of(tracker) for _ in range(inputs)]
        self._setpoints = [next(steps) for steps in self._steps]

    @property
    def is_searching(self) -> bool:
        """Whether the coming step is spent looking and not harvesting."""
        return any(setpoint.is_searching for setpoint in self._setpoints)

    def step(self, outputs: Sequence[Output]) -> list[Measurement]:
        """The window bounds the voltage, except when the circuit is opened."""
        tracker, points = self.tracker, []
        for index, output in enumerate(outputs):
            setpoint = self._setpoints[index]
            wanted_v = min(max(setpoint.u_v, tracker.min_v), tracker.max_v or math.inf)
            u_v = min(setpoint.u_v if setpoint == OPEN_CIRCUIT else wanted_v, output.u_oc_v)
            i_a = float(np.interp(u_v, output.curve.u_v, output.curve.i_a))
            points.append(Measurement(u_v, i_a if u_v < output.u_oc_v else 0.0))
            self._setpoints[index] = self._steps[index].send(points[-1])
        return points


def within_window_of(inverter: Inverter | None, tracker: Tracker) -> Tracker:
    """Where the two windows have nothing in common, the inverter's counts."""
    if inverter is None:
        return tracker
    low_v, high_v = inverter.window_v
    min_v, max_v = max(tracker.min_v, low_v), min(tracker.max_v or math.inf, high_v)
    if min_v >= max_v:
        min_v, max_v = low_v, high_v
    return tracker.replace(min_v=min_v, max_v=max_v if max_v < math.inf else None)
