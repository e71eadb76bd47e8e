"""The outlines that are painted, against single rays and against the light on the cells."""

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from pvstudio import Array, Scenario
from pvstudio.model.sun import outlines
from pvstudio.model.sun.racks import direction
from pvstudio.model.sun.world import World
from tests.sun import ray_caster
from tests.sun.scenes import MODULE, box, rack, random_obstacle, scene, sunlit, with_random_site

GROUND = [(-60.0, -60.0, 0.0), (60.0, -60.0, 0.0), (60.0, 60.0, 0.0), (-60.0, 60.0, 0.0)]


def crowded(seed):
    """Bodies and racks that pass through each other, and a hole."""
    rng, empty = np.random.default_rng(seed), {"row": 2, "column": 1, "state": "absent"}
    scenario = Scenario(module=MODULE, array=Array(rows=4, columns=2), overrides=[empty])
    site = with_random_site(scenario, seed).site
    obstacles = [random_obstacle(rng, 2.5) for _ in range(7)]
    return scenario.replace(
        site=site.replace(obstacles=obstacles, horizon=(), time="2026-06-01T12:00")
    )


def holds(polygon, points, along):
    """Whether the lines through the points, along a direction, pass through the polygon."""
    corners = np.array(polygon)
    sideways = np.cross(np.roll(corners, -1, axis=0) - corners, along)
    sides = points @ sideways.T - (corners * sideways).sum(axis=1)
    return ((sides <= 1e-12).all(axis=-1) | (sides >= -1e-12).all(axis=-1)) & (
        np.abs(sides).max(axis=-1) > 1e-9
    )


def left_by(shadows, points, sun):
    kept = np.ones(points.shape[:-1])
    for outline, opacity in shadows:
        kept *= 1 - opacity * holds(outline, points, sun)
    return kept


def all_shadows(scenario, sun):
    world = World.of(scenario)
    return world, outlines.shadows(world, sun, GROUND, np.ones(len(world.polygons), bool))


def entries(scenario, points, towards):
    """[body, point]: how far towards the eye each ray leaves each body; −∞ if it misses it.

    The bodies come in the order of the obstacles, and all modules last as one.
    """
    found = []
    for body in (body for each in scenario.site.obstacles for body in each.bodies()):
        planes = ConvexHull(body.points).equations
        speed = planes[:, :3] @ towards
        meets = -(points @ planes[:, :3].T + planes[:, 3]) / speed
        near, far = meets[:, speed > 0].min(axis=1), meets[:, speed < 0].max(axis=1)
        found.append(np.where(near > far, near, -np.inf))
    on_modules = np.full(len(points), -np.inf)
    for corner, right, up, _ in ray_caster.modules_of(scenario).values():
        x, y, step = np.linalg.solve(np.column_stack([right, up, -towards]), (points - corner).T)
        is_met = (x >= 0) & (x <= 1) & (y >= 0) & (y <= 1)
        on_modules = np.maximum(on_modules, np.where(is_met, step, -np.inf))
    found = np.array([*found, on_modules])
    return np.where(points[:, 2] + found * towards[2] > 0, found, -np.inf)


@pytest.mark.parametrize("seed", range(16))
def test_what_is_painted_on_top_is_what_a_ray_meets_first(seed):
    scenario, rng = crowded(seed), np.random.default_rng(seed)
    world, towards = World.of(scenario), direction(rng.uniform(0, 360), rng.uniform(3, 90))
    points = rng.uniform([-4, -4, 0], [4, 4, 4], (4000, 3))
    steps = entries(scenario, points, towards)
    is_opaque = np.append(world.opacities[: len(steps) - 1] == 1, True)

    painted = np.full((2, len(points)), -1)  # The top one of the opaque, and of the see-through.
    veils = np.zeros((len(steps), len(points)), int)
    for patch in outlines.patches(outlines.Rays(world, towards)):
        body = min(world.shape_of[patch.face], len(steps) - 1)
        for piece in patch.pieces:
            painted[int(not is_opaque[body]), holds(piece, points, towards)] = body
        for piece in [] if is_opaque[body] else patch.pieces + patch.veiled:
            veils[body] += holds(piece, points, towards)

    opaque_steps = np.where(is_opaque[:, None], steps, -np.inf)
    clear_steps = np.where(~is_opaque[:, None] & (steps > opaque_steps.max(axis=0)), steps, -np.inf)
    expected = [
        np.where(it.max(axis=0) > -np.inf, it.argmax(axis=0), -1)
        for it in (opaque_steps, clear_steps)
    ]
    assert len(set(expected[0])) > 2
    # Outlines are 0.01 mm inside the bodies, which a ray in some thousands finds.
    assert np.count_nonzero(painted != expected) <= 2
    assert np.count_nonzero(veils != (clear_steps > -np.inf)) <= 2


@pytest.mark.parametrize("seed", range(8))
def test_shadows_on_the_ground_and_on_faces_are_those_of_single_rays(seed):
    scenario, rng = crowded(seed), np.random.default_rng(seed)
    sun = direction(rng.uniform(0, 360), rng.uniform(5, 85))
    world, shadows = all_shadows(scenario, sun)
    points = [rng.uniform([-8, -8, 0], [8, 8, 0], (1500, 3))]
    drawn = [left_by(shadows[outlines.GROUND], points[0], sun)]
    for face in np.flatnonzero(world.normals @ sun > 0.02):
        corners = np.array(world.polygons[face])
        own = rng.dirichlet(np.ones(len(corners)), 25) @ corners + 1e-7 * sun
        points.append(own[own[:, 2] > 0])
        drawn.append(left_by(shadows.get(face, []), points[-1], sun))
    expected = ray_caster.kept(scenario, np.concatenate(points), sun)
    assert 0.05 < np.mean(expected < 1) < 0.95
    assert np.count_nonzero(np.abs(np.concatenate(drawn) - expected) > 1e-9) <= 2


@pytest.mark.parametrize("seed", range(8))
def test_painted_shadows_take_the_light_that_the_engine_takes_from_each_cell(seed):
    scenario, angles = crowded(seed), (120.0 + 17 * seed, 20.0 + 6 * seed)
    sun, engine = direction(*angles), sunlit(scenario, *angles).reshape(-1, 10, 6)
    world, shadows = all_shadows(scenario, sun)
    samples = (np.indices((16, 16)).reshape(2, -1).T + 0.5) / 16
    errors = []
    for number, (place, (_, right, up, _)) in enumerate(ray_caster.modules_of(scenario).items()):
        if np.cross(right, up) @ sun > 0.1:
            own_rack = ("rack", world.mounting.rack_of[place[0] * 2 + place[1]])
            faces = [
                face
                for face in shadows
                if face >= 0 and world.items[world.shape_of[face]] == own_rack
            ]
            on_rack = [shadow for face in faces for shadow in shadows[face]]
            points = ray_caster.cell_points(scenario, place, samples)
            errors.append(left_by(on_rack, points, sun).mean(axis=2) - engine[number])
    assert np.abs(errors).max() < 1 / 8  # The engine has 8 × 8 rays for a cell.
    assert np.abs(errors).mean() < 0.005


@pytest.mark.parametrize("size_m", [0.5, 30])
def test_modules_that_lie_in_a_roof_are_painted_over_it_and_not_shaded_by_it(size_m):
    scenario = scene(rack(4, tilt_deg=0, z_m=2), obstacles=[box(1, 0.8, size_m, size_m, 2)])
    towards, point = direction(200.0, 40.0), np.array([[1.1, 0.9, 2.0]])
    world, shadows = all_shadows(scenario, towards)
    patches = outlines.patches(outlines.Rays(world, towards))
    over = [it.face for it in patches if any(holds(piece, point, towards) for piece in it.pieces)]
    assert world.items[world.shape_of[over[-1]]].kind == "rack"
    assert over[-1] not in shadows


def test_a_pole_casts_a_shadow_as_long_as_it_is_high_at_45_degrees():
    _, shadows = all_shadows(
        scene(rack(1, x_m=50), obstacles=[box(0, 0, 1, 1, 4)]), direction(180.0, 45.0)
    )
    outline = np.array(shadows[outlines.GROUND][0].outline)
    assert outline.min(axis=0) == pytest.approx([-0.5, -0.5, 0], abs=1e-4)
    assert outline.max(axis=0) == pytest.approx([0.5, 4.5, 0], abs=1e-4)
