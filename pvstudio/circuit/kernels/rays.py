"""The shadows of convex bodies on the cells of racks.

In a rack's own frame, a point is (u, v, h): to the right, up the slope, and in front. Light from
the direction (a, b, c) throws it on (u − h·a/c, v − h·b/c). The part of a convex body with h > 0 so
throws a convex polygon, the hull of its corners' shadows, which is kept as the lines of its sides.
A cell is wholly inside, wholly outside, or crossed by a side. Only the last kind needs rays.
"""

from typing import NamedTuple

import numpy as np

from ...model.base import Bools, Floats, Ints
from .jit import allocating_helper, helper, kernel

_IN_FRONT_M = 1e-6  # A body that reaches no further, such as the roof under a rack, is behind it.
_GRAZING = 1e-6  # The cosine below which no light comes.
_SHORTEST_SIDE_M = 1e-9  # Rounding would decide the direction of a shorter one.
_SHELL_GAPS = (57, 23, 10, 4, 1)  # Ciura (2001).

_U, _V, _H = range(3)
_LOW, _HIGH = range(2)
# A side, with inside ≥ 0: constant + u·… + v·…, or on a module constant + row·… + column·….
_CONSTANT, _PER_FIRST, _PER_SECOND, _REACH = range(4)
_ORIGIN, _ROW_STEP, _COLUMN_STEP = range(3)


class Scene(NamedTuple):
    """Bodies' points and edges lie end to end, and so do racks' places and places' cells."""

    points: Floats
    point_starts: Ints
    edges: Ints  # Pairs of points.
    edge_starts: Ints
    opacities: Floats  # [season, body]
    origins: Floats  # [rack]
    axes: Floats  # [rack, u v h]
    rack_boxes: Floats  # [rack, low high, u v]
    places: Ints  # Those with a module, rack by rack.
    place_starts: Ints
    place_boxes: Floats  # [place, low high, u v]
    cell_steps: Floats  # [place, origin row column, u v]
    cell_grids: Ints
    cell_starts: Ints


class _Front(NamedTuple):
    """What stands in front of one rack, in its frame, and room for the shadows of that."""

    bodies: Ints
    points: Floats
    starts: Ints
    boxes: Floats  # [body, low high, u v h]
    spots: Floats  # The shadows of one body's points, and their hull.
    hull: Floats
    shadow_opacities: Floats
    shadow_boxes: Floats
    sides: Floats
    side_starts: Ints
    near_opacities: Floats  # The same for the shadows whose sides cross one module.
    near_sides: Floats
    near_starts: Ints


@allocating_helper
def _front_of(scene: Scene, rack: int) -> _Front:
    count, room = len(scene.point_starts) - 1, len(scene.points) + len(scene.edges)
    own, points = np.zeros((len(scene.points), 3)), np.empty((room, 3))
    for point in range(len(own)):
        for axis in range(3):
            for k in range(3):
                offset_m = scene.points[point, k] - scene.origins[rack, k]
                own[point, axis] += offset_m * scene.axes[rack, axis, k]
    bodies, starts = np.empty(count, np.int64), np.zeros(count + 1, np.int64)
    boxes, found = np.empty((count, 2, 3)), 0
    for body in range(count):
        end = starts[found]
        for point in range(scene.point_starts[body], scene.point_starts[body + 1]):
            if own[point, _H] > _IN_FRONT_M:
                for axis in range(3):
                    points[end, axis] = own[point, axis]
                end += 1
        if end == starts[found]:
            continue
        for edge in range(scene.edge_starts[body], scene.edge_starts[body + 1]):
            a, b = scene.edges[edge, 0], scene.edges[edge, 1]
            if (own[a, _H] > _IN_FRONT_M) != (own[b, _H] > _IN_FRONT_M):
                share = min(max(own[a, _H] / (own[a, _H] - own[b, _H]), 0.0), 1.0)
                for axis in range(3):
                    points[end, axis] = own[a, axis] + share * (own[b, axis] - own[a, axis])
                end += 1
        _bound(points[starts[found] : end], boxes[found])
        bodies[found], starts[found + 1], found = body, end, found + 1
    return _Front(
        bodies[:found],
        points,
        starts,
        boxes,
        np.empty((room, 2)),
        np.empty((2 * room + 1, 2)),
        np.empty(count),
        np.empty((count, 2, 2)),
        np.empty((room, 3)),
        np.zeros(count + 1, np.int64),
        np.empty(count),
        np.empty((room, 4)),
        np.zeros(count + 1, np.int64),
    )


@helper
def _bound(points: Floats, box: Floats) -> None:
    for axis in range(box.shape[1]):
        box[_LOW, axis] = box[_HIGH, axis] = points[0, axis]
        for point in range(1, len(points)):
            box[_LOW, axis] = min(box[_LOW, axis], points[point, axis])
            box[_HIGH, axis] = max(box[_HIGH, axis], points[point, axis])


@helper
def _hull(spots: Floats, hull: Floats) -> int:
    """Andrew's monotone chain, after Shell's sort. It runs anticlockwise and ends at its start."""
    for gap in _SHELL_GAPS:
        for index in range(gap, len(spots)):
            u, v, at = spots[index, _U], spots[index, _V], index
            while at >= gap and (spots[at - gap, _U], spots[at - gap, _V]) > (u, v):
                spots[at, _U], spots[at, _V], at = (
                    spots[at - gap, _U],
                    spots[at - gap, _V],
                    at - gap,
                )
            spots[at, _U], spots[at, _V] = u, v
    count, least, last = 0, 2, len(spots) - 1
    for step in range(2 * last + 1):
        u, v = spots[last - abs(last - step), _U], spots[last - abs(last - step), _V]
        if step == last + 1:
            least = count + 1
        while count >= least:
            from_u, from_v = hull[count - 2, _U], hull[count - 2, _V]
            along_u, along_v = hull[count - 1, _U] - from_u, hull[count - 1, _V] - from_v
            if along_u * (v - from_v) > along_v * (u - from_u):
                break
            count -= 1
        hull[count, _U], hull[count, _V], count = u, v, count + 1
    return count


@helper
def _throw(front: _Front, rack_box: Floats, opacities: Floats, per_h: tuple[float, float]) -> int:
    """Find the shadows that may meet the rack, and give their number."""
    count, boxes, hull, sides = 0, front.boxes, front.hull, front.sides
    for body in range(len(front.bodies)):
        misses = opacities[front.bodies[body]] == 0.0
        for axis in range(2):
            near, far = per_h[axis] * boxes[body, _LOW, _H], per_h[axis] * boxes[body, _HIGH, _H]
            misses |= boxes[body, _LOW, axis] - max(near, far) > rack_box[_HIGH, axis]
            misses |= boxes[body, _HIGH, axis] - min(near, far) < rack_box[_LOW, axis]
        if misses:
            continue
        points = front.points[front.starts[body] : front.starts[body + 1]]
        spots = front.spots[: len(points)]
        for point in range(len(points)):
            for axis in range(2):
                spots[point, axis] = points[point, axis] - per_h[axis] * points[point, _H]
        end = front.side_starts[count]
        for corner in range(_hull(spots, hull) - 1):
            du, dv = (
                hull[corner + 1, _U] - hull[corner, _U],
                hull[corner + 1, _V] - hull[corner, _V],
            )
            if abs(du) + abs(dv) > _SHORTEST_SIDE_M:
                sides[end, _CONSTANT] = dv * hull[corner, _U] - du * hull[corner, _V]
                sides[end, _PER_FIRST], sides[end, _PER_SECOND], end = -dv, du, end + 1
        if end - front.side_starts[count] >= 3:  # With fewer, it is seen edge on.
            _bound(spots, front.shadow_boxes[count])
            front.shadow_opacities[count] = opacities[front.bodies[body]]
            front.side_starts[count + 1], count = end, count + 1
    return count


@helper
def _near(scene: Scene, place: int, front: _Front, shadows: int, span: float) -> tuple[int, float]:
    """Gather the shadows whose sides cross a module, and give their number and what the shadows
    that cover all of it let through. `span` is how far rays lie from a cell's centre."""
    box, steps, sides = scene.place_boxes[place], scene.cell_steps[place], front.sides
    rows, columns = scene.cell_grids[place, 0], scene.cell_grids[place, 1]
    count, through = 0, 1.0
    for shadow in range(shadows):
        misses, end = False, front.near_starts[count]
        for axis in range(2):
            misses |= front.shadow_boxes[shadow, _LOW, axis] > box[_HIGH, axis]
            misses |= front.shadow_boxes[shadow, _HIGH, axis] < box[_LOW, axis]
        for side in range(front.side_starts[shadow], front.side_starts[shadow + 1]):
            if misses:
                break
            per_u, per_v = sides[side, _PER_FIRST], sides[side, _PER_SECOND]
            per_row = per_u * steps[_ROW_STEP, _U] + per_v * steps[_ROW_STEP, _V]
            per_column = per_u * steps[_COLUMN_STEP, _U] + per_v * steps[_COLUMN_STEP, _V]
            corner = (
                sides[side, _CONSTANT] + per_u * steps[_ORIGIN, _U] + per_v * steps[_ORIGIN, _V]
            )
            middle = corner + 0.5 * (rows * per_row + columns * per_column)
            reach = 0.5 * (rows * abs(per_row) + columns * abs(per_column))
            misses = middle + reach < 0.0
            if middle - reach < 0.0:
                near = front.near_sides[end]
                near[_CONSTANT] = corner + 0.5 * (per_row + per_column)
                near[_PER_FIRST], near[_PER_SECOND] = per_row, per_column
                near[_REACH], end = span * (abs(per_row) + abs(per_column)), end + 1
        if misses:
            continue
        if end == front.near_starts[count]:
            through *= 1.0 - front.shadow_opacities[shadow]
        else:
            front.near_opacities[count] = front.shadow_opacities[shadow]
            front.near_starts[count + 1], count = end, count + 1
    return count, through


@helper
def _rays_kept(
    front: _Front, near: int, row: int, column: int, rays: Floats, work: Floats
) -> float:
    """The mean of what the rays of one cell keep. `rays` is [row column, ray] from its centre."""
    kept, blocked, sides, total = work[0], work[1], front.near_sides, 0.0
    for ray in range(len(kept)):
        kept[ray] = 1.0
    for shadow in range(near):
        for ray in range(len(kept)):
            blocked[ray] = front.near_opacities[shadow]
        for side in range(front.near_starts[shadow], front.near_starts[shadow + 1]):
            per_row, per_column = sides[side, _PER_FIRST], sides[side, _PER_SECOND]
            inside = sides[side, _CONSTANT] + row * per_row + column * per_column
            for ray in range(len(kept) if inside < sides[side, _REACH] else 0):
                is_in = inside + per_row * rays[0, ray] + per_column * rays[1, ray] >= 0.0
                blocked[ray] = blocked[ray] if is_in else 0.0
        for ray in range(len(kept)):
            kept[ray] *= 1.0 - blocked[ray]
    for ray in range(len(kept)):
        total += kept[ray]
    return total / len(kept)


@helper
def _add_shade(
    scene: Scene, rack: int, front: _Front, shadows: int, rays: Floats, work: Floats, lost: Floats
) -> None:
    """Add to each of the rack's cells the share of the light that it loses."""
    sides, starts, span = front.near_sides, front.near_starts, 0.5 if rays.shape[1] > 1 else 0.0
    for place in scene.places[scene.place_starts[rack] : scene.place_starts[rack + 1]]:
        near, through = _near(scene, place, front, shadows, span)
        if near == 0 and through == 1.0:
            continue
        cell = scene.cell_starts[place]
        for row in range(scene.cell_grids[place, 0]):
            for column in range(scene.cell_grids[place, 1]):
                kept, needs_rays = 1.0, False
                for shadow in range(near if through > 0.0 else 0):
                    is_touched = is_covered = True
                    for side in range(starts[shadow], starts[shadow + 1]):
                        inside = sides[side, _CONSTANT] + row * sides[side, _PER_FIRST]
                        inside += column * sides[side, _PER_SECOND]
                        is_touched &= inside >= -sides[side, _REACH]
                        is_covered &= inside >= sides[side, _REACH]
                    kept *= 1.0 - front.near_opacities[shadow] if is_covered else 1.0
                    needs_rays |= is_touched and not is_covered
                if needs_rays and kept > 0.0:
                    kept = _rays_kept(front, near, row, column, rays, work)
                lost[cell] += 1.0 - through * kept
                cell += 1


@kernel
def add_shade(
    scene: Scene,
    rack: int,
    directions: Floats,
    seasons: Ints,
    targets: Ints,
    rays: Floats,
    lost: Floats,
    stop: Bools,
) -> None:
    """For each direction (u, v, h), add the share of its light that each of the rack's cells
    loses to the row `targets` of `lost`. It is cut short if `stop[0]` is set."""
    front, work = _front_of(scene, rack), np.empty((2, rays.shape[1]))
    for index in range(len(directions) if len(front.bodies) else 0):
        u, v, h = directions[index, _U], directions[index, _V], directions[index, _H]
        if h > _GRAZING and not stop[0]:
            opacities = scene.opacities[seasons[index]]
            shadows = _throw(front, scene.rack_boxes[rack], opacities, (u / h, v / h))
            if shadows:
                _add_shade(scene, rack, front, shadows, rays, work, lost[targets[index]])
