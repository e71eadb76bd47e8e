"""The points of one pair of columns, cut into the curves that stand below each other."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...errors import InputError
from ...language import tr, tr_plural
from ...model.limits import MAX_CURVE_ROWS
from ...model.measured_curve import FEWEST_POINTS
from ..tables.cells import SUMMARY, Cell, quoted, text_of
from ..tables.delimited import Row
from ..tables.table import cell_in
from .block import Block, is_blank, is_text, number_in
from .pairing import Pair
from .shape import overlap, sweeps_in
from .titles import FIGURE, OTHER, POWER, title_of, unit_of, words_of

_OVERFLOW = 1e30  # Source meters write 9.9e37 for a reading that is out of range.
_NO_READING = {-9_999.0, -99_999.0}  # Loggers fill their gaps with these.
_MOST_OTHER_COLUMNS = 40
_NAMING = re.compile(
    r"\b(curve|id|name|sweep|trace|scan|modul\w*|string|channel|sample|serial|direction|file|test"
    r"|run|panel|pixel|device|label|kennlinie|curva|courbe)\b"
)


@dataclass(frozen=True)
class Point:
    row: Row
    u: float  # As written, or in V and A where a unit stands behind the number.
    i: float


@dataclass
class Piece:
    points: list[Point] = field(default_factory=list)
    above: list[Row] = field(default_factory=list)
    below: list[Row] = field(default_factory=list)
    left_out: list[Row] = field(default_factory=list)
    name: str = ""
    error: str = ""

    def span(self) -> tuple[float, float]:
        voltages = [point.u for point in self.points]
        return min(voltages), max(voltages)


def pieces_of(block: Block, pair: Pair, mark: str) -> Iterator[Piece]:
    for stacked in _stacked(_runs(block, pair, mark)):
        for named in _by_name(block, stacked):
            # No lit curve passes through the origin: such rows only fill a table up.
            real = [point for point in named.points if point.u or point.i]
            points = real if len(real) >= FEWEST_POINTS else named.points
            if len(points) > MAX_CURVE_ROWS:
                raise InputError(too_few_or_many())
            cuts = sweeps_in(np.array([point.u for point in points]))
            for cut in cuts:
                yield Piece(**{**vars(named), "points": points[cut]})


def too_few_or_many() -> str:
    return tr_plural(
        "a curve needs from {fewest} to {count:,} row of voltage and current",
        "a curve needs from {fewest} to {count:,} rows of voltage and current",
        MAX_CURVE_ROWS,
    ).format(fewest=FEWEST_POINTS, count=MAX_CURVE_ROWS)


def _runs(block: Block, pair: Pair, mark: str) -> list[Piece]:
    """Unbroken runs of points, each with the other rows above it. The last may have no points."""
    runs, last_line = [Piece()], 0
    # Settings may stand to the left of the points, behind an empty column.
    may_have_totals = all(title.text for title in block.titles[1 : min(pair.u, pair.i)])
    for row in block.rows:
        cells = cell_in(row, pair.u), cell_in(row, pair.i)
        u, i = (_value(cell, mark) for cell in cells)
        run = runs[-1]
        if (
            u is not None
            and i is not None
            and not (may_have_totals and _is_summary(row, block.rows[0]))
        ):
            if run.points and row.line > last_line + 1:
                runs.append(run := Piece())
            if max(abs(u), abs(i)) < _OVERFLOW and _NO_READING.isdisjoint((u, i)):
                run.points.append(Point(row, u, i))
            else:
                run.left_out.append(row)
        elif _is_incomplete(row, cells, (u, i), block.rows[0]):
            run.left_out += [row] * (u is not None or i is not None)
        else:
            leading, other = (u, pair.i) if pair.u < pair.i else (i, pair.u)
            cell = cell_in(row, other)
            if run.points and leading is not None and None in (u, i) and not is_blank(cell):
                run.error = run.error or tr("{place}: {value} is not a number").format(
                    place=block.place(row, other), value=quoted(cell)
                )
            else:
                if run.points:
                    runs.append(run := Piece())
                run.above.append(row)
        last_line = row.line
    return _without_other_tables(runs, pair)


def _is_incomplete(
    row: Row, cells: tuple[Cell, Cell], values: tuple[float | None, float | None], first: Row
) -> bool:
    """A point that lacks a number, as opposed to a line of text."""
    has_label = is_text(row.cells[0]) and not is_text(first.cells[0])
    return None in values and not any(map(is_text, cells)) and not has_label


def _value(cell: Cell, mark: str) -> float | None:
    found = number_in(cell, mark)
    if found is None or not found[1]:
        return found and found[0]
    unit = unit_of(found[1])
    return found[0] * unit.factor if unit else None


def _is_summary(row: Row, first: Row) -> bool:
    """Such as "Max, 38, 9.1" under a column that counts the rows."""
    label = row.cells[0]
    if not isinstance(label, str) or not label[:1].isalpha() or label == first.cells[0]:
        return False
    return bool(SUMMARY.fullmatch(label)) or title_of(label).quantity == FIGURE


def _without_other_tables(runs: list[Piece], pair: Pair) -> list[Piece]:
    """Numbers under titles such as "Isc, Voc" are part of a preamble or a footer."""
    kept = [runs[0]]
    for run in runs[1:]:
        head = run.above[-1] if run.above else Row(0, [])
        cells = [cell_in(head, column) for column in (pair.u, pair.i)]
        titles = [title_of(text_of(cell)) for cell in cells if is_text(cell)]
        is_other = len(titles) == 2 and not any(title.is_axis for title in titles)
        is_known = any(title.quantity in (FIGURE, OTHER) for title in titles)
        is_value = len(titles) == 2 and bool(re.search(r"\d", titles[1].text))  # As "Date, 3 May".
        if is_other and (len(run.points) < FEWEST_POINTS or (is_known and not is_value)):
            run = Piece(above=run.above + [point.row for point in run.points])
        if not kept[-1].points:
            run.above = kept.pop().above + run.above
        kept.append(run)
    return kept


def _stacked(runs: list[Piece]) -> list[Piece]:
    """A run starts a curve if it covers the voltages again. Otherwise it continues the last."""
    pieces: list[Piece] = []
    low = high = 0.0
    for run in runs:
        if not run.points:
            if pieces:
                pieces[-1].below = run.above
            continue
        span = run.span()
        if not pieces or (len(run.points) >= FEWEST_POINTS and overlap((low, high), span)):
            # "Irradiance, 800" may stand above the first point, but "about 0.5, 9.1" is one.
            run.left_out += [row for row in run.above[-1:] if _is_like_a_point(row)]
            pieces.append(run)
            low, high = span
            continue
        last, low, high = pieces[-1], min(low, span[0]), max(high, span[1])
        last.points += run.points
        last.left_out += run.left_out + [row for row in run.above if _has_a_value(row)]
        last.error = last.error or run.error
    return pieces


def _is_like_a_point(row: Row) -> bool:
    texts = [text_of(cell) for cell in row.cells if is_text(cell)]
    return _has_a_value(row) and any(re.search(r"^[#\d]\S*$|\d[.,]\d+$", text) for text in texts)


def _has_a_value(row: Row) -> bool:
    return any(number_in(cell, ".") or number_in(cell, ",") for cell in row.cells)


def _by_name(block: Block, piece: Piece) -> list[Piece]:
    """Cut by the columns whose value changes from curve to curve, such as an id or a time."""
    others = [c for c, t in enumerate(block.titles) if not t.is_axis and t.quantity != POWER]
    columns = [c for c in others[:_MOST_OTHER_COLUMNS] if _tells_curves_apart(block, piece, c)]
    if not columns:
        return [piece]
    named = [c for c in columns if _NAMING.search(" ".join(words_of(block.titles[c].text)))]
    return [
        Piece(
            **{
                **vars(piece),
                "points": points,
                "name": " ".join(text_of(cell_in(points[0].row, c)) for c in named or columns[:1]),
            }
        )
        for points in _groups(piece, columns)
    ]


def _groups(piece: Piece, columns: list[int]) -> list[list[Point]]:
    groups: dict[tuple[Cell, ...], list[Point]] = {}
    key: tuple[Cell, ...] = ("",) * len(columns)
    for point in piece.points:
        # A name may stand only beside a curve's first point.
        cells = [cell_in(point.row, column) for column in columns]
        key = tuple(old if cell == "" else cell for cell, old in zip(cells, key, strict=True))
        groups.setdefault(key, []).append(point)
    return list(groups.values())


def _tells_curves_apart(block: Block, piece: Piece, column: int) -> bool:
    groups = _groups(piece, [column])
    if not 2 <= len(groups) <= len(piece.points) / FEWEST_POINTS:
        return False
    if not _NAMING.search(" ".join(words_of(block.titles[column].text))):
        # A thermometer that flickers between two values names nothing.
        in_groups = (point for group in groups for point in group)
        if any(ours is not theirs for ours, theirs in zip(in_groups, piece.points, strict=True)):
            return False
    spans = [Piece(group).span() for group in groups]
    return bool(np.mean([overlap(*two) for two in itertools.pairwise(spans)]) >= 0.7)
