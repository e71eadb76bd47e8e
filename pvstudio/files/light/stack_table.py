"""Shadows in a table: grids one below the other, or one shadow in each row."""

import functools
import itertools
import re
from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2
from ..tables.cells import Cell, is_gap, quantity, stands_for_number, text_of
from ..tables.delimited import Row
from ..tables.grid import is_summary, rough_value
from ..tables.table import Table, cell_in
from .irradiance_map import SUNS_TITLE, W_M2_TITLE, unit_factor
from .stack_values import Shape, as_grids, in_w_m2, unit_of

_LABEL_TITLE = re.compile(r"shadow|case|row|col(umn)?|string|index|id|no\.?|time.*|t_s", re.I)
_REMARK = re.compile(r"#(?![A-Z/#]{3})|%|//")  # But not #N/A.
_DASHES = ("-", "--", "—")
_SAMPLE_ROWS, _SAMPLE_VALUES = 50, 10_000
_BRIGHT = 200.0  # Beside such values, small whole numbers are not light.


def stack_in_table(table: Table, shape: Shape) -> Floats:
    sample = (cell for row in table.rows[:_SAMPLE_ROWS] for cell in row.cells[:_SAMPLE_ROWS])
    is_bright = any(rough_value(cell) > _BRIGHT for cell in sample)
    titles, rows = _parted(table.rows, shape, is_bright)
    columns = _columns(titles, rows, shape, is_bright)
    if len(columns) == shape[1]:
        _require_whole_grids(rows, shape[0])
    elif len(columns) != shape[0] * shape[1]:
        message = tr_plural(
            "the table has {count} column of numbers, but an array of {rows} × {columns} needs "
            "{columns}, or {modules} with one shadow in each row",
            "the table has {count} columns of numbers, but an array of {rows} × {columns} needs "
            "{columns}, or {modules} with one shadow in each row",
            len(columns),
        )
        raise InputError(
            message.format(
                count=len(columns), rows=shape[0], columns=shape[1], modules=shape[0] * shape[1]
            )
        )
    order = table.options.stack_order
    for row in titles[:_SAMPLE_ROWS] if len(columns) != shape[1] else ():
        if named := _named_places([cell_in(row, column) for column in columns], shape):
            columns, order = [columns[index] for index in named], "across"
            break
    return as_grids(_lights_w_m2(table, titles, rows, columns), shape, order)


def _parted(all_rows: list[Row], shape: Shape, is_bright: bool) -> tuple[list[Row], list[Row]]:
    """The titles and the rows of light."""
    titles: list[Row] = []
    rows: list[Row] = []
    is_value = functools.cache(lambda cell: stands_for_number(cell) or is_gap(cell))
    for row in all_rows:
        filled = [cell for cell in row.cells if cell != ""]
        values = list(filter(is_value, filled))
        words = len(filled) - len(values)
        starts_with_word = not values or not is_value(filled[0])
        is_title = (
            (starts_with_word and words >= len(values) and (words > 1 or len(values) < shape[1]))
            or is_summary(filled)
            or bool(filled and _REMARK.match(str(filled[0])))
            or _is_run(values, 2 if row.cells[0] == "" or (is_bright and not rows) else 3)
            or (not rows and len(values) > 1 and bool(_named_places(values, shape)))
            or (not rows and all(cell in _DASHES for cell in values))  # In a row of units.
        )
        (titles if is_title else rows).append(row)
    if not rows:
        raise InputError(tr("there are no numbers in it"))
    return titles, rows


def _is_run(cells: list[Cell], shortest: int) -> bool:
    """Whether they number the columns."""
    if len(cells) < shortest or cells[0] not in ("0", "1", 0, 1):
        return False
    return any(
        all(rough_value(cell) == number for number, cell in enumerate(cells, first))
        for first in (0, 1)
    )


def _columns(titles: list[Row], rows: list[Row], shape: Shape, is_bright: bool) -> list[int]:
    """Without those that label or count the rows, and without totals."""
    width = max(len(row.cells) for row in rows)
    above = [row for row in titles if row.line < rows[0].line][-1:]
    heads = above[0].cells if above else []
    is_header = sum(cell != "" for cell in heads) > 2 and len(heads) == len(rows[0].cells)
    labels = {column for column, head in enumerate(heads) if is_header and _is_label(head)}
    used = [
        column
        for column in range(width)
        if column not in labels and any(stands_for_number(cell_in(r, column)) for r in rows)
    ]
    if not used:
        raise InputError(tr("there are no numbers in it"))
    columns = list(range(used[0], used[-1] + 1))
    for _ in range(2):
        is_fit = len(columns) in (shape[1], shape[0] * shape[1])
        if len(columns) > 1 and (is_bright or not is_fit) and _counts(rows, columns[0], shape[0]):
            columns = columns[1:]
    return columns


def _is_label(title: Cell) -> bool:
    return bool(_LABEL_TITLE.fullmatch(str(title))) or is_summary([title])


def _counts(rows: list[Row], column: int, grid_rows: int) -> bool:
    """Whether it numbers the lines, the shadows, or the rows of each."""
    if rough_value(cell_in(rows[0], column)) not in (0, 1):
        return False
    values = np.array([rough_value(cell_in(row, column)) for row in rows])
    line = np.arange(len(rows))
    runs = (line, line // grid_rows, line % grid_rows)
    return any(run.any() and np.array_equal(values - values[0], run) for run in runs)


def _require_whole_grids(rows: list[Row], grid_rows: int) -> None:
    """Blank lines and titles part the table into blocks, if it has any."""
    starts = [0, *(n for n in range(1, len(rows)) if rows[n].line > rows[n - 1].line + 1)]
    starts = [0] if len(starts) == len(rows) else starts
    sizes = np.diff(starts, append=len(rows)).tolist()
    is_each_a_grid = len(sizes) > 1 and len(set(sizes)) == 1
    for start, size in zip(starts, sizes, strict=True):
        if size % grid_rows or (is_each_a_grid and size != grid_rows):
            message = tr_plural(
                "line {line}: the block that starts here has {count} row, but a shadow has {rows}",
                "line {line}: the block that starts here has {count} rows, but a shadow has {rows}",
                size,
            )
            raise InputError(message.format(line=rows[start].line, count=size, rows=grid_rows))


def _named_places(titles: Sequence[Cell], shape: Shape) -> list[int]:
    """For each place, row by row, which title names it: r1c2, G_1_2 or 12, with the row first."""
    found = [tuple(map(int, re.findall(r"[0-9]{1,6}", text_of(title)))) for title in titles]
    for first in (0, 1):
        pairs = [(row + first, column + first) for row, column in np.ndindex(shape)]
        joined = [(int(f"{row}{column}"),) for row, column in pairs]
        for names in (pairs, joined):
            index_of = {name: index for index, name in enumerate(found)}
            if len(index_of) == len(found) == len(names) and index_of.keys() == set(names):
                return [index_of[name] for name in names]
    return []


def _lights_w_m2(table: Table, titles: list[Row], rows: list[Row], columns: list[int]) -> Floats:
    """Each distinct cell is read once, since a stack has millions of cells but few values."""
    distinct: dict[Cell, int] = {}
    index = np.array(
        [[distinct.setdefault(cell_in(row, c), len(distinct)) for c in columns] for row in rows]
    )

    def cell_at(number: int) -> tuple[Row, int]:
        row, column = divmod(int((index == number).argmax()), len(columns))
        return rows[row], columns[column]

    def place(number: int) -> str:
        return table.place(*cell_at(number))

    mark = table.mark_of(itertools.islice(distinct, _SAMPLE_VALUES), MAX_IRRADIANCE_W_M2)
    found = [
        quantity(cell, mark) or table.number(*cell_at(n), mark) for cell, n in distinct.items()
    ]
    values, units = np.array([each.value for each in found]), [each.unit for each in found]
    if any(unit not in ("", "%") for unit in units):
        for number, unit in enumerate(units):
            if (factor := unit_factor(unit) if unit else None) is None:
                cause = tr("where other values have a unit, this needs one of irradiance")
                raise InputError(f"{place(number)}: {cause}")
            values[number] = found[number].value * factor
        return np.asarray(in_w_m2(values, "w-m2", place)[index])
    words = " ".join(str(cell) for row in titles[:_SAMPLE_ROWS] for cell in row.cells)
    unit = table.options.stack_unit or _unit_by(words, values, "%" in units)
    return np.asarray(in_w_m2(values, unit, place)[index])


def _unit_by(words: str, values: Floats, has_per_cent_sign: bool) -> str:
    if not has_per_cent_sign and SUNS_TITLE.search(words) and values.max() <= 2:
        return "suns"
    if not has_per_cent_sign and W_M2_TITLE.search(words) and values.max() > 100:
        return "w-m2"
    return unit_of(values, has_per_cent_sign)
