"""The light and temperature on an array at one instant."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from .base import Floats, Place
from .limits import REFERENCE_IRRADIANCE_W_M2


@dataclass(frozen=True, eq=False)
class Conditions:
    """By physical place. A cell gets its module's irradiance × (1 − its shade)."""

    irradiance_w_m2: Floats
    temperature_c: Floats
    cell_shade: Mapping[Place, Floats] = field(default_factory=dict)  # Where cells differ.
    # Under the sun: the same moment with nothing in the way, and the azimuth and elevation.
    clear: "Conditions | None" = None
    sun_deg: tuple[float, float] | None = None

    def with_irradiance(self, irradiance_w_m2: Floats) -> "Conditions":
        return replace(self, irradiance_w_m2=irradiance_w_m2)

    def unshaded(self) -> "Conditions":
        """For painted light, this is the brightest on every cell, and at least 1000 W/m²."""
        if self.clear:
            return self.clear
        full_sun_w_m2 = max(REFERENCE_IRRADIANCE_W_M2, float(self.irradiance_w_m2.max()))
        return Conditions(np.full(self.irradiance_w_m2.shape, full_sun_w_m2), self.temperature_c)

    def evened(self) -> "Conditions":
        """Each module gets as much light as before, but the same on all of its cells."""
        light_w_m2 = self.irradiance_w_m2.astype(float)
        for place, shade in self.cell_shade.items():
            light_w_m2[place] *= 1 - np.mean(shade)
        return replace(self, irradiance_w_m2=light_w_m2, cell_shade={})

    def means_w_m2(self) -> tuple[tuple[float, ...], ...]:
        return tuple(map(tuple, self.evened().irradiance_w_m2.tolist()))

    def cell_irradiance_w_m2(self, place: Place, cell_grid: tuple[int, ...]) -> Floats:
        return np.full(cell_grid, self.irradiance_w_m2[place] * (1 - self.cell_shade.get(place, 0)))
