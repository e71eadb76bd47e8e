"""Tables whose columns are found by their titles."""

import re
from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.wording import nearest
from .cells import SPREADSHEET_ERROR, SUMMARY, Cell, quoted, text_of, units_in
from .delimited import Row
from .table import Table, cell_in
from .titles import key_of

_TITLE_ROWS = 30


class Columns:
    def __init__(self, table: Table, required: Sequence[str], optional: Sequence[str] = ()) -> None:
        """Other columns are ignored."""
        if not table.rows:
            raise InputError(tr("the table is empty"))
        wanted = {key_of(name): name for name in (*required, *optional)}
        top = table.rows[:_TITLE_ROWS]
        header = max(top, key=lambda row: sum(key_of(cell) in wanted for cell in row.cells))
        self._table, self._index = table, dict[str, int]()
        for column, cell in enumerate(header.cells):
            name = wanted.get(key_of(cell))
            if name in self._index:
                raise InputError(
                    tr('{place}: "{name}" stands twice').format(
                        place=table.place(header, column), name=name
                    )
                )
            if name:
                self._index[name] = column
        for name in required:
            if name not in self._index:
                others = [str(c) for c in header.cells if c != "" and key_of(c) not in wanted]
                raise InputError(_no_column(name, nearest(name, others), required))
        self.rows = [
            row
            for row in table.rows[top.index(header) + 1 :]
            if row.cells != header.cells and not _is_remark(row)
        ]
        self._units = units_in(self.rows[0].cells) if self.rows else {}
        if self._units:
            del self.rows[0]
        if not self.rows:
            raise InputError(tr("there are no rows below the titles"))
        width = len(header.cells)
        if wide := next(
            (row for row in self.rows if any(c != "" for c in row.cells[width:])), None
        ):
            raise InputError(
                tr("{place}: there are more cells than titles").format(
                    place=table.place(wide, width)
                )
            )

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def cell(self, row: Row, name: str) -> Cell:
        return cell_in(row, self._index[name]) if name in self else ""

    def text(self, row: Row, name: str) -> str:
        return text_of(self.cell(row, name))

    def place(self, row: Row, name: str) -> str:
        return self._table.place(row, name)

    def mark(self, largest: float) -> str:
        cells = (self.cell(row, name) for row in self.rows[:2000] for name in self._index)
        return self._table.mark_of(cells, largest)

    def number(self, row: Row, name: str, mark: str, units: dict[str, float]) -> float:
        """`units` gives the factor for each unit that may stand behind the number."""
        value, unit = self._table.number(row, self._index[name], mark, name)
        unit = unit or self._units.get(self._index[name], "")
        if unit and unit not in units:
            raise InputError(
                tr("{place}: the unit {unit} does not fit here").format(
                    place=self.place(row, name), unit=quoted(unit)
                )
            )
        return value * units.get(unit, 1.0)

    def numbers(self, name: str, mark: str, units: dict[str, float]) -> Floats:
        return np.array([self.number(row, name, mark, units) for row in self.rows])


def _no_column(name: str, similar: str | None, required: Sequence[str]) -> str:
    names = ", ".join(required)
    if similar is None:
        return tr('there is no column "{name}". Needed are: {names}').format(name=name, names=names)
    return tr('there is no column "{name}". It has "{similar}". Needed are: {names}').format(
        name=name, similar=similar, names=names
    )


def _is_remark(row: Row) -> bool:
    """A comment, a total, or a line of words on its own."""
    filled = [cell for cell in row.cells if cell != ""]
    first = filled[0] if filled else "#"
    if not isinstance(first, str):
        return False
    is_rule = all(isinstance(cell, str) and re.fullmatch(r":?-+:?", cell) for cell in filled)
    return (
        (first.startswith("#") and not SPREADSHEET_ERROR.match(first))
        or bool(SUMMARY.fullmatch(first))
        or is_rule
        or (len(filled) == 1 and " " in first and first[0].isalpha())
    )
