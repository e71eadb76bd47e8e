"""A year's rows, binned by the day of the calendar and the time of day."""

import itertools
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.base import Bools, Floats, Ints
from ..model.sun.weather_year import Times

_DAY_S, _FINEST_H = 86_400, 0.25
_MONTH_STARTS = np.cumsum([0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30])  # In a leap year.
_DAYS, _LEAP_DAY = 366, 59
_NEARLY_ALL_DAYS = 300
_DARK_SHARE = 0.004  # Of the highest power. Measured weather has some noise at night.


class MonthSpan(NamedTuple):
    month: int  # From 1.
    first: int  # Its columns in the map, the last one excluded.
    end: int


@dataclass(frozen=True, eq=False)
class YearMap:
    """Matrices are [day, slot]. The years of the rows are ignored, as a typical year mixes them."""

    months: Ints  # Of each day, from 1.
    days: Ints  # Of its month, from 1.
    loss_w: Floats  # The mean of the rows in each bin.
    is_lit: Bools  # Whether the array would give power there without shade.
    rows: Ints  # The row that stands for a bin: the one that loses most. -1 if it has none.

    @property
    def slot_h(self) -> float:
        return float(24 / self.rows.shape[1])

    @property
    def month_spans(self) -> list[MonthSpan]:
        edges = [0, *(np.flatnonzero(np.diff(self.months)) + 1).tolist(), len(self.months)]
        return [
            MonthSpan(int(self.months[first]), first, end)
            for first, end in itertools.pairwise(edges)
        ]

    @property
    def lit_slots(self) -> range:
        """From the earliest light of the year to the latest. All of them if there is none."""
        lit = np.flatnonzero(self.is_lit.any(axis=0))
        return range(lit[0], lit[-1] + 1) if len(lit) else range(self.rows.shape[1])

    @property
    def worst(self) -> tuple[int, int]:
        """The day and the slot that lose most."""
        ranks = np.where(self.rows < 0, -2.0, np.where(self.is_lit, self.loss_w, -1.0))
        day, slot = np.unravel_index(ranks.argmax(), ranks.shape)
        return int(day), int(slot)


def year_map(times: Times, step_h: float, p_unshaded_w: Floats, p_offered_w: Floats) -> YearMap:
    """`times` are local. A slot is as long as a row, but at least a quarter of an hour."""
    slots = max(math.floor(24 / max(step_h, _FINEST_H) + 1e-6), 1)
    dates, months = times.astype("datetime64[D]"), times.astype("datetime64[M]")
    day = _MONTH_STARTS[months.astype(np.int64) % 12] + (dates - months).astype(np.int64)
    seconds = (times - dates).astype("timedelta64[s]").astype(np.int64)
    bins, size = day * slots + seconds * slots // _DAY_S, _DAYS * slots

    loss_w = np.maximum(p_unshaded_w - p_offered_w, 0)
    mean_w = np.bincount(bins, loss_w, size) / np.maximum(np.bincount(bins, minlength=size), 1)
    has_light = p_unshaded_w > _DARK_SHARE * p_unshaded_w.max()
    is_lit = (np.bincount(bins, has_light, size) > 0).reshape(_DAYS, slots)
    order = np.lexsort((p_unshaded_w, loss_w, bins))
    last_of_bin = order[np.append(np.diff(bins[order]) > 0, True)]
    rows = np.full(size, -1, np.int64)
    rows[bins[last_of_bin]] = last_of_bin

    shown = _days_to_show(np.unique(day), has_leap_day=bool(is_lit[_LEAP_DAY].any()))
    month = np.searchsorted(_MONTH_STARTS, shown, "right")
    return YearMap(
        months=month,
        days=shown - _MONTH_STARTS[month - 1] + 1,
        loss_w=mean_w.reshape(_DAYS, slots)[shown],
        is_lit=is_lit[shown],
        rows=rows.reshape(_DAYS, slots)[shown],
    )


def _days_to_show(present: Ints, *, has_leap_day: bool) -> Ints:
    """A part of a year begins after its longest gap, so that a winter is not cut in two. Night
    hours that a change of clock has pushed into 29 February do not make it a day."""
    gaps = np.diff(present, append=present[0] + _DAYS)
    first, count = present[(gaps.argmax() + 1) % len(present)], _DAYS + 1 - gaps.max()
    if count > _NEARLY_ALL_DAYS:
        first, count = 0, _DAYS
    shown = (first + np.arange(count)) % _DAYS
    return np.asarray(shown if has_leap_day or count == 1 else shown[shown != _LEAP_DAY])
