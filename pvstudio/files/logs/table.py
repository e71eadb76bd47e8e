"""An opened log: its sensors, and its cells as numbers."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from ...circuit.cancel import Cancel
from ...errors import InputError
from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2
from ...model.wording import suggestion
from ..access import FilePath
from ..light.irradiance_map import unit_factor
from ..tables.cells import Cell, is_formula, quantity, quoted, text_of, tidy
from ..tables.options import ReadOptions
from ..tables.table import cell_in
from ..tables.titles import key_of
from .chunks import LogChunks
from .layout import LogLayout, is_no_value
from .sensor_choice import choose_sensor
from .stations import station_file
from .titles import meaning_of, short_titles

_SAMPLED_CHUNKS = 16  # About a day at ten values a second, so that it reaches daylight.
_SAMPLED_ROWS = 2_000  # Of each chunk.
_MOST_SAMPLED_SENSORS = 200
_MOST_NAMED_SENSORS = 2_000
_NUMBER_OR_GAP = r"^\s*(?:[-+−]?[.,]?\d|unavailable|unknown)"


class LogTable:
    def __init__(self, path: FilePath, options: ReadOptions, cancel: Cancel | None = None) -> None:
        self._source = station_file(path, options) or LogChunks(path, options)
        self.options, self._cancel = options, cancel or Cancel()
        self.warnings = self._source.warnings
        self.layout = layout = LogLayout.of(self._source.head)
        if layout.name_column is None:
            self.meanings = {
                name: meaning_of(layout.titles[column], layout.units[column])
                for name, column in layout.sensor_columns.items()
            }
        else:
            self.meanings = {name: meaning_of(name) for name in self._names_in_rows()}

    @property
    def share_read(self) -> tuple[int, int]:
        return self._source.position, self._source.size

    def column_of(self, sensor: str) -> int:
        columns = self.layout.sensor_columns
        return columns[sensor] if self.layout.name_column is None else next(iter(columns.values()))

    def choose_sensor(self) -> tuple[str, list[str]]:
        return choose_sensor(self.meanings, self._sample_values)

    def sensor_named(self, name: str) -> str:
        titles = self._titles_like(name)
        if not titles:
            hint = suggestion(name, self.meanings)
            raise InputError(
                tr('there is no sensor "{name}". {hint}').format(name=name[:40], hint=hint)
            )
        if len(titles) > 1:
            raise InputError(
                tr('"{name}" could be "{first}" or "{second}". Give the whole title').format(
                    name=name[:40], first=titles[0][:100], second=titles[1][:100]
                )
            )
        return titles[0]

    def join_split_titles(self, words: Sequence[str]) -> list[str]:
        """Names that were split at each comma, with the titles that hold a comma made whole."""
        if all(len(self._titles_like(word)) == 1 for word in words):
            return list(words)
        for count in range(len(words), 1, -1):
            if self._titles_like(name := ", ".join(words[:count])):
                return [name, *self.join_split_titles(words[count:])]
        return [words[0], *self.join_split_titles(words[1:])]

    def _titles_like(self, name: str) -> list[str]:
        """The whole title counts before one without its unit, or a sensor's number."""
        name = tidy(name)
        if name in self.meanings:
            return [name]
        for spellings in (lambda title: [title], short_titles):
            titles = [t for t in self.meanings if key_of(name) in map(key_of, spellings(t))]
            if titles:
                return titles
        columns = self.layout.sensor_columns if self.layout.name_column is None else {}
        return [title for title, c in columns.items() if key_of(name) == f"column{c + 1}"]

    def mark_of(self, columns: Sequence[int]) -> str:
        layout, head = self.layout, self._source.head
        numeric = [*columns, *layout.time_parts.values()]
        rows = [row for row in head.rows if row.line >= layout.first_line]
        return head.mark_of((cell_in(row, c) for row in rows for c in numeric), MAX_IRRADIANCE_W_M2)

    def frames(self, mark: str) -> Iterator[pd.DataFrame]:
        layout = self.layout
        texts = list(layout.stamp_columns)
        texts += [] if layout.name_column is None else [layout.name_column]
        for frame in self._source.frames(layout.first_line, len(layout.titles), texts, mark):
            self._cancel.check()
            yield frame.dropna(how="all")

    def names_in(self, frame: pd.DataFrame) -> pd.Series:
        """The sensor of each row, where the rows name theirs."""
        codes, distinct = pd.factorize(frame[self.layout.name_column])
        names = [text_of(cell_of(each)) for each in distinct]
        return pd.Series(np.array([*names, ""], object)[codes], frame.index, object)

    def numbers(self, cells: pd.Series, mark: str, *, is_light: bool) -> Floats:
        """Light may have a unit behind it, and must be a number or a gap. Elsewhere text is NaN."""
        if cells.dtype.kind in "if":
            values = cells.to_numpy(float)
            return values if is_light else np.where(np.isinf(values), np.nan, values)
        codes, distinct = pd.factorize(cells)
        values = np.full(len(distinct) + 1, np.nan)
        for index, cell in enumerate(map(cell_of, distinct)):
            found = quantity(cell, mark)
            factor = unit_factor(found.unit) if found and found.unit and is_light else 1.0
            if found and factor:
                values[index] = found.value * factor
            elif is_light and not (is_no_value(cell) or str(cell).startswith("#")):
                line, title = cells.index[np.argmax(codes == index)], self.layout.titles[cells.name]
                column = title[:100] or cells.name + 1
                place = tr("line {line}, column {column}").format(line=line, column=column)
                if is_formula(cell):
                    raise InputError(
                        tr("{place}: {value} is a formula without a result").format(
                            place=place, value=quoted(cell)
                        )
                    )
                raise InputError(
                    tr("{place}: {value} is no irradiance").format(place=place, value=quoted(cell))
                )
        return np.asarray(values[codes])

    def _names_in_rows(self) -> list[str]:
        """Each sensor's rows may follow those of another, so this takes the whole file."""
        names: dict[str, None] = {}
        (value_column,) = self.layout.sensor_columns.values()
        for frame in self.frames("."):
            could_be_number = frame[value_column].astype(str).str.contains(_NUMBER_OR_GAP, na=True)
            names |= dict.fromkeys(self.names_in(frame[could_be_number]).unique())
            if len(names) > _MOST_NAMED_SENSORS:
                raise InputError(
                    tr_plural(
                        "it names more than {count:,} sensor",
                        "it names more than {count:,} sensors",
                        _MOST_NAMED_SENSORS,
                    ).format(count=_MOST_NAMED_SENSORS)
                )
        if found := [name for name in names if name and not name.startswith("#")]:
            return found
        raise InputError(tr("none of its sensors has numbers for values"))

    def _sample_values(self, sensors: Sequence[str]) -> dict[str, Floats]:
        parts: dict[str, list[Floats]] = {name: [np.empty(0)] for name in sensors}
        sensors = sensors[:_MOST_SAMPLED_SENSORS]
        mark = self.mark_of([self.column_of(name) for name in sensors])
        is_wide = self.layout.name_column is None
        for frame in self._readable(mark, _SAMPLED_CHUNKS if is_wide else None):
            names = None if is_wide else self.names_in(frame)
            for name in sensors:
                cells = frame[self.column_of(name)]
                cells = cells if names is None else cells[names == name]
                thinned = cells.iloc[:: len(cells) // _SAMPLED_ROWS + 1]
                parts[name].append(self.numbers(thinned, mark, is_light=False))
        return {name: np.concatenate(each) for name, each in parts.items()}

    def _readable(self, mark: str, count: int | None) -> Iterator[pd.DataFrame]:
        """A fault after the first chunk is left for the real reading to report."""
        frames = self.frames(mark)
        yield from itertools.islice(frames, 1)
        with contextlib.suppress(InputError):
            yield from itertools.islice(frames, count and count - 1)


def cell_of(value: object) -> Cell:
    if isinstance(value, float | np.number):
        return float(value)
    return "" if value is None else tidy(str(value))
