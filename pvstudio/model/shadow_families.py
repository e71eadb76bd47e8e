"""Families of random shadows. docs/many-shadows.md defines them, and they never change.

Each random number is a hash of the seed, the family, the shadow's number and its own number. So a
shadow can be made alone, and NumPy's generators, which may change, have no part in it.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .base import Floats, Ints
from .limits import REFERENCE_IRRADIANCE_W_M2

MIX = "mix"
_DEPTHS = (0.2, 0.9)  # The share of the light that a shadow takes.
_MOST_BLOBS = 3

_Words = NDArray[np.uint64]


def splitmix(state: _Words, step: Ints | int) -> _Words:
    """Output number `step`, from 0, of Steele, Lea and Flood's SplitMix64 from this state."""
    steps = np.array(step, ndmin=1).astype(np.uint64) + np.uint64(1)
    word = state + steps * np.uint64(0x9E3779B97F4A7C15)
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.asarray(word ^ (word >> np.uint64(31)))


class _Dice:
    """Each throw gives a number for each shadow, in the shape n × 1 × 1."""

    def __init__(self, seed: int, family: int, numbers: Ints) -> None:
        self._states = splitmix(splitmix(np.array([seed], np.uint64), family), numbers)
        self._thrown = 0

    def grids(self, rows: int, columns: int) -> Floats:
        """From 0 to below 1, for each place."""
        steps = self._thrown + np.arange(rows * columns).reshape(rows, columns)
        self._thrown += steps.size
        return np.asarray((splitmix(self._states[:, None, None], steps) >> np.uint64(11)) / 2**53)

    def between(self, low: float, high: float) -> Floats:
        return low + (high - low) * self.grids(1, 1)

    def one_of(self, count: int) -> Ints:
        """From 0 to count − 1."""
        return self.between(0, count).astype(np.int64)


def _corners(dice: _Dice, rows: int, columns: int) -> Floats:
    def reach(size: int) -> Floats:
        place = np.arange(size)
        from_edge = np.where(dice.one_of(2), place[::-1], place)
        return np.asarray(from_edge <= dice.one_of((2 * size + 1) // 3), float)

    return reach(rows).transpose(0, 2, 1) * reach(columns) * dice.between(*_DEPTHS)


def _offsets(dice: _Dice, rows: int, columns: int) -> tuple[Ints, Ints]:
    """Down and across, from a module that is picked at random."""
    return np.arange(rows)[:, None] - dice.one_of(rows), np.arange(columns) - dice.one_of(columns)


def _bands(dice: _Dice, rows: int, columns: int) -> Floats:
    down, across = _offsets(dice, rows, columns)
    kind, slant = dice.one_of(4), dice.between(0, np.pi)
    angle = np.where(kind < 2, kind * np.pi / 2, slant)
    cos, sin = np.cos(angle), np.sin(angle)
    width = np.maximum(dice.between(0.1, 0.4) * (rows * abs(cos) + columns * abs(sin)), 1)
    # The module lies anywhere across the band, so that a band can cover two rows as well as three.
    share = (down * cos + across * sin) / width + dice.between(0, 1)
    return np.asarray(((share >= 0) & (share < 1)) * dice.between(*_DEPTHS))


def _blobs(dice: _Dice, rows: int, columns: int) -> Floats:
    extra, depths = dice.one_of(_MOST_BLOBS), []
    for blob in range(_MOST_BLOBS):
        down, across = _offsets(dice, rows, columns)
        y, x, angle = down / rows, across / columns, dice.between(0, np.pi)
        first = (x * np.cos(angle) + y * np.sin(angle)) / dice.between(0.15, 0.45)
        second = (y * np.cos(angle) - x * np.sin(angle)) / dice.between(0.15, 0.45)
        cover = np.clip(2 - 2 * np.sqrt(first**2 + second**2), 0, 1)
        depths.append(cover * dice.between(*_DEPTHS) * (blob <= extra))
    return np.asarray(np.max(depths, axis=0))


def _scatter(dice: _Dice, rows: int, columns: int) -> Floats:
    share, lots = dice.between(0.05, 0.4), dice.grids(rows, columns)
    is_shaded = (lots < share) | (lots == lots.min(axis=(1, 2), keepdims=True))
    low, high = _DEPTHS
    return np.asarray(is_shaded * (low + (high - low) * dice.grids(rows, columns)))


# A family's place in this list is a part of its seed, so a new one goes at the end.
_MAKERS: dict[str, Callable[[_Dice, int, int], Floats]] = {
    "corners": _corners,
    "bands": _bands,
    "blobs": _blobs,
    "scatter": _scatter,
}
_MIXED = ("corners", "bands", "blobs", "scatter")
FAMILIES = (MIX, *_MAKERS)


def family_lights_w_m2(family: str, seed: int, numbers: Ints, shape: tuple[int, int]) -> Floats:
    """A grid of whole W/m² for each of the shadows with these numbers."""
    if family == MIX:
        lights_w_m2, (within, turn) = np.empty((len(numbers), *shape)), divmod(numbers, len(_MIXED))
        for index, name in enumerate(_MIXED):
            lights_w_m2[turn == index] = family_lights_w_m2(
                name, seed, within[turn == index], shape
            )
        return lights_w_m2
    depths = _MAKERS[family](_Dice(seed, list(_MAKERS).index(family), numbers), *shape)
    return np.rint(REFERENCE_IRRADIANCE_W_M2 * (1 - depths))
