"""The times of a log's rows, in seconds, from however its columns give them."""

import re

import numpy as np
import pandas as pd

from ..model.base import Floats
from .log_layout import LogLayout
from .tables.cells import tidy
from .tables.clock import Clock
from .tables.columns import key_of

_DAY_S = 86_400.0
_UNITS_S = {
    r"ms|msecs?|millis|milliseconds?|millisekunden": 1e-3,
    r"us|μs|usecs?|micros|microseconds?": 1e-6,
    r"min|minutes|minuten": 60.0,
    r"h|hours|stunden": 3600.0,
    r"s|secs?|seconds?|sekunden": 1.0,
}
_RESTART_GAP_S = 60.0


class LogTimes:
    """Reads a chunk at a time. NaN is unreadable."""

    def __init__(self, layout: LogLayout, date_order: str | None) -> None:
        self._layout, self._date_order = layout, date_order
        self._clock: Clock | None = None
        self._unit_s: float | None = None
        self._last_s, self._restarted_s = np.nan, 0.0
        self.restarts = 0
        self.is_unit_assumed = False

    def of_stamps(self, frame: pd.DataFrame) -> Floats:
        columns = self._layout.time_columns
        texts = frame[columns[0]].astype("string")
        if len(columns) == 2:
            texts = texts.str.strip().str.replace(r"[ T]00:00:00$", "", regex=True)
            texts = texts + " " + frame[columns[1]].astype("string").str.strip()
        if self._clock is None:
            self._clock = Clock(tidy(str(texts.iloc[0])), self._date_order)
        return self._clock.seconds(texts)

    def of_numbers(self, parts: list[Floats]) -> Floats:
        """`parts` are the layout's time columns."""
        if self._layout.calendar:
            return _calendar_s(dict(zip(self._layout.calendar, parts, strict=True)))
        title = self._layout.heading(self._layout.time_columns[0])
        self._unit_s = self._unit_s or self._seconds_per_unit(title, parts[0])
        t_s = parts[0] * self._unit_s
        return self._continued(t_s) if re.search("millis$|micros$|uptime", key_of(title)) else t_s

    def _seconds_per_unit(self, title: str, values: Floats) -> float:
        words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", title).casefold())
        for word in reversed(words):
            for pattern, unit_s in _UNITS_S.items():
                if re.fullmatch(pattern, word) and (unit_s != 1 or values[0] < 1e11):
                    return unit_s
        first = float(values[0])
        if 20_000 < first < 80_000 and np.nanmax(np.abs(values[:20] - first)) < 0.05:
            return _DAY_S  # A spreadsheet's date.
        self.is_unit_assumed = first < 1e9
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
    days = {"year": parts["year"], "month": parts.get("month", 1), "day": parts.get("day", 1)}
    dates = pd.to_datetime(pd.DataFrame(days), errors="coerce") - pd.Timestamp(2000, 1, 1)
    if "hhmm" in parts:
        hour, minute = np.divmod(parts["hhmm"], 100)
        parts = parts | {"hour": np.where((hour <= 24) & (minute < 60), hour, np.nan)}
        parts["minute"] = minute
    units_s = {"doy": _DAY_S, "hour": 3600, "minute": 60, "second": 1}
    later_s = sum(parts[name] * unit_s for name, unit_s in units_s.items() if name in parts)
    return np.asarray(dates.dt.total_seconds().to_numpy(float) + later_s)
