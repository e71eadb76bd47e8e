"""Dates and times that are written as one number, such as 20240603125945 or 125945."""

import numpy as np

from ...model.base import Floats
from ..tables.clock import unwrapped

_LAST_HHMM = 2_400
# What each form is multiplied by to become yyyymmddhhmmss, or hhmmss.
_WITH_SECONDS, _WITHOUT_SECONDS = 1, 100


def is_packed_date(value: float) -> bool:
    year, month, day = value // 10_000, value // 100 % 100, value % 100
    return 1980 <= year < 2100 and 1 <= month <= 12 and 1 <= day <= 31


def is_spreadsheet_date(value: float) -> bool:
    """Spreadsheets count the days since 1900."""
    return 20_000 < value < 80_000


def packing_of(values: Floats, *, is_known_packed: bool) -> int:
    """The factor that makes the last six digits hhmmss; 0 if these are plain numbers."""
    known = values[np.isfinite(values)]
    if not len(known) or known.min() < 0:
        return 0
    for factor in (_WITH_SECONDS, _WITHOUT_SECONDS):
        if is_packed_date(known[0] * factor // 1e6):
            return factor
    factor = _WITHOUT_SECONDS if known.max() <= _LAST_HHMM else _WITH_SECONDS
    if is_known_packed:
        return factor
    t_s = unwrapped(seconds_of_day(known * factor), np.nan)
    is_clock = known.max() * factor < 1e6 and np.isfinite(t_s).all()
    # A clock jumps from 59 to 100, where a count of seconds goes on evenly.
    return factor if is_clock and _even_steps(t_s) > _even_steps(known) else 0


def seconds_of_day(packed: Floats) -> Floats:
    """From the last six digits. NaN where they are no time."""
    hour, minute, second = packed // 10_000 % 100, packed // 100 % 100, packed % 100
    is_time = (hour <= 24) & (minute < 60) & (second < 60)
    return np.where(is_time, hour * 3600 + minute * 60 + second, np.nan)


def calendar_of(packed: Floats) -> dict[str, Floats]:
    """Of yyyymmddhhmmss."""
    date = packed // 1e6
    return {
        "year": date // 10_000,
        "month": date // 100 % 100,
        "day": date % 100,
        "second": seconds_of_day(packed),
    }


def _even_steps(values: Floats) -> int:
    steps = np.abs(np.diff(values))
    usual = np.median(steps) if len(steps) else 0.0
    return int((np.abs(steps - usual) <= 0.5 * usual).sum())
