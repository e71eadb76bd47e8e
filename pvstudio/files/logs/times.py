"""The times of a log's rows, in seconds, from however its columns give them."""

import re

import numpy as np
import pandas as pd

from ...language import tr
from ...model.base import Floats
from ..tables.clock import Clock, unwrapped
from ..tables.table import cell_in
from ..tables.titles import key_of, split_camel_case
from .layout import LogLayout
from .packed_times import calendar_of, is_spreadsheet_date, packing_of, seconds_of_day
from .time_columns import COUNT, DATE, MINUTES_AND_SECONDS

_DAY_S = 86_400.0
_UNITS_S = {
    r"ms|msecs?|millis|milliseconds?|millisekunden": 1e-3,
    r"us|μs|usecs?|micros|microseconds?": 1e-6,
    r"min|minutes|minuten": 60.0,
    r"h|hrs?|hours?|stunden": 3600.0,
    r"doy|d|days": _DAY_S,
    r"s|secs?|seconds?|sekunden": 1.0,
}
_RESTART_GAP_S = 60.0
_EARLIEST_DAWN_H = 4
_MIDNIGHT = r"[ T]00:00:00$"  # Spreadsheets add it to a date.


class LogTimes:
    """Reads a chunk at a time. NaN is unreadable."""

    def __init__(self, layout: LogLayout, date_order: str | None) -> None:
        self._layout, self._date_order = layout, date_order
        self._clock: Clock | None = None
        self._unit_s: float | None = None
        self._packing: int | None = None
        self._in_minutes: bool | None = None
        self._last_s, self._restarted_s = np.nan, 0.0
        self._title = layout.heading(layout.time_columns[-1])
        self.restarts = 0
        self.assumption = ""  # Worth a warning if the log then seems too slow.

    def seconds(self, frame: pd.DataFrame, parts: dict[str, Floats]) -> Floats:
        """`parts` are the numbers in the layout's `time_parts`."""
        t_s = self._of_stamps(frame) if self._layout.stamp_columns else np.zeros(len(frame))
        return t_s + self._of_numbers(parts) if parts else t_s

    def _of_stamps(self, frame: pd.DataFrame) -> Floats:
        columns = self._layout.stamp_columns
        first = [str(cell_in(self._layout.first_row, column)) for column in columns]
        texts = frame[columns[0]].astype("string")
        if len(columns) == 2:
            first[0] = re.sub(_MIDNIGHT, "", first[0])
            texts = texts.str.strip().str.replace(_MIDNIGHT, "", regex=True)
            texts = texts + " " + frame[columns[1]].astype("string").str.strip()
        elif MINUTES_AND_SECONDS.match(first[0]) and (t_s := self._of_minutes(texts)) is not None:
            return t_s
        self._clock = self._clock or Clock(" ".join(first), self._date_order)
        return self._clock.seconds(texts)

    def _of_minutes(self, texts: pd.Series) -> Floats | None:
        """None if times such as 12:59 are hours and minutes."""
        parts = texts.str.strip().str.replace(",", ".").str.extract(MINUTES_AND_SECONDS)
        minutes, seconds = parts.astype("Float64").to_numpy(float, na_value=np.nan).T
        if self._in_minutes is None:
            is_titled = re.search(r"m(in)?:s", self._title, re.IGNORECASE)
            are_no_hours = (minutes > 24).sum() > 1 or (seconds % 1 > 0).any()
            self._in_minutes = bool(is_titled or are_no_hours)
        if self._in_minutes:
            return self._unwrapped(minutes * 60 + seconds, 3600.0)
        is_before_dawn = not (minutes >= _EARLIEST_DAWN_H).any()
        if is_before_dawn or re.search("elapsed|duration|dauer", self._title, re.IGNORECASE):
            self.assumption = tr(
                "The times were read as hours and minutes. "
                'If they are minutes and seconds, title their column "time (mm:ss)".'
            )
        return None

    def _of_numbers(self, parts: dict[str, Floats]) -> Floats:
        if COUNT not in parts:
            t_s = _calendar_s(parts)
            return t_s if {"day", "doy"} & set(parts) else self._past_midnights(t_s)
        count, date = parts[COUNT], parts.get(DATE)
        if date is not None and is_spreadsheet_date(np.nanmedian(date)):
            return (date + count) * _DAY_S
        if self._packing is None:
            is_known_packed = date is not None and not self._titled_unit_s()
            self._packing = packing_of(count, is_known_packed=is_known_packed)
        date_s = 0.0 if date is None else _calendar_s(calendar_of(date * 1e6))
        if self._packing:
            packed = count * self._packing
            if (packed >= 1e6).any():
                return _calendar_s(calendar_of(packed))
            return date_s + self._past_midnights(seconds_of_day(packed))
        self._unit_s = self._unit_s or self._seconds_per_unit(count)
        t_s = date_s + count * self._unit_s
        may_restart = re.search("millis$|micros$|uptime", key_of(self._title))
        return self._continued(t_s) if may_restart else t_s

    def _past_midnights(self, t_s: Floats) -> Floats:
        has_date = self._layout.stamp_columns or DATE in self._layout.time_parts
        return t_s if has_date else self._unwrapped(t_s, _DAY_S)

    def _unwrapped(self, t_s: Floats, period_s: float) -> Floats:
        t_s = unwrapped(t_s, self._last_s, period_s)
        self._last_s = np.append(self._last_s, t_s[np.isfinite(t_s)])[-1]
        return t_s

    def _titled_unit_s(self) -> float | None:
        for word in reversed(re.findall(r"[^\W\d_]+", split_camel_case(self._title).casefold())):
            for pattern, unit_s in _UNITS_S.items():
                if re.fullmatch(pattern, word):
                    return unit_s
        return None

    def _seconds_per_unit(self, values: Floats) -> float:
        first, titled_s = float(values[0]), self._titled_unit_s()
        if titled_s and (titled_s != 1 or first < 1e11):
            return titled_s
        moved = np.nanmax(np.abs(values[:20] - first), initial=0)
        is_part_of_day = np.nanmax(np.abs(values), initial=0) <= 1
        if moved < 0.05 and (is_spreadsheet_date(first) or is_part_of_day):
            return _DAY_S  # A spreadsheet's date, or its time of day.
        if first < 1e9:
            self.assumption = tr(
                "The times have no unit, and were read as seconds. "
                'If they are milliseconds, title their column "time_ms".'
            )
        return 1e-9 if first > 1e17 else 1e-6 if first > 1e14 else 1e-3 if first > 1e11 else 1.0

    def _continued(self, t_s: Floats) -> Floats:
        """A board's clock starts again from 0 when it is reset. Sorting would mix the runs."""
        known = np.flatnonzero(np.isfinite(t_s))
        if not len(known):
            return t_s
        now_s = t_s[known]
        before_s = np.append(self._last_s, now_s[:-1])
        is_restart = now_s < before_s / 2
        if (now_s < before_s).mean() > 0.25:  # Newest first, or in no order.
            is_restart[:] = False
        added_s = self._restarted_s + np.cumsum(np.where(is_restart, before_s + _RESTART_GAP_S, 0))
        self._last_s, self._restarted_s = now_s[-1], added_s[-1]
        self.restarts += int(is_restart.sum())
        t_s[known] += added_s
        return t_s


def _calendar_s(parts: dict[str, Floats]) -> Floats:
    year = parts.get("year", np.full(len(next(iter(parts.values()))), 2000))
    days = {"year": year, "month": parts.get("month", 1), "day": parts.get("day", 1)}
    dates = pd.to_datetime(pd.DataFrame(days), errors="coerce") - pd.Timestamp(2000, 1, 1)
    if "hhmm" in parts:
        hour, minute = np.divmod(parts["hhmm"], 100)
        parts = parts | {"hour": np.where((hour <= 24) & (minute < 60), hour, np.nan)}
        parts["minute"] = minute
    units_s = {"doy": _DAY_S, "hour": 3600, "minute": 60, "second": 1}
    later_s = sum(parts[name] * unit_s for name, unit_s in units_s.items() if name in parts)
    return np.asarray(dates.dt.total_seconds().to_numpy(float) + later_s)
