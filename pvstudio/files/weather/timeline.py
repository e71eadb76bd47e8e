"""Putting rows in order, finding their step, and saying how much of a year they cover."""

from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats, Ints
from ...model.limits import FIRST_YEAR, LAST_YEAR
from .readings import DAY_S, HOUR_S

_LONGEST_STEP_S = 3 * HOUR_S
_SHORTEST_NIGHT_S = 4 * HOUR_S  # Some loggers write nothing in the dark.
_JITTER = 0.25  # Of a step.
_MOST_REPEATS, _MOST_UNEVEN = 0.02, 0.1  # Shares of all rows.
_DAYS_BEFORE = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
_FIRST_S, _LAST_S = (
    float(np.datetime64(str(year), "s").astype(np.int64)) for year in (FIRST_YEAR, LAST_YEAR + 1)
)


class Timeline(NamedTuple):
    rows: Ints  # Those that are used, in order.
    along_s: Floats  # Their times, rising even where the months come from different years.
    step_s: float
    warnings: list[str]


def step_of(t_s: Floats) -> float:
    steps_s = np.diff(np.unique(np.round(t_s)))
    if not len(steps_s):
        raise InputError(tr("the weather needs at least two rows, with different times"))
    return float(np.quantile(steps_s, 0.5, method="lower"))


def timeline_of(t_s: Floats) -> Timeline:
    """At most one year of the rows."""
    if not ((t_s >= _FIRST_S) & (t_s < _LAST_S)).all():
        message = tr("the dates must lie between the years {first} and {last}")
        raise InputError(message.format(first=FIRST_YEAR, last=LAST_YEAR))
    step_s, warnings = step_of(t_s), list[str]()
    if step_s > _LONGEST_STEP_S:
        raise InputError(
            tr(
                "the rows are {hours:.4g} hours apart. Shadows move, so a year needs a row for "
                "each hour, or at least for every third hour"
            ).format(hours=step_s / HOUR_S)
        )
    along_s, rows = t_s, np.argsort(t_s, kind="stable")
    if np.ptp(t_s) > 367 * DAY_S and _is_typical_year(in_year_s := _in_year_s(t_s, step_s), step_s):
        along_s, rows = in_year_s, np.argsort(in_year_s, kind="stable")
    else:
        rows = _first_year(t_s, rows, step_s, warnings)
    rows = _without_repeats(along_s, rows, step_s, warnings)
    warnings += _coverage(along_s[rows], step_s)
    return Timeline(rows, along_s[rows], step_s, warnings)


def _in_year_s(t_s: Floats, step_s: float) -> Floats:
    """From New Year, whichever year each row is of."""
    days = (t_s // DAY_S).astype(np.int64).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    month, day = months.astype(np.int64) % 12, (days - months).astype(np.int64)
    has_leap_day = ((month == 1) & (day == 28)).sum() * step_s > DAY_S / 2
    return np.asarray(
        (_DAYS_BEFORE[month] + day + (month > 1) * has_leap_day) * DAY_S + t_s % DAY_S
    )


def _is_typical_year(in_year_s: Floats, step_s: float) -> bool:
    """Its months come from different years, but no day comes twice."""
    return bool((np.diff(np.sort(in_year_s)) < step_s / 2).mean() <= _MOST_REPEATS)


def _first_year(t_s: Floats, rows: Ints, step_s: float, warnings: list[str]) -> Ints:
    start = np.datetime64(int(t_s[rows[0]]), "s")
    month = start.astype("datetime64[M]")
    end = (month + np.timedelta64(12, "M")) + (start - month)
    kept: Ints = rows[t_s[rows] < end.astype(np.int64) - step_s / 2]
    if len(rows) - len(kept) > 1:  # One more is the midnight at both ends.
        warnings.append(
            tr(
                "The weather covers more than a year. Only the twelve months from {date} are used."
            ).format(date=start.astype("datetime64[D]"))
        )
    return kept


def _without_repeats(along_s: Floats, rows: Ints, step_s: float, warnings: list[str]) -> Ints:
    steps_s = np.diff(along_s[rows], prepend=-np.inf)
    is_repeat = steps_s < step_s / 2
    is_uneven = (np.abs(steps_s / step_s - 1) > _JITTER) & (steps_s < _SHORTEST_NIGHT_S)
    if (steps_s < 1).sum() > max(_MOST_REPEATS * len(rows), 2):
        raise InputError(
            tr(
                "many rows have the same time as another. Is the hour or the minute missing, "
                "or does the table hold several places?"
            )
        )
    if is_repeat.sum() > max(_MOST_REPEATS * len(rows), 2) or is_uneven.sum() > max(
        _MOST_UNEVEN * len(rows), 2
    ):
        raise InputError(
            tr(
                "the rows are not evenly spaced: the usual step is {minutes:.4g} min, but many "
                "differ. Average the weather over equal steps, such as hours"
            ).format(minutes=step_s / 60)
        )
    if count := int(is_repeat.sum()):
        warnings.append(
            tr_plural(
                "{count:,} row repeats the time of another, and is left out. "
                "If the clock has daylight saving, change the times to standard time.",
                "{count:,} rows repeat the time of another, and are left out. "
                "If the clock has daylight saving, change the times to standard time.",
                count,
            ).format(count=count)
        )
    return rows[~is_repeat]


def _coverage(along_s: Floats, step_s: float) -> list[str]:
    warnings, days = [], (np.ptp(along_s) + step_s) / DAY_S
    absent = np.maximum(np.round(np.diff(along_s) / step_s) - 1, 0)
    lacks_only_leap_day = round(days) == 366 and absent.sum() == absent.max() == DAY_S / step_s
    if (count := int(absent.sum())) and not lacks_only_leap_day:
        warnings.append(
            tr_plural(
                "{count:,} row is missing between the others ({hours:,.4g} h). It adds no energy.",
                "{count:,} rows are missing between the others ({hours:,.4g} h). "
                "They add no energy.",
                count,
            ).format(count=count, hours=count * step_s / HOUR_S)
        )
    if days < 364.5:
        warnings.append(
            tr(
                "The weather covers only {days:.3g} of a year’s 365 days. "
                "The sums are for that time alone."
            ).format(days=days)
        )
    if step_s > 1.01 * HOUR_S:
        warnings.append(
            tr(
                "The rows are {hours:.3g} hours apart. Shadows move far in that time, "
                "so the losses are rough."
            ).format(hours=step_s / HOUR_S)
        )
    return warnings
