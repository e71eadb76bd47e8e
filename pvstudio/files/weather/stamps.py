"""The dates and times of a weather table's rows, in seconds from the start of 1970."""

import re

import numpy as np
import pandas as pd

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import FIRST_YEAR, LAST_YEAR
from ..logs.packed_times import is_packed_date, is_spreadsheet_date, seconds_of_day
from ..logs.time_columns import COUNT, DATE
from ..tables.cells import text_of
from ..tables.clock import IS_TIME, Clock
from ..tables.table import cell_in
from ..tables.titles import split_camel_case
from .layouts import Layout, Stamps
from .readings import COMMON_YEAR, DAY_S, HOUR_S, LEAP_YEAR, midnights_s
from .timeline import step_of

_END_OF_DAY = r"(?<![\d:+-])24:00"
_NO_TIME = r"[ T]00:00:00$"  # Spreadsheets add it to a date.
_WHOLE_DAY = r"^(?:1 day, 0|(?:1900-01-01|1899-12-31)[ T]00):00:00$"  # And make this of 24:00.
_ZONE = re.compile(r":\d\d(?:[.,]\d+)? ?(?:z|utc|gmt|[-+]\d\d:?(?:\d\d)?)$|\dz$", re.IGNORECASE)
_EDGE_IN_TITLE = re.compile(r"(?<![a-z])(?:(?P<end>end(?:ing|e)?)|start(?:ing)?|begin\w*)(?![a-z])")
_SPREADSHEET_1970 = 25_569
_EARLIEST_UNIX_S = 1e8


class StampReader:
    """Reads the dates and times that are text, a chunk at a time. NaN is unreadable."""

    def __init__(self, layout: Layout, date_order: str | None) -> None:
        self._columns = layout.stamp_columns
        row = {c: [text_of(cell_in(layout.first_row, c))] for c in self._columns}
        first = re.sub(_END_OF_DAY, "00:00", self._texts(pd.DataFrame(row)).iloc[0])
        if IS_TIME(first):
            raise _no_dates()
        self.is_utc = bool(_ZONE.search(first))  # The clock turns times with a zone into UTC.
        self._clock = Clock(first, date_order)

    def seconds(self, frame: pd.DataFrame) -> Floats:
        texts = self._texts(frame)
        is_next_day = texts.str.contains(_END_OF_DAY, na=False).to_numpy(bool)
        if is_next_day.any():
            texts = texts.str.replace(_END_OF_DAY, "00:00", regex=True)
        return np.asarray(self._clock.seconds(texts) + self._clock.origin_s() + DAY_S * is_next_day)

    def _texts(self, frame: pd.DataFrame) -> pd.Series:
        date, *time = (frame[column].astype("string").str.strip() for column in self._columns)
        if not time:
            return date
        of_day = time[0].str.replace(_WHOLE_DAY, "24:00:00", regex=True)
        return date.str.replace(_NO_TIME, "", regex=True) + " " + of_day


def stamped_s(layout: Layout, text_s: Floats | None, parts: dict[str, Floats]) -> Floats:
    """Each row's time as it is written. `parts` are the numbers in the layout's `time_parts`."""
    if text_s is not None:
        date_s = text_s
    elif DATE in parts:
        date_s = _one_number_s(parts[DATE], "")
    elif COUNT in parts:
        return _one_number_s(parts[COUNT], layout.time_title)
    else:
        date_s = _calendar_s(layout, parts)
    return date_s + _of_day_s(parts)


def is_unix_time(parts: dict[str, Floats]) -> bool:
    first = _first(parts[COUNT]) if set(parts) == {COUNT} else 0.0
    return first > _EARLIEST_UNIX_S and not _packing(first)


def instants_s(
    layout: Layout, t_s: Floats, parts: dict[str, Floats], warnings: list[str]
) -> Floats:
    """The instant that each row's values belong to."""
    step_s, hour = step_of(t_s), parts.get("hour")
    if hour is None and set(parts) == {COUNT} and _counts_hours(parts[COUNT], layout.time_title):
        hour = parts[COUNT]
    is_whole_hour = hour is not None and "minute" not in parts and not (hour % 1).any()
    if layout.stamps is Stamps.EPW and "minute" in parts:
        later_s = -HOUR_S + (step_s if parts["minute"].max() + step_s / 60 <= 60 else -step_s) / 2
    elif layout.stamps in (Stamps.EPW, Stamps.END):
        later_s = -step_s / 2
    elif edge := _EDGE_IN_TITLE.search(split_camel_case(layout.time_title).lower()):
        later_s = -step_s / 2 if edge["end"] else step_s / 2
    elif hour is not None and is_whole_hour:
        is_end = hour.min() >= 1 and hour.max() >= 24
        later_s = -step_s / 2 if is_end else step_s / 2
        if is_end:
            warnings.append(tr("The hours count from 1, so each is taken as the end of its row."))
        elif layout.stamps is Stamps.UNKNOWN:
            warnings.append(tr("The hours count from 0, so each is taken as the start of its row."))
    else:
        later_s = 0.0
        if layout.stamps is Stamps.UNKNOWN and step_s > HOUR_S / 6:
            warnings.append(
                tr(
                    "Each time is taken as the middle of its row. "
                    "If it is the start or the end, say so in its title, such as “end time”."
                )
            )
    return t_s + later_s + HOUR_S * layout.offset_h


def _calendar_s(layout: Layout, parts: dict[str, Floats]) -> Floats:
    ones = np.ones(len(next(iter(parts.values()))))
    if not {"day", "doy"} & set(parts):
        raise _no_dates()
    month, day = parts.get("month", ones), parts.get("day", ones)
    usual = LEAP_YEAR if ((month == 2) & (day == 29)).any() else COMMON_YEAR
    year = parts.get("year", usual * ones)
    year = np.where((year >= 0) & (year < 100), year + np.where(year < 50, 2000, 1900), year)
    if layout.stamps is Stamps.EPW:  # The format gives the year no meaning, so it may be anything.
        year = np.where((year < FIRST_YEAR) | (year > LAST_YEAR), usual, year)
        if np.isnan(midnights_s(year, month, day)[(month == 2) & (day == 29)]).any():
            year = usual * ones
    return midnights_s(year, month, day) + DAY_S * (parts.get("doy", ones) - 1)


def _of_day_s(parts: dict[str, Floats]) -> Floats | float:
    if COUNT in parts:
        count = parts[COUNT]
        highest = np.nanmax(count, initial=0)
        if highest <= 24:
            return count * (DAY_S if highest <= 1 else HOUR_S)
        return seconds_of_day(count * (100 if highest <= 2_400 else 1))
    t_s: Floats | float = seconds_of_day(100 * parts["hhmm"]) if "hhmm" in parts else 0.0
    for part, unit_s, most in (("hour", HOUR_S, 24), ("minute", 60, 60), ("second", 1, 60)):
        if part in parts:
            is_possible = (parts[part] >= 0) & (parts[part] <= most)
            t_s = t_s + unit_s * np.where(is_possible, parts[part], np.nan)
    return t_s


def _one_number_s(count: Floats, title: str) -> Floats:
    first = _first(count)
    if factor := _packing(first):
        date = count * factor // 1e6
        midnight_s = midnights_s(date // 10_000, date // 100 % 100, date % 100)
        return midnight_s + seconds_of_day(count * factor)
    if first > _EARLIEST_UNIX_S:
        return count / (
            1e9 if first > 1e17 else 1e6 if first > 1e14 else 1e3 if first > 1e11 else 1
        )
    if is_spreadsheet_date(first):
        return np.round((count - _SPREADSHEET_1970) * DAY_S)
    if _counts_hours(count, title):
        year = LEAP_YEAR if np.nanmax(count) > 8_760 else COMMON_YEAR
        return np.asarray(midnights_s(*np.array([[year], [1.0], [1.0]])) + count * HOUR_S)
    raise _no_dates()


def _packing(first: float) -> int:
    """The factor that makes it yyyymmddhhmmss, or 0."""
    return next((f for f in (1, 100, 10_000, 10**6) if is_packed_date(first * f // 1e6)), 0)


def _counts_hours(count: Floats, title: str) -> bool:
    """From New Year."""
    is_titled = re.search(r"hour|stunde|\b(h|hr)\b|_h$", title.lower())
    return bool(is_titled and 0 <= _first(count) <= 1 and np.nanmax(count, initial=0) > 24)


def _first(count: Floats) -> float:
    return float(np.append(count[np.isfinite(count)], -1.0)[0])


def _no_dates() -> InputError:
    return InputError(tr("each row needs its date and time, such as 2024-06-03 12:30"))
