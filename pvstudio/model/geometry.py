"""Where modules stand on the ground, and how a cloud edge darkens them."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from .base import Floats
from .cloud import Cloud
from .limits import MAX_IRRADIANCE_W_M2, MAX_PASSAGE_STEPS, REFERENCE_IRRADIANCE_W_M2
from .scenario import Scenario

STEP_S = 0.1
# A transition is taken to last 7.67·b: from 2.1 % to 97.9 % of the shadow.
TRANSITION_PER_B = 7.67


@dataclass(frozen=True, eq=False)
class Ground:
    """The array seen from above: x runs across the strings and y down them."""

    x_m: Floats  # The centre of each column.
    y_m: Floats  # The centre of each row.
    width_m: float
    length_m: float
    string_pitch_m: float

    @classmethod
    def of(cls, scenario: Scenario) -> "Ground":
        array, module = scenario.array, scenario.module
        depth_m = module.width_m * math.cos(math.radians(array.tilt_deg))
        pitch_m = depth_m + array.string_gap_m
        x_m = np.arange(array.columns) * pitch_m + depth_m / 2
        y_m = (np.arange(array.rows) + 0.5) * module.length_m
        return cls(x_m, y_m, float(x_m[-1]) + depth_m / 2, array.rows * module.length_m, pitch_m)

    def extent_m(self, direction_deg: float) -> float:
        along_x, along_y = _unit_vector(direction_deg)
        return abs(along_x) * self.width_m + abs(along_y) * self.length_m

    def durations_s(self, b_s: Floats, speed_m_s: Floats, direction_deg: Floats) -> Floats:
        """Of many passages at once."""
        angle = np.radians(direction_deg)
        extent_m = np.abs(np.cos(angle)) * self.width_m + np.abs(np.sin(angle)) * self.length_m
        return np.asarray(TRANSITION_PER_B * b_s + extent_m / speed_m_s)

    def distance_m(self, direction_deg: float, x_m: Floats, y_m: Floats) -> Floats:
        """How far along the direction points lie from the first corner that is reached."""
        along_x, along_y = _unit_vector(direction_deg)
        corner_m = min(along_x * self.width_m, 0) + min(along_y * self.length_m, 0)
        return np.asarray(along_x * x_m + along_y * y_m - corner_m)


@dataclass(frozen=True, eq=False)
class CloudEdge:
    """One cloud edge over one array."""

    ground: Ground
    cloud: Cloud

    @classmethod
    def of(cls, scenario: Scenario) -> "CloudEdge":
        if scenario.cloud is None:
            raise InputError(
                'cloud: a passage needs one, such as "cloud": {"shading_strength": 0.578, '
                '"b_s": 1.48, "speed_m_s": 7.86, "direction_deg": 90}'
            )
        return cls(Ground.of(scenario), scenario.cloud)

    @property
    def duration_s(self) -> float:
        crossing_s = self.ground.extent_m(self.cloud.direction_deg) / self.cloud.speed_m_s
        if measured := self.cloud.measured:
            return measured.step_s * (len(measured.irradiance_w_m2) - 1) + crossing_s
        return TRANSITION_PER_B * self.cloud.b_s + crossing_s

    @property
    def heading(self) -> tuple[float, float]:
        return _unit_vector(self.cloud.direction_deg)

    def middle_m(self, t_s: float) -> tuple[float, float]:
        """A point of the line on which half of the shadow has arrived."""
        cloud, origin = self.cloud, np.zeros(1)
        travelled_m = cloud.speed_m_s * (t_s - TRANSITION_PER_B / 2 * cloud.b_s)
        ahead_m = travelled_m - self.ground.distance_m(cloud.direction_deg, origin, origin)[0]
        return self.heading[0] * ahead_m, self.heading[1] * ahead_m

    def times_s(self) -> Floats:
        return np.arange(self.step_count(), dtype=float) * STEP_S

    def step_count(self) -> int:
        steps = math.floor(self.duration_s / STEP_S + 1e-9) + 1
        if steps > MAX_PASSAGE_STEPS:
            raise InputError(
                f"cloud: this passage lasts {self.duration_s:,.0f} s, which is {steps:,} steps; "
                f"the limit is {MAX_PASSAGE_STEPS:,}. Raise speed_m_s or lower b_s"
            )
        return steps

    def transmission(self, t_s: Floats | float) -> Floats:
        """The share of its static light that each module gets."""
        return self.transmission_at(t_s, self.ground.x_m[None, :], self.ground.y_m[:, None])

    def light_w_m2(self, static_w_m2: Floats, t_s: Floats | float) -> Floats:
        return np.asarray(np.minimum(static_w_m2 * self.transmission(t_s), MAX_IRRADIANCE_W_M2))

    def brightest_w_m2(self, static_w_m2: Floats) -> float:
        """The most that any module gets at any time."""
        measured = self.cloud.measured
        gain = max(measured.irradiance_w_m2) / REFERENCE_IRRADIANCE_W_M2 if measured else 1.0
        return min(float(static_w_m2.max()) * gain, MAX_IRRADIANCE_W_M2)

    def transmission_at(self, t_s: Floats | float, x_m: Floats, y_m: Floats) -> Floats:
        cloud = self.cloud
        delay_s = self.ground.distance_m(cloud.direction_deg, x_m, y_m) / cloud.speed_m_s
        if measured := cloud.measured:
            suns = np.array(measured.irradiance_w_m2) / REFERENCE_IRRADIANCE_W_M2
            return np.asarray(
                np.interp((t_s - delay_s) / measured.step_s, np.arange(len(suns)), suns)
            )
        progress = (t_s - delay_s) / cloud.b_s - TRANSITION_PER_B / 2
        # The logistic function, in a form that cannot overflow.
        shadow = 0.5 + 0.5 * np.tanh(progress / 2 if cloud.kind == "fall" else -progress / 2)
        return np.asarray(1 - cloud.shading_strength * shadow)


def _unit_vector(direction_deg: float) -> tuple[float, float]:
    """Rounded, so that at 0° and 90° a whole row or string gets exactly the same light."""
    angle = math.radians(direction_deg)
    return round(math.cos(angle), 15), round(math.sin(angle), 15)


def light_at(scenario: Scenario, t_s: float | None) -> Floats:
    """Each module's irradiance at a time of the passage, or without the cloud for None."""
    static_w_m2 = scenario.irradiance_grid()
    return static_w_m2 if t_s is None else CloudEdge.of(scenario).light_w_m2(static_w_m2, t_s)


def direction_of(bearing_deg: float, azimuth_deg: float) -> float:
    """A compass bearing as a direction on the array, whose modules face along +x."""
    return (bearing_deg - azimuth_deg) % 360
