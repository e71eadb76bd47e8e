"""What the entries of a placement's matrix mean: module numbers, labels or electrical rows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.base import Ints
from ...model.placement import in_order
from ..tables.cells import quoted
from ..tables.options import order_choices
from .entries import Entry, entry_of, letters_of, spelled_like

_NUMBERS, _LABELS, _ROWS = range(3)


@dataclass(frozen=True, eq=False)
class ReadPlacement:
    numbers: Ints  # As `Array.placement`.
    reading: str  # A sentence or two that say how the matrix was read.


@dataclass(frozen=True)
class _Scheme:
    kind: int
    names: list[Entry]  # What it calls each module, along the first electrical row and so on.
    joined: dict[Entry, Entry | None] = field(default_factory=dict)  # 42 is 4-2; 111 is unclear.
    digits: int = 1  # Of the string, in a joined label.

    def read(self, entries: Sequence[Entry]) -> list[Entry]:
        return [self.joined.get(entry) or entry for entry in entries]

    def matches(self, entries: Sequence[Entry]) -> int:
        return (Counter(self.read(entries)) & Counter(self.names)).total()


def placement_of(
    cells: Sequence[str], shape: tuple[int, int], numbering: str | None
) -> ReadPlacement:
    """`cells` has an entry for each physical place, row by row."""
    entries = [entry_of(cell) or () for cell in cells]
    scheme = max(_schemes(*shape), key=lambda each: each.matches(entries))
    entries = scheme.read(entries)
    _require_match(cells, entries, scheme, shape)
    if scheme.kind == _NUMBERS:
        return _numbered(np.reshape(entries, shape), numbering)
    if letters_of(cells[0]) == "s" or (letters_of(cells[0]) == "c" and scheme.kind == _ROWS):
        cause = tr(
            "{value} seems to name a string first. "
            "Write numbers, with the row first: 2-3 is row 2 of string 3"
        )
        raise InputError(f"{place_in_words(0, 0)}: {cause.format(value=quoted(cells[0]))}")
    # Places with one name get its modules from left to right.
    places = sorted(range(len(entries)), key=lambda place: (entries[place], place % shape[1]))
    modules = sorted(range(len(entries)), key=scheme.names.__getitem__)
    numbers = np.empty(shape, np.int64)
    numbers.flat[places] = in_order(*shape).flat[modules]
    if scheme.kind == _LABELS:
        example = min(1, shape[0] - 1) * shape[1]
        reading = tr(
            "Read as labels with the row first: {label} marks the place of the module that is "
            "wired in row {row} of string 1."
        ).format(
            label=_as_written(cells[entries.index(scheme.names[example])]),
            row=example // shape[1] + 1,
        )
    elif np.array_equal((numbers - 1) // shape[0], np.indices(shape)[1]):
        reading = tr("Read as electrical rows, as in a Sudoku. Each column stays one string.")
    else:
        reading = tr(
            "Read as electrical rows. The modules of each row join the strings from left to right."
        )
    return ReadPlacement(numbers, reading)


def _schemes(rows: int, columns: int) -> Iterator[_Scheme]:
    """Where two fit, the earlier one is meant."""
    for first in (1, 0):
        yield _Scheme(_NUMBERS, [(number + first,) for number in range(rows * columns)])
    for first in (1, 0):
        labels: list[Entry] = [
            (row + first, column + first) for row, column in np.ndindex(rows, columns)
        ]
        for digits in (1, 2, 3):
            joined: dict[Entry, Entry | None] = {}
            for row, column in labels:
                name = _joined((row, column), digits)
                joined[name] = None if name in joined else (row, column)
            yield _Scheme(_LABELS, labels, joined, digits)
        yield _Scheme(_ROWS, [(row,) for row, _ in labels])


def _joined(label: Entry, digits: int) -> Entry:
    return (int(f"{label[0]}{label[1]:0{digits}}"),)


def _require_match(
    cells: Sequence[str], entries: Sequence[Entry], scheme: _Scheme, shape: tuple[int, int]
) -> None:
    left, first_at = Counter(scheme.names), dict[Entry, int]()
    missing = next(iter(left - Counter(entries)), None)
    if missing is None:
        return
    for index, entry in enumerate(entries):
        if not left[entry]:
            break
        left[entry] -= 1
        first_at.setdefault(entry, index)
    if entry in scheme.joined:
        cause = tr("{value} has no single meaning here. Write labels with a dash, such as 1-11")
    elif entry not in first_at:
        cause = tr("{value} is not one of {first} to {last}, and {missing} is missing")
    elif scheme.kind == _ROWS:
        cause = tr("the electrical row {value} has too many modules, and {missing} has too few")
    else:
        cause = tr("{value} is also in {other}, and {missing} is missing")
    names = set(scheme.names)
    good = (cell for cell, own in zip(cells, entries, strict=True) if own in names)
    model = min(good, key=len, default="1")

    def spelled(name: Entry) -> str:
        is_joined = len(name) > len(entry_of(model) or ())
        return spelled_like(model, _joined(name, scheme.digits) if is_joined else name)

    words = cause.format(
        value=_as_written(cells[index]),
        first=spelled(scheme.names[0]),
        last=spelled(scheme.names[-1]),
        missing=spelled(missing),
        other=place_in_words(*divmod(first_at.get(entry, 0), shape[1])),
    )
    raise InputError(f"{place_in_words(*divmod(index, shape[1]))}: {words}")


def _numbered(values: Ints, numbering: str | None) -> ReadPlacement:
    first = int(values.min())
    if numbering is None and 1 not in values.shape:
        question = tr("The modules are numbered from {first} to {last}. In which direction?")
        raise AmbiguousInputError(
            question.format(first=first, last=values.max()), "numbering", order_choices()
        )
    if numbering == "across":
        numbers = in_order(*values.shape).ravel()[values - first]
        reading = tr("Read as module numbers that run from {first} along the first electrical row.")
    else:
        numbers = values - first + 1
        reading = tr("Read as module numbers that run from {first} down the first string.")
    return ReadPlacement(numbers, reading.format(first=first))


def place_in_words(row: int, column: int) -> str:
    return tr("row {line}, column {column}").format(line=row + 1, column=column + 1)


def _as_written(cell: str) -> str:
    """But 22 for 2.2e+01."""
    return spelled_like(cell, entry_of(cell) or ())
