"""Which columns of a block are a curve's voltage, current and power."""

import itertools
from typing import NamedTuple

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.limits import MAX_CURVES_IN_FILE
from ..tables.cells import quoted
from ..tables.table import cell_in
from .block import Block, is_number, number_in
from .options import CurveReadOptions, first_column_choices
from .shape import looks_like_a_curve, sweeps_in, voltage_votes
from .titles import CURRENT, OTHER, POWER, VOLTAGE, is_corrected, unit_of

_MOST_UNTITLED_COLUMNS = 200
_SAMPLE_ROWS = 2_000


class Pair(NamedTuple):
    u: int
    i: int
    p: int | None = None
    warning: str = ""


def pairs_in(block: Block, mark: str, options: CurveReadOptions) -> list[Pair]:
    """Measured curves come before corrected ones."""
    voltages, currents, powers = (_columns(block, each) for each in (VOLTAGE, CURRENT, POWER))
    if not (voltages and currents):
        return _by_numbers(block, mark, options, voltages, currents)
    if len(currents) == 1:
        voltages = [_partner(block, currents[0], voltages)]
    if max(len(voltages), len(currents)) > MAX_CURVES_IN_FILE:
        raise InputError(too_many_curves())
    tags = [sorted(block.titles[c].tag for c in columns) for columns in (voltages, currents)]
    is_in_order = len(voltages) == len(currents) and (
        tags[0] != tags[1] or len(set(tags[0])) < len(voltages)
    )
    pairs = []
    for number, current in enumerate(currents):
        voltage = voltages[number] if is_in_order else _partner(block, current, voltages)
        pairs.append(
            Pair(voltage, current, powers[number] if len(powers) == len(currents) else None)
        )
    return sorted(pairs, key=lambda pair: is_corrected(block.titles[pair.i].tag))


def too_many_curves() -> str:
    return tr_plural(
        "there is more than {count:,} curve in the file",
        "there are more than {count:,} curves in the file",
        MAX_CURVES_IN_FILE,
    ).format(count=MAX_CURVES_IN_FILE)


def _columns(block: Block, quantity: str) -> list[int]:
    filled = [
        column
        for column, title in enumerate(block.titles)
        if title.quantity == quantity
        and any(is_number(cell_in(row, column)) for row in block.rows[:50])
    ]
    main = [column for column in filled if not block.titles[column].is_secondary]
    # Beside a column titled "Current", one titled "i" counts the rows.
    named = [column for column in main if block.titles[column].text not in ("i", "j")]
    whole = [c for c in named if not ((unit := block.titles[c].unit) and unit.is_density)]
    return whole or named or main or filled


def _partner(block: Block, current: int, voltages: list[int]) -> int:
    """The voltage with the same words in its title, or else the first that is as corrected."""
    tag = block.titles[current].tag
    same = [c for c in voltages if block.titles[c].tag == tag]
    if same:
        return max((c for c in same if c < current), default=same[0])
    return min(voltages, key=lambda c: is_corrected(block.titles[c].tag) != is_corrected(tag))


def _by_numbers(
    block: Block, mark: str, options: CurveReadOptions, voltages: list[int], currents: list[int]
) -> list[Pair]:
    """Where the titles name only one of the two, or neither."""
    values, units = _sample(block, mark)
    voltages = voltages or [c for c in values if units[c] == VOLTAGE]
    currents = currents or [c for c in values if units[c] == CURRENT]
    if voltages and currents:
        return [Pair(voltages[0], current) for current in currents]
    free = [c for c in values if not block.titles[c].quantity and not units[c]]
    if known := [c for c in voltages or currents if c in values][:1]:
        found = [c for c in free if looks_like_a_curve(values[known[0]], values[c])]
        if voltages and found:
            warning = tr("The title does not say that this column is a current; its shape does.")
            return [Pair(known[0], column, warning=warning) for column in found]
        if len(found) == len(free) == 1:
            warning = tr("The title does not say which column is the voltage; its shape does.")
            return [Pair(found[0], known[0], warning=warning)]
        if voltages:
            cause = tr("there is a column of voltage, but none of current")
        else:
            cause = tr("there is a column of current, but none of voltage")
        raise InputError(_with_titles(cause, block))
    if len(free) > 2:
        free = _without_extras(free, values)
    if len(free) != 2:
        raise InputError(_why_none(block, len(free)))
    if not looks_like_a_curve(values[free[0]], values[free[1]], least_span=0.7):
        if len(values) > 2:
            raise InputError(_why_none(block, 2))
        cause = tr(
            "no title names a voltage or a current, and the two columns of numbers are no I–U "
            "curve: one does not fall towards zero as the other rises"
        )
        raise InputError(_with_titles(cause, block))
    return [_in_order(free[0], free[1], values, options)]


def _sample(block: Block, mark: str) -> tuple[dict[int, Floats], dict[int, str]]:
    """The columns of numbers, and the quantity that a unit behind the numbers tells."""
    columns = [
        column
        for column in range(min(len(block.titles), _MOST_UNTITLED_COLUMNS))
        if any(number_in(cell_in(row, column), mark) for row in block.rows[:2])
    ]
    every = len(block.rows) // _SAMPLE_ROWS + 1
    found = [[number_in(cell_in(row, c), mark) for c in columns] for row in block.rows[::every]]
    whole = [[each for each in row if each] for row in found if all(row)]
    whole = [row for row in whole if all(abs(value) < 1e12 for value, _ in row)]
    values = {c: np.array([row[n][0] for row in whole]) for n, c in enumerate(columns) if whole}
    # Of several sweeps below each other, only one has the shape of a curve.
    ends = [sweeps_in(each)[0].stop or len(each) for each in list(values.values())[:2]]
    values = {column: each[: min(ends)] for column, each in values.items()}
    texts = {c: whole[0][n][1] for n, c in enumerate(values)}
    return values, {
        c: unit.quantity if (unit := unit_of(text)) else OTHER * bool(text)
        for c, text in texts.items()
    }


def _without_extras(columns: list[int], values: dict[int, Floats]) -> list[int]:
    """Without a power, which is the product of two others, and a count of the rows."""
    for first, second in itertools.combinations(columns[:5], 2):
        product = np.abs(values[first] * values[second])
        for third in set(columns[:5]) - {first, second}:
            for factor in (1, 1e3, 1e-3):
                miss = np.abs(factor * np.abs(values[third]) - product).max()
                if miss < 0.02 * product.max():
                    return [first, second]
    is_count = (np.diff(values[columns[0]]) == 1).all()
    return columns[1:] if is_count else columns


def _in_order(
    first: int, second: int, values: dict[int, Floats], options: CurveReadOptions
) -> Pair:
    if options.first_column:
        return Pair(first, second) if options.first_column == VOLTAGE else Pair(second, first)
    by_shape, by_size = voltage_votes(values[first], values[second])
    if by_shape + by_size > 0:
        warning = tr(
            "No title names the voltage or the current. "
            "Judging by the numbers, the voltage is first."
        )
        return Pair(first, second, warning=warning)
    if by_shape < 0 and by_size <= 0:
        warning = tr(
            "No title names the voltage or the current. "
            "Judging by the numbers, the current is first."
        )
        return Pair(second, first, warning=warning)
    left, right = (np.abs(values[column]).max() for column in (first, second))
    raise AmbiguousInputError(
        tr(
            "The numbers reach {left:g} and {right:g}, and no title says whether the voltage or "
            "the current comes first."
        ).format(left=left, right=right),
        "first_column",
        first_column_choices(),
    )


def _why_none(block: Block, count: int) -> str:
    if count > 2 and not any(title.text for title in block.titles):
        return tr_plural(
            "there is {count} column of numbers and no titles. "
            'Title two of them "Voltage (V)" and "Current (A)"',
            "there are {count} columns of numbers and no titles. "
            'Title two of them "Voltage (V)" and "Current (A)"',
            count,
        ).format(count=count)
    return _with_titles(tr("no title names a voltage or a current"), block)


def _with_titles(cause: str, block: Block) -> str:
    texts = [quoted(title.text[:24]) for title in block.titles if title.text]
    if not texts:
        return cause
    titles = ", ".join(texts[:4]) + " …" * (len(texts) > 4)
    return tr_plural(
        "{cause}. The title is {titles}", "{cause}. The titles are {titles}", len(texts)
    ).format(cause=cause, titles=titles)
