"""The times of a log's rows, in seconds, from however its columns give them."""

import re

import numpy as np
import pandas as pd

from ..model.base import Floats
from .log_digits import calendar_of, packing_of, seconds_of_day
from .log_layout import MINUTES_AND_SECONDS, LogLayout
from .tables.clock import Clock, unwrapped
from .tables.columns import key_of

_DAY_S = 86_400.0
_UNITS_S = {
    r"ms|msecs?|millis|milliseconds?|millisekunden": 1e-3,
    r"us|μs|usecs?|micros|microseconds?": 1e-6,
    r"min|minutes|minuten": 60.0,
    r"h|hrs?|hours?|stunden": 3600.0,
    r"doy": _DAY_S,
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
        self._title = layout.heading(layout.time_columns[0])
        self.restarts = 0
        self.assumption = ""  # Worth a warning if the log then seems too slow.

    def of_stamps(self, frame: pd.DataFrame) -> Floats:
        columns = self._layout.time_columns
        first = [str(self._layout.first_row.cells[column]) for column in columns]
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
            self.assumption = (
                "The times were taken for hours and minutes. "
                'If they are minutes and seconds, title their column "time (mm:ss)".'
            )
        return None

    def of_numbers(self, parts: list[Floats]) -> Floats:
        """`parts` are the layout's time columns."""
        if self._layout.calendar:
            named = dict(zip(self._layout.calendar, parts, strict=True))
            t_s = _calendar_s(named)
            return t_s if {"day", "doy"} & set(named) else self._unwrapped(t_s, _DAY_S)
        if self._packing is None:
            self._packing = packing_of(parts[-1], has_date_beside=len(parts) == 2)
        if self._packing:
            packed = parts[-1] * self._packing + (parts[0] * 1e6 if len(parts) == 2 else 0)
            if (packed >= 1e6).any():
                return _calendar_s(calendar_of(packed))
            return self._unwrapped(seconds_of_day(packed), _DAY_S)
        title = self._title
        self._unit_s = self._unit_s or self._seconds_per_unit(title, parts[0])
        t_s = parts[0] * self._unit_s
        return self._continued(t_s) if re.search("millis$|micros$|uptime", key_of(title)) else t_s

    def _unwrapped(self, t_s: Floats, period_s: float) -> Floats:
        t_s = unwrapped(t_s, self._last_s, period_s)
        self._last_s = np.append(self._last_s, t_s[np.isfinite(t_s)])[-1]
        return t_s

    def _seconds_per_unit(self, title: str, values: Floats) -> float:
        words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", title).casefold())
        for word in reversed(words):
            for pattern, unit_s in _UNITS_S.items():
                if re.fullmatch(pattern, word) and (unit_s != 1 or values[0] < 1e11):
                    return unit_s
        first = float(values[0])
        if 20_000 < first < 80_000 and np.nanmax(np.abs(values[:20] - first)) < 0.05:
            return _DAY_S  # A spreadsheet's date.
        if first < 1e9:
            self.assumption = (
                "The times have no unit, and were taken for seconds. "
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
