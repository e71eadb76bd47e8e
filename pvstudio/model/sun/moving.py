"""Taking a scene to another place on Earth."""

from ..scenario import Scenario
from .obstacles import Hull, Obstacle
from .racks import direction, racks_of


def faces_away(scenario: Scenario, latitude_deg: float) -> bool:
    """Whether the modules, taken together, would face the pole and not the equator."""
    northwards = sum(
        rack.modules * float(direction(rack.azimuth_deg, 90 - rack.tilt_deg)[1])
        for rack in racks_of(scenario)
    )
    return northwards * latitude_deg > 1e-6


def turned_round(scenario: Scenario) -> Scenario:
    """By 180° about the origin. The horizon belongs to the place, and stays."""
    site, array = scenario.site, scenario.array
    assert site is not None
    racks = [
        rack.replace(x_m=0 - rack.x_m, y_m=0 - rack.y_m, azimuth_deg=_opposite(rack.azimuth_deg))
        for rack in site.racks
    ]
    return scenario.replace(
        array=array if racks else array.changed(azimuth_deg=_opposite(array.azimuth_deg)),
        site=site.replace(racks=racks, obstacles=list(map(_turned, site.obstacles))),
    )


def _turned(obstacle: Obstacle) -> Obstacle:
    if isinstance(obstacle, Hull):
        return obstacle.replace(points=[(0 - x, 0 - y, z) for x, y, z in obstacle.points])
    return obstacle.replace(
        x_m=0 - obstacle.x_m, y_m=0 - obstacle.y_m, rotation_deg=_opposite(obstacle.rotation_deg)
    )


def _opposite(angle_deg: float) -> float:
    return (angle_deg + 180) % 360
