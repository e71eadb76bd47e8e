"""The order in which a network's nodes are eliminated, and the links that this makes."""

import heapq
import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from ..model.base import Ints
from .kernels.star_mesh import Elimination, Indices


def planned(ends: Sequence[Sequence[int]], inner: int) -> tuple[Ints, Elimination]:
    """A new number for each node, and the plan that eliminates them in that order.

    `ends` has the two nodes of each element. Inner nodes count from 0, and the two terminals
    follow them. These keep their numbers.
    """
    order, neighbours = _stars(ends, inner)
    numbers = np.argsort([*order, inner, inner + 1])
    new = numbers.tolist()
    stars = [sorted(new[node] for node in star) for star in neighbours]
    # The link between the terminals comes last.
    starts = [0, *itertools.accumulate(map(len, stars))]
    link_to = [
        dict(zip(star, itertools.count(start)))
        for star, start in zip([*stars, [inner + 1]], starts, strict=True)
    ]
    meshes = (link_to[near][far] for star in stars for near, far in itertools.combinations(star, 2))
    pairs = (sorted((new[upper], new[lower])) for upper, lower in ends)
    return numbers, Elimination(
        _indices(starts),
        _indices(itertools.chain(*stars, [inner + 1])),
        _indices(meshes),
        _indices(link_to[near][far] for near, far in pairs),
    )


def _stars(ends: Sequence[Sequence[int]], inner: int) -> tuple[list[int], list[set[int]]]:
    """The inner nodes in order, and the neighbours that each still has at its turn.

    Next is always one with the fewest (Tinney and Walker 1967). Of those, it is the one that has
    been left alone longest, so that the processor can work on several stars at once.
    """
    neighbours: list[set[int]] = [set() for _ in range(inner + 2)]
    for upper, lower in ends:
        neighbours[upper].add(lower)
        neighbours[lower].add(upper)
    touched, clock = list(range(inner)), itertools.count(inner)
    waiting = sorted((len(neighbours[node]), node, node) for node in range(inner))
    order = []
    while waiting:
        _, time, node = heapq.heappop(waiting)
        if time != touched[node]:
            continue
        order.append(node)
        for other in sorted(star := neighbours[node]):
            if other < inner:
                neighbours[other] |= star
                neighbours[other] -= {node, other}
                touched[other] = next(clock)
                heapq.heappush(waiting, (len(neighbours[other]), touched[other], other))
    return order, [neighbours[node] for node in order]


def _indices(values: Iterable[int]) -> Indices:
    return np.fromiter(values, np.uint32)
