"""Shadows by casting single rays at planes, written from docs/sun.md and from nothing else.

Only the corners of poles, trees and houses are taken from the program.
"""

import itertools

import numpy as np
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation


def towards(azimuth_deg, elevation_deg):
    return Rotation.from_euler("xz", [elevation_deg, -azimuth_deg], degrees=True).apply([0, 1, 0])


def modules_of(scenario):
    """For each place with a module: its lower left corner, its sides, and whether it is upright."""
    rows, columns = scenario.array.shape
    places = iter((row, column) for column in range(columns) for row in range(rows))
    found = {}
    for rack in scenario.site.racks:
        turn = Rotation.from_euler("xz", [rack.tilt_deg, 180 - rack.azimuth_deg], degrees=True)
        own = {place: scenario.module_at(place) for place in itertools.islice(places, rack.modules)}
        sizes = np.array([[each.width_m, each.length_m, 0] for each in own.values()])
        sizes = sizes if rack.portrait else sizes[:, [1, 0, 2]]
        for number, (place, size) in enumerate(zip(own, sizes, strict=True)):
            middle = np.array([number % rack.across, number // rack.across, 0]) + 0.5
            corner = turn.apply(middle * sizes.max(axis=0) - size / 2)
            corner += [rack.x_m, rack.y_m, rack.z_m]
            if not scenario.absent_mask()[place]:
                found[place] = corner, *turn.apply(np.diag(size)[:2]), rack.portrait
    return dict(sorted(found.items()))


def cell_points(scenario, place, samples):
    """[row, column, sample, x y z]"""
    corner, right, up, is_portrait = modules_of(scenario)[place]
    rows, columns = scenario.module_at(place).cell_grid
    along = (np.arange(rows)[:, None, None] + samples[:, 0]) / rows
    across = (np.arange(columns)[None, :, None] + samples[:, 1]) / columns
    x, y = (across, 1 - along) if is_portrait else (along, across)
    return corner + x[..., None] * right + y[..., None] * up


def _corners(obstacle):
    if obstacle.kind != "box":
        return [(body.points, body.opacity) for body in obstacle.bodies()]
    unit = np.array(list(itertools.product([-0.5, 0.5], [-0.5, 0.5], [0, 1])))
    size = obstacle.width_m, obstacle.depth_m, obstacle.height_m
    turned = Rotation.from_euler("z", -obstacle.rotation_deg, degrees=True).apply(unit * size)
    return [(turned + np.array([obstacle.x_m, obstacle.y_m, obstacle.z_m]), obstacle.opacity)]


def kept(scenario, points, rays):
    """What each ray from each point keeps. The two broadcast against each other."""
    found = np.ones(np.broadcast_shapes(points.shape, rays.shape)[:-1])
    with np.errstate(divide="ignore", invalid="ignore"):
        for corners, opacity in itertools.chain(*map(_corners, scenario.site.obstacles)):
            planes = ConvexHull(corners).equations
            speed = rays @ planes[:, :3].T
            meets = -(points @ planes[:, :3].T + planes[:, 3]) / speed
            enters = np.where(speed < 0, meets, 1e-9).max(axis=-1)
            leaves = np.where(speed >= 0, meets, np.inf).min(axis=-1)
            found *= np.where(np.maximum(enters, 1e-9) < leaves, 1 - opacity, 1)
        for corner, right, up, _ in modules_of(scenario).values():
            normal = np.cross(right, up)
            far = (corner - points) @ normal / (rays @ normal)
            hit = points + far[..., None] * rays - corner
            x, y = hit @ right / (right @ right), hit @ up / (up @ up)
            found *= ~((far > 1e-6) & (x >= 0) & (x <= 1) & (y >= 0) & (y <= 1))
    return found
