"""A placement that is written as a matrix, with an entry for each physical place."""

from dataclasses import dataclass

import numpy as np

from ...errors import AmbiguousInputError
from ...language import tr
from ...model.array import Array
from ...model.base import Ints
from ..access import FilePath, decode, path_in_errors, read_bytes
from ..tables.options import AUTO_DETECT
from ..tables.table import Table


@dataclass(frozen=True, eq=False)
class ReadPlacement:
    numbers: Ints  # As `Array.placement`.
    reading: str  # A sentence that says how the matrix was read.


def read_placement(
    path: FilePath, shape: tuple[int, int], numbering: str | None = None, sheet: str | None = None
) -> ReadPlacement:
    with path_in_errors(path, warn_about_encoding=False):
        return parse_placement(decode(read_bytes(path)), shape, numbering)


def parse_placement(
    text: str, shape: tuple[int, int], numbering: str | None = None
) -> ReadPlacement:
    cells = [[float(c) for c in row.cells] for row in Table.from_text(text, AUTO_DETECT).rows]
    numbers = Array(rows=shape[0], columns=shape[1]).replace(placement=cells).module_numbers()
    choices = {"down": tr("Down the first string"), "across": tr("Along the first row")}
    if numbering is None:
        raise AmbiguousInputError(tr("Which way are the modules counted?"), "numbering", choices)
    if numbering == "across":
        row, string = np.divmod(numbers - 1, shape[1])
        numbers = string * shape[0] + row + 1
    return ReadPlacement(numbers, choices[numbering])


def placement_text(numbers: Ints) -> str:
    """With labels such as R4C2, which have one reading and which no spreadsheet makes dates of."""
    strings, rows = np.divmod(numbers - 1, len(numbers))
    lines = (zip(*line, strict=True) for line in zip(rows + 1, strings + 1, strict=True))
    return "".join("\t".join(f"R{r}C{c}" for r, c in line) + "\n" for line in lines)
