"""A cheap stand-in for the mean mismatch loss, in any wiring, and a tabu search on it.

Each module would like a current in proportion to its light. Kirchhoff's current law allows that
only if the currents cancel at every inner node. With A the incidence matrix of those nodes, the
squared distance of the wishes x from the nearest allowed currents is xᵀPx, where P = Aᵀ(AAᵀ)⁻¹A.
In TCT that is the variance of the rows' sums, and in SP the variance within the strings. Its mean
over the shadows is trace(P·C), where C is the mean of xxᵀ, so all swaps can be rated at once.

It knows nothing of bypass diodes, so it only proposes. P and C are rounded to whole numbers. All
sums are then exact, in whichever order a machine adds them.
"""

import functools

import numpy as np

from ...circuit.cancel import Cancel
from ...model.base import Floats, Ints
from ...model.circuit_graph import CircuitGraph
from ..progress import Progress

_P_SCALE, _C_SCALE, _WISH_SCALE = 10_000, 100_000, 250
_MODULES_A_REPORT = 10_000
_P_OFFSET = 0.4321  # P is full of simple fractions. None may lie where the rounding changes.


def projection_of(graph: CircuitGraph) -> Floats:
    """P, for a circuit without leads."""
    elements = np.arange(len(graph.row))
    incidence = np.zeros((graph.lower_node.max() + 1, len(elements)))
    incidence[graph.upper_node, elements], incidence[graph.lower_node, elements] = 1, -1
    incidence[[node for each in graph.inputs for node in each[:2]]] = 0
    inner = incidence[incidence.any(axis=1)]
    projection = inner.T @ np.linalg.solve(inner @ inner.T, inner)
    return np.asarray(np.floor(_P_SCALE * projection + _P_OFFSET))


def covariance_of(lights: Floats, evenness: float) -> Floats:
    """C, from a row for each shadow. With an `evenness` of 1, faint shadows count like deep ones.

    The true loss grows more slowly than the square, so that often steers better.
    """
    mean = lights.mean(axis=1, keepdims=True)
    wishes = (lights - mean) / np.maximum(mean, 1e-9)
    wishes /= (wishes.std(axis=1, keepdims=True) + 0.01) ** evenness
    wishes = np.rint(wishes * _WISH_SCALE)
    sums = wishes.T @ wishes
    return np.asarray(np.rint(sums * (_C_SCALE / max(sums.max(), 1))))


class Walk:
    """A placement that is changed swap by swap."""

    def __init__(self, projection: Floats, covariance: Floats, places: Ints) -> None:
        self.places, self._projection = places.copy(), projection
        self._covariance = covariance[np.ix_(places, places)]
        self._product = projection @ self._covariance
        self._apart = _squared_distances(projection)
        self.cost = float(np.trace(self._product))

    def changes(self) -> Floats:
        """What swapping each two modules would add to the cost."""
        changes = self._apart * _squared_distances(self._covariance)
        half = self._product - np.diag(self._product)
        changes += 2 * (half + half.T)
        return changes

    def swap(self, first: int, second: int) -> None:
        own, back, covariance = [first, second], [second, first], self._covariance
        self._product += np.outer(
            self._projection[first] - self._projection[second],
            covariance[second] - covariance[first],
        )
        self._product[:, own] = self._product[:, back]
        covariance[own] = covariance[back]
        covariance[:, own] = covariance[:, back]
        self.places[own] = self.places[back]
        self.cost = float(np.trace(self._product))


def tabu_search(
    walk: Walk, steps: int, random: np.random.RandomState, progress: Progress, cancel: Cancel
) -> Ints:
    """Always the best swap, even uphill. A place that has just moved rests for a few steps."""
    size, best_cost, best = len(walk.places), walk.cost, walk.places.copy()
    rests_until = np.zeros(size, np.int64)
    for step, rest in enumerate(random.randint(2, max(size // 6, 4), steps).tolist()):
        cancel.check()
        if step * size % _MODULES_A_REPORT < size:
            progress(step, steps)
        changes = walk.changes()
        pair = int(changes.argmin())
        if walk.cost + changes.flat[pair] >= best_cost:
            resting = rests_until > step
            changes[changes == 0] = changes[resting] = changes[:, resting] = np.inf
            pair = int(changes.argmin())
        if np.isfinite(changes.flat[pair]):
            first, second = divmod(pair, size)
            walk.swap(first, second)
            rests_until[[first, second]] = step + rest
        if walk.cost < best_cost:
            best_cost, best = walk.cost, walk.places.copy()
    return best


def circuit_key(projection: Floats, places: Ints) -> bytes:
    """The same for placements that make the same circuit, such as two orders of one string.

    It is xᵀPy for a few made-up shadows x and y.
    """
    probes = _probes(len(places))[places]
    return np.asarray(probes.T @ (projection @ probes), np.int64).tobytes()


@functools.lru_cache(maxsize=4)
def _probes(size: int) -> Floats:
    return np.random.RandomState(0).randint(256, size=(size, 4)).astype(float)


def _squared_distances(products: Floats) -> Floats:
    diagonal = np.diag(products)
    return np.asarray(diagonal[:, None] + diagonal - 2 * products)
