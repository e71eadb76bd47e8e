"""Telling from a log's first rows where its times and sensors are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..model.wording import suggestion
from .tables.cells import Cell, is_gap, looks_numeric
from .tables.clock import IS_DATE, IS_TIME
from .tables.columns import key_of
from .tables.delimited import Row
from .tables.table import cell_in

_TIME_TITLE = re.compile(r"time|zeit|date|datum|epoch|unix|stamp|sec|elapsed|^t(s|ms|min|h)?$")
_LIGHT_TITLE = re.compile(r"ghi|poa|irr|wm2|rad|solar|pyr|strahl|^g$|sun")
_COUNTER_TITLE = re.compile(r"(record|index|id|no|nr|n|row|sample|unnamed0)?")
_CALENDAR = ("year", "month", "day", "hour", "minute", "second")


@dataclass(frozen=True)
class LogLayout:
    first_row: Row
    titles: list[str]
    time_columns: list[int]  # A date and time in one, two or six, or one of plain numbers.
    sensor_columns: dict[str, int]
    header_words: str

    @classmethod
    def of(cls, head: Sequence[Row]) -> "LogLayout":
        data = [index for index, row in enumerate(head) if _is_sample(row)]
        if not data:
            raise InputError("no line has both a time and an irradiance")
        # A line of the preamble can look like a sample, but not like its neighbours.
        widths = [len(head[index].cells) for index in data]
        width = max(set(widths), key=widths.count)
        stamped = [
            i
            for i, row in enumerate(head)
            if len(row.cells) == width and _is_stamped_like(row, head[data[-1]])
        ]
        start = min(stamped + [i for i in data if len(head[i].cells) == width] or data)
        first, samples = head[start], [head[index] for index in data if index >= start]
        above = [row for row in head[:start] if sum(cell != "" for cell in row.cells) >= 2]
        header = _header(above)
        titles = [_text(cell_in(header, c)) if header else "" for c in range(width)]
        if header and any(cell != "" for cell in first.cells[len(header.cells) :]):
            if not (
                len(header.cells) == width - 1
                and _has_stamp(first)
                and looks_numeric(first.cells[1])
            ):
                raise InputError(f"line {first.line}: there are more cells than titles")
            titles = ["", *titles[:-1]] if not _TIME_TITLE.search(key_of(titles[0])) else titles
        time_columns = _time_columns(first, titles)
        sensors: dict[str, int] = {}
        for column, title in enumerate(titles):
            is_counter = bool(header) and _COUNTER_TITLE.fullmatch(key_of(title))
            has_numbers = any(looks_numeric(cell_in(row, column)) for row in samples)
            is_silent = bool(title) and all(is_gap(cell_in(row, column)) for row in samples)
            if column not in time_columns and not is_counter and (has_numbers or is_silent):
                sensors[title if title and title not in sensors else f"column {column + 1}"] = (
                    column
                )
        if not sensors:
            raise InputError("there is no column of irradiance beside the times")
        words = " ".join(_text(cell) for row in head[:start] for cell in row.cells)
        return cls(first, titles, time_columns, sensors, words)

    def likeliest_sensor(self) -> str:
        names = list(self.sensor_columns)
        return next((name for name in names if _LIGHT_TITLE.search(key_of(name))), names[0])

    def sensor_named(self, name: str) -> str:
        for title in self.sensor_columns:
            if key_of(name) in (key_of(title), key_of(re.split(r"[\[(]", title)[0])):
                return title
        raise InputError(
            f'there is no sensor "{name[:40]}". {suggestion(name, self.sensor_columns)}'
        )


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"


def _is_stamp(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(IS_DATE(cell) or IS_TIME(cell))


def _has_stamp(row: Row) -> bool:
    return any(map(_is_stamp, row.cells))


def _is_stamped_like(row: Row, sample: Row) -> bool:
    """Whether it has a date or time wherever the sample has."""
    stamps = [column for column, cell in enumerate(sample.cells) if _is_stamp(cell)]
    return (
        bool(stamps)
        and all(_is_stamp(cell_in(row, column)) for column in stamps)
        and stamps[0] == 0
    )


def _is_sample(row: Row) -> bool:
    """A time with a number or a gap beside it, and few words."""
    if isinstance(row.cells[0], str) and row.cells[0].startswith("#"):
        return False
    numbers = sum(map(looks_numeric, row.cells))
    words = [c for c in row.cells if not (looks_numeric(c) or is_gap(c) or _is_stamp(c))]
    if _has_stamp(row):
        return len(row.cells) > 1 and (numbers > 0 or not words)
    return numbers >= 2 and row.cells[0] not in words and len(words) < numbers


def _header(above: list[Row]) -> Row | None:
    """Loggers put units and other notes below the titles, so prefer a row that names the time."""
    timed = [row for row in above if any(_TIME_TITLE.search(key_of(c)) for c in row.cells[:3])]
    return max(reversed(timed or above), key=lambda row: len(set(row.cells)), default=None)


def _time_columns(first: Row, titles: list[str]) -> list[int]:
    texts = [cell if isinstance(cell, str) else "" for cell in first.cells]
    dates = [column for column, text in enumerate(texts) if IS_DATE(text)]
    times = [column for column, text in enumerate(texts) if IS_TIME(text)]
    if dates and times and re.fullmatch(r"[^:]*(00:00:00)?", texts[dates[0]]):
        return [dates[0], times[0]]
    if dates or times:
        return (dates or times)[:1]
    keys = [key_of(title).removesuffix("s") for title in titles]
    if all(name in keys for name in _CALENDAR[:5]):
        return [keys.index(name) for name in _CALENDAR if name in keys]
    named = [column for column, title in enumerate(titles) if _TIME_TITLE.search(key_of(title))]
    if not named and any(titles):
        raise InputError(f'line {first.line}: no column holds times. Title one "time_s" if it does')
    return named[:1] or [0]
