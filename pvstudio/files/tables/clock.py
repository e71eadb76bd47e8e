"""Dates and times in their usual spellings, turned into seconds."""

import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...errors import AmbiguousInputError
from ...language import tr
from ...model.base import Floats
from .options import DATE_ORDERS, date_order_choices

_DAY_S = 86_400.0
_TIME = r"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]\.?m\.?)?( ?(z|utc|gmt|[-+]\d\d:?(\d\d)?))?"
_DATE = (
    r"(\w{3,9},? )?(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(\d\d)?"
    r"|\d\d?\.?[- ][^\W\d]{3,9}\.?[- ]\d\d(\d\d)?|[^\W\d]{3,9}\.? \d\d?,? \d{4})"
)
IS_TIME = re.compile(_TIME, re.IGNORECASE).fullmatch
_IS_USUAL_DATE = re.compile(
    rf"{_DATE}(,?[ t_]+{_TIME})?|\d{{8}}t\d{{6}}\S*", re.IGNORECASE
).fullmatch
_YEAR_LAST = re.compile(r"\d\d?([-/.])\d\d?\1(\d\d(?:\d\d)?)\b")
_TIME_FORMATS = ("%H:%M:%S", "%H:%M:%S.%f", "%H:%M", "%I:%M:%S %p", "%I:%M %p")
_SURELY_THE_SAME_NIGHT_S = 3_600.0
# Rarer spellings, and how each becomes a usual one.
_RESPELLINGS = {
    re.compile(pattern): usual
    for pattern, usual in (
        (r"^\[(.*)\]$", r"\1"),
        (r"(?<=:\d\d) (?!GMT)[A-Z]{2,3}T$", ""),  # The name of a time zone.
        (r"^(\d\d?:\d\d:\d\d) ([-/.\d]{8,10})$", r"\2 \1"),
        (r"^(\d\d?)/([A-Za-z]{3})/(\d{4})[ :]", r"\1 \2 \3 "),
        (r"(?:午前|上午|오전) ?([\d:]{7,8})$", r"\1 AM"),
        (r"(?:午後|下午|오후) ?([\d:]{7,8})$", r"\1 PM"),
        (r"^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?(?=\d)", r"\1/\2/\3 "),
        (r"^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$", r"\1/\2/\3"),
        (r"(\d\d?) ?[时時시] ?(\d\d?) ?[分분] ?(\d\d?) ?[秒초]$", r"\1:\2:\3"),
        (r"^(\d{4})(\d\d)(\d\d)[ _-](\d\d):?(\d\d):?(\d\d)\b", r"\1-\2-\3 \4:\5:\6"),
        (r"^(\d{4})(\d\d)(\d\d):(\d\d)(\d\d)$", r"\1-\2-\3 \4:\5"),  # PVGIS.
        (r"^([-/.\d]{8,10})[ T_-](\d\d?)[-._](\d\d)[-._](\d\d)\b", r"\1 \2:\3:\4"),
        (r"(\d:\d\d:\d\d):(\d{3})$", r"\1.\2"),
        (r"^\w{3} (\w{3}) +(\d\d?) ([\d:.]{8,15})(?: [A-Z]{3,5})? (\d{4})$", r"\1 \2 \4 \3"),
    )
}


def is_date(text: str) -> bool:
    """With or without a time."""
    return bool(_IS_USUAL_DATE(text) or _IS_USUAL_DATE(_respelled(text[:60])[0]))


def unwrapped(t_s: Floats, last_s: float, period_s: float = _DAY_S) -> Floats:
    """For times without a date: a fall of over half a day is midnight."""
    known, t_s = np.isfinite(t_s), t_s.copy()
    steps_s = np.diff(t_s[known], prepend=last_s)
    t_s[known] -= period_s * np.cumsum(np.round(np.nan_to_num(steps_s) / period_s))
    return t_s


def _respelled(text: str) -> tuple[str, list[re.Pattern[str]]]:
    """The usual spelling, and the patterns that led to it."""
    used = []
    for pattern, usual in _RESPELLINGS.items():
        text, count = pattern.subn(usual, text)
        used += [pattern] * bool(count)
    return text, used


class Clock:
    """Reads a log's times a chunk at a time, as seconds from the first. NaN is unreadable.

    With 01/02/2024 it follows both orders until one proves impossible or makes the log jump
    by a month at midnight. If they differ and both remain, it asks.
    """

    def __init__(self, first: str, date_order: str | None) -> None:
        self._first = first
        first, self._respellings = _respelled(first)
        self._is_time_only = bool(IS_TIME(first))
        self._is_iso = bool(re.match(r"\d{4}-\d\d-\d\d|\d{8}T", first))
        self._year_last = _YEAR_LAST.match(first)
        self._orders = ["day-first"]
        if self._year_last and (date_order or self._year_last[1] != "."):
            self._orders = [date_order] if date_order else list(DATE_ORDERS)
        self._origins: dict[str, Any] = {}
        self._last_s = 0.0

    def origin_s(self) -> float:
        """The first time that was read, from the start of 1970. In UTC, if it names its zone."""
        origin, *others = {self._origins.get(order) for order in self._orders}
        if others:
            raise self._which_order()
        return np.nan if origin is None else float(origin.timestamp())

    def seconds(self, texts: pd.Series) -> Floats:
        for pattern in self._respellings:
            texts = texts.str.strip().str.replace(pattern, _RESPELLINGS[pattern], regex=True)
        readings = {order: self._read(texts, order) for order in self._orders}
        if len(readings) > 1:
            self._orders = self._still_possible(readings)
        t_s = readings[self._orders[0]]
        known = np.isfinite(t_s)
        if self._is_time_only:
            t_s = unwrapped(t_s, self._last_s)
        self._last_s = float(t_s[known][-1]) if known.any() else self._last_s
        return t_s

    def _still_possible(self, readings: dict[str, Floats]) -> list[str]:
        unread = {order: int(np.isnan(t_s).sum()) for order, t_s in readings.items()}
        orders = [order for order in readings if unread[order] == min(unread.values())]
        if len(orders) == 1:
            return orders
        first, second = (readings[order] for order in orders)
        parting = np.flatnonzero(np.abs(first - second) > 1e-3)
        if not len(parting):
            return orders
        before_s = first[parting[0] - 1] if parting[0] else self._last_s
        for order in orders:
            if abs(readings[order][parting[0]] - before_s) < _SURELY_THE_SAME_NIGHT_S:
                return [order]
        raise self._which_order()

    def _which_order(self) -> AmbiguousInputError:
        question = tr('In "{date}", is the day or the month first?').format(date=self._first)
        return AmbiguousInputError(question, "date_order", date_order_choices())

    def _read(self, texts: pd.Series, order: str) -> Floats:
        stamps = pd.Series(pd.NaT, texts.index, "datetime64[us, UTC]")
        for form in self._formats(order):
            missing = stamps.isna() & texts.notna()
            if not missing.any():
                break
            left = texts[missing]
            if form != "ISO8601":
                left = left.str.replace("[\u00a0\u202f]", " ", regex=True).str.strip()
                left = left.str.replace(r"(?<=:\d\d),(?=\d)", ".", regex=True)
            if form == "mixed":
                left = left[[self._fits(text, order) for text in left]]
            with warnings.catch_warnings(action="ignore"):
                day_first = order == "day-first" and bool(self._year_last)
                read = pd.to_datetime(
                    left, format=form, dayfirst=day_first, utc=True, errors="coerce"
                )
            stamps[read.index] = read.dt.as_unit("us")
        if order not in self._origins and stamps.notna().any():
            self._origins[order] = stamps.dropna().iloc[0]
        if order not in self._origins:
            return np.full(len(texts), np.nan)
        return np.array((stamps - self._origins[order]).dt.total_seconds(), float)

    def _fits(self, text: str, order: str) -> bool:
        """The last resort would swap day and month where they do not fit, and guess at anything."""
        if self._is_time_only or not _IS_USUAL_DATE(text):
            return False
        parts = re.match(r"(\d\d?)[-/.](\d\d?)[-/.]", text)
        return parts is None or int(parts[2 if order == "day-first" else 1]) <= 12

    def _formats(self, order: str) -> list[str]:
        if self._is_time_only:
            return list(_TIME_FORMATS)
        if self._is_iso:
            return ["ISO8601", "mixed"]
        if not self._year_last:
            return [*(f"%Y/%m/%d {time}" for time in _TIME_FORMATS[:2]), "mixed"]
        parts = ["%d", "%m"] if order == "day-first" else ["%m", "%d"]
        date = self._year_last[1].join([*parts, "%Y" if len(self._year_last[2]) == 4 else "%y"])
        # A format that does not fit is slow to fail, so the first time's is tried first.
        times = sorted(_TIME_FORMATS, key=lambda time: time.count(":") != self._first.count(":"))
        return [*(f"{date} {time}" for time in times), "mixed"]
