"""How a cloud edge darkens the ground as it crosses an array.

Its shape is the sigmoid of Lappalainen and Valkealahti: see docs/model.md.
"""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..language import tr
from ..lazy import Lazy
from .base import Floats
from .cloud import Cloud
from .geometry import Footprint, footprint_of, unit_vector
from .limits import REFERENCE_IRRADIANCE_W_M2
from .scenario import Scenario

# A transition is taken to last 7.67·b: from 2.1 % to 97.9 % of the shadow.
TRANSITION_PER_B = 7.67
_EXAMPLE = (
    '"cloud": {"shading_strength": 0.578, "b_s": 1.48, "speed_m_s": 7.86, "direction_deg": 90}'
)


@dataclass(frozen=True, eq=False)
class CloudEdge:
    """One cloud edge over one array."""

    geometry: Footprint
    cloud: Cloud

    @classmethod
    def of(cls, scenario: Scenario) -> "CloudEdge":
        if scenario.cloud is None:
            raise InputError(
                tr("cloud: a passage needs one, such as {example}").format(example=_EXAMPLE)
            )
        return cls(footprint_of(scenario), scenario.cloud)

    @Lazy
    def duration_s(self) -> float:
        crossing_s = self.geometry.extent_m(self.cloud.direction_deg) / self.cloud.speed_m_s
        if measured := self.cloud.measured:
            return measured.step_s * (len(measured.irradiance_w_m2) - 1) + crossing_s
        return TRANSITION_PER_B * self.cloud.b_s + crossing_s

    @property
    def heading(self) -> tuple[float, float]:
        return unit_vector(self.cloud.direction_deg)

    @property
    def transmission_range(self) -> tuple[float, float]:
        if measured := self.cloud.measured:
            suns = np.array(measured.irradiance_w_m2) / REFERENCE_IRRADIANCE_W_M2
            return float(suns.min()), float(suns.max())
        return 1 - self.cloud.shading_strength, 1.0

    def middle_m(self, t_s: float) -> tuple[float, float]:
        """A point of the line on which half of the shadow has arrived."""
        cloud, origin = self.cloud, np.zeros(1)
        travelled_m = cloud.speed_m_s * (t_s - TRANSITION_PER_B / 2 * cloud.b_s)
        ahead_m = travelled_m - self.geometry.distance_m(cloud.direction_deg, origin, origin)[0]
        return self.heading[0] * ahead_m, self.heading[1] * ahead_m

    def transmission(self, t_s: Floats | float) -> Floats:
        """The share of its static light that each module gets."""
        return self.transmission_at(t_s, *self.geometry.centres_m)

    def transmission_at(self, t_s: Floats | float, x_m: Floats, y_m: Floats) -> Floats:
        cloud = self.cloud
        delay_s = self.geometry.distance_m(cloud.direction_deg, x_m, y_m) / cloud.speed_m_s
        if measured := cloud.measured:
            suns = np.array(measured.irradiance_w_m2) / REFERENCE_IRRADIANCE_W_M2
            return np.asarray(
                np.interp((t_s - delay_s) / measured.step_s, np.arange(len(suns)), suns)
            )
        # The shadow is the logistic function, ½ + ½·tanh(x/2), a form that cannot overflow.
        # A passage has many values, so they are worked out in place.
        per_s = (0.5 if cloud.kind == "fall" else -0.5) / cloud.b_s
        shares = np.asarray(per_s * t_s - per_s * (delay_s + TRANSITION_PER_B / 2 * cloud.b_s))
        np.tanh(shares, out=shares)
        shares += 1
        shares *= -cloud.shading_strength / 2
        shares += 1
        return shares


def durations_s(
    geometry: Footprint, b_s: Floats, speed_m_s: Floats, direction_deg: Floats
) -> Floats:
    """Of many passages at once."""
    angle, (width_m, length_m) = np.radians(direction_deg), geometry.size_m
    extent_m = np.abs(np.cos(angle)) * width_m + np.abs(np.sin(angle)) * length_m
    return np.asarray(TRANSITION_PER_B * b_s + extent_m / speed_m_s)
