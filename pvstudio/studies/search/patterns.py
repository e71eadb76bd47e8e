"""Regular placements to start from. Very large arrays get no others."""

import math
from collections.abc import Iterator

import numpy as np

from ...model.base import Ints

# Multiples of these, without their whole part, fill the range from 0 to 1 most evenly.
_TURNS = ((math.sqrt(5) - 1) / 2, math.sqrt(2) - 1, (math.sqrt(13) - 3) / 2, math.sqrt(5) - 2)


def spread_rows(rows: int, columns: int) -> Iterator[Ints]:
    """Each string keeps its column and is rotated, which spreads every row over the array."""
    column = np.arange(columns)[:, None]
    strides = {round(math.sqrt(rows)), round(math.sqrt(rows)) + 1}
    for shifts in (
        *((column * turn % 1 * rows).astype(np.int64) for turn in _TURNS),
        *(column * stride + column * stride // rows for stride in sorted(strides)),
    ):
        yield ((np.arange(rows) + shifts) % rows * columns + column).ravel()


def compact_strings(rows: int, columns: int) -> Iterator[Ints]:
    """Each string fills a block, so that its modules are shaded together.

    The blocks follow one another down a strip of columns, and back up the next strip.
    """
    row, column = np.divmod(np.arange(rows * columns), columns)
    square = math.sqrt(columns)
    for strips in sorted({1, 2, math.floor(square), math.ceil(square), math.ceil(columns / 2)}):
        strip = column * strips // columns
        yield np.lexsort(
            (np.where(row % 2, -column, column), np.where(strip % 2, -row, row), strip)
        )
