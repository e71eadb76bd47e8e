"""Text that is no plain table: long preambles, JSON, named vectors and a serial monitor's lines."""

import collections
import json
import re
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.measured_curve import FEWEST_POINTS
from ..tables.cells import Cell, tidy
from ..tables.delimited import Row, separator_of
from ..tables.options import ReadOptions
from ..tables.table import Table
from .block import Block, rows_from_columns
from .titles import CURRENT, VOLTAGE, Title, title_of

_SAMPLE_LINES = 3_000
_DEEPEST_JSON = 6
_VECTOR = re.compile(r"^[ \t]*+(\w{1,40}) *+(?:=|<-) *+[\w.]*+[(\[]++([^()\[\]]*+)[)\]]", re.M)
_READING = re.compile(
    r"(?<![^\W\d])([^\W\d_][^\d:=,;|\t\n>]{0,30}+)[:=][ \t]*+([-+]?\d[\d.]*+(?:e[-+]?\d+)?"
    r"(?:,\d+(?= ?[mk]?[AVW]\b))?(?: ?[mkuμ]?[AVW]\b(?! ?[:=]))?)"
)


def table_of(text: str, options: ReadOptions) -> Table:
    """The separator is judged by the commonest kind of line, since a preamble can be longer than
    the curve and have a separator of its own."""
    lines = text[: 200 * _SAMPLE_LINES].split("\n")[:_SAMPLE_LINES]
    kinds = [_kind(line) for line in lines]
    counts = collections.Counter(kind for kind in kinds if kind.count("0") > 1)
    is_literal = text.rstrip().rstrip(";)").endswith("]")
    if not counts or is_literal or "sep=" in lines[0]:
        return Table.from_text(text, options)
    usual = max(counts, key=lambda kind: counts[kind] * kind.count("0") / (1 + 9 * ("a" in kind)))
    first = kinds.index(usual)
    sample = [line for line, kind in zip(lines, kinds, strict=True) if kind == usual]
    has_titles = first and not re.search(r"\d", lines[first - 1])
    separator = separator_of([lines[first - 1], *sample] if has_titles else sample, options)
    if len(sample) < FEWEST_POINTS and separator != " " and not has_titles:
        return Table.from_text(text, options)
    table = Table.from_text(f"sep={separator}\n{text}", options)
    if not table.separator:
        return table
    return Table([Row(row.line - 1, row.cells) for row in table.rows[1:]], options, separator)


def _kind(line: str) -> str:
    """With 0 for each number and "a" for each run of words."""
    numbers = re.sub(r"[-+.\d]+(?:[eE][-+]?\d+)?", "0", line[:300])
    return re.sub(" +", " ", re.sub(r"[^\W\d]+(?: [^\W\d]+)*", "a", numbers))


def text_blocks(text: str) -> list[Block]:
    """Empty unless the text has one of these layouts."""
    if re.match(r'\s*+(\[\s*+)?\{\s*+"', text):
        return list(_json_blocks(_parsed(text), [], _DEEPEST_JSON))
    return _vectors(text) or _serial_lines(text)


def _block(series: dict[str, list[Cell]], above: list[Row], name: str = "") -> list[Block]:
    titles = [title_of(key) for key in series]
    if not {VOLTAGE, CURRENT} <= {title.quantity for title in titles}:
        return []

    def place(point: Row, column: int) -> str:
        return tr('"{title}", value {number}').format(title=titles[column].text, number=point.line)

    return [Block(titles, rows_from_columns(list(series.values())), above, place, name)]


def _require_equally_many(series: dict[str, list[Cell]]) -> None:
    """One value too few would pair every later voltage with the wrong current."""
    counts = {key: len(values) for key, values in series.items() if title_of(key).is_axis}
    if len(counts) == 2 and len(set(counts.values())) == 2:
        (name, count), (other_name, other_count) = counts.items()
        raise InputError(
            tr_plural(
                'there is {count} of "{name}" but {other_count} of "{other_name}", so they '
                "cannot be paired",
                'there are {count} of "{name}" but {other_count} of "{other_name}", so they '
                "cannot be paired",
                count,
            ).format(
                count=count, name=name[:40], other_count=other_count, other_name=other_name[:40]
            )
        )


def _vectors(text: str) -> list[Block]:
    """Such as "V = [0 10 20]" and "I = [9 8 0]"."""
    series: dict[str, list[Cell]] = {
        name: [*re.findall(r"[^\s,;]+", values)] for name, values in _VECTOR.findall(text)
    }
    _require_equally_many(series)
    return _block(series, [])


def _serial_lines(text: str) -> list[Block]:
    """Such as "Bus Voltage: 12.1 V" and "Current: 80 mA", over and over."""
    start = [label.strip() for label, _ in _READING.findall(tidy(text[:20_000]))]
    counts = collections.Counter(start)
    repeated = [label for label, count in counts.items() if count >= FEWEST_POINTS]
    if not {VOLTAGE, CURRENT} <= {title_of(label).quantity for label in repeated}:
        return []
    records: list[dict[str, str]] = [{}]
    for label, value in _READING.findall(tidy(text)):
        if label.strip() in repeated:
            if label.strip() in records[-1]:
                records.append({})
            records[-1][label.strip()] = value
    above = [Row(n, [line]) for n, line in enumerate(text[:2_000].split("\n"), 1)]
    return _block({key: [each.get(key, "") for each in records] for key in repeated}, above)


def _parsed(text: str) -> Any:
    try:
        return json.loads(text, parse_int=float)
    except (ValueError, RecursionError) as error:
        if isinstance(error, json.JSONDecodeError):
            raise InputError(
                tr("line {line}: this starts like JSON, but is not valid JSON").format(
                    line=error.lineno
                )
            ) from error
        raise InputError(tr("this starts like JSON, but is not valid JSON")) from error


def _place_of_point(point: Row, _: int) -> str:
    return tr("point {number}", "place in a file").format(number=point.line)


def _json_blocks(value: Any, above: list[Row], depth: int) -> Iterator[Block]:
    """An object with lists of voltages and currents, or a list of points."""
    if not depth:
        return
    if isinstance(value, list) and value and all(_is_pair(each) for each in value):
        rows = [Row(number, pair) for number, pair in enumerate(value, 1)]
        yield Block([Title("")] * 2, rows, above, _place_of_point)
    elif isinstance(value, list):
        records = [each for each in value if isinstance(each, dict)]
        keys = [key for key, first in records[0].items() if _is_cell(first)] if records else []
        points = {key: [_cell(each.get(key)) for each in records] for key in keys[:50]}
        if found := _block(points, above):
            yield from found
            return
        for each in records:
            yield from _json_blocks(each, above, depth - 1)
    elif isinstance(value, dict):
        facts = above + [Row(0, [key, each]) for key, each in value.items() if _is_cell(each)][:50]
        series = {
            key: [*map(_cell, each)]
            for key, each in value.items()
            if isinstance(each, list) and each and _is_cell(each[0])
        }
        _require_equally_many(series)
        yield from _block(series, facts)
        for each in value.values():
            yield from _json_blocks(each, facts, depth - 1)


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and [type(each) for each in value] == [float, float]


def _is_cell(value: Any) -> bool:
    return isinstance(value, str | float)


def _cell(value: Any) -> Cell:
    return value if isinstance(value, str | float) else ""
