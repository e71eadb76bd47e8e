"""Good first guesses for a placement, and the fewest moves that reach one.

`slots[row, string]` is the physical place of the module that is wired there.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..circuit.cancel import Cancel
from ..model.base import Floats, Ints

_MOST_VARIANTS = 6


def balanced(slots: Ints, strength: Floats, cancel: Cancel) -> Iterator[Ints]:
    """Swap by swap towards rows of equal strength: always the swap that helps most."""
    slots = slots.copy()
    for _ in range(3 * slots.size):
        cancel.check()
        values = strength[slots]
        sums = values.sum(axis=1)
        best = (1e-9 * float(sums.mean()) ** 2, 0, 0, 0, 0)
        for row in np.argsort(-np.abs(sums - sums.mean()))[
            : max(200 // slots.shape[1], 2)
        ].tolist():
            moved = values[row][:, None, None] - values
            gain = moved * ((sums[row] - sums)[:, None] - moved)
            mine, other, theirs = np.unravel_index(gain.argmax(), gain.shape)
            best = max(best, (float(gain.max()), row, int(mine), int(other), int(theirs)))
        if best[1] == best[3]:
            return
        slots[best[1:3]], slots[best[3:]] = slots[best[3:]], slots[best[1:3]]
        yield slots.copy()


def seeds(shape: tuple[int, int], strength: Floats, cancel: Cancel) -> Iterator[Ints]:
    """Like with like in each string; or equal rows, with the dimmest in rows of their own."""
    rows, strings = shape
    ranked = np.argsort(-strength, kind="stable")
    for given_up in np.unique(np.linspace(0, rows - 1, _MOST_VARIANTS).astype(int)).tolist():
        kept, dim = np.split(ranked, [(rows - given_up) * strings])
        dim_rows = dim.reshape(given_up, strings)
        yield np.vstack([kept.reshape(strings, -1).T, dim_rows])
        even = kept.reshape(strings, -1).copy()
        even[1::2] = even[1::2, ::-1]
        start = even.T
        for start in balanced(even.T, strength, cancel):  # noqa: B007
            pass
        yield np.vstack([start, dim_rows])


def nearest_like(target: Ints, present: Ints, kinds: Ints, groups: str) -> Ints:
    """The same circuit as `target`, with as many modules as possible left where they are.

    Places of one kind are alike. `groups` is "rows" or "strings" where the order of those,
    and the order within them, changes nothing.
    """
    if groups == "strings":
        return nearest_like(target.T, present.T, kinds, "rows").T
    wanted, have = kinds[target], kinds[present]
    if groups == "rows":
        counts = [
            np.array([np.bincount(row, minlength=kinds.max() + 1) for row in grid], np.int16)
            for grid in (have, wanted)
        ]
        overlap = np.array([np.minimum(row, counts[1]).sum(axis=1) for row in counts[0]])
        wanted = wanted[linear_sum_assignment(overlap, maximize=True)[1]]
        wanted = np.array([_aligned(own, new) for own, new in zip(have, wanted, strict=True)])
    result, moves = present.copy(), wanted != have
    leaving, arriving = present[moves], np.empty(int(moves.sum()), np.int64)
    arriving[np.argsort(wanted[moves], kind="stable")] = leaving[
        np.argsort(kinds[leaving], kind="stable")
    ]
    result[moves] = arriving
    return result


def _aligned(own: Ints, new: Ints) -> list[int]:
    spare, kept = new.tolist(), []
    for kind in own.tolist():
        kept.append(kind if kind in spare else None)
        if kind in spare:
            spare.remove(kind)
    return [spare.pop() if kind is None else kind for kind in kept]
