"""Shapes of shadow, laid on an array at a place. Each gives the most light that is left.

The shapes use the given shade. The papers' patterns have levels of their own, are stretched
to the array's size, and replace all of its light.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .base import Bools, Floats, Ints
from .limits import REFERENCE_IRRADIANCE_W_M2 as FULL_SUN


class Spot(NamedTuple):
    """Every place's row and column, and the place that is pointed at."""

    rows: Ints
    columns: Ints
    row: int
    column: int

    @classmethod
    def at(cls, shape: tuple[int, int], place: tuple[int, int]) -> "Spot":
        rows, columns = np.indices(shape)
        return cls(rows, columns, *place)


def _corner(spot: Spot) -> Bools:
    """From the nearest corner to the place."""
    height, width = spot.rows.shape
    down = spot.rows <= spot.row if 2 * spot.row < height else spot.rows >= spot.row
    across = spot.columns <= spot.column if 2 * spot.column < width else spot.columns >= spot.column
    return down & across


def _diagonal(spot: Spot) -> Bools:
    """Through the place, at the slope of the array's own diagonal."""
    height, width = spot.rows.shape
    offset = (spot.rows - spot.row) * width - (spot.columns - spot.column) * height
    return np.asarray((-max(height, width) < 2 * offset) & (2 * offset <= max(height, width)))


def _pole(spot: Spot) -> Bools:
    """From a foot below the middle of the array to a tip at the place."""
    height, width = spot.rows.shape
    share = (spot.rows - spot.row) / (height - spot.row)
    centre = spot.column + share * ((width - 1) / 2 - spot.column)
    half_width = max(0.5, abs((width - 1) / 2 - spot.column) / (height - spot.row) / 2)
    return np.asarray((spot.rows >= spot.row) & (np.abs(spot.columns - centre) <= half_width))


SHAPES: dict[str, Callable[[Spot], Bools]] = {
    "row": lambda spot: spot.rows == spot.row,
    "column": lambda spot: spot.columns == spot.column,
    "corner": _corner,
    "diagonal": _diagonal,
    "pole": _pole,
}

# Soni's cases at 6 × 6, and Reddy's at 3 × 3 and 4 × 4, in hundreds of W/m²; X is 1000.
_PAPER_PATTERNS = {
    "soni-1": "366XXX " * 6,
    "soni-2": "33XXXX " * 3 + "XXXX66 " * 3,
    "soni-3": "36XXXX 636XXX X636XX XX636X XXX636 XXXX63",
    "soni-4": "XXXXXX X6666X X6336X X6336X X6666X XXXXXX",
    "soni-5": "3366XX 3366XX 6666XX 6666XX XXXXXX XXXXXX",
    "reddy-3": "X 8 6",
    "reddy-4": "X 8 6 4",
}


def paper_pattern(name: str, shape: tuple[int, int]) -> Floats:
    lines = _PAPER_PATTERNS[name].split()
    levels = np.array([[FULL_SUN if c == "X" else 100.0 * int(c) for c in line] for line in lines])
    rows, columns = (
        (2 * np.arange(size) + 1) * own // (2 * size)
        for size, own in zip(shape, levels.shape, strict=True)
    )
    return np.asarray(levels[np.ix_(rows, columns)])


def random_pattern(seed: int, shape: tuple[int, int]) -> Floats:
    """The same for a seed in every release, so that a class can share one by its number."""
    draws = np.random.RandomState(seed).random_sample(shape)  # NumPy keeps this stream fixed.
    return np.where(draws < 0.45, 100.0 * (1 + np.floor(draws / 0.05)), FULL_SUN)
