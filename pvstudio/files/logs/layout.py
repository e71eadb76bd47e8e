"""Telling from a log's first rows where its times and sensors are."""

import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import InputError
from ...language import tr
from ..tables.cells import Cell, is_gap, looks_numeric, quoted, text_of
from ..tables.delimited import SPACES, Row
from ..tables.table import Table, cell_in
from ..tables.titles import key_of
from .time_columns import TIME_TITLE, find_time_columns, is_stamp, number_or_zero

_UNIT = re.compile(r".{0,8}/ ?c?m.?[2²].{0,4}|rn|volts|deg ?c|°c|lux|m?s|sec|m?v|%", re.IGNORECASE)
_COUNTER_TITLE = re.compile(r"(record|index|id|no|nr|n|row|sample|unnamed0)?")
_NAME_TITLE = re.compile(
    r"entity(id)?|sensor(id|name)?|name|field|channel|topic|variable|parameter"
)
_VALUE_TITLE = re.compile(r"state|value|reading")
_NO_VALUE = re.compile(
    r"unavailable|unknown|err(or)?|ovf|[-+]?(inf|over|under)( ?(range|flow|load))?|ol|no ?data"
    r"|fault|fail(ed)?|offline|invalid|missing|timeout|burnout|[-+*]{3,}",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class LogLayout:
    first_row: Row  # The first whole sample.
    first_line: int  # Where the samples begin, damaged ones too.
    titles: list[str]
    units: list[str]  # From a row below the titles.
    stamp_columns: list[int]  # A date, a time or both, as text.
    time_parts: dict[str, int]  # Numbers that add to it: DATE, COUNT, or a year, a day and so on.
    sensor_columns: dict[str, int]
    name_column: int | None  # If each row names its sensor. Then one column holds all values.
    header_words: str

    @classmethod
    def of(cls, table: Table, no_times: str = "") -> "LogLayout":
        """`no_times` is the error for a table without times, where a log's would not fit."""
        head = table.rows
        start, samples = _samples_in(head)
        first = head[start]
        while start and _is_damaged(head[start - 1], first, head[: start - 1]):
            start -= 1
        above = [row for row in head[:start] if sum(cell != "" for cell in row.cells) >= 2]
        header, unit_row = _header(above)
        titles = _titles(header, first, table.separator)
        units = [text_of(cell_in(unit_row, c)) if unit_row else "" for c in range(len(titles))]
        stamps, parts = find_time_columns(first, titles, samples, no_times)
        time_columns = [*stamps, *parts.values()]
        rows = {tuple(row.cells) for row in samples if len(row.cells) == len(first.cells)}
        if not (header or _has_stamp(first)) and 2 * len({row[0] for row in rows}) <= len(rows):
            raise InputError(
                tr(
                    "the columns have no titles, and the first does not count up as times do. "
                    'Add a line of titles, such as "time_s" and "irradiance"'
                )
            )
        sensors: dict[str, int] = {}
        for column, title in enumerate(titles):
            is_counter = bool(header) and _COUNTER_TITLE.fullmatch(key_of(title))
            has_numbers = any(looks_numeric(cell_in(row, column)) for row in samples)
            is_silent = bool(title) and all(is_no_value(cell_in(row, column)) for row in samples)
            if column not in time_columns and not is_counter and (has_numbers or is_silent):
                numbered = tr("column {number}", "place in a file").format(number=column + 1)
                sensors[title if title and title not in sensors else numbered] = column
        name_column = None
        if long_form := _name_and_value(titles, first):
            name_column, value_column = long_form
            sensors = {titles[value_column]: value_column}
        if not sensors:
            raise InputError(tr("there is no column of irradiance beside the times"))
        words = " ".join(text_of(cell) for row in head[:start] for cell in row.cells)
        line = head[start].line
        return cls(first, line, titles, units, stamps, parts, sensors, name_column, words)

    @property
    def time_columns(self) -> list[int]:
        return [*self.stamp_columns, *self.time_parts.values()]

    @property
    def writes_only_changes(self) -> bool:
        return self.name_column is not None and "lastchanged" in map(key_of, self.titles)

    def heading(self, column: int) -> str:
        return f"{self.titles[column]} {self.units[column]}".strip()


def is_no_value(cell: Cell) -> bool:
    """Loggers have more words for a gap than spreadsheets have."""
    return is_gap(cell) or (isinstance(cell, str) and bool(_NO_VALUE.fullmatch(cell)))


def _samples_in(head: Sequence[Row]) -> tuple[int, list[Row]]:
    """The index of the first sample, and the rows from there that are surely samples."""
    data = [index for index, row in enumerate(head) if _is_sample(row)]
    if not data and len(head) > 1 and _name_and_value(list(map(text_of, head[0].cells)), head[1]):
        data = list(range(1, len(head)))  # The first sensor may be a switch, with words for values.
    data = data or [index for index, row in enumerate(head) if _is_time_alone(row)]
    # A logger's name or status words may stand in every row.
    data = data or [i for i, row in enumerate(head) if sum(map(looks_numeric, row.cells)) >= 2]
    if not data:
        raise InputError(_why_no_sample(head))
    # A line of the preamble can look like a sample, but not like its neighbours.
    widths = [len(head[index].cells) for index in data]
    width = max(set(widths), key=widths.count)
    stamped = [
        index
        for index, row in enumerate(head)
        if len(row.cells) == width and _is_stamped_like(row, head[data[-1]])
    ]
    start = min(stamped + [i for i in data if len(head[i].cells) == width] or data)
    while start and len(head[start - 1].cells) == width and _is_time_alone(head[start - 1]):
        start -= 1
    return start, [head[index] for index in data if index >= start]


def _is_damaged(row: Row, sample: Row, above: Sequence[Row]) -> bool:
    """Whether a line just above the samples is one of them, cut short or with one spoiled cell."""
    if text_of(row.cells[0]).startswith("#") or _names_time(row):
        return False
    forms, usual = ([_form(cell) for cell in each.cells] for each in (row, sample))
    if len(forms) < len(usual):
        return any(forms) and forms == usual[: len(forms)] and any(map(_names_time, above))
    odd = [c for c, form in enumerate(usual) if form != forms[c]]
    if len(forms) != len(usual) or len(odd) != 1 or not any(forms):
        return False
    # A note such as "Height, 2" has a word for its time, but no value like the samples'.
    ours, theirs = (
        max((number_or_zero(cell) for c, cell in enumerate(each.cells) if c not in odd), default=0)
        for each in (row, sample)
    )
    starts_with_digit = text_of(row.cells[odd[0]])[:1].isdigit()
    return starts_with_digit or odd[0] > 0 or math.isclose(ours, theirs, rel_tol=0.2)


def _form(cell: Cell) -> str:
    """With 0 for each number. Words have none."""
    return re.sub(r"\d+", "0", text_of(cell)) if is_stamp(cell) else "0" * looks_numeric(cell)


def _titles(header: Row | None, first: Row, separator: str) -> list[str]:
    width = len(first.cells)
    if header is None:
        return [""] * width
    if separator != SPACES:  # HOBO's rows leave out the last cells while those are empty.
        width = max(width, len(header.cells))
    titles = [text_of(cell_in(header, column)) for column in range(width)]
    if all(cell == "" for cell in first.cells[len(header.cells) :]):
        return titles
    if not (len(header.cells) == width - 1 and _has_stamp(first) and looks_numeric(first.cells[1])):
        raise InputError(
            tr("line {line}: there are more cells than titles").format(line=first.line)
        )
    return titles if TIME_TITLE.search(key_of(titles[0])) else ["", *titles[:-1]]


def _name_and_value(titles: list[str], first: Row) -> tuple[int, int] | None:
    keys = list(map(key_of, titles))
    names = [c for c, key in enumerate(keys) if _NAME_TITLE.fullmatch(key) and cell_in(first, c)]
    values = [c for c, key in enumerate(keys) if _VALUE_TITLE.fullmatch(key)]
    return (names[0], values[0]) if names and values else None


def _has_stamp(row: Row) -> bool:
    return any(map(is_stamp, row.cells))


def _is_stamped_like(row: Row, sample: Row) -> bool:
    """Whether it has a date or time wherever the sample has."""
    stamps = [column for column, cell in enumerate(sample.cells) if is_stamp(cell)]
    return (
        bool(stamps)
        and all(is_stamp(cell_in(row, column)) for column in stamps)
        and (stamps[0] == 0 or len(row.cells) > 2)
    )


def _is_sample(row: Row) -> bool:
    """A time with a number or a gap beside it, and few words."""
    if isinstance(row.cells[0], str) and row.cells[0].startswith("#"):
        return False
    numbers = sum(map(looks_numeric, row.cells))
    words = [c for c in row.cells if not (looks_numeric(c) or is_no_value(c) or is_stamp(c))]
    if _has_stamp(row):
        return len(row.cells) > 1 and (numbers > 0 or not words)
    return numbers >= 2 and row.cells[0] not in words and len(words) < numbers


def _is_time_alone(row: Row) -> bool:
    """A number, and only gaps beside it."""
    return (
        len(row.cells) > 1 and looks_numeric(row.cells[0]) and all(map(is_no_value, row.cells[1:]))
    )


def _header(above: list[Row]) -> tuple[Row | None, Row | None]:
    """The titles and the units. Loggers put units and other notes below the titles."""
    if len(above) > 2 and above[0].cells[0] in ("TOA5", "TOACI1"):
        return above[1], above[2]
    units = {
        upper.line: row
        for upper, row in itertools.pairwise(above)
        if len(row.cells) == len(upper.cells)
        and any(_UNIT.fullmatch(text_of(cell).strip("[]()")) for cell in row.cells)
        and (_names_time(upper) or not _names_time(row))
    }
    rows = [row for row in above if row not in units.values()]
    timed = [row for row in rows if _names_time(row)]
    header = max(reversed(timed or rows), key=lambda row: len(set(row.cells)), default=None)
    return header, units.get(header.line) if header else None


def _names_time(row: Row) -> bool:
    return any(TIME_TITLE.search(key_of(cell)) for cell in row.cells[:3])


def _why_no_sample(head: Sequence[Row]) -> str:
    for titles, row in itertools.pairwise(head):
        for title, cell in zip(titles.cells, row.cells, strict=False):
            is_odd = (
                not looks_numeric(cell) and not is_stamp(cell) and re.search(r"\d", text_of(cell))
            )
            if is_odd and TIME_TITLE.search(key_of(title)) and any(map(looks_numeric, row.cells)):
                return tr(
                    "line {line}: {value} is not a known way to write a time. "
                    "Write it as 2024-06-03 12:59:45, or in seconds"
                ).format(line=row.line, value=quoted(cell))
    return tr("no line has both a time and an irradiance")
