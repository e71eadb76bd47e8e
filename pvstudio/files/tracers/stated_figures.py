"""The Uoc, Isc and peak power that a file states. They tell the units of bare numbers."""

import re

from ..tables.cells import text_of
from ..tables.delimited import Row
from ..tables.table import cell_in
from .block import Block, is_number
from .conditions import statements_in
from .pairing import Pair
from .pieces import Piece
from .titles import CURRENT, FIGURE, POWER, VOLTAGE, unit_of, without_unit, words_of

_NAMES = {
    VOLTAGE: re.compile(r"\b([uv] ?(oc|co|mpp?)|open circuit voltage|leerlaufspannung)$"),
    CURRENT: re.compile(r"\b(i ?(sc|cc|k|mpp?)|short circuit current|kurzschlussstrom)$"),
    POWER: re.compile(r"\b(p ?(max|mpp?|m)|mpp|(max|maximum|peak) power)$"),
}
_OF_SOMETHING_ELSE = re.compile(r"\b(ref|monitor|sens|co?eff|koeff|alpha|beta|gamma|tk|delta)")
_ROWS_BESIDE = 20


def stated_figures(block: Block, pair: Pair, piece: Piece) -> dict[str, list[float]]:
    """In V, A and W, from above, beside and below the points. Only those with a unit count."""
    figures: dict[str, list[float]] = {quantity: [] for quantity in _NAMES}
    for rows in (block.above, piece.above, piece.below, _beside(block, pair, piece)):
        for key, value, behind in statements_in(_with_units_in_titles(rows)):
            name, unit, _ = without_unit(key.strip(" :=,;"))
            unit, words = unit_of(behind) or unit, " ".join(words_of(name))
            if not unit or unit.is_density or _OF_SOMETHING_ELSE.search(words):
                continue
            if value and unit.quantity in _NAMES and _NAMES[unit.quantity].search(words):
                figures[unit.quantity].append(abs(value) * unit.factor)
    return figures


def _beside(block: Block, pair: Pair, piece: Piece) -> list[Row]:
    """From columns titled as a figure, and from a small table to the right of the points."""
    rows = [point.row for point in piece.points[:_ROWS_BESIDE]]
    last = max(pair.u, pair.i)
    titled = [
        Row(0, [title.text, cell_in(rows[0], column)])
        for column, title in enumerate(block.titles)
        if title.quantity == FIGURE
    ]
    rows.insert(0, Row(0, [title.text for title in block.titles]))
    return titled + [Row(row.line, row.cells[last + 1 :]) for row in rows]


def _with_units_in_titles(rows: list[Row]) -> list[Row]:
    """A row such as "A, V" is joined to the "Isc, Voc" above it."""
    joined: list[Row] = []
    for row in rows:
        texts = list(map(text_of, row.cells))
        are_words = joined and not any(map(is_number, [*joined[-1].cells, *row.cells]))
        if are_words and any(map(unit_of, texts)):
            titles = map(text_of, joined.pop().cells)
            joined.append(Row(row.line, [f"{a} {b}" for a, b in zip(titles, texts, strict=False)]))
        else:
            joined.append(row)
    return joined
