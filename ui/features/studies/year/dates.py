"""Days, months and times of day in words. A typical year has no number, so none is given."""

import datetime
import math

from PySide6.QtCore import QDate, QLocale

from pvstudio.language import tr
from pvstudio.studies.year_map import YearMap

_DAY_EM, _MONTH_EM = 5.0, 2.5  # What a tick's label needs.
_MOST_DAYS_NAMED = 62
_LEAP_YEAR = 2024


def month_name(month: int, *, is_short: bool = False) -> str:
    forms = QLocale.FormatType
    return QLocale().standaloneMonthName(month, forms.ShortFormat if is_short else forms.LongFormat)


def day_name(month: int, day: int, *, is_short: bool = False) -> str:
    return QLocale().toString(QDate(_LEAP_YEAR, month, day), "d MMM" if is_short else "d MMMM")


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def moment_name(moment: datetime.datetime) -> str:
    day, time = day_name(moment.month, moment.day), clock(60 * moment.hour + moment.minute)
    return tr("{day}, {time}").format(day=day, time=time)


def day_ticks(binned: YearMap, room_em: float, *, names_days: bool) -> list[tuple[float, str]]:
    """Months; or with `names_days`, the days of a weather that is short enough."""
    count, spans = len(binned.days), binned.month_spans
    if names_days and count <= _MOST_DAYS_NAMED:
        step = math.ceil(count * _DAY_EM / max(room_em, _DAY_EM))
        return [
            (n + 0.5, day_name(int(binned.months[n]), int(binned.days[n]), is_short=True))
            for n in range(step // 2, count, step)
        ]
    letters = 3 if room_em / len(spans) >= _MONTH_EM else 1
    return [
        ((span.first + span.end) / 2, month_name(span.month, is_short=True)[:letters])
        for span in spans
        if (span.end - span.first) * room_em / count >= 0.6 * letters
    ]
