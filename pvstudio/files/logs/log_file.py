"""Reading an irradiance log: a column of times, and one for each sensor."""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...circuit.cancel import Cancel
from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats, Ints
from ...model.limits import MAX_IRRADIANCE_W_M2
from ...model.log import TOO_SLOW_STEP_S, Log
from ...studies.edge_velocity import require_triangle
from ...studies.progress import Progress, ignore_progress
from ..access import FilePath, path_in_errors
from ..edge_tables import positions_of, read_positions
from ..light.irradiance_map import bare_factor
from ..tables.cells import looks_numeric, quoted, text_of, tidy
from ..tables.options import AUTO_DETECT, ReadOptions
from .history import on_common_times, with_values_held
from .sensor_choice import NIGHT_OFFSET_W_M2, UnclearSensorError, plausibility_warnings
from .table import LogTable, cell_of
from .times import LogTimes
from .title_messages import no_edges_message
from .titles import ColumnKind

_LATEST_S = 1e12  # Over 30,000 years.
_MOST_CLASHES = 20
_SORTED_WITHIN = 500_000
_MOST_NAMED_ROWS = 10_000_000  # Rows that name their sensor are sorted in memory.


class SensorChoices(NamedTuple):
    names: list[str]  # The irradiance first, or else the likeliest ones.
    warnings: list[str]  # About that choice.
    why_unclear: str = ""  # Why the user must choose.


def sensors_in(path: FilePath, options: ReadOptions = AUTO_DETECT) -> SensorChoices:
    with path_in_errors(path):
        table = LogTable(path, options)
        try:
            name, warnings = table.choose_sensor()
        except UnclearSensorError as error:
            return SensorChoices(
                list(dict.fromkeys([*error.candidates, *table.meanings])), [], error.cause
            )
        return SensorChoices(list(dict.fromkeys([name, *table.meanings])), warnings)


def read_log(
    path: FilePath,
    sensors: Sequence[str] = (),
    options: ReadOptions = AUTO_DETECT,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> Log:
    """Without `sensors`, the irradiance is chosen; `UnclearSensorError` says if it cannot be."""
    with path_in_errors(path):
        return _Reader(LogTable(path, options, cancel), sensors, progress).read()


def read_log_and_positions(
    path: FilePath,
    sensors: Sequence[str],
    positions_path: FilePath | None,
    options: ReadOptions,
    progress: Progress,
    cancel: Cancel | None,
) -> tuple[Log, Floats | None]:
    """The log and, for three sensors, each one's metres east and north.

    The sensors and positions are checked first, because a long log takes minutes to read.
    """
    with path_in_errors(path):
        table = LogTable(path, options, cancel)
        sensors, positions_m = table.join_split_titles(sensors), None
        for name in sensors:
            table.sensor_named(name)
    if positions_path is not None:
        positions = read_positions(positions_path, dataclasses.replace(options, sheet=None))
        sensors = sensors or (list(positions) if len(positions) == 3 else [])
        with path_in_errors(positions_path):
            positions_m = positions_of(sensors, positions)
            require_triangle(positions_m, sensors)
    elif len(sensors) > 1:
        raise InputError(tr("several sensors need a table of their positions"))
    with path_in_errors(path):
        return _Reader(table, sensors, progress).read(), positions_m


class _Reader:
    def __init__(self, table: LogTable, sensors: Sequence[str], progress: Progress) -> None:
        self._table, self._layout, self._progress = table, table.layout, progress
        names, warnings = [table.sensor_named(name) for name in sensors], list[str]()
        if not names:
            chosen, warnings = table.choose_sensor()
            names = [chosen]
        self._names, self._meanings = names, [table.meanings[name] for name in names]
        self._columns = [table.column_of(name) for name in names]
        self._log = Log(names, list(table.meanings))
        self._log.warnings += [*table.warnings, *warnings]
        for name, meaning in zip(names, self._meanings, strict=True):
            self._log.warnings += plausibility_warnings(name, meaning)
        if (first := self._meanings[0]).content and first.kind is ColumnKind.NOT_LIGHT:
            self._log.error_without_edges = no_edges_message(names[0], first.content)
        self._mark = table.mark_of(self._columns)
        self._times = LogTimes(table.layout, table.options.date_order)
        self._origin_s: float | None = None
        self._highest, self._clashes = 0.0, 0
        self._known, self._too_high, self._too_low = np.zeros((3, len(names)), int)

    def read(self) -> Log:
        if self._layout.name_column is None:
            self._read_columns()
        else:
            self._read_named_rows()
        log, options = self._log, self._table.options
        self._require_values()
        if log.samples < 2:
            raise InputError(tr("a log needs at least two samples"))
        if self._meanings[0].w_m2_per_unit == 1:
            log.factor = bare_factor(self._highest, self._unit_words(), options)
        if self._highest * log.factor > MAX_IRRADIANCE_W_M2:
            raise InputError(
                tr("{highest:g} suns is more than 2,000 W/m². Is it in W/m²?").format(
                    highest=self._highest
                )
            )
        log.warnings += self._warnings()
        return log

    def _unit_words(self) -> str:
        """The column's own unit counts before any that stands elsewhere above the samples."""
        heading = self._layout.heading(self._columns[0])
        has_unit = re.search(r"w[ _]?[/_ ]?m", heading, re.IGNORECASE)
        return heading if has_unit else self._layout.header_words

    def _require_values(self) -> None:
        for name, known, too_high in zip(self._names, self._known, self._too_high, strict=True):
            if too_high > known:
                raise InputError(
                    tr(
                        'most values of "{name}" are above 2,000, so they are not W/m². '
                        'If they are lux, put "lux" in the title'
                    ).format(name=name)
                )
            if not known:
                raise InputError(
                    tr('the column "{name}" is empty: it has only gaps').format(name=name)
                )

    def _warnings(self) -> Iterator[str]:
        if dropped := int((self._too_high + self._too_low).sum()):
            yield tr_plural(
                "{count:,} impossible value was treated as a gap.",
                "{count:,} impossible values were treated as gaps.",
                dropped,
            ).format(count=dropped)
        if self._times.restarts:
            yield tr(
                "The logger's clock starts again from 0, as after a reset. "
                "Each new run is put after the one before, with a gap of a minute."
            )
        if self._times.assumption and self._log.step_s >= TOO_SLOW_STEP_S:
            yield self._times.assumption

    def _frames(self) -> Iterator[pd.DataFrame]:
        for frame in self._table.frames(self._mark):
            yield frame
            self._progress(*self._table.share_read)

    def _read_columns(self) -> None:
        sensors = range(len(self._names))
        waiting = np.empty((0, 2 + len(sensors)))
        for frame in self._frames():
            frame, t_s = self._timed(frame)
            values = [self._light(frame, sensor) for sensor in sensors]
            waiting = np.concatenate([waiting, np.column_stack([t_s, frame.index, *values])])
            if len(waiting) > 2 * _SORTED_WITHIN:  # The newest wait, to be sorted with the next.
                waiting = self._in_order(waiting)
                self._store(waiting[:-_SORTED_WITHIN])
                waiting = waiting[-_SORTED_WITHIN:]
        self._store(self._in_order(waiting))

    def _read_named_rows(self) -> None:
        parts: list[list[Floats]] = [[np.empty((0, 3))] for _ in self._names]
        for frame in self._frames():
            frame, t_s = self._timed(frame[self._table.names_in(frame).isin(self._names)])
            names = self._table.names_in(frame).to_numpy()
            for sensor, name in enumerate(self._names):
                own = frame[names == name]
                values = self._light(own, sensor)
                parts[sensor].append(np.column_stack([t_s[names == name], own.index, values]))
            if self._known.sum() > _MOST_NAMED_ROWS:
                raise InputError(
                    tr_plural(
                        "a log that names its sensor in each row may have {count:,} value. "
                        "Export a shorter time",
                        "a log that names its sensor in each row may have {count:,} values. "
                        "Export a shorter time",
                        _MOST_NAMED_ROWS,
                    ).format(count=_MOST_NAMED_ROWS)
                )
        ordered = [self._in_order(np.concatenate(each)) for each in parts]
        series = [(rows[:, 0], rows[:, 2]) for rows in ordered]
        if self._layout.writes_only_changes:
            series = [with_values_held(*each) for each in series]
        t_s, values = on_common_times(series)
        self._store(np.column_stack([t_s, np.zeros(len(t_s)), values]))

    def _timed(self, frame: pd.DataFrame) -> tuple[pd.DataFrame, Floats]:
        """The rows that have a time, and those times."""
        if frame.empty:
            return frame, np.empty(0)
        with np.errstate(over="ignore", invalid="ignore"):
            parts = {
                part: self._table.numbers(frame[column], self._mark, is_light=False)
                for part, column in self._layout.time_parts.items()
            }
            t_s = self._times.seconds(frame, parts)
        has_time = np.abs(t_s) < _LATEST_S
        for line in frame.index[~has_time]:
            self._require_remark(frame.loc[line], line)
        return frame[has_time], t_s[has_time]

    def _light(self, frame: pd.DataFrame, sensor: int) -> Floats:
        values = self._table.numbers(frame[self._columns[sensor]], self._mark, is_light=True)
        with np.errstate(over="ignore"):
            scaled = values * self._meanings[sensor].w_m2_per_unit
        too_low, too_high = values < NIGHT_OFFSET_W_M2, scaled > MAX_IRRADIANCE_W_M2
        values = np.where(too_low | too_high, np.nan, np.maximum(scaled, 0))
        self._too_low[sensor] += too_low.sum()
        self._too_high[sensor] += too_high.sum()
        self._known[sensor] += np.isfinite(values).sum()
        self._highest = float(np.nanmax(values, initial=self._highest))
        return values

    def _require_remark(self, row: pd.Series, line: int) -> None:
        """A line without a time may be a comment, a total or the titles again, but no sample."""
        cells = [cell_of(row[c]) for c in self._layout.time_columns if not pd.isna(row[c])]
        stamp = tidy(" ".join(map(text_of, cells)))
        has_value = any(looks_numeric(cell_of(row[column])) for column in self._columns)
        if has_value and not re.match(r"#|(total|sum|mean|average|min|max)", stamp, re.IGNORECASE):
            if not stamp:
                raise InputError(tr("line {line}: the time is missing").format(line=line))
            if line < self._layout.first_row.line:
                raise InputError(
                    tr("line {line}: {value} is not a time like those below").format(
                        line=line, value=quoted(stamp)
                    )
                )
            raise InputError(
                tr("line {line}: {value} is not a time like those before").format(
                    line=line, value=quoted(stamp)
                )
            )

    def _in_order(self, rows: Floats) -> Floats:
        """Sorted, with each time once. A few repeats may differ; many mean a wrong clock."""
        rows = rows[np.argsort(rows[:, 0], kind="stable")]
        repeats: Ints = np.flatnonzero(np.diff(rows[:, 0]) < 1e-6) + 1
        clashes = repeats[(np.abs(rows[repeats, 2:] - rows[repeats - 1, 2:]) > 0).any(axis=1)]
        self._clashes += len(clashes)
        if self._clashes > _MOST_CLASHES:
            line, other_line = int(rows[clashes[0], 1]), int(rows[clashes[0] - 1, 1])
            raise InputError(
                tr(
                    "line {line}: it has the time of line {other_line} but another value, as do "
                    "many others. Are the times rounded, or was the clock put back?"
                ).format(line=line, other_line=other_line)
            )
        return np.delete(rows, repeats, axis=0)

    def _store(self, rows: Floats) -> None:
        if not len(rows):
            return
        if self._origin_s is None:
            self._origin_s = float(rows[0, 0])
        elif rows[0, 0] - self._origin_s <= self._log.duration_s:
            line = int(rows[0, 1])
            raise InputError(
                tr("line {line}: its time lies far back. Sort the log by time").format(line=line)
            )
        t_s = np.round(rows[:, 0] - self._origin_s, 6)
        self._log.append(t_s, rows[:, 2:])
