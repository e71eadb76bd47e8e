"""Telling a weather table's format from its first rows.

EPW, TMY3, PVGIS, NSRDB and SAM files are all tables, so they are read as any table is. That way
they also open after a spreadsheet has saved them, and an error can name its line.
"""

import dataclasses
import enum
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import InputError
from ...language import tr
from ..logs.layout import LogLayout
from ..logs.time_columns import is_stamp
from ..tables.cells import looks_numeric, rough_quantity, text_of
from ..tables.delimited import Row
from ..tables.table import Table, cell_in
from ..tables.titles import key_of
from .preamble import OFFSET, facts_in, number_in, origin_in
from .readings import AIR, DHI, DNI, GHI, WIND, Origin, origin_at
from .titles import ALL_LIGHT, Column, columns_in, no_light_message, role_of

_EPW_COLUMNS = {GHI: 13, DNI: 14, DHI: 15, AIR: 6, WIND: 21}
_EPW_TIME = {"year": 0, "month": 1, "day": 2, "hour": 3, "minute": 4}
_PVGIS_EPW_OFFSET_H = -1.0  # Where an older file does not say: its hour 1 is the CSV's 00:00.
_CALENDAR = {
    "year": r"years?|yr|yyyy|jahr",
    "month": r"months?|mo|mon|monat",
    "day": r"days?|dy|dd|tag",
    "hour": r"hours?|hr|hh|stunde",
    "minute": r"minutes?|min|mi",
}
_MOST_TITLES, _SAMPLE_ROWS = 500, 50
_ZONE_IN_TITLE = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z]) ?(?:([-+]\d\d?)(?::?([0-5]\d))?)?")


class Stamps(enum.Enum):
    """What a row's time stands for."""

    INSTANT = enum.auto()
    END = enum.auto()  # Of the row's interval.
    EPW = enum.auto()  # The end of an hour, and the minutes within that hour.
    UNKNOWN = enum.auto()  # Taken as the instant, with a warning.


@dataclass(frozen=True)
class Layout:
    first_row: Row
    first_line: int
    width: int
    stamp_columns: list[int]  # As in a `LogLayout`.
    time_parts: dict[str, int]
    time_title: str
    columns: dict[str, Column]
    origin: Origin
    stamps: Stamps
    offset_h: float = 0.0  # From a row's time to the instant of its values.
    warnings: Sequence[str] = ()


def layout_of(head: Table) -> Layout:
    if not head.rows:
        raise InputError(tr("the file is empty"))
    keys = [key_of(row.cells[0]) for row in head.rows]
    if "location" in keys and {"dataperiods", "designconditions"} & set(keys):
        return _epw(head.rows[keys.index("location") :])
    counts = [_known_titles(row) for row in head.rows]
    if not any(counts):
        raise InputError(no_light_message())
    return _titled(head, counts.index(max(counts)))


def _epw(rows: list[Row]) -> Layout:
    start = next((i for i, row in enumerate(rows) if _is_epw_data(row)), None)
    if start is None:
        raise InputError(tr("this EPW file has no rows of weather"))
    # A comma in the name of the place moves the four numbers along.
    last = max(column for column, cell in enumerate(rows[0].cells) if cell != "")
    latitude, longitude, zone_h, altitude = (
        number_in(rows[0], max(last, 9) - n) for n in (3, 2, 1, 0)
    )
    offset_h = facts_in(rows[1:start]).get(OFFSET)
    if offset_h is None and rows[0].cells[1:5] == ["unknown", "-", "unknown", "ECMWF/ERA"]:
        offset_h = _PVGIS_EPW_OFFSET_H
    is_pvgis = offset_h is not None  # Its times are in UTC, whichever zone it names.
    clocks = (0.0, None) if is_pvgis else (zone_h, zone_h)
    periods = next((row for row in rows[:start] if key_of(row.cells[0]) == "dataperiods"), rows[0])
    rows_an_hour = rough_quantity(cell_in(periods, 2))
    has_minutes = rows_an_hour is not None and rows_an_hour.value > 1
    return Layout(
        rows[start],
        rows[start].line,
        max(max(_EPW_COLUMNS.values()) + 1, *(len(row.cells) for row in rows[start:])),
        [],
        {part: column for part, column in _EPW_TIME.items() if has_minutes or part != "minute"},
        "",
        {role: Column(number, "") for role, number in _EPW_COLUMNS.items()},
        origin_at(latitude, longitude, altitude, *clocks),
        Stamps.EPW,
        0.0 if offset_h is None else offset_h + 0.5,  # From the middle of the hour before.
    )


def _is_epw_data(row: Row) -> bool:
    return sum(map(looks_numeric, row.cells[:5])) >= 3 and looks_numeric(row.cells[0])


def _known_titles(row: Row) -> int:
    """How well it could be the row of titles. It cannot, if it names no light."""
    cells = [cell for cell in row.cells[:_MOST_TITLES] if cell != ""]
    if len(row.cells) < 2 or any(looks_numeric(cell) or is_stamp(cell) for cell in cells):
        return 0
    roles = {role_of(text_of(cell)[:200]) for cell in cells} - {None}
    return len(roles) + (len(cells) > 1) if roles & set(ALL_LIGHT) else 0


def _titled(head: Table, index: int) -> Layout:
    rows, warnings = head.rows, list[str]()
    if dated := [
        i for i in range(len(rows)) if {"month", "day", "hour"} <= set(_calendar(rows[i]))
    ]:
        index, found = dated[0], _calendar_layout(rows[dated[0] :])
    else:
        if index and not any(map(looks_numeric, rows[index - 1].cells)):
            index -= 1  # What was found may be the units, below titles that tell nothing.
        found = _stamped_layout(dataclasses.replace(head, rows=rows[index : index + _SAMPLE_ROWS]))
    times = found.time_columns
    headings = [
        "" if column in times else f"{title} ({unit})" if unit else title
        for column, (title, unit) in enumerate(zip(found.titles, found.units, strict=True))
    ]
    time_title = " ".join(map(found.heading, times))
    above = [row for row in rows if row.line < found.first_line]
    facts, keys = facts_in(above), set(map(key_of, found.titles))
    origin, stamps = origin_in(facts, _zone_in(time_title)), Stamps.UNKNOWN
    is_sam = dated and origin.location and origin.clock_offset_h is not None  # Or NSRDB.
    if {"datemmddyyyy", "timehhmm"} <= keys and keys & {"etr", "etrwm2"}:
        origin, stamps = _tmy3_origin(above) or origin, Stamps.END
    elif is_sam or {"timeutc", "gh"} <= keys:  # The second is PVGIS.
        stamps = Stamps.INSTANT
    return Layout(
        found.first_row,
        found.first_line,
        max(len(found.titles), len(found.first_row.cells)),
        found.stamp_columns,
        found.time_parts,
        time_title,
        columns_in(headings[:_MOST_TITLES], warnings),
        origin,
        stamps,
        facts.get(OFFSET, 0.0),
        warnings,
    )


def _tmy3_origin(above: list[Row]) -> Origin | None:
    for row in above:
        if sum(map(looks_numeric, row.cells[:7])) >= 4:
            zone_h, latitude, longitude, altitude = (number_in(row, c) for c in range(3, 7))
            return origin_at(latitude, longitude, altitude, zone_h, zone_h)
    return None


def _calendar(row: Row) -> dict[str, int]:
    cells = row.cells[:_MOST_TITLES]
    return {} if any(map(looks_numeric, cells)) else _calendar_in(list(map(text_of, cells)))


def _calendar_in(titles: list[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for column, title in enumerate(titles):
        key = key_of(re.sub(r"[\[(].*", "", title[:100]))
        for part, pattern in _CALENDAR.items():
            if re.fullmatch(pattern, key):
                found.setdefault(part, column)
    return found


def _calendar_layout(rows: list[Row]) -> LogLayout:
    """The first row has the titles. A log needs a year among them, and weather does not."""
    parts = _calendar(rows[0])
    first = next((row for row in rows[1:] if any(map(looks_numeric, row.cells))), None)
    if first is None:
        raise InputError(tr("there are no rows below the titles"))
    titles = [text_of(cell) for cell in rows[0].cells]
    if any(cell != "" for cell in first.cells[len(titles) :]):
        raise InputError(
            tr("line {line}: there are more cells than titles").format(line=first.line)
        )
    has_units = rows[1] is not first and not text_of(rows[1].cells[0]).startswith("#")
    units = [text_of(cell_in(rows[1], c)) if has_units else "" for c in range(len(titles))]
    return LogLayout(first, first.line, titles, units, [], parts, {}, None, "")


def _stamped_layout(table: Table) -> LogLayout:
    if not any(looks_numeric(cell) for row in table.rows[1:] for cell in row.cells):
        raise InputError(tr("there are no rows below the titles"))
    found = LogLayout.of(table, no_times=tr('no column holds the date and time. Title it "time"'))
    parts = _calendar_in(found.titles)
    if "hour" in parts and len(found.stamp_columns) == 1 and not found.time_parts:
        stamp = text_of(cell_in(found.first_row, found.stamp_columns[0]))
        if re.fullmatch(r"[^:]*(00:00:00)?", stamp) and _repeats_date(table, found):
            of_day: dict[str, int] = {
                part: parts[part] for part in ("hour", "minute") if part in parts
            }
            return dataclasses.replace(found, time_parts=of_day)
    return found


def _repeats_date(table: Table, found: LogLayout) -> bool:
    dates = [
        cell_in(row, found.stamp_columns[0]) for row in table.rows if row.line >= found.first_line
    ]
    return 2 * len(set(dates)) <= len(dates)


def _zone_in(title: str) -> float | None:
    if not (match := _ZONE_IN_TITLE.search(title.lower())):
        return None
    size_h = abs(int(match[1] or 0)) + int(match[2] or 0) / 60
    return -size_h if (match[1] or "").startswith("-") else size_h
