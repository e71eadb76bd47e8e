"""Curves that run along the rows of a table, or are packed into its cells."""

import itertools
import re
from collections.abc import Iterator, Sequence

import numpy as np

from ...language import tr
from ...model.measured_curve import FEWEST_POINTS
from ..tables.cells import Cell, text_of
from ..tables.delimited import Row
from ..tables.table import Table, cell_in
from .block import Block, is_blank, is_number, is_text, number_in, rows_from_columns
from .titles import CURRENT, VOLTAGE, Title, title_of

_MOST_LABEL_CELLS = 6
_TOP_ROWS = 2_000  # No preamble is longer, so a long log need not be searched to its end.
_FEWEST_NUMBERED = 5  # Pairs of titles such as V1 and I1, for a row to be a curve.
_PAIRS = re.compile(r"[^#*]{1,30}([#*])[^#*]{1,30}(?!\1)([#*])[^#*]{1,30}\1.*[#*]")
_PAIR = r"([-+.\deE]{1,30}+)(?:, ?| )([-+.\deE]{1,30}+)"
_BRACKETED_PAIRS = re.compile(rf"[\[(]{{0,2}}(?:{_PAIR}(?:[])], ?[\[(]|; ?)){{4}}")
_LIST = re.compile(r"[\[({]?\s*[-+.\d][-+.\deE]*(?:[,;|\s]+[-+.\d][-+.\deE]*){4}")
_CURRENTS_FIRST = re.compile(r"\bI values followed by\b")


def labelled_rows(table: Table) -> Iterator[Block]:
    """Rows such as "Voltage, 0, 5, 10" and "Current, 9, 9, 8"."""
    if not any(
        len(row.cells) > FEWEST_POINTS and _start(row) > 0 for row in table.rows[:_TOP_ROWS]
    ):
        return
    above: list[Row] = []
    for is_series, group in itertools.groupby(table.rows, key=lambda row: _start(row) > 0):
        rows = list(group)
        labels = [" ".join(map(text_of, row.cells[: _start(row)])).strip(" :=") for row in rows]
        titles = [title_of(label) for label in labels] if is_series else []
        if len(rows) > 1 and any(title.quantity == VOLTAGE for title in titles):
            yield _turned(table, rows, titles, [_start(row) for row in rows], above)
            above = []
        else:
            above += rows


def unlabelled_rows(table: Table) -> Block | None:
    """Two long rows of numbers, or three with the power."""
    long_rows = (row for row in table.rows if len(row.cells) > FEWEST_POINTS and _start(row) >= 0)
    rows = list(itertools.islice(long_rows, 4))
    if len(rows) not in (2, 3):
        return None
    starts = [max(_start(row), 0) for row in rows]
    titles = [title_of(text_of(row.cells[0])) if _start(row) > 0 else Title("") for row in rows]
    return _turned(table, rows, titles, starts, table.rows[: table.rows.index(rows[0])])


def _start(row: Row) -> int:
    """Where the numbers begin, behind the row's label; -1 if there are too few."""
    labels = [c for c, cell in enumerate(row.cells[:_MOST_LABEL_CELLS]) if is_text(cell)]
    for start in reversed([0, *(column + 1 for column in labels)]):
        filled = (cell for cell in row.cells[start:] if not is_blank(cell))
        if sum(map(is_number, itertools.islice(filled, FEWEST_POINTS))) == FEWEST_POINTS:
            return start
    return -1


def _turned(
    table: Table, rows: list[Row], titles: list[Title], starts: list[int], above: list[Row]
) -> Block:
    if table.separator != " ":  # Cells keep their columns, however many words a label has.
        starts = [max(starts)] * len(starts)
    points = rows_from_columns([row.cells[start:] for row, start in zip(rows, starts, strict=True)])

    def place(point: Row, series: int) -> str:
        return table.place(rows[series], starts[series] + point.line - 1)

    return Block(titles, points, above, place)


def packed_rows(table: Table) -> Iterator[Block]:
    """A curve in each row: as two lists, as pairs, or as a count and twice as many numbers."""
    head, last = Row(0, []), 0
    for index, row in enumerate(table.rows):
        if index > last + _TOP_ROWS:
            return
        if found := _pairs(row) or _lists(head, row) or _counted(head, row):
            last = index
            yield _of_one_row(table, head, row, *found)
        elif not any(map(is_number, row.cells)) and len(row.cells) >= len(head.cells):
            head = row


def numbered_rows(table: Table, block: Block) -> list[Block]:
    """Titles V1, I1, V2, I2 … number either curves or points. If points, a block for each row."""
    u_columns, i_columns = (
        [c for c, title in enumerate(block.titles) if title.quantity == each and title.tag]
        for each in (VOLTAGE, CURRENT)
    )
    if not _FEWEST_NUMBERED <= len(u_columns) == len(i_columns):
        return []
    rows = [row for row in block.rows if is_number(cell_in(row, u_columns[0]))]
    if not rows:
        return []
    u_v = np.array([[_roughly(cell_in(row, c)) for c in u_columns] for row in rows[:200]])
    if np.median(np.ptp(u_v, axis=1)) <= np.median(np.ptp(u_v, axis=0)) and len(rows) > 1:
        return []
    head = Row(0, [title.text for title in block.titles])
    titles = [block.titles[columns[0]]._replace(tag="") for columns in (u_columns, i_columns)]
    return [
        _of_one_row(
            table,
            head,
            row,
            titles,
            [[cell_in(row, c) for c in columns] for columns in (u_columns, i_columns)],
            {*u_columns, *i_columns},
        )
        for row in rows
    ]


def _roughly(cell: Cell) -> float:
    found = number_in(cell, ".") or number_in(cell, ",")
    return min(abs(found[0]), 1e9) if found else 0.0


_Unpacked = tuple[list[Title], Sequence[Sequence[Cell]], set[int]]


def _pairs(row: Row) -> _Unpacked | None:
    for column, cell in enumerate(row.cells):
        if isinstance(cell, str) and (match := _PAIRS.match(cell[:300])):
            pairs = [pair.partition(match[1])[::2] for pair in cell.split(match[2]) if pair]
            if all(map(is_number, pairs[1])):
                names = pairs.pop(0) if is_text(pairs[0][0]) else ("", "")
                titles = [title_of(name) if name else Title("") for name in names]
                return titles, list(zip(*pairs, strict=True)), {column}
        if isinstance(cell, str) and _BRACKETED_PAIRS.match(cell):
            pairs = re.findall(_PAIR, cell)
            return [Title("")] * 2, list(zip(*pairs, strict=True)), {column}
    return None


def _lists(head: Row, row: Row) -> _Unpacked | None:
    columns = [c for c, cell in enumerate(row.cells) if isinstance(cell, str) and _LIST.match(cell)]
    titles = [title_of(text_of(cell_in(head, column))) for column in columns]
    if not {VOLTAGE, CURRENT} <= {title.quantity for title in titles}:
        return None
    texts = [text_of(row.cells[column]).strip("[](){} ") for column in columns]
    has_commas_inside = any(re.search(r"[;|]|\d,\d+ ", text) for text in texts)
    separators = r"[;|\s]+" if has_commas_inside else r"[,\s]+"
    return titles, [re.split(separators, text) for text in texts], set(columns)


def _counted(head: Row, row: Row) -> _Unpacked | None:
    if not 0 < len(head.cells) <= len(row.cells) - 2 * FEWEST_POINTS:
        return None
    end = max(column for column, cell in enumerate(row.cells) if cell != "") + 1
    for column in range(len(head.cells)):
        count = _roughly(row.cells[column])
        if count >= _FEWEST_NUMBERED and 2 * count == end - column - 1 and count.is_integer():
            middle = column + 1 + int(count)
            is_stated = _CURRENTS_FIRST.search(" ".join(map(text_of, head.cells)))
            titles = [title_of("I (A)"), title_of("U (V)")] if is_stated else [Title("")] * 2
            halves = [row.cells[column + 1 : middle], row.cells[middle:end]]
            return titles, halves, set(range(column, end))
    return None


def _of_one_row(
    table: Table,
    head: Row,
    row: Row,
    titles: list[Title],
    series: Sequence[Sequence[Cell]],
    used: set[int],
) -> Block:
    """The row's other cells say what the curve is called and how it was measured."""
    others = [column for column in range(len(row.cells)) if column not in used]
    facts = [Row(row.line, [cell_in(head, column), row.cells[column]]) for column in others]
    name = next((text_of(row.cells[c]) for c in others if is_text(row.cells[c])), "")

    def place(point: Row, _: int) -> str:
        if table.separator:
            return tr("line {line}, point {number}").format(line=row.line, number=point.line)
        return tr("row {line}, point {number}").format(line=row.line, number=point.line)

    return Block(titles, rows_from_columns(series), facts, place, name)
