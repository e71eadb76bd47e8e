"""Curves that run down the columns of a table."""

import itertools
import re
from collections.abc import Iterator

from ...model.measured_curve import FEWEST_POINTS
from ..tables.cells import text_of
from ..tables.delimited import SPACES, Row
from ..tables.table import Table, cell_in
from .block import Block, is_number, is_text
from .titles import CURRENT, FIGURE, VOLTAGE, Title, folded, title_of, unit_of

_ROWS_UNDER_TITLES = 4  # Units, rules and remarks may stand between the titles and the numbers.
_NO_TITLE = re.compile(r"[-+.,\d\s:/eETZ]*")


def titled_blocks(table: Table) -> list[Block]:
    """Titles that are only repeated do not start a new block."""
    heads = list(_heads(table))
    starts = [next(same) for _, same in itertools.groupby(heads, key=lambda head: head[2])]
    blocks, rows, top = [], table.rows, 0
    for number, (index, first, titles) in enumerate(starts):
        end = starts[number + 1][0] if number + 1 < len(starts) else len(rows)
        if end < len(rows):  # What follows the last point belongs to the next block.
            end = _end_of_points(rows, first, end, titles)
        above = rows[top:index] + rows[index + 1 : first]
        names = _names_above(rows[max(top, index - 3) : index], titles)
        blocks.append(Block(titles, rows[first:end], above, table.place, column_names=names))
        top = end
    return blocks


def untitled_block(table: Table) -> Block | None:
    """From the first run of rows that have numbers in the same two or more columns."""
    start = 0
    for columns, run in itertools.groupby(table.rows, key=_number_columns):
        length = sum(1 for _ in run)
        if len(columns) >= 2 and length >= FEWEST_POINTS:
            if _are_units_of_figures(table.rows, start - 1):
                return None
            width = len(table.rows[start].cells)
            texts = _texts(table, table.rows[start - 1], width) if start else []
            words = [text for text in texts if not _NO_TITLE.fullmatch(text) or text.isalpha()]
            texts = texts if len(texts) == width and len(words) >= 2 else [""] * width
            titles = list(map(Title if _are_letters(texts) else title_of, texts))
            # A damaged row near the top must not hide the rows above it.
            first = next(n for n, row in enumerate(table.rows) if _number_columns(row) == columns)
            return Block(titles, table.rows[first:], table.rows[:first], table.place)
        start += length
    return None


def _number_columns(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if is_number(cell)]


def _heads(table: Table) -> Iterator[tuple[int, int, list[Title]]]:
    """The index of each row of titles, that of its first row of numbers, and the titles."""
    rows, done = table.rows, 0
    for index, row in enumerate(rows):
        if index < done or not _may_hold_titles(row):
            continue
        below = rows[index + 1 : index + 2 + _ROWS_UNDER_TITLES]
        first = next((n for n, each in enumerate(below) if len(_number_columns(each)) > 1), None)
        if first is None:
            continue
        numbers = below[first]
        texts = _texts(table, row, len(numbers.cells))
        if _are_letters(texts) or _are_units_of_figures(rows, index):
            continue
        titles = [title_of(text) for text in _with_unit_columns(texts, numbers)]
        axes = [column for column, title in enumerate(titles) if title.is_axis]
        if not any(is_number(cell_in(numbers, column)) for column in axes):
            continue
        while first and _is_spoiled_point(below[first - 1], axes):
            first -= 1
        between = [_texts(table, each, len(numbers.cells)) for each in below[:first]]
        if any(title_of(t).is_axis and not unit_of(t) for each in between for t in each):
            continue  # The true titles are further down.
        if {titles[c].quantity for c in axes} != {VOLTAGE, CURRENT} and not _is_whole(row, numbers):
            continue
        done = index + 1 + first
        yield index, done, _with_units(titles, between)


def _may_hold_titles(row: Row) -> bool:
    words = [c for c in row.cells if isinstance(c, str) and not _NO_TITLE.fullmatch(c)]
    if len(row.cells) == 1:  # Perhaps with another separator than the numbers.
        words = re.split(r"[\s,;|]", "".join(words)[:400])
    return any(title_of(word).is_axis or word == "Unit" for word in words if is_text(word))


def _are_letters(texts: list[str]) -> bool:
    """Before a B, an A is not the ampere."""
    return ("A", "B") in itertools.pairwise(map(str.upper, texts))


def _are_units_of_figures(rows: list[Row], index: int) -> bool:
    """Such as "A, V" below "Isc, Voc"."""
    pairs = zip(rows[index - 1].cells, rows[index].cells, strict=False) if index > 0 else ()
    return (
        sum(
            bool(unit_of(text_of(unit))) and title_of(text_of(title)).quantity == FIGURE
            for title, unit in pairs
        )
        > 1
    )


def _is_spoiled_point(row: Row, axes: list[int]) -> bool:
    return any(is_number(cell_in(row, column)) for column in axes)


def _is_whole(titles: Row, numbers: Row) -> bool:
    """Whether every number has a title above it, which a line of a preamble has not."""
    return all(cell_in(titles, column) != "" for column in _number_columns(numbers))


def _texts(table: Table, row: Row, width: int) -> list[str]:
    """A text for each column, though spaces may have cut the titles into words."""
    texts = [text_of(cell) for cell in row.cells]
    if table.separator != SPACES and (len(texts) > 1 or not table.separator):
        return texts
    line = " ".join(texts).lstrip("#%/! ")
    joined = re.sub(r" (?=[(\[/])|(?<=/) | (?=in )|(?<= in) | (?=[^()\[\]]*[)\]])", "\0", line)
    for parts in (
        re.split(r"\s*[,;|\t]\s*", line),
        joined.split(),
        re.split(r"(?<=[)\]])\s+", line),
    ):
        if len(parts) == width:
            return [part.replace("\0", " ") for part in parts]
    return [line]


def _with_unit_columns(texts: list[str], numbers: Row) -> list[str]:
    """Source meters write "Reading, Unit" above "0.5, Amp DC"."""
    return [
        f"{text} [{cell_in(numbers, column)}]" if folded(following) == "unit" else text
        for column, (text, following) in enumerate(zip(texts, [*texts[1:], ""], strict=True), 1)
    ]


def _with_units(titles: list[Title], between: list[list[str]]) -> list[Title]:
    """From a row of units below the titles."""
    merged = []
    for column, title in enumerate(titles):
        units = [texts[column] for texts in between if column < len(texts)]
        stated = [each.strip("[]()") for each in units if is_text(each) and len(each) < 12]
        is_open = stated and (title.unit is None or unit_of(title.text))
        merged.append(title_of(f"{title.text} [{stated[-1]}]") if is_open else title)
    return merged


def _end_of_points(rows: list[Row], first: int, end: int, titles: list[Title]) -> int:
    axes = [column for column, title in enumerate(titles) if title.is_axis]

    def is_point(row: Row) -> bool:
        cells = [cell_in(row, column) for column in axes]
        return any(map(is_number, cells)) and not any(map(is_text, cells))

    return next((n + 1 for n in range(end - 1, first - 1, -1) if is_point(rows[n])), end)


def _names_above(rows: list[Row], titles: list[Title]) -> dict[int, str]:
    """Of curves side by side: the nearest row above the titles with one name for each curve."""
    currents = [column for column, title in enumerate(titles) if title.quantity == CURRENT]
    count = len(currents)
    for row in reversed(rows if count > 1 else []):
        named = {c: text_of(cell) for c, cell in enumerate(row.cells) if cell != ""}
        if len(set(named.values())) == count:
            for column in range(len(titles)):
                named.setdefault(column, named.get(column - 1, ""))
            if len({named[column] for column in currents}) == count:
                return named
    return {}
