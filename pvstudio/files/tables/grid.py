"""A matrix of numbers, found among a table's titles, headers and labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from .cells import (
    SPREADSHEET_ERROR,
    SUMMARY,
    Cell,
    Quantity,
    is_gap,
    rough_quantity,
    stands_for_number,
)
from .delimited import Row
from .table import Table, cell_in


@dataclass(frozen=True)
class Grid:
    table: Table
    rows: list[Row]
    columns: list[int]

    @classmethod
    def of(cls, table: Table) -> "Grid":
        return cls(table, *_block(table.rows))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def words(self) -> str:
        """All that the table says, with the units behind its numbers."""
        return " ".join(str(cell) for row in self.table.rows for cell in row.cells)

    def quantities(self, largest: float) -> list[list[Quantity]]:
        cells = (cell_in(row, column) for row in self.rows for column in self.columns)
        mark = self.table.mark_of(cells, largest)
        return [[self.table.number(row, c, mark) for c in self.columns] for row in self.rows]

    def converted(
        self, found: list[list[Quantity]], convert: Callable[[Quantity], float]
    ) -> Floats:
        """An error of `convert` gets the cell's place in front."""
        values = np.empty(self.shape)
        for r, c in np.ndindex(self.shape):
            try:
                values[r, c] = convert(found[r][c])
            except InputError as error:
                place = self.table.place(self.rows[r], self.columns[c])
                raise InputError(f"{place}: {error}") from error
        return values


def _block(all_rows: list[Row]) -> tuple[list[Row], list[int]]:
    """The rows and column indices that hold the matrix."""
    numeric = [index for index, row in enumerate(all_rows) if _is_data(row)]
    if not all_rows:
        raise InputError(tr("there are no numbers in it: it is empty"))
    if not numeric:
        raise InputError(tr("there are no numbers in it"))
    above, rows = all_rows[: numeric[0]], all_rows[numeric[0] : numeric[-1] + 1]
    rows = [row for row in rows if not is_summary(row.cells)]
    columns = [
        column
        for column in range(max(len(row.cells) for row in rows))
        if any(stands_for_number(cell_in(row, column)) for row in rows)
        and not any(is_summary([cell_in(row, column)]) for row in (*above[-1:], rows[0]))
    ]
    if not columns:
        raise InputError(tr("there are no numbers in it, apart from totals"))
    has_corner = not stands_for_number(cell_in(rows[0], columns[0]))
    is_bright = any(rough_value(cell_in(row, c)) > 2 for row in rows[1:] for c in columns[1:])
    top = [cell_in(rows[0], column) for column in columns[has_corner:]]
    while top and top[-1] == "":  # Where spaces separate the cells, the corner has none.
        top, has_corner = top[:-1], True
    if len(rows) > 1 and _counts(top, has_corner or (is_bright and len(top) > 1)):
        rows = rows[1:]
    side = [cell_in(row, columns[0]) for row in rows]
    if len(columns) > 1 and _counts(side, has_corner or (is_bright and len(side) > 1)):
        columns = columns[1:]
    return rows, columns


def _is_data(row: Row) -> bool:
    """Whether it has numbers, and at most a label or a few slips beside them."""
    filled = [cell for cell in row.cells if not is_gap(cell)]
    if not filled:
        return any(cell != "" and cell not in ("-", "--", "—") for cell in row.cells)
    is_remark = (
        isinstance(filled[0], str)
        and filled[0].startswith(("#", "%", "//"))
        and not SPREADSHEET_ERROR.match(filled[0])
    )
    numbers = sum(map(stands_for_number, filled))
    return not is_remark and not is_summary(filled) and 2 * numbers >= len(filled)


def is_summary(cells: Sequence[Cell]) -> bool:
    first = next((cell for cell in cells if cell != ""), "")
    return isinstance(first, str) and bool(SUMMARY.fullmatch(first))


def _counts(cells: list[Cell], is_likely: bool) -> bool:
    """Whether the cells number the rows or columns, from 0 or 1, instead of giving values."""
    values = [rough_value(cell) for cell in cells]
    is_run = any(values == list(range(first, first + len(values))) for first in (0, 1))
    return bool(values) and is_run and (is_likely or len(values) > 2)


def rough_value(cell: Cell) -> float:
    """With whichever decimal mark fits, or -1."""
    found = rough_quantity(cell)
    return found.value if found else -1.0
