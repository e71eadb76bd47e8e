"""Placements: which module number stands at each physical place.

Modules are numbered from 1 down the first string, so module n is in electrical row
(n − 1) mod rows. docs/model.md describes each generator.
"""

import math

import numpy as np

from ..language import tr
from .base import Ints

_PAPER_SQUARES = {
    3: [[4, 9, 2], [3, 5, 7], [8, 1, 6]],
    4: [[1, 15, 14, 4], [12, 6, 7, 9], [8, 10, 11, 5], [13, 3, 2, 16]],
}
# Permutations of four mirrored places: top left, top right, bottom left, bottom right.
_KEEP, _TURN = [0, 1, 2, 3], [3, 2, 1, 0]
_ODD_PAIR = ([2, 1, 0, 3], [1, 0, 2, 3])


def in_order(rows: int, columns: int) -> Ints:
    return np.arange(1, rows * columns + 1).reshape(columns, rows).T


def numbers_at(places: Ints, shape: tuple[int, int]) -> Ints:
    """From the places of modules 1, 2, …, which are counted row by row from 0."""
    return np.argsort(places).reshape(shape) + 1


def has_magic_square(rows: int, columns: int) -> bool:
    return rows == columns and rows > 2


def magic_square(rows: int, columns: int) -> Ints:
    """A true magic square where one exists, and a Latin-style dispersion elsewhere."""
    if not has_magic_square(rows, columns):
        return _shifted_columns(rows, _latin_shifts(rows, columns))
    if rows in _PAPER_SQUARES:
        return np.array(_PAPER_SQUARES[rows])
    if rows % 2:
        return _odd_square(rows)
    return _even_square(rows)


def sudoku_box(rows: int, columns: int) -> tuple[int, int] | None:
    """The height and width of a Sudoku box, if this shape has boxes."""
    heights = [h for h in range(2, math.isqrt(rows) + 1) if rows % h == 0]
    return (heights[-1], rows // heights[-1]) if rows == columns and heights else None


def sudoku(rows: int, columns: int) -> Ints:
    """Every row and box holds each electrical row once; modules keep their column."""
    box = sudoku_box(rows, columns)
    if box is None:
        raise ValueError(
            tr(
                "Sudoku needs a square array that divides into boxes, such as 4 × 4, 6 × 6 "
                "or 9 × 9; this one is {rows} × {columns}"
            ).format(rows=rows, columns=columns)
        )
    height, width = box
    column = np.arange(columns)
    return _shifted_columns(rows, column % width * height + column // width)


def _latin_shifts(rows: int, columns: int) -> Ints:
    column = np.arange(columns)
    return column * rows // columns if columns < rows else column % rows


def _shifted_columns(rows: int, shifts: Ints) -> Ints:
    """Each string stays in its column, rotated upwards by its shift."""
    row = np.arange(rows)[:, None]
    return np.asarray(np.arange(len(shifts)) * rows + (row + shifts) % rows + 1)


def _odd_square(size: int) -> Ints:
    """The Siamese square: both base-n digits of its numbers form Latin squares."""
    row, column = np.indices((size, size))
    high = (row + column + 1 + size // 2) % size
    return np.asarray(high * size + (row + 2 * column + 1) % size + 1)


def _even_square(size: int) -> Ints:
    """A magic square of even size whose rows each hold every electrical row once.

    Start from the numbers in reading order and permute each set of four mirrored places.
    Along every line the permutations cancel in pairs; an odd count needs one triple.
    """
    half = size // 2
    pattern = [_TURN, *_ODD_PAIR] if half % 2 else []
    pattern += [_TURN, _KEEP] * ((half - len(pattern)) // 2)
    ordered = np.arange(1, size * size + 1).reshape(size, size)
    square = ordered.copy()
    for row, column in np.ndindex(half, half):
        quartet = ([row, row, ~row, ~row], [column, ~column, column, ~column])
        square[quartet] = ordered[quartet][pattern[(column - row) % half]]
    return square
