"""The rows of a weather table, read a chunk at a time so that only their numbers are kept."""

import re

import numpy as np
import pandas as pd

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2
from ..light.irradiance_map import bare_factor
from ..logs.chunks import LogChunks
from ..logs.layout import is_no_value
from ..logs.table import cell_of
from ..tables.cells import SUMMARY, decimal_mark, looks_numeric, quantity, quoted, text_of
from ..tables.delimited import Row
from ..tables.table import cell_in
from .layouts import Stamps, layout_of
from .readings import DHI, DNI, GHI, LIGHT, Readings, require_few_rows
from .stamps import StampReader, instants_s, is_unix_time, stamped_s
from .timeline import step_of
from .titles import ALL_LIGHT, BHI, DIRECT

_TEXT_TIME, _LINE = "text_time", "line"
_UNITS_BEHIND = {"kw": 1e3, "km/h": 1 / 3.6}
_CLOSES_WITHIN = 0.03


class WeatherTable:
    def __init__(self, chunks: LogChunks) -> None:
        self._chunks, self._head = chunks, chunks.head
        self._layout = layout = layout_of(chunks.head)
        numeric = [*(each.number for each in layout.columns.values()), *layout.time_parts.values()]
        rows = [row for row in self._head.rows if row.line >= layout.first_line]
        cells = [cell_in(row, column) for row in rows for column in numeric]
        self._mark = self._head.mark_of(cells, MAX_IRRADIANCE_W_M2)
        # The first rows may all be a night's zeros.
        self._is_mark_known = any(isinstance(c, str) and re.search(r"\d[.,]\d", c) for c in cells)
        date_order = "month-first" if layout.stamps is Stamps.END else None
        is_american = re.match(r"\d\d?/", text_of(layout.first_row.cells[0]))
        date_order = self._head.options.date_order or (date_order if is_american else None)
        self._stamps = StampReader(layout, date_order) if layout.stamp_columns else None

    def read(self) -> Readings:
        layout, warnings = self._layout, list(self._layout.warnings)
        numbers = self._all_numbers()
        parts = {part: numbers[part] for part in layout.time_parts}
        with np.errstate(over="ignore", invalid="ignore"):
            t_s = stamped_s(layout, numbers.get(_TEXT_TIME), parts)
            if len(bad := numbers[_LINE][~np.isfinite(t_s)]):
                message = tr("line {line}: there is no such date or time")
                raise InputError(message.format(line=int(bad[0])))
            values = self._in_units(numbers, step_of(t_s))
            t_s = instants_s(layout, t_s, parts, warnings)
        origin = layout.origin
        if is_unix_time(parts) or (self._stamps and self._stamps.is_utc):
            origin = origin._replace(clock_offset_h=0.0)
        if origin.clock_offset_h is None:
            warnings.append(
                tr(
                    "The times name no time zone. "
                    "They are taken as local time, without daylight saving."
                )
            )
        return Readings(origin, t_s, values, warnings)

    def _all_numbers(self) -> dict[str, Floats]:
        layout, count = self._layout, 0
        chunks: list[dict[str, Floats]] = []
        frames = self._chunks.frames(
            layout.first_line, layout.width, layout.stamp_columns, self._mark
        )
        for frame in frames:
            if not (frame := frame.dropna(how="all")).empty:
                chunks.append(self._numbers_in(frame))
                require_few_rows(count := count + len(chunks[-1][_LINE]))
        if not count:
            raise InputError(tr("there are no rows below the titles"))
        return {key: np.concatenate([each[key] for each in chunks]) for key in chunks[0]}

    def _numbers_in(self, frame: pd.DataFrame) -> dict[str, Floats]:
        layout = self._layout
        found = {part: self._numbers(frame[c], None) for part, c in layout.time_parts.items()}
        if self._stamps:
            found[_TEXT_TIME] = self._stamps.seconds(frame)
        has_time = np.isfinite(list(found.values())).all(axis=0)
        self._require_remarks(frame[~has_time])
        frame, found = frame[has_time], {key: each[has_time] for key, each in found.items()}
        for role, column in layout.columns.items():
            found[role] = self._numbers(frame[column.number], column.title, column.factor != 1)
        return found | {_LINE: frame.index.to_numpy(float)}

    def _numbers(self, cells: pd.Series, title: str | None, has_unit: bool = False) -> Floats:
        """Without a title, text gives NaN. With one, it must be a word for a gap."""
        if cells.dtype.kind in "if":
            return np.array(cells, float)
        codes, distinct = pd.factorize(cells)
        texts, mark = list(map(cell_of, distinct)), self._mark
        if not self._is_mark_known:
            mark = decimal_mark(texts, self._head.options.decimal, MAX_IRRADIANCE_W_M2, mark)
        values = np.full(len(texts) + 1, np.nan)
        for index, cell in enumerate(texts):
            if found := quantity(cell, mark):
                unit = "kw" if found.unit.startswith("kw") else found.unit
                values[index] = found.value * (1 if has_unit else _UNITS_BEHIND.get(unit, 1))
            elif title is not None and not (is_no_value(cell) or str(cell).startswith("#")):
                row = Row(cells.index[np.argmax(codes == index)], [cell] * (cells.name + 1))
                self._head.number(row, cells.name, mark, title[:100])  # Raises, with the cause.
        return np.asarray(values[codes])

    def _require_remarks(self, untimed: pd.DataFrame) -> None:
        """A line without a time may be a comment, a total or a legend, but it may hold no light."""
        layout = self._layout
        times = [*layout.stamp_columns, *layout.time_parts.values()]
        light = [each.number for role, each in layout.columns.items() if role in ALL_LIGHT]
        for line, *row in untimed[[0, *times, *light]].itertuples(name=None):
            first, *cells = ("" if pd.isna(value) else cell_of(value) for value in row)
            is_remark = text_of(first).startswith("#") or SUMMARY.fullmatch(text_of(first))
            if not is_remark and any(map(looks_numeric, cells[len(times) :])):
                if not (stamp := " ".join(map(text_of, cells[: len(times)])).strip()):
                    raise InputError(tr("line {line}: the time is missing").format(line=line))
                raise InputError(
                    tr("line {line}: {value} is not a date and time like the others").format(
                        line=line, value=quoted(stamp)
                    )
                )

    def _in_units(self, numbers: dict[str, Floats], step_s: float) -> dict[str, Floats]:
        columns = self._layout.columns
        values = {
            role: numbers[role] * each.factor / (step_s if each.is_energy else 1) + each.offset
            for role, each in columns.items()
        }
        bare = [r for r, each in columns.items() if r in ALL_LIGHT and each.factor == 1]
        if bare and self._layout.stamps is Stamps.UNKNOWN:
            highest = max(float(np.nanmax(values[role], initial=0)) for role in bare)
            words = " ".join(columns[role].title for role in bare)
            factor = bare_factor(highest, words, self._head.options)
            values |= {role: values[role] * factor for role in bare}
        return _as_components(values)


def _as_components(values: dict[str, Floats]) -> dict[str, Floats]:
    """With the direct light on level ground, or on a plane that is not named, put to use."""
    level, direct = values.pop(BHI, None), values.pop(DIRECT, None)
    if direct is not None and set(LIGHT) - set(values) == {DNI}:
        is_lit = (values[GHI] > 0) & (values[GHI] <= MAX_IRRADIANCE_W_M2)
        errors = np.abs(values[GHI] - values[DHI] - direct)[is_lit]
        if np.nansum(errors) > _CLOSES_WITHIN * values[GHI][is_lit].sum():  # So it is not level.
            values[DNI] = direct
    if level is not None:
        level = np.where((level < -50) | (level > MAX_IRRADIANCE_W_M2), np.nan, level)
        if GHI not in values and DHI in values:
            values[GHI] = values[DHI] + level
        elif GHI in values and DHI not in values and DNI not in values:
            values[DHI] = values[GHI] - level
    return values
