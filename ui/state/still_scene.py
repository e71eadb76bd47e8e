"""What a still picture of a scene needs from the slow libraries."""

import numpy as np

from pvstudio.light.sky import sun_at
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.world import World

SunPosition = tuple[float, float]  # Its azimuth and elevation.


def prepared_sun(scenario: Scenario) -> SunPosition | None:
    """For a worker. The scene can then be painted without loading anything."""
    if (site := scenario.site) is None:
        return None
    World.of(scenario)
    if site.moment is None:
        return None
    sun = sun_at(site.location, np.array([site.moment], "datetime64[s]"))
    return float(sun.azimuth_deg[0]), float(sun.elevation_deg[0])
