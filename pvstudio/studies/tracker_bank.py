"""Trackers connected to an array: one, or one for each string of a multi-string array."""

import math
from collections.abc import Sequence

import numpy as np

from ..circuit.results import Output
from ..model.tracker import Tracker
from .trackers import OPEN_CIRCUIT, Measurement, steps_of


class TrackerBank:
    def __init__(self, tracker: Tracker, inputs: int) -> None:
        self.tracker, self.inputs = tracker, inputs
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
