"""Which columns of a log hold its dates and times."""

import re

from ...errors import InputError
from ...language import tr
from ..tables.cells import Cell, looks_numeric, rough_quantity
from ..tables.clock import IS_TIME, is_date
from ..tables.delimited import Row
from ..tables.table import cell_in
from ..tables.titles import key_of
from .packed_times import is_packed_date, is_spreadsheet_date

TIME_TITLE = re.compile(
    r"time|zeit|date|datum|epoch|unix|stamp|^sec|secs?$|seconds|sekund|elapsed|millis|micros"
    r"|^t?(s|ms|us|min|h)$|^t$|^(temps|tempo)(m?s)?$|tiempo|fecha|^hora|heure|tijd|czas"
    r"|время|дата|時刻|時間|时间|日時|日期|시간"
)
_SLOW_TIME_TITLE = re.compile(r"(decimal|dec|frac|fractional)?(hours?|hrs?|doy)|minutes")
MINUTES_AND_SECONDS = re.compile(r"^(\d{1,4}):([0-5]\d(?:[.,]\d+)?)$")
_CALENDAR_TITLES = {
    "year": r"years?|yr|yyyy|jahr",
    "month": r"months?|mo|monat",
    "day": r"days?|dd|tag",
    "doy": r"doy|dayofyear|jday|julianday|yday|dayrtm",
    "hhmm": r"hhmm|hourminute(rtm)?|hrmin|[a-z]{1,2}[sd]t|utc|gmt|time",
    "hour": r"hours?|hr|hh|stunde",
    "minute": r"minutes?|min|mi",
    "second": r"seconds?|sec|ss|sekunde",
}
_TIME_OF_DAY = ("hhmm", "hour", "minute", "second")
DATE, COUNT = "date", "count"  # A whole date in one number, and a time in one number of any unit.


def find_time_columns(
    first: Row, titles: list[str], samples: list[Row], no_times: str = ""
) -> tuple[list[int], dict[str, int]]:
    """The columns of dates and times as text, and those of numbers, by what they hold."""
    texts = [cell if isinstance(cell, str) else "" for cell in first.cells]
    dates = [column for column, text in enumerate(texts) if is_date(text)]
    times = [column for column, text in enumerate(texts) if _is_time(text)]
    is_day_only = bool(dates) and re.fullmatch(r"[^:]*(00:00:00)?", texts[dates[0]])
    if is_day_only and times:
        return [dates[0], times[0]], {}
    named = [column for column, title in enumerate(titles) if TIME_TITLE.search(key_of(title))]
    # "Time zone" and "Integration time" stand still.
    running = [c for c in named if c not in dates[:1] and _changes(c, samples)]
    if is_day_only and _repeats(dates[0], samples):
        if calendar := _calendar(titles):
            return dates[:1], {k: c for k, c in calendar.items() if k in _TIME_OF_DAY}
        if running and looks_numeric(cell_in(first, running[0])):
            return dates[:1], {COUNT: running[0]}
        return [dates[0], *running[:1]], {}
    if dates or times:
        return (dates or times)[:1], {}
    if calendar := _calendar(titles):
        return [], calendar
    if len(named) > 1 and _is_day(first, *named[:2]):
        return [], {DATE: named[0], COUNT: named[1]}
    named = named or [c for c, t in enumerate(titles) if _SLOW_TIME_TITLE.fullmatch(key_of(t))]
    if not named and any(titles):
        raise InputError(
            no_times
            or tr('line {line}: no column holds times. Title one "time_s" if it does').format(
                line=first.line
            )
        )
    column = (running or named or [0])[0]
    is_text = not looks_numeric(cell_in(first, column))
    return ([column], {}) if is_text else ([], {COUNT: column})


def number_or_zero(cell: Cell) -> float:
    found = rough_quantity(cell)
    return found.value if found else 0.0


def is_stamp(cell: Cell) -> bool:
    return isinstance(cell, str) and (is_date(cell) or _is_time(cell))


def _is_time(text: str) -> bool:
    return bool(IS_TIME(text) or MINUTES_AND_SECONDS.match(text))


def _calendar(titles: list[str]) -> dict[str, int]:
    """The columns that together give the date and time, if there are such."""
    found: dict[str, int] = {}
    for column, title in enumerate(titles):
        for part, pattern in _CALENDAR_TITLES.items():
            if re.fullmatch(pattern, key_of(title)):
                found.setdefault(part, column)
    for column, key in enumerate(map(key_of, titles)):
        if key == "mm":
            found.setdefault("minute" if found.get("hour") == column - 1 else "month", column)
    day = ["month", "day"] if "month" in found else ["doy"]
    if "month" not in found and "day" in found:
        found.setdefault("doy", found["day"])
    needed = ["year", *day, "hour" if "hour" in found else "hhmm"]
    if "year" not in found and {"hour", "minute", "second"} <= set(found):
        needed = [*day, "hour"] if set(day) <= set(found) else ["hour"]
    if not all(part in found for part in needed):
        return {}
    finer = ["minute", "second"] if "hour" in found else ["second"]
    return {part: found[part] for part in (*needed, *finer) if part in found}


def _is_day(first: Row, date_column: int, time_column: int) -> bool:
    """As 20240603, or as a spreadsheet counts days, with a fraction of a day beside it."""
    date, time = (number_or_zero(cell_in(first, column)) for column in (date_column, time_column))
    return is_packed_date(date) or (is_spreadsheet_date(date) and date.is_integer() and time < 1)


def _changes(column: int, samples: list[Row]) -> bool:
    return len({cell_in(row, column) for row in samples}) > 1


def _repeats(column: int, samples: list[Row]) -> bool:
    return 2 * len({cell_in(row, column) for row in samples}) <= len(samples)
