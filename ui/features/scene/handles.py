"""The grips on the chosen thing. Each changes one of its quantities."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF

from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun import roofs
from pvstudio.model.sun.obstacles import House, Hull, Tree, turned
from pvstudio.model.sun.racks import axes_of, direction, racks_of
from pvstudio.model.sun.world import Item

from ...shared.drawing.scene.camera import Lens

RADIUS_PX = 8.0
_CLEAR_PX = 15.0  # From the thing itself, so that a small one can still be taken hold of.
_LEAST_SHARE = 0.2  # Of its length that a direction must keep in the picture.
_UP = np.array([0.0, 0.0, 1.0])


class Handle(NamedTuple):
    key: str
    anchor: QPointF  # On the thing.
    centre: QPointF
    way: QPointF | None  # A unit step along its line; None for one that turns.
    value_at: Callable[[float, QPointF], float]  # From the first value and the pointer's travel.


def handles_of(scenario: Scenario, item: Item, lens: Lens) -> list[Handle]:
    found = (_of_rack if item.kind == "rack" else _of_obstacle)(scenario, item.number, lens)
    kept: list[Handle] = []
    for each in filter(None, found):
        if all(QLineF(each.centre, other.centre).length() > 1.5 * RADIUS_PX for other in kept):
            kept.append(each)
    return kept


def _slider(
    lens: Lens, key: str, point: Floats, axis: Floats, value_at: Callable[[float, float], float]
) -> Handle | None:
    """`value_at` takes the first value and the metres moved along the axis."""
    anchor = lens.point(point)
    line = QLineF(anchor, lens.point(point + axis))
    if line.length() < _LEAST_SHARE * lens.px_per_m:
        return None
    way = (line.p2() - anchor) / line.length()
    return Handle(
        key,
        anchor,
        anchor + way * _CLEAR_PX,
        way,
        lambda first, step: value_at(first, QPointF.dotProduct(step, way) / line.length()),
    )


def _turner(lens: Lens, key: str, middle: Floats, rim: Floats) -> Handle:
    outwards = (rim - middle) * [1, 1, 0]
    point = rim + outwards / np.linalg.norm(outwards) * 1.8 * _CLEAR_PX / lens.px_per_m
    centre = lens.point(point)

    def value_at(first: float, step: QPointF) -> float:
        x, y, _ = lens.on_level(centre + step, point[2]) - middle
        value = first + math.degrees(math.atan2(x, y) - math.atan2(*outwards[:2]))
        nearest = 45 * round(value / 45)
        return (nearest if abs(value - nearest) < 2.5 else round(value)) % 360

    return Handle(key, lens.point(rim), centre, None, value_at)


def _grown(gain: float) -> Callable[[float, float], float]:
    return lambda first, step_m: max(round(20 * (first + gain * step_m)) / 20, 0.05)


def _steeper(run_m: float) -> Callable[[float, float], float]:
    """The top of a slope with this level length goes up."""

    def value_at(first: float, step_m: float) -> float:
        return round(math.degrees(math.atan(math.tan(math.radians(first)) + step_m / run_m)))

    return value_at


def _of_obstacle(scenario: Scenario, index: int, lens: Lens) -> list[Handle | None]:
    thing = site_of(scenario).obstacles[index]
    if isinstance(thing, Hull):
        return []
    foot, half_m = roofs.foot_of(thing), roofs.footprint_m(thing) / 2
    top = foot + thing.height_m * _UP
    if not isinstance(thing, roofs.Base):
        low_m = thing.trunk_height_m if isinstance(thing, Tree) else 0.0
        side = (top + foot + low_m * _UP) / 2 + half_m[0] * lens.right
        return [
            _slider(lens, "height_m", top, _UP, _grown(1)),
            _slider(lens, "diameter_m", side, lens.right, _grown(2)),
        ]
    wall_m = thing.eaves_height_m if isinstance(thing, House) else thing.height_m
    along, across = (  # The sides that are in sight.
        axis * (1 if axis @ (lens.towards + 1e-3 * lens.right) > 0 else -1)
        for axis in turned(np.eye(3)[:2], thing.rotation_deg)
    )
    waist, corner = foot + wall_m / 2 * _UP, foot + half_m[0] * along + half_m[1] * across
    found = [
        _slider(lens, "height_m", top, _UP, _grown(1)),
        _slider(lens, "width_m", waist + half_m[0] * along, along, _grown(2)),
        _slider(lens, "depth_m", waist + half_m[1] * across, across, _grown(2)),
        _turner(lens, "rotation_deg", foot, corner),
    ]
    if isinstance(thing, House):
        found[0] = _slider(lens, "pitch_deg", top, _UP, _steeper(half_m[1]))
        found.append(_slider(lens, "eaves_height_m", corner + wall_m * _UP, _UP, _grown(1)))
    return found


def _of_rack(scenario: Scenario, index: int, lens: Lens) -> list[Handle | None]:
    rack, size_m = racks_of(scenario)[index], roofs.rack_sizes_m(scenario)[index]
    middle, (right, up, out) = roofs.middle_of(rack, size_m), axes_of(rack)
    width_m, length_m = size_m.tolist()
    place_m, front = width_m / min(rack.across, rack.modules), middle - length_m / 2 * up
    return [
        _slider(
            lens,
            "tilt_deg",
            middle + length_m / 2 * up,
            out if abs(out @ lens.towards) < 0.8 else _UP,
            lambda first, step_m: round(first + math.degrees(step_m / length_m)),
        ),
        _slider(
            lens,
            "across",
            middle + width_m / 2 * right,
            right,
            lambda first, step_m: round(first + 2 * step_m / place_m),
        ),
        _turner(lens, "azimuth_deg", middle, front + 0.01 * direction(rack.azimuth_deg, 0.0)),
    ]
