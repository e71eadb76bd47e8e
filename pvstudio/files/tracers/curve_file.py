"""The I–U curves in a tracer's export, as docs/measured-curves.md describes it."""

import collections
import dataclasses
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr, tr_plural
from ...model.limits import (
    MAX_CURVE_POINTS,
    MAX_CURVES_IN_FILE,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_TEMPERATURE_C,
)
from ...model.measured_curve import FEWEST_POINTS, LARGEST_VALUE, LONGEST_NAME, MeasuredCurve
from ...model.wording import printable
from ..access import FilePath, decode, path_in_errors, read_bytes
from ..tables.binary import is_binary
from ..tables.delimited import Row
from ..tables.table import Table, cell_in
from .as_text import table_of, text_blocks
from .block import Block, is_number
from .conditions import Conditions, conditions_in, name_in
from .in_columns import titled_blocks, untitled_block
from .in_rows import labelled_rows, numbered_rows, packed_rows, unlabelled_rows
from .options import CurveReadOptions
from .pairing import Pair, pairs_in, too_many_curves
from .pieces import Piece, pieces_of, too_few_or_many
from .scale import scaled
from .shape import as_generator, looks_like_a_curve, voltage_votes
from .titles import CURRENT, FIGURE, POWER, VOLTAGE, is_corrected, title_of, words_of

_AUTO_DETECT = CurveReadOptions()


@dataclass(frozen=True)
class Trace:
    """One curve of a file. A damaged one has an `error` in its place, and spoils no other."""

    name: str
    curve: MeasuredCurve | None = None
    warnings: tuple[str, ...] = ()
    error: str = ""


def read_curves(path: FilePath, options: CurveReadOptions = _AUTO_DETECT) -> list[Trace]:
    """At least one has a curve."""
    with path_in_errors(path):
        return _named(Path(path).stem, _traces(path, options, needs_titles=False))


def is_tracer_export(path: FilePath) -> bool:
    """Whether titles name a voltage and a current, and the numbers below them are a curve."""
    options = CurveReadOptions(voltage_unit="V", current_unit="mA")  # The shape is the same in any.
    for decimal in (None, "point"):
        try:
            if not _mentions_both(read_bytes(path)):
                break
            traces = _traces(path, dataclasses.replace(options, decimal=decimal), needs_titles=True)
        except AmbiguousInputError:
            continue
        except (InputError, OSError):
            break
        return any(trace.curve and looks_like_a_curve(*trace.curve.points()) for trace in traces)
    return False


def _mentions_both(content: bytes) -> bool:
    """A quick look at the top, which spares most other tables a whole reading."""
    if is_binary(content):
        return True
    cells = set(re.findall(r"[^\d\s,;|:=\"*#.-][^\n\t,;|:=\"*#]{0,60}", decode(content)[:100_000]))
    words = cells.union(*map(str.split, cells))
    return {VOLTAGE, CURRENT} <= {title_of(word.strip()).quantity for word in words}


def _traces(path: FilePath, options: CurveReadOptions, *, needs_titles: bool) -> list[Trace]:
    sheets = _sheets(path, options)
    has_titles = any(blocks for _, _, blocks in sheets)
    if not has_titles and not needs_titles:
        sheets = [(name, table, _untitled(table)) for name, table, _ in sheets]
    traces: list[Trace] = []
    errors = []
    for sheet, table, blocks in sheets:
        for block in blocks:
            if needs_titles and not {VOLTAGE, CURRENT} <= {t.quantity for t in block.titles}:
                continue
            try:
                for trace in _of_block(table, block, sheet, options):
                    traces.append(trace)
                    if len(traces) > MAX_CURVES_IN_FILE:
                        break
            except AmbiguousInputError:
                raise
            except InputError as error:  # A preamble's or another sheet's table can look alike.
                errors.append(str(error))
            if len(traces) > MAX_CURVES_IN_FILE:
                raise InputError(too_many_curves())
    if any(trace.curve for trace in traces):
        return traces
    if not has_titles and any(_lists_figures(table) for _, table, _ in sheets):
        raise InputError(
            tr("the table lists figures such as Voc and Isc, and not the points of a curve")
        )
    causes = [*(trace.error for trace in traces), *errors]
    raise InputError(causes[0] if causes else _why_nothing([table for _, table, _ in sheets]))


def _sheets(path: FilePath, options: CurveReadOptions) -> list[tuple[str, Table, list[Block]]]:
    """Each sheet's name, its table, and the blocks in it that titles show to be curves."""
    content = read_bytes(path)
    if is_binary(content):
        tables = Table.all_from_file(path, options)
    elif blocks := text_blocks(text := decode(content)):
        return [("", Table([], options, ","), blocks)]
    elif text.lstrip().startswith("{"):
        raise InputError(tr("this is JSON, but it has no lists of voltage and current"))
    else:
        tables = {"": table_of(text, options)}
    return [(name, table, _titled(table)) for name, table in tables.items()]


def _titled(table: Table) -> list[Block]:
    if packed := list(packed_rows(table)):
        return packed
    blocks = [each for b in titled_blocks(table) for each in numbered_rows(table, b) or [b]]
    if any({VOLTAGE, CURRENT} <= {title.quantity for title in b.titles} for b in blocks):
        return blocks
    return list(labelled_rows(table)) or blocks


def _untitled(table: Table) -> list[Block]:
    block = unlabelled_rows(table)
    if block is None or len(block.rows) <= len(block.titles) + 1:
        block = untitled_block(table) or block
    return [block] if block else []


def _lists_figures(table: Table) -> bool:
    return any(
        sum(title_of(cell).quantity == FIGURE for cell in row.cells[:60] if isinstance(cell, str))
        > 1
        for row in table.rows[:3]
    )


def _why_nothing(tables: list[Table]) -> str:
    rows = [row for table in tables for row in table.rows]
    if not rows:
        return tr("the table is empty")
    most = max(sum(map(is_number, row.cells[:100])) for row in rows[:2_000])
    if most == 0:
        return tr("the table has no numbers. A curve needs a voltage and a current")
    if most == 1:
        return tr("the table has only one column of numbers. A curve needs a voltage and a current")
    return too_few_or_many()


def _of_block(table: Table, block: Block, sheet: str, options: CurveReadOptions) -> Iterator[Trace]:
    axes = [c for c, title in enumerate(block.titles) if title.is_axis or not title.quantity][:20]
    mark = table.mark_of((cell_in(row, c) for row in block.rows[:2_000] for c in axes), 30_000)
    pairs = pairs_in(block, mark, options)
    for pair in pairs:
        pieces = list(pieces_of(block, pair, mark))
        if not pieces and len(pairs) == 1:
            raise InputError(too_few_or_many())
        column_name = _column_name(block, pair) if len(pairs) > 1 else ""
        for piece, conditions in zip(pieces, _conditions(block, pair, pieces), strict=True):
            stated = block.name or piece.name or name_in(piece.above or block.above)
            name = " ".join(filter(None, (sheet, stated, column_name)))
            try:
                yield _trace(name, block, pair, piece, mark, options, conditions)
            except AmbiguousInputError:
                raise
            except InputError as error:
                yield Trace(name, error=str(error))


def _column_name(block: Block, pair: Pair) -> str:
    title = block.titles[pair.i]
    own = title.text if title.tag or not title.quantity else ""
    return block.column_names.get(pair.i) or own


def _conditions(block: Block, pair: Pair, pieces: list[Piece]) -> list[Conditions]:
    """For each piece: by its own columns, else the lines that belong to it, else the file's top."""
    if not pieces:
        return []
    left, right = sorted((pair.u, pair.i))
    over_pair = [Row(row.line, row.cells[left : right + 1]) for row in block.above]
    is_beside_others = sum(title.quantity == VOLTAGE for title in block.titles) > 1
    top = conditions_in([Row(0, [_column_name(block, pair)])])
    top = top.before(conditions_in(over_pair * is_beside_others)).before(conditions_in(block.above))
    own = [conditions_in(piece.above) for piece in pieces]
    footer = conditions_in(pieces[-1].below)
    if not any(top) and any(footer):  # Then each curve's lines stand below it.
        own = [*own[1:], footer] if any(map(any, own)) else [footer] * len(pieces)
    elif any(map(any, own)):
        shared = top._replace(irradiance_w_m2=None, temperature_c=None)
        own = [each.before(shared if p.above else top) for each, p in zip(own, pieces, strict=True)]
    else:
        own = [top.before(footer)] * len(pieces)
    found = [_beside(block, piece).before(each) for piece, each in zip(pieces, own, strict=True)]
    words = f"{block.titles[pair.i].tag} {block.column_names.get(pair.i, '')}"
    if not is_corrected(words):
        return found
    is_standard = "stc" in words_of(words)
    light, celsius = (REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C)
    return [
        each._replace(
            irradiance_w_m2=light if is_standard else None,
            temperature_c=celsius if is_standard else None,
        )
        for each in found
    ]


def _beside(block: Block, piece: Piece) -> Conditions:
    """From columns of irradiance and temperature, at the middle of the sweep or at its start."""
    others = [
        (column, title.text)
        for column, title in enumerate(block.titles[:60])
        if title.text and not title.is_axis and title.quantity != POWER
    ]
    middle, first = (
        conditions_in([Row(0, [text, cell_in(point.row, column)]) for column, text in others])
        for point in (piece.points[len(piece.points) // 2], piece.points[0])
    )
    return middle.before(first)


def _trace(
    name: str,
    block: Block,
    pair: Pair,
    piece: Piece,
    mark: str,
    options: CurveReadOptions,
    conditions: Conditions,
) -> Trace:
    if piece.error or len(piece.points) < FEWEST_POINTS:
        raise InputError(piece.error or too_few_or_many())
    u_v, i_a, warnings = scaled(block, pair, piece, mark, options, conditions.area_cm2)
    for values, column in ((u_v, pair.u), (i_a, pair.i)):
        if np.abs(values).max() > LARGEST_VALUE:
            place = block.place(piece.points[int(np.abs(values).argmax())].row, column)
            if values is u_v:
                raise InputError(tr("{place}: this is too large for a voltage").format(place=place))
            raise InputError(tr("{place}: this is too large for a current").format(place=place))
    u_v, i_a = as_generator(u_v, i_a)
    if pair.warning:
        warnings.insert(0, pair.warning)
    elif voltage_votes(u_v, i_a) == (-1, -1):
        warnings.append(
            tr("The voltage looks like a current, and the other way round. Are they swapped?")
        )
    if left_out := _left_out(piece, pair):
        warnings.append(
            tr("Rows without both numbers were left out: {count}. The first is at {place}.").format(
                count=len(left_out), place=block.place(left_out[0], pair.u)
            )
        )
    kept = np.lexsort((-i_a, u_v))
    if len(kept) > MAX_CURVE_POINTS:
        warnings.append(
            tr_plural(
                "Of {count:,} point, {kept:,} are kept, evenly spread.",
                "Of {count:,} points, {kept:,} are kept, evenly spread.",
                len(kept),
            ).format(count=len(kept), kept=MAX_CURVE_POINTS)
        )
        kept = kept[np.linspace(0, len(kept) - 1, MAX_CURVE_POINTS).round().astype(int)]
    known = {key: value for key, value in conditions._asdict().items() if key != "area_cm2"}
    points = {  # Rounded, so that 9094 mA is saved as 9.094.
        key: [float(f"{value:.12g}") for value in values[kept].tolist()]
        for key, values in (("u_v", u_v), ("i_a", i_a))
    }
    return Trace(name, MeasuredCurve.model_validate(points | known), tuple(warnings))


def _left_out(piece: Piece, pair: Pair) -> list[Row]:
    """Empty cells below the last point only mean that this curve is shorter than the next."""
    first, last = piece.points[0].row.line, piece.points[-1].row.line
    return [
        row
        for row in piece.left_out
        if first - 1 <= row.line < last or (row.line == last + 1 and cell_in(row, pair.i) != "")
    ]


def _named(stem: str, traces: list[Trace]) -> list[Trace]:
    """After the file, and where it has several, after what tells them apart."""
    counts, seen = collections.Counter(t.name for t in traces), collections.Counter[str]()
    named = []
    for trace in traces:
        seen[trace.name] += 1
        label = trace.name[:80] if len(counts) > 1 else ""
        number = f"({seen[trace.name]})" if counts[trace.name] > 1 else ""
        whole = f"{stem[:100]}: {label}" if label else stem[:100]
        name = printable(" ".join(f"{whole} {number}".split()))[:LONGEST_NAME]
        curve = trace.curve and trace.curve.replace(name=name)
        named.append(dataclasses.replace(trace, name=name, curve=curve))
    return named
