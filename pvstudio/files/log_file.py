"""Reading an irradiance log: a column of times, and one for each sensor."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..model.base import Floats, Ints
from ..model.limits import MAX_IRRADIANCE_W_M2
from ..model.log import Log
from ..studies.progress import Progress, ignore_progress
from .access import FilePath, naming
from .irradiance_map import bare_factor, unit_factor
from .log_chunks import LogChunks
from .log_layout import LogLayout
from .tables.cells import Cell, is_gap, looks_numeric, quantity, shown, tidy
from .tables.clock import Clock
from .tables.columns import key_of
from .tables.reading import UNSETTLED, Reading
from .tables.table import cell_in

_NIGHT_OFFSET_W_M2 = -50.0  # Lower values are a logger's mark for no value, such as −999.
_LATEST_S = 1e12  # Over 30,000 years.
_MOST_CLASHES = 20
_SORTED_WITHIN = 500_000
_TIME_UNITS_S = {
    "ms": 1e-3,
    "milliseconds": 1e-3,
    "min": 60.0,
    "minutes": 60.0,
    "h": 3600.0,
    "hours": 3600.0,
}


def sensors_in(path: FilePath, reading: Reading = UNSETTLED) -> list[str]:
    """Their names, the likeliest irradiance first. Only the start of the file is read."""
    with naming(path):
        layout = LogLayout.of(LogChunks(path, reading).head.rows)
        return list(dict.fromkeys([layout.likeliest_sensor(), *layout.sensor_columns]))


def read_log(
    path: FilePath,
    sensors: Sequence[str] = (),
    reading: Reading = UNSETTLED,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> Log:
    with naming(path):
        return _Reader(LogChunks(path, reading), sensors).read(progress, cancel or Cancel())


class _Reader:
    def __init__(self, chunks: LogChunks, sensors: Sequence[str]) -> None:
        self._chunks, self._head = chunks, chunks.head
        self._layout = layout = LogLayout.of(chunks.head.rows)
        names = [layout.sensor_named(name) for name in sensors] or [layout.likeliest_sensor()]
        self._columns = [layout.sensor_columns[name] for name in names]
        self._log = Log(names, list(layout.sensor_columns))
        if not sensors and len(layout.sensor_columns) > 1:
            self._log.warnings.append(
                f'The log has several columns of numbers; "{names[0]}" is used.'
            )
        rows = [row for row in chunks.head.rows if row.line >= layout.first_row.line]
        self._is_stamped = not looks_numeric(layout.first_row.cells[layout.time_columns[0]])
        numeric = self._columns + ([] if self._is_stamped else layout.time_columns)
        cells = (cell_in(row, column) for row in rows for column in numeric)
        self._mark = chunks.head.mark_of(cells, MAX_IRRADIANCE_W_M2)
        self._clock: Clock | None = None
        self._time_factor: float | None = None
        self._origin_s: float | None = None
        self._highest, self._dropped, self._clashes = 0.0, 0, 0

    def read(self, progress: Progress, cancel: Cancel) -> Log:
        layout, held = self._layout, np.empty((0, 2 + len(self._columns)))
        texts = layout.time_columns if self._is_stamped else []
        for frame in self._chunks.frames(
            layout.first_row.line, len(layout.titles), texts, self._mark
        ):
            cancel.check()
            held = np.concatenate([held, self._samples(frame.dropna(how="all"))])
            if (
                len(held) > 2 * _SORTED_WITHIN
            ):  # The newest are held back, to be sorted with the next.
                held = self._in_order(held)
                self._store(held[:-_SORTED_WITHIN])
                held = held[-_SORTED_WITHIN:]
            progress(self._chunks.position, self._chunks.size)
        self._store(self._in_order(held))
        if self._log.samples < 2:
            raise InputError("a log needs at least two samples")
        self._log.factor = bare_factor(self._highest, layout.header_words, self._head.reading)
        if self._highest * self._log.factor > MAX_IRRADIANCE_W_M2:
            raise InputError(f"{self._highest:g} suns is more than 2,000 W/m². Is it in W/m²?")
        if self._dropped:
            self._log.warnings.append(f"{self._dropped:,} impossible values were taken for gaps.")
        return self._log

    def _samples(self, frame: pd.DataFrame) -> Floats:
        """Rows of time, line and each sensor's value."""
        if frame.empty:
            return np.empty((0, 2 + len(self._columns)))
        with np.errstate(over="ignore", invalid="ignore"):
            t_s = self._times_s(frame)
        t_s = np.where(np.abs(t_s) < _LATEST_S, t_s, np.nan)
        for line in frame.index[np.isnan(t_s)]:
            self._require_remark(frame.loc[line], line)
        frame, t_s = frame[np.isfinite(t_s)], t_s[np.isfinite(t_s)]
        values = np.column_stack([self._numbers(frame, column) for column in self._columns])
        impossible = (values < _NIGHT_OFFSET_W_M2) | (values > MAX_IRRADIANCE_W_M2)
        self._dropped += int(impossible.sum())
        values = np.where(impossible, np.nan, np.maximum(values, 0))
        self._highest = float(np.nanmax(values, initial=self._highest))
        return np.column_stack([t_s, frame.index.to_numpy(float), values])

    def _require_remark(self, row: pd.Series, line: int) -> None:
        """A line without a time may be a comment, a total or the titles again, but no sample."""
        stamp = row[self._layout.time_columns[0]]
        stamp = "" if pd.isna(stamp) else tidy(str(stamp))
        has_value = any(looks_numeric(_cell(row[column])) for column in self._columns)
        if has_value and not re.match(r"#|(total|sum|mean|average|min|max)", stamp, re.IGNORECASE):
            cause = (
                f"{shown(stamp)} is not a time like those before"
                if stamp
                else "the time is missing"
            )
            raise InputError(f"line {line}: {cause}")

    def _times_s(self, frame: pd.DataFrame) -> Floats:
        columns = self._layout.time_columns
        if self._is_stamped:
            texts = frame[columns[0]].astype("string")
            if len(columns) == 2:
                texts = texts.str.strip().str.replace(r"[ T]00:00:00$", "", regex=True)
                texts = texts + " " + frame[columns[1]].astype("string").str.strip()
            if self._clock is None:
                self._clock = Clock(tidy(str(texts.iloc[0])), self._head.reading.date_order)
            return self._clock.seconds(texts)
        parts = [self._numbers(frame, column, is_time=True) for column in columns]
        if len(parts) > 1:
            days = dict(zip(("year", "month", "day"), parts, strict=False))
            dates = pd.to_datetime(pd.DataFrame(days), errors="coerce") - pd.Timestamp(2000, 1, 1)
            of_day_s = sum(
                part * unit_s for part, unit_s in zip(parts[3:], (3600, 60, 1), strict=False)
            )
            return np.asarray(dates.dt.total_seconds().to_numpy(float) + of_day_s)
        self._time_factor = self._time_factor or self._seconds_per_unit(parts[0])
        return parts[0] * self._time_factor

    def _seconds_per_unit(self, values: Floats) -> float:
        title = self._layout.titles[self._layout.time_columns[0]].casefold()
        if unit := _TIME_UNITS_S.get(re.split(r"[\W_]+", title.rstrip(")] "))[-1]):
            return unit
        first = float(values[0])
        is_serial_day = 20_000 < first < 80_000 and np.nanmax(np.abs(values[:20] - first)) < 0.05
        if is_serial_day and not key_of(title).endswith("s"):  # A spreadsheet's date.
            return 86_400.0
        return 1e-9 if first > 1e17 else 1e-6 if first > 1e14 else 1e-3 if first > 1e11 else 1.0

    def _numbers(self, frame: pd.DataFrame, column: int, *, is_time: bool = False) -> Floats:
        series = frame[column]
        if series.dtype.kind in "if":
            values = series.to_numpy(float)
            return np.where(np.isinf(values), np.nan, values) if is_time else values
        codes, distinct = pd.factorize(series)
        values = np.full(len(distinct) + 1, np.nan)
        for index, cell in enumerate(map(_cell, distinct)):
            found = quantity(cell, self._mark)
            factor = unit_factor(found.unit) if found and found.unit and not is_time else 1.0
            if found and factor:
                values[index] = found.value * factor
            elif not (is_time or is_gap(cell) or str(cell).startswith("#")):
                line, title = series.index[np.argmax(codes == index)], self._layout.titles[column]
                place = f"line {line}, column {title[:40] or column + 1}"
                raise InputError(f"{place}: {shown(cell)} is no irradiance")
        return np.asarray(values[codes])

    def _in_order(self, rows: Floats) -> Floats:
        """Sorted, with each time once. A few repeats may differ; many mean a wrong clock."""
        rows = rows[np.argsort(rows[:, 0], kind="stable")]
        repeats: Ints = np.flatnonzero(np.diff(rows[:, 0]) < 1e-6) + 1
        clashes = repeats[(np.abs(rows[repeats, 2:] - rows[repeats - 1, 2:]) > 0).any(axis=1)]
        self._clashes += len(clashes)
        if self._clashes > _MOST_CLASHES:
            raise InputError(
                f"line {rows[clashes[0], 1]:.0f}: it has the time of line "
                f"{rows[clashes[0] - 1, 1]:.0f} but another value, as do many others. "
                "Are the times rounded, or was the clock put back?"
            )
        return np.delete(rows, repeats, axis=0)

    def _store(self, rows: Floats) -> None:
        if not len(rows):
            return
        if self._origin_s is None:
            self._origin_s = float(rows[0, 0])
        elif rows[0, 0] - self._origin_s <= self._log.duration_s:
            raise InputError(f"line {rows[0, 1]:.0f}: its time lies far back. Sort the log by time")
        t_s = np.round(rows[:, 0] - self._origin_s, 6)
        self._log.append(t_s, rows[:, 2:])


def _cell(value: object) -> Cell:
    if isinstance(value, float | np.number):
        return float(value)
    return "" if value is None else tidy(str(value))
