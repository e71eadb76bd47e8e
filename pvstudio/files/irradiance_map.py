"""A matrix of irradiances, found among a table's titles, headers and labels."""

import re
from collections.abc import Sequence

import numpy as np

from ..errors import AmbiguousInputError, InputError
from ..model import limits
from ..model.base import Floats
from .access import FilePath, naming
from .tables.cells import SPREADSHEET_ERROR, SUMMARY, Cell, is_gap, quantity, stands_for_number
from .tables.delimited import Row
from .tables.reading import UNITS, UNSETTLED, Reading
from .tables.table import Table, cell_in

_MOST_SUNS = 1.5
_MOST_LINES = 2 * limits.MAX_ROWS_OR_COLUMNS


def read_map(path: FilePath, reading: Reading = UNSETTLED) -> Floats:
    with naming(path, keeps_text=False):
        return map_in(Table.from_file(path, reading))


def parse_map(text: str, reading: Reading = UNSETTLED) -> Floats:
    return map_in(Table.from_text(text, reading))


def map_text(irradiance_w_m2: Floats, decimal_mark: str = ".") -> str:
    """As a spreadsheet pastes it. Values that look like suns carry their unit."""
    unit = " W/m²" if 0 < irradiance_w_m2.max() <= _MOST_SUNS else ""
    lines = ("\t".join(f"{value:.10g}{unit}" for value in row) for row in irradiance_w_m2)
    return "\n".join(lines).replace(".", decimal_mark) + "\n"


def map_in(table: Table) -> Floats:
    if len(table.rows) > _MOST_LINES or any(len(row.cells) > _MOST_LINES for row in table.rows):
        raise InputError(f"a map has at most {limits.MAX_ROWS_OR_COLUMNS} rows or columns")
    rows, columns = _block(table.rows)
    if max(len(rows), len(columns)) > limits.MAX_ROWS_OR_COLUMNS or (
        len(rows) * len(columns) > limits.MAX_MODULES
    ):
        raise InputError(
            f"the map is {len(rows)} × {len(columns)}; the limit is {limits.MAX_MODULES:,} "
            f"modules, in at most {limits.MAX_ROWS_OR_COLUMNS} rows or columns"
        )
    cells = (cell_in(row, column) for row in rows for column in columns)
    mark = table.mark_of(cells, limits.MAX_IRRADIANCE_W_M2)
    found = [[table.number(row, column, mark) for column in columns] for row in rows]
    words = " ".join(str(cell) for row in table.rows for cell in row.cells)
    plain = bare_factor(max(each.value for row in found for each in row), words, table.reading)

    values = np.empty((len(rows), len(columns)))
    for r, c in np.ndindex(values.shape):
        value, unit = found[r][c]
        factor, place = unit_factor(unit) if unit else plain, table.place(rows[r], columns[c])
        if factor is None:
            raise InputError(f'{place}: "{unit}" is no unit of irradiance')
        values[r, c] = round(value * factor, 9)
        if not 0 <= values[r, c] <= limits.MAX_IRRADIANCE_W_M2:
            raise InputError(f"{place}: {values[r, c]:g} W/m² is outside 0 to 2,000 W/m²")
    return values


def unit_factor(unit: str) -> float | None:
    """To W/m². Per cent are of full sun."""
    if unit.startswith(("kw", "sun")):
        return limits.REFERENCE_IRRADIANCE_W_M2
    return {"w": 1.0, "%": limits.REFERENCE_IRRADIANCE_W_M2 / 100}.get(unit[:1])


def bare_factor(highest: float, words: str, reading: Reading) -> float:
    """To W/m², for numbers without a unit: by the user's word, the table's own, or their size."""
    if reading.unit:
        return limits.REFERENCE_IRRADIANCE_W_M2 if reading.unit == "suns" else 1.0
    if 0 < highest <= limits.MAX_IRRADIANCE_W_M2 / limits.REFERENCE_IRRADIANCE_W_M2:
        if re.search(r"kw[ _]?[/_ ]?[ _]?m|(\b|_)suns\b|\d ?sun\b", words, re.IGNORECASE):
            return limits.REFERENCE_IRRADIANCE_W_M2
        if highest <= _MOST_SUNS and not re.search(r"w[ _]?[/_ ]?m\^?-?2|%", words, re.IGNORECASE):
            raise AmbiguousInputError("All values are at most 1.5: suns or W/m²?", "unit", UNITS)
    return 1.0


def _block(all_rows: list[Row]) -> tuple[list[Row], list[int]]:
    """The rows and column indices that hold the map."""
    numeric = [index for index, row in enumerate(all_rows) if _is_data(row)]
    if not numeric:
        raise InputError("there are no numbers in it")
    above, rows = all_rows[: numeric[0]], all_rows[numeric[0] : numeric[-1] + 1]
    rows = [row for row in rows if not _is_summary(row.cells)]
    columns = [
        column
        for column in range(max(len(row.cells) for row in rows))
        if any(stands_for_number(cell_in(row, column)) for row in rows)
        and not any(_is_summary([cell_in(row, column)]) for row in (*above[-1:], rows[0]))
    ]
    if not columns:
        raise InputError("there are no numbers in it, apart from totals")
    has_corner = not stands_for_number(cell_in(rows[0], columns[0]))
    is_bright = any(_value(cell_in(row, c)) > 2 for row in rows[1:] for c in columns[1:])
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
    return not is_remark and not _is_summary(filled) and 2 * numbers >= len(filled)


def _is_summary(cells: Sequence[Cell]) -> bool:
    first = next((cell for cell in cells if cell != ""), "")
    return isinstance(first, str) and bool(SUMMARY.fullmatch(first))


def _counts(cells: list[Cell], is_likely: bool) -> bool:
    """Whether the cells number the rows or columns, from 0 or 1, instead of giving light."""
    values = [_value(cell) for cell in cells]
    is_run = any(values == list(range(first, first + len(values))) for first in (0, 1))
    return bool(values) and is_run and (is_likely or len(values) > 2)


def _value(cell: Cell) -> float:
    found = quantity(cell, ".") or quantity(cell, ",")
    return found.value if found else -1.0
