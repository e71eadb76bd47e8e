"""A table as rows of cells, from whichever form it came in."""

import itertools
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from ...errors import AmbiguousInputError, InputError
from ...language import tr, tr_plural
from ...model.limits import MAX_FILE_BYTES, MAX_TABLE_CELLS
from ..access import FilePath, decode, encoding_of, read_bytes
from .binary import BinaryFile, is_binary
from .cells import Cell, Quantity, decimal_mark, is_formula, is_gap, quantity, quoted
from .delimited import Row, separator_of, split
from .literal import matrix_rows
from .options import ReadOptions

_Result = TypeVar("_Result")
_LONGEST_WHOLE_BYTES = 2**20
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)  # Around a table copied from Markdown.


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    options: ReadOptions
    separator: str = ""  # Empty where the rows are not lines of text.

    @classmethod
    def from_file(cls, path: FilePath, options: ReadOptions) -> "Table":
        content = read_bytes(path)
        if is_binary(content):
            return cls(BinaryFile(content).rows(options.sheet), options)
        return cls.from_text(decode(content), options)

    @classmethod
    def from_start_of(cls, path: FilePath, options: ReadOptions) -> "Table":
        """Of a long text only the first lines, which are enough to tell what it is."""
        if Path(path).stat().st_size <= _LONGEST_WHOLE_BYTES:
            return cls.from_file(path, options)
        with Path(path).open("rb") as stream:
            start = stream.read(_LONGEST_WHOLE_BYTES)
        if is_binary(start):
            return cls.from_file(path, options)
        text = start.decode(encoding_of(start), "replace").lstrip("\ufeff")
        return cls.from_text(text[: max(text.rfind("\n"), text.rfind("\r"))], options)

    @classmethod
    def all_from_file(cls, path: FilePath, options: ReadOptions) -> dict[str, "Table"]:
        """By name, each sheet that has numbers, or only `options.sheet`. There is at least one:
        a file without sheets gives one table, whose name is empty."""
        content = read_bytes(path)
        if not is_binary(content):
            return {"": cls.from_text(decode(content), options)}
        sheets = BinaryFile(content).sheets(options.sheet)
        return {name: cls(rows, options) for name, rows in sheets.items()}

    @classmethod
    def from_text(cls, text: str, options: ReadOptions) -> "Table":
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        if sum(map(text.count, "\n\t;,|")) > MAX_TABLE_CELLS or _has_too_many_words(text):
            raise InputError(
                tr_plural(
                    "the table has more than {count:,} cell",
                    "the table has more than {count:,} cells",
                    MAX_TABLE_CELLS,
                ).format(count=MAX_TABLE_CELLS)
            )
        text = _FENCE.sub("", text)
        if (rows := matrix_rows(text)) is not None:
            return cls(rows, options)
        lines = [line + "\n" for line in text.split("\n")]
        separator = separator_of(lines, options)
        return cls(list(split(lines, separator)), options, separator)

    def mark_of(self, cells: Iterable[Cell], largest: float) -> str:
        """The decimal mark of cells whose numbers cannot be above `largest`."""
        cells = list(cells)
        is_plain_csv = self.separator == "," and not any("," in str(cell) for cell in cells)
        return decimal_mark(cells, self.options.decimal, largest, "." if is_plain_csv else "")

    def place(self, row: Row, column: int | str) -> str:
        """A column is given by its index or by its title."""
        column = column + 1 if isinstance(column, int) else column
        if self.separator:
            return tr("line {line}, column {column}").format(line=row.line, column=column)
        return tr("row {line}, column {column}").format(line=row.line, column=column)

    def number(self, row: Row, column: int, mark: str, title: str = "") -> Quantity:
        cell = cell_in(row, column)
        if found := quantity(cell, mark):
            return found
        if is_formula(cell):
            cause = tr(
                "the formula {value} has no result yet. "
                "Open the file in a spreadsheet program and save it again"
            ).format(value=quoted(cell))
        elif is_gap(cell):
            cause = tr("a value is missing")
        else:
            cause = tr("{value} is not a number").format(value=quoted(cell))
        raise InputError(f"{self.place(row, title or column)}: {cause}")


def read_suitable_sheet(
    path: FilePath,
    options: ReadOptions,
    interpret: Callable[[Table], _Result],
    most_bytes: int = MAX_FILE_BYTES,
) -> _Result:
    """What `interpret` makes of the file's table.

    Where several sheets of a workbook have numbers, the user is asked only if `interpret` does
    not accept exactly one of them.
    """
    content = read_bytes(path, most_bytes)
    if not is_binary(content):
        return interpret(Table.from_text(decode(content), options))
    file = BinaryFile(content)
    try:
        rows = file.rows(options.sheet)
    except AmbiguousInputError as which_sheet:
        accepted = []
        for sheet in which_sheet.choices if len(which_sheet.choices) > 1 else ():
            try:
                accepted.append(interpret(Table(file.rows(sheet), replace(options, sheet=sheet))))
            except AmbiguousInputError:
                raise which_sheet from None
            except InputError:
                continue
        if len(accepted) != 1:
            raise
        return accepted[0]
    return interpret(Table(rows, options))


def _has_too_many_words(text: str) -> bool:
    """Spaces may separate cells too."""
    if len(text) <= 2 * MAX_TABLE_CELLS or text.count(" ") < MAX_TABLE_CELLS // 2:
        return False
    return any(itertools.islice(re.finditer(r"\S+", text), MAX_TABLE_CELLS, None))


def cell_in(row: Row, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else ""
