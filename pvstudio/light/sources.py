"""Where the conditions of an instant come from: paint or the sun, and a cloud edge over either."""

import math
from dataclasses import dataclass
from typing import ClassVar, Protocol

import numpy as np

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..language import tr
from ..model.base import Floats
from ..model.cell_shadows import with_shades
from ..model.cloud_edge import CloudEdge
from ..model.conditions import Conditions
from ..model.limits import MAX_IRRADIANCE_W_M2, MAX_PASSAGE_STEPS
from ..model.scenario import Scenario


class LightSource(Protocol):
    step_s: ClassVar[float]  # For so long its conditions count as steady.

    @property
    def duration_s(self) -> float | None:
        """None if it has no end."""

    @property
    def brightest_w_m2(self) -> float:
        """The most that any module gets at any time."""

    def at(self, t_s: float) -> Conditions: ...


@dataclass(frozen=True, eq=False)
class SteadyLight:
    """The scenario's own light: painted, or the sun's at the site's time."""

    step_s: ClassVar[float] = math.inf
    conditions: Conditions

    @classmethod
    def of(cls, scenario: Scenario, cancel: Cancel | None = None) -> "SteadyLight":
        if scenario.site is None:
            return cls(painted_conditions(scenario))
        from .sunlight import sun_conditions  # It loads numba, which the window does not wait for.

        return cls(sun_conditions(scenario, cancel))

    @property
    def duration_s(self) -> None:
        return None

    @property
    def brightest_w_m2(self) -> float:
        return float(self.conditions.irradiance_w_m2.max())

    def at(self, t_s: float) -> Conditions:
        return self.conditions


@dataclass(frozen=True, eq=False)
class CloudLight:
    """A cloud edge that dims the light of a clear sky."""

    step_s: ClassVar[float] = 0.1
    clear_sky: Conditions
    edge: CloudEdge

    @classmethod
    def of(cls, scenario: Scenario, cancel: Cancel | None = None) -> "CloudLight":
        edge = CloudEdge.of(scenario)
        return cls(SteadyLight.of(scenario, cancel).conditions, edge)

    @property
    def duration_s(self) -> float:
        return self.edge.duration_s

    @property
    def brightest_w_m2(self) -> float:
        _, gain = self.edge.transmission_range
        return min(float(self.clear_sky.irradiance_w_m2.max()) * gain, MAX_IRRADIANCE_W_M2)

    def at(self, t_s: float) -> Conditions:
        return self.clear_sky.with_irradiance(self.irradiance_w_m2(t_s))

    def irradiance_w_m2(self, t_s: Floats | float) -> Floats:
        """Times of the shape n × 1 × 1 give a grid for each."""
        light_w_m2 = self.edge.transmission(t_s)
        light_w_m2 *= self.clear_sky.irradiance_w_m2
        return np.minimum(light_w_m2, MAX_IRRADIANCE_W_M2, out=light_w_m2)

    def times_s(self) -> Floats:
        return np.arange(self.step_count(), dtype=float) * self.step_s

    def step_count(self) -> int:
        steps = math.floor(self.duration_s / self.step_s + 1e-9) + 1
        if steps > MAX_PASSAGE_STEPS:
            raise InputError(
                tr(
                    "cloud: this passage lasts {duration_s:,.0f} s, which is {steps:,} steps; "
                    "the limit is {limit:,}. Raise speed_m_s or lower b_s"
                ).format(duration_s=self.duration_s, steps=steps, limit=MAX_PASSAGE_STEPS)
            )
        return steps


def painted_conditions(scenario: Scenario) -> Conditions:
    """Quick, and the same with and without a site."""
    shade = {(s.row - 1, s.column - 1): np.array(s.shade) for s in scenario.cell_shade}
    for each in scenario.overrides if shade else ():
        if each.state == "absent":
            shade.pop(each.place, None)
    return Conditions(scenario.irradiance_grid(), scenario.temperature_grid(), shade)


def light_source_of(scenario: Scenario) -> LightSource:
    return CloudLight.of(scenario) if scenario.cloud else SteadyLight.of(scenario)


def conditions_at(
    scenario: Scenario, t_s: float | None = None, cancel: Cancel | None = None
) -> Conditions:
    """At a time of the cloud's passage, or without the cloud for None. Slow under the sun."""
    if t_s is None:
        return SteadyLight.of(scenario, cancel).conditions
    return CloudLight.of(scenario, cancel).at(t_s)


def frozen_at(scenario: Scenario, t_s: float | None) -> Scenario:
    """The light of that instant, as painted light."""
    now = conditions_at(scenario, t_s)
    if scenario.site is None:
        return scenario.replace(irradiance_w_m2=now.irradiance_w_m2, cloud=None)
    painted = scenario.replace(
        irradiance_w_m2=np.minimum(now.irradiance_w_m2, MAX_IRRADIANCE_W_M2).round(1),
        temperature_c=now.temperature_c.round(2),
        cell_shade=(),
        site=None,
        cloud=None,
    )
    return with_shades(painted, dict(now.cell_shade))
