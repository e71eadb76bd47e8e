"""A placement that is written as a matrix, with an entry for each physical place."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...errors import AmbiguousInputError, InputError, any_of
from ...language import tr, tr_plural
from ...model.array import Array
from ...model.base import Ints
from ..access import FilePath, decode, path_in_errors, read_bytes
from ..json_document import is_own_file
from ..scenario_file import from_text
from ..tables.binary import BinaryFile, is_binary
from ..tables.cells import quoted, text_of
from ..tables.options import ORDERS
from .entries import cells_in, entry_of, letters_of
from .readings import ReadPlacement, place_in_words, placement_of

__all__ = ["ReadPlacement", "parse_placement", "placement_in", "placement_text", "read_placement"]

_Cells = list[list[str]]
_Shape = tuple[int, int]


def read_placement(
    path: FilePath, shape: _Shape | None, numbering: str | None = None, sheet: str | None = None
) -> ReadPlacement:
    """From text, a workbook, a NumPy or MATLAB matrix, or a scenario."""
    with path_in_errors(path, warn_about_encoding=False):
        content = read_bytes(path)
        if is_binary(content):
            cells = [
                [text_of(cell) for cell in row.cells] for row in BinaryFile(content).rows(sheet)
            ]
            return placement_in(cells, shape, numbering)
        if not is_own_file(path):
            return parse_placement(decode(content), shape, numbering)
        array = from_text(decode(content)).array
        _require_shape(array.shape, shape)
        return ReadPlacement(array.module_numbers(), tr("Read as the placement of a scenario."))


def parse_placement(text: str, shape: _Shape | None, numbering: str | None = None) -> ReadPlacement:
    """Without a `shape`, the matrix has its own. `numbering` is for module numbers only."""
    return placement_in(cells_in(text), shape, numbering)


def placement_text(numbers: Ints) -> str:
    """Labels such as R4C2 have only one reading, and no spreadsheet makes dates of them."""
    strings, rows = np.divmod(numbers - 1, len(numbers))
    lines = (zip(*line, strict=True) for line in zip(rows + 1, strings + 1, strict=True))
    return "".join("\t".join(f"R{r}C{c}" for r, c in line) + "\n" for line in lines)


def placement_in(cells: _Cells, shape: _Shape | None, numbering: str | None) -> ReadPlacement:
    if numbering not in (None, *ORDERS):
        raise InputError(
            tr("{name} must be {values}").format(name="numbering", values=any_of(ORDERS))
        )
    cells, note = _without_titles(cells), ""
    is_one_line = len(cells) == 1 or max(map(len, cells)) == 1
    flat = [cell for row in cells for cell in row]
    if shape and is_one_line and 1 not in shape and len(flat) == shape[0] * shape[1]:
        cells = [flat[start : start + shape[1]] for start in range(0, len(flat), shape[1])]
        note = " " + tr("The entries came as one list, and fill the places row by row.")
    trimmed = list(_without_headers(cells))
    fitting = [each for each in trimmed if (len(each), len(each[-1])) == shape]
    errors = []
    for each in fitting or trimmed:
        try:
            found = _read(each, shape, numbering)
        except AmbiguousInputError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            return ReadPlacement(found.numbers, found.reading + note)
    raise errors[0]


def _without_titles(cells: _Cells) -> _Cells:
    """Also without the empty columns around the matrix, or a column of notes beside it."""
    entries = [sum(entry_of(cell) is not None for cell in row) for row in cells]
    least = min(max(entries, default=0), 2)
    own = [
        index
        for index, row in enumerate(cells)
        if entries[index] >= max(least, 1) and 2 * entries[index] > sum(map(bool, row))
    ]
    if not own:
        raise InputError(tr("there is no matrix of module numbers or labels in it"))
    filled = [[index for index, cell in enumerate(row) if cell] for row in cells]
    rows = [index for index in range(own[0], own[-1] + 1) if filled[index]]
    left = min(filled[index][0] for index in rows)
    right = max(c for index in own for c in filled[index] if entry_of(cells[index][c]))
    is_noted = len(own) > 1 and all(filled[index][-1] > right for index in own)
    return [cells[i][left : 1 + (right if is_noted else filled[i][-1])] for i in rows]


def _without_headers(cells: _Cells) -> Iterator[_Cells]:
    """The matrix, and what is left without a first row or column that only counts the others."""
    top = cells[0] if entry_of(cells[0][0]) else cells[0][1:]
    has_top = len(cells) > 1 and (_counts(top) or _counts(top[1:]))
    for rows in (cells, cells[1:])[: 1 + has_top]:
        side = [row[0] for row in rows]
        others = {letters_of(cell) for row in rows for cell in row[1:]}
        is_apart = _counts(side) and letters_of(side[0]) not in others
        is_text = is_apart or (all(side) and not any(map(entry_of, side)))
        if not is_text or min(map(len, rows)) < 2:
            yield rows
        if (is_text or _counts(side)) and min(map(len, rows)) > 1:
            yield [row[1:] for row in rows]


def _counts(cells: list[str]) -> bool:
    entries = list(map(entry_of, cells))
    runs = ([(first + n,) for n in range(len(cells))] for first in (0, 1))
    is_header = set(map(letters_of, cells)) in ({""}, {"r"}, {"c"}, {"s"})
    return len(cells) > 1 and is_header and any(entries == run for run in runs)


def _read(cells: _Cells, shape: _Shape | None, numbering: str | None) -> ReadPlacement:
    lengths = list(map(len, cells))
    columns = shape[1] if shape and shape[1] in lengths else max(set(lengths), key=lengths.count)
    for row, line in enumerate(cells):
        for column, cell in enumerate(line):
            if entry_of(cell) is None:
                cause = tr("{value} is no module number or label").format(value=quoted(cell))
                cause = cause if cell else tr("a value is missing")
                raise InputError(f"{place_in_words(row, column)}: {cause}")
        if len(line) != columns:
            message = tr_plural(
                "row {row} has {count} entry, but needs {wanted}",
                "row {row} has {count} entries, but needs {wanted}",
                len(line),
            )
            raise InputError(message.format(row=row + 1, count=len(line), wanted=columns))
    _require_shape((len(cells), columns), shape)
    flat = [cell for line in cells for cell in line]
    _require_same_letters(flat, columns)
    return placement_of(flat, Array(rows=len(cells), columns=columns).shape, numbering)


def _require_same_letters(cells: list[str], columns: int) -> None:
    """Letters that vary mean something, and the B of B3 may be a row or a string."""
    letters = list(map(letters_of, cells))
    usual, count = Counter(letters).most_common(1)[0]
    if count == len(cells):
        return
    index = next(index for index, own in enumerate(letters) if own != usual)
    if not usual and 2 * count > len(cells):
        cause = tr("{value} has a letter, but most entries have none")
    else:
        cause = tr(
            "{value} does not begin like {other}. A letter could mean a row or a string, "
            "so write numbers, with the row first: 2-3 is row 2 of string 3"
        )
    words = cause.format(value=quoted(cells[index]), other=quoted(cells[letters.index(usual)]))
    raise InputError(f"{place_in_words(*divmod(index, columns))}: {words}")


def _require_shape(found: _Shape, wanted: _Shape | None) -> None:
    if wanted not in (None, found):
        sizes = ["{} × {}".format(*each) for each in (found, wanted or found)]
        message = tr("the matrix is {found}, but the array is {wanted} (rows × columns)")
        raise InputError(message.format(found=sizes[0], wanted=sizes[1]))
